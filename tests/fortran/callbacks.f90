! Operators and maps made from procedures, their user data and their failures.
module callbacks
  use checks
  implicit none
  private
  public :: test_callbacks

  type :: tally
    integer :: calls = 0, fail_at = 0
  end type

  real(dp), parameter :: point(2) = [3, 4]

contains

  subroutine test_callbacks()
    call forms()
    call separable_term()
    call precisions()
    call failures_return()
    call outside_the_domain()
  end subroutine

  subroutine counted(x, y, context)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = x
    select type (user => context%user)
    type is (tally)
      user%calls = user%calls + 1
      if (user%calls == user%fail_at) call context%fail(42, 'the mesh is tangled')
    end select
  end subroutine

  subroutine twice32(x, y, context)
    real(sp), intent(in) :: x(:)
    real(sp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = 2*x
  end subroutine

  subroutine inexact_prox(gamma, accuracy, x, y, context)
    real(dp), intent(in) :: gamma, accuracy, x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = x/(1 + gamma) + accuracy/size(x)
  end subroutine

  subroutine inexact_gradient(accuracy, x, y, context)
    real(dp), intent(in) :: accuracy, x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = x - accuracy/size(x)
  end subroutine

  subroutine half_square(x, value, context)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: value
    type(rsv_context), intent(inout) :: context
    value = sum(x**2)/2
  end subroutine

  ! Calls the library, and passes its failure on.
  subroutine delegate(x, y, context)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    character(80) :: errmsg
    integer :: stat
    select type (inner => context%user)
    type is (rsv_operator)
      call inner%forward(x, y, stat, errmsg)
      if (stat /= 0) call context%fail(stat + 1, 'inside: '//trim(errmsg))
    end select
  end subroutine

  subroutine forms()
    type(rsv_operator) :: A, C, f, g
    type(rsv_problem) :: p
    type(rsv_solver) :: s
    real(dp) :: x(2), value
    integer :: outcome
    call rsv_operator_from_inexact_prox(A, inexact_prox)
    call rsv_operator_from_inexact_gradient(C, inexact_gradient, lipschitz=1.0_dp)
    call rsv_problem_create(p)
    call p%add_variable(2, A, C, z=point)
    call rsv_solver_create(s, p)
    call s%solve(outcome)
    call s%get_vector(RSV_PRIMAL, 1, x)
    call check_near(x, point/2, 'inexact callbacks', 1e-4_dp)
    call rsv_operator_with_value(f, A, half_square)
    call check_value(f, point, 12.5_dp, 'a value callback')
    call rsv_operator_with_conjugate_value(g, A, half_square)
    call g%conjugate_value(point, value)
    call check_near([value], [12.5_dp], 'a conjugate value callback')
  end subroutine

  subroutine shrink(steps, x, y, context)
    real(dp), intent(in) :: steps(:), x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = x/(1 + steps)
  end subroutine

  subroutine shrink32(steps, x, y, context)
    real(sp), intent(in) :: steps(:), x(:)
    real(sp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = x/(1 + steps)
  end subroutine

  subroutine separable_term()
    type(rsv_operator) :: f
    type(rsv_linear) :: L
    type(rsv_problem) :: p
    type(rsv_solver) :: s
    real(dp) :: x(2)
    real(sp) :: y(2)
    integer :: k, slot, stat
    call rsv_operator_from_separable_resolvent(f, shrink, group_size=2, f32=shrink32)
    call f%resolvent(3.0_dp, real(point, sp), y)
    call check_near(real(y, dp), point/4, 'a separable resolvent in real32')
    call f%resolvent(3.0_dp, point(:1), x(:1), stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'a size that cuts a group')
    call rsv_operator_from_separable_prox(f, shrink)
    call rsv_linear_identity(L, 2)
    call rsv_problem_create(p)
    call p%add_variable(2, z=point)
    call p%add_term(2, f, r=[1.0_dp], index=k)
    call p%link(k, 1, L)
    call p%get_slot(k, slot)
    call check(slot == RSV_SLOT_RESOLVENT, 'a term on a bare variable becomes its A')
    call solve(p, s, x)
    call check_near(x, point + 1, 'a separable term', 1e-6_dp)
    call p%set_slot(k, RSV_SLOT_COUPLING)
    call p%get_slot(k, slot)
    call check(slot == RSV_SLOT_COUPLING, 'a slot can be forced')
  end subroutine

  subroutine precisions()
    type(rsv_operator) :: f
    type(rsv_linear) :: L
    type(rsv_problem) :: p
    type(rsv_solver) :: s
    real(sp) :: x(2)
    real(dp) :: y(2)
    character(80) :: errmsg
    integer :: outcome, stat
    call rsv_operator_from_map(f, f32=twice32)
    call f%check(2, RSV_FLOAT32)
    call rsv_problem_create(p, RSV_FLOAT32)
    call p%add_variable(2, C=f, z=real(point, sp))
    call rsv_solver_create(s, p)
    call s%solve(outcome)
    call s%get_vector(RSV_PRIMAL, 1, x)
    call check_near(real(x, dp), point/2, 'a real32 problem', 1e-2_dp)
    call f%forward(point, y, stat, errmsg)
    call check(stat == RSV_ERROR_ARGUMENT .and. index(errmsg, 'real64') > 0, 'the other precision')
    call rsv_linear_from_callbacks(L, 2, 2, forward32=twice32, adjoint32=twice32)
    call L%check(RSV_FLOAT32)
    call rsv_linear_from_callbacks(L, 2, 2, forward32=twice32, stat=stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'a map without its adjoint')
    call rsv_operator_from_prox(f, stat=stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'no procedure')
  end subroutine

  subroutine failures_return()
    type(tally), target :: counter
    type(rsv_operator), target :: f
    type(rsv_operator) :: outer
    type(rsv_linear) :: L
    type(rsv_problem) :: p
    type(rsv_solver) :: s
    real(dp) :: x(2)
    character(80) :: errmsg
    integer :: outcome, stat
    counter%fail_at = 3
    call rsv_operator_from_map(f, counted, 1.0_dp, user=counter)
    call rsv_problem_create(p)
    call p%add_variable(2, C=f, z=point)
    call rsv_solver_create(s, p)
    call s%solve(outcome, stat, errmsg)
    call check(stat == 42 .and. errmsg == 'the mesh is tangled', 'the original failure')
    call check(counter%calls == 3, 'no call follows a failure')
    call s%solve(outcome, stat)
    call check(stat == 0 .and. outcome == RSV_CONVERGED, 'the solver runs again')

    counter = tally(fail_at=1)
    call rsv_operator_from_map(outer, delegate, user=f)
    call outer%forward(point, x, stat, errmsg)
    call check(stat == 43 .and. errmsg == 'inside: the mesh is tangled', 'a nested failure')

    counter = tally(fail_at=2)
    call rsv_linear_from_callbacks(L, 2, 2, counted, counted, user=counter)
    call L%check(stat=stat)
    call check(stat == 42, 'the failure of a linear map')
  end subroutine

  subroutine logarithm(x, y, context)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    y = log(max(x, tiny(x)))
    if (any(x <= 0)) call context%outside_domain()
  end subroutine

  subroutine outside_the_domain()
    type(rsv_operator) :: f
    type(rsv_problem) :: p
    type(rsv_solver) :: s
    real(dp) :: x(2)
    integer :: outcome, variable, coupling
    call rsv_operator_from_gradient(f, logarithm)
    call rsv_problem_create(p)
    call p%add_variable(2, C=f, z=-point)
    call rsv_solver_create(s, p)
    call s%set('max_iterations', 1)
    call s%solve(outcome)
    call s%get('lagging_variable', variable)
    call s%get('lagging_coupling', coupling)
    call check(variable == 1 .and. coupling == 0, 'the block that lags counts from 1')
    call s%set('max_iterations', 1000)
    call s%solve(outcome)
    call s%get_vector(RSV_PRIMAL, 1, x)
    call check_near(x, exp(-point), 'a map that is not defined everywhere', 1e-5_dp)
  end subroutine

end module
