"""One iteration of "fbf" on TV denoising, against the same in plain NumPy, on one thread."""

import sys
import time

import numpy as np
import resolvent as rv
from numpy.typing import NDArray

Array = NDArray[np.float64]
WEIGHT, STEP, TARGET = 0.1, 0.35, 10


def gradient(x: Array) -> Array:
    g = np.zeros((2, *x.shape))
    g[0, :-1] = x[1:] - x[:-1]
    g[1, :, :-1] = x[:, 1:] - x[:, :-1]
    return g


def adjoint(v: Array) -> Array:
    x = -v[0] - v[1]  # v is zero at the far edges
    x[1:] += v[0, :-1]
    x[:, 1:] += v[1, :, :-1]
    return x


def iterate(x: Array, v: Array, b: Array) -> tuple[Array, Array]:
    s1, s2 = x - STEP * adjoint(v), v + STEP * gradient(x)
    p1 = (s1 + STEP * b) / (1 + STEP)
    p2 = s2 / np.maximum(1, np.sqrt(s2[0] ** 2 + s2[1] ** 2) / WEIGHT)
    q1, q2 = p1 - STEP * adjoint(p2), p2 + STEP * gradient(p1)
    return x - s1 + q1, v - s2 + q2


def main(quick: bool) -> None:
    b = np.random.default_rng(0).random((512, 512))
    x, v, unknown = np.zeros_like(b), np.zeros((2, *b.shape)), rv.Variable(b.shape)
    misfit = rv.squared_distance(1, b)(unknown)
    problem = rv.Problem(misfit, rv.group_norm(WEIGHT)(rv.gradient(b.shape) @ unknown))
    count, rounds = (20, 2) if quick else (400, 5)
    solver = rv.Solver(
        problem, method="fbf", step=STEP, threads=1, tolerance=1e-12, must_converge=False
    )
    ours = theirs = np.inf
    for _ in range(rounds):
        start = time.perf_counter()
        for _ in range(count):
            x, v = iterate(x, v, b)
        theirs = min(theirs, (time.perf_counter() - start) / count)
        report = solver.solve(max_iterations=count).report
        ours = min(ours, (report.time - report.setup_time) / report.iterations)
    if not np.allclose(solver.get_vector(unknown, "iterate"), x, rtol=0, atol=1e-10):
        sys.exit("error: the two sides do not compute the same iterates")
    verdict = "met" if theirs >= TARGET * ours else "missed"
    print(
        f"| numpy | NumPy / iteration | {1e3 * theirs:.4g} ms | {1e3 * ours:.4g} ms "
        f"| {theirs / ours:.2f}× | ≥ {TARGET}× | {verdict} |"
    )


if __name__ == "__main__":
    main("--quick" in sys.argv)
