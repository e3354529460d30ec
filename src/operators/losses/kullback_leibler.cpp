// f(x) = Σ w (x − t + t log(t/x)) on x ≥ 0, f*(y) = −Σ w t log(1 − y/w) on y ≤ w
// Each resolvent solves a quadratic equation.
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/elementary.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct KullbackLeibler {
  template <class T>
  static T resolvent(T x, T gamma, T target, T weight) {
    return greater_root(x - gamma * weight, gamma * weight * target);
  }
  // The lesser root of v² − (w + y) v + w (y − γt), kept below the pole at w.
  template <class T>
  static T inverse_resolvent(T y, T gamma, T target, T weight) {
    const T sum = weight + y;
    const T far = (std::abs(sum) + discriminant_root(weight - y, 4 * gamma * weight * target)) / 2;
    const T root = sum > 0 ? weight * ((y - gamma * target) / far) : -far;
    return lesser(root, target > 0 ? weight * static_cast<T>(1 - epsilon_of<T>) : weight);
  }
  static double hessian(double x, double target, double weight) {
    return x > 0 ? weight * target / x / x : infinity;
  }
  static double value(double x, double /*slack*/, double target, double weight) {
    return x < 0 ? infinity : weight * (x - target + x_log_ratio(target, std::abs(x)));
  }
  static double conjugate(double y, double slack, double target, double weight) {
    if (target == 0) return at_most(y, weight, slack);
    return y < weight ? -weight * target * std::log1p(-y / weight) : infinity;
  }
};

}  // namespace

OperatorPtr kullback_leibler(const Vector *weights, const Vector *targets) {
  return make_entrywise<KullbackLeibler>(function_traits("Kullback-Leibler"),
                                         Parameter("targets", targets, 0, Parameter::Nonnegative),
                                         positive_weights(weights));
}

}  // namespace rsv
