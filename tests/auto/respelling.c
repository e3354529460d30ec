/* Random problems, each written in several ways. The answers must agree, and the iterations may
 * change only by a bounded factor. */
#include "support/solving.h"

/* Entries come in groups of RUN, which share their units and stay together in a split. */
enum { RUN = 3, MOST_COLS = 90, MOST_ROWS = 135, MOST_TERMS = 3, PROBLEMS = 40 };

typedef enum { NONE, SQUARES, HUBER, HINGE, CEILING, COSTS, L1, GROUPS, BOX } function;

/* function(M x − r), or function(x) if it is bare. Each row has a weight. */
typedef struct {
  function function;
  bool bare;
  int64_t rows;
  double M[MOST_ROWS][MOST_COLS], r[MOST_ROWS], weights[MOST_ROWS];
} term;

typedef struct {
  int64_t cols;
  int count;
  term terms[MOST_TERMS];
} model;

/* The first acts on M x − r, and the others on x. Each problem has one solution. */
static const function families[][MOST_TERMS] = {{SQUARES, L1, BOX},
                                                {HUBER, GROUPS, NONE},
                                                {HINGE, SQUARES, L1},
                                                {CEILING, SQUARES, BOX},
                                                {CEILING, COSTS, BOX}};

typedef enum { PLAIN, ORDER, SIGNS, SPLIT, STACKED, UNITS, SPELLINGS } spelling;

/* On the ratio of iterations to the plain spelling's, either way: each, and the geometric mean. */
static const struct {
  const char *name;
  double each, mean;
} bounds[SPELLINGS] = {[ORDER] = {"order", 1.5, 1.05},
                       [SIGNS] = {"signs", 1.5, 1.05},
                       [SPLIT] = {"split", 6, 1.35},
                       [STACKED] = {"stacked", 7, 1.75},
                       [UNITS] = {"units", 5, 1.25}};

static void draw_model(model *m, int number) {
  uint64_t seed = 1500 + (uint64_t)number;
  const function *family = families[number % COUNT(families)];
  m->cols = RUN * (number % 2 ? 3 + random_below(&seed, 4) : 20 + random_below(&seed, 11));
  for (m->count = 0; m->count < MOST_TERMS && family[m->count] != NONE; ++m->count) {
    term *t = &m->terms[m->count];
    t->function = family[m->count];
    t->bare = m->count > 0;
    t->rows = t->bare ? m->cols : m->cols / RUN * 3 / 2 * RUN;
    for (int64_t i = 0; i < t->rows; ++i) {
      t->weights[i] = random_uniform(&seed, 0.5, 1.5);
      t->r[i] = t->function == CEILING ? random_uniform(&seed, 0.1, 0.5) : random_normal(&seed);
      for (int64_t j = 0; j < m->cols; ++j) {
        t->M[i][j] = t->bare ? i == j : random_normal(&seed) / sqrt((double)m->cols);
      }
    }
  }
}

static rsv_vector *scaled_vector(int64_t size, const double *values, double factor) {
  rsv_vector *v = make_vector(size, NULL);
  for (int64_t i = 0; i < size; ++i) vector_set(v, i, factor * values[i]);
  return v;
}

/* The function of the rows from `first` on. A bare term's r is its centre or its costs. */
static const rsv_operator *make_function(const term *t, int64_t first, int64_t rows) {
  const double *w = t->weights + first;
  switch (t->function) {
    case SQUARES:
      return OPERATOR(squared_distance, 1, t->bare ? make_vector(rows, t->r + first) : NULL);
    case HUBER:
      return OPERATOR(huber, make_vector(rows, w), NULL, NULL);
    case HINGE:
      return OPERATOR(hinge, make_vector(rows, w), NULL);
    case CEILING:
      return OPERATOR(box, NULL, VECTOR(0));
    case COSTS:
      return OPERATOR(linear_cost, make_vector(rows, t->r + first));
    case L1:
      return OPERATOR(l1_norm, scaled_vector(rows, w, 0.2));
    case GROUPS:
      return rows == RUN ? OPERATOR(l2_norm, 0.4) : OPERATOR(interleaved_group_norm, 0.4, RUN);
    default:
      return OPERATOR(box, scaled_vector(rows, w, -1), scaled_vector(rows, w, 0.7));
  }
}

/* The problem is written in u, where x = units · u. Row i of a term is multiplied by gains[i]. */
typedef struct {
  double units[MOST_COLS], gains[MOST_TERMS][MOST_ROWS];
  int order[MOST_TERMS];
} disguise;

static void draw_units(uint64_t *seed, bool even, int64_t size, double *units) {
  for (int64_t i = 0; i < size; ++i) {
    units[i] = even ? 1 : i % RUN != 0 ? units[i - 1] : pow(10, random_uniform(seed, -2, 2));
  }
}

static disguise draw_disguise(const model *m, spelling how, uint64_t seed) {
  disguise d = {.order = {0}};
  const int turn = how == ORDER ? (int)random_below(&seed, m->count - 1) : 0;
  draw_units(&seed, how != UNITS, m->cols, d.units);
  for (int k = 0; k < m->count; ++k) {
    d.order[k] = how == ORDER ? (m->count - 1 - k + turn) % m->count : k;
    draw_units(&seed, how != UNITS, m->terms[k].rows, d.gains[k]);
    for (int64_t i = 0; m->terms[k].bare && i < m->cols; ++i) d.gains[k][i] = 1 / d.units[i];
  }
  return d;
}

