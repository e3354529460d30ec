#include "auto/planted.h"

#include <string.h>

double separable_prox(const Separable *f, int64_t j, double gamma, double t) {
  const double step = gamma * f->weight[j];
  if (f->shape == BOX) return fmin(fmax(t, f->lower[j]), f->upper[j]);
  if (f->shape == ABSOLUTE) return copysign(fmax(fabs(t) - step, 0), t);
  return f->shape == SQUARE ? (t + step * f->lower[j]) / (1 + step) : t;
}

void add_product(const Matrix *M, int transposed, const double *x, double *y) {
  for (int64_t i = 0; M->present && i < M->rows; ++i) {
    for (int64_t j = 0; j < M->cols; ++j) {
      y[transposed ? j : i] += M->entries[i * M->cols + j] * x[transposed ? i : j];
    }
  }
}

int chance(uint64_t *state, double probability) {
  return random_uniform(state, 0, 1) < probability;
}

static Separable draw_function(uint64_t *state, Shape shape) {
  Separable f = {.shape = shape, .size = 1 + random_below(state, MAX_ENTRIES - 1)};
  const double weight = random_uniform(state, 0.3, 2);
  f.by_callback = chance(state, 0.3);
  for (int64_t j = 0; j < f.size; ++j) {
    const double corner = chance(state, 0.4) ? 0 : random_normal(state);
    const double width = chance(state, 0.25) ? 0 : random_uniform(state, 0.5, 3);
    f.weight[j] = weight;
    f.lower[j] = shape == BOX && chance(state, 0.25) ? -INFINITY : corner;
    f.upper[j] = chance(state, 0.3) ? INFINITY : corner + width;
    const double t = 2 * random_normal(state);
    f.point[j] = separable_prox(&f, j, 1, t);
    f.slope[j] = t - f.point[j];
  }
  return f;
}

static Matrix draw_matrix(uint64_t *state, int64_t rows, int64_t cols) {
  Matrix M = {.present = 1, .by_callback = chance(state, 0.3), .rows = rows, .cols = cols};
  for (int64_t at = 0; at < rows * cols; ++at) {
    M.entries[at] = chance(state, 0.2) ? 0 : random_normal(state);
  }
  return M;
}

/* G Gᵀ / n, plus a skew part unless symmetric. */
static Matrix draw_monotone(uint64_t *state, int64_t n, int symmetric) {
  const Matrix G = draw_matrix(state, n, n), K = draw_matrix(state, n, n);
  Matrix M = G;
  for (int64_t i = 0; i < n; ++i) {
    for (int64_t j = 0; j < n; ++j) {
      double entry = symmetric ? 0 : K.entries[i * n + j] - K.entries[j * n + i];
      for (int64_t l = 0; l < n; ++l)
        entry += G.entries[i * n + l] * G.entries[j * n + l] / (double)n;
      M.entries[i * n + j] = entry;
    }
  }
  return M;
}

/* A last coupling of upper bounds, whose rows add up to 0 ≤ −margin. The margin is no small
 * share of their terms. */
static void plant_contradiction(uint64_t *state, Planted *p) {
  const int64_t k = p->couplings++, rows = 2 + random_below(state, 3);
  Separable *B = &p->B[k];
  *B = (Separable){.shape = BOX, .size = rows, .by_callback = chance(state, 0.3)};
  double size = 10;
  for (int64_t i = 0; i < p->variables; ++i) {
    for (int64_t j = 0; j < p->A[i].size; ++j) size = fmax(size, fabs(p->A[i].point[j]));
  }
  B->upper[0] = -random_uniform(state, 0.05, 1) * size / 10;
  for (int64_t j = 0; j < rows; ++j) {
    const double bound = j == 0 ? 0 : random_normal(state);
    B->lower[j] = -INFINITY;
    B->upper[j] += bound;
    B->upper[0] -= bound;
  }
  for (int64_t i = 0; i < p->variables; ++i) {
    Matrix *L = &p->L[k][i];
    *L = draw_matrix(state, rows, p->A[i].size);
    memset(L->entries, 0, (size_t)L->cols * sizeof(double));
    for (int64_t at = L->cols; at < rows * L->cols; ++at)
      L->entries[at % L->cols] -= L->entries[at];
  }
}

