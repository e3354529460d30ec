// A sparse matrix. Its transpose is stored too, so that both directions gather.
#include "linear/sparse.hpp"

#include <resolvent/linear.h>

#include <climits>

#include "linear/compressed.hpp"
#include "linear/explicit_entries.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

// Σ values[k] · in[index[k]] over [k, end), in four chains of additions if the row is long.
template <class T, class I>
double row_product(const T *values, const I *index, Index k, Index end, const T *in) {
  const auto term = [&](Index at) { return double{values[at]} * double{in[index[at]]}; };
  double sum = 0;
  if (end - k >= 8) {
    double second = 0, third = 0, fourth = 0;
    for (; k + 4 <= end; k += 4) {
      sum += term(k);
      second += term(k + 1);
      third += term(k + 2);
      fourth += term(k + 3);
    }
    sum = (sum + second) + (third + fourth);
  }
  for (; k < end; ++k) sum += term(k);
  return sum;
}

template <class I>
class Sparse final : public LinearBase<Sparse<I>>, public ExplicitEntries {
 public:
  Sparse(const LinearTraits &traits, CompressedPair<I> pair)
      : LinearBase<Sparse>(traits), pair_(std::move(pair)) {}

  Index reach(Index columns) const override {
    const Compressed<I> &matrix = pair_.forward;
    const auto width = static_cast<I>(columns);
    Index farthest = 0;
    for (Index i = 0, column = 0; i < matrix.rows(); ++i, ++column) {
      if (column == columns) column = 0;
      for (I k = matrix.start[i]; k < matrix.start[i + 1]; ++k) {
        farthest = greater(farthest, std::abs(matrix.index[k] % width - column));
      }
      if (8 * farthest > columns) return -1;
    }
    return farthest;
  }

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    const Compressed<I> &matrix = side(direction);
    for_each_piece(pool, matrix.rows(), 2048, [&](Range range, int /*worker*/) {
      for (Index i = range.begin; i < range.end(); ++i) {
        double total = 0;
        for (I k = matrix.start[i]; k < matrix.start[i + 1]; ++k) {
          total = combine(kind, total,
                          entry_magnitude(kind, matrix.values[k]) * weights[matrix.index[k]]);
        }
        out[i] = total;
      }
    });
  }

  void write_entries(double *out) const override {
    const Compressed<I> &matrix = pair_.forward;
    for (Index i = 0; i < matrix.rows(); ++i, out += this->traits().cols) {
      for (I k = matrix.start[i]; k < matrix.start[i + 1]; ++k) {
        out[matrix.index[k]] = matrix.values[k];
      }
    }
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  const Compressed<I> &side(Direction direction) const {
    return direction == Direction::Forward ? pair_.forward : pair_.adjoint;
  }

  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const Sparse &map)
        : LinearKernel<T>(map.traits()),
          map_(map),
          forward_(map.pair_.forward.values),
          adjoint_(map.pair_.adjoint.values) {}

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      const I *start = map_.side(direction).start.data() + range.begin;
      const I *index = map_.side(direction).index.data();
      const T *values = (direction == Direction::Forward ? forward_ : adjoint_).data();
      for (Index i = 0; i < range.length; ++i) {
        const T value =
            alpha * static_cast<T>(row_product(values, index, start[i], start[i + 1], in));
        out[i] = base == nullptr ? value : base[i] + value;
      }
    }

   private:
    const Sparse &map_;
    InPrecision<T> forward_, adjoint_;
  };

  CompressedPair<I> pair_;
};

template <class I>
double largest_row_sum(const Compressed<I> &matrix) {
  double largest = 0;
  for (Index i = 0; i < matrix.rows(); ++i) {
    double sum = 0;
    for (I k = matrix.start[i]; k < matrix.start[i + 1]; ++k) sum += std::abs(matrix.values[k]);
    largest = greater(largest, sum);
  }
  return largest;
}

}  // namespace

void require_length(const IndexArray &array, Index length, const char *rule) {
  if (array.size != length) {
    reject("%s has length %lld; it must be %s, %lld", array.name, array.size, rule, length);
  }
  if (array.data == nullptr && length > 0) reject("%s is NULL; it is required", array.name);
  if (array.bits != 32 && array.bits != 64) {
    reject("index_bits is %d; it must be 32 or 64", array.bits);
  }
  if (array.base != 0 && array.base != 1) reject("index_base is %d; it must be 0 or 1", array.base);
  if (length > 0 && reinterpret_cast<uintptr_t>(array.data) % (array.bits / 8) != 0) {
    reject("%s is %p; it must be aligned to %d bytes", array.name, array.data, array.bits / 8);
  }
}

LinearPtr make_sparse(LinearTraits traits, int32_t format, const IndexArray &row_indices,
                      const IndexArray &col_indices, const Vector &values) {
  const auto make = [&]<class I>(I) -> LinearPtr {
    auto pair = compress<I>(traits.rows, traits.cols, format, row_indices, col_indices, values);
    // ‖L‖² ≤ ‖L‖₁ ‖L‖∞
    traits.norm_bound = safe_bound(std::sqrt(largest_row_sum(pair.forward)) *
                                   std::sqrt(largest_row_sum(pair.adjoint)));
    traits.norm_tight = traits.norm_tight || traits.norm_bound == 0;
    traits.ranged = traits.entries = true;
    traits.work = static_cast<double>(values.size);
    return std::make_shared<Sparse<I>>(traits, std::move(pair));
  };
  return std::max({traits.rows, traits.cols, values.size}) <= INT_MAX ? make(uint32_t{})
                                                                      : make(Index{});
}

LinearPtr sparse_map(Index rows, Index cols, int32_t format, const IndexArray &row_indices,
                     const IndexArray &col_indices, const Vector &values) {
  LinearTraits traits;
  traits.name = "sparse";
  traits.rows = require_size("rows", rows, 0);
  traits.cols = require_size("cols", cols, 0);
  if (format < RSV_SPARSE_CSR || format > RSV_SPARSE_TRIPLETS) {
    reject("format is %d; it must be one of RSV_SPARSE_*, 1 to 3", format);
  }
  const bool csr = format == RSV_SPARSE_CSR, csc = format == RSV_SPARSE_CSC;
  require_length(row_indices, csr ? rows + 1 : values.size, csr ? "rows + 1" : "that of values");
  require_length(col_indices, csc ? cols + 1 : values.size, csc ? "cols + 1" : "that of values");
  return make_sparse(traits, format, row_indices, col_indices, values);
}

}  // namespace rsv
