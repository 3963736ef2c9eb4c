"""awesIO wind resources (IEA Wind Task 48): profile shapes with their probabilities, in its three dialects.

Unless a file says otherwise, its directions are where the wind blows to, counter-clockwise from east. The schema does
not say so, but only then do the files published for the Dutch and the Irish coast show the prevailing south-westerlies.
"""

import re
from datetime import UTC, datetime
from typing import Any, NamedTuple

import numpy as np
import yaml

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.physics.shapes import Shapes
from dragkite.text import tree, values
from dragkite.wind.series import WITHIN_A_BIN, Series

MAX_MEGABYTES = 10
_WRITER = "Written by dragkite."
_CONVENTION = "Directions are where the wind blows to, counter-clockwise from east."


class Resource(NamedTuple):
    heights: Array
    reference_height: float
    along: Array  # by shape and height, over the speed at the reference height
    across: Array
    speed_edges: Array
    sectors: Array  # their centres, as in a Series
    probability: Array  # by shape, speed and direction; sums to 1

    def shapes(self) -> Shapes:
        centres, frequencies = (self.speed_edges[1:] + self.speed_edges[:-1]) / 2, self.probability.sum(axis=(1, 2))
        return Shapes(
            self.heights, self.reference_height, self.along.round(6), self.across.round(6), centres, frequencies
        )


def read(text: str, source: str) -> Series:
    problems: list[str] = []
    top = tree.parse(text, source, problems)
    if problems:
        raise InputError(*problems)
    shapes = _entry(top, "profiles", "clusters")
    if not isinstance(shapes, list):
        raise InputError("its profiles are not a list")
    heights = _numbers(top, "altitudes", "altitudes_m")
    along, across = (
        _numbers({name: [_entry(shape, name) for shape in shapes]}, name) for name in ("u_normalized", "v_normalized")
    )
    speeds, widths = _bins(_entry(top, "wind_speed_bins"), "_m_s")
    matrix = _numbers(_entry(top, "probability_matrix"), "data")
    matrix = matrix[..., None] if matrix.ndim == 2 else matrix
    bearings = _bearings(top) if matrix.shape[-1:] != (1,) else np.array([np.nan])
    expected = (len(shapes), len(speeds), len(bearings))
    if matrix.shape != expected or heights.ndim != 1 or not along.shape == across.shape == (len(shapes), len(heights)):
        raise InputError(
            f"its sizes disagree: the probabilities should be {expected}, and each shape {heights.size} long"
        )
    if matrix.min() < 0 or not (abs(matrix.sum() - 100) < 1 or abs(matrix.sum() - 1) < 0.01):
        raise InputError(f"its probabilities sum to {matrix.sum():.4g}, not to 100 %, or some are negative")
    levels, order = np.unique(heights, return_index=True)
    order = order[levels > 0]  # the values that some files give at 0 m are not physical
    shape, speed, bearing = (index.repeat(len(WITHIN_A_BIN)) for index in np.nonzero(matrix))
    reference = np.maximum(speeds[speed] + widths[speed] * np.resize(WITHIN_A_BIN, len(speed)), 0)
    ratio, veer = np.hypot(along, across)[:, order], np.degrees(np.arctan2(across, along))[:, order]
    weight = matrix[shape, speed, bearing]
    direction = (bearings[bearing, None] - veer[shape]) % 360
    height = float(_numbers(_entry(top, "metadata"), "reference_height", "reference_height_m"))
    facts = {"format": "awesIO", "shapes": len(shapes), "reference_height": height}
    if np.isfinite(bearings).all():
        is_from, is_clockwise = _convention(top)
        way = "clockwise from north" if is_clockwise else "counter-clockwise from east"
        why = "as the file says" if is_from or is_clockwise else "as is usual in this format"
        facts["directions"] = f"where the wind {'comes from' if is_from else 'blows to'}, {way}, {why}"
    speed = reference[:, None] * ratio[shape]
    given = Shapes(heights, height, along, across, speeds, matrix.sum(axis=(1, 2)) / matrix.sum())
    records = (heights[order], speed, direction, weight / weight.sum())
    return Series("profile shapes", *records, shape=shape, sectors=_sectors(bearings), facts=facts, shapes=given)


def _turned(angle: Array) -> Array:
    """From this format's directions to where the wind comes from, clockwise from north, and back."""
    return (270 - angle) % 360


