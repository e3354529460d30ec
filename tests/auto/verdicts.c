/* Small problems whose verdicts are easily wrong or withheld, with solutions in closed form. "auto"
 * must find them. "fbf", which does not scale, need only claim nothing else. */
#include <string.h>

#include "support/solving.h"

static bool automatic(void) { return strcmp(test_method, "auto") == 0; }
static bool single(void) { return test_dtype == RSV_FLOAT32; }

static rsv_linear *matrix(int64_t rows, int64_t cols, const rsv_vector *entries) {
  return LINEAR(dense, rows, cols, entries, cols, 1);
}

/* maximize ⟨gains, x⟩ over the domain of A, with L x − r in that of B */
static rsv_solver *program(const rsv_vector *gains, const rsv_operator *A, const rsv_linear *L,
                           int64_t rows, const rsv_operator *B, const rsv_vector *r) {
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, rsv_vector_size(gains), A, NULL, gains, NULL));
  assert_ok(rsv_problem_add_coupling(p, rows, B, NULL, r, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, L));
  rsv_solver *s = make_solver(p);
  set_option(s, "max_iterations", 20000);
  return s;
}

static void assert_answer(const rsv_solver *s, const rsv_vector *x) {
  for (int64_t j = 0; j < rsv_vector_size(x); ++j) {
    const double expected = vector_get(x, j);
    assert_near(entry_of(s, RSV_PRIMAL, 0, j), expected,
                (single() ? 1e-2 : 1e-4) * fmax(fabs(expected), 1));
  }
}

static void solves_or_goes_on(rsv_solver *s, const rsv_vector *x) {
  const int32_t outcome = outcome_of(s);
  if (outcome == RSV_ITERATION_LIMIT || outcome == RSV_STALLED) return;
  assert_int_equal(outcome, RSV_CONVERGED);
  assert_answer(s, x);
}

static void solves(rsv_solver *s, const rsv_vector *x) {
  if (!automatic()) {
    solves_or_goes_on(s, x);
    return;
  }
  assert_converges(s);
  assert_answer(s, x);
}

static rsv_operator *nonnegative(void) { return OPERATOR(box, VECTOR(0), NULL); }
static rsv_operator *nonpositive(void) { return OPERATOR(box, NULL, VECTOR(0)); }

static void loose_row(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    for (int decades = 8; decades <= 20; decades += 6) {
      const rsv_linear *L = matrix(4, 2, VECTOR(1, 0, 0, 2, 3, 2, 1, 1));
      const rsv_vector *limits = VECTOR(4, 12, 18, pow(10, decades));
      solves(program(VECTOR(3, 5), nonnegative(), L, 4, nonpositive(), limits), VECTOR(2, 6));
      solves(program(VECTOR(3, 5), nonnegative(), L, 4, OPERATOR(box, NULL, limits), NULL),
             VECTOR(2, 6));
    }
  }
}

static void loose_row_hides_no_conflict(void **state) {
  (void)state;
  rsv_solver *s = program(VECTOR(-1, -1), NULL, matrix(3, 2, VECTOR(1, 1, -1, -1, 1, 0)), 3,
                          nonpositive(), VECTOR(1, -2, 1e9));
  assert_int_equal(outcome_of(s), automatic() ? RSV_INFEASIBLE : RSV_ITERATION_LIMIT);
}

static void far_side_of_a_box(void **state) {
  (void)state;
  solves(program(VECTOR(1, 1), NULL, matrix(2, 2, VECTOR(1, 2, 3, 1)), 2,
                 OPERATOR(box, VECTOR(-1e14), VECTOR(4, 7)), NULL),
         VECTOR(2, 1));
}

static void prohibitive_cost(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    for (int decades = 6; decades <= 15; decades += 3) {
      solves(program(VECTOR(-1, -2, -pow(10, decades)), nonnegative(),
                     matrix(1, 3, VECTOR(1, 1, 1)), 1, OPERATOR(point, NULL), VECTOR(1)),
             VECTOR(1, 0, 0));
    }
  }
}

/* A near tie turns after a solve, so the start is within 5e-4 of the new optimum's value. */
static void small_change_of_cost(void **state) {
  (void)state;
  rsv_solver *s = program(VECTOR(-1, -1.0005), nonnegative(), matrix(1, 2, VECTOR(1, 1)), 1,
                          OPERATOR(point, NULL), VECTOR(1));
  solves(s, VECTOR(1, 0));
  assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL_SHIFT, 0, VECTOR(-1.0005, -1)));
  solves(s, VECTOR(0, 1));
}

