#include "solver/engine/field.hpp"

#include <atomic>

#include "core/simd.hpp"
#include "linear/held_errors.hpp"

namespace rsv {

template <class T>
Planes<const T> Field<T>::add_untapped(const Site &site, Point<T> at, Planes<const T> base, T alpha,
                                       Planes<T> out, unsigned terms) {
  const Block<T> &block = system.blocks[site.block];
  const Tile &tile = site.tile;
  // The first term is added to `base`, and each later one to `out`.
  const auto add = [&](T factor, const T *values, Index stride) {
    for (Index plane = 0; plane < tile.planes; ++plane) {
      add_scaled(base[plane], factor, values + plane * stride, out[plane], tile.length);
    }
    base = {out.data, out.stride};
  };
  const T linked = block.dual ? -alpha : alpha;

  if ((block.buffered & terms) != 0) {
    add(alpha, system.h.data() + block.offset + tile.begin, tile.stride);
  }
  for (const Edge<T> &edge : block.edges) {
    if ((terms & Links) == 0 || edge.buffered() || edge.tapped) continue;
    if (!edge.ranged) {
      add(linked, edge.product.data() + tile.begin, tile.stride);
      continue;
    }
    const T *source = at.linked + system.blocks[edge.source].offset;
    for (Index plane = 0; plane < tile.planes && tile.length > 0; ++plane) {
      edge.kernel->apply_range(edge.direction, source, {block.position(tile, plane), tile.length},
                               linked, base[plane], out[plane]);
    }
    base = {out.data, out.stride};
  }
  for (const Action<T> &forward : block.forwards) {
    if (!forward.tiled || (forward.kind & terms) == 0) continue;
    const T *in = packed(at.own + block.offset, tile, system.scratch(site.worker, system.Argument));
    T *result = system.scratch(site.worker, system.Result);
    forward.kernel->forward(forward.term.side, {tile, system.operator_scratch(site.worker)}, in,
                            result);
    add(alpha, result, tile.length);
  }
  if ((terms & Constant) != 0 && !block.shift.empty()) {
    add(-linked, block.shift.data() + tile.begin, tile.stride);
  }
  return base;
}

template <class T>
Inflow<T> Field<T>::inflow(const Site &site, Point<T> at, Planes<const T> base, T alpha) const {
  const Block<T> &block = system.blocks[site.block];
  return block.stencil->inflow(site.number - block.tiling.first, at.linked,
                               block.dual ? -alpha : alpha, base.data, base.stride);
}

template <class T>
void Field<T>::store(const Inflow<T> &values, Planes<T> out) {
  for_each_plane_value(values, [&](Index plane, Index column) {
    return [to = out[plane] + column](Index j, const T *value) { to[j] = *value; };
  });
}

template <class T>
void Field<T>::accumulate(const Site &site, Point<T> at, Planes<const T> base, T alpha,
                          Planes<T> out, unsigned terms) {
  const Tile &tile = site.tile;
  base = add_untapped(site, at, base, alpha, out, terms);
  if (system.blocks[site.block].stencil && (terms & Links) != 0) {
    return store(inflow(site, at, base, alpha), out);
  }
  for (Index plane = 0; plane < tile.planes && base.data != out.data; ++plane) {
    if (base.data == nullptr) {
      std::fill_n(out[plane], tile.length, T{0});
    } else {
      std::copy_n(base[plane], tile.length, out[plane]);
    }
  }
}

template <class T>
void Field<T>::step(const Site &site, Point<T> at, Planes<const T> base, Planes<T> out,
                    unsigned terms, double step_multiplier) {
  const Block<T> &block = system.blocks[site.block];
  const auto gamma = static_cast<T>(step_multiplier * block.step);
  if (block.factors() == nullptr && !block.swept && site.tile.planes == 1 &&
      (block.buffered & terms) != 0) {
    // All is in System::h, as it is for callbacks, whose blocks may be too small to repay more.
    add_scaled(base.data, -gamma, view(site, system.h.data()).data, out.data, site.tile.length);
    if ((terms & Constant) == 0 || block.shift.empty()) return;
    return add_scaled<T>(out.data, block.dual ? -gamma : gamma,
                         block.shift.data() + site.tile.begin, out.data, site.tile.length);
  }
  if (block.factors() == nullptr) return accumulate(site, at, base, -gamma, out, terms);
  accumulate(site, at, {}, gamma, out, terms);
  for (Index plane = 0; plane < site.tile.planes; ++plane) {
    const T *factors = block.factors() + block.position(site.tile, plane);
    for_each_entry(site.tile.length, [=, from = base[plane], to = out[plane]](Index j) {
      to[j] = from[j] - factors[j] * to[j];
    });
  }
}

template <class T>
T *Field<T>::input_tile(const Site &site) {
  const Block<T> &block = system.blocks[site.block];
  return site.tile.entries() == block.size ? system.s.data() + block.offset
                                           : system.scratch(site.worker, system.In);
}

template <class T>
void Field<T>::keep(const Site &site, const T *s, const T *p) {
  const Block<T> &block = system.blocks[site.block];
  if (s != system.s.data() + block.offset) unpack(block, site.tile, s, system.s.data());
  unpack(block, site.tile, p, system.p.data());
}

template <class T>
void Field<T>::resolve(const Site &site, const T *in, T *out, double step_multiplier,
                       bool inverted) {
  const Block<T> &block = system.blocks[site.block];
  const Action<T> &action = block.backward;
  const Index entries = site.tile.entries();
  if (!action.kernel) {
    inverted ? std::fill_n(out, entries, T{0}) : std::copy_n(in, entries, out);
    return;
  }
  const Traits &traits = action.term.traits();
  if (entries == 0 && !traits.callback) return;
  T *spare = system.scratch(site.worker, system.Factors);
  const T *factors = packed(block.factors(), site.tile, spare);
  if (inverted && factors != nullptr) {
    for_each_entry(entries, [=](Index j) { spare[j] = 1 / factors[j]; });
    factors = spare;
  }
  // The block's buffered terms have been used by now, so their room can serve as scratch.
  const bool borrows = traits.callback && traits.scratch <= 1;
  const Call<T> call{
      site.tile, borrows ? system.h.data() + block.offset : system.operator_scratch(site.worker),
      inverted ? step_multiplier / block.step : step_multiplier * block.step, factors,
      inverted ? block.resolvent_accuracy / block.step : block.resolvent_accuracy};
  try {
    run_to_end(system.reducer.distributed(), [&] {
      action.kernel->resolve(inverted ? opposite(action.term.side) : action.term.side, call, in,
                             out);
    });
  } catch (...) {
    system.blame(block, action.term);
    std::copy_n(in, entries, out);
  }
}

template <class T>
void Field<T>::resolve_once(const Site &site, const T *in, T *out, double step_multiplier,
                            bool inverted) {
  if (site.tile.begin == 0 && system.blocks[site.block].backward.kernel) {
    std::atomic_ref(system.counts.resolvent).fetch_add(1, std::memory_order_relaxed);
  }
  resolve(site, in, out, step_multiplier, inverted);
}

template <class T>
void Field<T>::resolve_all(Part part, const T *s, T *p) {
  this->count_resolvents(part);
  system.sweep(part, [&](const Site &site) {
    const Block<T> &block = system.blocks[site.block];
    T *out = system.scratch(site.worker, system.Out);
    resolve(site, packed(s + block.offset, site.tile, system.scratch(site.worker, system.Spare)),
            out);
    unpack(block, site.tile, out, p);
  });
}

template <class T>
void Field<T>::make_move(const Site &site, Planes<const T> p, const Move<T> &move) {
  const Block<T> &block = system.blocks[site.block];
  const auto loop = [&]<Outlet Kind, bool Anchored = false>() {
    for (Index plane = 0; plane < site.tile.planes; ++plane) {
      const Move<T> step = move.shifted(block.offset + block.position(site.tile, plane));
      for_each_entry(site.tile.length, [step, values = p[plane]](Index j) {
        step.template apply<Kind, Anchored>(j, values[j]);
      });
    }
  };
  if (move.anchor == nullptr) {
    move.template among<Outlet::Difference, Outlet::Relaxation, Outlet::Reflection>(loop);
  } else {
    move.template among<Outlet::Relaxation, Outlet::Reflection>(
        [&]<Outlet Kind>() { loop.template operator()<Kind, true>(); });
  }
}

template <class T>
bool Field<T>::move_fused(const Site &site, const Inflow<T> &values, const Move<T> &move) {
  const Block<T> &block = system.blocks[site.block];
  const Action<T> &action = block.backward;
  const Move<T> here = move.shifted(block.offset + site.tile.begin);
  if (move.anchor != nullptr) return false;
  if (action.kernel) {
    return block.moderate && action.kernel->fused_step(
                                 action.term.side, {site.tile, nullptr, block.step}, values, here);
  }
  const auto loop = [&]<Outlet Kind>() {
    for_each_plane_value(values, [&](Index plane, Index column) {
      return [step = here.shifted(plane * site.tile.stride + column)](Index j, const T *p) {
        step.template apply<Kind>(j, *p);
      };
    });
  };
  return here.template among<Outlet::Difference, Outlet::Relaxation, Outlet::Reflection>(loop);
}

template <class T>
void Field<T>::step_and_move(const Site &site, Point<T> at, const Move<T> &move) {
  const Block<T> &block = system.blocks[site.block];
  const Planes<const T> from = view(site, move.from);
  const Planes<T> s{input_tile(site), site.tile.length};
  if (block.fuses()) {
    const auto alpha = static_cast<T>(-block.step);
    const Inflow<T> values =
        inflow(site, at, add_untapped(site, at, from, alpha, s, AllTerms), alpha);
    if (move_fused(site, values, move)) return;
    store(values, s);
  } else {
    step(site, at, from, s);
  }
  T *p = block.backward.kernel ? system.scratch(site.worker, system.Out) : s.data;
  if (block.backward.kernel) resolve(site, s.data, p);
  make_move(site, {p, site.tile.length}, move);
}

template <class T>
bool Field<T>::both_halves_fused(const Site &site, Outlet outlet, T *w, T *d) {
  const Block<T> &block = system.blocks[site.block];
  if (!block.fuses() || !block.shift.empty() ||
      !std::ranges::all_of(block.edges, &Edge<T>::tapped)) {
    return false;
  }
  const auto base = outlet == Outlet::Renewal ? Planes<const T>{} : view<const T>(site, w);
  Inflow<T> values = inflow(site, w, base, static_cast<T>(-block.step));
  values.second_source = d;
  return move_fused(site, values, {outlet, w, d, 1, w});
}

template <class T>
void Field<T>::step_and_correct(const Site &site, T *w, T *d) {
  if (both_halves_fused(site, Outlet::Correction, w, d)) return;
  step_and_move(site, w, {Outlet::Difference, w, d});
  correct(site, d, w);
}

template <class T>
void Field<T>::correct_and_step(const Site &site, T *w, T *d) {
  if (both_halves_fused(site, Outlet::Renewal, w, d)) return;
  correct(site, d, w);
  step_and_move(site, w, {Outlet::Difference, w, d});
}

template <class T>
void Field<T>::correct(const Site &site, const T *d, T *w) {
  const Block<T> &block = system.blocks[site.block];
  const Planes<const T> own = view(site, d);
  const Planes<T> to = view(site, w),
                  sum{system.scratch(site.worker, system.Out), site.tile.length};
  if (block.fuses()) {
    const auto alpha = static_cast<T>(-block.step);
    const Planes<const T> base = add_untapped(site, d, own, alpha, sum, Links);
    return for_each_plane_value(inflow(site, d, base, alpha), [&](Index plane, Index column) {
      return [y = to[plane] + column](Index j, const T *value) { y[j] += *value; };
    });
  }
  step(site, d, own, sum, Links);
  for (Index plane = 0; plane < site.tile.planes; ++plane) {
    add_scaled<T>(to[plane], 1, sum[plane], to[plane], site.tile.length);
  }
}

template class Field<float>;
template class Field<double>;

}  // namespace rsv
