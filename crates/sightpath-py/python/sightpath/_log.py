"""A flight's file, with how to read it."""

import os
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from . import _native
from ._errors import InvalidError
from ._scenario import Path
from ._states import floats


@dataclass(frozen=True)
class Log:
    """A measured flight for `check`, where its path alone does not say enough. The fields are the command line's flags.

    Log("flight.bag", topic="/odom", origin=(-4, 0, 0))
    """

    path: Path
    topic: str | None = None
    frame: Literal["enu", "ned"] | None = None
    commanded: Path | None = None
    origin: ArrayLike | None = None
    rotation_deg: float = 0.0
    altitude_offset: float = 0.0

    def __post_init__(self) -> None:
        if self.frame not in (None, "enu", "ned"):
            raise InvalidError(f"frame is {self.frame!r}; give 'enu' or 'ned'")
        # A report reads the files again, perhaps from another directory.
        object.__setattr__(self, "path", os.path.abspath(self.path))
        object.__setattr__(self, "commanded", self.commanded and os.path.abspath(self.commanded))

    def _read(self, scenario: _native.Scenario) -> _native.Recording:
        is_ned = None if self.frame is None else self.frame == "ned"
        origin = None if self.origin is None else floats("origin", self.origin, 3).tolist()
        reading = (self.topic, is_ned, True, self.commanded, origin, self.rotation_deg, self.altitude_offset)
        return _native.Recording.from_file(self.path, scenario, reading)
