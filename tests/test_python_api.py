"""The Python package, as installed."""

import multiprocessing
import os
import pickle
import re
import signal
import struct
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest
import sightpath
from sightpath import InvalidError, Map, Scenario

SCENES = Path(__file__).parent.parent / "examples/scenes"
WALL = SCENES / "wall.toml"
POINTS = np.array([(0, y / 8, z / 8) for y in range(-24, 25) for z in range(33)])
HOP = Scenario(map={"bounds": {"min": (-9, -9, 1), "max": (9, 9, 8)}}, route={"start": (-6, 0, 2), "goal": (6, 0, 2)})


def same(first, second):
    return all(np.array_equal(value, vars(second)[name]) for name, value in vars(first).items())


def copied(value):
    return pickle.loads(pickle.dumps(value))


def clearance(trajectory):
    return np.linalg.norm(trajectory.sample(20).position[:, None] - POINTS, axis=2).min()


@pytest.fixture(scope="module")
def crossing():
    return sightpath.plan(WALL)


def test_arrays_hold_what_the_csv_holds(crossing, tmp_path):
    crossing.save(tmp_path / "flight.csv", rate=25)
    table, states = np.genfromtxt(tmp_path / "flight.csv", delimiter=",", names=True), crossing.sample(25)
    columns = {"time": "t", "position": "x y z", "velocity": "vx vy vz", "acceleration": "ax ay az"}
    for name, headers in (columns | {name: name for name in ("yaw", "yaw_rate", "yaw_acceleration")}).items():
        expected = np.column_stack([table[header] for header in headers.split()]).squeeze()
        np.testing.assert_allclose(getattr(states, name), expected, atol=1e-6)
    assert same(states, crossing.at(states.time))
    assert crossing.at(np.inf).time == crossing.duration
    assert crossing.at(0).position.tolist() == [-4, 0, 1.5]
    assert crossing.optimized


def test_exports_get_their_frame_and_map(crossing, tmp_path):
    crossing.save(tmp_path / "ned.csv", ned=True)
    assert np.loadtxt(tmp_path / "ned.csv", delimiter=",", skiprows=1)[0, 1:4].tolist() == [0, -4, -1.5]
    copied(crossing).save(tmp_path / "flight.mcap")
    assert b"PointCloud2" in (tmp_path / "flight.mcap").read_bytes()


def test_every_form_of_a_scenario_is_the_same():
    scenario = Scenario.from_file(WALL)
    tables = scenario.to_dict()
    assert scenario == Scenario.from_text(WALL.read_text()) == Scenario(**tables) == Scenario.from_dict(tables)
    assert copied(scenario) == scenario != scenario.replace(vehicle={"radius": np.float32(0.5)})
    assert "vertical_fov_deg" not in scenario.replace(sensor={"preset": "vlp16"}).to_dict()["sensor"]


def test_a_map_file_outlasts_a_change_of_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savetxt("wall 'é'.xyz", POINTS)
    site = Map.from_file(Path("wall 'é'.xyz"))
    monkeypatch.chdir(SCENES)
    trajectory = sightpath.plan(HOP, map=site)
    assert same(trajectory.sample(), sightpath.plan(HOP, map=Map.from_points(POINTS)).sample())
    (tmp_path / "wall 'é'.xyz").unlink()
    assert clearance(sightpath.plan(HOP, map=site, goal=(6, 1, 2))) >= 1


@pytest.mark.parametrize(
    "points",
    [POINTS.astype("f2"), POINTS.astype(">f4"), np.asfortranarray(POINTS), POINTS.repeat(2, 1)[::-1, ::2]],
)
def test_points_of_any_type_and_stride(points):
    expected = sightpath.plan(HOP, map=Map.from_points(POINTS))
    assert clearance(expected) >= 1
    assert same(sightpath.plan(HOP, map=Map.from_points(points)).sample(), expected.sample())


def test_a_reused_map_follows_the_radius_and_the_boxes():
    site = Map.from_points(POINTS, boxes=[{"min": (5, 5, 0), "max": (7, 7, 3)}])
    sightpath.plan(HOP, map=site, vehicle={"radius": 2})
    beside = {"start": (-0.35, 0, 2), "goal": (-3, 0, 2)}
    assert clearance(sightpath.plan(HOP, map=site, vehicle={"radius": 0.3}, **beside)) >= 0.3
    fenced = HOP.replace(map={"boxes": [{"min": (5, -1, 0), "max": (7, 1, 3)}]})
    for goal in [(6, 0, 2), (6, 6, 2)]:
        with pytest.raises(sightpath.GoalBlockedError):
            sightpath.plan(fenced, map=site, goal=goal)


