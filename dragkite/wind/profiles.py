"""Laws fitted to a site's wind, and the gain from a free choice of height (Schelbergen 2024, Chaps. 2 and 3)."""

import math
from typing import Any

import numpy as np

from dragkite.core.quantity import Array
from dragkite.wind.series import Series, interpolate, sector_of

OBUKHOV_LENGTHS = {"very unstable": -100.0, "unstable": -350.0, "neutral": 1e10, "stable": 350.0, "very stable": 100.0}
"""In m, for each class of stability (Table 2.1)."""

ROSE_SPEEDS = (0, 5, 10, 15, 20)
_FLOOR = 50.0  # m; the lowest height that a kite may choose (Sect. 3.2)
_RANKS = (5, 32, 50)
_POWER_DENSITIES = (40, 300, 1600)  # W/m², about a turbine's cut-in, middle and rated wind


def stability_correction(height: Array, obukhov_length: float) -> Array:
    """Ψ of Eqs. 2.4 and 2.5."""
    if obukhov_length > 0:
        return -6.0 * height / obukhov_length
    x = (1 - 19.3 * height / obukhov_length) ** 0.25
    return 2 * np.log((1 + x) / 2) + np.log((1 + x**2) / 2) - 2 * np.arctan(x) + np.pi / 2


def logarithmic_profile(height: Array, roughness_length: float, obukhov_length: float) -> Array:
    """The wind over v*/κ (Eq. 2.3). The ratio at two heights is Eq. 2.6."""
    return np.log(height / roughness_length) - stability_correction(height, obukhov_length)


def fit_shear(series: Series) -> dict[str, float]:
    """The neutral logarithmic law and the power law through the usual height that best fit the mean profile."""
    if len(series.heights) < 2:
        return {}
    levels = np.log(series.heights / series.usual_height)
    ratios = series.means / interpolate(series.heights, series.means, series.usual_height)
    slope = max(levels @ (ratios - 1) / (levels @ levels), 1e-3)
    roughness = np.clip(series.usual_height * math.exp(-1 / slope), 1e-9, min(series.heights[0] / 2, 20))
    return {"roughness_length": float(roughness), "shear_exponent": float(levels @ np.log(ratios) / (levels @ levels))}


def fit_weibull(series: Series) -> dict[str, Any]:
    """The Weibull distribution with the mean and the variance of the wind at the usual height, and its histogram."""
    from scipy.optimize import brentq

    speed = series.at(series.usual_height)
    mean = series.weight @ speed

    def spread(shape: float) -> float:
        return math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2

    measured = np.clip(series.weight @ speed**2 / mean**2, spread(19.99), spread(0.201))
    shape = brentq(lambda shape: spread(shape) - measured, 0.2, 20)
    top = math.ceil(series.percentiles(speed, 99.99)) + 1
    shares = np.histogram(speed, top, (0, top), weights=series.weight)[0]
    return {
        "height": series.usual_height,
        "mean": mean,
        "scale": mean / math.gamma(1 + 1 / shape),
        "shape": shape,
        "histogram": shares,
    }


def rose(series: Series) -> dict[str, Any] | None:
    """The share of the time in each sector and each band of speed."""
    speed, direction = series.at(series.usual_height), series.direction_at(series.usual_height)
    known = np.isfinite(direction)
    if not known.any():
        return None
    edges: Any = [np.arange(len(series.sectors) + 1), np.array([*ROSE_SPEEDS, 1e3])]
    sector = sector_of(direction[known], series.sectors)
    shares = np.histogram2d(sector, speed[known], edges, weights=series.weight[known])[0]
    return {"directions": series.sectors, "speeds": ROSE_SPEEDS, "shares": shares / shares.sum()}


def free_height(series: Series, air_density: float) -> dict[str, Any] | None:
    """The wind at the best height of each record, beside that at the usual height (Eqs. 3.1, 3.3 and 3.4)."""
    if len(series.heights) < 2 or series.heights[-1] <= _FLOOR or series.kind == "Weibull sectors":
        return None
    floor = max(_FLOOR, series.heights[0])
    choices = np.column_stack([series.at(floor), series.speed[:, series.heights > floor]])
    found: dict[str, Any] = {"fixed_height": series.usual_height, "floor": floor, "ceiling": series.heights[-1]}
    for name, speed in (("fixed", series.at(series.usual_height)), ("free", choices.max(axis=1))):
        found[name] = {"mean": series.weight @ speed}
        found[name] |= {f"percentile_{rank}": series.percentiles(speed, rank) for rank in _RANKS}
        found[name] |= {
            f"share_above_{least}": series.weight @ (air_density * speed**3 / 2 >= least) for least in _POWER_DENSITIES
        }
    return found | {"share_at_ceiling": series.weight @ (choices.argmax(axis=1) == choices.shape[1] - 1)}
