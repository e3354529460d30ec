"""What "converged" claims, recomputed from the answer; and the verdicts' Python side."""

import math

import numpy as np
import pytest
import resolvent as rv
import scipy.optimize
import scipy.sparse as sp
from numpy.testing import assert_allclose


@pytest.mark.parametrize("seed", range(6))
def test_a_linear_program_meets_the_three_conditions(seed):
    """Minimize c x over x ≥ 0 and A x ≥ b, in mixed units and with loose rows."""
    rng = np.random.default_rng(seed)
    rows, columns = 10 ** rng.uniform(-3, 3, 40), 10 ** rng.uniform(-3, 3, 60)
    A = rows[:, None] * rng.random((40, 60)) * (rng.random((40, 60)) < 0.3) * columns
    b, c = rows * rng.random(40), columns * (1 + rng.random(60))
    b[:3], c[:3] = -1e15, 1e9 * c[:3]
    variable = rv.Variable(60)
    needs = A @ variable >= b
    result = rv.minimize(c @ variable, variable >= 0, needs)
    x, v = result.x, result.multiplier(needs)
    tolerance, allowance = 1e-6, math.sqrt(100) / 2

    slack, reduced = A @ x - b, c - v @ A
    assert (-slack <= tolerance * np.maximum(abs(b), A @ x)).all()
    stationarity = np.where(x > 0, abs(reduced), -reduced)
    assert (stationarity <= allowance * tolerance * np.maximum(c, abs(v) @ A)).all()
    assert abs(slack * v).sum() + abs(reduced) @ x / allowance <= tolerance * (c @ x)
    best = scipy.optimize.linprog(
        c[3:] / columns[3:], -A[3:, 3:] / np.outer(rows[3:], columns[3:]), -b[3:] / rows[3:]
    )
    assert c @ x == pytest.approx(best.fun, rel=1e-5)


def test_rows_that_hold_closely_do_not_hide_a_wrong_objective():
    """A convex fit. Its multipliers are so large that rows within 1e-6 can be far from optimal."""
    n = 10000
    t = np.linspace(0, 1, n)
    y, x = np.sqrt(t) + 0.1 * np.sin(np.arange(n)), rv.Variable(n)
    bends = sp.diags([1.0, -2.0, 1.0], [0, 1, 2], (n - 2, n), "csr")
    result = rv.minimize(
        rv.squared_distance()(x - y), bends @ x >= 0, must_converge=False, max_iterations=6000
    )
    line = np.polyval(np.polyfit(t, y, 1), t)  # within 1e-4 of the optimum, as the data is concave
    optimum = np.sum((line - y) ** 2) / 2
    assert not result or np.sum((result.x - y) ** 2) / 2 == pytest.approx(optimum, rel=1e-3)


def test_the_result_names_the_entry_that_lags():
    x, weights = rv.Variable((2, 3)), np.ones((2, 3))
    weights[1, 2] = 1e-13
    gradient = rv.from_gradient(lambda y: weights * (y - 1), 1)
    with pytest.raises(rv.NotConverged, match=r"entry \[1, 2\] of variable 0") as raised:
        rv.minimize(gradient(x), max_iterations=50)
    block, entry = raised.value.result.lagging
    assert block is x and entry == (1, 2)
    assert rv.minimize(gradient(x), start={x: 1}).lagging is None


def test_a_callback_may_say_that_it_is_undefined():
    def slope(y):
        if (y <= 0).any():
            raise rv.OutsideDomain
        return np.log(y) + 3

    x = rv.Variable(1)
    assert_allclose(rv.minimize(rv.from_gradient(slope)(x), start={x: 5}).x, math.exp(-3), 1e-4)
    with pytest.raises(rv.NumericError, match="outside its domain"):
        rv.minimize(rv.from_gradient(slope)(x), start={x: -5})


def test_an_overflow_is_raised_only_where_no_step_avoids_it():
    x, slope = rv.Variable(), rv.from_gradient(lambda y: math.exp(y) - 1e6)
    assert_allclose(rv.minimize(slope(x), method="fbf").x, math.log(1e6), 1e-5)
    with pytest.raises(OverflowError):
        rv.minimize(slope(x), start={x: 1000})
