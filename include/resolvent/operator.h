/* Operators: maximally monotone operators, or convex functions standing for their
 * subdifferentials. They are immutable, and described by what they offer. Ready ones are in
 * norms.h, losses.h and sets.h; calculus.h builds new ones from old. */
#ifndef RESOLVENT_OPERATOR_H
#define RESOLVENT_OPERATOR_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* out = (Id + gamma A)⁻¹ in. For a function f, the minimizer of gamma f + ½‖· − in‖². */
typedef int32_t (*rsv_resolvent_fn)(void *user, double gamma, const rsv_vector *in,
                                    rsv_vector *out);
/* As the exact forms, but `out` need only be within `accuracy` of the result, in the ℓ2 norm. */
typedef int32_t (*rsv_inexact_resolvent_fn)(void *user, double gamma, double accuracy,
                                            const rsv_vector *in, rsv_vector *out);
typedef int32_t (*rsv_inexact_map_fn)(void *user, double accuracy, const rsv_vector *in,
                                      rsv_vector *out);
/* As rsv_resolvent_fn, but entry i has the step steps[i]. `steps` has the size and the precision of
 * `in`, and is positive and equal within each group. */
typedef int32_t (*rsv_separable_resolvent_fn)(void *user, const rsv_vector *steps,
                                              const rsv_vector *in, rsv_vector *out);
/* *value = f(in), which is +infinity outside the domain. */
typedef int32_t (*rsv_value_fn)(void *user, const rsv_vector *in, double *value);
/* out = J direction, for the Jacobian J of a forward map at `in`. */
typedef int32_t (*rsv_jacobian_product_fn)(void *user, const rsv_vector *in,
                                           const rsv_vector *direction, rsv_vector *out);
/* out = D direction, for the derivative D at `in` of the resolvent, whose value there is
 * `resolved`. Entry i has the step steps[i]; these are all equal unless the resolvent is separable.
 */
typedef int32_t (*rsv_resolvent_derivative_fn)(void *user, const rsv_vector *steps,
                                               const rsv_vector *in, const rsv_vector *resolved,
                                               const rsv_vector *direction, rsv_vector *out);

/* A negative `lipschitz` means unknown. A prox is the resolvent of a convex function, and a
 * gradient is a map known to be cocoercive. A map of unknown constant need only be locally
 * Lipschitz. As a variable's C under "auto", a map is evaluated only in the closed domain of A. */
rsv_status rsv_operator_from_resolvent(rsv_resolvent_fn f, void *user, rsv_release_fn release,
                                       rsv_operator **out);
rsv_status rsv_operator_from_prox(rsv_resolvent_fn f, void *user, rsv_release_fn release,
                                  rsv_operator **out);
rsv_status rsv_operator_from_map(rsv_map_fn f, double lipschitz, void *user, rsv_release_fn release,
                                 rsv_operator **out);
rsv_status rsv_operator_from_gradient(rsv_map_fn f, double lipschitz, void *user,
                                      rsv_release_fn release, rsv_operator **out);

/* The same four, evaluated inexactly. The solver asks for accuracies that are summable over the
 * iterations, and counts them in its stopping test. */
rsv_status rsv_operator_from_inexact_resolvent(rsv_inexact_resolvent_fn f, void *user,
                                               rsv_release_fn release, rsv_operator **out);
rsv_status rsv_operator_from_inexact_prox(rsv_inexact_resolvent_fn f, void *user,
                                          rsv_release_fn release, rsv_operator **out);
rsv_status rsv_operator_from_inexact_map(rsv_inexact_map_fn f, double lipschitz, void *user,
                                         rsv_release_fn release, rsv_operator **out);
rsv_status rsv_operator_from_inexact_gradient(rsv_inexact_map_fn f, double lipschitz, void *user,
                                              rsv_release_fn release, rsv_operator **out);

/* A resolvent or a prox that acts apart on each group of `group_size` consecutive entries; 1 is
 * entry by entry. Each group then gets a step of its own, so its units matter less. The groups need
 * not be treated alike: a call gets the whole block, whose size must be a multiple of `group_size`.
 */
rsv_status rsv_operator_from_separable_resolvent(rsv_separable_resolvent_fn f, int64_t group_size,
                                                 void *user, rsv_release_fn release,
                                                 rsv_operator **out);
