"""Stand-ins for MAVROS and for PX4's uXRCE-DDS around a point mass. It prints the steps that it has passed.

unshare -n python tests/ros2_stacks.py BINARY mavros|px4|mavros_on_earth|px4_on_earth|large_clouds
"""

import json
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import isolation
import numpy as np
import ros2_peer as ros
from autopilot import local_position
from scipy.spatial.transform import Rotation

PILLAR = np.array([[[5.0, -0.5, 0.0], [6.0, 0.7, 20.0]]])
MAP_ORIGIN, AUTOPILOT_ORIGIN = (60.012, 10.025, 390.0), (60.0, 10.0, 400.0)
PARAMETERS = """
/**:
  ros__parameters:
    vehicle: {radius: 0.5, max_speed: 2.5}
    use_sim_time: true
/drone2/sightpath:
  ros__parameters:
    rate: 0
"""


class Vehicle:
    """Its state is in the map. The autopilot's frame, `local`, is turned and shifted from that."""

    def __init__(self, process, peer, turn_deg=0, shift=(0, 0, 0), pace=None):
        self.process, self.peer, self.pace, self.began = process, peer, pace, time.time()
        self.turn, self.shift = Rotation.from_euler("z", turn_deg, degrees=True), np.array(shift, float)
        self.position, self.velocity, self.yaw = np.array([0.0, 0, 3]), np.zeros(3), 0.0
        self.lidar, self.point_step = ros.Lidar([-15, 15], 360, 100, 16, 360), 12
        self.time = self.last_scan = self.now()
        self.is_selected, self.targets, self.steps, self.clearance, self.scans = False, [], [], np.inf, 0

    def now(self):
        return 100 + (time.time() - self.began) * self.pace if self.pace else time.time()

    def local(self):
        back = self.turn.inv()
        return back.apply(self.position - self.shift), back * self.attitude(), back.apply(self.velocity)

    def attitude(self):
        return Rotation.from_euler("z", self.yaw)

    def follow(self, position, velocity, acceleration, yaw, yaw_rate):
        vectors = self.turn.apply([position, velocity, acceleration]) + [self.shift, [0] * 3, [0] * 3]
        self.targets.append((self.time, *vectors, yaw + self.turn.as_rotvec()[2], yaw_rate))

    def step(self):
        while self.time + 0.01 < self.now():
            self.time += 0.01
            push = -4 * self.velocity
            if self.is_selected and self.targets:
                at, position, velocity, push, yaw, _ = self.targets[-1]
                error = position + velocity * min(self.time - at, 0.2) - self.position
                push = push + 6 * (velocity - self.velocity) + 9 * error
                self.yaw += 0.05 * np.sin(yaw - self.yaw)
            self.velocity += push * 0.01
            self.position += self.velocity * 0.01
        self.clearance = min(self.clearance, np.linalg.norm(self.position - self.position.clip(*PILLAR[0])))
        if self.pace:
            self.peer.send("/clock", ros.Clock(ros.stamp(self.time)))
        self.exchange()
        if self.time >= self.last_scan + 0.1:
            self.last_scan, self.scans = max(self.last_scan + 0.1, self.time - 0.1), self.scans + 1
            self.peer.send("lidar/points", ros.cloud(self.time, "lidar", self.scan(), self.lidar.rows, self.point_step))

    def scan(self):
        return self.lidar.cast(self.position + [0, 0, 0.1], self.attitude(), PILLAR)

    def until(self, what, is_done, patience=60):
        deadline = time.time() + patience
        while not is_done():
            assert time.time() < deadline and self.process.poll() is None, f"never saw {what}: {self.peer.diagnostics}"
            time.sleep(0.02)
            self.step()
        self.steps.append(what)

    def wait(self, seconds):
        end = self.time + seconds
        self.until(f"{seconds} s", lambda: self.time > end)

    def hears(self, role, words):
        self.until(words, lambda: words in self.peer.diagnostic(role)["message"])

    def set_off(self, goal, frame="map"):
        self.until("a goal's reader", lambda: self.peer.is_heard("goal_pose", ros.PoseStamped))
        self.peer.send_goal(goal, frame)
        self.until("speed", lambda: np.linalg.norm(self.velocity) > 1)

    def arrive(self, goal):
        self.until("the goal", lambda: np.linalg.norm(self.position - goal) < 0.1 and self.is_at_rest())

    def is_at_rest(self):
        return np.linalg.norm(self.velocity) < 0.05


class Mavros(Vehicle):
    landed_state = 3

    def exchange(self):
        mode, header = "GUIDED" if self.is_selected else "LOITER", ros.header(self.time, "")
        self.peer.send("mavros/state", ros.State(header, True, True, True, False, mode, 4), ros.LATCHED)
        self.peer.send("mavros/extended_state", ros.ExtendedState(header, 0, self.landed_state), ros.LATCHED)
        self.peer.send("mavros/local_position/odom", ros.odometry(self.time, "odom", *self.local()))
        for target in self.peer.take("mavros/setpoint_raw/local", ros.PositionTarget):
            assert (target.coordinate_frame, target.type_mask, target.header.frame_id) == (1, 0, "odom")
            self.follow(target.position, target.velocity, target.acceleration, target.yaw, target.yaw_rate)


