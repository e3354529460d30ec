// f(x) = w ‖x‖∞. Its conjugate is the indicator of ‖y‖₁ ≤ w.
#include "operators/norms/norms.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

class LinfNorm final : public Whole {
 public:
  LinfNorm(Index size, double weight) : Whole(size), weight_(weight) {}

  void resolvent(double gamma, Input x, Output out) override {
    cut_magnitude(x, gamma * weight_, out);
  }
  void inverse_resolvent(double /*gamma*/, Input y, Output out) override {
    project_l1_ball(y, weight_, out);
  }
  void derivative(double gamma, Input x, Input d, Output result) override {
    differentiate_l1_ball(x, gamma * weight_, d, result);
    complement(d, result);
  }
  double value(Input x, double /*slack*/) override { return weight_ * linf_norm_of(x); }
  double conjugate(Input y, double slack) override {
    return at_most(l1_norm_of(y), weight_, slack, size());
  }

 private:
  double weight_;
};

}  // namespace

OperatorPtr linf_norm(double weight) {
  return make_whole<LinfNorm>(norm_traits("linf norm"), require_nonnegative("weight", weight));
}

}  // namespace rsv
