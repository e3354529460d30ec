// The theorem in the balanced metric, with Anderson acceleration, and a line search if a constant
// is unknown.
#include "solver/acceleration/anderson.hpp"
#include "solver/iterations/adaptive.hpp"
#include "solver/iterations/fbf.hpp"

namespace rsv {
namespace {

template <class T>
bool has_cocoercive(System<T> &system) {
  return system.reducer.any(std::ranges::any_of(system.blocks, [](const Block<T> &block) {
    return std::ranges::count(block.forwards, Cocoercive, &Action<T>::kind) > 0;
  }));
}

template <class T>
class AcceleratedFbf final : public Adaptive<T> {
  using Base = Adaptive<T>;
  using Base::engine_;
  using Base::step_multiplier_;
  using Base::system_;

 public:
  AcceleratedFbf(const Engine<T> &engine, bool searching)
      : Base(engine, fbf::step_multiplier),
        searching_(searching),
        surveys_(!searching && !has_cocoercive(engine.system)),
        fbf_(engine.inclusion, engine.field, !searching && !surveys_),
        anderson_(engine.system, fbf::history) {
    system_.reducer.together([&] { last_good_ = Buffer<T>(searching ? system_.size : 0); });
  }

  const char *path() const override {
    if (anderson_.active())
      return searching_ ? "fbf with line search and anderson" : "fbf with anderson";
    return searching_ ? "scaled fbf with line search" : "scaled fbf";
  }

  void start_afresh() override {
    if (searching_) enter_domain();
    Base::start_afresh();
    anderson_.reset(true);
  }

  Index advance(Index count) override {
    for (Index n = 0; n < count; ++n) {
      if (searching_) {
        advance_measured(false);
        continue;
      }
      on_working_set([&] { fbf_.advance(1); });
      finish_iteration();
    }
    return count;
  }

  void advance_measured(bool scheduled) override {
    if (!scheduled && this->working_set_.in_use()) {
      on_working_set([&] { fbf_.propose(); });
      engine_.residual.measure();
      on_working_set([&] { fbf_.accept(false); });
      return finish_iteration();
    }
    while (!(searching_ ? trial_stands() : step_stands(scheduled))) {
      ++engine_.report.step_reductions;
      this->set_multiplier(step_multiplier_);
      anderson_.reset();
    }
    fbf_.accept();
    finish_iteration();
    if (!scheduled || !surveys_) return;
    this->survey();
    history_is_stale_ = this->working_set_.in_use();
  }

  bool searches() const override { return searching_; }

 private:
  template <class F>
  void on_working_set(F steps) {
    this->run_steps(false, [&] {
      if (std::exchange(history_is_stale_, false)) anderson_.reset();
      steps();
    });
  }

  void finish_iteration() {
    anderson_.extrapolate();
    this->count(1);
  }

  // A start on the edge of the domain may be a pole, as 0 is of log x.
  void enter_domain() {
    T *w = system_.w.data(), *inside = last_good_.data();
    last_force_ = infinity;
    if (is_defined(engine_.field, w)) return;
    system_.copy(Both, w, inside);
    for (const Block<T> &block : system_.blocks) {
      for (Index j = 0; j < block.size && block.has_forward; ++j) ++inside[block.offset + j];
    }
    engine_.inclusion.confine(inside);
    if (is_defined(engine_.field, inside)) system_.copy(Both, inside, w);
  }

  // For both: if not, the step is to be tried again, shorter or from elsewhere.
  bool trial_stands() {
    const std::optional<Error> fault =
        fault_of([&] { fbf_.propose_and_measure(engine_.residual); });
    const Progress &progress = engine_.residual.progress();
    const double force = fault ? infinity : std::sqrt(progress.dd / step_multiplier_);
    const double ratio = std::sqrt(std::max(progress.lipschitz_ratio(), 0.0));
    if (force > last_force_ * 1e2 && (fault || ratio > 0.5)) {  // it is w that went too far
      system_.copy(Both, last_good_.data(), system_.w.data());
      last_force_ = infinity;
      return false;
    }
    if (fault && !search_.retreats(step_multiplier_)) throw Error(*fault);
    if (fault) return false;
    largest_ratio_ = std::max(largest_ratio_, progress.above_noise() ? ratio : 1);
    if (!search_.accepts(progress, step_multiplier_)) return false;
    system_.copy(Both, system_.p.data(), last_good_.data());
    last_force_ = force;
    return true;
  }
  bool step_stands(bool scheduled) {
    fbf_.propose_and_measure(engine_.residual);
    const Progress &progress = engine_.residual.progress();
    const double ratio = std::sqrt(std::max(progress.lipschitz_ratio(), 0.0));
    if (!scheduled || !this->watch_.too_long(progress, ratio)) return true;
    this->shorten_steps(ratio / line_search::aim);
    return false;
  }

  double fixed_point_residual() const override {
    return std::sqrt(engine_.residual.progress().gamma_uu);
  }

  // Within an epoch the steps only shrink, since a change costs the history.
  void end_epoch(Index /*length*/, double /*travelled*/) override {
    if (searching_ && this->balance_.renew_constants()) {
      this->set_multiplier(fbf::step_multiplier);
    } else if (searching_ && largest_ratio_ < 0.6 && step_multiplier_ < 1e6) {
      this->set_multiplier(step_multiplier_ * std::min(0.7 / largest_ratio_, 10.0));
    }
    largest_ratio_ = 0;
    this->anchor_at_iterate();
    anderson_.reset();
  }

  bool searching_;
  bool surveys_;  // every step evaluates all of Q, with no search
  Fbf<T> fbf_;
  SafeguardedAnderson<T> anderson_;
  LineSearch search_;
  Buffer<T> last_good_;           // the last p that a search accepted
  double last_force_ = infinity;  // there, unless w has been sent back since
  double largest_ratio_ = 0;
  bool history_is_stale_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> make_accelerated_fbf(const Engine<T> &engine) {
  return make_method<AcceleratedFbf<T>>(engine, needs_search(engine.system));
}

template MethodPtr<float> make_accelerated_fbf(const Engine<float> &);
template MethodPtr<double> make_accelerated_fbf(const Engine<double> &);

}  // namespace rsv
