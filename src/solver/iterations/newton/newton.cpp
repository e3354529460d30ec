// The Newton stage: the path's steps, each shown as an answer, and the search for a ray.
#include "solver/engine/probe.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/iterations/newton/path.hpp"
#include "solver/termination/ray.hpp"

namespace rsv {
namespace {

template <class T>
class Newton final : public Method<T> {
  using Method<T>::engine_;
  using Method<T>::system_;

 public:
  Newton(const Engine<T> &engine, Graph<T> *graph)
      : Method<T>(engine), balance_(engine), ray_(engine, balance_) {
    set_steps();
    path_.emplace(engine, std::move(*graph));
  }

  const char *path() const override { return "newton"; }
  bool failed() const override { return failed_; }
  bool settled() const override {
    return !undefined_ && !inflated() && (failed_ || !path_->state().held);
  }
  double residual() const override {
    return undefined_ || inflated() ? infinity : Method<T>::residual();
  }
  Index check_interval(Index /*age*/) const override { return 1; }
  double passes() const override { return newton_passes(path_->forecast(), system_.size); }

  // The point is measured first, for the plan to compare with.
  void start_afresh() override {
    asked_ = {};
    system_.reducer.together([&] { start_ = Buffer<T>(system_.w.data(), system_.size); });
    failed_ = undefined_ = false;
    unless_undefined([&] {
      if (std::exchange(used_, true)) set_steps();
      engine_.inclusion.forward_step(system_.w.data(), system_.w.data(), system_.s.data());
      engine_.inclusion.resolve(system_.s.data(), system_.p.data());
      path_->start_afresh();
      engine_.residual.measure();
    });
  }

  Index advance(Index /*count*/) override {
    advance_measured(false);
    return 1;
  }

  void advance_measured(bool /*scheduled*/) override {
    failed_ = failed_ || !path_->step();
    show();
  }

  // Without a solution, u stays while one side runs off.
  int32_t adapt() override {
    const auto &state = path_->state();
    if (undefined_) return 0;
    for (const Part moving : {Dual, Primal}) {
      const int side = moving - 1;
      const bool drifts =
          state.sizes[side] > newton::drift * state.first_sizes[side] && state.guard.idle() > 0;
      const bool stuck = failed_ && !state.rounded && state.age > 1;
      if (!(drifts || stuck) || std::exchange(asked_[side], true)) continue;
      if (finds_ray(moving)) return moving == Dual ? RSV_INFEASIBLE : RSV_UNBOUNDED;
      show();
    }
    return 0;
  }

 private:
  // A map may overflow at the answer. The start is then measured in its place, and claims nothing.
  template <class F>
  void unless_undefined(F measure) {
    if (!undefined_ && survives(measure)) return;
    failed_ = undefined_ = true;
    system_.copy(Both, start_.data(), system_.s.data(), system_.p.data());
    system_.copy(Both, start_.data(), system_.w.data());
    engine_.residual.measure();
  }
  void show() {
    unless_undefined([&] { path_->show(); });
  }

  // The path may run far along a flat direction, where large terms would excuse any residual.
  bool inflated() const {
    const auto &state = path_->state();
    const bool far = state.sizes[0] > newton::outgrown * state.first_sizes[0] ||
                     state.sizes[1] > newton::outgrown * state.first_sizes[1];
    return state.age > 0 && far &&
           state.residual > std::sqrt(epsilon_of<T>) / 10 * state.data_residual;
  }

  // The links get norms near 1 in the metric, even where a forward map has cut the variables'
  // steps.
  void set_steps() {
    balance_.start(1);
    for (Block<T> &block : std::span(system_.blocks).subspan(system_.lowered.first_dual)) {
      double squares = 0;
      for (const Edge<T> &edge : block.edges)
        squares += edge.gain * edge.gain * system_.blocks[edge.source].step;
      if (squares > 0) block.step = std::max(block.step, 0.5 / squares);
    }
  }

  // In a metric where that side's data is negligible, an anchor on it leaves the problem of least
  // violation. That has a solution, whose moving side is a ray unless it is zero.
  bool finds_ray(Part moving) {
    const auto &state = path_->state();
    const int other = 2 - static_cast<int>(moving);
    const double far = in_precision<T>(newton::far), factor = moving == Dual ? 1 / far : far;
    const double size = newton::margin *
                        std::min(state.sizes[other], newton::drift * state.first_sizes[other]) *
                        std::sqrt(far);
    if (!(size > 0)) return false;
    typename Path<T>::Snapshot snapshot;
    system_.reducer.together([&] { path_->save(snapshot); });
    bool shifted = false, proved = false;
    const auto shift = [&](bool wanted) {
      if (std::exchange(shifted, wanted) != wanted)
        shift_balance(system_, wanted ? factor : 1 / factor);
    };
    const auto follow = [&] {
      shift(true);
      path_->anchor(moving, size);
      double next = newton::first_proof;
      for (bool more = true; more && !proved; shift(true)) {
        const double before = state.sizes[moving - 1];
        more = path_->step();
        const double least = in_precision<T>(newton::least_violation);
        if (state.sizes[moving - 1] < least * std::max(size, state.sizes[other])) return;
        if (state.sizes[moving - 1] < newton::steady * before) continue;  // it may end at zero
        if (more && state.mu > next * state.first_mu) continue;
        next = newton::next_proof * state.mu / state.first_mu;
        shift(false);
        path_->show(moving, 1 / far);
        proved = ray_.proves(moving, path_->point());
      }
    };
    const auto go_back = [&] {
      shift(false);
      path_->restore(snapshot);
    };
    try {
      follow();
    } catch (const Error &error) {
      go_back();
      if (error.status != RSV_ERROR_NUMERIC) throw;
    } catch (...) {
      go_back();
      throw;
    }
    go_back();
    return proved;
  }

  Balance<T> balance_;
  Ray<T> ray_;
  std::optional<Path<T>> path_;
  std::array<bool, 2> asked_{};  // by side: whether it has a ray
  Buffer<T> start_;
  bool used_ = false, failed_ = false, undefined_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> make_newton(const Engine<T> &engine) {
  Graph<T> graph(engine);
  return graph.fits ? make_method<Newton<T>>(engine, &graph) : nullptr;
}

template MethodPtr<float> make_newton(const Engine<float> &);
template MethodPtr<double> make_newton(const Engine<double> &);

}  // namespace rsv
