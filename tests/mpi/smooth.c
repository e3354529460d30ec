/* The path for smooth couplings, and its hand-over, with the rows split over the team. */
#include <stdbool.h>
#include <string.h>

#include "failures.h"
#include "problems.h"

enum { ROWS = 96, COLS = 32 };

/* Least squares whose solution is all ones. The rows shrink over `decay` powers of ten. */
static Instance fit(Split split, double decay) {
  const Slice rows = slice_of(split, ROWS);
  rsv_vector *entries = vector_from(RSV_FLOAT64, rows.count * COLS, NULL);
  rsv_vector *r = vector_from(RSV_FLOAT64, rows.count, NULL);
  for (int64_t k = 0; k < rows.count * COLS; ++k) {
    const int64_t i = k / COLS;
    const double size = pow(10, -decay * (double)(rows.first + i) / ROWS);
    vector_set(entries, k, size * sample(1, rows.first * COLS + k));
    vector_set(r, i, vector_get(r, i) + vector_get(entries, k));
  }
  rsv_linear *L = NULL;
  rsv_operator *loss = NULL;
  rsv_problem *p = new_problem(split, RSV_FLOAT64);
  assert_ok(rsv_linear_dense(rows.count, COLS, entries, COLS, 1, &L));
  assert_ok(rsv_operator_squared_distance(1, NULL, &loss));
  add_variable(p, COLS, NULL, NULL);
  partition(split, p, RSV_COUPLING, add_coupling(p, rows.count, loss, NULL, r));
  add_link(p, 0, 0, L);
  return (Instance){solver_of(p), 0, entries};
}

static bool is_smooth_path(const rsv_solver *s) {
  const char *path = NULL;
  assert_ok(rsv_solver_get_text(s, "path", &path));
  return strcmp(path, "proximal gradient with anderson") == 0;
}

static void finds_the_ones_on_either_path(void **state) {
  (void)state;
  for (int trial = 0; trial < 4; ++trial) {
    const bool hard = trial >= 2;
    const Instance part = fit(trial % 2 ? GAPS : UNEVEN, hard ? 8 : 0);
    rsv_vector *x = vector_from(RSV_FLOAT64, COLS, NULL);
    assert_ok(rsv_solver_set_real(part.solver, "tolerance", 1e-9));
    assert_int_equal(solve(part.solver), RSV_CONVERGED);
    assert_int_equal(is_smooth_path(part.solver), !hard);
    assert_same_on_all_ranks(real_of(part.solver, "iterations"));
    assert_ok(rsv_solver_get_vector(part.solver, RSV_PRIMAL, 0, x));
    for (int64_t j = 0; j < COLS; ++j) assert_near(vector_get(x, j), 1, 1e-2);
    rsv_vector_destroy(x);
    destroy_instance(part);
  }
}

/* Three for each iteration, and the rest for checks, changes of step and interruptions. */
static void counts_its_reductions(void **state) {
  (void)state;
  const Instance part = fit(UNEVEN, 2);
  assert_ok(rsv_solver_set_real(part.solver, "tolerance", 0));
  assert_ok(rsv_solver_set_integer(part.solver, "max_iterations", 70));
  solve(part.solver);
  const int64_t before = traffic("reductions");
  solve(part.solver);
  assert_true(is_smooth_path(part.solver));
  assert_near((double)(traffic("reductions") - before) / 70, 4.1, 1.1);
  destroy_instance(part);
}

/* Without a tolerance, the path hands over once rounding stops it. */
static void survives_each_failed_allocation_of_the_last_rank(void **state) {
  (void)state;
  int failed = 1;
  for (int64_t n = 1; failed; ++n) {
    const Instance part = fit(UNEVEN, 0);
    int32_t outcome = 0;
    assert_ok(rsv_solver_set_real(part.solver, "tolerance", 0));
    assert_ok(rsv_solver_set_integer(part.solver, "max_iterations", 1200));
    plan_failure(n, FAIL_ONWARDS);
    failed = met_failure(rsv_solver_solve(part.solver, &outcome));
    if (!failed) assert_false(is_smooth_path(part.solver));
    assert_ok(rsv_solver_set_real(part.solver, "tolerance", 1e-6));
    assert_int_equal(solve(part.solver), RSV_CONVERGED);
    destroy_instance(part);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(finds_the_ones_on_either_path), cmocka_unit_test(counts_its_reductions),
      cmocka_unit_test(survives_each_failed_allocation_of_the_last_rank)};
  start_mpi();
  return finish_mpi(cmocka_run_group_tests(tests, NULL, NULL));
}
