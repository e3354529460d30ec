// Stands in for an affine map near a point: L x₀ + (L (x − x₀) on some rows and columns alone), and
// likewise for its adjoint. The pair is still skew but for a constant, and a monotone M stays so.
#pragma once

#include "core/buffer.hpp"
#include "linear/excerpt.hpp"

namespace rsv {

template <class T>
class Submatrix final : public LinearKernel<T> {
 public:
  Submatrix(const LinearTraits &traits, ExcerptPtr<T> excerpt)
      : LinearKernel<T>(traits), excerpt_(std::move(excerpt)) {
    const Index longer = std::max(traits.rows, traits.cols);
    for (Buffer<T> *array : {&change_, &effect_, &product_, &returned_}) *array = Buffer<T>(longer);
    for (Side &side : sides_) side = {{}, Buffer<T>(longer), Buffer<T>(longer)};
  }

  // The spans must stay valid. Returns false if they are too long, or one is empty.
  bool select(std::span<const Index> rows, std::span<const Index> cols, Pool &pool) {
    side(Direction::Forward).inputs = cols;
    side(Direction::Adjoint).inputs = rows;
    return !rows.empty() && !cols.empty() && excerpt_->select(rows, cols, pool);
  }

  // The map between the selected rows and columns alone.
  LinearKernel<T> &selected() { return excerpt_->kernel(); }
  std::span<const Index> inputs(Direction direction) { return side(direction).inputs; }

  void set_origin(Direction direction, const T *in, const T *out) {
    std::copy_n(in, this->traits().inputs(direction), side(direction).in.data());
    std::copy_n(out, this->traits().outputs(direction), side(direction).out.data());
  }

  void apply(Direction direction, const T *in, T *out, Pool &pool) override {
    excerpt_->kernel().apply(direction, change_of(direction, in), effect_.data(), pool);
    add_effect(direction, out);
  }

  // A panel of the excerpt stands for its own outputs and for those left out after them.
  void sweep_panels(const T *in, typename LinearKernel<T>::PanelVisitor visit, T *back,
                    Pool &pool) override {
    const Direction direction = this->traits().panel_direction;
    const Side &there = side(direction), &here = side(opposite(direction));
    const auto boundary = [&](Index k) {
      return k == 0                         ? 0
             : k == std::ssize(here.inputs) ? this->traits().outputs(direction)
                                            : here.inputs[k];
    };
    const auto widen = [&](Range panel, const T *effect, int worker) -> const T * {
      const Index first = boundary(panel.begin), end = boundary(panel.end());
      T *values = product_.data();
      std::copy(there.out.data() + first, there.out.data() + end, values + first);
      for (Index k = 0; k < panel.length; ++k) values[here.inputs[panel.begin + k]] += effect[k];
      for (Index at = first; at < end; at += this->max_panel) {
        const Range range{at, std::min(this->max_panel, end - at)};
        const T *answer = visit(range, values + at, worker);
        add_scaled<T>(answer, -1, here.in.data() + at, values + at, range.length);
      }
      for (Index k = panel.begin; k < panel.end(); ++k) returned_[k] = values[here.inputs[k]];
      return returned_.data() + panel.begin;
    };
    excerpt_->kernel().sweep_panels(change_of(direction, in), widen, effect_.data(), pool);
    add_effect(opposite(direction), back);
  }

 private:
  struct Side {
    std::span<const Index> inputs;  // those that count
    Buffer<T> in, out;              // x₀ and its image
  };

  Side &side(Direction direction) { return sides_[static_cast<int>(direction)]; }

  const T *change_of(Direction direction, const T *in) {
    const Side &from = side(direction);
    T *change = change_.data();
    for (const Index j : from.inputs) *change++ = in[j] - from.in[j];
    return change_.data();
  }

  void add_effect(Direction direction, T *out) {
    std::copy_n(side(direction).out.data(), this->traits().outputs(direction), out);
    const T *effect = effect_.data();
    for (const Index i : side(opposite(direction)).inputs) out[i] += *effect++;
  }

  ExcerptPtr<T> excerpt_;
  std::array<Side, 2> sides_;  // by Direction
  Buffer<T> change_, effect_, product_, returned_;
};

}  // namespace rsv
