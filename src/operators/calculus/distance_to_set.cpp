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

  // Beyond reach, the result is x − γw u for the unit vector u along x − P x.
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    if (side == Side::Inverse)
      return Kernel<T>::resolvent_derivative(side, call, in, out, direction, result);
    T *gap = call.scratch;
    set_.resolve(side, call.after(1), in, gap);
    set_.resolvent_derivative(side, call.after(1), in, gap, direction, result);
    const double distance = difference(in, gap, gap), share = call.gamma * w_ / distance;
    if (share >= 1) return;
    add_scaled(direction, T{-1}, result, result, size_);
    const double along = dot(gap, result, size_) / distance;
    for (Index i = 0; i < size_; ++i) {
      result[i] = static_cast<T>(direction[i] - share * (result[i] - along * (gap[i] / distance)));
    }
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
  Traits traits = untiled_traits("distance to a set", *set, 2);
  traits.derivative = set->traits().derivative;
  traits.unsplittable = traits.name;
  traits.direct = {.value = true};
  traits.inverse = {.value = traits.inverse.value, .indicator = traits.inverse.indicator};
  return std::make_shared<Distance>(traits, std::move(set), require_positive("weight", weight));
}

}  // namespace rsv
