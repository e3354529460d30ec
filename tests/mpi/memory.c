/* The n-th allocation of the last rank fails, for every n. */
#include "failures.h"
#include "problems.h"

/* Runs attempt(), which undoes its work, until no allocation is left to fail. */
static void sweep(rsv_status (*attempt)(void), int64_t least) {
  for (failure how = FAIL_ONE; how <= FAIL_ONWARDS; ++how) {
    int64_t n = 0;
    do {
      plan_failure(++n, how);
    } while (met_failure(attempt()));
    assert_true(n > least);
  }
}

static rsv_vector *kernel, *x;
static rsv_problem *problem;

static rsv_status make_and_apply_a_map(void) {
  rsv_mpi_team *own = NULL;
  rsv_linear *L = NULL;
  rsv_status status = rsv_mpi_team_create(MPI_COMM_WORLD, &own);
  if (status == RSV_OK) {
    status = rsv_mpi_linear_convolution(own, 1, (int64_t[]){4}, (int64_t[]){3}, kernel,
                                        RSV_BOUNDARY_PERIODIC, &L);
  }
  if (status == RSV_OK) status = rsv_linear_apply(L, x, x);
  rsv_linear_destroy(L);
  rsv_mpi_team_destroy(own);
  return status;
}

static rsv_status make_a_solver(void) {
  rsv_solver *s = NULL;
  const rsv_status status = rsv_solver_create(problem, &s);
  rsv_solver_destroy(s);
  return status;
}

static void while_building(void **state) {
  (void)state;
  kernel = vector_from(RSV_FLOAT64, 3, (double[]){0.25, 0.5, 0.25});
  x = vector_from(RSV_FLOAT64, 4, NULL);
  sweep(make_and_apply_a_map, 10);
  problem = new_problem(UNEVEN, RSV_FLOAT64);
  assert_ok(rsv_problem_add_variable(problem, 4, NULL, NULL, x, NULL));
  sweep(make_a_solver, 10);
  rsv_problem_destroy(problem);
  rsv_vector_destroy(kernel);
  rsv_vector_destroy(x);
}

static void while_solving(void **state) {
  (void)state;
  Builder *const builders[] = {dense_rows, sparse_rows, dense_columns,
                               deblurring, agents,      communicating_gradient,
                               uncoupled};
  for (int trial = 0; trial < 2 * COUNT(builders); ++trial) {
    bool failed = true;
    for (int64_t n = 1; failed; ++n) {
      const Instance part = builders[trial / 2](UNEVEN, RSV_FLOAT64);
      int32_t outcome = 0;
      double gap = 0;
      assert_ok(rsv_solver_set_text(part.solver, "method", trial % 2 ? "fbf" : "auto"));
      assert_ok(rsv_solver_set_integer(part.solver, "max_iterations", 12));
      plan_failure(n, FAIL_ONWARDS);
      rsv_status status = rsv_solver_solve(part.solver, &outcome);
      if (status == RSV_OK && builders[trial / 2] != communicating_gradient) {
        status = rsv_solver_get_real(part.solver, "gap", &gap);
      }
      failed = met_failure(status);
      assert_same_on_all_ranks(solve(part.solver));
      destroy_instance(part);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(while_building),
                                     cmocka_unit_test(while_solving)};
  start_mpi();
  return finish_mpi(cmocka_run_group_tests(tests, NULL, NULL));
}
