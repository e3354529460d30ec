/* Losses and other functions. Each offers its prox, its value and its conjugate's value; those
 * called smooth also offer a gradient, and so can be a problem's C.
 *
 * A parameter vector has an entry for each entry of x, or a single one that stands for all, and is
 * finite. Below, w stands for `weights` (at least 0; NULL is ones), t for `targets` (NULL is zeros)
 * and y for `labels` (−1 or 1; NULL is ones). A scalar `weight` is positive. */
#ifndef RESOLVENT_LOSSES_H
#define RESOLVENT_LOSSES_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ⟨costs, x⟩. NULL costs are zeros. Smooth. */
rsv_status rsv_operator_linear_cost(const rsv_vector *costs, rsv_operator **out);

/* ½⟨x, Qx⟩ + ⟨costs, x⟩ for a symmetric positive semidefinite Q, and weight/2 ‖Mx − t‖². Smooth.
 *
 * The gradient and the value need only products. The prox and the conjugate's value are offered if
 * the map has no callback and, as a dense matrix, at most 2^26 entries: their first use decomposes
 * it, and gives RSV_ERROR_ASSUMPTION if Q is not as described. A sparse matrix stays sparse, is
 * factorized anew for each step, and offers the prox at any size. */
rsv_status rsv_operator_quadratic(const rsv_linear *Q, const rsv_vector *costs, rsv_operator **out);
rsv_status rsv_operator_least_squares(double weight, const rsv_linear *M, const rsv_vector *targets,
                                      rsv_operator **out);

/* Σ w_i h(x_i − t_i), where h(r) is r²/2 for |r| ≤ delta and delta (|r| − delta/2) beyond. delta is
 * positive; NULL is ones. Smooth. */
rsv_status rsv_operator_huber(const rsv_vector *weights, const rsv_vector *delta,
                              const rsv_vector *targets, rsv_operator **out);

/* weight h(‖x‖₂), with h as above. Smooth. */
rsv_status rsv_operator_huber_norm(double weight, double delta, rsv_operator **out);

/* Σ w_i max(q_i (t_i − x_i), (1 − q_i)(x_i − t_i)), whose minimizer estimates the quantile q.
 * `quantiles` are in [0, 1]; NULL is ½. */
rsv_status rsv_operator_pinball(const rsv_vector *weights, const rsv_vector *quantiles,
                                const rsv_vector *targets, rsv_operator **out);

/* Σ w_i max(|x_i − t_i| − epsilon_i, 0). epsilon is at least 0; NULL is zeros. */
rsv_status rsv_operator_epsilon_insensitive(const rsv_vector *weights, const rsv_vector *epsilon,
                                            const rsv_vector *targets, rsv_operator **out);

/* Σ w_i max(1 − y_i x_i, 0) */
rsv_status rsv_operator_hinge(const rsv_vector *weights, const rsv_vector *labels,
                              rsv_operator **out);

/* Σ w_i max(1 − y_i x_i, 0)². Smooth. */
rsv_status rsv_operator_squared_hinge(const rsv_vector *weights, const rsv_vector *labels,
                                      rsv_operator **out);

/* Σ w_i log(1 + exp(−y_i x_i)). Smooth. */
rsv_status rsv_operator_logistic(const rsv_vector *weights, const rsv_vector *labels,
                                 rsv_operator **out);

/* Σ w_i (x_i − t_i + t_i log(t_i / x_i)) on x ≥ 0, with 0 log 0 = 0: the loss for Poisson counts t.
 * Targets are at least 0, and weights positive. */
rsv_status rsv_operator_kullback_leibler(const rsv_vector *weights, const rsv_vector *targets,
                                         rsv_operator **out);

/* Σ w_i x_i log(x_i / reference_i) on x ≥ 0, with 0 log 0 = 0. Weights and reference are positive;
 * a NULL reference is ones. */
rsv_status rsv_operator_entropy(const rsv_vector *weights, const rsv_vector *reference,
                                rsv_operator **out);

/* −Σ w_i log x_i on x > 0. Weights are positive. */
rsv_status rsv_operator_log_barrier(const rsv_vector *weights, rsv_operator **out);

/* −weight log det X on symmetric positive definite matrices, with all order² entries stored. */
rsv_status rsv_operator_log_det(double weight, int64_t order, rsv_operator **out);

/* Σ w_i |x_i|^exponent / exponent, for an exponent of at least 1. Weights are positive. */
rsv_status rsv_operator_power(const rsv_vector *weights, double exponent, rsv_operator **out);

/* weight max_i x_i */
rsv_status rsv_operator_maximum(double weight, rsv_operator **out);

/* weight times the sum of the `count` largest entries. x has at least `count` ≥ 1 entries. */
rsv_status rsv_operator_sum_largest(double weight, int64_t count, rsv_operator **out);

/* weight log Σ exp x_i. Smooth. */
rsv_status rsv_operator_log_sum_exp(double weight, rsv_operator **out);

#ifdef __cplusplus
}
#endif

#endif
