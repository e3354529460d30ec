// f(x) = Σ w max(q (t − x), (1 − q)(x − t)), f*(y) = Σ t y on −wq ≤ y ≤ w(1 − q)
#pragma once

#include <cmath>

#include "core/simd.hpp"
#include "operators/losses/losses.hpp"
#include "operators/outlines.hpp"

namespace rsv {

struct Pinball {
  template <class T>
  static T resolvent(T x, T gamma, T target, T weight, T q) {
    return clamped(target, x - gamma * (weight * (1 - q)), x + gamma * (weight * q));
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T target, T weight, T q) {
    return clamped(y - gamma * target, -weight * q, weight * (1 - q));
  }
  static EntryGraph graph(double target, double weight, double q) {
    return with_corners({target, -weight * q, weight * (1 - q)});
  }
  static double value(double x, double /*slack*/, double target, double weight, double q) {
    return weight * greater(q * (target - x), (1 - q) * (x - target));
  }
  static double conjugate(double y, double slack, double target, double weight, double q) {
    return target * y + at_most(std::abs(y - weight * (0.5 - q)), weight / 2, slack);
  }
};

}  // namespace rsv
