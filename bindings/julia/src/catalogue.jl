# Written by bindings/julia/generate.py from the C headers. Do not edit.

@doc raw"""
    Operators.conjugate(op)

f\*(y) = sup ⟨x, y⟩ − f(x). It is inverse, for functions only.
""" conjugate(op::Operator) =
    construct(Operator, rsv_operator_conjugate, op)

@doc raw"""
    Operators.scale(op, factor)

factor · A, or factor · f, with factor > 0.
""" scale(op::Operator, factor::Real) =
    construct(Operator, rsv_operator_scale, op, factor)

@doc raw"""
    Operators.translate(op, shift)

A(x − shift), or f(x − shift).
""" translate(op::Operator, shift::Parameter) =
    construct(Operator, rsv_operator_translate, op, lend(shift))

@doc raw"""
    Operators.tilt(op, slope)

A x + slope, or f(x) + ⟨slope, x⟩.
""" tilt(op::Operator, slope::Parameter) =
    construct(Operator, rsv_operator_tilt, op, lend(slope))

@doc raw"""
    Operators.add_quadratic(op, weight, center = nothing)

A x + weight (x − center), or f(x) + weight/2 ‖x − center‖², with weight ≥ 0. A `nothing` center is
zero.
""" add_quadratic(op::Operator, weight::Real, center::Parameter = nothing) =
    construct(Operator, rsv_operator_add_quadratic, op, weight, lend(center))

@doc raw"""
    Operators.precompose_diagonal(op, diagonal)

D A(D x), or f(D x), for the diagonal matrix D. No entry is zero. If `op` offers a resolvent, the
entries that it couples must have equal magnitudes in D: all of them, unless it is separable or a
separable sum.
""" precompose_diagonal(op::Operator, diagonal::Parameter) =
    construct(Operator, rsv_operator_precompose_diagonal, op, lend(diagonal))

@doc raw"""
    Operators.precompose_semi_orthogonal(op, L, nu)

L\* A(L x), or f(L x), where L L\* = nu Id with nu > 0. That identity is tested on a random vector
before the operator is used, and its failure gives an error of kind `:assumption`.
""" precompose_semi_orthogonal(op::Operator, L::MapLike, nu::Real) =
    construct(Operator, rsv_operator_precompose_semi_orthogonal, op, Linear(L), nu)

@doc raw"""
    Operators.yosida(op, lambda)

The Yosida approximation (Id − (Id + lambda A)⁻¹) / lambda, and for functions only the Moreau
envelope min\_y f(y) + ‖x − y‖² / (2 lambda), of which it is the gradient. `op` offers a
resolvent, and lambda > 0. The result offers a forward map too.
""" yosida(op::Operator, lambda::Real) =
    construct(Operator, rsv_operator_yosida, op, lambda)

@doc raw"""
    Operators.moreau_envelope(op, lambda)

The Yosida approximation (Id − (Id + lambda A)⁻¹) / lambda, and for functions only the Moreau
envelope min\_y f(y) + ‖x − y‖² / (2 lambda), of which it is the gradient. `op` offers a
resolvent, and lambda > 0. The result offers a forward map too.
""" moreau_envelope(op::Operator, lambda::Real) =
    construct(Operator, rsv_operator_moreau_envelope, op, lambda)

@doc raw"""
    Operators.distance_to_set(set, weight)

weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is\_set", which
declare gives to a projection callback.
""" distance_to_set(set::Operator, weight::Real) =
    construct(Operator, rsv_operator_distance_to_set, set, weight)

@doc raw"""
    Operators.squared_distance_to_set(set, weight)

weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is\_set", which
declare gives to a projection callback.
""" squared_distance_to_set(set::Operator, weight::Real) =
    construct(Operator, rsv_operator_squared_distance_to_set, set, weight)

@doc raw"""
    Operators.support_function(set)

weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is\_set", which
declare gives to a projection callback.
""" support_function(set::Operator) =
    construct(Operator, rsv_operator_support_function, set)

@doc raw"""
    Operators.partial_inverse(op, subspace)

The partial inverse, whose graph is { (P x + Q u, P u + Q x) : u ∈ A x }, where P projects on
`subspace` and Q = Id − P. `op` offers a resolvent, and `subspace` is a set that is a linear
subspace, which is tested as L is above. The result offers only a resolvent. That is in closed
form for step 1, and for any step if P keeps some entries, which `op` does not couple with the
rest. Otherwise it iterates, and gives an error of kind `:numeric` after 100,000 resolvents of `op`.
""" partial_inverse(op::Operator, subspace::Operator) =
    construct(Operator, rsv_operator_partial_inverse, op, subspace)

