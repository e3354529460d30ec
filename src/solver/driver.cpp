#include "solver/driver.hpp"

#include <cmath>

#include "solver/adjoints.hpp"
#include "solver/audit.hpp"
#include "solver/engine/domain.hpp"
#include "solver/linearization/hooks.hpp"
#include "solver/replicas.hpp"

namespace rsv {
namespace {

constexpr double poll_seconds = 0.05;
constexpr Index longest_team_batch = 16;  // a failed process goes on for at most so many iterations

bool is_verdict(Index outcome) {
  return outcome == RSV_CONVERGED || outcome == RSV_INFEASIBLE || outcome == RSV_UNBOUNDED;
}

}  // namespace

template <class T>
Driver<T>::Driver(Field<T> &field, const Options &options, Report &report,
                  std::atomic<bool> &cancelled)
    : system_(field.system),
      field_(field),
      options_(options),
      report_(report),
      cancelled_(cancelled),
      inclusion_(field),
      residual_(field),
      stopping_(field, residual_, options),
      log_(options, report) {}

template <class T>
double Driver<T>::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

template <class T>
int Driver<T>::threads_wanted() const {
  const int useful = system_.schedule.useful_threads();
  if (useful == 1) return 1;
  if (options_.threads > 0) return static_cast<int>(options_.threads);
  // The other processes of a team usually have the other processors.
  return system_.reducer.distributed() ? 1 : std::min(available_processors(), useful);
}

template <class T>
void Driver<T>::make_plan() {
  changed_ = true;
  plan_.reset();
  install_metrics(system_, options_);
  plan_.emplace(
      Engine<T>{system_, field_, inclusion_, residual_, stopping_, options_, report_, poll_}, log_);
}

template <class T>
void Driver<T>::begin_stage() {
  next_check_ = plan_->age() + 1;
  divergence_ = {};
  stopping_.change_method();
}

template <class T>
void Driver<T>::count(Index iterations) {
  report_.iterations += iterations;
  report_.total_iterations += iterations;
  age_ += iterations;
  plan_->count(iterations);
}

template <class T>
void Driver<T>::set_up() {
  options_.require_same(system_.reducer);
  changed_ = system_.reducer.any(changed_);
  if (changed_) {
    align_replicas(system_);
    system_.forget_products();
    measured_ = false;
  }
  set_accuracies();
  if (options_.check_adjoints != 0 && !adjoints_checked_) {
    check_adjoints(field_);
    adjoints_checked_ = true;
  }
  const Choice choice{options_.theorem(), static_cast<bool>(options_.steps),
                      options_.step,      options_.lambda,
                      options_.stages,    options_.revision};
  if (!system_.reducer.all(plan_ && choice == choice_)) make_plan();
  choice_ = choice;
  stopping_.begin(changed_);
  if (changed_) {
    plan_->start_afresh();
    begin_stage();
    age_ = 0;
  }
  changed_ = false;
}

// The schedule accuracy / (n + 1)² is summable. Less is asked where the residual calls for it.
template <class T>
void Driver<T>::set_accuracies() {
  if (!system_.inexact) return;
  const auto n = static_cast<double>(report_.total_iterations + 1);
  const double scheduled = options_.inexact_accuracy / (n * n);
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    Block<T> &block = system_.blocks[b];
    double force = infinity;
    if (measured_) {
      force = std::max(0.02 * std::sqrt(residual_[b].uu), residual_.rounding(b));
    }
    if (force == 0) force = epsilon_of<T> * scheduled;
    block.resolvent_accuracy = block.inexact_backward ? std::min(scheduled, block.step * force) : 0;
    block.forward_accuracy = block.inexact_forward ? std::min(scheduled, force) : 0;
  }
}

// The outcome that the outside world asks for, or 0.
template <class T>
int32_t Driver<T>::interruption() {
  int32_t outcome = 0;
  if (options_.poll || options_.time_limit < infinity) {
    const double now = seconds();
    if (now >= options_.time_limit) outcome = RSV_TIME_LIMIT;
    if (options_.poll && now - last_poll_ >= poll_seconds) {
      last_poll_ = now;
      if (options_.poll.function(options_.poll.user.get()) != 0) outcome = RSV_CANCELLED;
    }
  }
  if (cancelled_.load(std::memory_order_relaxed)) outcome = RSV_CANCELLED;
  // The same reduction gives a team the batch of its slowest process.
  std::array agreed{static_cast<double>(outcome), -static_cast<double>(batch_)};
  system_.reducer.max(agreed);
  batch_ = static_cast<Index>(-agreed[1]);
  return static_cast<int32_t>(agreed[0]);
}

