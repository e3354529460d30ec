#include "solver/steps/balance.hpp"

#include <cmath>

#include "core/simd.hpp"

#include "solver/engine/domain.hpp"
#include "solver/steps/equilibration.hpp"

namespace rsv {

template <class T>
Balance<T>::Balance(const Engine<T> &engine) : engine_(engine), system_(engine.system) {
  equilibrate(engine.field);
  system_.reducer.together([&] {
    distances_ = Tally<double>(system_);
    for (Block<T> &block : system_.blocks) {
      if (block.has_forward) block.damped = Buffer<T>(block.metric.data(), block.metric.size());
    }
    damped_.resize(system_.blocks.size());
    for (auto *by_link : {&gains_.link, &narrowed_, &applied_})
      by_link->reserve(system_.kernels.size());
    for (auto *by_block : {&gains_.forward, &plain_, &first_constants_, &sizes_, &steps_}) {
      by_block->reserve(system_.blocks.size());
    }
  });
  for (Index b = 0; b < std::ssize(damped_); ++b) {
    // In a user's metric, a constant that has to be found is found in that metric.
    Block<T> &block = system_.blocks[b];
    if (system_.reducer.any(!block.given_metric.empty()) && needs_search(system_, block))
      block.damped = {};
    damped_[b] = system_.reducer.any(!block.damped.empty());
  }
  find_gains();
}

template <class T>
void Balance<T>::find_gains() {
  for (Index link = 0; link < std::ssize(system_.kernels); ++link) {
    gains_.link.push_back(scaled_link_norm(engine_.field, link));
  }
  for (Block<T> &block : system_.blocks) {
    const ForwardGain gain = forward_gain(system_, block, false);
    plain_.push_back(gain.plain);
    gains_.forward.push_back(gain.scaled + gain.plain);
    block.forward_gain = gains_.forward.back();
    for (Edge<T> &edge : block.edges) edge.gain = gains_.link[edge.link];
  }
}

template <class T>
void Balance<T>::set_constant(Index b, double constant) {
  system_.blocks[b].forward_gain = (gains_.forward[b] - plain_[b]) + constant;
  plain_[b] = constant;
}

// The line search keeps the steps safe; this only has to put the blocks in proportion.
template <class T>
void Balance<T>::estimate_unknown_constants() {
  GraphProbe<T> probe(engine_.field);
  bool estimated = false;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    if (!needs_search(system_, system_.blocks[b])) continue;
    set_constant(b, probe.lipschitz(b, system_.w.data(), 1e-2 * first_.size[b]));
    estimated = true;
  }
  if (estimated) first_ = guess_sizes(engine_.field, gains_);
}

// A constant that is only local may change by many decades on the way. The renewals are finitely
// many, so the metric still converges.
template <class T>
bool Balance<T>::renew_constants() {
  if (renewals_ >= balance::most_renewals) return false;
  GraphProbe<T> probe(engine_.field);
  double change = 1;
  bool renewed = false;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const ResidualSums sums = engine_.residual[b];
    if (!needs_search(system_, system_.blocks[b])) continue;
    const double distance = std::max(std::sqrt(sums.dd * system_.blocks[b].step),
                                     std::sqrt(epsilon_of<T> * 1e2 * sums.pp));
    const double seen = probe.lipschitz(b, system_.p.data(), distance);
    if (seen == 0 || (std::max(seen / plain_[b], plain_[b] / seen) < balance::stale_constant))
      continue;
    set_constant(b, std::max(seen, 1e-4 * plain_[b]));
    change = std::max(change,
                      std::max(plain_[b] / first_constants_[b], first_constants_[b] / plain_[b]));
    steps_[b] = 0;
    renewed = true;
  }
  if (change > balance::stale_sizes) {  // the sizes were guessed from forces that no longer act
    system_.copy(Both, system_.p.data(), system_.w.data());
    guess(false);
  }
  renewals_ += renewed ? 1 : 0;
  return renewed;
}

