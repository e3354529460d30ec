"""Lowering, results, reuse, callbacks and interruption."""

import faulthandler
import gc
import os
import signal
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyproximal
import pytest
import resolvent as rv
from numpy.testing import assert_allclose

RNG = np.random.default_rng(2)
A, B = RNG.normal(size=(80, 60)), RNG.normal(size=80)
ENDLESS = {"tolerance": 0, "max_iterations": 2**60, "time_limit": 30}


def lasso(norm=None, b=B):
    x = rv.Variable(60)
    return rv.Problem(rv.squared_distance()(A @ x - b), (norm or rv.l1_norm())(x))


def shrink(x, gamma):
    return x - np.clip(x, -gamma, gamma)


@pytest.mark.parametrize("stages", ["pdhg", ["pdhg"], ("fbf", "pdhg"), "fbf,pdhg", {"pdhg"}])
def test_stages_restrict_auto(stages):
    free = rv.Solver(lasso()).solve()
    restricted = rv.Solver(lasso(), stages=stages).solve()
    assert "pdhg" in restricted.report.path and "pdhg" not in free.report.path
    assert_allclose(restricted.x, free.x, atol=1e-3)


def test_stages_are_checked():
    x = rv.Variable()
    with pytest.raises(rv.ArgumentError, match='unknown stage "simplex"'):
        rv.minimize(x >= 0, stages=["pdhg", "simplex"])
    for stages in (3, ["pdhg", 3], b"pdhg"):
        with pytest.raises(TypeError, match="stages is .*; it must be a string or a sequence"):
            rv.find_zero(x >= 0, stages=stages)


def test_routes():
    x, y = rv.Variable(60), rv.Variable(60)
    routes = {
        rv.l1_norm()(x): "coupling",
        rv.squared_distance()(3 * x - 1): "forward",
        x.reshape(6, 10) >= 1: "resolvent",
        rv.l2_norm()(x - y): "coupling",
        rv.least_squares(A, B)(y): "forward",
        rv.huber()(y).via("coupling"): "coupling",
    }
    problem = rv.Problem(*routes)
    assert {term: problem.route(term) for term in routes} == routes


@pytest.mark.parametrize("route", ["resolvent", "forward", "coupling"])
@pytest.mark.parametrize("op", [rv.squared_distance(2, 1), rv.huber(2, 0.5, 1), rv.logistic()])
def test_every_route_gives_one_answer_and_multiplier(op, route):
    x = rv.Variable(60)
    term = (3 * op(B[:60] - 2 * x)).via(route)
    result = rv.minimize(term, rv.squared_distance()(A @ x - B), tolerance=1e-9)
    v = 3 * op.forward(B[:60] - 2 * result.x)
    assert_allclose(result.multiplier(term), v, atol=1e-5)
    assert_allclose(A.T @ (A @ result.x - B), 2 * v, atol=1e-5)


def test_least_squares_of_an_expression():
    x = rv.Variable(60)
    term = rv.least_squares(A, B)(x[::-1])
    result = rv.minimize(term, tolerance=1e-9)
    assert_allclose(result.x[::-1], np.linalg.lstsq(A, B, rcond=None)[0], atol=1e-5)


def test_a_repeated_term_counts_twice():
    x = rv.Variable()
    term = rv.l1_norm(0.5)(x)
    result = rv.minimize(term, term, rv.squared_distance()(x - 2) + 1, tolerance=1e-9)
    assert (result.x, result.objective) == pytest.approx((1, 2.5))


def test_infinite_bounds_and_zero_weights():
    x = rv.Variable(2)
    bounds = x[::-1] <= [1, np.inf], x >= [-np.inf, -1]
    result = rv.minimize(rv.squared_distance()(x - 5) + 0 * rv.l1_norm()(x), *bounds)
    assert_allclose(result.x, [5, 1], atol=1e-4)
    assert_allclose(result.multiplier(bounds[0]), [4, 0], atol=1e-4)


def test_complex_entries_shrink_by_modulus():
    assert_allclose(rv.l1_norm().prox([0, 3 + 4j]), [0, 2.4 + 3.2j])
    assert_allclose(rv.l1_norm([1, 2]).prox([1j, 3 + 4j]), [0, 1.8 + 2.4j])
    z = rv.Variable(2, np.complex64)
    result = rv.minimize(rv.l1_norm()(z), rv.squared_distance()(z - [0, 3 + 4j]))
    assert result.x.dtype == np.complex64
    assert_allclose(result.x, [0, 2.4 + 3.2j], atol=1e-3)


@pytest.mark.parametrize("axis", [0, 1, -1, (0, 1), (0, 2)])
def test_group_norm_axes(axis):
    u = RNG.normal(size=(2, 3, 4))
    assert rv.group_norm(2, axis).value(u) == pytest.approx(2 * np.sqrt((u * u).sum(axis)).sum())


