// Twins of iterations/fbf.hpp that do each half of a step on a tile while it is in cache.
#pragma once

#include "core/simd.hpp"
#include "solver/engine/fused/panel_fbf.hpp"
#include "solver/engine/residual.hpp"

namespace rsv {

template <class T>
class FusedFbf {
 public:
  FusedFbf(Field<T> &field, unsigned terms, const T *from)
      : field_(field),
        system_(field.system),
        terms_(terms),
        from_(from),
        linear_(in_fronts() && std::ranges::none_of(system_.blocks, &Block<T>::has_forward)) {}

  void advance() {
    field_.prepare(Both, system_.w.data(), terms_);
    field_.count_resolvents(Both);
    system_.sweep(Both, [&](const Site &site) { first_half(site); });
    field_.prepare(Both, system_.p.data(), terms_);
    system_.sweep(Both, [&](const Site &site) { second_half(site); });
  }

  // The same, with one pass over a matrix. Nothing but these calls may change w between them.
  void advance(PanelFbf<T> &panels) {
    panels.advance([&](const Site &site) { first_half(site); },
                   [&](const Site &site) { second_half(site); });
  }

  // On a banded system, several steps cross the data as one front.
  bool in_fronts() const { return system_.schedule.banded() && terms_ == AllTerms; }
  void advance_in_fronts(Index count) {
    field_.count_terms(Both, terms_, 2 * count);
    field_.count_resolvents(Both, count);
    if (linear_) return advance_linear(count);
    system_.schedule.pipeline(*system_.pool, 2 * count, {Both, Both},
                              [&](Index stage, const Site &site) {
                                stage % 2 == 0 ? first_half(site) : second_half(site);
                              });
  }
  void propose_in_front(Residual<T> &residual) {
    field_.count_terms(Both, terms_, 1);
    field_.count_resolvents(Both);
    residual.measure_in_front(
        1, [&](Index /*stage*/, const Site &site) { first_half(site, true); },
        [](const Site & /*site*/) {});
  }

  // Without forward maps, Q is linear but for a constant. With d = p − w, kept in System::s, the
  // last two lines are then w ← w + d − γ Q d.
  bool linear() const { return linear_; }
  void accept_linear() {
    T *w = system_.w.data(), *d = system_.s.data();
    system_.schedule.pipeline(*system_.pool, 2, {Both, Both}, [&](Index stage, const Site &site) {
      if (stage == 1) return field_.correct(site, d, w);
      for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index /*packed*/) {
        add_scaled<T>(system_.p.data() + at, -1, w + at, d + at, site.tile.length);
      });
    });
  }

 private:
  // The dual side takes both halves of a step in one visit. The primal side takes the second half
  // together with the next step's first.
  void advance_linear(Index count) {
    T *w = system_.w.data(), *d = system_.s.data();
    const auto visit = [&](Index stage, const Site &site) {
      if (stage % 2 == 1) return field_.step_and_correct(site, w, d);
      if (stage == 0) return field_.step_and_move(site, w, {Outlet::Difference, w, d});
      stage < 2 * count ? field_.correct_and_step(site, w, d) : field_.correct(site, d, w);
    };
    system_.schedule.pipeline(*system_.pool, 2 * count + 1, {Primal, Dual}, visit);
  }

  // Stores p and, unless s is to be kept, w − s + p in its place.
  void first_half(const Site &site, bool keep_s = false) {
    T *s = field_.input_tile(site), *p = system_.scratch(site.worker, system_.Out);
    field_.step(site, system_.w.data(), field_.view(site, from_), {s, site.tile.length}, terms_);
    field_.resolve(site, s, p);
    if (keep_s) return field_.keep(site, s, p);
    for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index packed) {
      for_each_entry(site.tile.length,
                     [in = s + packed, out = p + packed, w = from_ + at,
                      answer = system_.p.data() + at, rest = system_.s.data() + at](Index j) {
                       const T value = out[j];
                       rest[j] = (w[j] - in[j]) + value;
                       answer[j] = value;
                     });
    });
  }

  void second_half(const Site &site) {
    field_.step(site, system_.p.data(), field_.template view<const T>(site, system_.s.data()),
                field_.view(site, system_.w.data()), terms_);
  }

  Field<T> &field_;
  System<T> &system_;
  unsigned terms_;
  const T *from_;
  bool linear_;
};

}  // namespace rsv
