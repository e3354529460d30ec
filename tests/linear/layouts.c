/* The layouts of large sparse matrices, against products from their triplets and dense twins. */
#include "support/models.h"

/* Sorted by rows. Some rows and columns are empty. */
typedef struct {
  int64_t rows, cols, count;
  int64_t *row, *col;
  double *value;
} triplets;

static triplets room_for(int64_t rows, int64_t cols, size_t most) {
  return (triplets){rows,
                    cols,
                    0,
                    test_malloc(most * sizeof(int64_t)),
                    test_malloc(most * sizeof(int64_t)),
                    test_malloc(most * sizeof(double))};
}

static void append(triplets *t, int64_t i, int64_t j, double value) {
  t->row[t->count] = i;
  t->col[t->count] = j;
  t->value[t->count++] = value;
}

static void release(triplets t) {
  test_free(t.row);
  test_free(t.col);
  test_free(t.value);
}

static triplets scattered(int64_t rows, int64_t cols, double density) {
  uint64_t seed = 1;
  triplets t = room_for(rows, cols, (size_t)(rows * cols));
  for (int64_t i = 0; i < rows; ++i) {
    for (int64_t j = 0; j < cols; ++j) {
      if (i % 37 == 0 || j % 41 == 0 || random_uniform(&seed, 0, 1) > density) continue;
      append(&t, i, j, random_uniform(&seed, -0.1, 0.1));
    }
  }
  return t;
}

/* Large enough for panels in either direction. */
static triplets large(void) { return scattered(703, 601, 0.7); }

static rsv_linear *compressed(const triplets *t, int32_t format) {
  if (format == RSV_SPARSE_TRIPLETS) {
    return LINEAR(sparse, t->rows, t->cols, format, 64, 0, t->count, t->row, t->count, t->col,
                  make_vector(t->count, t->value));
  }
  const bool csr = format == RSV_SPARSE_CSR;
  const int64_t lines = csr ? t->rows : t->cols, *line = csr ? t->row : t->col;
  int64_t *start = test_calloc((size_t)(lines + 2 + t->count), sizeof *start);
  int64_t *index = start + lines + 2;
  rsv_vector *values = make_vector(t->count, NULL);
  for (int64_t k = 0; k < t->count; ++k) ++start[line[k] + 2];
  for (int64_t i = 0; i < lines; ++i) start[i + 2] += start[i + 1];
  for (int64_t k = 0; k < t->count; ++k) {
    const int64_t at = start[line[k] + 1]++;
    index[at] = csr ? t->col[k] : t->row[k];
    vector_set(values, at, t->value[k]);
  }
  rsv_linear *L = csr ? LINEAR(csr, t->rows, t->cols, start, index, values)
                      : LINEAR(sparse, t->rows, t->cols, format, 64, 0, t->count, index, lines + 1,
                               start, values);
  test_free(start);
  return L;
}

static rsv_linear *dense_twin(const triplets *t) {
  rsv_vector *entries = make_vector(t->rows * t->cols, NULL);
  for (int64_t k = 0; k < t->count; ++k)
    vector_set(entries, t->row[k] * t->cols + t->col[k], t->value[k]);
  return LINEAR(dense, t->rows, t->cols, entries, t->cols, 1);
}

static void assert_close(const rsv_vector *a, const rsv_vector *b, double tolerance) {
  for (int64_t i = rsv_vector_size(a); i-- > 0;)
    assert_near(vector_get(a, i), vector_get(b, i), tolerance);
}

static void check_products(const rsv_linear *L, const triplets *t) {
  uint64_t seed = 2;
  for (int back = 0; back < 2; ++back) {
    const int64_t *to = back ? t->col : t->row, *from = back ? t->row : t->col;
    const rsv_vector *in = make_noise(&seed, back ? t->rows : t->cols);
    rsv_vector *out = make_noise(&seed, back ? t->cols : t->rows);
    rsv_vector *naive = make_vector(rsv_vector_size(out), NULL);
    for (int64_t k = 0; k < t->count; ++k) {
      vector_set(naive, to[k], vector_get(naive, to[k]) + t->value[k] * vector_get(in, from[k]));
    }
    assert_ok((back ? rsv_linear_apply_adjoint : rsv_linear_apply)(L, in, out));
    assert_close(out, naive, test_dtype == RSV_FLOAT32 ? 2e-5 : 1e-13);
  }
}

static void products_are_those_of_the_triplets(void **state) {
  const triplets all[] = {large(), scattered(703, 601, 0.004)};
  for (int trial = 0; trial < 12; ++trial, destroy_made(state)) {
    test_dtype = trial < 6 ? RSV_FLOAT64 : RSV_FLOAT32;
    check_products(compressed(&all[trial % 2], 1 + trial % 3), &all[trial % 2]);
  }
  release(all[0]);
  release(all[1]);
}

/* The first rows have 0 to 9 entries, and all end in the last column. Where `untidy`, the columns
 * repeat and are out of order. */