// Plain iterations, until the count is `target` or an interruption comes. A batch's length changes
// no iterate; it is sized so that interruptions are seen promptly.
template <class T>
int32_t Driver<T>::advance_to(Index target) {
  const bool team = system_.reducer.distributed();
  const Index least_batch = system_.schedule.banded() && !team ? 8 : 1;
  const bool timed = team ? !system_.inexact : !system_.has_callbacks;
  int32_t outcome = interruption();
  for (; outcome == 0 && report_.iterations < target && !plan_->method().wants_check();
       outcome = interruption()) {
    const Index most = std::min(target - report_.iterations, std::max(batch_, least_batch));
    const double before = timed ? seconds() : 0;
    set_accuracies();
    const Index done = plan_->method().advance(most);
    count(done);
    if (timed) {
      const double pace = static_cast<double>(done) / std::max(seconds() - before, 1e-6);
      batch_ = std::llround(pace * poll_seconds);
      if (team) batch_ = std::min(batch_, longest_team_batch);
    }
  }
  return outcome;
}

template <class T>
const Value &Driver<T>::value(Part which) {
  std::optional<Value> &known = values_[which - 1];
  if (system_.reducer.any(!known)) {
    const Counts counts = system_.counts;
    if (!objective_) objective_.emplace(field_);
    known = objective_->evaluate(which);
    system_.counts = counts;
  }
  return *known;
}

// Values taken at moved points bound nothing, unless the move, the backward error, is small too.
template <class T>
bool Driver<T>::gap_is_small() {
  const Value &primal = value(Primal), &dual = value(Dual);
  if (!primal.number || !dual.number) {
    fail(RSV_ERROR_UNAVAILABLE,
         "gap_tolerance is %g, but the gap is not available: every operator must be a function "
         "that offers its value and its conjugate's",
         options_.gap_tolerance);
  }
  const double gap = std::abs(*primal.number - *dual.number);
  const double size = std::max(std::abs(*primal.number), std::abs(*dual.number));
  return std::isfinite(gap) && gap <= options_.gap_tolerance * size &&
         ((primal.certified && dual.certified) || stopping_.within(options_.gap_tolerance));
}

template <class T>
void Driver<T>::publish() {
  report_.primal_residual = stopping_.largest_error(Primal);
  report_.dual_residual = stopping_.largest_error(Dual);
  report_.residual = std::max(report_.primal_residual, report_.dual_residual);
  report_.resolvent_calls = system_.counts.resolvent;
  report_.forward_calls = system_.counts.forward;
  report_.linear_calls = system_.counts.linear;
  report_.adjoint_calls = system_.counts.adjoint;
  report_.time = seconds();
}

template <class T>
int32_t Driver<T>::measured_iteration(int32_t outcome, FunctionRef<bool()> monitor) {
  Method<T> &method = plan_->method();
  const bool scheduled = plan_->age() + 1 == next_check_ || method.wants_check();
  set_accuracies();
  values_ = {};
  method.advance_measured(scheduled);
  count(1);
  measured_ = true;
  if (outcome == 0 && report_.iterations == options_.max_iterations) outcome = RSV_ITERATION_LIMIT;

  const auto verdict = stopping_.judge(age_, scheduled, outcome != 0);
  if (method.settled() &&
      (verdict == stopping_.Converged || (options_.gap_tolerance > 0 && gap_is_small()))) {
    outcome = RSV_CONVERGED;
  }
  if (scheduled) {
    next_check_ = plan_->age() + method.check_interval(plan_->age());
    plan_->review();
    if (verdict == stopping_.Stalled && outcome == 0 && !plan_->give_up()) outcome = RSV_STALLED;
    if (!plan_->factorizes()) divergence_.look(system_, residual_);
    const int32_t no_solution = method.adapt();
    report_.path = method.path();
    if (no_solution != 0 && outcome != RSV_CONVERGED) outcome = no_solution;
  }
  if (!is_verdict(outcome) && method.settled() && stopping_.passes_without_faded()) {
    outcome = RSV_CONVERGED;
    values_ = {};
  }
  publish();
  bool stop = false;
  try {
    log_.progress();
    stop = options_.monitor && report_.iterations % options_.monitor_interval == 0 && monitor();
  } catch (...) {
    system_.reducer.defer(current_error());
  }
  return system_.reducer.any(stop) && outcome == 0 ? RSV_STOPPED : outcome;
}

