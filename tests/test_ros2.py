"""`sightpath ros2` against real rclpy. DDS uses every interface, so each run has a network namespace of its own."""

import importlib.util
import json
import os
import shutil
import subprocess
import sys

import pytest


def lacking(reason):
    (pytest.fail if os.environ.get("SIGHTPATH_REQUIRE_ROS2") else pytest.skip)(reason)


@pytest.fixture(scope="module")
def isolated(binary):
    """The words that put a command into a namespace with no interface up."""
    if not (shutil.which("unshare") and shutil.which("ip")):
        lacking("unshare or ip is not installed")
    prefix = ["unshare", "-n" if os.geteuid() == 0 else "-rn"]
    if subprocess.run([*prefix, "true"], capture_output=True).returncode:
        lacking("network namespaces are not allowed here")
    if b"--features ros2" in subprocess.run([*prefix, binary, "ros2", "--rate", "0"], capture_output=True).stderr:
        lacking("the binary was built without the feature ros2")
    return prefix


def test_a_vehicle_reaches_its_goal_around_an_obstacle_that_the_map_lacks(isolated, binary, repository):
    if not importlib.util.find_spec("rclpy"):
        lacking("rclpy is not installed")
    command = [*isolated, sys.executable, repository / "tests/ros2_vehicle.py", binary, "0"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    flight = json.loads(run.stdout)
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
    ],
)
def test_bad_wiring_is_refused(isolated, binary, domain, flags, words):
    command = [*isolated, "sh", "-c", 'ip link set lo up && exec "$@"', "sh", binary, "ros2", *flags]
    run = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | {"ROS_DOMAIN_ID": domain}, timeout=60
    )
    assert run.returncode != 0 and words in run.stderr
