"""Logs, from arrays and from files."""
from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Union

import numpy as np

from . import _core
from ._arrays import Table, is_pandas, seconds, seconds_of_index, table, whole_number
from ._results import warn_of
from ._scenario import Keys, Path

Columns = Union[str, int, Sequence[Union[str, int]], None]


@dataclass
class Log:
    """Readings with further columns, each with a row for each row of `y`.

    It can stand for `y` in `clean`, `estimate` and `fit`.

    y: the readings, (T,) or (T, outputs).
    t: numbers, dates or durations that never fall; by default a pandas index of `y`.
    truth: the true values of the first states.
    inputs: the control inputs.
    scale: for each reading, a factor on that row's noise.
    source: with one reading a row, the name or number of its sensor, anchor or satellite.
    anchor: the reading is a range to this point, (T, 2) or (T, 3).
    variables: a dict or DataFrame with the columns that a system's formulas name.
    names: from `read_log`, the file's name for each column of `y`.
    """

    y: Table
    t: Table = None
    truth: Table = None
    inputs: Table = None
    scale: Table = None
    source: Table = None
    anchor: Table = None
    variables: Table = None
    names: list[str] = field(default_factory=list)


def as_log(y: Table | Log, t: Table) -> Log:
    log = y if isinstance(y, Log) else Log(y)
    return log if t is None else replace(log, t=t)


def _numbered(source: Table) -> tuple[list[int], list[str]]:
    labels = np.ma.asarray(source, dtype=object)
    if labels.ndim != 1:
        raise ValueError(f"source has the shape {labels.shape}, but needs one name for each row")
    names = [str(label) for label in labels.tolist()]
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
    for absent in {"None", "nan", "<NA>"}.intersection(numbers):
        raise ValueError(f"source is missing on row {names.index(absent) + 1}")
    return [numbers[name] for name in names], list(numbers)


def _check_indexes(log: Log) -> None:
    """Rows are paired by position, while a user of pandas expects them paired by label."""
    parts = {**(log.variables if isinstance(log.variables, Mapping) else {}), **vars(log)}
    for name, part in parts.items():
        if is_pandas(part, "Series", "DataFrame") and not part.index.equals(log.y.index):
            raise ValueError(f"{name} has another index than y. Align them, or give its values")


def log_fields(log: Log, scenario: Keys) -> Keys:
    """What the library takes to run that scenario."""
    system = scenario["system"] if isinstance(scenario["system"], dict) else {}
    variables = _core.variables_of(scenario) if "next" in system else []
    fields: Keys = {"y": table(log.y, "y"), "t": None, "source": [], "source_names": [],
                    "variables": None}
    if log.t is not None:
        fields["t"] = seconds(log.t, "t")
    if is_pandas(log.y, "Series", "DataFrame"):
        _check_indexes(log)
        if log.t is None:
            fields["t"] = seconds_of_index(log.y.index, system.get("dt", 1))
    for role in "truth", "inputs", "scale", "anchor":
        values = getattr(log, role)
        fields[role] = None if values is None else table(values, role)
    if log.source is not None:
        fields["source"], fields["source_names"] = _numbered(log.source)

    offered = [] if log.variables is None else list(log.variables.keys())
    columns = {name: table(log.variables[name], name) for name in variables if name in offered}
    if len(columns) < len(variables):
        # The library refuses the log, and suggests the nearest of these names.
        columns = {str(name): np.zeros((len(fields["y"]), 1)) for name in offered}
    for name, column in columns.items():
        if column.shape != (len(fields["y"]), 1):
            raise ValueError(f"{name} has the shape {column.shape}, but needs one number for each "
                             f"of the {len(fields['y'])} rows of y")
    if columns:
        fields["variables"] = np.hstack(list(columns.values()))
    fields["variable_names"] = list(columns)
    return fields


def log_from(fields: Keys) -> Log:
    """From what the library gives. A single column of readings has one dimension."""
    y = fields["y"]
    names = fields["variable_names"]
    source = fields["source"]
    return Log(y[:, 0] if y.shape[1] == 1 else y,
               source=np.array(fields["source_names"])[source] if source else None,
               variables=dict(zip(names, fields["variables"].T)) if names else None,
               names=fields.get("names", []),
               **{role: fields[role] for role in ("t", "truth", "inputs", "scale", "anchor")})


def _column_names(columns: Columns) -> list[str] | None:
    if columns is None:
        return None
    return [str(columns)] if isinstance(columns, (str, int)) else [str(each) for each in columns]


def read_log(path: Path, *, y: Columns = None, t: Columns = None, truth: Columns = None,
             inputs: Columns = None, scale: Columns = None, source: Columns = None,
             anchor: Columns = None, variables: Columns = None,
             where: Mapping[str, str | float] | None = None, missing: Sequence[str | float] = (),
             sort: bool = False, encoding: str = "", separator: str = "", decimal: str = "",
             time_format: str = "", header_line: int | None = None,
             data_line: int | None = None) -> Log:
    """Reads a sensor log as the commands do, and detects what is not given.

    Each role of a `Log` takes a column or a list of them, by name or by number from 1. The other
    arguments are the commands' options of the same names. Time is in seconds from the first row.
    """
    roles = dict(y=y, t=t, truth=truth, inputs=inputs, scale=scale, source=source, anchor=anchor,
                 variables=variables)
    lines = dict(header_line=header_line, data_line=data_line)
    fields = _core.read_log(os.fsencode(path), {
        **{role: _column_names(columns) for role, columns in roles.items()},
        **{key: None if line is None else whole_number(line, key) for key, line in lines.items()},
        "where": {column: str(value) for column, value in (where or {}).items()},
        "missing": [missing] if isinstance(missing, str) else [str(word) for word in missing],
        "sort": bool(sort), "encoding": encoding, "separator": separator, "decimal": decimal,
        "time_format": time_format})
    warn_of(fields["warnings"])
    return log_from(fields)
