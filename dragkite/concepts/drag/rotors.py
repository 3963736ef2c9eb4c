"""The rotors as actuator disks (Bauer 2021, Sect. 2.4)."""

import numpy as np

from dragkite.core.quantity import TINY, Array


def max_drag(area_ratio: Array) -> Array:
    """The drag coefficient at Betz's induction factor of 1/3, past which more drag gives less power (Eq. 2.106)."""
    return 8 / 9 * area_ratio


def wake_ratio(rotor_drag: Array, area_ratio: Array) -> Array:
    """Airspeed at the disk over that ahead of it: 1 - a in Eq. 2.101.

    It is the efficiency of a generating disk (Eq. 2.108), and the inverse of that of a motoring one (Eq. 2.109).
    """
    return 0.5 + np.sqrt(np.maximum(0.25 - rotor_drag * (0.25 / area_ratio), 0.0))


def drag_for(useful_drag: Array, area_ratio: Array) -> Array:
    """The drag coefficient whose product with its wake ratio is given. Past Betz's limit it goes on in proportion."""
    share = useful_drag / (
        2 / 3 * max_drag(area_ratio)
    )  # 27 a (1 - a)² / 4, which is a sine of a triple angle, squared
    induction = 4 / 3 * np.sin(np.arcsin(np.sqrt(np.minimum(share, 1))) / 3) ** 2
    return useful_drag / (1 - induction)


def working_share(count: Array, lost: int) -> Array:
    """The share of the rotors that is left."""
    return np.maximum((count - lost) / count, TINY)


def hover_thrust(power: Array, air_density: Array, disk_area: Array) -> Array:
    """Thrust in N from an aerodynamic power in hover (Eq. 2.113, as in 2.322)."""
    return np.cbrt(2 * air_density * disk_area * power**2)
