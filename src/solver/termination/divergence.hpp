// The steps are safe for monotone operators, so their residual cannot rise for long.
#pragma once

#include <cmath>

#include "solver/engine/residual.hpp"

namespace rsv {

class DivergenceWatch {
 public:
  // After each scheduled measurement. Fails once the residual has risen by ten decades in a row.
  template <class T>
  void look(const System<T> &system, const Residual<T> &residual) {
    Index worst = 0;
    for (Index b = 0; b < std::ssize(system.blocks); ++b) {
      if (residual[b].uu > residual[worst].uu) worst = b;
    }
    const double size = std::sqrt(residual[worst].uu);
    // Changing steps raise the residual of a problem without a solution. While they stay, its
    // length in their metric does not rise.
    const double step = system.blocks[worst].step, length = residual.progress().gamma_uu;
    const double change = worst == last_worst_ ? step / last_step_ : 1;
    const double rise = last_size_ > 0 ? std::min(change, 1 / change) * size / last_size_ : 0;
    const bool rising =
        residual.progress().above_noise() && rise > 1.5 && length > 1.5 * last_length_;
    last_length_ = length;
    growth_ = !rising ? 0 : growth_ + std::min(std::log10(rise), 3.0);
    last_size_ = size;
    last_step_ = step;
    last_worst_ = worst;
    if (growth_ < 10) return;
    const BlockSpec &spec = *system.blocks[worst].spec;
    fail(RSV_ERROR_ASSUMPTION,
         "the iteration diverges, most in %s %lld: an operator is not monotone, or an adjoint or a "
         "constant is wrong; rsv_problem_check can tell which",
         spec.noun(), spec.index);
  }

 private:
  double last_size_ = 0, growth_ = 0;  // of the residual, over the checks in a row that it rose
  double last_length_ = 0;             // its square, in the metric
  Index last_worst_ = -1;              // the block that had it
  double last_step_ = 1;               // and that block's step
};

}  // namespace rsv
