#include "solver/termination/inspection.hpp"

namespace rsv {
namespace {

constexpr int most_draws = 12;
// The objective is promised to this many times the tolerance.
constexpr double most_allowance = 100;
// Errors that are not yet weighed are overstated, and may cost this many times the tolerance.
constexpr double unweighed_allowance = 30;
// On average, a constraint holds to this many times the tolerance of its constants.
constexpr double constants_allowance = 30;
// Terms whose work is this many times the objective cancel, and hide errors: they get no allowance.
constexpr double most_cancellation = 2e4;
// In a balanced metric an entry's square is about its work.
constexpr double most_inflation = 100;

template <class T>
double noise_at(double tolerance) {
  constexpr double least = std::is_same_v<T, float> ? 5e-7 : 1e-14;
  return std::min(tolerance, std::max(tolerance * tolerance, least));
}

}  // namespace

// Among n entries, one has a smaller share of the objective, and their errors partly cancel.
template <class T>
Inspection<T>::Inspection(Field<T> &field, Residual<T> &residual)
    : field_(field),
      system_(field.system),
      residual_(residual),
      forwards_(field),
      cost_(field, residual, forwards_),
      errors_(field, residual),
      terms_(field, residual, errors_, forwards_, yardstick_) {
  system_.reducer.together([&] { unseen_.resize(system_.blocks.size()); });
  for (Index b = 0; b < std::ssize(unseen_); ++b) entries_ += errors_.count(b);
  allowance_ = std::clamp(std::sqrt(entries_) / 2, 1.0, most_allowance);
}

template <class T>
bool Inspection<T>::matters(Index b) const {
  return demands_.absolute == 0 || errors_.bound(b) > demands_.absolute;
}

template <class T>
Finding Inspection<T>::operator[](Index b) const {
  if (!matters(b)) return {};
  const Rating rating = terms_.ratings()[b];
  const double left =
      stands_in_ ? infinity : most_cancellation * yardstick_.objective / rating.work;
  const double allowance =
      system_.blocks[b].dual ? 1 : greater(lesser(left, yardstick_.allowance), 1.0);
  // An error that no multiplier weighs may cost any share of the objective, so it must be noise.
  if (yardstick_.without_forces && rating.loose > 0) {
    const double share = std::sqrt(rating.loose / rating.squares);
    return {terms_.largest(b), share * yardstick_.tolerance / yardstick_.noise};
  }
  const double weighted = rating.weighted / allowance + unseen_[b];
  return {terms_.largest(b), weighted == 0 ? 0 : weighted / stake(b)};
}

// A large constant part of the objective must not excuse a constraint whose terms cancel. So the
// work of its own constants limits what it is weighed against, unless that is lost in rounding.
template <class T>
double Inspection<T>::stake(Index b) const {
  const double own = constants_allowance * cost_.constants_work(b);
  const bool visible = yardstick_.tolerance * own > 100 * epsilon_of<T> * terms_.ratings()[b].work;
  // The work of a callback that is not probed may be that of a set, and no part of the objective.
  const bool limited = system_.blocks[b].gentle ? own > 0 : system_.blocks[b].constraint && visible;
  if (limited) return std::min(own, yardstick_.objective);
  // Constants that a drift has all but buried are held to the rounding of the terms.
  const double rounding = epsilon_of<double> * terms_.ratings()[b].work;
  const bool buried =
      system_.blocks[b].constraint && std::sqrt(yardstick_.tolerance) * own > 100 * rounding;
  if (!buried || !std::is_same_v<T, double>) return yardstick_.objective;
  return std::min(std::max(own, rounding / yardstick_.tolerance), yardstick_.objective);
}

template <class T>
double Inspection<T>::weighted() const {
  double sum = 0;
  for (Index b = 0; b < std::ssize(unseen_); ++b) sum += (*this)[b].weighted;
  return sum;
}

template <class T>
double Inspection<T>::failing() const {
  double sum = 0;
  for (Index b = 0; b < std::ssize(unseen_); ++b)
    sum += matters(b) ? terms_.ratings()[b].failing : 0;
  return sum;
}

template <class T>
bool Inspection<T>::passes() const {
  return yardstick_.target == demands_.tolerance && failing() == 0 &&
         weighted() <= demands_.tolerance;
}

template <class T>
void Inspection<T>::examine_answer() {
  const auto examine = [&] {
    forwards_.prepare();
    system_.sweep(Both, [&](const Site &site) {
      T *y = system_.scratch(site.worker, system_.Out);
      field_.evaluate(site, system_.p.data(), y);
      add_scaled<T>(nullptr, -1, y, y, site.tile.entries());
      terms_.start(site, y);
      errors_.examine(site, y);
      cost_.record(site, y);
    });
    system_.reducer.max(0.0);
  };
  if (!survives(examine)) {
    // A resolvent that fails with its usual step too is broken.
    field_.resolve_all(Both, system_.p.data(), system_.s.data());
    system_.spare_callbacks(true);
    examine();
  }
  yardstick_.objective = cost_.total();
}

template <class T>
void Inspection<T>::draw(Terms through, bool typical) {
  terms_.draw(through, typical, ++draws_);
}

// For an objective that cannot be told from zero. A side that has drifted along a flat direction
// must not set its own scale, so the least of these counts: either side's work, and that of r.
template <class T>
double Inspection<T>::stand_in() const {
  std::array<double, 3> candidates{};
  for (Index b = 0; b < std::ssize(unseen_); ++b) {
    const bool dual = system_.blocks[b].dual;
    candidates[dual ? 1 : 0] += 2 * yardstick_.tolerance * terms_.ratings()[b].work;
    candidates[2] += dual ? std::sqrt(yardstick_.tolerance) * cost_.constants_work(b) : 0;
  }
  double least = candidates[0] + candidates[1] > 0 ? 1 : 0;
  for (const double candidate : candidates)
    least = candidate > 0 ? std::min(least, candidate) : least;
  return least;
}

template <class T>
void Inspection<T>::find_first_terms() {
  Yardstick &by = yardstick_;
  const bool aimless = by.objective == 0;
  by.allowance = aimless ? 1 : allowance_;
  // Where no objective weighs the errors, terms that cancel could excuse any of them.
  const double wary = std::max(std::sqrt(by.tolerance), 100 * epsilon_of<T> / by.tolerance);
  by.credit = aimless || demands_.without_forces ? std::min(wary, 1.0) : 1;

  // The forward maps wait, as their terms may be far above the objective, as in a fit of large
  // data.
  draw(Links, false);
  double work = terms_.ratings().total().work;
  const double uncertainty = epsilon_of<T> * work + terms_.ratings().total().weighted;
  // Rounding in the work is an error too. That of the costs shows a drift along a flat direction,
  // and gets no allowance.
  for (Index b = 0; b < std::ssize(unseen_); ++b) {
    const double of_costs = system_.blocks[b].dual ? 0 : cost_.constants_work(b);
    const double rounding = std::max(epsilon_of<T> * terms_.ratings()[b].work / most_allowance,
                                     epsilon_of<double> * of_costs);
    unseen_[b] = aimless ? 0 : rounding;
  }
  stands_in_ = !aimless && by.objective <= 10 * uncertainty;
  if (stands_in_) by.objective = std::max(by.objective, stand_in());
  // Steps that are too short inflate the answer in the metric, and would turn entries into noise.
  if (!aimless && !stands_in_ && !demands_.without_forces) {
    const double credible = most_inflation * std::sqrt(std::max(work, by.objective) / entries_);
    by.typical = std::min(by.typical, credible);
  }
  if (forwards_.needed() && !passes()) draw(Forwards, false);
  if (aimless) by.objective = work = terms_.ratings().total().work;
  by.works = work > 0;
  if (by.objective == 0) by.objective = infinity;  // nothing is left to weigh
}

// A draw may fall far short on a few entries. More follow while those are what holds the verdict
// back, and grow fewer.
template <class T>
void Inspection<T>::draw_while_it_helps() {
  yardstick_.target = std::max(demands_.tolerance, weighted());
  for (double before = infinity; draws_ < most_draws; before = failing()) {
    for (const bool typical : {true, false}) {
      if (failing() > 0 && !system_.kernels.empty()) draw(Links, typical);
      if (failing() > 0 && forwards_.needed()) draw(Forwards, typical);
    }
    if (failing() == 0 || failing() > 0.6 * before) return;
  }
}

template <class T>
bool Inspection<T>::run(const Demands &demands) {
  demands_ = demands;
  draws_ = 0;
  double squares = 0;
  for (Index b = 0; b < std::ssize(unseen_); ++b) squares += residual_[b].gamma_pp;
  yardstick_ = {.tolerance = demands.tolerance,
                .noise = noise_at<T>(demands.tolerance),
                .typical = std::sqrt(squares / std::max(entries_, 1.0)),
                .target = demands.tolerance,
                .without_forces = demands.without_forces};
  examine_answer();
  find_first_terms();
  draw_while_it_helps();
  if (!passes() || demands.without_forces) return passes();

  const double allowed = unweighed_allowance * demands.tolerance * yardstick_.objective;
  errors_.find_unweighed_costs(allowed, [&](Index b) { return matters(b); });
  for (Index b = 0; b < std::ssize(unseen_); ++b) {
    if (errors_.unweighed_cost(b) > allowed) unseen_[b] += errors_.unweighed_cost(b);
  }
  return passes();
}

template class Inspection<float>;
template class Inspection<double>;

}  // namespace rsv