@doc raw"""
    Operators.affine_map(M, offset = nothing)

x ↦ M x + offset, for a square M with ⟨x, M x⟩ ≥ 0. M need not be symmetric, and a `nothing` offset is
zero. It offers a forward map, and a dense or a sparse M a resolvent too, from factors made at
its first use, or for a sparse M at each new step. A built-in M of up to 64 rows is refused when
a quick test finds that it is not monotone, and "lipschitz" is then its norm; for the others that
is M's bound, and the solver finds the norm. Shared entries must not change while the operator
exists.
""" affine_map(M::MapLike, offset::Parameter = nothing) =
    construct(Operator, rsv_operator_affine_map, Linear(M), lend(offset))

@doc raw"""
    Operators.linear_cost(costs = nothing)

⟨costs, x⟩. `nothing` costs are zeros. Smooth.

[`Operators`](@ref) explains w, t and y.
""" linear_cost(costs::Parameter = nothing) =
    construct(Operator, rsv_operator_linear_cost, lend(costs))

@doc raw"""
    Operators.quadratic(Q, costs = nothing)

½⟨x, Qx⟩ + ⟨costs, x⟩ for a symmetric positive semidefinite Q, and weight/2 ‖Mx − t‖². Smooth.

The gradient and the value need only products. The prox and the conjugate's value are offered if
the map has no callback and, as a dense matrix, at most 2^26 entries: their first use decomposes
it, and gives an error of kind `:assumption` if Q is not as described. A sparse matrix stays sparse, is
factorized anew for each step, and offers the prox at any size.

[`Operators`](@ref) explains w, t and y.
""" quadratic(Q::MapLike, costs::Parameter = nothing) =
    construct(Operator, rsv_operator_quadratic, Linear(Q), lend(costs))

@doc raw"""
    Operators.least_squares(weight, M, targets = nothing)

½⟨x, Qx⟩ + ⟨costs, x⟩ for a symmetric positive semidefinite Q, and weight/2 ‖Mx − t‖². Smooth.

The gradient and the value need only products. The prox and the conjugate's value are offered if
the map has no callback and, as a dense matrix, at most 2^26 entries: their first use decomposes
it, and gives an error of kind `:assumption` if Q is not as described. A sparse matrix stays sparse, is
factorized anew for each step, and offers the prox at any size.

[`Operators`](@ref) explains w, t and y.
""" least_squares(weight::Real, M::MapLike, targets::Parameter = nothing) =
    construct(Operator, rsv_operator_least_squares, weight, Linear(M), lend(targets))

@doc raw"""
    Operators.huber(weights, delta, targets)
    Operators.huber(; weights = nothing, delta = nothing, targets = nothing)

Σ w\_i h(x\_i − t\_i), where h(r) is r²/2 for |r| ≤ delta and delta (|r| − delta/2) beyond. delta is
positive; `nothing` is ones. Smooth.

[`Operators`](@ref) explains w, t and y.
""" huber(weights::Parameter, delta::Parameter, targets::Parameter) =
    construct(Operator, rsv_operator_huber, lend(weights), lend(delta), lend(targets))
huber(; weights = nothing, delta = nothing, targets = nothing) = huber(weights, delta, targets)

@doc raw"""
    Operators.huber_norm(weight, delta)

weight h(‖x‖₂), with h as above. Smooth.

[`Operators`](@ref) explains w, t and y.
""" huber_norm(weight::Real, delta::Real) =
    construct(Operator, rsv_operator_huber_norm, weight, delta)

@doc raw"""
    Operators.pinball(weights, quantiles, targets)
    Operators.pinball(; weights = nothing, quantiles = nothing, targets = nothing)

Σ w\_i max(q\_i (t\_i − x\_i), (1 − q\_i)(x\_i − t\_i)), whose minimizer estimates the quantile q.
`quantiles` are in [0, 1]; `nothing` is ½.

[`Operators`](@ref) explains w, t and y.
""" pinball(weights::Parameter, quantiles::Parameter, targets::Parameter) =
    construct(Operator, rsv_operator_pinball, lend(weights), lend(quantiles), lend(targets))
pinball(; weights = nothing, quantiles = nothing, targets = nothing) = pinball(weights, quantiles, targets)

@doc raw"""
    Operators.epsilon_insensitive(weights, epsilon, targets)
    Operators.epsilon_insensitive(; weights = nothing, epsilon = nothing, targets = nothing)

Σ w\_i max(|x\_i − t\_i| − epsilon\_i, 0). epsilon is at least 0; `nothing` is zeros.

[`Operators`](@ref) explains w, t and y.
""" epsilon_insensitive(weights::Parameter, epsilon::Parameter, targets::Parameter) =
    construct(Operator, rsv_operator_epsilon_insensitive, lend(weights), lend(epsilon), lend(targets))
