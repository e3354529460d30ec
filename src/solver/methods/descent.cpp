// The path of "auto" for a minimization whose couplings are smooth: proximal gradient steps,
//
//   x ← prox_γf (Σ α_i (x_i − γ G x_i))
//
// with Anderson's weights α, and γ from the curvature along the last move. It has no guarantee of
// its own, so it goes on only while its residual keeps halving.
#include <cmath>

#include "solver/methods/local_metric.hpp"
#include "solver/methods/paths.hpp"
#include "solver/methods/ray_search.hpp"
#include "solver/methods/smooth_terms.hpp"
#include "solver/methods/step_history.hpp"
#include "solver/tuning/curvature.hpp"
#include "solver/tuning/working_set.hpp"

namespace rsv {
namespace {

template <class T>
class Descent final : public Method<T> {
 public:
  explicit Descent(const Engine<T> &engine)
      : engine_(engine),
        system_(engine.system),
        terms_(engine.field),
        ray_(engine.field, terms_),
        local_metric_(engine.field, terms_),
        history_(engine.field),
        working_set_(engine.field, engine.residual) {
    system_.reducer.together([&] {
      for (Buffer<T> *array : {&gradient_, &last_gradient_, &saved_input_}) {
        *array = Buffer<T>(system_.primal_size);
      }
      secants_ = Tally<Secant>(system_);
      first_steps_.resize(system_.lowered.first_dual);
    });
    scale_by_curvature(engine.field);
    for (Index b = 0; b < std::ssize(first_steps_); ++b) first_steps_[b] = system_.blocks[b].step;
    history_.start();
    engine_.report.path = "proximal gradient with anderson";
    engine_.report.path_reason = "it is a minimization whose couplings, if any, are smooth";
  }

  void start_afresh() override {
    state_ = {};
    state_.searching = ray_.available();
    state_.next_metric = local_metric_.available() ? 2 : never;
    set_stretch(1);
    working_set_.start_afresh();
    history_.clear();
  }

  Index advance(Index count) override {
    Index done = 0;
    working_set_.run(nullptr, [&] {
      for (; done < count && !wants_check(); ++done) step();
    });
    return done;
  }

  void advance_measured(bool scheduled) override {
    if (!scheduled && working_set_.in_use()) {
      working_set_.run(nullptr, [&] { step(); });
      return engine_.residual.measure();
    }
    step();
    // After a move along the ray, the test makes its own products.
    state_.moved_on_ray ? engine_.residual.measure() : engine_.residual.measure_prepared();
    if (!scheduled) return;
    working_set_.survey(state_.age);
    state_.spent = state_.failing;
  }

  // The backward error is nearly in proportion to the residual.
  int32_t adapt() override {
    double error = 0;
    for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
      error = std::max(error, engine_.stopping.error(b));
    }
    const double share = error > 0 ? engine_.options.tolerance / error : 1;
    state_.worth_checking = state_.residual * std::min(share, 0.5);
    return 0;
  }

  bool wants_check() const override {
    return state_.failing || state_.residual < state_.worth_checking;
  }
  Index check_interval(Index age) const override {
    if (state_.searching) return 5;
    if (!working_set_.available()) return std::min<Index>(2 * age + 8, 100);
    return std::min<Index>(working_set_.in_use() ? age + 2 : 1 + age / 4, 100);
  }
  std::optional<Rung> successor() const override {
    return state_.spent ? std::optional(Rung::Momentum) : std::nullopt;
  }

 private:
  static constexpr Index never = std::numeric_limits<Index>::max();

  // Inner products of a move and of the gradient's change, on the entries that moved.
  struct Secant {
    double mm = 0, mc = 0, cc = 0;
  };

  struct State {
    Index age = 0;
    double stretch = 1, wanted_stretch = 1;  // of the first steps
    double residual = infinity;              // ‖x − prox(x − γ G x)‖ / γ
    double worth_checking = 0;
    Halving milestone;  // the input was saved then
    double milestone_stretch = 1;
    Index next_metric = never;  // the age after which it is renewed
    bool searching = false, moved_on_ray = false, metric_due = false;
    bool astray = false, failing = false, spent = false;
  };

  void set_stretch(double stretch) {
    state_.stretch = stretch;
    for (Index b = 0; b < std::ssize(first_steps_); ++b)
      system_.blocks[b].step = stretch * first_steps_[b];
  }

