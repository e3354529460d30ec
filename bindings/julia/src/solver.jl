# Solvers: their options, hooks and results.

"""
    Solver(problem; options...)

Solves a copy of the problem. It starts from zero unless told otherwise, and continues where it
stopped when it is run again. One task uses it at a time, but for [`cancel!`](@ref).

`solver[name] = value` sets an option, such as `:tolerance`, `:max_iterations` or `:threads`.
`solver[name]` reads one, or a field of the report such as `:iterations`, `:residual` or `:gap`.
`solver[name, block]` reads a number of one block, such as `:split_norm`. The C header solver.h lists
them all. The `:lagging_` fields count from 1, and are 0 where there is none.
"""
mutable struct Solver{T<:Precision} <: Handle{rsv_solver}
    pointer::Ptr{rsv_solver}
    roots::Vector{Any}
    hooks::IdDict{Any,Callback}
end

function Solver(problem::Problem{T}; options...) where {T}
    solver = construct(Solver{T}, rsv_solver_create, problem; fields = (IdDict{Any,Callback}(),))
    append!(solver.roots, problem.roots)
    set_poll!(nothing, solver)
    for (name, value) in options
        solver[name] = value
    end
    return solver
end

Base.setindex!(solver::Solver, value::Real, name::Symbol) =
    (call(rsv_solver_set_real, solver, name, value); solver)
Base.setindex!(solver::Solver, value::Integer, name::Symbol) =
    (call(rsv_solver_set_integer, solver, name, value); solver)
Base.setindex!(solver::Solver, value::Union{AbstractString,Symbol}, name::Symbol) =
    (call(rsv_solver_set_text, solver, name, String(value)); solver)

# The library refuses to read a name as the wrong type, but for an integer as a real.
function Base.getindex(solver::Solver, name::Symbol)
    for (T, f) in ((Int64, rsv_solver_get_integer), (Cstring, rsv_solver_get_text))
        try
            found = call_for(T, f, solver, name)
            startswith(String(name), "lagging_") && return found + 1
            return GC.@preserve solver found isa Cstring ? unsafe_string(found) : found
        catch problem
            problem isa ResolventError && problem.kind === :argument || rethrow()
        end
    end
    return call_for(Float64, rsv_solver_get_real, solver, name)
end

function Base.getindex(solver::Solver, name::Symbol, block::Block)
    if startswith(String(name), "variable_") != (block isa Variable)
        reject("name is ", repr(name), ", which is no field of a ", nameof(typeof(block)))
    end
    return call_for(Float64, rsv_solver_get_block_real, solver, name, block.index - 1)
end

"""
    solve!(solver)

Iterates, and returns why it ended: `:converged`, `:iteration_limit`, `:time_limit`, `:stopped`,
`:cancelled`, `:infeasible`, `:unbounded` or `:stalled`. After an exception, Ctrl-C included, the last
good iterate can be read and the solver can run again.
"""
function solve!(solver::Solver)
    call_for(Int32, rsv_solver_solve, solver)
    return Symbol(replace(solver[:outcome_name], ' ' => '_'))
end

"`cancel!(solver)` ends the running solve, or else the next one. Any thread may call it."
cancel!(solver::Solver) = (call(rsv_solver_cancel, solver); solver)

vectors_of(::Variable) = (primal = RSV_PRIMAL, primal_iterate = RSV_PRIMAL_ITERATE,
    primal_shift = RSV_PRIMAL_SHIFT, primal_direction = RSV_PRIMAL_DIRECTION)
vectors_of(::Coupling) = (dual = RSV_DUAL, dual_iterate = RSV_DUAL_ITERATE, split = RSV_SPLIT,
    split_iterate = RSV_SPLIT_ITERATE, dual_shift = RSV_DUAL_SHIFT,
    dual_direction = RSV_DUAL_DIRECTION)

locate(which::Symbol, block::Block) = (code_of("which", which, vectors_of(block)), block.index - 1)

"""
    get_vector(solver, which, block)

A copy of one of the solver's vectors, in the block's shape. A variable has `:primal`,
`:primal_iterate`, `:primal_shift` (z) and `:primal_direction`. A coupling has `:dual`,
`:dual_iterate`, `:split`, `:split_iterate`, `:dual_shift` (r) and `:dual_direction`.
"""
get_vector(solver::Solver{T}, which::Symbol, block::Block) where {T} =
    get_vector!(Array{T}(undef, size(block)), solver, which, block)

"`get_vector!(out, solver, which, block)` is [`get_vector`](@ref) into `out`."
get_vector!(out::AbstractArray, solver::Solver{T}, which::Symbol, block::Block) where {T} =
    call_into!(T, out, rsv_solver_get_vector, solver, locate(which, block)...)

"""
    set_vector!(solver, which, block, value)

Sets a starting point (`:primal`, `:dual`) or new data (`:primal_shift`, `:dual_shift`) to an array,
or to one number for every entry.
"""
function set_vector!(solver::Solver{T}, which::Symbol, block::Block, value::Parameter) where {T}
    call(rsv_solver_set_vector, solver, locate(which, block)..., lend(T, value))
    return solver
end

"`primal(solver, variable)`: the answer xᵢ."
primal(solver::Solver, x::Variable) = get_vector(solver, :primal, x)

"`dual(solver, coupling)`: the multiplier vₖ."
dual(solver::Solver, k::Coupling) = get_vector(solver, :dual, k)

# The old closure stays rooted until the library has let go of it.
function set_hook!(solver::Solver, setter, trampoline::Ptr{Cvoid}, @nospecialize(f))
    callback = Callback(f)
    disable_sigint() do
        call(setter, solver, f === nothing ? C_NULL : trampoline, callback, C_NULL)
        solver.hooks[setter] = callback
    end
    return solver
end

"""
    set_monitor!(f, solver)

Calls `f(solver)` every `:monitor_interval` iterations. It may read from the solver, and returns
`true` to stop it. For this and the other hooks, `f = nothing` removes the one set before.
"""
set_monitor!(f, solver::Solver) =
    set_hook!(solver, rsv_solver_set_monitor, monitor_pointer(), f === nothing ? f : () -> f(solver))

"`set_poll!(f, solver)` calls `f()` about twenty times a second. It returns `true` to cancel."
set_poll!(f, solver::Solver) =
    set_hook!(solver, rsv_solver_set_poll, poll_pointer(), f === nothing ? () -> false : f)

"`set_log!(f, solver)` gives `f(line)` each line of progress; `println` will do."
set_log!(f, solver::Solver) = set_hook!(solver, rsv_solver_set_log, log_pointer(), f)

"""
    set_steps!(f, solver)

Takes the step `f(n)` at iteration n, which counts from 1 over the solver's life. This selects the
method "fbf".
"""
set_steps!(f, solver::Solver) = set_hook!(solver, rsv_solver_set_steps, step_pointer(), f)
