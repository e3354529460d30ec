# What a block gives to the linear systems of a second-order stage.

side(block::Block) = (block isa Variable ? RSV_PRIMAL : RSV_DUAL, block.index - 1)

function set_system!(solver::Solver, setter, block::Block, @nospecialize(f))
    apply! = Ref{Any}()
    setup(point, shift) = (apply![] = f(copy(point), copy(shift)))
    callback = Callback(((out, r) -> apply![](out, r), setup))
    disable_sigint() do
        apply = f === nothing ? C_NULL : forward_pointer()
        prepare = f === nothing ? C_NULL : setup_pointer()
        call(setter, solver, side(block)..., prepare, apply, callback, C_NULL)
        solver.hooks[block] = callback
    end
    return solver
end

"""
    set_preconditioner!(f, solver, block)

`f(point, shift)` returns a function `apply!(d, r)` that writes an approximation to
`(Diagonal(shift) + J) \\ r`, where J is the derivative of the block's forward maps at `point`. A
Krylov method corrects it. `f = nothing` removes the block's preconditioner or linear solver.
"""
set_preconditioner!(f, solver::Solver, block::Block) =
    set_system!(solver, rsv_solver_set_preconditioner, block, f)

"`set_linear_solver!(f, solver, block)`: as [`set_preconditioner!`](@ref), for an exact `apply!`."
set_linear_solver!(f, solver::Solver, block::Block) =
    set_system!(solver, rsv_solver_set_linear_solver, block, f)

"""
    set_metric!(solver, block, masses)

Makes the step of the block's entry j proportional to `1 / masses[j]`. `nothing` removes them.
"""
set_metric!(solver::Solver, block::Block, masses::Parameter) =
    (call(rsv_solver_set_metric, solver, side(block)..., lend(masses)); solver)