// A callback that is undefined at one of the last two points has no constant that holds there.
template <class T>
bool Driver<T>::turn_to_line_search() {
  const auto failed_in = [&](const T *array) {
    return system_.reducer.any(std::ranges::any_of(system_.blocks, [&](const Block<T> &block) {
      return system_.failed_at == array + block.offset;
    }));
  };
  if (choice_.theorem || plan_->method().searches()) return false;
  T *bad = system_.w.data(), *good = system_.p.data();
  if (failed_in(good)) std::swap(bad, good);
  if (!failed_in(bad) || is_defined(field_, bad)) return false;
  if (system_.reducer.any(first_nonfinite(good, system_.size) >= 0)) return false;
  confine(field_, good);
  if (!is_defined(field_, good)) return false;
  system_.copy(Both, good, bad);
  system_.doubts_callbacks = true;
  make_plan();
  plan_->start_afresh();
  changed_ = false;
  begin_stage();
  report_.path_reason = "a callback was undefined at an iterate";
  system_.reducer.together([&] { log_.stage(); });
  return true;
}

template <class T>
int32_t Driver<T>::iterate(FunctionRef<bool()> monitor) {
  if (options_.max_iterations == 0) return RSV_ITERATION_LIMIT;
  const bool monitored = system_.reducer.any(static_cast<bool>(options_.monitor));
  int32_t outcome = 0;
  while (outcome == 0) {
    if (plan_->hand_over()) begin_stage();
    const Index done = report_.iterations;
    Index ahead =
        done == 0 ? 1 : std::min(next_check_ - plan_->age(), options_.max_iterations - done);
    if (monitored)
      ahead = std::min(ahead, options_.monitor_interval - done % options_.monitor_interval);
    system_.failed_at = nullptr;
    try {
      outcome = measured_iteration(advance_to(done + ahead - 1), monitor);
    } catch (const Error &error) {
      if (error.status != RSV_ERROR_NUMERIC) throw;
      if (!(plan_->factorizes() && plan_->give_up()) && !turn_to_line_search()) throw;
    }
  }
  return outcome;
}

template <class T>
void Driver<T>::name_laggard() {
  const Laggard laggard =
      is_verdict(report_.outcome) || report_.iterations == 0 ? Laggard{} : stopping_.laggard();
  if (laggard.block < 0) return;
  const BlockSpec &spec = *system_.blocks[laggard.block].spec;
  const auto [index, entry] = spec.locate(laggard.entry);
  (spec.origin == Origin::Variable ? report_.lagging_variable : report_.lagging_coupling) = index;
  report_.lagging_entry = entry;
}

// An overflow must not poison the next solve.
template <class T>
void Driver<T>::recover() {
  for (Index j = 0; j < system_.size; ++j) {
    if (!std::isfinite(system_.p[j])) system_.p[j] = 0;
    if (!std::isfinite(system_.w[j])) system_.w[j] = system_.p[j];
  }
  note_change();
}

template <class T>
int32_t Driver<T>::solve(FunctionRef<bool()> monitor) {
  start_ = std::chrono::steady_clock::now();
  last_poll_ = 0;
  report_.outcome = report_.iterations = 0;
  report_.lagging_variable = report_.lagging_coupling = report_.lagging_entry = -1;
  system_.counts = {};
  std::optional<Pool> pool;
  try {
    system_.reducer.together([&] { system_.employ(pool.emplace(threads_wanted())); });
    report_.threads_used = system_.pool->threads();
    set_up();
    report_.setup_time = seconds();
    system_.reducer.together([&] { log_.begin(system_.lowered); });
    report_.outcome = iterate(monitor);
    name_laggard();
    if (report_.outcome == RSV_CONVERGED) require_equal_replicas(system_);
    audit(field_, report_.outcome, adjoints_checked_, options_.tolerance);
    publish();
    system_.reducer.together([&] { log_.end(); });
  } catch (const Interrupted &interrupted) {  // within a set-up or a step, which is done again
    report_.outcome = interrupted.outcome;
    publish();
    system_.reducer.together([&] { log_.end(); });
  } catch (...) {
    system_.dismiss();
    report_.outcome = 0;
    publish();
    recover();
    throw;
  }
  system_.dismiss();
  cancelled_ = false;
  return static_cast<int32_t>(report_.outcome);
}

template class Driver<float>;
template class Driver<double>;

}  // namespace rsv
