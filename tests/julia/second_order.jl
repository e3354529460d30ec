# Derivatives, preconditioners, linear solvers and metrics.

let calls = Ref(0)
    # With the ℓ1 norm, its zero is (1, 2).
    field = Operators.from_map((out, x) -> out .= [2 1; -1 2] * x + x .^ 3 - [6, 12])
    jacobian(x) = (calls[] += 1; [2 1; -1 2] + Diagonal(3 * x .^ 2))
    exact(point, shift) = (d, r) -> d .= (Diagonal(shift) + jacobian(point)) \ r
    create(C) = with_l1_norm(C; stages = "newton")

    # Whether the Jacobian was used.
    function solves(solver, x)
        calls[] = 0
        set_vector!(solver, :primal, x, 5)
        @test solve!(solver) === :converged
        @test primal(solver, x) ≈ [1, 2] atol = 1e-4
        return calls[] > 0
    end

    values!(out, x) = out .= vec(jacobian(x))
    @test solves(create(Operators.with_jacobian(values!, field, 2, [1, 2, 1, 2], [1, 1, 2, 2]))...)
    @test fails(() -> Operators.with_jacobian(values!, field, 2, [1, 2], [1]), :argument, "col_ind")
    product!(out, x, direction) = out .= jacobian(x) * direction
    @test solves(create(Operators.with_jacobian_product(product!, field))...)

    calls[] = 0
    shrink = Operators.from_prox((out, x, gamma) -> out .= x ./ (1 + gamma))
    derived = Operators.with_resolvent_derivative(shrink) do out, x, steps, resolved, direction
        calls[] += resolved ≈ x ./ (1 .+ steps)
        out .= direction ./ (1 .+ steps)
    end
    check(derived, 2)
    @test calls[] > 0

    solver, x = create(field)
    set_preconditioner!((_, _) -> throw(DomainError(0)), solver, x)
    @test thrown(() -> solve!(solver)) isa DomainError
    @test solves(set_preconditioner!(exact, solver, x), x)
    @test solves(set_linear_solver!(exact, solver, x), x)
    set_linear_solver!(nothing, solver, x)
    @test fails(() -> set_metric!(solver, x, [1, -1]), :argument, "masses")
    @test !solves(set_metric!(solver, x, [1, 4]), x)
end