def _convention(top: Any) -> tuple[bool, bool]:
    """Whether the directions are where the wind comes from, and whether they run clockwise from north."""
    metadata, bins = _entry(top, "metadata"), top.get("wind_direction_bins")
    texts = [value for part in (metadata, bins) if isinstance(part, dict) for value in part.values()]
    said = " ".join(" ".join(text for text in texts if isinstance(text, str)).split())
    if _WRITER in said and _CONVENTION not in said:  # the first release wrote them as a vane does
        return True, True
    said = " ".join(re.findall(r"[^.]*(?:direction|convention)[^.]*", said.lower()))
    like_a_vane = bool(re.search(r"meteorological", said))
    is_from = like_a_vane or bool(re.search(r"\b(com|blow)(es|s|ing)? from|from which|\bfrom,", said))
    is_clockwise = bool(re.search(r"(?<!counter-)(?<!counter)(?<!counter )(?<!anti-)(?<!anti)clockwise", said))
    return is_from, is_clockwise or (is_from and not re.search(r"counter|anti|east", said))


def _bearings(top: Any) -> Array:
    """Where the wind of each bin comes from."""
    centres, (is_from, is_clockwise) = _bins(_entry(top, "wind_direction_bins"), "_deg")[0], _convention(top)
    return ((centres if is_clockwise else 90 - centres) + (0 if is_from else 180)) % 360


def _sectors(bearings: Array) -> Array:
    """The whole circle of them, as a file may leave out those without wind."""
    distinct = np.unique(bearings.round(6))
    count = min(round(360 / np.median(np.diff(distinct, append=distinct[0] + 360))), 360) if len(distinct) > 1 else 1
    return distinct[0] % (360 / count) + np.arange(count) * 360 / count


def _entry(block: Any, *names: str) -> Any:
    """The value of the first of a key's spellings that is there."""
    known = {values.normal(key): value for key, value in block.items()} if isinstance(block, dict) else {}
    if found := [known[name] for name in names if name in known]:
        return found[0]
    raise InputError(f"is not a whole awesIO wind resource: it lacks {' or '.join(names)}")


def _numbers(block: Any, *names: str) -> Array:
    entry = _entry(block, *names)
    try:
        numbers = np.char.replace(np.array(entry, str), ",", ".").astype(float)
    except ValueError:
        numbers = np.array(np.nan)
    if not numbers.size or not np.isfinite(numbers).all():
        raise InputError(f"its {names[0]} must be finite numbers, in rows of one length")
    return numbers


def _bins(block: Any, suffix: str) -> tuple[Array, Array]:
    """Centres and widths."""
    if isinstance(block, dict) and not any(str(key).startswith("bin_edges") for key in block):
        centres = _numbers(block, "bin_centers", f"bin_centers{suffix}").ravel()
        return centres, np.gradient(centres) if len(centres) > 1 else np.zeros(1)
    edges = _numbers(block, "bin_edges", f"bin_edges{suffix}").ravel()
    return (edges[1:] + edges[:-1]) / 2, np.diff(edges)


def text(resource: Resource, source: Series, name: str) -> str:
    """The file, in the newest dialect."""

    def bins(edges: Array) -> dict[str, Any]:
        return {"bin_edges": edges.tolist(), "bin_centers": ((edges[1:] + edges[:-1]) / 2).tolist()}

    density = f" The site's mean air density is {source.air_density:.4f} kg/m3." if source.air_density else ""
    shapes, speeds, directions = resource.probability.shape
    towards = _turned(resource.sectors) if directions > 1 else np.array([180.0])
    order = np.argsort(towards)
    metadata = {
        "name": f"Profile shapes of {name}",
        "description": "Wind profile shapes by principal components and k-means, after Schelbergen 2024, Chap. 4",
        "warning": f"{_WRITER} {_CONVENTION}{density}",
        "awesIO_version": "0.1.0",
        "schema": "wind_resource_schema.yml",
        "data_source": name,
        "time_created": datetime.now(UTC).isoformat(timespec="seconds"),
        "altitude_range": resource.heights[[0, -1]].tolist(),
        "n_profiles": shapes,
        "n_wind_speed_bins": speeds,
        "n_wind_direction_bins": directions,
        "wind_direction_bin_width": 360 / directions,
        "reference_height": resource.reference_height,
        "total_samples": len(source.speed),
        "wind_speed_range": resource.speed_edges[[0, -1]].tolist(),
    }
    profiles = zip(resource.along.round(6).tolist(), resource.across.round(6).tolist(), strict=True)
    content = {
        "metadata": metadata,
        "altitudes": resource.heights.tolist(),
        "wind_speed_bins": bins(resource.speed_edges),
        "wind_direction_bins": bins(towards.min() + (np.arange(directions + 1) - 0.5) * 360 / directions),
        "profiles": [{"id": at, "u_normalized": u, "v_normalized": v} for at, (u, v) in enumerate(profiles, start=1)],
        "probability_matrix": {
            "description": "Percent of the time with each shape, in each bin of speed and direction",
            "dimensions": "[n_profiles x n_wind_speed_bins x n_wind_direction_bins]",
            "data": (100 * resource.probability[..., order]).round(7).tolist(),
        },
    }
    return yaml.safe_dump(content, sort_keys=False, default_flow_style=None, width=120)
