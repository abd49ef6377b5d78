"""Judging any flight."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import InvalidError, warn
from ._log import Log
from ._map import Map
from ._problem import Problem, ScenarioLike
from ._report import Report
from ._scenario import Path, Table
from ._states import COLUMNS, Floats, States, floats, to_rows
from ._trajectory import Trajectory

_TRAJECTORY_RATE = 50.0
_MAX_ROWS = 1e6


@dataclass(frozen=True)
class Violation:
    """A stretch of time in which a limit is broken. `worst` and `limit` are in `unit`."""

    kind: str
    t_start: float
    t_end: float
    worst: float
    limit: float
    unit: str


@dataclass(frozen=True)
class Audit:
    """The verdict of `check`, which is true only if there are no violations. The fields are the command line's."""

    violations: list[Violation]
    blind_share: float
    seen_ahead_share: float
    swept_seen_ahead_share: float
    estimated: list[str]
    warnings: list[str]
    _problem: Problem = field(repr=False, compare=False)
    _rows: tuple[Floats, tuple[bool, bool, bool, bool]] = field(repr=False, compare=False)
    # An audit that an earlier release has pickled lacks these.
    swept_outside_room_share: float | None = None
    swept_unseen: tuple[tuple[float, float], ...] = ()
    track: dict[str, Any] | None = None
    advice: dict[str, Any] | None = None
    log: dict[str, Any] | None = None
    summary: str = ""
    """Of a log, in words: where it flew blind, what was left out, and what to plan with."""
    _log: Log | None = field(default=None, repr=False, compare=False)

    @property
    def ok(self) -> bool:
        """Whether there are no violations."""
        return not self.violations

    def __bool__(self) -> bool:
        return self.ok

    def report(self) -> Report:
        """Draws the flight and its violations."""
        scenario, map = self._problem.reload()
        recording = self._log._read(scenario) if self._log else _native.Recording(*self._rows)
        return Report(recording.report(scenario, map))


def check(
    scenario: ScenarioLike,
    trajectory: Trajectory | States | Mapping[str, ArrayLike] | Path | Log,
    *,
    map: Map | None = None,
    **tables: Table,
) -> Audit:
    """Judges a flight against the scenario's map, vehicle and sensor. Violations are a result, not an exception.

    The flight is a `Trajectory`, `States`, the path of a trajectory or a log, a `Log`, or a dictionary of arrays
    named as in `States`, of which only `time` and `position` are needed.
    """
    problem = Problem(scenario, map, tables)
    recording = _record(trajectory, problem.scenario._native)
    violations, (blind, seen, swept, outside), unseen, estimated, warnings, summary = recording.check(*problem.load())
    for message in warnings:
        warn(message)
    found = [Violation(*violation) for violation in violations]
    stretches = tuple((start, end) for start, end in unseen)
    facts, source = json.loads(summary[0]), trajectory if isinstance(trajectory, Log) else None
    if "log" in facts and isinstance(trajectory, str | os.PathLike):
        source = Log(trajectory)
    verdict = Audit(found, blind, seen, swept, estimated, warnings, problem, recording.contents(), outside, stretches)
    return replace(verdict, **facts, summary=summary[1], _log=source)


def _record(
    flight: Trajectory | States | Mapping[str, ArrayLike] | Path | Log, scenario: _native.Scenario
) -> _native.Recording:
    if isinstance(flight, Log):
        return flight._read(scenario)
    if isinstance(flight, Trajectory):
        flight = flight.sample(min(_TRAJECTORY_RATE, _MAX_ROWS / max(flight.duration, 1.0)))
    if isinstance(flight, States):
        flight = vars(flight)
    if isinstance(flight, np.ndarray):
        raise InvalidError("a bare array does not say what its columns are; give {'time': ..., 'position': ...}")
    if not isinstance(flight, Mapping):
        return _native.Recording.from_file(flight, scenario, (None, None, False, None, None, 0.0, 0.0))
    columns: dict[str, Any] = {name: values for name, values in flight.items() if values is not None}
    if not {"time", "position"} <= columns.keys() <= COLUMNS.keys():
        raise InvalidError(f"the flight has {list(columns)}; give time, position and any of {list(COLUMNS)[2:]}")
    if "blind" in columns:
        columns["blind"] = np.asarray(columns["blind"], dtype=float)
    rows = to_rows(len(floats("time", columns["time"], None)), **columns)
    given = ("velocity" in columns, "acceleration" in columns, "yaw" in columns, "yaw_rate" in columns)
    return _native.Recording(rows, given)
