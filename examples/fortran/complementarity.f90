! A nonlinear, unsymmetric complementarity problem, stated by callbacks. On the unit square,
!
!     u >= obstacle,   F(u) = -laplacian(u) + wind (du/dx + du/dy) + u**3 + load >= 0,
!
! one of them equal, with u = 0 on the boundary and upwind differences. It is solved twice: with the
! Jacobian's entries, and with products and an incomplete factorization.
!
! Usage: complementarity [N], for N x N unknowns. The default, 316, gives about 100,000.
module convection
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use resolvent
  implicit none

  real(dp), parameter :: wind = 20, load = 10
  integer :: n
  real(dp) :: centre, upwind, downwind  ! the stencil
  real(dp), allocatable :: inverse_pivots(:, :), padded(:, :)  ! with a border of zeros

contains

  subroutine apply_stencil(u, y)
    real(dp), intent(in) :: u(n, n)
    real(dp), intent(out) :: y(n, n)
    padded(1:n, 1:n) = u
    y = centre*u + upwind*(padded(0:n - 1, 1:n) + padded(1:n, 0:n - 1)) &
        + downwind*(padded(2:, 1:n) + padded(1:n, 2:))
  end subroutine

  subroutine field(u, y, context)
    real(dp), intent(in) :: u(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    call apply_stencil(u, y)
    y = y + u**3 + load
  end subroutine

  ! The diagonal, then the entries below it, then those above.
  subroutine jacobian(u, values, context)
    real(dp), intent(in) :: u(:)
    real(dp), intent(out) :: values(:)
    type(rsv_context), intent(inout) :: context
    integer :: last_below
    last_below = n*n + 2*n*(n - 1)
    values(:n*n) = centre + 3*u**2
    values(n*n + 1:last_below) = upwind
    values(last_below + 1:) = downwind
  end subroutine

  subroutine multiply(u, direction, y, context)
    real(dp), intent(in) :: u(:), direction(:)
    real(dp), intent(out) :: y(:)
    type(rsv_context), intent(inout) :: context
    call apply_stencil(direction, y)
    y = y + 3*u**2*direction
  end subroutine

  ! Modified incomplete LU of diag(shift) + J: the pivots take 99% of the fill that is dropped.
  subroutine factorize(u, shift, context)
    real(dp), intent(in) :: u(:), shift(:)
    type(rsv_context), intent(inout) :: context
    real(dp) :: eliminated
    integer :: i, j, k
    do j = 1, n
      do i = 1, n
        k = i + n*(j - 1)
        eliminated = upwind*downwind*(inverse_pivots(i - 1, j) + inverse_pivots(i, j - 1))
        inverse_pivots(i, j) = 1/(shift(k) + centre + 3*u(k)**2 - 1.99_dp*eliminated)
      end do
    end do
  end subroutine

  subroutine substitute(r, d, context)
    real(dp), intent(in) :: r(:)
    real(dp), intent(out) :: d(:)
    type(rsv_context), intent(inout) :: context
    integer :: i, j
    do j = 1, n
      do i = 1, n
        padded(i, j) = inverse_pivots(i, j) &
                       *(r(i + n*(j - 1)) - upwind*(padded(i - 1, j) + padded(i, j - 1)))
      end do
    end do
    do j = n, 1, -1
      do i = n, 1, -1
        padded(i, j) = padded(i, j) &
                       - inverse_pivots(i, j)*downwind*(padded(i + 1, j) + padded(i, j + 1))
        d(i + n*(j - 1)) = padded(i, j)
      end do
    end do
  end subroutine

  ! Solves, and stops unless the natural residual min(u - obstacle, F(u) / load) is small.
  subroutine run(title, F, obstacle, preconditioned)
    character(*), intent(in) :: title
    type(rsv_operator), intent(in) :: F
    real(dp), intent(in) :: obstacle(:)
    logical, intent(in) :: preconditioned
    type(rsv_operator) :: above
    type(rsv_problem) :: problem
    type(rsv_solver) :: solver
    real(dp), allocatable :: u(:), y(:)
    character(:), allocatable :: name, path
    real(dp) :: seconds, residual
    integer :: outcome, iterations

    call rsv_operator_box(above, lower=obstacle)
    call rsv_problem_create(problem)
    call problem%add_variable(n*n, A=above, C=F)
    call rsv_solver_create(solver, problem)
    ! "auto" may finish by first-order steps, which take no derivative.
    call solver%set('stages', 'newton')
    if (preconditioned) call solver%set_preconditioner(RSV_PRIMAL, 1, substitute, factorize)
    call solver%solve(outcome)

    allocate (u(n*n), y(n*n))
    call solver%get_vector(RSV_PRIMAL, 1, u)
    call solver%get('outcome_name', name)
    call solver%get('path', path)
    call solver%get('iterations', iterations)
    call solver%get('time', seconds)
    call F%forward(u, y)
    residual = norm2(min(u - obstacle, y/load))/n
    print '(4a, i0, 3a, f7.2, a, es8.1)', title, ': ', name, ' after ', iterations, &
      ' iterations (', path, ') in', seconds, ' s; natural residual', residual
    if (outcome /= RSV_CONVERGED .or. .not. residual <= 1e-3_dp) error stop 1
  end subroutine

end module

program complementarity
  use, intrinsic :: iso_fortran_env, only: error_unit
  use convection
  implicit none
  type(rsv_operator) :: F, by_entries, by_products
  real(dp), allocatable :: obstacle(:)
  integer, allocatable :: nodes(:), heads(:), tails(:)
  character(32) :: argument = '316'
  real(dp) :: h
  integer :: k, status

  if (command_argument_count() > 0) call get_command_argument(1, argument)
  n = 0
  read (argument, '(i32)', iostat=status) n
  if (status /= 0 .or. n < 2 .or. n > 10000) then
    write (error_unit, '(3a)') 'N is ', trim(argument), '; it must be an integer from 2 to 10000'
    stop 1
  end if
  h = 1.0_dp/(n + 1)
  centre = (4/h + 2*wind)/h
  upwind = -(1/h + wind)/h
  downwind = -1/h**2
  allocate (inverse_pivots(0:n + 1, 0:n + 1), padded(0:n + 1, 0:n + 1), source=0.0_dp)

  ! An edge of the grid runs from its tail to its head, east or north.
  nodes = [(k, k=1, n*n)]
  tails = [pack(nodes, mod(nodes, n) /= 0), nodes(:n*n - n)]
  heads = [pack(nodes, mod(nodes, n) /= 1), nodes(n + 1:)]
  obstacle = 2 - 20*((h*(mod(nodes - 1, n) + 1) - 0.4_dp)**2 + (h*((nodes - 1)/n + 1) - 0.5_dp)**2)

  call rsv_operator_from_map(F, field)
  call rsv_operator_with_jacobian(by_entries, F, n*n, [nodes, heads, tails], &
                                  [nodes, tails, heads], jacobian)
  call rsv_operator_with_jacobian_product(by_products, F, multiply)
  call run('Jacobian', by_entries, obstacle, .false.)
  call run('preconditioner', by_products, obstacle, .true.)
end program
