"""Scenarios as plain, editable values."""
from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Union

from . import _core
from ._arrays import plain
from ._noise import Noise

Keys = dict[str, Any]
Noises = Union[Keys, Noise, Sequence[Union[Keys, Noise]]]
Path = Union[str, "os.PathLike[str]"]


@dataclass
class Scenario:
    """A system, its noise and the filters' options, with the tables and keys of a scenario file.

    Scenario(system={"model": "constant-velocity", "q": 0.01},
             noise={"family": "student-t", "scale": 0.2, "dof": 3})

    A noise is one dict or `Noise` for all outputs, or a list with one for each. The values may be
    edited, and are checked when they are used.
    """

    system: Keys
    noise: Noises = ()
    assumed_noise: Noises = ()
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


def scenario_fields(scenario: ScenarioLike) -> Keys:
    """What the library takes."""
    if isinstance(scenario, (str, os.PathLike)):
        scenario = load_scenario(scenario)
    if not isinstance(scenario, Scenario):
        raise TypeError("scenario must be a Scenario, a path or a built-in one's name, not "
                        + type(scenario).__name__)
    fields: Keys = plain(vars(scenario))
    for key in "noise", "assumed_noise":
        noises = fields[key] if isinstance(fields[key], list) else [fields[key]]
        fields[key] = [each._keys if isinstance(each, Noise) else each for each in noises]
    return fields


def filter_name(fields: Keys, named: str | None) -> str:
    return str(named or fields["filter"] or "moment")
