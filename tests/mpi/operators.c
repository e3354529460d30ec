/* Maps that communicate, inside operators and on their own, when the last rank fails. */
#include <stdio.h>

#include "harness.h"

enum { SIZE = 4 };

static int64_t calls, bad_call;
static char culprit[32];

static int32_t strike(void) { return ++calls == bad_call && LAST; }

static int32_t copy(void *user, const rsv_vector *in, rsv_vector *out) {
  (void)user;
  for (int64_t i = 0; i < SIZE; ++i) vector_set(out, i, vector_get(in, i));
  return strike();
}

/* The prox and the value of ½‖x − 1‖². */
static int32_t prox(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  (void)user;
  for (int64_t i = 0; i < SIZE; ++i) vector_set(out, i, (vector_get(in, i) + gamma) / (1 + gamma));
  return strike();
}

static int32_t value(void *user, const rsv_vector *in, double *sum) {
  (void)user;
  *sum = 0;
  for (int64_t i = 0; i < SIZE; ++i) *sum += pow(vector_get(in, i) - 1, 2) / 2;
  return strike();
}

/* `shift` moves the whole grid round by one entry, and `tied` does so after a callback. Both
 * operators are ½‖x − 1‖², by way of `tied`. */
static rsv_linear *shift, *tied;
static rsv_operator *by_prox, *by_gradient;
static rsv_vector *x, *y;

static int set_up(void **state) {
  (void)state;
  rsv_vector *kernel = vector_from(RSV_FLOAT64, 3, (double[]){0, 0, 1});
  rsv_vector *one = vector_from(RSV_FLOAT64, 1, (double[]){1});
  rsv_linear *local = NULL;
  rsv_operator *bare = NULL, *valued = NULL;
  bad_call = 0;
  assert_ok(rsv_mpi_linear_convolution(team, 1, (int64_t[]){SIZE}, (int64_t[]){3}, kernel,
                                       RSV_BOUNDARY_PERIODIC, &shift));
  assert_ok(rsv_linear_from_callbacks(SIZE, SIZE, copy, copy, 1, NULL, NULL, &local));
  assert_ok(rsv_linear_compose(shift, local, &tied));
  assert_ok(rsv_operator_from_prox(prox, NULL, NULL, &bare));
  assert_ok(rsv_operator_with_value(bare, value, NULL, NULL, &valued));
  assert_ok(rsv_operator_precompose_semi_orthogonal(valued, tied, 1, &by_prox));
  assert_ok(rsv_operator_least_squares(1, tied, one, &by_gradient));
  x = samples(RSV_FLOAT64, 1, 1, SIZE * ranks, (Slice){SIZE * rank, SIZE});
  y = vector_from(RSV_FLOAT64, SIZE, NULL);
  rsv_operator_destroy(bare);
  rsv_operator_destroy(valued);
  rsv_linear_destroy(local);
  rsv_vector_destroy(kernel);
  rsv_vector_destroy(one);
  return 0;
}

static int tear_down(void **state) {
  (void)state;
  rsv_operator_destroy(by_prox);
  rsv_operator_destroy(by_gradient);
  rsv_linear_destroy(shift);
  rsv_linear_destroy(tied);
  rsv_vector_destroy(x);
  rsv_vector_destroy(y);
  return 0;
}

/* Two variables, so that one operator's exchanges follow the other's. The first solves
 * 2 (x − 1) = 1. */
static rsv_problem *sliced_problem(void) {
  rsv_problem *p = new_problem(UNEVEN, RSV_FLOAT64);
  rsv_vector *z = vector_from(RSV_FLOAT64, 1, (double[]){1});
  for (int i = 0; i < 2; ++i) {
    assert_ok(rsv_problem_add_variable(p, SIZE, by_prox, i == 0 ? by_gradient : NULL, z, NULL));
    partition(UNEVEN, p, RSV_VARIABLE, i);
  }
  rsv_vector_destroy(z);
  return p;
}

