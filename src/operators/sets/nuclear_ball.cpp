// The ℓ1 ball of a matrix's singular values. Its conjugate is radius times the spectral norm.
#include "operators/sets/sets.hpp"
#include "operators/spectral.hpp"

namespace rsv {

OperatorPtr nuclear_ball(double radius, Index rows, Index cols) {
  return of_singular_values("nuclear ball", rows, cols, l1_ball(radius));
}

}  // namespace rsv
