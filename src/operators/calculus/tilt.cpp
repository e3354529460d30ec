// A x + s, or f(x) + ⟨s, x⟩, whose conjugate is f*(y − s).
#include "operators/calculus/shift.hpp"

namespace rsv {

OperatorPtr tilted(OperatorPtr op, const Vector *slope) {
  return shifted("tilt", std::move(op), Side::Inverse, {"slope", slope, 0, Parameter::Finite});
}

}  // namespace rsv
