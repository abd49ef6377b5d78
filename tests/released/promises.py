"""Today's code against one release's examples and stored files. `.ci/released` unpacks the release and runs this."""

import dataclasses
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import interface
import numpy as np
import pytest
import sightpath as package

ROOT = Path(__file__).resolve().parents[2]
RELEASE = Path(os.environ["SIGHTPATH_RELEASE"])
STORED = ROOT / "tests/stored" / RELEASE.name
OFFERED = json.loads((STORED / "interface.json").read_text())

# All that each example prints. A pair is the range of a figure, since plans may change but not their sense.
PRINTED = {
    "01_plan": ("{} s, {} m\nhighest point: {} m\nheight after 2 s: {} m\n", [(5, 30), (10, 50), (5, 12), (1, 5)]),
    "02_map_from_points": ("to y = 0: {} s\nto y = 3: {} s\nto y = 6: {} s\n", [(4, 20)] * 3),
    "03_check": ("visibility from {} s to {} s\nflown blind: {}%\n", [(0, 0.1), (4.8, 5), (100, 100)]),
    "04_online": ("arrived after {} s, and passed the pole at {} m\n", [(10, 25), (1, 5)]),
    "05_batch": ("radius 0.5 m: {} s\nradius 1 m: {} s\nradius 4 m: start_blocked\n", [(5, 30)] * 2),
}


def examples(pattern):
    found = sorted((RELEASE / "examples").glob(pattern))
    assert found, pattern
    return pytest.mark.parametrize("example", found, ids=lambda path: path.name)


@pytest.fixture(scope="session")
def binary(built):
    return built["bin", "sightpath"]


@pytest.fixture
def folder(tmp_path):
    """The stored files, in the folder where `sightpath` runs."""
    return shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)


def assert_outcome(example, command, folder):
    printed = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout
    text, ranges = PRINTED[example.stem]
    match = re.fullmatch(r"([\d.]+)".join(map(re.escape, text.split("{}"))), printed)
    assert match, printed
    assert all(low <= float(figure) <= high for figure, (low, high) in zip(match.groups(), ranges, strict=True)), (
        printed
    )
    if example.stem == "01_plan":
        assert package.check(example.parent / "scenes/wall.toml", folder / "flight.csv").ok


@examples("*.rs")
def test_a_rust_example_builds_and_runs(example, built, binary, tmp_path):
    # A Cargo package outside the workspace would compile the libraries again.
    edition = tomllib.loads((RELEASE / "Cargo.toml").read_text())["workspace"]["package"]["edition"]
    libraries = [
        f"--extern={name}={path}"
        for (kind, name), path in built.items()
        if kind == "lib" and name.startswith("sightpath")
    ]
    program = tmp_path / example.stem
    rustc = ["rustc", f"--edition={edition}", f"-Ldependency={binary.parent / 'deps'}", *libraries]
    subprocess.run([*rustc, example, "-o", program], cwd=ROOT, check=True)
    assert_outcome(example, [program], tmp_path)


@examples("*.py")
def test_a_python_example_runs(example, tmp_path):
    assert_outcome(example, [sys.executable, example], tmp_path)


@examples("scenes/*.toml")
def test_a_scene_plans_and_flies(example, sightpath):
    sightpath("plan", example, "-o", "flight.csv")
    sightpath("check", example, "flight.csv")
    assert sightpath.json("fly", example)["status"] == "arrived"


def test_every_command_and_flag_remains(binary):
    assert "plan --output" in OFFERED["flags"]
    assert set(OFFERED["flags"]) <= set(interface.flags(binary))


@pytest.mark.parametrize("run", OFFERED["runs"])
def test_the_exit_code_and_every_json_key_remain(run, binary, folder):
    assert set(OFFERED["runs"][run]) <= set(interface.answer(binary, run, folder))


def test_every_python_name_remains():
    assert "Trajectory.save(ned)" in OFFERED["python"]
    assert set(OFFERED["python"]) <= set(interface.names(package))


def test_every_scenario_key_remains(sightpath):
    def keys(schema):
        return {(table, key) for table, entry in schema["properties"].items() for key in entry.get("properties", [""])}

    released = keys(json.loads((RELEASE / "scenario.schema.json").read_text()))
    assert ("vehicle", "radius") in released
    assert released <= keys(sightpath.json("schema")["schema"])


