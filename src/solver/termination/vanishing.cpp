#include "solver/termination/vanishing.hpp"

#include <cmath>

#include "core/simd.hpp"
#include "solver/engine/domain.hpp"
#include "solver/engine/probe.hpp"

namespace rsv {
namespace {

// A step this short finds the element of P 0 that suits best, and one as long the nearest zero of
// P.
template <class T>
constexpr double tiny = std::is_same_v<T, float> ? 1e-18 : 1e-48;

// What the short step leaves of a zero is far below the entry's last value, and a bound is not.
template <class T>
bool is_residue(T value, T before) {
  return std::abs(value) <= (before == 0 ? std::sqrt(tiny<T>) : epsilon_of<T> * std::abs(before));
}

}  // namespace

template <class T>
Vanishing<T>::Vanishing(Field<T> &field, Residual<T> &residual)
    : field_(field), system_(field.system), residual_(residual) {
  system_.reducer.together([&] {
    steps_.resize(system_.blocks.size());
    unforced_.resize(system_.blocks.size());
    moves_ = Tally<double>(system_);
  });
}

template <class T>
unsigned Vanishing<T>::faded(Index iteration, double tolerance, bool scheduled, bool final) {
  std::array<double, 2> squares{}, in_metric{};
  bool coupled = false;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const Block<T> &block = system_.blocks[b];
    squares[block.part() - 1] += residual_[b].pp;
    in_metric[block.part() - 1] += residual_[b].gamma_pp;
    coupled = coupled || block.dual;
  }
  for (Index b = 0; b < std::ssize(system_.blocks) && !coupled; ++b) {
    if (!system_.blocks[b].has_forward) squares[1] += residual_[b].aa;
  }
  // One side of a cold start is still zero after the first step.
  const bool moving = residual_.progress().gamma_uu > tolerance * (in_metric[0] + in_metric[1]);
  if (iteration == 1 && moving && !final) return 0;
  unsigned sides = 0;
  bool due = final;
  for (const int side : {0, 1}) {
    if (scheduled) peak_[side].squares = std::max(peak_[side].squares, squares[side]);
    const bool noise =
        coupled && in_metric[side] <= 1e4 * tolerance * epsilon_of<T> * in_metric[1 - side];
    if (squares[side] > tolerance * peak_[side].squares && !noise) continue;
    if (side == 1 && !coupled && std::ranges::all_of(system_.blocks, &Block<T>::has_forward))
      continue;
    sides |= side + 1;
    if (!scheduled) continue;
    if (squares[side] >= next_[side].squares && iteration < next_[side].iteration) continue;
    next_[side] = {squares[side] / 100, iteration + iteration / 2};
    due = true;
  }
  return due ? sides : 0;
}

// Nothing but P acts on the block, once the multipliers are zero.
template <class T>
bool Vanishing<T>::is_unforced(const Block<T> &block, Part zeroed) {
  const bool shifted = squared_norm(block.shift.data(), block.shift.size()) > 0;
  return zeroed == Dual && !block.dual && !block.has_forward && !block.gentle &&
         !system_.reducer.any(shifted);
}

// One step on a side, which leaves s and p. Returns false if an unforced block has no zero near.
template <class T>
bool Vanishing<T>::resolve_side(Part side, Part zeroed) {
  const T *p = system_.p.data();
  field_.prepare(side, p);
  field_.count_resolvents(side);
  moves_.gather(system_, side, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    const Index n = site.tile.entries();
    T *s = field_.input_tile(site), *q = system_.scratch(site.worker, system_.Out);
    field_.step(site, p, field_.view(site, p), {s, site.tile.length});
    field_.resolve(site, s, q);
    const double move =
        sum_entries(n, [=](Index j) { return double{q[j] - s[j]} * (q[j] - s[j]); });
    // After a usual step, a multiplier's a is still in P 0 if B is a set, and near it otherwise.
    for_planes(block, site.tile, [&](Index at, Index from) {
      for (Index j = 0; j < site.tile.length && (side & zeroed) != 0; ++j) {
        if (!(block.gentle && block.dual) && !is_residue(q[from + j], saved_[at + j])) continue;
        s[from + j] -= std::exchange(q[from + j], 0);
      }
    });
    field_.keep(site, s, q);
    return unforced_[site.block] != 0 ? move - residual_[site.block].pp / block.tiling.count : 0.0;
  });
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    if (system_.blocks[b].part() == side && !(moves_[b] <= 0)) return false;
  }
  return true;
}

template <class T>
bool Vanishing<T>::stays_at_zero(Index b) {
  const Block<T> &block = system_.blocks[b];
  T *p = system_.p.data() + block.offset;
  project_block(field_, b, system_.p.data());
  const auto stays = [&](T value, T before) {
    return block.confined ? value == 0 : is_residue(value, before);
  };
  return system_.reducer.all(std::equal(p, p + block.size, saved_.get() + block.offset, stays));
}

template <class T>
void Vanishing<T>::restore_steps() {
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    system_.blocks[b].step = steps_[b].step;
    system_.blocks[b].resolvent_accuracy = steps_[b].accuracy;
  }
}

template <class T>
bool Vanishing<T>::measure_candidate(Part zeroed) {
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    Block<T> &block = system_.blocks[b];
    const bool zero = (block.part() & zeroed) != 0;
    block.step = steps_[b].step;
    if (zero) std::fill_n(system_.p.data() + block.offset, block.size, T{0});
    // A forward map is not asked for its value outside the domain.
    if (zero && block.has_forward && !block.dual && !block.gentle && !stays_at_zero(b))
      return false;
    if (block.gentle) continue;
    block.step *= zero ? tiny<T> : unforced_[b] != 0 ? 1 / tiny<T> : 1;
    block.resolvent_accuracy = steps_[b].accuracy * (zero && block.dual ? tiny<T> : 1);
  }
  system_.forget_products();
  for (const Part side : zeroed == Primal ? std::array{Dual, Primal} : std::array{Primal, Dual}) {
    if (!resolve_side(side, zeroed)) return false;
  }
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    if (unforced_[b] != 0) system_.blocks[b].step = infinity;  // so a = 0
  }
  residual_.measure();
  restore_steps();
  return true;
}

template <class T>
bool Vanishing<T>::offer(Part zeroed, FunctionRef<bool()> accept) {
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const Block<T> &block = system_.blocks[b];
    steps_[b] = {block.step, block.resolvent_accuracy};
    unforced_[b] = is_unforced(block, zeroed) ? 1 : 0;
  }
  saved_ = system_.spare.lease();
  system_.copy(Both, system_.p.data(), saved_.get());
  bool accepted = false;
  const auto restore = [&] {
    restore_steps();
    if (!accepted) system_.copy(Both, saved_.get(), system_.p.data());
    saved_.reset();
    system_.forget_products();
  };
  try {
    bool measured = false;
    survives([&] {
      system_.copy(Both, saved_.get(), system_.p.data());
      measured = measure_candidate(zeroed);
    });
    accepted = measured && accept();
  } catch (...) {
    accepted = false;
    restore();
    throw;
  }
  restore();
  return accepted;
}

template class Vanishing<float>;
template class Vanishing<double>;

}  // namespace rsv
