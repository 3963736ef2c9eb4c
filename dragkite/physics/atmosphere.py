"""Wind shear and the distribution of wind speeds (Bauer 2021, Sect. 2.6)."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import TINY, Array, Values
from dragkite.physics.climate import Measured
from dragkite.physics.site import Site

# Gauss-Legendre nodes for Regions I(b), II and III(a), within each of which the power curve is smooth.
_RULES = [np.polynomial.legendre.leggauss(count) for count in (10, 14, 12)]
_REGION = np.concatenate([np.full(len(nodes), index) for index, (nodes, _) in enumerate(_RULES)])
_NODES = np.concatenate([(nodes + 1) / 2 for nodes, _ in _RULES])
_WEIGHTS = np.concatenate([weights / 2 for _, weights in _RULES])
_PIECE_RULE = np.polynomial.legendre.leggauss(3)
_FEW = 1500  # designs
_TAIL = 26.0  # winds rarer than the cut-in wind by exp(-_TAIL) carry no energy worth a node

_gamma = np.vectorize(math.gamma, otypes=[float])


def altitude(tower_height: Array, tether_length: Array, elevation: Array) -> Array:
    """Height of the kite above ground (Eq. 2.160)."""
    return tower_height + tether_length * np.sin(np.radians(elevation))


def density(site: Site, height: Array) -> Array:
    """Of the air at a height."""
    return site.air_density if site.scale_height is None else site.air_density * np.exp(-height / site.scale_height)


def logarithmic_shear(height: Array, reference_height: Array, roughness_length: Array) -> Array:
    """Wind at a height over wind at the reference height (Eq. 2.159); next to none below the roughness length."""
    lowest = 1 + TINY
    at_height = np.log(np.maximum(height / roughness_length, lowest))
    return at_height / np.log(np.maximum(reference_height / roughness_length, lowest))


def power_law_shear(height: Array, reference_height: Array, exponent: Array) -> Array:
    """Wind at a height over wind at the reference height (Eq. 2.159)."""
    return (np.maximum(height, TINY) / reference_height) ** exponent


def shear(site: Site, height: Array) -> Array:
    """Wind at a height over wind at the reference height: by the site's data, or else by its law."""
    if site.climate and len(site.climate.heights) > 1:
        return site.climate.mean_speed(height, site.roughness_length) / site.climate.mean_speed(
            site.reference_height, site.roughness_length
        )
    if site.roughness_length is None:
        return power_law_shear(height, site.reference_height, site.shear_exponent)
    return logarithmic_shear(height, site.reference_height, site.roughness_length)


def height_conditions(part: str) -> dict[str, str]:
    """The conditions of `height_margins`, for whatever is up in the wind."""
    return {
        "altitude_above_roughness": f"the {part} and the reference height are above the roughness length (Eq. 2.159)",
        "wind_ceiling": f"the {part} is no higher than the wind data reach; site.wind_ceiling lifts this limit",
    }


def height_margins(site: Site, height: Array) -> Values:
    """Whether the site says what the wind is at a height."""
    margins = {}
    if site.climate:
        margins["wind_ceiling"] = 1 - height / site.wind_ceiling
    if site.roughness_length is not None and (site.climate is None or len(site.climate.heights) == 1):
        lowest = np.minimum(height, site.reference_height)
        margins["altitude_above_roughness"] = (lowest - site.roughness_length) / (lowest + site.roughness_length)
    return margins


def distribution(site: Site, height: Array) -> "Weibull | Measured":
    """How the wind at the reference height is distributed, for a kite at some height."""
    if site.climate is None:
        return Weibull.at(site)
    mean = site.wind_scale * site.climate.mean_speed(site.reference_height, site.roughness_length)
    if len(site.climate.heights) == 1:
        mean = mean / shear(site, site.climate.heights[0])
    return Measured(site.climate, height, mean, site.roughness_length)


def integrate(function: Callable[[Array], Array], edges: list[Array]) -> Array:
    """The integral over Regions I(b), II and III(a). The last of their four edges has every axis of the batch."""
    if np.size(edges[3]) > _FEW:  # a node at a time, so that the arrays stay in the processor's cache
        widths = [end - start for start, end in pairwise(edges)]
        return sum(
            function(edges[region] + widths[region] * node) * widths[region] * weight
            for region, node, weight in zip(_REGION, _NODES, _WEIGHTS, strict=True)
        )
    bounds = np.array(np.broadcast_arrays(*edges))
    start, width = bounds[_REGION], (bounds[1:] - bounds[:-1])[_REGION]
    column = (-1,) + (1,) * (bounds.ndim - 1)
    return (function(start + width * _NODES.reshape(column)) * width * _WEIGHTS.reshape(column)).sum(axis=0)


def _mean_over_scale(shape: Array) -> Array:
    return math.gamma(1 + 1 / shape) if isinstance(shape, float) else _gamma(1 + 1 / shape)


class Weibull(NamedTuple):
    """The distribution of the wind speed at the reference height."""

    scale: Array
    shape: Array

    @classmethod
    def at(cls, site: Site) -> "Weibull":
        """The site's distribution, from its scale or from its mean (Eq. 5.11)."""
        scale = site.weibull_scale
        if scale is None:
            scale = site.mean_wind_speed / _mean_over_scale(site.weibull_shape)
        return cls(site.wind_scale * scale, site.weibull_shape)

    @property
    def mean(self) -> Array:
        return self.scale * _mean_over_scale(self.shape)

    def exceedance_integrals(self, speed: Array) -> Array:
        """From each speed to the next, along the first axis."""
        width = np.diff(speed, axis=0)
        rule = zip(*_PIECE_RULE, strict=True)
        return sum(self.exceedance(speed[:-1] + width * ((node + 1) / 2)) * weight for node, weight in rule) * width / 2

    def density(self, speed: Array) -> Array:
        """Probability per m/s of a wind speed above zero (Eq. 2.161)."""
        reduced = (speed / self.scale) ** self.shape
        return self.shape * reduced / speed * np.exp(-reduced)

    def exceedance(self, speed: Array) -> Array:
        """Probability of a stronger wind."""
        return np.exp(-((speed / self.scale) ** self.shape))

    def mean_power(self, power: Callable[[Array], Array], edges: list[Array], rated: Array, cut_out: Array) -> Array:
        """The integral of Eq. 2.281, region by region.

        `edges` are the four wind speeds that bound Regions I(b), II and III(a); the last must have the shape of
        the batch's power curves. From there to `cut_out` the power is `rated`, and the integral has a closed form.
        """
        rare = self.scale * ((edges[0] / self.scale) ** self.shape + _TAIL) ** (1 / self.shape)
        top = np.minimum(rare, cut_out)
        bounds = [np.minimum(edge, top) for edge in edges]
        below_rated = integrate(lambda speed: power(speed) * self.density(speed), bounds)
        return below_rated + rated * (self.exceedance(np.minimum(edges[3], cut_out)) - self.exceedance(cut_out))
