#include "operators/sets/band.hpp"

#include <algorithm>
#include <cmath>

#include "core/simd.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {

double Band::project(double *x) const {
  double distance = 0;
  for (Index k = 0; k < count(); ++k) {
    const double level = dot(normal(k), x, size());
    const double move = clamped(level, frame_->lower[k], frame_->upper[k]) - level;
    if (move == 0) continue;
    add_scaled(x, move, normal(k), x, size());
    distance = std::hypot(distance, move);
  }
  return distance;
}

double Band::rounding(Input x, double slack) const {
  return slack * (2 + std::sqrt(static_cast<double>(count()))) * norm(x.data(), size());
}

// A long move leaves rounding that is large beside the result, so it is followed by another. What
// still shrinks after three is zero to within the rounding of x.
void Band::resolvent(double /*gamma*/, Input x, Output out) {
  std::copy(x.begin(), x.end(), out.begin());
  for (int pass = 0; pass < 3; ++pass) {
    const double distance = project(out.data());
    if (distance == 0 || !(distance > 2 * norm(out.data(), size()))) return;
  }
  std::fill(out.begin(), out.end(), 0.0);
  project(out.data());
}

void Band::inverse_resolvent(double gamma, Input y, Output out) {
  std::fill(out.begin(), out.end(), 0.0);
  for (Index k = 0; k < count(); ++k) {
    const double level = dot(normal(k), y.data(), size());
    const double kept = level - clamped(level, gamma * frame_->lower[k], gamma * frame_->upper[k]);
    add_scaled(out.data(), kept, normal(k), out.data(), size());
  }
}

void Band::derivative(double /*gamma*/, Input x, Input d, Output result) {
  std::ranges::copy(d, result.begin());
  for (Index k = 0; k < count(); ++k) {
    const double level = dot(normal(k), x.data(), size());
    if (frame_->lower[k] < level && level < frame_->upper[k]) continue;
    add_scaled(result.data(), -dot(normal(k), d.data(), size()), normal(k), result.data(), size());
  }
}

double Band::value(Input x, double slack) {
  std::copy(x.begin(), x.end(), work_.begin());
  return project(work_.data()) <= rounding(x, slack) ? 0 : infinity;
}

// Finite only on the span of the normals.
double Band::conjugate(Input y, double slack) {
  std::copy(y.begin(), y.end(), work_.begin());
  double total = 0;
  for (Index k = 0; k < count(); ++k) {
    const double level = dot(normal(k), work_.data(), size());
    add_scaled(work_.data(), -level, normal(k), work_.data(), size());
    total += interval_support(level, frame_->lower[k], frame_->upper[k]);
  }
  return norm(work_.data(), size()) <= rounding(y, slack) ? total : infinity;
}

}  // namespace rsv
