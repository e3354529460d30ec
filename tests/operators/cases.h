/* The format of the harness's cases. Each file cases_NAME.c in this folder is found by the build,
 * and defines its table with
 *
 *     static rsv_operator *make_thing(Fixture *f) { … }
 *     CASES(NAME, {"thing", make_thing, .size = 12}, …)
 *
 * The harness reads an operator's traits, and checks all that it and its inverse offer. */
#ifndef TESTS_OPERATORS_CASES_H
#define TESTS_OPERATORS_CASES_H

#include "support/support.h"

/* What a case is built from. The harness destroys everything that the functions below return. */
typedef struct {
  int32_t dtype;
  int64_t size;
  int variant;
  uint64_t seed; /* for random_uniform and its kin */
  int kept;
  struct {
    rsv_vector *vector;
    rsv_linear *linear;
    rsv_operator *op;
  } handles[64];
} Fixture;

/* Vectors in the fixture's precision. */
rsv_vector *fixture_vector(Fixture *f, int64_t size, const double *values);
rsv_vector *fixture_scalar(Fixture *f, double value);
rsv_vector *fixture_uniform(Fixture *f, int64_t size, double lower, double upper);
/* A dense map with the given row-major entries, or with random ones if they are NULL. */
rsv_linear *fixture_matrix(Fixture *f, int64_t rows, int64_t cols, const double *entries);
/* Hand over a part that the case was built from, and return it. */
rsv_linear *fixture_keep_linear(Fixture *f, rsv_linear *L);
rsv_operator *fixture_keep(Fixture *f, rsv_operator *op);
void fixture_clear(Fixture *f);

#define FIXTURE_LIST(f, ...) \
  fixture_vector(f, COUNT(((double[]){__VA_ARGS__})), (double[]){__VA_ARGS__})

typedef struct {
  const char *name;
  rsv_operator *(*make)(Fixture *f); /* the harness destroys the result; do not also keep it */
  int64_t size;
  int variant;      /* passed on in the fixture */
  double looseness; /* multiplies the tolerances; 0 stands for 1 */
  int strict; /* even at extreme inputs and steps, the proxes land where the value is finite */
  /* For an inner iteration or sparse factors: extreme steps stay between this and its inverse, and
   * their tolerances grow by its square root. 0 is no limit. */
  double step_limit;
} Case;

typedef struct {
  const Case *cases;
  int64_t count;
} CaseTable;

#define CASES(name, ...)                           \
  static const Case name##_list[] = {__VA_ARGS__}; \
  const CaseTable name##_cases = {name##_list, COUNT(name##_list)};

/* The body of a `make` that is one constructor call, without its last argument. */
#define RETURN_OPERATOR(constructor, ...)     \
  rsv_operator *made = NULL;                  \
  assert_ok(constructor(__VA_ARGS__, &made)); \
  return made

#endif
