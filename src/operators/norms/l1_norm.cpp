// f(x) = Σ w |x|. Its conjugate is the indicator of |y| ≤ w.
#include <cmath>

#include "operators/fused_entrywise.hpp"
#include "operators/norms/norms.hpp"

namespace rsv {
namespace {

struct L1Norm {
  template <class T>
  static T resolvent(T x, T gamma, T weight) {
    return x - clamped(x, -gamma * weight, gamma * weight);
  }
  template <class T>
  static T inverse_resolvent(T y, T /*gamma*/, T weight) {
    return clamped(y, -weight, weight);
  }
  static EntryGraph graph(double weight) { return with_corners({0, -weight, weight}); }
  static double value(double x, double /*slack*/, double weight) { return weight * std::abs(x); }
  static double conjugate(double y, double slack, double weight) {
    return at_most(std::abs(y), weight, slack);
  }
};

}  // namespace

OperatorPtr l1_norm(const Parameter &weights) {
  return make_entrywise<L1Norm, FusedKernel>(norm_traits("l1 norm"), weights);
}

}  // namespace rsv
