! Jacobians on a sparse pattern, whose indices count from 1.
module resolvent_jacobians
  use resolvent_c
  use resolvent_arguments
  use resolvent_context
  use resolvent_handles
  use resolvent_operator_type
  use resolvent_signatures
  use resolvent_trampolines
  implicit none
  private
  public :: rsv_operator_with_jacobian

contains

  subroutine rsv_operator_with_jacobian(out, op, n, row_indices, col_indices, f, user, f32, &
                                        stat, errmsg)
    type(rsv_operator), intent(inout) :: out
    type(rsv_operator), intent(in) :: op
    integer, intent(in) :: n, row_indices(:), col_indices(:)
    procedure(rsv_map_fn64), optional :: f
    class(*), target, optional :: user
    procedure(rsv_map_fn32), optional :: f32
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(vector_closure) :: procedures
    character(100) :: ragged
    if (present(f)) procedures%map64 => f
    if (present(f32)) procedures%map32 => f32
    call args%require(present(f) .or. present(f32), 'f or f32 must be given')
    write (ragged, '(a, i0, a, i0)') 'col_indices has ', size(col_indices), &
      ' entries; it must have ', size(row_indices)
    call args%require(size(col_indices) == size(row_indices), trim(ragged))
    if (args%ok()) args%status = c_rsv_operator_with_jacobian( &
      pointer_of(op), int(n, c_int64_t), size(row_indices, kind=c_int64_t), &
      int(row_indices, c_int64_t), int(col_indices, c_int64_t), 1_c_int32_t, c_funloc(call_map), &
      enclose(procedures, user), c_funloc(release_closure), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

end module
