/* Douglas and Rachford's stage, on problems with planted solutions. A wrong factor would only
 * slow it down, so each test also limits the iterations. */
#include <stdio.h>
#include <string.h>

#include "support/models.h"

enum { MOST = 400 };
static const char *const factorized = "factorized douglas-rachford";

/* Minimize ⟨c, x⟩ + ⟨x, M x⟩/2 on x ≥ 0 and A x ≥ b, where M may be absent or unsymmetric. */
typedef struct {
  int64_t rows, cols;
  rsv_vector *A, *M, *b, *c;
  double x[MOST];
} Program;

/* Each row has a band of `width` columns. */
static rsv_vector *banded(uint64_t *seed, int64_t rows, int64_t cols, int64_t width) {
  rsv_vector *A = make_vector(rows * cols, NULL);
  for (int64_t i = 0; i < rows; ++i) {
    for (int64_t k = 0; k < width; ++k) {
      vector_set(A, i * cols + (i * cols / rows + k) % cols, exp(random_normal(seed)));
    }
  }
  return A;
}

/* The second differences, plus a skew part. */
static rsv_vector *monotone(int64_t n, double skew) {
  uint64_t seed = 9;
  rsv_vector *M = make_vector(n * n, NULL);
  for (int64_t i = 0; i < n; ++i) {
    vector_set(M, i * n + i, 2);
    for (int64_t j = 0; j < i; ++j) {
      const double twist = skew * random_normal(&seed) * exp(-0.1 * (double)i);
      vector_set(M, i * n + j, twist - (j == i - 1));
      vector_set(M, j * n + i, -twist - (j == i - 1));
    }
  }
  return M;
}

/* Every `gap`-th row holds with equality and a positive multiplier. As many entries of x are
 * positive, or nearly all if there is an M, so that x is the only solution. */
static Program plant(uint64_t seed, int64_t rows, int64_t cols, int64_t width, int64_t gap,
                     rsv_vector *M) {
  rsv_vector *A = banded(&seed, rows, cols, width);
  Program p = {rows, cols, A, M, make_vector(rows, NULL), make_vector(cols, NULL), {0}};
  for (int64_t j = 0; j < cols; ++j)
    p.x[j] = M != NULL && j % 40 != 1 ? 1 + sin((double)j / 9) / 2 : 0;
  for (int64_t i = 0; i < rows; i += gap) p.x[i * cols / rows] = random_uniform(&seed, 0.5, 2);
  double c[MOST];
  for (int64_t j = 0; j < cols; ++j) {
    c[j] = p.x[j] > 0 ? 0 : random_uniform(&seed, 0.01, 1);
    for (int64_t k = 0; k < cols && M != NULL; ++k) c[j] -= vector_get(M, j * cols + k) * p.x[k];
  }
  for (int64_t i = 0; i < rows; ++i) {
    const double multiplier = i % gap == 0 ? random_uniform(&seed, 0.5, 2) : 0;
    double b = multiplier > 0 ? 0 : -random_uniform(&seed, 0.01, 1);
    for (int64_t j = 0; j < cols; ++j) {
      b += vector_get(p.A, i * cols + j) * p.x[j];
      c[j] += vector_get(p.A, i * cols + j) * multiplier;
    }
    vector_set(p.b, i, b);
  }
  for (int64_t j = 0; j < cols; ++j) vector_set(p.c, j, c[j]);
  return p;
}

static rsv_problem *problem_of(const Program *p, bool symmetric, const rsv_vector *upper) {
  const rsv_linear *M = p->M ? LINEAR(dense, p->cols, p->cols, p->M, p->cols, 1) : NULL;
  const rsv_operator *C = M == NULL   ? OPERATOR(linear_cost, p->c)
                          : symmetric ? OPERATOR(quadratic, M, p->c)
                                      : OPERATOR(affine_map, M, p->c);
  return make_pair(p->cols, OPERATOR(box, VECTOR(0), upper), C, OPERATOR(box, p->b, NULL),
                   LINEAR(dense, p->rows, p->cols, p->A, p->cols, 1));
}

