// What translation and tilt share: translating one side, to A(x − s), tilts the other, to A⁻¹y + s.
#pragma once

#include "operators/calculus/calculus.hpp"
#include "operators/parameter.hpp"

namespace rsv {

OperatorPtr shifted(const char *name, OperatorPtr op, Side translated, const Parameter &shift);

}  // namespace rsv
