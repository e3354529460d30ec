// f(x) = w h(‖x‖), with h quadratic up to δ and linear beyond. f*(y) = ‖y‖²/(2w) on ‖y‖ ≤ wδ.
#include <algorithm>

#include "operators/losses/losses.hpp"
#include "operators/norms/radial.hpp"

namespace rsv {
namespace {

struct HuberNorm {
  double weight, delta;

  double shrink(double gamma, double length) const {
    const double step = gamma * weight;
    return length > delta * (1 + step) ? 1 - step * delta / length : 1 / (1 + step);
  }
  double inverse_shrink(double gamma, double length) const {
    return weight / std::max(weight + gamma, length / delta);
  }
  double growth(double gamma, double length) const {
    return length > delta * (1 + gamma * weight) ? 1 : 1 / (1 + gamma * weight);
  }
  double slope(double length) const { return weight / std::max(1.0, length / delta); }
  double value(double length) const {
    const double inside = std::min(length, delta);
    return weight * inside * (length - inside / 2);
  }
  double conjugate(double length, double slack) const {
    return length * length / (2 * weight) + at_most(length, weight * delta, slack);
  }
};

}  // namespace

OperatorPtr huber_norm(double weight, double delta) {
  const HuberNorm profile{require_positive("weight", weight), require_positive("delta", delta)};
  return make_radial(smooth_traits("Huber of the norm", weight), profile);
}

}  // namespace rsv
