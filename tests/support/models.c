#include "support/models.h"

double *doubles(int64_t size) { return rsv_vector_data(make_vector_in(RSV_FLOAT64, size, NULL)); }

static int64_t parts(const model *m) { return m->quartered ? 2 : 1; }
static double shrink(double t, double by) { return copysign(fmax(fabs(t) - by, 0), t); }

static double linear_entry(const model *m, int64_t i, int64_t j) {
  const int64_t n = m->cols;
  if (m->g == G_MONOTONE) return m->M[i * n + j] - m->M[j * n + i] + (i == j ? 0.25 : 0);
  if (m->g != G_QUADRATIC) return m->M[i * n + j];
  double sum = 0;
  for (int64_t k = 0; k < m->rows; ++k) sum += m->M[k * n + i] * m->M[k * n + j];
  return sum;
}

static void draw(model *m) {
  uint64_t seed = m->seed + 1;
  const int64_t rows = m->rows, cols = m->cols;
  if (m->g == G_LOGISTIC || m->g == G_HINGE) m->coupling[0] = m->coupling[1] = 0; /* no unit */
  m->M = doubles(rows * cols);
  m->r = doubles(rows);
  m->z = doubles(cols);
  m->unit = doubles(cols);
  for (int64_t j = 0; j < cols; ++j) {
    m->z[j] = m->tilt * random_uniform(&seed, -1, 1);
    m->unit[j] =
        pow(10, m->variable[j * parts(m) / cols] + m->column_range * random_uniform(&seed, -1, 1));
  }
  for (int64_t i = 0; i < rows; ++i) {
    const double size = pow(10, -m->decay * (double)i / (double)rows);
    double *row = m->M + i * cols;
    for (int64_t j = 0; j < cols; ++j) {
      row[j] = size * random_uniform(&seed, -1, 1) * sqrt(3 / (double)rows);
    }
    m->r[i] = row[1] + 0.5 * row[cols - 2] +
              (m->g == G_EQUALITY ? 0 : 0.3 * random_normal(&seed) / sqrt((double)rows));
  }
  if (m->contradictory) {
    for (int64_t j = 0; j < cols; ++j) m->M[(rows - 1) * cols + j] = m->M[j];
    m->r[rows - 1] = m->r[0] + 1;
  }
  m->weight = m->g == G_HINGE ? 1.5 : m->g == G_LOGISTIC ? 0.5 : 0.1;
}

static int32_t l1_prox(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  model *m = user;
  const double by = gamma * m->weight * pow(10, m->objective) / m->unit[0];
  for (int64_t j = 0; j < rsv_vector_size(in); ++j)
    vector_set(out, j, shrink(vector_get(in, j), by));
  return ++m->calls == m->failing_call ? 7 : 0;
}

static rsv_operator *make_f(model *m, int64_t n, const double *unit) {
  const double weight = m->weight * pow(10, m->objective);
  rsv_vector *weights = make_vector(n, NULL);
  for (int64_t j = 0; j < n; ++j) vector_set(weights, j, weight / unit[j]);
  switch (m->f) {
    case F_L1:
      return OPERATOR(l1_norm, weights);
    case F_L1_CALLBACK:
      return OPERATOR(from_prox, l1_prox, m, NULL);
    case F_BOX:
      return OPERATOR(box, VECTOR(0), make_vector(n, unit));
    case F_PAIRS:
      return OPERATOR(group_norm, weight / unit[0], 2);
    case F_SIMPLEX:
      return OPERATOR(simplex, unit[0]);
    case F_NONNEGATIVE:
      return OPERATOR(box, VECTOR(0), NULL);
    default:
      return NULL;
  }
}

static rsv_operator *make_g(const model *m, double unit) {
  const double c = pow(10, m->objective);
  switch (m->g) {
    case G_SQUARES:
      return OPERATOR(squared_distance, c / (unit * unit), NULL);
    case G_LOGISTIC:
      return OPERATOR(logistic, VECTOR(c), NULL);
    case G_HINGE:
      return OPERATOR(hinge, VECTOR(c), NULL);
    case G_MAXIMUM:
      return OPERATOR(maximum, c / unit);
    default:
      return OPERATOR(point, NULL);
  }
}

