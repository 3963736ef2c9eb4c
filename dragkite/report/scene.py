"""A plant to scale, beside a turbine of its rating and the wind's profile: lines for any figure to draw."""

from typing import NamedTuple

import numpy as np

from dragkite.core import outlines
from dragkite.core.presentation import Stroke
from dragkite.core.quantity import Array
from dragkite.report.document import Document

_POWER_DENSITY, _HUB = 401, 90 / 126  # W/m², and of the diameter: the NREL 5 MW turbine's (Jonkman et al. 2009)


class Scene(NamedTuple):
    strokes: list[Stroke]  # none if the plant has no drawing
    heights: Array  # none in results that were saved without a profile
    wind: Array  # m/s, the mean at those heights

    @staticmethod
    def side(stroke: Stroke) -> tuple[Array, Array]:
        """With the wind from the left."""
        return stroke.x, stroke.z

    @staticmethod
    def front(stroke: Stroke) -> tuple[Array, Array]:
        """Looking downwind."""
        return -stroke.y, stroke.z


def of(saved: Document) -> Scene:
    own = saved.look.strokes(saved.numbers, saved.tables)
    if any(stroke.role == "tether" for stroke in own):
        own += _turbine_beside(own, saved)
    profile = saved.get("mean_profile", {})
    return Scene(own, np.array(profile.get("heights", ())), np.array(profile.get("speeds", ())))


def _turbine_beside(own: list[Stroke], saved: Document) -> list[Stroke]:
    """Upwind of the plant and to its left, so that neither view hides it."""
    rating = saved["results"]["rated_power"] or 0
    diameter = 2 * np.sqrt(rating / (np.pi * _POWER_DENSITY))
    gap = 0.1 * max(stroke.z.max() for stroke in own)
    upwind = min(stroke.x.min() for stroke in own) - gap - 0.1 * diameter
    left = max(stroke.y.max() for stroke in own) + gap + diameter / 2
    lines = outlines.turbine("turbine", diameter, _HUB * diameter, f"turbine of {saved.show('rated_power', rating, 3)}")
    return [line._replace(x=line.x + upwind, y=line.y + left) for line in lines]
