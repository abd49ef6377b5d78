"""Planning."""

from collections.abc import Sequence
from typing import Any, overload

from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import warn
from ._map import Map
from ._problem import Point, Problem, ScenarioLike, has_extension
from ._report import Report
from ._scenario import Path, Scenario, Table
from ._states import State, States, evaluate, to_states


class Trajectory:
    """A verified flight from `plan`. Time starts at zero."""

    def __init__(self, problem: Problem, native: _native.Plan) -> None:
        self._problem, self._plan = problem, native
        self._duration, self._length, self._optimized = native.summary()

    @property
    def duration(self) -> float:
        """In seconds."""
        return self._duration

    @property
    def length(self) -> float:
        """In metres."""
        return self._length

    @property
    def optimized(self) -> bool:
        """False if some of it is the stop-and-go fallback, which is as safe but slow."""
        return self._optimized

    @overload
    def at(self, time: float) -> State: ...
    @overload
    def at(self, time: Sequence[float] | NDArray[Any]) -> States: ...
    def at(self, time: ArrayLike) -> State | States:
        """The state at a time in seconds, or the states at many. Times are clamped to the flight."""
        return evaluate(self._plan.at, time)

    def sample(self, rate: float = 10.0) -> States:
        """The states at `rate` in Hz, the last of them at the very end."""
        return to_states(self._plan.sample(rate))

    def save(self, path: Path, rate: float = 10.0, *, ned: bool = False) -> None:
        """Writes the format that the extension names, as `sightpath plan -o` does, and `ned` is `--ned`."""
        if has_extension(path, ".html", ".htm") and not ned:
            self.report().save(path)
        else:
            self._plan.save(self._problem.output(path, ned), rate)

    def report(self, *, compare: bool = False) -> Report:
        """Draws the flight on its map. `compare` adds the flight planned without the view constraint."""
        problem = self._problem
        blind = Problem(problem.scenario, None, {"sensor": {"visibility": "off"}}).on(problem.map) if compare else None
        return Report(self._plan.report(*problem.reload(), blind.solve(_native.Plan) if blind else None))

    def __getstate__(self) -> tuple[Scenario, Map, bytes]:
        # Later releases must read this, so it names no private class.
        return self._problem.scenario, self._problem.map, self._plan.to_bytes()

    def __setstate__(self, state: tuple[Scenario, Map, bytes]) -> None:
        scenario, map, plan = state
        Trajectory.__init__(self, Problem(scenario, None, {}).on(map), _native.Plan.from_bytes(plan))

    def __repr__(self) -> str:
        return f"<Trajectory of {self.duration:.2f} s and {self.length:.2f} m>"


def plan(
    scenario: ScenarioLike = None,
    *,
    map: Map | None = None,
    start: Point | None = None,
    goal: Point | None = None,
    **tables: Table,
) -> Trajectory:
    """Plans a verified flight, or raises a `SightpathError` that says why there is none.

    `scenario` is a file's path, a `Scenario` or nested dictionaries. Further keywords change its keys, table by
    table: `vehicle={"radius": 0.5}`.
    """
    problem = Problem(scenario, map, tables, start, goal)
    trajectory = Trajectory(problem, problem.solve(_native.Plan))
    if not trajectory.optimized:
        warn("no smooth flight passed the verifier, so this one stops at its corners: it is safe but slow")
    return trajectory
