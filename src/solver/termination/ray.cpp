#include "solver/termination/ray.hpp"

#include <cmath>

namespace rsv {
namespace {

Part other_than(Part part) { return part == Primal ? Dual : Primal; }

template <class T>
struct Demands {
  static constexpr bool single = std::is_same_v<T, float>;
  static constexpr double trial_multiplier = single ? 1e5 : 1e8;
  // The second serves where the first overflows.
  static constexpr std::array<double, 2> multipliers{single ? 1e26 : 1e48, single ? 1e16 : 1e36};
  // On the side that stays, only the edge of a domain may take a force, and no slope of P.
  static constexpr double projecting = single ? 1e-2 : 1e-40;
  static constexpr double drift = single ? 1e2 : 1e6;  // since it may be nearly orthogonal to u
  static constexpr double cancelling = single ? 1e-4 : 1e-7;  // of an equation's terms
  static constexpr double far = single ? 1e4 : 1e7;           // before cancelled terms are dropped
  // Entries below such a share of the largest are taken for the drift's noise. The cleanest ray is
  // tried first.
  static constexpr std::array<double, 4> noise =
      single ? std::array{1e-3, 1e-4, 1e-5, 1e-6} : std::array{1e-5, 1e-8, 1e-11, 1e-14};
};

}  // namespace

template <class T>
Ray<T>::Ray(const Engine<T> &engine, const Balance<T> &balance)
    : field_(engine.field),
      system_(engine.system),
      inclusion_(engine.inclusion),
      residual_(engine.residual),
      balance_(balance),
      forwards_(field_) {
  system_.reducer.together([&] {
    sums_ = Tally<Sums>(system_);
    scalars_ = Tally<double>(system_);
  });
}

template <class T>
void Ray<T>::step(Part part, Point<T> at, double step_multiplier, double of_resolvent) {
  field_.prepare(part, at);
  field_.count_resolvents(part);
  system_.sweep(part, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    T *s = field_.input_tile(site), *q = system_.scratch(site.worker, system_.Out);
    field_.step(site, at, field_.view(site, at.own), {s, site.tile.length}, AllTerms,
                step_multiplier);
    for_planes(block, site.tile, [&](Index first, Index from) {
      for (Index j = 0; j < site.tile.length && part == drifting_; ++j) {
        s[from + j] += static_cast<T>(step_multiplier * drift_rate_ * drift_[first + j]);
      }
    });
    const Term &term = block.backward.term;
    const bool edgeless = term.op && term.traits().side(term.side).forward;
    edgeless &&of_resolvent < 1 ? void(std::copy_n(s, site.tile.entries(), q))
                                : field_.resolve(site, s, q, step_multiplier * of_resolvent);
    unpack(block, site.tile, q, far_);
    const T *f = packed(block.factors(), site.tile, system_.scratch(site.worker, system_.Factors));
    for (Index j = 0; j < site.tile.entries(); ++j) {
      q[j] = static_cast<T>((s[j] - q[j]) /
                            (step_multiplier * block.step * (f == nullptr ? 1 : f[j])));
    }
    unpack(block, site.tile, q, forces_);
  });
}

// u = a + Q q, with the forward maps taken at `own`, and `extra` added on the moving side. Returns
// the pull.
template <class T>
double Ray<T>::add_up_forces(Part moving, const T *own, const T *extra) {
  const Point<T> point{own, far_};
  const T *p = system_.p.data();
  field_.prepare(Both, point);
  sums_.gather(system_, Both, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    const Index n = site.tile.length;
    T *values = system_.scratch(site.worker, system_.Out);
    field_.evaluate(site, point, values);
    Sums sums;
    for_planes(block, site.tile, [&](Index at, Index from) {
      T *u = values + from;
      const T *metric = block.metric.empty() ? nullptr : block.metric.data() + (at - block.offset);
      const bool moves = block.part() == moving;
      add_scaled<T>(u, 1, forces_ + at, u, n);
      if (extra != nullptr && moves && block.has_forward) add_scaled<T>(u, 1, extra + at, u, n);
      // A slope that rounding in the terms of u could explain proves nothing.
      sums.pull += sum_entries(n, [=, q = far_, a = forces_](Index j) {
        const double move = double{p[at + j]} - q[at + j];
        return u[j] * move - 100 * epsilon_of<T> * std::abs(a[at + j] * move);
      });
      sums.force += squared_force(u, metric, n);
      sums.size += squared_size(p + at, metric, n);
      if (!moves) std::copy_n(u, n, forces_ + at);
    });
    return sums;
  });
  return sums_.total().pull;
}

