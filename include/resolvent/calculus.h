/* New operators from old, and monotone operators that are no subdifferentials. Each rule is stated
 * for an operator A and for a function f. Its result offers whatever follows in closed form from
 * what `op` offers; rsv_operator_trait tells. A parameter vector of size 1 stands for every entry,
 * and parameters are finite. */
#ifndef RESOLVENT_CALCULUS_H
#define RESOLVENT_CALCULUS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* f*(y) = sup ⟨x, y⟩ − f(x). It is rsv_operator_inverse, for functions only. */
rsv_status rsv_operator_conjugate(const rsv_operator *op, rsv_operator **out);

/* factor · A, or factor · f, with factor > 0. */
rsv_status rsv_operator_scale(const rsv_operator *op, double factor, rsv_operator **out);

/* A(x − shift), or f(x − shift). */
rsv_status rsv_operator_translate(const rsv_operator *op, const rsv_vector *shift,
                                  rsv_operator **out);

/* A x + slope, or f(x) + ⟨slope, x⟩. */
rsv_status rsv_operator_tilt(const rsv_operator *op, const rsv_vector *slope, rsv_operator **out);

/* A x + weight (x − center), or f(x) + weight/2 ‖x − center‖², with weight ≥ 0. A NULL center is
 * zero. */
rsv_status rsv_operator_add_quadratic(const rsv_operator *op, double weight,
                                      const rsv_vector *center, rsv_operator **out);

/* D A(D x), or f(D x), for the diagonal matrix D. No entry is zero. If `op` offers a resolvent, the
 * entries that it couples must have equal magnitudes in D: all of them, unless it is separable or a
 * separable sum. */
rsv_status rsv_operator_precompose_diagonal(const rsv_operator *op, const rsv_vector *diagonal,
                                            rsv_operator **out);

/* L* A(L x), or f(L x), where L L* = nu Id with nu > 0. That identity is tested on a random vector
 * before the operator is used, and its failure gives RSV_ERROR_ASSUMPTION. */
rsv_status rsv_operator_precompose_semi_orthogonal(const rsv_operator *op, const rsv_linear *L,
                                                   double nu, rsv_operator **out);

/* (A_0 x_0, A_1 x_1, …), or Σ f_j(x_j), where x_j is the next sizes[j] entries of x. A NULL entry
 * of `ops` is zero. The result offers what every part does. */
rsv_status rsv_operator_separable_sum(int64_t count, const rsv_operator *const *ops,
                                      const int64_t *sizes, rsv_operator **out);

/* The Yosida approximation (Id − (Id + lambda A)⁻¹) / lambda, and for functions only the Moreau
 * envelope min_y f(y) + ‖x − y‖² / (2 lambda), of which it is the gradient. `op` offers a
 * resolvent, and lambda > 0. The result offers a forward map too. */
rsv_status rsv_operator_yosida(const rsv_operator *op, double lambda, rsv_operator **out);
rsv_status rsv_operator_moreau_envelope(const rsv_operator *op, double lambda, rsv_operator **out);

/* weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
 * support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is_set", which
 * rsv_operator_declare gives to a projection callback. */
rsv_status rsv_operator_distance_to_set(const rsv_operator *set, double weight, rsv_operator **out);
rsv_status rsv_operator_squared_distance_to_set(const rsv_operator *set, double weight,
                                                rsv_operator **out);
rsv_status rsv_operator_support_function(const rsv_operator *set, rsv_operator **out);

/* The partial inverse, whose graph is { (P x + Q u, P u + Q x) : u ∈ A x }, where P projects on
 * `subspace` and Q = Id − P. `op` offers a resolvent, and `subspace` is a set that is a linear
 * subspace, which is tested as L is above. The result offers only a resolvent. That is in closed
 * form for step 1, and for any step if P keeps some entries, which `op` does not couple with the
 * rest. Otherwise it iterates, and gives RSV_ERROR_NUMERIC after 100,000 resolvents of `op`. */
rsv_status rsv_operator_partial_inverse(const rsv_operator *op, const rsv_operator *subspace,
                                        rsv_operator **out);

/* x ↦ M x + offset, for a square M with ⟨x, M x⟩ ≥ 0. M need not be symmetric, and a NULL offset is
 * zero. It offers a forward map, and a dense or a sparse M a resolvent too, from factors made at
 * its first use, or for a sparse M at each new step. A built-in M of up to 64 rows is refused when
 * a quick test finds that it is not monotone, and "lipschitz" is then its norm; for the others that
 * is M's bound, and the solver finds the norm. Shared entries must not change while the operator
 * exists. */
rsv_status rsv_operator_affine_map(const rsv_linear *M, const rsv_vector *offset,
                                   rsv_operator **out);

#ifdef __cplusplus
}
#endif

#endif