/* A sparse one stores every entry, line by line. */
static rsv_linear *stored(const model *m, int64_t rows, int64_t cols, const rsv_vector *entries) {
  const bool by_columns = m->column_major;
  if (!m->sparse)
    return LINEAR(dense, rows, cols, entries, by_columns ? 1 : cols, by_columns ? rows : 1);
  const int64_t lines = by_columns ? cols : rows, length = by_columns ? rows : cols;
  const int64_t count = rows * cols;
  int64_t *start = test_calloc((size_t)(lines + 1 + count), sizeof *start),
          *index = start + lines + 1;
  for (int64_t i = 0; i <= lines; ++i) start[i] = i * length;
  for (int64_t k = 0; k < count; ++k) index[k] = k % length;
  rsv_linear *L = by_columns ? LINEAR(sparse, rows, cols, RSV_SPARSE_CSC, 64, 0, count, index,
                                      lines + 1, start, entries)
                             : LINEAR(csr, rows, cols, start, index, entries);
  test_free(start);
  return L;
}

static rsv_linear *make_link(const model *m, int64_t k, int64_t b) {
  const bool square = m->g >= G_QUADRATIC;
  const int64_t cols = m->cols / parts(m), rows = square ? cols : m->rows / parts(m);
  rsv_vector *entries = make_vector(rows * cols, NULL);
  for (int64_t i = 0; i < rows; ++i) {
    const double unit = square ? pow(10, m->objective) / m->unit[i] : pow(10, m->coupling[k]);
    for (int64_t j = 0; j < cols; ++j) {
      vector_set(entries, m->column_major ? j * rows + i : i * cols + j,
                 linear_entry(m, k * rows + i, b * cols + j) * unit / m->unit[b * cols + j]);
    }
  }
  rsv_linear *L = stored(m, rows, cols, entries);
  if (!m->hidden_link || k + b < 2 * parts(m) - 2) return L;
  return behind_callbacks(L, -1);
}

static rsv_vector *make_r(const model *m, int64_t k) {
  const int64_t rows = m->rows / parts(m);
  rsv_vector *r = make_vector(rows, NULL);
  for (int64_t i = 0; i < rows; ++i) vector_set(r, i, m->r[k * rows + i] * pow(10, m->coupling[k]));
  return r;
}

static rsv_operator *make_C(const model *m) {
  if (m->g < G_LEAST_SQUARES) return NULL;
  const rsv_linear *L = make_link(m, 0, 0);
  if (m->g == G_QUADRATIC) return OPERATOR(quadratic, L, NULL);
  if (m->g == G_MONOTONE) return OPERATOR(affine_map, L, NULL);
  return OPERATOR(least_squares, pow(10, m->objective - 2 * m->coupling[0]), L, make_r(m, 0));
}

rsv_solver *model_solver(model *m) {
  draw(m);
  rsv_problem *p = make_problem();
  const int64_t n = m->cols / parts(m);
  for (int64_t b = 0; b < parts(m); ++b) {
    const double *unit = m->unit + b * n;
    rsv_vector *z = make_vector(n, NULL);
    for (int64_t j = 0; j < n; ++j)
      vector_set(z, j, m->z[b * n + j] * pow(10, m->objective) / unit[j]);
    assert_ok(rsv_problem_add_variable(p, n, make_f(m, n, unit), make_C(m), z, NULL));
  }
  for (int64_t k = 0; k < parts(m) && m->g < G_LEAST_SQUARES; ++k) {
    assert_ok(rsv_problem_add_coupling(p, m->rows / parts(m), make_g(m, pow(10, m->coupling[k])),
                                       NULL, make_r(m, k), NULL));
    for (int64_t b = 0; b < parts(m); ++b) assert_ok(rsv_problem_link(p, k, b, make_link(m, k, b)));
  }
  return make_solver(p);
}

/* The projection of t on the simplex is max(t − level, 0). */
static double simplex_level(int64_t n, const double *t) {
  double low = -1e6, high = 1e6;
  for (int round = 0; round < 80; ++round) {
    const double level = (low + high) / 2;
    double total = 0;
    for (int64_t j = 0; j < n; ++j) total += fmax(t[j] - level, 0);
    *(total > 1 ? &low : &high) = level;
  }
  return low;
}

double worse(double error, double miss) {
  return isnan(miss) || fabs(miss) > error ? fabs(miss) : error;
}

