/* Problems: find variables x_i and multipliers v_k such that
 *
 *     z_i ∈ A_i x_i + C_i x_i + Σ_k L_ki* v_k        v_k ∈ (B_k □ D_k)(Σ_i L_ki x_i − r_k)
 *
 * where B □ D = (B⁻¹ + D⁻¹)⁻¹. With functions A = f, C = h, B = g and D = ℓ this is
 *
 *     minimize Σ_i f_i(x_i) + h_i(x_i) − ⟨z_i, x_i⟩ + Σ_k (g_k □ ℓ_k)(Σ_i L_ki x_i − r_k)
 *
 * and □ is the infimal convolution. Indices count from 0, in the order of addition. */
#ifndef RESOLVENT_PROBLEM_H
#define RESOLVENT_PROBLEM_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How D_k enters the iteration. The last two add a variable, the split y_k. */
enum {
  RSV_FORM_AUTO = 0,     /* the first of the three below that D_k offers */
  RSV_FORM_INVERSE = 1,  /* through the forward map of its inverse */
  RSV_FORM_FORWARD = 2,  /* through its forward map */
  RSV_FORM_RESOLVENT = 3 /* through its resolvent */
};

/* Where a term goes. The last two need a term on a bare variable: a coupling without D whose only
 * link is a nonzero multiple of the identity. */
enum {
  RSV_SLOT_AUTO = 0,      /* the library chooses */
  RSV_SLOT_COUPLING = 1,  /* the B of its coupling */
  RSV_SLOT_RESOLVENT = 2, /* the A of its variable */
  RSV_SLOT_FORWARD = 3    /* the C of its variable */
};

rsv_status rsv_problem_create(int32_t dtype, rsv_problem **out);

/* NULL for A, C or z is zero. C must offer a forward map. z has the problem's precision, and `size`
 * entries or one that stands for all. `index` may be NULL. */
rsv_status rsv_problem_add_variable(rsv_problem *p, int64_t size, const rsv_operator *A,
                                    const rsv_operator *C, const rsv_vector *z, int64_t *index);

/* NULL for B or r is zero; NULL for D is absent. r and `index` are as z and `index` above. */
rsv_status rsv_problem_add_coupling(rsv_problem *p, int64_t size, const rsv_operator *B,
                                    const rsv_operator *D, const rsv_vector *r, int64_t *index);

/* Adds the term op(Σ_i L_ki x_i − r): a coupling without D, whose slot is RSV_SLOT_AUTO. On a bare
 * variable it may become the A or the C, if that was given as NULL. It keeps its index among the
 * couplings and its r; its multiplier then follows from the variables and the other multipliers,
 * and setting it changes nothing. r and `index` are as above. */
rsv_status rsv_problem_add_term(rsv_problem *p, int64_t size, const rsv_operator *op,
                                const rsv_vector *r, int64_t *index);

/* Adds L to L_ki, which starts as zero. */
rsv_status rsv_problem_link(rsv_problem *p, int64_t coupling, int64_t variable,
                            const rsv_linear *L);

/* Forces the form of a coupling's D. */
rsv_status rsv_problem_set_form(rsv_problem *p, int64_t coupling, int32_t form);

/* Forces the slot of a coupling, or leaves it to the library. If the variable is not bare, or the
 * slot is taken, rsv_problem_get_slot and rsv_solver_create fail. */
rsv_status rsv_problem_set_slot(rsv_problem *p, int64_t coupling, int32_t slot);

/* The slot that a coupling takes in the problem as it stands; never RSV_SLOT_AUTO. Sets choose
 * first, then other operators without a forward map; among these, separable ones lead. The solver
 * of a problem with a team runs every term as a coupling: there, this says how best to state it. */
rsv_status rsv_problem_get_slot(const rsv_problem *p, int64_t coupling, int32_t *slot);

/* Relaxes "0 ∈ A x and 0 ∈ B_k x for all k" to 0 ∈ A x + Σ_k (B_k □ S_k) x, which has the same
 * solutions when the former has any. S_k⁻¹ must be strictly monotone and vanish at 0. A NULL S, or
 * a NULL entry of it, is the identity: B_k □ S_k is then the Yosida approximation. A may be NULL.
 * x is variable 0 and B_k is coupling k, whose "split_norm" is how far B_k is from being met. */
rsv_status rsv_problem_common_zero(int32_t dtype, int64_t size, const rsv_operator *A,
                                   int64_t count, const rsv_operator *const *B,
                                   const rsv_operator *const *S, rsv_problem **out);

/* Relaxes "L_k x ∈ sets[k] for all k": sets with hard[k] ≠ 0 hold exactly, and the sum over the
 * others of min { penalties[k](L_k x − y) : y ∈ sets[k] } is minimized. A penalty has its only
 * minimum, 0, at 0. NULL, for an array or an entry, means the identity map, the penalty ½‖·‖², and
 * soft. x is variable 0 and set k is coupling k, whose split is L_k x − y. */
rsv_status rsv_problem_feasibility(int32_t dtype, int64_t size, int64_t count,
                                   const rsv_operator *const *sets, const rsv_linear *const *maps,
                                   const rsv_operator *const *penalties, const int32_t *hard,
                                   rsv_problem **out);

void rsv_problem_destroy(rsv_problem *p);

#ifdef __cplusplus
}
#endif

#endif
