"""Solvers, and the functions that state a problem and solve it at once."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from . import _declarations as c
from ._arrays import Array, floats, integer, real, vector
from ._errors import ArgumentError, BusyError, UnavailableError
from ._expression import Expression, Term, Variable
from ._handle import NO_RELEASE, Callback, choice, create, field, text
from ._hooks import HOOKS, run
from ._library import check, lib
from ._problem import Data, Problem, require_minimization
from ._result import Interrupted, Laggard, NotConverged, Outcome, Report, Result, Values
from ._sums import SummandLike
from ._systems import Setup, system_callbacks

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A name's vector for a variable, and for a coupling.
VECTORS = {
    "answer": (c.RSV_PRIMAL, c.RSV_DUAL),
    "iterate": (c.RSV_PRIMAL_ITERATE, c.RSV_DUAL_ITERATE),
    "shift": (c.RSV_PRIMAL_SHIFT, c.RSV_DUAL_SHIFT),
    "direction": (c.RSV_PRIMAL_DIRECTION, c.RSV_DUAL_DIRECTION),
    "split": (None, c.RSV_SPLIT),
    "split_iterate": (None, c.RSV_SPLIT_ITERATE),
}
Which = Literal["answer", "iterate", "shift", "direction", "split", "split_iterate"]


def _reader(name: str) -> tuple[Callable[..., int], bytes, Any]:
    if name.startswith("path"):
        return lib.rsv_solver_get_text, name.encode(), ctypes.c_char_p
    if name.endswith(("residual", "time")):
        return lib.rsv_solver_get_real, name.encode(), ctypes.c_double
    return lib.rsv_solver_get_integer, name.encode(), ctypes.c_int64


REPORT_READERS = [_reader(name) for name in Report._fields]


class Options(TypedDict, total=False):
    """The options of solver.h, with `lambda_` for "lambda", and those of this package."""

    method: Literal["auto", "fbf"]
    stages: str | Sequence[str]  # the names that "auto" may use; in a string, with commas between
    tolerance: float
    absolute_tolerance: float
    gap_tolerance: float
    max_iterations: int
    time_limit: float
    threads: int
    memory_limit: float
    step: float
    lambda_: float
    inexact_accuracy: float
    check_adjoints: bool
    monitor_interval: int
    log_interval: float
    must_converge: bool  # raise NotConverged on any other outcome (default True)
    start: Result | Mapping[Any, ArrayLike] | None  # values and multipliers, by variable and term
    progress: bool  # show a bar; needs tqdm
    monitor: Callable[[Solver], bool | None] | None  # returns True to stop
    poll: Callable[[], bool | None] | None  # returns True to cancel
    log: Callable[[str], object] | None  # gets each line; `print` will do
    steps: Callable[[int], float] | None  # n ↦ γ_n
    # By variable or coupling. None removes a block's, and blocks that are not named keep theirs.
    preconditioner: Mapping[Any, Setup | None]
    linear_solver: Mapping[Any, Setup | None]
    metric: Mapping[Any, ArrayLike | None]


class Solver:
    """A reusable solver. Each solve goes on from the last, with the parameters' current values."""

    def __init__(self, problem: Problem, **options: Unpack[Options]) -> None:
        self.problem = problem
        self.handle = create("rsv_solver_create", problem.handle)
        self._data = problem._data
        self._own: dict[str, Any] = dict.fromkeys(HOOKS) | {
            "must_converge": True,
            "progress": False,
        }
        self._systems: dict[tuple[int, int], tuple[Callback, ...]] = {}
        self._busy = threading.Lock()
        self._changes = 0
        self.set(**options)

    @contextmanager
    def _changing(self) -> Iterator[None]:
        if not self._busy.acquire(blocking=False):
            raise BusyError("the solver is running")
        try:
            self._changes += 1
            yield
        finally:
            self._changes += 1
            self._busy.release()

    def set(self, **options: Unpack[Options]) -> None:
        """Changes options, for this solve and the later ones."""
        if not options:
            return
        with self._changing():
            for name, value in options.items():
                self._set_option(name, value)

    def _set_option(self, name: str, value: Any) -> None:
        if name in self._own:
            if name in HOOKS and value is not None and not callable(value):
                raise TypeError(f"{name} is {value!r}; it must be callable or None")
            self._own[name] = value
        elif name == "start":
            self._start({} if value is None else value)
        elif name in ("preconditioner", "linear_solver", "metric"):
            if not isinstance(value, Mapping):
                raise TypeError(f"{name} is {value!r}; it must be a dictionary by variable or term")
            for block, given in value.items():
                if name == "metric":
                    self._set_metric(block, given)
                else:
                    self._set_system(name, block, given)
        elif name == "stages":
            self.handle.call("rsv_solver_set_text", b"stages", _listed(name, value))
        elif isinstance(value, str):
            self.handle.call("rsv_solver_set_text", _field(name), text(name, value))
        elif isinstance(value, int | np.integer):
            self.handle.call("rsv_solver_set_integer", _field(name), integer(name, value))
        else:
            self.handle.call("rsv_solver_set_real", _field(name), real(name, value))

    def _set_metric(self, block: Variable | Term, masses: ArrayLike | None) -> None:
        code, index, expression = self._locate(block, "answer")
        array = None if masses is None else floats("metric", masses)
        if array is not None and array.dtype.kind != "c" and expression._space.complex:
            array = array * (1 + 1j)  # both parts of an entry have its mass
        entries = self.problem._vector("metric", array, expression)
        self.handle.call("rsv_solver_set_metric", code, index, entries)

    def _set_system(self, name: str, block: Variable | Term, setup: Setup | None) -> None:
        code, index, expression = self._locate(block, "answer")
        new = () if setup is None else system_callbacks(name, setup, expression._space)
        self.handle.callbacks.update(new)
        pointers = new or (c.rsv_setup_fn(), c.rsv_map_fn())
        self.handle.call(f"rsv_solver_set_{name}", code, index, *pointers, None, NO_RELEASE)
        self.handle.callbacks.difference_update(self._systems.get((code, index), ()))
        self._systems[code, index] = new

    def _start(self, start: Result | Mapping[Any, ArrayLike]) -> None:
        if isinstance(start, Result):
            answers: list[tuple[Any, Array]] = [*start._primal.items(), *start._dual.items()]
            for block, values in answers:
                if block in self.problem._indices:
                    self._write(block, "answer", values)
            for term, values in start._splits.items():
                if term in self.problem._indices and self.get("form", term) > c.RSV_FORM_INVERSE:
                    self._write(term, "split", values)
            return
        if not isinstance(start, Mapping):
            raise TypeError(
                f"start is of type {type(start).__name__}; it must be a Result or a dictionary"
            )
        for key, given in start.items():
            if not isinstance(key, Term) or self.problem.route(key) == "coupling":
                self._write(key, "answer", given)

    def _locate(self, block: Variable | Term, which: str) -> tuple[int, int, Expression]:
        code = choice("which", which, VECTORS)[isinstance(block, Term)]
        index = self.problem.index(block)
        if code is None:
            raise ArgumentError(f"which is {which!r}; a variable has no such vector")
        return code, index, block.expression if isinstance(block, Term) else block

    def _write(self, block: Variable | Term, which: str, values: ArrayLike) -> None:
        code, index, expression = self._locate(block, which)
        entries = self.problem._vector("the value", floats("the value", values), expression)
        self.handle.call("rsv_solver_set_vector", code, index, entries)

    def set_vector(
        self, block: Variable | Term, values: ArrayLike, which: Which = "answer"
    ) -> None:
        """Sets one vector of a variable or a coupling."""
        with self._changing():
            self._write(block, which, values)

    def get_vector(self, block: Variable | Term, which: Which = "answer") -> Array:
        """Copies one vector: by default a variable's value, or a coupling's multiplier."""
        code, index, expression = self._locate(block, which)
        out = np.empty(expression.shape, expression._space.dtype(self.problem._precision))
        self.handle.call("rsv_solver_get_vector", code, index, vector(out))
        return out

    def get(self, name: str, block: Variable | Term | None = None) -> float:
        """Reads a numeric option or field of solver.h, or one of a block, by its C name."""
        if block is None:
            return float(self.handle.read("rsv_solver_get_real", ctypes.c_double, _field(name)))
        where = _field(name), self.problem.index(block)
        if name.startswith("variable_") != isinstance(block, Variable):
            raise ArgumentError(f"name is {name!r}; it is no field of this kind of block")
        return float(self.handle.read("rsv_solver_get_block_real", ctypes.c_double, *where))

    @property
    def report(self) -> Report:
        """The figures so far. A monitor may read them."""
        *numbers, path, reason = [
            field(getter, self.handle, name, ctype) for getter, name, ctype in REPORT_READERS
        ]
        return Report._make([*numbers, path.decode(), reason.decode()])

    def values(self) -> Values:
        """The primal and dual values of the current answer. A monitor may read them."""
        constant = self.problem._constant(self._data)

        def offered(name: str) -> float | None:
            try:
                return self.get(name) + constant
            except UnavailableError:
                return None

        primal, dual = offered("primal_value"), offered("dual_value")
        return Values(primal, dual, None not in (primal, dual) and self.get("gap_certified") == 1)

    def result(self) -> Result:
        """A copy of the current answer, also after an error or in a monitor."""
        outcome = field(lib.rsv_solver_get_integer, self.handle, b"outcome", ctypes.c_int64)
        return self._result(Outcome(outcome))

    def _result(self, outcome: Outcome) -> Result:
        changes = self._changes

        def values(result: Result) -> Values:
            if changes == self._changes and not self._busy.locked():
                return self.values()
            restored = Solver(self.problem, start=result)  # this solver has moved on
            restored._use(result._data)
            return restored.values()

        lagging = None if outcome is Outcome.CONVERGED else self._laggard()
        return Result(
            self.problem, self._data, outcome, self.report, self.get_vector, values, lagging
        )

    def _laggard(self) -> Laggard | None:
        variable, coupling, entry = (
            field(lib.rsv_solver_get_integer, self.handle, b"lagging_" + name, ctypes.c_int64)
            for name in (b"variable", b"coupling", b"entry")
        )
        if entry < 0:
            return None
        problem = self.problem
        block = (
            problem.variables[variable] if coupling < 0 else problem._placement.couplings[coupling]
        )
        space = (block.expression if isinstance(block, Term) else block)._space
        index = np.unravel_index(entry // 2 if space.complex else entry, space.shape)
        return Laggard(block, tuple(map(int, index)))

    def cancel(self) -> None:
        """Ends the running solve, or else the next one. Any thread may call it."""
        check(lib.rsv_solver_cancel(self.handle))

    def _use(self, data: Data) -> None:
        problem = self.problem
        changed = {p for p in problem.parameters if data[p] is not self._data[p]}
        if not changed:
            return
        for term in problem._placement.couplings:
            moved = not changed.isdisjoint(term.expression._maps)
            if moved and (r := problem._r(term, data)) is not None:
                self._write(term, "shift", r)
        for variable, z in problem._z(data).items():
            self._write(variable, "shift", z)
        self._data = data

    def solve(self, **options: Unpack[Options]) -> Result:
        """Sets the options and iterates. Raises NotConverged, or Interrupted after Ctrl-C."""
        self.set(**options)
        try:
            with self._changing():
                self._use(self.problem._current_data())
                outcome = Outcome(run(self, self._own))
        except KeyboardInterrupt as cause:
            interrupted = Interrupted()
            interrupted.result = self._result(Outcome.CANCELLED)
            raise interrupted from cause
        result = self._result(outcome)
        if self._own["must_converge"] and not result:
            raise NotConverged(result)
        return result


def _field(name: str) -> bytes:
    return text("name", name).removesuffix(b"_")


def _listed(name: str, value: Any) -> bytes:
    """A string, or several with commas between them."""
    names = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not all(isinstance(each, str) for each in names):
        raise TypeError(f"{name} is {value!r}; it must be a string or a sequence of strings")
    return text(name, ",".join(names))


def find_zero(*summands: SummandLike, **options: Unpack[Options]) -> Result:
    """Solves the inclusion 0 ∈ Σ terms, in which B(L x − r) stands for L* B(L x − r)."""
    return Solver(Problem(*summands), **options).solve()


def minimize(*summands: SummandLike, **options: Unpack[Options]) -> Result:
    """Minimizes the sum of the terms, among which constraints count as indicator functions."""
    problem = Problem(*summands)
    require_minimization(problem)
    return Solver(problem, **options).solve()
