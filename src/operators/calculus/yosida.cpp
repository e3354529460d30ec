// (Id − J_{λA})/λ, which is (A⁻¹ + λ Id)⁻¹.
#include "operators/calculus/rule.hpp"

namespace rsv {

OperatorPtr yosida(OperatorPtr op, double lambda, const char *name) {
  require_resolvent("op", *op);
  require_finite("1 / lambda", 1 / require_positive("lambda", lambda));
  return inverse(add_quadratic(inverse(std::move(op)), lambda, nullptr), name);
}

}  // namespace rsv
