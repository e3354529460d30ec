#include "linsolve/simplicial.hpp"

#include "linsolve/pivot.hpp"

namespace rsv::linsolve {

Factorization::Cost Simplicial::estimate(const EliminationTree &tree, bool symmetric) {
  const double n = tree.order(), entries = tree.entries(), sides = symmetric ? 1 : 2;
  return {.factoring = 8 * n + sides * (6 * entries + 0.7 * tree.products()),
          .solving = 8 * n + 1.6 * entries,
          .bytes = (32 + 8 * sides) * n + (8 + 8 * sides) * entries};
}

Simplicial::Simplicial(const SparsePart &part, EliminationTree tree, Poll poll)
    : sides_(part.pattern.symmetric ? 1 : 2),
      positive_(part.pattern.positive),
      tree_(std::move(tree)),
      cost_(estimate(tree_, part.pattern.symmetric)),
      matrix_(triangles_of(part, tree_.unknown, Triangle::Lines::Rows, poll)) {}

// Row k of L is the union of the paths from the entries of row k of A up to k.
void Simplicial::lay_out(Poll poll) {
  require_memory(cost_.bytes);
  const Index n = tree_.order();
  starts_ = Buffer<Index>(n + 1);
  std::copy_n(tree_.below.data(), n, starts_.data());
  const Index entries = accumulate_starts(starts_);
  for (Indices *array : {&rows_, &row_columns_}) *array = Indices(entries);
  for (Indices *array : {&row_lengths_, &done_}) *array = Indices(n);
  for (int side = 0; side < sides_; ++side) factors_[side] = Buffer<double>(entries);
  inverse_pivots_ = Buffer<double>(n);
  work_ = Buffer<double>(sides_ * n);

  Pacer pacer(poll);
  Indices visited(n), stack(n);
  int32_t *out = row_columns_.data();
  for (int32_t k = 0; k < n; ++k) {
    visited[k] = k;
    int32_t *top = stack.end();
    for (int side = 0; side < sides_; ++side) {
      for (const Triangle::Item item : matrix_[side].line(k)) {
        int32_t length = 0;
        for (int32_t j = item.index; visited[j] != k; j = tree_.parent[j]) {
          visited[j] = k;
          stack[length++] = j;
          rows_[starts_[j] + done_[j]++] = k;
        }
        while (length > 0) *--top = stack[--length];
      }
    }
    row_lengths_[k] = static_cast<int32_t>(stack.end() - top);
    while (top != stack.end()) *out++ = *top++;
    pacer.advance(1 + row_lengths_[k]);
  }
  laid_out_ = true;
}

// Row k of L D solves a triangular system with Uᵀ, and column k of D U one with L.
template <int sides>
bool Simplicial::eliminate(const double *values, Poll poll) {
  Pacer pacer(poll);
  double *const work = work_.data();  // the sides are interleaved
  double *const factors[2] = {factors_[0].data(), factors_[sides - 1].data()};
  const int32_t *next = row_columns_.data();
  std::fill(work_.begin(), work_.end(), 0.0);
  for (int32_t k = 0; k < tree_.order(); ++k) {
    for (int side = 0; side < sides; ++side) {
      for (const auto [j, source] : matrix_[side].line(k)) {
        work[Index{sides} * j + side] += values[source];
      }
    }
    double pivot = values[tree_.unknown[k]] + std::exchange(work[Index{sides} * k], 0);
    double mass = std::abs(pivot);
    Index steps = 1;
    for (const int32_t *const end = next + row_lengths_[k]; next != end; ++next) {
      const Index j = *next, begin = starts_[j], last = begin + done_[j]++;
      double y[sides];
      for (int side = 0; side < sides; ++side) y[side] = std::exchange(work[sides * j + side], 0);
      for (Index p = begin; p < last; ++p) {
        double *const to = work + Index{sides} * rows_[p];
        for (int side = 0; side < sides; ++side) to[side] -= factors[1 - side][p] * y[side];
      }
      for (int side = 0; side < sides; ++side) factors[side][last] = y[side] * inverse_pivots_[j];
      const double term = y[0] * inverse_pivots_[j] * y[sides - 1];
      pivot -= term;
      mass += std::abs(term);
      steps += 1 + last - begin;
    }
    inverse_pivots_[k] = 1 / safe_pivot(pivot, mass, tree_.unknown[k] < positive_);
    if (!std::isfinite(mass) || !std::isfinite(inverse_pivots_[k])) return false;
    done_[k] = 0;
    pacer.advance(steps);
  }
  return true;
}

bool Simplicial::factorize(std::span<const double> values, Pool &, Poll poll) {
  if (!laid_out_) lay_out(poll);
  return sides_ == 1 ? eliminate<1>(values.data(), poll) : eliminate<2>(values.data(), poll);
}

void Simplicial::forward(double *y) const {
  const double *const factor = factors_[0].data();
  for (int32_t j = 0; j < tree_.order(); ++j) {
    const double known = y[j];
    for (Index p = starts_[j]; p < starts_[j + 1]; ++p) y[rows_[p]] -= factor[p] * known;
  }
}

// The nearest row was solved last, so it is taken last.
void Simplicial::backward(double *y) const {
  const double *const factor = factors_[sides_ - 1].data();
  for (int32_t j = tree_.order() - 1; j >= 0; --j) {
    double sum = y[j] * inverse_pivots_[j];
    for (Index p = starts_[j + 1] - 1; p >= starts_[j]; --p) sum -= factor[p] * y[rows_[p]];
    y[j] = sum;
  }
}

void Simplicial::solve(double *x, Pool &) {
  for (int32_t k = 0; k < tree_.order(); ++k) work_[k] = x[tree_.unknown[k]];
  forward(work_.data());
  backward(work_.data());
  for (int32_t k = 0; k < tree_.order(); ++k) x[tree_.unknown[k]] = work_[k];
}

}  // namespace rsv::linsolve
