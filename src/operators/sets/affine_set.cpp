// M x = b. With M = U Σ Vᵀ the equations become Vᵀ x = Σ⁻¹ Uᵀ b.
#include "operators/sets/affine_set.hpp"

#include <algorithm>
#include <cmath>

#include "linear/densify.hpp"
#include "operators/decompositions.hpp"
#include "operators/parameter.hpp"
#include "operators/sets/band.hpp"

namespace rsv {
namespace {

// So that the rank does not depend on the units of each equation.
void normalize_rows(Buffer<double> &matrix, Buffer<double> &b, Index cols) {
  for (Index i = 0; i < b.size(); ++i) {
    double *row = &matrix[i * cols];
    const double length = norm(row, cols);
    b[i] = level_of_unit_row(i, b[i], length);
    if (length == 0) continue;
    for (Index j = 0; j < cols; ++j) row[j] /= length;
  }
}

}  // namespace

double level_of_unit_row(Index row, double b, double length) {
  if (length == 0 && b != 0) reject("b[%lld] is %g; it must be 0, as that row of M is", row, b);
  return length == 0 ? 0 : b / length;
}

OperatorPtr solution_set(Traits traits, Buffer<double> matrix, Buffer<double> b, double cutoff,
                         double mismatch) {
  const Index rows = b.size(), cols = matrix.size() / rows;
  normalize_rows(matrix, b, cols);
  Svd svd(rows, cols);
  const Input sigma = svd.decompose({matrix.begin(), matrix.end()});
  const Index rank =
      std::count_if(sigma.begin(), sigma.end(), [&](double s) { return s > cutoff * sigma[0]; });

  const double length = norm(b.data(), rows);
  Buffer<double> levels(rank);
  for (Index k = 0; k < rank; ++k) {
    double along = 0;
    for (Index i = 0; i < rows; ++i) along += svd.left(k, i) * b[i];
    for (Index i = 0; i < rows; ++i) b[i] -= along * svd.left(k, i);
    levels[k] = along / sigma[k];
  }
  const double outside = norm(b.data(), rows);
  if (!(outside <= mismatch * length)) {
    reject("b lies outside the range of M by %.3g of its norm; M x = b must have a solution",
           outside / length);
  }
  traits.size = cols;
  const auto frame = std::make_shared<const Frame>(
      Frame{{svd.right(), rank * cols}, {levels.data(), rank}, {levels.data(), rank}});
  return make_whole<Band>(traits, frame);
}

OperatorPtr affine_set(const Linear &M, const Vector *b) {
  const Index rows = M.traits().rows, cols = M.traits().cols;
  if (rows == 0 || cols == 0) require_size("the number of entries of M", 0);
  const Parameter given("b", b, 0, Parameter::Finite);
  given.require_count("the number of rows of M", rows);

  const bool single = M.traits().dtype == RSV_FLOAT32;
  const double cutoff = 4 * std::sqrt(static_cast<double>(rows + cols)) *
                        (single ? epsilon_of<float> : epsilon_of<double>);
  const bool coarse = single || (b != nullptr && b->dtype == RSV_FLOAT32);
  const double mismatch = coarse ? 1e-4 : 1e-9;
  Traits traits = set_traits("affine set");
  traits.size = cols;
  if (auto entries = sparse_entries(M)) {
    const bool may_densify = dense_entries(M.traits()) <= max_dense_entries;
    OperatorPtr set = sparse_solution_set(traits, std::move(*entries), given.expanded(rows),
                                          may_densify ? cutoff : 0, mismatch);
    if (set != nullptr) return set;
    if (!may_densify) {
      reject(
          "M x = b, with %lld sparse equations, was not solved; it must have a solution, and rows "
          "that are either dependent or clearly not. A coupling with the point b needs no factors",
          rows);
    }
  }
  return solution_set(traits, densify(M, "M"), given.expanded(rows), cutoff, mismatch);
}

}  // namespace rsv
