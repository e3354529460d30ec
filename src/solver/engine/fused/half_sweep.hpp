// A sweep over one side that also makes the product which the other side needs next. A block whose
// entries are a matrix's panels is visited panel by panel, so the matrix is read once for both.
#pragma once

#include "solver/engine/field.hpp"

namespace rsv {

// Whether any range of the block's entries can serve as a tile.
template <class T>
bool takes_panels(const Block<T> &block) {
  const auto suits = [](const Action<T> &forward) {
    return !forward.tiled || forward.term.traits().structure.entrywise();
  };
  return std::ranges::all_of(block.forwards, suits) &&
         (!block.spec->backward.op || block.spec->backward.traits().structure.entrywise());
}

template <class T>
class HalfSweep {
 public:
  explicit HalfSweep(Field<T> &field) : field_(field), system_(field.system) {
    for (const PanelLink<T> &link : field.panel_links()) {
      const Block<T> &block = system_.blocks[link.block];
      const PanelLink<T> *&fused = fused_[block.part() - 1];
      if (takes_panels(block) && !link.edge->summed && fused == nullptr) fused = &link;
    }
  }

  // `visit` evaluates Q at `at`, and writes this side of `next`, where the other side will evaluate
  // it. `next` is null if that point is not known yet.
  void run(Part part, Point<T> at, const T *next, Schedule::Visit visit) {
    const PanelLink<T> *fused = next != nullptr ? fused_[part - 1] : nullptr;
    if (fused != nullptr && fused->edge->fresh) fused = nullptr;
    field_.prepare(part, at, AllTerms, fused != nullptr ? fused->edge : nullptr);
    system_.sweep(part, visit, fused != nullptr ? fused->block : -1);
    if (fused == nullptr) return;
    const Block<T> &block = system_.blocks[fused->block];
    const auto visit_panel = [&](Range range, const T *product, int worker) {
      std::copy_n(product, range.length, fused->edge->product.data() + range.begin);
      visit({fused->block, {range.begin, range.length, 1, block.size}, 0, worker});
      return next + block.offset + range.begin;
    };
    fused->edge->kernel->sweep_panels(at.linked + system_.blocks[fused->edge->source].offset,
                                      visit_panel, fused->back->product.data(), *system_.pool);
    fused->back->fresh = true;
  }

 private:
  Field<T> &field_;
  System<T> &system_;
  std::array<const PanelLink<T> *, 2> fused_{};  // by Part − 1
};

}  // namespace rsv
