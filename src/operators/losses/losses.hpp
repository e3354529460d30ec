// Losses and other functions; include/resolvent/losses.h has the formulas.
#pragma once

#include <cmath>

#include "linear/linear.hpp"
#include "operators/norms/norms.hpp"

namespace rsv {

OperatorPtr linear_cost(const Vector *costs);
OperatorPtr quadratic(const LinearPtr &map, const Vector *costs);
OperatorPtr least_squares(double weight, const LinearPtr &map, const Vector *targets);
OperatorPtr huber(const Vector *weights, const Vector *delta, const Vector *targets);
OperatorPtr huber_norm(double weight, double delta);
OperatorPtr pinball(const Vector *weights, const Vector *quantiles, const Vector *targets);
OperatorPtr epsilon_insensitive(const Vector *weights, const Vector *epsilon,
                                const Vector *targets);
OperatorPtr hinge(const Vector *weights, const Vector *labels);
OperatorPtr squared_hinge(const Vector *weights, const Vector *labels);
OperatorPtr logistic(const Vector *weights, const Vector *labels);
OperatorPtr kullback_leibler(const Vector *weights, const Vector *targets);
OperatorPtr entropy(const Vector *weights, const Vector *reference);
OperatorPtr log_barrier(const Parameter &weights);
OperatorPtr log_det(double weight, Index order);
OperatorPtr power(const Vector *weights, double exponent);
OperatorPtr maximum(double weight);
OperatorPtr sum_largest(double weight, Index count);
OperatorPtr log_sum_exp(double weight);

inline Parameter positive_weights(const Vector *weights) {
  return {"weights", weights, 1, Parameter::Positive};
}

inline Parameter entry_targets(const Vector *targets) {
  return {"targets", targets, 0, Parameter::Finite};
}

inline Parameter entry_labels(const Vector *labels) {
  Parameter y("labels", labels, 1, Parameter::Finite);
  for (Index i = 0; i < y.count(); ++i) {
    if (std::abs(y[i]) != 1) reject("labels[%lld] is %g; it must be -1 or 1", i, y[i]);
  }
  return y;
}

// The indicator of 0 ≤ y ≤ cap, Σ y = total.
inline double shares_indicator(std::span<const double> y, double cap, double total, double slack) {
  double sum = 0;
  for (const double share : y) {
    if (share < -slack * cap || share > cap * (1 + slack)) return infinity;
    sum += share;
  }
  return at_most(total + std::abs(sum - total), total, slack, std::ssize(y));
}

inline Traits smooth_traits(const char *name, double lipschitz) {
  Traits traits = function_traits(name);
  offer_gradient(traits, Side::Direct, lipschitz);
  return traits;
}

}  // namespace rsv
