// Closed convex sets; include/resolvent/sets.h has the formulas.
#pragma once

#include <cmath>

#include "core/vector.hpp"
#include "linear/linear.hpp"
#include "operators/operator.hpp"

namespace rsv {

inline Traits set_traits(const char *name) {
  Traits traits = function_traits(name);
  traits.direct.indicator = true;
  return traits;
}

// The conjugate of a cone is its polar cone.
inline Traits cone_traits(const char *name) {
  Traits traits = set_traits(name);
  traits.inverse.indicator = true;
  return traits;
}

// `slack`, and the relative rounding of a sum of `count` terms in double.
inline double slack_of_sum(double slack, Index count) {
  return slack + std::sqrt(static_cast<double>(count)) * epsilon_of<double>;
}

inline bool holds_number(double lower, double upper) {
  return lower <= upper && lower < infinity && upper > -infinity;
}

// The support function of [lower, upper] at y.
inline double interval_support(double y, double lower, double upper) {
  return y == 0 ? 0 : y * (y > 0 ? upper : lower);
}

OperatorPtr point(const Vector *where);
OperatorPtr box(const Vector *lower, const Vector *upper);
OperatorPtr half_space(const Vector *normal, double upper);
OperatorPtr hyperplane(const Vector *normal, double level);
OperatorPtr slab(const Vector *normal, double lower, double upper, const char *name = "slab");
OperatorPtr affine_set(const Linear &M, const Vector *b);
OperatorPtr graph(const Linear &M);
OperatorPtr box_sum(const Vector *lower, const Vector *upper, const Vector *weights, double least,
                    double most);
OperatorPtr simplex(double total);
OperatorPtr l1_ball(double radius);
OperatorPtr l2_ball(double radius, const Vector *center);
OperatorPtr group_ball(double radius, Index components);
OperatorPtr nuclear_ball(double radius, Index rows, Index cols);
OperatorPtr second_order_cone(Index dimension);
OperatorPtr rotated_cone(Index dimension);
OperatorPtr exponential_cone();
OperatorPtr power_cone(const Vector *exponent);
OperatorPtr psd_cone(Index order);
OperatorPtr packed_psd_cone(Index order);

}  // namespace rsv
