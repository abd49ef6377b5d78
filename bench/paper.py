"""Reruns the paper's evaluation. Arguments go to the `experiments` example of sightpath-io."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import rotorpy_tracking
from harness import BINARY, SCENES, build, run, scene, table

HALF_APEX_DEG = 15


def expansions(name: str) -> list[object]:
    settings = ({"planner.heuristic": which, "planner.suboptimality": 1} for which in ("euclidean", "fov", "auto"))
    euclidean, fov, auto = (run("plan", scene(name), settings=one).summary["search"] for one in settings)
    return [
        name,
        " = ".join(sorted({f"{search['cost']:.2f}" for search in (euclidean, fov, auto)})),
        f"{euclidean['expansions']:,}",
        f"{fov['expansions']:,} ({fov['expansions'] / euclidean['expansions']:.0%})",
        f"{auto['expansions']:,} ({auto['expansions'] / fov['expansions']:.1%})",
        f"{auto['heuristic_expansions']:,}",
    ]


def climb_angles(visibility: str, flight: Path) -> list[object]:
    run("plan", scene("village"), "--rate", "100", "-o", flight, settings={"sensor.visibility": visibility})
    rows = np.loadtxt(flight, delimiter=",", skiprows=1)
    velocity = rows[np.linalg.norm(rows[:, 5:8], axis=1) > 0.01, 5:8]
    angles = np.degrees(np.arctan2(velocity[:, 2], np.hypot(velocity[:, 0], velocity[:, 1])))
    blind = np.mean(np.abs(angles) > HALF_APEX_DEG)
    return [f"`{visibility}`", f"{angles.min():+.1f}° to {angles.max():+.1f}°", f"{blind:.0%}", f"{rows[-1, 0]:.1f} s"]


def in_rotorpy(name: str, flight: Path) -> list[object]:
    run("plan", scene(name), "--rate", str(rotorpy_tracking.RATE_HZ), "-o", flight)
    errors = (rotorpy_tracking.tracking_errors(flight, aerodynamics) for aerodynamics in (True, False))
    return [name, *(f"{error.mean():.3f} / {error.max():.3f}" for error in errors)]


def main() -> None:
    build()
    header = ["Scene", "Cost, m", "`euclidean`", "`fov`", "`auto`", "Cells of `auto`'s backward search"]
    table("States expanded at suboptimality 1", header, map(expansions, SCENES))
    with tempfile.TemporaryDirectory() as folder:
        flight = Path(folder, "flight.csv")
        header = ["Visibility", "Climb angles", "Blind", "Flight"]
        table("Village", header, (climb_angles(mode, flight) for mode in ("off", "level")))
        header = ["Scene", "With drag", "Without"]
        table("Tracking error in rotorpy, mean / worst in m", header, (in_rotorpy(name, flight) for name in SCENES))
    subprocess.run([BINARY.parent / "examples" / "experiments", *(sys.argv[1:] or ["all"])], check=True)


if __name__ == "__main__":
    main()
