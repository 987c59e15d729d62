"""The noise families."""
from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from . import _core
from ._arrays import Array, Table, numbers, plain, whole_number


def _each(function: Callable[[Array], Array], values: Table) -> Table:
    array = numbers(values, "the argument")
    result = function(array.reshape(-1)).reshape(array.shape)
    return float(result) if result.ndim == 0 else result


class Noise:
    """One output's measurement noise, as in Noise("student-t", scale=0.2, dof=3).

    The keys are those of a scenario's noise. The functions take a number or an array.
    """

    def __init__(self, family: str, **parameters: Any) -> None:
        self._keys = {"family": family, **plain(parameters)}
        self._noise = _core.Noise(family, plain(parameters))

    def __repr__(self) -> str:
        return f"Noise({', '.join(f'{key}={value!r}' for key, value in self._keys.items())})"

    def __reduce__(self) -> tuple[Callable[[], Noise], tuple[()]]:
        return partial(Noise, **self._keys), ()

    def pdf(self, v: Table) -> Table:
        """The density."""
        return _each(self._noise.pdf, v)

    def logpdf(self, v: Table) -> Table:
        """The log of the density, also where the density underflows."""
        return _each(self._noise.logpdf, v)

    def cdf(self, v: Table) -> Table:
        """The probability of an error of at most v."""
        return _each(self._noise.cdf, v)

    def quantile(self, probability: Table) -> Table:
        """The inverse of `cdf`."""
        return _each(self._noise.quantile, probability)

    def sample(self, count: int, seed: int = 1) -> Array:
        """Random errors. Under one seed they move smoothly with the parameters."""
        return self._noise.sample(whole_number(count, "count"), whole_number(seed, "seed", 64))

    @property
    def support(self) -> tuple[float, float]:
        """The smallest and the largest possible error."""
        return self._noise.support()

    @property
    def modes(self) -> list[float]:
        """The density's peaks, in rising order."""
        return self._noise.modes()

    @property
    def mean(self) -> float | None:
        """None where it does not exist."""
        return self._noise.mean()

    @property
    def variance(self) -> float | None:
        """None where it does not exist."""
        return self._noise.variance()

    @property
    def spread(self) -> float:
        """The standard deviation of the Gaussian with the same interquartile range."""
        return self._noise.spread()
