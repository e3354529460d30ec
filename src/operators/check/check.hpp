// Searches for counterexamples to what an operator or a linear map claims. Each fails with
// RSV_ERROR_ASSUMPTION if it finds one.
#pragma once

#include "linear/linear.hpp"
#include "operators/operator.hpp"

namespace rsv {

// A forward map is evaluated only in the closed domain of `limits`, if that is given.
void check_operator(const Operator &op, int32_t dtype, Index size,
                    const Operator *limits = nullptr);
void check_linear(const Linear &L, int32_t dtype);

}  // namespace rsv
