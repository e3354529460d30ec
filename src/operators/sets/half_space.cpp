// ⟨a, x⟩ ≤ upper: a slab without a lower bound.
#include "operators/sets/sets.hpp"

namespace rsv {

OperatorPtr half_space(const Vector *normal, double upper) {
  if (!(upper > -infinity)) reject("upper is %g; it must be a number or +infinity", upper);
  return slab(normal, -infinity, upper, "half-space");
}

}  // namespace rsv
