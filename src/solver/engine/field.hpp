// The two halves of every step, tile by tile: evaluating Q, and applying the resolvent of P.
// Tiled terms are added here, while the tile is in cache, to what Buffering::prepare has left.
#pragma once

#include "solver/engine/buffering.hpp"

namespace rsv {

// Planes of a tile, `stride` apart.
template <class T>
struct Planes {
  T *data = nullptr;
  Index stride = 0;
  T *operator[](Index plane) const { return data == nullptr ? nullptr : data + plane * stride; }
};

template <class T>
class Field : public Buffering<T> {
 public:
  using Buffering<T>::Buffering;
  using Buffering<T>::system;

  // out = (Q at)[tile], packed.
  void evaluate(const Site &site, Point<T> at, T *out, unsigned terms = AllTerms) {
    accumulate(site, at, {}, 1, {out, site.tile.length}, terms);
  }

  // The same for a part, into a system array, in a sweep of its own.
  void evaluate_all(Part part, const T *at, T *out, unsigned terms = AllTerms) {
    system.sweep(part,
                 [&](const Site &site) { accumulate(site, at, {}, 1, view(site, out), terms); });
  }

  // out = base − γ Q at, where γ is `step_multiplier` times the block's steps. `out` is not `base`.
  void step(const Site &site, Point<T> at, Planes<const T> base, Planes<T> out,
            unsigned terms = AllTerms, double step_multiplier = 1);

  // out = (Id + γP)⁻¹ in, on packed tiles; if `inverted`, that of P⁻¹ in the inverse metric.
  void resolve(const Site &site, const T *in, T *out, double step_multiplier = 1,
               bool inverted = false);

  // The same where only some blocks call it, so that it counts itself.
  void resolve_once(const Site &site, const T *in, T *out, double step_multiplier,
                    bool inverted = false);

  // The nearest point to `in` of the closed domain of P or of P⁻¹, and the nearest zero: the limits
  // of very short steps and of very long ones. Like resolve(), they may overwrite the block's part
  // of System::h.
  void project(const Site &site, const T *in, T *out, bool inverted = false) {
    resolve_once(site, in, out, epsilon_of<T> * epsilon_of<T>, inverted);
  }
  void nearest_zero(const Site &site, const T *in, T *out, bool inverted = false) {
    resolve_once(site, in, out, 1 / (epsilon_of<T> * epsilon_of<T>), inverted);
  }

  // p = (Id + γP)⁻¹ s, on system arrays, in a sweep of its own.
  void resolve_all(Part part, const T *s, T *p);

  // Applies `move`, whose arrays are the system's, to p.
  void make_move(const Site &site, Planes<const T> p, const Move<T> &move);

  // Likewise, to (Id + γP)⁻¹ (from − γ Q at).
  void step_and_move(const Site &site, Point<T> at, const Move<T> &move);

  // w ← w + d − γ Q d, for the links of Q alone.
  void correct(const Site &site, const T *d, T *w);

  // d = (Id + γP)⁻¹ (w − γ Q w) − w, and then correct().
  void step_and_correct(const Site &site, T *w, T *d);
  // The same two, the other way round.
  void correct_and_step(const Site &site, T *w, T *d);

  // A tile of one of the system's arrays.
  template <class U>
  Planes<U> view(const Site &site, U *array) const {
    return {array + system.blocks[site.block].offset + site.tile.begin, site.tile.stride};
  }

  // Room for a resolvent's packed input. A block in one tile uses its part of System::s, which
  // saves a copy of it.
  T *input_tile(const Site &site);

  // Stores a resolvent's packed input and output in System::s and System::p.
  void keep(const Site &site, const T *s, const T *p);

 private:
  // These three add alpha · Q at to `base`, which may be null: all of it; all but the stencil,
  // where the result is in `out`, or still `base` if there was nothing to add; and the stencil.
  void accumulate(const Site &site, Point<T> at, Planes<const T> base, T alpha, Planes<T> out,
                  unsigned terms);
  Planes<const T> add_untapped(const Site &site, Point<T> at, Planes<const T> base, T alpha,
                               Planes<T> out, unsigned terms);
  Inflow<T> inflow(const Site &site, Point<T> at, Planes<const T> base, T alpha) const;

  void store(const Inflow<T> &values, Planes<T> out);
  // Resolves and moves inside the stencil's loop. Returns false if it could not, and did nothing.
  bool move_fused(const Site &site, const Inflow<T> &values, const Move<T> &move);
  bool both_halves_fused(const Site &site, Outlet outlet, T *w, T *d);
};

}  // namespace rsv
