"""WAsP `.lib` files, as from the Global Wind Atlas: Weibull distributions by roughness, height and sector."""

import re

import numpy as np

from dragkite.core.errors import InputError
from dragkite.wind.series import Series

_WATER = 0.0002  # m; the roughness length that WAsP writes as 0
_REDUCED = np.linspace(0, 3.2, 401) ** 2  # (v/A)^k at the edges of the rows that stand for one distribution
_SIZES = re.compile(r"^[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)(?:[ \t]+[^\d\s].*|[ \t]*)\n", re.MULTILINE)


def is_lib(text: str) -> bool:
    sizes = _SIZES.search(text[:2000])
    return bool(sizes and len(text[sizes.end() : sizes.end() + 500].split("\n")[0].split()) in (int(sizes[1]), 0))


def read(text: str) -> list[Series]:
    """A series for each roughness length. A row holds one quantile of one sector at every height."""
    sizes = _SIZES.search(text[:2000])
    if not sizes:
        raise InputError("lacks the line with the numbers of roughness lengths, heights and sectors")
    classes, levels, sectors = map(int, sizes.groups())
    expected = classes + levels + classes * sectors * (1 + 2 * levels)
    try:
        numbers = np.array(text[sizes.end() :].replace(",", ".").split(), float)
    except ValueError as error:
        raise InputError(f"is not a WAsP .lib file: {error}") from None
    if len(numbers) != expected or not classes * levels * sectors or sectors > 360:
        raise InputError(f"holds {len(numbers)} numbers, but its sizes {classes} {levels} {sectors} need {expected}")
    roughness, heights = np.maximum(numbers[:classes], _WATER), numbers[classes : classes + levels]
    blocks = numbers[classes + levels :].reshape(classes, 1 + 2 * levels, sectors)
    rising = (np.diff(roughness) > 0).all() and (np.diff(heights) > 0).all() and heights[0] > 0
    sound = np.isfinite(numbers).all() and (numbers >= 0).all() and blocks[:, 0].any(axis=1).all()
    if not (rising and sound) or ((blocks[:, 2::2] < 0.3) & (blocks[:, :1] > 0)).any():
        raise InputError("its roughness lengths and heights must rise, and its frequencies, A and k be positive")
    survival = np.exp(-_REDUCED)
    chance = -np.diff(survival)
    middle = -np.diff((_REDUCED + 1) * survival) / chance  # the mean of (v/A)^k within each row
    centres = np.arange(sectors) * 360 / sectors
    direction = np.repeat(centres, len(chance))[:, None].repeat(levels, axis=1)
    found = []
    for length, block in zip(roughness, blocks, strict=True):
        speed = block[1::2].T[:, None] * middle[:, None] ** (1 / np.maximum(block[2::2], 0.3).T[:, None])
        weight = np.outer(block[0], chance).ravel()
        facts = {"format": "WAsP (.lib)", "roughness_lengths": roughness.tolist(), "sectors": sectors}
        rows = (speed.reshape(-1, levels), direction, weight / weight.sum())
        found.append(Series("Weibull sectors", heights, *rows, roughness=float(length), sectors=centres, facts=facts))
    return found
