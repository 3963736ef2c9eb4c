"""The shapes of a site's wind profiles, just as their file gives them."""

from typing import NamedTuple

from dragkite.core.quantity import Array


class Shapes(NamedTuple):
    heights: Array  # m, in the file's order, and perhaps with one at the ground
    reference_height: float
    along: Array  # by shape and height, over the speed at the reference height
    across: Array
    speeds: Array  # the centres of the bins of that speed
    frequencies: Array  # of the shapes; they sum to 1
