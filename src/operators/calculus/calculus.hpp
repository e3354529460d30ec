// New operators from old; include/resolvent/{operator,calculus}.h have the formulas.
#pragma once

#include <span>

#include "core/vector.hpp"
#include "linear/linear.hpp"
#include "operators/operator.hpp"

namespace rsv {

// The inverse of a 1/L-cocoercive map is strongly monotone with modulus 1/L.
inline double modulus_of_inverse(const SideTraits &side) {
  const bool usable = side.cocoercive && side.lipschitz > 0 && 1 / side.lipschitz < infinity;
  return usable ? 1 / side.lipschitz : 0;
}

OperatorPtr inverse(OperatorPtr op, const char *name = "inverse");
OperatorPtr merge(const OperatorPtr &first, const OperatorPtr &second);
OperatorPtr declare(OperatorPtr op, const char *name, double value);
// Sets Traits::prefers_resolvent(), if `op` offers a forward map too.
OperatorPtr prefer_resolvent(OperatorPtr op, bool preferred);

OperatorPtr conjugate(OperatorPtr op);
OperatorPtr scaled(OperatorPtr op, double factor);
OperatorPtr translated(OperatorPtr op, const Vector *shift);
OperatorPtr tilted(OperatorPtr op, const Vector *slope);
OperatorPtr add_quadratic(OperatorPtr op, double weight, const Vector *center);
OperatorPtr precompose_diagonal(OperatorPtr op, const Vector *diagonal);
OperatorPtr precompose_semi_orthogonal(OperatorPtr op, LinearPtr L, double nu);

struct Summand {
  OperatorPtr op;  // null is zero
  Index size = 0;
};
OperatorPtr separable_sum(std::span<const Summand> summands);

OperatorPtr yosida(OperatorPtr op, double lambda, const char *name = "Yosida approximation");
OperatorPtr moreau_envelope(OperatorPtr op, double lambda);
OperatorPtr distance_to_set(OperatorPtr set, double weight);
OperatorPtr squared_distance_to_set(OperatorPtr set, double weight);
OperatorPtr support_function(OperatorPtr set);
OperatorPtr partial_inverse(OperatorPtr op, OperatorPtr subspace);
OperatorPtr affine_map(LinearPtr M, const Vector *offset);

}  // namespace rsv
