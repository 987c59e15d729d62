"""Whole logs and single steps under a known scenario."""
import copy
import datetime
import io
import os
import pickle
import subprocess
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import noiselens as nl

UNIT_NOISE = {"family": "gaussian", "variance": 1}
WALK = nl.Scenario({"model": "random-walk", "q": 1, "x0": [0], "P0": 1}, UNIT_NOISE)
REGRESSION = nl.Scenario({"model": "formula", "next": "slope = slope", "reads": "slope * load",
                          "q": 0, "x0": [0], "P0": 1}, UNIT_NOISE)


def test_a_walk_has_the_textbook_estimates() -> None:
    result = nl.estimate(WALK, [3, 2], filter="kf")
    assert_allclose(result.mean, [[2], [2]])
    assert_allclose(result.covariance, [[[2 / 3]], [[5 / 8]]])
    assert_allclose(result.loglik[0], -1.5 - np.log(6 * np.pi) / 2)
    assert_allclose(nl.estimate(WALK, [3, 2], None, "kf", True).sd[0], [np.sqrt(1 / 2)])
    assert_allclose(nl.estimate(WALK, [3], forecast=2).covariance[:, 0, 0], [2 / 3, 5 / 3, 8 / 3])


def test_the_command_gives_the_same(tmp_path: Path) -> None:
    program, path = os.environ["NOISELENS_PROGRAM"], str(tmp_path / "log.csv")
    subprocess.run([program, "simulate", "impulsive", "-o", path], check=True)
    text = subprocess.check_output([program, "filter", "impulsive", path])
    printed = pd.read_csv(io.BytesIO(text))
    result = nl.estimate("impulsive", nl.read_log(path))
    assert_array_equal(nl.read_log(path).y, nl.simulate("impulsive").y)
    assert_allclose(result.mean, printed[["x1", "x2"]], rtol=1e-6)
    assert_allclose(result.covariance[:, 1, 0], printed["P1_2"], rtol=1e-6)
    assert result.summary.rmse is not None and result.summary.rows == len(printed)


@pytest.mark.parametrize("y", [
    [3, None, 2],
    [3, pd.NA, 2],
    [3, np.ma.masked, 2],
    [[3], [None], [2]],
    np.ma.array([3, 99, 2], mask=[False, True, False]),
    np.array([2, 0, np.nan, 0, 3], dtype=">f4")[::-2],
    pd.Series([3, None, 2], dtype="Int64"),
    pd.DataFrame({"y": [3, None, 2]}, dtype="Float64"),
])
def test_each_form_of_a_missing_reading(y: Any) -> None:
    assert_allclose(nl.estimate(WALK, y).covariance[:, 0, 0], [2 / 3, 5 / 3, 8 / 11])


# The clocks go forward between the second and the third.
SPRING = pd.to_datetime(["2024-03-31 00:59:58", "2024-03-31 00:59:59", "2024-03-31 01:00:03"])
BERLIN = SPRING.tz_localize("UTC").tz_convert("Europe/Berlin")


@pytest.mark.parametrize("times", [
    np.array([0, 1, 5]) + 17 * 10**17,
    [10, 11, 15], SPRING, BERLIN, list(BERLIN.to_pydatetime()), SPRING.to_period("s"),
    SPRING.to_numpy().astype("datetime64[s]"), [datetime.timedelta(seconds=s) for s in (0, 1, 5)],
])
def test_each_form_of_time(times: Any) -> None:
    expected = nl.estimate(WALK, [3, 1, 2], [0, 1, 5]).mean
    assert_allclose(nl.estimate(WALK, [3, 1, 2], times).mean, expected)
    assert_allclose(nl.estimate(WALK, pd.Series([3, 1, 2], times)).mean, expected)


def test_a_plain_index_leaves_the_step_to_the_scenario() -> None:
    slow = copy.deepcopy(WALK)
    slow.system["dt"] = 10
    rows = pd.Series([9, 3, 1, 4])
    assert_array_equal(nl.estimate(slow, rows[1:3]).mean, nl.estimate(slow, [3, 1]).mean)
    assert_array_equal(nl.estimate(slow, rows[1:3].rename_axis("t")).mean,
                       nl.estimate(slow, [3, 1], [1, 2]).mean)
    with pytest.raises(ValueError, match="may be times, or numbers of rows"):
        nl.estimate(slow, rows[rows > 2])


def test_a_scenario_takes_a_noise_object() -> None:
    scenario = nl.Scenario(WALK.system, nl.Noise("gaussian", variance=1))
    assert_allclose(nl.estimate(scenario, [3]).mean, [[2]])


