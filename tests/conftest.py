"""Fixtures for tests that use the binary from outside."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Sightpath:
    binary: str
    folder: Path

    def __call__(self, *arguments, code=0):
        """Runs a command in the test's own folder, and returns its standard output."""
        run = subprocess.run([self.binary, *map(str, arguments)], cwd=self.folder, capture_output=True, text=True)
        assert run.returncode == code, run.stdout + run.stderr
        return run.stdout

    def json(self, *arguments, code=0):
        return json.loads(self(*arguments, "--json", code=code))


@pytest.fixture(scope="session")
def built():
    """The workspace's files, by kind and name. They have the features of `.ci/test`, so nothing is compiled twice."""
    command = ["cargo", "build", "--workspace", "--features=sightpath-cli/ros2", "--bins", "--examples"]
    command.append("--message-format=json-render-diagnostics")
    lines = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    artifacts = [message for message in map(json.loads, lines) if message["reason"] == "compiler-artifact"]
    return {(each["target"]["kind"][0], each["target"]["name"]): Path(each["filenames"][0]) for each in artifacts}


@pytest.fixture(scope="session")
def binary(request):
    """SIGHTPATH_BINARY, or else a fresh dev build."""
    if given := os.environ.get("SIGHTPATH_BINARY"):
        return str(Path(given).resolve())
    return str(request.getfixturevalue("built")["bin", "sightpath"])


@pytest.fixture
def sightpath(binary, tmp_path):
    return Sightpath(binary, tmp_path)


@pytest.fixture(scope="session")
def repository():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    if not (folder := os.environ.get("SIGHTPATH_SHARED")):
        pytest.skip("SIGHTPATH_SHARED is not set")
    return Path(folder).resolve()