/* Of x = prox_f t. */
static double primal_error(const model *m, int64_t n, const double *x, const double *t) {
  const double level = m->f == F_SIMPLEX ? simplex_level(n, t) : 0;
  double error = 0;
  for (int64_t j = 0; j < n; ++j) {
    double prox = m->f == F_ZERO ? t[j] : fmax(t[j] - level, 0);
    if (m->f <= F_L1_CALLBACK) prox = shrink(t[j], m->weight);
    if (m->f == F_BOX) prox = fmin(prox, 1);
    if (m->f == F_PAIRS) prox = t[j] * fmax(1 - m->weight / hypot(t[j], t[(j + n / 2) % n]), 0);
    error = worse(error, x[j] - prox);
  }
  return error;
}

/* Of v ∈ ∂g(y), where t = v + y. */
static double dual_error(const model *m, int64_t n, const double *v, const double *t) {
  const double level = m->g == G_MAXIMUM ? simplex_level(n, t) : 0;
  double error = 0;
  for (int64_t i = 0; i < n; ++i) {
    double wanted = m->g == G_EQUALITY ? t[i] : t[i] - v[i];
    if (m->g == G_LOGISTIC) wanted = -1 / (1 + exp(wanted));
    if (m->g == G_HINGE) wanted = fmin(fmax(t[i] - 1, -1), 0);
    if (m->g == G_MAXIMUM) wanted = fmax(t[i] - level, 0);
    error = worse(error, v[i] - wanted);
  }
  return error;
}

double model_error(const model *m, const rsv_solver *s) {
  const int64_t cols = m->cols, n = cols / parts(m), height = m->rows / parts(m);
  double *x = doubles(cols), *t = doubles(cols), *v = doubles(height), *u = doubles(height);
  double error = 0;
  for (int64_t b = 0; b < parts(m); ++b) {
    const rsv_vector *answer = vector_of(s, RSV_PRIMAL, b);
    for (int64_t j = b * n; j < (b + 1) * n; ++j) {
      x[j] = vector_get(answer, j - b * n) / m->unit[j];
      t[j] = x[j] + m->z[j];
    }
  }
  for (int64_t k = 0; k < parts(m); ++k) {
    const rsv_vector *dual = m->g < G_LEAST_SQUARES ? vector_of(s, RSV_DUAL, k) : NULL;
    for (int64_t i = 0; i < height; ++i) {
      const double *row = m->M + (k * height + i) * cols;
      double y = m->g == G_QUADRATIC ? 0 : -m->r[k * height + i];
      for (int64_t j = 0; j < cols; ++j) y += row[j] * x[j];
      v[i] = dual == NULL ? y : vector_get(dual, i) * pow(10, m->coupling[k] - m->objective);
      u[i] = v[i] + y;
      for (int64_t j = 0; j < cols; ++j) {
        t[j] -= m->g == G_MONOTONE ? linear_entry(m, j, i) * x[i] : row[j] * v[i];
      }
    }
    error = worse(error, dual_error(m, height, v, u));
  }
  for (int64_t b = 0; b < parts(m); ++b)
    error = worse(error, primal_error(m, n, x + b * n, t + b * n));
  return error;
}

const char *path_of(const rsv_solver *s) {
  const char *path = NULL;
  assert_ok(rsv_solver_get_text(s, "path", &path));
  return path;
}

static int32_t look_on(void *user, const rsv_solver *s) {
  (void)user;
  return !(reported(s, "residual") >= 0);
}

void assert_reproducible(model m, int64_t count) {
  static const char *const names[] = {"", "calls of 1", "calls of 7", "a monitor", "threads"};
  const rsv_solver *plain = NULL;
  for (int way = 0; way < COUNT(names); ++way) {
    rsv_solver *s = model_solver(&m);
    const int64_t length = way == 1 ? 1 : way == 2 ? 7 : count;
    set_option(s, "threads", way == 4 ? 3 : 1);
    if (way == 3) assert_ok(rsv_solver_set_monitor(s, look_on, NULL, NULL));
    for (int64_t left = count; left > 0; left -= length) iterate(s, left < length ? left : length);
    if (way == 0) plain = s;
    if (!same_bits(s, plain)) fail_msg("f %d, g %d: %s changed the result", m.f, m.g, names[way]);
  }
}
