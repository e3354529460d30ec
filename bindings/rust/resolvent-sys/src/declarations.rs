// Written by bindings/rust/generate.py from the C headers. Do not edit.

use std::os::raw::{c_char, c_void};

pub type rsv_status = i32;

pub const RSV_OK: i32 = 0;
pub const RSV_ERROR_ARGUMENT: i32 = -1;
pub const RSV_ERROR_MEMORY: i32 = -2;
pub const RSV_ERROR_CALLBACK: i32 = -3;
pub const RSV_ERROR_NUMERIC: i32 = -4;
pub const RSV_ERROR_UNAVAILABLE: i32 = -5;
pub const RSV_ERROR_BUSY: i32 = -6;
pub const RSV_ERROR_ASSUMPTION: i32 = -7;
pub const RSV_ERROR_INTERNAL: i32 = -8;
pub const RSV_OUTSIDE_DOMAIN: i32 = 1330992196;
pub const RSV_FLOAT64: i32 = 1;
pub const RSV_FLOAT32: i32 = 2;
pub const RSV_SPARSE_CSR: i32 = 1;
pub const RSV_SPARSE_CSC: i32 = 2;
pub const RSV_SPARSE_TRIPLETS: i32 = 3;
pub const RSV_STACK_VERTICAL: i32 = 1;
pub const RSV_STACK_HORIZONTAL: i32 = 2;
pub const RSV_STACK_DIAGONAL: i32 = 3;
pub const RSV_FORM_AUTO: i32 = 0;
pub const RSV_FORM_INVERSE: i32 = 1;
pub const RSV_FORM_FORWARD: i32 = 2;
pub const RSV_FORM_RESOLVENT: i32 = 3;
pub const RSV_CONVERGED: i32 = 1;
pub const RSV_ITERATION_LIMIT: i32 = 2;
pub const RSV_TIME_LIMIT: i32 = 3;
pub const RSV_STOPPED: i32 = 4;
pub const RSV_CANCELLED: i32 = 5;
pub const RSV_INFEASIBLE: i32 = 6;
pub const RSV_UNBOUNDED: i32 = 7;
pub const RSV_STALLED: i32 = 8;
pub const RSV_PRIMAL: i32 = 1;
pub const RSV_DUAL: i32 = 2;
pub const RSV_PRIMAL_ITERATE: i32 = 3;
pub const RSV_DUAL_ITERATE: i32 = 4;
pub const RSV_SPLIT: i32 = 5;
pub const RSV_SPLIT_ITERATE: i32 = 6;
pub const RSV_PRIMAL_SHIFT: i32 = 7;
pub const RSV_DUAL_SHIFT: i32 = 8;
pub const RSV_PRIMAL_DIRECTION: i32 = 9;
pub const RSV_DUAL_DIRECTION: i32 = 10;
pub const RSV_REDUCE_SUM: i32 = 1;
pub const RSV_REDUCE_MAX: i32 = 2;
pub const RSV_VARIABLE: i32 = 1;
pub const RSV_COUPLING: i32 = 2;
pub const RSV_BOUNDARY_ZERO: i32 = 1;
pub const RSV_BOUNDARY_PERIODIC: i32 = 2;
pub const RSV_BOUNDARY_REPLICATE: i32 = 3;
pub const RSV_BOUNDARY_SYMMETRIC: i32 = 4;

#[repr(C)]
pub struct rsv_vector { _opaque: [*mut u8; 0] }

#[repr(C)]
pub struct rsv_operator { _opaque: [*mut u8; 0] }

#[repr(C)]
pub struct rsv_linear { _opaque: [*mut u8; 0] }

#[repr(C)]
pub struct rsv_problem { _opaque: [*mut u8; 0] }

#[repr(C)]
pub struct rsv_solver { _opaque: [*mut u8; 0] }

