"""Each export is read by an independent reader, and compared with the CSV of the same run."""

import json

import numpy as np
import pytest
import yaml
from evo.tools.file_interface import read_tum_trajectory_file
from mcap.reader import make_reader
from mcap_ros2.decoder import DecoderFactory
from rosbags.highlevel import AnyReader
from rosbags.typesys import Stores, get_typestore
from scipy.spatial import KDTree
from scipy.spatial.transform import Rotation

UTM = np.array([512_345.25, 5_403_586.5, 300])
SCENE = "sensor.preset = 'vlp16'\nroute = { start = [0, 0, 2], goal = [12, 5, 4], yaw = 'forward' }"
# The planner is told of another drag and wind than the simulated ones, so that the two leans can be told apart.
AIR = {"plan": (0.1, [1, -2, 0]), "fly": (0.3, [-1, 1, 0])}
WEATHER = [
    *("--set=vehicle.drag={} --set=route.wind={},{},{}".format(AIR["plan"][0], *AIR["plan"][1]).split()),
    *("--set=simulation.drag={} --set=simulation.wind={},{},{}".format(AIR["fly"][0], *AIR["fly"][1]).split()),
    "--set=simulation.gusts=0",
]


def assert_close(actual, expected, tolerance=1e-8):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)


def load_csv(path):
    return np.loadtxt(path, delimiter=",", skiprows=1)


def xyz(vector):
    return [vector.x, vector.y, vector.z]


def xyzw(quaternion):
    return [*xyz(quaternion), quaternion.w]


def seconds(stamp):
    return stamp.sec + stamp.nanosec / 1e9


def assert_tilted_like_the_body(quaternions, rows, command):
    drag, wind = AIR[command]
    up = rows[:, 9:12] + drag * (rows[:, 5:8] - wind) + [0, 0, 9.80665]
    left = np.cross(up, np.c_[np.cos(rows[:, 4]), np.sin(rows[:, 4]), np.zeros(len(rows))])
    axes = np.stack([np.cross(left, up), left, up], axis=2)
    # The simulator takes the drag from the velocity of one tick before.
    tolerance = 1e-3 if command == "fly" else 1e-8
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    assert_close(Rotation.from_quat(quaternions).as_matrix(), axes, tolerance)


def read_bag(path):
    """The messages by topic. They are decoded with ROS's own definitions, which the file's must equal."""
    ros, topics = get_typestore(Stores.ROS2_JAZZY), {}
    with AnyReader([path]) as bag:
        for connection, _, data in bag.messages():
            topics.setdefault(connection.topic, []).append(ros.deserialize_cdr(data, connection.msgtype))
        for connection in bag.connections:
            assert bag.typestore.hash_rihs01(connection.msgtype) == ros.hash_rihs01(connection.msgtype)
    return topics


@pytest.fixture(params=["plan", "fly"])
def command(request):
    return request.param


@pytest.fixture
def rows(command, sightpath, tmp_path):
    (tmp_path / "s.toml").write_text(SCENE)
    sightpath(command, "s.toml", *WEATHER, *(f"-of.{extension}" for extension in ["csv", "json", "tum", "mcap"]))
    return load_csv(tmp_path / "f.csv")


def test_json(rows, tmp_path):
    document = json.loads((tmp_path / "f.json").read_text())
    assert [document[key] for key in ["format", "version", "frame"]] == ["sightpath-trajectory", 1, "map"]
    keys = ["t", "position", "yaw", "velocity", "yaw_rate", "acceleration", "yaw_acceleration"]
    assert_close([np.hstack([state[key] for key in keys]) for state in document["states"]], rows)


def test_tum(command, rows, tmp_path):
    poses = read_tum_trajectory_file(tmp_path / "f.tum")
    assert poses.check()[0]
    assert_close(np.c_[poses.timestamps, poses.positions_xyz], rows[:, :4])
    assert_tilted_like_the_body(np.roll(poses.orientations_quat_wxyz, -1, axis=1), rows, command)


def test_commanded_poses_lean_as_planned(sightpath, tmp_path):
    (tmp_path / "s.toml").write_text(SCENE)
    for name in ["c.csv", "c.tum"]:
        sightpath("fly", "s.toml", *WEATHER, "--commanded", name)
    assert_tilted_like_the_body(np.loadtxt(tmp_path / "c.tum")[:, 4:], load_csv(tmp_path / "c.csv"), "plan")


def test_mcap_messages(command, rows, tmp_path):
    topics = read_bag(tmp_path / "f.mcap")

    def row(point):
        (pose,), (twist,), (change,) = point.transforms, point.velocities, point.accelerations
        assert pose.rotation.x == pose.rotation.y == 0
        place = [seconds(point.time_from_start), *xyz(pose.translation), 2 * np.arctan2(*xyzw(pose.rotation)[2:])]
        return [*place, *xyz(twist.linear), twist.angular.z, *xyz(change.linear), change.angular.z]

    assert_close([row(point) for point in topics["/sightpath/trajectory"][0].points], rows)
    path = topics["/sightpath/path"][0].poses
    assert_close([[seconds(item.header.stamp), *xyz(item.pose.position)] for item in path], rows[:, :4])
    assert_tilted_like_the_body([xyzw(item.pose.orientation) for item in path], rows, command)
    moves = [message.transforms[0] for message in topics["/tf"]]
    assert {(move.header.frame_id, move.child_frame_id) for move in moves} == {("map", "base_link")}
    assert_close([[seconds(move.header.stamp), *xyz(move.transform.translation)] for move in moves], rows[:, :4])
    assert_tilted_like_the_body([xyzw(move.transform.rotation) for move in moves], rows, command)


