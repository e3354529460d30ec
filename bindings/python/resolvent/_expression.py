"""Affine expressions Σ L_i x_i − r in variables and parameters, and the terms made of them.

A comparison of expressions is a term, and a term holds an expression, so they share a module.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _declarations as c
from ._arrays import (
    Array,
    Precision,
    Shape,
    ShapeLike,
    Space,
    as_axes,
    as_space,
    floats,
    numbers,
    precision_of,
    real,
    spread,
)
from ._errors import ArgumentError
from ._indexing import positions_of
from ._linear import Linear, embedding, gather, kronecker_of, scaled_identity
from ._maps import LinearLike, as_linear, diagonal
from ._norms import squared_distance
from ._operator import Operator
from ._products import adjoint_images, summed_images
from ._rope import Rope
from ._sets import box, point
from ._sums import Summand

Form: TypeAlias = Literal["auto", "inverse", "forward", "resolvent"]
Route: TypeAlias = Literal["auto", "resolvent", "forward", "coupling"]

_serials = itertools.count()
Maps: TypeAlias = "dict[Leaf, Linear]"
FEW_LEAVES = 8  # an expression with up to so many is cheapest to treat leaf by leaf


class Expression:
    """An affine function of variables, combined as NumPy arrays are.

    `==`, `<=` and `>=` make constraints, which are terms.
    """

    __array_ufunc__ = None  # makes NumPy defer to the reflected operators
    __hash__ = object.__hash__

    def __init__(self, space: Space, maps: Maps | Rope[Maps], shift: Array | None = None) -> None:
        self._space = space
        self._combination = maps  # a long sum is added up when it is first used
        self._shift = shift  # r: None, or of the whole space, or one real for all entries

    @property
    def _maps(self) -> Maps:
        maps = self._combination
        if isinstance(maps, Rope):
            maps = self._combination = _added(maps)
        return maps

    @property
    def shape(self) -> Shape:
        return self._space.shape

    @property
    def size(self) -> int:
        return self._space.size

    @property
    def ndim(self) -> int:
        return len(self.shape)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {self._space}>"

    @property
    def _variables(self) -> dict[Variable, Linear]:
        return {leaf: L for leaf, L in self._maps.items() if isinstance(leaf, Variable)}

    @property
    def _precision(self) -> Precision:
        return common_precision(self._maps)

    def _evaluate(self, values: Mapping[Any, Array], precision: Precision) -> Array:
        """Its value; a leaf that is not in `values` counts as zero."""
        pairs = [(L, values[leaf]) for leaf, L in self._maps.items() if leaf in values]
        total = summed_images(pairs, self._space, precision)
        if self._shift is not None:
            total -= self._shift
        return total

    def _pulls(self, v: Array, precision: Precision) -> dict[Variable, tuple[Linear, Array]]:
        """For each variable, a pair (M, a) with M* a = L* v, where L is the variable's map."""
        maps = self._variables
        if len(maps) <= FEW_LEAVES:
            return {x: (L, v) for x, L in maps.items()}
        images = adjoint_images(list(maps.values()), v, precision)
        return {x: (x._maps[x], image) for x, image in zip(maps, images, strict=True)}

    def _under(self, operator: Operator) -> Term:
        operator._handle(self._space, self._precision)  # checks its parameters
        return Term(operator, self)

    def _parts(self) -> Rope[Summand]:
        if self.size != 1 or self._space.complex:
            raise ArgumentError(f"a summand has {self._space}; it must be a term or a real scalar")
        return Rope(inner(1, self))

    def _through(self, outer: Linear) -> Expression:
        outer = outer._on(self._space)
        maps = {leaf: outer._after(L) for leaf, L in self._maps.items()}
        if self._shift is None:
            return Expression(outer._range, maps)
        shift = np.broadcast_to(self._shift, self.shape)
        dtype = self._space.dtype(self._precision)
        return Expression(outer._range, maps, outer._apply(shift.astype(dtype)))

    def _viewed(self, space: Space) -> Expression:
        return self._through(scaled_identity(space)._between(space, self._space))

    def _gathered(self, positions: Array) -> Expression:
        """Its entries at these flat positions."""
        if positions.size == self.size and np.array_equal(positions.ravel(), np.arange(self.size)):
            return self._viewed(Space(positions.shape, self._space.complex))
        chosen = gather(self._space, positions)
        maps = {leaf: chosen._after(L) for leaf, L in self._maps.items()}
        if self._shift is None:
            return Expression(chosen._range, maps)
        shift = np.broadcast_to(self._shift, self.shape).flat[positions]
        return Expression(
            chosen._range, maps, np.asarray(shift, self._space.dtype(self._precision))
        )

    def _positions(self) -> Array:
        return np.arange(self.size).reshape(self.shape)

    def _widened(self, space: Space) -> Expression:
        wide = self
        if self.shape != space.shape:
            wide = self._gathered(np.broadcast_to(self._positions(), space.shape))
        if space.complex and not self._space.complex:
            wide = wide._through(embedding(space.shape))
        return wide

    def reshape(self, *shape: ShapeLike) -> Expression:
        lengths: Any = shape[0] if len(shape) == 1 else shape
        new_shape = np.broadcast_to(0, self.size).reshape(lengths).shape
        return self._viewed(Space(new_shape, self._space.complex))

    def ravel(self) -> Expression:
        return self.reshape(-1)

    def transpose(self, axes: Sequence[int] | None = None) -> Expression:
        return self._gathered(self._positions().transpose(axes))

    @property
    def T(self) -> Expression:
        return self.transpose()

    def __getitem__(self, key: Any) -> Expression:
        return self._gathered(positions_of(self.shape, key))

    def sum(self, axis: ShapeLike | None = None) -> Expression:
        axes = as_axes("axis", axis, self.ndim)
        kept = tuple(n for a, n in enumerate(self.shape) if a not in axes)
        sums = Space(kept, self._space.complex)
        positions = np.expand_dims(np.arange(sums.size).reshape(kept), axes)
        return self._through(gather(sums, np.broadcast_to(positions, self.shape)).adjoint)

    def as_real(self) -> Expression:
        """A complex expression as (real, imaginary) pairs on a new last axis; it costs nothing."""
        return self._widened(Space(self.shape, True))._viewed(Space((*self.shape, 2)))

    @property
    def real(self) -> Expression:
        return self.as_real()[..., 0] if self._space.complex else self

    @property
    def imag(self) -> Expression:
        return self.as_real()[..., 1]

    def _plus(self, other: Any, sign: int) -> Any:
        if not isinstance(other, Expression):
            if getattr(other, "__array_ufunc__", True) is None:
                return NotImplemented
            array = floats("the constant", other, copy=True)
            space = _joint_space(self._space, Space.of(array))
            shift = spread("the constant", array if sign < 0 else np.asarray(-array), space)
            other, sign = Expression(space, {}, shift), 1
        space = _joint_space(self._space, other._space)
        left, right = self._widened(space), (other if sign > 0 else -other)._widened(space)
        maps = _joint_maps(left, right)
        if left._shift is None or right._shift is None:
            return Expression(space, maps, right._shift if left._shift is None else left._shift)
        return Expression(space, maps, np.asarray(left._shift + right._shift))

    def __add__(self, other: Expression | ArrayLike) -> Expression:
        return self._plus(other, 1)  # type: ignore[no-any-return]

    __radd__ = __add__

    def __sub__(self, other: Expression | ArrayLike) -> Expression:
        return self._plus(other, -1)  # type: ignore[no-any-return]

    def __rsub__(self, other: ArrayLike) -> Expression:
        return -self + other

    def __neg__(self) -> Expression:
        return self._scaled(-1.0)

    def __mul__(self, factor: ArrayLike) -> Expression:
        if type(factor) is float:
            return self._scaled(factor)
        array = numbers("the factor", factor)
        if array.ndim > 0 or array.dtype.kind == "c":
            space = _joint_space(self._space, Space.of(array))
            entries = np.broadcast_to(array, space.shape)
            if space.complex and array.dtype.kind != "c":
                scaling = diagonal(np.stack([entries, entries], -1))._between(space, space)
                return self._widened(space)._through(scaling)
            return self._widened(space)._through(diagonal(entries))
        return self._scaled(float(array))

    def _scaled(self, scalar: float) -> Expression:
        if not math.isfinite(scalar):
            raise ArgumentError(f"the factor is {scalar}; it must be finite")
        if scalar == 1:
            return self
        shift = None if self._shift is None else np.asarray(scalar * self._shift)
        return Expression(self._space, {leaf: L * scalar for leaf, L in self._maps.items()}, shift)

    __rmul__ = __mul__

    def __truediv__(self, divisor: ArrayLike) -> Expression:
        return self * (1 / numbers("the divisor", divisor))

    def __rmatmul__(self, matrix: LinearLike) -> Expression:
        if _is_vector(matrix):
            return self.__rmatmul__(_as_row(matrix))[0]
        return self._through(as_linear(matrix))

    def __matmul__(self, matrix: LinearLike) -> Expression:
        if isinstance(matrix, Expression | Linear):
            raise TypeError("the right side of @ must be a matrix; for ⟨c, x⟩ use inner(c, x)")
        if _is_vector(matrix):
            return (self @ _as_row(matrix).T)[..., 0]
        transposed = as_linear(matrix.T if hasattr(matrix, "T") else np.transpose(matrix))
        transposed = transposed._on(Space(self.shape[-1:], self._space.complex))
        if self.ndim == 1:
            return self._through(transposed)
        range_ = Space((*self.shape[:-1], transposed.shape[0]), transposed._range.complex)
        on_rows = kronecker_of(scaled_identity(Space(self.shape[:-1])), transposed)
        return self._through(on_rows._between(range_, self._space))

    def __eq__(self, other: Expression | ArrayLike) -> Term:  # type: ignore[override]
        if other is None or isinstance(other, str):
            return NotImplemented
        return _constrained(self - other, _origin)

    def __le__(self, other: Expression | ArrayLike) -> Term:
        if isinstance(other, Expression) or np.isfinite(numbers("the bound", other)).all():
            return _constrained(self - other, _nonpositive)
        return box(upper=other)(self + np.zeros(np.shape(other)))  # a shift must be finite

    def __ge__(self, other: Expression | ArrayLike) -> Term:
        if isinstance(other, Expression):
            return other - self <= 0
        return -self <= -floats("the bound", other)


