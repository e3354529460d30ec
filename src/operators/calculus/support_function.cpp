// sup { ⟨x, y⟩ : y ∈ set }: the conjugate of the set's indicator.
#include "operators/calculus/rule.hpp"

namespace rsv {

OperatorPtr support_function(OperatorPtr set) {
  require_set("set", *set);
  return inverse(std::move(set), "support function");
}

}  // namespace rsv
