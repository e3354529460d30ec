// The one-pass path of "auto": Condat–Vũ steps, relaxed or anchored (Halpern), in epochs.
#include "solver/methods/adaptive.hpp"
#include "solver/methods/pdhg.hpp"
#include "solver/tuning/selected_norms.hpp"

namespace rsv {
namespace {

template <class T>
class OnePass final : public Adaptive<T> {
  using Base = Adaptive<T>;
  using Base::engine_;
  using Base::rule_;
  using Base::system_;

 public:
  explicit OnePass(const Engine<T> &engine)
      : Base(engine, 0.998),
        pdhg_(engine.field, this->anchor_.data()),
        selected_norms_(system_, this->working_set_, this->balance_) {
    const bool smooth = std::ranges::any_of(
        system_.blocks, [](const Block<T> &block) { return block.forward_gain > 0; });
    // Beyond 1, a step leaves the domain, and its projection is no longer harmless.
    reflection_ = system_.confined > 0 ? 1 : smooth ? 1.5 : 2;

    engine_.report.path_reason =
        smooth ? "every forward map is cocoercive" : "no forward map limits the steps";
  }

  void start_afresh() override {
    Base::start_afresh();
    set_anchored(false);
    surging_ = false;
  }

  Index advance(Index count) override {
    if (this->balance_.narrowed())
      count = std::min(count, watch_interval - this->age() % watch_interval);
    this->run_steps(false, [&] {
      pdhg_.advance(count, [&, first = rule_.in_epoch()](Index n) { return blend(first + n); });
    });
    count_and_watch(count);
    return count;
  }

  void advance_measured(bool scheduled) override {
    measured_step(scheduled);
    count_and_watch(1);
    if (!scheduled) return;
    this->survey();
    if (this->watch_one_pass()) {
      this->working_set_.start_afresh();
      system_.forget_products();
      measured_step(true);  // the answer must not be the one that went astray
    }
    selected_norms_.follow_selection();
    surging_ = false;
    if (this->working_set_.in_use()) checked_size_ = squared_norm(system_.w.data(), system_.size);
  }

  bool wants_check() const override { return surging_; }

 private:
  static constexpr Index watch_interval = 8;

  void measured_step(bool scheduled) {
    const Blend weights = blend(rule_.in_epoch());
    if (system_.schedule.banded()) return pdhg_.advance_in_front(engine_.residual, weights);
    this->run_steps(scheduled, [&] { pdhg_.propose(); });
    engine_.residual.measure();
    pdhg_.accept(weights);
  }

  // Steps that rest on a selection's norm may prove too long, and the next check may be far off. So
  // the iterate's size is watched, before it can overflow.
  void count_and_watch(Index iterations) {
    this->count(iterations);
    if (!this->balance_.narrowed() || this->age() % watch_interval != 0) return;
    surging_ = squared_norm(system_.w.data(), system_.size) > 1e4 * checked_size_;
  }

  Blend blend(Index k) const {
    if (!anchored_) return {std::max(0.95 * reflection_, 1.0), 0};
    const double pull = 1 / static_cast<double>(k + 2);
    return {(1 - pull) * reflection_, pull};
  }

  double fixed_point_residual() const override {
    const Progress &progress = engine_.residual.progress();
    return std::sqrt(progress.ud > 0 ? progress.ud : progress.dd);
  }

  // Relaxation is faster while the iterates head somewhere. When they circle, so that an epoch
  // takes them less far than its steps add up to, anchoring averages the circles out. It also
  // sharpens the direction of a drift.
  void end_epoch(Index length, double travelled) override {
    const double path = static_cast<double>(length) * std::sqrt(engine_.residual.progress().dd);
    if (this->drifting() || (length >= 12 && travelled < 0.5 * path)) set_anchored(true);
    system_.copy(Both, system_.p.data(), system_.w.data(), this->anchor_.data());
    engine_.field.reuse_measured_products();
  }

  void set_anchored(bool anchored) {
    constexpr const char *paths[2][2] = {{"relaxed pdhg", "halpern pdhg"},
                                         {"relaxed condat-vu", "halpern condat-vu"}};
    anchored_ = anchored;
    engine_.report.path = paths[reflection_ < 2 ? 1 : 0][anchored ? 1 : 0];
    // Relaxed multipliers creep, so one epoch's distance understates what they have left.
    this->bias_ = anchored ? 1 : 1.3;
  }

  Pdhg<T> pdhg_;
  SelectedNorms<T> selected_norms_;
  double reflection_ = 2;
  double checked_size_ = 0;  // ‖w‖² at the last check
  bool anchored_ = false, surging_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> one_pass_method(const Engine<T> &engine) {
  return make_method<OnePass<T>>(engine);
}

template MethodPtr<float> one_pass_method(const Engine<float> &);
template MethodPtr<double> one_pass_method(const Engine<double> &);

}  // namespace rsv
