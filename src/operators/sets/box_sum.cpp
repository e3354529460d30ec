// l ≤ x ≤ u and least ≤ ⟨w, x⟩ ≤ most. The projection is clamp(x − λw) for one multiplier λ.
#include <algorithm>
#include <array>
#include <cmath>

#include "core/simd.hpp"
#include "operators/parameter.hpp"
#include "operators/sets/sets.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

struct Interval {
  double lower, upper;
};

struct Constraints {
  Parameter l, u, w;
  Interval sum;

  // The values that w_i x_i can take.
  Interval share(Index i) const {
    if (w[i] == 0) return {0, 0};
    return w[i] > 0 ? Interval{w[i] * l[i], w[i] * u[i]} : Interval{w[i] * u[i], w[i] * l[i]};
  }

  // Data that were rounded to float32 may miss the sum by that rounding.
  void require_nonempty(Index size) const {
    Interval reach{0, 0}, margin{0, 0};
    for (Index i = 0; i < size; ++i) {
      const Interval range = share(i);
      reach = {reach.lower + range.lower, reach.upper + range.upper};
      margin.lower += epsilon_of<float> * std::abs(range.lower);
      margin.upper += epsilon_of<float> * std::abs(range.upper);
    }
    if (reach.lower - margin.lower > sum.upper || reach.upper + margin.upper < sum.lower) {
      reject("least is %g and most is %g; they must admit a sum that the box reaches, %g to %g",
             sum.lower, sum.upper, reach.lower, reach.upper);
    }
  }
};

class BoxSum final : public Whole {
 public:
  BoxSum(Index size, const Constraints &constraints)
      : Whole(size), c_(constraints), free_(size), points_(size + 1), offers_(size + 1) {
    c_.require_nonempty(size);
  }

  void resolvent(double /*gamma*/, Input x, Output out) override { project(1, x, out); }

  // y − γ P(y/γ), in a form that is exactly λw where no bound is active.
  void inverse_resolvent(double gamma, Input y, Output out) override {
    const double lambda = project(gamma, y, out);
    for (Index i = 0; i < size(); ++i) {
      const double moved = y[i] - lambda * c_.w[i];
      out[i] = moved == in_box(gamma, i, moved) ? lambda * c_.w[i] : y[i] - out[i];
    }
  }

  void derivative(double /*gamma*/, Input x, Input d, Output result) override {
    const double lambda = project(1, x, result);
    const bool binds = lambda != 0 || c_.sum.lower == c_.sum.upper;
    const auto is_free = [&](Index i) {
      const double moved = x[i] - lambda * c_.w[i];
      return c_.l[i] < moved && moved < c_.u[i];
    };
    for (Index i = 0; i < size(); ++i) result[i] = binds && is_free(i) ? c_.w[i] : 0;
    project_on_face(d, result);
    for (Index i = 0; i < size(); ++i) {
      if (is_free(i) && (!binds || c_.w[i] == 0)) result[i] = d[i];
    }
  }
  double value(Input x, double slack) override {
    double sum = 0, margin = 0;
    for (Index i = 0; i < size(); ++i) {
      if (std::abs(x[i] - in_box(1, i, x[i])) > slack * std::abs(x[i])) return infinity;
      sum += c_.w[i] * x[i];
      margin += std::abs(c_.w[i] * x[i]);
    }
    margin *= slack_of_sum(slack, size());
    return sum + margin >= c_.sum.lower && sum - margin <= c_.sum.upper ? 0 : infinity;
  }

