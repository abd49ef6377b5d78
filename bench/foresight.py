"""How much of each example flight is seen in time, and what `margin_deg` buys."""

from __future__ import annotations

import tempfile
from pathlib import Path

from harness import SCENES, Settings, build, run, scene, table

MARGINS_DEG = (0, 2, 4, 6, 8, 10)


def cell(name: str, visibility: str, margin_deg: int, flight: Path) -> str:
    """The two shares in per cent, and the flight time."""
    settings: Settings = {"sensor.visibility": visibility, "sensor.margin_deg": margin_deg}
    plan = run("plan", scene(name), "--rate", "100", "-o", flight, settings=settings).summary
    audit = run("check", scene(name), flight, settings=settings).summary
    return f"{audit['seen_ahead_share']:.0%} / {audit['swept_seen_ahead_share']:.0%} / {plan['duration']:.0f} s"


def main() -> None:
    build()
    with tempfile.TemporaryDirectory() as folder:
        flight = Path(folder, "flight.csv")
        for visibility in ("body", "level"):
            rows = ([margin, *(cell(name, visibility, margin, flight) for name in SCENES)] for margin in MARGINS_DEG)
            table(f"Centre line / whole body / flight time, {visibility}", ["`margin_deg`", *SCENES], rows)


if __name__ == "__main__":
    main()
