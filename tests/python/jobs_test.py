"""The long calls: clean, fit and study."""
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from numpy.typing import NDArray

import noiselens as nl

ROWS = 300
SIGNAL = 5 * np.sin(np.arange(ROWS) / 30)
SPIKES = [40, 170]


def readings(seed: int) -> NDArray[np.float64]:
    y = nl.Noise("gaussian", variance=0.09).sample(ROWS, seed)
    y += SIGNAL
    y[SPIKES] += 25
    return y


def test_clean_finds_the_signal_and_the_spikes() -> None:
    result = nl.clean(list(readings(1)))
    assert result.mean.shape == result.sd.shape == (ROWS,)
    assert np.std(result.mean - SIGNAL) < 0.15
    assert result.outlier[SPIKES].all() and result.outlier.sum() <= 4
    assert isinstance(result.scenario, nl.Scenario)
    again = nl.estimate(result.scenario, readings(1), smooth=True)
    assert_allclose(again.mean[:, 0], result.mean, atol=1e-6)


def test_clean_keeps_the_index_and_the_columns() -> None:
    index = pd.date_range("2025-01-01", periods=ROWS, freq="2s", tz="UTC")
    frame = pd.DataFrame({"a": readings(1), "b": readings(2)}, index)
    result = nl.clean(frame)
    assert result.sd.index.equals(index) and list(result.outlier.columns) == ["a", "b"]
    one = nl.clean(frame.b)
    pd.testing.assert_series_equal(one.mean, result.mean.b)
    assert_allclose(one.mean, nl.clean(readings(2), 2 * np.arange(ROWS)).mean)


def test_clean_gives_a_position_from_ranges() -> None:
    corners = np.array([[0, 0], [10, 0], [10, 10], [0, 10]])
    t = np.arange(400) / 10
    path = 5 + 3 * np.column_stack([np.cos(t / 5), np.sin(t / 5)])
    source = np.arange(400) % 4
    y = np.linalg.norm(path - corners[source], axis=1)
    y += nl.Noise("gaussian", variance=0.0025).sample(400)
    y[200] += 4
    result = nl.clean(nl.Log(pd.Series(y, t), source=source, anchor=corners[source]))
    assert list(result.mean.columns) == ["x", "y"] and result.outlier.iloc[200]
    assert result.covariance is not None and result.covariance.shape == (400, 2, 2)
    assert np.sqrt(np.mean((result.mean.to_numpy() - path) ** 2)) < 0.05


def test_fit_recovers_a_simulated_noise() -> None:
    truth = nl.Scenario({"model": "random-walk", "q": 0.01}, {"family": "laplace", "scale": 2})
    result = nl.fit(nl.simulate(truth, 3000), start={"model": "random-walk"})
    assert result.used_truth and result.ranking[0].label == "laplace"
    assert isinstance(result.scenario.noise, dict)
    assert result.scenario.noise["scale"] == pytest.approx(2, rel=0.06)


def test_fit_chooses_a_model_and_heeds_jumps() -> None:
    y = readings(1) - SIGNAL + 10 * (np.arange(ROWS) // 50 % 2)
    found = nl.fit(y)
    assert found.scenario.system["model"] == "random-walk" and found.scenario.filter == "gsf"
    assert found.scenario.system["jump_rate"] == pytest.approx(1 / 60, rel=0.5)
    assert not nl.fit(readings(1), jumps=False).scenario.system.get("jump_rate")


def test_a_study_ranks_its_filters() -> None:
    result = nl.study("cauchy", ["kf", "moment"], trials=20)
    assert result.trials == 20 and result.best == "moment"
    assert result.filters["kf"].status == "n/a" and result.filters["kf"].rmse is None
    with pytest.raises(ValueError, match="study.trials"):
        nl.study("cauchy", trials=0)


@pytest.mark.parametrize("call", [
    lambda: nl.study("impulsive", trials=10**9),
    lambda: nl.estimate(replace(nl.load_scenario("cauchy"), filters={"pf": {"particles": 10**6}}),
                        np.zeros(10**6), filter="pf"),
])
def test_ctrl_c_from_another_thread_ends_a_call_of_many_minutes(call: Callable[[], object]) -> None:
    # The timer can only fire if the call has released the GIL.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, before)


def test_pandas_is_not_needed() -> None:
    subprocess.run([sys.executable, "-c", "import sys; sys.modules['pandas'] = None\n"
                    "import noiselens\n"
                    "assert noiselens.estimate('gamma', [1, None], [0, 1]).mean.shape == (2, 2)"],
                   check=True)


def test_the_manuals_examples_run(tmp_path: Path) -> None:
    manual = (Path(__file__).parents[2] / "docs" / "python.md").read_text()
    examples = re.findall(r"```python\n(.*?)```", manual, re.S)
    assert len(examples) >= 4
    subprocess.run([sys.executable, "-W", "error::UserWarning", "-c", "\n".join(examples)],
                   check=True, cwd=tmp_path)