/* The second row is x₂ ≥ 1, in a small unit. */
static void row_in_a_small_unit(void **state) {
  (void)state;
  const rsv_linear *L = matrix(2, 2, VECTOR(-1, 0, 0, -1e-12));
  solves(program(VECTOR(-1, -1), nonnegative(), L, 2, nonpositive(), VECTOR(-1, -1e-12)),
         VECTOR(1, 1));
}

/* maximize x_n under x_1 ≤ 1 and x_j ≤ 10 x_(j−1), and minimize it with the signs turned */
static void chains_are_bounded_and_feasible(void **state) {
  for (int64_t n = 8; n <= 32; n *= 2) {
    for (int sign = -1; sign <= 1; sign += 2, destroy_made(state)) {
      rsv_vector *entries = make_vector(n * n, NULL), *x = make_vector(n, NULL);
      rsv_vector *gains = make_vector(n, NULL), *r = make_vector(n, NULL);
      for (int64_t j = 0; j < n; ++j) {
        vector_set(entries, j * n + j, sign);
        if (j > 0) vector_set(entries, j * n + j - 1, -10 * sign);
        vector_set(x, j, pow(10, (double)j));
      }
      vector_set(gains, n - 1, sign);
      vector_set(r, 0, sign);
      solves_or_goes_on(program(gains, NULL, matrix(n, n, entries), n, nonpositive(), r), x);
    }
  }
}

static void slight_curvature_is_bounded(void **state) {
  (void)state;
  const rsv_linear *Q = behind_callbacks(matrix(2, 2, VECTOR(1, 0, 0, 1e-14)), 1);
  rsv_solver *s =
      make_solver(make_pair(2, NULL, OPERATOR(quadratic, Q, VECTOR(-1, -1)), NULL, NULL));
  solves_or_goes_on(s, VECTOR(1, 1e14));
}

/* Transport between three points on a line, at the squared distance. */
static void negligible_masses(void **state) {
  for (int decades = 11; decades <= 20; decades += 3, destroy_made(state)) {
    const double tiny = pow(10, -decades);
    rsv_vector *sums = make_vector(54, NULL);
    for (int64_t j = 0; j < 9; ++j) {
      vector_set(sums, j / 3 * 9 + j, 1);
      vector_set(sums, (3 + j % 3) * 9 + j, 1);
    }
    solves(program(VECTOR(0, -1, -4, -1, 0, -1, -4, -1, 0), nonnegative(), matrix(6, 9, sums), 6,
                   OPERATOR(point, NULL), VECTOR(0.7, 0.3, tiny, tiny, 0.4, 0.6)),
           VECTOR(0, 0.4, 0.3, 0, 0, 0.3, 0, 0, 0));
  }
}

/* The max-cut relaxation of a five-cycle. Ten entries have no cost and no link. */
static void entries_inside_a_cone(void **state) {
  (void)state;
  rsv_vector *gains = make_vector(25, NULL), *x = make_vector(25, NULL);
  for (int64_t at = 0; at < 25; ++at) {
    const int64_t apart = (at / 5 - at % 5 + 5) % 5;
    vector_set(gains, at, apart == 1 || apart == 4 ? -1 : 0);
    vector_set(x, at, cos(0.8 * acos(-1) * (double)apart));
  }
  const rsv_linear *diagonal = LINEAR(selection, 25, 5, ((int64_t[]){0, 6, 12, 18, 24}));
  rsv_solver *s =
      program(gains, OPERATOR(psd_cone, 5), diagonal, 5, OPERATOR(point, NULL), VECTOR(1));
  assert_converges(s);
  assert_answer(s, x);
}

/* Rock, paper, scissors, with a start that is no solution. The value is zero. */
static void objective_of_zero(void **state) {
  (void)state;
  const rsv_linear *M = matrix(3, 3, VECTOR(0, 1, -2, -1, 0, 3, 2, -3, 0));
  rsv_solver *s = make_solver(make_pair(3, OPERATOR(simplex, 1), NULL, OPERATOR(maximum, 1), M));
  assert_converges(s);
  assert_answer(s, VECTOR(1.0 / 2, 1.0 / 3, 1.0 / 6));
}

