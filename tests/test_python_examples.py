"""Each numbered example prints the same in Python and in Rust, and the tutorial runs."""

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
def test_twins_agree(script, built, tmp_path):
    printed, files = output_of([sys.executable, script], tmp_path / "python")
    assert printed
    assert (printed, files) == output_of([built["example", script.stem]], tmp_path / "rust")


def test_the_tutorial_shows_a_whole_program_whose_flight_arrives(built, tmp_path):
    blocks = (ROOT / "docs/tutorial.md").read_text().split("```rust\n")[1:]
    assert "\n".join(block.split("```")[0] for block in blocks) == (ROOT / "examples/tutorial.rs").read_text()
    printed, _ = output_of([built["example", "tutorial"]], tmp_path / "rust")
    assert "arrived after" in printed
