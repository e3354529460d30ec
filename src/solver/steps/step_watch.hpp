// Keeps steps within what the operators allow, from what measured iterations show.
#pragma once

#include "solver/engine/residual.hpp"

namespace rsv {

// Tseng's rule: a step stands if γ ‖Q p − Q w‖ ≤ θ ‖p − w‖. `step_multiplier` multiplies the steps.
class LineSearch {
 public:
  // If false, `step_multiplier` has shrunk and the step must be tried again.
  bool accepts(const Progress &progress, double &step_multiplier);
  // A trial point was outside a map's domain, or overflowed. Shrinks `step_multiplier` and returns
  // true, unless that has failed so often that the step cannot be the cause.
  bool retreats(double &step_multiplier);
  // After an accepted step: lengthens the next, if there was room.
  void lengthen(double &step_multiplier) const { step_multiplier *= growth_; }

 private:
  double growth_ = 1;
  int rejections_ = 0, retreats_ = 0;
};

// Notices that a norm or a Lipschitz constant is larger than the steps assume. Errors in callbacks
// can fake the evidence once the iterates barely move, so it counts only while they move much and
// do not slow down.
class StepWatch {
 public:
  // `excess`: a lower bound on the steps over their greatest safe size.
  bool too_long(const Progress &progress, double excess);
  int in_a_row() const { return in_a_row_; }

 private:
  double previous_ = 0;
  double largest_ = 0;
  int in_a_row_ = 0;
};

}  // namespace rsv
