// The ℓ1 norm of a matrix's singular values. Its dual norm is the spectral norm.
#include "operators/norms/norms.hpp"
#include "operators/spectral.hpp"

namespace rsv {

OperatorPtr nuclear_norm(double weight, Index rows, Index cols) {
  return of_singular_values("nuclear norm", rows, cols, l1_norm(scalar_weight(weight)));
}

}  // namespace rsv
