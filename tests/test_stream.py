"""`sightpath stream` against the stand-in autopilot. Flights take real time, so all of them run side by side."""

import json
import re
import signal
import subprocess
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import numpy as np
import pytest
from autopilot import Autopilot, Wire, local_position, vectors
from conftest import Sightpath

SCENARIO = """
sensor.preset = "vlp16"
vehicle.max_speed = 2
route = {{ start = {start}, goal = {goal}, start_yaw_deg = 0, goal_yaw_deg = 60 }}
"""
ROUTES = {"local": ([1, 2, 3], [9, 5, 4]), "utm": ([500001, 5400002, 303], [500009, 5400005, 304])}
AUTOPILOT_ORIGIN, PLACED = (60.0, 10.0, 400.0), [(60.012, 10.025), (60.01205, 10.0251)]
START, GOAL = [2, 1, -3], [5, 9, -4]


def take_over(vehicle, _):
    vehicle.mode = vehicle.manual


def interrupt(_, process):
    process.send_signal(signal.SIGINT)


def mute(vehicle, _):
    vehicle.muted = True


def shift(vehicle, _):
    vehicle.position[2] -= 3


def cut(vehicle, _):
    vehicle.is_cut = True


def put_on_earth(vehicle):
    """Its origin is 2 km from the flight, where its metres and the map's have long parted."""
    vehicle.origin = [round(value * scale) for value, scale in zip(AUTOPILOT_ORIGIN, [1e7, 1e7, 1e3], strict=True)]
    vehicle.position = local_position(vehicle.firmware, AUTOPILOT_ORIGIN, [*PLACED[0], 410])


HOLD = ["--hold", "0.5"]
# `acts` happen in turn, half a second apart, once the vehicle is under way.
CASES = {
    "px4": dict(wire="udpin", flags=HOLD),
    "ardupilot": dict(firmware="ardupilot", wire="tcpout", flags=HOLD),
    "serial": dict(firmware="ardupilot", wire="serial", flags=HOLD, version_1=True),
    "lossy": dict(loss=0.15, others=[2], flags=[*HOLD, "--system", "1"]),
    "start_now": dict(firmware="ardupilot", guided=True, flags=[*HOLD, "--start-now"]),
    # East is the map's +y, and so north is its -x.
    "utm": dict(
        route="utm",
        position=[-1, 2, -3],
        flags=[*HOLD, "--origin", "500000,5400000,300", "--rotation-deg", "90"],
    ),
    "far": dict(position=[2, 21, -3], flags=["--wait", "6"]),
    "already_guided": dict(firmware="ardupilot", guided=True, flags=["--wait", "6"]),
    "ambiguous": dict(others=[2]),
    "wrong_firmware": dict(claimed="ardupilot"),
    "takeover": dict(acts=[take_over]),
    "interrupt": dict(acts=[interrupt], flags=HOLD),
    "interrupt_twice": dict(acts=[interrupt, interrupt]),
    "terminate": dict(acts=[lambda _, process: process.terminate()]),
    "stale": dict(acts=[mute], flags=HOLD),
    "jump": dict(acts=[shift], flags=HOLD),
    "cut": dict(firmware="ardupilot", acts=[cut]),
    "cut_short": dict(firmware="ardupilot", acts=[cut], flags=["--set-parameter", "GUID_TIMEOUT=0.5"]),
    "silent": dict(firmware="ardupilot", flags=HOLD, prepare=lambda vehicle: vehicle.parameters.clear()),
    "unconfirmed": dict(firmware="ardupilot", flags=["--set-parameter", "WP_ACC=3"]),
    "agile": dict(firmware="ardupilot", route="agile"),
    "agile_px4": dict(route="agile", prepare=lambda vehicle: vehicle.parameters.update(MPC_XY_VEL_MAX=4)),
    "placed_px4": dict(route="placed", prepare=put_on_earth, flags=[*HOLD, "--altitude-offset", "7"]),
    "placed_ardupilot": dict(
        firmware="ardupilot", route="placed", prepare=put_on_earth, flags=[*HOLD, "--altitude-offset", "7"]
    ),
    "no_origin": dict(route="placed", flags=["--wait", "6"]),
    "leg": dict(firmware="ardupilot", route="leg", position=[2, 1, -2.2], flags=HOLD),
    "drag": dict(firmware="ardupilot", flags=HOLD, prepare=lambda vehicle: setattr(vehicle, "drag", 2.0)),
}


