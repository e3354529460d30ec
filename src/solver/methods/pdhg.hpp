// One pass of Condat and Vũ's iteration, which is PDHG where there is no forward map:
//
//   p₁ = J_τA (x − τ (C x + Σ L* v − z))
//   p₂ = J_σB⁻¹ (v − σ (D⁻¹ v − Σ L (2 p₁ − x) + r))
//   w ← w + a (p − w) + c (w₀ − w)
#pragma once

#include "core/simd.hpp"
#include "solver/engine/half_sweep.hpp"
#include "solver/engine/residual.hpp"

namespace rsv {

struct Blend {
  double answer = 1, anchor = 0;  // a, c
};

template <class T>
class Pdhg {
 public:
  Pdhg(Field<T> &field, const T *anchor)
      : field_(field), system_(field.system), half_(field), anchor_(anchor) {
    system_.reducer.together([&] { reflected_ = Buffer<T>(system_.primal_size); });
  }

  // blend(n) gives the weights of the n-th of these iterations.
  template <class F>
  void advance(Index count, F blend) {
    if (system_.schedule.banded()) {
      field_.count_terms(Both, AllTerms, count);
      field_.count_resolvents(Both, count);
      system_.schedule.pipeline(
          *system_.pool, 2 * count, {Primal, Dual},
          [&](Index stage, const Site &site) { update(site, blend(stage / 2)); });
      return;
    }
    for (Index n = 0; n < count; ++n) {
      const Blend weights = blend(n);
      for (const Part part : {Primal, Dual}) {
        half(part, system_.w.data(), [&](const Site &site) { update(site, weights); });
      }
    }
  }

  // The first two lines, leaving s and p in the system.
  void propose() {
    for (const Part part : {Primal, Dual}) {
      half(part, nullptr, [&](const Site &site) { propose(site); });
    }
  }

  // The last line, after propose().
  void accept(const Blend &weights) {
    system_.sweep(Both, [&](const Site &site) { accept(site, weights); });
    system_.forget_products();
  }

  // For a banded system: propose(), the measurement and accept(), in one front.
  void advance_in_front(Residual<T> &residual, const Blend &weights) {
    field_.count_terms(Both, AllTerms, 1);
    field_.count_resolvents(Both);
    const auto in_turn = [&](Index stage, const Site &site) {
      if (system_.blocks[site.block].dual == (stage == 1)) propose(site);
    };
    residual.measure_in_front(2, in_turn, [&](const Site &site) { accept(site, weights); });
  }

 private:
  Point<T> point(Part part) const {
    return {system_.w.data(), part == Primal ? system_.w.data() : reflected_.data()};
  }

  // `next_dual` is where the next primal half will read the multipliers; null if that is not known.
  void half(Part part, const T *next_dual, Schedule::Visit visit) {
    field_.count_resolvents(part);
    half_.run(part, point(part), part == Primal ? reflected_.data() : next_dual, visit);
  }

  std::pair<const T *, const T *> resolve(const Site &site) {
    T *s = field_.input_tile(site), *p = system_.scratch(site.worker, system_.Out);
    field_.step(site, point(system_.blocks[site.block].part()),
                field_.template view<const T>(site, system_.w.data()), {s, site.tile.length});
    if (!system_.blocks[site.block].backward.kernel) return {s, s};
    field_.resolve(site, s, p);
    return {s, p};
  }

  void propose(const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    const auto [s, p] = resolve(site);
    field_.keep(site, s, p);
    if (block.dual) return;
    for_planes(block, site.tile, [&, answer = p](Index at, Index from) {
      for_each_entry(site.tile.length, [x = system_.w.data() + at, value = answer + from,
                                        out = reflected_.data() + at](Index j) {
        out[j] = value[j] + (value[j] - x[j]);
      });
    });
  }

  void accept(const Site &site, const Blend &weights) {
    for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index /*from*/) {
      combine<false>(at, site.tile.length, system_.p.data() + at, weights);
    });
  }

  void update(const Site &site, const Blend &weights) {
    const Block<T> &block = system_.blocks[site.block];
    if (weights.anchor == 0) {
      T *w = system_.w.data(), *reflected = block.dual ? nullptr : reflected_.data();
      return field_.step_and_move(site, point(block.part()),
                                  {block.dual ? Outlet::Relaxation : Outlet::Reflection, w, w,
                                   static_cast<T>(weights.answer), reflected});
    }
    const T *p = resolve(site).second;
    for_planes(block, site.tile, [&](Index at, Index from) {
      block.dual ? combine<false>(at, site.tile.length, p + from, weights)
                 : combine<true>(at, site.tile.length, p + from, weights);
    });
  }

  template <bool reflect>
  void combine(Index at, Index n, const T *p, const Blend &weights) {
    const auto a = static_cast<T>(weights.answer), c = static_cast<T>(weights.anchor);
    T *w = system_.w.data() + at, *reflected = reflect ? reflected_.data() + at : nullptr;
    const T *anchor = anchor_ + at;
    // In differences, so that a fixed point stays fixed to the last bit.
    const auto loop = [&](auto pull) {
      for_each_entry(n, [=](Index j) {
        const T value = p[j], old = w[j];
        if constexpr (reflect) reflected[j] = value + (value - old);
        w[j] = old + pull(a * (value - old), j, old);
      });
    };
    if (c == 0) return loop([](T move, Index, T) { return move; });
    loop([=](T move, Index j, T old) { return move + c * (anchor[j] - old); });
  }

  Field<T> &field_;
  System<T> &system_;
  HalfSweep<T> half_;
  const T *anchor_;
  Buffer<T> reflected_;  // 2 p₁ − x
};

}  // namespace rsv