def test_relaxed_constraints_meet_halfway():
    x = rv.Variable()
    high, low = (x >= 3).relaxed(), (x <= 1).relaxed()
    result = rv.minimize(high, low, tolerance=1e-9)
    assert (result.x, result.split(high), result.objective) == pytest.approx((2, 1, 1))


def test_failure_to_converge_is_loud():
    with pytest.raises(rv.NotConverged, match="iteration limit") as caught:
        rv.Solver(lasso()).solve(max_iterations=3)
    assert caught.value.result.report.iterations == 3
    assert not rv.Solver(lasso()).solve(max_iterations=3, must_converge=False)


def test_certificates():
    x = rv.Variable(2)
    total = x.sum() <= -1
    result = rv.minimize(x >= 0, total, must_converge=False)
    assert result.outcome is rv.Outcome.INFEASIBLE
    assert result.direction(total) == pytest.approx(1)
    result = rv.minimize(-x[0], rv.box(0, [np.inf, 1])(x), must_converge=False)
    assert result.outcome is rv.Outcome.UNBOUNDED
    assert_allclose(result.direction(x), [1, 0], atol=1e-3)


def test_new_data_and_warm_starts():
    b = rv.Parameter(B)
    solver = rv.Solver(lasso(b=b), tolerance=1e-9)
    first = solver.solve()
    b.value = B[::-1]
    second = solver.solve()
    for result, data in ((first, B), (second, B[::-1])):
        assert_allclose(result.x, rv.Solver(lasso(b=data)).solve(tolerance=1e-9).x, atol=1e-6)
        value = np.sum((A @ result.x - data) ** 2) / 2 + np.abs(result.x).sum()
        assert result.objective == pytest.approx(value)
    assert rv.Solver(solver.problem, start=second).solve().report.iterations <= 2


def test_new_costs():
    x, costs = rv.Variable(3), rv.Parameter([1, 2, 3])
    solver = rv.Solver(rv.Problem(rv.inner(costs, x + 1), rv.simplex()(x)))
    assert solver.solve().objective == pytest.approx(7)
    costs.value = [5, 4, 6]
    assert solver.solve().objective == pytest.approx(19)


@pytest.mark.parametrize(
    "norm",
    [
        rv.from_prox(shrink),
        rv.from_resolvent(shrink).declare(is_thread_safe=True),
        rv.from_prox(lambda x, gamma, accuracy: shrink(x, gamma) + accuracy / 8, inexact=True),
        rv.as_operator(pyproximal.L1()),
        rv.conjugate(pyproximal.Box(-1, 1)),
    ],
)
def test_prox_callbacks(norm):
    assert_allclose(rv.Solver(lasso(norm)).solve().x, rv.Solver(lasso()).solve().x, atol=1e-4)


def test_value_callbacks():
    norm = rv.with_value(rv.from_prox(shrink), lambda x: np.abs(x).sum())
    norm = rv.with_conjugate_value(norm, lambda v: 0 if np.abs(v).max() <= 1 + 1e-9 else np.inf)
    assert abs(rv.Solver(lasso(norm)).solve(tolerance=1e-9).values.gap) < 1e-5
    box = rv.as_operator(pyproximal.Box(0, 1))
    assert (box.value([0.5]), box.value([2])) == (0, np.inf)
    assert rv.as_operator(pyproximal.L1(2)).value([1, -2]) == 6


def test_a_failure_comes_back_as_it_was_raised():
    failure, calls = ZeroDivisionError("mine"), []

    def prox(x, gamma):
        calls.append(gamma)
        if len(calls) == 3:
            raise failure
        return shrink(x, gamma)

    solver = rv.Solver(lasso(rv.from_prox(prox)))
    with pytest.raises(ZeroDivisionError) as caught:
        solver.solve()
    assert caught.value is failure
    assert len(calls) == 3
    assert solver.solve()


@pytest.mark.parametrize("hook", ["monitor", "poll", "log", "steps"])
def test_a_failing_hook(hook):
    with pytest.raises(ZeroDivisionError):
        rv.Solver(lasso()).solve(**ENDLESS, **{hook: lambda *_: 1 / 0})


@pytest.mark.parametrize(
    ("error", "prox"),
    [
        (TypeError, lambda x, _: None),
        (rv.ArgumentError, lambda x, _: 0.0),
        (rv.NumericError, lambda x, _: x * np.nan),
        (ValueError, lambda x, _: np.negative(x, out=x)),
    ],
)
def test_bad_callbacks(error, prox):
    with pytest.raises(error):
        rv.Solver(lasso(rv.from_prox(prox))).solve()


