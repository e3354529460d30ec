/* Operators with a sparse matrix: against their dense twins, and at sizes that no dense one has. */
#include <stdlib.h>

#include "helpers.h"

enum { SMALL = 80, LARGE = 30000 };

/* Row i has the three values in the columns from i + first on, as far as these exist. */
static rsv_linear *band(int64_t rows, int64_t cols, int first, double a, double b, double c) {
  int64_t *start = calloc((size_t)(4 * rows + 1), sizeof *start), *columns = start + rows + 1;
  if (start == NULL) abort();
  rsv_vector *values = make_vector(3 * rows, NULL);
  for (int64_t k = 0; k < 3 * rows; ++k) {
    const int64_t j = k / 3 + first + k % 3;
    start[k / 3 + 1] = k + 1;
    if (j < 0 || j >= cols) continue;
    columns[k] = j;
    vector_set(values, k, k % 3 == 0 ? a : k % 3 == 1 ? b : c);
  }
  rsv_linear *L = LINEAR(csr, rows, cols, start, columns, values);
  free(start);
  return L;
}

static rsv_vector *applied(const rsv_linear *L, int64_t rows, const rsv_vector *x) {
  rsv_vector *image = make_vector(rows, NULL);
  assert_ok(rsv_linear_apply(L, x, image));
  return image;
}

static rsv_linear *dense_twin(const rsv_linear *L, int64_t rows) {
  rsv_vector *entries = make_vector(rows * SMALL, NULL), *unit = make_vector(SMALL, NULL),
             *image = make_vector(rows, NULL);
  for (int64_t j = 0; j < SMALL; ++j) {
    vector_set(unit, j, 1);
    assert_ok(rsv_linear_apply(L, unit, image));
    vector_set(unit, j, 0);
    for (int64_t i = 0; i < rows; ++i) vector_set(entries, i * SMALL + j, vector_get(image, i));
  }
  return make_matrix(rows, entries);
}

/* A quadratic, least squares, a skew map, an affine set and a graph. */
static rsv_operator *make(int kind, int64_t n, int dense) {
  uint64_t seed = 4;
  const int64_t rows = kind == 0 || kind == 2 ? n : n - 2;
  rsv_linear *M = kind == 0   ? band(n, n, -1, -1, 2, -1)
                  : kind == 2 ? band(n, n, -1, -1, 0, 1)
                              : band(rows, n, 0, 1, -3, 2);
  if (dense) M = dense_twin(M, rows);
  const rsv_vector *v = make_noise(&seed, rows);
  if (kind == 0) return OP(quadratic, M, v);
  if (kind == 1) return OP(least_squares, 3, M, v);
  if (kind == 2) return OP(affine_map, M, v);
  return kind == 3 ? OP(affine_set, M, v) : OP(graph, M);
}

static void they_agree_with_dense_ones(void **state) {
  uint64_t seed = 1;
  for (int kind = 0; kind < 5; ++kind) {
    const rsv_operator *sparse = make(kind, SMALL, 0), *dense = make(kind, SMALL, 1);
    const rsv_vector *x = make_noise(&seed, (int64_t)trait(dense, "size"));
    for (int power = -6; power <= 6; power += 3) {
      const double gamma = pow(10, power);
      assert_within(resolvent_at(sparse, gamma, x), resolvent_at(dense, gamma, x), 1e-8);
    }
    if (kind != 2) {
      const rsv_vector *y = resolvent_at(OP(inverse, dense), 1, x);
      assert_near(conjugate_at(sparse, y), conjugate_at(dense, y), 1e-8);
      if (kind > 0) assert_near(conjugate_at(sparse, x), INFINITY, 0);
    }
    destroy_made(state);
  }
}

/* p = J(p + γ A p) */
static void large_maps_have_resolvents(void **state) {
  uint64_t seed = 2;
  for (int kind = 0; kind < 3; ++kind) {
    const rsv_operator *op = make(kind, LARGE, 0);
    const rsv_vector *p = make_noise(&seed, LARGE);
    rsv_vector *s = forward_at(op, p);
    for (int64_t i = 0; i < LARGE; ++i) vector_set(s, i, vector_get(p, i) + 50 * vector_get(s, i));
    assert_within(resolvent_at(op, 50, s), p, 1e-10);
    destroy_made(state);
  }
}

