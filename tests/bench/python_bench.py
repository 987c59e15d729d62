"""Filtering with smoothing beside statsmodels on one Gaussian model, and `clean` beside its fit."""
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from statsmodels.tsa.statespace import kalman_smoother
from statsmodels.tsa.statespace.structural import UnobservedComponents

import noiselens as nl

ROWS = 100_000
A = np.array([[1.0, 1.0], [0.0, 1.0]])
C = np.array([[1.0, 0.0]])
Q = np.diag([0.01, 0.0001])
P0 = 10 * np.eye(2)


def fastest(call: Callable[[], Any], runs: int) -> tuple[float, Any]:
    """Seconds by the wall clock, and the call's result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def smoothed_by_statsmodels(y: Any) -> Any:
    """Through its lowest-level class, asked for nothing but the states and their covariances."""
    model = kalman_smoother.KalmanSmoother(1, 2, design=C, transition=A, selection=np.eye(2),
                                           state_cov=Q, obs_cov=np.eye(1))
    model.bind(y)
    model.initialize_known(np.zeros(2), A @ P0 @ A.T + Q)  # its start follows the first prediction
    return model.smooth(kalman_smoother.SMOOTHER_STATE | kalman_smoother.SMOOTHER_STATE_COV)


def smoothed_as_usual(y: Any) -> Any:
    """Through its model of a local linear trend, as its manual does it."""
    model = UnobservedComponents(y, "local linear trend")
    model.initialize_known(np.zeros(2), A @ P0 @ A.T + Q)
    return model.smooth([1, Q[0, 0], Q[1, 1]], cov_type="none")


def compare_smoothers() -> None:
    scenario = nl.Scenario(dict(A=A, C=C, Q=Q, x0=[0, 0], P0=P0),
                           dict(family="gaussian", variance=1))
    y = nl.simulate(scenario, ROWS).y
    our_time, ours = fastest(lambda: nl.estimate(scenario, y, filter="kf", smooth=True), 15)
    print(f"Smoothing {ROWS:,} rows: {our_time * 1e3:.1f} ms")
    for name, smoothed in ("model", smoothed_as_usual), ("bare smoother", smoothed_by_statsmodels):
        their_time, theirs = fastest(partial(smoothed, y), 7)
        mean_gap = np.max(abs(ours.mean - theirs.smoothed_state.T) / ours.sd)
        covariance_gap = np.max(abs(ours.covariance - theirs.smoothed_state_cov.T))
        print(f"  statsmodels' {name}: {their_time * 1e3:.0f} ms, {their_time / our_time:.1f} "
              f"times as long. Means differ by {mean_gap:.0e} s.d., "
              f"covariances by {covariance_gap:.0e}")


def compare_fits() -> None:
    scenario = nl.Scenario(dict(model="constant-velocity", q=0.001),
                           dict(family="student-t", dof=3))
    y = nl.simulate(scenario, ROWS).y
    our_time, _ = fastest(lambda: nl.clean(y), 1)
    trend = UnobservedComponents(y, "local linear trend")
    their_time, _ = fastest(lambda: trend.fit(disp=False), 1)
    print(f"clean of {ROWS:,} rows: {our_time:.1f} s, statsmodels' fit of a Gaussian local linear "
          f"trend {their_time:.1f} s, {their_time / our_time:.1f} times as fast")


if __name__ == "__main__":
    compare_smoothers()
    compare_fits()