static triplets ragged(int64_t cols, bool untidy) {
  enum { ROWS = 1100, LONG_ROW = 2000 };
  uint64_t seed = 6;
  triplets t = room_for(ROWS, cols, (size_t)ROWS * LONG_ROW);
  for (int64_t i = 0; i < ROWS; ++i) {
    for (int64_t left = i < 20 ? i % 10 : LONG_ROW - i % 4; left-- > 0;) {
      const int64_t back = untidy ? random_below(&seed, cols) : 30 * left;
      append(&t, i, cols - 1 - back, 0.01 * random_normal(&seed));
    }
  }
  return t;
}

static void ragged_rows_at_the_limit_of_short_indices(void **state) {
  for (int trial = 0; trial < 3; ++trial, destroy_made(state)) {
    const triplets t = ragged(65536 + trial / 2, trial == 1);
    check_products(compressed(&t, RSV_SPARSE_CSR), &t);
    release(t);
  }
}

/* It is stored as the smaller matrices are. */
static void a_large_narrow_band_has_a_norm_bound(void **state) {
  (void)state;
  enum { SIZE = 16000, WIDTH = 20 };
  triplets t = room_for(SIZE, SIZE + WIDTH, (size_t)SIZE * WIDTH);
  for (int64_t k = 0; k < (int64_t)SIZE * WIDTH; ++k)
    append(&t, k / WIDTH, k / WIDTH + k % WIDTH, 0.125);
  const rsv_linear *L = compressed(&t, RSV_SPARSE_CSR);
  check_products(L, &t);
  double bound = 0;
  assert_ok(rsv_linear_trait(L, "norm_bound", &bound));
  assert_near(bound, 0.125 * WIDTH, 1e-9);
  release(t);
}

static void a_large_selection_gathers_and_scatters(void **state) {
  (void)state;
  enum { PICKS = 300000, SIZE = 5000 };
  uint64_t seed = 3;
  triplets t = room_for(PICKS, SIZE, PICKS);
  for (int64_t i = 0; i < PICKS; ++i) append(&t, i, 2 * random_below(&seed, SIZE / 2), 1);
  const rsv_linear *L = LINEAR(selection, SIZE, PICKS, t.col);
  check_products(L, &t);

  /* Its norm is the root of the most picks of one entry. */
  double picks[SIZE] = {0}, most = 0, bound = 0;
  for (int64_t i = 0; i < PICKS; ++i) most = fmax(most, ++picks[t.col[i]]);
  assert_ok(rsv_linear_trait(L, "norm_bound", &bound));
  assert_near(bound, sqrt(most), 1e-12);
  release(t);
}

enum { WRAPPINGS = 7 };

static const rsv_linear *wrapped(const rsv_linear *L, int how) {
  const rsv_linear *pair[] = {L, LINEAR(scale, L, -0.5)};
  switch (how) {
    case 0:
      return L;
    case 1:
      return pair[1];
    case 2:
      return LINEAR(adjoint, pair[1]);
    case 3:
      return LINEAR(sum, 2, pair);
    case 4:
      return LINEAR(stack, RSV_STACK_VERTICAL, 2, pair);
    case 5:
      return LINEAR(stack, RSV_STACK_HORIZONTAL, 2, pair);
    default:
      return LINEAR(compose, LINEAR(adjoint, L), L);
  }
}

/* A point of a box near given values, with a loss on its image. */
static rsv_solver *fit(const rsv_linear *L, bool smooth, int threads) {
  uint64_t seed = 4;
  double cols = 0;
  assert_ok(rsv_linear_trait(L, "cols", &cols));
  const rsv_operator *near = OPERATOR(squared_distance, 1, make_noise(&seed, (int64_t)cols));
  const rsv_operator *loss =
      smooth ? OPERATOR(squared_distance, 1, NULL) : OPERATOR(l1_norm, VECTOR(0.05));
  rsv_solver *s =
      make_solver(make_pair((int64_t)cols, OPERATOR(box, VECTOR(-1), VECTOR(1)), near, loss, L));
  set_option(s, "threads", threads);
  return s;
}

static void solves_agree_with_a_dense_twin(void **state) {
  const triplets t = large();
  for (int how = 0; how < WRAPPINGS; ++how, destroy_made(state)) {
    const bool smooth = how % 2 == 0;
    rsv_solver *s = fit(wrapped(compressed(&t, 1 + how % 3), how), smooth, 2);
    rsv_solver *twin = fit(wrapped(dense_twin(&t), how), smooth, 1);
    assert_ok(rsv_solver_set_text(twin, "method", "auto"));
    set_option(s, "tolerance", 1e-4);
    assert_converges(s);
    assert_converges(twin);
    assert_close(vector_of(s, RSV_PRIMAL, 0), vector_of(twin, RSV_PRIMAL, 0), 5e-3);
  }
  release(t);
}

