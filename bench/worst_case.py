"""The slow cases, beside a release: `bench/run worst_case [tail] [missions] [steps] [hour]`."""

from __future__ import annotations

import os
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import harness
import numpy as np
import peers
from harness import BINARY, MAPS, Settings

RELEASE = "06b27a4"
REPEATS = 5
MISSIONS_PER_MAP = 200
STEPS = BINARY.parent / "examples" / "online_steps"


def released() -> Path:
    """The release's binary, which is built on first use unless SIGHTPATH_RELEASE_BINARY names it."""
    folder = BINARY.parent.parent / "released" / f"bench-{RELEASE}"
    binary = Path(os.environ.get("SIGHTPATH_RELEASE_BINARY", folder / "target/release/sightpath"))
    if not binary.exists():
        folder.mkdir(parents=True, exist_ok=True)
        files = subprocess.run(["git", "archive", RELEASE], cwd=harness.ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x"], cwd=folder, input=files, check=True)
        subprocess.run(
            ["cargo", "build", "--release", "--quiet", "--target-dir", "target", "-p", "sightpath-cli"],
            cwd=folder,
            check=True,
        )
    return binary


def side_by_side(scenario: Path, settings: Settings) -> list[float]:
    """The least plan time of a few, of the release and of this build in turn."""
    binaries = (released(), BINARY)
    times = [
        [harness.run("plan", scenario, settings=settings, binary=one).ms("plan") for one in binaries]
        for _ in range(REPEATS)
    ]
    return [min(column) for column in zip(*times, strict=True)]


def tail() -> None:
    scenarios = [harness.shared_scenario(name) for name in MAPS]
    times = np.array([side_by_side(one, query.settings) for one in scenarios for query in harness.queries(one)])
    median, slow = np.percentile(times, [50, 98], axis=0)
    shaft = np.array(side_by_side(scenarios[0].parent.parent / "cases/shaft.toml", {}))
    figures = {
        "Median, ms": median,
        "98th percentile, ms": slow,
        "Their ratio": slow / median,
        "Slowest, ms": times.max(0),
        "Shaft, ms": shaft,
    }
    rows = ([name, f"{old:.1f}", f"{new:.1f}", f"{new / old:.2f}"] for name, (old, new) in figures.items())
    harness.table("Plan time on the shared queries", ["", f"Release {RELEASE}", "Now", "Ratio"], rows)


def missions() -> None:
    """Each passes twelve of a map's query points, in a random order, without stopping."""
    fallbacks, count = [0, 0], 0
    for scenario in (harness.shared_scenario(name) for name in MAPS if name != "campus"):
        points = [end for query in harness.queries(scenario) for end in (query.start, query.goal)]
        for seed in range(MISSIONS_PER_MAP):
            start, *via, goal = random.Random(seed).sample(points, 12)
            settings, count = {"route.start": start, "route.via": via, "route.goal": goal}, count + 1
            for index, binary in enumerate((released(), BINARY)):
                fallbacks[index] += not harness.run("plan", scenario, settings=settings, binary=binary).summary[
                    "optimized"
                ]
    harness.table(
        "Long missions that fall back to stop-and-go", ["Missions", f"Release {RELEASE}", "Now"], [[count, *fallbacks]]
    )


def steps() -> None:
    peers.build()
    with tempfile.NamedTemporaryFile() as scans:
        median, slow, *_ = peers.numbers(STEPS, 128, 1024, 60, 1)
        # The peer takes seconds for each scan, so it gets three.
        peers.numbers(STEPS, 128, 1024, 6, 1, scans.name)
        theirs = statistics.median(peers.numbers(peers.TOOLS / "octomap_tools", "insert", scans.name, 0.1, 30))
    header = ["Whole step, median, ms", "99th percentile, ms", "insertPointCloud, median, ms", "Ratio"]
    harness.table("A scan of 128 × 1024", header, [[median, slow, f"{theirs:.0f}", f"{theirs / median:.0f}×"]])


def hour() -> None:
    parts = np.reshape(peers.numbers(STEPS, 16, 900, 3600, 6), (-1, 4))
    header = ["Minutes", "Step, median, ms", "99th percentile, ms", "Metres flown", "Peak MB"]
    harness.table("An hour", header, ([10 * (index + 1), *part] for index, part in enumerate(parts)))


if __name__ == "__main__":
    harness.build()
    for name in sys.argv[1:] or ("tail", "missions", "steps", "hour"):
        {"tail": tail, "missions": missions, "steps": steps, "hour": hour}[name]()
