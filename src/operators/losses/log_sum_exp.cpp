// f(x) = w log Σ exp x_i, f*(y) = Σ y log(y/w) on y ≥ 0, Σ y = w
//
// The prox is x − t s with t = γw and s the softmax of the prox. So t s_i = ω(x_i + μ), with
// Wright's ω and the μ that makes these sum to t. The sum is convex in μ, and Newton's method
// descends to it.
#include "operators/losses/elementary.hpp"
#include "operators/losses/losses.hpp"
#include "operators/whole.hpp"

namespace rsv {
namespace {

class LogSumExp final : public Whole {
 public:
  LogSumExp(Index size, double weight) : Whole(size), weight_(weight) {}

  void resolvent(double gamma, Input x, Output out) override {
    const double t = gamma * weight_;
    add_scaled(x.data(), -t / solve(x, 1, t, out), out.data(), out.data(), size());
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    normalize(solve(y, 1 / gamma, weight_ / gamma, out), out);
  }
  void forward(Side /*side*/, Input x, Output out) override {
    for_each_entry(size(), [top = largest(x), v = x.data(), e = out.data()](Index i) {
      e[i] = exponential(v[i] - top);
    });
    normalize(total(out), out);
  }
  // The inverse of Id + diag a − a aᵀ/t, with a = t s, by Sherman and Morrison.
  void derivative(double gamma, Input x, Input d, Output result) override {
    if (shares_.empty()) shares_ = Buffer<double>(size());
    if (gamma != last_gamma_ || !last_.is(x)) {
      solve(x, 1, gamma * weight_, {shares_.begin(), shares_.end()});
      last_.set(x);
      last_gamma_ = gamma;
    }
    double along = 0, sum = 0;
    for (Index i = 0; i < size(); ++i) {
      const double q = shares_[i] / (1 + shares_[i]);
      along += q * d[i];
      sum += q;
    }
    const double mean = sum > 0 ? along / sum : 0;
    for (Index i = 0; i < size(); ++i) result[i] = (d[i] + shares_[i] * mean) / (1 + shares_[i]);
  }
  double value(Input x, double /*slack*/) override {
    const double top = largest(x);
    const double sum =
        sum_entries(size(), [top, v = x.data()](Index i) { return exponential(v[i] - top); });
    return weight_ * (top + std::log(sum));
  }
  double conjugate(Input y, double slack) override {
    double sum = shares_indicator(y, weight_, weight_, slack);
    for (const double share : y) sum += x_log_ratio(share, weight_);
    return sum;
  }

 private:
  static double largest(Input x) { return *std::max_element(x.begin(), x.end()); }

  double total(Input x) const {
    return sum_entries(size(), [v = x.data()](Index i) { return v[i]; });
  }

  void normalize(double sum, Output shares) const {
    add_scaled<double>(nullptr, weight_ / sum, shares.data(), shares.data(), size());
  }

  // Sets `shares` to t s at the input scale · x, and returns their sum.
  double solve(Input x, double scale, double t, Output shares) const {
    const double top = largest(x);
    const double tolerance = (8 + std::abs(std::log(t))) * epsilon_of<double>;
    double mu = t + std::log(t), sum = t;  // where the largest entry alone gives t
    double previous = infinity;
    for (int iteration = 0; iteration < 100; ++iteration) {
      for_each_entry(size(), [=, v = x.data(), s = shares.data()](Index i) {
        s[i] = wright_omega(scale * (v[i] - top) + mu).value;
      });
      sum = total(shares);
      const double slope =
          sum_entries(size(), [s = shares.data()](Index i) { return s[i] / (1 + s[i]); });
      // A small error that no longer shrinks is the rounding of the sum.
      const double error = std::abs(sum / t - 1);
      if (!(error > tolerance) || (error < 1e-9 && error > previous / 2)) break;
      previous = error;
      mu -= (sum - t) / slope;
    }
    return sum;
  }

  double weight_, last_gamma_ = 0;
  LastInput last_;
  Buffer<double> shares_;
};

}  // namespace

OperatorPtr log_sum_exp(double weight) {
  require_positive("weight", weight);
  return make_whole<LogSumExp>(smooth_traits("log-sum-exp", weight / 2), weight);
}

}  // namespace rsv
