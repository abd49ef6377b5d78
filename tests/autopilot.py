"""A stand-in for PX4 or ArduCopter: their rules for modes, rates and timeouts around a point mass."""

import os
import random
import socket
import time
import tty

import numpy as np
from pymavlink import mavutil
from pymavlink.dialects.v20 import common as mavlink
from pyproj import Proj

# The pilot's mode, the mode that follows set-points, and the parameter after whose seconds those time out.
FIRMWARE = {
    "px4": (mavlink.MAV_AUTOPILOT_PX4, 3 << 16, mavutil.PX4_CUSTOM_MAIN_MODE_OFFBOARD << 16, "COM_OF_LOSS_T"),
    "ardupilot": (mavlink.MAV_AUTOPILOT_ARDUPILOTMEGA, mavutil.mode_mapping_byname(2)["LOITER"], 4, "GUID_TIMEOUT"),
}
# Their defaults.
PARAMETERS = {
    "px4": dict(COM_OF_LOSS_T=1, MPC_XY_VEL_MAX=12, MPC_Z_VEL_MAX_UP=3, MPC_Z_VEL_MAX_DN=1.5, MPC_ACC_HOR_MAX=5)
    | dict(MPC_JERK_MAX=8, MPC_TILTMAX_AIR=45, MC_YAWRATE_MAX=200),
    "ardupilot": dict(GUID_TIMEOUT=3, WPNAV_SPEED=1000, WPNAV_SPEED_UP=250, WPNAV_SPEED_DN=150, WPNAV_ACCEL=250)
    | dict(WPNAV_ACCEL_Z=100, PSC_JERK_XY=5, PSC_JERK_Z=5, ANGLE_MAX=3000, PSC_ANGLE_MAX=0, ATC_SLEW_YAW=6000)
    | dict(ATC_ACCEL_R_MAX=110000, ATC_ACCEL_P_MAX=110000, PSC_VELXY_FF=0, EK3_DRAG_MCOEF=0),
}
GRAVITY = 9.80665


class Wire:
    """The vehicle's end of a link on loopback, or of a pseudo-terminal. `address` is what `--to` takes."""

    def __init__(self, kind):
        self.kind, self.peer, self.listener = kind, None, None
        if kind == "serial":
            self.master, self.slave = os.openpty()
            tty.setraw(self.slave)
            os.set_blocking(self.master, False)
            self.address = f"serial:{os.ttyname(self.slave)}:115200"
            return
        self.socket = socket.socket(type=socket.SOCK_STREAM if kind == "tcpout" else socket.SOCK_DGRAM)
        self.socket.bind(("127.0.0.1", 0))
        self.socket.setblocking(False)
        port = self.socket.getsockname()[1]
        if kind == "tcpout":
            self.socket.listen()
        elif kind == "udpin":
            with socket.socket(type=socket.SOCK_DGRAM) as probe:
                probe.bind(("127.0.0.1", 0))
                self.peer = probe.getsockname()
            port = self.peer[1]
        self.address = f"{kind}:127.0.0.1:{port}"

    def read(self):
        try:
            if self.kind == "serial":
                return os.read(self.master, 4096)
            if self.kind == "tcpout":
                if not self.listener:
                    self.listener, self.socket = self.socket, self.socket.accept()[0]
                    self.socket.setblocking(False)
                    self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                return self.socket.recv(4096)
            data, self.peer = self.socket.recvfrom(4096)
            return data
        except (BlockingIOError, ConnectionError):
            return b""

    def write(self, data):
        try:
            if self.kind == "serial":
                os.write(self.master, data)
            elif self.listener:
                self.socket.send(data)
            elif self.peer:
                self.socket.sendto(data, self.peer)
        except (BlockingIOError, ConnectionError):
            pass

    def close(self):
        if self.kind == "serial":
            os.close(self.master)
            os.close(self.slave)
            return
        self.socket.close()
        if self.listener:
            self.listener.close()


