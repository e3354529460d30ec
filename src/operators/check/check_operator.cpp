// Random pairs of points seldom find the worst direction in many dimensions, so each pair's
// direction comes from the last one's result, as in the power method.
#include <algorithm>
#include <cmath>
#include <optional>

#include "operators/check/check.hpp"
#include "operators/evaluate.hpp"

namespace rsv {
namespace {

template <class T>
class Checker {
  // The relative error allowed in an evaluation, which may come from an iterative method.
  static constexpr double tolerance = std::is_same_v<T, float> ? 1e-4 : 1e-8;
  static constexpr int chain_length = 12;

 public:
  Checker(const Operator &op, Index size, const Operator *limits)
      : op_(op),
        traits_(op.traits()),
        bound_(op, size),
        n_(size),
        x_(size),
        at_x_(size),
        y_(size),
        at_y_(size),
        step_(size),
        change_(size),
        centre_(size),
        spare_(size) {
    if (limits != nullptr) limits_.emplace(*limits, size);
  }

  void run() {
    // A built-in resolvent is not worth dozens of factorizations.
    const bool resolves = traits_.prefers_resolvent() && !traits_.inverse.spares_factors;
    for (const double scale : {1.0, 0.1, 10.0}) {
      for (const double gamma : {1.0, 0.1, 10.0}) {
        if (resolves) check_resolvent(scale, gamma);
        if (resolves && traits_.callback && traits_.varied_steps) check_separable(scale, gamma);
        if (resolves && traits_.derivative && traits_.callback)
          check_resolvent_derivative(scale, gamma);
      }
      for (const Side side : {Side::Direct, Side::Inverse}) {
        if (!traits_.side(side).forward) continue;
        for (const double distance : {scale, scale / 8}) check_forward(side, scale, distance);
        if (resolves) check_agreement(side, scale);
        if (traits_.callback) check_jacobians(side, scale);
      }
    }
    if (undefined_ && !defined_) throw Error(*undefined_);
  }

 private:
  // Of d = y − x and Δ = F y − F x.
  struct Pair {
    double step, change, product;  // ‖d‖, ‖Δ‖ and ⟨d, Δ⟩
    double error;                  // allowed in Δ
  };

  double length(const Buffer<T> &v) const { return norm(v.data(), n_); }
  void combine(const Buffer<T> &base, double alpha, const Buffer<T> &v, Buffer<T> &out) const {
    add_scaled(base.data(), static_cast<T>(alpha), v.data(), out.data(), n_);
  }
  void draw(double scale, Buffer<T> &v) {
    fill_random(++seed_, v.data(), n_);
    add_scaled<T>(nullptr, static_cast<T>(scale), v.data(), v.data(), n_);
  }
  static const char *subject(Side side) {
    return side == Side::Direct ? "the operator" : "the inverse of the operator";
  }

  void project(Buffer<T> &v) {
    limits_->resolve(Side::Direct, epsilon_of<T> * epsilon_of<T>, v.data(), spare_.data());
    std::swap(v, spare_);
  }
  // v moves halfway to `inside`, which keeps it off the domain's edge, where a map may have a pole.
  void pull_in(Buffer<T> &v, const Buffer<T> &inside) {
    project(v);
    combine(v, -1, inside, v);
    combine(inside, 0.5, v, v);
    project(v);
  }
  // Into x_: between the projections of two opposite points around a point of the domain.
  void draw_inside(double scale) {
    draw(scale, x_);
    if (!limits_) return;
    std::ranges::fill(centre_, T{0});
    project(centre_);
    combine(centre_, -1, x_, y_);
    combine(centre_, 1, x_, x_);
    project(y_);
    pull_in(x_, y_);
  }
  // A map may be undefined at some points, but not at all of them.
  template <class F>
  void where_defined(F check) {
    try {
      check();
    } catch (const Error &error) {
      if (error.status != RSV_ERROR_NUMERIC || !traits_.callback) throw;
      undefined_ = error;
    }
  }

  // Shows pairs to `judge`. With `confined` they lie in the domain of the limits. With `descend`
  // the directions seek the least ⟨d, Δ⟩, else the largest Δ.
  template <class F, class Judge>
  void chain(double scale, double distance, bool descend, bool confined, F evaluate, Judge judge) {
    confined ? draw_inside(scale) : draw(scale, x_);
    draw(scale, step_);
    evaluate(x_.data(), at_x_.data());
    double gain = 0;
    for (int link = 0; link < chain_length; ++link) {
      if (!(length(step_) > 1e-6 * distance)) draw(scale, step_);
      combine(x_, distance * std::sqrt(static_cast<double>(n_)) / length(step_), step_, y_);
      if (confined) pull_in(y_, x_);
      evaluate(y_.data(), at_y_.data());
      combine(y_, -1, x_, step_);
      if (length(step_) == 0) continue;
      combine(at_y_, -1, at_x_, change_);
      Pair pair{length(step_), length(change_), dot(step_.data(), change_.data(), n_), 0};
      if (!std::isfinite(pair.change)) {
        fail(RSV_ERROR_NUMERIC, "the operator (%s) overflows at a random point", traits_.name);
      }
      gain = std::max(gain, pair.change / pair.step);
      pair.error = tolerance * (length(at_x_) + length(at_y_) + gain * (length(x_) + length(y_)));
      judge(pair);
      if (gain == 0) {
        draw(scale, step_);
      } else if (descend) {
        combine(step_, -1 / gain, change_, step_);
      } else {
        add_scaled<T>(nullptr, static_cast<T>(1 / gain), change_.data(), step_.data(), n_);
      }
    }
  }

