// Each entry's error |u_j|, with what the measurement could not see of it, and the part of it that
// violates a constraint.
#pragma once

#include <cmath>

#include "solver/engine/residual.hpp"

namespace rsv {

// visit(position in the system's arrays, position in the packed tile, j ↦ √γ_j), for each plane.
template <class T, class F>
void for_planes_with_steps(const Block<T> &block, const Tile &tile, F visit) {
  const double root = std::sqrt(block.step);
  for_planes(block, tile, [&](Index at, Index from) {
    if (block.factors() == nullptr) return visit(at, from, [=](Index /*j*/) { return root; });
    visit(at, from, [=, f = block.factors() + (at - block.offset)](Index j) {
      return root * std::sqrt(f[j]);
    });
  });
}

template <class T>
class EntryErrors {
 public:
  EntryErrors(Field<T> &field, Residual<T> &residual);

  // A block's entries, over the team.
  double count(Index block) const { return counts_[block]; }
  // What inexact callbacks, and rounding in other blocks, may add to any entry of the block.
  double hidden(Index block) const;
  // ‖u‖, with that and its own rounding.
  double bound(Index block) const;

  // For each tile, with y = −Q p.
  void examine(const Site &site, const T *y);

  const Coarse *errors() const { return residual_.errors.data(); }
  // Of the whole system, and valid on the tile; null if that has none.
  Coarse *violations(Index tile) { return violated_[tile] != 0 ? violations_.data() : nullptr; }

  // Finds, for each coupling that `matters`, what its errors cost once its multipliers have grown
  // to weigh them. Costs far above `allowed` are cut off. Overwrites System::s and System::h.
  void find_unweighed_costs(double allowed, FunctionRef<bool(Index)> matters);
  double unweighed_cost(Index block) const { return found_costs_ ? costs_[block] : 0; }

 private:
  template <class F>
  void long_step(const Site &site, const T *y, double step_multiplier, F visit);
  void look_behind_rounding(const Site &site, const T *y);
  void find_hidden_slack(const Site &site, const T *y);
  void find_violations(const Site &site, const T *y);

  Field<T> &field_;
  System<T> &system_;
  Residual<T> &residual_;
  std::vector<double> counts_;
  Buffer<Coarse> violations_;
  Buffer<uint8_t> violated_;  // by tile
  Tally<double> costs_;
  bool found_costs_ = false;
};

}  // namespace rsv
