"""The C ABI. Written by bindings/python/generate.py; do not edit."""

from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any

# fmt: off
RSV_OK = 0
RSV_ERROR_ARGUMENT = -1
RSV_ERROR_MEMORY = -2
RSV_ERROR_CALLBACK = -3
RSV_ERROR_NUMERIC = -4
RSV_ERROR_UNAVAILABLE = -5
RSV_ERROR_BUSY = -6
RSV_ERROR_ASSUMPTION = -7
RSV_ERROR_INTERNAL = -8
RSV_OUTSIDE_DOMAIN = 1330992196
RSV_FLOAT64 = 1
RSV_FLOAT32 = 2
RSV_SPARSE_CSR = 1
RSV_SPARSE_CSC = 2
RSV_SPARSE_TRIPLETS = 3
RSV_STACK_VERTICAL = 1
RSV_STACK_HORIZONTAL = 2
RSV_STACK_DIAGONAL = 3
RSV_FORM_AUTO = 0
RSV_FORM_INVERSE = 1
RSV_FORM_FORWARD = 2
RSV_FORM_RESOLVENT = 3
RSV_SLOT_AUTO = 0
RSV_SLOT_COUPLING = 1
RSV_SLOT_RESOLVENT = 2
RSV_SLOT_FORWARD = 3
RSV_CONVERGED = 1
RSV_ITERATION_LIMIT = 2
RSV_TIME_LIMIT = 3
RSV_STOPPED = 4
RSV_CANCELLED = 5
RSV_INFEASIBLE = 6
RSV_UNBOUNDED = 7
RSV_STALLED = 8
RSV_PRIMAL = 1
RSV_DUAL = 2
RSV_PRIMAL_ITERATE = 3
RSV_DUAL_ITERATE = 4
RSV_SPLIT = 5
RSV_SPLIT_ITERATE = 6
RSV_PRIMAL_SHIFT = 7
RSV_DUAL_SHIFT = 8
RSV_PRIMAL_DIRECTION = 9
RSV_DUAL_DIRECTION = 10
RSV_REDUCE_SUM = 1
RSV_REDUCE_MAX = 2
RSV_VARIABLE = 1
RSV_COUPLING = 2
RSV_BOUNDARY_ZERO = 1
RSV_BOUNDARY_PERIODIC = 2
RSV_BOUNDARY_REPLICATE = 3
RSV_BOUNDARY_SYMMETRIC = 4

rsv_map_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_void_p)
rsv_release_fn = CFUNCTYPE(None, c_void_p)
rsv_resolvent_fn = CFUNCTYPE(c_int32, c_void_p, c_double, c_void_p, c_void_p)
rsv_inexact_resolvent_fn = CFUNCTYPE(c_int32, c_void_p, c_double, c_double, c_void_p, c_void_p)
rsv_inexact_map_fn = CFUNCTYPE(c_int32, c_void_p, c_double, c_void_p, c_void_p)
rsv_separable_resolvent_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_void_p, c_void_p)
rsv_value_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p, POINTER(c_double))
rsv_jacobian_product_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_void_p, c_void_p)
rsv_resolvent_derivative_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p, c_void_p)
rsv_monitor_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p)
rsv_poll_fn = CFUNCTYPE(c_int32, c_void_p)
rsv_log_fn = CFUNCTYPE(c_int32, c_void_p, c_char_p)
rsv_step_fn = CFUNCTYPE(c_int32, c_void_p, c_int64, POINTER(c_double))
rsv_setup_fn = CFUNCTYPE(c_int32, c_void_p, c_void_p, c_void_p)
rsv_reduce_fn = CFUNCTYPE(c_int32, c_void_p, c_int32, c_int64, POINTER(c_double))

