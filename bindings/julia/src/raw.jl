# Written by bindings/julia/generate.py from the C headers. Do not edit.

"The C ABI, name for name."
module Raw

const library = "libresolvent.so.1"

const RSV_OK = Int32(0)
const RSV_ERROR_ARGUMENT = Int32(-1)
const RSV_ERROR_MEMORY = Int32(-2)
const RSV_ERROR_CALLBACK = Int32(-3)
const RSV_ERROR_NUMERIC = Int32(-4)
const RSV_ERROR_UNAVAILABLE = Int32(-5)
const RSV_ERROR_BUSY = Int32(-6)
const RSV_ERROR_ASSUMPTION = Int32(-7)
const RSV_ERROR_INTERNAL = Int32(-8)
const RSV_OUTSIDE_DOMAIN = Int32(1330992196)
const RSV_FLOAT64 = Int32(1)
const RSV_FLOAT32 = Int32(2)
const RSV_SPARSE_CSR = Int32(1)
const RSV_SPARSE_CSC = Int32(2)
const RSV_SPARSE_TRIPLETS = Int32(3)
const RSV_STACK_VERTICAL = Int32(1)
const RSV_STACK_HORIZONTAL = Int32(2)
const RSV_STACK_DIAGONAL = Int32(3)
const RSV_FORM_AUTO = Int32(0)
const RSV_FORM_INVERSE = Int32(1)
const RSV_FORM_FORWARD = Int32(2)
const RSV_FORM_RESOLVENT = Int32(3)
const RSV_SLOT_AUTO = Int32(0)
const RSV_SLOT_COUPLING = Int32(1)
const RSV_SLOT_RESOLVENT = Int32(2)
const RSV_SLOT_FORWARD = Int32(3)
const RSV_CONVERGED = Int32(1)
const RSV_ITERATION_LIMIT = Int32(2)
const RSV_TIME_LIMIT = Int32(3)
const RSV_STOPPED = Int32(4)
const RSV_CANCELLED = Int32(5)
const RSV_INFEASIBLE = Int32(6)
const RSV_UNBOUNDED = Int32(7)
const RSV_STALLED = Int32(8)
const RSV_PRIMAL = Int32(1)
const RSV_DUAL = Int32(2)
const RSV_PRIMAL_ITERATE = Int32(3)
const RSV_DUAL_ITERATE = Int32(4)
const RSV_SPLIT = Int32(5)
const RSV_SPLIT_ITERATE = Int32(6)
const RSV_PRIMAL_SHIFT = Int32(7)
const RSV_DUAL_SHIFT = Int32(8)
const RSV_PRIMAL_DIRECTION = Int32(9)
const RSV_DUAL_DIRECTION = Int32(10)
const RSV_REDUCE_SUM = Int32(1)
const RSV_REDUCE_MAX = Int32(2)
const RSV_VARIABLE = Int32(1)
const RSV_COUPLING = Int32(2)
const RSV_BOUNDARY_ZERO = Int32(1)
const RSV_BOUNDARY_PERIODIC = Int32(2)
const RSV_BOUNDARY_REPLICATE = Int32(3)
const RSV_BOUNDARY_SYMMETRIC = Int32(4)

abstract type rsv_vector end
abstract type rsv_operator end
abstract type rsv_linear end
abstract type rsv_problem end
abstract type rsv_solver end

macro rsv_map_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_release_fn(f)
    esc(:(@cfunction($f, Cvoid, (Ptr{Cvoid},))))
end
macro rsv_resolvent_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Float64, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_inexact_resolvent_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Float64, Float64, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_inexact_map_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Float64, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_separable_resolvent_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_value_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{Float64}))))
end
macro rsv_jacobian_product_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_resolvent_derivative_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_monitor_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_solver}))))
end
macro rsv_poll_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid},))))
end
macro rsv_log_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Cstring))))
end
macro rsv_step_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Int64, Ptr{Float64}))))
end
macro rsv_setup_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{rsv_vector}))))
end
macro rsv_reduce_fn(f)
    esc(:(@cfunction($f, Int32, (Ptr{Cvoid}, Int32, Int64, Ptr{Float64}))))
end

rsv_last_error() =
    ccall((:rsv_last_error, library), Cstring, ())
rsv_version() =
    ccall((:rsv_version, library), Cstring, ())
rsv_simd_target() =
    ccall((:rsv_simd_target, library), Cstring, ())
rsv_operator_conjugate(op, out) =
    ccall((:rsv_operator_conjugate, library), Int32, (Ptr{rsv_operator}, Ptr{Ptr{rsv_operator}}), op, out)
rsv_operator_scale(op, factor, out) =
    ccall((:rsv_operator_scale, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{Ptr{rsv_operator}}), op, factor, out)
rsv_operator_translate(op, shift, out) =
    ccall((:rsv_operator_translate, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), op, shift, out)
rsv_operator_tilt(op, slope, out) =
    ccall((:rsv_operator_tilt, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), op, slope, out)
rsv_operator_add_quadratic(op, weight, center, out) =
    ccall((:rsv_operator_add_quadratic, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), op, weight, center, out)
rsv_operator_precompose_diagonal(op, diagonal, out) =
    ccall((:rsv_operator_precompose_diagonal, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), op, diagonal, out)
rsv_operator_precompose_semi_orthogonal(op, L, nu, out) =
    ccall((:rsv_operator_precompose_semi_orthogonal, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_linear}, Float64, Ptr{Ptr{rsv_operator}}), op, L, nu, out)