epsilon_insensitive(; weights = nothing, epsilon = nothing, targets = nothing) = epsilon_insensitive(weights, epsilon, targets)

@doc raw"""
    Operators.hinge(weights, labels)
    Operators.hinge(; weights = nothing, labels = nothing)

Σ w\_i max(1 − y\_i x\_i, 0)

[`Operators`](@ref) explains w, t and y.
""" hinge(weights::Parameter, labels::Parameter) =
    construct(Operator, rsv_operator_hinge, lend(weights), lend(labels))
hinge(; weights = nothing, labels = nothing) = hinge(weights, labels)

@doc raw"""
    Operators.squared_hinge(weights, labels)
    Operators.squared_hinge(; weights = nothing, labels = nothing)

Σ w\_i max(1 − y\_i x\_i, 0)². Smooth.

[`Operators`](@ref) explains w, t and y.
""" squared_hinge(weights::Parameter, labels::Parameter) =
    construct(Operator, rsv_operator_squared_hinge, lend(weights), lend(labels))
squared_hinge(; weights = nothing, labels = nothing) = squared_hinge(weights, labels)

@doc raw"""
    Operators.logistic(weights, labels)
    Operators.logistic(; weights = nothing, labels = nothing)

Σ w\_i log(1 + exp(−y\_i x\_i)). Smooth.

[`Operators`](@ref) explains w, t and y.
""" logistic(weights::Parameter, labels::Parameter) =
    construct(Operator, rsv_operator_logistic, lend(weights), lend(labels))
logistic(; weights = nothing, labels = nothing) = logistic(weights, labels)

@doc raw"""
    Operators.kullback_leibler(weights, targets)
    Operators.kullback_leibler(; weights = nothing, targets = nothing)

Σ w\_i (x\_i − t\_i + t\_i log(t\_i / x\_i)) on x ≥ 0, with 0 log 0 = 0: the loss for Poisson counts t.
Targets are at least 0, and weights positive.

[`Operators`](@ref) explains w, t and y.
""" kullback_leibler(weights::Parameter, targets::Parameter) =
    construct(Operator, rsv_operator_kullback_leibler, lend(weights), lend(targets))
kullback_leibler(; weights = nothing, targets = nothing) = kullback_leibler(weights, targets)

@doc raw"""
    Operators.entropy(weights, reference)
    Operators.entropy(; weights = nothing, reference = nothing)

Σ w\_i x\_i log(x\_i / reference\_i) on x ≥ 0, with 0 log 0 = 0. Weights and reference are positive;
a `nothing` reference is ones.

[`Operators`](@ref) explains w, t and y.
""" entropy(weights::Parameter, reference::Parameter) =
    construct(Operator, rsv_operator_entropy, lend(weights), lend(reference))
entropy(; weights = nothing, reference = nothing) = entropy(weights, reference)

@doc raw"""
    Operators.log_barrier(weights = nothing)

−Σ w\_i log x\_i on x > 0. Weights are positive.

[`Operators`](@ref) explains w, t and y.
""" log_barrier(weights::Parameter = nothing) =
    construct(Operator, rsv_operator_log_barrier, lend(weights))

@doc raw"""
    Operators.log_det(weight, order)

−weight log det X on symmetric positive definite matrices, with all order² entries stored.

[`Operators`](@ref) explains w, t and y.
""" log_det(weight::Real, order::Integer) =
    construct(Operator, rsv_operator_log_det, weight, order)

@doc raw"""
    Operators.power(weights, exponent)

Σ w\_i |x\_i|^exponent / exponent, for an exponent of at least 1. Weights are positive.

[`Operators`](@ref) explains w, t and y.
""" power(weights::Parameter, exponent::Real) =
    construct(Operator, rsv_operator_power, lend(weights), exponent)

@doc raw"""
    Operators.maximum(weight)

weight max\_i x\_i

[`Operators`](@ref) explains w, t and y.
""" maximum(weight::Real) =
    construct(Operator, rsv_operator_maximum, weight)

@doc raw"""
    Operators.sum_largest(weight, count)

weight times the sum of the `count` largest entries. x has at least `count` ≥ 1 entries.

[`Operators`](@ref) explains w, t and y.
""" sum_largest(weight::Real, count::Integer) =
    construct(Operator, rsv_operator_sum_largest, weight, count)

