! The C functions through which the library calls Fortran procedures on vectors.
module resolvent_trampolines
  use resolvent_c
  use resolvent_context
  use resolvent_signatures
  implicit none
  private
  public :: vector_closure, call_resolvent, call_map, call_inexact_resolvent, call_inexact_map
  public :: call_separable_resolvent, call_adjoint, call_value, length

  ! Only one form is set, or a map with its adjoint or its set-up.
  type, extends(closure) :: vector_closure
    procedure(rsv_resolvent_fn64), pointer, nopass :: resolvent64 => null()
    procedure(rsv_resolvent_fn32), pointer, nopass :: resolvent32 => null()
    procedure(rsv_map_fn64), pointer, nopass :: map64 => null()
    procedure(rsv_map_fn32), pointer, nopass :: map32 => null()
    procedure(rsv_inexact_resolvent_fn64), pointer, nopass :: inexact_resolvent64 => null()
    procedure(rsv_inexact_resolvent_fn32), pointer, nopass :: inexact_resolvent32 => null()
    procedure(rsv_inexact_map_fn64), pointer, nopass :: inexact_map64 => null()
    procedure(rsv_inexact_map_fn32), pointer, nopass :: inexact_map32 => null()
    procedure(rsv_separable_resolvent_fn64), pointer, nopass :: separable_resolvent64 => null()
    procedure(rsv_separable_resolvent_fn32), pointer, nopass :: separable_resolvent32 => null()
    procedure(rsv_map_fn64), pointer, nopass :: adjoint64 => null()
    procedure(rsv_map_fn32), pointer, nopass :: adjoint32 => null()
    procedure(rsv_value_fn64), pointer, nopass :: value64 => null()
    procedure(rsv_value_fn32), pointer, nopass :: value32 => null()
    procedure(rsv_jacobian_product_fn64), pointer, nopass :: jacobian_product64 => null()
    procedure(rsv_jacobian_product_fn32), pointer, nopass :: jacobian_product32 => null()
    procedure(rsv_resolvent_derivative_fn64), pointer, nopass :: resolvent_derivative64 => null()
    procedure(rsv_resolvent_derivative_fn32), pointer, nopass :: resolvent_derivative32 => null()
    procedure(rsv_setup_fn64), pointer, nopass :: setup64 => null()
    procedure(rsv_setup_fn32), pointer, nopass :: setup32 => null()
  end type

  real(c_double), parameter :: none = 0

