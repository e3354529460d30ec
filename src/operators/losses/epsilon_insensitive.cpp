// f(x) = Σ w max(|x − t| − ε, 0), f*(y) = Σ t y + ε |y| on |y| ≤ w
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct EpsilonInsensitive {
  template <class T>
  static T resolvent(T x, T gamma, T target, T weight, T epsilon) {
    const T nearest = clamped(x, target - epsilon, target + epsilon);
    return clamped(nearest, x - gamma * weight, x + gamma * weight);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T target, T weight, T epsilon) {
    const T inside = clamped(y, gamma * (target - epsilon), gamma * (target + epsilon));
    return clamped(y - inside, -weight, weight);
  }
  static EntryGraph graph(double target, double weight, double epsilon) {
    if (epsilon == 0) return with_corners({target, -weight, weight});
    return with_corners({target - epsilon, -weight, 0}, {target + epsilon, 0, weight});
  }
  static double value(double x, double /*slack*/, double target, double weight, double epsilon) {
    return weight * greater(std::abs(x - target) - epsilon, 0.0);
  }
  static double conjugate(double y, double slack, double target, double weight, double epsilon) {
    return target * y + epsilon * std::abs(y) + at_most(std::abs(y), weight, slack);
  }
};

}  // namespace

OperatorPtr epsilon_insensitive(const Vector *weights, const Vector *epsilon,
                                const Vector *targets) {
  return make_entrywise<EpsilonInsensitive>(
      function_traits("epsilon-insensitive"), entry_targets(targets), entry_weights(weights),
      Parameter("epsilon", epsilon, 0, Parameter::Nonnegative));
}

}  // namespace rsv