def test_map_warnings_point_at_the_caller(tmp_path):
    (tmp_path / "sheet.obj").write_text("v 0 5 0\nv 1 5 0\nv 0 5 1\nf 1 2 3\n")
    with pytest.warns(sightpath.SightpathWarning, match="not closed") as caught:
        sightpath.plan(HOP, map=Map.from_file(tmp_path / "sheet.obj"))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Scenario(vehicle={"radios": 1}), "radius"),
        (lambda: Scenario(vehicle={"radius": None}), "vehicle.radius"),
        (lambda: Scenario(vehicle={"radius": np.nan}), "vehicle.radius"),
        (lambda: sightpath.plan(WALL, radius=1), "not a table"),
        (lambda: sightpath.plan(WALL, start=(1, 2)), "start"),
        (lambda: sightpath.plan(WALL, map=POINTS), "from_points"),
        (lambda: sightpath.plan("missing.toml"), "missing.toml"),
        (lambda: Map.from_points(POINTS.T), "N×3"),
        (lambda: Map.from_points(POINTS * np.nan), "no finite point"),
        (lambda: Map.from_points(POINTS, topic="/points"), "does not apply"),
        (lambda: sightpath.check(WALL, {"time": [0, 1], "position": POINTS}), "2×3"),
        (lambda: sightpath.check(WALL, {"time": [0, 1], "position": POINTS[:2], "speed": [0, 0]}), "speed"),
        (lambda: sightpath.plan(WALL).save("flight.tum", ned=True), "only to .csv"),
        (lambda: sightpath.plan(WALL).at([np.nan]), "NaN"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InvalidError, match=words):
        call()


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        (sightpath.StartBlockedError, {"start": (-1, 0, 2)}),
        (sightpath.OutOfBoundsError, {"goal": (99, 0, 2)}),
        (sightpath.TimedOutError, {"planner": {"timeout": 0.001, "heuristic": "euclidean", "step": 0.2}}),
        (sightpath.TooLargeError, {"map": Map.from_points([(1e30, 0, 0)])}),
        (
            sightpath.NoPathError,
            {"map": Map.from_points(POINTS + (9, 9, 0), boxes=[{"min": (0, -30, 0), "max": (1, 30, 30)}])},
        ),
    ],
)
def test_each_status_has_an_exception_that_pickles(kind, changes):
    with pytest.raises(kind) as caught:
        sightpath.plan(WALL, **changes)
    error = copied(caught.value)
    assert (type(error), str(error), error.blockage) == (kind, str(caught.value), caught.value.blockage)
    if kind is sightpath.StartBlockedError:
        assert (error.blockage.by, error.blockage.at, error.blockage.distance) == ("obstacle", [-0.5, 0, 2], 0.5)


def test_check_takes_trajectories_files_and_arrays(crossing, tmp_path):
    crossing.save(tmp_path / "flight.csv")
    states = crossing.sample()
    for flight in [crossing, states, tmp_path / "flight.csv", {"time": states.time, "position": states.position}]:
        assert sightpath.check(WALL, flight).ok
        audit = sightpath.check(WALL, flight, vehicle={"max_speed": 1})
        assert not audit
        assert "speed" in {violation.kind for violation in audit.violations}
        assert copied(audit) == audit


def test_the_online_planner_brakes_without_scans_and_takes_a_new_goal():
    online = sightpath.OnlinePlanner(HOP)

    def follow(ticks, **scan):
        for tick in ticks:
            state = online.at(tick / 10)
            step = online.step(tick / 10, state.position, state.velocity, state.yaw, **scan)
        return step

    step = follow(range(60))
    assert step.status == "holding" and "scan" in step.stop_reason
    assert step.stop_cause is sightpath.StopCause.NO_SCANS
    with pytest.raises(InvalidError, match="backwards"):
        follow([0])
    online.set_goal((0, 6, 2))
    step = follow(range(60, 200), scan=[])
    assert step.status == "arrived"
    np.testing.assert_allclose(step.setpoint.position, (0, 6, 2), atol=1e-9)


def test_python_knows_every_cause_of_a_stop():
    source = (Path(__file__).parent.parent / "crates/sightpath/src/stop_cause.rs").read_text()
    assert sorted(sightpath.StopCause) == sorted(re.findall(r'Self::\w+ => "(\w+)"', source))


def test_a_stopped_flight_has_a_cause_and_a_pickle_without_one_opens():
    on_the_goal = {"hidden": [{"min": (5.8, -1, 1), "max": (6.2, 1, 3)}], "patience": 1}
    flight = sightpath.fly(HOP, simulation=on_the_goal)
    assert copied(flight).stop_cause is sightpath.StopCause.GOAL_BLOCKED
    del flight.stop_cause
    assert copied(flight).stop_cause is None