static const rsv_linear *make_map(const term *t, const double *gains, const double *units,
                                  const int64_t first[2], const int64_t size[2]) {
  if (t->bare) return LINEAR(identity, size[0]);
  rsv_vector *entries = make_vector(size[0] * size[1], NULL);
  for (int64_t i = 0; i < size[0]; ++i) {
    for (int64_t j = 0; j < size[1]; ++j) {
      const int64_t row = first[0] + i, col = first[1] + j;
      vector_set(entries, i * size[1] + j, gains[row] * t->M[row][col] * units[col]);
    }
  }
  return LINEAR(dense, size[0], size[1], entries, size[1], 1);
}

/* One term for each `height` rows, on variables of `width` entries. */
static void add_pieces(rsv_problem *p, const model *m, int k, const disguise *d, spelling how) {
  const term *t = &m->terms[k];
  const int64_t height = how == SPLIT ? RUN : t->rows, width = how == SPLIT ? RUN : m->cols;
  for (int64_t row = 0; row < t->rows; row += height) {
    const rsv_operator *op = make_function(t, row, height);
    rsv_vector *r = make_vector(height, NULL), *undo = make_vector(height, NULL);
    for (int64_t i = 0; i < height; ++i) {
      const double gain = (how == SIGNS ? -1 : 1) * d->gains[k][row + i];
      vector_set(r, i, gain * t->r[row + i]);
      vector_set(undo, i, 1 / gain);
    }
    if (how == SIGNS || how == UNITS) op = OPERATOR(precompose_diagonal, op, undo);
    int64_t index = 0;
    assert_ok(rsv_problem_add_term(p, height, op, t->bare ? NULL : r, &index));
    for (int64_t col = 0; col < m->cols; col += width) {
      if (t->bare && col != row) continue;
      const rsv_linear *L =
          make_map(t, d->gains[k], d->units, (int64_t[]){row, col}, (int64_t[]){height, width});
      assert_ok(rsv_problem_link(p, index, col / width, how == SIGNS ? LINEAR(scale, L, -1) : L));
    }
  }
}

/* All terms as one separable sum, of a stack of maps. */
static void add_stack(rsv_problem *p, const model *m, const disguise *d) {
  const rsv_operator *ops[MOST_TERMS];
  const rsv_linear *maps[MOST_TERMS];
  int64_t sizes[MOST_TERMS], rows = 0;
  double r[MOST_TERMS * MOST_ROWS] = {0};
  for (int k = 0; k < m->count; ++k) {
    const term *t = &m->terms[k];
    sizes[k] = t->rows;
    ops[k] = make_function(t, 0, t->rows);
    maps[k] = make_map(t, d->gains[k], d->units, (int64_t[]){0, 0}, (int64_t[]){t->rows, m->cols});
    for (int64_t i = 0; i < t->rows && !t->bare; ++i) r[rows + i] = t->r[i];
    rows += t->rows;
  }
  const rsv_operator *sum = OPERATOR(separable_sum, m->count, ops, sizes);
  assert_ok(rsv_problem_add_term(p, rows, sum, make_vector(rows, r), NULL));
  assert_ok(rsv_problem_link(p, 0, 0, LINEAR(stack, RSV_STACK_VERTICAL, m->count, maps)));
}

/* Returns the iterations, and the answer in the model's units. */
static double solve_as(const model *m, spelling how, int number, double *x) {
  const disguise d = draw_disguise(m, how, 2500 + (uint64_t)number);
  const int64_t width = how == SPLIT ? RUN : m->cols;
  rsv_problem *p = make_problem();
  for (int64_t col = 0; col < m->cols; col += width) {
    assert_ok(rsv_problem_add_variable(p, width, NULL, NULL, NULL, NULL));
  }
  if (how == STACKED) add_stack(p, m, &d);
  for (int k = 0; k < m->count && how != STACKED; ++k) add_pieces(p, m, d.order[k], &d, how);
  rsv_solver *s = make_solver(p);
  set_option(s, "tolerance", 1e-7);
  /* A Newton step counts as one iteration too, at many times the cost. */
  assert_ok(rsv_solver_set_text(s, "stages", "proximal-gradient,fista,pdhg,douglas-rachford"));
  if (outcome_of(s) != RSV_CONVERGED) fail_msg("problem %d, spelling %d: unsolved", number, how);
  for (int64_t j = 0; j < m->cols; ++j) {
    x[j] = d.units[j] * entry_of(s, RSV_PRIMAL, j / width, j % width);
  }
  const double iterations = reported(s, "iterations");
  destroy_made(NULL);
  return iterations;
}

static void spellings_agree_in_answer_and_effort(void **state) {
  (void)state;
  static model m;
  double least[SPELLINGS] = {0}, most[SPELLINGS] = {0}, mean[SPELLINGS] = {0}; /* logarithms */
  for (int number = 0; number < PROBLEMS; ++number) {
    double expected[MOST_COLS] = {0}, x[MOST_COLS] = {0};
    draw_model(&m, number);
    const double plain = solve_as(&m, PLAIN, number, expected);
    for (spelling how = ORDER; how < SPELLINGS; ++how) {
      const double change = log(solve_as(&m, how, number, x) / plain);
      for (int64_t j = 0; j < m.cols; ++j) assert_near(x[j], expected[j], 1e-4);
      least[how] = fmin(least[how], change);
      most[how] = fmax(most[how], change);
      mean[how] += change / PROBLEMS;
    }
  }
  bool within = true;
  for (spelling how = ORDER; how < SPELLINGS; ++how) {
    print_message("%s: %.2f to %.2f times the iterations, %.2f in the geometric mean\n",
                  bounds[how].name, exp(least[how]), exp(most[how]), exp(mean[how]));
    within = within && fmax(most[how], -least[how]) <= log(bounds[how].each) &&
             fabs(mean[how]) <= log(bounds[how].mean);
  }
  assert_true(within);
}

int main(void) {
  test_method = "auto";
  const struct CMUnitTest tests[] = {TEST(spellings_agree_in_answer_and_effort)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