static void assert_solves(rsv_solver *s) {
  bad_call = 0;
  assert_ok(rsv_solver_set_integer(s, "max_iterations", 10000));
  assert_int_equal(solve(s), RSV_CONVERGED);
  assert_ok(rsv_solver_get_vector(s, RSV_PRIMAL, 0, y));
  assert_near(vector_get(y, 0), 1.5, 1e-4);
}

static void a_callback_fails_inside_an_operator(void **state) {
  (void)state;
  rsv_problem *p = sliced_problem();
  for (int method = 0; method < 2; ++method) {
    rsv_status status = RSV_ERROR_CALLBACK;
    int64_t n = 0;
    while (status != RSV_OK) {
      rsv_solver *s = NULL;
      int32_t outcome = 0;
      double found = 0;
      calls = 0;
      bad_call = ++n;
      status = rsv_solver_create(p, &s);
      if (status == RSV_OK) {
        assert_ok(rsv_solver_set_text(s, "method", method == 0 ? "auto" : "fbf"));
        assert_ok(rsv_solver_set_integer(s, "max_iterations", 2));
        status = rsv_solver_solve(s, &outcome);
      }
      if (status == RSV_OK) status = rsv_solver_get_real(s, "primal_value", &found);
      if (status != RSV_OK) assert_error(status, RSV_ERROR_CALLBACK, culprit);
      if (status == RSV_OK) assert_true(calls < n);
      if (s != NULL && n % 8 == 0) assert_solves(s);
      rsv_solver_destroy(s);
    }
    assert_true(n > 20);
  }
  rsv_problem_destroy(p);
}

enum { EVALUATIONS = 5 };

static rsv_status evaluate(int which, const rsv_vector *in, rsv_vector *out) {
  double *number = out == NULL ? NULL : rsv_vector_data(out);
  if (which == 0) return rsv_linear_apply(tied, in, out);
  if (which == 1) return rsv_linear_apply_adjoint(tied, in, out);
  if (which == 2) return rsv_operator_forward(by_gradient, in, out);
  if (which == 3) return rsv_operator_resolvent(by_prox, 1, in, out);
  return rsv_operator_value(by_prox, in, number);
}

static void an_evaluation_fails_on_all_ranks(void **state) {
  (void)state;
  rsv_vector *longer = vector_from(RSV_FLOAT64, SIZE + 1, NULL);
  rsv_vector *with_nan = vector_from(RSV_FLOAT64, SIZE, (double[]){0, NAN, 0, 0});
  rsv_vector *single = vector_from(RSV_FLOAT32, SIZE, NULL);
  const rsv_vector *bad_inputs[] = {NULL, longer, with_nan, (const rsv_vector *)shift};
  for (int which = 0; which < EVALUATIONS; ++which) {
    calls = bad_call = 0;
    assert_ok(evaluate(which, x, y));
    const double result = vector_get(y, 0);
    vector_set(y, 0, 7);
    for (int i = 0; i < COUNT(bad_inputs); ++i) {
      assert_error(evaluate(which, LAST ? bad_inputs[i] : x, y), RSV_ERROR_ARGUMENT, culprit);
    }
    assert_error(evaluate(which, x, LAST ? NULL : y), RSV_ERROR_ARGUMENT, "is NULL");
    if (ranks > 1 && which < EVALUATIONS - 1) {
      assert_error(evaluate(which, LAST ? single : x, LAST ? single : y), RSV_ERROR_ARGUMENT,
                   "precision");
    }
    for (bad_call = calls; bad_call > 0; --bad_call) {
      calls = 0;
      assert_error(evaluate(which, x, y), RSV_ERROR_CALLBACK, culprit);
    }
    assert_near(vector_get(y, 0), 7, 0);
    assert_ok(evaluate(which, x, y));
    assert_near(vector_get(y, 0), result, 0);
  }
  assert_error(rsv_operator_resolvent(by_prox, LAST ? -1 : 1, x, y), RSV_ERROR_ARGUMENT, "gamma");
  rsv_vector_destroy(longer);
  rsv_vector_destroy(with_nan);
  rsv_vector_destroy(single);
}

