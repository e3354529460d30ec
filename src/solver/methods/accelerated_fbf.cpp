// The path of "auto" for forward maps that are merely monotone, or of unknown constant: the theorem
// in the balanced metric, with Anderson acceleration.
#include "solver/methods/adaptive.hpp"
#include "solver/methods/anderson.hpp"
#include "solver/methods/fbf.hpp"

namespace rsv {
namespace {

constexpr double first_stretch = 0.97;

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
  using Base::stretch_;
  using Base::system_;

 public:
  AcceleratedFbf(const Engine<T> &engine, bool searching)
      : Base(engine, first_stretch),
        searching_(searching),
        surveys_(!searching && !has_cocoercive(engine.system)),
        fbf_(engine.field, !searching && !surveys_),
        anderson_(engine.system) {
    system_.reducer.together([&] { last_good_ = Buffer<T>(searching ? system_.size : 0); });
    constexpr const char *paths[2][2] = {
        {"scaled fbf", "fbf with anderson"},
        {"scaled fbf with line search", "fbf with line search and anderson"}};
    engine_.report.path = paths[searching ? 1 : 0][anderson_.active() ? 1 : 0];
    engine_.report.path_reason =
        searching ? "a Lipschitz constant is unknown" : "a forward map is not cocoercive";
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
      this->set_stretch(stretch_);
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
    confine(engine_.field, inside);
    if (is_defined(engine_.field, inside)) system_.copy(Both, inside, w);
  }

  // For both: if not, the step is to be tried again, shorter or from elsewhere.
  bool trial_stands() {
    const std::optional<Error> fault = fault_of([&] { fbf_.propose(engine_.residual); });
    const Progress &progress = engine_.residual.progress();
    const double force = fault ? infinity : std::sqrt(progress.dd / stretch_);
    const double ratio = std::sqrt(std::max(progress.lipschitz_ratio(), 0.0));
    if (force > last_force_ * 1e2 && (fault || ratio > 0.5)) {  // it is w that went too far
      system_.copy(Both, last_good_.data(), system_.w.data());
      last_force_ = infinity;
      return false;
    }
    if (fault && !search_.retreats(stretch_)) throw Error(*fault);
    if (fault) return false;
    largest_ratio_ = std::max(largest_ratio_, progress.above_noise() ? ratio : 1);
    if (!search_.accepts(progress, stretch_)) return false;
    system_.copy(Both, system_.p.data(), last_good_.data());
    last_force_ = force;
    return true;
  }
  bool step_stands(bool scheduled) {
    fbf_.propose(engine_.residual);
    const Progress &progress = engine_.residual.progress();
    const double ratio = std::sqrt(std::max(progress.lipschitz_ratio(), 0.0));
    if (!scheduled || !this->watch_.too_long(progress, ratio)) return true;
    this->shorten_steps(ratio / 0.8);
    return false;
  }

  double fixed_point_residual() const override {
    return std::sqrt(engine_.residual.progress().gamma_uu);
  }

  // Within an epoch the steps only shrink, since a change costs the history.
  void end_epoch(Index /*length*/, double /*travelled*/) override {
    if (searching_ && this->balance_.renew_constants()) {
      this->set_stretch(first_stretch);
    } else if (searching_ && largest_ratio_ < 0.6 && stretch_ < 1e6) {
      this->set_stretch(stretch_ * std::min(0.7 / largest_ratio_, 10.0));
    }
    largest_ratio_ = 0;
    this->anchor_at_iterate();
    anderson_.reset();
  }

  bool searching_;
  bool surveys_;  // every step evaluates all of Q, with no search
  Fbf<T> fbf_;
  Anderson<T> anderson_;
  LineSearch search_;
  Buffer<T> last_good_;           // the last p that a search accepted
  double last_force_ = infinity;  // there, unless w has been sent back since
  double largest_ratio_ = 0;
  bool history_is_stale_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> accelerated_fbf_method(const Engine<T> &engine, bool searching) {
  return make_method<AcceleratedFbf<T>>(engine, searching);
}

template MethodPtr<float> accelerated_fbf_method(const Engine<float> &, bool);
template MethodPtr<double> accelerated_fbf_method(const Engine<double> &, bool);

}  // namespace rsv
