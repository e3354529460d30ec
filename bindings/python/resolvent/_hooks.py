"""Runs one solve with its callbacks installed."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Mapping
from typing import Any, Protocol

from . import _declarations as c
from ._arrays import real
from ._handle import NO_RELEASE, Callback, Handle
from ._library import check, lib
from ._progress import progress_bar
from ._signals import in_main_thread

HOOKS = {
    "monitor": c.rsv_monitor_fn,
    "poll": c.rsv_poll_fn,
    "log": c.rsv_log_fn,
    "steps": c.rsv_step_fn,
}


class Hooked(Protocol):
    """What a solve needs of its solver. The monitor gets it as it is."""

    handle: Handle

    def get(self, name: str) -> float: ...


def run(solver: Hooked, settings: Mapping[str, Any]) -> int:
    """Returns the outcome."""
    if not settings["progress"]:
        return _run(solver, settings, None)
    with progress_bar(solver.get) as show:
        return _run(solver, settings, show)


def _run(solver: Hooked, settings: Mapping[str, Any], show: Callable[[], None] | None) -> int:
    monitor, poll, log, steps = map(settings.get, HOOKS)
    signalled: list[bool] = []

    def on_monitor(_solver: int) -> bool:
        if show is not None:
            show()
        return bool(monitor is not None and monitor(solver))

    def on_poll() -> bool:  # entering Python is what lets a pending Ctrl-C be handled
        return bool(signalled) or bool(poll is not None and poll())

    callbacks = {}
    if monitor is not None or show is not None:
        callbacks["monitor"] = Callback(HOOKS["monitor"], on_monitor)
    if poll is not None or in_main_thread():
        callbacks["poll"] = Callback(HOOKS["poll"], on_poll)
    if log is not None:

        def on_log(line: bytes) -> None:
            log(line.decode())

        callbacks["log"] = Callback(HOOKS["log"], on_log)
    if steps is not None:

        def on_step(n: int, gamma: Any) -> None:
            gamma[0] = real("the step", steps(n))

        callbacks["steps"] = Callback(HOOKS["steps"], on_step)

    # The handle keeps a callback until it is removed, even if a second Ctrl-C cuts that short.
    solver.handle.callbacks.update(callbacks.values())
    try:
        for name, callback in callbacks.items():
            _install(solver, name, callback)
        outcome = ctypes.c_int32()
        solver.handle.call("rsv_solver_solve", outcome, cancel=lambda: signalled.append(True))
        return outcome.value
    finally:
        for name, callback in callbacks.items():
            _install(solver, name, HOOKS[name]())
            solver.handle.callbacks.discard(callback)


def _install(solver: Hooked, name: str, function: object) -> None:
    check(getattr(lib, f"rsv_solver_set_{name}")(solver.handle, function, None, NO_RELEASE))
