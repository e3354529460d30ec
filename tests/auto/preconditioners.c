/* Users' Jacobians, preconditioners, linear solvers and metrics, on a stiff complementarity problem
 * with a planted solution: x ≥ 0, and C x = K x + x³ − b for a tridiagonal K that is not symmetric.
 */
#include <stdio.h>

#include "support/models.h"

enum { N = 500 };
static const double below = -1.5e4, above = -0.5e4, middle = 2e4;

typedef struct {
  double b[N], pivots[N];
  int64_t setups, applications, jacobians, products, releases;
  int64_t failing_setup, failing_application, nan_application;
} Chain;

static double planted(int64_t j) { return fmax(sin((double)j / 40), 0); }

static double row_of(const rsv_vector *x, int64_t j) {
  return middle * vector_get(x, j) + (j > 0 ? below * vector_get(x, j - 1) : 0) +
         (j + 1 < N ? above * vector_get(x, j + 1) : 0);
}

static double cubic_slope(const rsv_vector *x, int64_t j) { return 3 * pow(vector_get(x, j), 2); }

static int32_t map(void *user, const rsv_vector *x, rsv_vector *out) {
  const Chain *c = user;
  for (int64_t j = 0; j < N; ++j) {
    if (vector_get(x, j) < 0) return 1;
    vector_set(out, j, row_of(x, j) + pow(vector_get(x, j), 3) - c->b[j]);
  }
  return 0;
}

/* The diagonal, and then the pairs beside it. */
static int32_t jacobian(void *user, const rsv_vector *x, rsv_vector *values) {
  ++((Chain *)user)->jacobians;
  for (int64_t j = 0; j < N; ++j) vector_set(values, j, middle + cubic_slope(x, j));
  for (int64_t k = 0; k < 2 * N - 2; ++k) vector_set(values, N + k, k % 2 == 0 ? below : above);
  return 0;
}

static int32_t product(void *user, const rsv_vector *x, const rsv_vector *d, rsv_vector *out) {
  ++((Chain *)user)->products;
  for (int64_t j = 0; j < N; ++j) {
    vector_set(out, j, row_of(d, j) + cubic_slope(x, j) * vector_get(d, j));
  }
  return 0;
}

/* Thomas's elimination. */
static int32_t setup(void *user, const rsv_vector *x, const rsv_vector *shift) {
  Chain *c = user;
  for (int64_t j = 0; j < N; ++j) {
    if (!(vector_get(shift, j) > 0)) return 2;
    c->pivots[j] = vector_get(shift, j) + middle + cubic_slope(x, j) -
                   (j > 0 ? below * above / c->pivots[j - 1] : 0);
  }
  return ++c->setups == c->failing_setup ? 7 : 0;
}

static int32_t apply(void *user, const rsv_vector *r, rsv_vector *d) {
  Chain *c = user;
  double y[N];
  for (int64_t j = 0; j < N; ++j) {
    y[j] = (vector_get(r, j) - (j > 0 ? below * y[j - 1] : 0)) / c->pivots[j];
  }
  for (int64_t j = N - 1; j-- > 0;) y[j] -= above * y[j + 1] / c->pivots[j];
  for (int64_t j = 0; j < N; ++j) vector_set(d, j, y[j]);
  if (++c->applications == c->nan_application) vector_set(d, 3, NAN);
  return c->applications == c->failing_application ? 7 : 0;
}

static void release(void *user) { ++((Chain *)user)->releases; }

typedef enum { PLAIN, VALUES, PRODUCTS } Offer;

static rsv_solver *chain_solver(Chain *c, Offer offer) {
  rsv_vector *x = make_vector(N, NULL);
  int64_t rows[3 * N], cols[3 * N];
  for (int64_t j = 0; j < N; ++j) vector_set(x, j, planted(j));
  for (int64_t j = 0; j < N; ++j) {
    c->b[j] = row_of(x, j) + pow(planted(j), 3) - (planted(j) > 0 ? 0 : 5);
    rows[j] = cols[j] = cols[N + 2 * j] = rows[N + 2 * j + 1] = j;
    rows[N + 2 * j] = cols[N + 2 * j + 1] = j + 1;
  }
  const rsv_operator *C = OPERATOR(from_map, map, -1, c, NULL);
  if (offer == VALUES)
    C = OPERATOR(with_jacobian, C, N, 3 * N - 2, rows, cols, 0, jacobian, c, NULL);
  if (offer == PRODUCTS) C = OPERATOR(with_jacobian_product, C, product, c, NULL);
  rsv_solver *s = make_solver(make_pair(N, OPERATOR(box, VECTOR(0), NULL), C, NULL, NULL));
  assert_ok(rsv_solver_set_text(s, "stages", "newton"));
  set_option(s, "tolerance", 1e-10);
  set_option(s, "max_iterations", 100);
  return s;
}

static void finds_the_planted(rsv_solver *s) {
  assert_converges(s);
  printf("%g iterations, %g evaluations\n", reported(s, "iterations"),
         reported(s, "forward_calls"));
  const rsv_vector *x = vector_of(s, RSV_PRIMAL, 0);
  for (int64_t j = 0; j < N; ++j) assert_near(vector_get(x, j), planted(j), 1e-6);
}

static void probes_serve_without_a_jacobian(void **state) {
  (void)state;
  Chain c = {0};
  finds_the_planted(chain_solver(&c, PLAIN));
}

static void a_jacobian_is_used(void **state) {
  (void)state;
  Chain c = {0};
  finds_the_planted(chain_solver(&c, VALUES));
  assert_in_range(c.jacobians, 1, 100);
}

