"""`sightpath ros2` against rclpy on Fast DDS, and against stand-ins for each stack on Cyclone DDS."""

import importlib.util
import os
import subprocess

import isolation
import pytest
from isolation import lacking


@pytest.fixture(scope="module")
def isolated(binary):
    prefix = isolation.prefix()
    if b"--features ros2" in subprocess.run([*prefix, binary, "ros2", "--rate", "0"], capture_output=True).stderr:
        lacking("the binary was built without the feature ros2")
    return prefix


def test_a_vehicle_reaches_its_goal_around_an_obstacle_that_the_map_lacks(isolated, binary, repository):
    if not importlib.util.find_spec("rclpy"):
        lacking("rclpy is not installed")
    flight = isolation.run("ros2_vehicle.py", binary, 0)
    # The radius is 1 m, less what the vehicle's controller loses.
    assert 0.85 < flight["clearance"] < 3
    assert flight["sent_gaps"]["median"] == pytest.approx(0.02, abs=0.005)
    assert int(flight["cloud"]["used"]) > 20 and int(flight["cloud"]["refused"]) >= 2
    assert flight["code"] == 0 and flight["last_speed"] < 0.2, "Ctrl-C brakes first"


@pytest.mark.parametrize(
    ("domain", "flags", "words"),
    [
        ("seven", [], "ROS_DOMAIN_ID"),
        ("233", [], "0 to 232"),
        ("", ["--topic", "lidar=/points"], "no topic has the role"),
        ("", ["--topic", "cloud=/two words"], "no topic name"),
        ("", ["--sensor-frame", "map"], "leave it out"),
        ("", ["--ros-args", "-r", "points"], "NAME:=VALUE"),
        ("", ["--ros-args", "-p", "rate:=fast"], "give a number"),
        ("", ["--ros-args", "-p", "vehicle.raduis:=1"], "vehicle.radius"),
        ("", ["--ros-args", "--params-file", "nowhere.yaml"], "nowhere.yaml"),
        ("", ["--ros-args", "-r", "__ns:=no way"], "no node's name"),
    ],
)
def test_bad_wiring_is_refused(isolated, binary, domain, flags, words):
    command = [*isolated, "sh", "-c", 'ip link set lo up && exec "$@"', "sh", binary, "ros2", *flags]
    run = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | {"ROS_DOMAIN_ID": domain}, timeout=60
    )
    assert run.returncode != 0 and words in run.stderr


@pytest.mark.parametrize("stack", ["mavros", "px4", "mavros_on_earth", "px4_on_earth", "large_clouds"])
def test_a_stack_is_followed(isolated, binary, stack):
    """The script asserts each step, and names those that it has passed."""
    assert isolation.run("ros2_stacks.py", binary, stack)[-1] == "ended"
