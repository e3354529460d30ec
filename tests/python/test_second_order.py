"""Jacobians, derivatives of resolvents, preconditioners, linear solvers and metrics."""

from collections.abc import Callable
from typing import Any
from unittest.mock import Mock

import numpy as np
import pytest
import resolvent as rv
import scipy.sparse as sp

M = np.array([[2.0, 1, 0], [-1, 2, 1], [0, -1, 2]])
ANSWER = np.array([1.0, 2, 0])
STAGE = "newton"


def field(u: Any) -> Any:
    return M @ u + u**3 - [5, 11, -3]


def jacobian(u: Any) -> Any:
    return M + np.diag(3 * u**2)


def exact(point: Any, shift: Any) -> Callable[[Any], Any]:
    return lambda r: np.linalg.solve(np.diag(shift) + jacobian(point), r)


def solver_of(op: rv.Operator) -> tuple[rv.Solver, rv.Variable]:
    x = rv.Variable(3)
    return rv.Solver(rv.Problem(op(x), x >= 0), stages=STAGE, tolerance=1e-9), x


@pytest.mark.parametrize("pattern", [None, M != 0, sp.csc_matrix(M)])
@pytest.mark.parametrize("form", [np.array, sp.csr_matrix, sp.coo_array])
def test_jacobian(form: Callable[[Any], Any], pattern: Any) -> None:
    seen = []

    def recorded(u: Any) -> Any:
        seen.append(u.copy())
        return form(jacobian(u))

    op = rv.from_map(field, jacobian=recorded, jacobian_pattern=pattern)
    assert np.allclose(solver_of(op)[0].solve().x, ANSWER)
    assert np.allclose(seen[-1], ANSWER, atol=0.1)
    op.check(3)


def test_jacobian_product() -> None:
    product = Mock(side_effect=lambda u, d: jacobian(u) @ d)
    op = rv.from_map(field, jacobian_product=lambda u, d: product(u.copy(), d))
    assert np.allclose(solver_of(op)[0].solve().x, ANSWER)
    assert product.called
    op.check(3)


def test_complex_jacobian_acts_on_pairs() -> None:
    pairs = np.kron(np.eye(2), [[1, -2], [2, 1]])
    rv.from_map(lambda u: (1 + 2j) * u, jacobian=lambda u: pairs).check(2, complex)
    with pytest.raises(rv.AssumptionError):
        rv.from_map(lambda u: (1 + 2j) * u, jacobian=lambda u: pairs.T).check(2, complex)


@pytest.mark.parametrize("separable", [False, True])
def test_resolvent_derivative(separable: bool) -> None:
    def derivative(v: Any, gamma: Any, resolved: Any, direction: Any) -> Any:
        assert np.shape(gamma) == ((2, 3) if separable else ())
        assert np.allclose(resolved, v / (1 + gamma))
        return direction / (1 + gamma)

    rv.from_prox(lambda v, g: v / (1 + g), separable=separable, derivative=derivative).check((2, 3))
    wrong = rv.from_prox(lambda v, g: v / (1 + 9 * g), derivative=lambda v, g, p, d: d)
    with pytest.raises(rv.AssumptionError):
        wrong.check(3)


@pytest.mark.parametrize("option", ["preconditioner", "linear_solver"])
def test_own_systems(option: str) -> None:
    solver, x = solver_of(rv.from_map(field))
    setups = [Mock(side_effect=KeyError("broken")), Mock(side_effect=exact), None]
    options: list[Any] = [{option: {x: setup}} for setup in setups]
    with pytest.raises(KeyError, match="broken"):
        solver.solve(**options[0])
    assert np.allclose(solver.solve(**options[1]).x, ANSWER)
    assert setups[1] is not None and setups[1].called
    setups[1].side_effect = KeyError("removed")
    assert np.allclose(solver.solve(start={x: 5}, **options[2]).x, ANSWER)


def test_metric_and_memory_limit() -> None:
    solver, x = solver_of(rv.from_map(field))
    with pytest.raises(rv.ArgumentError, match="masses"):
        solver.set(metric={x: [1, -1, 1]})
    assert np.allclose(solver.solve(metric={x: [1, 2, 4]}, memory_limit=1e8).x, ANSWER)
    assert solver.get("memory_limit") == 1e8
    assert np.allclose(solver.solve(metric={x: None}).x, ANSWER)


@pytest.mark.parametrize("prefers", [False, True])
def test_prefers_resolvent(prefers: bool) -> None:
    op = rv.least_squares(M, ANSWER).declare(prefers_resolvent=prefers)
    assert rv._operator.trait(op.handle(3), "prefers_resolvent") == prefers


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"jacobian": M}, "jacobian is .*must be callable"),
        ({"jacobian": lambda u: np.eye(2)}, r"has shape \(2, 2\); it must have \(3, 3\)"),
        ({"jacobian": jacobian, "jacobian_pattern": np.eye(3)}, r"entry at \(0, 1\)"),
        ({"jacobian": Mock(side_effect=rv.OutsideDomain)}, "jacobian_pattern is None"),
        ({"jacobian_pattern": M}, "jacobian is None"),
    ],
)
def test_bad_jacobians(keywords: Any, words: str) -> None:
    with pytest.raises((rv.ArgumentError, TypeError), match=f"(?s){words}"):
        rv.from_map(field, **keywords).check(3)


def test_metric_sets_the_steps() -> None:
    masses, steps = np.array([1.0, 2, 4]), []

    def project(v: Any, gamma: Any) -> Any:
        steps.append(gamma)
        return np.maximum(v, 0)

    x = rv.Variable(3)
    terms = rv.from_map(field)(x), rv.from_prox(project, separable=True)(x)
    assert np.allclose(rv.find_zero(*terms, metric={x: masses}).x, ANSWER, atol=1e-4)
    assert np.allclose(steps[-1] / steps[-1][0], 1 / masses)


def test_preconditioner_of_a_coupling() -> None:
    x = rv.Variable(2)
    fit = rv.squared_distance()(M[:, :2] @ x - M @ ANSWER)
    problem = rv.Problem(fit, x >= 0)
    setup = Mock(side_effect=lambda point, shift: lambda r: r / (shift + 1))
    solver = rv.Solver(problem, stages=STAGE, preconditioner={fit: setup}, metric={fit: [1, 2, 3]})
    assert np.allclose(solver.solve().x, ANSWER[:2], atol=1e-4)
    assert setup.call_args.args[1].shape == (3,)
