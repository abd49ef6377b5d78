"""Builds one map from points, and plans several routes on it."""

import numpy as np
import sightpath

wall = np.array([(0, y / 10, z / 10) for y in range(-50, 51) for z in range(41)])
site = sightpath.Map.from_points(wall, bounds={"min": (-15, -15, 1), "max": (15, 15, 10)})

for y in (0, 3, 6):
    trajectory = sightpath.plan(map=site, start=(-6, 0, 2), goal=(6, y, 2))
    print(f"to y = {y}: {trajectory.duration:.2f} s")
