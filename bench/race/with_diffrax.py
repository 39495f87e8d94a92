"""diffrax under jit and vmap, in double precision."""

import os
from collections.abc import Callable
from functools import cache
from typing import Any

import diffrax
import jax
import jax.numpy as jnp
import numpy as np
from workloads import WALK, WORKLOADS, Array, absolute_tolerance

jax.config.update("jax_enable_x64", True)
jax.config.update("jax_num_cpu_devices", len(os.sched_getaffinity(0)))


@cache
def _batched(name: str, method: str) -> Any:
    work = WORKLOADS[name]
    term = diffrax.ODETerm(lambda t, y, p: jnp.asarray(work.rates(t, y, p, jnp)))

    def solve(y: Any, p: Any, rtol: Any, atol: Any) -> Any:
        control = diffrax.PIDController(rtol=rtol, atol=atol)
        scheme = getattr(diffrax, method)()
        return diffrax.diffeqsolve(
            term,
            scheme,
            0,
            work.end,
            0.01,
            y,
            p,
            stepsize_controller=control,
            max_steps=20_000,
            throw=False,
        ).ys[0]

    def walk(y: Any, p: Any, rtol: Any, atol: Any) -> Any:
        def settle(state: Any, pressure: Any) -> Any:
            rest, _, _ = jax.lax.while_loop(
                lambda pair: (jnp.abs(pair[0] - pair[1])[0] > 10 * rtol) & (pair[2] < 1000),
                lambda pair: (solve(pair[0], (p[0], pressure), rtol, atol), pair[0], pair[2] + 1),
                (state, state + 1, 0),
            )
            return rest, rest[0]

        return jax.lax.scan(settle, y, WALK)[1]

    return jax.jit(jax.vmap(walk if name == "walk" else solve, in_axes=(0, 0, None, None)))


def solver(name: str, method: str, tol: float, threads: int) -> Callable[[Array], Array]:
    scheme, size = method.split()
    batched, starts = _batched(name, scheme), WORKLOADS[name].starts

    def solve(points: Array) -> Array:
        padded = np.resize(points, (-(-len(points) // int(size)) * int(size), points.shape[1]))
        results = [
            batched(
                *jax.device_put((starts(part), part), jax.devices()[k % threads]),
                tol,
                absolute_tolerance(name, tol),
            )
            for k, part in enumerate(np.split(padded, len(padded) // int(size)))
        ]
        return np.concatenate(results)[: len(points)]

    return solve
