"""What `planner.whole_body` costs on the public maps, and whether the audit agrees with it."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
from harness import MAPS, SCENES, Settings, build, queries, run, scene, shared_scenario, table

WHOLE: Settings = {"planner.whole_body": True}


def compare(scenario: Path, settings: Settings, flight: Path) -> list[float]:
    """The ratios of flight time and of plan time, and the share that the audit finds seen."""
    plain, whole = (
        [run("plan", scenario, "-o", flight, settings=settings | more).summary for _ in range(3)]
        for more in ({}, WHOLE)
    )
    share = run("check", scenario, flight, settings=settings).summary["swept_outside_room_share"]
    took = [min(summary["timings_ms"]["plan"] for summary in runs) for runs in (plain, whole)]
    return [whole[0]["duration"], whole[0]["duration"] / plain[0]["duration"], took[1], took[1] / took[0], share]


def row(name: str, results: list[list[float]]) -> list[object]:
    _, slower, took, longer, _ = np.median(results, axis=0)
    return [name, len(results), f"{slower:.2f}", f"{took:.0f}", f"{longer:.1f}", f"{min(r[4] for r in results):.1%}"]


def main() -> None:
    build()
    header = ["Flight time over a plain plan's", "Plan, ms", "Over a plain plan's", "Least share seen"]
    with tempfile.TemporaryDirectory() as folder:
        flight = Path(folder, "flight.csv")
        scenes = {
            (name, mode): compare(scene(name), {"sensor.visibility": mode}, flight)
            for name in SCENES
            for mode in ("level", "body")
        }
        table(
            "Scenes",
            ["Scene", "Flight, s", *header],
            ([" ".join(key), f"{one[0]:.1f}", *row("", [one])[2:]] for key, one in scenes.items()),
        )
        paths = {name: shared_scenario(name) for name in MAPS}
        maps = {
            name: [compare(path, query.settings, flight) for query in queries(path)] for name, path in paths.items()
        }
    maps["all"] = [result for results in maps.values() for result in results]
    table("Public maps, medians", ["Map", "Solved", *header], (row(name, results) for name, results in maps.items()))


if __name__ == "__main__":
    main()
