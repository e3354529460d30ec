// The theorem's iteration in one pass over a matrix M. Once the other blocks have their p, a panel
// of M's own block can take both halves of the iteration. It sends back its p, for the others'
// second half, and its new w, for their next first half.
#pragma once

#include "linear/paired_panels.hpp"
#include "solver/engine/fused/half_sweep.hpp"

namespace rsv {

template <class T>
class PanelFbf {
 public:
  explicit PanelFbf(Field<T> &field) : field_(field), system_(field.system) {
    for (const PanelLink<T> &link : field.panel_links()) {
      const Block<T> &block = system_.blocks[link.block];
      const auto other_product = [&](const Edge<T> &edge) {
        return &edge != link.edge && !edge.ranged;
      };
      auto *kernel = dynamic_cast<PairedPanels<T> *>(link.edge->kernel);
      if (kernel == nullptr || system_.reducer.distributed() || !takes_panels(block) ||
          block.buffered != 0 || std::ranges::any_of(block.edges, other_product)) {
        continue;
      }
      link_ = &link;
      kernel_ = kernel;
      returned_ = Buffer<T>(2 * link.back->product.size());
      return;
    }
  }

  bool applies() const { return link_ != nullptr; }

  // One iteration, from the two halves on a tile. Until System::forget_products(), the next finds
  // its M* w ready.
  void advance(Schedule::Visit first_half, Schedule::Visit second_half) {
    const Block<T> &block = system_.blocks[link_->block];
    const Index source = system_.blocks[link_->edge->source].offset;
    const T *w = system_.w.data(), *p = system_.p.data();
    const auto visit_panel = [&](Range range, typename PairedPanels<T>::Pair products, int worker) {
      const Site site{link_->block, {range.begin, range.length, 1, block.size}, 0, worker};
      std::copy_n(products[0], range.length, link_->edge->product.data() + range.begin);
      first_half(site);
      std::copy_n(products[1], range.length, link_->edge->product.data() + range.begin);
      second_half(site);
      return std::array{p + block.offset + range.begin, w + block.offset + range.begin};
    };
    field_.prepare(Both, w, AllTerms, link_->edge);
    field_.count_resolvents(Both);
    system_.sweep(Both, first_half, link_->block);
    kernel_->sweep_panel_pairs({w + source, p + source}, visit_panel, returned_.data(),
                               *system_.pool);
    pass_back(0);
    field_.prepare(Both, p, AllTerms, link_->edge);
    system_.sweep(Both, second_half, link_->block);
    pass_back(1);
  }

 private:
  void pass_back(Index which) {
    Buffer<T> &product = link_->back->product;
    std::copy_n(returned_.data() + which * product.size(), product.size(), product.data());
    link_->back->fresh = true;
  }

  Field<T> &field_;
  System<T> &system_;
  const PanelLink<T> *link_ = nullptr;
  PairedPanels<T> *kernel_ = nullptr;
  Buffer<T> returned_;  // M* p, then M* w
};

}  // namespace rsv
