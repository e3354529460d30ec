/* The steps for each entry: units do not matter, and a nearly empty row is no unit. */
#include "support/solving.h"

enum { ROWS = 300, COLS = 60, PER_ROW = 5, ENTRIES = ROWS * PER_ROW };

typedef enum { DEVIATIONS, PROJECTION, PROGRAM, KINDS } kind;

/* Rows and columns are in units of up to 10^±decades, and the first rows are multiplied by `faint`.
 */
static double iterations_of(kind what, double decades, double faint, double *x) {
  uint64_t seed = 11;
  int64_t start[ROWS + 1] = {0}, columns[ENTRIES];
  double unit[COLS];
  rsv_vector *values = make_vector(ENTRIES, NULL), *r = make_vector(ROWS, NULL);
  rsv_vector *weights = make_vector(ROWS, NULL), *z = make_vector(COLS, NULL),
             *own = make_vector(COLS, NULL);
  for (int64_t j = 0; j < COLS; ++j) {
    unit[j] = pow(10, random_uniform(&seed, -1, 1) * decades);
    vector_set(z, j, random_uniform(&seed, 0, 1) * unit[j]);
    vector_set(own, j, what == DEVIATIONS ? unit[j] : unit[j] * unit[j]);
  }
  for (int64_t i = 0; i < ROWS; ++i) {
    const double gain = pow(10, random_uniform(&seed, -1, 1) * decades);
    start[i + 1] = start[i] + PER_ROW;
    for (int64_t k = start[i]; k < start[i + 1]; ++k) {
      columns[k] = (k - start[i]) * COLS / PER_ROW + random_below(&seed, COLS / PER_ROW);
      vector_set(values, k, (i < 3 ? faint : 1) * gain * random_normal(&seed) * unit[columns[k]]);
    }
    vector_set(r, i, gain * random_uniform(&seed, 0.1, 1));
    vector_set(weights, i, 1 / gain);
  }
  const rsv_operator *A = what == DEVIATIONS   ? OPERATOR(l1_norm, own)
                          : what == PROJECTION ? OPERATOR(elastic_net, VECTOR(0), own)
                                               : NULL;
  const rsv_operator *B =
      what == DEVIATIONS ? OPERATOR(l1_norm, weights) : OPERATOR(box, NULL, VECTOR(0));
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, COLS, A, NULL, z, NULL));
  assert_ok(rsv_problem_add_coupling(p, ROWS, B, NULL, r, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, LINEAR(csr, ROWS, COLS, start, columns, values)));
  rsv_solver *s = make_solver(p);
  assert_ok(rsv_solver_set_text(s, "stages", "pdhg"));
  assert_converges(s);
  for (int64_t j = 0; j < COLS; ++j) x[j] = entry_of(s, RSV_PRIMAL, 0, j) * unit[j];
  return reported(s, "iterations");
}

static void units_by_entry_at_most_double_the_iterations(void **state) {
  for (kind what = 0; what < KINDS; ++what, destroy_made(state)) {
    double expected[COLS], x[COLS];
    const double plain = iterations_of(what, 0, 1, expected);
    assert_in_range(iterations_of(what, 4, 1, x), 1, 2 * plain);
    for (int64_t j = 0; j < COLS; ++j) assert_near(x[j], expected[j], 1e-3);
  }
}

static void nearly_empty_rows_cost_what_empty_ones_do(void **state) {
  (void)state;
  double expected[COLS], x[COLS];
  const double empty = iterations_of(DEVIATIONS, 0, 0, expected);
  assert_in_range(iterations_of(DEVIATIONS, 0, 1e-14, x), 1, 1.3 * empty);
  for (int64_t j = 0; j < COLS; ++j) assert_near(x[j], expected[j], 1e-3);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(units_by_entry_at_most_double_the_iterations),
                                     TEST(nearly_empty_rows_cost_what_empty_ones_do)};
  test_method = "auto";
  return cmocka_run_group_tests(tests, NULL, NULL);
}
