// The theorem's iteration. With w = (x, v), its three loops are these four lines:
//
//   s = w − γ Q w        s₁ = x − γ (C x + Σ L* v)         s₂ = v − γ (D⁻¹ v − Σ L x)
//   p = J_γP s           p₁ = J_γA (s₁ + γ z)              p₂ = s₂ − γ (r + J_B/γ (s₂/γ − r))
//   q = p − γ Q p        q₁ = p₁ − γ (C p₁ + Σ L* p₂)      q₂ = p₂ − γ (D⁻¹ p₂ − Σ L p₁)
//   w ← w − s + q        x ← x − s₁ + q₁                   v ← v − s₂ + q₂
//
// Here −z and r are part of Q, which gives the same p and cancels in the last line.
#pragma once

#include "core/simd.hpp"
#include "solver/engine/domain.hpp"
#include "solver/engine/residual.hpp"
#include "solver/methods/linear_fbf.hpp"
#include "solver/methods/panel_fbf.hpp"

namespace rsv {

template <class T>
class Fbf {
 public:
  // With `cocoercive_once`, those terms enter s but not q: forward-backward-half-forward.
  explicit Fbf(Field<T> &field, bool cocoercive_once = false)
      : field_(field),
        system_(field.system),
        terms_(cocoercive_once ? AllTerms & ~Cocoercive : AllTerms),
        half_step_(cocoercive_once ? system_.size : 0),
        linear_(in_fronts() && std::ranges::none_of(system_.blocks, &Block<T>::has_forward)) {}

  void advance(Index count) {
    if (in_fronts()) {
      field_.count_terms(Both, terms_, 2 * count);
      field_.count_resolvents(Both, count);
      if (linear_) return advance_linear_fbf(field_, count);
      system_.schedule.pipeline(*system_.pool, 2 * count, {Both, Both},
                                [&](Index stage, const Site &site) {
                                  stage % 2 == 0 ? forward_backward(site, false) : forward(site);
                                });
      return;
    }
    for (Index n = 0; n < count; ++n) {
      first_half(false);
      field_.prepare(Both, system_.p.data(), terms_);
      system_.sweep(Both, [&](const Site &site) { forward(site); });
    }
  }

  // The same, with one pass over a matrix each. Nothing but these calls may change w between them.
  void advance(Index count, PanelFbf<T> &panels) {
    for (Index n = 0; n < count; ++n) {
      panels.advance([&](const Site &site) { forward_backward(site, false); },
                     [&](const Site &site) { forward(site); });
    }
  }

  // The first two lines, leaving s and p in the system.
  void propose() { first_half(true); }

  // The same, and their measurement.
  void propose(Residual<T> &residual) {
    if (!in_fronts()) {
      propose();
      return residual.measure();
    }
    field_.count_terms(Both, terms_, 1);
    field_.count_resolvents(Both);
    residual.measure_in_front(
        1, [&](Index /*stage*/, const Site &site) { forward_backward(site, true); },
        [](const Site & /*site*/) {});
  }

  // The last two lines, after the measurement. `prepared`: it has left the Q p that they need.
  void accept(bool prepared = true) {
    if (linear_) return accept_linear_fbf(field_);
    if (!prepared || !half_step_.empty()) field_.prepare(Both, system_.p.data(), terms_);
    system_.sweep(Both, [&](const Site &site) {
      for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index /*from*/) {
        // Not remember(): other threads are reading p.
        for_each_entry(site.tile.length,
                       [w = base() + at, p = system_.p.data() + at,
                        s = system_.s.data() + at](Index j) { s[j] = (w[j] - s[j]) + p[j]; });
      });
      forward(site);
    });
  }

 private:
  bool in_fronts() const { return system_.schedule.banded() && half_step_.empty(); }
  const T *base() const { return half_step_.empty() ? system_.w.data() : half_step_.data(); }

  void first_half(bool keep_s) {
    const T *w = system_.w.data();
    confine(field_, system_.w.data());  // Tseng's projected variant
    if (!half_step_.empty()) {
      field_.prepare(Both, w, Cocoercive);
      system_.sweep(Both, [&](const Site &site) {
        field_.step(site, w, field_.view(site, w), field_.view(site, half_step_.data()),
                    Cocoercive);
      });
    }
    field_.prepare(Both, w, terms_);
    field_.count_resolvents(Both);
    system_.sweep(Both, [&](const Site &site) { forward_backward(site, keep_s); });
  }

  void forward_backward(const Site &site, bool keep_s) {
    const Block<T> &block = system_.blocks[site.block];
    const Index n = site.tile.length;
    T *s = field_.input_tile(site);
    T *p = system_.scratch(site.worker, system_.Out);
    field_.step(site, system_.w.data(), field_.view(site, base()), {s, n}, terms_);
    field_.resolve(site, s, p);
    if (keep_s) return field_.keep(site, s, p);
    for_planes(block, site.tile,
               [&](Index at, Index from) { remember(at, n, s + from, p + from); });
  }

  // Stores p, and w − s + p in the place of s.
  void remember(Index at, Index n, const T *s, const T *p) {
    for_each_entry(n, [=, w = base() + at, answer = system_.p.data() + at,
                       rest = system_.s.data() + at](Index j) {
      const T value = p[j];
      rest[j] = (w[j] - s[j]) + value;
      answer[j] = value;
    });
  }

  // w ← (w − s + p) − γ Q p
  void forward(const Site &site) {
    field_.step(site, system_.p.data(), field_.template view<const T>(site, system_.s.data()),
                field_.view(site, system_.w.data()), terms_);
  }

  Field<T> &field_;
  System<T> &system_;
  unsigned terms_;
  Buffer<T> half_step_;  // w − γ (the cocoercive terms at w)
  bool linear_;          // banded, and without forward maps
};

}  // namespace rsv
