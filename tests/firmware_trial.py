"""The node flies ArduCopter through one world that its map lacks, by way of a thin stand-in for MAVROS.

    unshare -n python tests/firmware_trial.py BINARY WORLD.toml WIND

The world is a scenario as the judge's `trials.py --dump` prints it. The lidar is cast from the firmware's true pose.
"""

import json
import subprocess
import sys
import tomllib

import isolation
import numpy as np
import ros2_peer as ros
from arducopter import SECOND_PORT, Copter

DRAG = 0.37
# What the radius adds to the airframe, in metres, and the speed up to which that was measured to hold.
TRACKING, TOP_SPEED = 0.4, 5.0
LONGEST = 400


class Bridge:
    def __init__(self, copter, world):
        self.copter, self.peer, simulation = copter, ros.Peer(), world["simulation"]
        self.shift = np.array([*world["route"]["start"][:2], 0.0])
        self.boxes = np.array([[box["min"], box["max"]] for box in simulation["hidden"]])
        self.lidar = ros.Lidar(**world["sensor"], rows=simulation["rows"], columns=simulation["columns"])
        level = [0, 0, 0, 1]
        self.peer.fix_frames(("map", "odom", self.shift, level), ("base_link", "lidar", [0, 0, 0], level))
        self.next_scan, self.target, self.errors, self.clearance = np.inf, None, [], np.inf

    def place(self):
        return self.copter.truth()[0] + self.shift

    def carry(self, message):
        kind, now, peer = message.get_type(), self.copter.time(), self.peer
        if kind == "HEARTBEAT":
            link = self.copter.link
            state = ros.State(ros.header(now, ""), True, bool(link.motors_armed()), True, False, link.flightmode, 4)
            peer.send("mavros/state", state, ros.LATCHED)
        elif kind == "EXTENDED_SYS_STATE":
            state = ros.ExtendedState(ros.header(now, ""), 0, message.landed_state)
            peer.send("mavros/extended_state", state, ros.LATCHED)
        elif kind == "LOCAL_POSITION_NED":
            peer.send("/clock", ros.Clock(ros.stamp(message.time_boot_ms / 1e3)))
            odometry = ros.odometry(message.time_boot_ms / 1e3, "odom", *self.copter.estimate())
            peer.send("mavros/local_position/odom", odometry)
            for self.target in peer.take("mavros/setpoint_raw/local", ros.PositionTarget)[-1:]:
                self.command(self.target)
        elif kind == "SIM_STATE" and self.next_scan < np.inf:
            self.judge(now)
            if now >= self.next_scan:
                self.next_scan = max(self.next_scan + 0.1, now)
                points = self.lidar.cast(self.place(), self.copter.truth()[1], self.boxes)
                peer.send("points", ros.cloud(now, "lidar", points, self.lidar.rows))

    def command(self, target):
        vectors = [(y, x, -z) for x, y, z in (target.position, target.velocity, target.acceleration)]
        values = [*np.ravel(vectors), np.pi / 2 - target.yaw, -target.yaw_rate]
        self.copter.link.mav.set_position_target_local_ned_send(0, 1, 1, target.coordinate_frame, 0, *values)

    def judge(self, now):
        place = self.place()
        gaps = np.linalg.norm(place - place.clip(self.boxes[:, 0], self.boxes[:, 1]), axis=1)
        self.clearance = min(self.clearance, gaps.min())
        if self.target:
            age = now - self.target.header.stamp.sec - self.target.header.stamp.nanosec / 1e9
            wanted = self.shift + self.target.position + np.array(self.target.velocity) * age
            self.errors.append(np.linalg.norm(wanted - place))


def vehicle_flags(binary, world):
    """The world's limits, or the autopilot's where those are lower."""
    command = [binary, "vehicle", "--to", f"tcpout:{SECOND_PORT}", "--autopilot", "ardupilot", "--json"]
    limits = json.loads(subprocess.run(command, capture_output=True).stdout)["vehicle"]
    limits = {key: min(value, world["vehicle"].get(key, value)) for key, value in limits.items()}
    limits["max_speed"] = min(limits["max_speed"], TOP_SPEED)
    limits["radius"] = round(world["simulation"]["body_radius"] + TRACKING, 2)
    return limits, [word for key, value in limits.items() for word in ("--set", f"vehicle.{key}={value}")]


def main(binary, path, wind):
    isolation.enter()
    with open(path, "rb") as file:
        world = tomllib.load(file)
    goal, body = np.array(world["route"]["goal"]), world["simulation"]["body_radius"]
    with Copter({"PSC_VELXY_FF": DRAG, "GUID_TIMEOUT": 0.5}, float(wind)) as copter:
        copter.arm()
        copter.take_off(world["route"]["start"][2])
        copter.wait(15)
        copter.set("SIM_SPEEDUP", 1)
        limits, flags = vehicle_flags(binary, world)
        copter.slow_to(1)
        node = subprocess.Popen([binary, "ros2", path, "--stack", "mavros", "--sim-time", *flags], stdout=sys.stderr)
        copter.callback(lambda: (node.kill(), node.wait()))
        bridge = Bridge(copter, world)
        bridge.next_scan, peer = 0, bridge.peer
        is_ready = lambda: peer.is_heard("goal_pose", ros.PoseStamped) and bridge.target  # noqa: E731
        copter.until(lambda: is_ready() and peer.diagnostic("cloud")["message"] == "ok", bridge.carry)
        peer.send_goal(goal)
        began = moved = copter.time()
        while np.linalg.norm(bridge.place() - goal) > 0.5 and copter.time() < min(began + LONGEST, moved + 30):
            copter.wait(0.5, bridge.carry)
            moved = copter.time() if np.linalg.norm(copter.truth()[2]) > 0.3 else moved
        outcome = "arrived" if np.linalg.norm(bridge.place() - goal) <= 0.5 else "stopped"
        result = {"outcome": "collided" if bridge.clearance < body else outcome, "time": copter.time() - began}
        result |= {"spare": bridge.clearance - body, "error": max(bridge.errors), "radius": limits["radius"]}
        result |= {"error_p99": np.percentile(bridge.errors, 99), "message": peer.diagnostic("flight")["message"]}
    print(json.dumps(result))


if __name__ == "__main__":
    main(*sys.argv[1:])
