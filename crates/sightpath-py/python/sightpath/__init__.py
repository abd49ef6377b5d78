"""Plans verified multirotor trajectories that stay inside the obstacle sensor's field of view.

import sightpath

trajectory = sightpath.plan(start=(0, 0, 2), goal=(10, 0, 5), vehicle={"max_speed": 2})
print(trajectory.duration, trajectory.at(1.5).position)
"""

from . import _native
from ._audit import Audit, Violation, check
from ._errors import (
    Blockage,
    CancelledError,
    GoalBlockedError,
    InvalidError,
    NoPathError,
    OutOfBoundsError,
    SightpathError,
    SightpathWarning,
    StartBlockedError,
    TimedOutError,
    TooLargeError,
)
from ._flight import Flight, Statistics, fly
from ._log import Log
from ._map import Map
from ._obstacles import BlockedPoint, MovingObstacle
from ._online import OnlinePlanner, Step
from ._report import Report
from ._scenario import Scenario
from ._states import State, States
from ._stop_cause import StopCause
from ._trajectory import Trajectory, plan

__version__ = _native.VERSION
__all__ = [
    "Audit",
    "BlockedPoint",
    "Blockage",
    "CancelledError",
    "Flight",
    "GoalBlockedError",
    "InvalidError",
    "Log",
    "Map",
    "NoPathError",
    "MovingObstacle",
    "OnlinePlanner",
    "OutOfBoundsError",
    "Report",
    "Scenario",
    "SightpathError",
    "SightpathWarning",
    "StartBlockedError",
    "State",
    "States",
    "Statistics",
    "Step",
    "StopCause",
    "TimedOutError",
    "TooLargeError",
    "Trajectory",
    "Violation",
    "check",
    "fly",
    "plan",
]
