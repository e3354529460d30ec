/* Closed convex sets, as their indicator functions: the resolvent is the projection, the value is 0
 * or +infinity, and the conjugate value is the support function. Values forgive the rounding of a
 * projection. A parameter vector of size 1 stands for every entry. Parameters are finite unless
 * stated. */
#ifndef RESOLVENT_SETS_H
#define RESOLVENT_SETS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* x = point. A NULL point is zero. */
rsv_status rsv_operator_point(const rsv_vector *point, rsv_operator **out);

/* lower ≤ x ≤ upper. A NULL bound is infinite. */
rsv_status rsv_operator_box(const rsv_vector *lower, const rsv_vector *upper, rsv_operator **out);

/* ⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
 * and NULL is all ones. A bound may be infinite. */
rsv_status rsv_operator_half_space(const rsv_vector *normal, double upper, rsv_operator **out);
rsv_status rsv_operator_hyperplane(const rsv_vector *normal, double level, rsv_operator **out);
rsv_status rsv_operator_slab(const rsv_vector *normal, double lower, double upper,
                             rsv_operator **out);

/* M x = b, which must have a solution. M may have any rank, and a NULL b is zero. M runs no
 * callbacks; it is copied and factorized at the call. A sparse M stays sparse. */
rsv_status rsv_operator_affine_set(const rsv_linear *M, const rsv_vector *b, rsv_operator **out);

/* The pairs (x, M x), stored one after the other. M is copied as above. */
rsv_status rsv_operator_graph(const rsv_linear *M, rsv_operator **out);

/* lower ≤ x ≤ upper and least ≤ Σ weights_i x_i ≤ most, which some x must satisfy. A NULL bound is
 * infinite and NULL weights are ones. `least` and `most` may be equal, or infinite. */
rsv_status rsv_operator_box_sum(const rsv_vector *lower, const rsv_vector *upper,
                                const rsv_vector *weights, double least, double most,
                                rsv_operator **out);

/* x ≥ 0 and Σ x_i = total, with total ≥ 0. */
rsv_status rsv_operator_simplex(double total, rsv_operator **out);

/* Balls, with radius ≥ 0. That of the ℓ∞ norm is a box. */

/* ‖x‖₁ ≤ radius */
rsv_status rsv_operator_l1_ball(double radius, rsv_operator **out);

/* ‖x − center‖₂ ≤ radius. A NULL center is zero. */
rsv_status rsv_operator_l2_ball(double radius, const rsv_vector *center, rsv_operator **out);

/* Σ_j ‖(x_j, x_{n+j}, …)‖₂ ≤ radius, for `components` arrays of n entries stored one after another.
 * The set that bounds each group on its own is the conjugate of rsv_operator_group_norm. */
rsv_status rsv_operator_group_ball(double radius, int64_t components, rsv_operator **out);

/* The singular values of the row-major rows × cols matrix x add up to at most radius. */
rsv_status rsv_operator_nuclear_ball(double radius, int64_t rows, int64_t cols, rsv_operator **out);

/* Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
 * points one after another, and each must lie in the cone. */

/* (t, x) with ‖x‖₂ ≤ t, in `dimension` ≥ 1 entries. */
rsv_status rsv_operator_second_order_cone(int64_t dimension, rsv_operator **out);

/* (s, t, x) with ‖x‖₂² ≤ 2 s t and s, t ≥ 0, in `dimension` ≥ 2 entries. */
rsv_status rsv_operator_rotated_cone(int64_t dimension, rsv_operator **out);

/* The closure of the (x, y, z) with y exp(x / y) ≤ z and y > 0. */
rsv_status rsv_operator_exponential_cone(rsv_operator **out);

/* (x, y, z) with |z| ≤ x^a y^(1−a) and x, y ≥ 0. `exponent` holds a, strictly between 0 and 1: one
 * for all points, or one for each. */
rsv_status rsv_operator_power_cone(const rsv_vector *exponent, rsv_operator **out);

/* A symmetric positive semidefinite matrix, in order² entries. */
rsv_status rsv_operator_psd_cone(int64_t order, rsv_operator **out);

/* The same, in order (order + 1) / 2 entries: the lower triangle column by column, with the
 * entries off the diagonal multiplied by √2, which preserves inner products. */
rsv_status rsv_operator_packed_psd_cone(int64_t order, rsv_operator **out);

#ifdef __cplusplus
}
#endif

#endif
