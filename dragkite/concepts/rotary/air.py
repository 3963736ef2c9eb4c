"""The site's wind and density as polynomials in the logarithm of height, which the solver can differentiate.

They are exact for the logarithmic law (Eq. 15), and round off the kinks of a measured profile.
"""

from typing import Any, NamedTuple

import numpy as np

from dragkite.core.batch import Shape
from dragkite.core.quantity import Array
from dragkite.physics import atmosphere
from dragkite.physics.site import Site

_DEGREE = 7
_PLACES = np.polynomial.chebyshev.chebpts1(40)  # from -1 at the floor to 1 at the ceiling
_FIT = np.linalg.pinv(np.vander(_PLACES, _DEGREE + 1))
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
        shear, density = 0.0, 0.0
        for of_shear, of_density in zip(self.shears, self.densities, strict=True):
            shear, density = shear * place + of_shear, density * place + of_density
        return shear, density


def fitted(site: Site, floor: Array, ceiling: Array, shape: Shape) -> Air:
    """For a batch, each coefficient is an array."""
    heights = floor * (ceiling / floor) ** ((_PLACES + 1) / 2).reshape((-1,) + (1,) * len(shape))
    profiles = np.broadcast_arrays(atmosphere.shear(site, heights), atmosphere.density(site, heights))
    shears, densities = (tuple(np.tensordot(_FIT, profile, 1).round(_DECIMALS)) for profile in profiles)
    return Air(site.gravity, floor, ceiling, shears, densities)
