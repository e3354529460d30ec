"""One problem on several MPI processes. It needs mpi4py and libresolvent_mpi.

Every rank of a team makes a collective call, in the same order, and it raises on all or on none.
"""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from numpy.typing import ArrayLike

from . import _declarations as c
from ._arrays import ShapeLike, int64s, integer
from ._errors import BY_STATUS
from ._expression import Term, Variable
from ._handle import Handle
from ._library import check, lib
from ._linear import Linear, ready
from ._problem import Problem, require_minimization
from ._result import NotConverged, Result
from ._solver import Options, Solver
from ._sums import SummandLike
from ._transforms import Boundary, Grid, stencil, taps

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Team", "Traffic"]

_SONAME = "libresolvent_mpi.so.1"


def _load() -> ctypes.CDLL:
    beside = os.path.join(os.path.dirname(lib.path), _SONAME)
    path = os.environ.get("RESOLVENT_MPI_LIBRARY") or (
        beside if os.path.exists(beside) else _SONAME
    )
    try:
        loaded = ctypes.CDLL(path)
    except OSError as error:
        raise ImportError(f"{error}; set RESOLVENT_MPI_LIBRARY to the path of {_SONAME}") from None
    pointer, size, code = ctypes.c_void_p, ctypes.c_int64, ctypes.c_int32
    differences = [pointer, size, pointer, size, pointer, pointer, code, pointer]
    parameters: dict[str, list[Any]] = {
        "team_from_fortran": [size, pointer],
        "team_get_integer": [pointer, ctypes.c_char_p, ctypes.POINTER(size)],
        "team_agree": [pointer, code],
        "team_share": [pointer, size, ctypes.POINTER(size), ctypes.POINTER(size)],
        "team_destroy": [pointer],
        "problem_set_team": [pointer, pointer],
        "linear_gradient_along": differences,
        "linear_symmetrized_gradient": differences,
        "linear_convolution": [pointer, size, pointer, pointer, pointer, code, pointer],
    }
    for name, types in parameters.items():
        getattr(loaded, f"rsv_mpi_{name}").argtypes = types
    loaded.rsv_mpi_team_destroy.restype = loaded.rsv_set_last_error.restype = None
    return loaded


_companion = _load()


def _status_of(error: BaseException, usual: int) -> int:
    for status, kind in BY_STATUS.items():
        if isinstance(error, kind):
            return status
    return c.RSV_ERROR_MEMORY if isinstance(error, MemoryError) else usual


class Traffic(NamedTuple):
    """What a rank has sent: the solvers' reductions, and halos."""

    reductions: int
    reduction_bytes: int
    messages: int
    message_bytes: int


class _TeamSolver(Solver):
    """Computes each result's values at once, since that takes every rank."""

    def __init__(self, team: Team, problem: Problem) -> None:
        super().__init__(problem)
        self._team = team

    def solve(self, **options: Unpack[Options]) -> Result:
        with self._team.together():
            self.set(**options)
            with self._changing():
                self._use(self.problem._current_data())
        # An exception in a monitor, or Ctrl-C, merely stops the other ranks' solves.
        with self._team._agreeing(c.RSV_ERROR_CALLBACK):
            try:
                result = super().solve()
            except NotConverged as error:
                result = error.result
        _ = result.values
        if self._own["must_converge"] and not result:
            raise NotConverged(result)
        return result


