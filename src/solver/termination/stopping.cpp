#include "solver/termination/stopping.hpp"

#include <cmath>

namespace rsv {
namespace {

constexpr int checks_to_stall = 20;
constexpr Index first_refresh = 256;  // a first estimate can be far too high

double quotient(double a, double b) { return a == 0 ? 0 : a / b; }

}  // namespace

template <class T>
Stopping<T>::Stopping(Field<T> &field, Residual<T> &residual, const Options &options)
    : system_(field.system),
      residual_(residual),
      options_(options),
      inspection_(field, residual),
      vanishing_(field, residual) {
  system_.reducer.together([&] {
    states_.resize(system_.blocks.size());
    moduli_.resize(system_.blocks.size());
  });
}

template <class T>
void Stopping<T>::begin(bool changed) {
  residual_.keeps_errors = options_.tolerance > 0 || options_.gap_tolerance > 0;
  not_before_ = 0;
  stalled_checks_ = 0;
  laggard_ = {};
  if (!changed) return;
  std::ranges::fill(states_, State{});
  vanishing_.start_afresh();
}

template <class T>
void Stopping<T>::change_method() {
  for (Index b = 0; b < std::ssize(moduli_); ++b) {
    const Action<T> &backward = system_.blocks[b].backward;
    moduli_[b] = backward.kernel ? backward.term.offered().modulus : 0;
  }
  system_.reducer.max(moduli_);
  calibrated_ = false;
  stalled_checks_ = 0;
  not_before_ = 0;
  stale_from_ = first_refresh;
  stale_below_ = 0;
}

// The block with the largest share of the weighted error answers for all of it.
template <class T>
double Stopping<T>::combine() {
  double sum = 0, largest = 0, worst = 0;
  for (const State &state : states_) {
    sum += std::min(state.found.weighted, 1.0);
    largest = std::max(largest, std::min(state.found.weighted, 1.0));
  }
  for (Index b = 0; b < std::ssize(states_); ++b) {
    State &state = states_[b];
    const double weighted = sum * quotient(std::min(state.found.weighted, 1.0), largest);
    state.error = std::min(std::max(state.found.entry, weighted), 1.0);
    worst = std::max(worst, state.error);
  }
  return worst;
}

template <class T>
double Stopping<T>::weighted_error(Index b) const {
  return lesser(residual_[b].weighted, residual_[b].uu / moduli_[b]);
}

// Errors are taken to fall in proportion. Before the first inspection, norms stand in for the
// terms.
template <class T>
void Stopping<T>::estimate() {
  double work = 0;
  for (Index b = 0; b < std::ssize(states_); ++b) {
    const Block<T> &block = system_.blocks[b];
    const double size = std::sqrt(residual_[b].pp);
    double terms = (block.forward_gain + moduli_[b]) * size;
    for (const Edge<T> &edge : block.edges)
      terms += edge.gain * std::sqrt(residual_[edge.source].pp);
    states_[b].scale = std::max(terms, std::sqrt(residual_[b].aa));
    work += states_[b].scale * size;
  }
  for (Index b = 0; b < std::ssize(states_); ++b) {
    State &state = states_[b];
    const double granted = system_.blocks[b].dual ? 1 : inspection_.allowance();
    if (!calibrated_)
      state.rates = {1 / (inspection_.allowance() * state.scale), 1 / (granted * work)};
    const double bound = inspection_.error_bound(b), weighted = weighted_error(b);
    state.found = {bound == 0 ? 0 : bound * state.rates.entry,
                   weighted == 0 ? 0 : weighted * state.rates.weighted};
    if (bound <= options_.absolute_tolerance) state.found = {};
  }
}

template <class T>
bool Stopping<T>::inspect(double tolerance, bool without_forces) {
  return inspection_.run({tolerance, options_.absolute_tolerance, without_forces});
}

template <class T>
void Stopping<T>::adopt_findings() {
  for (Index b = 0; b < std::ssize(states_); ++b) states_[b].found = inspection_[b];
  combine();
}

template <class T>
void Stopping<T>::calibrate(Index iteration) {
  double worst = 0;
  for (Index b = 0; b < std::ssize(states_); ++b) {
    State &state = states_[b];
    state.rates = {quotient(state.found.entry, inspection_.error_bound(b)),
                   quotient(std::min(state.found.weighted, 1.0), weighted_error(b))};
    worst = std::max(worst, state.error);
  }
  calibrated_ = true;
  stale_from_ = 2 * iteration + 16;
  stale_below_ = worst / 100;
}

template <class T>
void Stopping<T>::find_laggard() {
  double worst = -1;
  for (Index b = 0; b < std::ssize(states_); ++b) {
    const Finding found = inspection_[b];
    const double error = std::max(found.entry, std::min(found.weighted, 1.0));
    if (error > std::exchange(worst, std::max(worst, error))) laggard_.block = b;
  }
  const Finding found = inspection_[laggard_.block];
  laggard_.entry =
      inspection_.worst_entry(laggard_.block, found.entry < std::min(found.weighted, 1.0));
}

template <class T>
Laggard Stopping<T>::laggard() {
  if (laggard_.block < 0 && !offered_ && options_.tolerance > 0 && !inspect(options_.tolerance)) {
    adopt_findings();
    find_laggard();
  }
  return laggard_;
}

template <class T>
auto Stopping<T>::judge(Index iteration, bool scheduled, bool final) -> Verdict {
  estimate();
  const double estimated = combine();
  faded_ = 0;
  offered_ = false;
  laggard_ = {};
  if (options_.tolerance == 0) return Continue;
  faded_ = vanishing_.faded(iteration, options_.tolerance, scheduled, final);

  bool stuck = scheduled;
  for (Index b = 0; b < std::ssize(states_); ++b) {
    stuck = stuck && inspection_.error_bound(b) <= 5 * residual_.rounding(b);
  }
  if (scheduled) stalled_checks_ = stuck ? stalled_checks_ + 1 : 0;
  const bool stalled = stalled_checks_ >= checks_to_stall;
  const bool promising = estimated <= options_.tolerance && (scheduled || iteration >= not_before_);
  const bool stale = scheduled && (iteration >= stale_from_ || estimated < stale_below_);
  if (!final && !stuck && !promising && !stale) return Continue;

  const bool passed = inspect(options_.tolerance);
  adopt_findings();
  if (scheduled) calibrate(iteration);
  not_before_ = iteration + iteration / 8;
  if (passed) return Converged;
  if (final || stalled) find_laggard();
  return stalled ? Stalled : Continue;
}

template <class T>
bool Stopping<T>::within(double tolerance) {
  const auto passes = [&](const State &state) { return state.error <= tolerance; };
  return std::ranges::all_of(states_, passes) && inspect(tolerance);
}

template <class T>
bool Stopping<T>::passes_without_faded() {
  if (faded_ == 0) return false;
  offered_ = true;
  return vanishing_.offer(static_cast<Part>(faded_), [&] {
    const bool passed = inspect(options_.tolerance, (faded_ & Dual) != 0);
    // Beside terms that vanish, every error is large. What lags here says more.
    passed ? adopt_findings() : find_laggard();
    return passed;
  });
}

template class Stopping<float>;
template class Stopping<double>;

}  // namespace rsv
