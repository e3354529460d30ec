"""Callbacks that are declared separable, and so get an array of steps."""

import numpy as np
import pytest
import resolvent as rv
from numpy.testing import assert_allclose

RNG = np.random.default_rng(4)
UNITS = np.logspace(-1.5, 1.5, 12)
A, B = RNG.normal(size=(30, 12)), RNG.normal(size=30)


def shrink(v, gamma):
    return v * (1 - gamma / np.maximum(abs(v), gamma))


def shrink_rows(v, gamma):
    norms = np.linalg.norm(v, axis=1, keepdims=True)
    return v * (1 - gamma / np.maximum(norms, gamma))


def fit(norm, dtype=float, units=UNITS, **options):
    x = rv.Variable((4, 3), dtype)
    phase = 0.6 + 0.8j if np.dtype(dtype).kind == "c" else 1
    return rv.minimize(
        rv.squared_distance()((phase * A * units) @ x.ravel() - B), norm(x), **options
    )


@pytest.mark.parametrize("dtype", [np.float64, np.complex128, np.float32, np.complex64])
@pytest.mark.parametrize(
    "prox, separable, known",
    [(shrink, True, rv.l1_norm()), (shrink_rows, 3, rv.group_norm(axis=1))],
)
def test_steps_come_in_the_shape_of_the_argument(prox, separable, known, dtype):
    steps = []

    def recorded(v, gamma):
        steps.append(gamma)
        return prox(v, gamma)

    options = {"tolerance": 1e-5, "units": np.repeat(UNITS[2:10:2], 3)}
    found = fit(rv.from_prox(recorded, separable=separable), dtype, **options)
    assert_allclose(found.x, fit(known, dtype, **options).x, atol=2e-3)
    for gamma in steps:  # which stay valid after the call
        assert (gamma.shape, gamma.dtype) == ((4, 3), found.x.real.dtype) and (gamma > 0).all()
        assert np.ptp(gamma.reshape(-1, int(separable)), axis=1).max() == 0
    assert any(np.ptp(gamma) > 0 for gamma in steps)


def test_units_cost_fewer_iterations():
    options = {"must_converge": False, "max_iterations": 5000}
    plain, declared = (fit(rv.from_prox(shrink, separable=s), **options) for s in (False, True))
    assert declared and 2 * declared.report.iterations < plain.report.iterations


def test_on_arrays():
    op = rv.from_resolvent(lambda v, gamma: v / (1 + gamma), separable=np.True_)
    assert_allclose(op.resolvent([[3, 6j]], gamma=2), [[1, 2j]])
    assert op.resolvent(3.0, gamma=2) == 1
    assert op.traits(2).is_separable and not op.traits(2).is_function


def test_a_false_claim_is_found():
    rv.from_prox(shrink_rows, separable=3).check((4, 3))
    with pytest.raises(rv.AssumptionError):
        rv.from_prox(shrink_rows, separable=True).check((4, 3))


def test_an_exception_passes_through():
    with pytest.raises(ZeroDivisionError):
        fit(rv.from_prox(lambda v, gamma: 1 // 0, separable=True))


@pytest.mark.parametrize(
    "options, error, message",
    [
        ({"separable": 0}, rv.ArgumentError, "separable is 0; it must be a bool or a positive"),
        ({"separable": 1.5}, TypeError, "separable is 1.5; it must be an integer"),
        ({"separable": 5}, rv.ArgumentError, r"separable is 5; it must divide .* shape \(4, 3\)"),
        ({"separable": True, "inexact": True}, rv.ArgumentError, "must be False if inexact"),
    ],
)
def test_bad_declarations(options, error, message):
    with pytest.raises(error, match=message):
        rv.from_prox(shrink, **options)(rv.Variable((4, 3)))
