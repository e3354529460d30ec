/* Callbacks that are declared separable, against the built-in operators that they imitate. */
#include "helpers.h"

enum { SIZE = 60, ROWS = 90 };

/* The prox of the sum of the norms of groups of *user entries. */
static int32_t shrink_groups(void *user, const rsv_vector *steps, const rsv_vector *in,
                             rsv_vector *out) {
  const int64_t run = *(const int64_t *)user;
  for (int64_t first = 0; first < rsv_vector_size(in); first += run) {
    const double step = vector_get(steps, first);
    double length = 0;
    for (int64_t i = first; i < first + run; ++i) {
      if (vector_get(steps, i) != step || !(step > 0)) return 1;
      length = hypot(length, vector_get(in, i));
    }
    const double factor = length > step ? 1 - step / length : 0;
    for (int64_t i = first; i < first + run; ++i) vector_set(out, i, factor * vector_get(in, i));
  }
  return 0;
}

static int32_t shrink_with_one_step(void *user, double gamma, const rsv_vector *in,
                                    rsv_vector *out) {
  rsv_vector *steps = vector_from(rsv_vector_dtype(in), rsv_vector_size(in), NULL);
  for (int64_t i = 0; i < rsv_vector_size(in); ++i) vector_set(steps, i, gamma);
  const int32_t code = shrink_groups(user, steps, in, out);
  rsv_vector_destroy(steps);
  return code;
}

static int64_t runs[] = {1, 3};

static rsv_operator *separable_norm(int64_t *run) {
  return OP(from_separable_prox, shrink_groups, *run, run, NULL);
}

/* The units of its groups of columns, or of rows, span four decades. */
static rsv_linear *uneven_matrix(int64_t run, bool by_rows) {
  uint64_t seed = 7;
  rsv_vector *entries = make_noise(&seed, (int64_t)ROWS * SIZE);
  for (int64_t i = 0; i < (int64_t)ROWS * SIZE; ++i) {
    const int64_t group = (by_rows ? i / SIZE : i % SIZE) / run;
    vector_set(entries, i, vector_get(entries, i) * pow(10, (double)(group % 5 - 2)));
  }
  return make_matrix(ROWS, entries);
}

/* norm(x) + huber(M x − b), or ½‖x − b‖² + norm(M x), which resolves the norm's conjugate. */
static rsv_solver *solved(const rsv_operator *norm, const rsv_linear *M, bool coupled) {
  uint64_t seed = 8;
  const rsv_vector *b = make_noise(&seed, coupled ? SIZE : ROWS);
  rsv_solver *s = make_solver(coupled ? make_pair(SIZE, OP(squared_distance, 300, b), NULL, norm, M)
                                      : make_pair(SIZE, norm, NULL, OP(huber, NULL, NULL, b), M));
  set_option(s, "tolerance", 1e-8);
  outcome_of(s);
  return s;
}

static void takes_the_iterations_of_the_built_in(void **state) {
  (void)state;
  for (int trial = 0; trial < 4; ++trial) {
    int64_t *run = &runs[trial % 2];
    const bool coupled = trial >= 2;
    const rsv_linear *M = uneven_matrix(*run, coupled);
    rsv_solver *built_in = solved(OP(interleaved_group_norm, 1, *run), M, coupled);
    rsv_solver *separable = solved(separable_norm(run), M, coupled);
    rsv_solver *plain = solved(OP(from_prox, shrink_with_one_step, run, NULL), M, coupled);
    print_message("groups of %d: %g iterations built in, %g separable, %g with one step\n",
                  (int)*run, reported(built_in, "iterations"), reported(separable, "iterations"),
                  reported(plain, "iterations"));
    assert_int_equal(reported(built_in, "outcome"), RSV_CONVERGED);
    assert_int_equal(reported(separable, "outcome"), RSV_CONVERGED);
    assert_true(reported(separable, "iterations") <= 1.5 * reported(built_in, "iterations"));
    assert_within(vector_of(separable, RSV_PRIMAL, 0), vector_of(built_in, RSV_PRIMAL, 0), 1e-5);
  }
}

