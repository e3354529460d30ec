"""What a solve returns."""

from __future__ import annotations

import enum
import functools
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from . import _declarations as c
from ._arrays import Array
from ._errors import ArgumentError, Error, UnavailableError
from ._expression import Expression, Term, Variable
from ._linear import Linear
from ._problem import Data, Problem
from ._products import summed_images


class Outcome(enum.Enum):
    """How a solve ended. NONE is before the first one, during one, and after an error."""

    NONE = 0
    CONVERGED = c.RSV_CONVERGED
    ITERATION_LIMIT = c.RSV_ITERATION_LIMIT
    TIME_LIMIT = c.RSV_TIME_LIMIT
    STOPPED = c.RSV_STOPPED
    CANCELLED = c.RSV_CANCELLED
    INFEASIBLE = c.RSV_INFEASIBLE
    UNBOUNDED = c.RSV_UNBOUNDED
    STALLED = c.RSV_STALLED

    def __str__(self) -> str:
        return self.name.lower().replace("_", " ")


class Report(NamedTuple):
    """The solver's figures; solver.h defines each."""

    iterations: int
    total_iterations: int
    residual: float
    primal_residual: float
    dual_residual: float
    time: float
    setup_time: float
    resolvent_calls: int
    forward_calls: int
    linear_calls: int
    adjoint_calls: int
    restarts: int
    step_reductions: int
    threads_used: int
    path: str
    path_reason: str


class Laggard(NamedTuple):
    """The variable or coupling that is furthest from the tolerance, and its worst entry."""

    block: Variable | Term
    entry: tuple[int, ...]


class Values(NamedTuple):
    """The primal and dual objective, where offered. If certified, the optimum lies between."""

    primal: float | None
    dual: float | None
    certified: bool

    @property
    def gap(self) -> float | None:
        return None if self.primal is None or self.dual is None else self.primal - self.dual


class Result:
    """A copy of a solver's answer. It is true only if the solve converged."""

    def __init__(
        self,
        problem: Problem,
        data: Data,
        outcome: Outcome,
        report: Report,
        read: Callable[[Any, Any], Array],
        values: Callable[[Result], Values],
        lagging: Laggard | None = None,
    ) -> None:
        self.lagging = lagging
        self.problem, self.outcome, self.report = problem, outcome, report
        self._data = data
        self._values: Values | Callable[[Result], Values] = values
        couplings = problem._placement.couplings
        self._primal = {x: read(x, "answer") for x in problem.variables}
        self._dual = {term: read(term, "answer") for term in couplings}
        self._splits = {t: read(t, "split") for t in couplings if t.parallel is not None}
        self._pulls: dict[Term, dict[Variable, tuple[Linear, Array]]] = {}  # as they are needed
        self._directions: dict[Any, Array] = {}
        if outcome is Outcome.UNBOUNDED:
            self._directions = {x: read(x, "direction") for x in problem.variables}
        elif outcome is Outcome.INFEASIBLE:
            self._directions = {term: read(term, "direction") for term in couplings}

    @property
    def converged(self) -> bool:
        return self.outcome is Outcome.CONVERGED

    def __bool__(self) -> bool:
        return self.converged

    def __repr__(self) -> str:
        return f"<Result: {self._summary()}>"

    def _summary(self) -> str:
        report = self.report
        text = (
            f"{self.outcome} after {report.iterations} iterations, residual {report.residual:.2g}"
        )
        if self.lagging is None:
            return text
        block, entry = self.lagging
        kind = "variable" if isinstance(block, Variable) else "coupling"
        return f"{text} at entry {list(entry)} of {kind} {self.problem.index(block)}"

    @property
    def x(self) -> Array:
        """The value of the problem's only variable."""
        if len(self._primal) != 1:
            raise ArgumentError(f"there are {len(self._primal)} variables; use result[variable]")
        return self._primal[self.problem.variables[0]]

    def __getitem__(self, expression: Expression) -> Array:
        """The value of a variable, or of any expression in the problem's variables."""
        if not isinstance(expression, Expression):
            raise TypeError(f"the key is {expression!r}; it must be a variable or an expression")
        if isinstance(expression, Variable) and expression in self._primal:
            return self._primal[expression]
        known = self._known
        if any(leaf not in known for leaf in expression._maps):
            raise KeyError("the expression has a variable or a parameter that the problem has not")
        return expression._evaluate(known, self.problem._precision)

    @functools.cached_property
    def _known(self) -> dict[Any, Array]:
        return dict([*self._primal.items(), *self._data.items()])

    def multiplier(self, term: Term) -> Array:
        """v ∈ B(u) for the term B(u): a subgradient, or a constraint's Lagrange multiplier."""
        route = self.problem.route(term)
        if route == "coupling":
            return self._dual[term]
        if route == "forward":
            return term.operator.forward(self[term.expression])
        # The element of A x is what balances the others in z ∈ A x + C x + Σ L* v.
        ((x, own),) = term.expression._variables.items()
        pairs = [self._pull(other, x) for other in self.problem._uses[x] if other is not term]
        pull = summed_images(pairs, x._space, self.problem._precision, adjoint=True)
        return own._apply(np.asarray(self._z.get(x, 0) - pull)) / float(own._factor or 1) ** 2

    def _pull(self, term: Term, x: Variable) -> tuple[Linear, Array]:
        if len(term.expression._maps) == 1:
            return term.expression._maps[x], self.multiplier(term)
        if term not in self._pulls:
            self._pulls[term] = term.expression._pulls(self._dual[term], self.problem._precision)
        return self._pulls[term][x]

    @functools.cached_property
    def _z(self) -> dict[Variable, Array]:
        return self.problem._z(self._data)

    def split(self, term: Term) -> Array:
        """The part y of u that D takes in the term (B □ D)(u); B takes u − y."""
        if term not in self._splits:
            raise ArgumentError("the term is no parallel sum of the problem")
        return self._splits[term]

    def direction(self, block: Variable | Term) -> Array:
        """The ray of a variable if unbounded, or of a coupling's multiplier if infeasible."""
        if block not in self._directions:
            raise UnavailableError(
                f"the outcome is {self.outcome}; it gives that block no direction"
            )
        return self._directions[block]

    @property
    def values(self) -> Values:
        """The primal and dual values, computed when first asked for."""
        if not isinstance(self._values, Values):
            self._values = self._values(self)
        return self._values

    @property
    def objective(self) -> float:
        """The primal value. Every operator must be a function that offers its value."""
        if self.values.primal is None:
            raise UnavailableError("there is no objective: an operator does not offer its value")
        return self.values.primal


class NotConverged(Error):
    """A solve ended without converging. `result` has the outcome and the last answer."""

    def __init__(self, result: Result) -> None:
        super().__init__(result._summary())
        self.result = result

    def __reduce__(self) -> Any:
        return Error, (f"not converged: {self}",)  # the result holds handles, which stay here


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a solve. `result` has the last answer, and the solver can go on."""

    result: Result
