/* Operators with a sparse matrix that is large enough to stay so. */
#include "cases.h"

enum { SIDE = 70 };

/* Row i has below · x[i] + above · x[i + 1] + far · x[i + 7], with columns taken cyclically. */
static rsv_linear *banded(Fixture *f, int64_t rows, double below, double above, double far) {
  int64_t start[2 * SIDE + 1], columns[6 * SIDE];
  double values[6 * SIDE];
  for (int64_t i = 0; i <= rows; ++i) start[i] = 3 * i;
  for (int64_t k = 0; k < 3 * rows; ++k) {
    columns[k] = (k / 3 + (k % 3 == 2 ? 7 : k % 3)) % SIDE;
    values[k] = k % 3 == 0 ? below : k % 3 == 1 ? above : far;
  }
  rsv_linear *L = NULL;
  assert_ok(rsv_linear_csr(rows, SIDE, start, columns, fixture_vector(f, 3 * rows, values), &L));
  return fixture_keep_linear(f, L);
}

/* It is singular if the variant is 0. */
static rsv_linear *square(Fixture *f) { return banded(f, SIDE, 1 + f->variant, -0.75, -0.25); }

static rsv_operator *quadratic(Fixture *f) {
  rsv_linear *G = square(f), *adjoint = NULL, *Q = NULL;
  assert_ok(rsv_linear_adjoint(G, &adjoint));
  assert_ok(rsv_linear_compose(fixture_keep_linear(f, adjoint), G, &Q));
  RETURN_OPERATOR(rsv_operator_quadratic, fixture_keep_linear(f, Q),
                  fixture_uniform(f, SIDE, -1, 1));
}

static rsv_operator *least_squares(Fixture *f) {
  const rsv_linear *M = banded(f, f->variant, 2, -0.75, 0.5);
  RETURN_OPERATOR(rsv_operator_least_squares, 0.7, M, fixture_uniform(f, f->variant, -1, 1));
}

static rsv_operator *affine_map(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_affine_map, square(f), fixture_uniform(f, SIDE, -1, 1));
}

static rsv_operator *affine_set(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_affine_set, banded(f, 60, 2, -0.75, 0.5),
                  fixture_uniform(f, 60, -1, 1));
}

static rsv_operator *dependent_rows(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_affine_set, banded(f, 90, 1, -0.75, -0.25), NULL);
}

static rsv_operator *graph(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_graph, banded(f, f->size - SIDE, 2, -0.75, 0.5));
}

/* Along a null space, the factors of Id + γM lose the identity to rounding as γ grows. */
CASES(sparse, {"sparse quadratic", quadratic, SIDE, 1, .looseness = 4},
      {"sparse quadratic, singular", quadratic, SIDE, 0, .step_limit = 1e6},
      {"sparse least squares, tall", least_squares, SIDE, 90, .looseness = 4},
      {"sparse least squares, wide", least_squares, SIDE, 60, .looseness = 100},
      {"sparse affine map", affine_map, SIDE, 1, .looseness = 4},
      {"sparse affine map, singular", affine_map, SIDE, 0, .step_limit = 1e6},
      {"sparse affine set", affine_set, SIDE, .looseness = 4},
      {"sparse affine set, dependent rows", dependent_rows, SIDE, .looseness = 4},
      {"sparse graph, wide", graph, SIDE + 60, .looseness = 4},
      {"sparse graph, tall", graph, SIDE + 90, .looseness = 4})
