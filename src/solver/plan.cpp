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
  bool Facts::*applies, Facts::*favoured;  // a stage that the user names need not be favoured
  const char *needs, *reason;
  double passes;  // of an iteration
  Patience patience;
  double lead;  // by what it must cut its residual for the fallback to go on from its answer
};

namespace {

template <class T, class S = Stage<T>>
constexpr std::array<S, stage_names.size()> stage_table{{
    {S::Opening,
     make_proximal_gradient<T>,
     &Facts::smooth_minimization,
     &Facts::costly_gradient,
     "a minimization whose couplings and forward maps are gradients with known constants",
     "it is a minimization whose couplings, if any, are smooth",
     1.5,
     {80, 0.5},
     4},
    {S::Opening,
     make_gauss_seidel<T>,
     &Facts::dense_affine,
     &Facts::large_and_monotone,
     "no couplings, and one forward map, which is affine with a large dense matrix",
     "the forward map is affine, with a dense matrix",
     2,
     {100, 2},
     4},
    {S::Opening,
     make_fista<T>,
     &Facts::uncoupled_minimization,
     &Facts::always,
     "a minimization without couplings, and a gradient with a known constant",
     "it is a minimization without couplings",
     1,
     {1000, 3},
     4},
    {S::Fallback,
     make_pdhg<T>,
     &Facts::cocoercive,
     &Facts::always,
     "forward maps that are cocoercive, with known constants",
     "no forward map needs a second pass",
     1,
     {},
     0},
    {S::Fallback,
     make_accelerated_fbf<T>,
     &Facts::always,
     &Facts::second_pass,
     "",
     "a forward map is not known to be cocoercive, or its constant is unknown",
     3,
     {},
     0},
    {S::Factorizing,
     make_douglas_rachford<T>,
     &Facts::factorizable,
     &Facts::always,
     "matrices that can be factorized, and no inexact callbacks or team",
     "the matrices are cheap to factorize",
     0,
     {250, 0},
     1e3},
}};

template <class T, class S = Stage<T>>
constexpr S theorem_stage{S::Fallback,
                          make_theorem<T>,
                          nullptr,
                          nullptr,
                          "",
                          R"(the method is "fbf", or the step was given)",
                          2,
                          {},
                          0};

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
  const Facts facts = find_facts(system_);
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

// A stage that factorizes takes the metric as it finds it, and may be done without.
template <class T>
bool Plan<T>::build(Entry &entry) {
  const bool optional = entry.stage->role == Stage<T>::Factorizing && &entry != &entries_[0];
  if (!optional) use_metric_of(entry);
  if (entry.method || entry.refused) return !entry.refused;
  const PageSharing sharing;
  try {
    entry.method = entry.stage->make(engine_);
    if (entry.stage->role == Stage<T>::Factorizing && !optional) Balance<T>(engine_).start(1);
  } catch (const Error &error) {
    if (!optional || error.status != RSV_ERROR_MEMORY) throw;
  }
  entry.refused = !entry.method;
  return !entry.refused;
}

template <class T>
double Plan<T>::passes(const Entry &entry) const {
  return entry.stage->passes > 0 ? entry.stage->passes : entry.method->passes();
}

// A cheap turn is tried early. A costly one waits, so that it can at most about double the time.
template <class T>
void Plan<T>::forecast(Entry &entry) {
  if (entry.stage->role != Stage<T>::Factorizing) return;
  const Forecast guess = forecast_linearization(system_);
  const double iteration = guess.pass + guess.solving + guess.factoring / douglas_rachford::epoch;
  const double cost =
      entry.method ? douglas_rachford::usual_iterations * passes(entry)
                   : (guess.analysis + douglas_rachford::usual_iterations * iteration) / guess.pass;
  entry.promise = std::log(plan::expected_gain) / cost;
  entry.wait = cost * cost / (cost + plan::cheap_turn / guess.pass);
}

template <class T>
void Plan<T>::start_afresh() {
  running_ = nullptr;
  for (Entry &entry : entries_) static_cast<Record &>(entry) = {};
  for (Entry &entry : entries_) forecast(entry);
  for (Entry &entry : entries_) {
    if (enter(entry, entry.stage->reason)) return;
  }
  reject(R"(stages is "%s"; one of them must apply, and none suits this matrix)",
         engine_.options.text("stages"));
}

template <class T>
void Plan<T>::review() {
  Entry &entry = *running_;
  const double residual = entry.method->residual();
  if (entry.first_residual == 0) entry.first_residual = residual;
  if (entry.guard.note(residual, entry.age) && entry.stage->role != Stage<T>::Fallback) {
    system_.copy(Both, system_.p.data(), entry.point.data());
  }
  entry.failed = entry.method->failed() || (entry.stage->role != Stage<T>::Fallback &&
                                            residual > plan::most_rise * entry.guard.mark());
  reviewed_ = true;
}

template <class T>
bool Plan<T>::give_up() {
  const auto is_fallback = [](const Entry &entry) {
    return entry.stage->role == Stage<T>::Fallback;
  };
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
    // In the metric of the stage before, its gain counts from there.
    next.first_residual = metric_owner_ != &next ? running_->method->residual() : 0;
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
    if (entry.stage->role == Stage<T>::Factorizing || !pays(next)) continue;
    if (!next.method) {  // its own analysis replaces the forecast
      if (build(next)) forecast(next);
      if (!pays(next)) continue;
    }
    leave(entry);
    return enter(next, next.stage->role == Stage<T>::Factorizing
                           ? "progress was slow, and the matrices are cheap to factorize"
                           : "it did better than the stage that followed it");
  }
  return false;
}

template class Plan<float>;
template class Plan<double>;

}  // namespace rsv