rsv_status rsv_operator_from_separable_prox(rsv_separable_resolvent_fn f, int64_t group_size,
                                            void *user, rsv_release_fn release, rsv_operator **out);

/* The function `op`, offering also its value, or that of its conjugate. */
rsv_status rsv_operator_with_value(const rsv_operator *op, rsv_value_fn f, void *user,
                                   rsv_release_fn release, rsv_operator **out);
rsv_status rsv_operator_with_conjugate_value(const rsv_operator *op, rsv_value_fn f, void *user,
                                             rsv_release_fn release, rsv_operator **out);

/* `op`, offering also a derivative, which second-order steps otherwise take from differences. At a
 * kink, any limit of nearby derivatives serves.
 *
 * The Jacobian of the forward map, on blocks of `size` entries, is zero but at `count` positions
 * (row_indices[k], col_indices[k]), which count from `index_base`, 0 or 1. They are copied, and may
 * be unsorted; duplicates add up. f writes the `count` values at `in`, in that order. */
rsv_status rsv_operator_with_jacobian(const rsv_operator *op, int64_t size, int64_t count,
                                      const int64_t *row_indices, const int64_t *col_indices,
                                      int32_t index_base, rsv_map_fn f, void *user,
                                      rsv_release_fn release, rsv_operator **out);
/* `op`, offering also products with the Jacobian of its forward map. */
rsv_status rsv_operator_with_jacobian_product(const rsv_operator *op, rsv_jacobian_product_fn f,
                                              void *user, rsv_release_fn release,
                                              rsv_operator **out);
/* `op`, offering also products with the derivative of its resolvent. */
rsv_status rsv_operator_with_resolvent_derivative(const rsv_operator *op,
                                                  rsv_resolvent_derivative_fn f, void *user,
                                                  rsv_release_fn release, rsv_operator **out);

/* Two descriptions of one operator (a prox and a gradient, say) as one that offers what either
 * does. Where both offer something, `first` provides it. */
rsv_status rsv_operator_merge(const rsv_operator *first, const rsv_operator *second,
                              rsv_operator **out);

/* `op` with one trait set on the caller's word: "is_thread_safe", "is_cocoercive" or "is_set" (0 or
 * 1), "lipschitz" or "strong_monotonicity". Thread-safe callbacks may run on any thread, several at
 * once. A cocoercive map has ⟨x − y, Ax − Ay⟩ ≥ ‖Ax − Ay‖² / lipschitz. The resolvent of a set is a
 * projection.
 *
 * "prefers_resolvent" (0 or 1) says whether the solver takes the resolvent of an A or a B that also
 * has a forward map. It is 0 by default where a sparse matrix's factors might not fit. */
rsv_status rsv_operator_declare(const rsv_operator *op, const char *name, double value,
                                rsv_operator **out);

/* Reads a trait.
 *   0 or 1:  "has_resolvent", "has_forward", "has_value", "has_conjugate_value", "is_function",
 *            "is_set", "is_separable", "is_cocoercive", "is_thread_safe", "prefers_resolvent"
 *   numbers: "size" (−1 if any fits), "lipschitz" (−1 if unknown), "strong_monotonicity"
 * A separable operator treats entries, or small groups of them, apart from each other.
 * Those of the inverse are read from rsv_operator_inverse. */
rsv_status rsv_operator_trait(const rsv_operator *op, const char *name, double *value);

/* A⁻¹; for a function, its convex conjugate. */
rsv_status rsv_operator_inverse(const rsv_operator *op, rsv_operator **out);

/* Evaluate an operator on its own. `in` and `out` have one size and precision, and may overlap.
 * What the operator does not offer gives RSV_ERROR_UNAVAILABLE. */
rsv_status rsv_operator_resolvent(const rsv_operator *op, double gamma, const rsv_vector *in,
                                  rsv_vector *out);
rsv_status rsv_operator_forward(const rsv_operator *op, const rsv_vector *in, rsv_vector *out);
rsv_status rsv_operator_value(const rsv_operator *op, const rsv_vector *in, double *value);
rsv_status rsv_operator_conjugate_value(const rsv_operator *op, const rsv_vector *in,
                                        double *value);

void rsv_operator_destroy(rsv_operator *op);

#ifdef __cplusplus
}
#endif

#endif
