"""An exception for each status, and warnings."""

import inspect
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

from ._report import Report


class SightpathWarning(UserWarning):
    """A doubt about a map or a result."""


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SightpathWarning, stacklevel=level)


@dataclass(frozen=True)
class Blockage:
    """What blocks `point`: `by` (obstacle, unknown, fill or mesh), whose nearest point `at` is `distance` away.

    `nearest_free` is the nearest place where the vehicle fits, if one was found.
    """

    point: list[float]
    by: str
    at: list[float]
    distance: float
    nearest_free: list[float] | None


class SightpathError(Exception):
    """Any failure. The message names the cause and a remedy, and `status` is the command line's."""

    status: ClassVar[str] = "error"
    blockage: Blockage | None = None
    _draw: Callable[[str, str], str] | None = None

    def report(self) -> Report:
        """Draws a failed plan: the map, the ends and what blocks them."""
        if self._draw is None:
            raise InvalidError(f"only a plan that failed on a loaded map can be drawn, and this is: {self}")
        return Report(self._draw(self.status, str(self)))


class NoPathError(SightpathError):
    """The route cannot be flown with this map, vehicle and sensor."""

    status = "no_path"


class TimedOutError(SightpathError):
    """`planner.timeout` passed. A path may still exist."""

    status = "timeout"


class CancelledError(SightpathError):
    """An online planner was used after Ctrl-C had interrupted one of its steps."""

    status = "cancelled"


class StartBlockedError(SightpathError):
    """The start is too close to something solid: see `blockage`."""

    status = "start_blocked"


class GoalBlockedError(SightpathError):
    """The goal, or a via point, is too close to something solid: see `blockage`."""

    status = "goal_blocked"


class InvalidError(SightpathError, ValueError):
    """An input is malformed or contradicts another, or a file cannot be read or written."""

    status = "invalid"


class OutOfBoundsError(SightpathError, ValueError):
    """A point of the route lies outside the bounds."""

    status = "out_of_bounds"


class TooLargeError(SightpathError):
    """The problem exceeds a limit of size."""

    status = "too_large"


_BY_STATUS = {kind.status: kind for kind in SightpathError.__subclasses__()}


def from_status(status: str, message: str, blockage: tuple[Any, ...] | None) -> SightpathError:
    """Called by the native module."""
    error = _BY_STATUS.get(status, SightpathError)(message)
    error.blockage = Blockage(*blockage) if blockage else None
    return error
