// Σ_j ‖x_j‖ ≤ radius. The groups keep their directions, and their norms go to the ℓ1 ball.
#include <algorithm>
#include <cmath>

#include "core/simd.hpp"
#include "operators/sets/sets.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

class GroupBall final : public Whole {
 public:
  GroupBall(Index size, double radius, Index components)
      : Whole(size), radius_(radius), norms_(size / components), moved_(norms_.size()) {}

  void resolvent(double /*gamma*/, Input x, Output out) override {
    project_l1_ball(norms_of(x), radius_, {moved_.begin(), moved_.end()});
    rescale(x, out);
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    cut_magnitude(norms_of(y), gamma * radius_, {moved_.begin(), moved_.end()});
    rescale(y, out);
  }
  // Along each group, d changes as the norms do. Across it, d shrinks with the group.
  void derivative(double /*gamma*/, Input x, Input d, Output result) override {
    const Index n = norms_.size();
    if (radial_.empty()) radial_ = Buffer<double>(2 * n);
    const Output before(radial_.data(), static_cast<size_t>(n)),
        after(radial_.data() + n, before.size());
    project_l1_ball(norms_of(x), radius_, {moved_.begin(), moved_.end()});
    const bool inside = radius_ > 0 && l1_norm_of({norms_.begin(), norms_.end()}) <= radius_;
    const auto unit = [&](Index i) { return norms_[i % n] > 0 ? x[i] / norms_[i % n] : 0; };
    std::ranges::fill(before, 0.0);
    for (Index i = 0; i < size(); ++i) before[i % n] += unit(i) * d[i];
    differentiate_l1_ball({norms_.begin(), norms_.end()}, radius_, before, after);
    for (Index i = 0; i < size(); ++i) {
      const Index j = i % n;
      const double across = norms_[j] > 0 ? moved_[j] / norms_[j] : inside ? 1 : 0;
      result[i] = across * (d[i] - before[j] * unit(i)) + after[j] * unit(i);
    }
  }
  double value(Input x, double slack) override {
    return l1_norm_of(norms_of(x)) <= radius_ * (1 + slack_of_sum(slack, size())) ? 0 : infinity;
  }
  double conjugate(Input y, double /*slack*/) override {
    return radius_ * linf_norm_of(norms_of(y));
  }

 private:
  // The squares are taken in units of a power of two near the largest entry.
  Input norms_of(Input x) {
    const double largest = linf_norm_of(x);
    const double unit = std::isnormal(largest) ? std::ldexp(1.0, std::ilogb(largest)) : 1;
    const double scale = 1 / unit;
    const Index n = norms_.size();
    double *norms = norms_.data();
    std::fill_n(norms, n, 0.0);
    for (const double *plane = x.data(); plane != x.data() + size(); plane += n) {
      for_each_entry(n, [=](Index j) { norms[j] += (scale * plane[j]) * (scale * plane[j]); });
    }
    for_each_entry(n, [=](Index j) { norms[j] = unit * std::sqrt(norms[j]); });
    return {norms_.begin(), norms_.end()};
  }

  void rescale(Input x, Output out) {
    const Index n = norms_.size();
    for (Index j = 0; j < n; ++j) moved_[j] = norms_[j] > 0 ? moved_[j] / norms_[j] : 0;
    for (Index at = 0; at < size(); at += n) {
      for (Index j = 0; j < n; ++j) out[at + j] = moved_[j] * x[at + j];
    }
  }

  double radius_;
  Buffer<double> norms_, moved_, radial_;
};

}  // namespace

OperatorPtr group_ball(double radius, Index components) {
  Traits traits = set_traits("group ball");
  traits.structure.planes = require_size("components", components);
  return make_whole<GroupBall>(traits, require_nonnegative("radius", radius), components);
}

}  // namespace rsv
