/* Views and trees of maps: the solver's answer against products of the map as stated. */
#include "common.h"

#define MAPS(...) \
  COUNT(((const rsv_linear *[]){__VA_ARGS__})), (const rsv_linear *[]) { __VA_ARGS__ }

/* The minimum of ½‖x − a‖² + ½‖Lx − b‖² has v = Lx − b and x + L* v = a. */
static void assert_solves_with(const rsv_linear *L) {
  uint64_t seed = 1;
  const int64_t rows = trait_of(L, "rows"), cols = trait_of(L, "cols");
  const rsv_vector *a = make_noise(&seed, cols), *b = make_noise(&seed, rows);
  const rsv_solver *s = solved(
      make_pair(cols, OPERATOR(squared_distance, 1, a), NULL, OPERATOR(squared_distance, 1, b), L));
  const rsv_vector *x = vector_of(s, RSV_PRIMAL, 0), *v = vector_of(s, RSV_DUAL, 0);
  rsv_vector *image = make_vector(rows, NULL), *back = make_vector(cols, NULL);
  assert_ok(rsv_linear_apply(L, x, image));
  assert_ok(rsv_linear_apply_adjoint(L, v, back));
  for (int64_t i = 0; i < rows; ++i) {
    assert_near(vector_get(image, i) - vector_get(b, i), vector_get(v, i), 3 * slack());
  }
  for (int64_t j = 0; j < cols; ++j) {
    assert_near(vector_get(x, j) + vector_get(back, j), vector_get(a, j), 3 * slack());
  }
}

/* Runs of neighbours, with jumps between them. */
static rsv_linear *random_selection(uint64_t *seed, int64_t rows, int64_t cols) {
  int64_t indices[512];
  for (int64_t i = 0; i < rows; ++i) {
    indices[i] = i % 40 < 4 ? random_below(seed, cols) : (indices[i - 1] + 1) % cols;
  }
  return LINEAR(selection, cols, rows, indices);
}

static rsv_linear *random_tree(uint64_t *seed, int64_t rows, int64_t cols, int depth) {
  const int64_t kind = random_below(seed, depth == 0 ? 3 : 7), top = rows / 2, left = cols / 2;
  if (depth == 0 || top == 0 || left == 0) {
    if (kind == 0) return random_selection(seed, rows, cols);
    if (kind == 1) return random_sparse(seed, rows, cols, 1 + random_below(seed, 2 * rows));
    return LINEAR(scale, random_dense(seed, rows, cols, random_below(seed, 2) == 0),
                  1 / sqrt((double)cols));
  }
  const int64_t inner = cols + random_below(seed, 5);
  const int64_t shapes[][4] = {{rows, cols, rows, cols},
                               {top, cols, rows - top, cols},
                               {rows, left, rows, cols - left},
                               {top, left, rows - top, cols - left},
                               {rows, inner, inner, cols},
                               {cols, rows, 1, 1},
                               {rows, cols, 1, 1}};
  const rsv_linear *a = random_tree(seed, shapes[kind][0], shapes[kind][1], depth - 1);
  const rsv_linear *b = random_tree(seed, shapes[kind][2], shapes[kind][3], depth - 1);
  if (kind == 0) return LINEAR(sum, MAPS(a, b));
  if (kind <= 3) return LINEAR(stack, (int32_t)kind, MAPS(a, b));
  if (kind == 4) return LINEAR(compose, a, b);
  if (kind == 5) return LINEAR(scale, LINEAR(adjoint, a), -0.7);
  return LINEAR(compose, a, LINEAR(diagonal, make_noise(seed, cols)));
}

IN_BOTH_PRECISIONS(random_trees) {
  uint64_t seed = 2;
  for (int trial = 0; trial < 120; ++trial) {
    const int64_t least = trial % 2 == 0 ? 2 : 190;
    const int64_t rows = least + random_below(&seed, 30), cols = least + random_below(&seed, 30);
    assert_solves_with(random_tree(&seed, rows, cols, 1 + trial % 3));
  }
}

IN_BOTH_PRECISIONS(special_trees) {
  uint64_t seed = 3;
  const rsv_linear *small = random_dense(&seed, 4, 5, true), *identity = LINEAR(identity, 20);
  const rsv_linear *gradient = LINEAR(gradient, 2, ((int64_t[]){4, 5}));
  const rsv_linear *minus = LINEAR(scale, identity, -1);
  assert_solves_with(LINEAR(kronecker, small, random_sparse(&seed, 7, 3, 8)));
  assert_solves_with(LINEAR(kronecker, identity, LINEAR(adjoint, small)));
  assert_solves_with(LINEAR(compose, LINEAR(adjoint, gradient), gradient));
  assert_solves_with(LINEAR(sum, MAPS(identity, minus)));
  assert_solves_with(LINEAR(sum, MAPS(identity, identity)));
  assert_solves_with(LINEAR(sum, MAPS(minus, LINEAR(diagonal, make_noise(&seed, 20)))));
  assert_solves_with(
      LINEAR(compose, behind_callbacks(random_dense(&seed, 3, 20, false), -1), minus));
  assert_solves_with(random_sparse(&seed, 3, 5000, 9));
  assert_solves_with(LINEAR(adjoint, random_sparse(&seed, 3, 5000, 9)));
}