// Σ ‖force‖ · size over the blocks of the part; a null array stands for u as it was added up.
template <class T>
double Ray<T>::resistance(Part part, const T *forces) {
  if (forces != nullptr) {
    scalars_.gather(system_, part, [&](const Site &site) {
      const Block<T> &block = system_.blocks[site.block];
      double sum = 0;
      for_planes(block, site.tile, [&](Index at, Index /*from*/) {
        const T *metric =
            block.metric.empty() ? nullptr : block.metric.data() + (at - block.offset);
        sum += squared_force(forces + at, metric, site.tile.length);
      });
      return sum;
    });
  }
  double sum = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    if (system_.blocks[b].part() != part) continue;
    sum += std::sqrt(forces != nullptr ? scalars_[b] : sums_[b].force) *
           std::max(std::sqrt(sums_[b].size), balance_.first_size(b));
  }
  return sum;
}

template <class T>
std::array<Lease<T>, 3> Ray<T>::borrow_arrays() {
  std::array leases{system_.spare.lease(), system_.spare.lease(), system_.spare.lease()};
  far_ = leases[0].get();
  forces_ = leases[1].get();
  bend_ = leases[2].get();
  return leases;
}

template <class T>
double Ray<T>::trial(Part moving) {
  const auto arrays = borrow_arrays();
  drifting_ = Both;
  const T *p = system_.p.data();
  double pull = 0;
  survives([&] {
    system_.forget_products();
    step(moving, p, Demands<T>::trial_multiplier);
    step(other_than(moving), {p, far_}, 1 / Demands<T>::trial_multiplier);
    pull = add_up_forces(moving, far_, nullptr);
  });
  if (!(pull > 0 && pull < infinity)) return 0;
  return pull / std::max(resistance(Primal, nullptr), resistance(Dual, nullptr));
}

// Sets q back to p where it moved by less than this share of the largest move, or where the longer
// step led no further, and projects it. Returns how many those are, and what P did on their moves.
template <class T>
auto Ray<T>::drop_small_entries(Part moving, double share) -> Sums {
  const auto each_move = [&](const Site &site, auto visit) {
    const Block<T> &block = system_.blocks[site.block];
    for_planes(block, site.tile, [&](Index at, Index /*from*/) {
      for (Index j = at; j < at + site.tile.length && block.part() == moving; ++j) {
        const double move = std::abs(double{far_[j]} - system_.p[j]);
        visit(j, move, move / std::sqrt(block.step_of(j - block.offset)));
      }
    });
  };
  system_.sweep(Both, [&](const Site &site) {
    double largest = 0;
    each_move(site, [&](Index, double, double length) { largest = std::max(largest, length); });
    scalars_.record(site, largest);
  });
  scalars_.take_largest(system_);
  double least = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b)
    least = std::max(least, share * scalars_[b]);
  sums_.gather(system_, moving, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    Sums dropped;
    each_move(site, [&](Index j, double move, double length) {
      const bool stopped = bend_[j] == far_[j];
      if (move == 0 || (length > least && !stopped)) return;
      dropped.pull += std::abs(forces_[j]) * move;
      ++dropped.size;
      far_[j] = system_.p[j];
    });
    T *inside = system_.scratch(site.worker, system_.Out);
    field_.project(
        site, packed(far_ + block.offset, site.tile, system_.scratch(site.worker, system_.Spare)),
        inside);
    for_planes(block, site.tile, [&](Index at, Index from) {
      for (Index j = 0; j < site.tile.length; ++j) {
        const double noise = 1e-6 * least * std::sqrt(block.step_of(at + j - block.offset));
        if (std::abs(inside[from + j] - far_[at + j]) > noise) far_[at + j] = inside[from + j];
      }
    });
    return dropped;
  });
  return sums_.total();
}

// q − p on the moving side, with random weights in [0, 1] unless the seed is 0.
template <class T>
void Ray<T>::draw(const Site &site, Part moving, uint64_t seed, T *out) const {
  const Block<T> &block = system_.blocks[site.block];
  fill_weights(block, site, seed, out);
  for_planes(block, site.tile, [&](Index at, Index from) {
    T *y = out + from;
    for (Index j = 0; j < site.tile.length; ++j) {
      const T weight = seed == 0 ? 1 : std::abs(y[j]) / T(1.75);
      y[j] = block.part() == moving ? weight * (far_[at + j] - system_.p[at + j]) : 0;
    }
  });
}

// If the terms are those of the `whole` ray, a zero shows that it leaves that equation alone.
template <class T>
void Ray<T>::clear_cancelled(const Site &site, const T *terms, T *leftover, bool whole) const {
  for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index from) {
    for_each_entry(site.tile.length, [whole, u = leftover + at, size = terms + from](Index j) {
      const bool cancelled = std::abs(u[j]) <= Demands<T>::cancelling * std::abs(size[j]);
      u[j] = cancelled || (whole && size[j] == 0) ? 0 : u[j];
    });
  });
}