def fly(binary, folder, name, wire="udpout", firmware="px4", claimed=None, route="local", flags=(), acts=(), **more):
    log, acts, next_act, selected = folder / f"{name}.log.csv", list(acts), None, False
    prepare = more.pop("prepare", lambda vehicle: None)
    with closing(Wire(wire)) as link:
        vehicle = Autopilot(link, firmware, more.pop("position", START), np.pi / 2, **more)
        prepare(vehicle)
        command = [binary, "stream", f"{route}.csv", "--to", link.address, "--autopilot", claimed or firmware]
        # The limits are wide, as a busy test machine is a poor real-time system.
        command += ["--json", "--log", log, "--max-age", "1", "--max-error", "2", *flags]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            try:
                while process.poll() is None and vehicle.now < 50:
                    time.sleep(0.02)
                    vehicle.step()
                    selected = selected or (bool(vehicle.set_points) and vehicle.select())
                    if next_act is None and np.linalg.norm(vehicle.velocity) > 1:
                        next_act = vehicle.now
                    if acts and next_act is not None and vehicle.now >= next_act:
                        acts.pop(0)(vehicle, process)
                        next_act += 0.5
            finally:
                process.kill()
            output, errors = process.communicate()
        vehicle.step()
    assert output, errors
    assert not vehicle.faults
    sent = np.array([vectors(target) for _, target in vehicle.set_points])
    result = json.loads(output) | dict(code=process.returncode, said=errors.decode())
    return SimpleNamespace(**result, vehicle=vehicle, sent=sent, log=log)


@pytest.fixture(scope="module")
def planned(binary, tmp_path_factory):
    sightpath = Sightpath(binary, tmp_path_factory.mktemp("stream"))
    for name, (start, goal) in ROUTES.items():
        (sightpath.folder / f"{name}.toml").write_text(SCENARIO.format(start=start, goal=goal))
        sightpath("plan", f"{name}.toml", "-o", f"{name}.csv")
    sightpath("plan", "local.toml", "--rate", 1000, "-o", "fine.csv")
    agile = ["vehicle.max_speed=8", "vehicle.max_acceleration=4", "vehicle.max_jerk=20", "sensor.visibility=off"]
    sightpath("plan", "local.toml", "--goal", "61,2,3", *(f"--set={key}" for key in agile), "-o", "agile.csv")
    sightpath("plan", "local.toml", "--start", "1,2,0", "--set", "route.takeoff_height=3", "-o", "leg.csv")
    ends = [f"--{end}=lat={lat},lon={lon},alt=403" for end, (lat, lon) in zip(["start", "goal"], PLACED, strict=True)]
    sightpath("plan", "local.toml", "--set", "map.origin=lat=60.1,lon=11,alt=30", *ends, "-o", "placed.csv")
    return sightpath


@pytest.fixture(scope="module")
def flight(planned):
    with ThreadPoolExecutor(len(CASES)) as pool:
        runs = {name: pool.submit(fly, planned.binary, planned.folder, name, **case) for name, case in CASES.items()}
    return lambda name: runs[name].result()


def assert_on_path(planned, run):
    """Set-points before the flight sets off are the vehicle's own position, which is the start."""
    path = np.loadtxt(planned.folder / "fine.csv", delimiter=",", skiprows=1)[:, [2, 1, 3]] * [1, 1, -1]
    assert max(np.linalg.norm(path - position, axis=1).min() for position in run.sent[:, 0]) < 0.003
    assert np.linalg.norm(run.sent[:, 2], axis=1).max() < 2.55
    assert not run.sent[-1, 1:].any()


