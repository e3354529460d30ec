// Where all the forces tend to zero, as in a feasibility problem, or all the variables do, no error
// falls beside its terms. So that side is set to zero, and the result is offered as an answer like
// any other. When to try this is a guess, on which no verdict rests.
#pragma once

#include "solver/engine/residual.hpp"

namespace rsv {

template <class T>
class Vanishing {
 public:
  Vanishing(Field<T> &field, Residual<T> &residual);

  void start_afresh() { peak_ = next_ = {}; }

  // After a measured step: the sides that are worth setting to zero now, as a Part, or 0.
  unsigned faded(Index iteration, double tolerance, bool scheduled, bool final);

  // Measures the answer with that part at zero, and keeps it in System::p if accept() says so.
  // Overwrites System::s, System::h and the measurement.
  bool offer(Part zeroed, FunctionRef<bool()> accept);

 private:
  struct Side {
    double squares = 0;
    Index iteration = 0;
  };
  struct Kept {
    double step, accuracy;
  };

  bool is_unforced(const Block<T> &block, Part zeroed);
  bool resolve_side(Part side, Part zeroed);
  bool stays_at_zero(Index b);
  void restore_steps();
  bool measure_candidate(Part zeroed);

  Field<T> &field_;
  System<T> &system_;
  Residual<T> &residual_;
  Lease<T> saved_;  // the answer, during an offer
  std::vector<Kept> steps_;
  std::vector<uint8_t> unforced_;  // by block
  Tally<double> moves_;
  std::array<Side, 2> peak_, next_;  // by Part − 1; a try waits for less, or for later
};

}  // namespace rsv