  void check_forward(Side side, double scale, double distance) {
    const auto evaluate = [&](const T *in, T *out) { bound_.forward(side, in, out); };
    for (const bool descend : {true, false}) {
      where_defined([&] {
        chain(scale, distance, descend, limits_ && side == Side::Direct, evaluate,
              [&](const Pair &pair) {
                defined_ = true;
                judge_forward(side, pair);
              });
      });
    }
  }

  void judge_forward(Side side, const Pair &pair) const {
    const SideTraits &claims = traits_.side(side);
    const auto refute = [&](const char *what, const char *figure, double value, double limit) {
      fail(RSV_ERROR_ASSUMPTION, "%s (%s) %s: two points have %s = %g, against a limit of %g",
           subject(side), traits_.name, what, figure, value, limit);
    };
    const char *slope = "<x - y, Ax - Ay> / |x - y|^2";
    const double squared = pair.step * pair.step, product = pair.product + pair.error * pair.step;
    const double change = std::max(pair.change - pair.error, 0.0);
    if (product < 0) refute("is not monotone", slope, pair.product / squared, 0);
    if (product < claims.modulus * squared) {
      refute("lacks its strong monotonicity", slope, pair.product / squared, claims.modulus);
    }
    if (claims.lipschitz < 0) return;
    if (change > claims.lipschitz * pair.step) {
      refute("exceeds its Lipschitz constant", "|Ax - Ay| / |x - y|", pair.change / pair.step,
             claims.lipschitz);
    }
    if (claims.cocoercive && change * change > claims.lipschitz * product) {
      refute("is not cocoercive with its constant", "<x - y, Ax - Ay> / |Ax - Ay|^2",
             pair.product / (pair.change * pair.change), 1 / claims.lipschitz);
    }
  }

  // ⟨d, Δ⟩ ≥ (1 + γ modulus) ‖Δ‖²
  void check_resolvent(double scale, double gamma) {
    const auto evaluate = [&](const T *in, T *out) {
      bound_.resolve(Side::Direct, gamma, in, out);
    };
    const auto judge = [&](const Pair &pair) {
      const double error = pair.error + tolerance * (length(x_) + length(y_));
      const double change = std::max(pair.change - error, 0.0);
      const double product = pair.product + error * pair.step;
      const double limit = 1 + gamma * traits_.direct.modulus;
      if (product >= limit * change * change) return;
      fail(RSV_ERROR_ASSUMPTION,
           "the operator (%s) %s: with step %g, two points have <x - y, Jx - Jy> / |Jx - Jy|^2 = "
           "%g, against a limit of %g",
           traits_.name,
           product >= change * change ? "lacks its strong monotonicity"
                                      : "has a resolvent that is not firmly nonexpansive",
           gamma, pair.product / (pair.change * pair.change), limit);
    };
    for (const bool descend : {true, false})
      chain(scale, scale / 2, descend, false, evaluate, judge);

    // p = J_γ x gives (x − p)/γ ∈ A p, and so p = J_{γ/2}((x + p)/2).
    combine(at_x_, -1, x_, y_);
    combine(x_, 0.5, y_, y_);
    require_resolves(Side::Direct, gamma / 2, at_x_,
                     "gives resolvents of different operators for different steps");
  }

  // A random half of the groups get other entries and steps. The rest must keep their results.
  void check_separable(double scale, double gamma) {
    Buffer<double> lots(n_);
    Buffer<T> &factors = step_;
    draw(scale, x_);
    bound_.resolve(Side::Direct, gamma, x_.data(), at_x_.data());
    for (const T other : {T{8}, T{0.125}, T{64}, T{0.5}}) {
      fill_random(++seed_, lots.data(), n_);
      op_.share_steps({lots.begin(), lots.end()});
      draw(scale, y_);
      for (Index i = 0; i < n_; ++i) {
        factors[i] = lots[i] > 0 ? other : 1;
        if (factors[i] == 1) y_[i] = x_[i];
      }
      bound_.resolve(Side::Direct, gamma, y_.data(), at_y_.data(), factors.data());
      const double error = 10 * tolerance * (length(x_) + length(y_) + length(at_x_));
      for (Index i = 0; i < n_; ++i) {
        if (factors[i] != 1 || std::abs(at_y_[i] - at_x_[i]) <= error) continue;
        fail(RSV_ERROR_ASSUMPTION,
             "the operator (%s) is not separable as declared: with step %g, entry %lld of the "
             "resolvent went from %g to %g when only other groups' entries and steps changed",
             traits_.name, gamma, i, double{at_x_[i]}, double{at_y_[i]});
      }
    }
  }

