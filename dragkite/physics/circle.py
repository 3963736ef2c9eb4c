"""The directions at a kite that flies a circle whose centre lies downwind. Angles are in radians."""

from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array


class Directions(NamedTuple):
    """The downwind (x) and the upward (z) parts of three unit vectors: along the tether, forward, and inward."""

    radial_x: Array
    radial_z: Array
    forward_x: Array
    forward_z: Array
    inward_x: Array
    inward_z: Array


def directions(elevation: Array, cone: Array, angle: Array) -> Directions:
    """The tether sweeps a cone of this half angle, around an axis at the elevation. `angle` counts from the top."""
    axis_x, axis_z = np.cos(elevation), np.sin(elevation)
    spoke_x, spoke_z = -axis_z * np.cos(angle), axis_x * np.cos(angle)  # from the centre to the kite
    along, across = np.cos(cone), np.sin(cone)
    return Directions(
        along * axis_x + across * spoke_x,
        along * axis_z + across * spoke_z,
        axis_z * np.sin(angle),
        -axis_x * np.sin(angle),
        across * axis_x - along * spoke_x,
        across * axis_z - along * spoke_z,
    )
