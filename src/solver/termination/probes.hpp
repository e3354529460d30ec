// What the links and the forward maps make of a move from the answer.
#pragma once

#include "core/simd.hpp"
#include "solver/engine/field.hpp"
#include "solver/engine/probe.hpp"

namespace rsv {

// A packed tile of random weights in ±√3. Those of a replicated block do not depend on the sizes of
// the slices before it.
template <class T>
void fill_weights(const Block<T> &block, const Site &site, uint64_t seed, T *out) {
  for_planes(block, site.tile, [&](Index at, Index from) {
    fill_random(seed + 64 * (site.block * 1000003 + at - block.offset), out + from,
                site.tile.length);
  });
}

// move(site, d) writes a packed tile of a move d, which is left in System::s. visit(site, K d) gets
// each tile of the part, for the links K.
template <class T, class Move, class Visit>
void probe_links(Field<T> &field, Part part, Move move, Visit visit) {
  System<T> &system = field.system;
  T *d = system.s.data();
  system.sweep(Both, [&](const Site &site) {
    T *tile = system.scratch(site.worker, system.Out);
    move(site, tile);
    unpack(system.blocks[site.block], site.tile, tile, d);
  });
  field.prepare(part, d, Links);
  system.sweep(part, [&](const Site &site) {
    T *values = system.scratch(site.worker, system.Out);
    field.evaluate(site, d, values, Links);
    visit(site, values);
  });
}

// The same for the forward maps F, which are evaluated in the domain of P alone.
template <class T>
class ForwardChange {
 public:
  explicit ForwardChange(Field<T> &field) : field_(field), system_(field.system) {
    system_.reducer.together([&] { at_answer_ = Buffer<T>(system_.size); });
    apart_ = system_.reducer.any(std::ranges::any_of(system_.blocks, [](const Block<T> &block) {
      return (block.buffered & Links) != 0 && !block.spec->forwards.empty();
    }));
  }

  bool needed() const { return std::ranges::any_of(system_.blocks, &Block<T>::has_forward); }

  // Keeps F p, and leaves all of Q p prepared.
  void prepare() {
    const T *p = system_.p.data();
    const bool apart = apart_ && needed();
    system_.forget_products();
    field_.prepare(Both, p, apart ? Forwards : AllTerms);
    if (!needed()) return;
    sweep([&](const Site &site, const Block<T> &block) {
      T *values = system_.scratch(site.worker, system_.Out);
      field_.evaluate(site, p, values, Forwards);
      unpack(block, site.tile, values, at_answer_.data());
    });
    if (apart) field_.prepare(Both, p);
  }

  // move(site, d) writes a packed tile of a move d. With q the projection of p + d, which is left
  // in System::s, visit(site, F q − F p) gets each tile of the blocks that have forward maps.
  // Returns false if they are not defined at q.
  template <class Move, class Visit>
  bool probe(Move move, Visit visit) {
    T *q = system_.s.data();
    const bool defined = survives([&] {
      sweep([&](const Site &site, const Block<T> &block) {
        T *moved = system_.scratch(site.worker, system_.Out), *inside = field_.input_tile(site);
        move(site, moved);
        for_planes(block, site.tile, [&](Index at, Index from) {
          add_scaled<T>(moved + from, 1, system_.p.data() + at, moved + from, site.tile.length);
        });
        block.gentle && !block.confined ? void(std::copy_n(moved, site.tile.entries(), inside))
                                        : field_.project(site, moved, inside);
        if (inside != q + block.offset) unpack(block, site.tile, inside, q);
      });
      system_.reducer.max(0.0);  // after a failure, q may be outside the domain
      field_.prepare(Both, q, Forwards);
      system_.reducer.max(0.0);
    });
    if (!defined) {
      // A callback that fails at the answer too is broken.
      field_.resolve_all(Both, system_.p.data(), q);
      field_.prepare(Both, system_.p.data(), Forwards);
      system_.reducer.max(0.0);
      return false;
    }
    sweep([&](const Site &site, const Block<T> &block) {
      T *change = system_.scratch(site.worker, system_.Out);
      field_.evaluate(site, q, change, Forwards);
      for_planes(block, site.tile, [&](Index at, Index from) {
        add_scaled<T>(change + from, -1, at_answer_.data() + at, change + from, site.tile.length);
      });
      visit(site, change);
    });
    return true;
  }

 private:
  template <class F>
  void sweep(F visit) {
    system_.sweep(Both, [&](const Site &site) {
      const Block<T> &block = system_.blocks[site.block];
      if (block.has_forward) visit(site, block);
    });
  }

  Field<T> &field_;
  System<T> &system_;
  Buffer<T> at_answer_;
  bool apart_ = false;  // System::h would hold the sum of a block's links and forward maps
};

}  // namespace rsv
