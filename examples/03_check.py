"""Judges another planner's flight, which climbs straight up into the sensor's blind spot."""

import numpy as np
import sightpath

time = np.arange(50) / 10
position = np.outer(time, (0, 0, 1))

audit = sightpath.check(sightpath.Scenario(), {"time": time, "position": position})
for violation in audit.violations:
    print(f"{violation.kind} from {violation.t_start:.1f} s to {violation.t_end:.1f} s")
print(f"flown blind: {100 * audit.blind_share:.0f}%")
