// A dense matrix whose entries the user shares.
#include <climits>

#include "core/blas.hpp"
#include "linear/dense_kernel.hpp"
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

// A smaller matrix stays in cache from one product to the next.
constexpr Index cached_bytes = 1 << 16;

template <class T>
double line_magnitude(Magnitude kind, const T *line, const double *weights, Index n) {
  if (kind != Magnitude::Max) {
    return sum_entries(n, [=](Index j) { return entry_magnitude(kind, line[j]) * weights[j]; });
  }
  return largest_entry(n, 0, [=](Index j) { return std::abs(line[j]) * weights[j]; });
}

// The magnitudes across the lines: each slice gathers its own, and these are combined in order.
template <class T>
void cross_magnitudes(const DenseLines<T> &lines, Magnitude kind, const double *weights,
                      double *out, Pool &pool) {
  const Index n = lines.length;
  Buffer<double> partial((lines.slices().count() - 1) * n);
  const auto gather = [&](Range slice, double *to, int /*worker*/) {
    for (Index i = slice.begin; i < slice.end(); ++i) {
      for_each_entry(n, [=, line = lines.line(i), weight = weights[i]](Index j) {
        to[j] = combine(kind, to[j], entry_magnitude(kind, line[j]) * weight);
      });
    }
  };
  lines.slices().sum(pool, n, partial.data(), out, gather, kind);
}

class Dense final : public LinearBase<Dense> {
 public:
  Dense(const LinearTraits &traits, const Vector &entries, Index row_stride, Index col_stride)
      : PerDtype(traits), entries_(entries), row_stride_(row_stride), col_stride_(col_stride) {}

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    with_dtype(entries_.dtype, [&]<class T>(T) {
      const DenseLines<T> all = lines<T>();
      if (direction != traits().panel_direction) {
        return cross_magnitudes(all, kind, weights, out, pool);
      }
      pool.run(all.slices().count(), [&](Index index, int /*worker*/) {
        const Range slice = all.slices()[index];
        for (Index i = slice.begin; i < slice.end(); ++i) {
          out[i] = line_magnitude(kind, all.line(i), weights, all.length);
        }
      });
    });
  }

  void list_stored(EntryVisitor visit) const override {
    with_dtype(entries_.dtype, [&]<class T>(T) { for_each_stored<T>(Direction::Forward, visit); });
  }

  Makeup makeup() const override {
    return {.kind = Makeup::Dense, .layout = {entries_.data, row_stride_, col_stride_}};
  }

  void make_excerpt(ExcerptPtr<float> &out) const override {
    out = dense_excerpt(traits(), lines<float>());
  }
  void make_excerpt(ExcerptPtr<double> &out) const override {
    out = dense_excerpt(traits(), lines<double>());
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return dense_kernel(traits(), lines<T>());
  }

 private:
  // visit(output, input, value) of the map in that direction.
  template <class T, class F>
  void for_each_stored(Direction direction, F visit) const {
    const T *data = static_cast<const T *>(entries_.data);
    const bool by_rows = direction == Direction::Forward;
    const Index stride = by_rows ? row_stride_ : col_stride_,
                step = by_rows ? col_stride_ : row_stride_;
    for (Index i = 0; i < traits().outputs(direction); ++i) {
      for (Index j = 0; j < traits().inputs(direction); ++j)
        visit(i, j, data[i * stride + j * step]);
    }
  }

  template <class T>
  DenseLines<T> lines() const {
    const Direction direction = traits().panel_direction;
    const Index count = traits().outputs(direction), length = traits().inputs(direction);
    const bool by_rows = direction == Direction::Forward;
    const Index stride = count <= 1 || length == 0 ? length : by_rows ? row_stride_ : col_stride_;
    const Index step = length <= 1 ? 1 : by_rows ? col_stride_ : row_stride_;
    if (step == 1 && stride >= length && stride <= INT_MAX) {
      return {static_cast<const T *>(entries_.data), count, length, stride, {}};
    }
    Buffer<T> packed(count * length);
    for_each_stored<T>(direction,
                       [&](Index i, Index j, T value) { packed[i * length + j] = value; });
    return {packed.data(), count, length, length, std::move(packed)};
  }

  Vector entries_;  // keeps an owner alive
  Index row_stride_, col_stride_;
};

}  // namespace

LinearPtr dense_map(Index rows, Index cols, const Vector &entries, Index row_stride,
                    Index col_stride) {
  LinearTraits traits;
  traits.name = "dense";
  traits.rows = blas_index("rows", require_size("rows", rows, 0));
  traits.cols = blas_index("cols", require_size("cols", cols, 0));
  require_size("row_stride", row_stride, 0);
  require_size("col_stride", col_stride, 0);
  const Index size = require_product("rows × cols", rows, cols);
  if (size > 0) {
    const Index needed = require_product("(rows − 1) × row_stride", rows - 1, row_stride) +
                         require_product("(cols − 1) × col_stride", cols - 1, col_stride) + 1;
    if (entries.size < needed) {
      reject("entries has size %lld; this shape and these strides need at least %lld", entries.size,
             needed);
    }
  }
  const bool by_columns = row_stride == 1 && (col_stride != 1 || rows > cols);
  traits.panel_direction = by_columns ? Direction::Adjoint : Direction::Forward;
  const Index item_size = entries.dtype == RSV_FLOAT32 ? sizeof(float) : sizeof(double);
  traits.panels = size * item_size > cached_bytes && traits.outputs(traits.panel_direction) >= 16;
  traits.entries = traits.dense = traits.stored = true;
  traits.work = static_cast<double>(size) / 4;  // they vectorize
  traits.dtype = entries.dtype;
  return std::make_shared<Dense>(traits, entries, row_stride, col_stride);
}

}  // namespace rsv
