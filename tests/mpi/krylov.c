/* The second-order stage in a team, where a Krylov method solves its linear systems. */
#include "failures.h"
#include "problems.h"

static Instance by_newton(Builder *build, Split split) {
  const Instance part = build(split, RSV_FLOAT64);
  assert_ok(rsv_solver_set_text(part.solver, "stages", "newton"));
  assert_ok(rsv_solver_set_real(part.solver, "tolerance", 1e-7));
  assert_ok(rsv_solver_set_integer(part.solver, "max_iterations", 100));
  return part;
}

static void assert_solves(Instance part, Builder *build) {
  const Instance whole = build(WHOLE, RSV_FLOAT64);
  assert_ok(rsv_solver_set_real(whole.solver, "tolerance", 1e-8));
  assert_int_equal(solve(part.solver), RSV_CONVERGED);
  assert_int_equal(solve(whole.solver), RSV_CONVERGED);
  assert_same_on_all_ranks(real_of(part.solver, "iterations"));
  assert_slice(part.solver, whole.solver, RSV_PRIMAL, part.first, 1e-4);
  destroy_instance(part);
  destroy_instance(whole);
}

static void gets_what_one_process_gets(void **state) {
  (void)state;
  Builder *const builders[] = {dense_rows, sparse_rows, dense_columns, communicating_gradient};
  for (int k = 0; k < 2 * COUNT(builders); ++k) {
    assert_solves(by_newton(builders[k / 2], k % 2 ? GAPS : UNEVEN), builders[k / 2]);
  }
}

/* It fails once, at its `*countdown`-th call. */
static int32_t identity(void *countdown, const rsv_vector *r, rsv_vector *d) {
  for (int64_t j = 0; j < rsv_vector_size(r); ++j) vector_set(d, j, vector_get(r, j));
  return --*(int *)countdown == 0;
}

static void a_preconditioner_that_fails_on_one_rank_stops_all(void **state) {
  (void)state;
  const Instance part = by_newton(communicating_gradient, UNEVEN);
  int countdown = LAST ? 1 : 0;
  int32_t outcome = 0;
  assert_ok(
      rsv_solver_set_preconditioner(part.solver, RSV_PRIMAL, 0, NULL, identity, &countdown, NULL));
  assert_error(rsv_solver_solve(part.solver, &outcome), RSV_ERROR_CALLBACK, "preconditioner");
  assert_ok(rsv_solver_set_preconditioner(part.solver, RSV_PRIMAL, 0, NULL, NULL, NULL, NULL));
  assert_solves(part, communicating_gradient);
}

static void survives_each_failed_allocation_of_the_last_rank(void **state) {
  (void)state;
  int failed = 1;
  for (int64_t n = 1; failed; ++n) {
    const Instance part = by_newton(communicating_gradient, UNEVEN);
    int32_t outcome = 0;
    assert_ok(rsv_solver_set_integer(part.solver, "max_iterations", 1));
    plan_failure(n, FAIL_ONWARDS);
    failed = met_failure(rsv_solver_solve(part.solver, &outcome));
    destroy_instance(part);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(gets_what_one_process_gets),
      cmocka_unit_test(a_preconditioner_that_fails_on_one_rank_stops_all),
      cmocka_unit_test(survives_each_failed_allocation_of_the_last_rank)};
  start_mpi();
  return finish_mpi(cmocka_run_group_tests(tests, NULL, NULL));
}