contains

  integer(c_int64_t) function length(vector)
    type(c_ptr), intent(in) :: vector
    length = 0
    if (c_associated(vector)) length = c_rsv_vector_size(vector)
  end function

  recursive subroutine run64(f, adjoint, gamma, accuracy, in, out, value, context, steps)
    type(vector_closure), intent(in) :: f
    logical, intent(in) :: adjoint
    real(c_double), intent(in) :: gamma, accuracy
    type(c_ptr), intent(in) :: in, out
    type(c_ptr), intent(in), optional :: steps
    real(c_double), intent(inout) :: value
    type(rsv_context), intent(inout) :: context
    real(c_double), target :: nothing(0)
    real(c_double), pointer :: x(:), y(:), t(:)
    x => nothing
    y => nothing
    if (length(in) > 0) call c_f_pointer(c_rsv_vector_data(in), x, [length(in)])
    if (length(out) > 0) call c_f_pointer(c_rsv_vector_data(out), y, [length(out)])
    if (adjoint .and. associated(f%adjoint64)) then
      call f%adjoint64(x, y, context)
    else if (associated(f%map64)) then
      call f%map64(x, y, context)
    else if (associated(f%resolvent64)) then
      call f%resolvent64(gamma, x, y, context)
    else if (associated(f%inexact_map64)) then
      call f%inexact_map64(accuracy, x, y, context)
    else if (associated(f%inexact_resolvent64)) then
      call f%inexact_resolvent64(gamma, accuracy, x, y, context)
    else if (associated(f%separable_resolvent64)) then
      t => nothing
      if (length(steps) > 0) call c_f_pointer(c_rsv_vector_data(steps), t, [length(steps)])
      call f%separable_resolvent64(t, x, y, context)
    else if (associated(f%value64)) then
      call f%value64(x, value, context)
    else
      call context%fail(RSV_ERROR_ARGUMENT, 'a callback is needed in real64, but none was given')
    end if
  end subroutine

  recursive subroutine run32(f, adjoint, gamma, accuracy, in, out, value, context, steps)
    type(vector_closure), intent(in) :: f
    logical, intent(in) :: adjoint
    real(c_double), intent(in) :: gamma, accuracy
    type(c_ptr), intent(in) :: in, out
    type(c_ptr), intent(in), optional :: steps
    real(c_double), intent(inout) :: value
    type(rsv_context), intent(inout) :: context
    real(c_float), target :: nothing(0)
    real(c_float), pointer :: x(:), y(:), t(:)
    x => nothing
    y => nothing
    if (length(in) > 0) call c_f_pointer(c_rsv_vector_data(in), x, [length(in)])
    if (length(out) > 0) call c_f_pointer(c_rsv_vector_data(out), y, [length(out)])
    if (adjoint .and. associated(f%adjoint32)) then
      call f%adjoint32(x, y, context)
    else if (associated(f%map32)) then
      call f%map32(x, y, context)
    else if (associated(f%resolvent32)) then
      call f%resolvent32(gamma, x, y, context)
    else if (associated(f%inexact_map32)) then
      call f%inexact_map32(accuracy, x, y, context)
    else if (associated(f%inexact_resolvent32)) then
      call f%inexact_resolvent32(gamma, accuracy, x, y, context)
    else if (associated(f%separable_resolvent32)) then
      t => nothing
      if (length(steps) > 0) call c_f_pointer(c_rsv_vector_data(steps), t, [length(steps)])
      call f%separable_resolvent32(t, x, y, context)
    else if (associated(f%value32)) then
      call f%value32(x, value, context)
    else
      call context%fail(RSV_ERROR_ARGUMENT, 'a callback is needed in real32, but none was given')
    end if
  end subroutine

  recursive integer(c_int32_t) function run(user, adjoint, gamma, accuracy, in, out, value, steps)
    type(c_ptr), intent(in) :: user, in, out
    type(c_ptr), intent(in), optional :: steps
    logical, intent(in) :: adjoint
    real(c_double), intent(in) :: gamma, accuracy
    real(c_double), intent(inout) :: value
    class(closure), pointer :: f
    type(rsv_context) :: context
    call open_closure(user, f, context)
    select type (f)
    type is (vector_closure)
      if (c_rsv_vector_dtype(in) == RSV_FLOAT32) then
        call run32(f, adjoint, gamma, accuracy, in, out, value, context, steps)
      else
        call run64(f, adjoint, gamma, accuracy, in, out, value, context, steps)
      end if
    end select
    run = result_of(f, context)
  end function

  recursive integer(c_int32_t) function call_resolvent(user, gamma, in, out) bind(c, name='')
    type(c_ptr), value :: user, in, out
    real(c_double), value :: gamma
    real(c_double) :: unused
    call_resolvent = run(user, .false., gamma, none, in, out, unused)
  end function

  recursive integer(c_int32_t) function call_map(user, in, out) bind(c, name='')
    type(c_ptr), value :: user, in, out
    real(c_double) :: unused
    call_map = run(user, .false., none, none, in, out, unused)
  end function

  recursive integer(c_int32_t) function call_inexact_resolvent(user, gamma, accuracy, in, out) &
    bind(c, name='')
    type(c_ptr), value :: user, in, out
    real(c_double), value :: gamma, accuracy
    real(c_double) :: unused
    call_inexact_resolvent = run(user, .false., gamma, accuracy, in, out, unused)
  end function

  recursive integer(c_int32_t) function call_inexact_map(user, accuracy, in, out) bind(c, name='')
    type(c_ptr), value :: user, in, out
    real(c_double), value :: accuracy
    real(c_double) :: unused
    call_inexact_map = run(user, .false., none, accuracy, in, out, unused)
  end function

  recursive integer(c_int32_t) function call_separable_resolvent(user, steps, in, out) &
    bind(c, name='')
    type(c_ptr), value :: user, steps, in, out
    real(c_double) :: unused
    call_separable_resolvent = run(user, .false., none, none, in, out, unused, steps)
  end function

  recursive integer(c_int32_t) function call_adjoint(user, in, out) bind(c, name='')
    type(c_ptr), value :: user, in, out
    real(c_double) :: unused
    call_adjoint = run(user, .true., none, none, in, out, unused)
  end function

  recursive integer(c_int32_t) function call_value(user, in, value) bind(c, name='')
    type(c_ptr), value :: user, in
    real(c_double), intent(inout) :: value
    call_value = run(user, .false., none, none, in, c_null_ptr, value)
  end function

end module