class Autopilot:
    """Hovers at `position` (north, east, down). It sends only heartbeats until it is asked for more."""

    def __init__(self, wire, firmware, position, heading, *, guided=False, loss=0.0, others=(), version_1=False):
        self.wire, self.firmware, self.loss, self.others, self.version_1 = wire, firmware, loss, others, version_1
        self.kind, self.manual, self.guided, self.timeout = FIRMWARE[firmware]
        self.mode = self.guided if guided else self.manual
        self.position, self.velocity, self.heading = np.array(position, float), np.zeros(3), heading
        self.codec, self.random = mavlink.MAVLink(None, 1, 1), random.Random(1)
        self.codec.robust_parsing = True
        self.intervals, self.due, self.delayed = {mavlink.MAVLINK_MSG_ID_HEARTBEAT: 1.0}, {}, []
        self.set_points, self.faults, self.muted = [], [], False
        self.parameters, self.is_cut, self.drag = dict(PARAMETERS[firmware]), False, 0.0
        self.thrust, self.origin = np.zeros(3), None
        self.boot, self.now = time.monotonic(), 0.0

    def select(self):
        """The pilot asks for Offboard or Guided. PX4 wants to have had a second of set-points."""
        times = [at for at, _ in self.set_points]
        if self.firmware == "px4" and not (times and self.now - times[0] > 1 and self.now - times[-1] < 0.5):
            return False
        self.mode = self.guided
        return True

    def step(self):
        before, self.now = self.now, time.monotonic() - self.boot
        while data := self.wire.read():
            for message in self.codec.parse_buffer(data) or []:
                self.receive(message)
        self.move(self.now - before)
        for number, interval in self.intervals.items():
            if self.now >= self.due.get(number, 0):
                self.due[number] = self.now + interval
                self.report(number)
        for entry in [entry for entry in self.delayed if entry[0] <= self.now]:
            self.delayed.remove(entry)
            self.wire.write(entry[1])

    def receive(self, message):
        kind = message.get_type()
        if kind == "HEARTBEAT" or self.is_cut or self.random.random() < self.loss:
            return
        if kind == "BAD_DATA" or (message.target_system, message.target_component) != (1, 1):
            self.faults.append(message)
        elif kind == "COMMAND_LONG" and message.command == mavlink.MAV_CMD_SET_MESSAGE_INTERVAL:
            self.intervals[int(message.param1)] = message.param2 / 1e6
        elif kind == "COMMAND_LONG" and (message.command, message.param1) == (mavlink.MAV_CMD_REQUEST_MESSAGE, 49):
            if self.origin:
                self.send(self.codec.gps_global_origin_encode(*self.origin))
        elif kind in ("PARAM_REQUEST_READ", "PARAM_SET"):
            if (name := message.param_id) in self.parameters:
                self.parameters[name] = getattr(message, "param_value", self.parameters[name])
                self.send(self.codec.param_value_encode(name.encode(), self.parameters[name], 9, 900, 65535))
        elif kind == "SET_POSITION_TARGET_LOCAL_NED":
            if (message.coordinate_frame, message.type_mask) != (mavlink.MAV_FRAME_LOCAL_NED, 0):
                self.faults.append(message)
            self.set_points.append((self.now, message))
        else:
            self.faults.append(message)

    def move(self, duration):
        at, target = self.set_points[-1] if self.set_points else (-np.inf, None)
        is_live = self.now - at < self.parameters.get(self.timeout, 3)
        if self.mode == self.guided and not is_live and self.firmware == "px4":
            self.mode = self.manual
        steps = int(duration / 0.01) + 1
        for _ in range(steps):
            acceleration = -4 * self.velocity
            if self.mode == self.guided and is_live:
                position, velocity, feed = vectors(target)
                if self.firmware == "ardupilot":
                    # It goes on integrating the last set-point, acceleration and all.
                    age = self.now - at
                    position, velocity = position + velocity * age + feed * age**2 / 2, velocity + feed * age
                acceleration = feed + 6 * (position - self.position) + 5 * (velocity - self.velocity)
                turn = (target.yaw - self.heading + np.pi) % (2 * np.pi) - np.pi
                self.heading += (target.yaw_rate + 4 * turn) * duration / steps
            self.velocity += self.respond(acceleration, duration / steps) * duration / steps
            self.position += self.velocity * duration / steps

    def respond(self, wanted, step):
        """The acceleration that it achieves: ArduCopter's is bounded by its tilt, of which drag takes its share."""
        self.thrust = wanted + self.drag * self.velocity
        if "ANGLE_MAX" in self.parameters:
            most = GRAVITY * np.tan(np.radians(self.parameters["ANGLE_MAX"] / 100))
            self.thrust[:2] *= min(1, most / (np.linalg.norm(self.thrust[:2]) + 1e-9))
        return self.thrust - self.drag * self.velocity

    def report(self, number):
        stamp, armed = int(self.now * 1000), mavlink.MAV_MODE_FLAG_SAFETY_ARMED | 1
        if number == mavlink.MAVLINK_MSG_ID_HEARTBEAT:
            self.send(self.codec.heartbeat_encode(2, self.kind, armed, self.mode, 4), reliable=True)
            # A ground station, a gimbal on this vehicle, and other vehicles.
            self.send(self.codec.heartbeat_encode(6, 8, 0, 0, 4), 255, 190)
            self.send(self.codec.heartbeat_encode(26, self.kind, 0, 0, 4), 1, 154)
            for system in self.others:
                self.send(self.codec.heartbeat_encode(2, self.kind, armed, self.manual, 4), system, reliable=True)
        elif number == mavlink.MAVLINK_MSG_ID_LOCAL_POSITION_NED and not self.muted:
            self.send(self.codec.local_position_ned_encode(stamp, *self.position, *self.velocity))
            for system in self.others:
                self.send(self.codec.local_position_ned_encode(stamp + 1, 90, 90, -9, 0, 0, 0), system)
        elif number == mavlink.MAVLINK_MSG_ID_ATTITUDE:
            ahead = complex(*self.thrust[:2]) * np.exp(-1j * self.heading)
            pitch = -np.arctan2(ahead.real, GRAVITY)
            roll = np.arctan2(ahead.imag * np.cos(pitch), GRAVITY)
            self.send(self.codec.attitude_encode(stamp, roll, pitch, self.heading, 0, 0, 0))
        elif number == mavlink.MAVLINK_MSG_ID_EXTENDED_SYS_STATE:
            self.send(self.codec.extended_sys_state_encode(0, mavlink.MAV_LANDED_STATE_IN_AIR))
            self.send(self.codec.statustext_encode(6, b"not for the streamer"))

    def send(self, message, system=1, component=1, reliable=False):
        """As many packets come late, and out of order, as are lost."""
        self.codec.srcSystem, self.codec.srcComponent = system, component
        data = message.pack(self.codec, force_mavlink1=self.version_1)
        luck = 1 if reliable else self.random.random()
        if luck >= self.loss and not self.is_cut:
            self.delayed.append((self.now + (0.4 if luck < 2 * self.loss else 0), data))


def vectors(target):
    fields = [("x", "y", "z"), ("vx", "vy", "vz"), ("afx", "afy", "afz")]
    return np.array([[getattr(target, name) for name in names] for names in fields])


def local_position(firmware, origin, point):
    """North, east and down, as that firmware has them at a latitude, a longitude and an altitude."""
    if firmware == "px4":
        sphere = dict(proj="aeqd", R=6371000, lon_0=origin[1])
    else:
        sphere = dict(proj="eqc", R=6378100, lon_0=origin[1], lat_ts=(origin[0] + point[0]) / 2)
    east, north = Proj(lat_0=origin[0], **sphere)(point[1], point[0])
    return np.array([north, east, origin[2] - point[2]])
