#include "solver/stopping.hpp"

#include <cmath>

namespace rsv {

template <class T>
Stopping<T>::Stopping(Field<T> &field, Residual<T> &residual, const Options &options)
    : system_(field.system), residual_(residual), options_(options), probe_(field, residual) {
  system_.reducer.together([&] { states_.resize(system_.blocks.size()); });
}

template <class T>
void Stopping<T>::begin(bool changed) {
  residual_.guard = std::sqrt(std::max(options_.tolerance, options_.gap_tolerance));
  next_probe_ = 0;
  stalled_checks_ = 0;
  if (!changed) return;
  std::ranges::fill(states_, State{});
  // From zero, the run itself shows the size of the data; from a warm start it has to be probed.
  const bool warm = system_.reducer.any(squared_norm(system_.w.data(), system_.size) > 0);
  next_refresh_ = warm ? 0 : std::numeric_limits<Index>::max();
}

template <class T>
void Stopping<T>::change_gains() {
  for (State &state : states_) state.correction = 1;
  next_probe_ = 0;
  next_refresh_ = 0;
}

template <class T>
void Stopping<T>::rate(Index b) {
  const Block<T> &block = system_.blocks[b];
  const ResidualSums sums = residual_[b];
  State &state = states_[b];
  state.guessed_terms = block.forward_gain * std::sqrt(sums.pp);
  double rounding = residual_.rounding(b);
  for (const Edge<T> &edge : block.edges) {
    state.guessed_terms += edge.gain * std::sqrt(residual_[edge.source].pp);
    // Moreau's identity gives a multiplier only to the rounding of the resolvent's input.
    const Block<T> &source = system_.blocks[edge.source];
    if (source.by_moreau) rounding += edge.gain * source.step * residual_.rounding(edge.source);
  }
  const double terms = std::min(state.correction * state.guessed_terms, state.cap);
  state.scale = std::max({std::sqrt(sums.aa), block.shift_norm, terms});
  if (block.shift_norm > 0 && options_.tolerance > 0) {
    // However large the terms, a move as large as z or r is no small one, unless rounding forces
    // it.
    const double attainable = 100 * epsilon_of<T> / options_.tolerance * state.scale;
    state.scale = std::min(state.scale, std::max(100 * block.shift_norm, attainable));
  }
  state.peak = std::max(state.peak, state.scale);

  // An error b in a resolvent moves a by b/γ, and Q p by at most as much again.
  const double inexactness = 2 * block.resolvent_accuracy / block.step + block.forward_accuracy;
  const double u = std::sqrt(sums.uu);
  const double bound = u + rounding + inexactness;
  state.at_rounding = u + inexactness <= 4 * rounding;
  state.error = bound == 0 ? 0 : bound / state.scale;

  // Where every term tends to zero, so does the scale. The data's size stands in for it, on
  // stricter terms: the error must be far below it, and be seen to fall, as a slow drift would not.
  const double data = state.origin > 0 ? state.origin : state.peak;
  const bool vanished = block.shift_norm == 0 && state.scale <= options_.tolerance * data;
  if (!vanished) state.first_vanished = -1;
  if (vanished && state.first_vanished < 0) state.first_vanished = u;
  if (vanished && state.at_rounding) {
    state.error = std::min(state.error, bound / data);
  } else if (vanished && u <= 0.1 * state.first_vanished) {
    state.error = std::min(state.error, bound / (residual_.guard * data));
  }
  // Without data there is no unit, and nothing is left to gain below rounding.
  if (state.origin <= 0 && block.shift_norm == 0 && state.at_rounding) {
    state.error = std::min(state.error, epsilon_of<T>);
  }
  if (bound <= options_.absolute_tolerance) {
    state.error = std::min(state.error, options_.tolerance);
    state.hides_entry = false;
  }
}

template <class T>
bool Stopping<T>::rate_all() {
  for (Index b = 0; b < std::ssize(states_); ++b) rate(b);
  return std::ranges::all_of(states_,
                             [&](const State &state) { return state.error <= options_.tolerance; });
}

template <class T>
void Stopping<T>::look_closer() {
  probe_.run();
  for (Index b = 0; b < std::ssize(states_); ++b) {
    const TermSizes &sizes = probe_[b];
    State &state = states_[b];
    if (state.guessed_terms > 0) state.correction = sizes.terms / state.guessed_terms;
    state.origin = std::max(sizes.own_data, sizes.linked_data);
    // Iterates that are huge and cancel must not hide the block's own data, unless that is
    // negligible beside the others'.
    const double negligible = (std::is_same_v<T, float> ? 1e-2 : 1e-5) * sizes.linked_data;
    state.cap = sizes.own_data > 0 ? std::max(10 * sizes.own_data, negligible) : infinity;
    state.hides_entry = sizes.failing_entries > 0;
  }
}

template <class T>
auto Stopping<T>::judge(Index iteration, bool final) -> Verdict {
  const bool promising = rate_all();
  if (options_.tolerance == 0) return Continue;
  const bool stuck = std::ranges::all_of(states_, &State::at_rounding);
  if (!final && !stuck && iteration < next_refresh_ && (!promising || iteration < next_probe_)) {
    return Continue;
  }
  look_closer();
  const bool small = rate_all();
  const bool hidden = std::ranges::any_of(states_, &State::hides_entry);
  if (small && !hidden) return Converged;
  for (State &state : states_) {
    if (state.hides_entry && small) state.error = std::max(state.error, residual_.guard);
  }
  next_probe_ = small ? iteration + iteration / 8 : 0;
  next_refresh_ = 2 * iteration + 16;
  stalled_checks_ = stuck ? stalled_checks_ + 1 : 0;
  return stalled_checks_ >= 20 ? Stalled : Continue;
}

template <class T>
bool Stopping<T>::within(double tolerance) {
  const auto all_within = [&] {
    return std::ranges::all_of(states_,
                               [&](const State &state) { return state.error <= tolerance; });
  };
  if (!all_within()) return false;
  look_closer();
  rate_all();
  return all_within() && std::ranges::none_of(states_, &State::hides_entry);
}

template class Stopping<float>;
template class Stopping<double>;

}  // namespace rsv