// Whether the forward maps' change along the ray cancels. `resisting` is its size before that.
template <class T>
bool Ray<T>::find_bend(Part moving, double &resisting) {
  forwards_.prepare();
  std::fill_n(bend_, system_.size, T{0});
  for (uint64_t seed = 0; seed < 4; ++seed) {
    const auto visit = [&](const Site &site, const T *change) {
      seed == 0 ? unpack(system_.blocks[site.block], site.tile, change, bend_)
                : clear_cancelled(site, change, bend_, false);
    };
    if (!forwards_.probe([&](const Site &site, T *move) { draw(site, moving, seed, move); },
                         visit)) {
      return false;
    }
    if (seed == 0) resisting = resistance(moving, bend_);
  }
  return resistance(moving, bend_) == 0;
}

template <class T>
bool Ray<T>::leftovers_cancel(Part moving) {
  for (uint64_t seed = 0; resistance(other_than(moving), forces_) != 0; ++seed) {
    if (seed > 4) return false;
    probe_links(
        field_, other_than(moving),
        [&](const Site &site, T *move) { draw(site, moving, seed, move); },
        [&](const Site &site, const T *terms) {
          clear_cancelled(site, terms, forces_, seed == 0);
        });
  }
  return true;
}

template <class T>
bool Ray<T>::holds(Part moving, double step_multiplier, double dropped) {
  const Part other = other_than(moving);
  const T *p = system_.p.data();
  // A step that a bound has stopped, however far off, pulls with almost none of the residual.
  double least = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    if (system_.blocks[b].part() == moving) least += 1e-4 * step_multiplier * residual_[b].gamma_uu;
  }
  // A drift that is far longer than the residual hides the bounds in the rounding of its step.
  const double length = drifting_ == moving ? Demands<T>::drift : 0;
  least += 100 * epsilon_of<T> * length * length * step_multiplier * residual_.progress().gamma_uu;
  system_.forget_products();
  step(other, {p, far_}, 1 / step_multiplier, Demands<T>::projecting);
  const bool bends = std::ranges::any_of(system_.blocks, [&](const Block<T> &block) {
    return block.part() == moving && block.has_forward;
  });
  double pull = add_up_forces(moving, p, nullptr) - dropped, bending = 0;
  if (!(pull > least && pull >= Demands<T>::far * resistance(other, nullptr))) return false;
  if (bends) {
    if (!find_bend(moving, bending)) return false;
    step(other, {p, far_}, 1 / step_multiplier, Demands<T>::projecting);
    pull = add_up_forces(moving, p, bend_) - dropped;
  }
  if (!(pull > least && pull < infinity && pull >= Demands<T>::far * bending)) return false;
  if (!leftovers_cancel(moving)) return false;
  // A short step can vanish in the rounding of an operator's centre, which then looks like a bound.
  step(other, {p, far_}, 1 / std::sqrt(step_multiplier),
       Demands<T>::projecting / std::sqrt(step_multiplier));
  add_up_forces(moving, p, nullptr);
  return leftovers_cancel(moving);
}

template <class T>
bool Ray<T>::proves(Part moving, const double *drift) {
  const auto arrays = borrow_arrays();
  drift_ = drift;
  drifting_ = drift != nullptr ? moving : Both;
  if (drift != nullptr) {  // it gets the length of a step along −u
    const double squares = inclusion_.sum(
        moving, [=](Index j, T gamma) { return std::array{drift[j] * drift[j] / gamma}; })[0];
    if (!(squares > 0)) return false;
    drift_rate_ = Demands<T>::drift * std::sqrt(residual_.progress().gamma_uu / squares);
  }
  for (const double step_multiplier : Demands<T>::multipliers) {
    bool proved = false, finite = false;
    survives([&] {
      finite = false;
      double before = -1;
      for (const double share : Demands<T>::noise) {
        system_.forget_products();
        step(moving, system_.p.data(), 2 * step_multiplier);
        system_.copy(moving, far_, bend_);
        step(moving, system_.p.data(), step_multiplier);
        if (!std::isfinite(resistance(moving, far_))) return;
        const Sums dropped = drop_small_entries(moving, share);
        proved = dropped.size != before && holds(moving, step_multiplier, dropped.pull);
        if (proved) break;
        before = dropped.size;
      }
      finite = true;
    });
    if (finite && proved) store(moving);
    if (finite) return proved;
  }
  return false;
}

template <class T>
void Ray<T>::store(Part moving) {
  T *direction = system_.s.data();
  add_scaled<T>(far_, -1, system_.p.data(), direction, system_.size);
  double share = 0;
  for (const Block<T> &block : system_.blocks) {
    const bool shown = block.part() == moving && block.spec->origin != Origin::Split;
    if (shown && block.counted) share += squared_norm(direction + block.offset, block.size);
  }
  const double length = std::sqrt(system_.reducer.sum(share));
  if (length > 0)
    add_scaled<T>(nullptr, static_cast<T>(1 / length), direction, direction, system_.size);
}

template class Ray<float>;
template class Ray<double>;

}  // namespace rsv
