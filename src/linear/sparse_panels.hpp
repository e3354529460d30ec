// A large sparse matrix with long lines, stored once. One direction gathers and the other scatters,
// so both products take one pass, and nothing is transposed.
#pragma once

#include "linear/compressed.hpp"
#include "linear/explicit_entries.hpp"
#include "linear/slices.hpp"

namespace rsv {

// A scatter is as fast as a gather while its target stays in cache, and pays while the threads'
// targets are small beside the matrix.
template <class I>
bool suits_panels(const Compressed<I> &lines, Index length) {
  const Index entries = lines.entries();
  return entries >= 1 << 18 && length <= 1 << 16 && entries >= 32 * length &&
         entries >= 8 * lines.rows() && lines.rows() >= 256;
}

template <class I>
class SparsePanels final : public LinearBase<SparsePanels<I>>, public ExplicitEntries {
 public:
  // `lines` are the rows of the map in its panel direction.
  SparsePanels(const LinearTraits &traits, Compressed<I> lines)
      : LinearBase<SparsePanels>(traits),
        lines_(std::move(lines)),
        length_(traits.inputs(traits.panel_direction)),
        slices_(lines_.rows(), lines_.entries(),
                lesser<Index>(lines_.entries() / (16 * length_), 16)) {}

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    const auto add = [&](double &total, I k, double weight) {
      total = combine(kind, total, entry_magnitude(kind, lines_.values[k]) * weight);
    };
    if (direction == this->traits().panel_direction) {
      std::fill_n(out, lines_.rows(), 0.0);
      return pool.run(slices_.count(), [&](Index index, int /*worker*/) {
        lines_.for_each(slices_[index],
                        [&](Index i, I k) { add(out[i], k, weights[lines_.index[k]]); });
      });
    }
    Buffer<double> partial((slices_.count() - 1) * length_);
    const auto scatter = [&](Range slice, double *sum, int /*worker*/) {
      lines_.for_each(slice, [&](Index i, I k) { add(sum[lines_.index[k]], k, weights[i]); });
    };
    slices_.sum(pool, length_, partial.data(), out, scatter, kind);
  }

  void write_entries(double *out) const override {
    const bool by_rows = this->traits().panel_direction == Direction::Forward;
    lines_.for_each({0, lines_.rows()}, [&](Index i, I k) {
      const Index j = lines_.index[k];
      out[by_rows ? i * length_ + j : j * lines_.rows() + i] = lines_.values[k];
    });
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  template <class T>
  class Bound final : public LinearKernel<T> {
    static constexpr Index panel = 128;

   public:
    explicit Bound(const SparsePanels &map)
        : LinearKernel<T>(map.traits()),
          map_(map),
          values_(map.lines_.values),
          partial_((map.slices_.count() - 1) * map.length_) {}

    void apply(Direction direction, const T *in, T *out, Pool &pool) override {
      if (direction == this->traits().panel_direction) {
        return pool.run(map_.slices_.count(), [&](Index index, int /*worker*/) {
          gather(map_.slices_[index], in, out + map_.slices_[index].begin);
        });
      }
      map_.slices_.sum(
          pool, map_.length_, partial_.data(), out,
          [&](Range slice, T *sum, int /*worker*/) { scatter(slice, in + slice.begin, sum); });
    }

    void sweep_panels(const T *in, typename LinearKernel<T>::PanelVisitor visit, T *back,
                      Pool &pool) override {
      map_.slices_.sum(pool, map_.length_, partial_.data(), back,
                       [&](Range slice, T *sum, int worker) {
                         T product[panel];
                         for (Index begin = slice.begin; begin < slice.end(); begin += panel) {
                           const Range range{begin, lesser(panel, slice.end() - begin)};
                           gather(range, in, product);
                           scatter(range, visit(range, product, worker), sum);
                         }
                       });
    }

   private:
    void gather(Range range, const T *in, T *out) const {
      const I *start = map_.lines_.start.data() + range.begin, *index = map_.lines_.index.data();
      const T *values = values_.data();
      const auto term = [=](Index at) { return double{values[at]} * double{in[index[at]]}; };
      for (Index i = 0; i < range.length; ++i) {
        Index k = start[i];
        const Index end = start[i + 1];
        double even = (end - k) % 2 == 1 ? term(k++) : 0, odd = 0;
        for (; k < end; k += 2) {
          even += term(k);
          odd += term(k + 1);
        }
        out[i] = static_cast<T>(even + odd);
      }
    }

    void scatter(Range range, const T *weights, T *sum) const {
      const I *start = map_.lines_.start.data() + range.begin, *index = map_.lines_.index.data();
      const T *values = values_.data();
      for (Index i = 0; i < range.length; ++i) {
        const T weight = weights[i];
        if (weight == 0) continue;
        for (Index k = start[i], end = start[i + 1]; k < end; ++k)
          sum[index[k]] += weight * values[k];
      }
    }

    const SparsePanels &map_;
    InPrecision<T> values_;
    Buffer<T> partial_;
  };

  Compressed<I> lines_;
  Index length_;
  Slices slices_;
};

}  // namespace rsv
