// The derivative of X = U diag(σ) Vᵀ ↦ U diag(g(σ)) Vᵀ, from the decomposition and by matrix
// products alone: the formula of Daleckii and Krein, and its form for singular values.
#pragma once

#include "core/function_ref.hpp"
#include "operators/decompositions.hpp"

namespace rsv {

class SpectralDerivative {
 public:
  // Applies the derivative of g.
  using Inner = FunctionRef<void(Input d, Output result)>;

  SpectralDerivative(Index rows, Index cols);

  // `moved` is g(spectrum). The first ignores the skew part of d.
  void apply(const SymmetricEigen &eigen, Input spectrum, Input moved, Inner inner, Input d,
             Output result);
  void apply(const Svd &svd, Input spectrum, Input moved, Inner inner, Input d, Output result);

 private:
  // Turns core_ from Uᵀ d V into the same of the result. With `singular`, it also sets ratios_.
  void weigh(bool singular, Input spectrum, Input moved, Inner inner);

  int rows_, cols_, count_;
  Buffer<double> half_, core_;  // d in one basis, and in both
  Buffer<double> probe_, ramp_, diagonal_, ratios_;
};

}  // namespace rsv
