/* Terms without slots: the choice, and the solver against the same terms as couplings. */
#include "common.h"

enum { N = 6 };

static int32_t slot_of(const rsv_problem *p, int64_t coupling) {
  int32_t slot = RSV_SLOT_AUTO;
  assert_ok(rsv_problem_get_slot(p, coupling, &slot));
  return slot;
}

/* In both orders. */
static void assert_slots(int64_t size, const rsv_operator *a, int32_t slot_a, const rsv_operator *b,
                         int32_t slot_b) {
  for (int64_t at = 0; at < 2; ++at) {
    rsv_problem *p = make_problem();
    add_variable(p, size, NULL);
    add_term(p, at == 0 ? a : b, LINEAR(identity, size), 0, NULL);
    assert_int_not_equal(slot_of(p, 0), RSV_SLOT_COUPLING);
    add_term(p, at == 0 ? b : a, LINEAR(scale, LINEAR(identity, size), -1), 0, NULL);
    assert_int_equal(slot_of(p, at), slot_a);
    assert_int_equal(slot_of(p, 1 - at), slot_b);
  }
}

IN_BOTH_PRECISIONS(order_does_not_decide) {
  uint64_t seed = 1;
  const rsv_operator *l1 = OPERATOR(l1_norm, NULL), *square = OPERATOR(squared_distance, 1, NULL);
  const int32_t A = RSV_SLOT_RESOLVENT, C = RSV_SLOT_FORWARD, B = RSV_SLOT_COUPLING;
  assert_slots(9, OPERATOR(box, VECTOR(0), NULL), A, l1, B);
  assert_slots(9, l1, A, OPERATOR(nuclear_norm, 1, 3, 3), B);
  assert_slots(9, l1, A, OPERATOR(log_det, 1, 3), B);
  assert_slots(9, l1, A, square, C);
  const rsv_operator *fit = OPERATOR(least_squares, 1, random_dense(&seed, 90, 80, false), NULL);
  assert_slots(80, square, A, OPERATOR(scale, fit, 2), C);
}

IN_BOTH_PRECISIONS(given_slots_stay) {
  const rsv_operator *l1 = OPERATOR(l1_norm, NULL), *square = OPERATOR(squared_distance, 1, NULL);
  const rsv_linear *identity = LINEAR(identity, N);
  rsv_problem *p = make_problem();
  add_variable(p, N, l1);
  add_variable(p, N, NULL);
  assert_int_equal(slot_of(p, add_term(p, OPERATOR(box, VECTOR(0), NULL), identity, 0, NULL)),
                   RSV_SLOT_COUPLING);
  assert_int_equal(slot_of(p, add_coupling(p, square, identity, 1, NULL)), RSV_SLOT_COUPLING);
  assert_int_equal(slot_of(p, add_term(p, l1, LINEAR(scale, identity, 0), 1, NULL)),
                   RSV_SLOT_COUPLING);
  assert_int_equal(slot_of(p, add_term(p, l1, identity, 1, NULL)), RSV_SLOT_RESOLVENT);
  assert_ok(rsv_problem_set_slot(p, 1, RSV_SLOT_RESOLVENT));
  assert_int_equal(slot_of(p, 1), RSV_SLOT_RESOLVENT);
  assert_int_equal(slot_of(p, 3), RSV_SLOT_COUPLING);

  int32_t slot = 0;
  rsv_solver *s = NULL;
  assert_error(rsv_problem_add_term(p, N, NULL, NULL, NULL), RSV_ERROR_ARGUMENT, "op is NULL");
  assert_error(rsv_problem_set_slot(p, 0, 4), RSV_ERROR_ARGUMENT, "slot is 4");
  assert_error(rsv_problem_set_slot(p, 0, RSV_SLOT_FORWARD), RSV_ERROR_ARGUMENT, "a forward map");
  assert_error(rsv_problem_get_slot(p, 4, &slot), RSV_ERROR_ARGUMENT, "coupling is 4");
  assert_error(rsv_problem_get_slot(p, 0, NULL), RSV_ERROR_ARGUMENT, "slot is NULL");
  assert_ok(rsv_problem_set_slot(p, 0, RSV_SLOT_RESOLVENT));
  assert_error(rsv_solver_create(p, &s), RSV_ERROR_ARGUMENT, "the A of variable 0");
  assert_ok(rsv_problem_set_slot(p, 0, RSV_SLOT_AUTO));
  assert_ok(rsv_problem_set_slot(p, 2, RSV_SLOT_RESOLVENT));
  assert_error(rsv_problem_get_slot(p, 0, &slot), RSV_ERROR_ARGUMENT, "multiple of the identity");
  assert_ok(rsv_problem_set_slot(p, 2, RSV_SLOT_COUPLING));
  solved(p);
}

