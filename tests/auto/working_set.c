/* Matrices so large that the entries held still are left out of them between checks. */
#include <string.h>

#include "support/models.h"

static const struct {
  model model;
  const char *path;
} cases[] = {
    {{.f = F_L1, G_SQUARES, 160, 480}, "proximal gradient with anderson"},
    {{.f = F_PAIRS, G_LOGISTIC, 160, 480}, "proximal gradient with anderson"},
    {{.f = F_L1, G_SQUARES, 400, 720, .quartered = true}, "proximal gradient with anderson"},
    {{.f = F_L1, G_SQUARES, 400, 720, .sparse = true}, "proximal gradient with anderson"},
    {{.f = F_BOX, G_QUADRATIC, 100, 280, .tilt = 4}, "proximal gradient with anderson"},
    {{.f = F_L1, G_HINGE, 160, 480}, "pdhg"},
    {{.f = F_SIMPLEX, G_MAXIMUM, 160, 480}, "pdhg"},
    {{.f = F_L1, G_EQUALITY, 160, 480}, "pdhg"},
    {{.f = F_L1, G_EQUALITY, 400, 720, .quartered = true}, "pdhg"},
    {{.f = F_L1, G_EQUALITY, 400, 720, .sparse = true}, "pdhg"},
    {{.f = F_BOX, G_MONOTONE, 280, 280, .tilt = 4}, "gauss-seidel with anderson"},
    {{.f = F_SIMPLEX, G_MONOTONE, 280, 280, .tilt = 0.1}, "fbf with anderson"}};

static int32_t go_on(void *user, const rsv_solver *s) {
  (void)user;
  (void)s;
  return 0;
}

/* With a monitor, the verdict may come between two checks. */
static void answers_are_optimal(void **state) {
  for (int trial = 0; trial < 3 * COUNT(cases); ++trial, destroy_made(state)) {
    model m = cases[trial / 3].model;
    const bool single = trial % 3 == 2;
    m.column_major = trial % 3 == 1;
    test_dtype = single ? RSV_FLOAT32 : RSV_FLOAT64;
    rsv_solver *s = model_solver(&m);
    set_option(s, "threads", 1);
    use_first_order(s);
    if (m.column_major && m.g != G_HINGE) assert_ok(rsv_solver_set_monitor(s, go_on, NULL, NULL));
    const int32_t outcome = outcome_of(s);
    const double error = model_error(&m, s);
    if (outcome != RSV_CONVERGED || !(error <= (single ? 5e-3 : 5e-5))) {
      fail_msg("trial %d: outcome %d, error %g", trial, outcome, error);
    }
    if (strstr(path_of(s), cases[trial / 3].path) == NULL)
      fail_msg("trial %d: %s", trial, path_of(s));
  }
}

static void calls_monitors_and_threads_change_no_bit(void **state) {
  for (int j = 0; j < COUNT(cases); ++j, destroy_made(state)) {
    model m = cases[j].model;
    m.column_major = j % 2 == 1;
    assert_reproducible(m, m.g == G_SQUARES || m.g == G_LOGISTIC ? 20 : 70);
  }
}

/* With the steps that the whole matrix allows, these take 2,860 iterations. */
static void a_small_working_set_lengthens_the_steps(void **state) {
  for (int trial = 0; trial < 2; ++trial, destroy_made(state)) {
    model m = {.f = F_SIMPLEX, G_MAXIMUM, 64, 2400, .column_major = trial == 1};
    rsv_solver *s = model_solver(&m);
    assert_converges(s);
    assert_near(model_error(&m, s), 0, 5e-5);
    assert_int_equal(reported(s, "step_reductions"), 0);
    assert_in_range(reported(s, "iterations"), 1, 1700);
  }
}

static void linear_programs_without_a_solution_are_found(void **state) {
  for (int trial = 0; trial < 4; ++trial, destroy_made(state)) {
    const bool infeasible = trial < 2;
    model m = {.f = infeasible ? F_L1 : F_NONNEGATIVE,
               G_EQUALITY,
               80,
               480,
               .column_major = trial % 2,
               .contradictory = infeasible,
               .tilt = infeasible ? 0 : 1};
    rsv_solver *s = model_solver(&m);
    set_option(s, "threads", 1);
    assert_int_equal(outcome_of(s), infeasible ? RSV_INFEASIBLE : RSV_UNBOUNDED);
  }
}

static void a_solve_goes_on_after_a_failed_callback(void **state) {
  for (int trial = 0; trial < 24; ++trial, destroy_made(state)) {
    model m = {.f = F_L1_CALLBACK,
               trial % 2 ? G_EQUALITY : G_SQUARES,
               80,
               480,
               .failing_call = 5 + trial * (trial % 2 ? 5 : 2)};
    rsv_solver *s = model_solver(&m);
    int32_t outcome = 0;
    set_option(s, "tolerance", 1e-9);
    assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_CALLBACK, "returning 7");
    assert_converges(s);
    assert_near(model_error(&m, s), 0, 1e-7);
  }
}

/* What was held for the old data must be let go. */
static void new_data_is_solved_afresh(void **state) {
  for (int j = 0; j < 2; ++j, destroy_made(state)) {
    model m = {.f = F_L1, j ? G_EQUALITY : G_SQUARES, 80, 480};
    rsv_solver *s = model_solver(&m);
    assert_converges(s);
    for (int64_t i = 0; i < m.rows; ++i) m.r[i] = m.M[i * m.cols + 7];
    assert_ok(rsv_solver_set_vector(s, RSV_DUAL_SHIFT, 0, make_vector(m.rows, m.r)));
    assert_converges(s);
    assert_near(model_error(&m, s), 0, 5e-5);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(answers_are_optimal),
                                     TEST(calls_monitors_and_threads_change_no_bit),
                                     TEST(a_small_working_set_lengthens_the_steps),
                                     TEST(linear_programs_without_a_solution_are_found),
                                     TEST(a_solve_goes_on_after_a_failed_callback),
                                     TEST(new_data_is_solved_afresh)};
  test_method = "auto";
  return cmocka_run_group_tests(tests, NULL, NULL);
}
