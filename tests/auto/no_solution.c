/* "auto" recognises problems without a solution, and does not mistake slow ones for them. */
#include "support/solving.h"

static rsv_linear *matrix(int64_t rows, int64_t cols, const rsv_vector *entries) {
  return LINEAR(dense, rows, cols, entries, cols, 1);
}

static rsv_solver *linear_program(const rsv_vector *gains, const rsv_operator *bounds,
                                  const rsv_linear *L, int64_t rows, const rsv_operator *limits) {
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, rsv_vector_size(gains), bounds, NULL, gains, NULL));
  assert_ok(rsv_problem_add_coupling(p, rows, limits, NULL, NULL, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, L));
  return make_solver(p);
}

/* x₁ + x₂ ≥ 3 and x₁ + x₂ ≤ 1: the only certificate with Lᵀ d = 0 is (−1, 1)/√2. */
static void contradictory_rows(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    rsv_solver *s = linear_program(VECTOR(-1, -2), OPERATOR(box, VECTOR(0), NULL),
                                   matrix(2, 2, VECTOR(1, 1, 1, 1)), 2,
                                   OPERATOR(box, VECTOR(3, -INFINITY), VECTOR(INFINITY, 1)));
    assert_int_equal(outcome_of(s), RSV_INFEASIBLE);
    assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 0), -sqrt(0.5), 1e-3);
    assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 1), sqrt(0.5), 1e-3);
    assert_error(rsv_solver_get_vector(s, RSV_PRIMAL_DIRECTION, 0, VECTOR(0, 0)),
                 RSV_ERROR_UNAVAILABLE, "infeasible");
  }
}

/* maximize x₁ subject to x₁ − 2 x₂ = 1 */
static void unbounded_ray(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    rsv_solver *s = linear_program(VECTOR(1, 0), OPERATOR(box, VECTOR(0), NULL),
                                   matrix(1, 2, VECTOR(1, -2)), 1, OPERATOR(point, VECTOR(1)));
    assert_int_equal(outcome_of(s), RSV_UNBOUNDED);
    assert_near(entry_of(s, RSV_PRIMAL_DIRECTION, 0, 0), 2 / sqrt(5), 1e-3);
    assert_near(entry_of(s, RSV_PRIMAL_DIRECTION, 0, 1), 1 / sqrt(5), 1e-3);
  }
}

static void unbounded_without_couplings(void **state) {
  (void)state;
  const rsv_operator *flat = OPERATOR(quadratic, matrix(2, 2, VECTOR(1, 0, 0, 0)), VECTOR(1, -1));
  const rsv_operator *pairs[][2] = {{OPERATOR(linear_cost, VECTOR(0, -1)), NULL}, {NULL, flat}};
  for (int64_t i = 0; i < COUNT(pairs); ++i) {
    rsv_solver *s = make_solver(make_pair(2, pairs[i][0], pairs[i][1], NULL, NULL));
    assert_int_equal(outcome_of(s), RSV_UNBOUNDED);
    assert_near(entry_of(s, RSV_PRIMAL_DIRECTION, 0, 1), 1, 1e-6);
  }
}

/* ½‖M x‖² − ⟨z, x⟩ with a wide M falls along the part of z in the kernel of M. */
static void unbounded_least_squares(void **state) {
  (void)state;
  uint64_t seed = 1;
  const rsv_linear *M = matrix(20, 40, make_noise(&seed, 800));
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, 40, NULL, OPERATOR(least_squares, 1, M, NULL),
                                     make_noise(&seed, 40), NULL));
  rsv_solver *s = make_solver(p);
  assert_int_equal(outcome_of(s), RSV_UNBOUNDED);
  rsv_vector *image = make_vector(20, NULL);
  assert_ok(rsv_linear_apply(M, vector_of(s, RSV_PRIMAL_DIRECTION, 0), image));
  for (int64_t i = 0; i < 20; ++i) assert_near(vector_get(image, i), 0, 1e-5);
}

/* Two unit discs whose centres are 3 apart: the direction is the line between them. */
static void disjoint_discs(void **state) {
  (void)state;
  const rsv_operator *disc = OPERATOR(l2_ball, 1, NULL);
  rsv_problem *p = make_pair(2, disc, NULL, NULL, NULL);
  assert_ok(rsv_problem_add_coupling(p, 2, disc, NULL, VECTOR(1.8, 2.4), NULL));
  assert_ok(rsv_problem_link(p, 0, 0, LINEAR(identity, 2)));
  rsv_solver *s = make_solver(p);
  assert_int_equal(outcome_of(s), RSV_INFEASIBLE);
  assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 0), -0.6, 1e-4);
  assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 1), -0.8, 1e-4);
}

/* It drifts for a long time, until x₁ meets its bound. */
static void distant_bound_is_no_ray(void **state) {
  (void)state;
  rsv_solver *s = linear_program(VECTOR(1, 0), OPERATOR(box, VECTOR(0), VECTOR(1e12, INFINITY)),
                                 matrix(1, 2, VECTOR(1, -2)), 1, OPERATOR(point, VECTOR(1)));
  const int32_t outcome = outcome_of(s);
  assert_true(outcome != RSV_UNBOUNDED && outcome != RSV_INFEASIBLE);
  if (outcome == RSV_CONVERGED) assert_near(entry_of(s, RSV_PRIMAL, 0, 0), 1e12, 1e7);
}

/* Two lines that meet at an angle of 1e-5, at (−99999, 100000). */
static void nearly_parallel_lines_meet(void **state) {
  (void)state;
  rsv_solver *s = linear_program(VECTOR(0, 0), NULL, matrix(2, 2, VECTOR(1, 1, 1, 1.00001)), 2,
                                 OPERATOR(point, VECTOR(1, 2)));
  const int32_t outcome = outcome_of(s);
  assert_true(outcome != RSV_UNBOUNDED && outcome != RSV_INFEASIBLE);
  if (outcome == RSV_CONVERGED) assert_near(entry_of(s, RSV_PRIMAL, 0, 1), 1e5, 1e3);
}

static int32_t squash_second(void *user, const rsv_vector *in, rsv_vector *out) {
  (void)user;
  vector_set(out, 0, vector_get(in, 0));
  vector_set(out, 1, 1e-9 * vector_get(in, 1));
  return 0;
}

/* No scaling can see into the callback, and the solution is (1, 1e9). */
static void tiny_hidden_entry_is_not_zero(void **state) {
  (void)state;
  const rsv_linear *L = LINEAR(from_callbacks, 2, 2, squash_second, squash_second, -1, NULL, NULL);
  rsv_solver *s = linear_program(VECTOR(0, 0), NULL, L, 2, OPERATOR(point, VECTOR(1, 1)));
  set_option(s, "max_iterations", 20000);
  use_first_order(s);
  assert_int_equal(outcome_of(s), RSV_ITERATION_LIMIT);
  assert_ok(rsv_solver_set_text(s, "stages", ""));
  assert_converges(s);
  assert_near(entry_of(s, RSV_PRIMAL, 0, 1), 1e9, 1e4);
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {TEST(contradictory_rows),
                                     TEST(unbounded_ray),
                                     TEST(unbounded_without_couplings),
                                     TEST(unbounded_least_squares),
                                     TEST(disjoint_discs),
                                     TEST(distant_bound_is_no_ray),
                                     TEST(nearly_parallel_lines_meet),
                                     TEST(tiny_hidden_entry_is_not_zero)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
