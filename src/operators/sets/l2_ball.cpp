// ‖x − c‖ ≤ radius. The conjugate is ⟨c, y⟩ + radius ‖y‖.
#include <algorithm>

#include "operators/calculus/calculus.hpp"
#include "operators/calculus/shift.hpp"
#include "operators/norms/group_scaling.hpp"
#include "operators/norms/norms.hpp"
#include "operators/outlines.hpp"
#include "operators/sets/sets.hpp"
#include "operators/stackable.hpp"
#include "operators/whole.hpp"

namespace rsv {
namespace {

class L2Ball final : public Whole {
 public:
  L2Ball(Index size, double radius, const Parameter &center)
      : Whole(size), radius_(radius), center_(center.expanded(size)), work_(size) {}

  void resolvent(double /*gamma*/, Input x, Output out) override {
    const double distance = offset(1, x, out.data());
    if (distance <= radius_) {
      std::copy(x.begin(), x.end(), out.begin());
    } else {
      add_scaled(center_.data(), radius_ / distance, out.data(), out.data(), size());
    }
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    const double distance = offset(gamma, y, out.data()), reach = gamma * radius_;
    const double kept = distance <= reach ? 0 : (distance - reach) / distance;
    add_scaled<double>(nullptr, kept, out.data(), out.data(), size());
  }
  void derivative(double /*gamma*/, Input x, Input d, Output result) override {
    const double distance = offset(1, x, work_.data());
    groups::differentiate({1, size(), 1, size()}, 0,
                          groups::shrink_gains(distance, radius_).complement(), distance,
                          work_.data(), d.data(), result.data());
  }
  double value(Input x, double slack) override {
    const double margin = slack_of_sum(slack, size()) * radius_ + slack * norm(x.data(), size());
    return offset(1, x, work_.data()) <= radius_ + margin ? 0 : infinity;
  }
  double conjugate(Input y, double /*slack*/) override {
    return dot(center_.data(), y.data(), size()) + radius_ * norm(y.data(), size());
  }

 private:
  // out = x − scale · c. Returns its norm.
  double offset(double scale, Input x, double *out) const {
    add_scaled(x.data(), -scale, center_.data(), out, size());
    return norm(out, size());
  }

  double radius_;
  Buffer<double> center_, work_;
};

class L2BallOperator final : public OperatorBase<L2BallOperator>, public Stackable {
 public:
  L2BallOperator(const Traits &traits, double radius, Parameter center)
      : OperatorBase<L2BallOperator>(traits), radius_(radius), center_(std::move(center)) {}

  // A ball is the conjugate of a norm, translated.
  OperatorPtr stack(Members members) const override {
    std::vector<Member> norms;
    norms.reserve(members.size());
    for (const Member &m : members)
      norms.push_back({l2_norm(m.as<L2BallOperator>().radius_), m.size});
    const OperatorPtr centred = inverse(stack_of(norms), traits().name);
    const Parameter centers =
        concatenated(members, [](const Member &m) { return m.as<L2BallOperator>().center_; });
    return centers.zero() ? centred : shifted(traits().name, centred, Side::Direct, centers);
  }

  Outline outline(Index size) const override {
    return shifted(swapped(l2_norm(radius_)->outline(size)), Side::Direct, center_);
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return whole_kernel<T>(std::make_unique<L2Ball>(size, radius_, center_));
  }

 private:
  double radius_;
  Parameter center_;
};

}  // namespace

OperatorPtr l2_ball(double radius, const Vector *center) {
  const Parameter c("center", center, 0, Parameter::Finite);
  Traits traits = set_traits("l2 ball");
  traits.size = common_size({&c, 1});
  traits.scratch = 0;
  traits.corners = traits.derivative = true;
  return std::make_shared<L2BallOperator>(traits, require_nonnegative("radius", radius), c);
}

}  // namespace rsv
