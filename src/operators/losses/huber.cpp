// f(x) = Σ w h(x − t), with h quadratic on [−δ, δ] and linear beyond.
// f*(y) = Σ t y + y²/(2w) on |y| ≤ wδ
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct Huber {
  template <class T>
  static T resolvent(T x, T gamma, T target, T weight, T delta) {
    const T step = gamma * weight, keep = 1 / (1 + step);
    return clamped(keep * x + (step * keep) * target, x - step * delta, x + step * delta);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T target, T weight, T delta) {
    return weight * clamped((y - gamma * target) / (weight + gamma), -delta, delta);
  }
  template <class T>
  static T forward(T x, T target, T weight, T delta) {
    return weight * clamped(x - target, -delta, delta);
  }
  static EntryGraph graph(double target, double weight, double delta) {
    if (weight == 0) return straight_line(0, 0);
    return with_corners({target, -weight * delta, weight * delta, 1 / weight});
  }
  static double value(double x, double /*slack*/, double target, double weight, double delta) {
    const double slope = clamped(x - target, -delta, delta);
    return weight * slope * (x - target - slope / 2);
  }
  static double conjugate(double y, double slack, double target, double weight, double delta) {
    if (y == 0) return 0;
    return y * (target + y / (2 * weight)) + at_most(std::abs(y), weight * delta, slack);
  }
};

}  // namespace

OperatorPtr huber(const Vector *weights, const Vector *delta, const Vector *targets) {
  const Parameter w = entry_weights(weights);
  return make_entrywise<Huber>(smooth_traits("Huber", w.most()), entry_targets(targets), w,
                               Parameter("delta", delta, 1, Parameter::Positive));
}

}  // namespace rsv
