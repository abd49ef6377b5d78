"""A scenario with its map: what every call begins with, and every result keeps for its report."""

import os
from collections.abc import Callable, Mapping
from typing import TypeAlias, TypeVar

from numpy.typing import ArrayLike

from . import _native
from ._errors import InvalidError, SightpathError, warn
from ._map import Map
from ._scenario import Path, Scenario, Table
from ._states import floats

ScenarioLike: TypeAlias = Scenario | Path | Mapping[str, Table] | None
Point: TypeAlias = ArrayLike | Mapping[str, float]
"""Metres in the map, or `lat` and `lon` with `alt` or `height`."""
Result = TypeVar("Result")


def has_extension(path: Path, *extensions: str) -> bool:
    return os.fspath(path).lower().endswith(extensions)


class Problem:
    def __init__(
        self,
        scenario: ScenarioLike,
        map: Map | None,
        tables: Mapping[str, Table],
        start: Point | None = None,
        goal: Point | None = None,
    ) -> None:
        if scenario is None or isinstance(scenario, Mapping):
            scenario = Scenario.from_dict(scenario or {})
        elif not isinstance(scenario, Scenario):
            scenario = Scenario.from_file(scenario)
        if not isinstance(map, Map | None):
            raise InvalidError(f"map is a {type(map).__name__}; give Map.from_file(...) or Map.from_points(...)")
        given = [(name, end) for name, end in [("start", start), ("goal", goal)] if end is not None]
        ends = {name: end if isinstance(end, Mapping) else floats(name, end, 3) for name, end in given}
        if ends:
            tables = {**tables, "route": {**tables.get("route", {}), **ends}}
        self.map = map or Map()
        self.scenario = self.map._placed_in(scenario.replace(**tables))

    def on(self, map: Map) -> "Problem":
        """Takes a map whose keys are in the scenario already."""
        self.map = map
        return self

    def load(self, deadline: _native.Deadline | None = None) -> tuple[_native.Scenario, _native.Map]:
        """Passes on the map's warnings, whether or not it was built already."""
        built = self.map._built_for(self.scenario, deadline)
        for message in built.warnings:
            warn(message)
        return self.scenario._native, built

    def reload(self) -> tuple[_native.Scenario, _native.Map]:
        return self.scenario._native, self.map._built_for(self.scenario, None)

    def solve(self, solver: Callable[[_native.Scenario, _native.Map, _native.Deadline], Result]) -> Result:
        deadline = self.scenario._native.begin()
        scenario, map = self.load(deadline)
        for message in scenario.route_warnings(map):
            warn(message)
        try:
            return solver(scenario, map, deadline)
        except SightpathError as error:
            error._draw = self.draw_failure
            raise

    def output(self, path: Path, ned: bool) -> _native.Output:
        if ned and not has_extension(path, ".csv"):
            raise InvalidError(f"{path}: ned applies only to .csv files; name one, or drop it")
        # Only these hold the map or its fences, which after pickling would have to be built again.
        built = self.reload()[1] if has_extension(path, ".mcap", ".kml", ".geojson", ".plan") else None
        output = _native.Output(path, self.scenario._native, built, ned)
        for message in output.warnings():
            warn(message)
        return output

    def draw_failure(self, status: str, message: str) -> str:
        return _native.Plan.report_failure(*self.reload(), status, message)
