"""Each cycle's wind, as one level vector for all heights, and the offset of the Pitot tube."""

from collections.abc import Sequence

import numpy as np

from dragkite.concepts.pumping.logs.cycles import Cycle
from dragkite.core.flight_log import Log
from dragkite.core.quantity import Array


def by_lidar(log: Log, cycles: Sequence[Cycle]) -> Array:
    """At the kite's height while it reels out. NaN for a cycle in which the lidar saw nothing."""
    winds = np.full((len(cycles), 3), np.nan)
    for wind, cycle in zip(winds, cycles, strict=True):
        seen = np.isfinite(log.lidar[cycle.out]).all(axis=2)
        if (levels := seen.any(axis=0)).any():
            profile = np.nanmean(log.lidar[cycle.out][:, levels], axis=0)
            heights = log.position[cycle.out, 2]
            wind[:] = *(np.interp(heights, log.lidar_heights[levels], part).mean() for part in profile.T), 0
    return winds


def offset_in(log: Log, cycles: Sequence[Cycle], winds: Array) -> float:
    """What the airspeed must gain to be that of these winds."""
    true = (np.linalg.norm(wind - log.velocity[cycle.out], axis=1) for wind, cycle in zip(winds, cycles, strict=True))
    return float(np.median([np.mean(one - log.airspeed[cycle.out]) for one, cycle in zip(true, cycles, strict=True)]))


def fitted_offset(log: Log, cycles: Sequence[Cycle]) -> float:
    return float(np.median([_fitted(log, cycle.out, None)[2] for cycle in cycles]))


def by_pitot(log: Log, cycles: Sequence[Cycle], offset: float) -> Array:
    return np.array([[*_fitted(log, cycle.out, offset), 0] for cycle in cycles])


def _fitted(log: Log, samples: slice, offset: float | None) -> Array:
    """The wind whose difference from the kite's velocity gives the airspeed (Eq. 5.3), and the offset if it is free."""
    from scipy.optimize import least_squares

    velocity, reading = log.velocity[samples], log.airspeed[samples] + (offset or 0)

    def flow(x: Array) -> tuple[Array, Array]:
        apparent = np.append(x[:2], 0) - velocity
        return apparent, np.sqrt((apparent**2).sum(axis=1) + 1e-12)

    def slopes(x: Array) -> Array:
        apparent, airspeed = flow(x)
        return np.column_stack([apparent[:, :2] / airspeed[:, None], -np.ones((len(reading), len(x) - 2))])

    downwind = log.position[samples, :2].mean(axis=0)
    start = np.append(0.4 * abs(reading.mean()) * downwind / (np.hypot(*downwind) or 1), [0.0] * (offset is None))
    return least_squares(lambda x: flow(x)[1] - reading - x[2:].sum(), start, slopes, loss="soft_l1", ftol=1e-6).x
