"""A plant to scale, beside a turbine of its rating and the wind's profile: lines for any figure to draw."""

from typing import NamedTuple

import numpy as np

from dragkite.core import outlines
from dragkite.core.presentation import Outline
from dragkite.core.quantity import Array
from dragkite.report.document import Document

_POWER_DENSITY, _HUB = 401, 90 / 126  # W/m², and of the diameter: the NREL 5 MW turbine's (Jonkman et al. 2009)


class ScaleDrawing(NamedTuple):
    outlines: list[Outline]  # none if the plant has no drawing
    heights: Array  # none in results that were saved without a profile
    wind: Array  # m/s, the mean at those heights

    @staticmethod
    def side(outline: Outline) -> tuple[Array, Array]:
        """With the wind from the left."""
        return outline.x, outline.z

    @staticmethod
    def front(outline: Outline) -> tuple[Array, Array]:
        """Looking downwind."""
        return -outline.y, outline.z


def of(saved: Document) -> ScaleDrawing:
    own = saved.presentation.outlines(saved.numbers, saved.tables)
    if any(outline.role == "tether" for outline in own):
        own += _turbine_beside(own, saved)
    profile = saved.get("mean_profile", {})
    return ScaleDrawing(own, np.array(profile.get("heights", ())), np.array(profile.get("speeds", ())))


def _turbine_beside(own: list[Outline], saved: Document) -> list[Outline]:
    """Upwind of the plant and to its left, so that neither view hides it."""
    rating = saved["results"]["rated_power"] or 0
    diameter = 2 * np.sqrt(rating / (np.pi * _POWER_DENSITY))
    gap = 0.1 * max(outline.z.max() for outline in own)
    upwind = min(outline.x.min() for outline in own) - gap - 0.1 * diameter
    left = max(outline.y.max() for outline in own) + gap + diameter / 2
    lines = outlines.turbine("turbine", diameter, _HUB * diameter, f"turbine of {saved.show('rated_power', rating, 3)}")
    return [line._replace(x=line.x + upwind, y=line.y + left) for line in lines]