rsv_operator_separable_sum(count, ops, sizes, out) =
    ccall((:rsv_operator_separable_sum, library), Int32, (Int64, Ptr{Ptr{rsv_operator}}, Ptr{Int64}, Ptr{Ptr{rsv_operator}}), count, ops, sizes, out)
rsv_operator_yosida(op, lambda, out) =
    ccall((:rsv_operator_yosida, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{Ptr{rsv_operator}}), op, lambda, out)
rsv_operator_moreau_envelope(op, lambda, out) =
    ccall((:rsv_operator_moreau_envelope, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{Ptr{rsv_operator}}), op, lambda, out)
rsv_operator_distance_to_set(set, weight, out) =
    ccall((:rsv_operator_distance_to_set, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{Ptr{rsv_operator}}), set, weight, out)
rsv_operator_squared_distance_to_set(set, weight, out) =
    ccall((:rsv_operator_squared_distance_to_set, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{Ptr{rsv_operator}}), set, weight, out)
rsv_operator_support_function(set, out) =
    ccall((:rsv_operator_support_function, library), Int32, (Ptr{rsv_operator}, Ptr{Ptr{rsv_operator}}), set, out)
rsv_operator_partial_inverse(op, subspace, out) =
    ccall((:rsv_operator_partial_inverse, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_operator}, Ptr{Ptr{rsv_operator}}), op, subspace, out)
rsv_operator_affine_map(M, offset, out) =
    ccall((:rsv_operator_affine_map, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), M, offset, out)
rsv_linear_check(L, dtype) =
    ccall((:rsv_linear_check, library), Int32, (Ptr{rsv_linear}, Int32), L, dtype)
rsv_operator_check(op, dtype, size) =
    ccall((:rsv_operator_check, library), Int32, (Ptr{rsv_operator}, Int32, Int64), op, dtype, size)
rsv_problem_check(p) =
    ccall((:rsv_problem_check, library), Int32, (Ptr{rsv_problem},), p)
rsv_linear_from_callbacks(rows, cols, forward, adjoint, norm_bound, user, release, out) =
    ccall((:rsv_linear_from_callbacks, library), Int32, (Int64, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Float64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_linear}}), rows, cols, forward, adjoint, norm_bound, user, release, out)
rsv_linear_identity(size, out) =
    ccall((:rsv_linear_identity, library), Int32, (Int64, Ptr{Ptr{rsv_linear}}), size, out)
rsv_linear_diagonal(diagonal, out) =
    ccall((:rsv_linear_diagonal, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_linear}}), diagonal, out)
rsv_linear_dense(rows, cols, entries, row_stride, col_stride, out) =
    ccall((:rsv_linear_dense, library), Int32, (Int64, Int64, Ptr{rsv_vector}, Int64, Int64, Ptr{Ptr{rsv_linear}}), rows, cols, entries, row_stride, col_stride, out)
rsv_linear_csr(rows, cols, row_start, columns, values, out) =
    ccall((:rsv_linear_csr, library), Int32, (Int64, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{rsv_vector}, Ptr{Ptr{rsv_linear}}), rows, cols, row_start, columns, values, out)
rsv_linear_sparse(rows, cols, format, index_bits, index_base, row_index_count, row_indices, col_index_count, col_indices, values, out) =
    ccall((:rsv_linear_sparse, library), Int32, (Int64, Int64, Int32, Int32, Int32, Int64, Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ptr{rsv_vector}, Ptr{Ptr{rsv_linear}}), rows, cols, format, index_bits, index_base, row_index_count, row_indices, col_index_count, col_indices, values, out)
rsv_linear_selection(size, count, indices, out) =
    ccall((:rsv_linear_selection, library), Int32, (Int64, Int64, Ptr{Int64}, Ptr{Ptr{rsv_linear}}), size, count, indices, out)
rsv_linear_scale(L, factor, out) =
    ccall((:rsv_linear_scale, library), Int32, (Ptr{rsv_linear}, Float64, Ptr{Ptr{rsv_linear}}), L, factor, out)
rsv_linear_adjoint(L, out) =
    ccall((:rsv_linear_adjoint, library), Int32, (Ptr{rsv_linear}, Ptr{Ptr{rsv_linear}}), L, out)
rsv_linear_sum(count, maps, out) =
    ccall((:rsv_linear_sum, library), Int32, (Int64, Ptr{Ptr{rsv_linear}}, Ptr{Ptr{rsv_linear}}), count, maps, out)
rsv_linear_compose(outer, inner, out) =
    ccall((:rsv_linear_compose, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_linear}, Ptr{Ptr{rsv_linear}}), outer, inner, out)
rsv_linear_stack(arrangement, count, maps, out) =
    ccall((:rsv_linear_stack, library), Int32, (Int32, Int64, Ptr{Ptr{rsv_linear}}, Ptr{Ptr{rsv_linear}}), arrangement, count, maps, out)
rsv_linear_kronecker(left, right, out) =
    ccall((:rsv_linear_kronecker, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_linear}, Ptr{Ptr{rsv_linear}}), left, right, out)
rsv_linear_declare(L, name, value, out) =
    ccall((:rsv_linear_declare, library), Int32, (Ptr{rsv_linear}, Cstring, Float64, Ptr{Ptr{rsv_linear}}), L, name, value, out)
