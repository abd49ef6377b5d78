"""Plans one scenario for several vehicles in a process pool. The largest does not fit."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import sightpath

if __name__ == "__main__":
    wall = sightpath.Scenario.from_file(Path(__file__).parent / "scenes/wall.toml")
    with ProcessPoolExecutor(max_workers=2) as pool:
        jobs = {
            radius: pool.submit(sightpath.plan, wall, vehicle={"radius": radius}, planner={"safe_distance": 2 * radius})
            for radius in (0.5, 1, 4)
        }
        for radius, job in jobs.items():
            try:
                print(f"radius {radius} m: {job.result().duration:.2f} s")
            except sightpath.SightpathError as error:
                print(f"radius {radius} m: {error.status}")