# The result type, then the parameter types.
FUNCTIONS: dict[str, list[Any]] = {
    "rsv_last_error": [c_char_p],
    "rsv_version": [c_char_p],
    "rsv_simd_target": [c_char_p],
    "rsv_operator_conjugate": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_scale": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_translate": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_tilt": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_add_quadratic": [c_int32, c_void_p, c_double, c_void_p, POINTER(c_void_p)],
    "rsv_operator_precompose_diagonal": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_precompose_semi_orthogonal": [c_int32, c_void_p, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_separable_sum": [c_int32, c_int64, POINTER(c_void_p), POINTER(c_int64), POINTER(c_void_p)],
    "rsv_operator_yosida": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_moreau_envelope": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_distance_to_set": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_squared_distance_to_set": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_support_function": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_partial_inverse": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_affine_map": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_linear_check": [c_int32, c_void_p, c_int32],
    "rsv_operator_check": [c_int32, c_void_p, c_int32, c_int64],
    "rsv_problem_check": [c_int32, c_void_p],
    "rsv_linear_from_callbacks": [c_int32, c_int64, c_int64, rsv_map_fn, rsv_map_fn, c_double, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_linear_identity": [c_int32, c_int64, POINTER(c_void_p)],
    "rsv_linear_diagonal": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_linear_dense": [c_int32, c_int64, c_int64, c_void_p, c_int64, c_int64, POINTER(c_void_p)],
    "rsv_linear_csr": [c_int32, c_int64, c_int64, POINTER(c_int64), POINTER(c_int64), c_void_p, POINTER(c_void_p)],
    "rsv_linear_sparse": [c_int32, c_int64, c_int64, c_int32, c_int32, c_int32, c_int64, c_void_p, c_int64, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_linear_selection": [c_int32, c_int64, c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_linear_scale": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_linear_adjoint": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_linear_sum": [c_int32, c_int64, POINTER(c_void_p), POINTER(c_void_p)],
    "rsv_linear_compose": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_linear_stack": [c_int32, c_int32, c_int64, POINTER(c_void_p), POINTER(c_void_p)],
    "rsv_linear_kronecker": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_linear_declare": [c_int32, c_void_p, c_char_p, c_double, POINTER(c_void_p)],
    "rsv_linear_trait": [c_int32, c_void_p, c_char_p, POINTER(c_double)],
    "rsv_linear_apply": [c_int32, c_void_p, c_void_p, c_void_p],
    "rsv_linear_apply_adjoint": [c_int32, c_void_p, c_void_p, c_void_p],
    "rsv_linear_norm": [c_int32, c_void_p, c_int32, POINTER(c_double)],
    "rsv_linear_destroy": [None, c_void_p],
    "rsv_operator_linear_cost": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_quadratic": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_least_squares": [c_int32, c_double, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_huber": [c_int32, c_void_p, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_huber_norm": [c_int32, c_double, c_double, POINTER(c_void_p)],
    "rsv_operator_pinball": [c_int32, c_void_p, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_epsilon_insensitive": [c_int32, c_void_p, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_hinge": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_squared_hinge": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_logistic": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_kullback_leibler": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_entropy": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_log_barrier": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_log_det": [c_int32, c_double, c_int64, POINTER(c_void_p)],
    "rsv_operator_power": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_maximum": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_sum_largest": [c_int32, c_double, c_int64, POINTER(c_void_p)],
    "rsv_operator_log_sum_exp": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_l1_norm": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_l2_norm": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_linf_norm": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_squared_distance": [c_int32, c_double, c_void_p, POINTER(c_void_p)],
    "rsv_operator_cubed_norm": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_elastic_net": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_group_norm": [c_int32, c_double, c_int64, POINTER(c_void_p)],
    "rsv_operator_interleaved_group_norm": [c_int32, c_double, c_int64, POINTER(c_void_p)],
    "rsv_operator_indexed_group_norm": [c_int32, c_void_p, c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_operator_sparse_group_norm": [c_int32, c_void_p, c_void_p, c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_operator_sorted_l1_norm": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_nuclear_norm": [c_int32, c_double, c_int64, c_int64, POINTER(c_void_p)],
    "rsv_operator_spectral_norm": [c_int32, c_double, c_int64, c_int64, POINTER(c_void_p)],
    "rsv_operator_total_variation_1d": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_from_resolvent": [c_int32, rsv_resolvent_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_prox": [c_int32, rsv_resolvent_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_map": [c_int32, rsv_map_fn, c_double, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_gradient": [c_int32, rsv_map_fn, c_double, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_inexact_resolvent": [c_int32, rsv_inexact_resolvent_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_inexact_prox": [c_int32, rsv_inexact_resolvent_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_inexact_map": [c_int32, rsv_inexact_map_fn, c_double, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_inexact_gradient": [c_int32, rsv_inexact_map_fn, c_double, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_separable_resolvent": [c_int32, rsv_separable_resolvent_fn, c_int64, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_from_separable_prox": [c_int32, rsv_separable_resolvent_fn, c_int64, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_with_value": [c_int32, c_void_p, rsv_value_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_with_conjugate_value": [c_int32, c_void_p, rsv_value_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_with_jacobian": [c_int32, c_void_p, c_int64, c_int64, POINTER(c_int64), POINTER(c_int64), c_int32, rsv_map_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_with_jacobian_product": [c_int32, c_void_p, rsv_jacobian_product_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_with_resolvent_derivative": [c_int32, c_void_p, rsv_resolvent_derivative_fn, c_void_p, rsv_release_fn, POINTER(c_void_p)],
    "rsv_operator_merge": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_declare": [c_int32, c_void_p, c_char_p, c_double, POINTER(c_void_p)],
    "rsv_operator_trait": [c_int32, c_void_p, c_char_p, POINTER(c_double)],
    "rsv_operator_inverse": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_resolvent": [c_int32, c_void_p, c_double, c_void_p, c_void_p],
    "rsv_operator_forward": [c_int32, c_void_p, c_void_p, c_void_p],
    "rsv_operator_value": [c_int32, c_void_p, c_void_p, POINTER(c_double)],
    "rsv_operator_conjugate_value": [c_int32, c_void_p, c_void_p, POINTER(c_double)],
    "rsv_operator_destroy": [None, c_void_p],
    "rsv_problem_create": [c_int32, c_int32, POINTER(c_void_p)],
    "rsv_problem_add_variable": [c_int32, c_void_p, c_int64, c_void_p, c_void_p, c_void_p, POINTER(c_int64)],
    "rsv_problem_add_coupling": [c_int32, c_void_p, c_int64, c_void_p, c_void_p, c_void_p, POINTER(c_int64)],
    "rsv_problem_add_term": [c_int32, c_void_p, c_int64, c_void_p, c_void_p, POINTER(c_int64)],
    "rsv_problem_link": [c_int32, c_void_p, c_int64, c_int64, c_void_p],
    "rsv_problem_set_form": [c_int32, c_void_p, c_int64, c_int32],
    "rsv_problem_set_slot": [c_int32, c_void_p, c_int64, c_int32],
    "rsv_problem_get_slot": [c_int32, c_void_p, c_int64, POINTER(c_int32)],
    "rsv_problem_common_zero": [c_int32, c_int32, c_int64, c_void_p, c_int64, POINTER(c_void_p), POINTER(c_void_p), POINTER(c_void_p)],
    "rsv_problem_feasibility": [c_int32, c_int32, c_int64, c_int64, POINTER(c_void_p), POINTER(c_void_p), POINTER(c_void_p), POINTER(c_int32), POINTER(c_void_p)],
    "rsv_problem_destroy": [None, c_void_p],
    "rsv_operator_point": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_box": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_half_space": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_hyperplane": [c_int32, c_void_p, c_double, POINTER(c_void_p)],
    "rsv_operator_slab": [c_int32, c_void_p, c_double, c_double, POINTER(c_void_p)],
    "rsv_operator_affine_set": [c_int32, c_void_p, c_void_p, POINTER(c_void_p)],
    "rsv_operator_graph": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_box_sum": [c_int32, c_void_p, c_void_p, c_void_p, c_double, c_double, POINTER(c_void_p)],
    "rsv_operator_simplex": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_l1_ball": [c_int32, c_double, POINTER(c_void_p)],
    "rsv_operator_l2_ball": [c_int32, c_double, c_void_p, POINTER(c_void_p)],
    "rsv_operator_group_ball": [c_int32, c_double, c_int64, POINTER(c_void_p)],
    "rsv_operator_nuclear_ball": [c_int32, c_double, c_int64, c_int64, POINTER(c_void_p)],
    "rsv_operator_second_order_cone": [c_int32, c_int64, POINTER(c_void_p)],
    "rsv_operator_rotated_cone": [c_int32, c_int64, POINTER(c_void_p)],
    "rsv_operator_exponential_cone": [c_int32, POINTER(c_void_p)],
    "rsv_operator_power_cone": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_operator_psd_cone": [c_int32, c_int64, POINTER(c_void_p)],
    "rsv_operator_packed_psd_cone": [c_int32, c_int64, POINTER(c_void_p)],
    "rsv_solver_create": [c_int32, c_void_p, POINTER(c_void_p)],
    "rsv_solver_set_real": [c_int32, c_void_p, c_char_p, c_double],
    "rsv_solver_set_integer": [c_int32, c_void_p, c_char_p, c_int64],
    "rsv_solver_set_text": [c_int32, c_void_p, c_char_p, c_char_p],
    "rsv_solver_set_vector": [c_int32, c_void_p, c_int32, c_int64, c_void_p],
    "rsv_solver_set_monitor": [c_int32, c_void_p, rsv_monitor_fn, c_void_p, rsv_release_fn],
    "rsv_solver_set_poll": [c_int32, c_void_p, rsv_poll_fn, c_void_p, rsv_release_fn],
    "rsv_solver_set_log": [c_int32, c_void_p, rsv_log_fn, c_void_p, rsv_release_fn],
    "rsv_solver_set_steps": [c_int32, c_void_p, rsv_step_fn, c_void_p, rsv_release_fn],
    "rsv_solver_set_preconditioner": [c_int32, c_void_p, c_int32, c_int64, rsv_setup_fn, rsv_map_fn, c_void_p, rsv_release_fn],
    "rsv_solver_set_linear_solver": [c_int32, c_void_p, c_int32, c_int64, rsv_setup_fn, rsv_map_fn, c_void_p, rsv_release_fn],
    "rsv_solver_set_metric": [c_int32, c_void_p, c_int32, c_int64, c_void_p],
    "rsv_solver_solve": [c_int32, c_void_p, POINTER(c_int32)],
    "rsv_solver_cancel": [c_int32, c_void_p],
    "rsv_solver_get_real": [c_int32, c_void_p, c_char_p, POINTER(c_double)],
    "rsv_solver_get_integer": [c_int32, c_void_p, c_char_p, POINTER(c_int64)],
    "rsv_solver_get_text": [c_int32, c_void_p, c_char_p, POINTER(c_char_p)],
    "rsv_solver_get_block_real": [c_int32, c_void_p, c_char_p, c_int64, POINTER(c_double)],
    "rsv_solver_get_vector": [c_int32, c_void_p, c_int32, c_int64, c_void_p],
    "rsv_solver_destroy": [None, c_void_p],
    "rsv_problem_set_team": [c_int32, c_void_p, c_int64, c_int64, rsv_reduce_fn, c_void_p, rsv_release_fn],
    "rsv_problem_partition": [c_int32, c_void_p, c_int32, c_int64],
    "rsv_linear_gradient": [c_int32, c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_linear_gradient_along": [c_int32, c_int64, POINTER(c_int64), c_int64, POINTER(c_int64), c_void_p, c_int32, POINTER(c_void_p)],
    "rsv_linear_symmetrized_gradient": [c_int32, c_int64, POINTER(c_int64), c_int64, POINTER(c_int64), c_void_p, c_int32, POINTER(c_void_p)],
    "rsv_linear_convolution": [c_int32, c_int64, POINTER(c_int64), POINTER(c_int64), c_void_p, c_int32, POINTER(c_void_p)],
    "rsv_linear_fft": [c_int32, c_int64, POINTER(c_int64), c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_linear_real_fft": [c_int32, c_int64, POINTER(c_int64), c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_linear_dct": [c_int32, c_int64, POINTER(c_int64), c_int64, POINTER(c_int64), POINTER(c_void_p)],
    "rsv_linear_wavelet": [c_int32, c_int64, POINTER(c_int64), c_int64, POINTER(c_int64), c_int64, c_int64, POINTER(c_void_p)],
    "rsv_vector_create": [c_int32, c_int32, c_int64, POINTER(c_void_p)],
    "rsv_vector_wrap": [c_int32, c_int32, c_int64, c_void_p, POINTER(c_void_p)],
    "rsv_vector_size": [c_int64, c_void_p],
    "rsv_vector_dtype": [c_int32, c_void_p],
    "rsv_vector_data": [c_void_p, c_void_p],
    "rsv_vector_destroy": [None, c_void_p],
}
