// f(x) = w/2 ‖x − c‖², f*(y) = ⟨c, y⟩ + ‖y‖²/(2w)
#include "operators/fused_entrywise.hpp"
#include "operators/norms/norms.hpp"

namespace rsv {
namespace {

struct SquaredDistance {
  template <class T>
  static T resolvent(T x, T gamma, T center, T weight) {
    const T keep = 1 / (1 + gamma * weight);
    return keep * x + (gamma * weight * keep) * center;
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T center, T weight) {
    return (y - gamma * center) * (weight / (weight + gamma));
  }
  template <class T>
  static T forward(T x, T center, T weight) {
    return weight * (x - center);
  }
  template <class T>
  static T inverse_forward(T y, T center, T weight) {
    return center + y / weight;
  }
  static EntryGraph graph(double center, double weight) {
    return straight_line(weight, -weight * center);
  }
  static double value(double x, double /*slack*/, double center, double weight) {
    return weight / 2 * (x - center) * (x - center);
  }
  static double conjugate(double y, double /*slack*/, double center, double weight) {
    if (weight == 0) return y == 0 ? 0 : infinity;
    return y * (center + y / (2 * weight));
  }
};

}  // namespace

OperatorPtr squared_distance(double weight, const Vector *center) {
  const Parameter w("weight", weight, Parameter::Nonnegative);
  Traits traits = function_traits("squared distance");
  const auto scaled_identity = [](double slope) {
    return SideTraits{
        .forward = true, .lipschitz = slope, .cocoercive = true, .modulus = slope, .value = true};
  };
  traits.direct = scaled_identity(weight);
  if (weight > 0 && 1 / weight < infinity) traits.inverse = scaled_identity(1 / weight);
  return make_entrywise<SquaredDistance, FusedKernel>(
      traits, Parameter("center", center, 0, Parameter::Finite), w);
}

}  // namespace rsv
