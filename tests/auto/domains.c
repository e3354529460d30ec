/* Forward callbacks that are defined on a part of the space, or are Lipschitz only locally. */
#include "support/solving.h"

/* An entrywise map. It counts the inputs below `least`, and answers them with `refusal`. */
typedef struct {
  double (*of)(double);
  double least;
  int32_t refusal;
  int64_t strays;
} Scalar;

static int32_t entrywise(void *user, const rsv_vector *in, rsv_vector *out) {
  Scalar *f = user;
  for (int64_t j = 0; j < rsv_vector_size(in); ++j) {
    const double x = vector_get(in, j);
    f->strays += x < f->least;
    if (x < f->least) return f->refusal;
    vector_set(out, j, f->of(x));
  }
  return 0;
}

static rsv_problem *with_gradient(Scalar *f, double lipschitz, const rsv_operator *A,
                                  const rsv_vector *z) {
  rsv_problem *p = make_problem();
  const rsv_operator *C = OPERATOR(from_gradient, entrywise, lipschitz, f, NULL);
  assert_ok(rsv_problem_add_variable(p, rsv_vector_size(z), A, C, z, NULL));
  return p;
}

static void assert_solution(rsv_solver *s, const rsv_vector *x) {
  assert_converges(s);
  for (int64_t j = 0; j < rsv_vector_size(x); ++j) {
    const double accuracy = test_dtype == RSV_FLOAT32 ? 1e-2 : 1e-4, expected = vector_get(x, j);
    assert_near(entry_of(s, RSV_PRIMAL, 0, j), expected, accuracy * fmax(fabs(expected), 1));
  }
}

static rsv_operator *nonnegative(void) { return OPERATOR(box, VECTOR(0), NULL); }

/* Five firms, as in Murphy, Sherali and Soyster (1982). */
static int32_t cournot(void *least, const rsv_vector *in, rsv_vector *out) {
  static const double costs[] = {10, 8, 6, 4, 2}, betas[] = {1.2, 1.1, 1, 0.9, 0.8};
  double total = 0;
  for (int64_t j = 0; j < 5; ++j) total += vector_get(in, j);
  const double price = pow(5000 / total, 1 / 1.1);
  for (int64_t j = 0; j < 5; ++j) {
    const double q = vector_get(in, j);
    if (q < *(double *)least) return 1;
    vector_set(out, j, costs[j] + pow(q / 5, 1 / betas[j]) - price + q * price / (1.1 * total));
  }
  return 0;
}

/* With q ≥ 0 the start is a pole. */
static void cournot_game(void **state) {
  (void)state;
  for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
    for (int bound = 0; bound <= 1; ++bound) {
      double least = bound;
      const rsv_operator *C = OPERATOR(from_map, cournot, -1, &least, NULL);
      const rsv_problem *p = make_pair(5, OPERATOR(box, VECTOR(least), NULL), C, NULL, NULL);
      assert_solution(make_solver(p), VECTOR(36.933, 41.818, 43.707, 42.659, 39.179));
    }
  }
}

static double slope_of_power(double x) { return 1.5 * sqrt(x); }

static void power_on_its_domain(void **state) {
  (void)state;
  Scalar f = {slope_of_power, .least = 0, .refusal = 1};
  const rsv_problem *p = with_gradient(&f, -1, nonnegative(), VECTOR(3, -1, 0.15));
  assert_ok(rsv_problem_check(p));
  assert_solution(make_solver(p), VECTOR(4, 0, 0.01));
}

static double same(double x) { return x; }

