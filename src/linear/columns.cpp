#include "linear/columns.hpp"

#include "linear/flatten.hpp"
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

// A dense matrix, read in the order of its memory.
template <class T>
struct DenseColumns {
  explicit DenseColumns(const Linear &map)
      : layout(dense_layout(map)), rows(map.traits().rows), cols(map.traits().cols) {}

  bool by_columns() const { return layout.row_stride < layout.col_stride; }
  double operator()(Index i, Index j) const {
    return layout.factor *
           static_cast<const T *>(layout.data)[i * layout.row_stride + j * layout.col_stride];
  }

  // visit(row, col, value)
  template <class F>
  void for_each(F visit) const {
    const DenseColumns self = *this;
    if (by_columns()) {
      for (Index j = 0; j < self.cols; ++j) {
        for (Index i = 0; i < self.rows; ++i) visit(i, j, self(i, j));
      }
    } else {
      for (Index i = 0; i < self.rows; ++i) {
        for (Index j = 0; j < self.cols; ++j) visit(i, j, self(i, j));
      }
    }
  }

  DenseLayout layout;
  Index rows, cols;
};

// Sums of the differences from one of the column's entries, which a large mean does not cancel.
struct ColumnSums {
  double origin = 0, sum = 0, squares = 0;
  Index count = 0;

  void add(double value, double times = 1) {
    sum += times * (value - origin);
    squares += times * (value - origin) * (value - origin);
  }
};

template <class T>
std::vector<ColumnSums> dense_column_sums(const DenseColumns<T> &matrix) {
  std::vector<ColumnSums> sums(matrix.cols);
  for (Index j = 0; j < matrix.cols; ++j) sums[j] = {matrix(0, j), 0, 0, matrix.rows};
  if (!matrix.by_columns()) {
    matrix.for_each([to = sums.data()](Index, Index j, double value) { to[j].add(value); });
    return sums;
  }
  for (Index j = 0; j < matrix.cols; ++j) {
    const auto [sum, squares] = sum_each(matrix.rows, [=, origin = sums[j].origin](Index i) {
      const double gap = matrix(i, j) - origin;
      return std::array{gap, gap * gap};
    });
    sums[j].sum = sum;
    sums[j].squares = squares;
  }
  return sums;
}

// Over the stored entries.
std::vector<ColumnSums> column_sums(const Linear &map) {
  if (map.traits().dense) {
    return with_dtype(map.traits().dtype,
                      [&]<class T>(T) { return dense_column_sums(DenseColumns<T>(map)); });
  }
  std::vector<ColumnSums> sums(map.traits().cols);
  map.list_stored([&](Index /*row*/, Index j, double value) {
    if (sums[j].count++ == 0) sums[j].origin = value;
    sums[j].add(value);
  });
  return sums;
}

}  // namespace

std::vector<ConstantColumn> constant_columns(const Linear &map) {
  std::vector<ConstantColumn> found;
  const LinearTraits &traits = map.traits();
  if (traits.dense) {
    with_dtype(traits.dtype, [&]<class T>(T) {
      const DenseColumns<T> matrix(map);
      for (Index j = 0; j < traits.cols; ++j) {
        const double value = matrix(0, j);
        Index i = 1;
        while (std::isnormal(value) && i < traits.rows && matrix(i, j) == value) ++i;
        if (i == traits.rows) found.push_back({j, value});
      }
    });
    return found;
  }
  Buffer<Index> counts(traits.cols);
  map.list_stored([&](Index /*row*/, Index j, double value) {
    if (++counts[j] == traits.rows && std::isnormal(value)) found.push_back({j, value});
  });
  if (found.empty()) return found;
  Buffer<double> values(traits.cols);
  for (const ConstantColumn &full : found) values[full.index] = full.value;
  map.list_stored([&](Index /*row*/, Index j, double value) {
    if (value != values[j]) values[j] = 0;
  });
  std::erase_if(found, [&](const ConstantColumn &full) { return values[full.index] == 0; });
  std::ranges::sort(found, {}, &ConstantColumn::index);
  return found;
}

ColumnMoments column_moments(const Linear &map) {
  const LinearTraits &traits = map.traits();
  const auto rows = static_cast<double>(traits.rows);
  ColumnMoments moments{std::vector<double>(traits.cols), std::vector<double>(traits.cols)};
  std::vector<ColumnSums> sums = column_sums(map);
  for (Index j = 0; j < traits.cols; ++j) {
    ColumnSums &column = sums[j];
    if (2 * column.count <= traits.rows) continue;
    column.add(0, static_cast<double>(traits.rows - column.count));
    const double offset = column.sum / rows;
    moments.means[j] = column.origin + offset;
    moments.variances[j] = column.squares / rows - offset * offset;
  }
  return moments;
}

LinearPtr minus_column_constants(const Linear &map, const std::vector<double> &mu, int32_t dtype) {
  const Index rows = map.traits().rows, cols = map.traits().cols;
  if (map.traits().dense) {
    return with_dtype(dtype, [&]<class T>(T) {
      const DenseColumns<T> matrix(map);
      const Index row_stride = matrix.by_columns() ? 1 : cols;
      const Index col_stride = matrix.by_columns() ? rows : 1;
      Buffer<T> entries = workspace<T>(rows, cols);
      matrix.for_each([=, to = entries.data(), mean = mu.data()](Index i, Index j, double value) {
        to[i * row_stride + j * col_stride] = static_cast<T>(value - mean[j]);
      });
      return dense_map(rows, cols, owning_vector(std::move(entries)), row_stride, col_stride);
    });
  }
  Triplets entries;
  map.list_stored([&](Index i, Index j, double value) { entries.push_back({i, j, value}); });
  for (Index j = 0; j < cols; ++j) {
    for (Index i = 0; i < rows && mu[j] != 0; ++i) entries.push_back({i, j, -mu[j]});
  }
  tidy(entries);
  return matrix_of(rows, cols, entries, dtype);
}

}  // namespace rsv
