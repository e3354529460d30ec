/* The Newton stage alone, against closed forms, on each kind of operator that it tells apart. */
#include "support/solving.h"

enum { FEW = 40 }; /* iterations */

static rsv_solver *by_newton(const rsv_problem *p) {
  rsv_solver *s = make_solver(p);
  assert_ok(rsv_solver_set_text(s, "stages", "newton"));
  set_option(s, "max_iterations", FEW);
  return s;
}

static void assert_answer(rsv_solver *s, const rsv_vector *expected) {
  assert_converges(s);
  for (int64_t j = 0; j < rsv_vector_size(expected); ++j)
    assert_near(entry_of(s, RSV_PRIMAL, 0, j), vector_get(expected, j), 2e-3);
}

/* The prox of B at `point`, with B on a coupling and then on the variable. */
static void assert_prox(const rsv_operator *B, const rsv_vector *point,
                        const rsv_vector *expected) {
  const int64_t n = rsv_vector_size(point);
  const rsv_operator *fit = OPERATOR(squared_distance, 1, point);
  assert_answer(by_newton(make_pair(n, NULL, fit, B, LINEAR(identity, n))), expected);
  assert_answer(by_newton(make_pair(n, B, fit, NULL, NULL)), expected);
}

static rsv_solver *program(const rsv_vector *costs, const rsv_vector *rows, const rsv_vector *lower,
                           const rsv_vector *upper) {
  const int64_t n = rsv_vector_size(costs);
  return by_newton(make_pair(n, OPERATOR(box, VECTOR(0), NULL), OPERATOR(linear_cost, costs),
                             OPERATOR(box, lower, upper),
                             LINEAR(dense, rsv_vector_size(rows) / n, n, rows, n, 1)));
}

static void a_program_with_a_loose_row_ends_at_its_vertex(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    assert_answer(
        program(VECTOR(-3, -5), VECTOR(1, 0, 0, 2, 3, 2, 1, 1), NULL, VECTOR(4, 12, 18, 1e8)),
        VECTOR(2, 6));
  }
}

static void corners_give_exact_zeros(void **state) {
  (void)state;
  const rsv_operator *fit = OPERATOR(squared_distance, 1, VECTOR(3, -0.5, -2));
  rsv_solver *s = by_newton(make_pair(3, OPERATOR(l1_norm, NULL), fit, NULL, NULL));
  assert_answer(s, VECTOR(2, 0, -1));
  assert_true(entry_of(s, RSV_PRIMAL, 0, 1) == 0);
}

static void cones_follow_the_interior_path(void **state) {
  (void)state;
  assert_prox(OPERATOR(second_order_cone, 3), VECTOR(1, 3, 4, -9, 1, 1, 7, 1, 2),
              VECTOR(3, 1.8, 2.4, 0, 0, 0, 7, 1, 2));
  assert_prox(OPERATOR(interleaved_group_norm, 1, 2), VECTOR(3, 4, 0.3, 0.4),
              VECTOR(2.4, 3.2, 0, 0));
}

static void tied_operators_give_derivatives(void **state) {
  (void)state;
  assert_prox(OPERATOR(simplex, 1), VECTOR(1, 0.6, -2), VECTOR(0.7, 0.3, 0));
  assert_prox(OPERATOR(psd_cone, 2), VECTOR(1, 2, 2, 1), VECTOR(1.5, 1.5, 1.5, 1.5));
}

static int32_t clip(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  (void)user, (void)gamma;
  for (int64_t j = 0; j < rsv_vector_size(in); ++j)
    vector_set(out, j, fmin(fmax(vector_get(in, j), 0), 1));
  return 0;
}

static void a_prox_callback_is_differenced(void **state) {
  (void)state;
  assert_prox(OPERATOR(from_prox, clip, NULL, NULL), VECTOR(-1, 0.25, 3), VECTOR(0, 0.25, 1));
}

/* At (1, 0) the map is (0, 1), which is complementary. */
static void a_game_has_an_unsymmetric_system(void **state) {
  (void)state;
  const rsv_linear *M = LINEAR(dense, 2, 2, VECTOR(1, 5, -5, 0), 2, 1);
  const rsv_operator *map = OPERATOR(affine_map, M, VECTOR(-1, 6));
  assert_answer(by_newton(make_pair(2, OPERATOR(box, VECTOR(0), NULL), map, NULL, NULL)),
                VECTOR(1, 0));
}

static void the_least_violation_gives_a_ray(void **state) {
  (void)state;
  rsv_solver *s =
      program(VECTOR(1, 2), VECTOR(1, 1, 1, 1), VECTOR(3, -INFINITY), VECTOR(INFINITY, 1));
  assert_int_equal(outcome_of(s), RSV_INFEASIBLE);
  assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 0), -sqrt(0.5), 1e-6);
  assert_near(entry_of(s, RSV_DUAL_DIRECTION, 0, 1), sqrt(0.5), 1e-6);
  s = program(VECTOR(-1, 0), VECTOR(1, -2), VECTOR(1), VECTOR(1));
  assert_int_equal(outcome_of(s), RSV_UNBOUNDED);
  assert_near(entry_of(s, RSV_PRIMAL_DIRECTION, 0, 0), 2 / sqrt(5), 1e-6);
  assert_near(entry_of(s, RSV_PRIMAL_DIRECTION, 0, 1), 1 / sqrt(5), 1e-6);
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {TEST(a_program_with_a_loose_row_ends_at_its_vertex),
                                     TEST(corners_give_exact_zeros),
                                     TEST(cones_follow_the_interior_path),
                                     TEST(tied_operators_give_derivatives),
                                     TEST(a_prox_callback_is_differenced),
                                     TEST(a_game_has_an_unsymmetric_system),
                                     TEST(the_least_violation_gives_a_ray)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
