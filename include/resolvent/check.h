/* Checkers for callbacks and declared traits. Each evaluates at a fixed sequence of random points,
 * in precision `dtype`, and allows for rounding. RSV_ERROR_ASSUMPTION means that a counterexample
 * was found, and the message gives its figures. RSV_OK is evidence, not proof. */
#ifndef RESOLVENT_CHECK_H
#define RESOLVENT_CHECK_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ⟨L x, y⟩ = ⟨x, L* y⟩, and ‖L‖ is at most the norm bound if there is one. */
rsv_status rsv_linear_check(const rsv_linear *L, int32_t dtype);

/* On vectors of `size` entries, for the operator and for its inverse:
 * - a forward map is monotone, and keeps its Lipschitz constant, its cocoercivity and its
 *   modulus of strong monotonicity where those are claimed;
 * - the resolvent is firmly nonexpansive, and its results for different steps belong to one
 *   operator, which is that of the forward map if there are both;
 * - a separable resolvent's result in a group depends on that group's entries and step alone;
 * - a Jacobian or a resolvent's derivative from a callback agrees with differences. */
rsv_status rsv_operator_check(const rsv_operator *op, int32_t dtype, int64_t size);

/* Both checks, on every operator and link of a problem. A variable's C is evaluated only in the
 * closed domain of its A. The message names the block. It skips the operators of partitioned
 * blocks, and links between two such blocks. */
rsv_status rsv_problem_check(const rsv_problem *p);

#ifdef __cplusplus
}
#endif

#endif
