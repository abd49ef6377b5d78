"""Replanning in flight."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import InvalidError
from ._map import Map
from ._obstacles import BlockedPoint, MovingObstacle, to_blocked_points
from ._problem import Point, Problem, ScenarioLike
from ._scenario import Table
from ._states import State, States, evaluate, floats, to_rows, to_state
from ._stop_cause import StopCause, to_stop_cause


@dataclass(frozen=True, kw_only=True)
class Step:
    """What to command now. `status` is flying, arrived, braking, holding or emergency.

    Where the course ends short of the goal, `stop_reason` says why in words, and `stop_cause` for programs.
    """

    setpoint: State
    status: str
    replanned: bool
    stop_reason: str | None
    scan_ms: float
    replan_ms: float
    stop_cause: StopCause | None = None
    is_short_of_sight: bool = False


class OnlinePlanner:
    """Flies one route, a step at a time, around the obstacles that scans reveal. It takes what `plan` takes.

    The vehicle brakes after `scan_timeout` seconds without a scan; `None` flies on. The flight begins at the first
    step.
    """

    def __init__(
        self,
        scenario: ScenarioLike = None,
        *,
        map: Map | None = None,
        start: Point | None = None,
        goal: Point | None = None,
        scan_timeout: float | None = 1.0,
        max_tracking_error: float | None = None,
        min_range: float | None = None,
        map_tolerance: float | None = None,
        min_lead: float = 0.05,
        **tables: Table,
    ) -> None:
        settings = (scan_timeout, max_tracking_error, min_range, map_tolerance, min_lead)
        problem = Problem(scenario, map, tables, start, goal)
        self._online = problem.solve(lambda scenario, map, deadline: _native.Online(scenario, map, deadline, settings))
        self._lock = threading.Lock()

    def step(
        self,
        time: float,
        position: ArrayLike,
        velocity: ArrayLike,
        yaw: float,
        *,
        scan: ArrayLike | None = None,
        origin: ArrayLike | None = None,
        attitude: ArrayLike | None = None,
        sensor: int = 0,
    ) -> Step:
        """Takes the time in seconds, the vehicle's estimated state and any new scan. Bad input changes nothing.

        `scan` is N×3 points in the map's frame, seen from `origin`, or else from `position`. `attitude` turns the
        sensor's front, left and up axes into the map's, as a quaternion x, y, z, w. Without it, it is worked out from
        the state. `sensor` is 0 for the main sensor, and from 1 on for those of `sensor.also`. For several scans, step
        once with each, at the same time.
        """
        row = to_rows(None, time=time, position=position, velocity=velocity, yaw=yaw).tolist()
        points = None if scan is None else floats("scan", scan if np.size(scan) else np.empty((0, 3)), None, 3)
        seen_from = floats("origin", position if origin is None else origin, 3).tolist()
        if not isinstance(sensor, int | np.integer) or not 0 <= sensor < 256:
            raise InvalidError(f"sensor is {sensor!r}; give the number of the scan's sensor, counted from 0")
        turn = None if attitude is None else floats("attitude", attitude, 4).tolist()
        with self._lock:
            result = self._online.step(row, seen_from, turn, int(sensor), points)
        setpoint, status, (replanned, is_short_of_sight), reason, cause, (scan_ms, replan_ms) = result
        return Step(
            setpoint=to_state(np.array(setpoint)),
            status=status,
            replanned=replanned,
            stop_reason=reason,
            scan_ms=scan_ms,
            replan_ms=replan_ms,
            stop_cause=to_stop_cause(cause),
            is_short_of_sight=is_short_of_sight,
        )

    def report_moving(self, time: float, obstacles: Iterable[MovingObstacle]) -> None:
        """Takes what your own tracker has found, as of `time`, in place of its last report. It counts for 2 s."""
        names = ("min", "max", "velocity")
        rows = [[floats(name, getattr(one, name), 3).tolist() for name in names] for one in obstacles]
        with self._lock:
            self._online.report_moving(time, rows)

    @property
    def moving_obstacles(self) -> list[MovingObstacle]:
        """All that is taken to move, as of the last step."""
        with self._lock:
            return [MovingObstacle(*row) for row in self._online.moving_obstacles()]

    @property
    def blocked_vias(self) -> tuple[BlockedPoint, ...]:
        """The via points that have proved to be blocked."""
        with self._lock:
            return to_blocked_points(self._online.blocked_vias())

    def has_seen(self, point: ArrayLike) -> bool:
        """Whether the start's room, or one of the last 256 scans, vouches for a point."""
        with self._lock:
            return bool(self._online.has_seen(floats("point", point, 3).tolist()))

    def set_goal(self, goal: ArrayLike, yaw: float | None = None) -> None:
        """Heads for a new goal from the next step on, and drops the via points that are left."""
        with self._lock:
            self._online.set_goal(floats("goal", goal, 3).tolist(), yaw)

    @overload
    def at(self, time: float) -> State: ...
    @overload
    def at(self, time: Sequence[float] | NDArray[Any]) -> States: ...
    def at(self, time: ArrayLike) -> State | States:
        """The present course at a time of the steps' clock, or at many, for a controller that looks ahead."""
        with self._lock:
            return evaluate(self._online.at, time)