class Team:
    """The ranks of an mpi4py communicator, by default COMM_WORLD. Making one is collective."""

    def __init__(self, comm: Any = None) -> None:
        if comm is None:
            comm = import_module("mpi4py.MPI").COMM_WORLD
        if not isinstance(comm, import_module("mpi4py.MPI").Comm):
            raise TypeError(f"comm is {comm!r}; it must be a communicator of mpi4py")
        pointer = ctypes.c_void_p()
        check(_companion.rsv_mpi_team_from_fortran(comm.py2f(), ctypes.byref(pointer)))
        self.handle = Handle(pointer.value, _companion.rsv_mpi_team_destroy)
        self.rank, self.ranks = self._read("rank"), self._read("ranks")

    def _read(self, name: str) -> int:
        value = ctypes.c_int64()
        check(_companion.rsv_mpi_team_get_integer(self.handle, name.encode(), value))
        return value.value

    @property
    def traffic(self) -> Traffic:
        return Traffic._make(self._read(name) for name in Traffic._fields)

    def share(self, size: int) -> slice:
        """This rank's even share of `size` items. Any other split will do."""
        first, count = ctypes.c_int64(), ctypes.c_int64()
        check(_companion.rsv_mpi_team_share(self.handle, integer("size", size), first, count))
        return slice(first.value, first.value + count.value)

    def together(self) -> AbstractContextManager[None]:
        """Collective. If the block, which makes no collective call, raises on a rank, all raise.

        That rank raises its own exception, and the others a `resolvent.Error` that quotes it.
        """
        return self._agreeing(c.RSV_ERROR_ARGUMENT)

    @contextmanager
    def _agreeing(self, usual_status: int) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            message = f"{type(error).__name__}: {error}"
            _companion.rsv_set_last_error(message.encode(errors="replace"))
            _companion.rsv_mpi_team_agree(self.handle, _status_of(error, usual_status))
            raise
        check(_companion.rsv_mpi_team_agree(self.handle, c.RSV_OK))

    def _join(self, problem: Handle) -> None:
        check(_companion.rsv_mpi_problem_set_team(problem, self.handle))

    def problem(self, *summands: SummandLike, partitioned: Iterable[Variable | Term]) -> Problem:
        """Collective. Variables and terms in `partitioned` are slices; the rest is replicated.

        A term in which a partitioned variable stands bare is a slice, and need not be listed.
        """
        with self.together():
            problem = Problem(*summands, prepare=self._join)
            slices = set(partitioned)
            for term in problem.terms:
                if problem.route(term) != "coupling" and slices & term.expression._variables.keys():
                    slices.discard(term)
                elif any(x in slices and L._factor for x, L in term.expression._variables.items()):
                    slices.add(term)
            problem.partition(*slices)
        return problem

    def solver(self, problem: Problem, **options: Unpack[Options]) -> Solver:
        """Collective, as each `solve` is. A rank may read the results' values on its own."""
        solver = _TeamSolver(self, problem)
        with self.together():
            solver.set(**options)
        return solver

    def find_zero(
        self,
        *summands: SummandLike,
        partitioned: Iterable[Variable | Term],
        **options: Unpack[Options],
    ) -> Result:
        """Collective. As `resolvent.find_zero`; the result holds this rank's slices."""
        return self.solver(self.problem(*summands, partitioned=partitioned), **options).solve()

    def minimize(
        self,
        *summands: SummandLike,
        partitioned: Iterable[Variable | Term],
        **options: Unpack[Options],
    ) -> Result:
        """Collective. As `resolvent.minimize`; the objective is that of the whole problem."""
        problem = self.problem(*summands, partitioned=partitioned)
        with self.together():
            require_minimization(problem)
        return self.solver(problem, **options).solve()

    def _map(self, constructor: Any, grid: Grid, *arguments: Any) -> Handle:
        pointer = ctypes.c_void_p()
        shape = len(grid.shape), int64s(grid.shape)
        check(constructor(self.handle, *shape, *arguments, ctypes.byref(pointer)))
        return Handle(pointer.value, lib.rsv_linear_destroy)

    def _differences(
        self,
        constructor: Any,
        shape: ShapeLike,
        axes: ShapeLike | None,
        spacing: ArrayLike | None,
        boundary: Boundary,
    ) -> tuple[Grid, Handle]:
        with self.together():
            grid, last = Grid(shape, axes), stencil(spacing, boundary)
        return grid, self._map(constructor, grid, len(grid.axes), int64s(grid.axes), *last)

    def gradient(
        self,
        shape: ShapeLike,
        axes: ShapeLike | None = None,
        spacing: ArrayLike | None = None,
        boundary: Boundary = "replicate",
    ) -> Linear:
        """Collective. As `resolvent.gradient`, where `shape` is this rank's slab of a grid.

        The grid is cut along its first axis, in the order of the ranks. Products are collective.
        """
        constructor = _companion.rsv_mpi_linear_gradient_along
        grid, handle = self._differences(constructor, shape, axes, spacing, boundary)
        return ready(grid.space(len(grid.axes)), grid.space(), handle)

    def symmetrized_gradient(
        self,
        shape: ShapeLike,
        axes: ShapeLike | None = None,
        spacing: ArrayLike | None = None,
        boundary: Boundary = "replicate",
    ) -> Linear:
        """Collective. As `resolvent.symmetrized_gradient`, on slabs."""
        constructor = _companion.rsv_mpi_linear_symmetrized_gradient
        grid, handle = self._differences(constructor, shape, axes, spacing, boundary)
        count = len(grid.axes)
        return ready(grid.space(count * (count + 1) // 2), grid.space(count), handle)

    def convolution(
        self, shape: ShapeLike, kernel: ArrayLike, boundary: Boundary = "zero"
    ) -> Linear:
        """Collective. As `resolvent.convolution`, on slabs."""
        with self.together():
            grid = Grid(shape, None)
            arguments = taps(grid, kernel, boundary)
        handle = self._map(_companion.rsv_mpi_linear_convolution, grid, *arguments)
        return ready(grid.space(), grid.space(), handle)