@pytest.mark.parametrize("name", ["flight.csv", "flight.json", "flight.tum", "legs.csv", "legs.json"])
def test_a_stored_trajectory_passes_its_check(name, sightpath, folder):
    sightpath("check", "legs.toml" if name.startswith("legs") else "scenario.toml", name)


def test_the_blind_column_is_what_excuses_the_legs(sightpath, folder):
    rows = [row.rsplit(",", 1) for row in (folder / "legs.csv").read_text().splitlines()]
    assert rows[0][1] == "blind"
    (folder / "unmarked.csv").write_text("".join(f"{row[0]}\n" for row in rows))
    violations = sightpath.json("check", "legs.toml", "unmarked.csv", code=1)["violations"]
    assert {violation["kind"] for violation in violations} == {"visibility"}


def test_a_north_east_down_file_is_the_same_flight(sightpath, folder):
    turned, plain = (sightpath.json("check", "legs.toml", name)["track"] for name in ("legs-ned.csv", "legs.csv"))
    assert (turned["min"], turned["max"]) == (plain["min"], plain["max"])


@pytest.mark.parametrize(("name", "flags"), [("legs.csv", []), ("legs-ned.csv", ["--ned"])])
def test_csv_is_written_with_the_same_columns_and_axes(name, flags, sightpath, folder):
    sightpath("plan", "legs.toml", *flags, "-o", "today.csv")
    stored, today = (np.genfromtxt(folder / file, delimiter=",", names=True) for file in (name, "today.csv"))
    assert today.dtype.names == stored.dtype.names
    for row in (0, -1):
        np.testing.assert_allclose(today[row].tolist()[1:], stored[row].tolist()[1:], atol=1e-6)


def test_json_is_written_with_the_same_version_and_keys(sightpath, folder):
    sightpath("plan", "legs.toml", "-o", "today.json")
    stored, today = (json.loads((folder / file).read_text()) for file in ("legs.json", "today.json"))
    assert all(today[key] == stored[key] for key in ("format", "version", "frame"))
    assert set(interface.keys(stored)) <= set(interface.keys(today))


def unpickled(name):
    value = pickle.loads((STORED / f"{name}.pickle").read_bytes())
    # A field added without a default is missing from an old pickle, which shows only when it is read.
    for field in dataclasses.fields(value) if dataclasses.is_dataclass(value) else []:
        getattr(value, field.name)
    repr(value)
    return value


def test_a_pickled_scenario_and_map_plan():
    scenario = unpickled("scenario")
    assert scenario == package.Scenario.from_file(STORED / "hop.toml")
    assert package.plan(scenario, map=unpickled("map")).length > package.plan(scenario).length + 0.5


def test_a_pickled_trajectory_is_the_same_curve():
    trajectory, states = unpickled("trajectory"), unpickled("states")
    today = trajectory.sample(1)
    for name, values in vars(states).items():
        np.testing.assert_allclose(getattr(today, name), values, atol=1e-9, err_msg=name)
    assert package.check(unpickled("scenario"), trajectory, map=unpickled("map")).ok
    assert "Verified flight" in trajectory.report().html


def test_a_pickled_audit_keeps_its_verdict():
    audit = unpickled("audit")
    assert not audit.ok and {(violation.kind, violation.limit) for violation in audit.violations} == {("speed", 1)}
    assert audit.report().html


def test_a_pickled_flight_keeps_its_figures():
    # Not its states: those are simulated again, and refused if the planner now flies differently.
    flight = unpickled("flight")
    assert flight.status == "arrived" and 0 < flight.tracking_error.mean < flight.tracking_error.max
    assert flight._problem.scenario.to_dict()["planner"]["unseen"] == "free"


def test_a_pickled_step_and_error_keep_their_fields():
    step, error = unpickled("step"), unpickled("error")
    assert (step.status, step.setpoint.position.tolist()) == ("flying", [-4, 0, 2])
    assert isinstance(error, package.GoalBlockedError) and error.blockage.by == "obstacle"
