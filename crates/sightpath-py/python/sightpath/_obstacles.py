"""What moves, and what it has blocked."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike


@dataclass(frozen=True)
class MovingObstacle:
    """A box from the corner `min` to the corner `max`, which moves at `velocity` in m/s."""

    min: ArrayLike
    max: ArrayLike
    velocity: ArrayLike


@dataclass(frozen=True)
class BlockedPoint:
    """A via point that proved to be blocked. `stand_in` is passed in its place, or is `None` if it is skipped."""

    wanted: tuple[float, ...]
    stand_in: tuple[float, ...] | None


def to_blocked_points(rows: Iterable[tuple[Sequence[float], Sequence[float] | None]]) -> tuple[BlockedPoint, ...]:
    return tuple(BlockedPoint(tuple(wanted), None if other is None else tuple(other)) for wanted, other in rows)
