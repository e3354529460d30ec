! Linear maps made from procedures: in real64, in real32, or both.
module resolvent_linear_callbacks
  use resolvent_c
  use resolvent_arguments
  use resolvent_handles
  use resolvent_context
  use resolvent_linear_type
  use resolvent_signatures
  use resolvent_trampolines
  implicit none
  private
  public :: rsv_linear_from_callbacks

contains

  subroutine rsv_linear_from_callbacks(out, rows, cols, forward, adjoint, norm_bound, user, &
                                       forward32, adjoint32, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: rows, cols
    procedure(rsv_map_fn64), optional :: forward, adjoint
    real(c_double), intent(in), optional :: norm_bound
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: forward32, adjoint32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(vector_closure) :: procedures
    type(arguments) :: args
    if (present(forward)) procedures%map64 => forward
    if (present(adjoint)) procedures%adjoint64 => adjoint
    if (present(forward32)) procedures%map32 => forward32
    if (present(adjoint32)) procedures%adjoint32 => adjoint32
    call args%require((present(forward) .or. present(forward32)) .and. &
                      (present(forward) .eqv. present(adjoint)) .and. &
                      (present(forward32) .eqv. present(adjoint32)), &
                      'forward and adjoint, or forward32 and adjoint32, must be given together')
    if (args%ok()) args%status = c_rsv_linear_from_callbacks( &
      int(rows, c_int64_t), int(cols, c_int64_t), c_funloc(call_map), c_funloc(call_adjoint), &
      or_unknown(norm_bound), enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

end module