static void a_preconditioner_leaves_few_products(void **state) {
  for (Offer offer = PLAIN; offer <= PRODUCTS; ++offer) {
    Chain c = {0};
    rsv_solver *s = chain_solver(&c, offer);
    assert_ok(rsv_solver_set_preconditioner(s, RSV_PRIMAL, 0, setup, apply, &c, release));
    finds_the_planted(s);
    assert_in_range(c.applications, c.setups, 12 * c.setups);
    assert_int_equal(c.products > 0, offer == PRODUCTS);
    destroy_made(state);
    assert_int_equal(c.releases, 1);
  }
}

static void a_linear_solver_needs_no_derivative(void **state) {
  (void)state;
  Chain c = {0};
  rsv_solver *s = chain_solver(&c, PRODUCTS);
  assert_ok(rsv_solver_set_linear_solver(s, RSV_PRIMAL, 0, setup, apply, &c, NULL));
  finds_the_planted(s);
  assert_true(c.applications > 0 && c.products == 0);
}

static void a_failure_is_named_and_the_solver_goes_on(void **state) {
  const Chain failures[] = {
      {.failing_setup = 2}, {.failing_application = 3}, {.nan_application = 3}};
  for (int k = 0; k < COUNT(failures); ++k, destroy_made(state)) {
    Chain c = failures[k];
    rsv_solver *s = chain_solver(&c, VALUES);
    int32_t outcome = 0;
    assert_ok(rsv_solver_set_preconditioner(s, RSV_PRIMAL, 0, setup, apply, &c, NULL));
    assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_CALLBACK,
                 "variable 0: the preconditioner");
    finds_the_planted(s);
  }
}

static void a_removed_preconditioner_is_not_called(void **state) {
  (void)state;
  Chain c = {0};
  rsv_solver *s = chain_solver(&c, VALUES);
  assert_ok(rsv_solver_set_preconditioner(s, RSV_PRIMAL, 0, setup, apply, &c, release));
  set_option(s, "max_iterations", 2);
  outcome_of(s);
  assert_ok(rsv_solver_set_preconditioner(s, RSV_PRIMAL, 0, NULL, NULL, NULL, NULL));
  assert_int_equal(c.releases, 1);
  c.applications = 0;
  set_option(s, "max_iterations", 100);
  finds_the_planted(s);
  assert_int_equal(c.applications, 0);
}

static double mass(int64_t j) { return pow(10, (double)(j % 97) / 32); }

static int32_t weighted_gradient(void *user, const rsv_vector *x, rsv_vector *out) {
  (void)user;
  for (int64_t j = 0; j < N; ++j) vector_set(out, j, mass(j) * (vector_get(x, j) - planted(j)));
  return 0;
}

static void masses_replace_the_scaling_that_a_callback_hides(void **state) {
  (void)state;
  rsv_vector *masses = make_vector(N, NULL);
  for (int64_t j = 0; j < N; ++j) vector_set(masses, j, mass(j));
  const rsv_problem *p =
      make_pair(N, OPERATOR(box, VECTOR(0), NULL),
                OPERATOR(from_gradient, weighted_gradient, -1, NULL, NULL), NULL, NULL);
  double iterations[2];
  for (int given = 0; given < 2; ++given) {
    rsv_solver *s = make_solver(p);
    assert_ok(rsv_solver_set_text(s, "stages", "fbf"));
    set_option(s, "tolerance", 1e-8);
    assert_ok(rsv_solver_set_metric(s, RSV_PRIMAL, 0, masses));
    if (!given) assert_ok(rsv_solver_set_metric(s, RSV_PRIMAL, 0, NULL));
    finds_the_planted(s);
    iterations[given] = reported(s, "iterations");
  }
  assert_true(3 * iterations[1] < iterations[0]);
}

/* Without the bound, the lightest entry would take thirty times the step that is stable. */
static void a_stated_constant_still_bounds_the_steps(void **state) {
  (void)state;
  rsv_vector *masses = make_vector(N, NULL);
  for (int64_t j = 0; j < N; ++j) vector_set(masses, j, 1 / mass(j));
  const rsv_operator *C = OPERATOR(from_gradient, weighted_gradient, 1e3, NULL, NULL);
  const char *const stages[] = {"fista", "fbf"};
  for (int k = 0; k < COUNT(stages); ++k) {
    rsv_solver *s = make_solver(make_pair(N, OPERATOR(box, VECTOR(0), NULL), C, NULL, NULL));
    assert_ok(rsv_solver_set_text(s, "stages", stages[k]));
    assert_ok(rsv_solver_set_metric(s, RSV_PRIMAL, 0, masses));
    set_option(s, "tolerance", 1e-9);
    finds_the_planted(s);
  }
}

static void wrong_masses_are_refused(void **state) {
  (void)state;
  Chain c = {0};
  rsv_solver *s = chain_solver(&c, PLAIN);
  assert_error(rsv_solver_set_metric(s, RSV_PRIMAL, 0, VECTOR(0)), RSV_ERROR_ARGUMENT,
               "masses[0] is 0; it must be positive");
  assert_error(rsv_solver_set_metric(s, RSV_SPLIT, 0, NULL), RSV_ERROR_ARGUMENT, "which is 5");
  assert_error(rsv_solver_set_real(s, "memory_limit", -1), RSV_ERROR_ARGUMENT,
               "memory_limit is -1");
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {TEST(probes_serve_without_a_jacobian),
                                     TEST(a_jacobian_is_used),
                                     TEST(a_preconditioner_leaves_few_products),
                                     TEST(a_linear_solver_needs_no_derivative),
                                     TEST(a_failure_is_named_and_the_solver_goes_on),
                                     TEST(a_removed_preconditioner_is_not_called),
                                     TEST(masses_replace_the_scaling_that_a_callback_hides),
                                     TEST(a_stated_constant_still_bounds_the_steps),
                                     TEST(wrong_masses_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
