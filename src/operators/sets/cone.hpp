// Turns the projection on a small cone into a tiled operator for a product of such cones. It does
// not depend on the step, so each cone can take its own.
//
// A Cone has the member
//   template <class T> void project(Side side, Index point, const T *in, T *out) const
// which projects on the cone or, for Side::Inverse, on its polar. `point` counts the cones. Cones
// of one dimension differ at most in a Parameter `exponent`, which has a value for each. A cone
// that is a kind of Group names it as `kind`. It may offer the derivative of the projection on
// itself,
//   template <class T> void differentiate(const T *in, const T *direction, T *result) const
#pragma once

#include "operators/calculus/rule.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {

template <class Cone>
concept OutlinedCone = requires {
  Cone::kind;
};

template <class Cone>
concept DifferentiableCone = requires {
  &Cone::template differentiate<double>;
};

template <class Cone, class T>
class ConeKernel final : public TwoSidedKernel<T> {
 public:
  ConeKernel(const Cone &cone, Index dimension) : cone_(cone), dimension_(dimension) {}

  // Cones of dimension 1 are entrywise, and so may get several planes.
  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    Index point = call.tile.begin / dimension_;
    for (Index at = 0; at < call.tile.entries(); at += dimension_) {
      cone_.project(side, point++, in + at, out + at);
    }
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    if constexpr (DifferentiableCone<Cone>) {
      const Index n = call.tile.entries();
      for (Index at = 0; at < n; at += dimension_)
        cone_.differentiate(in + at, direction + at, result + at);
      if (side == Side::Inverse) add_scaled(direction, T{-1}, result, result, n);
    } else {
      Kernel<T>::resolvent_derivative(side, call, in, out, direction, result);
    }
  }

  // The distance to a cone is the norm of the projection on its polar.
  double value(Side side, const Call<T> &call, const T *in) override {
    resolve_side(opposite(side), call, in, call.scratch);
    const double slack = 2 * slack_of_sum(slack_of<T>, dimension_);
    for (Index at = 0; at < call.tile.entries(); at += dimension_) {
      if (norm(call.scratch + at, dimension_) > slack * norm(in + at, dimension_)) return infinity;
    }
    return 0;
  }

 private:
  const Cone &cone_;
  Index dimension_;
};

template <class Cone>
class ConeProduct final : public OperatorBase<ConeProduct<Cone>>, public Stackable {
 public:
  ConeProduct(const Traits &traits, Cone cone)
      : OperatorBase<ConeProduct>(traits), cone_(std::move(cone)) {}

  OperatorPtr stack(Members members) const override {
    Cone joined = cone_;
    if constexpr (requires { joined.exponent; }) {
      const auto read = [](const Member &m) { return m.as<ConeProduct>().cone_.exponent; };
      joined.exponent = concatenated(members, read, this->traits().structure.run);
    }
    return std::make_shared<ConeProduct>(stacked_traits(members), std::move(joined));
  }

  Outline outline(Index size) const override {
    if constexpr (OutlinedCone<Cone>) {
      return grouped_outline(Cone::kind, size, this->traits().structure);
    } else {
      return Operator::outline(size);
    }
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<ConeKernel<Cone, T>>(cone_, this->traits().structure.run);
  }

 private:
  Cone cone_;
};

template <class Cone>
OperatorPtr make_cone(const char *name, Index dimension, Cone cone, Index size = -1) {
  Traits traits = cone_traits(name);
  traits.structure = {.tiled = true, .run = dimension};
  traits.size = size;
  traits.scratch = 1;
  traits.derivative = DifferentiableCone<Cone>;
  traits.corners = OutlinedCone<Cone>;
  return std::make_shared<ConeProduct<Cone>>(traits, std::move(cone));
}

}  // namespace rsv
