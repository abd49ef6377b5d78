"""Flights on the paper's scenes and the public maps, judged by code that shares nothing with the planner."""

import subprocess
import sys

import pytest

SCENES = ["ascent", "wall", "opening", "village"]
MAPS = ["campus", "farm", "forest", "office", "plant", "town"]


@pytest.mark.parametrize("name", SCENES + MAPS)
def test_the_judge_finds_no_fault(shared, binary, name):
    command = [sys.executable, shared / "tools/survey.py", binary, shared / f"scenarios/{name}.toml", "--first", "2"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert ("all: 1/1 pass" if name in SCENES else "all: 2/2 pass") in run.stdout
