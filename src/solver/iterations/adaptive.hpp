// What PDHG, FISTA and the accelerated theorem share: balanced steps, epochs, and the watch for a
// missing solution.
#pragma once

#include <cmath>

#include "solver/acceleration/restarts.hpp"
#include "solver/acceleration/working_set.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/steps/step_watch.hpp"
#include "solver/termination/no_solution.hpp"

namespace rsv {

template <class T>
class Adaptive : public Method<T> {
 public:
  void start_afresh() override {
    balance_.start(step_multiplier_);
    no_solution_.start_afresh();
    working_set_.start_afresh();
    rule_ = {};
    watch_ = {};
    age_ = 0;
    anchor_at_iterate();
  }

  // Beside steps on a working set, a check with the whole matrices costs about four times more.
  Index check_interval(Index age) const final {
    return (working_set_.in_use() ? 2 : 1) * Method<T>::check_interval(age);
  }

  int32_t adapt() final {
    if (const int32_t outcome = no_solution_.look(age_)) return outcome;
    const double residual = fixed_point_residual();
    if (!rule_.due(residual) && !balance_.outgrown()) return 0;
    // The same residual in the new metric, near enough.
    const auto each_block = [&](auto term) {
      double sum = 0;
      for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
        sum += term(engine_.residual[b].dd, system_.blocks[b].step, b);
      }
      return sum;
    };
    const double before = each_block([&](double dd, double step, Index b) {
      old_steps_[b] = step;
      return dd;
    });
    const double travelled =
        std::sqrt(balance_.update(anchor_.data(), bias_, no_solution_.closing_in()));
    const Index length = rule_.in_epoch();
    balance_.apply(step_multiplier_);
    const double after =
        each_block([&](double dd, double step, Index b) { return dd * step / old_steps_[b]; });
    rule_.restart(before > 0 ? residual * std::sqrt(after / before) : 0);
    ++engine_.report.restarts;
    end_epoch(length, travelled);
    return 0;
  }

 protected:
  Adaptive(const Engine<T> &engine, double step_multiplier)
      : Method<T>(engine),
        step_multiplier_(step_multiplier),
        working_set_(engine.field, engine.residual),
        balance_(engine),
        no_solution_(engine, balance_) {
    system_.reducer.together([&] {
      anchor_ = Buffer<T>(system_.size);
      old_steps_.resize(system_.blocks.size());
    });
  }

  virtual double fixed_point_residual() const = 0;
  // Must set the anchor of the next epoch.
  virtual void end_epoch(Index length, double travelled) = 0;

  void anchor_at_iterate() { system_.copy(Both, system_.w.data(), anchor_.data()); }

  // Unless they are scheduled, steps run on the working set.
  template <class F>
  void run_steps(bool scheduled, F steps) {
    if (!scheduled) return working_set_.run(anchor_.data(), steps);
    if (working_set_.in_use()) system_.forget_products();
    steps();
  }
  void survey() { working_set_.survey(age_); }

  Index age() const { return age_; }
  bool drifting() const { return no_solution_.closing_in(); }

  void count(Index iterations) {
    rule_.count(iterations);
    age_ += iterations;
  }

  void set_multiplier(double step_multiplier) {
    step_multiplier_ = step_multiplier;
    balance_.apply(step_multiplier_);
  }

  // Blames the norms on the working set, else a block's constant if that proves too small, and else
  // all steps. Call set_multiplier next.
  void shorten_steps(double factor) {
    if (!balance_.stop_narrowing() && !balance_.raise_constants()) step_multiplier_ /= factor;
  }

  // ⟨u, w − p⟩ is the squared length of w − p in the norm of a one-pass step, which safe steps keep
  // positive. If it is not, the steps shrink and the epoch starts over. Returns whether it did.
  bool watch_one_pass() {
    const Progress &progress = engine_.residual.progress();
    const double excess = 1 - progress.ud / progress.dd;
    if (!watch_.too_long(progress, excess)) return false;
    ++engine_.report.step_reductions;
    system_.copy(Both, anchor_.data(), system_.w.data());
    shorten_steps(std::clamp(1.1 * excess, 1.2, 1e3));
    set_multiplier(step_multiplier_);
    rule_.restart(infinity);
    return true;
  }

  using Method<T>::engine_;
  using Method<T>::system_;
  double step_multiplier_;
  double bias_ = 1;
  Buffer<T> anchor_;  // where the epoch began
  RestartRule rule_;
  StepWatch watch_;
  WorkingSet<T> working_set_;
  Balance<T> balance_;

 private:
  NoSolution<T> no_solution_;
  std::vector<double> old_steps_;
  Index age_ = 0;
};

}  // namespace rsv