/* The dense matrix of `L`, from its products with unit vectors. */
static rsv_linear *written_out(const rsv_linear *L) {
  double height = 0, width = 0;
  assert_ok(rsv_linear_trait(L, "rows", &height));
  assert_ok(rsv_linear_trait(L, "cols", &width));
  const int64_t rows = (int64_t)height, cols = (int64_t)width;
  rsv_vector *entries = make_vector(rows * cols, NULL);
  rsv_vector *in = make_vector(cols, NULL), *out = make_vector(rows, NULL);
  for (int64_t j = 0; j < cols; ++j) {
    vector_set(in, j, 1);
    assert_ok(rsv_linear_apply(L, in, out));
    vector_set(in, j, 0);
    for (int64_t i = 0; i < rows; ++i) vector_set(entries, i * cols + j, vector_get(out, i));
  }
  return LINEAR(dense, rows, cols, entries, cols, 1);
}

static void assert_same_first_step(const rsv_linear *L, const rsv_linear *dense) {
  rsv_solver *s = fit(L, true, 1), *twin = fit(dense, true, 1);
  iterate(s, 1);
  iterate(twin, 1);
  assert_string_equal(path_of(s), "proximal gradient with anderson");
  assert_close(vector_of(s, RSV_PRIMAL, 0), vector_of(twin, RSV_PRIMAL, 0), 1e-12);
}

/* The first step of the smooth path is set by the columns' sums of squares. */
static void every_map_shows_the_squares_of_its_entries(void **state) {
  (void)state;
  uint64_t seed = 5;
  test_method = "auto";
  const triplets big = large(), small = scattered(60, 36, 0.3);
  const rsv_linear *twin = dense_twin(&big), *base = compressed(&small, RSV_SPARSE_CSR);
  assert_same_first_step(compressed(&big, RSV_SPARSE_CSR), twin);
  assert_same_first_step(compressed(&big, RSV_SPARSE_CSC), twin);
  const rsv_linear *const maps[] = {
      LINEAR(scale, LINEAR(identity, 36), -3),
      LINEAR(diagonal, make_noise(&seed, 36)),
      LINEAR(scale, LINEAR(gradient, 2, ((int64_t[]){6, 6})), 3),
      LINEAR(symmetrized_gradient, 2, ((int64_t[]){6, 3}), 0, NULL, NULL, RSV_BOUNDARY_REPLICATE),
      LINEAR(selection, 36, 4, ((int64_t[]){3, 3, 3, 8})),
      LINEAR(adjoint, LINEAR(dense, 36, 5, make_noise(&seed, 180), 5, 1))};
  for (int j = 0; j < COUNT(maps); ++j) {
    const rsv_linear *L =
        LINEAR(stack, RSV_STACK_VERTICAL, 2, ((const rsv_linear *[]){base, maps[j]}));
    assert_same_first_step(L, written_out(L));
  }
  release(big);
  release(small);
}

/* Two planes of differences, whose length is no multiple of a window of rows. */
static void a_band_with_empty_rows_is_the_same_on_any_threads(void **state) {
  (void)state;
  const int64_t n = 40003;
  triplets t = room_for(2 * n, n, (size_t)(4 * n));
  for (int64_t i = 0; i < 2 * n; ++i) {
    const int64_t j = i % n, next = j + 1 + i / n;
    if (i % 7 == 0 || next >= n) continue;
    append(&t, i, j, -1);
    if (i % 5 != 0) append(&t, i, next, 1);
  }
  const rsv_linear *L = compressed(&t, RSV_SPARSE_CSR);
  check_products(L, &t);
  uint64_t seed = 6;
  const rsv_vector *noisy = make_noise(&seed, n);
  const rsv_problem *p =
      make_pair(n, OPERATOR(squared_distance, 1, noisy), NULL, OPERATOR(group_norm, 0.1, 2), L);
  rsv_solver *alone = make_solver(p), *shared = make_solver(p);
  set_option(alone, "threads", 1);
  set_option(shared, "threads", 3);
  iterate(alone, 40);
  iterate(shared, 40);
  assert_true(reported(shared, "threads_used") > 1);
  assert_true(same_bits(alone, shared));

  /* x + L* v is the noisy signal. */
  set_option(alone, "tolerance", 1e-4);
  set_option(alone, "max_iterations", 1e4);
  assert_converges(alone);
  rsv_vector *sum = vector_of(alone, RSV_PRIMAL, 0);
  const rsv_vector *v = vector_of(alone, RSV_DUAL, 0);
  for (int64_t k = 0; k < t.count; ++k) {
    vector_set(sum, t.col[k], vector_get(sum, t.col[k]) + t.value[k] * vector_get(v, t.row[k]));
  }
  assert_close(sum, noisy, 1e-2);
  release(t);
}

int main(void) {
  const struct CMUnitTest once[] = {
      TEST(products_are_those_of_the_triplets), TEST(ragged_rows_at_the_limit_of_short_indices),
      TEST(a_large_narrow_band_has_a_norm_bound), TEST(a_large_selection_gathers_and_scatters),
      TEST(every_map_shows_the_squares_of_its_entries)};
  const struct CMUnitTest solves[] = {TEST(solves_agree_with_a_dense_twin),
                                      TEST(a_band_with_empty_rows_is_the_same_on_any_threads)};
  const int failures = cmocka_run_group_tests(once, NULL, NULL);
  return run_under_both_methods(solves) || failures != 0;
}
