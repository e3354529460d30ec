// Projections on the simplex and the ℓ1 ball, and the proxes that are their complements. None
// allocates: `out` is the workspace, and does not overlap the input. `total` and `radius` are ≥ 0.
#pragma once

#include "operators/whole.hpp"

namespace rsv {

// On {p ≥ 0, Σ p = total}.
void project_simplex(Input x, double total, Output out);
// x minus that projection, which is the prox of total · max.
void cut_maximum(Input x, double total, Output out);

// On {‖p‖₁ ≤ radius}.
void project_l1_ball(Input x, double radius, Output out);
// x minus that projection, which is the prox of radius ‖·‖∞.
void cut_magnitude(Input x, double radius, Output out);

// The derivatives of the two projections at x, applied to d.
void differentiate_simplex(Input x, double total, Input d, Output result);
void differentiate_l1_ball(Input x, double radius, Input d, Output result);
// Replaces `normal` by the projection of d on the vectors that are orthogonal to it, and zero where
// it is.
void project_on_face(Input d, Output normal);

double l1_norm_of(Input x);
double linf_norm_of(Input x);

}  // namespace rsv
