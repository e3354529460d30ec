// One pass of Condat and Vũ's iteration, which is PDHG where there is no forward map:
//
//   p₁ = J_τA (x − τ (C x + Σ L* v − z))
//   p₂ = J_σB⁻¹ (v − σ (D⁻¹ v − Σ L (2 p₁ − x) + r))
//   w ← w + a (p − w) + c (w₀ − w)
#pragma once

#include "core/simd.hpp"
#include "solver/engine/domain.hpp"
#include "solver/engine/fused/half_sweep.hpp"
#include "solver/engine/residual.hpp"

namespace rsv {

struct Blend {
  double answer = 1, anchor = 0;  // a, c
};

template <class T>
class FusedPdhg {
 public:
  FusedPdhg(Field<T> &field, const T *anchor)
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
    if (part == Primal) confine(field_, system_.w.data());
    field_.count_resolvents(part);
    half_.run(part, point(part), part == Primal ? reflected_.data() : next_dual, visit);
  }

  void propose(const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    T *s = field_.input_tile(site), *p = system_.scratch(site.worker, system_.Out);
    field_.step(site, point(block.part()), field_.template view<const T>(site, system_.w.data()),
                {s, site.tile.length});
    field_.resolve(site, s, p);
    field_.keep(site, s, p);
    if (block.dual) return;
    for_planes(block, site.tile, [&](Index at, Index from) {
      for_each_entry(site.tile.length,
                     [x = system_.w.data() + at, value = p + from, out = reflected_.data() + at](
                         Index j) { out[j] = value[j] + (value[j] - x[j]); });
    });
  }

  void accept(const Site &site, const Blend &weights) {
    field_.make_move(site, field_.template view<const T>(site, system_.p.data()),
                     last_line(weights, false));
  }

  void update(const Site &site, const Blend &weights) {
    const Part part = system_.blocks[site.block].part();
    field_.step_and_move(site, point(part), last_line(weights, part == Primal));
  }

  Move<T> last_line(const Blend &weights, bool reflects) {
    return {.outlet = reflects ? Outlet::Reflection : Outlet::Relaxation,
            .from = system_.w.data(),
            .to = system_.w.data(),
            .rate = static_cast<T>(weights.answer),
            .also = reflects ? reflected_.data() : nullptr,
            .anchor = weights.anchor != 0 ? anchor_ : nullptr,
            .pull = static_cast<T>(weights.anchor)};
  }

  Field<T> &field_;
  System<T> &system_;
  HalfSweep<T> half_;
  const T *anchor_;
  Buffer<T> reflected_;  // 2 p₁ − x
};

}  // namespace rsv
