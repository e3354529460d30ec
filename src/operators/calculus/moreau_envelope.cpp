// min_y f(y) + ‖x − y‖²/(2λ), whose gradient is the Yosida approximation of ∂f.
#include "operators/calculus/rule.hpp"

namespace rsv {

OperatorPtr moreau_envelope(OperatorPtr op, double lambda) {
  require_function("op", *op);
  return yosida(std::move(op), lambda, "Moreau envelope");
}

}  // namespace rsv
