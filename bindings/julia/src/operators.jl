"""
The constructors of operators: from Julia functions, from the catalogue of norms, losses and sets, and
from other operators. `Operators.NAME` is `rsv_operator_NAME` of C.

A parameter is an array, a number that stands for every entry, or `nothing` for its default. It is
copied. In the losses, w is `weights` (by default ones), t is `targets` (zeros) and y is `labels`
(−1 or 1; ones).

A Julia function must write all of its `out`, and may neither change `x` nor keep either array.
"""
module Operators

using ..Raw
using ..Resolvent: Callback, Handles, Linear, MapLike, Operator, Parameter, construct, lend, reject
using ..Resolvent: inexact_map_pointer, inexact_resolvent_pointer, map_pointer, resolvent_pointer
using ..Resolvent: jacobian_product_pointer, resolvent_derivative_pointer, separable_pointer
using ..Resolvent: value_pointer

from_function(constructor, f, leading...) =
    construct(Operator, constructor, leading..., Callback(f), C_NULL)

"`from_resolvent(f!)`: the operator A for which `f!(out, x, gamma)` writes (Id + gamma A)⁻¹ x."
from_resolvent(f!) = from_function(rsv_operator_from_resolvent, f!, resolvent_pointer())

"`from_prox(f!)`: the function g for which `f!(out, x, gamma)` writes argmin gamma g + ½‖· − x‖²."
from_prox(f!) = from_function(rsv_operator_from_prox, f!, resolvent_pointer())

"`from_map(f!; lipschitz = nothing)`: the monotone map that `f!(out, x)` evaluates."
from_map(f!; lipschitz = nothing) =
    from_function(rsv_operator_from_map, f!, map_pointer(), something(lipschitz, -1.0))

"`from_gradient(f!; lipschitz = nothing)`: the convex function whose gradient `f!(out, x)` writes."
from_gradient(f!; lipschitz = nothing) =
    from_function(rsv_operator_from_gradient, f!, map_pointer(), something(lipschitz, -1.0))

"As `from_resolvent`, but `f!(out, x, gamma, accuracy)` may miss by `accuracy` in the ℓ2 norm."
from_inexact_resolvent(f!) =
    from_function(rsv_operator_from_inexact_resolvent, f!, inexact_resolvent_pointer())

"As `from_prox`, but `f!(out, x, gamma, accuracy)` may miss by `accuracy` in the ℓ2 norm."
from_inexact_prox(f!) =
    from_function(rsv_operator_from_inexact_prox, f!, inexact_resolvent_pointer())

"As `from_map`, but `f!(out, x, accuracy)` may miss by `accuracy` in the ℓ2 norm."
from_inexact_map(f!; lipschitz = nothing) = from_function(rsv_operator_from_inexact_map, f!,
    inexact_map_pointer(), something(lipschitz, -1.0))

"As `from_gradient`, but `f!(out, x, accuracy)` may miss by `accuracy` in the ℓ2 norm."
from_inexact_gradient(f!; lipschitz = nothing) = from_function(rsv_operator_from_inexact_gradient,
    f!, inexact_map_pointer(), something(lipschitz, -1.0))

"""
    from_separable_resolvent(f!; group_size = 1)

As `from_resolvent`, for an operator that acts apart on each `group_size` consecutive entries.
`f!(out, x, steps)` has a step for each entry, equal within a group.
"""
from_separable_resolvent(f!; group_size::Integer = 1) =
    from_function(rsv_operator_from_separable_resolvent, f!, separable_pointer(), group_size)

"`from_separable_prox(f!; group_size = 1)`: as `from_separable_resolvent`, for a function's prox."
from_separable_prox(f!; group_size::Integer = 1) =
    from_function(rsv_operator_from_separable_prox, f!, separable_pointer(), group_size)

