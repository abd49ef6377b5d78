"""DDS and the firmware listen on every interface, so each run has a network namespace of its own."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


def lacking(reason):
    (pytest.fail if os.environ.get("SIGHTPATH_REQUIRE_ROS2") else pytest.skip)(reason)


def prefix():
    """The words that put a command into a namespace with no interface up."""
    if not (shutil.which("unshare") and shutil.which("ip")):
        lacking("unshare or ip is not installed")
    words = ["unshare", "-n" if os.geteuid() == 0 else "-rn"]
    if subprocess.run([*words, "true"], capture_output=True).returncode:
        lacking("network namespaces are not allowed here")
    return words


def run(script, *arguments, timeout=900):
    """Runs a script of this folder in such a namespace, and returns the JSON that it prints."""
    command = [*prefix(), sys.executable, Path(__file__).with_name(script), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=timeout)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def enter():
    """For such a script: brings up the loopback, and refuses to go on in any other namespace."""
    if ip("link", "show", "up").strip():
        sys.exit("this listens on every interface; run it under `unshare -n`")
    ip("link", "set", "lo", "up")


def ip(*arguments):
    return subprocess.run(["ip", *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout
