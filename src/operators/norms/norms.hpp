// Norms and their relatives; include/resolvent/norms.h has the formulas.
#pragma once

#include "operators/operator.hpp"
#include "operators/parameter.hpp"

namespace rsv {

OperatorPtr l1_norm(const Parameter &weights);
OperatorPtr l2_norm(double weight);
OperatorPtr linf_norm(double weight);
OperatorPtr squared_distance(double weight, const Vector *center);
OperatorPtr cubed_norm(double weight);
OperatorPtr elastic_net(const Parameter &l1_weights, const Parameter &l2_weights);
OperatorPtr group_norm(double weight, Index components);
OperatorPtr interleaved_group_norm(double weight, Index components);
// Groups of one size: `run` adjacent entries in each of `planes` planes.
OperatorPtr even_group_norm(const char *name, double weight, Index planes, Index run);
OperatorPtr indexed_group_norm(const Parameter &weights, Index size, const int64_t *groups);
OperatorPtr sparse_group_norm(const char *name, const Parameter &l1_weights,
                              const Parameter &group_weights, Index size, const int64_t *groups);
OperatorPtr sorted_l1_norm(const Vector *weights);
OperatorPtr nuclear_norm(double weight, Index rows, Index cols);
OperatorPtr spectral_norm(double weight, Index rows, Index cols);
OperatorPtr total_variation_1d(double weight);

inline Parameter scalar_weight(double weight) { return {"weight", weight, Parameter::Nonnegative}; }

inline Parameter entry_weights(const Vector *weights, const char *name = "weights") {
  return {name, weights, 1, Parameter::Nonnegative};
}

// The traits of a positively homogeneous function, whose conjugate is a set's indicator.
inline Traits norm_traits(const char *name) {
  Traits traits = function_traits(name);
  traits.inverse.indicator = true;
  return traits;
}

// A gradient is cocoercive, which makes the other side strongly monotone. A negative `lipschitz` is
// unknown.
inline void offer_gradient(Traits &traits, Side side, double lipschitz) {
  SideTraits &smooth = side == Side::Direct ? traits.direct : traits.inverse;
  SideTraits &other = side == Side::Direct ? traits.inverse : traits.direct;
  smooth.forward = smooth.cocoercive = true;
  smooth.lipschitz = lipschitz < infinity ? lipschitz : -1;
  if (lipschitz > 0 && 1 / lipschitz < infinity) other.modulus = 1 / lipschitz;
}

// The indicator of amount ≤ bound, for an amount that was summed from `terms` rounded entries.
inline double at_most(double amount, double bound, double slack, Index terms = 0) {
  const double summing = static_cast<double>(terms) * epsilon_of<double>;
  return amount <= bound * (1 + slack + summing) ? 0 : infinity;
}

}  // namespace rsv
