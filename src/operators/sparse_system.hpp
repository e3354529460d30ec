// The linear systems behind the resolvents of operators with a sparse matrix.
#pragma once

#include <optional>

#include "linear/triplets.hpp"
#include "linsolve/factorization.hpp"
#include "operators/whole.hpp"

namespace rsv {

// The most entries of a matrix that an operator decomposes as a dense one, if it has a choice.
inline constexpr double max_dense_entries = 1 << 26;

inline double dense_entries(const LinearTraits &map) {
  return static_cast<double>(map.rows) * static_cast<double>(map.cols);
}

// Whether it is made of stored sparse matrices. Does not list them.
bool made_of_sparse(const Linear &map);
// The tidy entries, unless the map shows none, or is small or full enough to be taken as dense.
std::optional<Triplets> sparse_entries(const Linear &map);

// diag(upper · Id, −lower · Id) + scale · K, for a fixed K.
class SparseSystem {
 public:
  struct Weights {
    double upper = 0, lower = 0, scale = 0;
    bool operator==(const Weights &) const = default;
  };

  // K is monotone, and there is no lower block. A symmetric K is given by one triangle.
  SparseSystem(Index order, bool symmetric, Triplets entries);
  // K = [0 Mᵀ; M 0]
  SparseSystem(const Triplets &M, Index rows, Index cols);

  // The right-hand side, which the caller fills, and the last solution.
  Output given() { return {given_.begin(), given_.end()}; }
  Input solution() const { return {x_.begin(), x_.end()}; }

  // Factorizes if the weights are new, and refines. Returns the relative backward error.
  double try_solve(Weights weights);
  // Fails if that is not small.
  Input solve(Weights weights);
  // Whether shift · Id + K is positive definite, for a symmetric K and a shift well above rounding.
  bool definite(double shift);
  // K times given(), in the place of the solution.
  Input product();

 private:
  SparseSystem(Index order, Index positive, bool symmetric, Triplets entries);

  template <class F>
  void for_entries(F visit) const;
  double diagonal(Index i) const { return i < positive_ ? weights_.upper : -weights_.lower; }
  void multiply(const double *x, double *out) const;
  void factorize(Weights weights);
  double measure();
  void improve(double error);
  double row_unit(Index i) const { return units_[i < positive_ ? 0 : 1]; }

  Index order_, positive_;
  bool symmetric_;
  Triplets entries_;
  std::unique_ptr<Factorization> factors_;
  Pool pool_;
  Weights weights_;                // of the factors
  std::array<double, 2> units_{};  // of the residual, in the two blocks
  Buffer<double> given_, x_, residual_, spare_, values_, directions_, images_;
};

}  // namespace rsv
