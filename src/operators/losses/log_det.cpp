// f(X) = −w log det X: the log barrier of a symmetric matrix's eigenvalues.
#include "operators/losses/losses.hpp"
#include "operators/spectral.hpp"

namespace rsv {

OperatorPtr log_det(double weight, Index order) {
  return of_eigenvalues("log det", order, log_barrier({"weight", weight, Parameter::Positive}));
}

}  // namespace rsv
