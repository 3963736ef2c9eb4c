"""The simulator compiled by numba, and run on all cores."""

import hashlib
import inspect
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors
from dragkite.concepts.drag.flight import controllers, kite, loops, physics, stepping
from dragkite.concepts.drag.flight.kite import Setup
from dragkite.errors import needs_extra
from dragkite.model.batch import CORES
from dragkite.model.flight import vectors
from dragkite.model.flight.caching import Kept
from dragkite.model.quantity import Array

_MODULES = (vectors, physics, controllers, stepping, loops, dynamics, powertrain, rotors)
_NO_TRACE = np.empty((0, len(stepping.CHANNELS)))


@cache
def kernel() -> Callable[..., None]:
    """`loops.fly_all`, compiled on first use and then kept on disk."""
    with needs_extra("flight", "flying"):
        from numba import extending

    for module in _MODULES:
        for function in vars(module).values():
            if inspect.isfunction(function) and function.__module__ == module.__name__:
                extending.register_jitable(error_model="numpy", forceinline=module not in (loops, stepping))(function)
    # numba's cache notices changes to this file and to closure variables, but not to the modules that it calls.
    source = hashlib.sha256("".join(map(inspect.getsource, (*_MODULES, kite))).encode()).hexdigest()

    def fly_all(setup: Setup, wind_speeds: Array, summaries: Array, trace: Array) -> None:
        if len(source):
            loops.fly_all(setup, wind_speeds, summaries, trace)

    return Kept(fly_all, nogil=True, error_model="numpy")


def summaries(flights: Sequence[tuple[Setup, Array]]) -> list[Array]:
    """For each setup, the summary at each of its wind speeds."""
    from joblib import cpu_count

    fly_all, cores = kernel(), CORES.get() or cpu_count()
    pieces = max(8 * cores // len(flights), 1) if flights else 1
    found = [np.zeros((len(speeds), 4, len(stepping.CHANNELS))) for _, speeds in flights]
    pool = ThreadPoolExecutor(cores)
    try:
        jobs = [
            pool.submit(fly_all, setup, some, results, _NO_TRACE)
            for (setup, speeds), whole in zip(flights, found, strict=True)
            for some, results in zip(
                np.array_split(np.array(speeds, float), pieces), np.array_split(whole, pieces), strict=True
            )
        ]
        for job in jobs:
            job.result()
    finally:
        pool.shutdown(cancel_futures=True)
    return found


def trace(setup: Setup, wind_speed: float) -> dict[str, Array]:
    """The time series of the last loop, by channel. After a failure it ends where the flight did."""
    rows = int(setup.method.max_loop_time / setup.method.time_step) + 2 * len(setup.route) + 3
    series, summary = np.zeros((rows, len(stepping.CHANNELS))), np.zeros((1, 4, len(stepping.CHANNELS)))
    kernel()(setup, np.array([float(wind_speed)]), summary, series)
    return dict(zip(stepping.CHANNELS, series[: int(summary[0, loops.FACTS, loops.STEPS])].T, strict=True))
