"""Prints the table of docs/fitting.md: `clean` against simple filters tuned with hindsight."""
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.signal import savgol_filter

import noiselens as nl

ROWS = 2000
SEEDS = range(10)
WINDOWS = [3, 5, 7, 11, 15, 21, 31, 45, 65, 95]


def signals(seed: int) -> Iterator[tuple[str, Any, Any]]:
    """A title, the signal, and its noise, whose usual s.d. is 1."""
    random = np.random.default_rng(seed)
    row = np.arange(ROWS)

    def rare(share: float, size: float) -> Any:
        return (random.random(ROWS) < share) * random.normal(0, size, ROWS)

    def spiky(share: float) -> Any:
        return random.normal(size=ROWS) + rare(share, 20)

    yield "Steps, 5% spikes", rare(0.01, 10).cumsum(), spiky(0.05)
    yield "Pulses of 20 rows, 2% spikes", 30.0 * (row % 150 >= 130), spiky(0.02)
    yield "A sawtooth, 5% spikes", row % 400 / 10, spiky(0.05)
    yield "Ramps, Student's t", rare(0.005, 0.3).cumsum().cumsum(), random.standard_t(2.5, ROWS)
    yield "A sine, 10% spikes", 15 * np.sin(row / 50), spiky(0.1)
    yield "A chirp, Cauchy", 10 * np.sin((row / 180) ** 2), random.standard_cauchy(ROWS)
    yield "A random walk, Gaussian", random.normal(0, 0.25, ROWS).cumsum(), spiky(0)


def rolling_median(values: Any, window: int) -> Any:
    return pd.Series(values).rolling(window, center=True, min_periods=1).median().to_numpy()


def simple_results(y: Any) -> Iterator[Any]:
    for window in WINDOWS:
        yield rolling_median(y, window)
    for hampel_window in 7, 15:
        middle = rolling_median(y, hampel_window)
        distance = abs(y - middle)
        despiked = np.where(distance > 4.45 * rolling_median(distance, hampel_window), middle, y)
        for window in WINDOWS[1:]:
            yield savgol_filter(despiked, window, 2)


def main() -> None:
    warnings.simplefilter("ignore", nl.ResultWarning)
    results: dict[str, list[tuple[float, float]]] = {}
    for seed in SEEDS:
        for title, signal, noise in signals(seed):
            cleaned = nl.clean(signal + noise)
            error = cleaned.mean - signal
            simple = min(np.linalg.norm(each - signal) for each in simple_results(signal + noise))
            covered = float(np.mean(abs(error) < 1.96 * cleaned.sd))
            results.setdefault(title, []).append((float(np.linalg.norm(error) / simple), covered))
    print("| Signal and noise | RMSE ratio, median | Worst | Truth in the 95% band | Worst |")
    print("|---|---|---|---|---|")
    for title, pairs in results.items():
        ratios, coverages = np.transpose(pairs)
        print(f"| {title} | {np.median(ratios):.2f} | {max(ratios):.2f} "
              f"| {np.median(coverages):.0%} | {min(coverages):.0%} |")


if __name__ == "__main__":
    main()
