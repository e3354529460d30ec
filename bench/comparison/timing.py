"""Finds where a solver may stop for each accuracy, and times the run that stops there."""

import math
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from .problems import Problem
from .solvers import Setting, Solver, Stop

ACCURACIES = {"1e-4": 1e-4, "1e-6": 1e-6}
COARSE, FINE = ACCURACIES


@dataclass
class Record:
    """What one solver did on one problem. An accuracy that is missing took longer than `cap`."""

    cap: float
    seconds: dict[str, float] = field(default_factory=dict)
    stops: dict[str, str] = field(default_factory=dict)
    curve: list[tuple[float, float]] = field(default_factory=list)  # seconds, error
    failure: str = ""


def judge(problem: Problem, x: Any) -> float:
    error = problem.error(np.asarray(x, dtype=float))
    return error if math.isfinite(error) else math.inf


class Finished(Exception):
    pass


class Trace:
    """Checks iterates 2% apart, while its clock stands still."""

    def __init__(self, problem: Problem, accuracy: float, seconds: float) -> None:
        self.problem, self.accuracy, self.seconds = problem, accuracy, seconds
        self.points: list[tuple[int, float, float]] = []  # iterations, seconds, error
        self.count, self.due, self.origin = 0, 1, time.perf_counter()

    def __call__(self, x: Any, iterations: int = 1) -> None:
        self.count += iterations
        if self.count < self.due:
            return
        elapsed = time.perf_counter() - self.origin
        error = judge(self.problem, x)
        self.points.append((self.count, elapsed, error))
        if error <= self.accuracy or error > 1e12 or elapsed > self.seconds:
            raise Finished
        self.due = self.count + 1 + self.count // 50
        self.origin = time.perf_counter() - elapsed


