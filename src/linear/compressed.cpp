#include "linear/compressed.hpp"

#include <resolvent/linear.h>

#include <algorithm>
#include <numeric>

#include "core/simd.hpp"

namespace rsv {
namespace {

// The indices from zero, each checked to be below `bound`.
template <class I>
Buffer<I> read_indices(const IndexArray &array, Index bound) {
  Buffer<I> indices(array.size);
  const auto read = [&](const auto *given) {
    const auto outside = [base = Index{array.base}, bound](Index index) {
      return (index < base) | (index >= bound + base);
    };
    const bool valid = vectorized([=, count = array.size, to = indices.data(), base = array.base] {
      // No early exit, so that the loop vectorizes. A negative index wraps to a large one.
      using Unsigned = std::make_unsigned_t<std::remove_cvref_t<decltype(*given)>>;
      Unsigned largest = 0;
      for (Index k = 0; k < count; ++k) {
        const Unsigned index = static_cast<Unsigned>(given[k]) - static_cast<Unsigned>(base);
        largest = greater(largest, index);
        to[k] = static_cast<I>(index);
      }
      return count == 0 || (std::cmp_less(largest, bound) && largest <= (~Unsigned{0} >> 1) - base);
    });
    if (!valid) {
      const Index k = std::find_if(given, given + array.size, outside) - given;
      reject("%s[%lld] is %lld; it must be at least %d and below %lld", array.name, k,
             Index{given[k]}, array.base, bound + array.base);
    }
  };
  if (array.bits == 32) {
    read(static_cast<const int32_t *>(array.data));
  } else {
    read(static_cast<const int64_t *>(array.data));
  }
  return indices;
}

template <class I>
Buffer<I> read_starts(const IndexArray &array, Index entries) {
  Buffer<I> start = read_indices<I>(array, entries + 1);
  const Index last = start.size() - 1;
  const auto refuse = [&](Index k, const char *rule) {
    reject("%s[%lld] is %lld; %s", array.name, k, static_cast<Index>(start[k]) + array.base, rule);
  };
  if (start[0] != 0) refuse(0, "the first start must be the index base");
  const I *drop = std::is_sorted_until(start.begin(), start.end());
  if (drop != start.end()) refuse(drop - start.begin(), "starts must not decrease");
  if (static_cast<Index>(start[last]) != entries) {
    refuse(last, "the last start must be the size of values plus the index base");
  }
  return start;
}

// A counting sort of entries into rows. list(place) calls place(row, index, value) for each entry;
// `keys` are those rows.
template <class J, class I, class F>
Compressed<I, J> distribute(Index rows, const I *keys, Index entries, F list) {
  Compressed<I, J> result(rows, entries);
  // next[row] runs from the row's start to its end, which is the start of the row after it.
  I *next = result.start.data() + 1;
  for (Index k = 0; k < entries; ++k) ++next[keys[k]];
  std::exclusive_scan(next, next + rows, next, I{0});
  list([&](I row, J index, double value) {
    const I at = next[row]++;
    result.index[at] = index;
    result.values[at] = value;
  });
  return result;
}

template <class I, class J>
bool is_tidy(const Compressed<I, J> &matrix) {
  // Every descent must be at the start of a row.
  const J *index = matrix.index.data();
  I descents = vectorized([=, entries = matrix.entries()] {
    I count = 0;
    for (Index k = 1; k < entries; ++k) count += index[k] <= index[k - 1] ? 1 : 0;
    return count;
  });
  for (Index i = 0; i < matrix.rows(); ++i) {
    const I k = matrix.start[i];
    if (k > 0 && k < matrix.start[i + 1]) descents -= index[k] <= index[k - 1] ? 1 : 0;
  }
  return descents == 0;
}

// In place, in rows that are sorted.
template <class I>
void add_duplicates(Compressed<I> &matrix) {
  I kept = 0, k = 0;
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (const I first = kept; k < matrix.start[i + 1]; ++k) {
      if (kept > first && matrix.index[kept - 1] == matrix.index[k]) {
        require_finite("a sum of duplicate values", matrix.values[kept - 1] += matrix.values[k]);
      } else {
        matrix.index[kept] = matrix.index[k];
        matrix.values[kept++] = matrix.values[k];
      }
    }
    matrix.start[i + 1] = kept;
  }
}

template <class I, class J>
Compressed<I, J> compress_rows(Index rows, Index cols, bool triplets, const IndexArray &row_indices,
                               const IndexArray &col_indices, const Vector &values) {
  Compressed<I, J> matrix;
  if (!triplets) matrix.start = read_starts<I>(row_indices, values.size);
  matrix.index = read_indices<J>(col_indices, cols);
  matrix.values = to_finite_doubles("values", values);
  if (triplets) {
    const Buffer<I> row = read_indices<I>(row_indices, rows);
    matrix = distribute<J>(rows, row.data(), row.size(), [&](auto place) {
      for (Index k = 0; k < row.size(); ++k) place(row[k], matrix.index[k], matrix.values[k]);
    });
  }
  if (is_tidy(matrix)) return matrix;
  Compressed<I> transposed = transpose(with_index_type<I>(std::move(matrix)), cols);
  add_duplicates(transposed);
  return with_index_type<J>(transpose(transposed, rows));
}

}  // namespace