template <class T>
bool Balance<T>::raise_constants() {
  GraphProbe<T> probe(engine_.field);
  confine(engine_.field, system_.w.data());
  bool raised = false;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    Block<T> &block = system_.blocks[b];
    const auto stated = [](const Action<T> &forward) { return forward.term.matrix() == nullptr; };
    if (!system_.reducer.all(std::ranges::all_of(block.forwards, stated)) || !block.has_forward)
      continue;
    const double seen = probe.lipschitz(b, system_.w.data(), 1e-2 * first_.size[b]);
    if (seen <= 1.1 * gains_.forward[b]) continue;
    block.forward_gain = gains_.forward[b] = plain_[b] = 1.3 * seen;
    steps_[b] = 0;
    raised = true;
  }
  return raised;
}

template <class T>
double Balance<T>::link_rate(Index b) const {
  double rate = 0;
  for (const Edge<T> &edge : system_.blocks[b].edges) {
    rate += narrowed_[edge.link] * sizes_[edge.source] / sizes_[b];
  }
  return rate;
}

// A block whose P has the modulus m loses a quarter of its error in a step of 1/(3m). A longer
// one gains it little, and shortens those of its neighbours.
template <class T>
void Balance<T>::shorten_strongly_monotone() {
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const Term &term = system_.blocks[b].backward.term;
    const double modulus = system_.reducer.max(term.op ? term.offered().modulus : 0);
    const double rate = link_rate(b) / 3;
    if (rate > 0 && rate < modulus) sizes_[b] *= std::max(rate / modulus, 1e-2);
  }
}

template <class T>
void Balance<T>::guess(bool of_constants) {
  for (Block<T> &block : system_.blocks) {
    block.step = 1;
    std::copy_n(block.metric.data(), block.damped.size(), block.damped.data());
  }
  first_ = guess_sizes(engine_.field, gains_);
  if (of_constants) estimate_unknown_constants();
  first_constants_ = plain_;
  sizes_ = first_.size;
  narrowed_ = gains_.link;
  may_narrow_ = true;
  shorten_strongly_monotone();
  steps_.assign(sizes_.size(), 0);
}

template <class T>
void Balance<T>::start(double step_multiplier) {
  guess(true);
  updates_ = renewals_ = 0;
  apply(step_multiplier);
}

// Entry j gets the step 1 / (1/(γ m_j) + μ).
template <class T>
void Balance<T>::damp(Block<T> &block, double step, double plain_gain) {
  for_each_entry(block.damped.size(), [damped = block.damped.data(), metric = block.metric.data(),
                                       rate = static_cast<T>(step * plain_gain)](Index j) {
    damped[j] = metric[j] / (1 + rate * metric[j]);
  });
}

template <class T>
void Balance<T>::narrow(Index link, double norm) {
  narrowed_[link] =
      std::clamp(norm, gains_.link[link] / working_set::most_narrowing, gains_.link[link]);
}

// The estimates have a margin of about 5%.
template <class T>
bool Balance<T>::outgrown() const {
  return !std::ranges::equal(narrowed_, applied_,
                             [](double now, double then) { return now <= 1.02 * then; });
}

template <class T>
bool Balance<T>::stop_narrowing() {
  if (!narrowed()) return false;
  narrowed_ = gains_.link;
  may_narrow_ = false;
  return true;
}

template <class T>
void Balance<T>::apply(double step_multiplier) {
  applied_ = narrowed_;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    Block<T> &block = system_.blocks[b];
    double rate = link_rate(b) + gains_.forward[b] - plain_[b];
    if (rate + plain_[b] == 0) {  // the proximal point method, which gains from ever longer steps
      const double natural = first_.force[b] > 0 ? first_.force[b] / first_.size[b] : 1;
      rate = natural / std::pow(4, static_cast<double>(std::min<Index>(updates_, 10)));
    }
    const bool per_entry = damped_[b] && rate > 0;
    const double step = 1 / (per_entry ? rate : rate + plain_[b]);
    if (per_entry && step != steps_[b]) damp(block, step, plain_[b]);
    if (!per_entry) std::ranges::fill(block.damped, T{1});  // the constant alone bounds the steps
    steps_[b] = step;
    block.step = step_multiplier * step;
  }
}

