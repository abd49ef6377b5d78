"""What a release offers to scripts: commands, flags, exit codes, JSON keys and Python names."""

import inspect
import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

# Run in a copy of a release's stored folder.
RUNS = [
    "plan scenario.toml",
    "plan legs.toml",
    "plan scenario.toml --goal 10,0,2",
    "plan missing.toml",
    "check scenario.toml flight.csv",
    "check scenario.toml flight.csv --set vehicle.max_speed=1",
    "fly hop.toml",
    "info wall.xyz",
    "info sheet.obj",
    "info pair.bt",
    "sensors",
]


def flags(binary: Path, *command: str) -> Iterator[str]:
    """Each command, flag and listed value, as in `plan --example wall`."""
    text = subprocess.run([binary, *command, "--help"], check=True, stdout=subprocess.PIPE, text=True).stdout
    commands, _, options = text.partition("\nOptions:\n")
    for option in re.split(r"\n(?= {2,6}-)", options):
        names = re.findall(r"(?<!\S)--?[\w-]+", re.split(r"\s{2,}", option.strip())[0])
        listed = re.search(r"\[possible values: ([^]]*)\]", option)
        for name in names:
            yield " ".join([*command, name])
        for value in listed[1].split(",") if listed else []:
            yield " ".join([*command, names[-1], value.strip()])
    for name in re.findall(r"^  (\w\S*)", commands.partition("\nCommands:\n")[2], re.MULTILINE):
        if name != "help":
            yield from flags(binary, *command, name)


def keys(value: object, path: str = "") -> Iterator[str]:
    """The path of every key, and the JSON type of each value that is not null."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        # Whether there is anything to warn of may change.
        for item in value if path != ".warnings" else []:
            yield from keys(item, f"{path}[]")
    elif value is not None:
        yield f"{path} is a {'flag' if isinstance(value, bool) else 'string' if isinstance(value, str) else 'number'}"


def answer(binary: Path, run: str, folder: Path) -> list[str]:
    """The exit code, the status and the keys of one run with `--json`."""
    done = subprocess.run([binary, *run.split(), "--json"], cwd=folder, stdout=subprocess.PIPE, text=True)
    result = json.loads(done.stdout)
    return [f"exits with {done.returncode} and {result['status']}", *sorted(set(keys(result)))]


def names(package: ModuleType) -> Iterator[str]:
    """Each public name and member of a Python package, and each function's named parameters."""
    for name in package.__all__:
        value = getattr(package, name)
        members = {name: value}
        if inspect.isclass(value):
            own = [each for each in [*dir(value), *inspect.get_annotations(value)] if not each.startswith("_")]
            own = [each for each in own if not hasattr(Exception, each)]
            members |= {f"{name}.{each}": getattr(value, each, None) for each in own}
        for path, member in members.items():
            yield path
            function = member.__init__ if inspect.isclass(member) else member
            for each in inspect.signature(function).parameters.values() if inspect.isfunction(function) else []:
                if each.name != "self" and not each.name.startswith("_"):
                    yield f"{path}({each.name})"
