// f(x) = w/3 ‖x‖³, f*(y) = ⅔ ‖y‖^{3/2} / √w. Each resolvent solves a quadratic equation.
#include <cmath>

#include "operators/norms/norms.hpp"
#include "operators/norms/radial.hpp"

namespace rsv {
namespace {

struct CubedNorm {
  double weight;

  // r + γw r² = length
  double shrink(double gamma, double length) const {
    return 2 / (1 + std::sqrt(1 + 4 * gamma * weight * length));
  }
  // r + γ √(r/w) = length
  double inverse_shrink(double gamma, double length) const {
    const double root = std::sqrt(length), half = gamma / (2 * std::sqrt(weight));
    const double ratio = root / (half + std::hypot(half, root));
    return ratio * ratio;
  }
  double growth(double gamma, double length) const {
    return 1 / std::sqrt(1 + 4 * gamma * weight * length);
  }
  double value(double length) const { return weight / 3 * length * length * length; }
  double conjugate(double length, double /*slack*/) const {
    return 2 * length * std::sqrt(length / weight) / 3;
  }
};

}  // namespace

OperatorPtr cubed_norm(double weight) {
  return make_radial(function_traits("cubed norm"), CubedNorm{require_positive("weight", weight)});
}

}  // namespace rsv
