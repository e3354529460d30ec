"""A user's preconditioner or linear solver for one block, as the two C callbacks."""

from collections.abc import Callable
from typing import TypeAlias

from numpy.typing import ArrayLike

from . import _declarations as c
from ._arrays import Array, Space
from ._handle import Callback
from ._lending import Lender, copy_on, require_callable

# (point, shift) ↦ the function r ↦ (diag(shift) + J(point))⁻¹ r
Setup: TypeAlias = Callable[[Array, Array], Callable[[Array], ArrayLike]]


def system_callbacks(name: str, setup: Setup, space: Space) -> tuple[Callback, Callback]:
    require_callable(name, setup)
    latest: list[Lender] = []

    def prepare(point: int, shift: int) -> None:
        latest.clear()  # frees the old factors before the new ones are made
        solve = setup(copy_on(space, point), copy_on(space, shift))
        require_callable(f"the result of {name}", solve)
        latest.append(Lender(solve, space))

    def apply(r: int, out: int) -> None:
        latest[0].map(r, (), out, space)

    return Callback(c.rsv_setup_fn, prepare), Callback(c.rsv_map_fn, apply)
