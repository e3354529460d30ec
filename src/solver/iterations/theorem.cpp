// Method "fbf": the theorem with one step γ_n for every block, in ]0, 1/β[.
#include <cmath>

#include "solver/engine/probe.hpp"
#include "solver/iterations/fbf.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/steps/norms.hpp"
#include "solver/steps/step_watch.hpp"

namespace rsv {
namespace {

template <class T>
class Theorem final : public Method<T> {
  using Method<T>::engine_;
  using Method<T>::system_;

 public:
  explicit Theorem(const Engine<T> &engine)
      : Method<T>(engine),
        options_(engine.options),
        fbf_(engine.inclusion, engine.field),
        panels_(engine.field) {
    find_beta();
    Report &report = engine_.report;
    if (options_.step > 0 && !options_.steps) require_in_range("step", options_.step);
    set_step(options_.step > 0 ? options_.step
             : report.beta > 0 ? fbf::theorem_share / report.beta
                               : 1);
  }

  const char *path() const override { return searching_ ? "fbf with line search" : "fbf"; }

  void start_afresh() override { watch_ = {}; }

  Index advance(Index count) override {
    if (!searching_ && !options_.steps) {
      iterate(count);
      return count;
    }
    for (Index n = 0; n < count; ++n) {
      if (searching_) {
        advance_measured(false);
      } else {
        ask_for_step(engine_.report.total_iterations + n);
        iterate(1);
      }
    }
    return count;
  }

  void advance_measured(bool scheduled) override {
    if (options_.steps) ask_for_step(engine_.report.total_iterations);
    if (searching_) {
      search_.lengthen(gamma_);
      set_step(gamma_);
    }
    if (panels_.applies()) system_.forget_products();
    while (!(searching_ ? trial_stands() : step_stands(scheduled))) {
      ++engine_.report.step_reductions;
      set_step(gamma_);
    }
    fbf_.accept();
  }

 private:
  void iterate(Index count) {
    if (!panels_.applies()) return fbf_.advance(count);
    for (Index n = 0; n < count; ++n) fbf_.fused().advance(panels_);
  }

  // If not, gamma_ has been reduced.
  bool trial_stands() {
    const std::optional<Error> fault =
        fault_of([&] { fbf_.propose_and_measure(engine_.residual); });
    if (!fault) return search_.accepts(engine_.residual.progress(), gamma_);
    if (is_defined(engine_.field, system_.w.data()) && search_.retreats(gamma_)) return false;
    throw Error(*fault);
  }
  bool step_stands(bool scheduled) {
    fbf_.propose_and_measure(engine_.residual);
    return !scheduled || bounds_hold();
  }

  bool steps_given() const { return options_.step > 0 || options_.steps; }

  // β = max Lipschitz constant + √λ
  void find_beta() {
    const Eigenvalue lambda = options_.lambda >= 0 ? Eigenvalue{options_.lambda, options_.lambda}
                                                   : block_operator_norm(engine_.field);
    double lipschitz = 0, least_lipschitz = 0;
    for (Block<T> &block : system_.blocks) {
      const ForwardGain gain = forward_gain(system_, block, true);
      block.forward_gain = gain.plain + gain.scaled;
      least_lipschitz =
          std::max(least_lipschitz, gain.plain + gain.scaled / LanczosEffort{}.margin);
      lipschitz = std::max(lipschitz, block.forward_gain);
      for (Edge<T> &edge : block.edges) {
        const double stated = system_.lowered.links[edge.link].map->traits().norm_bound;
        const double norm = std::sqrt(lambda.bound);
        edge.gain = system_.reducer.max(stated >= 0 ? std::min(stated, norm) : norm);
      }
    }
    unknown_ = needs_search(system_);
    searching_ = unknown_ && !steps_given();
    least_beta_ = least_lipschitz + std::sqrt(lambda.lower);
    engine_.report.lambda_used = lambda.bound;
    engine_.report.beta = lipschitz + std::sqrt(lambda.bound);
  }

  // A step is refused only if it is out of range for certain, not by the margin of an estimate.
  void require_in_range(const char *name, double gamma) const {
    if (gamma > 0 && gamma * least_beta_ < 1 && std::isfinite(gamma)) return;
    reject("%s is %g; it must lie in ]0, %.6g[, which is ]0, 1/beta[ for beta = %.6g", name, gamma,
           1 / least_beta_, least_beta_);
  }

  void ask_for_step(Index n) {
    double gamma = std::numeric_limits<double>::quiet_NaN();
    system_.reducer.together([&] {
      require_success("step", options_.steps.function(options_.steps.user.get(), n, &gamma));
      require_in_range("the step from the callback", gamma);
    });
    set_step(system_.reducer.max(gamma));
  }

  void set_step(double gamma) {
    gamma_ = engine_.report.step_used = gamma;
    for (Block<T> &block : system_.blocks) {
      block.step = gamma;
      if (unknown_ && block.has_forward) block.forward_gain = 1 / gamma;
    }
  }

  // If not, gamma_ has been reduced.
  bool bounds_hold() {
    const Progress &progress = engine_.residual.progress();
    const double excess = std::sqrt(progress.lipschitz_ratio());
    if (!watch_.too_long(progress, excess)) return true;
    if (!steps_given()) {
      engine_.report.beta = 1.2 * excess / gamma_;
      gamma_ = fbf::theorem_share / engine_.report.beta;
      return false;
    }
    if (watch_.in_a_row() < 4) return true;
    fail(RSV_ERROR_ASSUMPTION,
         "step is %g, but the run shows that beta is at least %g, so it must be below %g: a norm "
         "bound or a Lipschitz constant is too small",
         gamma_, excess / gamma_, gamma_ / excess);
  }

  const Options &options_;
  Fbf<T> fbf_;
  PanelFbf<T> panels_;
  LineSearch search_;
  StepWatch watch_;
  double gamma_ = 1;
  double least_beta_ = 0;
  bool unknown_ = false;  // a Lipschitz constant is
  bool searching_ = false;
};

}  // namespace

template <class T>
MethodPtr<T> make_theorem(const Engine<T> &engine) {
  return make_method<Theorem<T>>(engine);
}

template MethodPtr<float> make_theorem(const Engine<float> &);
template MethodPtr<double> make_theorem(const Engine<double> &);

}  // namespace rsv
