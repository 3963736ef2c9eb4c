"""The shapes of a site's wind profiles, by principal components and k-means (Schelbergen 2024, Chap. 4)."""

from typing import Any

import numpy as np

from dragkite.core.errors import ignoring_warnings, needs_extra
from dragkite.core.quantity import Array
from dragkite.wind import profiles
from dragkite.wind.formats.awesio import Resource
from dragkite.wind.series import Series, interpolate, sector_of

CALM = 5.0  # m/s; weaker profiles have irregular shapes, and are left out of the clustering
COMPONENTS = 5
_BIN = 0.5  # m/s


def find(series: Series, count: int, roughness_length: float) -> tuple[Resource, dict[str, Any]] | None:
    """The shapes with their probabilities, and how well they fit. None if there are too few profiles to cluster."""
    with needs_extra("wind", "finding profile shapes"):
        from sklearn.cluster import KMeans
        from sklearn.decomposition import PCA

    windy = series.speed.mean(axis=1) > CALM + 1e-9  # so that rounding does not decide a tie
    speed, levels = series.speed[windy], len(series.heights)
    if levels < 2 or len(speed) < max(count, COMPONENTS + 1):
        return None
    # Components along and across the wind at the usual height, over the profile's 90th percentile (Sect. 4.3.1).
    veer = np.nan_to_num(np.radians(series.direction_at(series.usual_height)[windy, None] - series.direction[windy]))
    velocity = np.hstack([speed * np.cos(veer), speed * np.sin(veer)])
    scale = np.percentile(speed, 90, axis=1, keepdims=True)
    with ignoring_warnings():  # profiles of one shape have no variance, and fewer clusters
        components = PCA(min(COMPONENTS, 2 * levels), svd_solver="covariance_eigh").fit(velocity / scale)
        clusters = KMeans(count, n_init=10, random_state=0).fit(components.transform(velocity / scale))
    centres = components.inverse_transform(clusters.cluster_centers_)
    sizes = np.bincount(clusters.labels_, series.weight[windy], count)
    order = [at for at in np.argsort(-sizes, kind="stable") if sizes[at]]
    fitted = scale * centres[clusters.labels_]
    errors = np.hypot(fitted[:, :levels], fitted[:, levels:]) - speed
    resource = _resource(series, centres[order, :levels], centres[order, levels:])
    facts = {
        "profiles_clustered": len(speed),
        "explained_variance": np.cumsum(components.explained_variance_ratio_),
        "magnitude_error": _mean_error(errors),  # Eq. 4.3
        "two_component_error": _mean_error(fitted - velocity),  # Eq. 4.4
        "cluster_frequencies": sizes[order] / sizes.sum(),
        "cluster_errors": [_mean_error(errors[clusters.labels_ == at]) for at in order],
        "logarithmic": _logarithmic_fit(series.heights, speed, roughness_length),
    }
    return resource, facts


def _mean_error(errors: Array) -> float:
    return float(np.sqrt((errors**2).mean(axis=1)).mean())


def _best_fit(speed: Array, shapes: Array, weights: Array) -> tuple[Array, Array]:
    """For each profile, the shape that fits it best and that shape's scale (Eqs. 8.3 and 8.4)."""
    overlap, sizes = speed @ (weights * shapes).T, (weights * shapes**2).sum(axis=1)
    best = np.argmax(overlap**2 / sizes, axis=1)
    return best, overlap[np.arange(len(speed)), best] / sizes[best]


def _logarithmic_fit(heights: Array, speed: Array, roughness_length: float) -> dict[str, Any]:
    """The comparison of Sect. 4.3.3: each profile gets the best of the five classes of stability."""
    laws = np.array(
        [
            profiles.logarithmic_profile(heights, roughness_length, length)
            for length in profiles.OBUKHOV_LENGTHS.values()
        ]
    )
    best, scale = _best_fit(speed, laws, np.ones(len(heights)))
    shares = np.bincount(best, minlength=len(laws)) / len(best)
    return {
        "roughness_length": roughness_length,
        "magnitude_error": _mean_error(scale[:, None] * laws[best] - speed),
        "frequencies": dict(zip(profiles.OBUKHOV_LENGTHS, shares, strict=True)),
    }


def _resource(series: Series, along: Array, across: Array) -> Resource:
    """Count every profile, the calm ones too, towards the shape that fits it best (Sect. 8.5.3)."""
    at_reference = interpolate(series.heights, np.hypot(along, across), series.usual_height)[:, None]
    along, across = along / at_reference, across / at_reference
    shape, speed = _best_fit(series.speed, np.hypot(along, across), np.gradient(series.heights))
    direction = series.direction_at(series.usual_height)
    known = np.isfinite(direction)
    centres = series.sectors if known.any() else np.zeros(1)
    edges = [np.arange(len(along) + 1), _BIN * np.arange(speed.max() // _BIN + 2), np.arange(len(centres) + 1)]
    places = (shape[known], speed[known], sector_of(direction[known], centres))
    counts = np.histogramdd(places, edges, weights=series.weight[known])[0]
    unknown = np.histogram2d(shape[~known], speed[~known], edges[:2], weights=series.weight[~known])[0]
    spread = counts.sum(axis=(0, 1)) / counts.sum() if known.any() else np.ones(1)
    probability = counts + unknown[..., None] * spread
    return Resource(series.heights, series.usual_height, along, across, edges[1], centres, probability)


def given(series: Series) -> Resource:
    """The shapes that a file of shapes holds, in speed alone."""
    reference = float(np.clip(series.facts["reference_height"], series.heights[0], series.heights[-1]))
    labels, shape = np.unique(series.shape, return_inverse=True)
    means = np.array([series.weight[shape == at] @ series.speed[shape == at] for at in range(len(labels))])
    speed = series.at(reference)
    edges = [np.arange(len(labels) + 1), _BIN * np.arange(speed.max() // _BIN + 2)]
    probability = np.histogram2d(shape, speed, edges, weights=series.weight)[0][..., None]
    along = means / interpolate(series.heights, means, reference)[:, None]
    return Resource(series.heights, reference, along, np.zeros_like(along), edges[1], np.zeros(1), probability)
