"""Flies a trajectory in rotorpy, a simulator that shares nothing with ours."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from rotorpy.controllers.quadrotor_control import SE3Control
from rotorpy.vehicles.hummingbird_params import quad_params
from rotorpy.vehicles.multirotor import Multirotor

RATE_HZ = 200


def tracking_errors(flight: Path, aerodynamics: bool) -> NDArray[np.float64]:
    """The distance from the set-point at each row of a CSV sampled at `RATE_HZ`, on rotorpy's stock Hummingbird."""
    rows = np.loadtxt(flight, delimiter=",", skiprows=1)
    jerks = np.gradient(rows[:, 9:12], rows[:, 0], axis=0)
    hover = np.sqrt(quad_params["mass"] * 9.81 / (4 * quad_params["k_eta"]))
    state = {
        "x": rows[0, 1:4].copy(),
        "v": np.zeros(3),
        "q": np.array([0, 0, np.sin(rows[0, 4] / 2), np.cos(rows[0, 4] / 2)]),
        "w": np.zeros(3),
        "wind": np.zeros(3),
        "rotor_speeds": np.full(4, hover),
    }
    vehicle, controller = Multirotor(quad_params, initial_state=state, aero=aerodynamics), SE3Control(quad_params)
    errors = []
    for row, jerk in zip(rows, jerks, strict=True):
        errors.append(np.linalg.norm(state["x"] - row[1:4]))
        wanted = {"x": row[1:4], "x_dot": row[5:8], "x_ddot": row[9:12], "x_dddot": jerk, "x_ddddot": np.zeros(3)}
        command = controller.update(row[0], state, wanted | {"yaw": row[4], "yaw_dot": row[8], "yaw_ddot": row[12]})
        state = vehicle.step(state, command, 1 / RATE_HZ)
    return np.array(errors)
