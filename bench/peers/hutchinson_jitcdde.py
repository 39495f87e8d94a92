"""The sweep of bench/studies/delay.yaml with JiTCDDE, compiled once for all points.

Usage: hutchinson_jitcdde.py RTOL | reference.
Prints the seconds of a sweep, compilation left out, and then each point's final value.
"""

import contextlib
import itertools
import sys
import time
import warnings
from collections.abc import Callable

import numpy as np
import symengine
from jitcdde import jitcdde, t, y

END = 50.0
POINTS = list(itertools.product(np.linspace(0.5, 2, 16), np.linspace(0.5, 1.5, 8)))


def reference(r: float, tau: float) -> float:
    """The method of steps: over each delay, ln N is the integral of a known Chebyshev series."""
    series = np.polynomial.Chebyshev
    earlier = series([0.5], domain=[0, tau])
    for _ in range(int(END // tau) + 1):
        growth = (r * (1 - earlier)).integ(lbnd=0, k=np.log(earlier(tau)))
        earlier = series.interpolate(lambda s, g: np.exp(g(s)), 80, [0, tau], args=(growth,))
    return float(earlier(END % tau))


def compiled(rtol: float) -> Callable[[float, float], float]:
    rate, lag = symengine.symbols("rate lag")
    equations = [rate * y(0) * (1 - y(0, t - lag))]
    dde = jitcdde(equations, control_pars=[rate, lag], max_delay=1.5, verbose=False)
    with contextlib.redirect_stdout(sys.stderr):
        dde.compile_C()

    def final(r: float, tau: float) -> float:
        dde.purge_past()
        dde.constant_past([0.5])
        dde.set_parameters(r, tau)
        dde.set_integration_parameters(rtol=rtol, atol=1e-12, first_step=1e-3)
        dde.adjust_diff(shift_ratio=1e-9)
        return float(dde.integrate(END)[0])

    return final


def main() -> None:
    warnings.simplefilter("ignore")
    final = reference if sys.argv[1] == "reference" else compiled(float(sys.argv[1]))
    start = time.perf_counter()
    ends = [final(r, tau) for r, tau in POINTS]
    print(time.perf_counter() - start, *ends, sep="\n")


if __name__ == "__main__":
    main()
