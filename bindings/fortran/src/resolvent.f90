! The whole API. The C headers are its reference, and docs/fortran.md says what differs.
module resolvent
  use resolvent_constants
  use resolvent_algebra
  use resolvent_calculus
  use resolvent_callbacks
  use resolvent_linear_callbacks
  use resolvent_groups
  use resolvent_jacobians
  use resolvent_linear_type
  use resolvent_losses
  use resolvent_matrices
  use resolvent_norms
  use resolvent_operator_type
  use resolvent_problem
  use resolvent_relaxations
  use resolvent_sets
  use resolvent_signatures
  use resolvent_solver
  use resolvent_transforms
  use resolvent_context, only: rsv_context
  use resolvent_hooks, only: rsv_log_fn, rsv_poll_fn, rsv_step_fn
  use resolvent_text, only: rsv_simd_target, rsv_version
  implicit none
end module
