#include "solver/termination/cost.hpp"

#include <cmath>

namespace rsv {
namespace {

bool has_value(const Term &term) {
  return term.traits().function && term.offered().value && !term.traits().callback;
}

// Rounding may put a point just outside a domain.
double finite_or_zero(double value) { return std::isfinite(value) ? value : 0; }

}  // namespace

template <class T>
Cost<T>::Cost(Field<T> &field, const Residual<T> &residual, ForwardChange<T> &forwards)
    : field_(field), system_(field.system), residual_(residual), forwards_(forwards) {
  system_.reducer.together([&] {
    sums_ = Tally<Sums>(system_);
    rays_ = Tally<Shrinking>(system_);
  });
}

// Σ |y_j p_j| over the entries that a doubled force would move. The others rest on a bound, whose
// force is no part of the objective. This takes the method's own step.
template <class T>
double Cost<T>::work_off_bounds(const Site &site, const T *p, T *y) {
  const Block<T> &block = system_.blocks[site.block];
  const T of_p = block.dual ? 2 : 1, of_y = block.dual ? 1 : 2;
  T *in = field_.input_tile(site);
  const auto each_entry = [&](auto body) {
    for_planes(block, site.tile, [&](Index at, Index from) {
      for (Index j = 0; j < site.tile.length; ++j)
        body(from + j, block.step_of(at + j - block.offset), at + j);
    });
  };
  each_entry([&](Index j, double step, Index /*at*/) {
    in[j] = static_cast<T>(of_p * p[j] + of_y * step * y[j]);
  });
  field_.resolve_once(site, in, y, 1);
  double work = 0;
  each_entry([&](Index j, double step, Index at) {
    const double blur =
        4 * step * expand(residual_.errors[at]) + 8 * epsilon_of<T> * std::abs(in[j]);
    const double force = (in[j] - double{of_p} * p[j]) / (of_y * step);
    if (!(std::abs(y[j] - of_p * p[j]) <= blur)) work += std::abs(force * p[j]);
  });
  return work;
}

// A coupling's g is taken where its multiplier is a subgradient: g(y) = ⟨y, v⟩ − g*(v).
template <class T>
void Cost<T>::record(const Site &site, T *y) {
  const Block<T> &block = system_.blocks[site.block];
  const Term &term = block.backward.term;
  const Index n = site.tile.entries();
  const T *p = packed(system_.p.data() + block.offset, site.tile,
                      system_.scratch(site.worker, system_.Spare));
  Sums sums;
  for_planes(block, site.tile, [&](Index at, Index from) {
    if (block.shift.empty()) return;
    const T *shift = block.shift.data() + (at - block.offset);
    if (!block.dual) sums.value -= dot(shift, p + from, site.tile.length);
    sums.constants += sum_entries(
        site.tile.length, [=](Index j) { return std::abs(double{shift[j]} * p[from + j]); });
  });
  if (!block.backward.kernel ||
      term.traits().side(block.dual ? opposite(term.side) : term.side).indicator) {
    return sums_.record(site, sums);
  }
  if (has_value(term)) {
    const Call<T> call{site.tile, system_.operator_scratch(site.worker)};
    const bool flat = n == 0 || term.offered().indicator;
    const double own = flat ? 0 : block.backward.kernel->value(term.side, call, p);
    sums.value += finite_or_zero(block.dual ? dot(y, p, n) - own : own);
    return sums_.record(site, sums);
  }
  const T *point = block.dual ? y : p, *force = block.dual ? p : y;
  sums.work = sums.bound = sum_entries(n, [=](Index j) { return std::abs(double{y[j]} * p[j]); });
  if (block.gentle) {
    sums.work = work_off_bounds(site, p, y);
  } else {
    T *zero = field_.input_tile(site);
    field_.nearest_zero(site, point, zero, block.dual);
    sums.work = sum_entries(n, [=](Index j) { return force[j] * (double{point[j]} - zero[j]); });
  }
  sums_.record(site, sums);
}

template <class T>
double Cost<T>::forward_values(const Block<T> &block) {
  double sum = 0;
  for (const Action<T> &forward : block.forwards) {
    if (!has_value(forward.term) || block.size == 0 || !block.counted) continue;
    const Call<T> call{forward.term.op->whole(block.size), system_.operator_scratch(0)};
    sum += forward.kernel->value(forward.term.side, call, system_.p.data() + block.offset);
  }
  return finite_or_zero(sum);
}

// A map's work is taken along the ray to p. Where P pushes back, the work of P is a closer guide:
// the ray bends at the edge of the domain, and a stiff map makes much of that.
template <class T>
double Cost<T>::forward_work() {
  constexpr T delta = 1.0 / 1024;
  const auto lacks_value = [](const Block<T> &block) {
    return !std::ranges::all_of(block.forwards, has_value, &Action<T>::term);
  };
  if (!system_.reducer.any(std::ranges::any_of(system_.blocks, lacks_value))) return 0;
  const T *p = system_.p.data(), *q = system_.s.data();
  const auto shrink = [&](const Site &site, T *move) {
    for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index from) {
      add_scaled<T>(nullptr, -delta, p + at, move + from, site.tile.length);
    });
  };
  const auto add = [&](const Site &site, const T *change) {
    Shrinking ray;
    for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index from) {
      const auto [work, move] = sum_each(site.tile.length, [=](Index j) {
        const double step = (double{q[at + j]} - p[at + j]) / delta;
        return std::array{std::abs(step * change[from + j]) / delta, step * step};
      });
      ray = {ray.work + work, ray.move + move};
    });
    rays_.record(site, lacks_value(system_.blocks[site.block]) ? ray : Shrinking{});
  };
  if (!forwards_.probe(shrink, add)) return 0;
  rays_.add_up(system_, Both);
  double sum = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    // On a simplex the projection undoes most of the move.
    if (!system_.blocks[b].has_forward || rays_[b].move < 1e-2 * residual_[b].pp) continue;
    const double pushback = std::abs(residual_[b].ap);
    sum += pushback > 0 ? std::min(pushback, rays_[b].work) : rays_[b].work;
  }
  return finite_or_zero(sum);
}

template <class T>
double Cost<T>::total() {
  sums_.add_up(system_, Both);
  double value = sums_.total().value, work = 0, parts = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    work += lesser(sums_[b].bound, std::abs(sums_[b].work));
    parts += std::abs(sums_[b].value) + (system_.blocks[b].dual ? 0 : sums_[b].constants);
  }
  double forwards = 0;
  if (forwards_.needed()) {
    double share = 0;
    for (const Block<T> &block : system_.blocks) share += forward_values(block);
    value += system_.reducer.sum(share);
    forwards = forward_work();
  }
  // Parts that cancel exactly are still an objective.
  return std::max(std::abs(value + work), epsilon_of<T> * parts) + forwards;
}

template class Cost<float>;
template class Cost<double>;

}  // namespace rsv
