# Options, hooks, vectors and the ready-made problems.

@testset "single precision" begin
    problem = Problem(Float32)
    fit = Operators.from_gradient((out, x) -> out[1] = x[1]::Float32 - 2; lipschitz = 1)
    x = add_variable!(problem, (1, 1); A = Operators.l1_norm(0.5), C = fit)
    k = add_coupling!(problem, 1; B = Operators.l1_norm(0.5))
    link!(problem, k, x, fill(2.0, 1, 1))
    link!(problem, k, x, -I)
    solver = Solver(problem)
    @test solve!(solver) === :converged
    @test primal(solver, x)::Matrix{Float32} ≈ ones(1, 1) atol = 1e-2
    @test dual(solver, k) ≈ [0.5] atol = 1e-2
end

@testset "options and new data" begin
    solver, x = with_l1_norm(Operators.squared_distance(1, 3); tolerance = 1e-9, method = :fbf)
    @test (solver[:tolerance], solver[:method], solver[:max_iterations]) === (1e-9, "fbf", 100000)
    @test solve!(solver) === :converged
    @test solver[:primal_value] ≈ 5
    set_vector!(solver, :primal_shift, x, [1, -3])
    @test solve!(solver) === :converged
    @test primal(solver, x) ≈ [3, 0] atol = 1e-6
    @test fails(() -> solver[:tolerence], :argument, "tolerence")
    @test fails(() -> get_vector(solver, :dual, x), :argument, ":dual")
    @test fails(() -> solver[:split_norm, x], :argument, "Variable")
end

@testset "hooks" begin
    solver, x = endless()
    seen, steps, lines = [], Int[], String[]
    solver[:step] = 0
    set_log!(line -> push!(lines, line), solver)
    set_steps!(n -> (push!(steps, n); 0.5), solver)
    set_monitor!(s -> length(push!(seen, get_vector(s, :primal_iterate, x))) == 3, solver)
    @test solve!(solver) === :stopped
    # From 0, one step of size ½ on x ↦ (x₂ − 1, −x₁) reaches (½, ¼).
    @test seen[1] == [0.5, 0.25] && steps[1:3] == 1:3 && !isempty(lines)
    set_monitor!(nothing, solver)
    solver[:max_iterations] = 4
    @test solve!(solver) === :iteration_limit && length(seen) == 3
    @test solve!(set_poll!(() -> true, endless()[1])) === :cancelled
end

@testset "inexact functions" begin
    prox(out, x, gamma, accuracy) = out[1] = x[1] / (1 + gamma) + accuracy / 2
    field(out, x, accuracy) = out[1] = x[1] - 4 - accuracy / 2
    for (A, C) in ((Operators.from_inexact_prox, Operators.from_inexact_gradient),
            (Operators.from_inexact_resolvent, Operators.from_inexact_map))
        problem = Problem()
        x = add_variable!(problem, 1; A = A(prox), C = C(field; lipschitz = 1))
        solver = Solver(problem)
        @test solve!(solver) === :converged
        @test primal(solver, x) ≈ [2] atol = 1e-4
    end
end

@testset "a separable term" begin
    shrink!(out, x, steps) = out .= x ./ (1 .+ steps)
    pairs = Operators.from_separable_resolvent(shrink!; group_size = 2)
    @test resolvent(pairs, Float32[4, 8], 3) == [1, 2]
    @test fails(() -> resolvent(pairs, [4.0], 3), :argument, "multiple of 2")
    problem = Problem()
    x = add_variable!(problem, 2; z = [3, 4])
    k = add_term!(problem, 2, Operators.from_separable_prox(shrink!); r = 1)
    @test get_slot(link!(problem, k, x, I), k) === :resolvent
    solver = Solver(problem; tolerance = 1e-9)
    @test solve!(solver) === :converged
    @test primal(solver, x) ≈ [4, 5] atol = 1e-6
    @test get_slot(set_slot!(problem, k, :coupling), k) === :coupling
    @test fails(() -> set_slot!(problem, k, :A), :argument, "slot")
end

@testset "relaxations" begin
    sets = [Operators.box(upper = 0), Operators.box(lower = 2)]
    problem = common_zero(1, sets)
    k = couplings(problem)[1]
    solver = Solver(set_form!(problem, k, :resolvent))
    @test solve!(solver) === :converged && solver[:form, k] == 3
    @test primal(solver, variables(problem)[1]) ≈ [1] atol = 1e-4
    solver = Solver(feasibility(1, sets; maps = [nothing, fill(4, 2, 1)], hard = [false, true]))
    @test solve!(solver) === :converged
    @test get_vector(solver, :split, k) ≈ [0.5] atol = 1e-4
end
