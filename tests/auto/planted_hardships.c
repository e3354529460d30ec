/* Each hardship keeps the points and slopes on the graphs of their functions. */
#include "auto/planted.h"

static double power_of_ten(uint64_t *state, double least, double most) {
  return pow(10, random_uniform(state, least, most));
}

/* A row that is slack may have its far bound in r, as in L x − r ≤ 0. */
static void move_bounds_away(uint64_t *state, Separable *f, int is_coupling) {
  for (int64_t j = 0; f->shape == BOX && j < f->size; ++j) {
    if (is_coupling && f->slope[j] == 0 && chance(state, 0.4)) {
      f->point[j] = -power_of_ten(state, 3, 20);
      f->lower[j] = -INFINITY;
      f->upper[j] = 0;
      continue;
    }
    if (f->slope[j] >= 0 && chance(state, 0.5))
      f->lower[j] = f->point[j] - power_of_ten(state, 3, 20);
    if (f->slope[j] <= 0 && chance(state, 0.5))
      f->upper[j] = f->point[j] + power_of_ten(state, 3, 20);
  }
}

/* None of them is paid. */
static void raise_costs(uint64_t *state, Separable *f) {
  for (int64_t j = 0; j < f->size; ++j) {
    if (!chance(state, 0.4)) continue;
    if (f->shape == ABSOLUTE && f->point[j] == 0) f->weight[j] = power_of_ten(state, 3, 15);
    if (f->shape != BOX) continue;
    f->point[j] = f->lower[j] = 0;
    f->upper[j] = INFINITY;
    f->slope[j] = -power_of_ten(state, 3, 15);
  }
}

/* An entry moves far from zero. Where it can, its column is made orthogonal to the multipliers, so
 * that the objective stays small. */
static void add_constant_part(uint64_t *state, Planted *p) {
  const int64_t i = random_below(state, p->variables), j = random_below(state, p->A[i].size);
  const double constant = power_of_ten(state, 2, p->dtype == RSV_FLOAT32 ? 3 : 6);
  Separable *f = &p->A[i];
  if (f->shape == ABSOLUTE) return;
  f->point[j] += constant;
  f->lower[j] += constant;
  f->upper[j] += constant;
  for (int64_t k = 0; k < p->couplings; ++k) {
    Matrix *L = &p->L[k][i];
    const double *v = p->B[k].slope;
    double along = 0, squares = 0;
    for (int64_t row = 0; row < L->rows; ++row) {
      along += L->entries[row * L->cols + j] * v[row];
      squares += v[row] * v[row];
    }
    for (int64_t row = 0; row < L->rows && squares > 0; ++row) {
      L->entries[row * L->cols + j] -= along / squares * v[row];
    }
  }
}

static void blur_zeros(uint64_t *state, double *values, int64_t count) {
  for (int64_t j = 0; j < count; ++j) {
    if (values[j] == 0 && chance(state, 0.5)) values[j] = 1e-16 * random_normal(state);
  }
}

static void blur_bounds(uint64_t *state, Separable *f) {
  for (int64_t j = 0; f->shape == BOX && j < f->size; ++j) {
    if (f->lower[j] != 0 || f->point[j] != 0 || !chance(state, 0.5)) continue;
    f->point[j] = f->lower[j] = 1e-16 * random_normal(state);
    if (f->upper[j] == 0) f->upper[j] = f->lower[j];
  }
}

/* A further variable and a further coupling of boxes, linked to each other alone. */
static Matrix *add_pair(uint64_t *state, Planted *p, int64_t rows, int64_t cols) {
  const int64_t i = p->variables++, k = p->couplings++;
  p->A[i] = (Separable){.shape = BOX, .size = cols, .by_callback = chance(state, 0.3)};
  p->B[k] = (Separable){.shape = BOX, .size = rows, .by_callback = chance(state, 0.3)};
  p->L[k][i] =
      (Matrix){.present = 1, .by_callback = chance(state, 0.3), .rows = rows, .cols = cols};
  return &p->L[k][i];
}

/* Transport from two sources to three sinks, of which one source and one sink are tiny. */
static void add_transport(uint64_t *state, Planted *p) {
  Matrix *L = add_pair(state, p, 5, 6);
  Separable *plan = &p->A[p->variables - 1], *sums = &p->B[p->couplings - 1];
  const double masses[] = {0,   0,  power_of_ten(state, -20, -7), power_of_ten(state, -20, -7),
                           0.4, 0.6};
  for (int64_t j = 0; j < 6; ++j) {
    L->entries[j / 3 * 6 + j] = L->entries[(2 + j % 3) * 6 + j] = 1;
    plan->upper[j] = INFINITY;
    plan->point[j] = masses[j];
    plan->slope[j] = masses[j] > 0 ? 0 : -random_uniform(state, 0.1, 2);
  }
  for (int64_t row = 0; row < 5; ++row) sums->slope[row] = random_normal(state);
}

/* The last entry is maximized under x_j ≤ x_(j−1) and x_0 ≤ 1, or minimized with the signs turned.
 * In the solver's units each entry is many times the one before. */
static void add_chain(uint64_t *state, Planted *p) {
  const int64_t n = 2 + random_below(state, MAX_ENTRIES - 1);
  const double growth = power_of_ten(state, 1, p->dtype == RSV_FLOAT32 ? 1.5 : 3);
  const double sign = chance(state, 0.5) ? 1 : -1;
  Matrix *L = add_pair(state, p, n, n);
  Separable *x = &p->A[p->variables - 1], *rows = &p->B[p->couplings - 1];
  for (int64_t j = 0; j < n; ++j) {
    L->entries[j * n + j] = sign;
    if (j > 0) L->entries[j * n + j - 1] = -sign;
    x->lower[j] = rows->lower[j] = -INFINITY;
    x->upper[j] = INFINITY;
    x->point[j] = rows->slope[j] = 1;
    x->unit[j] = rows->unit[j] = pow(growth, (double)j);
  }
}

static void steepen(uint64_t *state, Planted *p) {
  const int64_t i = random_below(state, p->variables);
  Forward *C = &p->C[i];
  C->steep = 1;
  C->symmetric = C->symmetric || !C->M.present;
  for (int64_t j = 0; j < p->A[i].size; ++j) {
    const double point = p->A[i].point[j], exponent = random_uniform(state, 2, 30);
    if (chance(state, 0.6)) C->rate[j] = -copysign(exponent / fmax(fabs(point), 1), point);
  }
}

void add_hardships(uint64_t *state, Planted *p, unsigned hardships) {
  if (hardships & CONSTANT_PARTS) add_constant_part(state, p);
  for (int64_t i = 0; i < p->variables; ++i) {
    if (hardships & PROHIBITIVE_COSTS) raise_costs(state, &p->A[i]);
    if (hardships & FAR_BOUNDS) move_bounds_away(state, &p->A[i], 0);
    if (hardships & NOISE_FOR_ZEROS) blur_bounds(state, &p->A[i]);
  }
  for (int64_t k = 0; k < p->couplings; ++k) {
    if (hardships & FAR_BOUNDS) move_bounds_away(state, &p->B[k], 1);
    for (int64_t i = 0; i < p->variables && (hardships & NOISE_FOR_ZEROS); ++i) {
      blur_zeros(state, p->L[k][i].entries, p->L[k][i].rows * p->L[k][i].cols);
    }
  }
  if (hardships & STEEP_MAPS) steepen(state, p);
  if (hardships & GROWTH) {
    add_chain(state, p);
  } else if (hardships & TINY_MASSES) {
    add_transport(state, p);
  }
}