@pytest.mark.parametrize("arguments, message", [
    (dict(y=[]), "shape"),
    (dict(y=5), "shape"),
    (dict(y=["1", "a"]), "must hold numbers"),
    (dict(y=[1j]), "must hold numbers"),
    (dict(y=[[1, 2]]), "is 2, but the system takes 1"),
    (dict(y=[1, 2], t=[0]), "time"),
    (dict(y=[1, 2], t=[1, 0]), "time"),
    (dict(y=[1, 2], t=[0, None]), "time"),
    (dict(y=pd.Series([1], ["a"])), "index"),
    (dict(y=nl.Log(pd.Series([1, 2]), truth=pd.Series([2, 1], [1, 0]))), "truth has another index"),
    (dict(scenario=replace(WALK, filters={"pf": {"particle": 5}}), y=[1]), "pf.particle"),
    (dict(y=[1], filter="momnet"), 'did you mean "moment"'),
    (dict(y=[1], forecast=-1), "forecast is -1"),
    (dict(scenario="cauchy", y=[1], filter="kf"), "variance"),
    (dict(scenario=nl.Scenario({"model": "random-walk", "q": -1}, UNIT_NOISE), y=[1]), "system.q"),
    (dict(scenario=nl.Scenario({"q": None}), y=[1]), "system.q is None"),
    (dict(scenario=REGRESSION, y=nl.Log([1], variables={"lod": [2]})), '"lod"'),
])
def test_bad_input_is_a_value_error(arguments: dict[str, Any], message: str) -> None:
    arguments.setdefault("scenario", WALK)
    with pytest.raises(ValueError, match=message):
        nl.estimate(**arguments)


def test_a_divergence_warns_and_keeps_the_shape() -> None:
    with pytest.warns(nl.ResultWarning, match="diverged on row"):
        result = nl.estimate("levy", [5, -1000, 5], filter="masreliez")
    assert result.summary.diverged
    assert result.covariance.shape == (3, 2, 2) and np.isnan(result.mean[-1]).all()


def test_formulas_take_variables_by_name() -> None:
    frame = pd.DataFrame({"note": ["a"], "y": [10], "load": [2]})
    assert_allclose(nl.estimate(REGRESSION, nl.Log(frame.y, variables=frame)).mean, [[4]], 1e-6)
    stepwise = nl.Filter(REGRESSION)
    stepwise.step(10, variables=frame.iloc[0])
    assert_allclose(stepwise.mean, [4], 1e-6)
    with pytest.raises(ValueError, match="load"):
        stepwise.step(10)


def test_steps_equal_the_whole_log() -> None:
    scenario = nl.Scenario({"model": "constant-velocity", "q": 0.1, "x0": [0, 0], "P0": np.eye(2)},
                           {"family": "student-t", "dof": 3})
    y, t = [0.1, None, 2.2, 40, 4.1], [1, 2, 2.5, 4, 5]
    whole, stepwise = nl.estimate(scenario, y, t), nl.Filter(scenario)
    for row, dt in enumerate(np.diff(t, prepend=t[0])):
        stepwise.step(y[row], dt=dt)
        assert_allclose(stepwise.mean, whole.mean[row])
        assert_allclose(stepwise.covariance, whole.covariance[row])


def test_a_filter_takes_a_state_and_a_foreign_reading() -> None:
    stepwise = nl.Filter(WALK)
    stepwise.set_state([1], [[4]])
    stepwise.update_along(19, [2], nl.Noise("gaussian", variance=1))
    assert_allclose(stepwise.mean, [9])
    with pytest.raises(ValueError):
        stepwise.update([1, 2])


def test_a_scenario_survives_a_file_and_a_pickle(tmp_path: Path) -> None:
    scenario = nl.load_scenario("impulsive")
    scenario.study["seed"] = 7
    scenario.filters["pf"] = {"particles": np.int64(50)}
    scenario.save(tmp_path / "é.toml")
    assert nl.load_scenario(tmp_path / "é.toml") == pickle.loads(pickle.dumps(scenario))
    with pytest.raises(OSError, match="cannot write"):
        scenario.save(tmp_path / "absent" / "a.toml")


def test_noise_has_its_familys_values() -> None:
    noise = pickle.loads(pickle.dumps(nl.Noise("cauchy", scale=2)))
    assert noise.pdf(0) == pytest.approx(1 / (2 * np.pi))
    assert_allclose(noise.cdf([[-2, 0, 2]]), [[0.25, 0.5, 0.75]])
    assert noise.quantile(0.75) == pytest.approx(2) and noise.variance is None
    assert np.median(abs(noise.sample(10_000))) == pytest.approx(2, rel=0.05)
    with pytest.raises(ValueError, match="noise.scale is -1"):
        nl.Noise("cauchy", scale=-1)


def test_a_file_is_read_with_options(tmp_path: Path) -> None:
    path = tmp_path / "log.csv"
    path.write_text("ms;id;tag;r\n1000;A;7;1,5\n1200;A;8;9\n1500;B;7;-999\n2000;A;7;2,5\n")
    with pytest.warns(nl.ResultWarning, match="counts as missing, on line 4"):
        log = nl.read_log(path, t="ms", time_format="milliseconds", y="r", source="id",
                          where={"tag": 7}, missing=[-999])
    assert_array_equal(log.y, [1.5, np.nan, 2.5])
    assert_allclose(log.t, [0, 0.5, 1])
    assert list(log.source) == ["A", "B", "A"] and log.names == ["r"]
    with pytest.raises(ValueError, match='did you mean "semicolon"'):
        nl.read_log(path, separator="semicolom")
