"""heyoka in batch mode: one integrator with run-time parameters, reset for each batch."""

import copy
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

import heyoka as hy
import numpy as np
from workloads import WALK, WORKLOADS, A, Array, B

# At a loose tolerance a population can turn negative and blow up.
MOST_STEPS = 20_000


@cache
def _integrator(name: str, size: int, tol: float) -> Any:
    work = WORKLOADS[name]
    count = work.starts(work.points()[:1]).shape[1]
    y = np.atleast_1d(hy.make_vars(*(f"y{i}" for i in range(count))))
    p = [hy.par[i] for i in range(len(work.axes))]
    if name == "community":
        rates = [y[i] * hy.sum([p[0] * A[i], *(B[i] * y)]) for i in range(count)]
    elif name == "w2":
        # Its tolerance is absolute for a small state, so the troughs need logarithms.
        prey, predator = hy.exp(y[0]), hy.exp(y[1])
        share = 1 / (1 + prey)
        rates = [1 - prey / p[0] - predator * share, 0.6 * prey * share - p[1]]
    else:
        rates = work.rates(hy.time, y, p, hy)
    return hy.taylor_adaptive_batch(
        list(zip(y, rates, strict=True)),
        np.ones((count, size)),
        tol=tol,
        fast_math=True,
    )


def _walk(integrator: Any, tol: float, end: float) -> Array:
    values = []
    for integrator.pars[1] in WALK:
        change = np.inf
        while change > 10 * tol:
            before = integrator.state[0].copy()
            integrator.propagate_for(end, max_steps=MOST_STEPS)
            change = np.abs(integrator.state[0] - before).max()
        values.append(integrator.state[0].copy())
    return np.array(values)


def solver(name: str, method: str, tol: float, threads: int) -> Callable[[Array], Array]:
    work = WORKLOADS[name]
    size = int(method.split()[1])
    integrators = [copy.deepcopy(_integrator(name, size, tol)) for _ in range(threads)]

    def share(integrator: Any, points: Array) -> Array:
        parameters = points.reshape(-1, size, points.shape[1]).transpose(0, 2, 1)
        starts = work.starts(points).reshape(len(parameters), size, -1).transpose(0, 2, 1)
        starts = np.log(starts) if name == "w2" else starts
        state, pars, ends = integrator.state, integrator.pars, []
        for state[:], pars[:] in zip(starts, parameters, strict=True):
            integrator.set_time(0.0)
            if name == "walk":
                ends.append(_walk(integrator, tol, work.end))
            else:
                integrator.propagate_until(float(work.end), max_steps=MOST_STEPS)
                ends.append(state.copy())
        values = np.concatenate(ends, axis=1).T
        return np.exp(values) if name == "w2" else values

    def solve(points: Array) -> Array:
        if threads == 1:
            padded = np.resize(points, (-(-len(points) // size) * size, points.shape[1]))
            return share(integrators[0], padded)[: len(points)]
        with ThreadPoolExecutor(threads) as pool:
            return np.concatenate(list(pool.map(share, integrators, np.split(points, threads))))

    return solve
