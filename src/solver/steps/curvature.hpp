// Steps for a gradient method, from the diagonal of the Hessian Σ μ_k L_k* L_k + ∇C.
#pragma once

#include "solver/engine/field.hpp"

namespace rsv {

// Sets each primal block's step to the inverse of its mean curvature and, where the entries'
// curvatures differ much and the block can take them, its metric to the rest. Also guesses the
// gains. Overwrites System::s and System::h.
template <class T>
void scale_by_curvature(Field<T> &field);

}  // namespace rsv
