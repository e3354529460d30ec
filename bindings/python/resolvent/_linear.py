"""Linear maps between spaces of arrays, and their algebra."""

from __future__ import annotations

import ctypes
import functools
from collections.abc import Callable
from typing import Any, Protocol, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._arrays import (
    Array,
    Precision,
    Shape,
    ShapeLike,
    Space,
    as_shape,
    floats,
    int64s,
    precision_of,
    real,
    vector,
)
from ._errors import ArgumentError
from ._handle import Handle, Handles, create, field
from ._library import lib
from ._matrices import converted
from ._rope import Rope

Image = TypeVar("Image", covariant=True)


class Mappable(Protocol[Image]):
    """What takes a map on itself, as an expression does."""

    def _through(self, outer: Linear) -> Image: ...


class Linear:
    """An immutable linear map with its adjoint. `L @ x` applies it to an array or an expression."""

    __array_ufunc__ = None  # makes NumPy defer to the reflected operators
    _on_reals: Linear | None = None  # a cheaper form for real arguments
    _addends: Rope[Linear] | None = None  # of a sum, which stays flat as it grows

    def __init__(
        self,
        range_: Space,
        domain: Space,
        build: Callable[[Precision], Handle] | Handle,
        factor: float | None = None,
    ) -> None:
        self._range, self._domain, self._build = range_, domain, build
        self._factor = factor  # set if the map is this multiple of the identity on memory
        self._handles: dict[Precision, Handle] = {}

    @classmethod
    def from_handle(
        cls,
        handle: Handle,
        output_shape: ShapeLike | None = None,
        input_shape: ShapeLike | None = None,
    ) -> Linear:
        """Wraps an rsv_linear, as a map between real arrays that are flat by default."""
        rows, cols = (int(_trait(handle, name)) for name in (b"rows", b"cols"))
        flat = cls(Space((rows,)), Space((cols,)), handle)
        return flat.reshape(
            rows if output_shape is None else output_shape,
            cols if input_shape is None else input_shape,
        )

    def handle(self, dtype: DTypeLike = float) -> Handle:
        """The rsv_linear for problems in the precision of `dtype`."""
        return self._handle(precision_of(dtype))

    def _handle(self, precision: Precision) -> Handle:
        if isinstance(self._build, Handle):
            return self._build
        if precision not in self._handles:
            self._handles[precision] = self._build(precision)
        return self._handles[precision]

    @property
    def input_shape(self) -> Shape:
        return self._domain.shape

    @property
    def output_shape(self) -> Shape:
        return self._range.shape

    @property
    def shape(self) -> tuple[int, int]:
        """That of its matrix."""
        return self._range.size, self._domain.size

    def __repr__(self) -> str:
        return f"<Linear from {self._domain} to {self._range}>"

    def _derive(self, range_: Space, domain: Space, name: str, *arguments: Any) -> Linear:
        return Linear(range_, domain, lambda p: create(name, self._handle(p), *arguments))

    def _between(self, range_: Space, domain: Space) -> Linear:
        """The same map on memory, read as one between other spaces."""
        if range_ == self._range and domain == self._domain:
            return self
        return Linear(range_, domain, self._handle, self._factor)

    def reshape(self, output_shape: ShapeLike, input_shape: ShapeLike) -> Linear:
        """The same map between arrays of other shapes, in row-major order."""
        range_ = self._range._replace(shape=as_shape("output_shape", output_shape))
        domain = self._domain._replace(shape=as_shape("input_shape", input_shape))
        if (range_.size, domain.size) != self.shape:
            raise ArgumentError(
                f"the shapes are {range_.shape} and {domain.shape}; the sizes must be {self.shape}"
            )
        return self._between(range_, domain)

    @property
    def adjoint(self) -> Linear:
        """L*, which for a complex matrix is the conjugate transpose."""
        if self._factor is not None:
            return self._between(self._domain, self._range)
        return self._derive(self._domain, self._range, "rsv_linear_adjoint")

    def declare(
        self, *, norm_bound: float | None = None, is_thread_safe: bool | None = None
    ) -> Linear:
        """The map with traits set on the caller's word."""
        declared = self
        for name, value in (("norm_bound", norm_bound), ("is_thread_safe", is_thread_safe)):
            if value is not None:
                declared = declared._derive(
                    self._range,
                    self._domain,
                    "rsv_linear_declare",
                    name.encode(),
                    real(name, value),
                )
        return declared

    def norm_bound(self, dtype: DTypeLike = float) -> float | None:
        """The bound on ‖L‖ that is known without applying the map, if there is one."""
        bound = _trait(self.handle(dtype), b"norm_bound")
        return None if bound < 0 else bound

    def norm(self, dtype: DTypeLike = float) -> float:
        """A tight upper bound on ‖L‖."""
        return float(
            self.handle(dtype).read("rsv_linear_norm", ctypes.c_double, precision_of(dtype))
        )

    def check(self, dtype: DTypeLike = float) -> None:
        """Raises AssumptionError if random vectors show the adjoint or the bound to be wrong."""
        self.handle(dtype).call("rsv_linear_check", precision_of(dtype))

    def _on(self, space: Space) -> Linear:
        """The map as it applies to `space`.

        It extends to complex or real arguments, a matrix acts on each column of a 2-D array, and
        a flat array stands for any other of its size.
        """
        domain = self._domain
        if space == domain:
            return self
        if space.complex and not domain.complex:
            if self._range.complex:
                raise TypeError(f"{self} takes real arrays only")
            pairs = kronecker_of(self, scaled_identity(Space((2,))))
            spaces = Space(self.output_shape, True), Space(domain.shape, True)
            return pairs._between(*spaces)._on(space)
        if domain.complex and not space.complex:
            return (self._on_reals or self._after(embedding(domain.shape)))._on(space)
        if len(space.shape) == 2 and domain.shape == space.shape[:1]:
            return _on_columns(self, space)
        if space.size == domain.size and 1 in (len(space.shape), len(domain.shape)):
            return self._between(self._range, space)
        raise ArgumentError(f"the argument has shape {space.shape}; the map takes {domain.shape}")

    def _after(self, inner: Linear) -> Linear:
        outer = self._on(inner._range)
        if inner._factor is not None:
            return (outer * inner._factor)._between(outer._range, inner._domain)
        if outer._factor is not None:
            return (inner * outer._factor)._between(outer._range, inner._domain)
        return Linear(
            outer._range,
            inner._domain,
            lambda p: create("rsv_linear_compose", outer._handle(p), inner._handle(p)),
        )

    def _apply(self, array: Array, adjoint: bool = False) -> Array:
        """Applies the map, or its adjoint, to an array of exactly the right space."""
        array = floats("x", array)
        precision, space = precision_of(array.dtype), self._domain if adjoint else self._range
        out = np.empty(space.shape, space.dtype(precision))
        name = "rsv_linear_apply_adjoint" if adjoint else "rsv_linear_apply"
        self._handle(precision).call(name, vector(array), vector(out))
        return out

    @overload
    def __matmul__(self, other: Linear) -> Linear: ...
    @overload
    def __matmul__(self, other: Mappable[Image]) -> Image: ...
    @overload
    def __matmul__(self, other: ArrayLike) -> Array: ...
    def __matmul__(self, other: Any) -> Any:
        if isinstance(other, Linear):
            return self._after(other)
        if getattr(other, "__array_ufunc__", True) is None:
            return NotImplemented
        array = floats("x", other)
        return self._on(Space.of(array))._apply(array)

    def __rmatmul__(self, matrix: Any) -> Linear:
        outer = matrix if isinstance(matrix, Linear) else Linear(*converted(matrix))
        return outer._after(self)

    def __mul__(self, factor: float) -> Linear:
        factor = real("factor", factor)
        if factor == 1:
            return self
        if self._factor is not None:
            return _multiple(self._range, self._domain, factor * self._factor)
        return self._derive(self._range, self._domain, "rsv_linear_scale", factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> Linear:
        return self * (1 / divisor)

    def __neg__(self) -> Linear:
        return self * -1

    def __add__(self, other: Linear) -> Linear:
        if not isinstance(other, Linear):
            return NotImplemented
        if (self._range, self._domain) != (other._range, other._domain):
            raise ArgumentError(f"the maps are {self} and {other}; a sum needs the same spaces")
        if self._factor is not None and other._factor is not None:
            return _multiple(self._range, self._domain, self._factor + other._factor)
        maps: Rope[Linear] = Rope(self._addends or self, other._addends or other)
        total = Linear(self._range, self._domain, functools.partial(_sum_handle, maps))
        total._addends = maps
        return total

    def __sub__(self, other: Linear) -> Linear:
        return self + -other


def _sum_handle(maps: Rope[Linear], precision: Precision) -> Handle:
    return create("rsv_linear_sum", maps.length, Handles([L._handle(precision) for L in maps]))


def _trait(handle: Handle, name: bytes) -> float:
    return float(field(lib.rsv_linear_trait, handle, name, ctypes.c_double))


def _on_columns(matrix: Linear, space: Space) -> Linear:
    """X ↦ matrix · X"""
    count = space.shape[1]
    range_ = Space((*matrix.output_shape, count), matrix._range.complex)
    if not space.complex and not range_.complex:
        return kronecker_of(matrix, scaled_identity(Space((count,))))._between(range_, space)
    # A pair of reals must stay together, so the columns are made contiguous first.
    to_rows = gather(space, np.arange(space.size).reshape(space.shape).T)
    from_rows = gather(range_, np.arange(range_.size).reshape(-1, count).T).adjoint
    on_rows = kronecker_of(scaled_identity(Space((count,))), matrix)
    return from_rows._after(on_rows._between(from_rows._domain, to_rows._range))._after(to_rows)


def ready(range_: Space, domain: Space, handle: Handle) -> Linear:
    """A map whose handle serves both precisions."""
    return Linear(range_, domain, handle)


@functools.lru_cache  # many small variables share a few of these
def _multiple(range_: Space, domain: Space, factor: float) -> Linear:
    def build(_: Precision) -> Handle:
        handle = create("rsv_linear_identity", domain.reals)
        return handle if factor == 1 else create("rsv_linear_scale", handle, factor)

    return Linear(range_, domain, build, factor)


def scaled_identity(space: Space, factor: float = 1) -> Linear:
    return _multiple(space, space, float(factor))


def gather(domain: Space, positions: Array) -> Linear:
    """x ↦ x.ravel()[positions]"""
    chosen = np.stack([2 * positions, 2 * positions + 1], -1) if domain.complex else positions
    handle = create("rsv_linear_selection", domain.reals, chosen.size, int64s(chosen))
    return ready(Space(positions.shape, domain.complex), domain, handle)


def embedding(shape: Shape) -> Linear:
    """Real arrays as complex ones."""
    space = Space(shape, True)
    real_part = gather(Space((space.reals,)), np.arange(0, space.reals, 2))
    return real_part.adjoint._between(space, Space(shape))


def kronecker_of(left: Linear, right: Linear) -> Linear:
    """left ⊗ right, on their vectors of reals."""
    return Linear(
        Space((left._range.reals, right._range.reals)),
        Space((left._domain.reals, right._domain.reals)),
        lambda p: create("rsv_linear_kronecker", left._handle(p), right._handle(p)),
    )
