"""Expressions made of parts, as NumPy joins arrays."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Space
from ._expression import Expression, as_expression
from ._linear import gather


def _joined(
    parts: Sequence[Expression | ArrayLike], join: Callable[[list[Array]], Array]
) -> Expression:
    expressions = [as_expression(part) for part in parts]
    starts = np.cumsum([0, *(part.size for part in expressions)])
    sources = [
        s + np.arange(e.size).reshape(e.shape) for s, e in zip(starts, expressions, strict=False)
    ]
    order = join(sources)
    places = np.empty(order.size, np.int64)
    places[order.ravel()] = np.arange(order.size)
    space = Space(order.shape, any(part._space.complex for part in expressions))
    placed = (
        Expression(part._space, part._maps)._through(
            gather(space, np.asarray(places[source])).adjoint
        )
        for part, source in zip(expressions, sources, strict=True)
        if part._maps
    )
    total = sum(placed, Expression(space, {}))
    if all(part._shift is None for part in expressions):
        return total
    shifts = [_shift_of(part, space) for part in expressions]
    return Expression(space, total._maps, np.asarray(join(shifts), order="C"))


def _shift_of(part: Expression, space: Space) -> Array:
    shift = np.zeros((), space.dtype(part._precision))
    return np.broadcast_to(
        shift if part._shift is None else part._shift.astype(shift.dtype), part.shape
    )


def concatenate(parts: Sequence[Expression | ArrayLike], axis: int | None = 0) -> Expression:
    """As numpy.concatenate."""
    return _joined(parts, lambda arrays: np.concatenate(arrays, axis))


def stack(parts: Sequence[Expression | ArrayLike], axis: int = 0) -> Expression:
    """As numpy.stack."""
    return _joined(parts, lambda arrays: np.stack(arrays, axis))