static rsv_solver *solver_with(const rsv_problem *problem, const char *stages) {
  rsv_solver *s = make_solver(problem);
  assert_ok(rsv_solver_set_text(s, "stages", stages));
  return s;
}

static void finds(const Program *p, bool symmetric, double tolerance, int64_t limit) {
  rsv_solver *s = solver_with(problem_of(p, symmetric, NULL), "douglas-rachford");
  set_option(s, "tolerance", tolerance);
  assert_converges(s);
  printf("%g iterations of %s\n", reported(s, "iterations"), path_of(s));
  assert_string_equal(path_of(s), factorized);
  assert_in_range((int64_t)reported(s, "iterations"), 1, limit);
  const rsv_vector *x = vector_of(s, RSV_PRIMAL, 0);
  for (int64_t j = 0; j < p->cols; ++j) assert_near(vector_get(x, j), p->x[j], 3e3 * tolerance);
}

static void a_program_with_a_sparse_factor(void **state) {
  (void)state;
  const Program p = plant(1, 120, 240, 9, 2, NULL);
  finds(&p, false, 1e-10, 530);
}

static void a_tall_dense_program(void **state) {
  (void)state;
  const Program p = plant(2, 400, 40, 40, 20, NULL);
  finds(&p, false, 1e-10, 310);
}

static void a_program_whose_factor_fills(void **state) {
  (void)state;
  const Program p = plant(3, 150, 150, 25, 2, NULL);
  finds(&p, false, 1e-10, 570);
}

static void a_quadratic_program(void **state) {
  (void)state;
  const Program p = plant(4, 10, 200, 3, 3, monotone(200, 0));
  finds(&p, true, 1e-10, 300);
}

static void an_unsymmetric_inequality(void **state) {
  (void)state;
  const Program p = plant(5, 10, 200, 3, 3, monotone(200, 30));
  finds(&p, false, 1e-10, 1200);
}

static void in_single_precision(void **state) {
  (void)state;
  test_dtype = RSV_FLOAT32;
  const Program p = plant(2, 400, 40, 40, 20, NULL);
  finds(&p, false, 1e-4, 270);
}

static void short_solves_give_the_bits_of_one(void **state) {
  (void)state;
  const Program p = plant(2, 400, 40, 40, 20, NULL);
  const rsv_problem *problem = problem_of(&p, false, NULL);
  rsv_solver *whole = solver_with(problem, "pdhg,douglas-rachford");
  rsv_solver *pieces = solver_with(problem, "pdhg,douglas-rachford");
  int64_t total = 0;
  for (int on_detour = 0; on_detour < 5 && total < 5000; total += 7) {
    iterate(pieces, 7);
    on_detour += strcmp(path_of(pieces), factorized) == 0;
  }
  iterate(whole, total);
  assert_string_equal(path_of(whole), factorized);
  assert_true(same_bits(whole, pieces));
}

static int32_t note_detour(void *seen, const rsv_solver *s) {
  *(bool *)seen = *(bool *)seen || strcmp(path_of(s), factorized) == 0;
  return 0;
}

/* The entries of A are positive, so a row that is tight at x fails on anything below x. */
static void the_path_resumes_and_finds_no_solution(void **state) {
  (void)state;
  const Program p = plant(3, 150, 150, 25, 2, NULL);
  rsv_vector *upper = make_vector(p.cols, NULL);
  for (int64_t j = 0; j < p.cols; ++j) vector_set(upper, j, j < 25 ? 0.999 * p.x[j] : 10);
  rsv_solver *s = solver_with(problem_of(&p, false, upper), "pdhg,douglas-rachford");
  bool seen = false;
  assert_ok(rsv_solver_set_monitor(s, note_detour, &seen, NULL));
  assert_int_equal(outcome_of(s), RSV_INFEASIBLE);
  assert_true(seen);
  assert_non_null(strstr(path_of(s), "pdhg"));
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {
      TEST(a_program_with_a_sparse_factor),    TEST(a_tall_dense_program),
      TEST(a_program_whose_factor_fills),      TEST(a_quadratic_program),
      TEST(an_unsymmetric_inequality),         TEST(in_single_precision),
      TEST(short_solves_give_the_bits_of_one), TEST(the_path_resumes_and_finds_no_solution)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
