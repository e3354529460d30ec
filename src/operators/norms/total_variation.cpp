// f(x) = w Σ |x_{i+1} − x_i|. Its conjugate is the indicator of the y that sum to 0 and whose
// partial sums lie in [−w, w].
//
// The prox is found by dynamic programming. The least cost of the first k entries, as a function of
// the last, has an increasing piecewise linear derivative. Moving on to the next entry clips that
// to [−λ, λ] and adds a line. Each move adds two knots, so the whole takes linear time.
#include <cmath>

#include "core/simd.hpp"
#include "operators/norms/norms.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

struct Line {
  double slope, intercept;
  double at(double x) const { return slope * x + intercept; }
  double reaches(double height) const { return (height - intercept) / slope; }
  void add(double sign, const Line &other) {
    slope += sign * other.slope;
    intercept += sign * other.intercept;
  }
};

struct Knot {
  double position;
  Line change;  // of the derivative, on passing from left to right
};

class TotalVariation final : public Whole {
 public:
  TotalVariation(Index size, double weight)
      : Whole(size), weight_(weight), knots_(2 * size), upper_(size), narrowed_(size) {}

  void resolvent(double gamma, Input x, Output out) override { smooth(gamma * weight_, x, out); }

  // y minus its prox. A gap over 4w is a jump of the prox whatever its size, so narrowing it
  // changes nothing, and keeps huge entries from swamping the difference.
  void inverse_resolvent(double /*gamma*/, Input y, Output out) override {
    for (Index i = 1; i < size(); ++i) {
      narrowed_[i] = narrowed_[i - 1] + clamped(y[i] - y[i - 1], -5 * weight_, 5 * weight_);
    }
    smooth(weight_, {narrowed_.begin(), narrowed_.end()}, out);
    double sum = 0;
    for (Index i = 0; i < size(); ++i) {
      const double bound = i + 1 < size() ? weight_ : 0;
      const double next = clamped(sum + (narrowed_[i] - out[i]), -bound, bound);
      out[i] = next - sum;
      sum = next;
    }
  }

  // The mean over each flat stretch of the prox.
  void derivative(double gamma, Input x, Input d, Output result) override {
    smooth(gamma * weight_, x, result);
    for (Index first = 0, end = 0; first < size(); first = end) {
      double sum = d[end++];
      while (weight_ > 0 && end < size() && result[end] == result[first]) sum += d[end++];
      std::fill(result.begin() + first, result.begin() + end,
                sum / static_cast<double>(end - first));
    }
  }
  double value(Input x, double /*slack*/) override {
    double total = 0;
    for (Index i = 1; i < size(); ++i) total += std::abs(x[i] - x[i - 1]);
    return weight_ * total;
  }

  double conjugate(Input y, double slack) override {
    const double margin = slack * l1_norm_of(y);
    double sum = 0;
    for (const double entry : y) {
      sum += entry;
      if (std::abs(sum) > weight_ + margin) return infinity;
    }
    return std::abs(sum) <= margin ? 0 : infinity;
  }

 private:
  // Writes the mean if that is the prox, as it is for any λ large enough to swamp x.
  bool flatten(double lambda, Input x, Output out) const {
    const double mean =
        sum_entries(size(), [v = x.data()](Index i) { return v[i]; }) / static_cast<double>(size());
    double sum = 0;
    for (Index i = 0; i + 1 < size(); ++i) {
      sum += x[i] - mean;
      if (std::abs(sum) > lambda) return false;
    }
    std::fill(out.begin(), out.end(), mean);
    return true;
  }

  void smooth(double lambda, Input x, Output out) {
    if (flatten(lambda, x, out)) return;
    const Index last = size() - 1;
    Knot *first = knots_.data() + size(), *end = first;
    for (Index k = 0;; ++k) {
      const double clip = k == 0 ? 0 : lambda, floor = k == last ? 0 : -lambda;
      Line left{1, -x[k] - clip}, right{1, -x[k] + clip};
      while (first < end && left.at(first->position) < floor) left.add(1, first++->change);
      out[k] = left.reaches(floor);
      if (k == last) break;
      while (first < end && right.at(end[-1].position) > lambda) right.add(-1, (--end)->change);
      upper_[k] = right.reaches(lambda);
      *--first = {out[k], {left.slope, left.intercept + lambda}};
      *end++ = {upper_[k], {-right.slope, lambda - right.intercept}};
    }
    for (Index k = last; k-- > 0;) out[k] = clamped(out[k + 1], out[k], upper_[k]);
  }

  double weight_;
  Buffer<Knot> knots_;
  Buffer<double> upper_, narrowed_;
};

}  // namespace

OperatorPtr total_variation_1d(double weight) {
  return make_whole<TotalVariation>(norm_traits("total variation"),
                                    require_nonnegative("weight", weight));
}

}  // namespace rsv
