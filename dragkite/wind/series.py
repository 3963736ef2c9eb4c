"""Wind records in the one form that every reader gives."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dragkite.core.quantity import Array
from dragkite.physics.shapes import Shapes

MAX_HEIGHTS = 200
SECTORS = 12  # of a rose, unless the file has its own
WITHIN_A_BIN = (np.arange(5) + 0.5) / 5 - 0.5  # where, in widths from its centre, the rows of a speed bin lie
USUAL_HEIGHT = 100.0  # m; Schelbergen's reference height, also used for the air density


@dataclass(frozen=True)
class Series:
    """Profiles of the wind, one to a row, with no gaps. A file of statistics becomes rows of unequal weight."""

    kind: str
    heights: Array  # m, rising
    speed: Array  # m/s
    direction: Array  # deg clockwise from north, where the wind comes from; NaN where it is not known
    weight: Array  # sums to 1
    air_density: float | None = None
    roughness: float | None = None  # that the rows hold for, in a file with several
    shape: Array = None  # of each row, in a file of profile shapes
    sectors: Array = field(default_factory=lambda: np.arange(SECTORS) * 360 / SECTORS)  # evenly spaced centres, in deg
    facts: dict[str, Any] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    shapes: Shapes | None = None  # as a file of profile shapes gives them

    @property
    def means(self) -> Array:
        return self.weight @ self.speed

    @property
    def usual_height(self) -> float:
        return usual_height(self.heights)

    def at(self, height: float) -> Array:
        return interpolate(self.heights, self.speed, height)

    def direction_at(self, height: float) -> Array:
        """The direction at the nearest measured height."""
        return self.direction[:, np.argmin(abs(np.log(self.heights / height)))]

    def percentiles(self, values: Array, ranks: Any) -> Array:
        return np.percentile(values, ranks, weights=self.weight, method="inverted_cdf")


def sector_of(direction: Array, centres: Array) -> Array:
    """The index of each direction's sector. One on an edge counts to the sector clockwise of it."""
    return np.floor((direction - centres[0]) * len(centres) / 360 + 0.5).astype(int) % len(centres)


def run_lengths(values: Array) -> Array:
    """How often each value comes in a row."""
    return np.diff(np.flatnonzero(np.concatenate([[True], values[1:] != values[:-1], [True]])))


def usual_height(heights: Array) -> float:
    """The usual height, or the nearest to it that the data reach."""
    return float(np.clip(USUAL_HEIGHT, heights[0], heights[-1]))


def interpolate(heights: Array, profiles: Array, height: float) -> Array:
    """Profiles at one height, linear in the logarithm of height. Outside the heights, the nearest one holds."""
    place = np.interp(np.log(height), np.log(heights), np.arange(len(heights)))
    below, above = int(place), min(int(place) + 1, len(heights) - 1)
    return profiles[..., below] + (place - below) * (profiles[..., above] - profiles[..., below])