  Secant last_secant(const T *before) {
    secants_.gather(system_, Primal, [&](const Site &site) {
      Secant secant;
      for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index /*packed*/) {
        const std::array sums = sum_each(
            site.tile.length,
            [x = system_.p.data() + at, from = before + at, weights = history_.weights() + at,
             now = gradient_.data() + at, then = last_gradient_.data() + at](Index j) {
              const double move = double{weights[j]} * (x[j] - from[j]);
              const double change = move != 0 ? (double{now[j]} - then[j]) / weights[j] : 0;
              return std::array{move * move, move * change, change * change};
            });
        secant = {secant.mm + sums[0], secant.mc + sums[1], secant.cc + sums[2]};
      });
      return secant;
    });
    return secants_.total();
  }

  void adapt_stretch(const T *before) {
    const auto [mm, mc, cc] = last_secant(before);
    if (!(mc > 0 && cc < infinity)) return;
    state_.wanted_stretch =
        state_.age < 3 ? mc / cc : std::min(1.5 * state_.wanted_stretch, std::sqrt(mm / cc));
    state_.wanted_stretch = std::clamp(state_.wanted_stretch, 1e-12, 1e6);
  }

  void take_wanted_stretch() {
    const double ratio = state_.wanted_stretch / state_.stretch;
    set_stretch(state_.wanted_stretch);
    history_.rescale(ratio);
  }

  // A change of step costs a prox for each point of the history, so small ones wait.
  void follow_stretch() {
    const double ratio = state_.wanted_stretch / state_.stretch;
    if (ratio == 1 || (state_.age > 3 && ratio > 0.5 && ratio < 2)) return;
    take_wanted_stretch();
  }

  void evaluate_and_record() {
    std::swap(gradient_, last_gradient_);
    state_.moved_on_ray = false;
    if (state_.searching && history_.count() > 0) {
      evaluate_on_ray();
    } else {
      terms_.evaluate(gradient_.data());
    }
    if (history_.count() > 0) adapt_stretch(history_.newest_point());
    history_.add(system_.p.data(), gradient_.data());
    state_.residual = history_.newest_residual() / state_.stretch;
  }

  // The search ends for good once it gains little. The first step is always tested, so a move then
  // costs a pass.
  void evaluate_on_ray() {
    terms_.find_images();
    const double t = ray_.run(state_.age == 1 ? 0.1 : 0.005);
    terms_.evaluate_from_images(t, gradient_.data());
    state_.moved_on_ray = t != 1;
    state_.searching = state_.age < 2 || (state_.age < 16 && std::abs(t - 1) > 0.05);
  }

  // At ever longer intervals, until the metric settles. This point becomes the milestone.
  void plan_metric() {
    state_.metric_due = state_.age >= state_.next_metric && history_.count() > 1 &&
                        !state_.failing && state_.residual <= 2 * state_.milestone.residual;
    if (!state_.metric_due) return;
    local_metric_.find_curvatures();
    save_input();
  }

  // In the next step, since a test of this one needs its metric.
  void renew_metric() {
    const bool changed = local_metric_.renew() > 0.1;
    state_.next_metric = changed && state_.age < 100 ? 2 * (state_.age - 1) : never;
    const T *changes = local_metric_.changes();
    history_.change_metric(changes);
    for_each_entry(system_.primal_size, [changes, x = system_.p.data(), s = saved_input_.data()](
                                            Index j) { s[j] = x[j] + changes[j] * (s[j] - x[j]); });
    adapt_stretch(history_.point_before());
    take_wanted_stretch();
    state_.milestone = {history_.newest_residual() / state_.stretch, state_.age - 1};
  }

  // The new x is a prox of System::s, so with its multipliers it is an answer that can be measured.
  void step() {
    T *s = system_.s.data();
    if (state_.age++ == 0) {
      std::copy_n(system_.w.data(), system_.primal_size, system_.p.data());
      evaluate_and_record();
    }
    if (state_.astray || state_.failing) {
      history_.clear();
      set_stretch(state_.milestone_stretch);
      state_.wanted_stretch = std::min(state_.wanted_stretch, state_.stretch) / 2.5;
      std::copy_n(saved_input_.data(), system_.primal_size, s);
    } else {
      state_.metric_due ? renew_metric() : follow_stretch();
      history_.mix(s);
      working_set_.copy_held(history_.newest_input(), s);
    }
    engine_.field.resolve_all(Primal, s, system_.p.data());
    evaluate_and_record();
    system_.copy(Both, system_.p.data(), system_.w.data());
    watch_progress();
    plan_metric();
  }

  void save_input() {
    state_.milestone_stretch = state_.stretch;
    system_.copy(Primal, system_.s.data(), saved_input_.data());
  }

  void watch_progress() {
    state_.astray = state_.age > 1 && !(state_.residual <= 100 * state_.milestone.residual);
    if (state_.milestone.note(state_.residual, state_.age) || state_.age == 1) save_input();
    const Index patience = std::max<Index>(80, state_.milestone.age / 2);
    state_.failing = state_.failing || state_.age - state_.milestone.age > patience;
  }

  Engine<T> engine_;
  System<T> &system_;
  SmoothTerms<T> terms_;
  RaySearch<T> ray_;
  LocalMetric<T> local_metric_;
  StepHistory<T> history_;
  WorkingSet<T> working_set_;
  Buffer<T> gradient_, last_gradient_, saved_input_;
  Tally<Secant> secants_;
  std::vector<double> first_steps_;
  State state_;
};

}  // namespace

template <class T>
MethodPtr<T> descent_method(const Engine<T> &engine) {
  return make_method<Descent<T>>(engine);
}

template MethodPtr<float> descent_method(const Engine<float> &);
template MethodPtr<double> descent_method(const Engine<double> &);

}  // namespace rsv