"`with_value(f, op)`: the function `op`, offering also its value `f(x)`; `Inf` outside its domain."
with_value(f, op::Operator) = from_function(rsv_operator_with_value, f, op, value_pointer())

"`with_conjugate_value(f, op)`: the function `op`, offering also its conjugate's value `f(x)`."
with_conjugate_value(f, op::Operator) =
    from_function(rsv_operator_with_conjugate_value, f, op, value_pointer())

"""
    with_jacobian(f!, op, size, row_indices, col_indices)

`op` on `size` entries, offering also the Jacobian of its forward map. `f!(values, x)` writes its
entries at the positions `(row_indices[k], col_indices[k])`, which count from 1. Duplicates add up.
"""
function with_jacobian(f!, op::Operator, size::Integer, row_indices, col_indices)
    n = length(row_indices)
    length(col_indices) == n ||
        reject("col_indices has ", length(col_indices), " entries; it must have ", n)
    return from_function(rsv_operator_with_jacobian, f!, op, size, n, collect(Int64, row_indices),
        collect(Int64, col_indices), 1, map_pointer())
end

"`with_jacobian_product(f!, op)`: `op`, for which `f!(out, x, direction)` writes J(x) direction."
with_jacobian_product(f!, op::Operator) =
    from_function(rsv_operator_with_jacobian_product, f!, op, jacobian_product_pointer())

"""
    with_resolvent_derivative(f!, op)

`op`, for which `f!(out, x, steps, resolved, direction)` writes the derivative of the resolvent at `x`
along `direction`. `resolved` is the resolvent's value there.
"""
with_resolvent_derivative(f!, op::Operator) =
    from_function(rsv_operator_with_resolvent_derivative, f!, op, resolvent_derivative_pointer())

"`nuclear_norm(weight, rows, cols)`: weight times the sum of a matrix's singular values."
nuclear_norm(weight::Real, rows::Integer, cols::Integer) =
    construct(Operator, rsv_operator_nuclear_norm, weight, cols, rows)

"`spectral_norm(weight, rows, cols)`: weight times the largest of a matrix's singular values."
spectral_norm(weight::Real, rows::Integer, cols::Integer) =
    construct(Operator, rsv_operator_spectral_norm, weight, cols, rows)

"`nuclear_ball(radius, rows, cols)`: the matrices whose singular values add up to at most radius."
nuclear_ball(radius::Real, rows::Integer, cols::Integer) =
    construct(Operator, rsv_operator_nuclear_ball, radius, cols, rows)

function from_zero(groups)
    n = length(groups)
    all(g -> 0 <= g <= n, groups) || reject("groups spans ", extrema(groups), "; it must be in 0:", n)
    return Int64[g - 1 for g in vec(groups)]
end

"""
    indexed_group_norm(weights, groups)

The sum over g of `weights[g] * norm(x[groups .== g])`. Groups count from 1, and 0 is no group.
"""
indexed_group_norm(weights::Parameter, groups::AbstractArray{<:Integer}) = construct(Operator,
    rsv_operator_indexed_group_norm, lend(weights), length(groups), from_zero(groups))

"`sparse_group_norm(l1_weights, group_weights, groups)`: an ℓ1 norm plus an `indexed_group_norm`."
function sparse_group_norm(l1_weights::Parameter, group_weights::Parameter,
        groups::AbstractArray{<:Integer})
    return construct(Operator, rsv_operator_sparse_group_norm, lend(l1_weights),
        lend(group_weights), length(groups), from_zero(groups))
end

"`separable_sum(ops, sizes)`: `ops[j]` acts on the next `sizes[j]` entries. `nothing` is zero."
function separable_sum(ops, sizes)
    n = length(ops)
    length(sizes) == n || reject("sizes has ", length(sizes), " entries; it must have ", n)
    return construct(Operator, rsv_operator_separable_sum, n, Handles{rsv_operator}(ops),
        collect(Int64, sizes))
end

include("catalogue.jl")

end
