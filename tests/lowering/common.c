#include "common.h"

double slack(void) { return test_dtype == RSV_FLOAT32 ? 3e-3 : 1e-6; }

rsv_solver *solved(const rsv_problem *p) {
  rsv_solver *s = make_solver(p);
  set_option(s, "tolerance", test_dtype == RSV_FLOAT32 ? 2e-5 : 1e-9);
  assert_converges(s);
  return s;
}

int64_t trait_of(const rsv_linear *L, const char *name) {
  double value = 0;
  assert_ok(rsv_linear_trait(L, name, &value));
  return (int64_t)value;
}

int64_t add_variable(rsv_problem *p, int64_t size, const rsv_operator *A) {
  int64_t index = -1;
  assert_ok(rsv_problem_add_variable(p, size, A, NULL, NULL, &index));
  return index;
}

int64_t add_coupling(rsv_problem *p, const rsv_operator *op, const rsv_linear *L, int64_t variable,
                     const rsv_vector *r) {
  int64_t index = -1;
  assert_ok(rsv_problem_add_coupling(p, trait_of(L, "rows"), op, NULL, r, &index));
  assert_ok(rsv_problem_link(p, index, variable, L));
  return index;
}

int64_t add_term(rsv_problem *p, const rsv_operator *op, const rsv_linear *L, int64_t variable,
                 const rsv_vector *r) {
  int64_t index = -1;
  assert_ok(rsv_problem_add_term(p, trait_of(L, "rows"), op, r, &index));
  assert_ok(rsv_problem_link(p, index, variable, L));
  return index;
}

rsv_linear *random_dense(uint64_t *seed, int64_t rows, int64_t cols, bool by_columns) {
  return LINEAR(dense, rows, cols, make_noise(seed, rows * cols), by_columns ? 1 : cols,
                by_columns ? rows : 1);
}

rsv_linear *random_sparse(uint64_t *seed, int64_t rows, int64_t cols, int64_t entries) {
  int64_t *indices = test_malloc(2 * (size_t)entries * sizeof *indices);
  for (int64_t k = 0; k < 2 * entries; ++k)
    indices[k] = random_below(seed, k < entries ? rows : cols);
  rsv_linear *L = LINEAR(sparse, rows, cols, RSV_SPARSE_TRIPLETS, 64, 0, entries, indices, entries,
                         indices + entries, make_noise(seed, entries));
  test_free(indices);
  return L;
}

void assert_close(const rsv_vector *a, const rsv_vector *b, int64_t size, double tolerance) {
  for (int64_t j = 0; j < size; ++j) {
    assert_near(vector_get(a, j), vector_get(b, j), tolerance * (1 + fabs(vector_get(b, j))));
  }
}

void assert_same_vectors(const rsv_solver *a, const rsv_solver *b, int32_t which,
                         double tolerance) {
  const bool primal = which % 2 == 1 && which != RSV_SPLIT;
  const char *count = primal ? "variables" : "couplings";
  const char *size = primal ? "variable_size" : "coupling_size";
  assert_near(reported(a, count), reported(b, count), 0);
  for (int64_t k = 0; k < (int64_t)reported(a, count); ++k) {
    assert_near(reported_of(a, size, k), reported_of(b, size, k), 0);
    assert_close(vector_of(a, which, k), vector_of(b, which, k), (int64_t)reported_of(a, size, k),
                 tolerance);
  }
}
