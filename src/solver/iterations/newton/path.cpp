#include "solver/iterations/newton/path.hpp"

#include "solver/engine/probe.hpp"

namespace rsv {
namespace {

Lengths at_most_one(const Lengths &lengths, double factor = 1, double more = 0) {
  return {std::min(factor * lengths[0] + more, 1.0), std::min(factor * lengths[1] + more, 1.0)};
}

double shorter(const Lengths &lengths) { return std::min(lengths[0], lengths[1]); }
double total(const Lengths &lengths) { return lengths[0] + lengths[1]; }

}  // namespace

template <class T>
Path<T>::Path(const Engine<T> &engine, Graph<T> graph)
    : engine_(engine),
      system_(engine.system),
      graph_(std::move(graph)),
      corners_(graph_.interior.corners),
      cones_(graph_.interior.cones),
      K_(engine, graph_.ties) {
  degree_ = system_.reducer.sum(corners_.degree() + cones_.degree());
  searches_ = !graph_.opaque.empty() || !K_.forecast().exact;
  separate_ = system_.reducer.all(corners_.linear() && cones_.degree() == 0) && !searches_ &&
              std::ranges::none_of(system_.blocks, &Block<T>::has_forward);
  for (const Block<T> &block : system_.blocks)
    root_counts_[block.part() - 1] += block.counted ? static_cast<double>(block.size) : 0;
  system_.reducer.sum(root_counts_);
  for (double &count : root_counts_) count = std::sqrt(std::max(count, 1.0));
}

template <class T>
void Path<T>::allocate() {
  system_.reducer.together([&] {
    for (auto *array : {&w_, &a_, &dw_, &da_, &curvature_, &shift_, &root_, &u_, &rhs_})
      *array = Buffer<double>(system_.size);
    blocks_ = Buffer<double>(graph_.tie_values);
    if (searches_) save(before_trial_);
  });
  v_ = {w_.data(),         a_.data(),     dw_.data(),  da_.data(),
        curvature_.data(), shift_.data(), root_.data()};
}

template <class T>
void Path<T>::save(Snapshot &snapshot) const {
  snapshot.state = state_;
  snapshot.interior = graph_.interior;
  snapshot.w.assign(w_.begin(), w_.end());
  snapshot.a.assign(a_.begin(), a_.end());
  snapshot.u.assign(u_.begin(), u_.end());
}

template <class T>
void Path<T>::restore(const Snapshot &snapshot) {
  state_ = snapshot.state;
  graph_.interior = snapshot.interior;
  std::ranges::copy(snapshot.w, w_.begin());
  std::ranges::copy(snapshot.a, a_.begin());
  std::ranges::copy(snapshot.u, u_.begin());
}

template <class T>
void Path<T>::start_afresh() {
  if (system_.reducer.any(v_.w == nullptr)) allocate();
  state_ = {};
  engine_.inclusion.each(Both,
                         [v = v_, s = system_.s.data(), p = system_.p.data()](Index j, T gamma) {
                           v.w[j] = p[j];
                           v.a[j] = (double{s[j]} - p[j]) / gamma;
                         });
}

template <class T>
void Path<T>::anchor(Part part, double size) {
  state_ = {};
  state_.anchored = part;
  state_.age = 1;
  state_.restarts = newton::most_restarts;
  take_metric();
  move_inside({size, size});
}

template <class T>
void Path<T>::show(Part part, double factor) {
  for (const Part side : {Primal, Dual}) {
    engine_.inclusion.each(side, [v = v_, s = system_.s.data(), of_w = side == part ? factor : 1,
                                  of_a = side == part ? 1 : factor](Index j, T gamma) {
      s[j] = static_cast<T>(of_w * v.w[j] + of_a * gamma * v.a[j]);
    });
  }
  engine_.inclusion.resolve(system_.s.data(), system_.p.data());
  system_.copy(Both, system_.p.data(), system_.w.data());
  engine_.residual.measure();
}

template <class T>
void Path<T>::take_metric() {
  engine_.inclusion.each(
      Both, [root = root_.data()](Index j, T gamma) { root[j] = std::sqrt(double{gamma}); });
}

template <class T>
Lengths Path<T>::norms_of(const double *point) {
  const auto square = [=](Index j, T gamma) { return std::array{point[j] * point[j] / gamma}; };
  return {std::sqrt(engine_.inclusion.sum(Primal, square)[0]),
          std::sqrt(engine_.inclusion.sum(Dual, square)[0])};
}

// Finds u, and the sizes. What is left of a huge slack or cost is its own rounding.
template <class T>
void Path<T>::measure() {
  const Lease<T> point = system_.spare.lease(), force = system_.spare.lease();
  std::ranges::copy(w_, point.get());
  engine_.inclusion.confine(point.get());
  engine_.inclusion.evaluate(Both, point.get(), force.get());
  for (const Part part : {Primal, Dual}) {
    const auto sums = engine_.inclusion.sum(
        part, [v = v_, q = force.get(), u = u_.data(),
               rate = state_.anchored == part ? newton::anchor : 0](Index j, T gamma) {
          const double sum = v.a[j] + q[j] + rate * v.w[j] / gamma;
          u[j] = std::abs(sum) <= 8 * epsilon_of<T> * std::abs(v.a[j]) ? 0 : sum;
          return std::array{gamma * u[j] * u[j], v.w[j] * v.w[j] / gamma};
        });
    state_.norms[part - 1] = std::sqrt(sums[0]);
    state_.sizes[part - 1] = std::sqrt(sums[1]) / root_counts_[part - 1];
  }
  state_.residual =
      std::hypot(state_.norms[0], state_.norms[1] * state_.balance) / std::sqrt(state_.balance);
}

template <class T>
bool Path<T>::factorize() {
  if (!K_.forecast().exact) {
    const Lease<T> point = system_.spare.lease();
    std::ranges::copy(w_, point.get());
    engine_.inclusion.confine(point.get());
    K_.move_to(point.get());
  }
  for (const Part part : {Primal, Dual}) {
    const double rate = state_.proximal[part - 1] + (state_.anchored == part ? newton::anchor : 0);
    engine_.inclusion.each(part, [rate, v = v_, out = rhs_.data()](Index j, T gamma) {
      out[j] = v.curvature[j] + rate / gamma;
    });
  }
  return K_.set_curvature(rhs_.data(), blocks_.data());
}

template <class T>
void Path<T>::solve(double tolerance) {
  const Index n = system_.size;
  for_each_entry(n,
                 [v = v_, u = u_.data(), b = rhs_.data()](Index j) { b[j] = -u[j] - v.shift[j]; });
  miss_ = K_.solve(rhs_.data(), dw_.data(),
                   K_.forecast().direct ? tolerance : std::max(tolerance, newton::krylov));
  for_each_entry(n, [v = v_](Index j) { v.da[j] = v.curvature[j] * v.dw[j] + v.shift[j]; });
  const double *block = blocks_.data();
  for (const auto [first, stride, size] : graph_.ties) {
    for (Index i = 0; i < size; ++i) {
      for (Index j = 0; j < size; ++j)
        da_[first + i * stride] += *block++ * dw_[first + j * stride];
    }
  }
}

// Returns the longest steps that stay inside.
template <class T>
Lengths Path<T>::find_direction(double tolerance) {
  corners_.write_shifts(v_);
  cones_.write_shifts(v_);
  solve(tolerance);
  Lengths lengths{2, 2};
  corners_.follow(v_, lengths);
  cones_.follow(v_, lengths);
  if (!separate_ || state_.anchored != 0) lengths.fill(shorter(lengths));
  return {-system_.reducer.max(-lengths[0]), -system_.reducer.max(-lengths[1])};
}

template <class T>
double Path<T>::mu_after(const Lengths &lengths) {
  return degree_ == 0 ? 0
                      : system_.reducer.sum(corners_.gap(lengths) + cones_.gap(lengths)) / degree_;
}

// A step with springs for the inequalities meets the equations, and shows how far inside to go.
template <class T>
bool Path<T>::start() {
  std::ranges::fill(shift_, 0.0);
  measure();
  double margin = newton::least_margin * std::max(state_.sizes[0], state_.sizes[1]);
  if (degree_ > 0) {
    corners_.write_springs(v_);
    cones_.write_springs(v_, blocks_.data());
    graph_.opaque.write_springs(v_, blocks_.data() + graph_.cone_values);
    if (!factorize()) return false;
    solve(newton::rough);
    const Lengths moves = norms_of(v_.dw);
    for (const int side : {0, 1})
      margin = std::max(margin, newton::margin * moves[side] / root_counts_[side]);
    add_scaled(v_.w, searches_ ? 0.0 : 1.0, v_.dw, v_.w, system_.size);
    add_scaled(v_.a, searches_ ? 0.0 : 1.0, v_.da, v_.a, system_.size);
  }
  state_.first_sizes.fill(margin > 0 ? margin : 1);
  move_inside(state_.first_sizes);
  state_.data_residual = state_.first_residual;
  return true;
}

template <class T>
void Path<T>::move_inside(const Lengths &margins) {
  corners_.start(v_, margins);
  cones_.start(v_, margins);
  measure();
  state_.margins = margins;
  state_.guard = {};
  state_.young = state_.short_steps = 0;
  state_.rounded = false;
  state_.mu = state_.first_mu = mu_after({0, 0});
  state_.allowed = state_.residual;
  state_.first_residual = std::max(state_.residual, std::sqrt(state_.mu * degree_));
}

// Gives both sides one size in the metric. Later on ρ keeps its strength, since it must hold back a
// side that drifts.
template <class T>
void Path<T>::rebalance() {
  if (!(state_.sizes[0] > 0 && state_.sizes[1] > 0) || state_.anchored != 0) return;
  const double wanted = std::clamp(state_.sizes[0] / state_.sizes[1], 1 / newton::fastest_balance,
                                   newton::fastest_balance);
  const double widest = in_precision<T>(newton::widest_balance);
  const double factor = std::clamp(state_.balance * wanted, 1 / widest, widest) / state_.balance;
  state_.balance *= factor;
  shift_balance(system_, factor);
  for (const int side : {0, 1}) {
    const double root = std::sqrt(side == 0 ? factor : 1 / factor);
    for (Lengths *sizes : {&state_.sizes, &state_.margins, &state_.first_sizes, &state_.jam_sizes})
      (*sizes)[side] /= root;
    state_.norms[side] *= root;
    if (state_.young > newton::young_steps) state_.proximal[side] *= root * root;
  }
}

template <class T>
Lengths Path<T>::predict_and_correct() {
  const auto aim = [&](const Aim &at) {
    corners_.aim(at);
    cones_.aim(at);
  };
  aim({0, 0});
  if (degree_ == 0) return at_most_one(find_direction(newton::fine));
  double sigma =
      std::pow(std::min(mu_after(at_most_one(find_direction(newton::rough))) / state_.mu, 1.0), 3);
  // μ must not run ahead of u.
  const double lag = state_.residual / state_.first_residual * state_.first_mu / state_.mu;
  if (!state_.rounded) sigma = std::max(sigma, std::min(lag / newton::neighbourhood, 0.5));
  aim({sigma * state_.mu, 1});
  Lengths lengths = find_direction(newton::fine);
  if (shorter(lengths) < newton::bad_step && system_.reducer.any(cones_.degree() > 0)) {
    sigma = std::max(sigma, 0.8);
    aim({sigma * state_.mu, 0});
    lengths = find_direction(newton::fine);
  }
  if (shorter(lengths) < newton::good_step && K_.forecast().direct &&
      system_.reducer.any(corners_.degree() > 0)) {
    corners_.recentre(at_most_one(lengths, newton::bolder_factor, newton::bolder_step),
                      sigma * state_.mu);
    const double before = total(at_most_one(lengths));
    lengths = find_direction(newton::fine);
    if (total(at_most_one(lengths)) < before) {
      corners_.undo_recentring();
      lengths = find_direction(newton::fine);
    }
  }
  const double least_gap =
      system_.reducer.any(cones_.degree() > 0) ? newton::most_gap : newton::least_gap;
  return at_most_one(lengths, 1 - std::clamp(std::cbrt(sigma), least_gap, newton::most_gap));
}

template <class T>
void Path<T>::move(const Lengths &lengths) {
  corners_.move(v_, lengths);
  cones_.move(v_, lengths);
  graph_.opaque.move(v_, lengths[0]);
  state_.mu = mu_after({0, 0});
  measure();
}

template <class T>
bool Path<T>::search(double length) {
  save(before_trial_);
  for (int tries = 0; tries < newton::most_trials; ++tries, length /= tries < 3 ? 2 : 5) {
    const bool defined = survives([&] {
      restore(before_trial_);
      move({length, length});
    });
    const double near_path =
        degree_ > 0 ? std::min(newton::neighbourhood * state_.mu / state_.first_mu, 1.0) : 0;
    if (!defined ||
        !(state_.residual <= std::max(state_.allowed, near_path * state_.first_residual) ||
          state_.rounded))
      continue;
    state_.allowed = std::max(state_.residual, state_.allowed / 2);
    state_.damping = std::clamp(state_.damping * std::pow(10, std::min(tries, 2) - 1),
                                newton::least_damping, 1.0);
    return true;
  }
  restore(before_trial_);
  return false;
}

// What a step leaves of u, beyond its share, comes from ρ or from the linear solve. The factors are
// stable while the product of the two sides' ρ is large enough.
template <class T>
void Path<T>::adapt_proximal(const Lengths &before, double length) {
  const Lengths moves = norms_of(v_.dw);
  const double rounding =
      newton::rounding * epsilon_of<T> *
      std::hypot(state_.sizes[0] * root_counts_[0], state_.sizes[1] * root_counts_[1]);
  state_.rounded = std::hypot(state_.norms[0], state_.norms[1]) < rounding;
  std::array<bool, 2> held{};
  bool inexact = miss_ > newton::poor_solve;
  for (const int side : {0, 1}) {
    const double now = state_.norms[side], excess = now - (1 - length) * before[side];
    if (now < rounding || excess < 0.1 * now) continue;
    held[side] = 2 * length * state_.proximal[side] * moves[side] > excess;
    inexact = inexact || (!held[side] && 2 * excess > now && miss_ > 10 * newton::fine);
  }
  state_.held = false;
  for (const int side : {0, 1}) {
    double &rho = state_.proximal[side];
    if (held[side]) rho = std::max(rho / newton::proximal_change, newton::least_proximal);
    if (!held[side] && inexact && K_.forecast().direct && rho < newton::most_proximal)
      rho *= newton::proximal_change;
    state_.held =
        state_.held ||
        (held[side] && moves[side] > newton::large_move * state_.sizes[side] * root_counts_[side]);
  }
}

// Raises the lesser ρ, if it has room.
template <class T>
bool Path<T>::steady_factors() {
  double &rho = *std::ranges::min_element(state_.proximal);
  if (rho >= newton::most_proximal) return false;
  rho = std::min(rho * newton::proximal_leap, newton::most_proximal);
  return true;
}

// A path that began too near the edge creeps outwards in short steps.
template <class T>
void Path<T>::watch_for_jam(double mu_before, double length) {
  const bool short_step = length < newton::short_step && state_.mu > 0.9 * mu_before;
  state_.short_steps = short_step ? state_.short_steps + 1 : 0;
  if (!short_step) state_.jam_sizes = state_.sizes;
}

template <class T>
bool Path<T>::try_step() {
  if (state_.age > 0) rebalance();
  take_metric();
  if (state_.age == 0 && !start()) return false;
  state_.age = std::max<Index>(state_.age, 1);
  const auto outgrown = [&](int side) {
    return state_.sizes[side] > std::max(newton::outgrown * state_.margins[side],
                                         newton::creep * state_.jam_sizes[side]);
  };
  if (state_.short_steps >= 2 && state_.restarts < newton::most_restarts &&
      (outgrown(0) || outgrown(1))) {
    ++state_.restarts;
    const double margin = newton::restart_margin * state_.sizes[0];
    move_inside({std::max(state_.margins[0], margin), std::max(state_.margins[1], margin)});
  }
  corners_.linearize(v_);
  cones_.linearize(v_, blocks_.data());
  graph_.opaque.linearize(v_, state_.damping, blocks_.data() + graph_.cone_values);
  if (!factorize()) return false;
  Lengths lengths = predict_and_correct();
  // Unstable factors give a direction that would spoil the point.
  while (K_.forecast().direct && !(miss_ < newton::failed_solve) && steady_factors()) {
    if (!factorize()) return false;
    lengths = predict_and_correct();
  }
  const Lengths before = state_.norms;
  const double mu_before = state_.mu;
  const double squares =
      system_.reducer.sum(squared_norm(v_.dw, system_.size) + squared_norm(v_.da, system_.size));
  if (!(std::sqrt(squares) < std::pow(std::numeric_limits<T>::max(), 0.9) && shorter(lengths) > 0))
    return false;
  if (!searches_) {
    move(lengths);
  } else if (!search(lengths[0])) {
    return false;
  }
  adapt_proximal(before, shorter(lengths));
  watch_for_jam(mu_before, shorter(lengths));
  ++state_.young;
  const double of_mu = degree_ > 0 ? state_.mu / state_.first_mu : 1;
  state_.guard.note(of_mu * state_.residual / state_.first_residual, state_.age++);
  const bool exhausted =
      degree_ > 0 ? of_mu < newton::least_mu : state_.rounded && state_.guard.idle() > 1;
  return !exhausted && !state_.guard.stalled(newton::patience);
}

template <class T>
bool Path<T>::step() try {
  return try_step();
} catch (const Error &error) {
  if (error.status != RSV_ERROR_NUMERIC) throw;
  return false;
}

template class Path<float>;
template class Path<double>;

}  // namespace rsv
