"""Against ArduCopter itself, in real time. SIGHTPATH_ARDUCOPTER is its `build/sitl/bin/arducopter`.

With `pytest -s`, each test prints what it measured.
"""

import json
import os
import re
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor

import isolation
import numpy as np
import pytest
from arducopter import HOME
from pyproj import Geod
from scipy.spatial.transform import Rotation

pytestmark = pytest.mark.skipif("SIGHTPATH_ARDUCOPTER" not in os.environ, reason="SIGHTPATH_ARDUCOPTER is not set")

DRAG, MARGIN_DEG = 0.37, 5
TOLD_OF_DRAG = ["--set-parameter", f"PSC_VELXY_FF={DRAG}"]
FAST = ["--start", "0,0,10", "--goal", "120,0,10", "--set=sensor.visibility=off", "--set=vehicle.max_speed=8"]
FAST += ["--set=vehicle.max_acceleration=4", "--set=vehicle.max_jerk=10"]


def stream(sightpath, plan, *flags, **case):
    """Takes off under the plan's start."""
    sightpath("plan", *plan, "-o", "flight.csv")
    flight = sightpath.folder / "flight.csv"
    x, y, z = np.loadtxt(flight, delimiter=",", skiprows=1)[0, 1:4]
    case = {"height": z, "origin": [x, y, 0], "flags": [*flags, "--origin", f"{x},{y},0"]} | case
    run = isolation.run("firmware_stream.py", sightpath.binary, flight, json.dumps(case))
    print(run["status"], run["message"], run["tracking_error"], run["warnings"])
    return run | {"truth": np.array(run["truth"])}


@pytest.mark.parametrize("timeout", [3, 0.5])
def test_a_lost_link_runs_no_farther_than_foretold(sightpath, timeout):
    plan = ["--start", "0,0,10", "--goal", "60,0,10"]
    run = stream(sightpath, plan, "--set-parameter", f"GUID_TIMEOUT={timeout}", cut=1.5)
    after = run["truth"][run["cut_at"][0] :]
    ran, speed = (
        np.linalg.norm(after[:, 1:4] - after[0, 1:4], axis=1).max(),
        np.linalg.norm(after[:, 4:7], axis=1).max(),
    )
    print(f"ran {ran:.1f} m at up to {speed:.1f} m/s")
    assert "holding" not in run["said"] and "not seen to stop" in run["message"]
    assert ran <= float(re.search(r"and run (\d+) m", run["said"])[1]) + 0.5


def test_a_fast_plan_is_refused_and_flies_with_what_the_refusal_advises(sightpath):
    refused = stream(sightpath, FAST)
    assert refused["status"] == "refused"
    advice = re.findall(r"--set-parameter \S+=[\d.]+", refused["message"])
    run = stream(sightpath, FAST, *" ".join(advice).split(), *TOLD_OF_DRAG)
    assert run["status"] == "arrived" and run["tracking_error"]["max"] < 1


def test_a_take_off_leg_is_joined_at_its_top(sightpath):
    run = stream(sightpath, ["--start", "0,0,0", "--goal", "15,0,4", "--set=route.takeoff_height=4"], height=4)
    assert run["status"] == "arrived" and run["truth"][:, 3].min() > 3.5


@pytest.mark.parametrize("example", ["wall", "ascent"])
def test_drag_and_a_margin_keep_the_flight_in_the_true_view(sightpath, example):
    keys = ["sensor.visibility=body", f"vehicle.drag={DRAG}", f"sensor.margin_deg={MARGIN_DEG}"]
    plan = ["--example", example, *(f"--set={key}" for key in keys)]
    run = stream(sightpath, plan, *TOLD_OF_DRAG, "--log", str(sightpath.folder / "flown.csv"))
    moving = run["truth"][np.linalg.norm(run["truth"][:, 4:7], axis=1) > 0.5]
    ahead = Rotation.from_quat(moving[:, 7:]).inv().apply(moving[:, 4:7])
    angles = np.degrees(np.abs(np.arcsin(ahead[:, 2] / np.linalg.norm(ahead, axis=1))))
    print(f"outside for {np.mean(angles > 15):.1%}; worst {angles.max():.1f}°, 99th {np.percentile(angles, 99):.1f}°")
    assert run["status"] == "arrived" and np.mean(angles > 15) <= 0.01


@pytest.mark.parametrize("bearing", [0, 90])
def test_a_placed_flight_of_a_kilometre_ends_in_the_true_place(sightpath, bearing):
    geod, (lat, lon, alt) = Geod(ellps="WGS84"), HOME
    goal = geod.fwd(lon, lat, bearing, 1000)[:2]
    ends = [f"lat={north},lon={east},alt={alt + 10}" for east, north in [(lon, lat), goal]]
    plan = ["--set", f"map.origin=lat={lat + 0.02},lon={lon - 0.03},alt=500", "--set=vehicle.max_speed=6"]
    sightpath("plan", *plan, "--start", ends[0], "--goal", ends[1], "-o", "flight.csv")
    case = json.dumps({"height": 10, "flags": TOLD_OF_DRAG})
    run = isolation.run("firmware_stream.py", sightpath.binary, sightpath.folder / "flight.csv", case, timeout=600)
    miss = np.hypot(geod.inv(*goal, run["place"][1], run["place"][0])[2], run["place"][2] - alt - 10)
    print(run["status"], f"{miss:.2f} m from the true place")
    assert run["status"] == "arrived" and miss < 0.3


def test_the_node_flies_twenty_hidden_worlds(sightpath, shared):
    def fly(number):
        family, seed = ["climb", "wall", "forest", "corners", "rooms"][number % 5], number // 5
        dump = [sys.executable, "-B", shared / "tools/trials.py", sightpath.binary, family, "--dump"]
        text = subprocess.run([*dump, "--seeds", f"{seed}..{seed + 1}"], capture_output=True, text=True).stdout
        assert tomllib.loads(text)["simulation"]["hidden"]
        (world := sightpath.folder / f"{family}{seed}.toml").write_text(text)
        result = isolation.run("firmware_trial.py", sightpath.binary, world, 4 * (number % 2), timeout=1800)
        print(family, seed, f"{4 * (number % 2)} m/s", result, flush=True)
        return result["outcome"]

    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(fly, range(20)))
    assert "collided" not in outcomes and outcomes.count("arrived") >= 18