  void check_jacobians(Side side, double scale) {
    const auto evaluate = [&](const T *in, T *out) { bound_.forward(side, in, out); };
    const auto check = [&](const char *what, auto apply) {
      where_defined([&] {
        check_derivative(side, what, scale, limits_ && side == Side::Direct, evaluate, apply);
      });
    };
    if (const JacobianPattern *pattern = op_.jacobian_pattern(side)) {
      Buffer<T> values(std::ssize(pattern->rows));
      check("a Jacobian", [&](const T *in, const T * /*value*/, T *out) {
        bound_.jacobian(side, in, values.data());
        std::fill_n(out, n_, T{0});
        for (Index k = 0; k < values.size(); ++k)
          out[pattern->rows[k]] += values[k] * step_[pattern->cols[k]];
      });
    }
    if (traits_.side(side).jacobian_product) {
      check("a Jacobian product", [&](const T *in, const T * /*value*/, T *out) {
        bound_.jacobian_product(side, in, step_.data(), out);
      });
    }
  }

  void check_resolvent_derivative(double scale, double gamma) {
    check_derivative(
        Side::Direct, "a resolvent derivative", scale, false,
        [&](const T *in, T *out) { bound_.resolve(Side::Direct, gamma, in, out); },
        [&](const T *in, const T *value, T *out) {
          bound_.resolvent_derivative(Side::Direct, gamma, in, value, step_.data(), out);
        });
  }

  // Over a short step Δ lies between the derivatives at the two ends, even across a kink. Several
  // kinks may hide in one step, so it takes three misses to refute.
  template <class F, class Derivative>
  void check_derivative(Side side, const char *what, double scale, bool confined, F evaluate,
                        Derivative apply) {
    double miss = 0;
    for (int trial = 0; trial < 3; ++trial) {
      confined ? draw_inside(scale) : draw(scale, x_);
      draw(scale * std::sqrt(tolerance), step_);
      combine(x_, 1, step_, y_);
      if (confined) pull_in(y_, x_);
      combine(y_, -1, x_, step_);
      evaluate(x_.data(), at_x_.data());
      evaluate(y_.data(), at_y_.data());
      apply(x_.data(), at_x_.data(), centre_.data());
      apply(y_.data(), at_y_.data(), spare_.data());
      combine(at_y_, -1, at_x_, change_);
      const double size = std::max(length(change_), length(centre_));
      combine(change_, -1, centre_, change_);
      combine(spare_, -1, centre_, spare_);
      const double error =
          tolerance * (length(at_x_) + length(at_y_)) + 10 * std::sqrt(tolerance) * size;
      if (length(change_) <= length(spare_) + error) return;
      miss = length(change_) / size;
    }
    fail(RSV_ERROR_ASSUMPTION,
         "%s (%s) has %s that disagrees with differences: the relative error is %.3g",
         subject(side), traits_.name, what, miss);
  }

  // x = J_γ(x + γ A x)
  void check_agreement(Side side, double scale) {
    side == Side::Direct ? draw_inside(scale) : draw(scale, x_);
    bool evaluated = false;
    where_defined([&] {
      bound_.forward(side, x_.data(), at_x_.data());
      evaluated = true;
    });
    if (!evaluated) return;
    combine(x_, 0.5, at_x_, y_);
    require_resolves(side, 0.5, x_, "has a resolvent and a forward map that disagree");
  }

  // The resolvent takes y to `expected`.
  void require_resolves(Side side, double gamma, const Buffer<T> &expected, const char *what) {
    bound_.resolve(side, gamma, y_.data(), at_y_.data());
    combine(at_y_, -1, expected, change_);
    const double size = length(x_) + length(y_) + length(expected);
    if (length(change_) <= 10 * tolerance * size) return;
    fail(RSV_ERROR_ASSUMPTION, "%s (%s) %s: with step %g the relative error is %.3g", subject(side),
         traits_.name, what, gamma, length(change_) / size);
  }

  const Operator &op_;
  const Traits &traits_;
  Standalone<T> bound_;
  Index n_;
  Buffer<T> x_, at_x_, y_, at_y_, step_, change_, centre_, spare_;
  std::optional<Standalone<T>> limits_;
  std::optional<Error> undefined_;
  bool defined_ = false;
  uint64_t seed_ = 0;
};

}  // namespace

void check_operator(const Operator &op, int32_t dtype, Index size, const Operator *limits) {
  with_dtype(dtype, [&]<class T>(T) {
    require_memory(static_cast<double>(size) * sizeof(T) * (9 + op.traits().scratch));
    Checker<T>(op, size, limits).run();
  });
}

}  // namespace rsv
