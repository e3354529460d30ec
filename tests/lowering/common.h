/* What the suites of the lowering share. */
#ifndef TESTS_LOWERING_COMMON_H
#define TESTS_LOWERING_COMMON_H

#include "support/solving.h"

/* Defines a test whose body runs under "auto", in float64 and then in float32. */
#define IN_BOTH_PRECISIONS(name)   \
  static void name##_body(void);   \
  static void name(void **state) { \
    (void)state;                   \
    test_method = "auto";          \
    name##_body();                 \
    test_dtype = RSV_FLOAT32;      \
    name##_body();                 \
  }                                \
  static void name##_body(void)

/* What two solutions from solved() may differ by, at a scale of 1. */
double slack(void);

/* A solver that has converged to a tight tolerance. */
rsv_solver *solved(const rsv_problem *p);

int64_t add_variable(rsv_problem *p, int64_t size, const rsv_operator *A);
/* Each adds op(L x − r) for one variable x: as a coupling, or as a term without a slot. */
int64_t add_coupling(rsv_problem *p, const rsv_operator *op, const rsv_linear *L, int64_t variable,
                     const rsv_vector *r);
int64_t add_term(rsv_problem *p, const rsv_operator *op, const rsv_linear *L, int64_t variable,
                 const rsv_vector *r);

int64_t trait_of(const rsv_linear *L, const char *name);
rsv_linear *random_dense(uint64_t *seed, int64_t rows, int64_t cols, bool by_columns);
rsv_linear *random_sparse(uint64_t *seed, int64_t rows, int64_t cols, int64_t entries);

void assert_close(const rsv_vector *a, const rsv_vector *b, int64_t size, double tolerance);
/* For every variable, or every coupling. */
void assert_same_vectors(const rsv_solver *a, const rsv_solver *b, int32_t which, double tolerance);

#endif