@pytest.mark.parametrize("name", ["px4", "ardupilot", "serial", "lossy", "start_now", "silent"])
def test_flies_to_the_goal(planned, flight, name):
    run = flight(name)
    assert (run.status, run.code) == ("arrived", 0), run.message
    assert run.vehicle.position == pytest.approx(GOAL, abs=0.2)
    assert run.vehicle.heading == pytest.approx(np.radians(30), abs=0.1)
    assert_on_path(planned, run)
    targets = [target for _, target in run.vehicle.set_points]
    times = np.array([target.time_boot_ms for target in targets]) / 1000
    assert 20 <= 1 / np.median(np.diff(times)) <= 50
    # The rates add up to the whole way and the whole turn, signs included.
    assert np.trapezoid(run.sent[:, 1], times, axis=0) == pytest.approx([3, 8, -1], rel=0.25)
    assert np.trapezoid([target.yaw_rate for target in targets], times) == pytest.approx(-np.pi / 3, rel=0.25)
    assert (run.sent[: np.argmax(run.sent[:, 1, 1]), 2].sum(axis=0) * [1, 1, -1] > 0).all()


@pytest.mark.parametrize("firmware", ["px4", "ardupilot"])
def test_a_placed_flight_goes_through_the_autopilots_own_projection(flight, firmware):
    run = flight(f"placed_{firmware}")
    assert run.status == "arrived", run.message
    assert run.sent[-1, 0] == pytest.approx(local_position(firmware, AUTOPILOT_ORIGIN, [*PLACED[1], 410]), abs=0.01)
    # A degree west of the map's origin, the meridian leans by the sine of the latitude.
    assert np.degrees(run.vehicle.set_points[-1][1].yaw) == pytest.approx(30 - 0.975 * np.sin(np.pi / 3), abs=0.02)


def test_origin_and_rotation_place_a_utm_map(flight):
    run = flight("utm")
    assert run.status == "arrived", run.message
    assert run.sent[-1, 0] == pytest.approx([-9, 5, -4], abs=1e-4)
    assert run.vehicle.set_points[-1][1].yaw == pytest.approx(np.radians(120), abs=1e-4)
    last = np.genfromtxt(run.log, delimiter=",", names=True)[-1]
    for prefix, tolerance in [("", 0.2), ("planned_", 1e-5)]:
        values = [last[prefix + name] for name in ("x", "y", "z", "yaw")]
        assert values == pytest.approx([*ROUTES["utm"][1], np.pi / 3], abs=tolerance)


@pytest.mark.parametrize(
    "name, words",
    [
        ("far", "20.0 m from the start"),
        ("already_guided", "--start-now"),
        ("ambiguous", "--system"),
        ("no_origin", "has not told its origin"),
        ("wrong_firmware", "--autopilot px4"),
        ("unconfirmed", "did not confirm WP_ACC"),
        ("agile", "--set-parameter PSC_JERK_XY="),
        ("agile_px4", "MPC_XY_VEL_MAX's 4.0 m/s"),
    ],
)
def test_refuses_without_sending_a_set_point(flight, name, words):
    run = flight(name)
    assert (run.status, run.code) == ("refused", 1)
    assert words in run.message
    assert not len(run.sent) and not run.log.exists()


@pytest.mark.parametrize(
    "name, words",
    [
        ("interrupt", "interrupted"),
        ("interrupt_twice", "interrupted"),
        ("terminate", "terminated"),
        ("stale", "stale"),
        ("jump", "jumped"),
    ],
)
def test_brakes_along_the_path(planned, flight, name, words):
    run = flight(name)
    assert (run.status, run.code) == ("stopped", 1)
    assert words in run.message
    assert 0 < run.progress < 0.9
    assert_on_path(planned, run)


def test_a_lost_link_is_foretold_and_no_hold_is_claimed(flight):
    runs = {}
    for name in ("cut", "cut_short"):
        run = flight(name)
        assert run.status == "stopped" and "not seen to stop" in run.message and "holding" not in run.said
        [warned] = [float(found) for warning in run.warnings for found in re.findall(r"and run (\d+) m", warning)]
        runs[name] = np.linalg.norm(run.vehicle.position - run.sent[-1, 0])
        assert runs[name] < warned
    assert "GUID_TIMEOUT=0.5" in flight("cut").said and runs["cut"] > 3 * runs["cut_short"]
    assert any("did not report GUID_TIMEOUT" in warning for warning in flight("silent").warnings)


