! The C functions through which the library calls derivatives, and the set-up of a preconditioner.
module resolvent_second_order_trampolines
  use resolvent_c
  use resolvent_context
  use resolvent_trampolines
  implicit none
  private
  public :: call_jacobian_product, call_resolvent_derivative, call_setup

  real(c_double), target :: empty64(0)
  real(c_float), target :: empty32(0)

contains

  recursive function view64(vector) result(entries)
    type(c_ptr), intent(in) :: vector
    real(c_double), pointer :: entries(:)
    entries => empty64
    if (length(vector) > 0) call c_f_pointer(c_rsv_vector_data(vector), entries, [length(vector)])
  end function

  recursive function view32(vector) result(entries)
    type(c_ptr), intent(in) :: vector
    real(c_float), pointer :: entries(:)
    entries => empty32
    if (length(vector) > 0) call c_f_pointer(c_rsv_vector_data(vector), entries, [length(vector)])
  end function

  ! `v` holds the inputs in order, and `out` may be null.
  recursive integer(c_int32_t) function run(user, v, out)
    type(c_ptr), intent(in) :: user, v(:), out
    class(closure), pointer :: f
    type(rsv_context) :: context
    real(c_double), pointer :: y64(:)
    real(c_float), pointer :: y32(:)
    logical :: single
    single = c_rsv_vector_dtype(v(1)) == RSV_FLOAT32
    y64 => view64(merge(c_null_ptr, out, single))
    y32 => view32(merge(out, c_null_ptr, single))
    call open_closure(user, f, context)
    select type (f)
    type is (vector_closure)
      if (single .and. associated(f%setup32)) then
        call f%setup32(view32(v(1)), view32(v(2)), context)
      else if (single .and. associated(f%jacobian_product32)) then
        call f%jacobian_product32(view32(v(1)), view32(v(2)), y32, context)
      else if (single .and. associated(f%resolvent_derivative32)) then
        call f%resolvent_derivative32(view32(v(1)), view32(v(2)), view32(v(3)), view32(v(4)), &
                                      y32, context)
      else if (single) then
        call context%fail(RSV_ERROR_ARGUMENT, 'a callback is needed in real32, but none was given')
      else if (associated(f%setup64)) then
        call f%setup64(view64(v(1)), view64(v(2)), context)
      else if (associated(f%jacobian_product64)) then
        call f%jacobian_product64(view64(v(1)), view64(v(2)), y64, context)
      else if (associated(f%resolvent_derivative64)) then
        call f%resolvent_derivative64(view64(v(1)), view64(v(2)), view64(v(3)), view64(v(4)), &
                                      y64, context)
      else
        call context%fail(RSV_ERROR_ARGUMENT, 'a callback is needed in real64, but none was given')
      end if
    end select
    run = result_of(f, context)
  end function

  recursive integer(c_int32_t) function call_jacobian_product(user, in, direction, out) &
    bind(c, name='')
    type(c_ptr), value :: user, in, direction, out
    call_jacobian_product = run(user, [in, direction], out)
  end function

  recursive integer(c_int32_t) function call_resolvent_derivative(user, steps, in, resolved, &
                                                                  direction, out) bind(c, name='')
    type(c_ptr), value :: user, steps, in, resolved, direction, out
    call_resolvent_derivative = run(user, [steps, in, resolved, direction], out)
  end function

  recursive integer(c_int32_t) function call_setup(user, point, shift) bind(c, name='')
    type(c_ptr), value :: user, point, shift
    call_setup = run(user, [point, shift], c_null_ptr)
  end function

end module
