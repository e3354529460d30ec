// f(x) = w max x_i. Its conjugate is the indicator of y ≥ 0, Σ y = w.
#include "operators/losses/losses.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

class Maximum final : public Whole {
 public:
  Maximum(Index size, double weight) : Whole(size), weight_(weight) {}

  void resolvent(double gamma, Input x, Output out) override {
    cut_maximum(x, gamma * weight_, out);
  }
  void inverse_resolvent(double /*gamma*/, Input y, Output out) override {
    project_simplex(y, weight_, out);
  }
  void derivative(double gamma, Input x, Input d, Output result) override {
    differentiate_simplex(x, gamma * weight_, d, result);
    complement(d, result);
  }
  double value(Input x, double /*slack*/) override {
    return weight_ * *std::max_element(x.begin(), x.end());
  }
  double conjugate(Input y, double slack) override {
    return shares_indicator(y, weight_, weight_, slack);
  }

 private:
  double weight_;
};

}  // namespace

OperatorPtr maximum(double weight) {
  return make_whole<Maximum>(norm_traits("maximum"), require_positive("weight", weight));
}

}  // namespace rsv
