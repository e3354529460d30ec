// The inclusion 0 ∈ P w + Q w as an iteration sees it: operations on whole vectors, in the metric γ
// of the blocks' steps. Tiles, cached products, counts and sums over the team stay behind it.
#pragma once

#include "core/simd.hpp"
#include "solver/engine/domain.hpp"
#include "solver/engine/tally.hpp"

namespace rsv {

template <class T>
class Inclusion {
 public:
  explicit Inclusion(Field<T> &field) : field_(field), system_(field.system) {
    system_.reducer.together([&] { sums_ = Tally<Sums>(system_); });
  }

  // out = Q at
  void evaluate(Part part, const T *at, T *out) {
    system_.forget_products();
    field_.prepare(part, at);
    field_.evaluate_all(part, at, out);
  }

  // out = base − γ Q at, for these terms of Q. `measured`: `at` is the answer, and its measurement
  // has left the products.
  void forward_step(const T *at, const T *base, T *out, unsigned terms = AllTerms,
                    bool measured = false) {
    if (!measured) field_.prepare(Both, at, terms);
    system_.sweep(Both, [&](const Site &site) {
      field_.step(site, at, field_.view(site, base), field_.view(site, out), terms);
    });
  }

  // p = (Id + γP)⁻¹ s
  void resolve(const T *s, T *p, Part part = Both) { field_.resolve_all(part, s, p); }

  void resolve_block(Index b, const T *s, T *p) {
    const Block<T> &block = system_.blocks[b];
    for (Index t = 0; t < block.tiling.count; ++t) {
      const Site site{b, block.tiling.tile(t), block.tiling.first + t, 0};
      T *out = system_.scratch(0, system_.Out);
      field_.resolve_once(
          site, packed(s + block.offset, site.tile, system_.scratch(0, system_.Spare)), out, 1);
      unpack(block, site.tile, out, p);
    }
  }

  // Projects on the domains that forward callbacks must not leave.
  void confine(T *w) { rsv::confine(field_, w); }

  // body(j, γ_j) for each entry of the part. It must capture by value.
  template <class F>
  void each(Part part, F body) {
    system_.sweep(part, [&](const Site &site) {
      for_runs(site, [&](Index at, Index n, auto step) {
        for_each_entry(n, [=](Index j) { body(at + j, step(j)); });
      });
    });
  }

  // Likewise, and the team's sums of the array of up to three doubles that `terms` returns.
  template <class F>
  auto sum(Part part, F terms) {
    sums_.gather(system_, part, [&](const Site &site) {
      Sums total{};
      for_runs(site, [&](Index at, Index n, auto step) {
        const auto found = sum_each(n, [=](Index j) { return terms(at + j, step(j)); });
        for (size_t k = 0; k < found.size(); ++k) total[k] += found[k];
      });
      return total;
    });
    return sums_.total();
  }

 private:
  using Sums = std::array<double, 3>;

  template <class F>
  void for_runs(const Site &site, F visit) {
    const Block<T> &block = system_.blocks[site.block];
    const auto gamma = static_cast<T>(block.step);
    for_planes(block, site.tile, [&](Index at, Index /*packed*/) {
      if (block.factors() == nullptr)
        return visit(at, site.tile.length, [=](Index) { return gamma; });
      const T *factors = block.factors() + (at - block.offset);
      visit(at, site.tile.length, [=](Index j) { return gamma * factors[j]; });
    });
  }

  Field<T> &field_;
  System<T> &system_;
  Tally<Sums> sums_;
};

}  // namespace rsv
