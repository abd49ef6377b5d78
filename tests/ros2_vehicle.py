"""A vehicle on rclpy that runs `sightpath ros2`, follows its set-points, and prints what happened as JSON.

    unshare -n python tests/ros2_vehicle.py BINARY SECONDS

A pilot lifts it off and hands over. It then flies past a pillar that the map lacks, to and fro until SECONDS are up.
"""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import isolation
import numpy as np
import rclpy
from builtin_interfaces.msg import Time
from diagnostic_msgs.msg import DiagnosticArray
from geometry_msgs.msg import PoseStamped
from nav_msgs import msg as nav
from rclpy.executors import SingleThreadedExecutor
from rclpy.qos import qos_profile_sensor_data
from sensor_msgs.msg import PointCloud2, PointField
from trajectory_msgs.msg import MultiDOFJointTrajectory

PILLAR = np.array([[7.0, -1.0, 0.0], [9.0, 1.4, 20.0]])
ENDS = np.array([[16.0, 0.0, 3.0], [0.0, 0.0, 3.0]])
MOUNT = np.array([0.1, 0.0, 0.2])
FLAGS = [
    *("--sensor", "vlp16", "--radius", "1", "--sensor-frame", "velodyne", "--mount", "0.1,0,0.2"),
    *("--topic", "cloud=/velodyne_points", "--set", "vehicle.max_speed=2"),
]
VELODYNE = np.dtype([*((name, "<f4") for name in ("x", "y", "z", "intensity")), ("ring", "<u2"), ("time", "<f4")])
AZIMUTH, ELEVATION = (np.radians(grid).ravel() for grid in np.meshgrid(np.arange(0.1, 360, 0.4), range(-15, 16, 2)))
RAYS = np.stack([np.cos(AZIMUTH) * np.cos(ELEVATION), np.sin(AZIMUTH) * np.cos(ELEVATION), np.sin(ELEVATION)], axis=1)


def array(vector):
    return np.array([vector.x, vector.y, vector.z])


def stamped(message, frame, seconds):
    message.header.frame_id = frame
    message.header.stamp = Time(sec=int(seconds), nanosec=int(seconds % 1 * 1e9))
    return message


def cloud(points, frame, seconds):
    rows = np.zeros(len(points), VELODYNE)
    rows["x"], rows["y"], rows["z"] = points.T
    message = PointCloud2(height=1, width=len(rows), point_step=rows.itemsize, row_step=rows.nbytes)
    message.fields = [
        PointField(name=name, offset=offset, datatype=7 if kind.kind == "f" else 4, count=1)
        for name, (kind, offset) in VELODYNE.fields.items()
    ]
    message.data.frombytes(rows.tobytes())
    return stamped(message, frame, seconds)


class Vehicle:
    def __init__(self, process):
        self.process, self.node = process, rclpy.create_node("vehicle")
        self.executor = SingleThreadedExecutor()
        self.executor.add_node(self.node)
        self.position, self.velocity, self.yaw = np.array([-1.0, 1.0, 0.1]), np.zeros(3), 0.7
        self.time = self.last_scan = time.time()
        # The pilot flies to this point; without one, the set-points are followed.
        self.stick = self.position.copy()
        self.setpoint = self.trajectory = self.path = None
        self.diagnostics, self.messages = {}, set()
        self.sent, self.received, self.memory = [], [], []
        self.clearance, self.scans = np.inf, 0
        publish, subscribe, sensor = self.node.create_publisher, self.node.create_subscription, qos_profile_sensor_data
        self.odometry = publish(nav.Odometry, "/mavros/local_position/odom", sensor)
        self.clouds = publish(PointCloud2, "/velodyne_points", sensor)
        self.goals = publish(PoseStamped, "/goal_pose", 1)
        subscribe(MultiDOFJointTrajectory, "/mavros/setpoint_trajectory/local", self.on_setpoint, sensor)
        subscribe(MultiDOFJointTrajectory, "/sightpath/trajectory", lambda got: setattr(self, "trajectory", got), 1)
        subscribe(nav.Path, "/sightpath/path", lambda got: setattr(self, "path", got), 1)
        subscribe(DiagnosticArray, "/diagnostics", self.on_diagnostics, 10)

    def on_setpoint(self, message):
        [self.setpoint] = message.points
        assert message.header.frame_id == "map"
        assert self.setpoint.time_from_start.sec == self.setpoint.time_from_start.nanosec == 0
        self.sent.append(message.header.stamp.sec + message.header.stamp.nanosec / 1e9)
        self.received.append(time.time())

    def on_diagnostics(self, message):
        for status in message.status:
            role = status.name.removeprefix("sightpath: ")
            self.diagnostics[role] = {pair.key: pair.value for pair in status.values}
            self.messages.add(f"{role}: {status.message}")
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        self.memory += [int(line.split()[1]) / 1024 for line in status.splitlines() if line.startswith("VmRSS")]

    def commanded(self):
        return array(self.setpoint.transforms[0].translation)

    def move(self, step):
        self.time += step
        if self.stick is not None:
            push = 4 * (self.stick - self.position) - 4 * self.velocity
        else:
            age = np.clip(self.time - self.sent[-1], -1, 1)
            velocity, turn = array(self.setpoint.velocities[0].linear), self.setpoint.transforms[0].rotation
            push = array(self.setpoint.accelerations[0].linear) + 6 * (velocity - self.velocity)
            push += 9 * (self.commanded() + velocity * age - self.position)
            self.yaw += 5 * step * np.sin(2 * np.arctan2(turn.z, turn.w) - self.yaw)
        self.velocity += push * step
        self.position += self.velocity * step
        self.clearance = min(self.clearance, np.linalg.norm(self.position - self.position.clip(*PILLAR)))

    def sense(self):
        cos, sin = np.cos(self.yaw), np.sin(self.yaw)
        attitude = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
        message = stamped(nav.Odometry(child_frame_id="base_link"), "map", self.time)
        pose, linear = message.pose.pose, message.twist.twist.linear
        pose.position.x, pose.position.y, pose.position.z = map(float, self.position)
        pose.orientation.z, pose.orientation.w = float(np.sin(self.yaw / 2)), float(np.cos(self.yaw / 2))
        linear.x, linear.y, linear.z = map(float, self.velocity @ attitude)
        self.odometry.publish(message)
        if self.time >= self.last_scan + 0.1:
            self.last_scan = max(self.last_scan + 0.1, self.time - 0.1)
            origin, rays = self.position + attitude @ MOUNT, RAYS @ attitude.T
            low, high = (PILLAR[0] - origin) / rays, (PILLAR[1] - origin) / rays
            enters, leaves = np.minimum(low, high).max(axis=1), np.maximum(low, high).min(axis=1)
            ranges = np.where((enters > 0) & (enters < leaves), enters, 0)
            self.clouds.publish(cloud(RAYS * ranges[:, None], "velodyne", self.time))
            self.scans += 1

    def until(self, what, is_done, patience=40):
        deadline = time.time() + patience
        while not is_done():
            assert time.time() < deadline and self.process.poll() is None, f"never saw {what}, at {self.position}"
            while (left := self.time + 0.03 - time.time()) > 0:
                self.executor.spin_once(timeout_sec=left)
            self.executor.spin_once(timeout_sec=0)
            while self.time + 0.005 < time.time():
                self.move(0.005)
            self.sense()

    def hears(self, start, words):
        return any(message.startswith(start) and words in message for message in self.messages)

    def send_goal(self, point, frame="map"):
        goal = stamped(PoseStamped(), frame, time.time())
        goal.pose.position.x, goal.pose.position.y, goal.pose.position.z = map(float, point)
        self.goals.publish(goal)

    def is_at(self, point):
        return np.linalg.norm(self.position - point) < 0.15 and np.linalg.norm(self.velocity) < 0.1

    def is_refused(self, points, frame, age, words):
        self.clouds.publish(cloud(points, frame, self.time - age))
        return self.hears("cloud", words)


