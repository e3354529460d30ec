"""How the second-order stage grows with a tenfold size, with no option but a time limit.

second_order.py [--seconds S] [--quick] [NAME...]
"""

import argparse
import multiprocessing
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import resolvent as rv
import scipy.sparse as sp

# The terms, and the relative error of an answer, found without the library.
Model = tuple[list[Any], Callable[[rv.Result], float]]


def trend_filter(n: int) -> Model:
    """Fits a broken line. The error is the duality gap over the objective."""
    rng, weight = np.random.default_rng(0), n / 4
    signal = np.interp(np.linspace(0, 12, n), np.arange(13), rng.uniform(-4, 4, 13))
    signal += rng.normal(0, 0.5, n)
    bend = sp.csr_matrix(sp.diags([1.0, -2.0, 1.0], [0, 1, 2], (n - 2, n)))
    x = rv.Variable(n)
    penalty = rv.l1_norm(weight)(bend @ x)

    def error(result: rv.Result) -> float:
        fit, pull = result[x], bend.T @ np.clip(result.multiplier(penalty), -weight, weight)
        primal = np.sum((fit - signal) ** 2) / 2 + weight * np.abs(bend @ fit).sum()
        return float(1 - (pull @ signal - pull @ pull / 2) / primal)

    return [rv.squared_distance()(x - signal), penalty], error


def obstacle(side: int) -> Model:
    """A loaded membrane over a bump. The error is the natural residual over the load."""
    h = 1 / (side + 1)
    nodes, middles = h * np.arange(1, side + 1), h * (np.arange(side + 1) + 0.5)
    step, same = sp.eye(side + 1, side) - sp.eye(side + 1, side, -1), sp.eye(side)
    slopes = sp.vstack([sp.kron(step, same), sp.kron(same, step)])
    waves = [
        np.outer(np.sin(7 * across), np.cos(9 * along)).ravel()
        for across, along in ((middles, nodes), (nodes, middles))
    ]
    coefficients = 100 ** (1 + np.concatenate(waves))  # from 1 to 1e4
    stiffness = sp.csr_matrix(slopes.T @ sp.diags(coefficients) @ slopes)
    floor = 0.3 - 3 * np.add.outer((nodes - 0.5) ** 2, (nodes - 0.5) ** 2).ravel()
    load = np.full(side**2, 500 * h**2)
    u = rv.Variable(side**2)

    def error(result: rv.Result) -> float:
        clearance, force = result[u] - floor, stiffness @ result[u] + load
        residual = np.minimum(stiffness.diagonal() * clearance, force)
        return float(np.linalg.norm(residual) / np.linalg.norm(load))

    return [rv.quadratic(stiffness, load)(u), u >= floor], error


# Each with its two sizes, and the two of --quick.
MODELS: dict[str, tuple[Callable[[int], Model], tuple[int, int], tuple[int, int]]] = {
    "trend_filter": (trend_filter, (100_000, 1_000_000), (2_000, 20_000)),
    "obstacle": (obstacle, (162, 512), (32, 101)),
}


class Row(NamedTuple):
    outcome: str
    error: float
    unknowns: int
    iterations: int
    seconds: float
    processor_seconds: float
    megabytes: float


def measure(name: str, size: int, limit: float) -> Row:
    terms, error = MODELS[name][0](size)
    start, processor_start = time.perf_counter(), time.process_time()
    result = rv.minimize(*terms, time_limit=limit, must_converge=False)
    times = time.perf_counter() - start, time.process_time() - processor_start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    outcome = f"{result.outcome} ({result.report.path})"
    return Row(outcome, error(result), result.x.size, result.report.iterations, *times, peak)


def show(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def compare(name: str, sizes: tuple[int, int], limit: float) -> None:
    rows = []
    for size in sizes:  # each in a process of its own, for its peak memory
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            row = pool.submit(measure, name, size, limit).result()
        rows.append(row)
        counts = f"{row.unknowns:,}", f"{row.iterations:,}"
        costs = f"{row.seconds:.1f}", f"{row.processor_seconds:.1f}", f"{row.megabytes:.0f}"
        show(name, row.outcome, f"{row.error:.1e}", *counts, *costs)
    pairs = zip(rows[0][2:], rows[1][2:], strict=True)
    show("ratio", "", "", *(f"{large / small:.1f}" if small else "" for small, large in pairs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="the time limit of a row")
    parser.add_argument("--quick", action="store_true", help="small sizes")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(MODELS))
    arguments = parser.parse_args()
    if not arguments.seconds > 0:
        parser.error(f"--seconds is {arguments.seconds}; it must be positive")
    if unknown := [name for name in arguments.names if name not in MODELS]:
        parser.error(f"NAME is {unknown[0]}; it must be one of {', '.join(MODELS)}")
    show("problem", "outcome", "error", "unknowns", "iterations", "s", "CPU s", "peak MiB")
    show(*["---"] * 8)
    for name in arguments.names or MODELS:
        _, full, quick = MODELS[name]
        compare(name, quick if arguments.quick else full, arguments.seconds)


if __name__ == "__main__":
    main()