def test_check_and_saved_poses_take_drag_and_wind(tmp_path):
    windy = HOP.replace(vehicle={"drag": 0.2}, route={"wind": (-5, 0, 0)}, sensor={"preset": "os0"})
    sightpath.plan(windy, route={"start_yaw_deg": 0}).save(tmp_path / "f.tum")
    # A hover against 1 m/s² of drag pitches by 5.82°.
    assert np.degrees(2 * np.arcsin(np.loadtxt(tmp_path / "f.tum")[0, 5])) == pytest.approx(5.82, abs=0.01)
    hover = {"time": np.arange(20) / 10, "position": np.zeros((20, 3))}
    (fault,) = sightpath.check(
        None, hover, vehicle={"drag": 0.2, "max_tilt_deg": 5}, route={"wind": (5, 0, 0)}
    ).violations
    assert (fault.kind, np.degrees(fault.worst)) == ("tilt", pytest.approx(5.82, abs=0.01))


def test_a_simulated_flight_pickles():
    flight = sightpath.fly(SCENES / "surprise.toml", seed=3)
    assert flight.status == "arrived" and flight.replans > 0
    assert 0 < flight.tracking_error.mean < flight.tracking_error.max
    assert same(copied(flight).flown(), flight.flown())
    assert not same(flight.commanded(), flight.flown())


def test_a_spawned_pool_gives_the_very_same_trajectories():
    site, legs = Map.from_points(POINTS), {"takeoff_height": 1, "landing_height": 1}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        remote = pool.submit(sightpath.plan, HOP, map=site, route=legs).result()
        blocked = pool.submit(sightpath.plan, HOP, map=site, goal=(0, 0, 2)).exception()
    assert same(remote.sample(997), sightpath.plan(HOP, map=site, route=legs).sample(997))
    assert remote.sample().blind.any()
    assert isinstance(blocked, sightpath.GoalBlockedError) and blocked.blockage.nearest_free


def test_a_damaged_trajectory_is_refused(crossing):
    whole, read = crossing._plan.to_bytes(), sightpath._native.Plan.from_bytes
    assert read(whole).to_bytes() == whole
    last_x = len(whole) - 12 * 8
    damaged = [whole[:last_x] + struct.pack("<d", x) + whole[last_x + 8 :] for x in (5.0, np.nan)]
    for data in [*damaged, whole.replace(b"PLAN\1", b"PLAN\2"), *(whole[:end] for end in range(len(whole)))]:
        with pytest.raises(InvalidError, match="damaged"):
            read(data)


def test_ctrl_c_from_another_thread_ends_a_search():
    """The timer needs the GIL, and the search would otherwise run on to its deadline, with another exception."""
    slow = {"heuristic": "euclidean", "step": 0.05, "timeout": 20, "suboptimality": 1}
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    # A shell that runs the tests in the background has them ignore the signal.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            sightpath.plan(WALL, planner=slow)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, handler)
    assert caught.value.__context__ is None
    assert caught.traceback[-1].name == "solve"


def test_every_result_is_drawn_even_after_pickling(crossing, tmp_path):
    with pytest.raises(sightpath.GoalBlockedError) as caught:
        sightpath.plan(WALL, goal=(0, 0, 2))
    results = [crossing, caught.value, sightpath.check(WALL, crossing), sightpath.fly(HOP)]
    pages = [copied(result).report().html for result in results]
    assert len(set(pages)) == len(pages)
    crossing.save(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_bytes().decode() == pages[0]
    with pytest.raises(InvalidError, match="html"):
        crossing.report().save(tmp_path / "report.csv")


def test_a_notebook_gets_one_frame_that_holds_the_page(crossing):
    report, tags, parser = crossing.report(), [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)["srcdoc"]))
    parser.feed(report._repr_html_())
    assert tags == [("iframe", report.html)]


def test_the_stubs_match_the_native_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "sightpath._native"], cwd=tmp_path, check=True)


def test_a_trajectory_pickled_by_the_first_release_opens():
    stored = pickle.loads((Path(__file__).parent / "stored/trajectory-1.pickle").read_bytes())
    assert stored.at(stored.duration).position.tolist() == [6, 0, 2]
    assert sightpath.check(HOP, stored, map=Map.from_points(POINTS[::40])).ok
    assert "Verified flight" in stored.report().html


def test_a_report_can_compare_with_the_blind_flight(crossing):
    assert '"comparison":' in crossing.report(compare=True).html
    assert '"comparison":' not in crossing.report().html


def test_a_route_off_the_map_is_warned_of():
    with pytest.warns(sightpath.SightpathWarning, match="off the map"):
        sightpath.plan(map=Map.from_points(POINTS), start=(50, 0, 2), goal=(60, 0, 2))


