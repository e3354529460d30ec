/* A nonlinear, unsymmetric complementarity problem, stated by callbacks. On the unit square,
 *
 *     u ≥ obstacle,   F(u) = −Δu + WIND (∂u/∂x + ∂u/∂y) + u³ + LOAD ≥ 0,   one of them equal,
 *
 * with u = 0 on the boundary and upwind differences. It is solved twice: with the Jacobian's
 * entries, and with products and an incomplete factorization.
 *
 * Usage: complementarity [N], for N × N unknowns. The default, 316, gives about 100,000. */
#include "example.h"

static const double WIND = 20, LOAD = 10;

typedef struct {
  int64_t n, size;
  double centre, upwind, downwind; /* the stencil */
  double *obstacle, *inverse_pivots;
} Grid;

static void *allocate(int64_t count, size_t bytes) {
  void *memory = calloc((size_t)count, bytes);
  if (!memory) exit(EXIT_FAILURE);
  return memory;
}

/* The terms of entry k's neighbours to the west and south, and to the east and north. */
static double behind(const Grid *g, const double *u, int64_t k) {
  return g->upwind * ((k % g->n > 0 ? u[k - 1] : 0) + (k >= g->n ? u[k - g->n] : 0));
}
static double ahead(const Grid *g, const double *u, int64_t k) {
  return g->downwind * (((k + 1) % g->n ? u[k + 1] : 0) + (k + g->n < g->size ? u[k + g->n] : 0));
}

static double field_at(const Grid *g, const double *u, int64_t k) {
  return (g->centre + u[k] * u[k]) * u[k] + behind(g, u, k) + ahead(g, u, k) + LOAD;
}
static double diagonal_at(const Grid *g, double u) { return g->centre + 3 * u * u; }

static int32_t field(void *user, const rsv_vector *in, rsv_vector *out) {
  const Grid *g = user;
  const double *u = rsv_vector_data(in);
  double *y = rsv_vector_data(out);
  for (int64_t k = 0; k < g->size; ++k) y[k] = field_at(g, u, k);
  return 0;
}

/* The Jacobian's entries are the diagonal, then a pair for each of the grid's edges. */
static int32_t jacobian(void *user, const rsv_vector *in, rsv_vector *out) {
  const Grid *g = user;
  const double *u = rsv_vector_data(in);
  double *values = rsv_vector_data(out);
  const int64_t count = rsv_vector_size(out);
  for (int64_t k = 0; k < g->size; ++k) values[k] = diagonal_at(g, u[k]);
  for (int64_t k = g->size; k < count; k += 2) values[k] = g->upwind, values[k + 1] = g->downwind;
  return 0;
}

static rsv_operator *with_entries(const rsv_operator *F, Grid *g) {
  int64_t *rows = allocate(5 * g->size, sizeof *rows), *cols = allocate(5 * g->size, sizeof *cols);
  int64_t count = 0;
  for (; count < g->size; ++count) rows[count] = cols[count] = count;
  for (int64_t k = 0; k < g->size; ++k) {
    const int64_t neighbours[] = {k % g->n > 0 ? k - 1 : -1, k - g->n};
    for (int j = 0; j < 2; ++j) {
      if (neighbours[j] < 0) continue;
      rows[count] = cols[count + 1] = k;
      cols[count] = rows[count + 1] = neighbours[j];
      count += 2;
    }
  }
  rsv_operator *op;
  check(rsv_operator_with_jacobian(F, g->size, count, rows, cols, 0, jacobian, g, NULL, &op));
  free(rows);
  free(cols);
  return op;
}

static int32_t product(void *user, const rsv_vector *in, const rsv_vector *direction,
                       rsv_vector *out) {
  const Grid *g = user;
  const double *u = rsv_vector_data(in), *d = rsv_vector_data(direction);
  double *y = rsv_vector_data(out);
  for (int64_t k = 0; k < g->size; ++k)
    y[k] = diagonal_at(g, u[k]) * d[k] + behind(g, d, k) + ahead(g, d, k);
  return 0;
}

/* Modified incomplete LU of diag(shift) + J: the pivots take 99% of the fill that is dropped. */
static int32_t factorize(void *user, const rsv_vector *point, const rsv_vector *shift) {
  Grid *g = user;
  const double *u = rsv_vector_data(point), *s = rsv_vector_data(shift);
  for (int64_t k = 0; k < g->size; ++k) {
    const double pivot = s[k] + diagonal_at(g, u[k]);
    g->inverse_pivots[k] = 1 / (pivot - 1.99 * g->downwind * behind(g, g->inverse_pivots, k));
  }
  return 0;
}

