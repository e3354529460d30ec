#include "problems.h"

#include <math.h>
#include <stdlib.h>

double *noise(int64_t size) {
  double *values = allocate(size, sizeof(double));
  for (int64_t i = 0; i < size; ++i) values[i] = drand48() - 0.5;
  return values;
}

double *picture(int64_t height, int64_t width) {
  double *b = noise(height * width);
  for (int64_t i = 0; i < height * width; ++i) {
    b[i] = 0.3 * b[i] + ((i / width / 50 + i % width / 50) % 2 ? 0.75 : 0.25);
  }
  return b;
}

static rsv_vector *wrap(int64_t size, double *data) {
  rsv_vector *vector = NULL;
  check(rsv_vector_wrap(RSV_FLOAT64, size, data, &vector));
  return vector;
}

static rsv_problem *empty_problem(void) {
  rsv_problem *problem = NULL;
  check(rsv_problem_create(RSV_FLOAT64, &problem));
  return problem;
}

/* Adds the block 0 ∈ A x + C x + L* B(L x − r). */
static rsv_problem *add_block(rsv_problem *p, const rsv_operator *A, const rsv_operator *C,
                              const rsv_operator *B, const rsv_linear *L, const rsv_vector *r) {
  double rows = 0, cols = 0;
  int64_t x = 0, v = 0;
  check(rsv_linear_trait(L, "rows", &rows));
  check(rsv_linear_trait(L, "cols", &cols));
  check(rsv_problem_add_variable(p, (int64_t)cols, A, C, NULL, &x));
  check(rsv_problem_add_coupling(p, (int64_t)rows, B, NULL, r, &v));
  check(rsv_problem_link(p, v, x, L));
  return p;
}

static rsv_problem *add_total_variation(rsv_problem *p, int64_t height, int64_t width,
                                        const rsv_operator *loss) {
  rsv_operator *norm = NULL;
  rsv_linear *gradient = NULL;
  check(rsv_operator_group_norm(0.1, 2, &norm));
  check(rsv_linear_gradient(2, (int64_t[]){height, width}, &gradient));
  return add_block(p, loss, NULL, norm, gradient, NULL);
}

rsv_problem *denoising(int64_t height, int64_t width, double *b) {
  rsv_operator *misfit = NULL;
  check(rsv_operator_squared_distance(1, wrap(height * width, b), &misfit));
  return add_total_variation(empty_problem(), height, width, misfit);
}

#define ARRAYS                           \
  const double *x = rsv_vector_data(in); \
  double *y = rsv_vector_data(out)

static int32_t misfit_prox(void *b, double gamma, const rsv_vector *in, rsv_vector *out) {
  ARRAYS;
  const int64_t n = rsv_vector_size(in);
  for (int64_t i = 0; i < n; ++i) y[i] = (x[i] + gamma * ((double *)b)[i]) / (1 + gamma);
  return 0;
}

static int32_t norm_prox(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  ARRAYS;
  const int64_t n = rsv_vector_size(in) / 2;
  (void)user;
  for (int64_t i = 0; i < n; ++i) {
    const double factor = 1 - 0.1 * gamma / fmax(hypot(x[i], x[n + i]), 0.1 * gamma);
    y[i] = factor * x[i];
    y[n + i] = factor * x[n + i];
  }
  return 0;
}

static int32_t differences(void *row_length, const rsv_vector *in, rsv_vector *out) {
  ARRAYS;
  const int64_t n = rsv_vector_size(in), width = *(int64_t *)row_length;
  for (int64_t i = 0; i < n; ++i) {
    y[i] = i + width < n ? x[i + width] - x[i] : 0;
    y[n + i] = (i + 1) % width != 0 ? x[i + 1] - x[i] : 0;
  }
  return 0;
}

