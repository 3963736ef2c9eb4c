"""The site's wind profile as a table, which compiled code can read."""

import math

import numpy as np

from dragkite.core.quantity import Array
from dragkite.physics import atmosphere
from dragkite.physics.site import Site
from dragkite.simulation.vectors import limit

_LOWEST = 0.1  # m; the table runs from here up, evenly in the logarithm of height
_STEP = 0.01


def heights(top: float) -> Array:
    """Those of a table that `shear_at` reads."""
    return _LOWEST * np.exp(np.arange(0, math.log(top / _LOWEST), _STEP))


def tabulated(site: Site, top: float) -> Array:
    """Wind over the wind at the reference height, up to some height."""
    return atmosphere.shear(site, heights(top))


def shear_at(table: Array, height: float) -> float:
    place = limit(0.0, math.log(max(height, _LOWEST) / _LOWEST) / _STEP, len(table) - 1.001)
    below = int(place)
    return float(table[below] + (place - below) * (table[below + 1] - table[below]))
