// For minimizing f + h without couplings: FISTA,
//
//   p = prox_γf (w − γ ∇h w),   w ← p + (k − 1)/(k + 3) · (p − previous p)
//
// with k set back to 1 when the step turns against the momentum.
#include "solver/iterations/adaptive.hpp"

namespace rsv {
namespace {

template <class T>
class Fista final : public Adaptive<T> {
  using Base = Adaptive<T>;
  using Base::engine_;
  using Base::system_;

 public:
  explicit Fista(const Engine<T> &engine) : Base(engine, pdhg::step_multiplier) {
    system_.reducer.together([&] { previous_ = Buffer<T>(system_.size); });
  }

  const char *path() const override { return "fista"; }

  void start_afresh() override {
    Base::start_afresh();
    run_ = 0;
    least_run_ = 1;
  }

  Index advance(Index count) override {
    for (Index n = 0; n < count; ++n) {
      propose();
      extrapolate();
    }
    return count;
  }

  void advance_measured(bool scheduled) override {
    propose();
    engine_.residual.measure();
    extrapolate();
    if (scheduled && this->watch_one_pass()) run_ = 0;
  }

 private:
  void propose() {
    T *w = system_.w.data(), *s = system_.s.data();
    engine_.inclusion.confine(w);
    engine_.inclusion.forward_step(w, w, s);
    engine_.inclusion.resolve(s, system_.p.data());
  }

  void extrapolate() {
    const auto sums = engine_.inclusion.sum(
        Primal, [momentum = static_cast<T>(run_ / (run_ + 4)), w = system_.w.data(),
                 p = system_.p.data(), previous = previous_.data()](Index j, T gamma) {
          const T move = p[j] - previous[j];
          const double opposition = double{w[j] - p[j]} * move / gamma;
          w[j] = p[j] + momentum * move;
          previous[j] = p[j];
          return std::array{opposition};
        });
    this->count(1);
    // Runs must get longer, so that FISTA's bound on each drives the objective to its minimum.
    if (++run_ <= least_run_ || sums[0] <= 0) return;
    system_.copy(Both, system_.p.data(), system_.w.data());
    run_ = 0;
    least_run_ += fista::run_growth;
  }

  double fixed_point_residual() const override { return std::sqrt(engine_.residual.progress().dd); }
  void end_epoch(Index /*length*/, double /*travelled*/) override { this->anchor_at_iterate(); }

  Buffer<T> previous_;
  double run_ = 0, least_run_ = 1;  // k − 1
};

}  // namespace

template <class T>
MethodPtr<T> make_fista(const Engine<T> &engine) {
  return make_method<Fista<T>>(engine);
}

template MethodPtr<float> make_fista(const Engine<float> &);
template MethodPtr<double> make_fista(const Engine<double> &);

}  // namespace rsv
