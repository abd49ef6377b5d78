"""The shortest flight through a box scene, as an optimal-control problem for IPOPT."""

from __future__ import annotations

import math
import time
from typing import Any

import casadi
import numpy as np
from numpy.typing import NDArray

KNOTS = 90
GRAVITY = 9.80665


def solve(scenario: dict[str, Any], guess: NDArray[np.float64], tilts: bool) -> tuple[float, float]:
    """The flight time, and the milliseconds that the solver took, without the time to build the problem.

    `guess` holds rows of a trajectory CSV. Limits hold at the knots only.
    """
    vehicle, route, bounds = scenario["vehicle"], scenario["route"], scenario["map"]["bounds"]
    sine = math.sin(math.radians(scenario["sensor"]["vertical_fov_deg"][1]))
    problem = casadi.Opti()
    duration = problem.variable()
    place, velocity, acceleration = (problem.variable(3, KNOTS) for _ in range(3))
    step = duration / (KNOTS - 1)
    for knot in range(KNOTS - 1):
        p, v, a, after = place[:, knot], velocity[:, knot], acceleration[:, knot], acceleration[:, knot + 1]
        problem.subject_to(velocity[:, knot + 1] == v + (a + after) / 2 * step)
        problem.subject_to(place[:, knot + 1] == p + v * step + (a / 3 + after / 6) * step**2)
        problem.subject_to(casadi.sumsqr(after - a) <= (vehicle["max_jerk"] * step) ** 2)
        if knot == 0:
            continue
        problem.subject_to(casadi.sumsqr(v) <= vehicle["max_speed"] ** 2)
        problem.subject_to(casadi.sumsqr(a) <= vehicle["max_acceleration"] ** 2)
        problem.subject_to(problem.bounded(casadi.DM(bounds["min"]), p, casadi.DM(bounds["max"])))
        up = casadi.DM([0, 0, 1]) + (a / GRAVITY if tilts else 0)
        problem.subject_to(casadi.dot(v, up) ** 2 <= sine**2 * casadi.sumsqr(v) * casadi.sumsqr(up))
        for box in scenario["map"].get("boxes", []):
            gap = casadi.fmax(casadi.fmax(casadi.DM(box["min"]) - p, p - casadi.DM(box["max"])), 0)
            problem.subject_to(casadi.sumsqr(gap) >= vehicle["radius"] ** 2)
    for knot, end in ((0, route["start"]), (-1, route["goal"])):
        problem.subject_to(place[:, knot] == casadi.DM(end))
        problem.subject_to(casadi.vertcat(velocity[:, knot], acceleration[:, knot]) == 0)
    problem.subject_to(duration >= 1)
    problem.minimize(duration)

    times = np.linspace(0, guess[-1, 0], KNOTS)
    problem.set_initial(duration, guess[-1, 0])
    for variable, first in ((place, 1), (velocity, 5), (acceleration, 9)):
        columns = guess[:, first : first + 3].T
        problem.set_initial(variable, np.array([np.interp(times, guess[:, 0], column) for column in columns]))
    options = {"print_level": 0, "sb": "yes", "tol": 1e-4, "max_iter": 3000}
    problem.solver("ipopt", {"expand": True, "print_time": False}, options)
    problem.solve()
    # The first call also compiled the derivatives; this one starts from the same guess.
    started = time.perf_counter()
    solution = problem.solve()
    return float(solution.value(duration)), 1e3 * (time.perf_counter() - started)


def along(corners: NDArray[np.float64], speed: float) -> NDArray[np.float64]:
    """A guess that flies a lattice path with a smooth start and stop, as rows of a trajectory CSV."""
    reached = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1))])
    times = np.linspace(0, 1.5 * reached[-1] / speed, KNOTS)
    share = times / times[-1]
    covered = reached[-1] * share**2 * (3 - 2 * share)
    rows = np.zeros((KNOTS, 13))
    rows[:, 0] = times
    rows[:, 1:4] = np.array([np.interp(covered, reached, column) for column in corners.T]).T
    rows[:, 5:8] = np.gradient(rows[:, 1:4], times, axis=0)
    rows[:, 9:12] = np.gradient(rows[:, 5:8], times, axis=0)
    return rows