// A step so short that rounding hides the residual must grow, by this factor in logarithm.
template <class T>
double Balance<T>::rounding_relief(Index b) const {
  const double tolerance = std::max(engine_.options.tolerance, 100 * epsilon_of<T>);
  const double rounding = engine_.residual.rounding(b);
  if (100 * rounding * rounding < engine_.residual[b].uu) return -infinity;
  const double excess = rounding / (0.1 * tolerance * engine_.stopping.scale(b));
  return excess > 0 && excess < infinity ? std::min(std::log(excess), 1.0) : -infinity;
}

// Once one side meets the tolerance with room to spare, longer steps go to the other.
template <class T>
std::optional<double> Balance<T>::endgame_shift() const {
  const std::array errors{engine_.stopping.largest_error(Primal),
                          engine_.stopping.largest_error(Dual)};
  const auto [least, most] = std::ranges::minmax(errors);
  if (least == 0 || least > 0.5 * engine_.options.tolerance || most < balance::endgame_lead * least)
    return std::nullopt;
  const double size =
      std::min(balance::endgame_rate * std::log(most / (balance::endgame_lead * least)), 1.0);
  return errors[1] > errors[0] ? size : -size;
}

template <class T>
double Balance<T>::update(const T *anchor, double bias, bool hold) {
  distances_.gather(system_, Both, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    T *moved = system_.scratch(site.worker, system_.Out);
    double sum = 0;
    for_planes(block, site.tile, [&](Index at, Index /*from*/) {
      add_scaled<T>(system_.p.data() + at, -1, anchor + at, moved, site.tile.length);
      const T *metric = block.metric.empty() ? nullptr : block.metric.data() + (at - block.offset);
      sum += squared_size(moved, metric, site.tile.length);
    });
    return sum;
  });
  // How far each side moved, against its estimate.
  std::array<double, 2> moved{}, expected{};
  for (Index b = 0; b < std::ssize(sizes_); ++b) {
    const int side = system_.blocks[b].part() - 1;
    if (distances_[b] == 0 || system_.blocks[b].edges.empty()) continue;
    moved[side] += distances_[b] / steps_[b];
    expected[side] += sizes_[b] * sizes_[b] / steps_[b];
  }
  const auto decay = static_cast<double>(updates_++) / balance::horizon;
  const double most = balance::most_change / (1 + decay * decay);
  const auto log_ratio = [&](int side) {
    return moved[side] > 0 ? 0.5 * std::log(moved[side] / expected[side]) : -infinity;
  };
  const double dual_lead = log_ratio(1) - log_ratio(0);
  const double by_distance =
      std::isnan(dual_lead) ? 0 : balance::side_rate * (dual_lead + std::log(bias));
  const double shift = std::clamp(endgame_shift().value_or(by_distance), -most, most);
  const double widest = in_precision<T>(balance::widest), own_most = balance::block_share * most;
  for (Index b = 0; b < std::ssize(sizes_); ++b) {
    const int side = system_.blocks[b].part() - 1;
    const double lead =
        0.5 * std::log(distances_[b] / (sizes_[b] * sizes_[b]) * expected[side] / moved[side]);
    const bool alone = hold || std::isnan(lead) || system_.blocks[b].edges.empty();
    const double own = alone ? 0 : std::clamp(balance::block_rate * lead, -own_most, own_most);
    const double change =
        std::max(own + (side == 1 ? shift : -shift) / 2, std::min(rounding_relief(b), most));
    sizes_[b] =
        std::clamp(sizes_[b] * std::exp(change), first_.size[b] / widest, first_.size[b] * widest);
  }
  return moved[0] + moved[1];
}

template class Balance<float>;
template class Balance<double>;

}  // namespace rsv
