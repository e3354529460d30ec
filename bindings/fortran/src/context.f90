! What every callback receives as its last argument, and what the library holds as `user`.
module resolvent_context
  use resolvent_c
  use resolvent_failures
  implicit none
  private
  public :: rsv_context, closure, enclose, open_closure, release_closure, result_of

  type :: rsv_context
    ! The `user` argument of the call that registered the callback, or null.
    class(*), pointer :: user => null()
    integer, private :: code = 0
    logical, private :: outside = .false.
    character(:), allocatable, private :: message
  contains
    procedure :: fail, outside_domain
  end type

  ! Extended with the procedures to call.
  type :: closure
    class(*), pointer :: user => null()
    type(c_ptr) :: address = c_null_ptr  ! of its box
    type(c_ptr) :: solver = c_null_ptr  ! of a monitor or a poll
  end type

  ! C cannot point at a polymorphic object.
  type :: box
    class(closure), allocatable :: held
  end type

contains

  ! Ends the call of the library, once the callback returns, with this `stat` and `errmsg`.
  subroutine fail(self, code, message)
    class(rsv_context), intent(inout) :: self
    integer, intent(in) :: code
    character(*), intent(in) :: message
    self%code = merge(code, int(RSV_ERROR_CALLBACK), code /= 0)
    self%message = message
  end subroutine

  ! Says that the input is outside the callback's domain, which is no failure.
  subroutine outside_domain(self)
    class(rsv_context), intent(inout) :: self
    self%outside = .true.
  end subroutine

  ! A copy of `procedures` on the heap, for release_closure to free.
  type(c_ptr) function enclose(procedures, user)
    class(closure), intent(in) :: procedures
    class(*), target, optional :: user
    type(box), pointer :: new
    allocate (new)
    allocate (new%held, source=procedures)
    if (present(user)) new%held%user => user
    enclose = c_loc(new)
    new%held%address = enclose
  end function

  subroutine open_closure(user, procedures, context)
    type(c_ptr), intent(in) :: user
    class(closure), pointer, intent(out) :: procedures
    type(rsv_context), intent(inout) :: context
    type(box), pointer :: found
    call c_f_pointer(user, found)
    procedures => found%held
    context%user => procedures%user
  end subroutine

  subroutine release_closure(user) bind(c, name='')
    type(c_ptr), value :: user
    type(box), pointer :: found
    call c_f_pointer(user, found)
    call forget_failures(user)
    deallocate (found)
  end subroutine

  ! What the callback returns to the library.
  integer(c_int32_t) function result_of(procedures, context)
    class(closure), intent(in) :: procedures
    type(rsv_context), intent(in) :: context
    result_of = merge(RSV_OUTSIDE_DOMAIN, 0_c_int32_t, context%outside)
    if (context%code == 0) return
    result_of = file_failure(context%code, context%message, procedures%address, procedures%solver)
  end function

end module
