"""Scenarios. Python only spells them as TOML; the native module judges them."""

import json
import os
import tomllib
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._errors import InvalidError

Path: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = Mapping[str, Any]


class Scenario:
    """A checked planning problem that never changes. Each keyword is a table of the scenario file.

    Scenario(vehicle={"radius": 0.5}, route={"start": (0, 0, 2), "goal": (9, 0, 4)})
    """

    def __init__(self, **tables: Table) -> None:
        self._adopt(_changed("", tables))

    @staticmethod
    def from_file(path: Path) -> "Scenario":
        """Reads a scenario file. Its `map.file` is relative to the file's folder."""
        return Scenario.from_text(_native.Scenario.from_file(path).to_toml())

    @staticmethod
    def from_text(text: str) -> "Scenario":
        """Reads TOML. Its `map.file` is relative to the working directory."""
        return Scenario.__new__(Scenario)._adopt(_changed(text, {}))

    @staticmethod
    def from_dict(tables: Mapping[str, Table]) -> "Scenario":
        """Takes the tables as nested dictionaries, such as those from `to_dict`."""
        return Scenario.from_text("\n".join(_assignment(name, table, name) for name, table in tables.items()))

    def replace(self, **tables: Table) -> "Scenario":
        """A copy with these keys changed. A `sensor.preset` also drops the earlier fields of view and range."""
        return Scenario.__new__(Scenario)._adopt(_changed(self._text, tables)) if tables else self

    def to_toml(self) -> str:
        """The keys that were given, as a scenario file with absolute paths."""
        return self._text

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """The keys that were given, as nested dictionaries."""
        return {name: table for name, table in tomllib.loads(self._text).items() if name != "version"}

    def _adopt(self, native: _native.Scenario) -> "Scenario":
        # Read back, so that its paths are absolute and outlast a change of directory.
        self._text = native.to_toml()
        self._native = _changed(self._text, {})
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Scenario.from_text, (self._text,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __repr__(self) -> str:
        return f"Scenario({', '.join(f'{name}={table}' for name, table in self.to_dict().items())})"


def _changed(text: str, tables: Mapping[str, Table]) -> _native.Scenario:
    changes = []
    for name, table in tables.items():
        if not isinstance(table, Mapping):
            raise InvalidError(f"{name} is not a table; give keys by table, such as vehicle={{'radius': 0.5}}")
        changes += [f"{name}.{key}={_spell(value, f'{name}.{key}')}" for key, value in table.items()]
    preset = tables.get("sensor", {}).get("preset")
    return _native.Scenario.from_text(text, changes, preset if isinstance(preset, str) else None)


def _assignment(key: str, value: object, where: str) -> str:
    return f"{_spell(str(key), where)} = {_spell(value, where)}"


def _spell(value: object, where: str) -> str:
    """The value in TOML."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, bool | str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, int | float):
        return str(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(_assignment(key, item, where) for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(_spell(item, where) for item in value) + "]"
    raise InvalidError(f"{where} holds a {type(value).__name__}; give numbers, text, lists or dicts, or leave it out")
