"""The constructors of linear maps."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _arrays
from . import _declarations as c
from ._arrays import Array, ShapeLike, Space, as_shape, as_space, floats, vector
from ._errors import ArgumentError
from ._handle import Handles, create
from ._lending import Lender
from ._linear import Linear, gather, kronecker_of, ready, scaled_identity
from ._matrices import called, converted, indexed

LinearLike: TypeAlias = Any  # whatever as_linear takes


def as_linear(matrix: LinearLike) -> Linear:
    """A Linear from a 2-D array, a SciPy sparse matrix, or a SciPy or PyLops linear operator.

    A real array in the problem's precision is shared, and must not change while a solver uses it.
    """
    return matrix if isinstance(matrix, Linear) else Linear(*converted(matrix))


def linear_from_callbacks(
    output_shape: ShapeLike,
    input_shape: ShapeLike,
    forward: Callable[[Array], ArrayLike],
    adjoint: Callable[[Array], ArrayLike],
    norm_bound: float | None = None,
    *,
    output_dtype: DTypeLike = float,
    input_dtype: DTypeLike = float,
) -> Linear:
    """The map x ↦ forward(x). The dtypes say which sides are complex."""
    range_ = as_space("output_shape", output_shape, output_dtype)
    domain = as_space("input_shape", input_shape, input_dtype)
    lenders = Lender(forward, domain), Lender(adjoint, range_)
    return Linear(*called(range_, domain, *lenders, norm_bound))


def identity(shape: ShapeLike) -> Linear:
    """x ↦ x"""
    return scaled_identity(Space(as_shape("shape", shape)))


def diagonal(entries: ArrayLike) -> Linear:
    """x ↦ entries * x, on arrays of the shape of `entries`."""
    array = floats("entries", entries)
    space = Space.of(array)
    if not space.complex:
        return ready(space, space, create("rsv_linear_diagonal", vector(array)))
    each = np.arange(array.size)
    flat = indexed((array.size, array.size), c.RSV_SPARSE_TRIPLETS, each, each, array.ravel())
    return Linear(*flat)._between(space, space)


def selection(shape: ShapeLike, indices: ArrayLike) -> Linear:
    """x ↦ x.ravel()[indices], for x of the given shape. Indices may repeat."""
    return gather(Space(as_shape("shape", shape)), _arrays.indices("indices", indices))


def _real_maps(maps: Sequence[LinearLike]) -> list[Linear]:
    converted = [as_linear(each) for each in maps]
    if any(each._domain.complex or each._range.complex for each in converted):
        raise TypeError("a map is complex; combine complex maps in an expression instead")
    return converted


def kronecker(left: LinearLike, right: LinearLike) -> Linear:
    """X ↦ left · X · right*"""
    return kronecker_of(*_real_maps([left, right]))


def _stack(arrangement: int, maps: Sequence[LinearLike]) -> Linear:
    parts = _real_maps(maps)
    if not parts:
        raise ArgumentError("maps is empty; it must hold at least one map")
    range_, domain = (Space((sum(part.shape[axis] for part in parts),)) for axis in (0, 1))
    return Linear(
        parts[0]._range if arrangement == c.RSV_STACK_HORIZONTAL else range_,
        parts[0]._domain if arrangement == c.RSV_STACK_VERTICAL else domain,
        lambda p: create(
            "rsv_linear_stack", arrangement, len(parts), Handles([L._handle(p) for L in parts])
        ),
    )


def vstack(maps: Sequence[LinearLike]) -> Linear:
    """x ↦ (L₀ x, L₁ x, …), flat."""
    return _stack(c.RSV_STACK_VERTICAL, maps)


def hstack(maps: Sequence[LinearLike]) -> Linear:
    """(x₀, x₁, …) ↦ L₀ x₀ + L₁ x₁ + …, from a flat array."""
    return _stack(c.RSV_STACK_HORIZONTAL, maps)


def block_diagonal(maps: Sequence[LinearLike]) -> Linear:
    """(x₀, x₁, …) ↦ (L₀ x₀, L₁ x₁, …), between flat arrays."""
    return _stack(c.RSV_STACK_DIAGONAL, maps)
