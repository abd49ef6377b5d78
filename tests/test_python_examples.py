"""Each numbered example prints the same in Python and in Rust."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def output_of(command, folder):
    folder.mkdir()
    printed = subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout
    return printed, {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize("script", sorted(ROOT.glob("examples/[0-9]*.py")), ids=lambda script: script.stem)
def test_twins_agree(script, tmp_path):
    printed, files = output_of([sys.executable, script], tmp_path / "python")
    cargo = ["cargo", "run", "--quiet", "--manifest-path", ROOT / "Cargo.toml", "--example", script.stem]
    assert printed
    assert (printed, files) == output_of(cargo, tmp_path / "rust")
