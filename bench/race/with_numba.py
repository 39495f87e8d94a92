"""A loop in Numba: Dormand and Prince's 5(4) and 8(5,3), with SciPy's tableaus and step control."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from scipy.integrate import DOP853, RK45
from workloads import WALK, WORKLOADS, A, Array, B, absolute_tolerance

MOST_STEPS = 100_000

inlined = numba.njit(fastmath=True, inline="always", error_model="numpy")


def _filling(name: str) -> Any:
    rates = inlined(WORKLOADS[name].rates)

    def small(t: Any, y: Any, p: Any, into: Any) -> None:
        for i, rate in enumerate(rates(t, y, p, np)):
            into[i] = rate

    def community(t: Any, y: Any, p: Any, into: Any) -> None:
        for i in range(32):
            growth = p[0] * A[i]
            for j in range(32):
                growth += B[i, j] * y[j]
            into[i] = y[i] * growth

    return numba.njit(
        community if name == "community" else small, fastmath=True, error_model="numpy"
    )


def _stepper(name: str, method: str, n: int) -> Any:
    fill = _filling(name)
    high = method == "DOP853"
    scheme = DOP853 if high else RK45
    stages, times = scheme.n_stages, np.append(scheme.C, 1)
    weights = np.zeros((stages + 1, stages))
    weights[:stages, : scheme.A.shape[1]], weights[stages] = scheme.A, scheme.B
    fine, rough = (DOP853.E5, DOP853.E3) if high else (RK45.E, 0 * RK45.E)
    power = -1 / (scheme.error_estimator_order + 1)

    def advance(y: Any, p: Any, end: float, rtol: float, atol: float, k: Any, trial: Any) -> None:
        t, h = 0.0, 0.05
        fill(t, y, p, k[0])
        for _ in range(MOST_STEPS):
            h = min(h, end - t)
            for stage in range(1, stages + 1):
                for i in range(n):
                    total = 0.0
                    for j in range(stage):
                        total += weights[stage, j] * k[j, i]
                    trial[i] = y[i] + h * total
                fill(t + times[stage] * h, trial, p, k[stage])
            small, large = 1e-300, 0.0
            for i in range(n):
                one, other = 0.0, 0.0
                for j in range(stages + 1):
                    one += fine[j] * k[j, i]
                    other += rough[j] * k[j, i]
                scale = atol + rtol * max(abs(y[i]), abs(trial[i]))
                small += (one / scale) ** 2
                large += (other / scale) ** 2
            error = h * small / np.sqrt((small + 0.01 * large) * n)
            if error < 1:
                t += h
                for i in range(n):
                    y[i], k[0, i] = trial[i], k[stages, i]
                if t >= end * (1 - 1e-15):
                    return
            h *= min(10, max(0.2, 0.9 * error**power))

    return numba.njit(advance, fastmath=True, error_model="numpy")


@cache
def _sweep(name: str, method: str, parallel: bool) -> Any:
    work = WORKLOADS[name]
    n, end, walks = work.starts(work.points()[:1]).shape[1], float(work.end), name == "walk"
    advance = _stepper(name, method, n)

    def sweep(points: Any, starts: Any, rtol: float, atol: float) -> Any:
        ends = np.empty((len(points), len(WALK) if walks else n))
        for point in numba.prange(len(points)):  # type: ignore[attr-defined]
            y, p = starts[point].copy(), points[point].copy()
            k, trial = np.empty((13, n)), np.empty(n)
            if walks:
                for step in range(len(WALK)):
                    p[1], before = WALK[step], -1.0
                    for _ in range(1000):
                        if abs(y[0] - before) > 10 * rtol:
                            before = y[0]
                            advance(y, p, end, rtol, atol, k, trial)
                        else:
                            break
                    ends[point, step] = y[0]
            else:
                advance(y, p, end, rtol, atol, k, trial)
                ends[point] = y
        return ends

    return numba.njit(sweep, fastmath=True, parallel=parallel)


def solver(name: str, method: str, tol: float, threads: int) -> Callable[[Array], Array]:
    sweep = _sweep(name, method, threads > 1)
    starts = WORKLOADS[name].starts
    return lambda points: sweep(points, starts(points), tol, absolute_tolerance(name, tol))
