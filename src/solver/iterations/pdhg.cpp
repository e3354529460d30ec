// Steps of PDHG or of Condat and Vũ, relaxed or anchored (Halpern), in epochs.
#include "solver/engine/fused/pdhg.hpp"
#include "solver/acceleration/selected_norms.hpp"
#include "solver/iterations/adaptive.hpp"

namespace rsv {
namespace {

template <class T>
class Pdhg final : public Adaptive<T> {
  using Base = Adaptive<T>;
  using Base::engine_;
  using Base::rule_;
  using Base::system_;

 public:
  explicit Pdhg(const Engine<T> &engine)
      : Base(engine, pdhg::step_multiplier),
        pdhg_(engine.field, this->anchor_.data()),
        selected_norms_(system_, this->working_set_, this->balance_) {
    const bool smooth = std::ranges::any_of(
        system_.blocks, [](const Block<T> &block) { return block.forward_gain > 0; });
    // Beyond 1, a step leaves the domain, and its projection is no longer harmless.
    reflection_ = system_.confined > 0 ? 1 : smooth ? 1.5 : 2;
  }

  const char *path() const override {
    if (reflection_ < 2) return anchored_ ? "halpern condat-vu" : "relaxed condat-vu";
    return anchored_ ? "halpern pdhg" : "relaxed pdhg";
  }

  void start_afresh() override {
    Base::start_afresh();
    anchor(false);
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
    surging_ = squared_norm(system_.w.data(), system_.size) > pdhg::surge * checked_size_;
  }

  Blend blend(Index k) const {
    if (!anchored_) return {std::max(pdhg::relaxation * reflection_, 1.0), 0};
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
    if (this->drifting() ||
        (length >= pdhg::circling_epoch && travelled < pdhg::circling_share * path))
      anchor(true);
    system_.copy(Both, system_.p.data(), system_.w.data(), this->anchor_.data());
    engine_.field.reuse_measured_products();
  }

  void anchor(bool anchored) {
    anchored_ = anchored;
    this->bias_ = anchored ? 1 : pdhg::dual_bias;
  }

  FusedPdhg<T> pdhg_;
  SelectedNorms<T> selected_norms_;
  double reflection_ = 2;
  double checked_size_ = 0;  // ‖w‖² at the last check
  bool anchored_ = false, surging_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> make_pdhg(const Engine<T> &engine) {
  return make_method<Pdhg<T>>(engine);
}

template MethodPtr<float> make_pdhg(const Engine<float> &);
template MethodPtr<double> make_pdhg(const Engine<double> &);

}  // namespace rsv
