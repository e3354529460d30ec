"""The package's work grows in proportion to the number of terms. It is counted, not timed."""

import runpy
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
import resolvent as rv
from numpy.testing import assert_allclose

BENCH = runpy.run_path(str(Path(__file__).parents[2] / "bench" / "growth.py"))
square = rv.squared_distance()


def work(function):
    """The calls that it makes, and the bytes that it allocates, whether or not it keeps them."""
    calls = allocated = held = 0

    def count(_frame, _event, _argument):
        nonlocal calls, allocated, held
        now, peak = tracemalloc.get_traced_memory()
        calls, allocated, held = calls + 1, allocated + peak - held, now
        tracemalloc.reset_peak()

    tracemalloc.start()
    sys.setprofile(count)
    try:
        function()
    finally:
        sys.setprofile(None)
        tracemalloc.stop()
    return np.array([calls, allocated])


def callbacks(n):
    return [rv.from_prox(lambda v, gamma: v / (1 + gamma))(rv.Variable(2)) for _ in range(n)]


@pytest.mark.parametrize("model", [*BENCH["MODELS"].values(), callbacks])
def test_each_phase_grows_in_proportion(model, monkeypatch):
    monkeypatch.setattr(rv.Term, "__eq__", lambda a, b: a is b)  # so that a search is counted
    list(BENCH["phases"](model, 40))
    few, many = (BENCH["phases"](model, n) for n in (40, 400))
    for phase in BENCH["PHASES"]:
        small, large = work(few.__next__), work(many.__next__)
        assert (large <= 11.5 * small).all(), phase


@pytest.mark.parametrize(
    "key",
    [(5, 7), 3, np.s_[2:4, -3:], np.s_[[1, 2], [[3], [4]]], np.s_[..., 0], np.s_[None, 1, [2]]],
)
def test_indexing_costs_what_it_takes(key):
    x = rv.Variable((1000, 1000))
    for expression in (x, 2 * x - 1, x - np.ones(x.shape)):
        assert work(lambda: expression[key])[1] < 200_000  # noqa: B023


@pytest.mark.parametrize("add", [lambda a, b: a + b, lambda a, b: b + a])
def test_adding_to_a_long_sum_costs_no_more(add):
    x = rv.Variable()
    for make in (lambda: square(x), rv.Variable, lambda: rv.diagonal([1.0])):
        costs, total = [], make()
        for length in (20, 5000):
            for _ in range(length):
                total = add(total, make())
            costs.append(work(lambda: add(total, make())))  # noqa: B023
        assert (costs[1] <= 1.5 * costs[0]).all()


def test_a_recurrence_shares_its_parts():
    """Each state is in both of the next ones, so there are 2^60 paths to the first."""
    pushes = [rv.Variable() for _ in range(60)]
    a, b, (known_a, known_b) = pushes[0], pushes[0], (1.0, 1.0)
    for push in pushes:
        a, b = a + b + push, b + a
        known_a, known_b = known_a + known_b + 1, known_b + known_a
    result = rv.minimize(*(push == 1 for push in pushes))
    assert_allclose([result[a], result[b]], [known_a, known_b])


def test_a_long_sum_leaves_its_parts_unchanged():
    variables = [rv.Variable() for _ in range(30)]
    sums = [variables[0] + 1]
    for i, x in enumerate(variables[1:] * 2):
        sums.append(sums[-1] + x if i % 3 else x + sums[-1])
    result = rv.minimize(*(x == 1 for x in variables))
    assert_allclose([result[each] for each in reversed(sums)], np.arange(len(sums) + 1, 1, -1))


def test_maps_too_deep_to_be_stacked_are_applied_apart():
    x, y = rv.Variable(2), rv.Variable(2)
    deep = x
    for _ in range(63):
        deep = deep[::-1]
    assert_allclose(rv.minimize(x == [1, 2], y == 10)[deep + y], [12, 11])


@pytest.mark.parametrize("single", [False, True])
def test_slopes_and_multipliers_through_a_wide_expression(single, monkeypatch):
    real, complex_ = (np.float32, np.complex64) if single else (float, complex)
    kinds = [((), real), ((2, 2), complex_), (3, real), ((), complex_)]
    variables = [rv.Variable(*kind) for kind in kinds * 5]
    joined = rv.concatenate(variables, axis=None)
    targets, slopes = np.linspace(1, 2, joined.size) * (1 + 1j), np.linspace(0, 1j, joined.size)
    own = [square(x) for x in variables]
    lengths, apply = [], rv.Linear._apply

    def counted(L, array, adjoint=False):
        lengths.append(array.size)
        return apply(L, array, adjoint)

    monkeypatch.setattr(rv.Linear, "_apply", counted)
    result = rv.minimize(*own, square(joined - targets), rv.inner(slopes, joined), tolerance=1e-5)
    for term, x in zip(own, variables, strict=True):
        assert result.problem.route(term) == "resolvent"
        assert result.multiplier(term).dtype == x.dtype
        assert_allclose(result.multiplier(term), result[x], atol=1e-3)
    assert lengths.count(joined.size) <= 3  # and not once for each variable
    assert_allclose(result[joined].real, targets.real / 2, atol=1e-3)
    assert_allclose(result[variables[-1]], (targets - slopes)[-1] / 2, atol=1e-3)
