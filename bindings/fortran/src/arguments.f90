! One call of the library: its arrays as vectors, its status, and how that reaches the caller.
module resolvent_arguments
  use, intrinsic :: iso_fortran_env, only: error_unit
  use resolvent_c
  use resolvent_failures
  use resolvent_handles
  implicit none
  private
  public :: arguments, report, report_renumbered, distance, or_float64, or_one, or_unknown

  type :: arguments
    type(c_ptr) :: vector(3) = c_null_ptr
    type(c_ptr) :: made = c_null_ptr
    integer(c_int32_t) :: dtype = RSV_FLOAT64  ! of `made`
    integer :: status = RSV_OK
    ! Whether the call has indices that were lowered by one.
    logical :: renumbered = .false.
    character(:), allocatable :: message
  contains
    procedure :: ok, require, take64, take32, finish
    generic :: store => store64, store32
    procedure, private :: store64, store32, copy
  end type

contains

  ! Hands a status to the caller as ALLOCATE does: without `stat`, an error stops the program.
  subroutine report(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%status = status
    call args%finish(stat, errmsg)
  end subroutine

  subroutine report_renumbered(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%status = status
    args%renumbered = .true.
    call args%finish(stat, errmsg)
  end subroutine

  ! Bytes from one address to another.
  integer(c_int64_t) function distance(from, to)
    type(c_ptr), intent(in) :: from, to
    distance = transfer(to, 0_c_intptr_t) - transfer(from, 0_c_intptr_t)
  end function

  integer(c_int32_t) function or_float64(dtype)
    integer, intent(in), optional :: dtype
    or_float64 = RSV_FLOAT64
    if (present(dtype)) or_float64 = int(dtype, c_int32_t)
  end function

  integer(c_int64_t) function or_one(count)
    integer, intent(in), optional :: count
    or_one = 1
    if (present(count)) or_one = count
  end function

  real(c_double) function or_unknown(bound)
    real(c_double), intent(in), optional :: bound
    or_unknown = -1
    if (present(bound)) or_unknown = bound
  end function

  logical function ok(self)
    class(arguments), intent(in) :: self
    ok = self%status == RSV_OK
  end function

  subroutine require(self, holds, message)
    class(arguments), intent(inout) :: self
    logical, intent(in) :: holds
    character(*), intent(in) :: message
    if (holds .or. .not. self%ok()) return
    self%status = RSV_ERROR_ARGUMENT
    self%message = message
  end subroutine

  subroutine copy(self, place, values, dtype)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: place
    real(c_double), intent(in) :: values(:)
    integer(c_int32_t), intent(in) :: dtype
    real(c_double), pointer :: doubles(:)
    real(c_float), pointer :: floats(:)
    integer(c_int64_t) :: count
    count = size(values, kind=c_int64_t)
    self%status = c_rsv_vector_create(dtype, count, self%vector(place))
    if (.not. self%ok() .or. count == 0) return
    if (dtype == RSV_FLOAT32) then
      call c_f_pointer(c_rsv_vector_data(self%vector(place)), floats, [count])
      floats = real(values, c_float)
    else
      call c_f_pointer(c_rsv_vector_data(self%vector(place)), doubles, [count])
      doubles = values
    end if
  end subroutine

  ! Makes vector `place` hold `values`, in precision `dtype` if that is given. It is a view if their
  ! layout and precision allow, and stays NULL if they are absent.
  subroutine take64(self, place, values, dtype)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: place
    real(c_double), target, optional :: values(:)
    integer(c_int32_t), intent(in), optional :: dtype
    integer(c_int32_t) :: wanted
    integer(c_int64_t) :: count
    if (.not. present(values) .or. .not. self%ok()) return
    count = size(values, kind=c_int64_t)
    wanted = RSV_FLOAT64
    if (present(dtype)) wanted = dtype
    if (wanted == RSV_FLOAT64 .and. count > 1) then
      if (distance(c_loc(values(1)), c_loc(values(2))) == storage_size(values)/8) then
        self%status = c_rsv_vector_wrap(wanted, count, c_loc(values(1)), self%vector(place))
        return
      end if
    end if
    call self%copy(place, real(values, c_double), wanted)
  end subroutine

  subroutine take32(self, place, values, dtype)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: place
    real(c_float), target, optional :: values(:)
    integer(c_int32_t), intent(in), optional :: dtype
    integer(c_int32_t) :: wanted
    integer(c_int64_t) :: count
    if (.not. present(values) .or. .not. self%ok()) return
    count = size(values, kind=c_int64_t)
    wanted = RSV_FLOAT32
    if (present(dtype)) wanted = dtype
    if (wanted == RSV_FLOAT32 .and. count > 1) then
      if (distance(c_loc(values(1)), c_loc(values(2))) == storage_size(values)/8) then
        self%status = c_rsv_vector_wrap(wanted, count, c_loc(values(1)), self%vector(place))
        return
      end if
    end if
    call self%copy(place, real(values, c_double), wanted)
  end subroutine

  ! Brings back what the library wrote to the vector taken from `values`, unless it is a view.
  subroutine store64(self, place, values)
    class(arguments), intent(in) :: self
    integer, intent(in) :: place
    real(c_double), intent(inout), target :: values(:)
    real(c_double), pointer :: written(:)
    if (.not. self%ok() .or. size(values, kind=c_int64_t) == 0) return
    call c_f_pointer(c_rsv_vector_data(self%vector(place)), written, shape(values, c_int64_t))
    if (distance(c_loc(written(1)), c_loc(values(1))) /= 0) values = written
  end subroutine

  subroutine store32(self, place, values)
    class(arguments), intent(in) :: self
    integer, intent(in) :: place
    real(c_float), intent(inout), target :: values(:)
    real(c_float), pointer :: written(:)
    if (.not. self%ok() .or. size(values, kind=c_int64_t) == 0) return
    call c_f_pointer(c_rsv_vector_data(self%vector(place)), written, shape(values, c_int64_t))
    if (distance(c_loc(written(1)), c_loc(values(1))) /= 0) values = written
  end subroutine

  ! Ends the call. After a success, `out` owns the handle that was made.
  subroutine finish(self, stat, errmsg, out)
    class(arguments), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    class(handle), intent(inout), optional :: out
    integer :: i
    if (.not. self%ok() .and. .not. allocated(self%message)) then
      self%renumbered = self%renumbered .and. self%status == RSV_ERROR_ARGUMENT
      call explain(self%status, self%message)
      if (self%renumbered) self%message = self%message//' (indices here count from 0)'
    end if
    do i = 1, size(self%vector)
      call c_rsv_vector_destroy(self%vector(i))
    end do
    if (present(stat)) stat = self%status
    if (self%ok()) then
      if (present(out)) call adopt(out, self%made, self%dtype)
    else if (present(stat)) then
      if (present(errmsg)) errmsg = self%message
    else
      write (error_unit, '(2a)') 'resolvent: ', self%message
      flush (error_unit)
      error stop 1
    end if
  end subroutine

end module