def test_a_take_off_leg_is_joined_at_its_top(flight):
    run = flight("leg")
    assert run.status == "arrived", run.message
    assert run.sent[:, 0, 2].max() < -2.15


def test_the_log_shows_the_lean_that_the_plan_lacks(planned, flight):
    """At 2 m/s, a drag of 2/s leans the vehicle by 22°, and the view is 15°."""
    shares = {}
    for name in ("drag", "ardupilot"):
        command = [planned.binary, "check", "local.toml", flight(name).log, "--json"]
        shares[name] = json.loads(subprocess.run(command, cwd=planned.folder, capture_output=True).stdout)[
            "blind_share"
        ]
    assert shares["drag"] > shares["ardupilot"] + 0.3, shares


@pytest.mark.parametrize("firmware, speed, tilt", [("ardupilot", 8, 24), ("px4", 9.6, 36)])
def test_the_vehicle_table_is_four_fifths_of_the_autopilots_limits(sightpath, firmware, speed, tilt):
    with closing(Wire("udpout")) as link:
        vehicle = Autopilot(link, firmware, START, 0)
        command = [sightpath.binary, "vehicle", "--to", link.address, "--autopilot", firmware]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            while process.poll() is None:
                time.sleep(0.02)
                vehicle.step()
            text = process.stdout.read()
    table = tomllib.loads(text)["vehicle"]
    assert (table["max_speed"], table["max_tilt_deg"]) == (speed, tilt) and not vehicle.faults
    (sightpath.folder / "own.toml").write_text(text)
    sightpath("plan", "own.toml", "--start", "0,0,3", "--goal", "20,0,4")


def test_a_takeover_ends_the_stream(flight):
    run = flight("takeover")
    assert (run.status, run.code) == ("taken_over", 1)
    assert run.progress < 0.9


def test_check_and_the_report_read_the_log(planned, flight):
    limits = ["max_speed=5", "max_acceleration=50", "max_jerk=1000", "max_yaw_rate_deg=360"]
    flags = [word for limit in limits for word in ("--set", f"vehicle.{limit}")]
    command = [planned.binary, "check", "local.toml", flight("lossy").log, *flags, "-o", "flown.html", "--json"]
    result = json.loads(subprocess.run(command, cwd=planned.folder, capture_output=True).stdout)
    assert result["status"] in ("ok", "violations"), result
    page = (planned.folder / "flown.html").read_text()
    rows, _ = json.JSONDecoder().raw_decode(page, re.search('"planned":', page).end())
    assert [rows[0]["at"], rows[-1]["at"]] == list(ROUTES["local"])


def test_bad_input_is_refused_before_anything_is_sent(planned):
    lines = (planned.folder / "local.csv").read_text().splitlines(keepends=True)
    (planned.folder / "cut.csv").write_text("".join(lines[:30]))
    with closing(Wire("udpout")) as wire:
        to = ["--to", wire.address]
        for arguments, words in [
            (["local.csv"], "--to"),
            (["local.csv", "--to", "14540"], "udpin:HOST:PORT"),
            (["local.csv", *to, "--rate", "5"], "from 20 to 50"),
            (["local.csv", *to, "--log", "local.csv"], "new name"),
            (["local.csv", *to, "--set-parameter", "COM_ARM_WO_GPS=1"], "cannot set"),
            (["cut.csv", *to], "end at rest"),
            (["utm.csv", *to], "--origin"),
        ]:
            assert words in planned.json("stream", *arguments, "--autopilot", "px4", code=2)["message"]
        assert not wire.read()


@pytest.mark.parametrize("example", ["ascent", "wall", "opening", "village"])
@pytest.mark.parametrize("rate", [5, 10, 1000])
def test_planned_files_pass_as_continuous(sightpath, example, rate):
    sightpath("plan", "--example", example, "--rate", rate, "-o", "flight.csv")
    # The address is looked at only once the file has passed.
    result = sightpath.json("stream", "flight.csv", "--to", "nowhere", "--autopilot", "px4", code=2)
    assert result["message"].startswith("--to")
