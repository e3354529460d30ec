// x ≥ 0 and Σ x = total. The conjugate is total · max y.
#include <algorithm>
#include <cmath>

#include "core/simd.hpp"
#include "operators/sets/sets.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

class Simplex final : public Whole {
 public:
  Simplex(Index size, double total) : Whole(size), total_(total) {}

  void resolvent(double /*gamma*/, Input x, Output out) override {
    project_simplex(x, total_, out);
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    cut_maximum(y, gamma * total_, out);
  }
  void derivative(double /*gamma*/, Input x, Input d, Output result) override {
    differentiate_simplex(x, total_, d, result);
  }
  double value(Input x, double slack) override {
    const double margin = slack_of_sum(slack, size()) * total_;
    const double sum = sum_entries(size(), [v = x.data()](Index i) { return v[i]; });
    const double least = *std::min_element(x.begin(), x.end());
    return least >= -margin && std::abs(sum - total_) <= margin ? 0 : infinity;
  }
  double conjugate(Input y, double /*slack*/) override {
    return total_ * *std::max_element(y.begin(), y.end());
  }

 private:
  double total_;
};

}  // namespace

OperatorPtr simplex(double total) {
  return make_whole<Simplex>(set_traits("simplex"), require_nonnegative("total", total));
}

}  // namespace rsv