class Leaf(Expression):
    """What expressions are made of."""

    def __init__(self, space: Space) -> None:
        super().__init__(space, {})

    @property
    def _maps(self) -> dict[Leaf, Linear]:
        return {self: scaled_identity(self._space)}


class Variable(Leaf):
    """An unknown array. A problem runs in single precision if all its variables have it."""

    def __init__(self, shape: ShapeLike = (), dtype: DTypeLike = float) -> None:
        super().__init__(as_space("shape", shape, dtype))
        self._asked_precision = precision_of(dtype)
        self.dtype = self._space.dtype(self._asked_precision)
        self._serial = next(_serials)


class Parameter(Leaf):
    """Data that may change between solves: assign to `value`, and solve again."""

    def __init__(self, value: ArrayLike) -> None:
        super().__init__(Space.of(numbers("value", value)))
        self.value = value

    @property
    def value(self) -> Array:
        return self._value

    @value.setter
    def value(self, value: ArrayLike) -> None:
        entries = spread("value", floats("value", value, copy=True), self._space)
        self._value = np.broadcast_to(entries, self.shape)  # read-only, so changes are seen


@dataclass(frozen=True, eq=False)
class Term(Summand):
    """operator(expression), or (operator □ parallel)(expression).

    In an inclusion, B(L x − r) stands for L* B(L x − r), as the chain rule has it for functions.
    """

    operator: Operator
    expression: Expression
    parallel: Operator | None = None
    form: Form = "auto"
    route: Route = "auto"

    def __mul__(self, factor: float) -> Term:
        parallel = None if self.parallel is None else self.parallel * factor
        return replace(self, operator=self.operator * factor, parallel=parallel)

    __rmul__ = __mul__

    def relaxed(self, penalty: Operator | None = None) -> Term:
        """B □ penalty in place of B; for a constraint, the penalty of its least violation.

        The default is ½‖·‖², whose gradient is the identity. The result's `split` is the violation.
        """
        if self.parallel is not None:
            raise ArgumentError("the term is a parallel sum already")
        softener = squared_distance() if penalty is None else penalty
        return replace(self, parallel=softener(self.expression).operator, route="auto")

    def via(self, route: Route) -> Term:
        """The term as its variable's A ("resolvent") or C ("forward"), or as a "coupling"."""
        if route not in ("auto", "resolvent", "forward", "coupling"):
            raise ArgumentError(
                f"route is {route!r}; it must be auto, resolvent, forward or coupling"
            )
        return replace(self, route=route)


