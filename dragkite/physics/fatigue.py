"""How fast a tether of Dyneema wears, after Joshi and Trevisi 2024."""

import numpy as np

from dragkite.core.quantity import Array


def bending_wear(stress: Array) -> Array:
    """The share of the tether's life that a cycle takes, in two bends. The source does not explain its third."""
    return 2 / 3 * 10 ** (2.6 * _gigapascals(stress) - 6.5)


def creep_wear(stress: Array) -> Array:
    """The share of the tether's life that a year takes."""
    return 10 ** -np.polyval([-2.4, 8.3, -11.2, 5.2], _gigapascals(stress))


def _gigapascals(stress: Array) -> Array:
    return np.minimum(stress / 1e9, 1.5)  # where the source's fits end