def test_an_array_is_read_as_a_cloud_in_a_file_is():
    wall = np.array([[5, y, z] for y in np.arange(-4, 4, 0.2) for z in np.arange(-3, 6, 0.2)])
    ends = {"start": (0, 0, 0), "goal": (10, 0, 0)}
    length = sightpath.plan(map=sightpath.Map.from_points(wall), **ends).length
    with pytest.warns(sightpath.SightpathWarning, match="non-returns"):
        assert sightpath.plan(map=sightpath.Map.from_points(np.r_[wall, np.zeros((9, 3))]), **ends).length == length
    masked = np.ma.masked_array(np.r_[wall, [[10, 0, 0]]], np.r_[wall, [[np.nan] * 3]] != np.r_[wall, [[10, 0, 0]]])
    assert sightpath.plan(map=sightpath.Map.from_points(masked), **ends).length == length
    with pytest.raises(sightpath.InvalidError, match="degrees"):
        sightpath.plan(map=sightpath.Map.from_points(wall[:, [1, 1, 2]] * [1e-4, 1e-4, 1] + [8.5, 47.3, 400]), **ends)
    with pytest.warns(sightpath.SightpathWarning, match="float32.*0.25 m"):
        sightpath.Map.from_points((wall + [512345, 5412345, 0]).astype("f4"))


def test_a_map_keeps_its_own_unit_and_a_report_knows_that_it_has_changed(tmp_path):
    wall = np.array([[5, y, z] for y in np.arange(-4, 4, 0.2) for z in np.arange(0, 6, 0.2)])
    np.savetxt(tmp_path / "wall.xyz", wall)
    scenario = {"map": {"file": "model.stl", "metres_per_unit": 0.001, "up": "y"}}
    site = sightpath.Map.from_file(tmp_path / "wall.xyz")
    trajectory = sightpath.plan(scenario, map=site, start=(0, 0, 2), goal=(10, 0, 2))
    assert trajectory.length > 12 and "Not clear" not in trajectory.report().html
    np.savetxt(tmp_path / "wall.xyz", wall * [1, 3, 2])
    assert "Not clear of this map" in pickle.loads(pickle.dumps(trajectory)).report().html


def test_scans_carry_an_attitude_and_a_sensor():
    here, also = [0, 0, 2], [{"preset": "d455", "pitch_deg": 90}]
    online = sightpath.OnlinePlanner(start=here, goal=here, sensor={"also": also}, route={"start_room": 1})
    assert not online.has_seen([5, 0, 2]) and not online.has_seen([0, 0, 6])
    # Rolled onto its side, the lidar's fan stands upright.
    on_its_side = [np.sqrt(0.5), 0, 0, np.sqrt(0.5)]
    step = online.step(0, here, [0, 0, 0], 0, scan=[], attitude=on_its_side)
    assert online.has_seen([0, 0, -3]) and not online.has_seen([0, 5, 2]) and not step.is_short_of_sight
    assert not online.has_seen([0, 2, 6])
    online.step(0, here, [0, 0, 0], 0, scan=[], sensor=1)
    assert online.has_seen([0, 2, 6])
    for wrong in ({"sensor": 2}, {"sensor": -1}, {"attitude": [0, 0, 0, 2]}):
        with pytest.raises(sightpath.InvalidError):
            online.step(0, here, [0, 0, 0], 0, scan=[], **wrong)


def test_a_reported_obstacle_is_carried_forward():
    online = sightpath.OnlinePlanner(start=[0, 0, 2], goal=[9, 0, 2], scan_timeout=None)
    online.report_moving(0, [sightpath.MovingObstacle([20, 0, 0], [21, 1, 2], [0, 2, 0])])
    online.step(0.5, [0, 0, 2], [0, 0, 0], 0)
    assert online.moving_obstacles == [sightpath.MovingObstacle([20, 1, 0], [21, 2, 2], [0, 2, 0])]
    assert online.blocked_vias == ()


def test_a_log_is_turned_and_placed_as_told_and_its_vertical_climb_is_blind(tmp_path):
    """Ten seconds straight up at 1 m/s, from 2 m north of the log's origin."""
    path = tmp_path / "climb.csv"
    path.write_text("t,x,y,z\n" + "".join(f"{row / 10},2,0,{-5 - row / 10}\n" for row in range(101)))
    audit = sightpath.check({}, sightpath.Log(path, frame="ned", origin=(100, 0, 0)))
    assert np.allclose([audit.track["min"], audit.track["max"]], [(100, 2, 5), (100, 2, 15)])
    assert not audit.ok
    assert audit.log["blind_length"] == pytest.approx(10, abs=0.3)
    with pytest.raises(InvalidError, match="'enu' or 'ned'"):
        sightpath.Log(path, frame="nwu")
