"""Steps the online planner past a pole that only its scans show."""

import numpy as np
import sightpath

online = sightpath.OnlinePlanner(start=(0, 0, 2), goal=(30, 0, 2))
pole = np.array([(15, 0.2, z / 10) for z in range(100)])

nearest = np.inf
for tick in range(600):
    time = tick / 10
    state = online.at(time)  # a vehicle that follows perfectly
    step = online.step(time, state.position, state.velocity, state.yaw, scan=pole)
    x, y, _ = step.setpoint.position
    nearest = min(nearest, np.hypot(x - 15, y - 0.2))
    if step.status == "arrived":
        print(f"arrived after {time:.1f} s, and passed the pole at {nearest:.2f} m")
        break
