"""Operators: maximally monotone ones, and convex functions standing for their subdifferentials."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._arrays import (
    Array,
    Precision,
    ShapeLike,
    Space,
    as_space,
    floats,
    precision_of,
    real,
    spread,
    vector,
)
from ._errors import ArgumentError
from ._handle import Handle, create, field
from ._library import lib

Applied = TypeVar("Applied", covariant=True)


class Operand(Protocol[Applied]):
    """What an operator applies to. An expression makes a term of it."""

    def _under(self, operator: Operator) -> Applied: ...


class Traits(NamedTuple):
    """What an operator offers. `lipschitz` is None if it is unknown."""

    has_resolvent: bool
    has_forward: bool
    has_value: bool
    has_conjugate_value: bool
    is_function: bool
    is_set: bool
    is_separable: bool
    is_cocoercive: bool
    is_thread_safe: bool
    lipschitz: float | None
    strong_monotonicity: float


def trait(handle: Handle, name: str) -> float:
    return float(field(lib.rsv_operator_trait, handle, name.encode(), ctypes.c_double))


class Operator:
    """An immutable operator. Calling it on an expression makes a term of a problem.

    It takes its shape from its argument, so that is also when its parameters are checked.
    """

    __array_ufunc__ = None

    def __init__(
        self, name: str, build: Callable[[Space, Precision], Handle], factorizes: bool = False
    ) -> None:
        self._name, self._build = name, build
        self._factorizes = factorizes  # its resolvent would decompose a large matrix
        self._handles: dict[tuple[Space, Precision], Handle] = {}

    @classmethod
    def from_handle(cls, handle: Handle) -> Operator:
        """Wraps an rsv_operator."""
        return Operator("from_handle", lambda _space, _precision: handle)

    def handle(self, shape: ShapeLike, dtype: DTypeLike = float) -> Handle:
        """The rsv_operator for arrays of this shape and dtype."""
        return self._handle(as_space("shape", shape, dtype), precision_of(dtype))

    def _handle(self, space: Space, precision: Precision) -> Handle:
        handle = self._handles.get((space, precision))
        if handle is None:
            handle = self._build(space, precision)
            if (size := trait(handle, "size")) not in (-1, space.reals):
                raise ArgumentError(
                    f"the argument has {space}; {self._name} takes {size:.0f} reals"
                )
            self._handles[space, precision] = handle
        return handle

    def __repr__(self) -> str:
        return f"<Operator {self._name}>"

    def __call__(self, expression: Operand[Applied]) -> Applied:
        if not hasattr(expression, "_under"):
            raise TypeError("the argument is no expression; for an array, use value or forward")
        return expression._under(self)

    def _derive(self, rule: str, *arguments: Any) -> Operator:
        """Applies a rule of calculus.h. An argument that is an array has an entry for each of x."""

        def build(space: Space, precision: Precision) -> Handle:
            bound = (
                vector(spread(f"the array of {rule}", a, space)) if isinstance(a, np.ndarray) else a
                for a in arguments
            )
            return create(f"rsv_operator_{rule}", self._handle(space, precision), *bound)

        return Operator(f"{rule}({self._name})", build, self._factorizes)

    # The catalogue overrides these three, to absorb them in its parameters.

    def _scaled(self, factor: float) -> Operator:
        return self._derive("scale", factor)

    def _translated(self, shift: Array) -> Operator:
        return self._derive("translate", shift)

    def _dilated(self, factor: float) -> Operator:
        """x ↦ f(factor · x)"""
        return self._derive("precompose_diagonal", vector(np.array(factor, float)))

    def __mul__(self, factor: float) -> Operator:
        factor = real("factor", factor)
        if not 0 <= factor < math.inf:
            raise ArgumentError(f"factor is {factor}; it must be finite and at least 0")
        return self if factor == 1 else self._scaled(factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> Operator:
        return self * (1 / divisor)

    def declare(
        self,
        *,
        lipschitz: float | None = None,
        strong_monotonicity: float | None = None,
        is_cocoercive: bool | None = None,
        is_set: bool | None = None,
        is_thread_safe: bool | None = None,
        prefers_resolvent: bool | None = None,
    ) -> Operator:
        """The operator with traits set on the caller's word."""
        claims = {
            "lipschitz": lipschitz,
            "strong_monotonicity": strong_monotonicity,
            "is_cocoercive": is_cocoercive,
            "is_set": is_set,
            "is_thread_safe": is_thread_safe,
            "prefers_resolvent": prefers_resolvent,
        }
        declared = self
        for name, value in claims.items():
            if value is not None:
                declared = declared._derive("declare", name.encode(), real(name, value))
        if prefers_resolvent:
            declared._factorizes = False
        return declared

    def traits(self, shape: ShapeLike, dtype: DTypeLike = float) -> Traits:
        """What it offers on arrays of this shape and dtype."""
        handle = self.handle(shape, dtype)
        *flags, lipschitz, modulus = (trait(handle, name) for name in Traits._fields)
        return Traits._make([*map(bool, flags), None if lipschitz < 0 else lipschitz, modulus])

    def check(self, shape: ShapeLike, dtype: DTypeLike = float) -> None:
        """Raises AssumptionError if random points refute monotonicity or a declared trait."""
        size = as_space("shape", shape, dtype).reals
        self.handle(shape, dtype).call("rsv_operator_check", precision_of(dtype), size)

    def _map(self, name: str, x: ArrayLike, *arguments: float) -> Array:
        array = floats("x", x)
        out = np.empty_like(array)
        self.handle(array.shape, array.dtype).call(name, *arguments, vector(array), vector(out))
        return out

    def _number(self, name: str, x: ArrayLike) -> float:
        array = floats("x", x)
        return float(
            self.handle(array.shape, array.dtype).read(name, ctypes.c_double, vector(array))
        )

    def resolvent(self, x: ArrayLike, gamma: float = 1) -> Array:
        """(Id + gamma A)⁻¹ x; for a function its prox, and for a set the projection."""
        return self._map("rsv_operator_resolvent", x, real("gamma", gamma))

    prox = resolvent

    def forward(self, x: ArrayLike) -> Array:
        """A x; for a function, its gradient."""
        return self._map("rsv_operator_forward", x)

    def value(self, x: ArrayLike) -> float:
        return self._number("rsv_operator_value", x)

    def conjugate_value(self, x: ArrayLike) -> float:
        return self._number("rsv_operator_conjugate_value", x)
