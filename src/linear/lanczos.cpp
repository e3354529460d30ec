#include "linear/lanczos.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace rsv {
namespace {

// The largest eigenvalue of the tridiagonal matrix, by bisection on the signs of its pivots. It is
// at least `lower`, that of the matrix one step before.
double largest_ritz_value(std::span<const LanczosStep> steps, double lower) {
  double upper = lower;
  double before = 0;
  for (const LanczosStep &step : steps) {
    upper = std::max(upper, step.alpha + before + step.beta);
    before = step.beta;
  }
  for (int halving = 0; halving < 40; ++halving) {
    const double shift = (lower + upper) / 2;
    double coupling = 0;
    const bool above_all = std::ranges::all_of(steps, [&](const LanczosStep &step) {
      const double pivot = shift - step.alpha - coupling;
      coupling = step.beta * (step.beta / pivot);
      return pivot > 0;
    });
    (above_all ? upper : lower) = shift;
  }
  return upper;
}

}  // namespace

Eigenvalue largest_eigenvalue(FunctionRef<LanczosStep(double beta)> step,
                              const LanczosEffort &effort) {
  std::array<LanczosStep, 100> room;  // on the stack, so that no process of a team can run out
  double estimate = 0;
  for (int count = 1; count <= std::min<Index>(effort.max_steps, room.size()); ++count) {
    room[count - 1] = step(count == 1 ? 0 : room[count - 2].beta);
    const std::span steps = std::span(room).first(count);
    if (!std::isfinite(steps.back().alpha + steps.back().beta)) {
      fail(RSV_ERROR_NUMERIC, "the norm of a linear map overflows, or the map holds a NaN");
    }
    const double before = estimate;
    estimate = largest_ritz_value(steps, before);
    // An invariant subspace that holds a random vector holds the top eigenvector too.
    if (steps.back().beta <= 1e-10 * estimate) return {estimate, estimate * (1 + 1e-6)};
    if (count >= effort.min_steps && estimate - before <= effort.settled * estimate) break;
  }
  return {estimate, estimate * effort.margin};
}

}  // namespace rsv
