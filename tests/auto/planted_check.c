/* Judges answers to planted problems, in extended precision. What is allowed comes from the planted
 * solution, and never from the answer. */
#include <string.h>

#include "auto/planted.h"

typedef long double Wide;

typedef struct {
  Wide value, terms;
} Sum;

static void add_line(Sum *sum, const Matrix *M, int transposed, int64_t line, const double *x) {
  for (int64_t l = 0; M->present && l < (transposed ? M->rows : M->cols); ++l) {
    const Wide term = (Wide)M->entries[transposed ? l * M->cols + line : line * M->cols + l] * x[l];
    sum->value += term;
    sum->terms += fabsl(term);
  }
}

/* (Σ L x)_j, and (Σ Lᵀ v)_j. */
static Sum row_of(const Planted *p, const Answer *at, int64_t k, int64_t j) {
  Sum sum = {0};
  for (int64_t i = 0; i < p->variables; ++i) add_line(&sum, &p->L[k][i], 0, j, at->x[i]);
  return sum;
}

static Sum column_of(const Planted *p, const Answer *at, int64_t i, int64_t j) {
  Sum sum = {0};
  for (int64_t k = 0; k < p->couplings; ++k) add_line(&sum, &p->L[k][i], 1, j, at->v[k]);
  return sum;
}

static Answer planted_answer(const Planted *p) {
  Answer answer = {0};
  for (int b = 0; b < MAX_BLOCKS; ++b) {
    for (int j = 0; j < MAX_ENTRIES; ++j) {
      answer.x[b][j] = p->A[b].point[j];
      answer.v[b][j] = p->B[b].slope[j];
    }
  }
  return answer;
}

/* Without the boxes. */
static Wide value_of(const Separable *f, int64_t j, Wide t) {
  if (f->shape == ABSOLUTE) return f->weight[j] * fabsl(t);
  return f->shape == SQUARE ? f->weight[j] * (t - f->lower[j]) * (t - f->lower[j]) / 2 : 0;
}

static Wide objective(const Planted *p, const Answer *at) {
  Wide total = 0;
  for (int64_t i = 0; i < p->variables; ++i) {
    for (int64_t j = 0; j < p->A[i].size; ++j) {
      const Wide x = at->x[i][j], rate = p->C[i].rate[j], t = rate * (x - p->A[i].point[j]);
      Sum curved = {0};
      add_line(&curved, &p->C[i].M, 0, j, at->x[i]);
      total += value_of(&p->A[i], j, x) + (curved.value / 2 - p->A[i].shift[j]) * x;
      if (rate != 0) total += (expm1l(t) - t) / fabsl(rate);
    }
  }
  for (int64_t k = 0; k < p->couplings; ++k) {
    for (int64_t j = 0; j < p->B[k].size; ++j) {
      total += value_of(&p->B[k], j, row_of(p, at, k, j).value - p->B[k].shift[j]);
    }
  }
  return total;
}

static Wide outside(const Separable *f, int64_t j, Wide t) {
  return f->shape == BOX ? fmaxl(fmaxl(f->lower[j] - t, t - f->upper[j]), 0) : 0;
}

/* |point − prox(point + slope)| */
static Wide off_graph(const Separable *f, int64_t j, Wide point, Wide slope) {
  const Wide weight = f->weight[j];
  if (f->shape == BOX) return fabsl(fminl(fmaxl(slope, f->lower[j] - point), f->upper[j] - point));
  if (f->shape == ABSOLUTE) return fabsl(slope - fminl(fmaxl(point + slope, -weight), weight));
  return fabsl(f->shape == SQUARE ? (slope - weight * (point - f->lower[j])) / (1 + weight)
                                  : slope);
}

static Wide worse(Wide a, Wide b) { return isnan(b) ? INFINITY : fmaxl(a, b); }

