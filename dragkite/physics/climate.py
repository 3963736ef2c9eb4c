"""A site's measured wind, tabulated so that a design costs the same whatever the length of the record.

The model needs two things of it: the mean wind at a height, and the distribution of the wind at that height. The
wind "at the reference height" is then the wind at the kite, scaled down by the mean profile.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.quantity import TINY, Array
from dragkite.physics import sampled
from dragkite.physics.shapes import Shapes

_ROUNDING = 0.01  # of the logarithm of height: the mean profile's kinks are rounded, so that optima are smooth
_SEGMENTS = (4, 20, 8)  # even numbers, for Regions I(b), II and III(a)
_PLACES = np.concatenate([region + np.arange(count) / count for region, count in enumerate(_SEGMENTS)] + [[3]])
_REGION = np.minimum(_PLACES.astype(int), 2)
MARGIN = 3  # columns of the table below zero speed


class Layer(NamedTuple):
    """The wind over one kind of ground."""

    means: Array  # m/s at each measured height
    excess: Array  # E[max(u - x, 0)] for u = speed / mean: rows even in log height, columns even in x
    spacing: float  # of x


@dataclass(frozen=True, eq=False)
class Climate:
    heights: Array
    layers: tuple[Layer, ...]
    roughness: tuple[float, ...]  # of each layer, if there are several
    air_density: float | None
    facts: dict[str, Any]  # about the file, for the saved results
    shapes: Shapes | None = None  # of a file of profile shapes

    def mean_speed(self, height: Array, roughness: Array) -> Array:
        """Linear in the logarithm of height, and so on beyond the measured heights."""
        levels, place = np.log(self.heights), np.log(np.maximum(height, TINY))

        def of_layer(layer: Layer) -> Array:
            if len(levels) == 1:
                return layer.means[0]
            slopes = (layer.means[1:] - layer.means[:-1]) / (levels[1:] - levels[:-1])
            past = np.subtract.outer(place, levels[1:-1])
            ramps = np.maximum(past, 0) + np.maximum(_ROUNDING - abs(past), 0) ** 2 / (4 * _ROUNDING)
            mean = layer.means[0] + slopes[0] * (place - levels[0]) + (ramps * (slopes[1:] - slopes[:-1])).sum(axis=-1)
            return np.maximum(mean, 0.01 * layer.means.min())

        return self._blend(of_layer, roughness)

    def excess(self, height: Array, ratio: Array, roughness: Array) -> Array:
        """By how much, on average, the wind over its mean exceeds a ratio. Smooth in both arguments."""
        from scipy.ndimage import map_coordinates

        share = np.log(np.maximum(height, TINY) / self.heights[0]) / (np.log(self.heights[-1] / self.heights[0]) or 1)

        def of_layer(layer: Layer) -> Array:
            rows, columns = layer.excess.shape
            place = np.empty((2, *np.broadcast(share, ratio).shape))
            place[0] = np.minimum(np.maximum(share * (rows - 1), -2), rows + 1)
            place[1] = np.minimum(ratio / layer.spacing + MARGIN, columns)
            flat = map_coordinates(layer.excess, place.reshape(2, -1), mode="nearest", prefilter=False)
            return flat.reshape(place.shape[1:])[()]

        return self._blend(of_layer, roughness)

    def _blend(self, of_layer: Callable[[Layer], Array], roughness: Array) -> Array:
        if len(self.layers) == 1:
            return of_layer(self.layers[0])
        weights = roughness_weights(self.roughness, roughness)
        return sum(
            weight * of_layer(layer) for weight, layer in zip(weights, self.layers, strict=True) if np.any(weight)
        )


def roughness_weights(classes: tuple[float, ...], roughness: Array) -> list[Array]:
    """The share of each roughness class, linear in the logarithm of the roughness length."""
    return [np.interp(np.log(roughness), np.log(classes), unit) for unit in np.eye(len(classes))]


class Measured(NamedTuple):
    """The distribution of the wind at the kite, as a speed at the reference height."""

    climate: Climate
    altitude: Array
    mean: Array  # at the reference height
    roughness: Array

    def _excess(self, speed: Array) -> Array:
        ratio = speed / self.mean
        return self.mean * self.climate.excess(self.altitude, np.maximum(ratio, 0), self.roughness) - np.minimum(
            speed, 0
        )

    def density(self, speed: Array) -> Array:
        """Probability per m/s, smoothed over about 1 m/s."""
        return np.maximum(self._excess(speed - 0.5) - 2 * self._excess(speed) + self._excess(speed + 0.5), 0) / 0.25

    def exceedance(self, speed: Array) -> Array:
        """Probability of a stronger wind, smoothed over 2 % to each side so that single hours leave no steps."""
        half = 0.02 * speed + 1e-3
        return (self._excess(speed - half) - self._excess(speed + half)) / (2 * half)

    def exceedance_integrals(self, speed: Array) -> Array:
        """From each speed to the next, along the first axis. These are exact, not smoothed."""
        return -np.diff(self._excess(speed), axis=0)

    def mean_power(self, power: Callable[[Array], Array], edges: list[Array], rated: Array, cut_out: Array) -> Array:
        """The mean over all records, with the arguments of `Weibull.mean_power`."""
        bounds = np.minimum(np.broadcast_arrays(*edges, cut_out, self.mean, self.altitude)[:5], cut_out)
        along = (_PLACES - _REGION).reshape((-1,) + (1,) * (bounds.ndim - 1))
        speed = bounds[_REGION] + along * (bounds[1:] - bounds[:-1])[_REGION]
        return sampled.mean_power(self, speed, power(speed), bounds[4])
