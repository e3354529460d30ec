// f(x) = w ‖x‖₂. Its conjugate is the indicator of ‖y‖₂ ≤ w.
#include "operators/norms/norms.hpp"
#include "operators/norms/radial.hpp"

namespace rsv {
namespace {

struct L2Norm {
  double weight;

  double shrink(double gamma, double length) const {
    return length > gamma * weight ? (length - gamma * weight) / length : 0;
  }
  double inverse_shrink(double /*gamma*/, double length) const {
    return length > weight ? weight / length : 1;
  }
  double growth(double gamma, double length) const { return length > gamma * weight ? 1 : 0; }
  double value(double length) const { return weight * length; }
  double conjugate(double length, double slack) const { return at_most(length, weight, slack); }
  double norm_weight() const { return weight; }
  OperatorPtr grouped(Index run) const { return even_group_norm("l2 norm", weight, 1, run); }
  bool operator==(const L2Norm &) const = default;
};

}  // namespace

OperatorPtr l2_norm(double weight) {
  return make_radial(norm_traits("l2 norm"), L2Norm{require_nonnegative("weight", weight)});
}

}  // namespace rsv
