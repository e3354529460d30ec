! The enumerators of the C ABI.
! Written by generate.py from the C headers. Do not edit.
module resolvent_constants
  use, intrinsic :: iso_c_binding, only: c_int32_t
  implicit none
  private

  integer(c_int32_t), parameter, public :: RSV_OK = 0
  integer(c_int32_t), parameter, public :: RSV_ERROR_ARGUMENT = -1
  integer(c_int32_t), parameter, public :: RSV_ERROR_MEMORY = -2
  integer(c_int32_t), parameter, public :: RSV_ERROR_CALLBACK = -3
  integer(c_int32_t), parameter, public :: RSV_ERROR_NUMERIC = -4
  integer(c_int32_t), parameter, public :: RSV_ERROR_UNAVAILABLE = -5
  integer(c_int32_t), parameter, public :: RSV_ERROR_BUSY = -6
  integer(c_int32_t), parameter, public :: RSV_ERROR_ASSUMPTION = -7
  integer(c_int32_t), parameter, public :: RSV_ERROR_INTERNAL = -8
  integer(c_int32_t), parameter, public :: RSV_OUTSIDE_DOMAIN = 1330992196
  integer(c_int32_t), parameter, public :: RSV_FLOAT64 = 1
  integer(c_int32_t), parameter, public :: RSV_FLOAT32 = 2
  integer(c_int32_t), parameter, public :: RSV_SPARSE_CSR = 1
  integer(c_int32_t), parameter, public :: RSV_SPARSE_CSC = 2
  integer(c_int32_t), parameter, public :: RSV_SPARSE_TRIPLETS = 3
  integer(c_int32_t), parameter, public :: RSV_STACK_VERTICAL = 1
  integer(c_int32_t), parameter, public :: RSV_STACK_HORIZONTAL = 2
  integer(c_int32_t), parameter, public :: RSV_STACK_DIAGONAL = 3
  integer(c_int32_t), parameter, public :: RSV_FORM_AUTO = 0
  integer(c_int32_t), parameter, public :: RSV_FORM_INVERSE = 1
  integer(c_int32_t), parameter, public :: RSV_FORM_FORWARD = 2
  integer(c_int32_t), parameter, public :: RSV_FORM_RESOLVENT = 3
  integer(c_int32_t), parameter, public :: RSV_SLOT_AUTO = 0
  integer(c_int32_t), parameter, public :: RSV_SLOT_COUPLING = 1
  integer(c_int32_t), parameter, public :: RSV_SLOT_RESOLVENT = 2
  integer(c_int32_t), parameter, public :: RSV_SLOT_FORWARD = 3
  integer(c_int32_t), parameter, public :: RSV_CONVERGED = 1
  integer(c_int32_t), parameter, public :: RSV_ITERATION_LIMIT = 2
  integer(c_int32_t), parameter, public :: RSV_TIME_LIMIT = 3
  integer(c_int32_t), parameter, public :: RSV_STOPPED = 4
  integer(c_int32_t), parameter, public :: RSV_CANCELLED = 5
  integer(c_int32_t), parameter, public :: RSV_INFEASIBLE = 6
  integer(c_int32_t), parameter, public :: RSV_UNBOUNDED = 7
  integer(c_int32_t), parameter, public :: RSV_STALLED = 8
  integer(c_int32_t), parameter, public :: RSV_PRIMAL = 1
  integer(c_int32_t), parameter, public :: RSV_DUAL = 2
  integer(c_int32_t), parameter, public :: RSV_PRIMAL_ITERATE = 3
  integer(c_int32_t), parameter, public :: RSV_DUAL_ITERATE = 4
  integer(c_int32_t), parameter, public :: RSV_SPLIT = 5
  integer(c_int32_t), parameter, public :: RSV_SPLIT_ITERATE = 6
  integer(c_int32_t), parameter, public :: RSV_PRIMAL_SHIFT = 7
  integer(c_int32_t), parameter, public :: RSV_DUAL_SHIFT = 8
  integer(c_int32_t), parameter, public :: RSV_PRIMAL_DIRECTION = 9
  integer(c_int32_t), parameter, public :: RSV_DUAL_DIRECTION = 10
  integer(c_int32_t), parameter, public :: RSV_REDUCE_SUM = 1
  integer(c_int32_t), parameter, public :: RSV_REDUCE_MAX = 2
  integer(c_int32_t), parameter, public :: RSV_VARIABLE = 1
  integer(c_int32_t), parameter, public :: RSV_COUPLING = 2
  integer(c_int32_t), parameter, public :: RSV_BOUNDARY_ZERO = 1
  integer(c_int32_t), parameter, public :: RSV_BOUNDARY_PERIODIC = 2
  integer(c_int32_t), parameter, public :: RSV_BOUNDARY_REPLICATE = 3
  integer(c_int32_t), parameter, public :: RSV_BOUNDARY_SYMMETRIC = 4
end module resolvent_constants
