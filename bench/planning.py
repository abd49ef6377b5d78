"""Plan time, flight time and memory on the four scenes and on the shared queries."""

from __future__ import annotations

import harness
from harness import MAPS, Run, spread


def query_row(name: str, results: list[tuple[Run, float]]) -> list[object]:
    runs = [run for run, _ in results]
    return [
        name,
        f"{sum(run.summary['optimized'] for run in runs)} of {len(runs)}",
        spread((pace for _, pace in results), 2),
        spread(run.ms("load") for run in runs),
        spread(run.ms("plan") for run in runs),
        spread(run.wall_ms - run.ms("load") - run.ms("plan") for run in runs),
        f"{max(run.peak_mb for run in runs):.0f}",
    ]


def shared_queries() -> None:
    results: dict[str, list[tuple[Run, float]]] = {}
    for name in MAPS:
        scenario = harness.shared_scenario(name)
        for query in harness.queries(scenario):
            run = harness.typical(scenario, query.settings)
            results.setdefault(name, []).append((run, harness.pace(scenario, query, run.summary["duration"])))
    results["all"] = [result for of_map in results.values() for result in of_map]
    header = ["Map", "Optimized", "Pace", "Load, ms", "Plan, ms", "Rest of the process, ms", "Peak MB"]
    harness.table("Shared queries (median / worst)", header, (query_row(*item) for item in results.items()))


def scene_row(name: str) -> list[object]:
    level, body = (harness.typical(harness.scene(name), {"sensor.visibility": mode}, 9) for mode in ("level", "body"))
    paper = harness.typical(harness.scene(name), {"planner.heuristic": "fov", "planner.suboptimality": 1})
    times = [f"{level.ms('plan'):.1f}", f"{paper.ms('search'):.0f}", f"{paper.ms('search') / level.ms('plan'):.0f}×"]
    return [name, level.summary["duration"], body.summary["duration"], *times]


def scenes() -> None:
    header = ["Scene", "Flight `level`, s", "Flight `body`, s", "Whole plan, ms", "`fov` search alone, ms", "Ratio"]
    harness.table("Scenes", header, map(scene_row, harness.SCENES))


if __name__ == "__main__":
    harness.build()
    scenes()
    shared_queries()
