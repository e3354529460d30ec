// Positive semidefinite matrices: the projection drops the negative eigenvalues.
#include "operators/sets/sets.hpp"
#include "operators/spectral.hpp"

namespace rsv {

// Second-order cones of dimension 1 make the nonnegative orthant.
OperatorPtr psd_cone(Index order) {
  return of_eigenvalues("PSD cone", order, second_order_cone(1));
}

}  // namespace rsv
