"""A loop over SciPy's solvers."""

import math
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from scipy.integrate import odeint, solve_ivp
from workloads import WALK, WORKLOADS, Array, absolute_tolerance


def _advance(name: str, method: str, tol: float, y: Array, p: Array) -> Array:
    work, atol, arguments = WORKLOADS[name], absolute_tolerance(name, tol), (tuple(p), math)
    if method == "odeint":
        return odeint(
            work.rates,
            y,
            [0, work.end],
            arguments,
            rtol=tol,
            atol=atol,
            tfirst=True,
            mxstep=100_000,
        )[-1]
    return solve_ivp(work.rates, (0, work.end), y, method, args=arguments, rtol=tol, atol=atol).y[
        :, -1
    ]


def _point(name: str, method: str, tol: float, y: Array, p: Array) -> Array:
    if name != "walk":
        return _advance(name, method, tol, y, p)
    values = []
    for pressure in WALK:
        for _ in range(1000):
            before, y = y, _advance(name, method, tol, y, np.array([p[0], pressure]))
            if not abs(y[0] - before[0]) > 10 * tol:
                break
        values.append(y[0])
    return np.array(values)


def solver(name: str, method: str, tol: float, threads: int) -> Callable[[Array], Array]:
    point = partial(_point, name, method, max(tol, 3e-14))

    def solve(points: Array) -> Array:
        starts = WORKLOADS[name].starts(points)
        # Starting more processes would cost a small study more than it saves.
        if threads == 1 or len(points) < 1000:
            return np.array(list(map(point, starts, points)))
        with ProcessPoolExecutor(threads) as pool:
            return np.array(list(pool.map(point, starts, points, chunksize=16)))

    return solve