static int32_t substitute(void *user, const rsv_vector *in, rsv_vector *out) {
  const Grid *g = user;
  const double *r = rsv_vector_data(in);
  double *d = rsv_vector_data(out);
  for (int64_t k = 0; k < g->size; ++k) d[k] = (r[k] - behind(g, d, k)) * g->inverse_pivots[k];
  for (int64_t k = g->size - 1; k >= 0; --k) d[k] -= ahead(g, d, k) * g->inverse_pivots[k];
  return 0;
}

/* Solves, and exits unless the natural residual min(u − obstacle, F(u) / LOAD) is small. */
static void run(const char *title, Grid *g, const rsv_operator *F, int preconditioned) {
  rsv_vector *lower = wrap(g->size, g->obstacle);
  rsv_operator *above;
  rsv_problem *problem;
  rsv_solver *solver;
  check(rsv_operator_box(lower, NULL, &above));
  check(rsv_problem_create(RSV_FLOAT64, &problem));
  check(rsv_problem_add_variable(problem, g->size, above, F, NULL, NULL));
  check(rsv_solver_create(problem, &solver));
  /* "auto" may finish by first-order steps, which take no derivative. */
  check(rsv_solver_set_text(solver, "stages", "newton"));
  if (preconditioned)
    check(rsv_solver_set_preconditioner(solver, RSV_PRIMAL, 0, factorize, substitute, g, NULL));

  int32_t outcome;
  const char *name, *path;
  double iterations, seconds, squares = 0, *u = allocate(g->size, sizeof *u);
  check(rsv_solver_solve(solver, &outcome));
  check(rsv_solver_get_text(solver, "outcome_name", &name));
  check(rsv_solver_get_text(solver, "path", &path));
  check(rsv_solver_get_real(solver, "iterations", &iterations));
  check(rsv_solver_get_real(solver, "time", &seconds));
  get(solver, RSV_PRIMAL, 0, g->size, u);
  for (int64_t k = 0; k < g->size; ++k)
    squares += pow(fmin(u[k] - g->obstacle[k], field_at(g, u, k) / LOAD), 2);
  const double residual = sqrt(squares / (double)g->size);
  printf("%s: %s after %.0f iterations (%s) in %.2f s; natural residual %.1e\n", title, name,
         iterations, path, seconds, residual);
  if (outcome != RSV_CONVERGED || !(residual <= 1e-3)) exit(EXIT_FAILURE);

  free(u);
  rsv_solver_destroy(solver);
  rsv_problem_destroy(problem);
  rsv_operator_destroy(above);
  rsv_vector_destroy(lower);
}

int main(int argc, char **argv) {
  char *end = "";
  const int64_t n = argc > 1 ? strtoll(argv[1], &end, 10) : 316;
  if (*end || n < 2 || n > 10000) {
    fprintf(stderr, "error: N is %s; it must be an integer from 2 to 10000\n", argv[1]);
    return EXIT_FAILURE;
  }
  const double h = 1 / (double)(n + 1);
  Grid g = {.n = n,
            .size = n * n,
            .centre = (4 / h + 2 * WIND) / h,
            .upwind = -(1 / h + WIND) / h,
            .downwind = -1 / (h * h)};
  g.obstacle = allocate(g.size, sizeof(double));
  g.inverse_pivots = allocate(g.size, sizeof(double));
  for (int64_t k = 0; k < g.size; ++k) {
    const int64_t row = k / n, column = k % n;
    const double x = h * (double)(column + 1) - 0.4, y = h * (double)(row + 1) - 0.5;
    g.obstacle[k] = 2 - 20 * (x * x + y * y);
  }

  rsv_operator *F, *by_products;
  check(rsv_operator_from_map(field, -1, &g, NULL, &F));
  check(rsv_operator_with_jacobian_product(F, product, &g, NULL, &by_products));
  rsv_operator *by_entries = with_entries(F, &g);
  run("Jacobian", &g, by_entries, 0);
  run("preconditioner", &g, by_products, 1);

  rsv_operator_destroy(by_entries);
  rsv_operator_destroy(by_products);
  rsv_operator_destroy(F);
  free(g.obstacle);
  free(g.inverse_pivots);
  return 0;
}
