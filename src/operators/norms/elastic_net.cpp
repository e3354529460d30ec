// f(x) = Σ a |x| + b/2 x², f*(y) = Σ max(|y| − a, 0)² / (2b)
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/norms/norms.hpp"

namespace rsv {
namespace {

struct ElasticNet {
  template <class T>
  static T resolvent(T x, T gamma, T a, T b) {
    return (x - clamped(x, -gamma * a, gamma * a)) / (1 + gamma * b);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T a, T b) {
    const T inside = clamped(y, -a, a);
    return inside + (y - inside) * (b / (b + gamma));
  }
  // Offered only when a = 0.
  template <class T>
  static T forward(T x, T /*a*/, T b) {
    return b * x;
  }
  template <class T>
  static T inverse_forward(T y, T a, T b) {
    return (y - clamped(y, -a, a)) / b;
  }
  static EntryGraph graph(double a, double b) { return with_corners({0, -a, a}, {}, b); }
  static double value(double x, double /*slack*/, double a, double b) {
    return a * std::abs(x) + b / 2 * x * x;
  }
  static double conjugate(double y, double slack, double a, double b) {
    if (b == 0) return at_most(std::abs(y), a, slack);
    const double excess = greater(std::abs(y) - a, 0.0);
    return excess * excess / (2 * b);
  }
};

}  // namespace

OperatorPtr elastic_net(const Parameter &l1_weights, const Parameter &l2_weights) {
  const double least = l2_weights.least(), most = l2_weights.most();
  Traits traits = function_traits("elastic net");
  if (l1_weights.most() == 0) offer_gradient(traits, Side::Direct, most);
  if (least > 0) offer_gradient(traits, Side::Inverse, 1 / least);
  traits.inverse.indicator = most == 0;
  return make_entrywise<ElasticNet>(traits, l1_weights, l2_weights);
}

}  // namespace rsv
