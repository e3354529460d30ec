/* A lasso on uncentred columns with an intercept, against the equations of the problem as stated.
 */
#include "common.h"

enum { ROWS = 60, COLS = 12, ALL = COLS + 1 };
typedef enum { APART, INSIDE, INSIDE_SPARSE, PENALIZED, LINKED_TWICE } spelling;

typedef struct {
  rsv_problem *problem;
  double matrix[ROWS * ALL], y[ROWS], weights[ALL]; /* the last column is the intercept's */
  spelling how;
} lasso;

static void build(lasso *l, spelling how, double mean) {
  uint64_t seed = 1;
  int64_t start[ROWS + 1] = {0}, columns[ROWS * ALL];
  for (int64_t i = 0; i < ROWS; ++i) {
    for (int64_t j = 0; j < ALL; ++j) {
      const double entry = mean * (1 + (double)j / COLS) + random_normal(&seed);
      l->matrix[i * ALL + j] = j == COLS ? -2 : (float)entry;
      l->weights[j] = j < COLS || how == PENALIZED ? 3 : 0;
      columns[i * ALL + j] = j;
    }
    l->y[i] = (float)(l->matrix[i * ALL] - l->matrix[i * ALL + 3] + random_normal(&seed));
    start[i + 1] = start[i] + ALL;
  }
  const rsv_vector *entries = make_vector(ROWS * ALL, l->matrix);
  const int64_t size = how == APART ? COLS : ALL;
  l->how = how;
  l->problem = make_pair(size, OPERATOR(l1_norm, make_vector(size, l->weights)), NULL,
                         OPERATOR(squared_distance, 1, make_vector(ROWS, l->y)),
                         how == INSIDE_SPARSE ? LINEAR(csr, ROWS, ALL, start, columns, entries)
                                              : LINEAR(dense, ROWS, size, entries, ALL, 1));
  if (how == APART) {
    const rsv_linear *ones = LINEAR(selection, 1, ROWS, (int64_t[ROWS]){0});
    assert_ok(rsv_problem_link(l->problem, 0, add_variable(l->problem, 1, NULL),
                               LINEAR(scale, ones, -2)));
  }
  if (how == LINKED_TWICE) {
    l->weights[COLS] = 3;
    add_coupling(l->problem, OPERATOR(l1_norm, VECTOR(3)),
                 LINEAR(selection, ALL, 1, (int64_t[]){COLS}), 0, NULL);
  }
}

static double unknown(const lasso *l, const rsv_solver *s, int32_t which, int64_t j) {
  return l->how == APART && j == COLS ? entry_of(s, which, 1, 0) : entry_of(s, which, 0, j);
}

/* v = X x − y, and z − Xᵀv ∈ weights · ∂|x| */
static void assert_optimal(const lasso *l, const rsv_solver *s, double z) {
  double x[ALL], forces[ALL] = {0};
  for (int64_t j = 0; j < ALL; ++j) x[j] = unknown(l, s, RSV_PRIMAL, j);
  for (int64_t i = 0; i < ROWS; ++i) {
    const double v = entry_of(s, RSV_DUAL, 0, i);
    double fit = -l->y[i];
    for (int64_t j = 0; j < ALL; ++j) {
      fit += l->matrix[i * ALL + j] * x[j];
      forces[j] += z / ROWS - l->matrix[i * ALL + j] * v;
    }
    assert_near(v, fit, slack());
  }
  for (int64_t j = 0; j < ALL; ++j) {
    const bool zero = fabs(x[j]) < slack();
    assert_near(forces[j], zero ? 0 : copysign(l->weights[j], x[j]),
                (zero ? l->weights[j] : 0) + 100 * slack());
  }
}

static void set_everywhere(const lasso *l, rsv_solver *s, int32_t which, double value) {
  for (int64_t i = l->how == APART ? 1 : 0; i >= 0; --i) {
    assert_ok(rsv_solver_set_vector(s, which, i, VECTOR(value)));
  }
  for (int64_t j = 0; j < ALL; ++j) assert_near(unknown(l, s, which, j), value, 0);
}

IN_BOTH_PRECISIONS(means_cost_no_iterations) {
  for (spelling how = APART; how <= INSIDE_SPARSE; ++how) {
    lasso l, centred;
    build(&l, how, 20);
    build(&centred, how, 0);
    rsv_solver *s = solved(l.problem);
    assert_optimal(&l, s, 0);
    assert_true(reported(s, "iterations") <= 1.5 * reported(solved(centred.problem), "iterations"));
    set_everywhere(&l, s, RSV_PRIMAL_SHIFT, 0.25);
    set_everywhere(&l, s, RSV_PRIMAL, 1.5);
    iterate(s, 0);
    assert_near(unknown(&l, s, RSV_PRIMAL_ITERATE, COLS), 1.5, slack());
    set_option(s, "tolerance", slack() / 150);
    set_option(s, "max_iterations", 10000);
    assert_converges(s);
    assert_optimal(&l, s, 0.25);
    const double value = reported(s, "primal_value");
    assert_ok(rsv_solver_set_text(s, "method", "fbf"));
    iterate(s, 1);
    assert_optimal(&l, s, 0.25);
    assert_near(reported(s, "primal_value"), value, slack() * fabs(value));
  }
}

IN_BOTH_PRECISIONS(an_intercept_that_is_not_free_stays) {
  for (spelling how = PENALIZED; how <= LINKED_TWICE; ++how) {
    lasso l;
    build(&l, how, 2);
    assert_optimal(&l, solved(l.problem), 0);
  }
}

/* 9x + b has no lower bound where t x + b ≥ 0 for t = 10, 11, 12. */
IN_BOTH_PRECISIONS(directions_are_in_the_users_coordinates) {
  rsv_problem *p = make_pair(2, NULL, NULL, OPERATOR(box, VECTOR(0), NULL),
                             LINEAR(dense, 3, 2, VECTOR(10, 1, 11, 1, 12, 1), 2, 1));
  rsv_solver *s = make_solver(p);
  assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL_SHIFT, 0, VECTOR(-9, -1)));
  assert_int_equal(outcome_of(s), RSV_UNBOUNDED);
  const double x = entry_of(s, RSV_PRIMAL_DIRECTION, 0, 0),
               b = entry_of(s, RSV_PRIMAL_DIRECTION, 0, 1);
  assert_near(hypot(x, b), 1, 1e-5);
  assert_true(-9 * x - b > 0 && 10 * x + b > -1e-3 && 12 * x + b > -1e-3);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(means_cost_no_iterations),
                                     TEST(an_intercept_that_is_not_free_stays),
                                     TEST(directions_are_in_the_users_coordinates)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
