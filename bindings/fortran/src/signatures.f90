! The forms of callbacks on vectors, in both precisions.
module resolvent_signatures
  use, intrinsic :: iso_c_binding, only: c_double, c_float
  use resolvent_context, only: rsv_context
  implicit none
  private
  public :: rsv_resolvent_fn64, rsv_resolvent_fn32
  public :: rsv_map_fn64, rsv_map_fn32
  public :: rsv_inexact_resolvent_fn64, rsv_inexact_resolvent_fn32
  public :: rsv_inexact_map_fn64, rsv_inexact_map_fn32
  public :: rsv_separable_resolvent_fn64, rsv_separable_resolvent_fn32
  public :: rsv_value_fn64, rsv_value_fn32
  public :: rsv_jacobian_product_fn64, rsv_jacobian_product_fn32
  public :: rsv_resolvent_derivative_fn64, rsv_resolvent_derivative_fn32
  public :: rsv_setup_fn64, rsv_setup_fn32

  abstract interface
    subroutine rsv_resolvent_fn64(gamma, x, y, context)
      import
      real(c_double), intent(in) :: gamma
      real(c_double), intent(in) :: x(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_resolvent_fn32(gamma, x, y, context)
      import
      real(c_double), intent(in) :: gamma
      real(c_float), intent(in) :: x(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_map_fn64(x, y, context)
      import
      real(c_double), intent(in) :: x(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_map_fn32(x, y, context)
      import
      real(c_float), intent(in) :: x(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_inexact_resolvent_fn64(gamma, accuracy, x, y, context)
      import
      real(c_double), intent(in) :: gamma, accuracy
      real(c_double), intent(in) :: x(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_inexact_resolvent_fn32(gamma, accuracy, x, y, context)
      import
      real(c_double), intent(in) :: gamma, accuracy
      real(c_float), intent(in) :: x(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_inexact_map_fn64(accuracy, x, y, context)
      import
      real(c_double), intent(in) :: accuracy
      real(c_double), intent(in) :: x(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_inexact_map_fn32(accuracy, x, y, context)
      import
      real(c_double), intent(in) :: accuracy
      real(c_float), intent(in) :: x(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_separable_resolvent_fn64(steps, x, y, context)
      import
      real(c_double), intent(in) :: steps(:), x(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_separable_resolvent_fn32(steps, x, y, context)
      import
      real(c_float), intent(in) :: steps(:), x(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_value_fn64(x, value, context)
      import
      real(c_double), intent(in) :: x(:)
      real(c_double), intent(out) :: value
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_value_fn32(x, value, context)
      import
      real(c_float), intent(in) :: x(:)
      real(c_double), intent(out) :: value
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_jacobian_product_fn64(x, direction, y, context)
      import
      real(c_double), intent(in) :: x(:), direction(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_jacobian_product_fn32(x, direction, y, context)
      import
      real(c_float), intent(in) :: x(:), direction(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_resolvent_derivative_fn64(steps, x, resolved, direction, y, context)
      import
      real(c_double), intent(in) :: steps(:), x(:), resolved(:), direction(:)
      real(c_double), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_resolvent_derivative_fn32(steps, x, resolved, direction, y, context)
      import
      real(c_float), intent(in) :: steps(:), x(:), resolved(:), direction(:)
      real(c_float), intent(out) :: y(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_setup_fn64(point, shift, context)
      import
      real(c_double), intent(in) :: point(:), shift(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
    subroutine rsv_setup_fn32(point, shift, context)
      import
      real(c_float), intent(in) :: point(:), shift(:)
      type(rsv_context), intent(inout) :: context
    end subroutine
  end interface

end module
