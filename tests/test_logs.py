"""`check` on flight logs: real ones against their measured facts, and ones that other libraries write."""

import json
import struct
import subprocess

import numpy as np
import pytest
from pymavlink.dialects.v20 import ardupilotmega as mavlink
from pyproj import Geod
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_types_from_msg, get_typestore
from scipy.spatial.transform import Rotation

REAL = [
    "ulog/aerialist_mission1.ulg",
    "ulog/sitl_takeoff.ulg",
    "ulog2csv/aerialist_mission1_vehicle_local_position_0.csv",
    "ulog2csv/sitl_takeoff_vehicle_local_position_0.csv",
    "dataflash/plane_4.6.bin",
    "tlog/dronekit_flight.tlog",
    "airsim/px4_short_airsim_rec.txt",
    "rosbag1/rotors_waypoints.bag",
    "rosbag1/jackal_odom.bag",
    "rostopic/rotors_pose.csv",
    "rostopic/jackal_odom.csv",
    "rosbag2/diff_drive_0.db3",
    "plotjuggler/rotors_pose.csv",
    "plotjuggler/aerialist_local_position.csv",
]
ANY_VIEW = "--set=sensor.visibility=off"


def check(sightpath, *arguments):
    command = [sightpath.binary, "check", *map(str, arguments), "--json"]
    run = subprocess.run(command, cwd=sightpath.folder, capture_output=True, text=True, timeout=60)
    assert run.returncode in (0, 1, 2), run.stderr
    return json.loads(run.stdout)


def kinds(verdict):
    return {violation["kind"] for violation in verdict["violations"]}


@pytest.mark.parametrize("name", REAL)
def test_real_logs_have_their_measured_track_and_no_false_violation(sightpath, shared, name):
    field = shared / "data/field"
    facts = next(entry["facts"] for entry in json.loads((field / "index.json").read_text()) if entry["file"] == name)
    topic = ["--topic", "/ground_truth"] if name.endswith("db3") else []
    verdict = check(sightpath, ANY_VIEW, field / name, *topic)
    assert verdict["status"] == "ok", verdict
    track = verdict["track"]
    assert np.allclose([track["min"], track["max"]], [facts["min_enu"], facts["max_enu"]], atol=0.005)
    assert np.allclose([track["duration"], track["length"]], [facts["duration_s"], facts["path_length_m"]], atol=0.01)
    assert "set aside" not in str(verdict["warnings"])
    assert "up to there" not in str(verdict["warnings"]) or name.endswith("tlog")


@pytest.mark.parametrize("name", [REAL[1], REAL[3]])
@pytest.mark.parametrize("radius", [0.1, 1])
def test_a_take_off_hits_a_roof_but_not_its_floor(sightpath, shared, name, radius):
    floor, roof = "{min=[-9,-9,-1],max=[9,9,0]}", "{min=[-9,-9,1.8],max=[9,9,2.3]}"
    flags = [ANY_VIEW, f"--radius={radius}", shared / "data/field" / name]
    assert kinds(check(sightpath, f"--set=map.boxes=[{floor}]", *flags)) == set()
    for boxes in (roof, f"{floor},{roof}"):
        assert kinds(check(sightpath, f"--set=map.boxes=[{boxes}]", *flags)) == {"clearance"}


def test_the_firmware_flights_are_judged_as_their_truth_was(sightpath, shared):
    wall, logs = shared / "scenarios/wall.toml", shared / "data/field/arducopter"
    for name in ("wall.BIN", "wall.tlog"):
        verdict = check(sightpath, wall, logs / name, "--origin=-4,0,0")
        assert kinds(verdict) == {"visibility"} and verdict["blind_share"] == pytest.approx(0.58, abs=0.06)
        # Steady flight at 3 m/s pitches this vehicle by 6.4°.
        assert verdict["advice"]["drag"] == pytest.approx(9.81 * np.tan(np.radians(6.4)) / 3, abs=0.06)
        origin = "--set=map.origin=lat=-35.363261,lon=149.165274,alt=584"
        assert np.allclose(
            check(sightpath, wall, logs / name, origin)["track"]["max"], verdict["track"]["max"], atol=0.2
        )
    assert 0.2 < check(sightpath, wall, logs / "wall.BIN", "--origin=-4,0,0")["advice"]["tracking_error"] < 0.45
    lost = check(sightpath, wall, logs / "wall-linkloss.BIN", "--origin=-4,0,0")
    assert min(found["worst"] for found in lost["violations"] if found["kind"] == "clearance") == 0
    assert kinds(check(sightpath, wall, logs / "wall.flown.csv")) <= {"visibility"}