class Px4(Vehicle):
    resets = modes = 0

    def exchange(self):
        micros, (position, attitude, velocity) = int(self.time * 1e6), self.local()
        heading = np.pi / 2 - attitude.as_rotvec()[2]
        q, zeros = [np.cos(heading / 2), 0, 0, np.sin(heading / 2)], [[0.0] * 3] * 4
        message = ros.VehicleOdometry(micros, micros, 1, ned(position), q, 1, ned(velocity), *zeros, self.resets, 0)
        self.peer.send("fmu/out/vehicle_odometry", message)
        state = 14 if self.is_selected else 2
        self.peer.send("fmu/out/vehicle_status_v1", ros.VehicleStatus(micros, 1, 1, 2, 0, 0, 1, state, state, 0, 0))
        for mode in self.peer.take("fmu/in/offboard_control_mode", ros.OffboardControlMode):
            self.modes += mode.position and not mode.attitude
        for target in self.peer.take("fmu/in/trajectory_setpoint", ros.TrajectorySetpoint):
            vectors = map(ned, (target.position, target.velocity, target.acceleration))
            self.follow(*vectors, np.pi / 2 - target.yaw, -target.yawspeed)


def ned(vector):
    return [vector[1], vector[0], -vector[2]]


def assert_yaw_rate_adds_up(vehicle):
    times, yaws, rates = np.array([(target[0], *target[4:]) for target in vehicle.targets]).T
    turned = np.unwrap(yaws)[-1] - yaws[0]
    assert abs(turned) > 1 and 0.6 < np.trapezoid(rates, times) / turned < 1.4


def turn_left_at(vehicle, goal):
    goal = ros.PoseStamped(ros.header(0, "map"), ros.Pose(goal, [0, 0, 0.5**0.5, 0.5**0.5]))
    vehicle.until("a goal's reader", lambda: vehicle.peer.is_heard("goal_pose", ros.PoseStamped))
    vehicle.peer.send("goal_pose", goal, ros.RELIABLE)
    vehicle.arrive(goal.pose.position)
    vehicle.until("the goal's yaw", lambda: abs(vehicle.yaw - np.pi / 2) < 0.05)
    assert_yaw_rate_adds_up(vehicle)
    assert vehicle.clearance > 0.4


def mavros(process, peer):
    """In a simulator that runs at 0.8 of real time."""
    vehicle, lidar = Mavros(process, peer, 40, (3, -2, 1), pace=0.8), ("base_link", "lidar", [0, 0, 0.1], [0, 0, 0, 1])
    vehicle.is_selected = True
    vehicle.hears("odometry", "/tf does not join")
    peer.fix_frames(("map", "odom", vehicle.shift, vehicle.turn.as_quat()), lidar)
    vehicle.hears("flight", "finish the take-off")
    vehicle.wait(0.5)
    assert not vehicle.targets, "a set-point would end the take-off"
    vehicle.landed_state = 2
    vehicle.until("a set-point", lambda: vehicle.targets)
    turn_left_at(vehicle, [10.0, 0, 3])

    def shown(topic):
        clouds = peer.take(topic, ros.PointCloud2, ros.RELIABLE)
        return np.frombuffer(bytes(clouds[-1].data), "<f4").reshape(-1, 3) if clouds else np.empty((0, 3))

    vehicle.until("obstacles", lambda: (abs(shown("sightpath/obstacles") - [6, 0, 3]).max(axis=1) < 0.3).any())
    vehicle.until("seen space", lambda: (abs(shown("sightpath/seen") - [14, 0, 3]).max(axis=1) < 0.1).any())
    vehicle.until("a cancel's reader", lambda: peer.is_heard("sightpath/cancel", ros.Empty))
    vehicle.set_off([40, 0, 3])
    peer.send("sightpath/cancel", ros.Empty(0), ros.RELIABLE)
    vehicle.until("the cancel", lambda: vehicle.is_at_rest() and peer.diagnostic("flight")["status"] == "waiting")
    stops = lambda: peer.take("sightpath/stop", ros.PoseStamped, ros.RELIABLE)  # noqa: E731
    vehicle.until("the stop", lambda: any(np.allclose(s.pose.position, vehicle.position, atol=0.1) for s in stops()))
    assert vehicle.position[0] < 20

    vehicle.set_off([40, 0, 3])
    vehicle.is_selected = False
    vehicle.hears("flight", "select Guided")
    vehicle.wait(3)
    vehicle.is_selected, taken_at = True, vehicle.position.copy()
    vehicle.wait(2)
    assert np.linalg.norm(vehicle.position - taken_at) < 0.5, "a takeover drops the goal"
    return vehicle


