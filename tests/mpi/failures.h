/* A failed allocation on the last rank, which all ranks must agree on. */
#ifndef TESTS_MPI_FAILURES_H
#define TESTS_MPI_FAILURES_H

#include "faults/allocator.h"
#include "problems.h"

static inline void plan_failure(int64_t n, failure how) { fail_allocation(LAST ? n : 0, how); }

/* Whether the failure came. A call may get by without the memory, but then on all ranks. */
static inline bool met_failure(rsv_status status) {
  int failed = allocation_failed();
  fail_allocation(0, FAIL_ONE);
  if (status != RSV_OK) assert_error(status, RSV_ERROR_MEMORY, "out of memory");
  assert_same_on_all_ranks(status);
  MPI_Bcast(&failed, 1, MPI_INT, ranks - 1, MPI_COMM_WORLD);
  return failed;
}

#endif
