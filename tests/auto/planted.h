/* Small random problems with a planted solution, or a planted reason to have none. They are drawn
 * and judged in units in which nearly everything is of order 1, and given to the solver in others.
 */
#ifndef TESTS_PLANTED_H
#define TESTS_PLANTED_H

#include "support/support.h"

enum { MAX_BLOCKS = 5, MAX_ENTRIES = 7 };

typedef enum { SOLVABLE, INFEASIBLE, UNBOUNDED } Truth;
typedef enum { ZERO, BOX, ABSOLUTE, SQUARE } Shape;

/* What users' problems have and tidy ones lack. Each strikes single entries. */
enum {
  FAR_BOUNDS = 1, /* and loose rows */
  PROHIBITIVE_COSTS = 2,
  MIXED_UNITS = 4,
  CONSTANT_PARTS = 8,
  NOISE_FOR_ZEROS = 16,
  TINY_MASSES = 32,
  GROWTH = 64,
  STEEP_MAPS = 128,
  HARDSHIPS = 8 /* their number */
};

/* A separable function. BOX: lower ≤ t ≤ upper. ABSOLUTE: weight |t|. SQUARE: weight/2 (t −
 * lower)². The solution has slope ∈ ∂f(point). */
typedef struct {
  Shape shape;
  int64_t size;
  double weight[MAX_ENTRIES], lower[MAX_ENTRIES], upper[MAX_ENTRIES];
  double shift[MAX_ENTRIES]; /* z or r */
  double point[MAX_ENTRIES], slope[MAX_ENTRIES];
  double unit[MAX_ENTRIES]; /* the solver sees it times the entry */
  int by_callback;
} Separable;

typedef struct {
  int present, by_callback;
  int64_t rows, cols;
  double entries[MAX_ENTRIES * MAX_ENTRIES]; /* row-major */
} Matrix;

/* M x, and in each entry with a rate k also sign(k) (exp(k (x − point)) − 1). */
typedef struct {
  Matrix M;
  int symmetric, constant_known, steep;
  double rate[MAX_ENTRIES];
} Forward;

typedef struct {
  Truth truth;
  int32_t dtype;
  int64_t variables, couplings;
  Separable A[MAX_BLOCKS], B[MAX_BLOCKS];
  Forward C[MAX_BLOCKS];
  Matrix L[MAX_BLOCKS][MAX_BLOCKS];
} Planted;

/* Further factors on whole blocks, and on the objective. */
typedef struct {
  double variable[MAX_BLOCKS], coupling[MAX_BLOCKS], objective;
} Units;

/* In the problem's own units. Without a solution, x or v is the ray. */
typedef struct {
  int32_t outcome; /* or the status of a solve that failed */
  int64_t iterations;
  int64_t strays; /* evaluations of a forward callback outside its variable's box */
  double x[MAX_BLOCKS][MAX_ENTRIES], v[MAX_BLOCKS][MAX_ENTRIES];
} Answer;

Planted draw_planted(uint64_t seed, Truth truth, unsigned hardships, int32_t dtype);
/* On a solvable problem whose shifts are still to be planted. */
void add_hardships(uint64_t *state, Planted *p, unsigned hardships);
int chance(uint64_t *state, double probability);

Units plain_units(void);
Answer solve_planted(const Planted *original, const Units *units, const char *method,
                     int64_t max_iterations);

double separable_prox(const Separable *f, int64_t j, double gamma, double t);
/* y += M x, or Mᵀ x */
void add_product(const Matrix *M, int transposed, const double *x, double *y);

/* The largest error of a row over its terms at the planted solution, and of the objective over the
 * optimum. In a problem that is no minimization, the natural residual stands for the objective. */
double solution_error(const Planted *p, const Answer *answer);
/* Farkas's lemma, where a sum counts as zero if it is below `tolerance` times its terms. */
int proves_infeasible(const Planted *p, const Answer *answer, double tolerance);
int proves_unbounded(const Planted *p, const Answer *answer, double tolerance);

#endif
