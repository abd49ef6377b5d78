"""How time and memory grow with the route's length and with the map's area, in a generated forest."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import harness
import numpy as np

TREES_PER_SQUARE_METRE = 0.02
WIDTH = 60.0
GOALS = ((58, 26), (598, 40))


def write_forest(path: Path, length: float, width: float) -> int:
    """Trunks 1 m thick and 8 m high, as a binary PCD. A larger forest extends a smaller one."""
    centres = np.random.default_rng(1).uniform(0, 1000, (int(TREES_PER_SQUARE_METRE * 1e6), 2))
    is_clear_of_goals = np.all([np.linalg.norm(centres - goal, axis=1) > 2 for goal in GOALS], axis=0)
    centres = centres[(centres[:, 0] < length) & (centres[:, 1] < width) & is_clear_of_goals]
    angles, heights = np.meshgrid(np.linspace(0, 2 * np.pi, 16, endpoint=False), np.arange(0, 8, 0.2))
    trunk = np.stack([0.5 * np.cos(angles), 0.5 * np.sin(angles), heights], axis=-1).reshape(-1, 3)
    points = (np.pad(centres, ((0, 0), (0, 1)))[:, None] + trunk).reshape(-1, 3).astype("<f4")
    header = f"FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH {len(points)}\nHEIGHT 1\nPOINTS {len(points)}\nDATA binary\n"
    path.write_bytes(header.encode() + points.tobytes())
    return len(points)


def rows(folder: Path) -> Iterator[list[object]]:
    for width, (x, y) in ((WIDTH, GOALS[0]), (WIDTH, GOALS[1]), (10 * WIDTH, GOALS[0])):
        points, scenario = write_forest(folder / "forest.pcd", 600, width), folder / "forest.toml"
        scenario.write_text(
            f'map = {{ file = "forest.pcd", bounds = {{ min = [-3, 0, 1], max = [603, {width}, 6] }} }}\n'
            f"vehicle.radius = 0.5\nroute = {{ start = [-2, 20, 2], goal = [{x}, {y}, 4] }}\n"
        )
        run = harness.typical(scenario, repeats=5)
        figures = [f"{run.ms('load'):.0f}", f"{run.ms('plan'):.1f}", f"{run.peak_mb:.0f}"]
        yield [f"600 × {width:.0f} m, {points:,} points", f"{run.summary['length']:.0f} m", *figures]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        harness.table("Growth", ["Map", "Flight", "Load, ms", "Plan, ms", "Peak MB"], rows(Path(folder)))


if __name__ == "__main__":
    harness.build()
    main()
