"""The calls on whole logs. Each releases the GIL and answers Ctrl-C."""
from __future__ import annotations

import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Array, Table, is_pandas, whole_number
from ._log import Log, as_log, log_fields, log_from
from ._results import (Candidate, Cleaned, Estimates, FilterResult, Finding, Fit, Study, Summary,
                       warn_of)
from ._scenario import Keys, Scenario, ScenarioLike, filter_name, scenario_fields


def _thread_count(threads: int) -> int:
    return whole_number(threads, "threads", bits=31)


def _with_scenario(fields: Keys) -> Keys:
    return {**fields, "scenario": Scenario(**fields["scenario"])}


def _padded(values: Array, rows: int) -> Array:
    if len(values) == rows:
        return values
    return np.concatenate([values, np.full((rows - len(values), *values.shape[1:]), np.nan)])


def _shaped_like(y: Table, values: NDArray[Any]) -> Table:
    if is_pandas(y, "DataFrame"):
        return sys.modules["pandas"].DataFrame(values, y.index, y.columns)
    if is_pandas(y, "Series"):
        return sys.modules["pandas"].Series(values[:, 0], y.index, name=y.name)
    return values[:, 0] if np.ndim(y[0]) == 0 else values


def _as_position(y: Table, values: Array) -> Table:
    if is_pandas(y, "Series", "DataFrame"):
        return sys.modules["pandas"].DataFrame(values, y.index, list("xyz"[:values.shape[1]]))
    return values


def clean(y: Table | Log, t: Table = None, *, system: Mapping[str, Any] | None = None,
          family: str | None = None, jumps: bool | None = None, causal: bool = False,
          threads: int = 0) -> Cleaned:
    """Chooses a model for the readings, fits it, and smooths them.

    y: (T,) or (T, columns), or a `Log`. A Series or DataFrame gives the time by its index, and
        the results keep that index.
    t: numbers, dates or durations, one for each row.
    system: what is known, as keys of a scenario's system, such as {"model": "random-walk"},
        {"period": 360} for angles, or {"height": 1.2} for ranges.
    family, jumps: the noise family, and whether the signal jumps. None finds out.
    causal: each estimate uses no later readings.
    threads: 0 for all cores. The result does not depend on it.
    """
    log = as_log(y, t)
    start = scenario_fields(Scenario(dict(system or {})))
    found = _core.clean(start, log_fields(log, start), family or "", jumps, causal,
                        _thread_count(threads))
    findings = [Finding(**_with_scenario(each)) for each in found["findings"]]
    warn_of(reason for finding in findings for reason in finding.warnings)
    shaped = _shaped_like if found["covariance"] is None else _as_position
    return Cleaned(shaped(log.y, found["mean"]), shaped(log.y, found["sd"]), found["covariance"],
                   _shaped_like(log.y, found["residual"]),
                   _shaped_like(log.y, found["outlier"] == 1), findings)


def estimate(scenario: ScenarioLike, y: Table | Log, t: Table = None, filter: str | None = None,
             smooth: bool = False, *, forecast: int = 0) -> Estimates:
    """Runs one filter over a whole log.

    scenario: a `Scenario`, a file, or a built-in one's name.
    y, t: as for `clean`.
    filter: by default the scenario's own, or else "moment".
    smooth: use later readings too.
    forecast: further rows without readings, each the system's dt later.
    """
    fields = scenario_fields(scenario)
    name = filter_name(fields, filter)
    log = log_fields(as_log(y, t), fields)
    found = _core.estimate(fields, name, log, bool(smooth), whole_number(forecast, "forecast"))
    summary = Summary(**found.pop("summary"))
    warn_of(summary.warnings)
    if summary.diverged:
        warn_of([f"{name} diverged on row {summary.rows + 1}, so the rest is NaN"])
    arrays: Keys = {key: _padded(each, len(log["y"]) + forecast) for key, each in found.items()}
    arrays["outlier"] = arrays["outlier"] == 1
    return Estimates(**arrays, summary=summary)


def fit(y: Table | Log, t: Table = None, *, start: ScenarioLike | Mapping[str, Any] | None = None,
        family: str | None = None, jumps: bool | None = None, threads: int = 0) -> Fit:
    """Finds the measurement noise and the process noise of a log, from its truth if it has one.

    y, t, jumps, threads: as for `clean`.
    start: a scenario, or the keys of a system. Without one, the model is chosen as `clean` does.
    family: fit only this one.
    """
    if start is None or isinstance(start, Mapping):
        start = Scenario(dict(start or {}))
    fields = scenario_fields(start)
    found = _core.fit(fields, log_fields(as_log(y, t), fields), family or "", jumps,
                      _thread_count(threads))
    warn_of(found["warnings"])
    found["ranking"] = [Candidate(**_with_scenario(each)) for each in found["ranking"]]
    return Fit(**_with_scenario(found))


def _with_study(scenario: ScenarioLike, **settings: Any) -> Keys:
    fields = scenario_fields(scenario)
    fields["study"].update((key, value) for key, value in settings.items() if value is not None)
    return fields


def simulate(scenario: ScenarioLike, steps: int | None = None, *, seed: int | None = None,
             trial: int = 0) -> Log:
    """One trial of the scenario's study: the readings as `y`, and all states as `truth`.

    steps, seed: in place of the scenario's.
    """
    fields = _with_study(scenario, steps=steps, seed=seed)
    return log_from(_core.simulate(fields, whole_number(trial, "trial")))


def study(scenario: ScenarioLike, filters: Sequence[str] | None = None, *,
          trials: int | None = None, steps: int | None = None, seed: int | None = None,
          smooth: bool | None = None, threads: int = 0) -> Study:
    """Compares filters on the same simulated trials.

    filters, trials, steps, seed, smooth: in place of the scenario's.
    threads: 0 for all cores. The result does not depend on it.
    """
    fields = _with_study(scenario, filters=filters, trials=trials, steps=steps, seed=seed,
                         smooth=smooth)
    found = _core.study(fields, _thread_count(threads))
    warning = found.pop("warning")
    warn_of([warning] if warning else [])
    found["filters"] = {each["filter"]: FilterResult(**each) for each in found["filters"]}
    return Study(**found)
