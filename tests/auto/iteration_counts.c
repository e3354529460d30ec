/* Guards the iterations that "auto" needs, which are repeatable. Each limit is about 1.5 times the
 * count, so that other rounding passes and a lost mechanism does not. */
#include <stdio.h>
#include <string.h>

#include "support/solving.h"

enum { SIDE = 64, PIXELS = SIDE * SIDE, ROWS = 100, COLS = 200 };
static const int64_t shape[] = {SIDE, SIDE};

static void converges_within(const rsv_problem *p, int64_t limit, const char *path) {
  rsv_solver *s = make_solver(p);
  set_option(s, "tolerance", 1e-4);
  assert_converges(s);
  const char *taken = NULL;
  assert_ok(rsv_solver_get_text(s, "path", &taken));
  printf("%g iterations of %s\n", reported(s, "iterations"), taken);
  assert_non_null(strstr(taken, path));
  assert_in_range((int64_t)reported(s, "iterations"), 1, limit);
}

/* A disc on a ramp, with noise. */
static rsv_vector *picture(void) {
  uint64_t seed = 1;
  rsv_vector *b = make_noise(&seed, PIXELS);
  for (int64_t at = 0; at < PIXELS; ++at) {
    const int64_t row = at / SIDE, column = at % SIDE;
    const double disc = hypot((double)row - 30, (double)column - 25) < 15 ? 0.5 : 0;
    vector_set(b, at, disc + (double)column / (2 * SIDE) + 0.1 * vector_get(b, at));
  }
  return b;
}

static rsv_linear *random_matrix(uint64_t *seed) {
  return LINEAR(dense, ROWS, COLS, make_noise(seed, (int64_t)ROWS * COLS), COLS, 1);
}

static rsv_problem *denoising(void) {
  return make_pair(PIXELS, OPERATOR(squared_distance, 1, picture()), NULL,
                   OPERATOR(group_norm, 0.1, 2), LINEAR(gradient, 2, shape));
}

static void total_variation(void **state) {
  (void)state;
  converges_within(denoising(), 180, "relaxed pdhg");
}

static void generalized_variation(void **state) {
  (void)state;
  rsv_problem *p = denoising();
  assert_ok(rsv_problem_add_variable(p, 2L * PIXELS, NULL, NULL, NULL, NULL));
  assert_ok(
      rsv_problem_add_coupling(p, 3L * PIXELS, OPERATOR(group_norm, 0.2, 3), NULL, NULL, NULL));
  assert_ok(rsv_problem_link(p, 0, 1, LINEAR(scale, LINEAR(identity, 2L * PIXELS), -1)));
  assert_ok(rsv_problem_link(
      p, 1, 1, LINEAR(symmetrized_gradient, 2, shape, 0, NULL, NULL, RSV_BOUNDARY_REPLICATE)));
  converges_within(p, 1500, "pdhg");
}

static void lasso(void **state) {
  (void)state;
  uint64_t seed = 2;
  const rsv_operator *penalty = OPERATOR(l1_norm, VECTOR(3));
  const rsv_linear *M = random_matrix(&seed);
  const rsv_vector *b = make_noise(&seed, ROWS);
  converges_within(make_pair(COLS, penalty, NULL, OPERATOR(squared_distance, 1, b), M), 45,
                   "proximal gradient");
  converges_within(make_pair(COLS, penalty, OPERATOR(least_squares, 1, M, b), NULL, NULL), 45,
                   "proximal gradient");
}

static void matrix_game(void **state) {
  (void)state;
  uint64_t seed = 3;
  converges_within(
      make_pair(COLS, OPERATOR(simplex, 1), NULL, OPERATOR(maximum, 1), random_matrix(&seed)), 1000,
      "halpern pdhg");
}

/* A covering problem whose rows and columns are scaled by up to 1e±2. */
static void badly_scaled_linear_program(void **state) {
  (void)state;
  uint64_t seed = 4;
  rsv_vector *entries = make_vector((int64_t)ROWS * COLS, NULL), *needs = make_vector(ROWS, NULL),
             *costs = make_vector(COLS, NULL);
  for (int64_t i = 0; i < ROWS; ++i) vector_set(needs, i, pow(10, random_uniform(&seed, -2, 2)));
  for (int64_t j = 0; j < COLS; ++j) vector_set(costs, j, pow(10, random_uniform(&seed, -2, 2)));
  for (int64_t at = 0; at < (int64_t)ROWS * COLS; ++at) {
    const double entry = fmax(0, random_uniform(&seed, -9, 1));
    vector_set(entries, at, entry * vector_get(needs, at / COLS) * vector_get(costs, at % COLS));
  }
  const rsv_problem *p =
      make_pair(COLS, OPERATOR(box, VECTOR(0), NULL), OPERATOR(linear_cost, costs),
                OPERATOR(box, needs, NULL), LINEAR(dense, ROWS, COLS, entries, COLS, 1));
  converges_within(p, 400, "newton");
}

/* An affine map that is a skew matrix plus a diagonal from 1e-2 to 10. */
static void variational_inequality(void **state) {
  (void)state;
  uint64_t seed = 5;
  rsv_vector *entries = make_vector((int64_t)ROWS * ROWS, NULL);
  for (int64_t i = 0; i < ROWS; ++i) {
    vector_set(entries, i * ROWS + i, pow(10, random_uniform(&seed, -2, 1)));
    for (int64_t j = 0; j < i; ++j) {
      vector_set(entries, i * ROWS + j, 0.1 * random_normal(&seed));
      vector_set(entries, j * ROWS + i, -vector_get(entries, i * ROWS + j));
    }
  }
  const rsv_operator *F =
      OPERATOR(affine_map, LINEAR(dense, ROWS, ROWS, entries, ROWS, 1), make_noise(&seed, ROWS));
  converges_within(make_pair(ROWS, OPERATOR(box, VECTOR(0), NULL), F, NULL, NULL), 85,
                   "fbf with anderson");
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {
      TEST(total_variation), TEST(generalized_variation),       TEST(lasso),
      TEST(matrix_game),     TEST(badly_scaled_linear_program), TEST(variational_inequality)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
