"""Time and memory to load a generated airborne scan of 1 km² and plan from corner to corner.

Needs numpy, laspy and lazrs, and 800 MB of temporary disk space.
"""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import harness
import laspy
import numpy as np

SIDE = 1000.0
ORIGIN = (500_000.0, 5_400_000.0, 0.0)
COUNTS = (2_000_000, 20_000_000)
FORMATS = ("laz", "las")
STRIP_POINTS = 100_000
PLOT = 50.0


def terrain(x: Any, y: Any) -> Any:
    return 200 + 12 * np.sin(x / 170) + 9 * np.cos(y / 130) + 0.01 * x


def write_scan(path: Path, count: int) -> None:
    """Rolling ground in plots of 50 m, each bare or with a building or trees. Points come in scan lines."""
    random = np.random.default_rng(1)
    plots = round(SIDE / PLOT)
    kinds = random.choice(["bare", "building", "trees"], (plots, plots))
    kinds[0, 0] = kinds[-1, -1] = "bare"
    heights = random.uniform(8, 30, (plots, plots))
    header = laspy.LasHeader(version="1.4", point_format=6)
    header.scales, header.offsets = np.full(3, 0.01), np.array(ORIGIN)
    line = round(count**0.5)
    with laspy.open(path, mode="w", header=header) as writer:
        for first in range(0, count, STRIP_POINTS):
            cells = np.divmod(np.arange(first, first + STRIP_POINTS), line)
            y, x = (np.minimum((cell + random.random(STRIP_POINTS)) * SIDE / line, SIDE - 0.01) for cell in cells)
            plot = ((x // PLOT).astype(int), (y // PLOT).astype(int))
            z = terrain(x, y) + random.normal(0, 0.03, STRIP_POINTS)
            roof = (kinds[plot] == "building") & (abs(x % PLOT - 25) < 15) & (abs(y % PLOT - 25) < 10)
            z = np.where(roof, terrain((plot[0] + 0.5) * PLOT, (plot[1] + 0.5) * PLOT) + heights[plot], z)
            crown = np.clip(1 - ((x % 12.5 - 6.25) ** 2 + (y % 12.5 - 6.25) ** 2) / 20, 0, 1) ** 0.5
            z += (kinds[plot] == "trees") * crown * 0.7 * heights[plot] * random.random(STRIP_POINTS) ** 0.3
            points = laspy.ScaleAwarePointRecord.zeros(STRIP_POINTS, header=header)
            points.x, points.y, points.z = x + ORIGIN[0], y + ORIGIN[1], z
            writer.write_points(points)


def corner(along: float) -> list[float]:
    return [ORIGIN[0] + along, ORIGIN[1] + along, float(terrain(along, along)) + 5]


def measure(path: Path, count: int) -> harness.Run:
    write_scan(path, count)
    route = {"route.start": corner(10), "route.goal": corner(SIDE - 10), "planner.timeout": 120}
    return harness.run("plan", "--map", path, settings=route)


def alpine() -> None:
    heights = {"map.min_height": 30, "map.max_height": 120}
    ends = ["--start", "lat=46.808,lon=9.8,height=60", "--goal", "lat=46.822,lon=9.849,height=60"]
    path = harness.shared_scenario("any").parent.parent / "data/field/geotiff/davosdorf.tif"
    run = harness.run("plan", "--map", path, *ends, settings=heights)
    row = [f"{figure:.0f}" for figure in (run.summary["length"], run.ms("load"), run.ms("plan"), run.peak_mb)]
    harness.table("Over alpine terrain", ["Metres", "Load, ms", "Plan, ms", "Peak, MB"], [row])


def main() -> None:
    harness.build()
    alpine()
    rows = []
    for name in FORMATS:
        with tempfile.TemporaryDirectory() as folder:
            small, large = (measure(Path(folder, f"scan.{name}"), count) for count in COUNTS)
        for count, run in zip(COUNTS, (small, large), strict=True):
            seconds = (f"{ms / 1e3:.2f}" for ms in (run.ms("load"), run.ms("plan"), run.wall_ms))
            growth = f"{run.wall_ms / small.wall_ms:.1f} / {run.peak_mb / small.peak_mb:.1f}"
            rows.append([name, f"{count:,}", *seconds, f"{run.peak_mb:.0f}", growth])
    harness.table(
        "A scan of 1 km², corner to corner (targets: 15 s, 2 GB, growth at most tenfold)",
        ["Format", "Points", "Load, s", "Plan, s", "Whole run, s", "Peak, MB", "Growth in time / memory"],
        rows,
    )


if __name__ == "__main__":
    main()