static void all_forces_vanish(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    const rsv_linear *L = matrix(2, 2, VECTOR(2, 1, 1, 3));
    const rsv_operator *fits[] = {OPERATOR(point, NULL), OPERATOR(squared_distance, 1, NULL)};
    for (int64_t i = 0; i < COUNT(fits); ++i) {
      rsv_solver *s = program(VECTOR(0, 0), NULL, L, 2, fits[i], VECTOR(4.1, 7.3));
      assert_converges(s);
      assert_answer(s, VECTOR(1, 2.1));
    }
  }
}

/* The costs lie inside the dual of the cone L x ≤ 0. */
static void all_variables_vanish(void **state) {
  (void)state;
  rsv_solver *s = program(VECTOR(-3.1, -4.3), NULL, matrix(2, 2, VECTOR(-2, -1, -1, -3)), 2,
                          nonpositive(), NULL);
  assert_converges(s);
  assert_answer(s, VECTOR(0, 0));
}

/* A line through three points that lie near 1e7. */
static void large_constant_part(void **state) {
  (void)state;
  const rsv_linear *L = matrix(3, 2, VECTOR(1, -1, 1, 0, 1, 1));
  const rsv_vector *b = VECTOR(1e7 + 0.1, 1e7 + 0.4, 1e7 + 0.1);
  const rsv_operator *fit = OPERATOR(least_squares, 1, L, b);
  rsv_solver *spellings[] = {
      program(VECTOR(0, 0), NULL, L, 3, OPERATOR(squared_distance, 1, NULL), b),
      make_solver(make_pair(2, NULL, fit, NULL, NULL))};
  for (int64_t i = 0; i < COUNT(spellings); ++i) {
    assert_converges(spellings[i]);
    assert_near(reported(spellings[i], "primal_value"), 0.03, 3e-6);
  }
}

/* The terms of this exact fit cancel to eight digits, and leave an objective of rounding. */
static void a_line_through_time_stamps_is_declared(void **state) {
  (void)state;
  enum { POINTS = 30 };
  rsv_vector *entries = make_vector(2 * (int64_t)POINTS, NULL), *values = make_vector(POINTS, NULL);
  for (int64_t k = 0; k < POINTS; ++k) {
    const double t = 600 * (double)k / (POINTS - 1);
    vector_set(entries, 2 * k, 1.6e9 + t);
    vector_set(entries, 2 * k + 1, 1);
    vector_set(values, k, 3 + 0.075 * t);
  }
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, 2, NULL, NULL, NULL, NULL));
  assert_ok(rsv_problem_add_term(p, POINTS, OPERATOR(squared_distance, 1, NULL), values, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, matrix(POINTS, 2, entries)));
  rsv_solver *s = make_solver(p);
  assert_ok(rsv_solver_set_text(s, "method", "auto"));
  assert_converges(s);
  assert_near(entry_of(s, RSV_PRIMAL, 0, 0), 0.075, 1e-6);
}

static void the_report_names_what_lags(void **state) {
  (void)state;
  const rsv_linear *L = behind_callbacks(matrix(3, 3, VECTOR(1, 0, 0, 0, 1e-13, 0, 0, 0, 1)), 1);
  rsv_solver *s = program(VECTOR(0, 0, 0), NULL, L, 3, OPERATOR(point, NULL), VECTOR(1, 1e-13, 1));
  use_first_order(s);
  set_option(s, "max_iterations", 300);
  assert_int_equal(outcome_of(s), RSV_ITERATION_LIMIT);
  const bool coupling = reported(s, "lagging_coupling") == 0;
  assert_true(reported(s, "lagging_variable") == (coupling ? -1 : 0));
  assert_int_equal(reported(s, "lagging_entry"), 1);

  assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL, 0, VECTOR(1)));
  assert_ok(rsv_solver_set_vector(s, RSV_DUAL, 0, VECTOR(0)));
  assert_converges(s);
  assert_true(reported(s, "lagging_coupling") == -1 && reported(s, "lagging_entry") == -1);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(loose_row),
                                     TEST(loose_row_hides_no_conflict),
                                     TEST(far_side_of_a_box),
                                     TEST(prohibitive_cost),
                                     TEST(small_change_of_cost),
                                     TEST(row_in_a_small_unit),
                                     TEST(chains_are_bounded_and_feasible),
                                     TEST(slight_curvature_is_bounded),
                                     TEST(negligible_masses),
                                     TEST(entries_inside_a_cone),
                                     TEST(objective_of_zero),
                                     TEST(all_forces_vanish),
                                     TEST(all_variables_vanish),
                                     TEST(large_constant_part),
                                     TEST(a_line_through_time_stamps_is_declared),
                                     TEST(the_report_names_what_lags)};
  return run_under_both_methods(tests);
}
