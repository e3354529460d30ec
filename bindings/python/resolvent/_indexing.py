"""NumPy's indexing, in time proportional to what is taken and not to the array."""

import math
import operator
from typing import Any

import numpy as np

from ._arrays import Array, Shape


def positions_of(shape: Shape, key: Any) -> Array:
    """np.arange(size).reshape(shape)[key]"""
    items: Any = key if isinstance(key, tuple) else (key,)
    if (position := _entry(shape, items)) is not None:
        return np.array(position)
    taken = np.broadcast_to(np.int8(0), shape)[key]  # raises NumPy's errors
    if taken.size == 0:
        return np.zeros(taken.shape, np.int64)
    items = [each for item in items for each in _plain(item)]
    spanned = len(shape) - sum(isinstance(item, slice | np.ndarray) for item in items)

    # A table of only the positions wanted, and a key that arranges it as `key` would. The index
    # arrays act together, so the first one's axis lists their entries and the others have length 1.
    axes = iter([(n, math.prod(shape[a + 1 :])) for a, n in enumerate(shape)])
    lines: list[Any] = []
    arrangement = list(items)
    joint, first = np.array(0), None
    for i, item in enumerate(items):
        if isinstance(item, np.ndarray):
            length, stride = next(axes)
            joint, arrangement[i] = joint + item % length * stride, 0
            first = first or (i, len(lines))
            lines.append([0])
        elif isinstance(item, slice):
            length, stride = next(axes)
            lines.append(_line(range(length)[item], stride))
            arrangement[i] = slice(None)
        elif item is Ellipsis:
            lines += [_line(range(n), stride) for n, stride in (next(axes) for _ in range(spanned))]
    lines += [_line(range(n), stride) for n, stride in axes]
    if first is not None:
        arrangement[first[0]] = np.arange(joint.size).reshape(joint.shape)
        lines[first[1]] = joint.ravel()
    return np.asarray(np.asarray(sum(np.ix_(*lines)))[tuple(arrangement)])


def _entry(shape: Shape, items: Any) -> int | None:
    """The position of one entry, if the key is a valid integer for each axis."""
    if len(items) != len(shape):
        return None
    position = 0
    for item, length in zip(items, shape, strict=True):
        if not (type(item) is int or isinstance(item, np.integer)) or not -length <= item < length:
            return None
        position = position * length + int(item) % length
    return position


def _plain(item: Any) -> tuple[Any, ...]:
    """An item of a key as integer arrays, one for each axis that it takes, where it is an index."""
    if item is None or item is Ellipsis or isinstance(item, slice):
        return (item,)
    array = np.asarray(item)
    if array.dtype == bool:
        return array.nonzero() if array.ndim else (bool(array),)
    return (np.asarray(array if array.ndim else operator.index(item), np.int64),)


def _line(indices: range, stride: int) -> Array:
    step = indices.step if len(indices) > 1 else 1  # an unused step may be beyond int64
    return (indices.start + step * np.arange(len(indices))) * stride
