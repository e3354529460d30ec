// f*(y) = sup ⟨x, y⟩ − f(x), whose subdifferential is (∂f)⁻¹.
#include "operators/calculus/rule.hpp"

namespace rsv {

OperatorPtr conjugate(OperatorPtr op) {
  require_function("op", *op);
  return inverse(std::move(op), "conjugate");
}

}  // namespace rsv