def fly(vehicle, seconds):
    report = {}
    vehicle.until("a set-point", lambda: vehicle.setpoint and vehicle.goals.get_subscription_count())
    vehicle.stick = ENDS[1]
    vehicle.until("the take-off", lambda: vehicle.is_at(ENDS[1]))
    vehicle.until("the hold point follow", lambda: np.linalg.norm(vehicle.commanded() - vehicle.position) < 0.35)
    vehicle.stick = None

    # Each of these would block the goal, were it merged.
    vehicle.until("a wrong frame refused", lambda: vehicle.is_refused(ENDS[:1], "camera", 0, '"camera"'))
    vehicle.until("a stale cloud refused", lambda: vehicle.is_refused(ENDS[:1], "map", 30, "stale by 30"))
    vehicle.until(
        "a wrong goal refused", lambda: vehicle.send_goal([-9, 0, 3], "odom") or vehicle.hears("goal", "odom")
    )

    began, height, report["legs"] = time.time(), vehicle.commanded()[2], 0
    first_scan, first_sample = vehicle.scans, len(vehicle.memory)
    while not report["legs"] or time.time() < began + seconds:
        goal = np.append(ENDS[report["legs"] % 2, :2], height)
        vehicle.send_goal(goal if report["legs"] else [*goal[:2], 0])

        def is_planned(goal=goal):
            if not (vehicle.path and vehicle.trajectory):
                return False
            ends = [vehicle.path.poses[-1].pose.position, vehicle.trajectory.points[-1].transforms[0].translation]
            return all(np.allclose(array(end), goal, atol=1e-3) for end in ends)

        vehicle.until("a path and a trajectory to the goal", is_planned)
        vehicle.until("the goal", lambda goal=goal: vehicle.is_at(goal), patience=90)
        report["legs"] += 1
    report |= {"seconds": time.time() - began, "scans": vehicle.scans - first_scan}
    vehicle.until("the arrival reported", lambda: vehicle.hears("flight", "arrived"))
    report["memory_mb"] = vehicle.memory[first_sample:]
    for name, times in [("sent_gaps", np.array(vehicle.sent)), ("received_gaps", np.array(vehicle.received))]:
        gaps = np.diff(times[times >= began])
        report[name] = {"median": np.median(gaps), "max": gaps.max(), "over_100_ms": int((gaps > 0.1).sum())}

    vehicle.send_goal(vehicle.position + [0, 30, 0])
    vehicle.until("speed", lambda: np.linalg.norm(vehicle.velocity) > 1)
    # A terminal that closes may send its signal twice, and a Ctrl-C after that is still the first.
    for number in (signal.SIGHUP, signal.SIGHUP, signal.SIGINT):
        vehicle.process.send_signal(number)
        time.sleep(0.02)
    vehicle.until("the node end", lambda: vehicle.process.poll() is not None)
    report["last_speed"] = np.linalg.norm(array(vehicle.setpoint.velocities[0].linear))
    return report | {"clearance": vehicle.clearance, "code": vehicle.process.returncode, **vehicle.diagnostics}


def main(binary, seconds):
    isolation.enter()
    os.environ["ROS_DOMAIN_ID"] = "37"
    rclpy.init()
    process = subprocess.Popen([binary, "ros2", *FLAGS], stdout=sys.stderr)
    try:
        print(json.dumps(fly(Vehicle(process), float(seconds))))
    finally:
        process.kill()
        process.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
