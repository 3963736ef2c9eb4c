"""The best cycle of a kite whose heading and winch are free (Erhard and Strauch 2015, Appendix A).

It has no turns and no ground, so it bounds what a flight can give. Speeds are shares of the wind.
"""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping.flight.four_state.kinematics import REEL_IN, REEL_OUT
from dragkite.core.quantity import Array

_PIECES = 20  # of each stroke


class Optimum(NamedTuple):
    """Arrays are over the pieces of the cycle."""

    share: float  # of Loyd's power; NaN if the search fails
    wind_angle: Array
    reel_speed: Array


def loyd_power(force_per_square: float, glide_ratio: float, wind: float) -> float:
    """Eq. 43."""
    return force_per_square * 4 / 27 * glide_ratio**2 * wind**3


def best_cycle(glide_ratio: float, length_ratio: float, max_heading: float = np.pi / 2) -> Optimum:
    """The variables are ϑ at fixed lengths and the speed between them. Eq. 8 then gives the heading."""
    from scipy.optimize import minimize

    count = 2 * _PIECES
    length = np.exp(np.log(length_ratio) * (1 - np.cos(np.linspace(0, 2 * np.pi, count + 1))) / 2)[:, None]
    stroke, middle = np.diff(length, axis=0), (length[1:] + length[:-1]) / 2

    def values(x: Array) -> Array:
        """The share of Loyd's power, and then what must not be negative. `x` has a column to each trial."""
        angle, speed = x[:count], x[count:]
        following, time = np.roll(angle, -1, axis=0), stroke / speed
        mean = (angle + following) / 2
        airspeed = glide_ratio * (np.cos(mean) - speed)
        forward = middle * (following - angle) / time + np.sin(mean)  # the airspeed times cos ψ
        share = (stroke * airspeed**2).sum(axis=0) / time.sum(axis=0) / loyd_power(1, glide_ratio, 1)
        return np.vstack([-share, airspeed - forward, forward - np.cos(max_heading) * airspeed])

    def slopes(x: Array) -> Array:
        return (values(x[:, None] + 1e-7 * np.eye(len(x))) - values(x[:, None])) / 1e-7

    start = np.repeat([0.7, 1.7, 0.2, -0.4], _PIECES)
    found = minimize(
        lambda x: values(x[:, None])[0, 0],
        start,
        jac=lambda x: slopes(x)[0],
        method="SLSQP",
        bounds=[(0, 2.5)] * count + [(0.005, REEL_OUT)] * _PIECES + [(REEL_IN, -0.005)] * _PIECES,
        constraints={"type": "ineq", "fun": lambda x: values(x[:, None])[1:, 0], "jac": lambda x: slopes(x)[1:]},
        options={"maxiter": 500, "ftol": 1e-8},
    )
    angle = (found.x[:count] + np.roll(found.x[:count], -1)) / 2
    return Optimum(-found.fun if found.success else np.nan, angle, found.x[count:])
