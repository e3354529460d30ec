# Problems: variables, couplings and the links between them.

abstract type Block end

"A problem's variable. `index` counts from 1, in the order of addition."
struct Variable <: Block
    index::Int
    shape::Dims
end

"A problem's coupling, which has a multiplier. `index` counts from 1, in the order of addition."
struct Coupling <: Block
    index::Int
    shape::Dims
end

Base.size(block::Block) = block.shape
Base.length(block::Block) = prod(block.shape)
Base.broadcastable(block::Block) = Ref(block)

"""
    Problem(T = Float64)

Find variables xᵢ and multipliers vₖ such that

    zᵢ ∈ Aᵢ xᵢ + Cᵢ xᵢ + Σₖ Lₖᵢ* vₖ        vₖ ∈ (Bₖ □ Dₖ)(Σᵢ Lₖᵢ xᵢ − rₖ)

where B □ D = (B⁻¹ + D⁻¹)⁻¹. With functions A = f, C = h, B = g and D = ℓ this is

    minimize Σᵢ fᵢ(xᵢ) + hᵢ(xᵢ) − ⟨zᵢ, xᵢ⟩ + Σₖ (gₖ □ ℓₖ)(Σᵢ Lₖᵢ xᵢ − rₖ)

`T` is `Float64` or `Float32`.
"""
mutable struct Problem{T<:Precision} <: Handle{rsv_problem}
    pointer::Ptr{rsv_problem}
    roots::Vector{Any}
    variables::Vector{Variable}
    couplings::Vector{Coupling}
end

const OptionalOperator = Union{Nothing,Operator}

function shape_of(size)
    shape = Dims(Tuple(size))
    if any(<(0), shape) || prod(Float64, shape) > typemax(Int) ÷ 2
        reject("size is ", size, "; lengths must be at least 0, with a product that memory can hold")
    end
    return shape
end

function new_problem(T, shapes, coupling_shapes, f, arguments...)
    blocks(B, list) = B[B(index, shape) for (index, shape) in enumerate(list)]
    fields = (blocks(Variable, shapes), blocks(Coupling, coupling_shapes))
    return construct(Problem{T}, f, dtype(T), arguments...; fields = fields)
end

Problem(T::Type{<:Precision} = Float64) = new_problem(T, (), (), rsv_problem_create)

"The problem's variables, in order."
variables(problem::Problem) = copy(problem.variables)

"The problem's couplings, in order."
couplings(problem::Problem) = copy(problem.couplings)

# Roots come first, since an interrupt may arrive as the call returns.
function change!(problem::Problem, f, arguments...)
    @nospecialize
    append!(problem.roots, filter!(is_kept, collect(Any, arguments)))
    call(f, problem, arguments...)
    return problem
end

function add_block!(problem::Problem{T}, blocks::Vector{B}, f, size, ops, shift) where {T,B}
    shape = shape_of(size)
    disable_sigint() do
        change!(problem, f, prod(shape), map(or_null, ops)..., lend(T, shift), C_NULL)
        push!(blocks, B(length(blocks) + 1, shape))
    end
    return blocks[end]
end

"""
    add_variable!(problem, size; A = nothing, C = nothing, z = nothing)

Adds and returns a variable. `size` is a length or a tuple. `C` must offer a forward map.
"""
function add_variable!(problem::Problem, size; A::OptionalOperator = nothing,
        C::OptionalOperator = nothing, z::Parameter = nothing)
    return add_block!(problem, problem.variables, rsv_problem_add_variable, size, (A, C), z)
end

"""
    add_coupling!(problem, size; B = nothing, D = nothing, r = nothing)

Adds and returns a coupling. `nothing` is zero for `B` and `r`, and leaves `D` out.
"""
function add_coupling!(problem::Problem, size; B::OptionalOperator = nothing,
        D::OptionalOperator = nothing, r::Parameter = nothing)
    return add_block!(problem, problem.couplings, rsv_problem_add_coupling, size, (B, D), r)
end

"""
    add_term!(problem, size, op; r = nothing)

Adds the term `op`(Σᵢ Lₖᵢ xᵢ − `r`), and returns it: a coupling whose slot the library chooses.
"""
add_term!(problem::Problem, size, op::Operator; r::Parameter = nothing) =
    add_block!(problem, problem.couplings, rsv_problem_add_term, size, (op,), r)

"""
    link!(problem, coupling, variable, L)

Adds `L` to Lₖᵢ, which starts as zero. It is a `Linear`, a matrix, or a multiple of `I`.
"""
link!(problem::Problem{T}, k::Coupling, x::Variable, L::MapLike) where {T} =
    change!(problem, rsv_problem_link, k.index - 1, x.index - 1, as_linear(T, L))