  // A knapsack problem: maximize Σ price_i s_i over Σ s_i = 0, with s_i = w_i x_i and a last item
  // −⟨w, x⟩. Its dual, min_λ Σ support_i(price_i − λ), is solved at one of the prices.
  double conjugate(Input y, double slack) override {
    double total = 0, floor = -infinity, rounding = 0;
    for (Index i = 0; i < size(); ++i) {
      if (c_.w[i] == 0) total += interval_support(y[i], c_.l[i], c_.u[i]);
      offers_[i] = {c_.w[i] == 0 ? 0 : y[i] / c_.w[i], c_.share(i)};
    }
    offers_[size()] = {0, {-c_.sum.upper, -c_.sum.lower}};
    for (Index i = 0; i <= size(); ++i) {
      points_[i] = offers_[i].price;
      rounding = greater(rounding, slack * std::abs(points_[i]));
      if (offers_[i].range.upper == infinity) floor = greater(floor, points_[i]);
    }
    std::sort(points_.begin(), points_.end());
    const double lambda = *std::partition_point(points_.begin(), points_.end() - 1, [&](double at) {
      double demand = 0;
      for (const auto &[price, range] : offers_) demand += price > at ? range.upper : range.lower;
      return at < floor || demand > 0;
    });
    for (const auto &[price, range] : offers_) {
      const double term = interval_support(price - lambda, range.lower, range.upper);
      if (term < infinity || std::abs(price - lambda) > rounding) total += term;
    }
    return total;
  }

 private:
  struct Offer {
    double price;
    Interval range;
  };

  double in_box(double scale, Index i, double x) const {
    return clamped(x, scale * c_.l[i], scale * c_.u[i]);
  }

  // On `scale` times the set. Returns λ.
  double project(double scale, Input x, Output out) {
    double sum = 0;
    for (Index i = 0; i < size(); ++i) {
      out[i] = in_box(scale, i, x[i]);
      sum += c_.w[i] * out[i];
    }
    const double target = clamped(sum, scale * c_.sum.lower, scale * c_.sum.upper);
    if (target == sum) return 0;
    Index count = 0;
    for (Index i = 0; i < size(); ++i) {
      points_[i] = x[i];
      if (c_.w[i] != 0) free_[count++] = i;
    }
    return meet_sum(scale, target, count, out);
  }

  // Variable fixing: take the λ that meets the sum if the free entries ignore their bounds. The
  // sign of the excess tells which way λ must go, and entries at their bound in that direction stay
  // there. If there is none the excess is rounding, and the points are moved by λ to refine it.
  double meet_sum(double scale, double remaining, Index count, Output out) {
    double moved = 0, lambda = 0;
    for (int refinements = 0; count > 0 && refinements < 4;) {
      const std::span<const Index> entries(free_.data(), static_cast<size_t>(count));
      double along = -remaining, squares = 0;
      for (const Index i : entries) {
        along += c_.w[i] * points_[i];
        squares += c_.w[i] * c_.w[i];
      }
      lambda = along / squares;
      double excess = -remaining, magnitude = 0;
      for (const Index i : entries) {
        out[i] = in_box(scale, i, points_[i] - lambda * c_.w[i]);
        excess += c_.w[i] * out[i];
        magnitude += std::abs(c_.w[i] * out[i]);
      }
      if (std::abs(excess) <= 4 * epsilon_of<double> * magnitude) break;
      count = 0;
      for (const Index i : entries) {
        if (out[i] == scale * ((excess > 0) == (c_.w[i] > 0) ? c_.l[i] : c_.u[i])) {
          remaining -= c_.w[i] * out[i];
        } else {
          free_[count++] = i;
        }
      }
      if (count < std::ssize(entries)) continue;
      for (const Index i : entries) points_[i] -= lambda * c_.w[i];
      moved += std::exchange(lambda, 0);
      ++refinements;
    }
    return moved + lambda;
  }

  Constraints c_;
  Buffer<Index> free_;
  Buffer<double> points_;
  Buffer<Offer> offers_;
};

}  // namespace

OperatorPtr box_sum(const Vector *lower, const Vector *upper, const Vector *weights, double least,
                    double most) {
  box(lower, upper);  // checks the bounds
  if (!holds_number(least, most)) {
    reject("least is %g and most is %g; a number must lie between them", least, most);
  }
  const Constraints c{{"lower", lower, -infinity, Parameter::NotNan},
                      {"upper", upper, infinity, Parameter::NotNan},
                      {"weights", weights, 1, Parameter::Finite},
                      {least, most}};
  Traits traits = set_traits("box with a sum");
  traits.size = common_size(std::array{c.l, c.u, c.w});
  if (traits.size >= 0) c.require_nonempty(traits.size);
  return make_whole<BoxSum>(traits, c);
}

}  // namespace rsv
