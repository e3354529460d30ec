#include "solver/termination/entry_errors.hpp"

#include "core/simd.hpp"
#include "solver/engine/probe.hpp"

namespace rsv {
namespace {

// What is left of an error beyond the rounding of the force y.
template <class T>
double beyond_rounding(double error, T y) {
  const double rest = error - 16 * epsilon_of<T> * std::abs(y);
  return rest < infinity ? greater(rest, 0.0) : 0;
}

}  // namespace

template <class T>
EntryErrors<T>::EntryErrors(Field<T> &field, Residual<T> &residual)
    : field_(field), system_(field.system), residual_(residual) {
  system_.reducer.together([&] {
    violations_ = Buffer<Coarse>(system_.size);
    violated_ = Buffer<uint8_t>(system_.schedule.tiles());
    costs_ = Tally<double>(system_);
    for (const Block<T> &block : system_.blocks) {
      counts_.push_back(block.counted ? static_cast<double>(block.size) : 0);
    }
  });
  system_.reducer.sum(counts_);
}

// An error b in a resolvent moves a by b/γ, and Q p by at most as much again. And Moreau's identity
// gives a multiplier only to the rounding of the resolvent's input, a loose row's slack aside.
template <class T>
double EntryErrors<T>::hidden(Index b) const {
  const Block<T> &block = system_.blocks[b];
  double error = 2 * block.resolvent_accuracy / block.step + block.forward_accuracy;
  for (const Edge<T> &edge : block.edges) {
    const Block<T> &source = system_.blocks[edge.source];
    if (!source.by_moreau) continue;
    const double squares =
        std::min(residual_[edge.source].aa, edge.gain * edge.gain * residual_[b].pp);
    const double input = std::sqrt(squares / std::max(counts_[b], 1.0));
    error += edge.gain * source.step * epsilon_of<T> / 2 * input;
  }
  return error;
}

template <class T>
double EntryErrors<T>::bound(Index b) const {
  return std::sqrt(residual_[b].uu) + residual_.rounding(b) + hidden(b);
}

// visit(position in the system's arrays, position in the tile, |q_j − p_j|, its step), for the
// result q of a longer step from p.
template <class T>
template <class F>
void EntryErrors<T>::long_step(const Site &site, const T *y, double step_multiplier, F visit) {
  const Block<T> &block = system_.blocks[site.block];
  const T *p = system_.p.data();
  T *s = field_.input_tile(site), *q = system_.scratch(site.worker, system_.Spare);
  const auto each_entry = [&](auto body) {
    for_planes(block, site.tile, [&](Index at, Index from) {
      for (Index j = 0; j < site.tile.length; ++j) {
        body(at + j, from + j, step_multiplier * block.step_of(at + j - block.offset));
      }
    });
  };
  each_entry([&](Index at, Index j, double step) { s[j] = static_cast<T>(p[at] + step * y[j]); });
  field_.resolve_once(site, s, q, step_multiplier);
  each_entry(
      [&](Index at, Index j, double step) { visit(at, j, std::abs(double{q[j]} - p[at]), step); });
}

// A step can vanish in the rounding of an operator's own data, such as its centre, and leave u = 0.
// Its forward map shows the true error, and a longer step a lower bound. Sets and norms need
// neither.
template <class T>
void EntryErrors<T>::look_behind_rounding(const Site &site, const T *y) {
  const Block<T> &block = system_.blocks[site.block];
  const Term &term = block.backward.term;
  if (term.traits().direct.indicator || term.traits().inverse.indicator) return;
  const auto raise = [y, errors = residual_.errors.data()](Index at, Index j, double error) {
    errors[at] = greater(errors[at], rounded_down(beyond_rounding(error, y[j]) / 2));
  };
  if (!term.offered().forward || term.traits().callback) {
    return long_step(site, y, 1 / epsilon_of<T>, [&](Index at, Index j, double move, double step) {
      raise(at, j, move / step);
    });
  }
  if (site.tile.entries() == 0) return;
  T *a = field_.input_tile(site), *spare = system_.scratch(site.worker, system_.Spare);
  block.backward.kernel->forward(term.side, {site.tile, system_.operator_scratch(site.worker)},
                                 packed(system_.p.data() + block.offset, site.tile, spare), a);
  for_planes(block, site.tile, [&](Index at, Index from) {
    for_each_entry(site.tile.length,
                   [=](Index j) { raise(at + j, from + j, std::abs(a[from + j] - y[from + j])); });
  });
}

// How far each entry of y is from the domain of B. Where no short step can tell, all of the error
// counts for a set, and none for anything else.
template <class T>
void EntryErrors<T>::find_violations(const Site &site, const T *y) {
  const Block<T> &block = system_.blocks[site.block];
  const SideTraits &B = block.backward.term.traits().side(opposite(block.backward.term.side));
  const bool known = !block.gentle && !block.inexact_backward;
  if (B.forward || (!known && !B.indicator)) return;
  T *nearest = field_.input_tile(site);
  if (known) field_.project(site, y, nearest, true);
  if (known && std::equal(y, y + site.tile.entries(), nearest)) return;
  violated_[site.number] = 1;
  for_planes(block, site.tile, [&](Index at, Index from) {
    const Coarse *errors = residual_.errors.data() + at;
    Coarse *out = violations_.data() + at;
    if (!known) return void(std::copy_n(errors, site.tile.length, out));
    for_each_entry(site.tile.length, [=](Index j) {
      const double distance = std::abs(y[from + j] - nearest[from + j]);
      out[j] = rounded_up(lesser(expand(errors[j]), distance));
    });
  });
}

// A set's bounds can vanish in the rounding of a huge multiplier, which then holds a slack row.
template <class T>
void EntryErrors<T>::find_hidden_slack(const Site &site, const T *y) {
  const bool found = std::exchange(violated_[site.number], 1) != 0;
  long_step(site, y, 1 / epsilon_of<T>, [&](Index at, Index j, double move, double step) {
    const Coarse slack =
        rounded_down(beyond_rounding(beyond_rounding(move, system_.p[at]) / step, y[j]));
    violations_[at] = found ? greater(violations_[at], slack) : slack;
  });
}

template <class T>
void EntryErrors<T>::examine(const Site &site, const T *y) {
  const Block<T> &block = system_.blocks[site.block];
  violated_[site.number] = 0;
  if (!block.backward.kernel) return;
  const bool probed = !block.gentle && !block.inexact_backward;
  if (probed) look_behind_rounding(site, y);
  if (block.dual) find_violations(site, y);
  const bool blurred =
      residual_.rounding(site.block) > std::sqrt(epsilon_of<T> * residual_[site.block].aa);
  if (probed && block.constraint && blurred) find_hidden_slack(site, y);
}

// The step would let the errors cost ten times what is allowed, unless the function's slope stops
// it.
template <class T>
void EntryErrors<T>::find_unweighed_costs(double allowed, FunctionRef<bool(Index)> matters) {
  static constexpr double longest = std::is_same_v<T, float> ? 1e20 : 1e60;
  const auto is_open = [&](Index b) {
    const Block<T> &block = system_.blocks[b];
    return block.dual && block.backward.kernel && !block.gentle && !block.inexact_backward &&
           matters(b) && !block.constraint &&
           std::sqrt(residual_[b].uu) > 10 * residual_.rounding(b);
  };
  bool any = false;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) any = any || is_open(b);
  found_costs_ =
      system_.reducer.any(any) && survives([&] {
        system_.forget_products();
        field_.prepare(Dual, system_.p.data());
        costs_.gather(system_, Dual, [&](const Site &site) {
          if (!is_open(site.block)) return 0.0;
          T *y = system_.scratch(site.worker, system_.Out);
          field_.evaluate(site, system_.p.data(), y);
          add_scaled<T>(nullptr, -1, y, y, site.tile.entries());
          const Coarse *violation = violations(site.number);
          const double step_multiplier =
              std::min(10 * allowed / residual_[site.block].gamma_uu, longest);
          double cost = 0;
          long_step(site, y, step_multiplier, [&](Index at, Index j, double move, double /*step*/) {
            const double error = beyond_rounding(expand(residual_.errors[at]), y[j]);
            if (violation == nullptr || 16 * expand(violation[at]) <= error) cost += error * move;
          });
          return cost;
        });
      });
}

template class EntryErrors<float>;
template class EntryErrors<double>;

}  // namespace rsv