@dataclass(frozen=True, eq=False)
class Inner(Summand):
    """The linear term Re ⟨coefficients, expression⟩."""

    coefficients: Expression
    expression: Expression

    def __mul__(self, factor: float) -> Inner:
        return Inner(self.coefficients * real("factor", factor), self.expression)


def inner(coefficients: Expression | ArrayLike, expression: Expression) -> Inner:
    """The linear term Re ⟨coefficients, expression⟩. The coefficients may hold parameters."""
    fixed = as_expression(coefficients)
    if fixed._variables:
        raise ArgumentError("coefficients depends on a variable; it must not")
    widened = fixed + Expression(expression._space, {})
    if widened._space != expression._space:
        raise ArgumentError(f"coefficients has {fixed._space}; it must fit {expression._space}")
    return Inner(widened, expression)


def common_precision(leaves: Iterable[Leaf]) -> Precision:
    asked = {leaf._asked_precision for leaf in leaves if isinstance(leaf, Variable)}
    return c.RSV_FLOAT32 if asked == {c.RSV_FLOAT32} else c.RSV_FLOAT64


def _is_vector(matrix: LinearLike) -> bool:
    return len(matrix.shape if hasattr(matrix, "shape") else np.shape(matrix)) == 1


def _as_row(vector: LinearLike) -> Array:
    return numbers("the vector", vector.toarray() if hasattr(vector, "tocoo") else vector)[None, :]


