"""The simulator compiled by numba, and run on all cores."""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors
from dragkite.concepts.drag.flight import controllers, kite, loops, physics, stepping
from dragkite.concepts.drag.flight.kite import Setup
from dragkite.core.quantity import Array
from dragkite.simulation import compiling, profile, statuses, vectors

_NO_TRACE = np.empty((0, len(stepping.CHANNELS)))


@cache
def kernel() -> compiling.Kernel:
    inlined = (vectors, profile, physics, controllers, dynamics, powertrain, rotors)
    return compiling.compiled(loops.fly_all, (stepping, loops), inlined, (kite, statuses))


def summaries(flights: Sequence[tuple[Setup, Array]]) -> list[Array]:
    """For each setup, the summary at each of its wind speeds."""
    pieces = max(8 * compiling.cores() // len(flights), 1) if flights else 1
    found = [np.zeros((len(speeds), 4, len(stepping.CHANNELS))) for _, speeds in flights]
    compiling.on_all_cores(
        partial(kernel(), setup, some, results, _NO_TRACE)
        for (setup, speeds), whole in zip(flights, found, strict=True)
        for some, results in zip(
            np.array_split(np.array(speeds, float), pieces), np.array_split(whole, pieces), strict=True
        )
    )
    return found


def trace(setup: Setup, wind_speed: float) -> dict[str, Array]:
    """The time series of the last loop, by channel. After a failure it ends where the flight did."""
    rows = int(setup.method.max_loop_time / setup.method.time_step) + 2 * len(setup.route) + 3
    series, summary = np.zeros((rows, len(stepping.CHANNELS))), np.zeros((1, 4, len(stepping.CHANNELS)))
    kernel()(setup, np.array([float(wind_speed)]), summary, series)
    return dict(zip(stepping.CHANNELS, series[: int(summary[0, loops.FACTS, loops.STEPS])].T, strict=True))