def test_a_callback_that_keeps_its_arguments_gets_copies():
    seen = []
    rv.Solver(lasso(rv.from_prox(lambda x, g: seen.append((x, x.copy())) or shrink(x, g)))).solve()
    assert all(np.array_equal(kept, copy) for kept, copy in seen)


def test_handles_free_themselves():
    def prox(x, gamma):
        return shrink(x, gamma)

    alive, solver = weakref.ref(prox), rv.Solver(lasso(rv.from_prox(prox)))
    del prox
    gc.collect()
    assert solver.solve()
    del solver
    gc.collect()
    assert alive() is None


def test_monitors(capsys):
    history, lines = rv.History(), []
    solver = rv.Solver(lasso(), monitor=history, log=lines.append, progress=True)
    result = solver.solve()
    assert history.plot().lines[0].get_xdata()[-1] == result.report.iterations
    assert lines and "residual" in capsys.readouterr().err
    stopped = rv.Solver(lasso()).solve(
        monitor=lambda s: s.report.iterations == 5, must_converge=False
    )
    assert (stopped.outcome, stopped.report.iterations) == (rv.Outcome.STOPPED, 5)
    with pytest.raises(rv.BusyError):
        solver.solve(monitor=rv.Solver.solve)


def test_steps():
    result = rv.Solver(lasso(), steps=lambda n: 0.02 + 0.01 * (n % 2)).solve()
    assert_allclose(result.x, rv.Solver(lasso()).solve().x, atol=1e-4)


def test_a_team_of_one():
    reduce = rv.raw.Callback(rv.raw.rsv_reduce_fn, lambda *_: None)  # one member changes nothing

    def join(handle):
        handle.keep(reduce)
        handle.call("rsv_problem_set_team", 0, 1, reduce, None, rv.raw.NO_RELEASE)

    x = rv.Variable(3)
    L = rv.Linear.from_handle(rv.raw.create("rsv_linear_identity", 3))
    term = rv.squared_distance()((L @ x) - [1, 2, 3])
    problem = rv.Problem(term, prepare=join)
    problem.partition(x, term)
    assert_allclose(rv.Solver(problem).solve().x, [1, 2, 3], atol=1e-4)


def sleepy(x, gamma):
    time.sleep(30 if x.any() else 0)
    return shrink(x, gamma)


@pytest.mark.parametrize("norm", [None, *[rv.from_prox(shrink)] * 8, rv.from_prox(sleepy)])
def test_ctrl_c_keeps_the_iterate(norm):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    solver, start = rv.Solver(lasso(norm)), time.monotonic()
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(rv.Interrupted) as caught:
        solver.solve(**ENDLESS)
    assert time.monotonic() - start < ENDLESS["time_limit"]
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler
    assert caught.value.result.outcome is rv.Outcome.CANCELLED
    assert np.array_equal(caught.value.result.x, solver.result().x)
    if norm is None:
        assert caught.value.result.x.any()
    if caught.value.result.report.iterations > 20:
        assert solver.solve(tolerance=1e-6)


def test_a_solve_releases_the_gil_and_is_cancelled_alone():
    endless = rv.Solver(lasso(), must_converge=False, **ENDLESS)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(endless.solve)
        time.sleep(0.05)
        assert rv.Solver(lasso()).solve()
        endless.cancel()
        assert running.result().outcome is rv.Outcome.CANCELLED


def test_ctrl_c_ends_a_solve_inside_a_callback():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    inner = rv.Solver(lasso(), **ENDLESS)
    outer = rv.Solver(lasso(rv.from_prox(lambda x, gamma: inner.solve().x)))
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(rv.Interrupted):
        outer.solve()
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler
    assert inner.result().outcome is rv.Outcome.CANCELLED


def test_a_result_taken_in_a_monitor_keeps_its_own_objective():
    results = []
    rv.Solver(lasso()).solve(monitor=lambda s: results.append(s.result()), monitor_interval=10)
    x = results[0].x
    assert not results[0]
    assert results[0].objective == pytest.approx(np.sum((A @ x - B) ** 2) / 2 + np.abs(x).sum())


def test_a_handler_that_the_host_set_in_c_is_unchanged(tmp_path):
    previous = signal.signal(signal.SIGHUP, lambda *_: None)
    with open(tmp_path / "dump", "w") as dump:
        faulthandler.register(signal.SIGHUP, dump)  # takes over, below Python's handler
        rv.Solver(lasso()).solve()
        signal.raise_signal(signal.SIGHUP)
        faulthandler.unregister(signal.SIGHUP)
    signal.signal(signal.SIGHUP, previous)
    assert "test_solver.py" in (tmp_path / "dump").read_text()
