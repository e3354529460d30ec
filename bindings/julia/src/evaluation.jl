# Evaluating operators, and the traits of operators and maps.

"`resolvent!(out, op, x, gamma = 1)` writes (Id + gamma A)⁻¹ x, which for a function is its prox."
resolvent!(out::AbstractArray, op::Operator, x::AbstractArray{<:Real}, gamma::Real = 1) =
    call_into!(precision_for(x), out, rsv_operator_resolvent, op, gamma, lend(x))

"`resolvent(op, x, gamma = 1)` is [`resolvent!`](@ref) into a new array."
resolvent(op::Operator, x::AbstractArray{<:Real}, gamma::Real = 1) =
    resolvent!(Array{precision_for(x)}(undef, size(x)), op, x, gamma)

"`forward!(out, op, x)` writes A x, which for a function is its gradient."
forward!(out::AbstractArray, op::Operator, x::AbstractArray{<:Real}) =
    call_into!(precision_for(x), out, rsv_operator_forward, op, lend(x))

"`forward(op, x)` is [`forward!`](@ref) into a new array."
forward(op::Operator, x::AbstractArray{<:Real}) =
    forward!(Array{precision_for(x)}(undef, size(x)), op, x)

"`value(op, x)`: the function's value."
value(op::Operator, x::AbstractArray{<:Real}) = call_for(Float64, rsv_operator_value, op, lend(x))

"`conjugate_value(op, x)`: the value of the function's conjugate."
conjugate_value(op::Operator, x::AbstractArray{<:Real}) =
    call_for(Float64, rsv_operator_conjugate_value, op, lend(x))

"""
    trait(op, name)
    trait(L, name)

Reads a trait as a number. Of an operator, these are 0 or 1: `:has_resolvent`, `:has_forward`,
`:has_value`, `:has_conjugate_value`, `:is_function`, `:is_set`, `:is_separable`, `:is_cocoercive`
and `:is_thread_safe`. It also has `:size` (−1 if any fits), `:lipschitz` (−1 if unknown) and
`:strong_monotonicity`. A map has `:rows`, `:cols`, `:norm_bound`, `:is_thread_safe` and `:dtype`.
"""
trait(op::Operator, name::Symbol) = call_for(Float64, rsv_operator_trait, op, name)
trait(L::Linear, name::Symbol) = call_for(Float64, rsv_linear_trait, L, name)

"""
    declare(op; traits...)
    declare(L; traits...)

A copy with traits set on your word: `is_cocoercive`, `is_set`, `lipschitz` or `strong_monotonicity`
for an operator, and `norm_bound` for a map. `is_thread_safe = true` is refused for Julia functions,
which the library's own threads must not run.
"""
function declare(handle::Union{Operator,Linear}; traits...)
    f = handle isa Operator ? rsv_operator_declare : rsv_linear_declare
    for (name, value) in traits
        if name === :is_thread_safe && value != 0 && trait(handle, name) == 0
            reject("is_thread_safe is ", value, "; Julia functions must run on the calling thread")
        end
        handle = construct(typeof(handle), f, handle, name, value)
    end
    return handle
end

"""
    check(op, size, T = Float64)
    check(L, T = Float64)
    check(problem)

Tests monotonicity, adjoints and declared constants at random points. A counterexample is a
`ResolventError` of kind `:assumption`.
"""
check(op::Operator, size::Integer, T::Type{<:Precision} = Float64) =
    call(rsv_operator_check, op, dtype(T), size)
check(L::Linear, T::Type{<:Precision} = precision_for(L, 0.0)) = call(rsv_linear_check, L, dtype(T))

Base.:*(factor::Real, op::Operator) = Operators.scale(op, factor)
Base.inv(op::Operator) = Operators.inverse(op)
