"""Plans a scenario file, and samples the trajectory."""

from pathlib import Path

import sightpath

trajectory = sightpath.plan(Path(__file__).parent / "scenes/wall.toml")
print(f"{trajectory.duration:.2f} s, {trajectory.length:.2f} m")
print(f"highest point: {trajectory.sample(rate=10).position[:, 2].max():.2f} m")
print(f"height after 2 s: {trajectory.at(2.0).position[2]:.2f} m")
trajectory.save("flight.csv")
