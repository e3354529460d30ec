"""Many products as one, since each would pass over the whole of a long vector that they share."""

from collections.abc import Iterator, Sequence

import numpy as np

from . import _declarations as c
from ._arrays import DTYPES, Array, Precision, Space
from ._errors import ArgumentError
from ._handle import Handle, Handles, create
from ._linear import Linear, ready


def _stacks(
    maps: Sequence[Linear], arrangement: int, precision: Precision, start: int = 0
) -> Iterator[tuple[slice, Handle]]:
    """Runs of the maps, each with its stack: one, unless that would be too large or too deep."""
    handles = [L._handle(precision) for L in maps]
    stack = handles[0]
    if len(maps) > 1:
        try:
            stack = create("rsv_linear_stack", arrangement, len(maps), Handles(handles))
        except ArgumentError:
            half = len(maps) // 2
            yield from _stacks(maps[:half], arrangement, precision, start)
            yield from _stacks(maps[half:], arrangement, precision, start + half)
            return
    yield slice(start, start + len(maps)), stack


def summed_images(
    pairs: Sequence[tuple[Linear, Array]], space: Space, precision: Precision, adjoint: bool = False
) -> Array:
    """Σ L a, or Σ L* a, over pairs (L, a) whose images lie in `space`."""
    if not pairs:
        return np.zeros(space.shape, space.dtype(precision))
    maps = [L for L, _ in pairs]
    arrays = [
        np.asarray(a, (L._range if adjoint else L._domain).dtype(precision)) for L, a in pairs
    ]
    if len(pairs) == 1:
        return maps[0]._apply(arrays[0], adjoint)
    images = []
    arrangement = c.RSV_STACK_VERTICAL if adjoint else c.RSV_STACK_HORIZONTAL
    for run, stack in _stacks(maps, arrangement, precision):
        joined = np.concatenate([a.ravel().view(DTYPES[precision, False]) for a in arrays[run]])
        spaces = (Space.of(joined), space) if adjoint else (space, Space.of(joined))
        images.append(ready(*spaces, stack)._apply(joined, adjoint))
    return np.asarray(sum(images[1:], images[0]))


def adjoint_images(maps: Sequence[Linear], array: Array, precision: Precision) -> Iterator[Array]:
    """L* array for each of the maps, which have one range."""
    range_ = maps[0]._range
    array = np.asarray(array, range_.dtype(precision))
    for run, stack in _stacks(maps, c.RSV_STACK_HORIZONTAL, precision):
        domains = [L._domain for L in maps[run]]
        ends = np.cumsum([domain.reals for domain in domains]).tolist()
        joined = ready(range_, Space((ends[-1],)), stack)._apply(array, adjoint=True)
        for domain, end in zip(domains, ends, strict=True):
            yield (
                joined[end - domain.reals : end].view(domain.dtype(precision)).reshape(domain.shape)
            )
