"""The sums that problems are stated as."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Protocol, TypeAlias

from ._arrays import real
from ._errors import ArgumentError
from ._rope import Rope


class Summand:
    """What a problem is a sum of. Scalar expressions and numbers can be added to it."""

    __array_ufunc__ = None

    def _parts(self) -> Rope[Summand]:
        return Rope(self)

    def __add__(self, other: SummandLike) -> Sum:
        return Sum(Rope(self._parts(), parts_of(other)))

    def __radd__(self, other: SummandLike) -> Sum:
        return Sum(Rope(parts_of(other), self._parts()))

    def __sub__(self, other: SummandLike) -> Sum:
        return self + Sum(parts_of(other)) * -1

    def __rsub__(self, other: SummandLike) -> Sum:
        return self * -1 + other

    def __mul__(self, factor: float) -> Summand:
        return Sum(Rope(*[part * factor for part in self._parts()]))

    def __rmul__(self, factor: float) -> Summand:
        return self * factor

    def __truediv__(self, divisor: float) -> Summand:
        return self * (1 / divisor)

    def __neg__(self) -> Summand:
        return self * -1

    def __bool__(self) -> bool:
        raise TypeError("a term has no truth value; write a <= x <= b as box(a, b)(x)")


class Addend(Protocol):
    """What can be read as summands, as a scalar expression can."""

    def _parts(self) -> Rope[Summand]: ...


SummandLike: TypeAlias = Addend | float


class Sum(Summand):
    """A sum of terms."""

    def __init__(self, parts: Rope[Summand]) -> None:
        self._rope = parts

    def _parts(self) -> Rope[Summand]:
        return self._rope

    @property
    def parts(self) -> tuple[Summand, ...]:
        return tuple(self._rope)

    def __repr__(self) -> str:
        return f"Sum(parts={self.parts})"


@dataclass(frozen=True, eq=False)
class Constant(Summand):
    """A number, which counts only in the objective."""

    value: float

    def __mul__(self, factor: float) -> Constant:
        factor = real("factor", factor)
        if not math.isfinite(factor):
            raise ArgumentError(f"the factor is {factor}; it must be finite")
        return Constant(self.value * factor)


def parts_of(summand: SummandLike) -> Rope[Summand]:
    if hasattr(summand, "_parts"):
        return summand._parts()
    if callable(summand):
        raise TypeError("a summand is an operator; apply it to an expression, as in f(x)")
    if isinstance(summand, list | tuple):
        raise TypeError("a summand is a sequence; unpack it, as in minimize(f(x), *constraints)")
    return Rope(Constant(real("a summand", summand)))
