"""Power curves that are known only at some wind speeds. Arrays have those speeds on their first axis."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

import numpy as np

from dragkite.core import concept
from dragkite.core.quantity import TINY, Array


class Wind(Protocol):
    def exceedance_integrals(self, speed: Array) -> Array:
        """The integral of `exceedance` from each speed to the next."""

    def exceedance(self, speed: Array) -> Array:
        """Probability of a stronger wind."""


class Design(concept.Design):
    """One whose curve has no breakpoints but those that its results name. A concept adds its `power`."""

    @property
    def breakpoints(self) -> list[Array]:
        found = self.results
        return [found["cut_in_wind_speed"], found["rated_wind_speed"], self.inputs.operation.cut_out_wind_speed]


def spaced(edges: Sequence[Array], segments: Sequence[int]) -> Array:
    """Speeds that grow by even factors from each edge to the next, in so many segments."""
    edges = np.broadcast_arrays(*edges)
    column = (-1,) + (1,) * edges[0].ndim
    runs = [
        start * (end / start) ** (np.arange(count) / count).reshape(column)
        for (start, end), count in zip(pairwise(edges), segments, strict=True)
    ]
    return np.concatenate([*runs, edges[-1][None]])


def first_rise(speed: Array, values: Array) -> Array:
    """The speed at which straight lines through the values first pass above zero; the last if they never do."""
    above = values > 0
    after = np.maximum(above.argmax(axis=0), 1)
    (start, end), (low, high) = ([_pick(rows, after + at) for at in (-1, 0)] for rows in (speed, values))
    along = np.maximum(-low, 0) / np.maximum(high - low, TINY)
    return np.where(above.any(axis=0), start + np.minimum(along, 1) * (end - start), speed[-1])[()]


def mean_power(wind: Wind, speed: Array, power: Array, cut_out: Array = None) -> Array:
    """The mean over the wind of a curve that has breakpoints only at every other one of these speeds.

    It is zero below them, and holds its last value up to any `cut_out`. The mean is exact for straight pieces, whatever
    the wind; two sizes of piece extrapolate to a smooth curve.
    """
    integrals = wind.exceedance_integrals(speed)

    def straight(stride: int, integral: Array) -> Array:
        rise, run = (rows[stride::stride] - rows[:-stride:stride] for rows in (power, speed))
        return (rise / (run + 1e-13) * integral).sum(axis=0)

    fine, coarse = straight(1, integrals), straight(2, integrals[::2] + integrals[1::2])
    starting = power[0] * wind.exceedance(speed[0])  # the steps at cut-in and cut-out
    stopping = power[-1] * wind.exceedance(speed[-1] if cut_out is None else cut_out)
    return np.maximum((4 * fine - coarse) / 3 + starting - stopping, 0)


def peak(speed: Array, values: Array) -> tuple[Array, Array]:
    """Where the curve is highest, and how high. The speed is refined by a parabola; the height is the best seen."""
    middle = np.clip(values.argmax(axis=0), 1, len(speed) - 2)
    x, y = ([_pick(rows, middle + at) for at in (-1, 0, 1)] for rows in (speed, values))
    rising, falling = (y[1] - y[0]) / (x[1] - x[0] + TINY), (y[2] - y[1]) / (x[2] - x[1] + TINY)
    vertex = (x[0] + x[1]) / 2 + (x[2] - x[0]) / 2 * rising / np.maximum(rising - falling, TINY)
    return np.minimum(np.maximum(vertex, x[0]), x[2]), values.max(axis=0)


def _pick(rows: Array, row: Array) -> Array:
    """Each design's value in its own row."""
    return np.where(np.arange(len(rows)).reshape((-1,) + (1,) * (rows.ndim - 1)) == row, rows, 0).sum(axis=0)