@doc raw"""
    Operators.log_sum_exp(weight)

weight log Σ exp x\_i. Smooth.

[`Operators`](@ref) explains w, t and y.
""" log_sum_exp(weight::Real) =
    construct(Operator, rsv_operator_log_sum_exp, weight)

@doc raw"""
    Operators.l1_norm(weights = nothing)

Σ weights\_i |x\_i|
""" l1_norm(weights::Parameter = nothing) =
    construct(Operator, rsv_operator_l1_norm, lend(weights))

@doc raw"""
    Operators.l2_norm(weight)

weight ‖x‖₂
""" l2_norm(weight::Real) =
    construct(Operator, rsv_operator_l2_norm, weight)

@doc raw"""
    Operators.linf_norm(weight)

weight max\_i |x\_i|
""" linf_norm(weight::Real) =
    construct(Operator, rsv_operator_linf_norm, weight)

@doc raw"""
    Operators.squared_distance(weight, center = nothing)

weight/2 ‖x − center‖². A `nothing` center is zero. Offers its gradient.
""" squared_distance(weight::Real, center::Parameter = nothing) =
    construct(Operator, rsv_operator_squared_distance, weight, lend(center))

@doc raw"""
    Operators.cubed_norm(weight)

weight/3 ‖x‖₂³, for a positive weight.
""" cubed_norm(weight::Real) =
    construct(Operator, rsv_operator_cubed_norm, weight)

@doc raw"""
    Operators.elastic_net(l1_weights, l2_weights)
    Operators.elastic_net(; l1_weights = nothing, l2_weights = nothing)

Σ l1\_weights\_i |x\_i| + l2\_weights\_i/2 x\_i²
""" elastic_net(l1_weights::Parameter, l2_weights::Parameter) =
    construct(Operator, rsv_operator_elastic_net, lend(l1_weights), lend(l2_weights))
elastic_net(; l1_weights = nothing, l2_weights = nothing) = elastic_net(l1_weights, l2_weights)

@doc raw"""
    Operators.group_norm(weight, components)

weight Σ\_j ‖(x\_j, x\_{n+j}, …)‖₂, for `components` arrays of n entries stored one after another.
After Maps.gradient, this is isotropic total variation.
""" group_norm(weight::Real, components::Integer) =
    construct(Operator, rsv_operator_group_norm, weight, components)

@doc raw"""
    Operators.interleaved_group_norm(weight, components)

The same for groups of `components` adjacent entries. With 2, it is the ℓ1 norm of a complex
array.
""" interleaved_group_norm(weight::Real, components::Integer) =
    construct(Operator, rsv_operator_interleaved_group_norm, weight, components)

@doc raw"""
    Operators.sorted_l1_norm(weights)

Σ weights\_i · (the i-th largest of |x|), for weights that do not increase.
""" sorted_l1_norm(weights::Parameter) =
    construct(Operator, rsv_operator_sorted_l1_norm, lend(weights))

@doc raw"""
    Operators.total_variation_1d(weight)

weight Σ |x\_{i+1} − x\_i|. Its prox is exact and takes linear time.
""" total_variation_1d(weight::Real) =
    construct(Operator, rsv_operator_total_variation_1d, weight)

@doc raw"""
    Operators.merge(first, second)

Two descriptions of one operator (a prox and a gradient, say) as one that offers what either
does. Where both offer something, `first` provides it.
""" merge(first::Operator, second::Operator) =
    construct(Operator, rsv_operator_merge, first, second)

@doc raw"""
    Operators.inverse(op)

A⁻¹; for a function, its convex conjugate.
""" inverse(op::Operator) =
    construct(Operator, rsv_operator_inverse, op)

@doc raw"""
    Operators.point(point = nothing)

x = point. A `nothing` point is zero.
""" point(point::Parameter = nothing) =
    construct(Operator, rsv_operator_point, lend(point))

@doc raw"""
    Operators.box(lower, upper)
    Operators.box(; lower = nothing, upper = nothing)

lower ≤ x ≤ upper. A `nothing` bound is infinite.
""" box(lower::Parameter, upper::Parameter) =
    construct(Operator, rsv_operator_box, lend(lower), lend(upper))
box(; lower = nothing, upper = nothing) = box(lower, upper)

@doc raw"""
    Operators.half_space(normal, upper)

⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
and `nothing` is all ones. A bound may be infinite.
""" half_space(normal::Parameter, upper::Real) =
    construct(Operator, rsv_operator_half_space, lend(normal), upper)

