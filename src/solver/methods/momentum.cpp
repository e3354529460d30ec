// The path of "auto" for minimizing f + h without couplings: FISTA,
//
//   p = prox_γf (w − γ ∇h w),   w ← p + (k − 1)/(k + 3) · (p − previous p)
//
// with k set back to 1 when the step turns against the momentum.
#include "solver/methods/adaptive.hpp"
#include "solver/methods/pdhg.hpp"

namespace rsv {
namespace {

template <class T>
class Momentum final : public Adaptive<T> {
  using Base = Adaptive<T>;
  using Base::engine_;
  using Base::system_;

 public:
  explicit Momentum(const Engine<T> &engine) : Base(engine, 0.998), step_(engine.field, nullptr) {
    system_.reducer.together([&] {
      previous_ = Buffer<T>(system_.size);
      at_milestone_ = Buffer<T>(system_.size);
      opposition_ = Tally<double>(system_);
    });
    engine_.report.path = "fista";
    engine_.report.path_reason = "it is a minimization without couplings";
  }

  void start_afresh() override {
    Base::start_afresh();
    run_ = 0;
    least_run_ = 1;
    milestone_ = {};
    stuck_ = false;
  }

  Index advance(Index count) override {
    for (Index n = 0; n < count; ++n) {
      step_.propose();
      extrapolate();
    }
    return count;
  }

  void advance_measured(bool scheduled) override {
    step_.propose();
    engine_.residual.measure();
    extrapolate();
    if (!scheduled) return;
    if (this->watch_one_pass()) run_ = 0;
    if (milestone_.note(std::sqrt(engine_.residual.progress().gamma_uu), this->age())) {
      system_.copy(Both, system_.p.data(), at_milestone_.data());
    }
    stuck_ = milestone_.long_ago(this->age());
    if (stuck_) system_.copy(Both, at_milestone_.data(), system_.w.data());
  }

  // Momentum blurs the direction in which an unbounded problem drifts.
  std::optional<Rung> successor() const override {
    return stuck_ ? std::optional(Rung::Last) : std::nullopt;
  }

 private:
  void extrapolate() {
    const auto momentum = static_cast<T>(static_cast<double>(run_) / static_cast<double>(run_ + 4));
    opposition_.gather(system_, Primal, [&](const Site &site) {
      const Block<T> &block = system_.blocks[site.block];
      double sum = 0;
      for_planes(block, site.tile, [&](Index at, Index /*from*/) {
        T *w = system_.w.data() + at, *previous = previous_.data() + at;
        const T *p = system_.p.data() + at;
        const T *f = block.factors() == nullptr ? nullptr : block.factors() + (at - block.offset);
        const auto product = [=](Index j) { return double{w[j] - p[j]} * (p[j] - previous[j]); };
        sum += f == nullptr
                   ? sum_entries(site.tile.length, product)
                   : sum_entries(site.tile.length, [=](Index j) { return product(j) / f[j]; });
        for_each_entry(site.tile.length, [=](Index j) {
          w[j] = p[j] + momentum * (p[j] - previous[j]);
          previous[j] = p[j];
        });
      });
      return sum / block.step;
    });
    this->count(1);
    // Runs must get longer, so that FISTA's bound on each drives the objective to its minimum.
    if (static_cast<double>(++run_) <= least_run_ || opposition_.total() <= 0) return;
    system_.copy(Both, system_.p.data(), system_.w.data());
    run_ = 0;
    least_run_ += 0.25;
  }

  double fixed_point_residual() const override { return std::sqrt(engine_.residual.progress().dd); }
  void end_epoch(Index /*length*/, double /*travelled*/) override { this->anchor_at_iterate(); }

  Pdhg<T> step_;
  Buffer<T> previous_, at_milestone_;
  Tally<double> opposition_;
  Index run_ = 0;  // k − 1
  double least_run_ = 1;
  Halving milestone_;
  bool stuck_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> momentum_method(const Engine<T> &engine) {
  return make_method<Momentum<T>>(engine);
}

template MethodPtr<float> momentum_method(const Engine<float> &);
template MethodPtr<double> momentum_method(const Engine<double> &);

}  // namespace rsv