rsv_linear_trait(L, name, value) =
    ccall((:rsv_linear_trait, library), Int32, (Ptr{rsv_linear}, Cstring, Ptr{Float64}), L, name, value)
rsv_linear_apply(L, input, out) =
    ccall((:rsv_linear_apply, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_vector}, Ptr{rsv_vector}), L, input, out)
rsv_linear_apply_adjoint(L, input, out) =
    ccall((:rsv_linear_apply_adjoint, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_vector}, Ptr{rsv_vector}), L, input, out)
rsv_linear_norm(L, dtype, norm) =
    ccall((:rsv_linear_norm, library), Int32, (Ptr{rsv_linear}, Int32, Ptr{Float64}), L, dtype, norm)
rsv_linear_destroy(L) =
    ccall((:rsv_linear_destroy, library), Cvoid, (Ptr{rsv_linear},), L)
rsv_operator_linear_cost(costs, out) =
    ccall((:rsv_operator_linear_cost, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), costs, out)
rsv_operator_quadratic(Q, costs, out) =
    ccall((:rsv_operator_quadratic, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), Q, costs, out)
rsv_operator_least_squares(weight, M, targets, out) =
    ccall((:rsv_operator_least_squares, library), Int32, (Float64, Ptr{rsv_linear}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weight, M, targets, out)
rsv_operator_huber(weights, delta, targets, out) =
    ccall((:rsv_operator_huber, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, delta, targets, out)
rsv_operator_huber_norm(weight, delta, out) =
    ccall((:rsv_operator_huber_norm, library), Int32, (Float64, Float64, Ptr{Ptr{rsv_operator}}), weight, delta, out)
rsv_operator_pinball(weights, quantiles, targets, out) =
    ccall((:rsv_operator_pinball, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, quantiles, targets, out)
rsv_operator_epsilon_insensitive(weights, epsilon, targets, out) =
    ccall((:rsv_operator_epsilon_insensitive, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, epsilon, targets, out)
rsv_operator_hinge(weights, labels, out) =
    ccall((:rsv_operator_hinge, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, labels, out)
rsv_operator_squared_hinge(weights, labels, out) =
    ccall((:rsv_operator_squared_hinge, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, labels, out)
rsv_operator_logistic(weights, labels, out) =
    ccall((:rsv_operator_logistic, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, labels, out)
rsv_operator_kullback_leibler(weights, targets, out) =
    ccall((:rsv_operator_kullback_leibler, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, targets, out)
rsv_operator_entropy(weights, reference, out) =
    ccall((:rsv_operator_entropy, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, reference, out)
rsv_operator_log_barrier(weights, out) =
    ccall((:rsv_operator_log_barrier, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, out)
rsv_operator_log_det(weight, order, out) =
    ccall((:rsv_operator_log_det, library), Int32, (Float64, Int64, Ptr{Ptr{rsv_operator}}), weight, order, out)
rsv_operator_power(weights, exponent, out) =
    ccall((:rsv_operator_power, library), Int32, (Ptr{rsv_vector}, Float64, Ptr{Ptr{rsv_operator}}), weights, exponent, out)
rsv_operator_maximum(weight, out) =
    ccall((:rsv_operator_maximum, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), weight, out)
rsv_operator_sum_largest(weight, count, out) =
    ccall((:rsv_operator_sum_largest, library), Int32, (Float64, Int64, Ptr{Ptr{rsv_operator}}), weight, count, out)
rsv_operator_log_sum_exp(weight, out) =
    ccall((:rsv_operator_log_sum_exp, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), weight, out)
rsv_operator_l1_norm(weights, out) =
    ccall((:rsv_operator_l1_norm, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, out)
rsv_operator_l2_norm(weight, out) =
    ccall((:rsv_operator_l2_norm, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), weight, out)
rsv_operator_linf_norm(weight, out) =
    ccall((:rsv_operator_linf_norm, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), weight, out)
rsv_operator_squared_distance(weight, center, out) =
    ccall((:rsv_operator_squared_distance, library), Int32, (Float64, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weight, center, out)
rsv_operator_cubed_norm(weight, out) =
    ccall((:rsv_operator_cubed_norm, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), weight, out)
rsv_operator_elastic_net(l1_weights, l2_weights, out) =
    ccall((:rsv_operator_elastic_net, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), l1_weights, l2_weights, out)
rsv_operator_group_norm(weight, components, out) =
    ccall((:rsv_operator_group_norm, library), Int32, (Float64, Int64, Ptr{Ptr{rsv_operator}}), weight, components, out)
rsv_operator_interleaved_group_norm(weight, components, out) =
    ccall((:rsv_operator_interleaved_group_norm, library), Int32, (Float64, Int64, Ptr{Ptr{rsv_operator}}), weight, components, out)
rsv_operator_indexed_group_norm(weights, size, groups, out) =
    ccall((:rsv_operator_indexed_group_norm, library), Int32, (Ptr{rsv_vector}, Int64, Ptr{Int64}, Ptr{Ptr{rsv_operator}}), weights, size, groups, out)
rsv_operator_sparse_group_norm(l1_weights, group_weights, size, groups, out) =
    ccall((:rsv_operator_sparse_group_norm, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Int64, Ptr{Int64}, Ptr{Ptr{rsv_operator}}), l1_weights, group_weights, size, groups, out)
rsv_operator_sorted_l1_norm(weights, out) =
    ccall((:rsv_operator_sorted_l1_norm, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), weights, out)
rsv_operator_nuclear_norm(weight, rows, cols, out) =
    ccall((:rsv_operator_nuclear_norm, library), Int32, (Float64, Int64, Int64, Ptr{Ptr{rsv_operator}}), weight, rows, cols, out)
rsv_operator_spectral_norm(weight, rows, cols, out) =
    ccall((:rsv_operator_spectral_norm, library), Int32, (Float64, Int64, Int64, Ptr{Ptr{rsv_operator}}), weight, rows, cols, out)
rsv_operator_total_variation_1d(weight, out) =
    ccall((:rsv_operator_total_variation_1d, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), weight, out)
rsv_operator_from_resolvent(f, user, release, out) =
    ccall((:rsv_operator_from_resolvent, library), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, user, release, out)
rsv_operator_from_prox(f, user, release, out) =
    ccall((:rsv_operator_from_prox, library), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, user, release, out)
rsv_operator_from_map(f, lipschitz, user, release, out) =
    ccall((:rsv_operator_from_map, library), Int32, (Ptr{Cvoid}, Float64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, lipschitz, user, release, out)
rsv_operator_from_gradient(f, lipschitz, user, release, out) =
    ccall((:rsv_operator_from_gradient, library), Int32, (Ptr{Cvoid}, Float64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, lipschitz, user, release, out)
rsv_operator_from_inexact_resolvent(f, user, release, out) =
    ccall((:rsv_operator_from_inexact_resolvent, library), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, user, release, out)
rsv_operator_from_inexact_prox(f, user, release, out) =
    ccall((:rsv_operator_from_inexact_prox, library), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, user, release, out)
rsv_operator_from_inexact_map(f, lipschitz, user, release, out) =
    ccall((:rsv_operator_from_inexact_map, library), Int32, (Ptr{Cvoid}, Float64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, lipschitz, user, release, out)
rsv_operator_from_inexact_gradient(f, lipschitz, user, release, out) =
    ccall((:rsv_operator_from_inexact_gradient, library), Int32, (Ptr{Cvoid}, Float64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, lipschitz, user, release, out)
rsv_operator_from_separable_resolvent(f, group_size, user, release, out) =
    ccall((:rsv_operator_from_separable_resolvent, library), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, group_size, user, release, out)
rsv_operator_from_separable_prox(f, group_size, user, release, out) =
    ccall((:rsv_operator_from_separable_prox, library), Int32, (Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), f, group_size, user, release, out)
rsv_operator_with_value(op, f, user, release, out) =
    ccall((:rsv_operator_with_value, library), Int32, (Ptr{rsv_operator}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), op, f, user, release, out)
rsv_operator_with_conjugate_value(op, f, user, release, out) =
    ccall((:rsv_operator_with_conjugate_value, library), Int32, (Ptr{rsv_operator}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), op, f, user, release, out)
rsv_operator_with_jacobian(op, size, count, row_indices, col_indices, index_base, f, user, release, out) =
    ccall((:rsv_operator_with_jacobian, library), Int32, (Ptr{rsv_operator}, Int64, Int64, Ptr{Int64}, Ptr{Int64}, Int32, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), op, size, count, row_indices, col_indices, index_base, f, user, release, out)
rsv_operator_with_jacobian_product(op, f, user, release, out) =
    ccall((:rsv_operator_with_jacobian_product, library), Int32, (Ptr{rsv_operator}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), op, f, user, release, out)
rsv_operator_with_resolvent_derivative(op, f, user, release, out) =
    ccall((:rsv_operator_with_resolvent_derivative, library), Int32, (Ptr{rsv_operator}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{rsv_operator}}), op, f, user, release, out)
rsv_operator_merge(first, second, out) =
    ccall((:rsv_operator_merge, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_operator}, Ptr{Ptr{rsv_operator}}), first, second, out)
rsv_operator_declare(op, name, value, out) =
    ccall((:rsv_operator_declare, library), Int32, (Ptr{rsv_operator}, Cstring, Float64, Ptr{Ptr{rsv_operator}}), op, name, value, out)
rsv_operator_trait(op, name, value) =
    ccall((:rsv_operator_trait, library), Int32, (Ptr{rsv_operator}, Cstring, Ptr{Float64}), op, name, value)
rsv_operator_inverse(op, out) =
    ccall((:rsv_operator_inverse, library), Int32, (Ptr{rsv_operator}, Ptr{Ptr{rsv_operator}}), op, out)
rsv_operator_resolvent(op, gamma, input, out) =
    ccall((:rsv_operator_resolvent, library), Int32, (Ptr{rsv_operator}, Float64, Ptr{rsv_vector}, Ptr{rsv_vector}), op, gamma, input, out)
rsv_operator_forward(op, input, out) =
    ccall((:rsv_operator_forward, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{rsv_vector}), op, input, out)
rsv_operator_value(op, input, value) =
    ccall((:rsv_operator_value, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Float64}), op, input, value)
rsv_operator_conjugate_value(op, input, value) =
    ccall((:rsv_operator_conjugate_value, library), Int32, (Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Float64}), op, input, value)
rsv_operator_destroy(op) =
    ccall((:rsv_operator_destroy, library), Cvoid, (Ptr{rsv_operator},), op)
rsv_problem_create(dtype, out) =
    ccall((:rsv_problem_create, library), Int32, (Int32, Ptr{Ptr{rsv_problem}}), dtype, out)
rsv_problem_add_variable(p, size, A, C, z, index) =
    ccall((:rsv_problem_add_variable, library), Int32, (Ptr{rsv_problem}, Int64, Ptr{rsv_operator}, Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Int64}), p, size, A, C, z, index)
rsv_problem_add_coupling(p, size, B, D, r, index) =
    ccall((:rsv_problem_add_coupling, library), Int32, (Ptr{rsv_problem}, Int64, Ptr{rsv_operator}, Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Int64}), p, size, B, D, r, index)
rsv_problem_add_term(p, size, op, r, index) =
    ccall((:rsv_problem_add_term, library), Int32, (Ptr{rsv_problem}, Int64, Ptr{rsv_operator}, Ptr{rsv_vector}, Ptr{Int64}), p, size, op, r, index)
rsv_problem_link(p, coupling, variable, L) =
    ccall((:rsv_problem_link, library), Int32, (Ptr{rsv_problem}, Int64, Int64, Ptr{rsv_linear}), p, coupling, variable, L)
rsv_problem_set_form(p, coupling, form) =
    ccall((:rsv_problem_set_form, library), Int32, (Ptr{rsv_problem}, Int64, Int32), p, coupling, form)
rsv_problem_set_slot(p, coupling, slot) =
    ccall((:rsv_problem_set_slot, library), Int32, (Ptr{rsv_problem}, Int64, Int32), p, coupling, slot)
rsv_problem_get_slot(p, coupling, slot) =
    ccall((:rsv_problem_get_slot, library), Int32, (Ptr{rsv_problem}, Int64, Ptr{Int32}), p, coupling, slot)
rsv_problem_common_zero(dtype, size, A, count, B, S, out) =
    ccall((:rsv_problem_common_zero, library), Int32, (Int32, Int64, Ptr{rsv_operator}, Int64, Ptr{Ptr{rsv_operator}}, Ptr{Ptr{rsv_operator}}, Ptr{Ptr{rsv_problem}}), dtype, size, A, count, B, S, out)
rsv_problem_feasibility(dtype, size, count, sets, maps, penalties, hard, out) =
    ccall((:rsv_problem_feasibility, library), Int32, (Int32, Int64, Int64, Ptr{Ptr{rsv_operator}}, Ptr{Ptr{rsv_linear}}, Ptr{Ptr{rsv_operator}}, Ptr{Int32}, Ptr{Ptr{rsv_problem}}), dtype, size, count, sets, maps, penalties, hard, out)
rsv_problem_destroy(p) =
    ccall((:rsv_problem_destroy, library), Cvoid, (Ptr{rsv_problem},), p)
rsv_operator_point(point, out) =
    ccall((:rsv_operator_point, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), point, out)
rsv_operator_box(lower, upper, out) =
    ccall((:rsv_operator_box, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), lower, upper, out)
rsv_operator_half_space(normal, upper, out) =
    ccall((:rsv_operator_half_space, library), Int32, (Ptr{rsv_vector}, Float64, Ptr{Ptr{rsv_operator}}), normal, upper, out)
rsv_operator_hyperplane(normal, level, out) =
    ccall((:rsv_operator_hyperplane, library), Int32, (Ptr{rsv_vector}, Float64, Ptr{Ptr{rsv_operator}}), normal, level, out)
rsv_operator_slab(normal, lower, upper, out) =
    ccall((:rsv_operator_slab, library), Int32, (Ptr{rsv_vector}, Float64, Float64, Ptr{Ptr{rsv_operator}}), normal, lower, upper, out)
rsv_operator_affine_set(M, b, out) =
    ccall((:rsv_operator_affine_set, library), Int32, (Ptr{rsv_linear}, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), M, b, out)
rsv_operator_graph(M, out) =
    ccall((:rsv_operator_graph, library), Int32, (Ptr{rsv_linear}, Ptr{Ptr{rsv_operator}}), M, out)
rsv_operator_box_sum(lower, upper, weights, least, most, out) =
    ccall((:rsv_operator_box_sum, library), Int32, (Ptr{rsv_vector}, Ptr{rsv_vector}, Ptr{rsv_vector}, Float64, Float64, Ptr{Ptr{rsv_operator}}), lower, upper, weights, least, most, out)
rsv_operator_simplex(total, out) =
    ccall((:rsv_operator_simplex, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), total, out)
rsv_operator_l1_ball(radius, out) =
    ccall((:rsv_operator_l1_ball, library), Int32, (Float64, Ptr{Ptr{rsv_operator}}), radius, out)
rsv_operator_l2_ball(radius, center, out) =
    ccall((:rsv_operator_l2_ball, library), Int32, (Float64, Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), radius, center, out)
rsv_operator_group_ball(radius, components, out) =
    ccall((:rsv_operator_group_ball, library), Int32, (Float64, Int64, Ptr{Ptr{rsv_operator}}), radius, components, out)
rsv_operator_nuclear_ball(radius, rows, cols, out) =
    ccall((:rsv_operator_nuclear_ball, library), Int32, (Float64, Int64, Int64, Ptr{Ptr{rsv_operator}}), radius, rows, cols, out)
rsv_operator_second_order_cone(dimension, out) =
    ccall((:rsv_operator_second_order_cone, library), Int32, (Int64, Ptr{Ptr{rsv_operator}}), dimension, out)
rsv_operator_rotated_cone(dimension, out) =
    ccall((:rsv_operator_rotated_cone, library), Int32, (Int64, Ptr{Ptr{rsv_operator}}), dimension, out)
rsv_operator_exponential_cone(out) =
    ccall((:rsv_operator_exponential_cone, library), Int32, (Ptr{Ptr{rsv_operator}},), out)
rsv_operator_power_cone(exponent, out) =
    ccall((:rsv_operator_power_cone, library), Int32, (Ptr{rsv_vector}, Ptr{Ptr{rsv_operator}}), exponent, out)
rsv_operator_psd_cone(order, out) =
    ccall((:rsv_operator_psd_cone, library), Int32, (Int64, Ptr{Ptr{rsv_operator}}), order, out)
rsv_operator_packed_psd_cone(order, out) =
    ccall((:rsv_operator_packed_psd_cone, library), Int32, (Int64, Ptr{Ptr{rsv_operator}}), order, out)
rsv_solver_create(p, out) =
    ccall((:rsv_solver_create, library), Int32, (Ptr{rsv_problem}, Ptr{Ptr{rsv_solver}}), p, out)
rsv_solver_set_real(s, name, value) =
    ccall((:rsv_solver_set_real, library), Int32, (Ptr{rsv_solver}, Cstring, Float64), s, name, value)
rsv_solver_set_integer(s, name, value) =
    ccall((:rsv_solver_set_integer, library), Int32, (Ptr{rsv_solver}, Cstring, Int64), s, name, value)
rsv_solver_set_text(s, name, value) =
    ccall((:rsv_solver_set_text, library), Int32, (Ptr{rsv_solver}, Cstring, Cstring), s, name, value)
rsv_solver_set_vector(s, which, index, value) =
    ccall((:rsv_solver_set_vector, library), Int32, (Ptr{rsv_solver}, Int32, Int64, Ptr{rsv_vector}), s, which, index, value)
rsv_solver_set_monitor(s, f, user, release) =
    ccall((:rsv_solver_set_monitor, library), Int32, (Ptr{rsv_solver}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), s, f, user, release)
rsv_solver_set_poll(s, f, user, release) =
    ccall((:rsv_solver_set_poll, library), Int32, (Ptr{rsv_solver}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), s, f, user, release)
rsv_solver_set_log(s, f, user, release) =
    ccall((:rsv_solver_set_log, library), Int32, (Ptr{rsv_solver}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), s, f, user, release)
rsv_solver_set_steps(s, f, user, release) =
    ccall((:rsv_solver_set_steps, library), Int32, (Ptr{rsv_solver}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), s, f, user, release)
rsv_solver_set_preconditioner(s, which, index, setup, apply, user, release) =
    ccall((:rsv_solver_set_preconditioner, library), Int32, (Ptr{rsv_solver}, Int32, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), s, which, index, setup, apply, user, release)
rsv_solver_set_linear_solver(s, which, index, setup, apply, user, release) =
    ccall((:rsv_solver_set_linear_solver, library), Int32, (Ptr{rsv_solver}, Int32, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), s, which, index, setup, apply, user, release)
rsv_solver_set_metric(s, which, index, masses) =
    ccall((:rsv_solver_set_metric, library), Int32, (Ptr{rsv_solver}, Int32, Int64, Ptr{rsv_vector}), s, which, index, masses)
rsv_solver_solve(s, outcome) =
    ccall((:rsv_solver_solve, library), Int32, (Ptr{rsv_solver}, Ptr{Int32}), s, outcome)
rsv_solver_cancel(s) =
    ccall((:rsv_solver_cancel, library), Int32, (Ptr{rsv_solver},), s)
rsv_solver_get_real(s, name, value) =
    ccall((:rsv_solver_get_real, library), Int32, (Ptr{rsv_solver}, Cstring, Ptr{Float64}), s, name, value)
rsv_solver_get_integer(s, name, value) =
    ccall((:rsv_solver_get_integer, library), Int32, (Ptr{rsv_solver}, Cstring, Ptr{Int64}), s, name, value)
rsv_solver_get_text(s, name, value) =
    ccall((:rsv_solver_get_text, library), Int32, (Ptr{rsv_solver}, Cstring, Ptr{Cstring}), s, name, value)
rsv_solver_get_block_real(s, name, index, value) =
    ccall((:rsv_solver_get_block_real, library), Int32, (Ptr{rsv_solver}, Cstring, Int64, Ptr{Float64}), s, name, index, value)
rsv_solver_get_vector(s, which, index, out) =
    ccall((:rsv_solver_get_vector, library), Int32, (Ptr{rsv_solver}, Int32, Int64, Ptr{rsv_vector}), s, which, index, out)
rsv_solver_destroy(s) =
    ccall((:rsv_solver_destroy, library), Cvoid, (Ptr{rsv_solver},), s)
rsv_problem_set_team(p, rank, ranks, f, user, release) =
    ccall((:rsv_problem_set_team, library), Int32, (Ptr{rsv_problem}, Int64, Int64, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), p, rank, ranks, f, user, release)
rsv_problem_partition(p, kind, index) =
    ccall((:rsv_problem_partition, library), Int32, (Ptr{rsv_problem}, Int32, Int64), p, kind, index)
rsv_linear_gradient(ndim, shape, out) =
    ccall((:rsv_linear_gradient, library), Int32, (Int64, Ptr{Int64}, Ptr{Ptr{rsv_linear}}), ndim, shape, out)
rsv_linear_gradient_along(ndim, shape, axis_count, axes, spacing, boundary, out) =
    ccall((:rsv_linear_gradient_along, library), Int32, (Int64, Ptr{Int64}, Int64, Ptr{Int64}, Ptr{rsv_vector}, Int32, Ptr{Ptr{rsv_linear}}), ndim, shape, axis_count, axes, spacing, boundary, out)
rsv_linear_symmetrized_gradient(ndim, shape, axis_count, axes, spacing, boundary, out) =
    ccall((:rsv_linear_symmetrized_gradient, library), Int32, (Int64, Ptr{Int64}, Int64, Ptr{Int64}, Ptr{rsv_vector}, Int32, Ptr{Ptr{rsv_linear}}), ndim, shape, axis_count, axes, spacing, boundary, out)
rsv_linear_convolution(ndim, shape, kernel_shape, kernel, boundary, out) =
    ccall((:rsv_linear_convolution, library), Int32, (Int64, Ptr{Int64}, Ptr{Int64}, Ptr{rsv_vector}, Int32, Ptr{Ptr{rsv_linear}}), ndim, shape, kernel_shape, kernel, boundary, out)
rsv_linear_fft(ndim, shape, axis_count, axes, out) =
    ccall((:rsv_linear_fft, library), Int32, (Int64, Ptr{Int64}, Int64, Ptr{Int64}, Ptr{Ptr{rsv_linear}}), ndim, shape, axis_count, axes, out)
rsv_linear_real_fft(ndim, shape, axis_count, axes, out) =
    ccall((:rsv_linear_real_fft, library), Int32, (Int64, Ptr{Int64}, Int64, Ptr{Int64}, Ptr{Ptr{rsv_linear}}), ndim, shape, axis_count, axes, out)
rsv_linear_dct(ndim, shape, axis_count, axes, out) =
    ccall((:rsv_linear_dct, library), Int32, (Int64, Ptr{Int64}, Int64, Ptr{Int64}, Ptr{Ptr{rsv_linear}}), ndim, shape, axis_count, axes, out)
rsv_linear_wavelet(ndim, shape, axis_count, axes, moments, levels, out) =
    ccall((:rsv_linear_wavelet, library), Int32, (Int64, Ptr{Int64}, Int64, Ptr{Int64}, Int64, Int64, Ptr{Ptr{rsv_linear}}), ndim, shape, axis_count, axes, moments, levels, out)
rsv_vector_create(dtype, size, out) =
    ccall((:rsv_vector_create, library), Int32, (Int32, Int64, Ptr{Ptr{rsv_vector}}), dtype, size, out)
rsv_vector_wrap(dtype, size, data, out) =
    ccall((:rsv_vector_wrap, library), Int32, (Int32, Int64, Ptr{Cvoid}, Ptr{Ptr{rsv_vector}}), dtype, size, data, out)
rsv_vector_size(v) =
    ccall((:rsv_vector_size, library), Int64, (Ptr{rsv_vector},), v)
rsv_vector_dtype(v) =
    ccall((:rsv_vector_dtype, library), Int32, (Ptr{rsv_vector},), v)
rsv_vector_data(v) =
    ccall((:rsv_vector_data, library), Ptr{Cvoid}, (Ptr{rsv_vector},), v)
rsv_vector_destroy(v) =
    ccall((:rsv_vector_destroy, library), Cvoid, (Ptr{rsv_vector},), v)

export RSV_OK, RSV_ERROR_ARGUMENT, RSV_ERROR_MEMORY, RSV_ERROR_CALLBACK, RSV_ERROR_NUMERIC,
    RSV_ERROR_UNAVAILABLE, RSV_ERROR_BUSY, RSV_ERROR_ASSUMPTION, RSV_ERROR_INTERNAL,
    RSV_OUTSIDE_DOMAIN, RSV_FLOAT64, RSV_FLOAT32, RSV_SPARSE_CSR, RSV_SPARSE_CSC,
    RSV_SPARSE_TRIPLETS, RSV_STACK_VERTICAL, RSV_STACK_HORIZONTAL, RSV_STACK_DIAGONAL,
    RSV_FORM_AUTO, RSV_FORM_INVERSE, RSV_FORM_FORWARD, RSV_FORM_RESOLVENT, RSV_SLOT_AUTO,
    RSV_SLOT_COUPLING, RSV_SLOT_RESOLVENT, RSV_SLOT_FORWARD, RSV_CONVERGED, RSV_ITERATION_LIMIT,
    RSV_TIME_LIMIT, RSV_STOPPED, RSV_CANCELLED, RSV_INFEASIBLE, RSV_UNBOUNDED, RSV_STALLED,
    RSV_PRIMAL, RSV_DUAL, RSV_PRIMAL_ITERATE, RSV_DUAL_ITERATE, RSV_SPLIT, RSV_SPLIT_ITERATE,
    RSV_PRIMAL_SHIFT, RSV_DUAL_SHIFT, RSV_PRIMAL_DIRECTION, RSV_DUAL_DIRECTION, RSV_REDUCE_SUM,
    RSV_REDUCE_MAX, RSV_VARIABLE, RSV_COUPLING, RSV_BOUNDARY_ZERO, RSV_BOUNDARY_PERIODIC,
    RSV_BOUNDARY_REPLICATE, RSV_BOUNDARY_SYMMETRIC, rsv_vector, rsv_operator, rsv_linear,
    rsv_problem, rsv_solver, @rsv_map_fn, @rsv_release_fn, @rsv_resolvent_fn,
    @rsv_inexact_resolvent_fn, @rsv_inexact_map_fn, @rsv_separable_resolvent_fn, @rsv_value_fn,
    @rsv_jacobian_product_fn, @rsv_resolvent_derivative_fn, @rsv_monitor_fn, @rsv_poll_fn,
    @rsv_log_fn, @rsv_step_fn, @rsv_setup_fn, @rsv_reduce_fn, rsv_last_error, rsv_version,
    rsv_simd_target, rsv_operator_conjugate, rsv_operator_scale, rsv_operator_translate,
    rsv_operator_tilt, rsv_operator_add_quadratic, rsv_operator_precompose_diagonal,
    rsv_operator_precompose_semi_orthogonal, rsv_operator_separable_sum, rsv_operator_yosida,
    rsv_operator_moreau_envelope, rsv_operator_distance_to_set,
    rsv_operator_squared_distance_to_set, rsv_operator_support_function,
    rsv_operator_partial_inverse, rsv_operator_affine_map, rsv_linear_check, rsv_operator_check,
    rsv_problem_check, rsv_linear_from_callbacks, rsv_linear_identity, rsv_linear_diagonal,
    rsv_linear_dense, rsv_linear_csr, rsv_linear_sparse, rsv_linear_selection, rsv_linear_scale,
    rsv_linear_adjoint, rsv_linear_sum, rsv_linear_compose, rsv_linear_stack, rsv_linear_kronecker,
    rsv_linear_declare, rsv_linear_trait, rsv_linear_apply, rsv_linear_apply_adjoint,
    rsv_linear_norm, rsv_linear_destroy, rsv_operator_linear_cost, rsv_operator_quadratic,
    rsv_operator_least_squares, rsv_operator_huber, rsv_operator_huber_norm, rsv_operator_pinball,
    rsv_operator_epsilon_insensitive, rsv_operator_hinge, rsv_operator_squared_hinge,
    rsv_operator_logistic, rsv_operator_kullback_leibler, rsv_operator_entropy,
    rsv_operator_log_barrier, rsv_operator_log_det, rsv_operator_power, rsv_operator_maximum,
    rsv_operator_sum_largest, rsv_operator_log_sum_exp, rsv_operator_l1_norm, rsv_operator_l2_norm,
    rsv_operator_linf_norm, rsv_operator_squared_distance, rsv_operator_cubed_norm,
    rsv_operator_elastic_net, rsv_operator_group_norm, rsv_operator_interleaved_group_norm,
    rsv_operator_indexed_group_norm, rsv_operator_sparse_group_norm, rsv_operator_sorted_l1_norm,
    rsv_operator_nuclear_norm, rsv_operator_spectral_norm, rsv_operator_total_variation_1d,
    rsv_operator_from_resolvent, rsv_operator_from_prox, rsv_operator_from_map,
    rsv_operator_from_gradient, rsv_operator_from_inexact_resolvent, rsv_operator_from_inexact_prox,
    rsv_operator_from_inexact_map, rsv_operator_from_inexact_gradient,
    rsv_operator_from_separable_resolvent, rsv_operator_from_separable_prox,
    rsv_operator_with_value, rsv_operator_with_conjugate_value, rsv_operator_with_jacobian,
    rsv_operator_with_jacobian_product, rsv_operator_with_resolvent_derivative, rsv_operator_merge,
    rsv_operator_declare, rsv_operator_trait, rsv_operator_inverse, rsv_operator_resolvent,
    rsv_operator_forward, rsv_operator_value, rsv_operator_conjugate_value, rsv_operator_destroy,
    rsv_problem_create, rsv_problem_add_variable, rsv_problem_add_coupling, rsv_problem_add_term,
    rsv_problem_link, rsv_problem_set_form, rsv_problem_set_slot, rsv_problem_get_slot,
    rsv_problem_common_zero, rsv_problem_feasibility, rsv_problem_destroy, rsv_operator_point,
    rsv_operator_box, rsv_operator_half_space, rsv_operator_hyperplane, rsv_operator_slab,
    rsv_operator_affine_set, rsv_operator_graph, rsv_operator_box_sum, rsv_operator_simplex,
    rsv_operator_l1_ball, rsv_operator_l2_ball, rsv_operator_group_ball, rsv_operator_nuclear_ball,
    rsv_operator_second_order_cone, rsv_operator_rotated_cone, rsv_operator_exponential_cone,
    rsv_operator_power_cone, rsv_operator_psd_cone, rsv_operator_packed_psd_cone, rsv_solver_create,
    rsv_solver_set_real, rsv_solver_set_integer, rsv_solver_set_text, rsv_solver_set_vector,
    rsv_solver_set_monitor, rsv_solver_set_poll, rsv_solver_set_log, rsv_solver_set_steps,
    rsv_solver_set_preconditioner, rsv_solver_set_linear_solver, rsv_solver_set_metric,
    rsv_solver_solve, rsv_solver_cancel, rsv_solver_get_real, rsv_solver_get_integer,
    rsv_solver_get_text, rsv_solver_get_block_real, rsv_solver_get_vector, rsv_solver_destroy,
    rsv_problem_set_team, rsv_problem_partition, rsv_linear_gradient, rsv_linear_gradient_along,
    rsv_linear_symmetrized_gradient, rsv_linear_convolution, rsv_linear_fft, rsv_linear_real_fft,
    rsv_linear_dct, rsv_linear_wavelet, rsv_vector_create, rsv_vector_wrap, rsv_vector_size,
    rsv_vector_dtype, rsv_vector_data, rsv_vector_destroy

end
