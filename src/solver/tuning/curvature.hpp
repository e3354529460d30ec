// Steps for a gradient method, from the diagonal of the Hessian Σ μ_k L_k* L_k + ∇C.
#pragma once

#include "solver/engine/field.hpp"

namespace rsv {

// An entry's factor in the metric, from its curvature over the block's mean.
template <class T>
T step_factor(double curvature) {
  constexpr double widest = std::is_same_v<T, float> ? 1e12 : 1e40;
  return static_cast<T>(clamped(1 / (curvature > 0 ? curvature : 1), 1 / widest, widest));
}

// Sets each primal block's step to the inverse of its mean curvature and, where the entries'
// curvatures differ much and the block can take them, its metric to the rest. Also guesses the
// gains. Overwrites System::s and System::h.
template <class T>
void scale_by_curvature(Field<T> &field);

}  // namespace rsv
