# Callbacks stay on the calling task, whatever threads the library or Julia has.

@testset "no foreign thread" begin
    this_thread() = ccall(:pthread_self, UInt, ())
    seen = Set{UInt}()
    prox = Operators.from_prox((out, x, gamma) -> (push!(seen, this_thread()); copyto!(out, x)))
    L = Linear(ntuple(_ -> (out, x) -> (push!(seen, this_thread()); copyto!(out, x)), 2)..., 2^17, 2^17)
    problem = Problem()
    for _ in 1:2
        x = add_variable!(problem, 2^17; A = Operators.l1_norm(), z = 2)
        link!(problem, add_coupling!(problem, 2^17; B = Operators.squared_distance(1)), x, L)
        add_variable!(problem, 2^17; A = 2 * prox, C = Operators.squared_distance(1, 1))
    end
    solver = Solver(problem; threads = 2, max_iterations = 5)
    solve!(solver)
    @test seen == Set([this_thread()])
    @test solver[:threads_used] == 2 || Sys.CPU_THREADS == 1
    @test fails(() -> declare(2 * prox; is_thread_safe = true), :argument, "calling thread")
    @test fails(() -> declare(L'; is_thread_safe = true), :argument, "calling thread")
    @test trait(declare(L; norm_bound = 1), :norm_bound) == 1
end

@testset "cancelling from another task" begin
    solver, _ = endless()
    started = Channel{Nothing}(Inf)
    set_poll!(() -> (put!(started, nothing); yield()), solver)
    running = Threads.@spawn solve!(solver)
    take!(started)
    GC.gc(false)
    @test solve!(with_l1_norm(Operators.squared_distance(1, 3))[1]) === :converged
    cancel!(solver)
    @test fetch(running) === :cancelled
end

# Minimizes ½‖x − (1, 3)‖² subject to x₁ + x₂ = 2. The two tasks switch inside their callbacks.
@testset "a team of two" begin
    wires = [Channel{Vector{Float64}}(1) for _ in 1:2]
    function member(rank)
        problem = set_team!(Problem(), rank, 2) do values, op
            put!(wires[1+rank], copy(values))
            map!(op, values, values, take!(wires[2-rank]))
        end
        x = add_variable!(problem, 1; A = Operators.squared_distance(1, 1 + 2rank))
        k = add_coupling!(problem, 1; B = Operators.point(2))
        solver = Solver(link!(partition!(problem, x), k, x, I))
        return solve!(solver) === :converged ? primal(solver, x)[1] : NaN
    end
    @test asyncmap(member, 0:1) ≈ [0, 2] atol = 1e-4
end
