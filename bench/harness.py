"""Runs the `sightpath` binary on the shared scenarios, and prints Markdown tables."""

from __future__ import annotations

import csv
import json
import os
import statistics
import subprocess
import time
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "sightpath"
SCENES = ("ascent", "wall", "opening", "village")
MAPS = ("office", "forest", "plant", "campus", "town", "farm")
Settings = dict[str, Any]


@dataclass(frozen=True)
class Run:
    """One process: its JSON summary, wall time in ms and peak memory in MB."""

    summary: dict[str, Any]
    wall_ms: float
    peak_mb: float

    def ms(self, stage: str) -> float:
        return float(self.summary["timings_ms"][stage])


@dataclass(frozen=True)
class Query:
    start: list[float]
    goal: list[float]
    known_length: float

    @property
    def settings(self) -> Settings:
        return {"route.start": self.start, "route.goal": self.goal}


def build() -> None:
    """Builds the binary, and the examples that the benchmarks run."""
    packages = ["-p", "sightpath-cli", "-p", "sightpath-io", "-F", "sightpath-io/benchmarks"]
    targets = [
        "--bin",
        "sightpath",
        "--example",
        "peer_inputs",
        "--example",
        "experiments",
        "--example",
        "online_steps",
    ]
    subprocess.run(["cargo", "build", "--release", "--quiet", *packages, *targets], cwd=ROOT, check=True)


def shared_scenario(name: str) -> Path:
    folder = os.environ.get("SIGHTPATH_SHARED")
    if not folder:
        raise SystemExit("set SIGHTPATH_SHARED to the folder that holds scenarios/ and data/")
    return Path(folder, "scenarios", f"{name}.toml")


def scene(name: str) -> Path:
    return ROOT / "examples" / "scenes" / f"{name}.toml"


def queries(scenario: Path) -> list[Query]:
    with scenario.with_suffix(".queries.csv").open() as lines:
        rows = [[float(cell) for cell in row] for row in list(csv.reader(lines))[1:]]
    return [Query(row[:3], row[3:6], row[6]) for row in rows]


def run(*arguments: str | Path, settings: Settings | None = None, binary: Path = BINARY) -> Run:
    """Runs one command with `--json`, and stops the benchmark if it fails."""
    sets = [word for key, value in (settings or {}).items() for word in ("--set", f"{key}={json.dumps(value)}")]
    # A child of this process would count Python's memory as its own, so GNU time starts it.
    command = ["time", "--format=%M", str(binary), *map(str, arguments), *sets, "--json"]
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    wall_ms = 1e3 * (time.perf_counter() - started)
    if done.returncode:
        raise SystemExit(f"{command} failed: {done.stdout}{done.stderr}")
    return Run(json.loads(done.stdout), wall_ms, int(done.stderr.split()[-1]) / 1024)


def typical(scenario: Path, settings: Settings | None = None, repeats: int = 3) -> Run:
    """The run with the median plan time of a few."""
    runs = sorted((run("plan", scenario, settings=settings) for _ in range(repeats)), key=lambda one: one.ms("plan"))
    return runs[repeats // 2]


def pace(scenario: Path, query: Query, duration: float) -> float:
    """The flight time over that of the query's known path flown at full speed, from rest to rest."""
    vehicle = tomllib.loads(scenario.read_text())["vehicle"]
    speed, acceleration, jerk = (float(vehicle[f"max_{name}"]) for name in ("speed", "acceleration", "jerk"))
    return duration / (query.known_length / speed + speed / acceleration + acceleration / jerk)


def spread(values: Iterable[float], digits: int = 1) -> str:
    """The median and the worst."""
    listed = list(values)
    return f"{statistics.median(listed):.{digits}f} / {max(listed):.{digits}f}"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
