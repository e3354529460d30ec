/* Gives a planted problem to the solver, in other units. */
#include "auto/planted.h"

Units plain_units(void) {
  Units units = {.objective = 1};
  for (int b = 0; b < MAX_BLOCKS; ++b) units.variable[b] = units.coupling[b] = 1;
  return units;
}

/* objective · f(t / unit), where the block's factor joins the entries' units. */
static void rescale_function(Separable *f, double factor, double objective, int is_coupling) {
  for (int64_t j = 0; j < f->size; ++j) {
    const double unit = f->unit[j] *= factor;
    f->weight[j] *= objective / (f->shape == SQUARE ? unit * unit : unit);
    f->lower[j] *= unit;
    f->upper[j] *= unit;
    f->point[j] *= unit;
    f->shift[j] *= is_coupling ? unit : objective / unit;
  }
}

static Planted rescaled(Planted p, const Units *units) {
  const double c = units->objective;
  for (int64_t k = 0; k < p.couplings; ++k) rescale_function(&p.B[k], units->coupling[k], c, 1);
  for (int64_t i = 0; i < p.variables; ++i) {
    rescale_function(&p.A[i], units->variable[i], c, 0);
    const int64_t n = p.A[i].size;
    const double *unit = p.A[i].unit;
    for (int64_t at = 0; at < n * n; ++at)
      p.C[i].M.entries[at] *= c / (unit[at / n] * unit[at % n]);
    for (int64_t k = 0; k < p.couplings; ++k) {
      for (int64_t at = 0; at < p.B[k].size * n; ++at) {
        p.L[k][i].entries[at] *= p.B[k].unit[at / n] / unit[at % n];
      }
    }
  }
  return p;
}

static int32_t prox(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  for (int64_t j = 0; j < rsv_vector_size(in); ++j) {
    vector_set(out, j, separable_prox(user, j, gamma, vector_get(in, j)));
  }
  return 0;
}

static int32_t multiply(const Matrix *M, int transposed, const rsv_vector *in, rsv_vector *out) {
  double x[MAX_ENTRIES] = {0}, y[MAX_ENTRIES] = {0};
  for (int64_t j = 0; j < rsv_vector_size(in); ++j) x[j] = vector_get(in, j);
  add_product(M, transposed, x, y);
  for (int64_t j = 0; j < rsv_vector_size(out); ++j) vector_set(out, j, y[j]);
  return 0;
}

static int32_t forward(void *user, const rsv_vector *in, rsv_vector *out) {
  return multiply(user, 0, in, out);
}

static int32_t adjoint(void *user, const rsv_vector *in, rsv_vector *out) {
  return multiply(user, 1, in, out);
}

typedef struct {
  Forward *C;
  const Separable *A;
  double objective;
  int64_t *strays;
} Map;

static int32_t evaluate(void *user, const rsv_vector *in, rsv_vector *out) {
  const Map *map = user;
  const Separable *A = map->A;
  multiply(&map->C->M, 0, in, out);
  for (int64_t j = 0; j < A->size; ++j) {
    const double x = vector_get(in, j), rate = map->C->rate[j];
    const double nearest = A->shape == BOX ? separable_prox(A, j, 1, x) : x;
    *map->strays += x != (rsv_vector_dtype(in) == RSV_FLOAT32 ? (float)nearest : nearest);
    if (rate == 0) continue;
    const double steep = copysign(1, rate) * expm1(rate * (x - A->point[j]) / A->unit[j]);
    vector_set(out, j, vector_get(out, j) + map->objective / A->unit[j] * steep);
  }
  return 0;
}

static rsv_operator *make_function(Separable *f) {
  rsv_operator *op = NULL, *centred = NULL;
  rsv_vector *lower = vector_from(RSV_FLOAT64, f->size, f->lower);
  rsv_vector *upper = vector_from(RSV_FLOAT64, f->size, f->upper);
  rsv_vector *weights = vector_from(RSV_FLOAT64, f->size, f->weight);
  rsv_vector *zero = vector_from(RSV_FLOAT64, 1, NULL);
  if (f->by_callback) {
    assert_ok(rsv_operator_from_prox(prox, f, NULL, &op));
  } else if (f->shape == BOX) {
    assert_ok(rsv_operator_box(lower, upper, &op));
  } else if (f->shape == ABSOLUTE) {
    assert_ok(rsv_operator_l1_norm(weights, &op));
  } else if (f->shape == SQUARE && f->unit[0] == f->unit[f->size - 1]) {
    assert_ok(rsv_operator_squared_distance(f->weight[0], lower, &op));
  } else if (f->shape == SQUARE) {
    assert_ok(rsv_operator_elastic_net(zero, weights, &centred));
    assert_ok(rsv_operator_translate(centred, lower, &op));
  }
  rsv_operator_destroy(centred);
  rsv_vector_destroy(lower);
  rsv_vector_destroy(upper);
  rsv_vector_destroy(weights);
  rsv_vector_destroy(zero);
  return op;
}