def test_mcap_has_what_a_player_needs(rows, tmp_path):
    with (tmp_path / "f.mcap").open("rb") as file:
        reader = make_reader(file, validate_crcs=True, decoder_factories=[DecoderFactory()])
        summary = reader.get_summary()
        assert reader.get_header().profile == "ros2"
        assert all(chunk.message_index_length for chunk in summary.chunk_indexes)
        assert len(list(reader.iter_decoded_messages())) == summary.statistics.message_count == len(rows) + 3
    for channel in summary.channels.values():
        (profile,) = yaml.safe_load(channel.metadata["offered_qos_profiles"])
        assert profile["durability"] == (2 if channel.topic == "/tf" else 1)


@pytest.mark.parametrize("offset", [np.zeros(3), UTM], ids=["local", "utm"])
def test_mcap_cloud_lies_on_the_map(sightpath, tmp_path, offset):
    wall = np.mgrid[5:6, -2:2:0.1, 0:4:0.1].reshape(3, -1).T + offset
    np.savetxt(tmp_path / "wall.xyz", wall, fmt="%.3f")
    start, goal, low, high = ((offset + at).tolist() for at in ([0, 0, 2], [10, 0, 2], [20, 0, 0], [22, 3, 1]))
    scene = f"map = {{ file = 'wall.xyz', resolution = 0.1, boxes = [{{ min = {low}, max = {high} }}] }}\n"
    (tmp_path / "s.toml").write_text(scene + f"route = {{ start = {start}, goal = {goal} }}")
    sightpath("plan", "s.toml", "-o", "f.mcap")

    topics = read_bag(tmp_path / "f.mcap")
    link = topics["/tf_static"][0].transforms[0]
    origins = {link.header.frame_id: np.zeros(3), link.child_frame_id: np.array(xyz(link.transform.translation))}
    (cloud,), (path,) = topics["/sightpath/map"], topics["/sightpath/path"]
    assert_close(origins[path.header.frame_id] + xyz(path.poses[0].pose.position), start)
    stored = cloud.data.view("<f4").reshape(cloud.width, 3)
    assert np.abs(stored).max() < 100
    points = stored + origins[cloud.header.frame_id]
    on_box = points[:, 0] > offset[0] + 15
    assert_close([points[on_box].min(axis=0), points[on_box].max(axis=0)], [low, high], 1e-4)
    assert KDTree(wall).query(points[~on_box])[0].max() < 0.2
    assert KDTree(points).query(wall)[0].max() < 0.1


@pytest.mark.parametrize("command", ["plan", "fly"])
def test_ned_is_turned_and_never_read_as_the_maps_frame(sightpath, tmp_path, command):
    (tmp_path / "s.toml").write_text(SCENE)
    sightpath(command, "s.toml", "-o", "enu.csv")
    sightpath(command, "s.toml", "-o", "ned.csv", "--ned")
    expected = load_csv(tmp_path / "enu.csv")[:, [0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12]]
    expected[:, [3, 4, 7, 8, 11, 12]] *= -1
    expected[:, 4] += np.pi / 2
    assert_close(load_csv(tmp_path / "ned.csv"), expected)
    enu, ned = (sightpath.json("check", "s.toml", name, code=int(command == "fly")) for name in ("enu.csv", "ned.csv"))
    assert ned["track"] == enu["track"] and len(ned["violations"]) == len(enu["violations"])
    assert "only to .csv" in sightpath.json(command, "s.toml", "-o", "f.tum", "--ned", code=2)["message"]


@pytest.mark.parametrize("name", ["f.json", "f.tum"])
def test_check_reads_an_export_back(sightpath, repository, name):
    scene = repository / "examples/scenes/wall.toml"
    sightpath("plan", scene, "-o", name, "--rate", 50)
    sightpath("check", scene, name)
    sightpath("check", scene, name, "--set", "vehicle.max_speed=1", code=1)


def test_json_keeps_blind_legs_through_an_editor_and_refuses_damage(sightpath, tmp_path):
    (tmp_path / "s.toml").write_text("route = { start = [0, 0, 0], goal = [9, 0, 2], takeoff_height = 2 }")
    sightpath("plan", "s.toml", "-o", "f.json")
    path = tmp_path / "f.json"
    text, document = path.read_text(), json.loads(path.read_text())
    path.write_text(json.dumps(document, indent=2, sort_keys=True), encoding="utf-16", newline="\r\n")
    assert len(sightpath.json("check", "s.toml", path)["blind_legs"]) == 1
    changes = [{"version": 2}, {"frame": "ned"}, {"format": "other"}, {"states": []}]
    for damaged in [text[:-20], *(json.dumps(document | change) for change in changes)]:
        path.write_text(damaged)
        assert "f.json" in sightpath.json("check", "s.toml", path, code=2)["message"]
