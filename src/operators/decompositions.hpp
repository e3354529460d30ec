// Singular value and symmetric eigenvalue decompositions. Only their constructors allocate.
#pragma once

#include "operators/whole.hpp"

namespace rsv {

// X = Σ_k σ_k u_k v_kᵀ for a row-major X, with min(rows, cols) terms in descending order.
class Svd {
 public:
  Svd(Index rows, Index cols);

  // Each returns σ. Only `decompose` finds the vectors.
  Input values(Input x) { return run('N', x); }
  Input decompose(Input x) { return run('S', x); }
  // out = Σ_k values_k u_k v_kᵀ
  void compose(Input values, Output out);

  Index count() const { return count_; }
  Index rows() const { return rows_; }
  double left(Index k, Index row) const { return left_[row * count_ + k]; }
  const double *left() const { return left_.data(); }    // the u_k, as columns
  const double *right() const { return right_.data(); }  // the v_k, one after another

 private:
  Input run(char job, Input x);

  int rows_, cols_, count_;
  Buffer<double> matrix_, values_, left_, right_, work_;
  Buffer<int> integer_work_;
};

// (X + Xᵀ)/2 = Σ_k λ_k v_k v_kᵀ, in ascending order.
class SymmetricEigen {
 public:
  explicit SymmetricEigen(Index order);

  // Each returns λ. Only `decompose` finds the vectors.
  Input values(Input x) { return run('N', x); }
  Input decompose(Input x) { return run('V', x); }
  // out = Σ_k values_k v_k v_kᵀ, exactly symmetric.
  void compose(Input values, Output out);

  Index count() const { return order_; }
  Index rows() const { return order_; }
  const double *vectors() const { return vectors_.data(); }  // one after another

 private:
  Input run(char job, Input x);

  int order_;
  Buffer<double> vectors_, values_, work_;
  Buffer<int> integer_work_;
};

}  // namespace rsv
