"""
Primal-dual splitting for systems of coupled monotone inclusions.

Take operators from [`Operators`](@ref) and linear maps from matrices or [`Maps`](@ref), arrange them
in a [`Problem`](@ref), and run a [`Solver`](@ref).
"""
module Resolvent

import Libdl
import LinearAlgebra
import SparseArrays
using LinearAlgebra: Adjoint, Diagonal, Transpose, UniformScaling
using SparseArrays: SparseMatrixCSC

export ResolventError, OutsideDomain, Operator, Operators, Linear, Maps, Problem, Solver
export resolvent, resolvent!, forward, forward!, value, conjugate_value, declare, trait, check
export add_variable!, add_coupling!, link!, set_form!, set_team!, partition!, variables, couplings
export add_term!, set_slot!, get_slot, common_zero, feasibility
export solve!, cancel!, primal, dual, get_vector, get_vector!, set_vector!
export set_monitor!, set_poll!, set_log!, set_steps!
export set_preconditioner!, set_linear_solver!, set_metric!

include("raw.jl")
using .Raw

include("calls.jl")
include("handles.jl")
include("arrays.jl")
include("callbacks.jl")
include("linear.jl")
include("maps.jl")
include("evaluation.jl")
include("operators.jl")
include("problem.jl")
include("solver.jl")
include("systems.jl")

"The version of the loaded library."
version() = VersionNumber(unsafe_string(rsv_version()))

"The instruction set of the kernels: \"portable\", \"avx2\" or \"avx512\"."
simd_target() = unsafe_string(rsv_simd_target())

# Once it is loaded, from wherever, `ccall` finds the library by its soname. Julia's default flags
# include RTLD_DEEPBIND. Where Julia is linked with libunwind, as Debian's is, that would make the
# library and the C++ runtime use different unwinders, and the first error would abort.
function __init__()
    path = get(ENV, "RESOLVENT_LIBRARY", Raw.library)
    try
        Libdl.dlopen(path, Libdl.RTLD_LAZY | Libdl.RTLD_LOCAL)
    catch problem
        error(sprint(showerror, problem), "\nSet RESOLVENT_LIBRARY to the path of ", Raw.library)
    end
end

end
