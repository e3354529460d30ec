// For an inequality with a dense affine map: triangular steps, relaxed, with Anderson acceleration.
// The step is a guess.
#include <cmath>

#include "solver/acceleration/anderson.hpp"
#include "solver/acceleration/working_set.hpp"
#include "solver/engine/fused/triangular_step.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/steps/equilibration.hpp"

namespace rsv {
namespace {

template <class T>
class GaussSeidel final : public Method<T> {
  using Method<T>::engine_;
  using Method<T>::system_;

 public:
  explicit GaussSeidel(const Engine<T> &engine)
      : Method<T>(engine),
        block_(*TriangularStep<T>::affine_block(system_)),
        step_(engine.field),
        anderson_(system_, gauss_seidel::history),
        working_set_(engine.field, engine.residual),
        last_answer_(system_.size),
        saved_(system_.size) {
    Buffer<double> squares(block_.size);
    const std::span rows(squares.data(), block_.size);
    size_ = step_.size_of_matrix(rows);
    block_.forward_gain = size_ / std::sqrt(static_cast<double>(block_.size));
    if (std::ranges::max(rows) > 9 * std::ranges::min(rows)) {
      equilibrate(engine.field);
      if (block_.factors() != nullptr) size_ = step_.size_of_matrix(rows);
    }
  }

  const char *path() const override { return "gauss-seidel with anderson"; }
  double residual() const override { return state_.guard.mark(); }
  bool failed() const override { return state_.caution > gauss_seidel::most_caution; }

  bool promising() {
    return size_ > 0 && size_ < infinity &&
           step_.size_of_skew_panels() <= gauss_seidel::most_skew * size_;
  }

  void start_afresh() override {
    state_ = {};
    working_set_.start_afresh();
    system_.copy(Both, system_.w.data(), saved_.data(), last_answer_.data());
    engine_.field.prepare(Primal, system_.w.data());
    step_.set_origin(system_.w.data());
    set_step();
    anderson_.reset(true);
  }

  Index advance(Index count) override {
    Index done = 0;
    for (; done < count && !wants_check(); ++done) {
      propose(false);
      accept();
    }
    return done;
  }

  void advance_measured(bool scheduled) override {
    // Entries left out have the forces of the last check, which overstates the backward error.
    propose(state_.residual < state_.worth_checking);
    engine_.residual.measure();
    if (scheduled) {
      step_.set_origin(system_.p.data());
      working_set_.survey(state_.age);
    }
    accept();
  }

  int32_t adapt() override {
    const Progress &progress = engine_.residual.progress();
    const double share = engine_.options.tolerance / engine_.stopping.largest_error(Both);
    state_.worth_checking =
        std::min(share * std::sqrt(progress.gamma_uu / block_.step), state_.residual) / 2;
    if (!progress.above_noise()) return 0;
    // ⟨u, w − p⟩ is the squared length of w − p in H, which has to stay well above zero.
    const double used = 1 - progress.ud / progress.dd;
    if (used > 0.8) {
      shorten_step(std::min(used / 0.6, 1e3));
      if (used > 1 && state_.age == 1) go_back();
    }
    const double before = block_.step;
    if (std::abs(wanted_step() / before - 1) < 0.07) return 0;
    set_step();
    anderson_.reset();
    return 0;
  }

  bool wants_check() const override { return failed() || state_.residual < state_.worth_checking; }
  Index check_interval(Index age) const override {
    if (!working_set_.available()) return Method<T>::check_interval(age);
    if (!working_set_.in_use()) return std::min<Index>(3 + age / 4, checks::longest);
    return std::min<Index>(std::llround(3.5 * std::sqrt(age)), checks::longest);
  }

 private:
  struct State {
    Index age = 0;
    double moving = 1;    // the share of the answer's entries that changed in the last step
    double caution = 1;   // by which the step is shortened
    double residual = 0;  // ‖w − p‖ / γ
    double worth_checking = 0;
    StallGuard guard;  // w was saved at its mark
  };

  // A symmetric matrix with random entries has twice the norm of a row, and only the entries that
  // move count.
  double wanted_step() const {
    const double row = size_ * std::sqrt(std::max(state_.moving, 0.01) / block_.size);
    return 1 / (2 * row * state_.caution);
  }
  // The other blocks take proximal-point steps, which gain from being long.
  void set_step() {
    for (Block<T> &block : system_.blocks)
      block.step = gauss_seidel::proximal_point * wanted_step();
    block_.step = wanted_step();
  }

  void shorten_step(double factor) {
    state_.caution *= factor;
    ++engine_.report.step_reductions;
  }

  void go_back() {
    system_.copy(Both, saved_.data(), system_.w.data());
    state_.guard = {};
  }

  // A step that leads far astray is taken again, shorter and from the last good point.
  void propose(bool whole) {
    for (;;) {
      whole ? step_.propose() : working_set_.run(nullptr, [&] { step_.propose(); });
      state_.residual =
          anderson_.distance(system_.w.data(), system_.p.data()) / std::sqrt(block_.step);
      const double limit = std::min(gauss_seidel::most_rise * state_.guard.mark(),
                                    std::sqrt(std::numeric_limits<T>::max()) * 1.0);
      if (state_.residual <= limit || failed()) return;
      shorten_step(gauss_seidel::retreat);
      go_back();
      set_step();
      anderson_.reset();
    }
  }

  // An entry that stood still needs no relaxation.
  void accept() {
    if (state_.guard.note(state_.residual, ++state_.age) && state_.age > 1) {
      system_.copy(Both, system_.p.data(), saved_.data());
    }
    anderson_.note_input();
    const auto [moving] = sum_each(system_.size, [w = system_.w.data(), p = system_.p.data(),
                                                  last = last_answer_.data()](Index j) {
      const bool moved = p[j] != last[j];
      const T relaxed = w[j] + T(gauss_seidel::relaxation) * (p[j] - w[j]);
      last[j] = p[j];
      w[j] = moved ? relaxed : p[j];
      return std::array{moved ? 1.0 : 0.0};
    });
    state_.moving = moving / static_cast<double>(system_.size);
    anderson_.extrapolate();
  }

  Block<T> &block_;
  TriangularStep<T> step_;
  SafeguardedAnderson<T> anderson_;
  WorkingSet<T> working_set_;
  Buffer<T> last_answer_, saved_;
  double size_ = 0;  // ‖M‖_F, in the metric
  State state_;
};

}  // namespace

template <class T>
MethodPtr<T> make_gauss_seidel(const Engine<T> &engine) {
  auto method = std::make_shared<GaussSeidel<T>>(engine);
  return method->promising() ? method : nullptr;
}

template MethodPtr<float> make_gauss_seidel(const Engine<float> &);
template MethodPtr<double> make_gauss_seidel(const Engine<double> &);

}  // namespace rsv