static int32_t differences_adjoint(void *row_length, const rsv_vector *in, rsv_vector *out) {
  ARRAYS;
  const int64_t n = rsv_vector_size(out), width = *(int64_t *)row_length;
  for (int64_t i = 0; i < n; ++i) {
    y[i] = (i >= width ? x[i - width] : 0) - (i + width < n ? x[i] : 0) +
           (i % width != 0 ? x[n + i - 1] : 0) - ((i + 1) % width != 0 ? x[n + i] : 0);
  }
  return 0;
}

rsv_problem *denoising_by_callbacks(int64_t height, int64_t width, double *b) {
  const int64_t n = height * width;
  rsv_operator *misfit = NULL, *norm = NULL;
  rsv_linear *L = NULL;
  int64_t *row_length = malloc(sizeof *row_length);
  if (row_length == NULL) abort();
  *row_length = width;
  check(rsv_operator_from_prox(misfit_prox, b, NULL, &misfit));
  check(rsv_operator_from_prox(norm_prox, NULL, NULL, &norm));
  check(rsv_linear_from_callbacks(2 * n, n, differences, differences_adjoint, sqrt(8), row_length,
                                  free, &L));
  return add_block(empty_problem(), misfit, NULL, norm, L, NULL);
}

rsv_problem *dense_regression(int64_t rows, int64_t cols, double *matrix) {
  rsv_operator *norm = NULL;
  rsv_linear *M = NULL;
  check(rsv_operator_l1_norm(NULL, &norm));
  check(rsv_linear_dense(rows, cols, wrap(rows * cols, matrix), cols, 1, &M));
  return add_block(empty_problem(), norm, NULL, norm, M, wrap(rows, noise(rows)));
}

rsv_problem *segmentation(int64_t count, int64_t width) {
  rsv_problem *problem = empty_problem();
  for (int64_t block = 0; block < count; ++block) {
    double *labels = noise(width * width);
    rsv_operator *loss = NULL;
    for (int64_t i = 0; i < width * width; ++i) labels[i] = copysign(1, labels[i]);
    check(rsv_operator_logistic(NULL, wrap(width * width, labels), &loss));
    add_total_variation(problem, width, width, loss);
  }
  return problem;
}

rsv_problem *chain(int64_t count) {
  rsv_problem *problem = empty_problem();
  rsv_operator *norm = NULL, *square = NULL;
  rsv_linear *plus = NULL, *minus = NULL;
  double *data = noise(4 * count);
  check(rsv_operator_l1_norm(NULL, &norm));
  check(rsv_operator_squared_distance(1e-3, NULL, &square));
  check(rsv_linear_identity(4, &plus));
  check(rsv_linear_scale(plus, -1, &minus));
  for (int64_t i = 0; i < count; ++i) {
    add_block(problem, square, NULL, norm, plus, wrap(4, data + 4 * i));
  }
  for (int64_t k = 0; k < count; ++k) check(rsv_problem_link(problem, k, (k + 1) % count, minus));
  return problem;
}

/* Adds the term, and gives up the operator. */
static int64_t hand_over(rsv_problem *problem, int64_t size, rsv_operator *op) {
  int64_t index = 0;
  check(rsv_problem_add_term(problem, size, op, NULL, &index));
  rsv_operator_destroy(op);
  return index;
}

static void link_multiple(rsv_problem *problem, int64_t term, int64_t variable, double factor) {
  rsv_linear *identity = NULL, *multiple = NULL;
  check(rsv_linear_identity(4, &identity));
  check(rsv_linear_scale(identity, factor, &multiple));
  check(rsv_problem_link(problem, term, variable, multiple));
  rsv_linear_destroy(multiple);
  rsv_linear_destroy(identity);
}

