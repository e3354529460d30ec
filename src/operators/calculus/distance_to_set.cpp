// w ‖x − P x‖ for the projection P on a set. The conjugate is the set's support function, on the
// ball of radius w.
#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

template <class T>
class DistanceKernel final : public Kernel<T> {
 public:
  DistanceKernel(const Operator &set, Index size, double weight)
      : set_(set, size), size_(size), w_(weight) {}

  // Moves towards the projection by at most γw.
  void resolvent(const Call<T> &call, const T *in, T *out) override {
    set_.resolve(Side::Direct, call, in, out);
    const double distance = difference(out, in, call.scratch), reach = call.gamma * w_;
    if (distance > reach)
      add_scaled(in, static_cast<T>(reach / distance), call.scratch, out, size_);
  }

  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    set_.resolve(Side::Inverse, call, in, out);
    const double length = norm(out, size_);
    if (length > w_) add_scaled<T>(nullptr, static_cast<T>(w_ / length), out, out, size_);
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    if (side == Side::Inverse) {
      return norm(in, size_) <= w_ * (1 + slack_of<T>) ? set_.value(side, call, in) : infinity;
    }
    Call<T> inner = call.after(1);
    inner.gamma = 1;
    set_.resolve(Side::Direct, inner, in, call.scratch);
    return w_ * difference(call.scratch, in, call.scratch);
  }

 private:
  // out = a − b. Returns its norm.
  double difference(const T *a, const T *b, T *out) const {
    add_scaled(a, T{-1}, b, out, size_);
    return norm(out, size_);
  }

  Part<T> set_;
  Index size_;
  double w_;
};

class Distance final : public RuleBase<Distance> {
 public:
  Distance(const Traits &traits, OperatorPtr set, double weight)
      : RuleBase<Distance>(traits, std::move(set)), weight_(weight) {}

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<DistanceKernel<T>>(*part(), size, weight_);
  }

 private:
  double weight_;
};

}  // namespace

OperatorPtr distance_to_set(OperatorPtr set, double weight) {
  require_set("set", *set);
  Traits traits = untiled_traits("distance to a set", *set, 1);
  traits.unsplittable = traits.name;
  traits.direct = {.value = true};
  traits.inverse = {.value = traits.inverse.value, .indicator = traits.inverse.indicator};
  return std::make_shared<Distance>(traits, std::move(set), require_positive("weight", weight));
}

}  // namespace rsv
