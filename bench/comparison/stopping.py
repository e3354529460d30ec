"""Iterations until Resolvent stops by itself, against those until a checker sees that accuracy."""

from collections.abc import Iterator

import resolvent as rv

from .problems import Minimization, imaging, learning
from .solvers.ours import Run, terms_of

TOLERANCES = (1e-4, 1e-6)
MOST_ITERATIONS = 20000


def problems() -> Iterator[tuple[str, Minimization]]:
    for name in ("denoising", "deblurring", "inpainting", "tgv"):
        yield name, imaging.restoration(name, 256)
    for name in ("lasso", "group-lasso", "logistic", "svm"):
        yield f"{name}-real", learning.real(name)
        yield f"{name}-large", learning.synthetic(name, 1)


def trace(problem: Minimization) -> list[tuple[int, float, float]]:
    """(iterations, objective, the best lower bound so far), at counts that are 5% apart."""
    run, count, lower, rows = Run(problem), 0, -float("inf"), []
    while count < MOST_ITERATIONS:
        more = 1 + count // 20
        value = problem.objective(run.advance(more))
        count, lower = count + more, max(lower, problem.lower_bound(run.multipliers()))
        rows.append((count, value, lower))
        if value - lower <= 1e-2 * min(TOLERANCES) * value:
            break
    return rows


def main() -> None:
    print(
        "| row | tolerance | stops after | its error | over the gap's count | over the optimum's |"
    )
    print("| --- | --- | --- | --- | --- | --- |")
    for name, problem in problems():
        rows = trace(problem)
        best = min(value for _, value, _ in rows)
        for tolerance in TOLERANCES:
            result = rv.minimize(*terms_of(problem), tolerance=tolerance)
            stop, error = result.report.iterations, abs(result.objective / best - 1)
            by_gap = [n for n, value, lower in rows if value - lower <= tolerance * value]
            known = [n for n, value, _ in rows if value - best <= tolerance * best]
            gap = f"{stop / by_gap[0]:.1f}" if by_gap else f"< {stop / rows[-1][0]:.1f}"
            cells = (
                name,
                f"{tolerance:.0e}",
                str(stop),
                f"{error:.0e}",
                gap,
                f"{stop / known[0]:.1f}",
            )
            print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
