"""Ownership of C handles, and of the callbacks and memory that they borrow."""

import ctypes
import functools
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from . import _declarations as c
from ._errors import ArgumentError, OutsideDomain
from ._library import check, lib
from ._signals import SignalGuard, interruptible

NO_RELEASE = c.rsv_release_fn()  # a Handle outlives the C objects that use its callbacks
T = TypeVar("T")
_latest_mishap = [object()]  # replaced whenever a callback raises, so a quiet call need ask none


class Callback:
    """A Python function as a C function pointer of type `prototype`.

    `function` gets the C arguments after `user`, and returns the C result or None for 0. What it
    raises is kept, and raised again by the `Handle.call` that led to it. An exception among
    `undefined` puts the input outside the domain, and is raised only if the library gives up.
    """

    def __init__(
        self,
        prototype: Any,
        function: Callable[..., int | None],
        undefined: tuple[type[Exception], ...] = (),
    ) -> None:
        failures: dict[int, BaseException] = {}  # by thread
        overflows: dict[int, BaseException] = {}

        def enter(_user: int | None, *arguments: Any) -> int:
            try:
                return interruptible(function, arguments) or 0
            except undefined as error:
                _latest_mishap[0] = object()
                if not isinstance(error, OutsideDomain):
                    overflows[threading.get_ident()] = error
                return c.RSV_OUTSIDE_DOMAIN
            except BaseException as error:
                _latest_mishap[0] = object()
                failures[threading.get_ident()] = error
                return 1

        self.failures, self.overflows = failures, overflows
        self._as_parameter_ = prototype(enter)


class Handle:
    """Owns a C handle, and keeps alive what it borrows. It can be passed to any C function."""

    # Made when first needed: with many terms, empty containers keep the garbage collector busy.
    _kept: list[object] | None = None
    _callbacks: set[Callback] | None = None

    def __init__(
        self, pointer: int | None, destroy: Callable[[Any], None], keep: Iterable[object] = ()
    ) -> None:
        self._as_parameter_ = ctypes.c_void_p(pointer)
        self._destroy = destroy
        if keep:
            self.keep(*keep)

    def __del__(self) -> None:
        self._destroy(self._as_parameter_)

    def __reduce__(self) -> Any:
        raise TypeError("a handle of the C library cannot be copied or pickled")

    @property
    def callbacks(self) -> set[Callback]:
        """Those that a call on this handle may run."""
        if self._callbacks is None:
            self._callbacks = set()
        return self._callbacks

    def keep(self, *objects: object) -> None:
        """Keeps arrays, handles and callbacks alive for as long as this handle."""
        if self._kept is None:
            self._kept = []
        self._kept += objects
        for kept in objects:
            if isinstance(kept, Handle):
                if kept._callbacks:
                    self.callbacks.update(kept._callbacks)
            elif isinstance(kept, Callback):
                self.callbacks.add(kept)

    def call(self, name: str, *arguments: Any, cancel: Callable[[], object] | None = None) -> None:
        """Calls the C function `name` on this handle, and raises what went wrong in it."""
        function = getattr(lib, name)
        if self._callbacks:
            _call_guarded(function, [self, *arguments], self.callbacks, cancel)
        else:
            check(function(self._as_parameter_, *arguments))

    def read(self, name: str, ctype: Any, *arguments: Any) -> Any:
        """Calls a C function whose last parameter receives a `ctype`, and returns that."""
        value = ctype()
        self.call(name, *arguments, value)
        return value.value


class Handles:
    """A C array of handles, for `create`."""

    def __init__(self, handles: Sequence[Handle | None]) -> None:
        self.handles = handles
        pointers = [ctypes.c_void_p() if each is None else each._as_parameter_ for each in handles]
        array = (ctypes.c_void_p * len(handles))(*pointers)
        self._as_parameter_ = ctypes.cast(array, ctypes.POINTER(ctypes.c_void_p))


def _call_guarded(
    function: Callable[..., int],
    arguments: list[Any],
    callbacks: set[Callback],
    cancel: Callable[[], object] | None,
) -> None:
    """Makes a call that may run `callbacks`, and raises what they or a signal handler raised."""
    guard, mishap = SignalGuard(cancel), _latest_mishap[0]
    status = guard.run(function, arguments)
    if status == c.RSV_OK and guard.raised is None and mishap is _latest_mishap[0]:
        return
    thread = threading.get_ident()
    failures = [guard.raised, *(callback.failures.pop(thread, None) for callback in callbacks)]
    if status == c.RSV_ERROR_CALLBACK and all(failure is None for failure in failures):
        for callback in callbacks:  # it failed on a worker thread
            failures += [callback.failures.pop(other, None) for other in list(callback.failures)]
    overflows = [callback.overflows.pop(thread, None) for callback in callbacks]
    for failure in failures + (overflows if status == c.RSV_ERROR_NUMERIC else []):
        if failure is not None:
            raise failure
    check(status)


@functools.cache
def _destructor(constructor: str) -> Any:
    return getattr(lib, f"rsv_{constructor.split('_')[1]}_destroy")


def create(name: str, *arguments: Any, keep: Iterable[object] = ()) -> Handle:
    """Calls the C constructor `name`, without its last argument, and owns what it makes.

    The result keeps `keep` alive, and the operators, maps, problems and callbacks among the
    arguments. Vectors are not kept, since the library copies them.
    """
    handle = Handle(None, _destructor(name), keep)
    for argument in arguments:
        if isinstance(argument, Handle):
            if argument._destroy is not lib.rsv_vector_destroy:
                handle.keep(argument)
        elif isinstance(argument, Callback):
            handle.keep(argument)
        elif isinstance(argument, Handles):
            handle.keep(*argument.handles)
    check(getattr(lib, name)(*arguments, ctypes.byref(handle._as_parameter_)))
    return handle


def field(function: Callable[..., int], handle: Handle, name: bytes, ctype: Any) -> Any:
    """Reads a trait or a field by name. That must run no callback."""
    value = ctype()
    check(function(handle._as_parameter_, name, value))
    return value.value


def text(name: str, value: str) -> bytes:
    if not isinstance(value, str) or "\0" in value:
        raise ArgumentError(f"{name} is {value!r}; it must be a string without NUL")
    return value.encode()


def choice(name: str, value: str, choices: Mapping[str, T]) -> T:
    if value not in choices:
        raise ArgumentError(f"{name} is {value!r}; it must be one of {', '.join(choices)}")
    return choices[value]
