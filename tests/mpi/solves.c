/* A team gets what one process gets. */
#include "problems.h"

static void set_both(Instance part, Instance whole, const char *name, double value) {
  assert_ok(rsv_solver_set_real(part.solver, name, value));
  assert_ok(rsv_solver_set_real(whole.solver, name, value));
}

static void check_iterates(Builder *build, Split split, int32_t dtype) {
  const Instance part = build(split, dtype), whole = build(WHOLE, dtype);
  set_both(part, whole, "step", 0.05);
  set_both(part, whole, "tolerance", 0);
  set_both(part, whole, "max_iterations", 20);
  for (int round = 0; round < 2; ++round) {
    assert_int_equal(solve(part.solver), RSV_ITERATION_LIMIT);
    assert_int_equal(solve(whole.solver), RSV_ITERATION_LIMIT);
    assert_slice(part.solver, whole.solver, RSV_PRIMAL_ITERATE, part.first,
                 dtype == RSV_FLOAT32 ? 1e-5 : 1e-13);
  }
  destroy_instance(part);
  destroy_instance(whole);
}

static void check_answer(Builder *build, Split split, const char *method) {
  const Instance part = build(split, RSV_FLOAT64), whole = build(WHOLE, RSV_FLOAT64);
  assert_ok(rsv_solver_set_text(part.solver, "method", method));
  set_both(part, whole, "tolerance", 1e-7);
  assert_int_equal(solve(part.solver), RSV_CONVERGED);
  assert_int_equal(solve(whole.solver), RSV_CONVERGED);
  assert_slice(part.solver, whole.solver, RSV_PRIMAL, part.first, 1e-4);
  const char *fields[] = {"iterations", "restarts", "residual", "step_used"};
  for (int i = 0; i < COUNT(fields); ++i) assert_same_on_all_ranks(real_of(part.solver, fields[i]));
  if (build != communicating_gradient) {
    assert_near(real_of(part.solver, "primal_value"), real_of(whole.solver, "primal_value"), 1e-4);
    assert_near(real_of(part.solver, "gap"), 0, 1e-4);
  }
  destroy_instance(part);
  destroy_instance(whole);
}

static void check(Builder *build) {
  for (Split split = UNEVEN; split <= GAPS; ++split) {
    check_iterates(build, split, RSV_FLOAT64);
    check_iterates(build, split, RSV_FLOAT32);
    check_answer(build, split, "auto");
  }
  check_answer(build, UNEVEN, "fbf");
}

#define SOLVES(build)                        \
  static void solves_##build(void **state) { \
    (void)state;                             \
    check(build);                            \
  }
SOLVES(dense_rows)
SOLVES(sparse_rows)
SOLVES(dense_columns)
SOLVES(deblurring)
SOLVES(generalized_variation)
SOLVES(agents)
SOLVES(communicating_gradient)
SOLVES(uncoupled)

/* x = k on rank k, and x = −1 on every rank. */
static void finds_that_ranks_contradict(void **state) {
  (void)state;
  rsv_problem *p = new_problem(UNEVEN, RSV_FLOAT64);
  rsv_vector *r = vector_from(RSV_FLOAT64, 2, (double[]){rank, -1});
  rsv_operator *zero = NULL;
  rsv_linear *twice = NULL;
  assert_ok(rsv_operator_point(NULL, &zero));
  assert_ok(rsv_linear_selection(1, 2, (int64_t[]){0, 0}, &twice));
  add_variable(p, 1, NULL, NULL);
  partition(UNEVEN, p, RSV_COUPLING, add_coupling(p, 2, zero, NULL, r));
  add_link(p, 0, 0, twice);
  rsv_solver *s = solver_of(p);
  assert_int_equal(solve(s), RSV_INFEASIBLE);
  rsv_solver_destroy(s);
}

/* maximize x under a row on each rank: x ≤ 1e15, but x ≤ 4 on the last */
static void loose_rows_on_other_ranks_hide_nothing(void **state) {
  (void)state;
  rsv_problem *p = new_problem(UNEVEN, RSV_FLOAT64);
  rsv_vector *zero = vector_from(RSV_FLOAT64, 1, NULL),
             *cost = vector_from(RSV_FLOAT64, 1, (double[]){-1});
  rsv_operator *gain = NULL, *below = NULL;
  rsv_linear *twice = NULL;
  assert_ok(rsv_operator_linear_cost(cost, &gain));
  assert_ok(rsv_operator_box(NULL, zero, &below));
  assert_ok(rsv_linear_selection(1, 2, (int64_t[]){0, 0}, &twice));
  add_variable(p, 1, gain, NULL);
  rsv_vector *r = vector_from(RSV_FLOAT64, 2, (double[]){1e15, LAST ? 4 : 1e15});
  partition(UNEVEN, p, RSV_COUPLING, add_coupling(p, 2, below, NULL, r));
  add_link(p, 0, 0, twice);
  rsv_solver *s = solver_of(p);
  assert_ok(rsv_solver_set_integer(s, "max_iterations", 1));
  assert_int_equal(solve(s), RSV_ITERATION_LIMIT);
  assert_same_on_all_ranks(real_of(s, "lagging_coupling"));
  assert_ok(rsv_solver_set_integer(s, "max_iterations", 20000));
  assert_int_equal(solve(s), RSV_CONVERGED);
  assert_ok(rsv_solver_get_vector(s, RSV_PRIMAL, 0, cost));
  assert_near(vector_get(cost, 0), 4, 1e-4);
  rsv_solver_destroy(s);
  rsv_vector_destroy(zero);
  rsv_vector_destroy(cost);
}

/* Of a long run that follows set-up, per iteration. */
static double rate_of(Builder *build, const char *method, const char *counter) {
  const Instance part = build(UNEVEN, RSV_FLOAT64);
  assert_ok(rsv_solver_set_text(part.solver, "method", method));
  assert_ok(rsv_solver_set_real(part.solver, "tolerance", 0));
  assert_ok(rsv_solver_set_integer(part.solver, "max_iterations", 300));
  solve(part.solver);
  const int64_t before = traffic(counter);
  solve(part.solver);
  destroy_instance(part);
  return (double)(traffic(counter) - before) / 300;
}

/* A busy machine shortens the batches, which adds up to one reduction to an iteration. */
static void batches_its_reductions(void **state) {
  (void)state;
  assert_near(rate_of(dense_rows, "fbf", "reductions"), 2.6, 0.6);
  assert_near(rate_of(dense_rows, "auto", "reductions"), 1.7, 0.7);
  assert_near(rate_of(deblurring, "fbf", "reductions"), 0.6, 0.6);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(solves_dense_rows),
                                     cmocka_unit_test(solves_sparse_rows),
                                     cmocka_unit_test(solves_dense_columns),
                                     cmocka_unit_test(solves_deblurring),
                                     cmocka_unit_test(solves_generalized_variation),
                                     cmocka_unit_test(solves_agents),
                                     cmocka_unit_test(solves_communicating_gradient),
                                     cmocka_unit_test(solves_uncoupled),
                                     cmocka_unit_test(finds_that_ranks_contradict),
                                     cmocka_unit_test(loose_rows_on_other_ranks_hide_nothing),
                                     cmocka_unit_test(batches_its_reductions)};
  start_mpi();
  return finish_mpi(cmocka_run_group_tests(tests, NULL, NULL));
}
