// The indicator of l ≤ x ≤ u. Its conjugate is Σ max(l y, u y).
#include <cmath>

#include "operators/fused_entrywise.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {
namespace {

struct Box {
  template <class T>
  static T resolvent(T x, T /*gamma*/, T lower, T upper) {
    return clamped(x, lower, upper);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T lower, T upper) {
    return y - clamped(y, gamma * lower, gamma * upper);
  }
  static EntryGraph graph(double lower, double upper) {
    if (lower == upper) return with_corners({lower, -infinity, infinity});
    return with_corners(lower > -infinity ? Corner{lower, -infinity, 0} : Corner{},
                        upper < infinity ? Corner{upper, 0, infinity} : Corner{});
  }
  static double value(double x, double slack, double lower, double upper) {
    const double margin = slack * std::abs(x);
    return x + margin >= lower && x - margin <= upper ? 0 : infinity;
  }
  static double conjugate(double y, double /*slack*/, double lower, double upper) {
    return interval_support(y, lower, upper);
  }
};

}  // namespace

OperatorPtr box(const Vector *lower, const Vector *upper) {
  const Parameter l("lower", lower, -infinity, Parameter::NotNan);
  const Parameter u("upper", upper, infinity, Parameter::NotNan);
  const Index size = common_size(std::array{l, u});
  for (Index i = 0; i < (size < 0 ? 1 : size); ++i) {
    if (!holds_number(l[i], u[i])) {
      reject("lower[%lld] is %g and upper[%lld] is %g; a number must lie between them", i, l[i], i,
             u[i]);
    }
  }
  return make_entrywise<Box, FusedKernel>(set_traits("box"), l, u);
}

}  // namespace rsv
