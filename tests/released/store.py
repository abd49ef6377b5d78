"""Writes the files that a release leaves behind. `.ci/released` runs it with that release's binary and package."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import interface
import sightpath

HOP = """version = 1
map.bounds = { min = [-9, -9, 1], max = [9, 9, 8] }
route = { start = [-4, 0, 2], goal = [4, 0, 2] }
"""
LEGS = """version = 1
route = { start = [0, 0, 0], goal = [4, 0, 0], takeoff_height = 2, landing_height = 2 }
"""
WALL = [(0, y / 2, z / 2) for y in range(-2, 3) for z in range(7)]
SHEET = "v 0 0 0\nv 4 0 0\nv 0 4 0\nf 1 2 3\n"
# Fifteen inner nodes lead down to one free voxel and one occupied.
PAIR = b"# Octomap OcTree binary file\nid OcTree\nsize 18\nres 0.5\ndata\n" + b"\3\0" * 15 + b"\x09\0"


def store_files(binary: Path, folder: Path) -> None:
    (folder / "hop.toml").write_text(HOP)
    (folder / "legs.toml").write_text(LEGS)
    (folder / "wall.xyz").write_text("".join(f"{x} {y} {z}\n" for x, y, z in WALL))
    (folder / "sheet.obj").write_text(SHEET)
    (folder / "pair.bt").write_bytes(PAIR)
    for command in [
        "init scenario.toml",
        "plan scenario.toml --rate 5 -o flight.csv -o flight.json -o flight.tum",
        "plan legs.toml --rate 5 -o legs.csv -o legs.json",
        "plan legs.toml --rate 5 --ned -o legs-ned.csv",
    ]:
        subprocess.run([binary, *command.split()], cwd=folder, check=True)
    offered = {
        "flags": sorted(interface.flags(binary)),
        "python": sorted(set(interface.names(sightpath))),
        "runs": {run: interface.answer(binary, run, folder) for run in interface.RUNS},
    }
    (folder / "interface.json").write_text(json.dumps(offered, indent=0) + "\n")


def store_pickles(folder: Path) -> None:
    scenario, site = sightpath.Scenario.from_text(HOP), sightpath.Map.from_points(WALL)
    trajectory = sightpath.plan(scenario, map=site)
    online = sightpath.OnlinePlanner(scenario)
    state = online.at(0.0)
    values: dict[str, object] = {
        "scenario": scenario,
        "map": site,
        "trajectory": trajectory,
        "states": trajectory.sample(1),
        "audit": sightpath.check(scenario, trajectory.sample(5), map=site, vehicle={"max_speed": 1}),
        "flight": sightpath.fly(scenario),
        "step": online.step(0.0, state.position, state.velocity, state.yaw),
    }
    try:
        sightpath.plan(scenario, map=site, goal=(0, 0, 2))
    except sightpath.GoalBlockedError as error:
        values["error"] = error
    for name, value in values.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    binary, folder = (Path(argument).resolve() for argument in sys.argv[1:])
    folder.mkdir()
    store_files(binary, folder)
    store_pickles(folder)
