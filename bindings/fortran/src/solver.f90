! Solvers. Variables and couplings count from 1.
module resolvent_solver
  use resolvent_c
  use resolvent_arguments
  use resolvent_handles
  use resolvent_context
  use resolvent_failures
  use resolvent_problem
  use resolvent_systems
  use resolvent_text
  implicit none
  private
  public :: rsv_solver, rsv_solver_create, rsv_monitor_fn

  type, extends(solver_with_systems) :: rsv_solver
  contains
    generic :: assignment(=) => assign
    generic :: set => set_real64, set_real32, set_integer64, set_integer32, set_text
    generic :: get => get_real, get_integer64, get_integer32, get_text
    generic :: get_vector => get_vector64_1, get_vector32_1, get_vector64_2, get_vector32_2, &
                             get_vector64_3, get_vector32_3
    generic :: set_vector => set_vector64, set_vector32
    procedure :: solve, cancel, get_block, set_monitor
    procedure, private :: assign, set_real64, set_real32, set_integer64, set_integer32, set_text
    procedure, private :: set_vector64, set_vector32
    procedure, private :: get_real, get_integer64, get_integer32, get_text
    procedure, private :: get_vector64_1, get_vector32_1, get_vector64_2, get_vector32_2
    procedure, private :: get_vector64_3, get_vector32_3
  end type

  ! `halt` is false on entry.
  abstract interface
    subroutine rsv_monitor_fn(solver, halt, context)
      import
      type(rsv_solver), intent(in) :: solver
      logical, intent(inout) :: halt
      type(rsv_context), intent(inout) :: context
    end subroutine
  end interface

  type, extends(closure) :: monitor_closure
    procedure(rsv_monitor_fn), pointer, nopass :: monitor => null()
  end type

