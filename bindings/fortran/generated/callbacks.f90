! Operators made from procedures: `f` in real64, `f32` in real32, or both.
! Written by generate.py from the C headers. Do not edit.
module resolvent_callbacks
  use resolvent_c
  use resolvent_arguments
  use resolvent_handles
  use resolvent_context
  use resolvent_operator_type
  use resolvent_signatures
  use resolvent_trampolines
  use resolvent_second_order_trampolines
  implicit none
  private
  public :: rsv_operator_from_resolvent, rsv_operator_from_prox, rsv_operator_from_map, &
      rsv_operator_from_gradient, rsv_operator_from_inexact_resolvent, &
      rsv_operator_from_inexact_prox, rsv_operator_from_inexact_map, &
      rsv_operator_from_inexact_gradient, rsv_operator_from_separable_resolvent, &
      rsv_operator_from_separable_prox, rsv_operator_with_value, &
      rsv_operator_with_conjugate_value, rsv_operator_with_jacobian_product, &
      rsv_operator_with_resolvent_derivative

  character(*), parameter :: NO_PROCEDURE = 'f or f32 must be given'

contains

  subroutine rsv_operator_from_resolvent(out, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_resolvent_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_resolvent_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%resolvent64 => f
    if (present(f32)) procedures%resolvent32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_from_resolvent(c_funloc(call_resolvent), &
        enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_prox(out, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_resolvent_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_resolvent_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%resolvent64 => f
    if (present(f32)) procedures%resolvent32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_from_prox(c_funloc(call_resolvent), &
        enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_map(out, f, lipschitz, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_map_fn64), optional :: f
    real(c_double), intent(in), optional :: lipschitz
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%map64 => f
    if (present(f32)) procedures%map32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_from_map(c_funloc(call_map), &
        or_unknown(lipschitz), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_gradient(out, f, lipschitz, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_map_fn64), optional :: f
    real(c_double), intent(in), optional :: lipschitz
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%map64 => f
    if (present(f32)) procedures%map32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_from_gradient(c_funloc(call_map), &
        or_unknown(lipschitz), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_inexact_resolvent(out, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_inexact_resolvent_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_inexact_resolvent_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%inexact_resolvent64 => f
    if (present(f32)) procedures%inexact_resolvent32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = &
        c_rsv_operator_from_inexact_resolvent(c_funloc(call_inexact_resolvent), &
        enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_inexact_prox(out, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_inexact_resolvent_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_inexact_resolvent_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%inexact_resolvent64 => f
    if (present(f32)) procedures%inexact_resolvent32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = &
        c_rsv_operator_from_inexact_prox(c_funloc(call_inexact_resolvent), enclose(procedures, &
        user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_inexact_map(out, f, lipschitz, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_inexact_map_fn64), optional :: f
    real(c_double), intent(in), optional :: lipschitz
    class(*), target, optional :: user
    procedure(rsv_inexact_map_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%inexact_map64 => f
    if (present(f32)) procedures%inexact_map32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_from_inexact_map(c_funloc(call_inexact_map), &
        or_unknown(lipschitz), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_inexact_gradient(out, f, lipschitz, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_inexact_map_fn64), optional :: f
    real(c_double), intent(in), optional :: lipschitz
    class(*), target, optional :: user
    procedure(rsv_inexact_map_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%inexact_map64 => f
    if (present(f32)) procedures%inexact_map32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_from_inexact_gradient(c_funloc(call_inexact_map), &
        or_unknown(lipschitz), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_separable_resolvent(out, f, group_size, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_separable_resolvent_fn64), optional :: f
    integer, intent(in), optional :: group_size
    class(*), target, optional :: user
    procedure(rsv_separable_resolvent_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%separable_resolvent64 => f
    if (present(f32)) procedures%separable_resolvent32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = &
        c_rsv_operator_from_separable_resolvent(c_funloc(call_separable_resolvent), &
        or_one(group_size), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_from_separable_prox(out, f, group_size, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    procedure(rsv_separable_resolvent_fn64), optional :: f
    integer, intent(in), optional :: group_size
    class(*), target, optional :: user
    procedure(rsv_separable_resolvent_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%separable_resolvent64 => f
    if (present(f32)) procedures%separable_resolvent32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = &
        c_rsv_operator_from_separable_prox(c_funloc(call_separable_resolvent), or_one(group_size), &
        enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_with_value(out, op, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    type(rsv_operator), intent(in) :: op
    procedure(rsv_value_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_value_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%value64 => f
    if (present(f32)) procedures%value32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_with_value(pointer_of(op), c_funloc(call_value), &
        enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_with_conjugate_value(out, op, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    type(rsv_operator), intent(in) :: op
    procedure(rsv_value_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_value_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%value64 => f
    if (present(f32)) procedures%value32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_with_conjugate_value(pointer_of(op), &
        c_funloc(call_value), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_with_jacobian_product(out, op, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    type(rsv_operator), intent(in) :: op
    procedure(rsv_jacobian_product_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_jacobian_product_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%jacobian_product64 => f
    if (present(f32)) procedures%jacobian_product32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_with_jacobian_product(pointer_of(op), &
        c_funloc(call_jacobian_product), enclose(procedures, user), c_funloc(release_closure), &
        args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_operator_with_resolvent_derivative(out, op, f, user, f32, stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    type(rsv_operator), intent(in) :: op
    procedure(rsv_resolvent_derivative_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_resolvent_derivative_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    if (present(f)) procedures%resolvent_derivative64 => f
    if (present(f32)) procedures%resolvent_derivative32 => f32
    call args%require(present(f) .or. present(f32), NO_PROCEDURE)
    if (args%ok()) args%status = c_rsv_operator_with_resolvent_derivative(pointer_of(op), &
        c_funloc(call_resolvent_derivative), enclose(procedures, user), c_funloc(release_closure), &
        args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

end module resolvent_callbacks
