// The up-looking factorization L D U, a row at a time, for factors with short columns.
#pragma once

#include "linsolve/triangle.hpp"

namespace rsv::linsolve {

// L and Uᵀ are the two *sides*. They have a unit diagonal and one pattern, and are one array if the
// matrix is symmetric.
class Simplicial final : public Factorization {
 public:
  static Cost estimate(const EliminationTree &tree, bool symmetric);

  Simplicial(const SparsePart &part, EliminationTree tree, Poll poll);

  Cost cost() const override { return cost_; }
  bool factorize(std::span<const double> values, Pool &pool, Poll poll) override;
  void solve(double *x, Pool &pool) override;

  // The halves of a solve, in the order of the columns: y ← L⁻¹ y, and y ← U⁻¹ D⁻¹ y.
  void forward(double *y) const;
  void backward(double *y) const;

  const EliminationTree &tree() const { return tree_; }
  double inverse_pivot(int32_t j) const { return inverse_pivots_[j]; }
  std::span<const int32_t> rows(int32_t j) const {
    return {rows_.data() + starts_[j], rows_.data() + starts_[j + 1]};
  }
  const double *column(int side, int32_t j) const { return factors_[side].data() + starts_[j]; }

 private:
  void lay_out(Poll poll);
  template <int sides>
  bool eliminate(const double *values, Poll poll);

  int sides_;
  Index positive_;
  EliminationTree tree_;
  Cost cost_;
  std::array<Triangle, 2> matrix_;

  bool laid_out_ = false;
  Buffer<Index> starts_;
  Indices rows_;
  // Each row's columns, children before parents, so that factorize() does not walk the tree.
  Indices row_lengths_, row_columns_;
  Indices done_;  // the entries of each column that are known so far
  std::array<Buffer<double>, 2> factors_;
  Buffer<double> inverse_pivots_, work_;
};

}  // namespace rsv::linsolve
