// Functions of a matrix's spectrum. Their proxes apply that of `inner` to the spectrum. `inner` is
// a built-in function that ignores the order of its entries, and offers its resolvent's derivative.
#pragma once

#include "operators/operator.hpp"

namespace rsv {

// inner(σ(X)) for a row-major X. `inner` also ignores signs.
OperatorPtr of_singular_values(const char *name, Index rows, Index cols, const OperatorPtr &inner);

// inner(λ(X)) for a symmetric X with all entries stored, and +∞ for any other X.
OperatorPtr of_eigenvalues(const char *name, Index order, const OperatorPtr &inner);

}  // namespace rsv
