! A communicator from Fortran. The even and the odd ranks each form a team, and smooth a line with
! one point on each rank: minimize ½‖x − b‖² + ½‖∇x‖², where b is the rank and the line is periodic.
program from_fortran
  use, intrinsic :: iso_c_binding
  use mpi_f08
  use resolvent_c
  use resolvent_constants
  use resolvent_mpi
  implicit none

  integer(c_int64_t), parameter :: zero = 0, one = 1
  type(MPI_Comm) :: half
  type(c_ptr) :: team, gradient, data, answer, fidelity, penalty, problem, solver
  real(c_double), target :: b(1), x(1)
  real(c_double), allocatable :: line(:)
  integer :: world_rank, rank, ranks
  integer(c_int32_t) :: outcome
  integer(c_int64_t) :: found, first, index

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, world_rank)
  call MPI_Comm_split(MPI_COMM_WORLD, mod(world_rank, 2), world_rank, half)
  call MPI_Comm_rank(half, rank)
  call MPI_Comm_size(half, ranks)
  call check(rsv_mpi_team_from_fortran(int(half%MPI_VAL, c_int64_t), team))
  call check(rsv_mpi_team_get_integer(team, 'ranks'//c_null_char, found))
  if (found /= ranks) error stop 'the team is not that of the communicator'
  call check(rsv_mpi_team_share(team, int(ranks, c_int64_t), first, found))
  if (first /= rank .or. found /= 1) error stop 'the share is not one point'

  b = world_rank
  call check(rsv_mpi_linear_gradient_along(team, one, [one], one, [zero], c_null_ptr, &
                                           RSV_BOUNDARY_PERIODIC, gradient))
  call check(c_rsv_vector_wrap(RSV_FLOAT64, one, c_loc(b), data))
  call check(c_rsv_vector_wrap(RSV_FLOAT64, one, c_loc(x), answer))
  call check(c_rsv_operator_squared_distance(1.0_c_double, data, fidelity))
  call check(c_rsv_operator_squared_distance(1.0_c_double, c_null_ptr, penalty))
  call check(c_rsv_problem_create(RSV_FLOAT64, problem))
  call check(rsv_mpi_problem_set_team(problem, team))
  call check(c_rsv_problem_add_variable(problem, one, fidelity, c_null_ptr, c_null_ptr, index))
  call check(c_rsv_problem_add_coupling(problem, one, penalty, c_null_ptr, c_null_ptr, index))
  call check(c_rsv_problem_partition(problem, RSV_VARIABLE, zero))
  call check(c_rsv_problem_partition(problem, RSV_COUPLING, zero))
  call check(rsv_mpi_team_agree(team, c_rsv_problem_link(problem, zero, zero, gradient)))
  call check(c_rsv_solver_create(problem, solver))
  call check(c_rsv_solver_solve(solver, outcome))
  call check(c_rsv_solver_get_vector(solver, RSV_PRIMAL, zero, answer))

  allocate (line(0:ranks - 1))
  call MPI_Allgather(x, 1, MPI_DOUBLE_PRECISION, line, 1, MPI_DOUBLE_PRECISION, half)
  if (outcome /= RSV_CONVERGED) error stop 'the solve did not converge'
  if (abs(3*x(1) - line(modulo(rank - 1, ranks)) - line(modulo(rank + 1, ranks)) - b(1)) > 1e-4) &
    error stop 'the answer is not optimal'

  call c_rsv_solver_destroy(solver)
  call c_rsv_problem_destroy(problem)
  call c_rsv_operator_destroy(penalty)
  call c_rsv_operator_destroy(fidelity)
  call c_rsv_vector_destroy(answer)
  call c_rsv_vector_destroy(data)
  call c_rsv_linear_destroy(gradient)
  call rsv_mpi_team_destroy(team)
  call MPI_Finalize()

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status /= RSV_OK) error stop 'a call failed'
  end subroutine
end program
