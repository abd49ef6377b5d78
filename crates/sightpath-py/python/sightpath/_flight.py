"""Simulated flights."""

from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._errors import InvalidError
from ._map import Map
from ._obstacles import BlockedPoint, to_blocked_points
from ._problem import Point, Problem, ScenarioLike, has_extension
from ._report import Report
from ._scenario import Path, Table
from ._states import States, to_states
from ._stop_cause import StopCause, to_stop_cause


@dataclass(frozen=True)
class Statistics:
    """The mean, root mean square, 99th percentile and largest of some values."""

    mean: float
    rms: float
    p99: float
    max: float


@dataclass(eq=False)
class Flight:
    """What happened in `fly`. `status` is arrived, stopped or collided; `min_clearance` is `None` past three radii.

    `stop_cause` is why the planner was stopping the vehicle at the end, if it was.
    """

    status: str
    message: str
    duration: float
    min_clearance: float | None
    replans: int
    tracking_error: Statistics
    replan_ms: Statistics
    _problem: Problem = field(repr=False)
    _flight: _native.Flight | None = field(repr=False)
    stop_cause: StopCause | None = None
    blocked_vias: tuple[BlockedPoint, ...] = ()

    def flown(self, rate: float = 10.0) -> States:
        """The true states, at `rate` in Hz."""
        return to_states(self._record().flown(rate))

    def commanded(self, rate: float = 10.0) -> States:
        """The set-points, at `rate` in Hz."""
        return to_states(self._record().commanded(rate))

    def save(self, path: Path, rate: float = 10.0, *, ned: bool = False) -> None:
        """Writes the true states, as `Trajectory.save` writes a plan."""
        if has_extension(path, ".html", ".htm") and not ned:
            self.report().save(path)
        else:
            self._record().save(self._problem.output(path, ned), rate)

    def report(self) -> Report:
        """Draws the planned flight against the flown one."""
        return Report(self._record().report(*self._problem.reload()))

    def _record(self) -> _native.Flight:
        # A pickle holds only the figures: the same seed gives the same flight again.
        if self._flight is None:
            again = _native.Flight(*self._problem.reload(), self._problem.scenario._native.begin())
            if again.summary()[2] != self.duration or Statistics(*again.statistics()[0]) != self.tracking_error:
                raise InvalidError("the map, machine or version differs from that of this flight; fly it again")
            self._flight = again
        return self._flight

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_flight": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # A pickle without this field is of a flight on which unseen space was free.
        if "blocked_vias" not in state:
            self._problem.scenario = self._problem.scenario.replace(planner={"unseen": "free"})


def fly(
    scenario: ScenarioLike = None,
    *,
    map: Map | None = None,
    start: Point | None = None,
    goal: Point | None = None,
    seed: int | None = None,
    **tables: Table,
) -> Flight:
    """Flies the online planner in simulation. It takes what `plan` takes, and raises only if the first plan fails."""
    if seed is not None:
        tables["simulation"] = {**tables.get("simulation", {}), "seed": seed}
    problem = Problem(scenario, map, tables, start, goal)
    flight = problem.solve(_native.Flight)
    tracking, replanning = (Statistics(*values) for values in flight.statistics())
    cause, blocked = to_stop_cause(flight.stop_cause()), to_blocked_points(flight.blocked_vias())
    return Flight(*flight.summary(), tracking, replanning, problem, flight, cause, blocked)