def px4(process, peer):
    vehicle = Px4(process, peer, pace=1)
    peer.fix_frames(("base_link", "lidar", [0, 0, 0.1], [0, 0, 0, 1]))
    vehicle.until("the mode's keep-alive", lambda: vehicle.modes > 20)
    assert not vehicle.targets, "they would fight PX4's own"
    vehicle.is_selected = True
    vehicle.until("a set-point", lambda: vehicle.targets)
    turn_left_at(vehicle, [10.0, 0, 3])

    vehicle.set_off([40, 0, 3])
    vehicle.shift, vehicle.resets = vehicle.shift + [0, 3, 0], 1
    vehicle.until("the stop", vehicle.is_at_rest)
    vehicle.wait(2)
    assert abs(vehicle.position[1]) < 0.5 and vehicle.position[0] < 20, "a reset moves the frame, not the vehicle"
    vehicle.set_off([22, 0, 3])
    vehicle.arrive([22, 3, 3])
    return vehicle


def fly_on_earth(vehicle, firmware, tell_origin):
    """The goal is in the scenario's own coordinates, and the autopilot's origin 2 km from them."""
    vehicle.peer.fix_frames(("base_link", "lidar", [0, 0, 0.1], [0, 0, 0, 1]))
    north, east, down = local_position(firmware, AUTOPILOT_ORIGIN, MAP_ORIGIN)
    vehicle.shift, vehicle.is_selected, vehicle.landed_state = -np.array([east, north, -down]), True, 2
    vehicle.hears("odometry", "has not told its origin")
    vehicle.until("a set-point", lambda: tell_origin() or vehicle.targets)
    vehicle.set_off([10, 0, 3], "site")
    vehicle.arrive([10, 0, 3])
    assert vehicle.clearance > 0.4
    return vehicle


def mavros_on_earth(process, peer):
    def tell_origin():
        origin = [round(value * scale) for value, scale in zip(AUTOPILOT_ORIGIN, [1e7, 1e7, 1e3], strict=True)]
        for number, payload in [(0, struct.pack("<I5B", 4, 2, 3, 0, 4, 3)), (49, struct.pack("<3i", *origin))]:
            words = np.frombuffer(payload.ljust(16, b"\xff"), "<u8").tolist()
            frame = ros.Mavlink(ros.header(0, ""), 1, 253, len(payload), 0, 0, 0, 1, 1, number, 0, words, [])
            peer.send("/uas1/mavlink_source", frame)

    return fly_on_earth(Mavros(process, peer, pace=1), "ardupilot", tell_origin)


def px4_on_earth(process, peer):
    message = ros.VehicleLocalPosition(*[1] * 36, *AUTOPILOT_ORIGIN, 0, 0)
    return fly_on_earth(
        Px4(process, peer, pace=1), "px4", lambda: peer.send("fmu/out/vehicle_local_position_v1", message)
    )


def large_clouds(process, peer):
    """An Ouster of 128 × 1024 points, each of 48 bytes."""
    vehicle = Px4(process, peer, pace=1)
    vehicle.lidar, vehicle.point_step = ros.Lidar([-15, 15], 360, 100, 128, 1024), 48
    points = vehicle.scan()
    vehicle.scan = lambda: points
    peer.fix_frames(("base_link", "lidar", [0, 0, 0.1], [0, 0, 0, 1]))
    vehicle.hears("cloud", "ok")

    def counts():
        sent, vehicle.last_scan = vehicle.scans, vehicle.time + 1.5
        vehicle.wait(1.4)
        return np.array([sent, sum(int(peer.diagnostic("cloud")[key]) for key in ("used", "refused"))])

    before = counts()
    vehicle.until("50 clouds", lambda: vehicle.scans >= before[0] + 50)
    sent, received = counts() - before
    vehicle.steps.append(f"{received} of {sent} came")
    # With smaller buffers the kernel drops some, as the manual says.
    assert received >= 0.9 * sent or int(Path("/proc/sys/net/core/rmem_max").read_text()) < 4 << 20, vehicle.steps
    return vehicle


def main(binary, name):
    isolation.enter()
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as parameters:
        print(PARAMETERS, file=parameters, flush=True)
        command = [binary, "ros2", "--stack", "mavros" if "mavros" in name else "px4", "--localhost-only", "--ros-args"]
        command += ["-r", "__ns:=/drone1", "-r", "points:=lidar/points", "--params-file", parameters.name]
        if name.endswith("on_earth"):
            command += ["-p", "map.origin:=lat={},lon={},alt={}".format(*MAP_ORIGIN)]
        with subprocess.Popen(command, stdout=sys.stderr) as process:
            try:
                vehicle = globals()[name](process, ros.Peer("/drone1"))
                process.terminate()
                vehicle.until("ended", lambda: process.poll() == 0 or time.sleep(0.05) or process.poll() == 0)
                print(json.dumps(vehicle.steps))
            finally:
                process.kill()


if __name__ == "__main__":
    main(*sys.argv[1:])
