// The stopping test: each block's backward error u, relative to the terms that it is the sum of.
// docs/stopping.md gives the reasons.
#pragma once

#include "solver/options.hpp"
#include "solver/term_probe.hpp"

namespace rsv {

template <class T>
class Stopping {
 public:
  enum Verdict { Continue, Converged, Stalled };

  Stopping(Field<T> &field, Residual<T> &residual, const Options &options);

  // Call before a solve. `changed`: the data or the iterate was set since the last one.
  void begin(bool changed);
  // Another method, with its own gains, has taken over and counts its iterations from 0.
  void change_gains();

  // After a measured step. Overwrites System::s and System::h if it has to look closer, which it
  // does before any Converged, and when `final` so that the reported errors are exact. With a
  // tolerance of 0 it never does.
  Verdict judge(Index iteration, bool final);

  // Whether the last measured step meets another tolerance. Looks closer, as judge() does.
  bool within(double tolerance);

  // The relative backward error, and what it is relative to.
  double error(Index block) const { return states_[block].error; }
  double scale(Index block) const { return states_[block].scale; }

 private:
  struct State {
    double error = infinity;
    double scale = 0;
    double guessed_terms = 0;  // Σ ‖L‖ ‖p‖ + μ ‖p‖
    double correction = 1;     // the terms' size when last probed, over that guess
    double origin = -1;     // the size of the terms in a first step from zero; −1 if not probed
    double cap = infinity;  // on the terms' size, from the block's own data
    double peak = 0;        // the largest scale so far
    double first_vanished = -1;  // ‖u‖ when the terms were first seen to vanish
    bool hides_entry = false;    // an entry with data fails its own test
    bool at_rounding = false;
  };

  bool rate_all();
  void rate(Index b);
  void look_closer();

  System<T> &system_;
  Residual<T> &residual_;
  const Options &options_;
  std::vector<State> states_;
  TermProbe<T> probe_;
  Index next_probe_ = 0;
  Index next_refresh_ = 0;
  int stalled_checks_ = 0;
};

}  // namespace rsv