static void an_overflow_fails_on_all_ranks(void **state) {
  (void)state;
  rsv_linear *huge = NULL;
  assert_ok(rsv_linear_scale(shift, 1e200, &huge));
  if (LAST) vector_set(x, 1, 1e200);
  assert_error(rsv_linear_apply(huge, x, y), RSV_ERROR_NUMERIC, culprit);
  rsv_linear_destroy(huge);
}

static void a_missing_output_fails_on_all_ranks(void **state) {
  (void)state;
  rsv_problem *p = sliced_problem();
  rsv_solver *s = NULL;
  int32_t outcome = 0;
  int64_t certified = 0;
  double found = 0;
  assert_error(rsv_solver_create(p, LAST ? NULL : &s), RSV_ERROR_ARGUMENT, "out is NULL");
  assert_null(s);
  assert_ok(rsv_problem_add_coupling(p, SIZE, NULL, NULL, NULL, NULL));
  partition(UNEVEN, p, RSV_COUPLING, 0);
  s = solver_of(p);
  assert_error(rsv_solver_solve(s, LAST ? NULL : &outcome), RSV_ERROR_ARGUMENT, "outcome is NULL");
  assert_solves(s);
  for (int known = 0; known < 2; ++known) {
    assert_error(rsv_solver_get_real(s, "primal_value", LAST ? NULL : &found), RSV_ERROR_ARGUMENT,
                 "value is NULL");
    assert_same_on_all_ranks(real_of(s, "primal_value"));
  }
  assert_error(rsv_solver_get_integer(s, "gap_certified", LAST ? NULL : &certified),
               RSV_ERROR_ARGUMENT, "value is NULL");
  assert_error(rsv_solver_get_block_real(s, "split_norm", 0, LAST ? NULL : &found),
               RSV_ERROR_ARGUMENT, "value is NULL");
  assert_error(rsv_solver_get_block_real(s, "split_norm", LAST, &found), RSV_ERROR_ARGUMENT,
               "index is 1");
  /* A local call fails on its own rank, and leaves nothing for the next collective one. */
  if (LAST) assert_error(rsv_solver_get_real(s, "residual", NULL), RSV_ERROR_ARGUMENT, "NULL");
  assert_solves(s);
  rsv_solver_destroy(s);
}

/* Each rank would decide by its own slice how many products to make. */
static void what_one_rank_would_do_alone_is_refused(void **state) {
  (void)state;
  if (ranks == 1) return;
  rsv_problem *p = new_problem(WHOLE, RSV_FLOAT64), *relaxed = NULL;
  const rsv_operator *list[] = {by_prox};
  const rsv_status refused = RSV_ERROR_UNAVAILABLE;
  double norm = 0;
  assert_error(rsv_linear_norm(tied, RSV_FLOAT64, &norm), refused, "L spans");
  assert_error(rsv_linear_check(tied, RSV_FLOAT64), refused, "L spans");
  assert_error(rsv_operator_check(by_prox, RSV_FLOAT64, SIZE), refused, "op spans");
  assert_error(rsv_problem_add_variable(p, SIZE, by_prox, NULL, NULL, NULL), refused, "A spans");
  assert_error(rsv_problem_link(p, 0, 0, shift), refused, "without a team");
  assert_error(rsv_problem_common_zero(RSV_FLOAT64, SIZE, NULL, 1, list, NULL, &relaxed), refused,
               "B[0] spans");
  rsv_problem_destroy(p);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_callback_fails_inside_an_operator), TEST(an_evaluation_fails_on_all_ranks),
      TEST(an_overflow_fails_on_all_ranks), TEST(a_missing_output_fails_on_all_ranks),
      TEST(what_one_rank_would_do_alone_is_refused)};
  start_mpi();
  snprintf(culprit, sizeof culprit, "rank %d: ", ranks - 1);
  return finish_mpi(cmocka_run_group_tests(tests, NULL, NULL));
}
