program main
  use checks
  use resolvent_handles, only: live_references
  use reference, only: test_reference
  use ownership, only: test_ownership
  use layouts, only: test_layouts
  use callbacks, only: test_callbacks
  use solving, only: test_solving
  use second_order, only: test_second_order
  implicit none
  character(4096) :: argument
  type(rsv_operator) :: f

  call get_command_argument(1, argument)
  if (argument == '--fail-without-stat') call rsv_operator_l2_norm(f, -1.0_dp)
  call test_reference(trim(argument))
  call test_layouts()
  call test_callbacks()
  call test_solving()
  call test_second_order()
  call check(live_references == 0, 'every handle has freed itself')
  call test_ownership()
  if (failures > 0) error stop 1
end program
