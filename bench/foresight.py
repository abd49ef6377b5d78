"""How much of each example flight is seen in time, and what `margin_deg` and `whole_body` buy."""

from __future__ import annotations

import tempfile
from pathlib import Path

from harness import SCENES, Settings, build, run, scene, table

CHOICES: list[Settings] = [*({"sensor.margin_deg": deg} for deg in (0, 4, 8, 10)), {"planner.whole_body": True}]


def cell(name: str, visibility: str, choice: Settings, flight: Path) -> str:
    """The two shares in per cent, and the flight time."""
    settings: Settings = {"sensor.visibility": visibility, **choice}
    plan = run("plan", scene(name), "--rate", "100", "-o", flight, settings=settings).summary
    audit = run("check", scene(name), flight, settings=settings).summary
    return f"{audit['seen_ahead_share']:.0%} / {audit['swept_outside_room_share']:.0%} / {plan['duration']:.0f} s"


def label(choice: Settings) -> str:
    return ", ".join(f"`{key.split('.')[1]} = {str(value).lower()}`" for key, value in choice.items())


def main() -> None:
    build()
    with tempfile.TemporaryDirectory() as folder:
        flight = Path(folder, "flight.csv")
        for visibility in ("body", "level"):
            rows = ([label(choice), *(cell(name, visibility, choice, flight) for name in SCENES)] for choice in CHOICES)
            table(f"Centre line / whole body / flight time, {visibility}", ["Setting", *SCENES], rows)


if __name__ == "__main__":
    main()
