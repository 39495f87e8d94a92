"""The speed of Fisher's front to 0.1% with py-pde, in its fastest setting that we found.

Usage: fisher_pypde.py "one grid" | "two grids, extrapolated".
Prints the seconds of its best run, compilation left out, and then the relative error.

The fit has the terms in which the front lags, as ecosweep's has. The spacing alone keeps the grid's
bias, dx^2/24, below 0.1%, so that the answer does not rest on errors that cancel.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
import pde

END = 60.0
SAMPLES = 40
LEFT, RIGHT = -6.0, 2 * END + 5 * END**0.5


def compiled(dx: float, solver: str, dt: float) -> Callable[[], float]:
    """Returns a function that measures the speed, with py-pde's stepper made beforehand."""
    grid = pde.CartesianGrid([(LEFT, RIGHT)], round((RIGHT - LEFT) / dx))
    x = grid.axes_coords[0]
    equation = pde.PDE({"u": "laplace(u) + u * (1 - u)"}, bc={"derivative": 0})
    method = pde.solvers.base.SolverBase.from_name(solver, equation, backend="numba")
    times = np.linspace(END / 4, END, SAMPLES)
    advance = method.make_stepper(pde.ScalarField(grid), dt=dt)

    def speed() -> float:
        state = pde.ScalarField(grid, (x < 0).astype(float))
        reached, samples = 0.0, []
        for target in times:
            reached = advance(state, reached, target)
            samples.append((reached, state.integral))
        t, position = np.transpose(samples)
        terms = np.transpose([t, np.ones_like(t), np.log(t), t**-0.5, 1 / t])
        return float(np.linalg.lstsq(terms, position)[0][0])

    return speed


def one_grid() -> Callable[[], float]:
    dx = 0.15
    return compiled(dx, "runge-kutta", 0.68 * dx * dx)


def two_grids() -> Callable[[], float]:
    coarse = compiled(0.7, "runge-kutta", 0.2)
    fine = compiled(0.35, "runge-kutta", 0.08)
    return lambda: (4 * fine() - coarse()) / 3


def main() -> None:
    speed = one_grid() if sys.argv[1] == "one grid" else two_grids()
    error = abs(speed() / 2 - 1)
    seconds = []
    for _ in range(10):
        start = time.perf_counter()
        speed()
        seconds.append(time.perf_counter() - start)
    print(min(seconds))
    print(error)


if __name__ == "__main__":
    main()