pub type rsv_map_fn = Option<unsafe extern "C" fn(user: *mut c_void, input: *const rsv_vector, out: *mut rsv_vector) -> i32>;
pub type rsv_release_fn = Option<unsafe extern "C" fn(user: *mut c_void)>;
pub type rsv_resolvent_fn = Option<unsafe extern "C" fn(user: *mut c_void, gamma: f64, input: *const rsv_vector, out: *mut rsv_vector) -> i32>;
pub type rsv_inexact_resolvent_fn = Option<unsafe extern "C" fn(user: *mut c_void, gamma: f64, accuracy: f64, input: *const rsv_vector, out: *mut rsv_vector) -> i32>;
pub type rsv_inexact_map_fn = Option<unsafe extern "C" fn(user: *mut c_void, accuracy: f64, input: *const rsv_vector, out: *mut rsv_vector) -> i32>;
pub type rsv_separable_resolvent_fn = Option<unsafe extern "C" fn(user: *mut c_void, steps: *const rsv_vector, input: *const rsv_vector, out: *mut rsv_vector) -> i32>;
pub type rsv_value_fn = Option<unsafe extern "C" fn(user: *mut c_void, input: *const rsv_vector, value: *mut f64) -> i32>;
pub type rsv_monitor_fn = Option<unsafe extern "C" fn(user: *mut c_void, s: *const rsv_solver) -> i32>;
pub type rsv_poll_fn = Option<unsafe extern "C" fn(user: *mut c_void) -> i32>;
pub type rsv_log_fn = Option<unsafe extern "C" fn(user: *mut c_void, line: *const c_char) -> i32>;
pub type rsv_step_fn = Option<unsafe extern "C" fn(user: *mut c_void, n: i64, gamma: *mut f64) -> i32>;
pub type rsv_reduce_fn = Option<unsafe extern "C" fn(user: *mut c_void, reduction: i32, count: i64, values: *mut f64) -> i32>;

