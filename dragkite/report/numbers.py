"""Numbers scaled for the eye."""

import math

import numpy as np

from dragkite.core.quantity import Array


def digits(value: float, count: int = 4) -> str:
    """A number with some significant digits, and all of those before the point."""
    if value and not 1e-4 <= abs(value) < 1e12:
        return f"{value:.{count - 1}g}"
    decimals = max(count - 1 - math.floor(math.log10(abs(value) or 1)), 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def evenly(size: int, most: int) -> Array:
    """The indices of at most so many of some rows, evenly spread from the first to the last."""
    return np.unique(np.linspace(0, size - 1, min(most, size)).round().astype(int))


def percent(share: float | None, count: int = 3) -> str:
    return "n/a" if share is None else f"{digits(100 * share, count)} %"


def chance(share: float) -> str:
    """In whole percent, but for a share that would then look like none or all."""
    return f"{100 * share:.{1 if 0 < min(share, 1 - share) < 0.01 else 0}f} %".replace("100.0", "over 99.9").replace(
        "0.0", "under 0.1"
    )