static rsv_linear *make_linear(Matrix *M, int32_t dtype) {
  rsv_linear *L = NULL;
  rsv_vector *entries = vector_from(dtype, M->rows * M->cols, M->entries);
  assert_ok(M->by_callback
                ? rsv_linear_from_callbacks(M->rows, M->cols, forward, adjoint, -1, M, NULL, &L)
                : rsv_linear_dense(M->rows, M->cols, entries, M->cols, 1, &L));
  rsv_vector_destroy(entries);
  return L;
}

static rsv_operator *make_forward(Map *map, int32_t dtype) {
  Forward *C = map->C;
  if (!C->M.present && !C->steep) return NULL;
  rsv_operator *op = NULL;
  rsv_linear *L = C->steep ? NULL : make_linear(&C->M, dtype);
  double norm = -1;
  if (C->constant_known && !C->steep) assert_ok(rsv_linear_norm(L, dtype, &norm));
  if (C->M.by_callback || C->steep) {
    assert_ok((C->symmetric ? rsv_operator_from_gradient : rsv_operator_from_map)(evaluate, norm,
                                                                                  map, NULL, &op));
  } else {
    assert_ok((C->symmetric ? rsv_operator_quadratic : rsv_operator_affine_map)(L, NULL, &op));
  }
  rsv_linear_destroy(L);
  return op;
}

static void add_block(rsv_problem *problem, int32_t dtype, int is_coupling, Separable *f,
                      rsv_operator *second) {
  rsv_operator *first = make_function(f);
  rsv_vector *shift = vector_from(dtype, f->size, f->shift);
  assert_ok((is_coupling ? rsv_problem_add_coupling : rsv_problem_add_variable)(
      problem, f->size, first, second, shift, NULL));
  rsv_vector_destroy(shift);
  rsv_operator_destroy(first);
  rsv_operator_destroy(second);
}

static void read_answer(const rsv_solver *s, const Planted *p, double objective, Answer *answer) {
  for (int64_t b = 0; b < p->variables + p->couplings; ++b) {
    const int primal = b < p->variables;
    const int64_t index = primal ? b : b - p->variables;
    const Separable *f = primal ? &p->A[index] : &p->B[index];
    const int32_t which = primal
                              ? answer->outcome == RSV_UNBOUNDED ? RSV_PRIMAL_DIRECTION : RSV_PRIMAL
                          : answer->outcome == RSV_INFEASIBLE ? RSV_DUAL_DIRECTION
                                                              : RSV_DUAL;
    rsv_vector *out = vector_from(p->dtype, f->size, NULL);
    assert_ok(rsv_solver_get_vector(s, which, index, out));
    for (int64_t j = 0; j < f->size; ++j) {
      if (primal) answer->x[index][j] = vector_get(out, j) / f->unit[j];
      if (!primal) answer->v[index][j] = vector_get(out, j) * f->unit[j] / objective;
    }
    rsv_vector_destroy(out);
  }
}

Answer solve_planted(const Planted *original, const Units *units, const char *method,
                     int64_t max_iterations) {
  Planted p = rescaled(*original, units);
  Answer answer = {0};
  Map maps[MAX_BLOCKS];
  rsv_problem *problem = NULL;
  assert_ok(rsv_problem_create(p.dtype, &problem));
  for (int64_t i = 0; i < p.variables; ++i) {
    maps[i] = (Map){&p.C[i], &p.A[i], units->objective, &answer.strays};
    add_block(problem, p.dtype, 0, &p.A[i], make_forward(&maps[i], p.dtype));
  }
  for (int64_t k = 0; k < p.couplings; ++k) {
    add_block(problem, p.dtype, 1, &p.B[k], NULL);
    for (int64_t i = 0; i < p.variables; ++i) {
      if (!p.L[k][i].present) continue;
      rsv_linear *L = make_linear(&p.L[k][i], p.dtype);
      assert_ok(rsv_problem_link(problem, k, i, L));
      rsv_linear_destroy(L);
    }
  }
  rsv_solver *s = NULL;
  assert_ok(rsv_solver_create(problem, &s));
  assert_ok(rsv_solver_set_text(s, "method", method));
  assert_ok(rsv_solver_set_integer(s, "max_iterations", max_iterations));
  const rsv_status status = rsv_solver_solve(s, &answer.outcome);
  if (status != RSV_OK) answer.outcome = status;
  assert_ok(rsv_solver_get_integer(s, "iterations", &answer.iterations));
  read_answer(s, &p, units->objective, &answer);
  rsv_solver_destroy(s);
  rsv_problem_destroy(problem);
  return answer;
}
