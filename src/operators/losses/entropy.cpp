// f(x) = Σ w x log(x/r) on x ≥ 0, f*(y) = Σ w r exp(y/w − 1)
// Both resolvents are values of Wright's ω, taken in double.
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/elementary.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct Entropy {
  template <class T>
  static T resolvent(T x, T gamma, T reference, T weight) {
    const double step = static_cast<double>(gamma) * weight;
    return static_cast<T>(step * wright_omega(x / step - 1 + logarithm(reference / step)).value);
  }
  // y − wω, in a form that does not cancel when ω is large.
  template <class T>
  static T inverse_resolvent(T y, T gamma, T reference, T weight) {
    const double w = weight, shift = logarithm(gamma / w * reference) - 1;
    const Omega omega = wright_omega(y / w + shift);
    return static_cast<T>(omega.value > 1 ? w * (omega.log - shift) : y - w * omega.value);
  }
  static double hessian(double x, double /*reference*/, double weight) {
    return x > 0 ? weight / x : infinity;
  }
  static double value(double x, double /*slack*/, double reference, double weight) {
    return x < 0 ? infinity : weight * x_log_ratio(x, reference);
  }
  static double conjugate(double y, double /*slack*/, double reference, double weight) {
    return weight * reference * std::exp(y / weight - 1);
  }
};

}  // namespace

OperatorPtr entropy(const Vector *weights, const Vector *reference) {
  return make_entrywise<Entropy>(function_traits("entropy"),
                                 Parameter("reference", reference, 1, Parameter::Positive),
                                 positive_weights(weights));
}

}  // namespace rsv
