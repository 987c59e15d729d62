"""Scenarios as plain, editable values."""
from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Union

from . import _core

Keys = dict[str, Any]
Path = Union[str, "os.PathLike[str]"]


@dataclass
class Scenario:
    """A system, its noise and the filters' options, with the tables and keys of a scenario file.

    Scenario(system={"model": "constant-velocity", "q": 0.01},
             noise={"family": "student-t", "scale": 0.2, "dof": 3})

    A noise is one dict for all outputs, or a list with one for each. The values may be edited,
    and are checked when they are used.
    """

    system: Keys
    noise: Keys | list[Keys] = field(default_factory=list[Keys])
    assumed_noise: Keys | list[Keys] = field(default_factory=list[Keys])
    filters: dict[str, Keys] = field(default_factory=dict)
    study: Keys = field(default_factory=dict)
    title: str = ""
    filter: str = ""

    def save(self, path: Path) -> None:
        """Writes a file that the commands and the window open. Raises OSError if it cannot."""
        _core.save_scenario(scenario_fields(self), os.fsencode(path))


ScenarioLike = Union[Scenario, Path]


def load_scenario(name_or_path: Path) -> Scenario:
    """Reads a scenario file, or a built-in scenario such as "impulsive"."""
    return Scenario(**_core.load_scenario(os.fsencode(name_or_path)))


def plain(value: Any) -> Any:
    """A copy with lists and Python's numbers in place of NumPy's."""
    if isinstance(value, Mapping):
        return {key: plain(entry) for key, entry in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(entry) for entry in value]
    return value.tolist() if hasattr(value, "tolist") else value


def scenario_fields(scenario: ScenarioLike) -> Keys:
    """What the library takes."""
    fields: Keys = plain(vars(scenario if isinstance(scenario, Scenario)
                              else load_scenario(scenario)))
    for key in "noise", "assumed_noise":
        if not isinstance(fields[key], list):
            fields[key] = [fields[key]]
    return fields


def filter_name(fields: Keys, named: str | None) -> str:
    return named or str(fields["filter"]) or "moment"