function link!(problem::Problem, k::Coupling, x::Variable, J::UniformScaling{<:Real})
    L = Maps.identity(length(x))
    return link!(problem, k, x, isone(J.λ) ? L : J.λ * L)
end

const FORMS = (auto = RSV_FORM_AUTO, inverse = RSV_FORM_INVERSE, forward = RSV_FORM_FORWARD,
    resolvent = RSV_FORM_RESOLVENT)

"""
    set_form!(problem, coupling, form)

Forces how D enters the iteration: through the forward map of its `:inverse`, its `:forward` map or
its `:resolvent`. `:auto` is the first of these that it offers.
"""
set_form!(problem::Problem, k::Coupling, form::Symbol) =
    change!(problem, rsv_problem_set_form, k.index - 1, code_of("form", form, FORMS))

const SLOTS = (auto = RSV_SLOT_AUTO, coupling = RSV_SLOT_COUPLING, resolvent = RSV_SLOT_RESOLVENT,
    forward = RSV_SLOT_FORWARD)

"""
    set_slot!(problem, coupling, slot)

Forces a term to stay a `:coupling`, or to be the A (`:resolvent`) or the C (`:forward`) of the bare
variable that it acts on. `:auto` leaves it to the library.
"""
set_slot!(problem::Problem, k::Coupling, slot::Symbol) =
    change!(problem, rsv_problem_set_slot, k.index - 1, code_of("slot", slot, SLOTS))

"`get_slot(problem, coupling)`: the slot that it takes in the problem as it stands; never `:auto`."
get_slot(problem::Problem, k::Coupling) =
    findfirst(==(call_for(Int32, rsv_problem_get_slot, problem, k.index - 1)), SLOTS)

check(problem::Problem) = call(rsv_problem_check, problem)

function one_each(name, list, count)
    list === nothing && return fill(nothing, count)
    length(list) == count || reject(name, " has ", length(list), " entries; it must have ", count)
    return list
end

"""
    common_zero([T,] size, B; A = nothing, S = nothing)

The problem 0 ∈ A x + Σₖ (B[k] □ S[k]) x, which relaxes "0 ∈ A x and 0 ∈ B[k] x for all k". The inverse
of S[k] is strictly monotone and vanishes at 0; `nothing` is the identity.
"""
function common_zero(T::Type{<:Precision}, size, B; A::OptionalOperator = nothing, S = nothing)
    shape, n = shape_of(size), length(B)
    return new_problem(T, [shape], fill(shape, n), rsv_problem_common_zero, prod(shape), or_null(A),
        n, Handles{rsv_operator}(B), Handles{rsv_operator}(one_each("S", S, n)))
end

common_zero(size, B; parts...) = common_zero(Float64, size, B; parts...)

"""
    feasibility([T,] size, sets; maps = nothing, penalties = nothing, hard = nothing)

The problem that relaxes "`maps[k]` x ∈ `sets[k]` for all k". Those with `hard[k]` hold exactly, and the
sum of the penalties of the others' misses is minimized. `nothing`, for a list or an entry, means the
identity, ½‖·‖², and soft. The `:split` of coupling k is its miss.
"""
function feasibility(T::Type{<:Precision}, size, sets; maps = nothing, penalties = nothing,
        hard = nothing)
    shape, n = shape_of(size), length(sets)
    linear = [L === nothing ? L : as_linear(T, L) for L in one_each("maps", maps, n)]
    shapes = [L === nothing ? shape : (Base.size(L, 1),) for L in linear]
    return new_problem(T, [shape], shapes, rsv_problem_feasibility, prod(shape), n,
        Handles{rsv_operator}(sets), Handles{rsv_linear}(linear),
        Handles{rsv_operator}(one_each("penalties", penalties, n)),
        Int32[something(flag, false) for flag in one_each("hard", hard, n)])
end

feasibility(size, sets; parts...) = feasibility(Float64, size, sets; parts...)

"""
    set_team!(reduce!, problem, rank, ranks)

Makes the problem one of `ranks` that solve together; call it before adding blocks. `rank` counts from
0, as in MPI. `reduce!(values, op)` replaces each value by its reduction over all members, with the
same bits on each, where `op` is `+` or `max`. The C header team.h has the rules.
"""
set_team!(reduce!, problem::Problem, rank::Integer, ranks::Integer) =
    change!(problem, rsv_problem_set_team, rank, ranks, reduce_pointer(), Callback(reduce!), C_NULL)

"`partition!(problem, block)` declares that a variable or a coupling is this member's slice."
partition!(problem::Problem, block::Block) = change!(problem, rsv_problem_partition,
    block isa Variable ? RSV_VARIABLE : RSV_COUPLING, block.index - 1)
