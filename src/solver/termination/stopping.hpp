// When to inspect the answer, and what the errors are in between. An inspection takes a few
// products, so it waits until the cheap sums of a measurement suggest that it will pass.
#pragma once

#include "solver/options.hpp"
#include "solver/termination/inspection.hpp"
#include "solver/termination/vanishing.hpp"

namespace rsv {

struct Laggard {
  Index block = -1, entry = -1;
};

template <class T>
class Stopping {
 public:
  enum Verdict { Continue, Converged, Stalled };

  Stopping(Field<T> &field, Residual<T> &residual, const Options &options);

  // Call before a solve. `changed`: the data or the iterate was set since the last one.
  void begin(bool changed);
  // A stage begins.
  void change_method();

  // After a measured step. An inspection, which overwrites System::s and System::h, comes before
  // any Converged, and when `final`. With a tolerance of 0 there is none. Only a `scheduled` step
  // changes what later estimates say.
  Verdict judge(Index iteration, bool scheduled, bool final);

  // Whether the last measured step meets another tolerance.
  bool within(double tolerance);

  // Once the method is done with a scheduled measurement: whether the answer passes with a side
  // that has faded set to zero. It is then left so.
  bool passes_without_faded();

  // The block's relative error, and a guess at the norm of its terms.
  double error(Index block) const { return states_[block].error; }
  double largest_error(Part part) const {
    double largest = 0;
    for (Index b = 0; b < std::ssize(states_); ++b) {
      if ((system_.blocks[b].part() & part) != 0) largest = std::max(largest, error(b));
    }
    return largest;
  }
  double scale(Index block) const { return states_[block].scale; }
  // Of the last measured step. May inspect it.
  Laggard laggard();

 private:
  struct State {
    double error = infinity, scale = 0;
    Finding found;
    Finding rates;  // the last inspection's findings, over ‖u‖ and over Σ |u_j p_j|
  };

  double weighted_error(Index b) const;
  void estimate();
  bool inspect(double tolerance, bool without_forces = false);
  void adopt_findings();
  void calibrate(Index iteration);
  double combine();
  void find_laggard();

  System<T> &system_;
  Residual<T> &residual_;
  const Options &options_;
  Inspection<T> inspection_;
  Vanishing<T> vanishing_;
  std::vector<State> states_;
  std::vector<double> moduli_;  // of each block's P
  Laggard laggard_;
  bool calibrated_ = false;
  Index not_before_ = 0, stale_from_ = 0;  // iterations
  double stale_below_ = 0;                 // an estimated error
  unsigned faded_ = 0;
  bool offered_ = false;  // an answer without those sides has replaced the measurement
  int stalled_checks_ = 0;
};

}  // namespace rsv
