! The C ABI as it is, with c_ before each name.
! Written by generate.py from the C headers. Do not edit.
module resolvent_c
  use, intrinsic :: iso_c_binding
  use resolvent_constants
  implicit none

  interface
    function c_rsv_last_error() bind(c, name='rsv_last_error')
      import
      type(c_ptr) :: c_rsv_last_error
    end function
    function c_rsv_version() bind(c, name='rsv_version')
      import
      type(c_ptr) :: c_rsv_version
    end function
    function c_rsv_simd_target() bind(c, name='rsv_simd_target')
      import
      type(c_ptr) :: c_rsv_simd_target
    end function
    function c_rsv_operator_conjugate(op, out) bind(c, name='rsv_operator_conjugate')
      import
      type(c_ptr), value :: op
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_conjugate
    end function
    function c_rsv_operator_scale(op, factor, out) bind(c, name='rsv_operator_scale')
      import
      type(c_ptr), value :: op
      real(c_double), value :: factor
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_scale
    end function
    function c_rsv_operator_translate(op, shift, out) bind(c, name='rsv_operator_translate')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: shift
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_translate
    end function
    function c_rsv_operator_tilt(op, slope, out) bind(c, name='rsv_operator_tilt')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: slope
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_tilt
    end function
    function c_rsv_operator_add_quadratic(op, weight, center, out) bind(c, &
        name='rsv_operator_add_quadratic')
      import
      type(c_ptr), value :: op
      real(c_double), value :: weight
      type(c_ptr), value :: center
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_add_quadratic
    end function
    function c_rsv_operator_precompose_diagonal(op, diagonal, out) bind(c, &
        name='rsv_operator_precompose_diagonal')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: diagonal
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_precompose_diagonal
    end function
    function c_rsv_operator_precompose_semi_orthogonal(op, L, nu, out) bind(c, &
        name='rsv_operator_precompose_semi_orthogonal')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: L
      real(c_double), value :: nu
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_precompose_semi_orthogonal
    end function
    function c_rsv_operator_separable_sum(count, ops, sizes, out) bind(c, &
        name='rsv_operator_separable_sum')
      import
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: ops(*)
      integer(c_int64_t), intent(in) :: sizes(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_separable_sum
    end function
    function c_rsv_operator_yosida(op, lambda, out) bind(c, name='rsv_operator_yosida')
      import
      type(c_ptr), value :: op
      real(c_double), value :: lambda
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_yosida
    end function
    function c_rsv_operator_moreau_envelope(op, lambda, out) bind(c, &
        name='rsv_operator_moreau_envelope')
      import
      type(c_ptr), value :: op
      real(c_double), value :: lambda
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_moreau_envelope
    end function
    function c_rsv_operator_distance_to_set(set, weight, out) bind(c, &
        name='rsv_operator_distance_to_set')
      import
      type(c_ptr), value :: set
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_distance_to_set
    end function
    function c_rsv_operator_squared_distance_to_set(set, weight, out) bind(c, &
        name='rsv_operator_squared_distance_to_set')
      import
      type(c_ptr), value :: set
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_squared_distance_to_set
    end function
    function c_rsv_operator_support_function(set, out) bind(c, &
        name='rsv_operator_support_function')
      import
      type(c_ptr), value :: set
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_support_function
    end function
    function c_rsv_operator_partial_inverse(op, subspace, out) bind(c, &
        name='rsv_operator_partial_inverse')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: subspace
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_partial_inverse
    end function
    function c_rsv_operator_affine_map(M, offset, out) bind(c, name='rsv_operator_affine_map')
      import
      type(c_ptr), value :: M
      type(c_ptr), value :: offset
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_affine_map
    end function
    function c_rsv_linear_check(L, dtype) bind(c, name='rsv_linear_check')
      import
      type(c_ptr), value :: L
      integer(c_int32_t), value :: dtype
      integer(c_int32_t) :: c_rsv_linear_check
    end function
    function c_rsv_operator_check(op, dtype, size) bind(c, name='rsv_operator_check')
      import
      type(c_ptr), value :: op
      integer(c_int32_t), value :: dtype
      integer(c_int64_t), value :: size
      integer(c_int32_t) :: c_rsv_operator_check
    end function
    function c_rsv_problem_check(p) bind(c, name='rsv_problem_check')
      import
      type(c_ptr), value :: p
      integer(c_int32_t) :: c_rsv_problem_check
    end function
    function c_rsv_linear_from_callbacks(rows, cols, forward, adjoint, norm_bound, user, release, &
        out) bind(c, name='rsv_linear_from_callbacks')
      import
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      type(c_funptr), value :: forward
      type(c_funptr), value :: adjoint
      real(c_double), value :: norm_bound
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_from_callbacks
    end function
    function c_rsv_linear_identity(size, out) bind(c, name='rsv_linear_identity')
      import
      integer(c_int64_t), value :: size
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_identity
    end function
    function c_rsv_linear_diagonal(diagonal, out) bind(c, name='rsv_linear_diagonal')
      import
      type(c_ptr), value :: diagonal
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_diagonal
    end function
    function c_rsv_linear_dense(rows, cols, entries, row_stride, col_stride, out) bind(c, &
        name='rsv_linear_dense')
      import
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      type(c_ptr), value :: entries
      integer(c_int64_t), value :: row_stride
      integer(c_int64_t), value :: col_stride
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_dense
    end function
    function c_rsv_linear_csr(rows, cols, row_start, columns, values, out) bind(c, &
        name='rsv_linear_csr')
      import
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      integer(c_int64_t), intent(in) :: row_start(*)
      integer(c_int64_t), intent(in) :: columns(*)
      type(c_ptr), value :: values
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_csr
    end function
    function c_rsv_linear_sparse(rows, cols, format, index_bits, index_base, row_index_count, &
        row_indices, col_index_count, col_indices, values, out) bind(c, name='rsv_linear_sparse')
      import
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      integer(c_int32_t), value :: format
      integer(c_int32_t), value :: index_bits
      integer(c_int32_t), value :: index_base
      integer(c_int64_t), value :: row_index_count
      type(c_ptr), value :: row_indices
      integer(c_int64_t), value :: col_index_count
      type(c_ptr), value :: col_indices
      type(c_ptr), value :: values
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_sparse
    end function
    function c_rsv_linear_selection(size, count, indices, out) bind(c, &
        name='rsv_linear_selection')
      import
      integer(c_int64_t), value :: size
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: indices(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_selection
    end function
    function c_rsv_linear_scale(L, factor, out) bind(c, name='rsv_linear_scale')
      import
      type(c_ptr), value :: L
      real(c_double), value :: factor
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_scale
    end function
    function c_rsv_linear_adjoint(L, out) bind(c, name='rsv_linear_adjoint')
      import
      type(c_ptr), value :: L
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_adjoint
    end function
    function c_rsv_linear_sum(count, maps, out) bind(c, name='rsv_linear_sum')
      import
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: maps(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_sum
    end function
    function c_rsv_linear_compose(outer, inner, out) bind(c, name='rsv_linear_compose')
      import
      type(c_ptr), value :: outer
      type(c_ptr), value :: inner
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_compose
    end function
    function c_rsv_linear_stack(arrangement, count, maps, out) bind(c, name='rsv_linear_stack')
      import
      integer(c_int32_t), value :: arrangement
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: maps(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_stack
    end function
    function c_rsv_linear_kronecker(left, right, out) bind(c, name='rsv_linear_kronecker')
      import
      type(c_ptr), value :: left
      type(c_ptr), value :: right
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_kronecker
    end function
    function c_rsv_linear_declare(L, name, value, out) bind(c, name='rsv_linear_declare')
      import
      type(c_ptr), value :: L
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_declare
    end function
    function c_rsv_linear_trait(L, name, value) bind(c, name='rsv_linear_trait')
      import
      type(c_ptr), value :: L
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_linear_trait
    end function
    function c_rsv_linear_apply(L, in, out) bind(c, name='rsv_linear_apply')
      import
      type(c_ptr), value :: L
      type(c_ptr), value :: in
      type(c_ptr), value :: out
      integer(c_int32_t) :: c_rsv_linear_apply
    end function
    function c_rsv_linear_apply_adjoint(L, in, out) bind(c, name='rsv_linear_apply_adjoint')
      import
      type(c_ptr), value :: L
      type(c_ptr), value :: in
      type(c_ptr), value :: out
      integer(c_int32_t) :: c_rsv_linear_apply_adjoint
    end function
    function c_rsv_linear_norm(L, dtype, norm) bind(c, name='rsv_linear_norm')
      import
      type(c_ptr), value :: L
      integer(c_int32_t), value :: dtype
      real(c_double), intent(inout) :: norm
      integer(c_int32_t) :: c_rsv_linear_norm
    end function
    subroutine c_rsv_linear_destroy(L) bind(c, name='rsv_linear_destroy')
      import
      type(c_ptr), value :: L
    end subroutine
    function c_rsv_operator_linear_cost(costs, out) bind(c, name='rsv_operator_linear_cost')
      import
      type(c_ptr), value :: costs
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_linear_cost
    end function
    function c_rsv_operator_quadratic(Q, costs, out) bind(c, name='rsv_operator_quadratic')
      import
      type(c_ptr), value :: Q
      type(c_ptr), value :: costs
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_quadratic
    end function
    function c_rsv_operator_least_squares(weight, M, targets, out) bind(c, &
        name='rsv_operator_least_squares')
      import
      real(c_double), value :: weight
      type(c_ptr), value :: M
      type(c_ptr), value :: targets
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_least_squares
    end function
    function c_rsv_operator_huber(weights, delta, targets, out) bind(c, name='rsv_operator_huber')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: delta
      type(c_ptr), value :: targets
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_huber
    end function
    function c_rsv_operator_huber_norm(weight, delta, out) bind(c, name='rsv_operator_huber_norm')
      import
      real(c_double), value :: weight
      real(c_double), value :: delta
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_huber_norm
    end function
    function c_rsv_operator_pinball(weights, quantiles, targets, out) bind(c, &
        name='rsv_operator_pinball')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: quantiles
      type(c_ptr), value :: targets
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_pinball
    end function
    function c_rsv_operator_epsilon_insensitive(weights, epsilon, targets, out) bind(c, &
        name='rsv_operator_epsilon_insensitive')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: epsilon
      type(c_ptr), value :: targets
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_epsilon_insensitive
    end function
    function c_rsv_operator_hinge(weights, labels, out) bind(c, name='rsv_operator_hinge')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: labels
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_hinge
    end function
    function c_rsv_operator_squared_hinge(weights, labels, out) bind(c, &
        name='rsv_operator_squared_hinge')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: labels
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_squared_hinge
    end function
    function c_rsv_operator_logistic(weights, labels, out) bind(c, name='rsv_operator_logistic')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: labels
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_logistic
    end function
    function c_rsv_operator_kullback_leibler(weights, targets, out) bind(c, &
        name='rsv_operator_kullback_leibler')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: targets
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_kullback_leibler
    end function
    function c_rsv_operator_entropy(weights, reference, out) bind(c, name='rsv_operator_entropy')
      import
      type(c_ptr), value :: weights
      type(c_ptr), value :: reference
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_entropy
    end function
    function c_rsv_operator_log_barrier(weights, out) bind(c, name='rsv_operator_log_barrier')
      import
      type(c_ptr), value :: weights
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_log_barrier
    end function
    function c_rsv_operator_log_det(weight, order, out) bind(c, name='rsv_operator_log_det')
      import
      real(c_double), value :: weight
      integer(c_int64_t), value :: order
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_log_det
    end function
    function c_rsv_operator_power(weights, exponent, out) bind(c, name='rsv_operator_power')
      import
      type(c_ptr), value :: weights
      real(c_double), value :: exponent
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_power
    end function
    function c_rsv_operator_maximum(weight, out) bind(c, name='rsv_operator_maximum')
      import
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_maximum
    end function
    function c_rsv_operator_sum_largest(weight, count, out) bind(c, &
        name='rsv_operator_sum_largest')
      import
      real(c_double), value :: weight
      integer(c_int64_t), value :: count
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_sum_largest
    end function
    function c_rsv_operator_log_sum_exp(weight, out) bind(c, name='rsv_operator_log_sum_exp')
      import
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_log_sum_exp
    end function
    function c_rsv_operator_l1_norm(weights, out) bind(c, name='rsv_operator_l1_norm')
      import
      type(c_ptr), value :: weights
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_l1_norm
    end function
    function c_rsv_operator_l2_norm(weight, out) bind(c, name='rsv_operator_l2_norm')
      import
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_l2_norm
    end function
    function c_rsv_operator_linf_norm(weight, out) bind(c, name='rsv_operator_linf_norm')
      import
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_linf_norm
    end function
    function c_rsv_operator_squared_distance(weight, center, out) bind(c, &
        name='rsv_operator_squared_distance')
      import
      real(c_double), value :: weight
      type(c_ptr), value :: center
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_squared_distance
    end function
    function c_rsv_operator_cubed_norm(weight, out) bind(c, name='rsv_operator_cubed_norm')
      import
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_cubed_norm
    end function
    function c_rsv_operator_elastic_net(l1_weights, l2_weights, out) bind(c, &
        name='rsv_operator_elastic_net')
      import
      type(c_ptr), value :: l1_weights
      type(c_ptr), value :: l2_weights
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_elastic_net
    end function
    function c_rsv_operator_group_norm(weight, components, out) bind(c, &
        name='rsv_operator_group_norm')
      import
      real(c_double), value :: weight
      integer(c_int64_t), value :: components
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_group_norm
    end function
    function c_rsv_operator_interleaved_group_norm(weight, components, out) bind(c, &
        name='rsv_operator_interleaved_group_norm')
      import
      real(c_double), value :: weight
      integer(c_int64_t), value :: components
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_interleaved_group_norm
    end function
    function c_rsv_operator_indexed_group_norm(weights, size, groups, out) bind(c, &
        name='rsv_operator_indexed_group_norm')
      import
      type(c_ptr), value :: weights
      integer(c_int64_t), value :: size
      integer(c_int64_t), intent(in) :: groups(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_indexed_group_norm
    end function
    function c_rsv_operator_sparse_group_norm(l1_weights, group_weights, size, groups, out) &
        bind(c, name='rsv_operator_sparse_group_norm')
      import
      type(c_ptr), value :: l1_weights
      type(c_ptr), value :: group_weights
      integer(c_int64_t), value :: size
      integer(c_int64_t), intent(in) :: groups(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_sparse_group_norm
    end function
    function c_rsv_operator_sorted_l1_norm(weights, out) bind(c, &
        name='rsv_operator_sorted_l1_norm')
      import
      type(c_ptr), value :: weights
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_sorted_l1_norm
    end function
    function c_rsv_operator_nuclear_norm(weight, rows, cols, out) bind(c, &
        name='rsv_operator_nuclear_norm')
      import
      real(c_double), value :: weight
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_nuclear_norm
    end function
    function c_rsv_operator_spectral_norm(weight, rows, cols, out) bind(c, &
        name='rsv_operator_spectral_norm')
      import
      real(c_double), value :: weight
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_spectral_norm
    end function
    function c_rsv_operator_total_variation_1d(weight, out) bind(c, &
        name='rsv_operator_total_variation_1d')
      import
      real(c_double), value :: weight
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_total_variation_1d
    end function
    function c_rsv_operator_from_resolvent(f, user, release, out) bind(c, &
        name='rsv_operator_from_resolvent')
      import
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_resolvent
    end function
    function c_rsv_operator_from_prox(f, user, release, out) bind(c, &
        name='rsv_operator_from_prox')
      import
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_prox
    end function
    function c_rsv_operator_from_map(f, lipschitz, user, release, out) bind(c, &
        name='rsv_operator_from_map')
      import
      type(c_funptr), value :: f
      real(c_double), value :: lipschitz
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_map
    end function
    function c_rsv_operator_from_gradient(f, lipschitz, user, release, out) bind(c, &
        name='rsv_operator_from_gradient')
      import
      type(c_funptr), value :: f
      real(c_double), value :: lipschitz
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_gradient
    end function
    function c_rsv_operator_from_inexact_resolvent(f, user, release, out) bind(c, &
        name='rsv_operator_from_inexact_resolvent')
      import
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_inexact_resolvent
    end function
    function c_rsv_operator_from_inexact_prox(f, user, release, out) bind(c, &
        name='rsv_operator_from_inexact_prox')
      import
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_inexact_prox
    end function
    function c_rsv_operator_from_inexact_map(f, lipschitz, user, release, out) bind(c, &
        name='rsv_operator_from_inexact_map')
      import
      type(c_funptr), value :: f
      real(c_double), value :: lipschitz
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_inexact_map
    end function
    function c_rsv_operator_from_inexact_gradient(f, lipschitz, user, release, out) bind(c, &
        name='rsv_operator_from_inexact_gradient')
      import
      type(c_funptr), value :: f
      real(c_double), value :: lipschitz
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_inexact_gradient
    end function
    function c_rsv_operator_from_separable_resolvent(f, group_size, user, release, out) bind(c, &
        name='rsv_operator_from_separable_resolvent')
      import
      type(c_funptr), value :: f
      integer(c_int64_t), value :: group_size
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_separable_resolvent
    end function
    function c_rsv_operator_from_separable_prox(f, group_size, user, release, out) bind(c, &
        name='rsv_operator_from_separable_prox')
      import
      type(c_funptr), value :: f
      integer(c_int64_t), value :: group_size
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_from_separable_prox
    end function
    function c_rsv_operator_with_value(op, f, user, release, out) bind(c, &
        name='rsv_operator_with_value')
      import
      type(c_ptr), value :: op
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_with_value
    end function
    function c_rsv_operator_with_conjugate_value(op, f, user, release, out) bind(c, &
        name='rsv_operator_with_conjugate_value')
      import
      type(c_ptr), value :: op
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_with_conjugate_value
    end function
    function c_rsv_operator_with_jacobian(op, size, count, row_indices, col_indices, index_base, &
        f, user, release, out) bind(c, name='rsv_operator_with_jacobian')
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: size
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: row_indices(*)
      integer(c_int64_t), intent(in) :: col_indices(*)
      integer(c_int32_t), value :: index_base
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_with_jacobian
    end function
    function c_rsv_operator_with_jacobian_product(op, f, user, release, out) bind(c, &
        name='rsv_operator_with_jacobian_product')
      import
      type(c_ptr), value :: op
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_with_jacobian_product
    end function
    function c_rsv_operator_with_resolvent_derivative(op, f, user, release, out) bind(c, &
        name='rsv_operator_with_resolvent_derivative')
      import
      type(c_ptr), value :: op
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_with_resolvent_derivative
    end function
    function c_rsv_operator_merge(first, second, out) bind(c, name='rsv_operator_merge')
      import
      type(c_ptr), value :: first
      type(c_ptr), value :: second
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_merge
    end function
    function c_rsv_operator_declare(op, name, value, out) bind(c, name='rsv_operator_declare')
      import
      type(c_ptr), value :: op
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_declare
    end function
    function c_rsv_operator_trait(op, name, value) bind(c, name='rsv_operator_trait')
      import
      type(c_ptr), value :: op
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_operator_trait
    end function
    function c_rsv_operator_inverse(op, out) bind(c, name='rsv_operator_inverse')
      import
      type(c_ptr), value :: op
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_inverse
    end function
    function c_rsv_operator_resolvent(op, gamma, in, out) bind(c, name='rsv_operator_resolvent')
      import
      type(c_ptr), value :: op
      real(c_double), value :: gamma
      type(c_ptr), value :: in
      type(c_ptr), value :: out
      integer(c_int32_t) :: c_rsv_operator_resolvent
    end function
    function c_rsv_operator_forward(op, in, out) bind(c, name='rsv_operator_forward')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: in
      type(c_ptr), value :: out
      integer(c_int32_t) :: c_rsv_operator_forward
    end function
    function c_rsv_operator_value(op, in, value) bind(c, name='rsv_operator_value')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: in
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_operator_value
    end function
    function c_rsv_operator_conjugate_value(op, in, value) bind(c, &
        name='rsv_operator_conjugate_value')
      import
      type(c_ptr), value :: op
      type(c_ptr), value :: in
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_operator_conjugate_value
    end function
    subroutine c_rsv_operator_destroy(op) bind(c, name='rsv_operator_destroy')
      import
      type(c_ptr), value :: op
    end subroutine
    function c_rsv_problem_create(dtype, out) bind(c, name='rsv_problem_create')
      import
      integer(c_int32_t), value :: dtype
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_problem_create
    end function
    function c_rsv_problem_add_variable(p, size, A, C, z, index) bind(c, &
        name='rsv_problem_add_variable')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: size
      type(c_ptr), value :: A
      type(c_ptr), value :: C
      type(c_ptr), value :: z
      integer(c_int64_t), intent(inout) :: index
      integer(c_int32_t) :: c_rsv_problem_add_variable
    end function
    function c_rsv_problem_add_coupling(p, size, B, D, r, index) bind(c, &
        name='rsv_problem_add_coupling')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: size
      type(c_ptr), value :: B
      type(c_ptr), value :: D
      type(c_ptr), value :: r
      integer(c_int64_t), intent(inout) :: index
      integer(c_int32_t) :: c_rsv_problem_add_coupling
    end function
    function c_rsv_problem_add_term(p, size, op, r, index) bind(c, name='rsv_problem_add_term')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: size
      type(c_ptr), value :: op
      type(c_ptr), value :: r
      integer(c_int64_t), intent(inout) :: index
      integer(c_int32_t) :: c_rsv_problem_add_term
    end function
    function c_rsv_problem_link(p, coupling, variable, L) bind(c, name='rsv_problem_link')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: coupling
      integer(c_int64_t), value :: variable
      type(c_ptr), value :: L
      integer(c_int32_t) :: c_rsv_problem_link
    end function
    function c_rsv_problem_set_form(p, coupling, form) bind(c, name='rsv_problem_set_form')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: coupling
      integer(c_int32_t), value :: form
      integer(c_int32_t) :: c_rsv_problem_set_form
    end function
    function c_rsv_problem_set_slot(p, coupling, slot) bind(c, name='rsv_problem_set_slot')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: coupling
      integer(c_int32_t), value :: slot
      integer(c_int32_t) :: c_rsv_problem_set_slot
    end function
    function c_rsv_problem_get_slot(p, coupling, slot) bind(c, name='rsv_problem_get_slot')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: coupling
      integer(c_int32_t), intent(inout) :: slot
      integer(c_int32_t) :: c_rsv_problem_get_slot
    end function
    function c_rsv_problem_common_zero(dtype, size, A, count, B, S, out) bind(c, &
        name='rsv_problem_common_zero')
      import
      integer(c_int32_t), value :: dtype
      integer(c_int64_t), value :: size
      type(c_ptr), value :: A
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: B(*)
      type(c_ptr), intent(in) :: S(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_problem_common_zero
    end function
    function c_rsv_problem_feasibility(dtype, size, count, sets, maps, penalties, hard, out) &
        bind(c, name='rsv_problem_feasibility')
      import
      integer(c_int32_t), value :: dtype
      integer(c_int64_t), value :: size
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: sets(*)
      type(c_ptr), intent(in) :: maps(*)
      type(c_ptr), intent(in) :: penalties(*)
      integer(c_int32_t), intent(in) :: hard(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_problem_feasibility
    end function
    subroutine c_rsv_problem_destroy(p) bind(c, name='rsv_problem_destroy')
      import
      type(c_ptr), value :: p
    end subroutine
    function c_rsv_operator_point(point, out) bind(c, name='rsv_operator_point')
      import
      type(c_ptr), value :: point
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_point
    end function
    function c_rsv_operator_box(lower, upper, out) bind(c, name='rsv_operator_box')
      import
      type(c_ptr), value :: lower
      type(c_ptr), value :: upper
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_box
    end function
    function c_rsv_operator_half_space(normal, upper, out) bind(c, name='rsv_operator_half_space')
      import
      type(c_ptr), value :: normal
      real(c_double), value :: upper
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_half_space
    end function
    function c_rsv_operator_hyperplane(normal, level, out) bind(c, name='rsv_operator_hyperplane')
      import
      type(c_ptr), value :: normal
      real(c_double), value :: level
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_hyperplane
    end function
    function c_rsv_operator_slab(normal, lower, upper, out) bind(c, name='rsv_operator_slab')
      import
      type(c_ptr), value :: normal
      real(c_double), value :: lower
      real(c_double), value :: upper
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_slab
    end function
    function c_rsv_operator_affine_set(M, b, out) bind(c, name='rsv_operator_affine_set')
      import
      type(c_ptr), value :: M
      type(c_ptr), value :: b
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_affine_set
    end function
    function c_rsv_operator_graph(M, out) bind(c, name='rsv_operator_graph')
      import
      type(c_ptr), value :: M
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_graph
    end function
    function c_rsv_operator_box_sum(lower, upper, weights, least, most, out) bind(c, &
        name='rsv_operator_box_sum')
      import
      type(c_ptr), value :: lower
      type(c_ptr), value :: upper
      type(c_ptr), value :: weights
      real(c_double), value :: least
      real(c_double), value :: most
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_box_sum
    end function
    function c_rsv_operator_simplex(total, out) bind(c, name='rsv_operator_simplex')
      import
      real(c_double), value :: total
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_simplex
    end function
    function c_rsv_operator_l1_ball(radius, out) bind(c, name='rsv_operator_l1_ball')
      import
      real(c_double), value :: radius
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_l1_ball
    end function
    function c_rsv_operator_l2_ball(radius, center, out) bind(c, name='rsv_operator_l2_ball')
      import
      real(c_double), value :: radius
      type(c_ptr), value :: center
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_l2_ball
    end function
    function c_rsv_operator_group_ball(radius, components, out) bind(c, &
        name='rsv_operator_group_ball')
      import
      real(c_double), value :: radius
      integer(c_int64_t), value :: components
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_group_ball
    end function
    function c_rsv_operator_nuclear_ball(radius, rows, cols, out) bind(c, &
        name='rsv_operator_nuclear_ball')
      import
      real(c_double), value :: radius
      integer(c_int64_t), value :: rows
      integer(c_int64_t), value :: cols
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_nuclear_ball
    end function
    function c_rsv_operator_second_order_cone(dimension, out) bind(c, &
        name='rsv_operator_second_order_cone')
      import
      integer(c_int64_t), value :: dimension
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_second_order_cone
    end function
    function c_rsv_operator_rotated_cone(dimension, out) bind(c, name='rsv_operator_rotated_cone')
      import
      integer(c_int64_t), value :: dimension
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_rotated_cone
    end function
    function c_rsv_operator_exponential_cone(out) bind(c, name='rsv_operator_exponential_cone')
      import
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_exponential_cone
    end function
    function c_rsv_operator_power_cone(exponent, out) bind(c, name='rsv_operator_power_cone')
      import
      type(c_ptr), value :: exponent
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_power_cone
    end function
    function c_rsv_operator_psd_cone(order, out) bind(c, name='rsv_operator_psd_cone')
      import
      integer(c_int64_t), value :: order
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_psd_cone
    end function
    function c_rsv_operator_packed_psd_cone(order, out) bind(c, &
        name='rsv_operator_packed_psd_cone')
      import
      integer(c_int64_t), value :: order
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_operator_packed_psd_cone
    end function
    function c_rsv_solver_create(p, out) bind(c, name='rsv_solver_create')
      import
      type(c_ptr), value :: p
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_solver_create
    end function
    function c_rsv_solver_set_real(s, name, value) bind(c, name='rsv_solver_set_real')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
      integer(c_int32_t) :: c_rsv_solver_set_real
    end function
    function c_rsv_solver_set_integer(s, name, value) bind(c, name='rsv_solver_set_integer')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), value :: value
      integer(c_int32_t) :: c_rsv_solver_set_integer
    end function
    function c_rsv_solver_set_text(s, name, value) bind(c, name='rsv_solver_set_text')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      character(kind=c_char), intent(in) :: value(*)
      integer(c_int32_t) :: c_rsv_solver_set_text
    end function
    function c_rsv_solver_set_vector(s, which, index, value) bind(c, name='rsv_solver_set_vector')
      import
      type(c_ptr), value :: s
      integer(c_int32_t), value :: which
      integer(c_int64_t), value :: index
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_rsv_solver_set_vector
    end function
    function c_rsv_solver_set_monitor(s, f, user, release) bind(c, name='rsv_solver_set_monitor')
      import
      type(c_ptr), value :: s
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_solver_set_monitor
    end function
    function c_rsv_solver_set_poll(s, f, user, release) bind(c, name='rsv_solver_set_poll')
      import
      type(c_ptr), value :: s
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_solver_set_poll
    end function
    function c_rsv_solver_set_log(s, f, user, release) bind(c, name='rsv_solver_set_log')
      import
      type(c_ptr), value :: s
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_solver_set_log
    end function
    function c_rsv_solver_set_steps(s, f, user, release) bind(c, name='rsv_solver_set_steps')
      import
      type(c_ptr), value :: s
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_solver_set_steps
    end function
    function c_rsv_solver_set_preconditioner(s, which, index, setup, apply, user, release) bind(c, &
        name='rsv_solver_set_preconditioner')
      import
      type(c_ptr), value :: s
      integer(c_int32_t), value :: which
      integer(c_int64_t), value :: index
      type(c_funptr), value :: setup
      type(c_funptr), value :: apply
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_solver_set_preconditioner
    end function
    function c_rsv_solver_set_linear_solver(s, which, index, setup, apply, user, release) bind(c, &
        name='rsv_solver_set_linear_solver')
      import
      type(c_ptr), value :: s
      integer(c_int32_t), value :: which
      integer(c_int64_t), value :: index
      type(c_funptr), value :: setup
      type(c_funptr), value :: apply
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_solver_set_linear_solver
    end function
    function c_rsv_solver_set_metric(s, which, index, masses) bind(c, &
        name='rsv_solver_set_metric')
      import
      type(c_ptr), value :: s
      integer(c_int32_t), value :: which
      integer(c_int64_t), value :: index
      type(c_ptr), value :: masses
      integer(c_int32_t) :: c_rsv_solver_set_metric
    end function
    function c_rsv_solver_solve(s, outcome) bind(c, name='rsv_solver_solve')
      import
      type(c_ptr), value :: s
      integer(c_int32_t), intent(inout) :: outcome
      integer(c_int32_t) :: c_rsv_solver_solve
    end function
    function c_rsv_solver_cancel(s) bind(c, name='rsv_solver_cancel')
      import
      type(c_ptr), value :: s
      integer(c_int32_t) :: c_rsv_solver_cancel
    end function
    function c_rsv_solver_get_real(s, name, value) bind(c, name='rsv_solver_get_real')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_solver_get_real
    end function
    function c_rsv_solver_get_integer(s, name, value) bind(c, name='rsv_solver_get_integer')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_solver_get_integer
    end function
    function c_rsv_solver_get_text(s, name, value) bind(c, name='rsv_solver_get_text')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_solver_get_text
    end function
    function c_rsv_solver_get_block_real(s, name, index, value) bind(c, &
        name='rsv_solver_get_block_real')
      import
      type(c_ptr), value :: s
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), value :: index
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: c_rsv_solver_get_block_real
    end function
    function c_rsv_solver_get_vector(s, which, index, out) bind(c, name='rsv_solver_get_vector')
      import
      type(c_ptr), value :: s
      integer(c_int32_t), value :: which
      integer(c_int64_t), value :: index
      type(c_ptr), value :: out
      integer(c_int32_t) :: c_rsv_solver_get_vector
    end function
    subroutine c_rsv_solver_destroy(s) bind(c, name='rsv_solver_destroy')
      import
      type(c_ptr), value :: s
    end subroutine
    function c_rsv_problem_set_team(p, rank, ranks, f, user, release) bind(c, &
        name='rsv_problem_set_team')
      import
      type(c_ptr), value :: p
      integer(c_int64_t), value :: rank
      integer(c_int64_t), value :: ranks
      type(c_funptr), value :: f
      type(c_ptr), value :: user
      type(c_funptr), value :: release
      integer(c_int32_t) :: c_rsv_problem_set_team
    end function
    function c_rsv_problem_partition(p, kind, index) bind(c, name='rsv_problem_partition')
      import
      type(c_ptr), value :: p
      integer(c_int32_t), value :: kind
      integer(c_int64_t), value :: index
      integer(c_int32_t) :: c_rsv_problem_partition
    end function
    function c_rsv_linear_gradient(ndim, shape, out) bind(c, name='rsv_linear_gradient')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_gradient
    end function
    function c_rsv_linear_gradient_along(ndim, shape, axis_count, axes, spacing, boundary, out) &
        bind(c, name='rsv_linear_gradient_along')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), value :: axis_count
      integer(c_int64_t), intent(in) :: axes(*)
      type(c_ptr), value :: spacing
      integer(c_int32_t), value :: boundary
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_gradient_along
    end function
    function c_rsv_linear_symmetrized_gradient(ndim, shape, axis_count, axes, spacing, boundary, &
        out) bind(c, name='rsv_linear_symmetrized_gradient')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), value :: axis_count
      integer(c_int64_t), intent(in) :: axes(*)
      type(c_ptr), value :: spacing
      integer(c_int32_t), value :: boundary
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_symmetrized_gradient
    end function
    function c_rsv_linear_convolution(ndim, shape, kernel_shape, kernel, boundary, out) bind(c, &
        name='rsv_linear_convolution')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), intent(in) :: kernel_shape(*)
      type(c_ptr), value :: kernel
      integer(c_int32_t), value :: boundary
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_convolution
    end function
    function c_rsv_linear_fft(ndim, shape, axis_count, axes, out) bind(c, name='rsv_linear_fft')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), value :: axis_count
      integer(c_int64_t), intent(in) :: axes(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_fft
    end function
    function c_rsv_linear_real_fft(ndim, shape, axis_count, axes, out) bind(c, &
        name='rsv_linear_real_fft')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), value :: axis_count
      integer(c_int64_t), intent(in) :: axes(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_real_fft
    end function
    function c_rsv_linear_dct(ndim, shape, axis_count, axes, out) bind(c, name='rsv_linear_dct')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), value :: axis_count
      integer(c_int64_t), intent(in) :: axes(*)
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_dct
    end function
    function c_rsv_linear_wavelet(ndim, shape, axis_count, axes, moments, levels, out) bind(c, &
        name='rsv_linear_wavelet')
      import
      integer(c_int64_t), value :: ndim
      integer(c_int64_t), intent(in) :: shape(*)
      integer(c_int64_t), value :: axis_count
      integer(c_int64_t), intent(in) :: axes(*)
      integer(c_int64_t), value :: moments
      integer(c_int64_t), value :: levels
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_linear_wavelet
    end function
    function c_rsv_vector_create(dtype, size, out) bind(c, name='rsv_vector_create')
      import
      integer(c_int32_t), value :: dtype
      integer(c_int64_t), value :: size
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_vector_create
    end function
    function c_rsv_vector_wrap(dtype, size, data, out) bind(c, name='rsv_vector_wrap')
      import
      integer(c_int32_t), value :: dtype
      integer(c_int64_t), value :: size
      type(c_ptr), value :: data
      type(c_ptr), intent(inout) :: out
      integer(c_int32_t) :: c_rsv_vector_wrap
    end function
    function c_rsv_vector_size(v) bind(c, name='rsv_vector_size')
      import
      type(c_ptr), value :: v
      integer(c_int64_t) :: c_rsv_vector_size
    end function
    function c_rsv_vector_dtype(v) bind(c, name='rsv_vector_dtype')
      import
      type(c_ptr), value :: v
      integer(c_int32_t) :: c_rsv_vector_dtype
    end function
    function c_rsv_vector_data(v) bind(c, name='rsv_vector_data')
      import
      type(c_ptr), value :: v
      type(c_ptr) :: c_rsv_vector_data
    end function
    subroutine c_rsv_vector_destroy(v) bind(c, name='rsv_vector_destroy')
      import
      type(c_ptr), value :: v
    end subroutine
  end interface
end module resolvent_c
