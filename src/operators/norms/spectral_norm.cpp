// The ℓ∞ norm of a matrix's singular values. Its dual norm is the nuclear norm.
#include "operators/norms/norms.hpp"
#include "operators/spectral.hpp"

namespace rsv {

OperatorPtr spectral_norm(double weight, Index rows, Index cols) {
  return of_singular_values("spectral norm", rows, cols, linf_norm(weight));
}

}  // namespace rsv
