// f(x) = w (the sum of the k largest entries).
// Its conjugate is the indicator of 0 ≤ y ≤ w, Σ y = kw.
#include "core/simd.hpp"
#include "operators/losses/losses.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

class SumLargestFormulas final : public Whole {
 public:
  SumLargestFormulas(Index size, double weight, Index count)
      : Whole(size), weight_(weight), count_(count), work_(size) {}

  void resolvent(double gamma, Input x, Output out) override {
    const double cap = gamma * weight_, anchor = select(x), level = anchor - lift(x, anchor, cap);
    for (Index i = 0; i < size(); ++i) out[i] = clamped(level, x[i] - cap, x[i]);
  }
  void inverse_resolvent(double /*gamma*/, Input y, Output out) override {
    const double anchor = select(y), shift = lift(y, anchor, weight_);
    for (Index i = 0; i < size(); ++i) out[i] = clamped((y[i] - anchor) + shift, 0.0, weight_);
  }
  void derivative(double gamma, Input x, Input d, Output result) override {
    const double cap = gamma * weight_, anchor = select(x), shift = lift(x, anchor, cap);
    for (Index i = 0; i < size(); ++i) {
      const double share = (x[i] - anchor) + shift;
      result[i] = share > 0 && share < cap ? 1 : 0;
    }
    project_on_face(d, result);
    complement(d, result);
  }
  double value(Input x, double /*slack*/) override {
    select(x);
    return weight_ * sum_entries(count_, [v = work_.data()](Index i) { return v[i]; });
  }
  double conjugate(Input y, double slack) override {
    return shares_indicator(y, weight_, static_cast<double>(count_) * weight_, slack);
  }

 private:
  // Returns the k-th largest entry, and leaves the k largest at the front of work_.
  double select(Input x) {
    for (Index i = 0; i < size(); ++i) work_[i] = std::isnan(x[i]) ? infinity : x[i];
    std::nth_element(work_.begin(), work_.begin() + count_ - 1, work_.end(),
                     [](double a, double b) { return a > b; });
    return work_[count_ - 1];
  }

  // The s in (0, cap] with Σ clamp(x − anchor + s, 0, cap) = k · cap. As s grows, each entry within
  // `cap` of the anchor has one event: from below it starts to count, from above it reaches the
  // cap.
  double lift(Input x, double anchor, double cap) {
    Index events = 0, slope = 0, full = 0;
    double partial = 0;
    for (const double entry : x) {
      const double gap = entry - anchor;
      full += gap >= cap ? 1 : 0;
      if (!(std::abs(gap) < cap)) continue;
      work_[events++] = gap;
      slope += gap >= 0 ? 1 : 0;
      partial += greater(gap, 0.0);
    }
    const auto time = [cap](double gap) { return gap < 0 ? -gap : cap - gap; };
    std::sort(work_.begin(), work_.begin() + events,
              [&](double a, double b) { return time(a) < time(b); });
    double s = 0;
    for (Index i = 0; i < events && slope > 0; ++i) {
      const double gap = work_[i];
      s = (static_cast<double>(count_ - full) * cap - partial) / static_cast<double>(slope);
      if (s <= time(gap)) break;
      partial -= std::abs(gap);
      slope += gap < 0 ? 1 : -1;
      full += gap < 0 ? 0 : 1;
    }
    return s;
  }

  double weight_;
  Index count_;
  Buffer<double> work_;
};

class SumLargest final : public OperatorBase<SumLargest> {
 public:
  SumLargest(const Traits &traits, double weight, Index count)
      : OperatorBase<SumLargest>(traits), weight_(weight), count_(count) {}

  void require_fit(Index size) const override {
    if (size < count_) {
      reject("size is %lld; the operator (%s) needs at least %lld", size, traits().name, count_);
    }
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return whole_kernel<T>(std::make_unique<SumLargestFormulas>(size, weight_, count_));
  }

 private:
  double weight_;
  Index count_;
};

}  // namespace

OperatorPtr sum_largest(double weight, Index count) {
  Traits traits = norm_traits("sum of the largest");
  traits.scratch = 0;
  traits.derivative = true;
  return std::make_shared<SumLargest>(traits, require_positive("weight", weight),
                                      require_size("count", count));
}

}  // namespace rsv
