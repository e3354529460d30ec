// A sparse matrix. Unless it suits panels, its transpose is stored too, so that both directions
// gather.
#include "linear/sparse.hpp"

#include <resolvent/linear.h>

#include <climits>

#include "linear/sliced_rows.hpp"
#include "linear/sparse_panels.hpp"
#include "linear/support.hpp"
#include "linear/triplets.hpp"

namespace rsv {
namespace {

template <class I>
class Sparse final : public LinearBase<Sparse<I>> {
 public:
  Sparse(const LinearTraits &traits, SlicedRows<I> forward, SlicedRows<I> adjoint)
      : LinearBase<Sparse>(traits), forward_(std::move(forward)), adjoint_(std::move(adjoint)) {}

  Index reach(Index columns) const override {
    Index farthest = 0;
    for (Index first = 0; first < this->traits().rows; first += piece) {
      forward_.for_each_nonzero({first, piece}, [&](Index i, Index j, double /*value*/) {
        farthest = greater(farthest, std::abs(j % columns - i % columns));
      });
      if (8 * farthest > columns) return -1;
    }
    return farthest;
  }

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    for_each_piece(
        pool, this->traits().outputs(direction), piece, [&](Range range, int /*worker*/) {
          std::fill_n(out + range.begin, range.length, 0.0);
          side(direction).for_each_nonzero(
              {range.begin, piece}, [&](Index i, Index j, double value) {
                out[i] = combine(kind, out[i], entry_magnitude(kind, value) * weights[j]);
              });
        });
  }

  void list_stored(EntryVisitor visit) const override {
    forward_.for_each_nonzero(forward_.all_rows(), visit);
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  static constexpr Index piece = 2048;

  const SlicedRows<I> &side(Direction direction) const {
    return direction == Direction::Forward ? forward_ : adjoint_;
  }

  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const Sparse &map)
        : LinearKernel<T>(map.traits()),
          map_(map),
          forward_(map.forward_.values()),
          adjoint_(map.adjoint_.values()) {}

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      const T *values = (direction == Direction::Forward ? forward_ : adjoint_).data();
      map_.side(direction).multiply(values, in, range, alpha, base, out);
    }

   private:
    const Sparse &map_;
    InPrecision<T> forward_, adjoint_;
  };

  SlicedRows<I> forward_, adjoint_;
};

// ‖L‖² ≤ ‖L‖₁ ‖L‖∞
template <class I, class J>
double norm_bound_of(const Compressed<I, J> &lines, Index length) {
  Buffer<double> across(length);
  double along = 0;
  for (Index i = 0; i < lines.rows(); ++i) {
    double sum = 0;
    lines.for_each({i, 1}, [&](Index /*line*/, I k) {
      sum += std::abs(lines.values[k]);
      across[lines.index[k]] += std::abs(lines.values[k]);
    });
    along = greater(along, sum);
  }
  return safe_bound(std::sqrt(along) * std::sqrt(length > 0 ? std::ranges::max(across) : 0));
}

// A transposed copy costs some twenty passes to make. A scatter is as fast as a gather while its
// target stays near the cache, and the threads' targets are small beside the matrix.
bool suits_panels(Index lines, Index length, Index entries) {
  return entries >= 1 << 18 && lines >= 256 && length <= 1 << 19 && length <= entries / 8 &&
         lines <= entries / 4 && std::min(lines, length) <= entries / 16;
}

// A stencil repays the copy, since its products then run tile by tile, inside the sweeps.
template <class I, class J>
bool is_narrow_band(const Compressed<I, J> &lines, Index length) {
  if (lines.entries() / 64 > length) return false;
  for (Index i = 0; i < lines.rows(); ++i) {
    const I first = lines.start[i], end = lines.start[i + 1];
    if (first < end && Index{lines.index[end - 1]} - lines.index[first] > length / 16) return false;
  }
  return true;
}

// `lines` are the rows of the map in that direction, and traits.panels says if its shape suits
// them.
template <class I, class J>
LinearPtr store(LinearTraits traits, Direction direction, Compressed<I, J> lines) {
  const Index length = traits.inputs(direction);
  traits.panels = traits.panels && !is_narrow_band(lines, length);
  // On a large matrix the bound repays its pass only where it is tight.
  if (traits.norm_tight || !traits.panels) traits.norm_bound = norm_bound_of(lines, length);
  traits.norm_tight = traits.norm_tight || traits.norm_bound == 0;
  if (traits.panels) {
    traits.panel_direction = direction;
    return std::make_shared<SparsePanels<I, J>>(traits, std::move(lines));
  }
  traits.ranged = true;
  const Compressed<I> rows = with_index_type<I>(std::move(lines));
  SlicedRows<I> adjoint(transpose(rows, length)), forward(rows);
  if (direction == Direction::Adjoint) std::swap(forward, adjoint);
  return std::make_shared<Sparse<I>>(traits, std::move(forward), std::move(adjoint));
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
  const Direction direction = format == RSV_SPARSE_CSC ? Direction::Adjoint : Direction::Forward;
  const Index length = traits.inputs(direction);
  traits.entries = traits.sparse = traits.stored = true;
  traits.work = static_cast<double>(values.size);
  if (suits_triplets(traits.rows, traits.cols, values.size)) {
    return triplet_map(
        traits, read_triplets(traits.rows, traits.cols, format, row_indices, col_indices, values));
  }
  traits.panels = suits_panels(traits.outputs(direction), length, values.size);
  const auto make_with = [&]<class I, class J>(I, J) {
    return store(
        traits, direction,
        compress<I, J>(traits.rows, traits.cols, format, row_indices, col_indices, values));
  };
  const auto make = [&]<class I>(I) {
    return traits.panels && length <= 1 << 16 ? make_with(I{}, uint16_t{}) : make_with(I{}, I{});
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