static double pair_error(const Planted *p, const Answer *answer) {
  const Answer best = planted_answer(p);
  Wide worst = 0, residual = 0, largest = 1;
  int minimization = 1;
  for (int64_t i = 0; i < p->variables; ++i) {
    const Separable *A = &p->A[i];
    minimization = minimization && (!p->C[i].M.present || p->C[i].symmetric);
    for (int64_t j = 0; j < A->size; ++j) {
      const Wide x = answer->x[i][j], rate = p->C[i].rate[j];
      Sum force = column_of(p, answer, i, j), planted = column_of(p, &best, i, j);
      add_line(&force, &p->C[i].M, 0, j, answer->x[i]);
      add_line(&planted, &p->C[i].M, 0, j, best.x[i]);
      force.value += copysignl(1, rate) * expm1l(rate * (x - A->point[j]));
      const Wide size = 1 + fabsl(A->point[j]);
      largest = fmaxl(largest, planted.terms + size * (1 + fabsl(rate)));
      worst = worse(worst, outside(A, j, x) / size);
      residual = worse(residual, off_graph(A, j, x, A->shift[j] - force.value));
    }
  }
  for (int64_t k = 0; k < p->couplings; ++k) {
    const Separable *B = &p->B[k];
    for (int64_t j = 0; j < B->size; ++j) {
      const Wide y = row_of(p, answer, k, j).value - B->shift[j];
      const Wide terms = 1 + row_of(p, &best, k, j).terms;
      worst = worse(worst, outside(B, j, y) / terms);
      residual = worse(residual, off_graph(B, j, y, answer->v[k][j]));
      largest = fmaxl(largest, terms);
    }
  }
  if (!minimization) return (double)worse(worst, residual / largest);
  const Wide optimum = objective(p, &best);
  return (double)worse(worst, fabsl(objective(p, answer) - optimum) / fmaxl(1, fabsl(optimum)));
}

/* Multipliers need not be unique or bounded, so the planted ones may vouch for x too. */
double solution_error(const Planted *p, const Answer *answer) {
  Answer vouched = planted_answer(p);
  memcpy(vouched.x, answer->x, sizeof vouched.x);
  return fmin(pair_error(p, answer), pair_error(p, &vouched));
}

static Wide unless_cancelled(Sum sum, double tolerance) {
  return fabsl(sum.value) <= tolerance * sum.terms ? 0 : sum.value;
}

/* The supremum of d t over the domain. */
static Wide support(const Separable *f, int64_t j, Wide d) {
  if (d == 0) return 0;
  return f->shape == BOX ? d * (d > 0 ? f->upper[j] : f->lower[j]) : INFINITY;
}

/* The slope of f far out along d. */
static Wide recession(const Separable *f, int64_t j, Wide d) {
  if (d == 0 || f->shape == ZERO) return 0;
  if (f->shape == ABSOLUTE) return f->weight[j] * fabsl(d);
  return f->shape == BOX && isinf(d > 0 ? f->upper[j] : f->lower[j]) ? 0 : INFINITY;
}

int proves_infeasible(const Planted *p, const Answer *answer, double tolerance) {
  Wide total = 0;
  for (int64_t k = 0; k < p->couplings; ++k) {
    for (int64_t j = 0; j < p->B[k].size; ++j) {
      total += support(&p->B[k], j, answer->v[k][j]) + (Wide)p->B[k].shift[j] * answer->v[k][j];
    }
  }
  for (int64_t i = 0; i < p->variables; ++i) {
    for (int64_t j = 0; j < p->A[i].size; ++j) {
      const Sum column = column_of(p, answer, i, j);
      total += fminl(support(&p->A[i], j, -column.value),
                     support(&p->A[i], j, -unless_cancelled(column, tolerance)));
    }
  }
  return total < 0;
}

int proves_unbounded(const Planted *p, const Answer *answer, double tolerance) {
  Wide total = 0;
  for (int64_t i = 0; i < p->variables; ++i) {
    for (int64_t j = 0; j < p->A[i].size; ++j) {
      const Wide d = answer->x[i][j], rate = p->C[i].rate[j];
      Sum curved = {0};
      add_line(&curved, &p->C[i].M, 0, j, answer->x[i]);
      if (unless_cancelled(curved, tolerance) != 0 || rate * d > 0) return 0;
      total += recession(&p->A[i], j, d) - p->A[i].shift[j] * d + (rate != 0 ? fabsl(d) : 0);
    }
  }
  for (int64_t k = 0; k < p->couplings; ++k) {
    for (int64_t j = 0; j < p->B[k].size; ++j) {
      total += recession(&p->B[k], j, unless_cancelled(row_of(p, answer, k, j), tolerance));
    }
  }
  return total < 0;
}
