"""Why a vehicle in flight stops short of its goal."""

from enum import StrEnum


class StopCause(StrEnum):
    """Why the course ends short of the goal. Each equals its name in the command line's JSON; more may be added."""

    NO_GOAL = "no_goal"
    """No goal has been given."""
    GOAL_DROPPED = "goal_dropped"
    """The caller dropped the goal."""
    SEARCHING = "searching"
    """A way is being searched for, and was not ready in time."""
    NO_SCANS = "no_scans"
    """Scans have stopped coming."""
    STRAYED = "strayed"
    """The vehicle is too far from its set-point."""
    OBSTACLE_AHEAD = "obstacle_ahead"
    """An obstacle appeared too near to plan around it."""
    TOO_NEAR = "too_near"
    """The vehicle is within its radius of something solid."""
    LEG_BLOCKED = "leg_blocked"
    """Something solid is on the take-off or landing leg that the vehicle is on."""
    GOAL_BLOCKED = "goal_blocked"
    """The goal, a via point or the landing leg is too near something solid."""
    OUT_OF_BOUNDS = "out_of_bounds"
    """The vehicle, the goal or a via point is outside the bounds."""
    NO_WAY = "no_way"
    """No way to the goal has room for the vehicle."""
    OUT_OF_VIEW = "out_of_view"
    """The sensor cannot look the way that leads to the goal, as it is mounted or as the wind leans it."""
    WIND = "wind"
    """The vehicle cannot hover in this wind within its limits on thrust and tilt."""
    SEARCH_LIMIT = "search_limit"
    """The search passed its limit of time or memory. A way may still exist."""
    PLANNER_FAILED = "planner_failed"
    """The planner's thread has failed."""
    UNSEEN = "unseen"
    """The way on leads through space that the sensor has not shown to be free."""


def to_stop_cause(name: str | None) -> StopCause | None:
    return None if name is None else StopCause(name)
