"""Leaves out every second ring of real scans, and counts the left-out returns that fall in vouched space.

It needs the Python package, pypcd4 and mcap-ros1-support. Its argument is the folder of the three scans.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import sightpath
from mcap_ros1.reader import read_ros1_messages
from numpy.typing import NDArray
from pypcd4.pypcd4 import PointCloud

Floats = NDArray[np.float64]
RADIUS, NEAREST, STRIDE = 0.5, 0.5, 0.02


def scans(folder: Path) -> Iterator[tuple[str, Floats, NDArray[np.int64]]]:
    """Each scan's points, with their rings counted upwards."""
    for name in ("vlp16", "vlp32"):
        points = PointCloud.from_path(folder / f"{name}.pcd").numpy(("x", "y", "z")).astype(float)
        points = points[np.linalg.norm(points, axis=1) > NEAREST]
        angles = elevations(points)
        steps = np.sort(angles)
        yield name, points, np.searchsorted(steps[1:][np.diff(steps) > 0.15], angles, side="right")
    cloud = next(m.ros_msg for m in read_ros1_messages(folder / "ouster_os1_64.mcap") if hasattr(m.ros_msg, "row_step"))
    rows = np.frombuffer(bytes(cloud.data), np.uint8).reshape(-1, cloud.point_step)
    points = rows[:, :12].copy().view(np.float32).astype(float)
    rings = cloud.height - 1 - np.arange(len(points)) // cloud.width
    kept = np.linalg.norm(points, axis=1) > NEAREST
    yield "os1-64", points[kept], rings[kept]


def elevations(points: Floats) -> Floats:
    return np.asarray(np.degrees(np.arctan2(points[:, 2], np.hypot(points[:, 0], points[:, 1]))))


def depths(given: Floats, left_out: Floats, no_return: str) -> tuple[list[float], int]:
    """How far vouched space goes on behind each left-out return that is in it, and how many are within its reach."""
    low, high = (float(np.quantile(elevations(given), share)) for share in (0.002, 0.998))
    sensor = {"vertical_fov_deg": [low, high], "no_return": no_return}
    here = [0.0, 0.0, 0.0]
    online = sightpath.OnlinePlanner(
        start=here, goal=here, sensor=sensor, vehicle={"radius": RADIUS}, route={"start_room": RADIUS}
    )
    online.step(0.0, here, here, 0.0, scan=given, attitude=[0, 0, 0, 1])
    found = []
    for point in left_out:
        depth, way = 0.0, point / np.linalg.norm(point)
        while np.linalg.norm(point) > 1.1 * RADIUS and online.has_seen(point + depth * way):
            depth += STRIDE
        found += [depth] if depth else []
    reach = max(
        d
        for d in np.arange(1, 40, 0.1)
        if any(online.has_seen([d * np.cos(a), d * np.sin(a), 0]) for a in np.arange(0, 6.28, 0.1))
    )
    return found, int((np.linalg.norm(left_out, axis=1) <= reach).sum())


def main() -> None:
    print("| Scan | Rings | `no_return` | Left out | Within reach | In vouched space | Depth: median, m | Largest, m |")
    print("|---" * 8 + "|")
    for name, points, rings in scans(Path(sys.argv[1])):
        given, left_out = points[rings % 2 == 0], points[rings % 2 == 1]
        for no_return in ("free", "unseen"):
            found, near = depths(given, left_out, no_return)
            median, largest = (np.median(found), max(found)) if found else (0.0, 0.0)
            counts = f"{len(np.unique(rings))} | {no_return} | {len(left_out)} | {near} | {len(found)}"
            print(f"| {name} | {counts} | {median:.2f} | {largest:.2f} |")


if __name__ == "__main__":
    main()