/* ½‖x‖² − ⟨z, x⟩ on x ≥ 1: by momentum, and by one pass with the sum of the entries fixed. */
static void every_path_stays_inside(void **state) {
  (void)state;
  Scalar f = {same, .least = 1, .refusal = 1};
  rsv_problem *p = with_gradient(&f, 10, OPERATOR(box, VECTOR(1), NULL), VECTOR(5, 1.5, -3));
  assert_solution(make_solver(p), VECTOR(5, 1.5, 1));
  assert_ok(rsv_problem_add_coupling(p, 1, OPERATOR(point, NULL), NULL, VECTOR(6), NULL));
  assert_ok(rsv_problem_link(p, 0, 0, LINEAR(dense, 1, 3, VECTOR(1, 1, 1), 3, 1)));
  assert_solution(make_solver(p), VECTOR(4, 1, 1));

  rsv_solver *s = make_solver(p);
  assert_ok(rsv_solver_set_vector(s, RSV_DUAL_SHIFT, 0, VECTOR(2)));
  assert_int_equal(outcome_of(s), RSV_INFEASIBLE);
}

static void overflow_shortens_the_step(void **state) {
  (void)state;
  for (int automatic = 0; automatic <= 1; ++automatic) {
    for (test_dtype = RSV_FLOAT64; test_dtype <= RSV_FLOAT32; ++test_dtype) {
      test_method = automatic ? "auto" : "fbf";
      Scalar f = {exp, .least = -INFINITY};
      assert_solution(make_solver(with_gradient(&f, -1, NULL, VECTOR(1e3, 1e4))),
                      VECTOR(log(1e3), log(1e4)));
    }
  }
}

/* Nothing but the callback knows the domain of log. A constant that it states holds nowhere near 0.
 */
static void outside_the_domain_is_no_failure(void **state) {
  (void)state;
  for (int stated = 0; stated <= 1; ++stated) {
    Scalar f = {log, .least = 1e-300, .refusal = RSV_OUTSIDE_DOMAIN};
    rsv_solver *s = make_solver(with_gradient(&f, stated ? 0.1 : -1, NULL, VECTOR(-3, 1)));
    assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL, 0, VECTOR(5)));
    assert_solution(s, VECTOR(exp(-3), exp(1)));
    assert_true(f.strays > 0);
  }
}

static void a_map_that_is_defined_nowhere_near_is_named(void **state) {
  (void)state;
  Scalar f = {log, .least = 100, .refusal = RSV_OUTSIDE_DOMAIN};
  const rsv_problem *p = with_gradient(&f, -1, NULL, VECTOR(5));
  rsv_solver *s = make_solver(p);
  int32_t outcome = 0;
  assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_NUMERIC, "outside its domain");
  assert_error(rsv_problem_check(p), RSV_ERROR_NUMERIC, "outside its domain");
  assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL, 0, VECTOR(120)));
  assert_solution(s, VECTOR(exp(5)));
}

static double steep(double x) { return 1 - exp(30 - x); }

static void no_probe_at_the_origin(void **state) {
  (void)state;
  for (int automatic = 0; automatic <= 1; ++automatic) {
    test_method = automatic ? "auto" : "fbf";
    Scalar f = {steep, .least = 20, .refusal = 1};
    rsv_solver *s = make_solver(with_gradient(&f, -1, NULL, VECTOR(0)));
    assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL, 0, VECTOR(27)));
    assert_solution(s, VECTOR(30));
  }
}

/* The slope is 1e13 at the start, and 1 at the solution. */
static void a_steep_start_is_forgotten(void **state) {
  (void)state;
  Scalar f = {steep, .least = -INFINITY};
  rsv_problem *p = with_gradient(&f, -1, NULL, VECTOR(0, 0));
  assert_ok(rsv_problem_add_coupling(p, 1, OPERATOR(point, NULL), NULL, VECTOR(log(3)), NULL));
  assert_ok(rsv_problem_link(p, 0, 0, LINEAR(dense, 1, 2, VECTOR(1, -1), 2, 1)));
  assert_solution(make_solver(p), VECTOR(30 + log(2), 30 + log(2.0 / 3)));
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {TEST(cournot_game),
                                     TEST(power_on_its_domain),
                                     TEST(every_path_stays_inside),
                                     TEST(overflow_shortens_the_step),
                                     TEST(outside_the_domain_is_no_failure),
                                     TEST(a_map_that_is_defined_nowhere_near_is_named),
                                     TEST(no_probe_at_the_origin),
                                     TEST(a_steep_start_is_forgotten)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
