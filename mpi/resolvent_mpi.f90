! The functions of resolvent/mpi.h. Compile this file with the program. Handles are C pointers,
! axes count from 0, and a shape lists the axes in reverse: the slabs cut the last Fortran index.
module resolvent_mpi
  use, intrinsic :: iso_c_binding, only: c_char, c_int32_t, c_int64_t, c_ptr
  implicit none
  private
  public :: rsv_mpi_team_from_fortran, rsv_mpi_team_get_integer, rsv_mpi_team_agree
  public :: rsv_mpi_team_share, rsv_mpi_team_destroy, rsv_mpi_problem_set_team
  public :: rsv_mpi_linear_gradient_along, rsv_mpi_linear_symmetrized_gradient
  public :: rsv_mpi_linear_convolution

  abstract interface
    integer(c_int32_t) function differences(team, ndim, shape, axis_count, axes, spacing, &
                                            boundary, out) bind(c)
      import
      type(c_ptr), value :: team, spacing
      integer(c_int64_t), value :: ndim, axis_count
      integer(c_int64_t), intent(in) :: shape(*), axes(*)
      integer(c_int32_t), value :: boundary
      type(c_ptr), intent(inout) :: out
    end function
  end interface

  procedure(differences), bind(c, name='rsv_mpi_linear_gradient_along') :: &
    rsv_mpi_linear_gradient_along
  procedure(differences), bind(c, name='rsv_mpi_linear_symmetrized_gradient') :: &
    rsv_mpi_linear_symmetrized_gradient

  interface
    integer(c_int32_t) function rsv_mpi_team_from_fortran(comm, out) bind(c)
      import
      integer(c_int64_t), value :: comm
      type(c_ptr), intent(inout) :: out
    end function

    integer(c_int32_t) function rsv_mpi_team_get_integer(team, name, value) bind(c)
      import
      type(c_ptr), value :: team
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), intent(inout) :: value
    end function

    integer(c_int32_t) function rsv_mpi_team_agree(team, status) bind(c)
      import
      type(c_ptr), value :: team
      integer(c_int32_t), value :: status
    end function

    integer(c_int32_t) function rsv_mpi_team_share(team, size, first, count) bind(c)
      import
      type(c_ptr), value :: team
      integer(c_int64_t), value :: size
      integer(c_int64_t), intent(inout) :: first, count
    end function

    subroutine rsv_mpi_team_destroy(team) bind(c)
      import
      type(c_ptr), value :: team
    end subroutine

    integer(c_int32_t) function rsv_mpi_problem_set_team(p, team) bind(c)
      import
      type(c_ptr), value :: p, team
    end function

    integer(c_int32_t) function rsv_mpi_linear_convolution(team, ndim, shape, kernel_shape, &
                                                           kernel, boundary, out) bind(c)
      import
      type(c_ptr), value :: team, kernel
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*), kernel_shape(*)
      integer(c_int32_t), value :: boundary
      type(c_ptr), intent(inout) :: out
    end function
  end interface
end module
