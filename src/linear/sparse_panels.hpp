// A large sparse matrix with long lines, stored once. One direction gathers and the other scatters,
// so both products take one pass, and nothing is transposed.
#pragma once

#include <numeric>

#include "linear/compressed.hpp"
#include "linear/excerpt.hpp"
#include "linear/sparse_lines.hpp"

namespace rsv {

template <class I, class J>
class SparsePanels final : public LinearBase<SparsePanels<I, J>> {
 public:
  // `lines` are the rows of the map in its panel direction.
  SparsePanels(const LinearTraits &traits, Compressed<I, J> lines)
      : LinearBase<SparsePanels>(traits),
        lines_(std::move(lines)),
        length_(traits.inputs(traits.panel_direction)),
        slices_(lines_.rows(), lines_.entries(), most_slices(lines_.entries() / length_)) {}

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    const auto add = [kind](double total, double weight, double entry) {
      return combine(kind, total, entry_magnitude(kind, entry) * weight);
    };
    if (direction == this->traits().panel_direction) {
      std::fill_n(out, lines_.rows(), 0.0);
      return pool.run(slices_.count(), [&](Index index, int /*worker*/) {
        lines_.for_each(slices_[index], [&](Index i, I k) {
          out[i] = add(out[i], weights[lines_.index[k]], lines_.values[k]);
        });
      });
    }
    const auto add_square = [](double total, double weight, double entry) {
      return total + entry * entry * weight;
    };
    const auto scatter = [&, all = view(lines_.values.data())](Range slice, double *sum,
                                                               int /*worker*/) {
      kind == Magnitude::Squares ? scatter_lines(all, slice, weights + slice.begin, sum, add_square)
                                 : scatter_lines(all, slice, weights + slice.begin, sum, add);
    };
    Buffer<double> partial(slices_room());
    slices_.sum(pool, length_, partial.data(), out, scatter, kind);
  }

  void list_stored(EntryVisitor visit) const override {
    const bool by_rows = this->traits().panel_direction == Direction::Forward;
    lines_.for_each({0, lines_.rows()}, [&](Index i, I k) {
      const Index j = lines_.index[k];
      visit(by_rows ? i : j, by_rows ? j : i, lines_.values[k]);
    });
  }

  void make_excerpt(ExcerptPtr<float> &out) const override {
    out = std::make_unique<Part<float>>(*this);
  }
  void make_excerpt(ExcerptPtr<double> &out) const override {
    out = std::make_unique<Part<double>>(*this);
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  Index slices_room() const { return (slices_.count() - 1) * length_; }

  // Each slice clears and adds a sum as long as a line.
  static Index most_slices(Index depth) {
    return clamped<Index>(greater(lesser<Index>(depth / 4, 4), depth / 8), 1, 16);
  }

  template <class T>
  SparseLines<I, J, T> view(const T *values) const {
    return {lines_.start.data(), lines_.index.data(), values, length_, slices_};
  }

  template <class T>
  class Bound : public LinearKernel<T> {
    static constexpr Index panel = 64;

   public:
    explicit Bound(const SparsePanels &map)
        : LinearKernel<T>(map.traits()),
          values_(map.lines_.values),
          partial_(map.slices_room()),
          view_(map.view(values_.data())) {}

    void apply(Direction direction, const T *in, T *out, Pool &pool) override {
      if (direction == this->traits().panel_direction) {
        return pool.run(view_.slices.count(), [&](Index index, int /*worker*/) {
          gather_lines(view_, view_.slices[index], in, out + view_.slices[index].begin);
        });
      }
      view_.slices.sum(pool, view_.length, partial_.data(), out,
                       [&](Range slice, T *sum, int /*worker*/) {
                         scatter_lines(view_, slice, in + slice.begin, sum);
                       });
    }

    void sweep_panels(const T *in, typename LinearKernel<T>::PanelVisitor visit, T *back,
                      Pool &pool) override {
      const bool from_origin = std::all_of(in, in + view_.length, [](T x) { return x == 0; });
      view_.slices.sum(pool, view_.length, partial_.data(), back,
                       [&](Range slice, T *sum, int worker) {
                         T product[panel] = {};
                         for (Index begin = slice.begin; begin < slice.end(); begin += panel) {
                           const Range range{begin, lesser(panel, slice.end() - begin)};
                           if (!from_origin) gather_lines(view_, range, in, product);
                           scatter_lines(view_, range, visit(range, product, worker), sum);
                         }
                       });
    }

   private:
    InPrecision<T> values_;
    Buffer<T> partial_;

   protected:
    SparseLines<I, J, T> view_;  // the lines that products use
  };

  template <class T>
  class Part final : public Excerpt<T>, Bound<T> {
   public:
    explicit Part(const SparsePanels &map)
        : Bound<T>(map),
          whole_(this->view_),
          start_(map.lines_.rows() + 1),
          index_(
              static_cast<Index>(this->largest_share * static_cast<double>(map.lines_.entries()))),
          position_(map.length_),
          chosen_values_(index_.size()) {}

    bool select(std::span<const Index> rows, std::span<const Index> cols, Pool &pool) override {
      if (this->traits().panel_direction == Direction::Adjoint) std::swap(rows, cols);
      std::ranges::fill(position_, 0);
      I chosen = 0;
      for (const Index j : cols) position_[j] = ++chosen;
      const auto each_line = [&](auto visit) {
        for_each_piece(pool, std::ssize(rows), 256, [&](Range range, int /*worker*/) {
          for (Index i = range.begin; i < range.end(); ++i) visit(i);
        });
      };
      each_line([&](Index i) { start_[i + 1] = count_chosen(rows[i]); });
      std::partial_sum(start_.begin(), start_.begin() + rows.size() + 1, start_.begin());
      const Index entries = start_[std::ssize(rows)];
      if (entries > index_.size()) return false;
      each_line([&](Index i) { copy_chosen(rows[i], start_[i], start_[i + 1]); });
      this->view_ = {start_.data(), index_.data(), chosen_values_.data(), std::ssize(cols),
                     Slices(std::ssize(rows), entries, whole_.slices.count())};
      return true;
    }

    LinearKernel<T> &kernel() override { return *this; }

   private:
    I count_chosen(Index line) const {
      return static_cast<I>(
          std::count_if(whole_.index + whole_.start[line], whole_.index + whole_.start[line + 1],
                        [position = position_.data()](J j) { return position[j] != 0; }));
    }

    // Without a branch: an entry that is left out is overwritten by the next.
    void copy_chosen(Index line, Index to, Index end) {
      const I *position = position_.data();
      const J *from = whole_.index;
      const T *whole_values = whole_.values;
      J *index = index_.data();
      T *values = chosen_values_.data();
#pragma GCC unroll 1
      for (Index k = whole_.start[line]; to < end; ++k) {
        const I at = position[from[k]];
        index[to] = static_cast<J>(at - 1);
        values[to] = whole_values[k];
        to += at != 0 ? 1 : 0;
      }
    }

    SparseLines<I, J, T> whole_;
    Buffer<I> start_;
    Buffer<J> index_;
    Buffer<I> position_;  // of each chosen entry of a line, from 1; 0 for the others
    Buffer<T> chosen_values_;
  };

  Compressed<I, J> lines_;
  Index length_;
  Slices slices_;
};

}  // namespace rsv
