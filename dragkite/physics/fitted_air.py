"""The site's wind and density as polynomials in the logarithm of height, which are quick and smooth.

They are exact for the logarithmic law, and round off the kinks of a measured profile.
"""

from functools import cache, reduce
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.batch import Shape
from dragkite.core.quantity import Array
from dragkite.physics import atmosphere
from dragkite.physics.site import Site

_PLACES = np.polynomial.chebyshev.chebpts1(40)  # from -1 at the floor to 1 at the ceiling
_DECIMALS = 9  # so that the rounding errors of a batch make no other plant


class Air(NamedTuple):
    gravity: Array
    floor: Array  # the lowest altitude
    ceiling: Array
    shears: Array  # coefficients, the highest power first
    densities: Array

    def at(self, log_height: Any) -> tuple[Any, Any]:
        """The wind over that at the reference height, and the density. It takes numbers or the solver's symbols."""
        place = 2 * (log_height - float(np.log(self.floor))) / float(np.log(self.ceiling / self.floor)) - 1
        return _polynomial(self.shears, place), _polynomial(self.densities, place)

    def within(self, height: Array) -> tuple[Array, Array]:
        """The same at a height, for arrays. Outside the range that was fitted, both stay as they are at its ends."""
        middle, half = np.sqrt(self.floor * self.ceiling), np.log(self.ceiling / self.floor) / 2
        place = np.clip(np.log(height / middle) / half, -1, 1)
        return _polynomial(self.shears, place), _polynomial(self.densities, place)


def _polynomial(coefficients: Array, place: Any) -> Any:
    return reduce(lambda value, coefficient: value * place + coefficient, coefficients)


def fitted(site: Site, floor: Array, ceiling: Array, shape: Shape, degrees: tuple[int, int] = (7, 7)) -> Air:
    """For a batch, each coefficient is an array."""
    heights = floor * (ceiling / floor) ** ((_PLACES + 1) / 2).reshape((-1,) + (1,) * len(shape))
    profiles = np.broadcast_arrays(atmosphere.shear(site, heights), atmosphere.density(site, heights))
    shears, densities = (
        tuple(np.tensordot(_fit(degree), profile, 1).round(_DECIMALS))
        for degree, profile in zip(degrees, profiles, strict=True)
    )
    return Air(site.gravity, floor, ceiling, shears, densities)


@cache
def _fit(degree: int) -> Array:
    return np.linalg.pinv(np.vander(_PLACES, degree + 1))
