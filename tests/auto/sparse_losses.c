/* Logistic regression on sparse features. */
#include "support/models.h"

enum { ROW_LENGTH = 24 };
static const double WEIGHT = 6, RIDGE = 0.5, BOUND = 1;

typedef enum { LASSO, ELASTIC_NET, BOX, NO_PENALTY } penalty;

/* Minimize the penalty + Σ log(1 + exp(−label_i ((A x)_i − r_i))). The solver sees x in `unit`. */
typedef struct {
  penalty f;
  int64_t rows, cols;
  bool counts; /* the entries are all 1, which gives A one dominant direction */
  bool separable;
  double offset, unit;
  int64_t most_iterations;
  int64_t *columns;
  double *values, *labels;
} regression;

static const regression regressions[] = {{LASSO, 12000, 3000, .most_iterations = 26},
                                         {LASSO, 3000, 960, .counts = true, .most_iterations = 32},
                                         {ELASTIC_NET, 3000, 960, .most_iterations = 14},
                                         {LASSO, 3000, 960, .offset = 0.5, .most_iterations = 16},
                                         {BOX, 3000, 240, .most_iterations = 14}};

static double row_product(const regression *m, int64_t i, const double *x) {
  double sum = 0;
  for (int64_t k = i * ROW_LENGTH; k < (i + 1) * ROW_LENGTH; ++k) {
    sum += m->values[k] * x[m->columns[k]];
  }
  return sum;
}

/* A row has one entry in each of ROW_LENGTH stretches of columns. */
static void draw(regression *m) {
  uint64_t seed = 5;
  const int64_t entries = m->rows * ROW_LENGTH, stretch = m->cols / ROW_LENGTH;
  double *truth = doubles(m->cols);
  m->columns = rsv_vector_data(make_vector_in(RSV_FLOAT64, entries, NULL));
  m->values = doubles(entries);
  m->labels = doubles(m->rows);
  for (int64_t j = 0; j < m->cols; j += 10) truth[j] = 3 * random_normal(&seed);
  for (int64_t k = 0; k < entries; ++k) {
    m->columns[k] = k % ROW_LENGTH * stretch + random_below(&seed, stretch);
    m->values[k] = m->counts ? 1 : random_normal(&seed);
  }
  for (int64_t i = 0; i < m->rows; ++i) {
    const double noise = m->separable ? 0 : random_normal(&seed);
    m->labels[i] = row_product(m, i, truth) + noise > (m->counts ? 2 : 0) ? 1 : -1;
  }
}

static rsv_operator *make_penalty(penalty f, double unit) {
  switch (f) {
    case LASSO:
      return OPERATOR(l1_norm, VECTOR(WEIGHT / unit));
    case ELASTIC_NET:
      return OPERATOR(elastic_net, VECTOR(WEIGHT / unit), VECTOR(RIDGE / (unit * unit)));
    case BOX:
      return OPERATOR(box, VECTOR(-BOUND * unit), VECTOR(BOUND * unit));
    default:
      return NULL;
  }
}

static rsv_solver *solver_of(regression *m) {
  draw(m);
  if (m->unit == 0) m->unit = 1;
  int64_t *start = rsv_vector_data(make_vector_in(RSV_FLOAT64, m->rows + 1, NULL));
  rsv_vector *values = make_vector(m->rows * ROW_LENGTH, NULL), *r = make_vector(m->rows, NULL);
  for (int64_t i = 0; i <= m->rows; ++i) start[i] = i * ROW_LENGTH;
  for (int64_t i = 0; i < m->rows; ++i) vector_set(r, i, m->offset);
  for (int64_t k = 0; k < m->rows * ROW_LENGTH; ++k) vector_set(values, k, m->values[k] / m->unit);
  const rsv_operator *loss = OPERATOR(logistic, NULL, make_vector(m->rows, m->labels));
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, m->cols, make_penalty(m->f, m->unit), NULL, NULL, NULL));
  assert_ok(rsv_problem_add_coupling(p, m->rows, loss, NULL, r, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, LINEAR(csr, m->rows, m->cols, start, m->columns, values)));
  return make_solver(p);
}

