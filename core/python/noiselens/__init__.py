"""State estimation when measurement noise is not Gaussian.

`clean(y)` chooses a model for readings, fits it and smooths them. `estimate` runs a known
`Scenario` over a log, and `Filter` does so one reading at a time. NaN, None and masked entries are
missing readings. Bad input raises ValueError, and a doubtful result warns with `ResultWarning`.
"""
from ._core import version as _version
from ._filter import Filter
from ._jobs import clean, estimate, fit, simulate, study
from ._log import Log, read_log
from ._noise import Noise
from ._results import (Candidate, Cleaned, Estimates, FilterResult, Finding, Fit, ResultWarning,
                       Study, Summary)
from ._scenario import Scenario, load_scenario

__version__ = _version
__all__ = [
    "Candidate", "Cleaned", "Estimates", "Filter", "FilterResult", "Finding", "Fit", "Log", "Noise",
    "ResultWarning", "Scenario", "Study", "Summary", "clean", "estimate", "fit", "load_scenario",
    "read_log", "simulate", "study",
]