@pytest.mark.parametrize("name", [name for name in REAL if "jackal" not in name])
def test_a_log_that_is_cut_off_is_judged_up_to_there(sightpath, shared, name):
    whole = (shared / "data/field" / name).read_bytes()
    (sightpath.folder / "cut").write_bytes(whole[: len(whole) * 9 // 10])
    topic = ["--topic", "/ground_truth"] if name.endswith("db3") else []
    verdict = check(sightpath, ANY_VIEW, "cut", *topic)
    assert verdict["status"] == "ok" and verdict["track"]["rows"] > 50, verdict


@pytest.mark.parametrize("name", [REAL[0], REAL[4], REAL[5]])
def test_damage_in_the_middle_costs_only_its_rows(sightpath, shared, name):
    data = bytearray((shared / "data/field" / name).read_bytes())
    whole = check(sightpath, ANY_VIEW, shared / "data/field" / name)["track"]
    data[len(data) // 2 : len(data) // 2 + 3000] = np.random.default_rng(0).bytes(2000)
    (sightpath.folder / "damaged").write_bytes(data)
    verdict = check(sightpath, ANY_VIEW, "damaged")
    assert verdict["track"]["duration"] == whole["duration"] and "damaged bytes" in str(verdict["warnings"])


def test_files_without_one_flight_say_what_they_have(sightpath, shared):
    assert "no position" in check(sightpath, ANY_VIEW, shared / "data/field/plotjuggler/turtle.csv")["message"]
    assert "/ekf, /ground_truth" in check(sightpath, ANY_VIEW, shared / "data/field" / REAL[11])["message"]


def hop():
    """Rests 3 s, rises 5 m in 5 s, and flies 20 m east in 10 s, with its nose 20° down."""
    time = np.arange(0, 18, 0.05)
    position = np.c_[np.interp(time, [8, 18], [0, 20]), 0 * time, np.interp(time, [3, 8], [0, 5])]
    return time, position, Rotation.from_euler("y", np.where(time > 8, 20, 0)[:, None], degrees=True)


def assert_is_hop(verdict, start=(0, 0, 0)):
    assert np.allclose(
        [verdict["track"]["min"], verdict["track"]["max"]], [start, np.add(start, [19.9, 0, 5])], atol=0.05
    )
    # The climb is 75° outside a ±15° view, and the way east 5°.
    assert verdict["log"]["blind_length"] == pytest.approx(25, abs=0.8)
    assert verdict["log"]["left_out"][0]["reason"] == "ground"


def write_bag(folder, kind, messages):
    """`messages` makes (topic, seconds, message) from a function that builds one."""
    store = get_typestore(Stores.ROS1_NOETIC if kind.endswith("bag") else Stores.ROS2_HUMBLE)
    if kind.endswith("bag"):
        store.register(get_types_from_msg("geometry_msgs/TransformStamped[] transforms", "tf2_msgs/msg/TFMessage"))
        writer, serialize = rosbag1.Writer(folder / kind), store.serialize_ros1
        if "." in kind:
            writer.set_compression(writer.CompressionFormat[kind.split(".")[0].upper()])
    else:
        plugin = rosbag2.StoragePlugin.MCAP if kind == "mcap" else rosbag2.StoragePlugin.SQLITE3
        writer, serialize = rosbag2.Writer(folder / kind, version=9, storage_plugin=plugin), store.serialize_cdr

    def make(name, *fields):
        if name == "std_msgs/Header":
            stamp = make("builtin_interfaces/Time", int(fields[0]), round(fields[0] % 1 * 1e9))
            fields = (*([0] if kind.endswith("bag") else []), stamp, fields[1])
        return store.types[name.replace("/", "/msg/")](*fields)

    with writer:
        connections = {}
        for topic, time, message in messages(make):
            if topic not in connections:
                connections[topic] = writer.add_connection(topic, message.__msgtype__, typestore=store)
            writer.write(connections[topic], int(time * 1e9), serialize(message, message.__msgtype__))
    return folder / kind


def link(make, time, parent, child, shift, turn=(0, 0, 0, 1)):
    pose = make(
        "geometry_msgs/Transform", make("geometry_msgs/Vector3", *shift), make("geometry_msgs/Quaternion", *turn)
    )
    stamped = make("geometry_msgs/TransformStamped", make("std_msgs/Header", time, parent), child, pose)
    return make("tf2_msgs/TFMessage", [stamped])


@pytest.mark.parametrize("kind", ["bag", "bz2.bag", "lz4.bag", "db3", "mcap"])
def test_poses_and_clouds_are_placed_by_tf_in_every_container(sightpath, kind):
    def messages(make):
        yield "/tf_static", 100, link(make, 0, "map", "odom", (10, 20, 0))
        yield "/tf_static", 100, link(make, 0, "base_link", "lidar", (0, 0, 0.5), (0, 0, 1, 0))
        times, positions, turns = hop()
        for row, (time, position, turn) in enumerate(zip(100 + times, positions, turns, strict=True)):
            yield "/tf", time, link(make, time, "odom", "base_link", position, turn.as_quat())
            if row % 40 == 0:
                # A post's top, at 40,25,2 in the map.
                seen = (turn.inv().apply([30, 5, 2] - position) - [0, 0, 0.5]) * [-1, -1, 1]
                fields = [make("sensor_msgs/PointField", name, 4 * axis, 7, 1) for axis, name in enumerate("xyz")]
                data, header = np.float32(seen).view(np.uint8), make("std_msgs/Header", time, "lidar")
                yield "/points", time, make("sensor_msgs/PointCloud2", header, 1, 1, fields, False, 12, 12, data, True)

    path = write_bag(sightpath.folder, kind, messages)
    assert_is_hop(check(sightpath, "--sensor=vlp16", path), start=(10, 20, 0))
    info = sightpath.json("info", path if path.is_file() else next(path.glob(f"*.{kind}")))
    assert info["points"] == 9 and np.allclose([info["min"], info["max"]], [40, 25, 2], atol=1e-3)


@pytest.mark.parametrize("has_local", [True, False])
def test_a_tlog_of_px4_is_placed_by_its_origin(sightpath, has_local):
    sender, geod, data = mavlink.MAVLink(None, 1, 1), Geod(ellps="WGS84"), b""
    for time, (east, _, up), turn in zip(*hop(), strict=True):
        lon, lat, _ = geod.fwd(8.0, 47.0, 90, east)
        stamp, velocity = round(time * 1e3), (0, 2 * (time > 8), -1 * (3 < time <= 8))
        messages = [
            sender.heartbeat_encode(2, 12, 128, 0, 4),
            sender.attitude_encode(stamp, 0, -turn.as_euler("xyz")[1], np.pi / 2, 0, 0, 0),
            sender.global_position_int_encode(
                stamp,
                round(lat * 1e7),
                round(lon * 1e7),
                round((500 + up) * 1e3),
                0,
                *(100 * int(v) for v in velocity),
                0,
            ),
            *([sender.local_position_ned_encode(stamp, 0, east, -up, *velocity)] if has_local else []),
        ]
        data += b"".join(struct.pack(">Q", 1_700_000_000_000_000 + stamp) + one.pack(sender) for one in messages)
    (sightpath.folder / "flight.tlog").write_bytes(data)
    lon, lat, _ = geod.fwd(8.0, 47.0, 180, 30)
    verdict = check(sightpath, f"--set=map.origin=lat={lat},lon={lon},alt=490", "flight.tlog")
    assert np.allclose([verdict["track"]["min"], verdict["track"]["max"]], [[0, 30, 10], [19.9, 30, 15]], atol=0.1)


@pytest.mark.parametrize("name", ["XKF1", "NKF1", "EKF1"])
def test_each_generation_of_dataflash_is_read(sightpath, name):
    clock, code, scale = ("TimeMS", "I", 1e3) if name == "EKF1" else ("TimeUS", "Q", 1e6)
    core, labels = ("B", "C,") if name == "XKF1" else ("", "")
    layout = f"<{code}{core}hhH6f"
    columns = f"{clock},{labels}Roll,Pitch,Yaw,VN,VE,VD,PN,PE,PD".encode()
    data = b"\xa3\x95\x80" + struct.pack(
        "BB4s16s64s", 9, 3 + struct.calcsize(layout), name.encode(), f"{code}{core}ccCffffff".encode(), columns
    )
    for time, (east, _, up), turn in zip(*hop(), strict=True):
        attitude, velocity = (
            (0, round(-turn.as_euler("xyz", True)[1] * 100), 9000),
            (0, 2 * (time > 8), -1 * (3 < time <= 8)),
        )
        for cores in ([0], [1]) if core else ([],):
            north = 50 * sum(cores)
            data += b"\xa3\x95\x09" + struct.pack(
                layout, round(time * scale), *cores, *attitude, *velocity, north, east, -up
            )
    (sightpath.folder / "1.BIN").write_bytes(data)
    assert_is_hop(check(sightpath, "--sensor=vlp16", "1.BIN"))


def test_a_body_frame_whose_z_is_not_up_is_judged_without_it(sightpath):
    time, position, turn = hop()
    wxyz = (turn * Rotation.from_euler("y", -90, degrees=True)).as_quat(scalar_first=True)
    names = [f"p_RS_R_{axis} [m]" for axis in "xyz"] + [f"q_RS_{axis} []" for axis in "wxyz"]
    header = ", ".join(["#timestamp", *names])
    np.savetxt(
        sightpath.folder / "data.csv",
        np.c_[1.4e18 + time * 1e9, position, wxyz],
        "%.6f",
        ",",
        header=header,
        comments="",
    )
    verdict = check(sightpath, "--sensor=vlp16", "data.csv")
    assert "without its attitude" in str(verdict["warnings"]) and verdict["log"]["blind_length"] == pytest.approx(
        5, abs=1
    )


def test_north_east_down_is_turned_where_it_is_named_and_doubted_where_it_is_not(sightpath):
    sightpath("plan", "--example=wall", "-o", "enu.csv")
    sightpath("plan", "--example=wall", "--ned", "-o", "ned.csv")
    expected = check(sightpath, "--example=wall", "enu.csv")
    assert expected["warnings"] == [] and expected["status"] == "ok"
    rows = (sightpath.folder / "ned.csv").read_text().splitlines()
    (sightpath.folder / "unnamed.csv").write_text(
        "\n".join([(sightpath.folder / "enu.csv").read_text().split()[0], *rows[1:]])
    )
    for flags in (["ned.csv"], ["unnamed.csv", "--frame=ned"]):
        verdict = check(sightpath, "--example=wall", *flags)
        assert (verdict["status"], verdict["track"], verdict["warnings"]) == ("ok", expected["track"], [])
    assert "north-east-down" in str(check(sightpath, "--example=wall", "unnamed.csv")["warnings"])


@pytest.mark.parametrize(("drag", "wind"), [(0.15, [0, 0, 0]), (0.3, [3, -2, 0]), (0.45, [-1, 2, 0])])
def test_drag_wind_and_tracking_error_are_those_of_the_simulator(sightpath, drag, wind):
    keys = [f"--set=simulation.drag={drag}", f"--set=simulation.wind={wind}", "--set=simulation.gusts=0.3", ANY_VIEW]
    route = ["--start=0,0,5", "--goal=0,30,5", "--set=route.via=[[30,0,8],[30,30,5]]"]
    flown = sightpath.json("fly", *route, *keys, "--rate=50", "-o", "flown.tum", "--commanded", "told.csv")
    advice = check(sightpath, ANY_VIEW, "flown.tum", "--commanded=told.csv")["advice"]
    assert advice["drag"] == pytest.approx(drag, abs=0.03) and np.allclose(advice["wind"], wind, atol=0.4)
    assert advice["tracking_error"] == pytest.approx(flown["tracking_error"]["max"], abs=0.02)
    assert 1 + advice["tracking_error"] <= advice["radius"] <= 1.05 + advice["tracking_error"]


def table(sightpath, times, x, z):
    columns = np.broadcast_arrays(times, x, 0, z)
    np.savetxt(sightpath.folder / "log.csv", np.transpose(columns), delimiter=",", header="t,x,y,z", comments="")
    return "--log", "log.csv"


def test_a_slow_climb_is_blind_but_a_wandering_hover_is_not(sightpath):
    times = np.arange(0, 60, 0.1)
    climb = check(sightpath, "--sensor=vlp16", *table(sightpath, times, 0, 5 + 0.3 * times))
    assert kinds(climb) == {"visibility"} and climb["log"]["blind_length"] == pytest.approx(18, abs=1)
    hover = check(sightpath, "--sensor=vlp16", *table(sightpath, times, 0, 5 + 0.4 * np.sin(times)))
    assert hover["status"] == "ok" and hover["log"]["blind_length"] == 0


def test_a_gap_across_a_fence_gets_a_warning(sightpath):
    times = np.r_[0:5:0.1, 15:20:0.1]
    fence = "--set=map.fences=[{centre=[10,0],radius=2,keep='out'}]"
    assert "breaks a fence" in str(check(sightpath, fence, *table(sightpath, times, times, 5))["warnings"])


def test_a_take_off_above_the_maps_ground_and_a_landed_vehicle_that_moves_get_warnings(sightpath, shared):
    floor, log = "--set=map.boxes=[{min=[-9,-9,-1],max=[9,9,0]}]", shared / "data/field/ulog/sitl_takeoff.ulg"
    assert "map's ground" not in str(check(sightpath, floor, ANY_VIEW, log)["warnings"])
    assert "m above the map's ground" in str(check(sightpath, floor, ANY_VIEW, "--origin=0,0,5", log)["warnings"])
    assert "yet it moves" in str(check(sightpath, ANY_VIEW, shared / "data/field/dataflash/plane_4.6.bin")["warnings"])