@dataclass
class Trial:
    solver: Solver
    problem: Problem
    sample: Problem  # on which steps are searched
    record: Record
    rival: float  # the fastest peer's seconds so far, at the coarse accuracy
    save: Callable[[], None]

    def timed(self, stop: Stop, setting: Setting) -> tuple[float, Any]:
        """Seconds and the answer. The alarm ends the process if the solver overruns the cap."""
        signal.setitimer(signal.ITIMER_REAL, 1.5 * self.record.cap + 1)
        start = time.perf_counter()
        x = self.solver.solve(self.problem, stop, **setting)
        seconds = time.perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
        return seconds, x

    def run(self, stop: Stop, setting: Setting) -> tuple[float, float]:
        """Seconds and error."""
        seconds, x = self.timed(stop, setting)
        return seconds, judge(self.problem, x)

    def enter(self, name: str, seconds: float, stop: Stop, setting: Setting, knob: str) -> float:
        """Keeps a run that passed, if it is the fastest. A short one gets its best of several."""
        best, spent = self.record.seconds.get(name, math.inf), seconds
        repeats: list[tuple[float, Any]] = []
        # They are judged afterwards, since the checker leaves BLAS threads spinning for a while.
        while seconds < 2 * best and (len(repeats) < 10 or spent < 0.5):
            if spent > 2 or len(repeats) == 100:
                break
            repeats.append(self.timed(stop, setting))
            spent += repeats[-1][0]
        for again, x in sorted(repeats, key=lambda repeat: repeat[0]):
            if again < seconds and judge(self.problem, x) <= ACCURACIES[name]:
                seconds = again
        if seconds < best:
            choices = {knob: getattr(stop, knob)} | setting
            self.record.seconds[name] = seconds
            self.record.stops[name] = ", ".join(
                f"{key} {value:.3g}" if isinstance(value, float) else f"{key} {value}"
                for key, value in choices.items()
            )
            if seconds < self.record.seconds.get(COARSE, math.inf):  # a fine answer is coarse too
                self.record.seconds[COARSE] = seconds
                self.record.stops[COARSE] = self.record.stops[name]
            self.record.curve.append((seconds, ACCURACIES[name]))
            self.save()
        return seconds

    def trace(self, problem: Problem, setting: Setting, accuracy: float, seconds: float) -> Trace:
        trace = Trace(problem, accuracy, seconds)
        with suppress(Finished):
            if self.solver.resume:
                advance = self.solver.resume(problem)
                while True:
                    trace(advance(trace.due - trace.count), trace.due - trace.count)
            self.solver.solve(problem, Stop(seconds, watch=trace), **setting)
        return trace

    def best_setting(self, accuracy: float, limit: float) -> Setting:
        """The one that reaches the accuracy first, or else comes nearest in `limit` seconds."""
        settings = self.solver.settings(self.problem)
        if len(settings) == 1:
            return settings[0]
        # Settings with the same keys cost the same per iteration, so their counts decide.
        pace: dict[tuple[str, ...], float] = {}
        ends = []
        for setting in settings:
            count, seconds, error = self.trace(self.sample, setting, accuracy, limit).points[-1]
            pace[tuple(setting)] = min(pace.get(tuple(setting), math.inf), seconds / count)
            ends.append((max(error, accuracy), count, setting))
            if error <= accuracy:
                limit = min(limit, 1.5 * seconds + 0.01)
        return min(ends, key=lambda end: (end[0], end[1] * pace[tuple(end[2])]))[2]

    def follow(self, setting: Setting) -> None:
        """One traced run gives the counts. A long one also gives the times of a peer."""
        cap = self.record.cap
        points = self.trace(self.problem, setting, ACCURACIES[FINE], cap).points
        timed = {points[-1][0]: points[-1][1]}
        for name, accuracy in ACCURACIES.items():
            passed = [point for point in points if point[2] <= accuracy]
            for count, seconds, _ in passed[:5]:
                stop, error = Stop(cap, count), 0.0
                if self.solver.resume or seconds < 1:
                    seconds, error = self.run(stop, setting)
                if error <= accuracy:
                    timed[count] = self.enter(name, seconds, stop, setting, "iterations")
                    break
            else:
                if passed:
                    raise RuntimeError("runs without the checker do not repeat the traced one")
        # Pauses slow a traced run, so the curve takes its times from the timed ones.
        timed[1] = min(self.run(Stop(cap, 1), setting)[0] for _ in range(3))
        counts = sorted(timed)
        times = [min(timed[later] for later in counts[n:]) for n in range(len(counts))]
        self.record.curve += [(float(np.interp(n, counts, times)), e) for n, _, e in points]

    def climb(self, knob: str, setting: Setting) -> None:
        """Tightens the knob until each accuracy is met, then bisects back."""
        cap = self.record.cap
        runs: dict[float, tuple[float, float]] = {}

        def stop_at(level: float) -> Stop:
            if knob == "tolerance":
                return Stop(cap, tolerance=10**-level)
            return replace(Stop(cap), iterations=round(4 * 2**level))

        def passes(level: float, name: str) -> bool:
            if level not in runs:
                runs[level] = self.run(stop_at(level), setting)
                self.record.curve.append(runs[level])
                self.save()
            return runs[level][1] <= ACCURACIES[name]

        failed, level = 0.0, 1.0
        for name in ACCURACIES:
            while not passes(level, name):
                seconds = runs[level][0]
                if seconds > min(0.9 * cap, 1.5 * self.record.seconds.get(FINE, cap)) or level > 18:
                    return
                rise = 0.5 if seconds < 0.02 else 1
                if knob == "iterations":
                    rise = min(rise, math.log2(cap / seconds))
                failed, level = level, level + rise
            low, high = failed, level
            self.enter(name, runs[high][0], stop_at(high), setting, knob)
            contends = runs[high][0] < max(0.3, 3 * self.rival * (name == COARSE))
            for _ in range(3 if contends else 0):
                middle = (low + high) / 2
                low, high = (low, middle) if passes(middle, name) else (middle, high)
            if high != level:
                self.enter(name, runs[high][0], stop_at(high), setting, knob)

    def measure(self) -> None:
        cap = self.record.cap
        if self.solver.compiles:
            self.solver.solve(self.problem, Stop(cap, tolerance=1e-3))
        if self.solver.resume or "watch" in self.solver.stops:
            self.solver.solve(self.sample, Stop(cap, 2), **self.solver.settings(self.problem)[0])
            self.follow(first := self.best_setting(ACCURACIES[COARSE], cap / 4))
            cheap = self.sample is self.problem and self.record.seconds.get(COARSE, cap) < cap / 8
            if cheap and (second := self.best_setting(ACCURACIES[FINE], cap / 8)) != first:
                self.follow(second)
            return
        for knob in self.solver.stops:
            for setting in self.solver.settings(self.problem):
                self.climb(knob, setting)
            if self.record.seconds.get(COARSE, math.inf) > min(1, max(0.1, 3 * self.rival)):
                break  # a second search is costly, and would not change the ranking
