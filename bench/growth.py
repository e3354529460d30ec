"""How the time of each phase grows with the number of terms, in Python.

growth.py [--terms N] [NAME...]    compares N / 10 terms with N, by default 100,000
"""

import argparse
import gc
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import resolvent as rv

square = rv.squared_distance()


def linear_terms(n: int) -> list[Any]:
    """Many variables, each with a linear term and a bound."""
    variables = [rv.Variable(3) for _ in range(n // 2)]
    return [term for x in variables for term in (rv.inner([1, 2, 3], x), x >= 0)]


def constraints(n: int) -> list[Any]:
    """Constraints on neighbouring entries of one long vector."""
    x = rv.Variable(n)
    return [square(x - 1), *(x[i] + x[i + 1] <= 1 for i in range(n - 1))]


def costs(n: int) -> list[Any]:
    """A linear term for each entry of one long vector, added one by one."""
    x = rv.Variable(n)
    return [sum((0.5 * x[i] for i in range(n)), square(x) + 0)]


def added_terms(n: int) -> list[Any]:
    return [sum(square(rv.Variable(2) - i % 7) for i in range(n))]


def long_sum(n: int) -> list[Any]:
    variables = [rv.Variable() for _ in range(n)]
    return [*(square(x - 1) for x in variables), sum(variables) <= 1]


def summed_entries(n: int) -> list[Any]:
    x = rv.Variable(n)
    return [square(x - 1), sum(x[i] for i in range(n)) <= 1]


def concatenated(n: int) -> list[Any]:
    variables = [rv.Variable(2) for _ in range(n)]
    joined = rv.concatenate([x - 1 for x in variables])
    return [*map(square, variables), rv.l2_ball()(joined)]


def agents(n: int) -> list[Any]:
    """Each agent has a block, and wants to agree with three neighbours."""
    count = n // 4
    wishes = np.random.default_rng(0).random((count, 4))
    each = [rv.Variable(4) for _ in range(count)]
    norm = rv.l2_norm(0.1)
    ties = [norm(x - each[(i + step) % count]) for i, x in enumerate(each) for step in (1, 2, 5)]
    return [*(square(x - wish) for x, wish in zip(each, wishes, strict=True)), *ties]


MODELS: dict[str, Callable[[int], list[Any]]] = {
    model.__name__: model
    for model in (
        linear_terms,
        constraints,
        costs,
        added_terms,
        long_sum,
        summed_entries,
        concatenated,
        agents,
    )
}
PHASES = "terms", "problem", "solve", "read", "warm start"


def phases(model: Callable[[int], list[Any]], n: int) -> Iterator[None]:
    """Yields after each of PHASES."""
    summands = model(n)
    yield
    problem = rv.Problem(*summands)
    yield
    result = rv.Solver(problem, threads=1, max_iterations=20, must_converge=False).solve()
    yield
    for x in problem.variables:
        result[x]
    for term in problem.terms:
        result.multiplier(term)
    yield
    rv.Solver(problem, start=result)
    yield


def seconds(model: Callable[[int], list[Any]], n: int) -> Any:
    gc.collect()
    return np.diff([time.process_time(), *(time.process_time() for _ in phases(model, n))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--terms", type=int, default=100_000)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(MODELS))
    arguments = parser.parse_args()
    if arguments.terms < 100:
        parser.error(f"--terms is {arguments.terms}; it must be at least 100")
    for name in set(arguments.names) - set(MODELS):
        parser.error(f"NAME is {name}; it must be one of {', '.join(MODELS)}")
    print("Microseconds a term, and in brackets the time over that of a tenth of the terms.\n")
    print("| model |", " | ".join(PHASES), "| all |\n" + "| --- " * (len(PHASES) + 2) + "|")
    for name in arguments.names or MODELS:
        few, many = (seconds(MODELS[name], n) for n in (arguments.terms // 10, arguments.terms))
        pairs = [*zip(few, many, strict=True), (few.sum(), many.sum())]
        cells = (f"{1e6 * b / arguments.terms:.0f} ({b / a:.0f})" for a, b in pairs)
        print(f"| {name} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
