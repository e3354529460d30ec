#include "operators/losses/losses.hpp"

#include "boundary.hpp"

using namespace rsv;
using namespace rsv::capi;

rsv_status rsv_operator_linear_cost(const rsv_vector *costs, rsv_operator **out) {
  return construct(__func__, out, [&] { return linear_cost(optional_vector("costs", costs)); });
}

rsv_status rsv_operator_quadratic(const rsv_linear *Q, const rsv_vector *costs,
                                  rsv_operator **out) {
  return construct(__func__, out,
                   [&] { return quadratic(linear_of("Q", Q), optional_vector("costs", costs)); });
}

rsv_status rsv_operator_least_squares(double weight, const rsv_linear *M, const rsv_vector *targets,
                                      rsv_operator **out) {
  return construct(__func__, out, [&] {
    return least_squares(weight, linear_of("M", M), optional_vector("targets", targets));
  });
}

rsv_status rsv_operator_huber(const rsv_vector *weights, const rsv_vector *delta,
                              const rsv_vector *targets, rsv_operator **out) {
  return construct(__func__, out, [&] {
    return huber(optional_vector("weights", weights), optional_vector("delta", delta),
                 optional_vector("targets", targets));
  });
}

rsv_status rsv_operator_huber_norm(double weight, double delta, rsv_operator **out) {
  return construct(__func__, out, [&] { return huber_norm(weight, delta); });
}

rsv_status rsv_operator_pinball(const rsv_vector *weights, const rsv_vector *quantiles,
                                const rsv_vector *targets, rsv_operator **out) {
  return construct(__func__, out, [&] {
    return pinball(optional_vector("weights", weights), optional_vector("quantiles", quantiles),
                   optional_vector("targets", targets));
  });
}

rsv_status rsv_operator_epsilon_insensitive(const rsv_vector *weights, const rsv_vector *epsilon,
                                            const rsv_vector *targets, rsv_operator **out) {
  return construct(__func__, out, [&] {
    return epsilon_insensitive(optional_vector("weights", weights),
                               optional_vector("epsilon", epsilon),
                               optional_vector("targets", targets));
  });
}

rsv_status rsv_operator_hinge(const rsv_vector *weights, const rsv_vector *labels,
                              rsv_operator **out) {
  return construct(__func__, out, [&] {
    return hinge(optional_vector("weights", weights), optional_vector("labels", labels));
  });
}

rsv_status rsv_operator_squared_hinge(const rsv_vector *weights, const rsv_vector *labels,
                                      rsv_operator **out) {
  return construct(__func__, out, [&] {
    return squared_hinge(optional_vector("weights", weights), optional_vector("labels", labels));
  });
}

rsv_status rsv_operator_logistic(const rsv_vector *weights, const rsv_vector *labels,
                                 rsv_operator **out) {
  return construct(__func__, out, [&] {
    return logistic(optional_vector("weights", weights), optional_vector("labels", labels));
  });
}

rsv_status rsv_operator_kullback_leibler(const rsv_vector *weights, const rsv_vector *targets,
                                         rsv_operator **out) {
  return construct(__func__, out, [&] {
    return kullback_leibler(optional_vector("weights", weights),
                            optional_vector("targets", targets));
  });
}

rsv_status rsv_operator_entropy(const rsv_vector *weights, const rsv_vector *reference,
                                rsv_operator **out) {
  return construct(__func__, out, [&] {
    return entropy(optional_vector("weights", weights), optional_vector("reference", reference));
  });
}

rsv_status rsv_operator_log_barrier(const rsv_vector *weights, rsv_operator **out) {
  return construct(__func__, out, [&] {
    return log_barrier(positive_weights(optional_vector("weights", weights)));
  });
}

rsv_status rsv_operator_log_det(double weight, int64_t order, rsv_operator **out) {
  return construct(__func__, out, [&] { return log_det(weight, order); });
}

rsv_status rsv_operator_power(const rsv_vector *weights, double exponent, rsv_operator **out) {
  return construct(__func__, out,
                   [&] { return power(optional_vector("weights", weights), exponent); });
}

rsv_status rsv_operator_maximum(double weight, rsv_operator **out) {
  return construct(__func__, out, [&] { return maximum(weight); });
}

rsv_status rsv_operator_sum_largest(double weight, int64_t count, rsv_operator **out) {
  return construct(__func__, out, [&] { return sum_largest(weight, count); });
}

rsv_status rsv_operator_log_sum_exp(double weight, rsv_operator **out) {
  return construct(__func__, out, [&] { return log_sum_exp(weight); });
}
