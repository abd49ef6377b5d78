"""ArduCopter in its own simulator, with a pilot. Run it only in a network namespace of its own."""

import os
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

os.environ["MAVLINK20"] = "1"
from pymavlink import mavutil  # noqa: E402

HOME = (-35.363261, 149.165230, 584.0)
# Its simulator's own metres for each degree of latitude.
METRES_PER_DEGREE = 111318.84502145034
SECOND_PORT = "127.0.0.1:5762"
ATTITUDE, LOCAL_POSITION_NED, SIM_STATE, EXTENDED_SYS_STATE = 30, 32, 108, 245


def enu(north, east, down):
    return np.array([east, north, -down])


def attitude_of(message):
    return Rotation.from_euler("ZYX", [np.pi / 2 - message.yaw, -message.pitch, message.roll])


class Copter(ExitStack):
    """It boots and takes off faster than real time. Positions are east, north and up from its home."""

    def __init__(self, parameters=None, wind=0.0):
        super().__init__()
        binary = Path(os.environ["SIGHTPATH_ARDUCOPTER"]).resolve()
        folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        wanted = {"LOG_BACKEND_TYPE": 0, "SIM_WIND_T": 1, "SIM_WIND_DIR": 300, "SIM_WIND_SPD": wind} | (
            parameters or {}
        )
        (folder / "own.parm").write_text("".join(f"{name} {value}\n" for name, value in wanted.items()))
        defaults = f"{binary.parents[3]}/Tools/autotest/default_params/copter.parm,own.parm"
        home = ",".join(map(str, [*HOME, 90]))
        command = [binary, "--model", "+", "--speedup", "20", "--home", home, "--defaults", defaults]
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.callback(lambda: (process.kill(), process.wait()))
        time.sleep(0.5)
        self.link, self.latest = mavutil.mavlink_connection("tcp:127.0.0.1:5760", retries=30), {}
        self.link.wait_heartbeat()
        self.ask_for_rates(2)

    def ask_for_rates(self, rate):
        for number in (ATTITUDE, LOCAL_POSITION_NED, SIM_STATE):
            self.command("SET_MESSAGE_INTERVAL", number, 1e6 / rate)
        self.command("SET_MESSAGE_INTERVAL", EXTENDED_SYS_STATE, 2e5)

    def command(self, name, *values):
        number = getattr(mavutil.mavlink, f"MAV_CMD_{name}")
        self.link.mav.command_long_send(1, 1, number, 0, *values, *[0] * (7 - len(values)))

    def set(self, name, value):
        self.link.param_set_send(name, value)

    def receive(self):
        """Waits for the next message."""
        message = self.link.recv_match(blocking=True, timeout=10)
        assert message, "the firmware has fallen silent"
        if message.get_type() != "HEARTBEAT" or message.get_srcComponent() == 1:
            self.latest[message.get_type()] = message
        return message

    def time(self):
        return self.latest["ATTITUDE"].time_boot_ms / 1e3 if "ATTITUDE" in self.latest else 0.0

    def until(self, is_done, each=lambda message: None, patience=200):
        deadline = self.time() + patience
        while not is_done():
            assert self.time() < deadline, self.latest.get("STATUSTEXT")
            each(self.receive())

    def wait(self, seconds, each=lambda message: None):
        end = self.time() + seconds
        self.until(lambda: self.time() >= end, each)

    def arm(self):
        self.until(lambda: "LOCAL_POSITION_NED" in self.latest and "HEARTBEAT" in self.latest)
        while not (self.link.motors_armed() and self.link.flightmode == "GUIDED"):
            assert self.time() < 200, self.latest.get("STATUSTEXT")
            self.link.set_mode("GUIDED")
            self.link.arducopter_arm()
            self.wait(2)

    def take_off(self, height, each=lambda message: None):
        self.command("NAV_TAKEOFF", 0, 0, 0, 0, 0, 0, height)
        self.until(lambda: abs(self.latest["LOCAL_POSITION_NED"].z + height) < 0.15, each)

    def slow_to(self, pace):
        self.set("SIM_SPEEDUP", pace)
        self.wait(2)
        self.ask_for_rates(50)

    def truth(self):
        state = self.latest["SIM_STATE"]
        north, east = (np.array([state.lat_int, state.lon_int]) * 1e-7 - HOME[:2]) * METRES_PER_DEGREE
        east *= np.cos(np.radians((HOME[0] + state.lat_int * 1e-7) / 2))
        # Its legs hold it 0.1 m above the ground, which is where its estimator starts.
        return np.array([east, north, state.alt - HOME[2] - 0.1]), attitude_of(state), enu(state.vn, state.ve, state.vd)

    def estimate(self):
        at = self.latest["LOCAL_POSITION_NED"]
        return enu(at.x, at.y, at.z), attitude_of(self.latest["ATTITUDE"]), enu(at.vx, at.vy, at.vz)
