"""What the calls return. T counts rows, n states and m outputs."""
from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array, Table
from ._scenario import Scenario

Honesty = Literal["unknown", "honest", "too confident", "too cautious"]


class ResultWarning(UserWarning):
    """A reason to distrust a result."""


def warn_of(reasons: Iterable[str]) -> None:
    """For a public function to call, so that the warning points at the user's line."""
    for reason in reasons:
        warnings.warn(reason, ResultWarning, stacklevel=3)


@dataclass(frozen=True)
class Summary:
    """One run in figures.

    rows: those that have an estimate; fewer than the log's if the filter `diverged`.
    whiteness: the p-value of "the errors are uncorrelated", or None on a short log.
    rmse, nees, coverage: None without truth. Coverage is that of the 95% region.
    """

    rows: int
    diverged: bool
    events: dict[str, int]
    outliers: int
    loglik: float
    whiteness: float | None
    rmse: float | None
    nees: float | None
    coverage: float | None
    honesty: Honesty
    warnings: list[str]


@dataclass(frozen=True, eq=False)
class Estimates:
    """A row for each row of the log and of the forecast. From a divergence on, they are NaN.

    mean: (T, n). covariance: (T, n, n).
    loglik: (T,), the log predictive density of each row.
    pit: (T, m), the predicted probability of a smaller reading.
    residual, residual_variance: (T, m), the reading less its prediction, and C P C'.
    outlier: (T, m), whether the reading is far from the bulk of its prediction.
    nees: (T,), NaN without truth.
    """

    mean: Array
    covariance: Array
    loglik: Array
    pit: Array
    residual: Array
    residual_variance: Array
    outlier: NDArray[np.bool_]
    nees: Array
    summary: Summary

    @property
    def sd(self) -> Array:
        """(T, n), the standard deviation of each state."""
        return np.asarray(np.sqrt(np.diagonal(self.covariance, axis1=1, axis2=2)))


@dataclass(frozen=True)
class Finding:
    """The model of one column of readings, or of all where they share a state."""

    scenario: Scenario
    description: str
    notes: list[str]
    warnings: list[str]


@dataclass(frozen=True, eq=False)
class Cleaned:
    """Arrays of the readings' shape, or pandas objects with their index.

    mean, sd: the signal and its standard deviation. From ranges, a column for each coordinate.
    covariance: (T, axes, axes) from ranges, and otherwise None.
    residual: each reading less what the result says it should be.
    outlier: True for an outlier or an error code.
    """

    mean: Table
    sd: Table
    covariance: Array | None
    residual: Table
    outlier: Table
    findings: list[Finding]

    @property
    def scenario(self) -> Scenario | list[Scenario]:
        """What was fitted; a list if each column of readings has its own."""
        scenarios = [finding.scenario for finding in self.findings]
        return scenarios[0] if len(scenarios) == 1 else scenarios


@dataclass(frozen=True)
class Candidate:
    """One family, fitted."""

    label: str
    scenario: Scenario
    loglik: float
    parameters: int
    bic: float


@dataclass(frozen=True)
class Fit:
    """The best scenario, and all candidates with the lowest BIC first."""

    scenario: Scenario
    ranking: list[Candidate]
    used_truth: bool
    description: str
    notes: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class FilterResult:
    """One filter's figures, over the trials in which it did not diverge.

    gain: the share of the RMSE of "kf" that it saves. A ci95 is half a 95% interval's width.
    standing: beside the best filter, by the paired interval of their difference.
    diverged, lost: counts of trials.
    """

    filter: str
    status: Literal["ok", "n/a", "diverged"]
    reason: str
    rmse: float | None
    rmse_ci95: float | None
    gain: float | None
    gain_ci95: float | None
    nees: float | None
    coverage: float | None
    honesty: Honesty
    ns_per_step: float | None
    standing: Literal["unranked", "ties", "undecided", "behind"]
    diverged: int
    lost: int
    events: dict[str, int]


@dataclass(frozen=True)
class Study:
    """Each filter's result by its name, the most accurate, and the fastest that ties with that."""

    trials: int
    filters: dict[str, FilterResult]
    best: str
    cheapest_tie: str