/* A last, free variable whose columns add up to zero, and whose costs add up to a gain. */
static void plant_ray(uint64_t *state, Planted *p) {
  const int64_t i = p->variables++, cols = 2 + random_below(state, 3);
  Separable *A = &p->A[i];
  *A = (Separable){.shape = BOX, .size = cols, .by_callback = chance(state, 0.3)};
  for (int64_t j = 0; j < cols; ++j) {
    A->lower[j] = chance(state, 0.5) ? 0 : -INFINITY;
    A->upper[j] = INFINITY;
    A->shift[j] = random_uniform(state, 0.05, 1);
  }
  for (int64_t k = 0; k < p->couplings; ++k) {
    Matrix *L = &p->L[k][i];
    *L = draw_matrix(state, p->B[k].size, cols);
    for (int64_t row = 0; row < L->rows; ++row) {
      double *entries = L->entries + row * cols;
      entries[0] = 0;
      for (int64_t j = 1; j < cols; ++j) entries[0] -= entries[j];
    }
  }
}

/* z and r that make the points and slopes a solution. */
static void plant_shifts(Planted *p) {
  for (int64_t i = 0; i < p->variables; ++i) {
    memcpy(p->A[i].shift, p->A[i].slope, sizeof p->A[i].shift);
    add_product(&p->C[i].M, 0, p->A[i].point, p->A[i].shift);
  }
  for (int64_t k = 0; k < p->couplings; ++k) {
    for (int64_t j = 0; j < p->B[k].size; ++j) p->B[k].shift[j] = -p->B[k].point[j];
    for (int64_t i = 0; i < p->variables; ++i) {
      add_product(&p->L[k][i], 0, p->A[i].point, p->B[k].shift);
      add_product(&p->L[k][i], 1, p->B[k].slope, p->A[i].shift);
    }
  }
}

Planted draw_planted(uint64_t seed, Truth truth, unsigned hardships, int32_t dtype) {
  uint64_t *state = &seed;
  Planted p = {.truth = truth, .dtype = dtype};
  p.variables = 1 + random_below(state, 3);
  p.couplings = random_below(state, 4);
  for (int64_t i = 0; i < p.variables; ++i) {
    p.A[i] = draw_function(state, (Shape)random_below(state, 4));
    p.C[i].symmetric = chance(state, 0.5);
    p.C[i].constant_known = chance(state, 0.7);
    if (chance(state, 0.25)) p.C[i].M = draw_monotone(state, p.A[i].size, p.C[i].symmetric);
  }
  for (int64_t k = 0; k < p.couplings; ++k) {
    p.B[k] = draw_function(state, (Shape)(1 + random_below(state, 3)));
    for (int64_t i = 0; i < p.variables; ++i) {
      if (i != k % p.variables && chance(state, 0.3)) continue;
      p.L[k][i] = draw_matrix(state, p.B[k].size, p.A[i].size);
    }
  }
  add_hardships(state, &p, hardships);
  plant_shifts(&p);
  if (truth == INFEASIBLE) plant_contradiction(state, &p);
  if (truth == UNBOUNDED) plant_ray(state, &p);
  const double decades = (hardships & MIXED_UNITS) == 0 ? 0 : dtype == RSV_FLOAT32 ? 2 : 4;
  for (int b = 0; b < 2 * MAX_BLOCKS; ++b) {
    Separable *f = b % 2 == 0 ? &p.A[b / 2] : &p.B[b / 2];
    for (int64_t j = 0; j < f->size; ++j) {
      if (f->unit[j] == 0) f->unit[j] = pow(10, random_uniform(state, -decades, decades));
    }
  }
  return p;
}
