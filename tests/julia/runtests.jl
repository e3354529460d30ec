# usage: julia runtests.jl REFERENCE_FILE

using LinearAlgebra, SparseArrays, Test

# Julia's BLAS is at work before the library loads its own.
const SINGULAR_VALUES = svdvals([3.0 0; 0 0.5])

using Resolvent

# The exception that `body` throws.
function thrown(body)
    try
        body()
    catch exception
        return exception
    end
    error("nothing was thrown")
end

function fails(body, kind, words)
    exception = thrown(body)
    exception isa ResolventError && exception.kind === kind && occursin(words, exception.message) ||
        throw(exception)
    return true
end

# A solver for 0 ∈ ∂‖x‖₁ + C x in two entries, and its variable.
function with_l1_norm(C; options...)
    problem = Problem()
    x = add_variable!(problem, 2; A = Operators.l1_norm(), C = C)
    return Solver(problem; options...), x
end

# A solver that only a hook or a limit ends soon: it circles its solution in tiny steps.
function endless(C = Operators.affine_map([0 1; -1 0], [-1, 0]))
    problem = Problem()
    x = add_variable!(problem, 2; C = C)
    return Solver(problem; step = 1e-5, tolerance = 0, max_iterations = 10^12, time_limit = 60), x
end

@testset "Resolvent" begin
    for part in ("reference", "arrays", "solving", "second_order", "failures", "memory", "threads",
            "manual")
        @testset "$part" begin
            include("$part.jl")
        end
    end
end
