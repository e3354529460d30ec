"""Problems: sums of terms, built as an rsv_problem."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _declarations as c
from ._arrays import Array, spread, vector
from ._calculus import FORMS
from ._errors import ArgumentError
from ._expression import Expression, Inner, Parameter, Term, Variable, common_precision
from ._handle import Handle, create
from ._linear import Linear
from ._lowering import Slot, absorbed, place
from ._operator import trait
from ._products import summed_images
from ._sums import Constant, SummandLike, parts_of

Data = Mapping[Parameter, Array]


class Problem:
    """Find variables at which the sum of the terms contains zero; for functions, a minimizer.

    `prepare` is called with the empty rsv_problem, which is where a team of processes is set.
    """

    def __init__(
        self, *summands: SummandLike, prepare: Callable[[Handle], object] | None = None
    ) -> None:
        parts = [part for summand in summands for part in parts_of(summand)]
        self._inners = [part for part in parts if isinstance(part, Inner)]
        self._offset = sum(part.value for part in parts if isinstance(part, Constant))
        terms: dict[Term, None] = {}
        for part in parts:
            if isinstance(part, Term):  # one that is given twice counts twice
                terms[part.via(part.route) if part in terms else part] = None
        self.terms = tuple(terms)
        expressions = [part.expression for part in parts if isinstance(part, Term | Inner)]
        expressions += [inner.coefficients for inner in self._inners]
        leaves = dict.fromkeys(leaf for expression in expressions for leaf in expression._maps)
        found = (leaf for leaf in leaves if isinstance(leaf, Variable))
        self.variables = tuple(sorted(found, key=lambda variable: variable._serial))
        self.parameters = tuple(leaf for leaf in leaves if isinstance(leaf, Parameter))
        if not self.variables:
            raise ArgumentError("the problem has no variable; it needs at least one")
        self._precision = common_precision(self.variables)
        self._placement = place(self.terms, self._precision, prepare)
        self._indices: dict[Any, int] = {v: i for i, v in enumerate(self.variables)}
        self._indices.update((term, k) for k, term in enumerate(self._placement.couplings))
        self._data = self._current_data()
        self.handle = create("rsv_problem_create", self._precision)
        if prepare is not None:
            prepare(self.handle)
        z = self._z(self._data)
        for variable in self.variables:
            self._add_variable(variable, z.get(variable))
        for term in self._placement.couplings:
            self._add_coupling(term)

    def _current_data(self) -> Data:
        return {parameter: parameter.value for parameter in self.parameters}

    def _vector(self, name: str, values: Array | None, expression: Expression) -> Handle | None:
        if values is None:
            return None
        return vector(spread(name, values, expression._space, self._precision))

    def _z(self, data: Data) -> dict[Variable, Array]:
        """Minus the slope of the linear terms, for each variable that they have."""
        slopes: defaultdict[Variable, list[tuple[Linear, Array]]] = defaultdict(list)
        for inner in self._inners:
            coefficients = inner.coefficients._evaluate(data, self._precision)
            for variable, pair in inner.expression._pulls(coefficients, self._precision).items():
                slopes[variable].append(pair)
        return {
            x: np.asarray(-summed_images(pairs, x._space, self._precision, adjoint=True))
            for x, pairs in slopes.items()
        }

    @functools.cached_property
    def _uses(self) -> dict[Variable, list[Term]]:
        """The terms that each variable is in."""
        uses: dict[Variable, list[Term]] = {variable: [] for variable in self.variables}
        for term in self.terms:
            for variable in term.expression._variables:
                uses[variable].append(term)
        return uses

    def _r(self, term: Term, data: Data) -> Array | None:
        expression = term.expression
        if any(leaf in data for leaf in expression._maps):
            return np.asarray(-expression._evaluate(data, self._precision))
        return expression._shift

    def _constant(self, data: Data) -> float:
        """The part of the linear terms that depends on no variable."""
        pairs = ((i.coefficients, i.expression) for i in self._inners)
        return self._offset + sum(
            float(np.vdot(*(e._evaluate(data, c.RSV_FLOAT64) for e in pair)).real) for pair in pairs
        )

    def _add_variable(self, variable: Variable, shift: Array | None) -> None:
        terms = self._placement.A.get(variable), self._placement.C.get(variable)
        A, C = (None if term is None else absorbed(term, self._precision) for term in terms)
        z = self._vector("z", shift, variable)
        self.handle.keep(A, C)
        self.handle.call("rsv_problem_add_variable", variable._space.reals, A, C, z, None)

    def _add_coupling(self, term: Term) -> None:
        expression, index, form = term.expression, self._indices[term], FORMS[term.form]
        first, second = term.operator, term.parallel
        B = first._handle(expression._space, self._precision)
        D = None if second is None else second._handle(expression._space, self._precision)
        if second is None and first._factorizes and trait(B, "has_forward"):
            # N_{0} □ B is B, and in that place its forward map can be asked for.
            B, D, form = create("rsv_operator_point", None), B, c.RSV_FORM_FORWARD
        r = self._vector("r", self._r(term, self._data), expression)
        self.handle.keep(B, D)
        self.handle.call("rsv_problem_add_coupling", expression._space.reals, B, D, r, None)
        if form != c.RSV_FORM_AUTO:
            self.handle.call("rsv_problem_set_form", index, form)
        for variable, L in expression._variables.items():
            link = L._handle(self._precision)
            self.handle.keep(link)
            self.handle.call("rsv_problem_link", index, self._indices[variable], link)

    @property
    def is_minimization(self) -> bool:
        """Whether every operator is a function."""
        return all(
            trait(op._handle(term.expression._space, self._precision), "is_function")
            for term in self.terms
            for op in (term.operator, term.parallel)
            if op is not None
        )

    def route(self, term: Term) -> Slot:
        """Whether the term became a variable's A, a variable's C, or a coupling."""
        if not isinstance(term, Term) or term not in self._placement.routes:
            raise ArgumentError("the term is not in the problem; a multiple of a term is another")
        return self._placement.routes[term]

    def index(self, block: Variable | Term) -> int:
        """The index that a variable or a coupling has in C, and in error messages."""
        if block not in self._indices:
            raise ArgumentError(f"{block!r} is neither a variable nor a coupling of the problem")
        return self._indices[block]

    def partition(self, *blocks: Variable | Term) -> None:
        """Declares that each variable or coupling is this process's slice. It needs a team."""
        for block in blocks:
            kind = c.RSV_VARIABLE if isinstance(block, Variable) else c.RSV_COUPLING
            self.handle.call("rsv_problem_partition", kind, self.index(block))

    def check(self) -> None:
        """Raises AssumptionError if random points refute an adjoint, a constant or monotonicity."""
        self.handle.call("rsv_problem_check")


def require_minimization(problem: Problem) -> None:
    if not problem.is_minimization:
        raise ArgumentError("an operator is no function; use find_zero for an inclusion")
