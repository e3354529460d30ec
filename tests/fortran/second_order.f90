! Derivatives, preconditioners, linear solvers and metrics.
module second_order
  use checks
  implicit none
  private
  public :: test_second_order

  integer :: calls = 0
  real(dp) :: diagonal(2) = 1

contains

  ! It vanishes at (1, 2).
  subroutine field(x, y, context)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = 2*x + x**3 + [x(2) - 5, -x(1) - 11]
  end subroutine

  subroutine jacobian(x, values, context)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: values(:)
    type(rsv_context), intent(inout) :: context
    calls = calls + 1
    values = [2 + 3*x**2, 1.0_dp, -1.0_dp]
  end subroutine

  subroutine multiply(x, direction, y, context)
    real(dp), intent(in) :: x(:), direction(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    calls = calls + 1
    y = (2 + 3*x**2)*direction + [direction(2), -direction(1)]
  end subroutine

  subroutine derivative(steps, x, resolved, direction, y, context)
    real(sp), intent(in) :: steps(:), x(:), resolved(:), direction(:)
    real(sp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    calls = calls + 1
    if (any(abs(resolved*(1 + steps) - x) > 1e-3*(1 + abs(x)))) call context%fail(1, 'disorder')
    y = direction/(1 + steps)
  end subroutine

  subroutine shrink(gamma, x, y, context)
    real(dp), intent(in) :: gamma
    real(sp), intent(in) :: x(:)
    real(sp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = real(x/(1 + gamma), sp)
  end subroutine

  subroutine create(s, C)
    type(rsv_solver), intent(inout) :: s
    type(rsv_operator), intent(in) :: C
    type(rsv_operator) :: A
    type(rsv_problem) :: p
    call rsv_operator_box(A, [0.0_dp])
    call rsv_problem_create(p)
    call p%add_variable(2, A=A, C=C)
    call rsv_solver_create(s, p)
    call s%set('stages', 'newton')
  end subroutine

  subroutine setup(point, shift, context)
    real(dp), intent(in) :: point(:), shift(:)
    type(rsv_context), intent(inout) :: context
    diagonal = shift + 2 + 3*point**2
  end subroutine

  subroutine apply(r, d, context)
    real(dp), intent(in) :: r(:)
    real(dp), intent(out) :: d(:)
    type(rsv_context), intent(inout) :: context
    calls = calls + 1
    if (associated(context%user)) call context%fail(7, 'no factors')
    d = [diagonal(2)*r(1) - r(2), r(1) + diagonal(1)*r(2)]/(product(diagonal) + 1)
  end subroutine

  subroutine check_solves(s, called, what)
    type(rsv_solver), intent(inout) :: s
    logical, intent(in) :: called
    character(*), intent(in) :: what
    real(dp) :: x(2)
    integer :: outcome
    calls = 0
    call s%set_vector(RSV_PRIMAL, 1, [5.0_dp, 5.0_dp])
    call s%solve(outcome)
    call s%get_vector(RSV_PRIMAL, 1, x)
    call check(outcome == RSV_CONVERGED .and. (calls > 0 .eqv. called), what)
    call check_near(x, [1.0_dp, 2.0_dp], what, 1e-4_dp)
  end subroutine

  subroutine test_second_order()
    type(rsv_operator) :: plain, square, op
    type(rsv_solver) :: s
    integer, target :: stat, outcome
    character(80) :: errmsg

    call rsv_operator_from_map(plain, field)
    call rsv_operator_with_jacobian(op, plain, 2, [1, 2], [1], jacobian, stat=stat, errmsg=errmsg)
    call check(index(errmsg, 'col_indices has 1 entries') > 0, 'a ragged pattern')
    call rsv_operator_with_jacobian(op, plain, 2, [1, 2, 1, 2], [1, 2, 2, 1], jacobian)
    call create(s, op)
    call check_solves(s, .true., 'a Jacobian')
    call rsv_operator_with_jacobian_product(op, plain, multiply)
    call create(s, op)
    call check_solves(s, .true., 'products with a Jacobian')

    calls = 0
    call rsv_operator_from_prox(square, f32=shrink)
    call rsv_operator_with_resolvent_derivative(op, square, f32=derivative)
    call op%check(size=2, dtype=RSV_FLOAT32)
    call check(calls > 0, 'the derivative of a resolvent')

    call create(s, plain)
    call s%set_preconditioner(RSV_PRIMAL, 1, apply, setup, user=outcome)
    call s%solve(outcome, stat, errmsg)
    call check(stat == 7 .and. errmsg == 'no factors', 'a preconditioner fails')
    call s%set_preconditioner(RSV_PRIMAL, 1, apply, setup)
    call check_solves(s, .true., 'a preconditioner')
    call s%set_linear_solver(RSV_PRIMAL, 1, apply, setup)
    call check_solves(s, .true., 'a linear solver')
    call s%set_linear_solver(RSV_PRIMAL, 1)
    call s%set_metric(RSV_PRIMAL, 1, [1.0_sp, -1.0_sp], stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'a negative mass')
    call s%set_metric(RSV_PRIMAL, 1, [1.0_dp, 4.0_dp])
    call check_solves(s, .false., 'a metric, and the linear solver removed')
  end subroutine

end module
