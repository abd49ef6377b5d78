"""The schema, the starter scenario and shell completions."""

import json
import re
import subprocess
import tomllib

import pytest
from jsonschema import Draft7Validator


@pytest.fixture
def validator(sightpath):
    schema = json.loads(sightpath("schema"))
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def test_the_committed_schema_is_fresh(sightpath, repository):
    committed = (repository / "scenario.schema.json").read_text(encoding="utf-8")
    assert committed == sightpath("schema"), "run: sightpath schema > scenario.schema.json"


def test_the_example_scenes_fit_the_schema(validator, repository):
    scenes = list((repository / "examples/scenes").glob("*.toml"))
    assert scenes
    for scene in scenes:
        validator.validate(tomllib.loads(scene.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "mistake",
    [
        "version = 2",
        "vehicel.radius = 1",
        "vehicle.radios = 1",
        "vehicle.radius = '1 m'",
        "sensor.preset = 'none'",
        "route.via = [{ hold = 1 }]",
        "map.boxes = [{ min = [0, 0], max = [1, 1, 1] }]",
        "simulation.hidden = [{ min = [0, 0, 0], max = [1, 1, 1], during = [0, 1] }]",
    ],
)
def test_the_schema_refuses_what_the_reader_refuses(sightpath, validator, tmp_path, mistake):
    (tmp_path / "s.toml").write_text(mistake)
    assert not validator.is_valid(tomllib.loads(mistake))
    assert "s.toml:1" in sightpath.json("plan", "s.toml", "--start", "0,0,2", "--goal", "9,0,2", code=2)["message"]


def test_the_starter_plans_as_it_is_and_with_its_suggestions(sightpath, validator, tmp_path):
    sightpath("init")
    starter = (tmp_path / "scenario.toml").read_text()
    fuller = re.sub(r"^# (?!file)(\w+ = )", r"\1", starter, flags=re.MULTILINE)
    assert fuller != starter
    (tmp_path / "fuller.toml").write_text(fuller)
    for name, text in [("scenario.toml", starter), ("fuller.toml", fuller)]:
        validator.validate(tomllib.loads(text))
        assert sightpath.json("plan", name)["optimized"]


def test_init_never_overwrites(sightpath, tmp_path):
    (tmp_path / "mine.toml").write_text("mine")
    assert "exists already" in sightpath.json("init", "mine.toml", code=2)["message"]
    assert (tmp_path / "mine.toml").read_text() == "mine"


def test_bash_completes_a_flag(sightpath):
    ask = "COMP_WORDS=(sightpath plan --ne); COMP_CWORD=2; _sightpath sightpath --ne plan; echo $COMPREPLY"
    run = subprocess.run(["bash"], input=sightpath("completions", "bash") + ask, capture_output=True, text=True)
    assert run.stdout == "--ned\n", run.stderr