/* A diagonal hands its part a step for each group, on either side. */
static void rules_pass_the_steps_on(void **state) {
  (void)state;
  for (int single = 0; single < 2; ++single) {
    test_dtype = single ? RSV_FLOAT32 : RSV_FLOAT64;
    const rsv_vector *d = VEC(1, -1, 1, 4, 4, -4), *x = VEC(3, -1, 2, 0.5, 7, -2);
    const rsv_operator *ruled[2];
    for (int k = 0; k < 2; ++k) {
      const rsv_operator *norm = k ? separable_norm(&runs[1]) : OP(interleaved_group_norm, 1, 3);
      ruled[k] =
          OP(precompose_diagonal, OP(add_quadratic, OP(scale, OP(tilt, norm, d), 2), 0.1, x), d);
    }
    const double tolerance = single ? 1e-4 : 1e-12;
    assert_true(trait(ruled[1], "is_separable") == 1);
    assert_within(resolvent_at(ruled[1], 0.3, x), resolvent_at(ruled[0], 0.3, x), tolerance);
    assert_within(resolvent_at(OP(inverse, ruled[1]), 0.3, x),
                  resolvent_at(OP(inverse, ruled[0]), 0.3, x), tolerance);
    assert_ok(rsv_operator_check(ruled[1], test_dtype, 6));
  }
  const rsv_operator *valued = OP(with_value, separable_norm(runs), sum_of_magnitudes, NULL, NULL);
  assert_close(resolvent_at(OP(precompose_diagonal, valued, VEC(1, 2)), 1, VEC(5, 5)), VEC(4, 3));
  assert_true(trait(valued, "is_separable") == 1);
  assert_true(trait(OP(from_prox, soft_threshold, NULL, NULL), "is_separable") == 0);
}

/* Gives every entry the first step. */
static int32_t ignore_steps(void *user, const rsv_vector *steps, const rsv_vector *in,
                            rsv_vector *out) {
  return shrink_with_one_step(user, vector_get(steps, 0), in, out);
}

/* The projection on the constant vectors, which heeds no step. */
static int32_t average(void *user, const rsv_vector *steps, const rsv_vector *in, rsv_vector *out) {
  (void)user, (void)steps;
  const int64_t n = rsv_vector_size(in);
  double sum = 0;
  for (int64_t i = 0; i < n; ++i) sum += vector_get(in, i);
  for (int64_t i = 0; i < n; ++i) vector_set(out, i, sum / (double)n);
  return 0;
}

static void the_checker_refutes_a_false_claim(void **state) {
  (void)state;
  for (int single = 0; single < 2; ++single) {
    const int32_t dtype = single ? RSV_FLOAT32 : RSV_FLOAT64;
    assert_ok(rsv_operator_check(separable_norm(&runs[0]), dtype, SIZE));
    assert_ok(rsv_operator_check(separable_norm(&runs[1]), dtype, SIZE));
    assert_ok(rsv_operator_check(OP(from_separable_resolvent, average, 6, NULL, NULL), dtype, 6));
    assert_error(rsv_operator_check(OP(from_separable_resolvent, average, 3, NULL, NULL), dtype, 6),
                 RSV_ERROR_ASSUMPTION, "not separable");
    assert_error(
        rsv_operator_check(OP(from_separable_prox, ignore_steps, 1, runs, NULL), dtype, SIZE),
        RSV_ERROR_ASSUMPTION, "not separable");
  }
}

static void bad_groups_are_refused(void **state) {
  (void)state;
  assert_refused("group_size is 0", from_separable_prox, shrink_groups, 0, NULL, NULL);
  assert_refused("f is NULL", from_separable_resolvent, NULL, 1, NULL, NULL);
  const rsv_operator *triples = separable_norm(&runs[1]);
  assert_error(rsv_problem_add_variable(make_problem(), 4, triples, NULL, NULL, NULL),
               RSV_ERROR_ARGUMENT, "multiple of 3");
  assert_refused("couples", precompose_diagonal, triples, VEC(1, 1, 2));
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {
      TEST(takes_the_iterations_of_the_built_in), TEST(rules_pass_the_steps_on),
      TEST(the_checker_refutes_a_false_claim), TEST(bad_groups_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
