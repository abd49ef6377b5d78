"""Sightpath beside OMPL, IPOPT, edt, dynamicEDT3D and liboctomap, on the same inputs."""

from __future__ import annotations

import math
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import edt
import harness
import ipopt_flight
import numpy as np
from harness import MAPS, ROOT, shared_scenario, spread, table

TOOLS = harness.BINARY.parent / "peers"
#: OMPL gets this many times our own time, and a quarter of a second at least.
PATIENCE = 20
#: In radii: the default safe distance, which is as far as the planner looks.
REACH = 1.5
Row = list[object]


def build() -> None:
    harness.build()
    TOOLS.mkdir(exist_ok=True)
    for name, flags in (
        (
            "ompl_paths",
            [*(f"-I{path}" for path in Path("/usr/include").glob("ompl-*")), "-I/usr/include/eigen3", "-lompl"],
        ),
        ("octomap_tools", ["-ldynamicedt3d", "-loctomap", "-loctomath"]),
    ):
        source, tool = ROOT / "bench" / "peers" / f"{name}.cpp", TOOLS / name
        if not tool.exists() or tool.stat().st_mtime < source.stat().st_mtime:
            subprocess.run(["g++", "-O2", "-std=c++17", source, "-o", tool, *flags], check=True)


def numbers(*command: object, given: str = "") -> list[float]:
    done = subprocess.run([str(word) for word in command], input=given, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{command} failed: {done.stderr}")
    return [float(word) for word in done.stdout.split()]


def ours(task: str, name: str, file: Path, reach: float = REACH, given: str = "") -> list[float]:
    scenario = harness.scene(name) if name in harness.SCENES else shared_scenario(name)
    return numbers(harness.BINARY.parent / "examples" / "peer_inputs", task, scenario, file, reach, given=given)


def settings_of(scenario: Path) -> dict[str, Any]:
    return tomllib.loads(scenario.read_text())


def versus(name: str, own: float, peer: float) -> Row:
    return [name, f"{own:.1f}", f"{peer:.1f}", f"{peer / own:.1f}×"]


def ompl_row(name: str, results: list[list[float]]) -> Row:
    """Each result has our time, the same with free space cached, and each peer's: infinity if it ran out of time."""
    _, _, *peers = zip(*results, strict=True)
    best = [min(result[2:]) for result in results]
    row: Row = [name, " / ".join(str(sum(map(math.isfinite, times))) for times in (*peers, best))]
    for own in ([result[column] for result in results] for column in (0, 1)):
        ratios = [min(peer / mine, PATIENCE) for mine, peer in zip(own, best, strict=True)]
        median = statistics.median(ratios)
        ratio = f"over {PATIENCE}×" if median >= PATIENCE else f"{median:.1f}×"
        row += [spread(own), f"{ratio} ({sum(ratio >= 10 for ratio in ratios)})"]
    return row


def ompl_rows(file: Path) -> Iterator[Row]:
    everything: list[list[float]] = []
    for name in MAPS:
        scenario, lines, own = shared_scenario(name), "", []
        ours("free", name, file)
        for query in harness.queries(scenario):
            run = harness.typical(scenario, query.settings)
            own.append(run.ms("search"))
            wanted = [1.05 * run.summary["length"], max(0.25, PATIENCE * own[-1] / 1e3)]
            lines += " ".join(map(str, query.start + query.goal + wanted)) + "\n"
        slope = settings_of(scenario)["sensor"]["vertical_fov_deg"][1]
        times = [ms if ms >= 0 else math.inf for ms in numbers(TOOLS / "ompl_paths", file, slope, given=lines)]
        warm = ours("warm", name, file, given=lines)
        results = [[own[index], warm[index], *times[3 * index : 3 * index + 3]] for index in range(len(own))]
        yield ompl_row(name, results)
        everything += results
    yield ompl_row("all", everything)


def ipopt_rows(file: Path) -> Iterator[Row]:
    for name in ("ascent", "wall", "opening"):
        scenario = settings_of(harness.scene(name))
        guess = ipopt_flight.along(np.reshape(ours("path", name, file), (-1, 3)), scenario["vehicle"]["max_speed"])
        for mode in ("level", "body"):
            run = harness.typical(harness.scene(name), {"sensor.visibility": mode}, 9)
            shortest, ms = ipopt_flight.solve(scenario, guess, mode == "body")
            duration = run.summary["duration"]
            flights = [f"{duration:.1f}", f"{shortest:.2f}", f"{duration / shortest:.2f}"]
            yield [*versus(f"{name}, `{mode}`", run.ms("optimize"), ms), *flights]


def field_rows(file: Path) -> Iterator[Row]:
    for name, reach in (("office", REACH), ("forest", REACH), ("plant", REACH), ("farm", REACH), ("forest", 6)):
        own = statistics.median(ours("field", name, file, reach)[0] for _ in range(3))
        size = np.fromfile(file, count=7)[4:].astype(int)
        free, times = np.fromfile(file, np.uint8, offset=56).reshape(size).astype(bool), []
        for _ in range(3):
            started = time.perf_counter()
            edt.edtsq(free, parallel=1)
            times.append(1e3 * (time.perf_counter() - started))
        yield versus(
            f"{name}: {free.size / 1e6:.1f} million nodes, out to {reach} radii", own, statistics.median(times)
        )


def update_rows(file: Path) -> Iterator[Row]:
    for name in ("office", "forest"):
        scenario, own = settings_of(shared_scenario(name)), ours("update", name, file)
        low, high = (np.array(scenario["map"]["bounds"][corner]) for corner in ("min", "max"))
        spacing = scenario["vehicle"]["radius"] / 3
        grid = [*low, spacing, *((high - low) // spacing + 2), 3 * REACH + 1.5]
        peer = numbers(TOOLS / "octomap_tools", "update", file, *grid)
        yield versus(f"{name}, first scan", own[0], peer[0])
        yield versus(f"{name}, median of the next {len(own) - 1}", *(statistics.median(ms[1:]) for ms in (own, peer)))


def reading_rows(file: Path) -> Iterator[Row]:
    for name in ("office", "forest", "plant", "campus"):
        scenario = shared_scenario(name)
        tree = scenario.parent / settings_of(scenario)["map"]["file"]
        own = statistics.median(harness.run("plan", scenario).ms("load") for _ in range(5))
        yield versus(name, own, statistics.median(numbers(TOOLS / "octomap_tools", "read", tree)[0] for _ in range(5)))


OMPL_HEADER = ["Within 5%", "Our search, ms", "Ratio", "With free space cached, ms", "Ratio"]
IPOPT_HEADER = ["Ours, ms", "IPOPT, ms", "Ratio", "Our flight, s", "IPOPT's, s", "Ratio"]
TABLES: dict[str, tuple[str, list[str], Callable[[Path], Iterator[Row]]]] = {
    "ompl": ("Paths", OMPL_HEADER, ompl_rows),
    "ipopt": ("Optimization", IPOPT_HEADER, ipopt_rows),
    "edt": ("Whole distance field", ["Ours, ms", "edt, ms", "Ratio"], field_rows),
    "update": ("Update after one scan", ["Ours, ms", "dynamicEDT3D, ms", "Ratio"], update_rows),
    "read": ("Reading .bt", ["Ours, ms", "liboctomap, ms", "Ratio"], reading_rows),
}


def main(names: list[str]) -> None:
    build()
    with tempfile.TemporaryDirectory() as folder:
        for title, header, rows in (TABLES[name] for name in names or TABLES):
            table(title, ["", *header], rows(Path(folder, "input")))


if __name__ == "__main__":
    main(sys.argv[1:])
