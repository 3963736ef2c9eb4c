"""A plant as one unit of a large farm: its losses, its spacing and its land. No wake is modelled."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, Quantity, declare, unreserved

_WIDEST = 0.7  # the sine of a cone's half angle


def _spacing(meaning: str) -> Any:
    return declare("", "m", f"{meaning}; auto follows from the plant's size", 0.1, 1e5, auto=True, default="auto")


@dataclass(slots=True)
class Farm:
    spacing: Array = _spacing("Distance to the next plant in a row")
    row_spacing: Array = _spacing("Distance between rows")
    wake_loss: Array = declare(
        "", "", "Share of the energy that the neighbours' wakes take; assumed", 0, 0.9, default=0, shown="%"
    )
    electrical_efficiency: Array = declare(
        "", "", "Of the farm's cables and transformers; assumed", 0.1, 1, default=1, shown="%"
    )


RESULTS = unreserved(
    {
        "spacing": Quantity("", "m", "Distance to the next plant in a row"),
        "land_area": Quantity("", "m²", "Land of one plant in a farm: the product of both spacings"),
        "land_power_density": Quantity("", "W/m²", "Rated power over that land"),
    }
)
OF_KITES = RESULTS | unreserved(
    {"overflown_area": Quantity("", "m²", "Land that the kite can fly over, as the wind turns")}
)


def kite_spacing(length: Array, elevation: Array, reach: Array) -> Array:
    """Between kites that fly in step, in equal cones (Faggiani and Schmehl 2018, Eq. 16.12).

    `reach` is how far a wing tip gets from the cone's axis, in m, and the elevation is in degrees.
    """
    cone = np.arcsin(np.minimum(reach / length, _WIDEST))
    return length * np.sin(2 * cone) / np.sin(np.radians(elevation) + cone)


def overflown_area(length: Array, elevation: Array) -> Array:
    return np.pi * (length * np.cos(np.radians(elevation))) ** 2
