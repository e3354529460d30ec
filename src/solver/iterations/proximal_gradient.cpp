// For a minimization whose couplings are smooth, with the gradient G:
//
//   x ← prox_γf (Σ α_i (x_i − γ G x_i))
//
// with Anderson's weights α, and γ from the curvature along the last move.
#include "solver/acceleration/anderson.hpp"
#include "solver/acceleration/working_set.hpp"
#include "solver/engine/fused/gradient.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/steps/curvature.hpp"

namespace rsv {
namespace {

template <class T>
class ProximalGradient final : public Method<T> {
  using Method<T>::engine_;
  using Method<T>::system_;

 public:
  explicit ProximalGradient(const Engine<T> &engine)
      : Method<T>(engine),
        size_(system_.primal_size),
        gradient_(engine.field),
        anderson_(system_, Primal, proximal_gradient::history),
        working_set_(engine.field, engine.residual) {
    system_.reducer.together([&] {
      for (Buffer<T> *array : {&points_, &gradients_}) *array = Buffer<T>(kept * size_);
      saved_input_ = Buffer<T>(size_);
      first_steps_.resize(system_.lowered.first_dual);
    });
    scale_by_curvature(engine.field);
    for (Index b = 0; b < std::ssize(first_steps_); ++b) first_steps_[b] = system_.blocks[b].step;
    anderson_.take_metric();
  }

  const char *path() const override { return "proximal gradient with anderson"; }
  double residual() const override { return state_.guard.mark(); }

  void start_afresh() override {
    state_ = {};
    set_multiplier(1);
    working_set_.start_afresh();
    anderson_.clear();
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
    engine_.residual.measure_prepared();
    if (scheduled) working_set_.survey(state_.age);
  }

  // The backward error is nearly in proportion to the residual.
  int32_t adapt() override {
    const double error = engine_.stopping.largest_error(Both);
    const double share = error > 0 ? engine_.options.tolerance / error : 1;
    state_.worth_checking = state_.residual * std::min(share, 0.5);
    return 0;
  }

  bool wants_check() const override { return state_.residual < state_.worth_checking; }
  Index check_interval(Index age) const override {
    const Index interval = !working_set_.available() ? 2 * age + 8
                           : working_set_.in_use()   ? age + 2
                                                     : 1 + age / 4;
    return std::min(interval, checks::longest);
  }

 private:
  static constexpr Index kept = proximal_gradient::history.memory + 1;

  struct State {
    Index age = 0;
    Index count = 0;  // of the points since the history was cleared
    double step_multiplier = 1, wanted = 1, saved = 1;  // of the first steps
    double residual = infinity;                         // ‖x − prox(x − γ G x)‖ / γ
    double worth_checking = 0;
    StallGuard guard;  // the input was saved at its mark
    bool astray = false;
  };

  T *point(Index k) { return points_.data() + k % kept * size_; }
  T *gradient(Index k) { return gradients_.data() + k % kept * size_; }

  void set_multiplier(double multiplier) {
    state_.step_multiplier = multiplier;
    for (Index b = 0; b < std::ssize(first_steps_); ++b)
      system_.blocks[b].step = multiplier * first_steps_[b];
  }

  // Gives Anderson the step from the k-th point, and returns its length.
  double record(Index k) {
    const Lease<T> input = system_.spare.lease(), output = system_.spare.lease();
    engine_.inclusion.each(Primal, [s = input.get(), x = point(k), g = gradient(k)](
                                       Index j, T gamma) { s[j] = x[j] - gamma * g[j]; });
    engine_.inclusion.resolve(input.get(), output.get(), Primal);
    return anderson_.add(input.get(), point(k), output.get());
  }

  // From the secant between points k − 1 and k, on the entries that moved.
  void find_wanted_multiplier(Index k) {
    const auto [mm, mc, cc] = engine_.inclusion.sum(
        Primal, [x = point(k), from = point(k - 1), now = gradient(k), then = gradient(k - 1),
                 weights = anderson_.weights()](Index j, T /*gamma*/) {
          const double move = double{weights[j]} * (x[j] - from[j]);
          const double change = move != 0 ? (double{now[j]} - then[j]) / weights[j] : 0;
          return std::array{move * move, move * change, change * change};
        });
    if (!(mc > 0 && cc < infinity)) return;
    const double grown = proximal_gradient::most_growth * state_.wanted;
    state_.wanted =
        std::clamp(state_.age < 3 ? mc / cc : std::min(grown, std::sqrt(mm / cc)),
                   proximal_gradient::least_multiplier, proximal_gradient::most_multiplier);
  }

  // A change of step costs a prox for each point of the history, so small ones wait.
  void follow_wanted_multiplier() {
    const double ratio = state_.wanted / state_.step_multiplier;
    if (ratio == 1 ||
        (state_.age > 3 && std::max(ratio, 1 / ratio) < proximal_gradient::least_change))
      return;
    set_multiplier(state_.wanted);
    anderson_.refill([&] {
      for (Index k = std::max<Index>(state_.count - kept, 0); k < state_.count; ++k) record(k);
    });
  }

  void evaluate_and_record() {
    const Index k = state_.count++;
    gradient_.evaluate(gradient(k));
    system_.copy(Primal, system_.p.data(), point(k));
    if (k > 0) find_wanted_multiplier(k);
    state_.residual = record(k) / state_.step_multiplier;
  }

  void choose_input(T *s) {
    if (state_.astray) {
      anderson_.clear();
      state_.count = 0;
      set_multiplier(state_.saved);
      state_.wanted = std::min(state_.wanted, state_.saved) / proximal_gradient::retreat;
      return system_.copy(Primal, saved_input_.data(), s);
    }
    follow_wanted_multiplier();
    if (anderson_.columns() < 2 || !anderson_.find_move(s))
      return system_.copy(Primal, anderson_.image(), s);
    add_scaled<T>(anderson_.image(), -1, s, s, size_);
    working_set_.copy_held(anderson_.image(), s);
  }

  // The new x is a prox of System::s, so with its multipliers it is an answer that can be measured.
  void step() {
    if (state_.age++ == 0) {
      system_.copy(Primal, system_.w.data(), system_.p.data());
      evaluate_and_record();
    }
    choose_input(system_.s.data());
    engine_.inclusion.resolve(system_.s.data(), system_.p.data(), Primal);
    evaluate_and_record();
    system_.copy(Both, system_.p.data(), system_.w.data());
    state_.astray =
        state_.age > 1 && !(state_.residual <= proximal_gradient::most_rise * state_.guard.mark());
    if (!state_.guard.note(state_.residual, state_.age) && state_.age > 1) return;
    state_.saved = state_.step_multiplier;
    system_.copy(Primal, system_.s.data(), saved_input_.data());
  }

  Index size_;
  Gradient<T> gradient_;
  Anderson<T> anderson_;
  WorkingSet<T> working_set_;
  Buffer<T> points_, gradients_, saved_input_;
  std::vector<double> first_steps_;
  State state_;
};

}  // namespace

template <class T>
MethodPtr<T> make_proximal_gradient(const Engine<T> &engine) {
  return make_method<ProximalGradient<T>>(engine);
}

template MethodPtr<float> make_proximal_gradient(const Engine<float> &);
template MethodPtr<double> make_proximal_gradient(const Engine<double> &);

}  // namespace rsv
