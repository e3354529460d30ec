! Problems. Variables and couplings count from 1.
module resolvent_problem
  use resolvent_c
  use resolvent_arguments
  use resolvent_handles
  use resolvent_context
  use resolvent_linear_type
  use resolvent_operator_type
  implicit none
  private
  public :: rsv_problem, rsv_problem_create, rsv_reduce_fn

  type, extends(problem_handle) :: rsv_problem
  contains
    generic :: assignment(=) => assign
    generic :: add_variable => variable64, variable32, variable64_single, variable32_single
    generic :: add_coupling => coupling64, coupling32, coupling64_single, coupling32_single
    generic :: add_term => term64, term32, term64_single, term32_single
    procedure :: link, set_form, set_slot, get_slot, check, set_team, partition
    procedure, private :: assign, variable64, variable32, coupling64, coupling32
    procedure, private :: variable64_single, variable32_single, coupling64_single, coupling32_single
    procedure, private :: term64, term32, term64_single, term32_single
  end type

  abstract interface
    subroutine rsv_reduce_fn(reduction, values, context)
      import
      integer, intent(in) :: reduction
      real(c_double), intent(inout) :: values(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
  end interface

  type, extends(closure) :: reduce_closure
    procedure(rsv_reduce_fn), pointer, nopass :: reduce => null()
  end type

contains

  subroutine rsv_problem_create(out, dtype, stat, errmsg)
    type(rsv_problem), intent(inout) :: out
    integer, intent(in), optional :: dtype
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%dtype = or_float64(dtype)
    args%status = c_rsv_problem_create(args%dtype, args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(rsv_problem), intent(inout) :: self
    type(rsv_problem), intent(in) :: other
    call share(self, other)
  end subroutine

  subroutine variable64(self, size, A, C, z, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int64_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: A, C
    real(c_double), intent(in), target, optional :: z(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    integer(c_int64_t) :: added
    added = 0
    call args%take64(1, z, dtype_of(self))
    if (args%ok()) args%status = c_rsv_problem_add_variable( &
      pointer_of(self), size, pointer_of(A), pointer_of(C), args%vector(1), added)
    if (args%ok() .and. present(index)) index = int(added) + 1
    call args%finish(stat, errmsg)
  end subroutine

  subroutine variable32(self, size, A, C, z, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int32_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: A, C
    real(c_double), intent(in), target, optional :: z(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call variable64(self, int(size, c_int64_t), A, C, z, index, stat, errmsg)
  end subroutine

  subroutine variable64_single(self, size, A, C, z, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int64_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: A, C
    real(c_float), intent(in) :: z(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call variable64(self, size, A, C, real(z, c_double), index, stat, errmsg)
  end subroutine

  subroutine variable32_single(self, size, A, C, z, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int32_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: A, C
    real(c_float), intent(in) :: z(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call variable32(self, size, A, C, real(z, c_double), index, stat, errmsg)
  end subroutine

  subroutine coupling64(self, size, B, D, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int64_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: B, D
    real(c_double), intent(in), target, optional :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    integer(c_int64_t) :: added
    added = 0
    call args%take64(1, r, dtype_of(self))
    if (args%ok()) args%status = c_rsv_problem_add_coupling( &
      pointer_of(self), size, pointer_of(B), pointer_of(D), args%vector(1), added)
    if (args%ok() .and. present(index)) index = int(added) + 1
    call args%finish(stat, errmsg)
  end subroutine

  subroutine coupling32(self, size, B, D, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int32_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: B, D
    real(c_double), intent(in), target, optional :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call coupling64(self, int(size, c_int64_t), B, D, r, index, stat, errmsg)
  end subroutine

  subroutine coupling64_single(self, size, B, D, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int64_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: B, D
    real(c_float), intent(in) :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call coupling64(self, size, B, D, real(r, c_double), index, stat, errmsg)
  end subroutine

  subroutine coupling32_single(self, size, B, D, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int32_t), intent(in) :: size
    type(rsv_operator), intent(in), optional :: B, D
    real(c_float), intent(in) :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call coupling32(self, size, B, D, real(r, c_double), index, stat, errmsg)
  end subroutine

  subroutine term64(self, size, op, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int64_t), intent(in) :: size
    type(rsv_operator), intent(in) :: op
    real(c_double), intent(in), target, optional :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    integer(c_int64_t) :: added
    added = 0
    call args%take64(1, r, dtype_of(self))
    if (args%ok()) args%status = c_rsv_problem_add_term( &
      pointer_of(self), size, pointer_of(op), args%vector(1), added)
    if (args%ok() .and. present(index)) index = int(added) + 1
    call args%finish(stat, errmsg)
  end subroutine

  subroutine term32(self, size, op, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int32_t), intent(in) :: size
    type(rsv_operator), intent(in) :: op
    real(c_double), intent(in), target, optional :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call term64(self, int(size, c_int64_t), op, r, index, stat, errmsg)
  end subroutine

  subroutine term64_single(self, size, op, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int64_t), intent(in) :: size
    type(rsv_operator), intent(in) :: op
    real(c_float), intent(in) :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call term64(self, size, op, real(r, c_double), index, stat, errmsg)
  end subroutine

  subroutine term32_single(self, size, op, r, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer(c_int32_t), intent(in) :: size
    type(rsv_operator), intent(in) :: op
    real(c_float), intent(in) :: r(:)
    integer, intent(inout), optional :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call term32(self, size, op, real(r, c_double), index, stat, errmsg)
  end subroutine

  subroutine link(self, coupling, variable, L, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer, intent(in) :: coupling, variable
    type(rsv_linear), intent(in) :: L
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report_renumbered(c_rsv_problem_link(pointer_of(self), coupling - 1_c_int64_t, &
                                              variable - 1_c_int64_t, pointer_of(L)), stat, errmsg)
  end subroutine

  subroutine set_form(self, coupling, form, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer, intent(in) :: coupling, form
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report_renumbered(c_rsv_problem_set_form(pointer_of(self), coupling - 1_c_int64_t, &
                                                  int(form, c_int32_t)), stat, errmsg)
  end subroutine

  subroutine set_slot(self, coupling, slot, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer, intent(in) :: coupling, slot
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report_renumbered(c_rsv_problem_set_slot(pointer_of(self), coupling - 1_c_int64_t, &
                                                  int(slot, c_int32_t)), stat, errmsg)
  end subroutine

  subroutine get_slot(self, coupling, slot, stat, errmsg)
    class(rsv_problem), intent(in) :: self
    integer, intent(in) :: coupling
    integer(c_int32_t), intent(inout) :: slot
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report_renumbered(c_rsv_problem_get_slot(pointer_of(self), coupling - 1_c_int64_t, slot), &
                           stat, errmsg)
  end subroutine

  recursive subroutine check(self, stat, errmsg)
    class(rsv_problem), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(c_rsv_problem_check(pointer_of(self)), stat, errmsg)
  end subroutine

  ! `rank` counts from 0, as in MPI.
  subroutine set_team(self, rank, ranks, f, user, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer, intent(in) :: rank, ranks
    procedure(rsv_reduce_fn) :: f
    class(*), target, optional :: user
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(reduce_closure) :: procedures
    procedures%reduce => f
    call report(c_rsv_problem_set_team( &
      pointer_of(self), int(rank, c_int64_t), int(ranks, c_int64_t), c_funloc(call_reduce), &
      enclose(procedures, user), c_funloc(release_closure)), stat, errmsg)
  end subroutine

  subroutine partition(self, kind, index, stat, errmsg)
    class(rsv_problem), intent(inout) :: self
    integer, intent(in) :: kind, index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report_renumbered(c_rsv_problem_partition(pointer_of(self), int(kind, c_int32_t), &
                                                   index - 1_c_int64_t), stat, errmsg)
  end subroutine

  recursive integer(c_int32_t) function call_reduce(user, reduction, count, values) bind(c, name='')
    type(c_ptr), value :: user
    integer(c_int32_t), value :: reduction
    integer(c_int64_t), value :: count
    real(c_double), intent(inout) :: values(count)
    class(closure), pointer :: f
    type(rsv_context) :: context
    call open_closure(user, f, context)
    select type (f)
    type is (reduce_closure)
      call f%reduce(int(reduction), values, context)
    end select
    call_reduce = result_of(f, context)
  end function

end module