/* A list of few entries against the same matrix in full. */
IN_BOTH_PRECISIONS(few_entries_in_many_columns) {
  enum { COLS = 300 };
  uint64_t seed = 4;
  const int64_t start[] = {0, 3, 3, 4}, columns[] = {299, 7, 299, 0};
  const rsv_linear *L = LINEAR(csr, 3, COLS, start, columns, VECTOR(1, 2, 3, -5));
  double entries[3 * COLS] = {[7] = 2, [299] = 4, [2 * COLS] = -5};
  const rsv_linear *full = LINEAR(dense, 3, COLS, make_vector(3 * COLS, entries), COLS, 1);
  rsv_vector *x = make_noise(&seed, COLS), *y = make_vector(3, NULL);
  rsv_vector *expected = make_vector(3, NULL), *back = make_vector(COLS, NULL);
  assert_ok(rsv_linear_apply(L, x, y));
  assert_ok(rsv_linear_apply(full, x, expected));
  assert_close(y, expected, 3, 1e-6);
  assert_ok(rsv_linear_apply_adjoint(L, y, x));
  assert_ok(rsv_linear_apply_adjoint(full, y, back));
  assert_close(x, back, COLS, 1e-6);
  rsv_linear *bad = NULL;
  assert_error(rsv_linear_selection(COLS, 1, (int64_t[]){COLS}, &bad), RSV_ERROR_ARGUMENT,
               "[0] is 300");
}

static void assert_runs_alike(const rsv_problem *p, const rsv_problem *respelled) {
  const rsv_solver *a = solved(p), *b = solved(respelled);
  const char *path = NULL, *other_path = NULL;
  assert_ok(rsv_solver_get_text(a, "path", &path));
  assert_ok(rsv_solver_get_text(b, "path", &other_path));
  assert_string_equal(path, other_path);
  assert_near(reported(b, "iterations"), reported(a, "iterations"),
              0.2 * reported(a, "iterations"));
  assert_same_vectors(a, b, RSV_PRIMAL, slack());
}

IN_BOTH_PRECISIONS(spellings_of_a_lasso_run_alike) {
  enum { ROWS = 150, COLS = 400 };
  uint64_t seed = 5;
  rsv_vector *entries = make_noise(&seed, ROWS * COLS), *y = make_noise(&seed, ROWS);
  rsv_vector *negated = make_vector(ROWS * COLS, NULL), *top = make_vector(100 * COLS, NULL);
  rsv_vector *bottom = make_vector(50 * COLS, NULL);
  for (int64_t k = 0; k < ROWS * COLS; ++k) {
    vector_set(negated, k, -vector_get(entries, k) / 2);
    vector_set(k < 100 * COLS ? top : bottom, k % (100 * COLS), vector_get(entries, k));
  }
  const rsv_operator *l1 = OPERATOR(l1_norm, VECTOR(4)), *fit = OPERATOR(squared_distance, 1, y);
  const rsv_problem *plain =
      make_pair(COLS, l1, NULL, fit, LINEAR(dense, ROWS, COLS, entries, COLS, 1));
  const rsv_linear *view =
      LINEAR(adjoint, LINEAR(scale, LINEAR(dense, COLS, ROWS, negated, 1, COLS), -2));
  const rsv_linear *stack = LINEAR(
      stack, RSV_STACK_VERTICAL,
      MAPS(LINEAR(dense, 100, COLS, top, COLS, 1), LINEAR(dense, 50, COLS, bottom, COLS, 1)));
  assert_runs_alike(plain, make_pair(COLS, l1, NULL, fit, view));
  assert_runs_alike(plain, make_pair(COLS, l1, NULL, fit, stack));
  rsv_problem *two_links = make_pair(COLS, l1, NULL, fit, LINEAR(scale, view, 0.5));
  assert_ok(rsv_problem_link(two_links, 0, 0, LINEAR(scale, stack, 0.5)));
  assert_runs_alike(plain, two_links);
}

IN_BOTH_PRECISIONS(an_affine_map_may_hold_a_view) {
  enum { N = 300 };
  uint64_t seed = 6;
  rsv_vector *entries = make_noise(&seed, N * N), *negated = make_vector(N * N, NULL);
  for (int64_t k = 0; k < N * N; ++k) {
    if (k % (N + 1) == 0) vector_set(entries, k, 20);
    vector_set(negated, k, -vector_get(entries, k) / 2);
  }
  const rsv_vector *q = make_noise(&seed, N);
  const rsv_operator *cone = OPERATOR(box, VECTOR(0), NULL);
  const rsv_linear *view = LINEAR(scale, LINEAR(adjoint, LINEAR(dense, N, N, negated, 1, N)), -2);
  assert_runs_alike(
      make_pair(N, cone, OPERATOR(affine_map, LINEAR(dense, N, N, entries, N, 1), q), NULL, NULL),
      make_pair(N, cone, OPERATOR(affine_map, view, q), NULL, NULL));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(random_trees), TEST(special_trees), TEST(few_entries_in_many_columns),
      TEST(spellings_of_a_lasso_run_alike), TEST(an_affine_map_may_hold_a_view)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