contains

  recursive subroutine rsv_solver_create(out, p, stat, errmsg)
    type(rsv_solver), intent(inout) :: out
    type(rsv_problem), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%dtype = dtype_of(p)
    args%status = c_rsv_solver_create(pointer_of(p), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(rsv_solver), intent(inout) :: self
    type(rsv_solver), intent(in) :: other
    call share(self, other)
  end subroutine

  recursive subroutine solve(self, outcome, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    integer, intent(inout) :: outcome
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(c_ptr) :: pointer
    integer(c_int32_t) :: ended
    ended = 0
    pointer = pointer_of(self)
    args%status = c_rsv_solver_solve(pointer, ended)
    if (args%status /= RSV_ERROR_BUSY) &
      call claim_failure(transfer(pointer, 0_c_intptr_t), args%status, args%message)
    if (args%ok()) outcome = ended
    call args%finish(stat, errmsg)
  end subroutine

  subroutine cancel(self, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(c_rsv_solver_cancel(pointer_of(self)), stat, errmsg)
  end subroutine

  subroutine set_real64(self, name, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(c_rsv_solver_set_real(pointer_of(self), trim(name)//c_null_char, value), &
                stat, errmsg)
  end subroutine

  subroutine set_real32(self, name, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    character(*), intent(in) :: name
    real(c_float), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_real64(self, name, real(value, c_double), stat, errmsg)
  end subroutine

  subroutine set_integer64(self, name, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    character(*), intent(in) :: name
    integer(c_int64_t), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(c_rsv_solver_set_integer(pointer_of(self), trim(name)//c_null_char, value), &
                stat, errmsg)
  end subroutine

  subroutine set_integer32(self, name, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    character(*), intent(in) :: name
    integer(c_int32_t), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_integer64(self, name, int(value, c_int64_t), stat, errmsg)
  end subroutine

  subroutine set_text(self, name, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    character(*), intent(in) :: name
    character(*), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(c_rsv_solver_set_text(pointer_of(self), trim(name)//c_null_char, &
                                      trim(value)//c_null_char), stat, errmsg)
  end subroutine

  recursive subroutine get_real(self, name, value, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    character(*), intent(in) :: name
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: status
    status = c_rsv_solver_get_real(pointer_of(self), trim(name)//c_null_char, value)
    if (status == RSV_OK .and. index(name, 'lagging_') == 1) value = value + 1
    call report(status, stat, errmsg)
  end subroutine

  recursive subroutine get_integer64(self, name, value, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    character(*), intent(in) :: name
    integer(c_int64_t), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report(read_integer(self, name, value), stat, errmsg)
  end subroutine

  ! The fields that are indices count from 1.
  recursive integer(c_int32_t) function read_integer(self, name, value) result(status)
    class(rsv_solver), intent(in) :: self
    character(*), intent(in) :: name
    integer(c_int64_t), intent(inout) :: value
    status = c_rsv_solver_get_integer(pointer_of(self), trim(name)//c_null_char, value)
    if (status == RSV_OK .and. index(name, 'lagging_') == 1) value = value + 1
  end function

  recursive subroutine get_integer32(self, name, value, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    character(*), intent(in) :: name
    integer(c_int32_t), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    integer(c_int64_t) :: wide
    wide = 0
    args%status = read_integer(self, name, wide)
    call args%require(abs(wide) <= huge(value), trim(name)//' needs an integer(int64)')
    if (args%ok()) value = int(wide, c_int32_t)
    call args%finish(stat, errmsg)
  end subroutine

  subroutine get_text(self, name, value, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    character(*), intent(in) :: name
    character(:), allocatable, intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%status = c_rsv_solver_get_text(pointer_of(self), trim(name)//c_null_char, args%made)
    if (args%ok()) call read_text(args%made, value)
    call args%finish(stat, errmsg)
  end subroutine

  recursive subroutine get_block(self, name, index, value, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(in) :: index
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call report_renumbered(c_rsv_solver_get_block_real(pointer_of(self), trim(name)//c_null_char, &
                                                       index - 1_c_int64_t, value), stat, errmsg)
  end subroutine

  subroutine set_vector64(self, which, index, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    integer, intent(in) :: which, index
    real(c_double), intent(in), target :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%renumbered = .true.
    call args%take64(1, value, dtype_of(self))
    if (args%ok()) args%status = c_rsv_solver_set_vector( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, args%vector(1))
    call args%finish(stat, errmsg)
  end subroutine

  subroutine set_vector32(self, which, index, value, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    integer, intent(in) :: which, index
    real(c_float), intent(in), target :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%renumbered = .true.
    call args%take32(1, value, dtype_of(self))
    if (args%ok()) args%status = c_rsv_solver_set_vector( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, args%vector(1))
    call args%finish(stat, errmsg)
  end subroutine

  recursive subroutine get_flat64(self, which, index, count, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    integer(c_int64_t), intent(in) :: count
    real(c_double), intent(inout), target :: out(count)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%renumbered = .true.
    call args%take64(1, out)
    if (args%ok()) args%status = c_rsv_solver_get_vector( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, args%vector(1))
    call args%store(1, out)
    call args%finish(stat, errmsg)
  end subroutine

  recursive subroutine get_flat32(self, which, index, count, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    integer(c_int64_t), intent(in) :: count
    real(c_float), intent(inout), target :: out(count)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%renumbered = .true.
    call args%take32(1, out)
    if (args%ok()) args%status = c_rsv_solver_get_vector( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, args%vector(1))
    call args%store(1, out)
    call args%finish(stat, errmsg)
  end subroutine

  recursive subroutine get_vector64_1(self, which, index, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    real(c_double), intent(inout), target :: out(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call get_flat64(self, which, index, size(out, kind=c_int64_t), out, stat, errmsg)
  end subroutine

  recursive subroutine get_vector32_1(self, which, index, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    real(c_float), intent(inout), target :: out(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call get_flat32(self, which, index, size(out, kind=c_int64_t), out, stat, errmsg)
  end subroutine

  recursive subroutine get_vector64_2(self, which, index, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    real(c_double), intent(inout), target :: out(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call get_flat64(self, which, index, size(out, kind=c_int64_t), out, stat, errmsg)
  end subroutine

  recursive subroutine get_vector32_2(self, which, index, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    real(c_float), intent(inout), target :: out(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call get_flat32(self, which, index, size(out, kind=c_int64_t), out, stat, errmsg)
  end subroutine

  recursive subroutine get_vector64_3(self, which, index, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    real(c_double), intent(inout), target :: out(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call get_flat64(self, which, index, size(out, kind=c_int64_t), out, stat, errmsg)
  end subroutine

  recursive subroutine get_vector32_3(self, which, index, out, stat, errmsg)
    class(rsv_solver), intent(in) :: self
    integer, intent(in) :: which, index
    real(c_float), intent(inout), target :: out(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call get_flat32(self, which, index, size(out, kind=c_int64_t), out, stat, errmsg)
  end subroutine

  subroutine set_monitor(self, f, user, stat, errmsg)
    class(rsv_solver), intent(inout) :: self
    procedure(rsv_monitor_fn), optional :: f
    class(*), target, optional :: user
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(monitor_closure) :: procedures
    type(c_funptr) :: trampoline
    trampoline = c_null_funptr
    if (present(f)) then
      procedures%monitor => f
      trampoline = c_funloc(call_monitor)
    end if
    procedures%solver = self%c_handle()
    call report(c_rsv_solver_set_monitor(pointer_of(self), trampoline, enclose(procedures, user), &
                                         c_funloc(release_closure)), stat, errmsg)
  end subroutine

  recursive integer(c_int32_t) function call_monitor(user, pointer) bind(c, name='')
    type(c_ptr), value :: user, pointer
    class(closure), pointer :: f
    type(rsv_context) :: context
    type(rsv_solver) :: solver
    logical :: halt
    halt = .false.
    call borrow(solver, pointer)
    call open_closure(user, f, context)
    select type (f)
    type is (monitor_closure)
      call f%monitor(solver, halt, context)
    end select
    call_monitor = result_of(f, context)
    if (halt) call_monitor = 1
    call revoke(solver)
  end function

end module
