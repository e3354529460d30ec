// f(x) = Σ_g w_g ‖x_g‖₂ over groups given by index: the sparse group norm without its ℓ1 part.
#include "operators/norms/norms.hpp"

namespace rsv {

OperatorPtr indexed_group_norm(const Parameter &weights, Index size, const int64_t *groups) {
  return sparse_group_norm("indexed group norm", scalar_weight(0), weights, size, groups);
}

}  // namespace rsv
