// A(x − s), or f(x − s), whose conjugate is f*(y) + ⟨s, y⟩.
#include "operators/calculus/shift.hpp"

namespace rsv {

OperatorPtr translated(OperatorPtr op, const Vector *shift) {
  return shifted("translation", std::move(op), Side::Direct,
                 {"shift", shift, 0, Parameter::Finite});
}

}  // namespace rsv
