"""The record of a solve, and its plot, which needs Matplotlib."""

from typing import Any

from ._extras import optional
from ._result import Report
from ._solver import Solver


class History:
    """A monitor that keeps the report of each call in `reports`."""

    def __init__(self) -> None:
        self.reports: list[Report] = []

    def __call__(self, solver: Solver) -> None:
        self.reports.append(solver.report)

    def plot(self, axes: Any = None) -> Any:
        """Draws the residuals against the iterations, and returns the Matplotlib axes."""
        if axes is None:
            axes = optional("matplotlib.pyplot", "plot").subplots()[1]
        iterations = [report.total_iterations for report in self.reports]
        axes.semilogy(iterations, [r.primal_residual for r in self.reports], label="primal")
        axes.semilogy(iterations, [r.dual_residual for r in self.reports], label="dual")
        axes.set(xlabel="iteration", ylabel="relative backward error")
        axes.legend()
        return axes