/* A point of the set, plus a normal, is projected back. */
static void large_sets_have_projections(void **state) {
  (void)state;
  uint64_t seed = 3;
  const rsv_linear *M = band(LARGE - 2, LARGE, 0, 1, -3, 2);
  const rsv_vector *p = make_noise(&seed, LARGE), *b = applied(M, LARGE - 2, p),
                   *lambda = make_noise(&seed, LARGE - 2);
  rsv_vector *s = applied(LINEAR(adjoint, M), LARGE, lambda);
  rsv_vector *pair = make_vector(2 * LARGE - 2, NULL), *moved = make_vector(2 * LARGE - 2, NULL);
  for (int64_t i = 0; i < LARGE; ++i) {
    vector_set(s, i, vector_get(s, i) + vector_get(p, i));
    vector_set(pair, i, vector_get(p, i));
    vector_set(moved, i, vector_get(s, i));
    if (i >= LARGE - 2) continue;
    vector_set(pair, LARGE + i, vector_get(b, i));
    vector_set(moved, LARGE + i, vector_get(b, i) - vector_get(lambda, i));
  }
  assert_within(resolvent_at(OP(affine_set, M, b), 1, s), p, 1e-9);
  assert_within(resolvent_at(OP(graph, M), 1, moved), pair, 1e-12);
}

static void false_claims_are_refused(void **state) {
  (void)state;
  uint64_t seed = 5;
  rsv_vector *x = make_noise(&seed, LARGE);
  assert_error(
      rsv_operator_resolvent(OP(quadratic, band(LARGE, LARGE, -1, -1, 1.9, -1), NULL), 1e-3, x, x),
      RSV_ERROR_ASSUMPTION, "positive semidefinite");
  assert_error(
      rsv_operator_resolvent(OP(quadratic, band(LARGE, LARGE, -1, -1, 3, 0), NULL), 1, x, x),
      RSV_ERROR_ASSUMPTION, "must be symmetric");
  assert_refused("must have a solution", affine_set, band(LARGE, LARGE - 2, -2, 1, 4, 2), x);
  assert_refused("outside the range", affine_set, band(SMALL, SMALL - 2, -2, 1, 4, 2),
                 make_noise(&seed, SMALL));
}

/* Its factors might not fit, so the solver waits to be asked. */
static void a_large_quadratic_is_resolved_on_request(void **state) {
  (void)state;
  enum { N = 9000 };
  const rsv_operator *op = OP(quadratic, band(N, N, -1, -1, 4, -1), VEC(1));
  assert_false(trait(op, "prefers_resolvent"));
  for (int asked = 0; asked < 3; ++asked) {
    rsv_problem *p = make_problem();
    const rsv_operator *A = OP(declare, op, "prefers_resolvent", asked == 1);
    assert_near(trait(A, "prefers_resolvent"), asked == 1, 0);
    assert_ok(rsv_problem_add_variable(p, N, asked == 2 ? NULL : A, NULL, NULL, NULL));
    if (asked == 2) {
      assert_ok(rsv_problem_add_coupling(p, N, op, NULL, NULL, NULL));
      assert_ok(rsv_problem_link(p, 0, 0, LINEAR(identity, N)));
      assert_ok(rsv_problem_set_slot(p, 0, RSV_SLOT_RESOLVENT));
    }
    rsv_solver *s = make_solver(p);
    assert_ok(rsv_solver_set_text(s, "method", "fbf"));
    assert_converges(s);
    assert_near(entry_of(s, RSV_PRIMAL, 0, N / 2), -0.5, 1e-4);
    assert_int_equal(reported(s, "resolvent_calls") > 0, asked > 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(they_agree_with_dense_ones), TEST(large_maps_have_resolvents),
      TEST(large_sets_have_projections), TEST(false_claims_are_refused),
      TEST(a_large_quadratic_is_resolved_on_request)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