extern "C" {
    pub fn rsv_last_error() -> *const c_char;
    pub fn rsv_version() -> *const c_char;
    pub fn rsv_simd_target() -> *const c_char;
    pub fn rsv_operator_conjugate(op: *const rsv_operator, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_scale(op: *const rsv_operator, factor: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_translate(op: *const rsv_operator, shift: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_tilt(op: *const rsv_operator, slope: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_add_quadratic(op: *const rsv_operator, weight: f64, center: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_precompose_diagonal(op: *const rsv_operator, diagonal: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_precompose_semi_orthogonal(op: *const rsv_operator, L: *const rsv_linear, nu: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_separable_sum(count: i64, ops: *const *const rsv_operator, sizes: *const i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_yosida(op: *const rsv_operator, lambda: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_moreau_envelope(op: *const rsv_operator, lambda: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_distance_to_set(set: *const rsv_operator, weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_squared_distance_to_set(set: *const rsv_operator, weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_support_function(set: *const rsv_operator, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_partial_inverse(op: *const rsv_operator, subspace: *const rsv_operator, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_affine_map(M: *const rsv_linear, offset: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_linear_check(L: *const rsv_linear, dtype: i32) -> rsv_status;
    pub fn rsv_operator_check(op: *const rsv_operator, dtype: i32, size: i64) -> rsv_status;
    pub fn rsv_problem_check(p: *const rsv_problem) -> rsv_status;
    pub fn rsv_linear_from_callbacks(rows: i64, cols: i64, forward: rsv_map_fn, adjoint: rsv_map_fn, norm_bound: f64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_identity(size: i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_diagonal(diagonal: *const rsv_vector, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_dense(rows: i64, cols: i64, entries: *const rsv_vector, row_stride: i64, col_stride: i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_csr(rows: i64, cols: i64, row_start: *const i64, columns: *const i64, values: *const rsv_vector, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_sparse(rows: i64, cols: i64, format: i32, index_bits: i32, index_base: i32, row_index_count: i64, row_indices: *const c_void, col_index_count: i64, col_indices: *const c_void, values: *const rsv_vector, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_selection(size: i64, count: i64, indices: *const i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_scale(L: *const rsv_linear, factor: f64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_adjoint(L: *const rsv_linear, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_sum(count: i64, maps: *const *const rsv_linear, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_compose(outer: *const rsv_linear, inner: *const rsv_linear, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_stack(arrangement: i32, count: i64, maps: *const *const rsv_linear, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_kronecker(left: *const rsv_linear, right: *const rsv_linear, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_declare(L: *const rsv_linear, name: *const c_char, value: f64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_trait(L: *const rsv_linear, name: *const c_char, value: *mut f64) -> rsv_status;
    pub fn rsv_linear_apply(L: *const rsv_linear, input: *const rsv_vector, out: *mut rsv_vector) -> rsv_status;
    pub fn rsv_linear_apply_adjoint(L: *const rsv_linear, input: *const rsv_vector, out: *mut rsv_vector) -> rsv_status;
    pub fn rsv_linear_norm(L: *const rsv_linear, dtype: i32, norm: *mut f64) -> rsv_status;
    pub fn rsv_linear_destroy(L: *mut rsv_linear);
    pub fn rsv_operator_linear_cost(costs: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_quadratic(Q: *const rsv_linear, costs: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_least_squares(weight: f64, M: *const rsv_linear, targets: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_huber(weights: *const rsv_vector, delta: *const rsv_vector, targets: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_huber_norm(weight: f64, delta: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_pinball(weights: *const rsv_vector, quantiles: *const rsv_vector, targets: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_epsilon_insensitive(weights: *const rsv_vector, epsilon: *const rsv_vector, targets: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_hinge(weights: *const rsv_vector, labels: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_squared_hinge(weights: *const rsv_vector, labels: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_logistic(weights: *const rsv_vector, labels: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_kullback_leibler(weights: *const rsv_vector, targets: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_entropy(weights: *const rsv_vector, reference: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_log_barrier(weights: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_log_det(weight: f64, order: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_power(weights: *const rsv_vector, exponent: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_maximum(weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_sum_largest(weight: f64, count: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_log_sum_exp(weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_l1_norm(weights: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_l2_norm(weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_linf_norm(weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_squared_distance(weight: f64, center: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_cubed_norm(weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_elastic_net(l1_weights: *const rsv_vector, l2_weights: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_group_norm(weight: f64, components: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_interleaved_group_norm(weight: f64, components: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_indexed_group_norm(weights: *const rsv_vector, size: i64, groups: *const i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_sparse_group_norm(l1_weights: *const rsv_vector, group_weights: *const rsv_vector, size: i64, groups: *const i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_sorted_l1_norm(weights: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_nuclear_norm(weight: f64, rows: i64, cols: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_spectral_norm(weight: f64, rows: i64, cols: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_total_variation_1d(weight: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_resolvent(f: rsv_resolvent_fn, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_prox(f: rsv_resolvent_fn, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_map(f: rsv_map_fn, lipschitz: f64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_gradient(f: rsv_map_fn, lipschitz: f64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_inexact_resolvent(f: rsv_inexact_resolvent_fn, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_inexact_prox(f: rsv_inexact_resolvent_fn, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_inexact_map(f: rsv_inexact_map_fn, lipschitz: f64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_inexact_gradient(f: rsv_inexact_map_fn, lipschitz: f64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_separable_resolvent(f: rsv_separable_resolvent_fn, group_size: i64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_from_separable_prox(f: rsv_separable_resolvent_fn, group_size: i64, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_with_value(op: *const rsv_operator, f: rsv_value_fn, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_with_conjugate_value(op: *const rsv_operator, f: rsv_value_fn, user: *mut c_void, release: rsv_release_fn, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_merge(first: *const rsv_operator, second: *const rsv_operator, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_declare(op: *const rsv_operator, name: *const c_char, value: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_trait(op: *const rsv_operator, name: *const c_char, value: *mut f64) -> rsv_status;
    pub fn rsv_operator_inverse(op: *const rsv_operator, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_resolvent(op: *const rsv_operator, gamma: f64, input: *const rsv_vector, out: *mut rsv_vector) -> rsv_status;
    pub fn rsv_operator_forward(op: *const rsv_operator, input: *const rsv_vector, out: *mut rsv_vector) -> rsv_status;
    pub fn rsv_operator_value(op: *const rsv_operator, input: *const rsv_vector, value: *mut f64) -> rsv_status;
    pub fn rsv_operator_conjugate_value(op: *const rsv_operator, input: *const rsv_vector, value: *mut f64) -> rsv_status;
    pub fn rsv_operator_destroy(op: *mut rsv_operator);
    pub fn rsv_problem_create(dtype: i32, out: *mut *mut rsv_problem) -> rsv_status;
    pub fn rsv_problem_add_variable(p: *mut rsv_problem, size: i64, A: *const rsv_operator, C: *const rsv_operator, z: *const rsv_vector, index: *mut i64) -> rsv_status;
    pub fn rsv_problem_add_coupling(p: *mut rsv_problem, size: i64, B: *const rsv_operator, D: *const rsv_operator, r: *const rsv_vector, index: *mut i64) -> rsv_status;
    pub fn rsv_problem_link(p: *mut rsv_problem, coupling: i64, variable: i64, L: *const rsv_linear) -> rsv_status;
    pub fn rsv_problem_set_form(p: *mut rsv_problem, coupling: i64, form: i32) -> rsv_status;
    pub fn rsv_problem_common_zero(dtype: i32, size: i64, A: *const rsv_operator, count: i64, B: *const *const rsv_operator, S: *const *const rsv_operator, out: *mut *mut rsv_problem) -> rsv_status;
    pub fn rsv_problem_feasibility(dtype: i32, size: i64, count: i64, sets: *const *const rsv_operator, maps: *const *const rsv_linear, penalties: *const *const rsv_operator, hard: *const i32, out: *mut *mut rsv_problem) -> rsv_status;
    pub fn rsv_problem_destroy(p: *mut rsv_problem);
    pub fn rsv_operator_point(point: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_box(lower: *const rsv_vector, upper: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_half_space(normal: *const rsv_vector, upper: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_hyperplane(normal: *const rsv_vector, level: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_slab(normal: *const rsv_vector, lower: f64, upper: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_affine_set(M: *const rsv_linear, b: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_graph(M: *const rsv_linear, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_box_sum(lower: *const rsv_vector, upper: *const rsv_vector, weights: *const rsv_vector, least: f64, most: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_simplex(total: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_l1_ball(radius: f64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_l2_ball(radius: f64, center: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_group_ball(radius: f64, components: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_nuclear_ball(radius: f64, rows: i64, cols: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_second_order_cone(dimension: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_rotated_cone(dimension: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_exponential_cone(out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_power_cone(exponent: *const rsv_vector, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_psd_cone(order: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_operator_packed_psd_cone(order: i64, out: *mut *mut rsv_operator) -> rsv_status;
    pub fn rsv_solver_create(p: *const rsv_problem, out: *mut *mut rsv_solver) -> rsv_status;
    pub fn rsv_solver_set_real(s: *mut rsv_solver, name: *const c_char, value: f64) -> rsv_status;
    pub fn rsv_solver_set_integer(s: *mut rsv_solver, name: *const c_char, value: i64) -> rsv_status;
    pub fn rsv_solver_set_text(s: *mut rsv_solver, name: *const c_char, value: *const c_char) -> rsv_status;
    pub fn rsv_solver_set_vector(s: *mut rsv_solver, which: i32, index: i64, value: *const rsv_vector) -> rsv_status;
    pub fn rsv_solver_set_monitor(s: *mut rsv_solver, f: rsv_monitor_fn, user: *mut c_void, release: rsv_release_fn) -> rsv_status;
    pub fn rsv_solver_set_poll(s: *mut rsv_solver, f: rsv_poll_fn, user: *mut c_void, release: rsv_release_fn) -> rsv_status;
    pub fn rsv_solver_set_log(s: *mut rsv_solver, f: rsv_log_fn, user: *mut c_void, release: rsv_release_fn) -> rsv_status;
    pub fn rsv_solver_set_steps(s: *mut rsv_solver, f: rsv_step_fn, user: *mut c_void, release: rsv_release_fn) -> rsv_status;
    pub fn rsv_solver_solve(s: *mut rsv_solver, outcome: *mut i32) -> rsv_status;
    pub fn rsv_solver_cancel(s: *mut rsv_solver) -> rsv_status;
    pub fn rsv_solver_get_real(s: *const rsv_solver, name: *const c_char, value: *mut f64) -> rsv_status;
    pub fn rsv_solver_get_integer(s: *const rsv_solver, name: *const c_char, value: *mut i64) -> rsv_status;
    pub fn rsv_solver_get_text(s: *const rsv_solver, name: *const c_char, value: *mut *const c_char) -> rsv_status;
    pub fn rsv_solver_get_block_real(s: *const rsv_solver, name: *const c_char, index: i64, value: *mut f64) -> rsv_status;
    pub fn rsv_solver_get_vector(s: *const rsv_solver, which: i32, index: i64, out: *mut rsv_vector) -> rsv_status;
    pub fn rsv_solver_destroy(s: *mut rsv_solver);
    pub fn rsv_problem_set_team(p: *mut rsv_problem, rank: i64, ranks: i64, f: rsv_reduce_fn, user: *mut c_void, release: rsv_release_fn) -> rsv_status;
    pub fn rsv_problem_partition(p: *mut rsv_problem, kind: i32, index: i64) -> rsv_status;
    pub fn rsv_linear_gradient(ndim: i64, shape: *const i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_gradient_along(ndim: i64, shape: *const i64, axis_count: i64, axes: *const i64, spacing: *const rsv_vector, boundary: i32, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_symmetrized_gradient(ndim: i64, shape: *const i64, axis_count: i64, axes: *const i64, spacing: *const rsv_vector, boundary: i32, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_convolution(ndim: i64, shape: *const i64, kernel_shape: *const i64, kernel: *const rsv_vector, boundary: i32, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_fft(ndim: i64, shape: *const i64, axis_count: i64, axes: *const i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_real_fft(ndim: i64, shape: *const i64, axis_count: i64, axes: *const i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_dct(ndim: i64, shape: *const i64, axis_count: i64, axes: *const i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_linear_wavelet(ndim: i64, shape: *const i64, axis_count: i64, axes: *const i64, moments: i64, levels: i64, out: *mut *mut rsv_linear) -> rsv_status;
    pub fn rsv_vector_create(dtype: i32, size: i64, out: *mut *mut rsv_vector) -> rsv_status;
    pub fn rsv_vector_wrap(dtype: i32, size: i64, data: *mut c_void, out: *mut *mut rsv_vector) -> rsv_status;
    pub fn rsv_vector_size(v: *const rsv_vector) -> i64;
    pub fn rsv_vector_dtype(v: *const rsv_vector) -> i32;
    pub fn rsv_vector_data(v: *const rsv_vector) -> *mut c_void;
    pub fn rsv_vector_destroy(v: *mut rsv_vector);
}
