! What a block gives to the linear systems of a second-order stage. Blocks count from 1.
module resolvent_systems
  use resolvent_c
  use resolvent_arguments
  use resolvent_context
  use resolvent_handles
  use resolvent_hooks
  use resolvent_second_order_trampolines
  use resolvent_signatures
  use resolvent_trampolines
  implicit none
  private
  public :: solver_with_systems

  type, extends(hooked_solver) :: solver_with_systems
  contains
    generic :: set_metric => set_metric64, set_metric32
    procedure :: set_preconditioner, set_linear_solver
    procedure, private :: set_metric64, set_metric32
  end type

  ! The procedures as C takes them.
  type :: system
    type(c_funptr) :: setup = c_null_funptr, apply = c_null_funptr
    type(c_ptr) :: user = c_null_ptr
  end type

contains

  subroutine gather(new, f, setup, user, f32, setup32)
    type(system), intent(out) :: new
    procedure(rsv_map_fn64), optional :: f
    procedure(rsv_setup_fn64), optional :: setup
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: f32
    procedure(rsv_setup_fn32), optional :: setup32
    type(vector_closure) :: procedures
    if (present(f)) procedures%map64 => f
    if (present(f32)) procedures%map32 => f32
    if (present(setup)) procedures%setup64 => setup
    if (present(setup32)) procedures%setup32 => setup32
    if (present(f) .or. present(f32)) new%apply = c_funloc(call_map)
    if (present(setup) .or. present(setup32)) new%setup = c_funloc(call_setup)
    new%user = enclose(procedures, user)
  end subroutine

  subroutine set_preconditioner(self, which, index, f, setup, user, f32, setup32, stat, errmsg)
    class(solver_with_systems), intent(inout) :: self
    integer, intent(in) :: which, index
    procedure(rsv_map_fn64), optional :: f
    procedure(rsv_setup_fn64), optional :: setup
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: f32
    procedure(rsv_setup_fn32), optional :: setup32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(system) :: new
    call gather(new, f, setup, user, f32, setup32)
    call report_renumbered(c_rsv_solver_set_preconditioner( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, new%setup, new%apply, &
      new%user, c_funloc(release_closure)), stat, errmsg)
  end subroutine

  subroutine set_linear_solver(self, which, index, f, setup, user, f32, setup32, stat, errmsg)
    class(solver_with_systems), intent(inout) :: self
    integer, intent(in) :: which, index
    procedure(rsv_map_fn64), optional :: f
    procedure(rsv_setup_fn64), optional :: setup
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: f32
    procedure(rsv_setup_fn32), optional :: setup32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(system) :: new
    call gather(new, f, setup, user, f32, setup32)
    call report_renumbered(c_rsv_solver_set_linear_solver( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, new%setup, new%apply, &
      new%user, c_funloc(release_closure)), stat, errmsg)
  end subroutine

  subroutine set_metric64(self, which, index, masses, stat, errmsg)
    class(solver_with_systems), intent(inout) :: self
    integer, intent(in) :: which, index
    real(c_double), intent(in), target, optional :: masses(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%renumbered = .true.
    call args%take64(1, masses)
    if (args%ok()) args%status = c_rsv_solver_set_metric( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, args%vector(1))
    call args%finish(stat, errmsg)
  end subroutine

  subroutine set_metric32(self, which, index, masses, stat, errmsg)
    class(solver_with_systems), intent(inout) :: self
    integer, intent(in) :: which, index
    real(c_float), intent(in), target :: masses(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    args%renumbered = .true.
    call args%take32(1, masses)
    if (args%ok()) args%status = c_rsv_solver_set_metric( &
      pointer_of(self), int(which, c_int32_t), index - 1_c_int64_t, args%vector(1))
    call args%finish(stat, errmsg)
  end subroutine

end module
