#include "solver/plan.hpp"

#include "solver/facts.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/stages.hpp"
#include "solver/steps/balance.hpp"

namespace rsv {

template <class T>
struct Stage {
  enum Role { Opening, Fallback, Factorizing };

  Role role;
  MethodPtr<T> (*make)(const Engine<T> &);
  bool Facts::*applies = &Facts::always;
  bool Facts::*favoured = &Facts::always;  // a stage that the user names need not be
  const char *needs = "", *reason = "";
  double passes = 1;  // over Q, in an iteration
  Patience patience{};
  double lead = 4;  // by what it must cut its residual for the fallback to go on from its answer
  // Of one that factorizes: the passes of an iteration, and the iterations of a usual turn.
  double (*forecast)(const Forecast &, Index size) = nullptr;
  double iterations = 0;
  bool borrows_metric = false;
  double most_rise = infinity;  // of its residual
};

namespace {

template <class T, class S = Stage<T>>
constexpr std::array<S, stage_names.size()> stage_table{{
    {.role = S::Opening,
     .make = make_proximal_gradient<T>,
     .applies = &Facts::smooth_minimization,
     .favoured = &Facts::costly_gradient,
     .needs = "a minimization whose couplings and forward maps are gradients with known constants",
     .reason = "it is a minimization whose couplings, if any, are smooth",
     .passes = 1.5,
     .patience = {80, 0.5}},
    {.role = S::Opening,
     .make = make_gauss_seidel<T>,
     .applies = &Facts::dense_affine,
     .favoured = &Facts::large_and_monotone,
     .needs = "no couplings, and one forward map, which is affine with a large dense matrix",
     .reason = "the forward map is affine, with a dense matrix",
     .passes = 2,
     .patience = {100, 2}},
    {.role = S::Opening,
     .make = make_fista<T>,
     .applies = &Facts::uncoupled_minimization,
     .needs = "a minimization without couplings, and a gradient with a known constant",
     .reason = "it is a minimization without couplings",
     .patience = {1000, 3}},
    {.role = S::Fallback,
     .make = make_pdhg<T>,
     .applies = &Facts::cocoercive,
     .needs = "forward maps that are cocoercive, with known constants",
     .reason = "no forward map needs a second pass"},
    {.role = S::Fallback,
     .make = make_accelerated_fbf<T>,
     .favoured = &Facts::second_pass,
     .reason = "a forward map is not known to be cocoercive, or its constant is unknown",
     .passes = 3},
    {.role = S::Factorizing,
     .make = make_newton<T>,
     .applies = &Facts::outlined,
     .favoured = &Facts::precise,
     .needs = "operators that tie few entries together, and no inexact callbacks",
     .reason = "its linear systems are cheap to solve",
     .patience = {200, 0},
     .lead = 10,
     .forecast = newton_passes,
     .iterations = newton::usual_iterations},
    {.role = S::Factorizing,
     .make = make_douglas_rachford<T>,
     .applies = &Facts::factorizable,
     .needs = "matrices that can be factorized, and no inexact callbacks or team",
     .reason = "the matrices are cheap to factorize",
     .patience = {250, 0},
     .lead = 1e3,
     .forecast = douglas_rachford_passes,
     .iterations = douglas_rachford::usual_iterations,
     .borrows_metric = true,
     .most_rise = 1e9},
}};

template <class T, class S = Stage<T>>
constexpr S theorem_stage{.role = S::Fallback,
                          .make = make_theorem<T>,
                          .reason = R"(the method is "fbf", or the step was given)"};

// Of the exception that is being handled: whether another stage may get past its cause.
bool concerns_one_stage() try { throw; } catch (const Interrupted &) {
  return false;
} catch (...) {
  const auto status = current_error().status;
  return status == RSV_ERROR_MEMORY || status == RSV_ERROR_NUMERIC;
}

}  // namespace

template <class T>
Plan<T>::Plan(const Engine<T> &engine, Log &log)
    : engine_(engine), system_(engine.system), log_(log) {
  const Options &options = engine.options;
  system_.arrange(!options.theorem());
  engine.field.list_terms();
  options.theorem() ? system_.spare_callbacks() : find_confined_blocks(engine.field);
  const auto add = [&](const Stage<T> &stage) {
    system_.reducer.together([&] { entries_.push_back({{}, &stage, Metric<T>(system_), {}, {}}); });
  };
  if (options.theorem()) {
    add(theorem_stage<T>);
    return;
  }
  guess_ = forecast_linearization(system_);
  const Facts facts = find_facts(system_, guess_);
  first_order_passes_ = facts.first_order_passes;
  for (size_t k = 0; k < stage_names.size(); ++k) {
    const Stage<T> &stage = stage_table<T>[k];
    const bool wanted =
        options.stages == 0 ? facts.*stage.favoured : (options.stages >> k & 1) != 0;
    if (wanted && facts.*stage.applies) add(stage);
  }
  if (!entries_.empty()) return;
  const int first = std::countr_zero(options.stages);
  reject(R"(stages is "%s"; one of them must apply, and "%s" needs %s)", options.text("stages"),
         stage_names[first], stage_table<T>[first].needs);
}

template <class T>
void Plan<T>::use_metric_of(Entry &entry) {
  if (metric_owner_ != nullptr) metric_owner_->metric.exchange(system_);
  entry.metric.exchange(system_);
  metric_owner_ = &entry;
}

// Leaves the system's metric as it was. A stage that factorizes may be done without.
template <class T>
bool Plan<T>::build(Entry &entry) {
  if (entry.method || entry.refused) return !entry.refused;
  const PageSharing sharing;
  engine_.inclusion.confine(system_.w.data());
  Entry *const owner = metric_owner_;
  const bool borrows = entry.stage->borrows_metric && owner != nullptr;
  if (!borrows) {
    use_metric_of(entry);
    for (Steps<T> &steps : system_.blocks) steps = {};
  }
  try {
    if (entry.stage->borrows_metric && !borrows) Balance<T>(engine_).start(1);
    entry.method = entry.stage->make(engine_);
  } catch (...) {
    if (owner != nullptr) use_metric_of(*owner);
    if (entry.stage->forecast == nullptr || entries_.size() == 1 || !concerns_one_stage()) throw;
  }
  if (owner != nullptr) use_metric_of(*owner);
  entry.refused = !entry.method;
  return !entry.refused;
}

template <class T>
double Plan<T>::passes(const Entry &entry) const {
  return entry.stage->forecast != nullptr ? entry.method->passes() : entry.stage->passes;
}

// Returns the passes of a usual turn. A cheap turn is tried early. A costly one waits, since an
// early pace says little.
template <class T>
double Plan<T>::forecast(Entry &entry) {
  const Stage<T> &stage = *entry.stage;
  if (stage.forecast == nullptr) return infinity;
  const double cost = system_.reducer.max(
      entry.method ? stage.iterations * passes(entry)
                   : guess_.analysis / guess_.pass +
                         stage.iterations * stage.forecast(guess_, system_.size));
  entry.promise = std::log(plan::expected_gain) / cost;
  entry.wait = (system_.schedule.banded() ? plan::fused_wait : plan::wait) * cost * cost /
               (cost + plan::cheap_turn / guess_.pass);
  return cost;
}

template <class T>
void Plan<T>::start_afresh() {
  running_ = nullptr;
  ahead_ = false;
  for (Entry &entry : entries_) static_cast<Record &>(entry) = {};
  const bool cold = first_order_passes_ > 0 &&
                    system_.reducer.sum(squared_norm(system_.w.data(), system_.size)) == 0;
  for (Entry &entry : entries_) forecast(entry);
  for (Entry &entry : entries_) {
    const auto cheap = [&] { return forecast(entry) < first_order_passes_; };
    if (cold && !entry.stage->borrows_metric && cheap() && build(entry) && cheap() &&
        enter(entry, "it is a program whose linear systems are cheap to solve"))
      return;
  }
  for (Entry &entry : entries_) {
    if (enter(entry, entry.stage->reason)) return;
  }
  reject(R"(stages is "%s"; one of them must apply, and none suits these operators)",
         engine_.options.text("stages"));
}

template <class T>
bool Plan<T>::factorizes() const {
  return running_->stage->role == Stage<T>::Factorizing;
}

template <class T>
void Plan<T>::review() {
  Entry &entry = *running_;
  const double residual = entry.method->residual();
  if (entry.first_residual == 0) entry.first_residual = residual;
  if (entry.guard.note(residual, entry.age) && residual <= entry.first_residual &&
      entry.stage->role != Stage<T>::Fallback) {
    system_.copy(Both, system_.p.data(), entry.point.data());
  }
  entry.failed = entry.method->failed() || residual > entry.stage->most_rise * entry.guard.mark();
  reviewed_ = true;
}

template <class T>
bool Plan<T>::give_up() {
  const auto is_fallback = [](const Entry &entry) {
    return entry.stage->role == Stage<T>::Fallback;
  };
  reviewed_ = true;
  return running_->failed = !is_fallback(*running_) && std::ranges::any_of(entries_, is_fallback);
}

template <class T>
bool Plan<T>::pays(const Entry &entry) const {
  const auto age = static_cast<double>(running_->age - entered_at_);
  return &entry != running_ && !entry.retired && !entry.refused && entry.promise > 0 &&
         age >= plan::least_age && age * passes(*running_) >= entry.wait &&
         running_->guard.pace() < entry.promise * passes(*running_) &&
         engine_.residual.progress().above_noise();
}

// Leaves in System::w the point for the next stage.
template <class T>
void Plan<T>::leave(Entry &entry) {
  if (entry.stage->role == Stage<T>::Fallback) {
    system_.reducer.together([&] { entry.point = Buffer<T>(system_.w.data(), system_.size); });
    ahead_ = false;
    return system_.copy(Both, system_.p.data(), system_.w.data());
  }
  const bool gained = entry.guard.mark() * entry.stage->lead < entry.first_residual;
  ahead_ = ahead_ || gained;
  entry.wait = static_cast<double>(entry.guard.idle()) * passes(entry);
  if (entry.stage->role == Stage<T>::Opening) entry.promise = entry.guard.pace() / passes(entry);
  // Far ahead and stuck, a factorization has most likely met its rounding, which others can pass.
  entry.retired = entry.failed || entry.turns >= plan::most_turns ||
                  (gained && entry.stage->role == Stage<T>::Factorizing);
  system_.copy(Both, entry.point.data(), system_.w.data());
}

// The fallback goes on where it was left, unless another stage is ahead.
template <class T>
bool Plan<T>::enter(Entry &next, const char *reason) {
  if (!build(next)) return false;
  if (!next.stage->borrows_metric) use_metric_of(next);
  const bool fallback = next.stage->role == Stage<T>::Fallback;
  system_.reducer.together([&] {
    if (!fallback && next.point.empty()) next.point = Buffer<T>(system_.size);
  });
  system_.forget_products();
  if (fallback && next.turns > 0 && !ahead_) {
    system_.copy(Both, next.point.data(), system_.w.data());
  } else {
    engine_.inclusion.confine(system_.w.data());
    if (!fallback) system_.copy(Both, system_.w.data(), next.point.data());
    next.method->start_afresh();
    next.age = 0;
    next.guard = {};
    // The gain of a stage that factorizes counts from where it starts, since its first step may
    // lose.
    const Entry *measured = next.stage->borrows_metric ? running_ : &next;
    next.first_residual =
        next.stage->forecast != nullptr && measured != nullptr ? measured->method->residual() : 0;
  }
  ++next.turns;
  entered_at_ = next.age;
  reviewed_ = false;
  engine_.report.path_reason = reason;
  engine_.report.path = next.method->path();
  if (std::exchange(running_, &next) != nullptr) system_.reducer.together([&] { log_.stage(); });
  return true;
}

template <class T>
bool Plan<T>::hand_over() {
  if (!std::exchange(reviewed_, false)) return false;
  Entry &entry = *running_;
  const bool failed = entry.failed;
  if (failed || (entry.stage->role != Stage<T>::Fallback &&
                 entry.guard.stalled(entry.stage->patience, std::exp2(entry.turns - 1)))) {
    const auto follows = [&](const Entry &next) {
      return next.stage->role == Stage<T>::Fallback ||
             (&next > &entry && next.turns == 0 && !next.refused);
    };
    if (!failed && std::ranges::none_of(entries_, follows)) return false;
    leave(entry);
    const char *reason = failed ? "the stage before broke down" : "the stage before stalled";
    return std::ranges::any_of(entries_,
                               [&](Entry &next) { return follows(next) && enter(next, reason); }) ||
           enter(entry, reason);
  }
  for (Entry &next : entries_) {
    if (entry.stage->role == Stage<T>::Factorizing) break;
    // Of the stages that factorize, the earlier is the better.
    const bool blocks_later =
        next.stage->role == Stage<T>::Factorizing && !next.retired && !next.refused;
    if (!pays(next) && blocks_later) break;
    if (!pays(next)) continue;
    if (!next.method) {  // its own analysis replaces the forecast
      if (build(next)) forecast(next);
      if (!pays(next)) break;
    }
    leave(entry);
    return enter(next, next.stage->role == Stage<T>::Factorizing
                           ? "progress was slow, and linear systems are cheap to solve"
                           : "it did better than the stage that followed it");
  }
  return false;
}

template class Plan<float>;
template class Plan<double>;

}  // namespace rsv
