# Exceptions in callbacks come back as they were, and so do interrupts.

mutable struct Fault <: Exception end

const FAULT = Fault()
fault(_...) = throw(FAULT)

@testset "the third call fails" begin
    calls = Ref(0)
    C = Operators.from_gradient(lipschitz = 10) do out, x
        (calls[] += 1) == 3 && fault()
        copyto!(out, [x[1] - 3, 10x[2]])
    end
    solver, x = with_l1_norm(C)
    @test thrown(() -> solve!(solver)) === FAULT && calls[] == 3
    @test solve!(solver) === :converged
    @test primal(solver, x) ≈ [2, 0] atol = 1e-3
end

@testset "outside the domain is no failure" begin
    C = Operators.from_gradient() do out, x
        all(>(0), x) || throw(OutsideDomain())
        out .= log.(x) .+ [1, 3]
    end
    problem = Problem()
    x = add_variable!(problem, 2; C = C)
    solver = Solver(problem; max_iterations = 1)
    @test solve!(solver) === :iteration_limit
    @test (solver[:lagging_variable], solver[:lagging_coupling]) == (1, 0)
    solver[:max_iterations] = 1000
    @test solve!(solver) === :converged
    @test primal(solver, x) ≈ exp.([-1, -3]) atol = 1e-5
end

@testset "every kind of callback can fail" begin
    op, L = Operators.from_prox(fault), Linear(fault, fault, 1, 1)
    @test thrown(() -> resolvent(Operators.from_resolvent(fault), [1])) === FAULT
    @test thrown(() -> value(Operators.with_value(fault, op), [1])) === FAULT
    @test thrown(() -> conjugate_value(Operators.with_conjugate_value(fault, op), [1])) === FAULT
    @test thrown(() -> L * [1]) === thrown(() -> L' * [1]) === FAULT
    for set_hook! in (set_monitor!, set_poll!, set_log!, set_steps!)
        solver, _ = endless()
        set_hook! === set_steps! && (solver[:step] = 0)
        @test thrown(() -> solve!(set_hook!(fault, solver))) === FAULT
    end
    @test thrown(() -> value(Operators.with_value(_ -> "one", op), [1])) isa MethodError
    @test thrown(() -> forward(Operators.from_map((_...) -> throw(nothing)), [1])) === nothing
end

@testset "calls nest" begin
    inner = Operators.from_map(fault)
    @test thrown(() -> forward(Operators.from_map((out, x) -> forward!(out, inner, x)), [1])) === FAULT
    recovers = Operators.from_map((out, x) -> (thrown(() -> forward(inner, x)); fill!(out, 7)))
    @test forward(recovers, [1]) == [7]
    @test fails(() -> solve!(set_monitor!(solve!, endless()[1])), :busy, "running")
end

@testset "wrong callbacks" begin
    idle = Operators.from_gradient((out, x) -> x; lipschitz = 1)
    @test fails(() -> solve!(with_l1_norm(idle)[1]), :numeric, "variable")
    @test fails(() -> check(Operators.from_map((out, x) -> out[1] = -x[1]), 1), :assumption, "monoton")
    @test fails(() -> check(Linear((out, x) -> out[1] = 2x[1], copyto!, 1, 1)), :assumption, "adjoint")
end

# A child process sends the signal while C is iterating, alone or through a Julia function.
@testset "Ctrl-C" begin
    Base.exit_on_sigint(false)
    rotation = Operators.from_map((out, x) -> copyto!(out, (x[2] - 1, -x[1])); lipschitz = 1)
    for (solver, x) in (endless(), endless(rotation))
        sender = Ref{Any}(nothing)
        set_poll!(solver) do
            sender[] === nothing || return false
            sender[] = run(`sh -c "sleep 0.5; kill -INT $(getpid())"`; wait = false)
        end
        @test thrown(() -> solve!(solver)) isa InterruptException
        @test solver[:total_iterations] > 2 && all(isfinite, primal(solver, x))
        @test solver[:time] < solver[:time_limit]
        solver[:max_iterations] = 2
        @test solve!(solver) === :iteration_limit
    end
    Base.exit_on_sigint(true)
end