# Constraints made in a loop share their operators, each of which keeps a handle for its space.
_origin = functools.lru_cache(lambda _space: point())
_nonpositive = functools.lru_cache(lambda _space: box(upper=0))


def _constrained(expression: Expression, set_on: Callable[[Space], Operator]) -> Term:
    return set_on(expression._space)(expression)


def _added(addends: Iterable[Maps]) -> Maps:
    total: Maps = {}
    for maps in addends:
        for leaf, L in maps.items():
            total[leaf] = total[leaf] + L if leaf in total else L
    return total


def _joint_maps(left: Expression, right: Expression) -> Maps | Rope[Maps]:
    """Those of left + right. Only one side stays pending, so a shared part is added up once."""
    first, second = left._combination, right._combination
    if isinstance(second, Rope) and (not isinstance(first, Rope) or first.length < second.length):
        return Rope(left._maps, second)
    if isinstance(first, Rope):
        return Rope(first, right._maps)
    pair = left._maps, right._maps
    return _added(pair) if len(pair[0]) + len(pair[1]) <= FEW_LEAVES else Rope(*pair)


def _joint_space(left: Space, right: Space) -> Space:
    if left == right:
        return left
    try:
        return Space(np.broadcast_shapes(left.shape, right.shape), left.complex or right.complex)
    except ValueError:
        raise ArgumentError(
            f"the shapes are {left.shape} and {right.shape}; they must broadcast"
        ) from None


def as_expression(value: Expression | ArrayLike) -> Expression:
    if isinstance(value, Expression):
        return value
    array = floats("the constant", value)
    return Expression(Space.of(array), {}, np.asarray(-array))