rsv_problem *agents(int64_t terms) {
  const int64_t count = terms / 2;
  rsv_problem *problem = empty_problem();
  double *targets = noise(4 * count);
  for (int64_t i = 0; i < count; ++i) {
    check(rsv_problem_add_variable(problem, 4, NULL, NULL, NULL, NULL));
  }
  for (int64_t i = 0; i < count; ++i) {
    rsv_operator *misfit = NULL, *tie = NULL;
    rsv_vector *target = wrap(4, targets + 4 * i);
    check(rsv_operator_squared_distance(1, target, &misfit));
    rsv_vector_destroy(target);
    link_multiple(problem, hand_over(problem, 4, misfit), i, 1);
    check(rsv_operator_l2_norm(20 + drand48(), &tie));
    const int64_t k = hand_over(problem, 4, tie);
    link_multiple(problem, k, i, 1);
    link_multiple(problem, k, (i + 1) % count, -1);
  }
  free(targets);
  return problem;
}

rsv_problem *looped_constraints(int64_t terms) {
  const int64_t size = terms / 2;
  rsv_problem *problem = empty_problem();
  rsv_operator *misfit = NULL;
  double *point = noise(size), row[3], bound = 0;
  rsv_vector *center = wrap(size, point), *values = wrap(3, row), *upper = wrap(1, &bound);
  check(rsv_operator_squared_distance(1, center, &misfit));
  check(rsv_problem_add_variable(problem, size, misfit, NULL, NULL, NULL));
  for (int64_t k = 0; k < terms; ++k) {
    const int64_t first = k % (size - 2), columns[] = {first, first + 1, first + 2};
    rsv_operator *set = NULL;
    rsv_linear *L = NULL;
    for (int j = 0; j < 3; ++j) row[j] = drand48() - 0.5;
    bound = 1e-3 * drand48();
    check(rsv_operator_box(NULL, upper, &set));
    check(rsv_linear_csr(1, size, (int64_t[]){0, 3}, columns, values, &L));
    check(rsv_problem_link(problem, hand_over(problem, 1, set), 0, L));
    rsv_linear_destroy(L);
  }
  rsv_operator_destroy(misfit);
  rsv_vector_destroy(center);
  rsv_vector_destroy(values);
  rsv_vector_destroy(upper);
  free(point);
  return problem;
}

/* Ill-conditioned, so that millions of iterations do not converge. */
static double weights[10] = {1, 0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5};

static int32_t weigh(void *factor, const rsv_vector *in, rsv_vector *out) {
  ARRAYS;
  for (int i = 0; i < 10; ++i) y[i] = *(double *)factor * weights[i] * x[i];
  return 0;
}

static int32_t clip(void *bound, double gamma, const rsv_vector *in, rsv_vector *out) {
  ARRAYS;
  const double most = *(double *)bound;
  (void)gamma;
  for (int i = 0; i < 10; ++i) y[i] = x[i] > most ? most : x[i] < -most ? -most : x[i];
  return 0;
}

rsv_problem *ten_unknowns(void) {
  static double one = 1, small = 1e-6, large = 1e6;
  rsv_operator *A = NULL, *C = NULL, *B = NULL;
  rsv_linear *L = NULL;
  check(rsv_operator_from_prox(clip, &large, NULL, &A));
  check(rsv_operator_from_map(weigh, small, &small, NULL, &C));
  check(rsv_operator_from_prox(clip, &small, NULL, &B));
  check(rsv_linear_from_callbacks(10, 10, weigh, weigh, 1, &one, NULL, &L));
  return add_block(empty_problem(), A, C, B, L, wrap(10, noise(10)));
}

/* Two resolvents, and C, L and L* twice each. */
static double call_back(void *factor, int64_t count) {
  const volatile rsv_resolvent_fn resolvent = clip;
  const volatile rsv_map_fn map = weigh;
  rsv_vector *in = wrap(10, noise(10)), *out = wrap(10, noise(10));
  const double start = now();
  for (int64_t n = 0; n < count; ++n) {
    for (int call = 0; call < 2; ++call) resolvent(factor, 1, in, out);
    for (int call = 0; call < 6; ++call) map(factor, in, out);
  }
  return (now() - start) / (double)count;
}

side bare_callbacks(int64_t count) { return (side){call_back, weights, count, 0}; }
