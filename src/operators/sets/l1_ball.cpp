// ‖x‖₁ ≤ radius, whose conjugate is radius ‖y‖∞.
#include "operators/sets/sets.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

class L1Ball final : public Whole {
 public:
  L1Ball(Index size, double radius) : Whole(size), radius_(radius) {}

  void resolvent(double /*gamma*/, Input x, Output out) override {
    project_l1_ball(x, radius_, out);
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    cut_magnitude(y, gamma * radius_, out);
  }
  void derivative(double /*gamma*/, Input x, Input d, Output result) override {
    differentiate_l1_ball(x, radius_, d, result);
  }
  double value(Input x, double slack) override {
    return l1_norm_of(x) <= radius_ * (1 + slack_of_sum(slack, size())) ? 0 : infinity;
  }
  double conjugate(Input y, double /*slack*/) override { return radius_ * linf_norm_of(y); }

 private:
  double radius_;
};

}  // namespace

OperatorPtr l1_ball(double radius) {
  return make_whole<L1Ball>(set_traits("l1 ball"), require_nonnegative("radius", radius));
}

}  // namespace rsv
