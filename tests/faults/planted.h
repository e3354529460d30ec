/* A problem made of callbacks, with a planted solution, in a variant for each path of the solver.
 * Each of two variables in [0, 1]ⁿ has a forward map, and a coupling through a scaled rotation of
 * its entries. The callbacks end with finish_callback. */
#ifndef TESTS_FAULTS_PLANTED_H
#define TESTS_FAULTS_PLANTED_H

#include "faults/stubs.h"
#include "support/solving.h"

typedef struct {
  const char *method, *path;
  bool named; /* the path is the only stage */
  bool uncoupled;
  bool smooth;        /* the couplings are built in and smooth; the size must be 4 */
  bool skew;          /* the forward map is no gradient */
  bool unknown;       /* no constant or norm is stated */
  bool threads;       /* the callbacks are declared thread-safe, and two threads are asked for */
  bool values;        /* the solver also watches the gap */
  bool team;          /* of one process */
  bool log;           /* a line for each check */
  bool step_sequence; /* the steps come from a callback */
} variant;

extern const variant variants[];
extern const int variant_count;

/* `size` is a multiple of 4. destroy_made destroys the problem. */
rsv_problem *make_planted(const variant *v, int64_t size);
void configure(rsv_solver *s, const variant *v);

/* The answer and the iterate can be read, and are finite. */
void assert_readable(const rsv_solver *s);
/* The solver has converged along the variant's path to the planted solution. */
void assert_planted(const rsv_solver *s, const variant *v);

#endif
