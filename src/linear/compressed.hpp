// Sparse matrices in compressed rows, and their making from what users give.
#pragma once

#include "linear/maps.hpp"
#include "linear/triplets.hpp"

namespace rsv {

// Row i holds positions [start[i], start[i + 1]) of `index` and `values`.
template <class I, class J = I>
struct Compressed {
  Compressed() = default;
  Compressed(Index rows, Index entries) : start(rows + 1), index(entries), values(entries) {}
  Index rows() const { return start.size() - 1; }
  Index entries() const { return start[rows()]; }

  // visit(row, position)
  template <class F>
  void for_each(Range range, F visit) const {
    for (Index i = range.begin; i < range.end(); ++i) {
      for (I k = start[i], end = start[i + 1]; k < end; ++k) visit(i, k);
    }
  }

  Buffer<I> start;
  Buffer<J> index;
  Buffer<double> values;
};

template <class To, class I, class From>
Compressed<I, To> with_index_type(Compressed<I, From> matrix) {
  if constexpr (std::is_same_v<To, From>) {
    return matrix;
  } else {
    Compressed<I, To> result;
    result.index = Buffer<To>(matrix.index.data(), matrix.entries());
    result.start = std::move(matrix.start);
    result.values = std::move(matrix.values);
    return result;
  }
}

// The rows of the matrix, or its columns if the format is CSC, with increasing indices in each.
// Checks the indices and adds up duplicates, in linear time. The lengths of the arrays have been
// checked, I holds every size, and J every index within a line.
template <class I, class J = I>
Compressed<I, J> compress(Index rows, Index cols, int32_t format, const IndexArray &row_indices,
                          const IndexArray &col_indices, const Vector &values);

// The same checks and sums, at a cost that follows the lengths of the arrays and not the sizes.
Triplets read_triplets(Index rows, Index cols, int32_t format, const IndexArray &row_indices,
                       const IndexArray &col_indices, const Vector &values);

template <class I>
Compressed<I> transpose(const Compressed<I> &matrix, Index cols);

}  // namespace rsv
