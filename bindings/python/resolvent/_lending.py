"""Passes the library's vectors to Python functions, and their results back."""

import ctypes
import traceback
import weakref
from collections.abc import Callable
from typing import Any

import numpy as np

from ._arrays import Array, Space, numbers
from ._errors import ArgumentError
from ._library import lib


def require_callable(name: str, function: object) -> None:
    if not callable(function):
        raise TypeError(f"{name} is {function!r}; it must be callable")


def _view(pointer: int, space: Space) -> Array:
    dtype = space.dtype(lib.rsv_vector_dtype(pointer))
    memory = (ctypes.c_char * (space.size * dtype.itemsize)).from_address(
        lib.rsv_vector_data(pointer) or 0
    )
    return np.frombuffer(memoryview(memory), dtype)


def copy_on(space: Space, pointer: int) -> Array:
    return _view(pointer, space).copy().reshape(space.shape)


def steps_on(space: Space, pointer: int) -> Array:
    """A copy of a vector of steps, as one real number for each entry of the space."""
    steps = _view(pointer, space)
    return steps.real.copy().reshape(space.shape)


class Lender:
    """Calls `function` on a read-only view of a vector.

    A view dies with the call, so the first call gets a copy, and a function that is seen to keep
    its argument gets copies from then on. With `copies`, it always gets a writable one.
    """

    def __init__(self, function: Callable[..., Any], space: Space, copies: bool = False) -> None:
        self._function, self._space, self._writable = function, space, copies
        self._keeps = copies
        self._tried = False

    def __call__(self, source: int, extra: tuple[Any, ...], take: Callable[[Any], None]) -> None:
        copied = self._keeps or not self._tried
        flat = _view(source, self._space).copy() if copied else _view(source, self._space)
        flat.flags.writeable = self._writable
        alive = weakref.ref(flat)
        try:
            take(self._function(flat.reshape(self._space.shape), *extra))
        except BaseException as error:
            if not copied:
                traceback.clear_frames(error.__traceback__)  # their locals would dangle
            raise
        finally:
            del flat
        self._keeps |= alive() is not None
        self._tried = True

    def map(self, source: int, extra: tuple[Any, ...], target: int, space: Space) -> None:
        """Writes the function's result to the vector `target` of `space`."""

        def store(returned: Any) -> None:
            name = f"the result of {getattr(self._function, '__name__', 'a callback')}"
            values = numbers(name, returned)
            flat = values.ndim <= 1 or len(space.shape) <= 1
            if values.shape != space.shape and not (flat and values.size == space.size):
                raise ArgumentError(f"{name} has shape {values.shape}; it must have {space.shape}")
            if values.dtype.kind == "c" and not space.complex:
                raise TypeError(f"{name} is complex; it must be real")
            _view(target, space).reshape(values.shape)[...] = values

        self(source, extra, store)
