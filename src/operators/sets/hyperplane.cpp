// ⟨a, x⟩ = level: a slab whose bounds are equal.
#include "operators/sets/sets.hpp"

namespace rsv {

OperatorPtr hyperplane(const Vector *normal, double level) {
  return slab(normal, require_finite("level", level), level, "hyperplane");
}

}  // namespace rsv
