/* Random models on one matrix: minimize f(x) − ⟨z, x⟩ + g(M x − r). They are drawn and judged in
 * units in which everything is of order 1, and given to the solver in others. */
#ifndef TESTS_MODELS_H
#define TESTS_MODELS_H

#include "support/solving.h"

typedef enum { F_L1, F_L1_CALLBACK, F_BOX, F_PAIRS, F_SIMPLEX, F_ZERO, F_NONNEGATIVE } model_f;

/* The last three are the variable's C. G_MONOTONE makes it x ↦ (M − Mᵀ + I / 4) x, with no g. */
typedef enum {
  G_SQUARES,
  G_LOGISTIC,
  G_HINGE,
  G_MAXIMUM,
  G_EQUALITY,
  G_LEAST_SQUARES,
  G_QUADRATIC,
  G_MONOTONE
} model_g;

typedef struct {
  model_f f;
  model_g g;
  int64_t rows, cols; /* multiples of 4 */
  uint64_t seed;
  bool column_major, sparse;
  bool quartered;      /* two variables and two couplings, each with its own f or g */
  bool hidden_link;    /* the last link is made of callbacks */
  bool contradictory;  /* the last row repeats the first, with another r */
  double tilt;         /* the size of z */
  double decay;        /* the powers of ten over which the rows shrink */
  double column_range; /* each entry of x has its own unit, within so many powers of ten */
  /* The solver sees x, M x − r and the objective times ten to these powers. */
  double variable[2], coupling[2], objective;

  /* Set by model_solver, and destroyed by destroy_made. */
  double *M, *r, *z, *unit;
  double weight;
  int64_t calls, failing_call; /* of F_L1_CALLBACK */
} model;

/* Zeros, until destroy_made. */
double *doubles(int64_t size);

/* The larger of `error` and |miss|. Unlike fmax, it keeps a NaN. */
double worse(double error, double miss);

/* `m` must outlive the solver. */
rsv_solver *model_solver(model *m);

/* The largest entry of the optimality conditions' natural residual. */
double model_error(const model *m, const rsv_solver *s);

const char *path_of(const rsv_solver *s);

/* `count` iterations give the same bits in one call, in several, with a monitor and on threads. */
void assert_reproducible(model m, int64_t count);

#endif
