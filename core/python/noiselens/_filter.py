"""Filtering one row at a time."""
from __future__ import annotations

from . import _core
from ._arrays import Array, Table, numbers, table, whole_number
from ._noise import Noise
from ._scenario import ScenarioLike, filter_name, scenario_fields


def _row(values: Table, name: str) -> list[float]:
    if isinstance(values, float):
        return [values]
    array = numbers(values, name)
    if array.ndim > 1:
        raise ValueError(f"{name} has the shape {array.shape}, but must be one row")
    return list(array.reshape(-1).tolist())


class Filter:
    """A state estimator that takes one row of readings at a time.

    scenario: a `Scenario`, a file, or a built-in one's name.
    filter: by default the scenario's own, or else "moment".
    seed: of the particles of "pf".
    """

    def __init__(self, scenario: ScenarioLike, filter: str | None = None, seed: int = 1) -> None:
        fields = scenario_fields(scenario)
        self._filter = _core.Filter(fields, filter_name(fields, filter),
                                    whole_number(seed, "seed", 64))
        self._variables = _core.variables_of(fields)

    def step(self, y: Table, *, dt: float | None = None, inputs: Table = None,
             variables: Table = None) -> None:
        """`predict` and then `update`."""
        self._filter.step(_row(y, "y"), self._prepare(dt, inputs, variables))

    def predict(self, *, dt: float | None = None, inputs: Table = None,
                variables: Table = None) -> None:
        """Moves the estimate one step on.

        dt: the length of this step and of later ones.
        inputs: the control inputs, or None for zero.
        variables: a dict or Series of the values that the formulas name; the update sees them too.
        """
        self._filter.predict(self._prepare(dt, inputs, variables))

    def update(self, y: Table) -> None:
        """Takes one reading for each output. NaN or None skips that output alone."""
        self._filter.update(_row(y, "y"))

    def update_along(self, y: float, c: Table, noise: Noise, scale: float = 1) -> None:
        """Takes a reading that is none of the system's outputs: y = c x + scale v."""
        self._filter.update_along(float(numbers(y, "y")), _row(c, "c"), noise._noise, float(scale))

    def move_anchor(self, output: int, point: Table) -> None:
        """From here on this output, counted from 0, is the distance to `point`."""
        self._filter.move_anchor(whole_number(output, "output"), _row(point, "point"))

    def set_state(self, mean: Table, covariance: Table) -> None:
        """Replaces the estimate."""
        self._filter.set_state(_row(mean, "mean"), table(covariance, "covariance"))

    @property
    def mean(self) -> Array:
        """(n,), a copy."""
        return self._filter.mean()

    @property
    def covariance(self) -> Array:
        """(n, n), a copy."""
        return self._filter.covariance()

    @property
    def diverged(self) -> bool:
        """Whether the estimate is no longer finite, or a variance has turned negative."""
        return self._filter.diverged()

    @property
    def events(self) -> dict[str, int]:
        """Counts of what went wrong so far, such as "restarts"."""
        return self._filter.events()

    def _prepare(self, dt: float | None, inputs: Table, variables: Table) -> list[float]:
        """Sets the step's length, and returns what the library takes as its inputs."""
        if self._variables:
            given = () if variables is None else variables
            absent = [name for name in self._variables if name not in given]
            if absent:
                raise ValueError(f"the formulas need the variables {', '.join(absent)}")
            inputs = [variables[name] for name in self._variables]
        row = [] if inputs is None else _row(inputs, "inputs")
        if dt is not None:
            self._filter.set_step_length(float(dt))
        return row