template <class I>
Compressed<I> transpose(const Compressed<I> &matrix, Index cols) {
  return distribute<I>(cols, matrix.index.data(), matrix.entries(), [&](auto place) {
    matrix.for_each({0, matrix.rows()}, [&](Index i, I k) {
      place(matrix.index[k], static_cast<I>(i), matrix.values[k]);
    });
  });
}

template <class I, class J>
Compressed<I, J> compress(Index rows, Index cols, int32_t format, const IndexArray &row_indices,
                          const IndexArray &col_indices, const Vector &values) {
  require_memory(sizeof(I) * static_cast<double>(rows + cols) +
                 2.0 * (sizeof(I) + sizeof(double)) * static_cast<double>(values.size));
  if (format != RSV_SPARSE_CSC) {
    return compress_rows<I, J>(rows, cols, format == RSV_SPARSE_TRIPLETS, row_indices, col_indices,
                               values);
  }
  return compress_rows<I, J>(cols, rows, false, col_indices, row_indices, values);
}

Triplets read_triplets(Index rows, Index cols, int32_t format, const IndexArray &row_indices,
                       const IndexArray &col_indices, const Vector &values) {
  require_memory(sizeof(float) * static_cast<double>(rows + cols));  // for the vectors of a product
  const auto read = [&](const IndexArray &array, Index bound, bool starts) {
    if (!starts) return read_indices<Index>(array, bound);
    const Buffer<Index> start = read_starts<Index>(array, values.size);
    Buffer<Index> lines(values.size);
    for (Index i = 0; i < bound; ++i) {
      std::fill(lines.data() + start[i], lines.data() + start[i + 1], i);
    }
    return lines;
  };
  const Buffer<Index> row = read(row_indices, rows, format == RSV_SPARSE_CSR);
  const Buffer<Index> col = read(col_indices, cols, format == RSV_SPARSE_CSC);
  const Buffer<double> value = to_finite_doubles("values", values);
  Triplets entries(values.size);
  for (Index k = 0; k < values.size; ++k) entries[k] = {row[k], col[k], value[k]};
  tidy(entries);
  for (const Triplet &entry : entries) require_finite("a sum of duplicate values", entry.value);
  return entries;
}

template Compressed<uint32_t> transpose(const Compressed<uint32_t> &, Index);
template Compressed<Index> transpose(const Compressed<Index> &, Index);
template Compressed<uint32_t> compress(Index, Index, int32_t, const IndexArray &,
                                       const IndexArray &, const Vector &);
template Compressed<uint32_t, uint16_t> compress(Index, Index, int32_t, const IndexArray &,
                                                 const IndexArray &, const Vector &);
template Compressed<Index, uint16_t> compress(Index, Index, int32_t, const IndexArray &,
                                              const IndexArray &, const Vector &);
template Compressed<Index> compress(Index, Index, int32_t, const IndexArray &, const IndexArray &,
                                    const Vector &);

}  // namespace rsv