@doc raw"""
    Operators.hyperplane(normal, level)

⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
and `nothing` is all ones. A bound may be infinite.
""" hyperplane(normal::Parameter, level::Real) =
    construct(Operator, rsv_operator_hyperplane, lend(normal), level)

@doc raw"""
    Operators.slab(normal, lower, upper)

⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
and `nothing` is all ones. A bound may be infinite.
""" slab(normal::Parameter, lower::Real, upper::Real) =
    construct(Operator, rsv_operator_slab, lend(normal), lower, upper)

@doc raw"""
    Operators.affine_set(M, b = nothing)

M x = b, which must have a solution. M may have any rank, and a `nothing` b is zero. M runs no
callbacks; it is copied and factorized at the call. A sparse M stays sparse.
""" affine_set(M::MapLike, b::Parameter = nothing) =
    construct(Operator, rsv_operator_affine_set, Linear(M), lend(b))

@doc raw"""
    Operators.graph(M)

The pairs (x, M x), stored one after the other. M is copied as above.
""" graph(M::MapLike) =
    construct(Operator, rsv_operator_graph, Linear(M))

@doc raw"""
    Operators.box_sum(lower, upper, weights, least, most)

lower ≤ x ≤ upper and least ≤ Σ weights\_i x\_i ≤ most, which some x must satisfy. A `nothing` bound is
infinite and `nothing` weights are ones. `least` and `most` may be equal, or infinite.
""" box_sum(lower::Parameter, upper::Parameter, weights::Parameter, least::Real, most::Real) =
    construct(Operator, rsv_operator_box_sum, lend(lower), lend(upper), lend(weights), least, most)

@doc raw"""
    Operators.simplex(total)

x ≥ 0 and Σ x\_i = total, with total ≥ 0.
""" simplex(total::Real) =
    construct(Operator, rsv_operator_simplex, total)

@doc raw"""
    Operators.l1_ball(radius)

‖x‖₁ ≤ radius

Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
""" l1_ball(radius::Real) =
    construct(Operator, rsv_operator_l1_ball, radius)

@doc raw"""
    Operators.l2_ball(radius, center = nothing)

‖x − center‖₂ ≤ radius. A `nothing` center is zero.

Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
""" l2_ball(radius::Real, center::Parameter = nothing) =
    construct(Operator, rsv_operator_l2_ball, radius, lend(center))

@doc raw"""
    Operators.group_ball(radius, components)

Σ\_j ‖(x\_j, x\_{n+j}, …)‖₂ ≤ radius, for `components` arrays of n entries stored one after another.
The set that bounds each group on its own is the conjugate of group\_norm.

Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
""" group_ball(radius::Real, components::Integer) =
    construct(Operator, rsv_operator_group_ball, radius, components)

@doc raw"""
    Operators.second_order_cone(dimension)

(t, x) with ‖x‖₂ ≤ t, in `dimension` ≥ 1 entries.

Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
points one after another, and each must lie in the cone.
""" second_order_cone(dimension::Integer) =
    construct(Operator, rsv_operator_second_order_cone, dimension)

@doc raw"""
    Operators.rotated_cone(dimension)

(s, t, x) with ‖x‖₂² ≤ 2 s t and s, t ≥ 0, in `dimension` ≥ 2 entries.

Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
points one after another, and each must lie in the cone.
""" rotated_cone(dimension::Integer) =
    construct(Operator, rsv_operator_rotated_cone, dimension)

@doc raw"""
    Operators.exponential_cone()

The closure of the (x, y, z) with y exp(x / y) ≤ z and y > 0.

Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
points one after another, and each must lie in the cone.
""" exponential_cone() =
    construct(Operator, rsv_operator_exponential_cone)

@doc raw"""
    Operators.power_cone(exponent)

(x, y, z) with |z| ≤ x^a y^(1−a) and x, y ≥ 0. `exponent` holds a, strictly between 0 and 1: one
for all points, or one for each.

Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
points one after another, and each must lie in the cone.
""" power_cone(exponent::Parameter) =
    construct(Operator, rsv_operator_power_cone, lend(exponent))

@doc raw"""
    Operators.psd_cone(order)

A symmetric positive semidefinite matrix, in order² entries.

Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
points one after another, and each must lie in the cone.
""" psd_cone(order::Integer) =
    construct(Operator, rsv_operator_psd_cone, order)

@doc raw"""
    Operators.packed_psd_cone(order)

The same, in order (order + 1) / 2 entries: the lower triangle column by column, with the
entries off the diagonal multiplied by √2, which preserves inner products.

Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
points one after another, and each must lie in the cone.
""" packed_psd_cone(order::Integer) =
    construct(Operator, rsv_operator_packed_psd_cone, order)
