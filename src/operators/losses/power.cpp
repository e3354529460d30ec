// f(x) = Σ w |x|ᵖ/p, f*(y) = Σ w |y/w|^q / q, with 1/p + 1/q = 1
// The formulas take k = p − 1, which float32 keeps apart from 0.
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/elementary.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

// To within 0.5, the z with z + c log(1 + eᶻ) = m, for c ≥ 0. The logarithm is near z where z > 0.
// Elsewhere it is near eᶻ, which would make c eᶻ equal to ω(m + log c).
double rough_logit(double m, double c) {
  const double log_c = rough_logarithm(c), y = m + log_c;
  const double near = m - rough_omega(lesser(y, omega_joint));
  const double far = rough_logarithm(0.85 * std::abs(y)) - log_c;
  const double negative = y < omega_joint ? near : far;
  return m > 0.7 * c ? (m - 0.4 * c) / (1 + c) : negative;
}

// One fourth-order step towards that z.
double better_logit(double z, double m, double c) {
  const double e = exponential(-std::abs(z)), sum = 1 + e, inverse = 1 / sum;
  const double log = greater(z, 0.0) + (logarithm(sum) + (e - (sum - 1)) * inverse);
  const double s = (z > 0 ? 1 : e) * inverse, bend = c * e * inverse * inverse;
  return z + householder_step((z - m) + c * log, 1 + c * s, bend, bend * (1 - 2 * s));
}

// The u ≥ 0 with u + c (u/unit)ᵏ = a. With u = a/(1 + eᶻ) this is z + (k − 1) log(1 + eᶻ) = m. For
// k < 1, −z solves the equation with 1/k and −m/k.
template <class T>
double shrunk_magnitude(double a, double c, double unit, double k) {
  const double inverse = 1 / k, excess = greater(k, inverse) - 1;
  const double m = (logarithm(c) - logarithm(a) + k * logarithm(a / unit)) * (k < 1 ? -inverse : 1);
  double z = better_logit(better_logit(rough_logit(m, excess), m, excess), m, excess);
  if constexpr (!Format<T>::single) z = better_logit(z, m, excess);
  const double e = exponential(-std::abs(z));
  return a * ((k < 1 ? -z : z) > 0 ? e : 1) / (1 + e);
}

struct Power {
  template <class T>
  static T resolvent(T x, T gamma, T weight, T k) {
    const double size = shrunk_magnitude<T>(std::abs(x), static_cast<double>(gamma) * weight, 1, k);
    return std::copysign(static_cast<T>(size), x);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T weight, T k) {
    return std::copysign(static_cast<T>(shrunk_magnitude<T>(std::abs(y), gamma, weight, 1.0 / k)),
                         y);
  }
  static double hessian(double x, double weight, double k) {
    return weight * k * std::pow(std::abs(x), k - 1);
  }
  static double value(double x, double /*slack*/, double weight, double k) {
    return weight * std::pow(std::abs(x), 1 + k) / (1 + k);
  }
  static double conjugate(double y, double /*slack*/, double weight, double k) {
    return weight * std::pow(std::abs(y) / weight, 1 + 1 / k) / (1 + 1 / k);
  }
};

}  // namespace

OperatorPtr power(const Vector *weights, double exponent) {
  const Parameter w = positive_weights(weights);
  if (require_finite("exponent", exponent) < 1)
    reject("exponent is %g; it must be at least 1", exponent);
  if (exponent == 1) return l1_norm(w);
  if (exponent == 2) return elastic_net(scalar_weight(0), w);
  return make_entrywise<Power>(function_traits("power"), w,
                               Parameter("exponent", exponent - 1, Parameter::Positive));
}

}  // namespace rsv