/* The largest entry of x − prox(x − the loss's gradient). */
static double natural_residual(const regression *m, const rsv_solver *s) {
  const rsv_vector *answer = vector_of(s, RSV_PRIMAL, 0);
  double *x = doubles(m->cols), *t = doubles(m->cols), largest = 0;
  for (int64_t j = 0; j < m->cols; ++j) t[j] = x[j] = vector_get(answer, j) / m->unit;
  for (int64_t i = 0; i < m->rows; ++i) {
    const double pull = m->labels[i] / (1 + exp(m->labels[i] * (row_product(m, i, x) - m->offset)));
    for (int64_t k = i * ROW_LENGTH; k < (i + 1) * ROW_LENGTH; ++k) {
      t[m->columns[k]] += pull * m->values[k];
    }
  }
  for (int64_t j = 0; j < m->cols; ++j) {
    const double size = m->f == BOX ? fmin(fabs(t[j]), BOUND) : fmax(fabs(t[j]) - WEIGHT, 0);
    largest = worse(largest, x[j] - copysign(size, t[j]) / (m->f == ELASTIC_NET ? 1 + RIDGE : 1));
  }
  return largest;
}

static double iterations_of(regression m, double tolerance) {
  rsv_solver *s = solver_of(&m);
  set_option(s, "tolerance", tolerance);
  assert_converges(s);
  assert_string_equal(path_of(s), "proximal gradient with anderson");
  assert_near(natural_residual(&m, s), 0, 1e3 * tolerance);
  return reported(s, "iterations");
}

static void answers_are_optimal_in_few_iterations(void **state) {
  for (int j = 0; j < COUNT(regressions); ++j, destroy_made(state)) {
    assert_in_range(iterations_of(regressions[j], 1e-6), 1, regressions[j].most_iterations);
    iterations_of(regressions[j], 1e-11);
    test_dtype = RSV_FLOAT32;
    iterations_of(regressions[j], 1e-4);
  }
}

static void units_at_most_double_the_iterations(void **state) {
  for (int j = 0; j < 2 * COUNT(regressions); ++j, destroy_made(state)) {
    regression m = regressions[j / 2];
    const double plain = iterations_of(m, 1e-6);
    m.unit = j % 2 ? 1e4 : 1e-4;
    assert_true(iterations_of(m, 1e-6) <= 2 * plain);
  }
}

static void calls_and_threads_change_no_bit(void **state) {
  for (int j = 0; j < COUNT(regressions); ++j, destroy_made(state)) {
    regression m = regressions[j];
    rsv_solver *whole = solver_of(&m), *pieces = solver_of(&m);
    set_option(whole, "tolerance", 1e-12);
    set_option(pieces, "tolerance", 1e-12);
    set_option(whole, "threads", 1);
    set_option(pieces, "threads", 3);
    set_option(whole, "max_iterations", 8);
    assert_int_equal(outcome_of(whole), RSV_ITERATION_LIMIT);
    set_option(pieces, "max_iterations", 1);
    for (int call = 0; call < 8; ++call) {
      assert_int_equal(outcome_of(pieces), RSV_ITERATION_LIMIT);
    }
    assert_true(same_bits(whole, pieces));
  }
}

/* The loss falls for ever along a separating ray, so a search must not follow it. */
static void separable_data_gets_a_moderate_answer(void **state) {
  (void)state;
  regression m = {NO_PENALTY, 200, 480, .separable = true};
  rsv_solver *s = solver_of(&m);
  iterate(s, 10);
  const double *x = rsv_vector_data(vector_of(s, RSV_PRIMAL, 0));
  for (int64_t i = 0; i < m.rows; ++i) assert_in_range(m.labels[i] * row_product(&m, i, x), 1, 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(answers_are_optimal_in_few_iterations), TEST(units_at_most_double_the_iterations),
      TEST(calls_and_threads_change_no_bit), TEST(separable_data_gets_a_moderate_answer)};
  test_method = "auto";
  return cmocka_run_group_tests(tests, NULL, NULL);
}
