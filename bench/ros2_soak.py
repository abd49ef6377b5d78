"""The ROS 2 node's memory and set-point gaps over a long flight at 10 scans a second. Needs rclpy and `unshare`."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

VEHICLE = Path(__file__).resolve().parent.parent / "tests/ros2_vehicle.py"
LONGEST_GAP = 0.1
# Of the last fifth's peak over the second fifth's; the first fills the caches.
MOST_GROWTH = 1.1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="sightpath, built with --features ros2")
    parser.add_argument("--minutes", type=float, default=10)
    args = parser.parse_args()
    unshare = ["unshare", "-n" if os.geteuid() == 0 else "-rn"]
    command = [*unshare, sys.executable, str(VEHICLE), str(args.binary.resolve()), str(60 * args.minutes)]
    flight = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    memory = flight["memory_mb"]
    peaks = [max(memory[len(memory) * part // 5 : len(memory) * (part + 1) // 5]) for part in range(5)]
    print(f"{flight['seconds']:.0f} s, {flight['legs']} legs, least clearance {flight['clearance']:.2f} m")
    print(f"Scans: {flight['scans'] / flight['seconds']:.1f} a second; from the node's start, {flight['cloud']}")
    print("Peak resident memory in each fifth:", ", ".join(f"{peak:.1f}" for peak in peaks), "MiB")
    for name, key in [("by their stamps", "sent_gaps"), ("as Python got them", "received_gaps")]:
        print(
            f"Set-point gaps {name}: {1e3 * flight[key]['max']:.0f} ms at most, {flight[key]['over_100_ms']} over 100"
        )
    return int(flight["received_gaps"]["max"] > LONGEST_GAP or peaks[4] > MOST_GROWTH * peaks[1])


if __name__ == "__main__":
    sys.exit(main())
