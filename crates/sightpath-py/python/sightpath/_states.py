"""The vehicle's state at one time, and at many."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidError

Floats: TypeAlias = NDArray[np.float64]

# Where each quantity lies in the native module's rows.
COLUMNS: dict[str, int | slice] = {
    "time": 0,
    "position": slice(1, 4),
    "velocity": slice(5, 8),
    "acceleration": slice(9, 12),
    "yaw": 4,
    "yaw_rate": 8,
    "yaw_acceleration": 12,
    "blind": 13,
}
WIDTH = 14


@dataclass(frozen=True, eq=False, kw_only=True)
class State:
    """The vehicle at one time, in metres, radians and seconds. `blind` marks a take-off or landing leg."""

    time: float
    position: Floats
    velocity: Floats
    acceleration: Floats
    yaw: float
    yaw_rate: float
    yaw_acceleration: float
    blind: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class States:
    """The fields of `State` at N times: N×3 arrays for the vectors, and N values for the rest."""

    time: Floats
    position: Floats
    velocity: Floats
    acceleration: Floats
    yaw: Floats
    yaw_rate: Floats
    yaw_acceleration: Floats
    blind: NDArray[np.bool_]

    def __len__(self) -> int:
        return len(self.time)


def floats(name: str, value: ArrayLike, *shape: int | None) -> Floats:
    """A contiguous copy, which nobody else can change. `None` in the shape stands for any length."""
    wanted = "×".join(str(length or "N") for length in shape) or "one"
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InvalidError(f"{name} has rows of unequal length; give {wanted} numbers") from error
    if array.dtype.kind not in "fiu":
        raise InvalidError(f"{name} holds {array.dtype}; give {wanted} real number(s)")
    if array.ndim != len(shape) or any(want not in (None, got) for want, got in zip(shape, array.shape, strict=True)):
        raise InvalidError(f"{name} has the shape {array.shape}; give {wanted} number(s)")
    return np.array(array, dtype=np.float64, order="C")


def to_rows(count: int | None, **columns: Any) -> Floats:
    """`count` rows, or a single one, from the columns that are not `None`."""
    lead = () if count is None else (count,)
    rows = np.zeros((*lead, WIDTH))
    for name, value in columns.items():
        if value is not None:
            target = rows[..., COLUMNS[name]]
            target[...] = floats(name, value, *target.shape)
    return rows


def to_states(rows: Floats) -> States:
    columns: dict[str, Any] = {name: rows[:, place] for name, place in COLUMNS.items()}
    return States(**{**columns, "blind": columns["blind"] != 0})


def to_state(row: Floats) -> State:
    columns: dict[str, Any] = {
        name: float(row[place]) if isinstance(place, int) else row[place] for name, place in COLUMNS.items()
    }
    return State(**{**columns, "blind": columns["blind"] != 0})


def evaluate(curve: Callable[[Floats], Floats], time: ArrayLike) -> State | States:
    is_single = np.ndim(time) == 0
    times = floats("time", np.atleast_1d(time), None)
    if np.isnan(times).any():
        raise InvalidError("a time is NaN; give seconds")
    rows = curve(times)
    return to_state(rows[0]) if is_single else to_states(rows)