/* ‖−2x − r₀‖₁ + ½‖3x − r₁‖² + ½‖Mx − r₂‖² − ⟨z, x⟩ */
static rsv_problem *three_terms(bool slots) {
  uint64_t seed = 2;
  const rsv_operator *square = OPERATOR(squared_distance, 1, NULL);
  const rsv_operator *ops[] = {OPERATOR(l1_norm, NULL), square, square};
  const rsv_linear *maps[] = {LINEAR(scale, LINEAR(identity, N), -2),
                              LINEAR(scale, LINEAR(identity, N), 3),
                              random_dense(&seed, N, N, false)};
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, N, NULL, NULL, make_noise(&seed, N), NULL));
  for (int k = 0; k < 3; ++k)
    (slots ? add_term : add_coupling)(p, ops[k], maps[k], 0, make_noise(&seed, N));
  return p;
}

IN_BOTH_PRECISIONS(absorbed_terms_keep_their_vectors) {
  uint64_t seed = 3;
  const rsv_problem *p = three_terms(true);
  assert_int_equal(slot_of(p, 0), RSV_SLOT_RESOLVENT);
  assert_int_equal(slot_of(p, 1), RSV_SLOT_FORWARD);
  rsv_solver *s = solved(p), *stated = solved(three_terms(false));
  for (int64_t k = 0; k <= 3; ++k) {
    for (int32_t which = RSV_PRIMAL; which <= RSV_DUAL; ++which)
      assert_same_vectors(s, stated, which, slack());
    assert_same_vectors(s, stated, RSV_DUAL_SHIFT, 0);
    assert_same_vectors(s, stated, RSV_SPLIT, 0);
    assert_near(reported(s, "gap"), 0, 10 * slack());
    if (k == 3) break;
    assert_true(reported_of(s, "coupling_residual", k) < slack());
    const rsv_vector *r = make_noise(&seed, N);
    assert_ok(rsv_solver_set_vector(s, RSV_DUAL_SHIFT, k, r));
    assert_ok(rsv_solver_set_vector(stated, RSV_DUAL_SHIFT, k, r));
    assert_ok(rsv_solver_set_vector(s, RSV_DUAL, k, r));
    assert_near(reported(s, "primal_value"), reported(stated, "primal_value"), 10 * slack());
    assert_converges(s);
    assert_converges(stated);
  }
}

/* 2x ≥ 2 and x ≤ 0: the multipliers diverge along (−1, 2). */
IN_BOTH_PRECISIONS(absorbed_terms_have_a_direction) {
  rsv_problem *p = make_problem();
  add_variable(p, 1, NULL);
  add_term(p, OPERATOR(box, VECTOR(0), NULL), LINEAR(scale, LINEAR(identity, 1), 2), 0, VECTOR(2));
  add_coupling(p, OPERATOR(box, NULL, VECTOR(0)), LINEAR(identity, 1), 0, NULL);
  rsv_solver *s = make_solver(p);
  assert_int_equal(outcome_of(s), RSV_INFEASIBLE);
  assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 0), -1 / sqrt(5), 1e-5);
  assert_near(entry_of(s, RSV_DUAL_DIRECTION, 1, 0), 2 / sqrt(5), 1e-5);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(order_does_not_decide), TEST(given_slots_stay),
                                     TEST(absorbed_terms_keep_their_vectors),
                                     TEST(absorbed_terms_have_a_direction)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
