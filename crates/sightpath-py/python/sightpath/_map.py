"""Maps that outlive one plan."""

import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import InvalidError, warn
from ._scenario import Path, Scenario, Table
from ._states import Floats, floats

_BUILDS_KEPT = 2
_KEYS_OF_A_FILE = ("file", "metres_per_unit", "up", "topic")
_COARSEST_ROUNDING = 0.01


def _cloud(points: ArrayLike) -> Floats:
    try:
        array = floats("points", points, None, 3)
    except InvalidError as error:
        hint = "`points[:, :3]`, `points.reshape(-1, 3)` or NumPy's `structured_to_unstructured` may give that"
        raise InvalidError(f"{error}: {hint}") from None
    if isinstance(points, np.ma.MaskedArray):
        array[np.ma.getmaskarray(points)] = np.nan
    if isinstance(points, np.ndarray) and points.dtype.kind == "f" and points.itemsize < array.itemsize:
        rounding = float(np.spacing(points.dtype.type(np.abs(array).max(initial=0, where=np.isfinite(array))))) / 2
        if rounding > _COARSEST_ROUNDING:
            warn(
                f"points holds {points.dtype}, which has moved them by up to {rounding:.2f} m; "
                "keep them in float64 from their source on, or add that to vehicle.radius"
            )
    return array


class Map:
    """Obstacles to reuse across plans, in place of a scenario's `map.file`. Make one by `from_file` or `from_points`.

    It is built at first use, and again for another radius or other boxes. The scenario's `map.boxes` always count.
    """

    _table: dict[str, Any]
    _points: Floats | None
    _builds: dict[str, _native.Map]
    _lock: threading.Lock

    def __init__(self) -> None:
        """A map that adds nothing: it keeps each scenario's own once it is built."""
        self.__setstate__(({}, None))

    @staticmethod
    def from_file(path: Path | Sequence[Path], **options: Any) -> "Map":
        """A map from one file or several. The options are keys of `[map]`, such as `unknown="free"`."""
        return Map._of({**options, "file": path}, None)

    @staticmethod
    def from_points(points: ArrayLike, **options: Any) -> "Map":
        """A map from a copy of N×3 points, read as a cloud in a file is. Masked points are dropped.

        The options are those keys of `[map]` that apply to clouds, such as `solid_below=True`.
        """
        if others := options.keys() & {"file", "topic", "unknown", "mesh"}:
            raise InvalidError(f"map.{min(others)} does not apply to an array; leave it out")
        array = _cloud(points)
        if not np.isfinite(array).all(axis=1).any():
            raise InvalidError("points holds no finite point; for empty space, plan without a map")
        return Map._of(options, array)

    @staticmethod
    def _of(table: Table, points: Floats | None) -> "Map":
        made = Map()
        made._table, made._points = Scenario(map=table).to_dict().get("map", {}), points
        return made

    def _placed_in(self, scenario: Scenario) -> Scenario:
        tables = scenario.to_dict()
        own = tables.get("map", {})
        if self._points is not None or "file" in own and "file" in self._table:
            own = {key: value for key, value in own.items() if key not in _KEYS_OF_A_FILE}
        tables["map"] = own | self._table
        if "boxes" in own and "boxes" in self._table:
            tables["map"]["boxes"] = own["boxes"] + self._table["boxes"]
        if "bounds" in own and "bounds" in self._table and own["bounds"] != self._table["bounds"]:
            raise InvalidError("the scenario and the map give different map.bounds; keep one")
        return Scenario.from_dict(tables) if self._table or self._points is not None else scenario

    def _built_for(self, scenario: Scenario, deadline: _native.Deadline | None) -> _native.Map:
        key = scenario._native.map_key()
        with self._lock:
            built = self._builds.pop(key, None) or scenario._native.load_map(self._points, deadline)
            self._builds = dict([*self._builds.items(), (key, built)][-_BUILDS_KEPT:])
            return built

    def __getstate__(self) -> tuple[dict[str, Any], Floats | None]:
        return self._table, self._points

    def __setstate__(self, state: tuple[dict[str, Any], Floats | None]) -> None:
        self._table, self._points = state
        self._builds = {}
        self._lock = threading.Lock()

    def __repr__(self) -> str:
        return f"<Map {self._table}>" if self._points is None else f"<Map of {len(self._points)} points>"
