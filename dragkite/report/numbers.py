"""Numbers scaled for the eye."""

import math
from typing import Any

import numpy as np

from dragkite.model.quantity import Array, Quantity
from dragkite.plant import keys
from dragkite.saved.record import Record
from dragkite.text import units

_LADDERS = [
    ("W", "kW", "MW", "GW"),
    ("N", "kN", "MN"),
    ("V", "kV"),
    ("W/m²", "kW/m²"),
    ("EUR", "kEUR", "MEUR"),
    ("EUR/yr", "kEUR/yr", "MEUR/yr"),
    ("kWh/yr", "MWh/yr", "GWh/yr"),
    ("kWh/yr per m/s", "MWh/yr per m/s", "GWh/yr per m/s"),
]
COLUMNS = Record({"concept": "drag"}).columns
_UNKNOWN = Quantity("", "", "")


def quantity_of(name: str) -> Quantity:
    return keys.QUANTITIES.get(name) or COLUMNS.get(name, _UNKNOWN)


def scale(name: str, magnitude: float) -> tuple[float, str]:
    """What to divide a quantity by, and the unit that it then has."""
    quantity = quantity_of(name)
    if quantity.shown:
        return units.factor(quantity.shown, quantity.unit), quantity.shown
    ladder = next((ladder for ladder in _LADDERS if ladder[0] == quantity.unit), (quantity.unit,))
    step = min(int(math.log10(magnitude) // 3), len(ladder) - 1) if 1 <= magnitude < math.inf else 0
    return 1000.0**step, ladder[step]


def digits(value: float, count: int = 4) -> str:
    """A number with some significant digits, and all of those before the point."""
    if value and not 1e-4 <= abs(value) < 1e12:
        return f"{value:.{count - 1}g}"
    decimals = max(count - 1 - math.floor(math.log10(abs(value) or 1)), 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def show(name: str, value: Any, count: int = 4) -> str:
    """A value of a parameter or a result, with its unit: 3.974 MW."""
    if value is None or (isinstance(value, float) and not math.isfinite(value)):
        return "n/a"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple):
        return f"{len(value)} entries"
    if not isinstance(value, int | float):
        return str(value)
    divisor, unit = scale(name, abs(value))
    return f"{digits(value / divisor, count)} {unit}".strip()


def evenly(size: int, most: int) -> Array:
    """The indices of at most so many of some rows, evenly spread from the first to the last."""
    return np.unique(np.linspace(0, size - 1, min(most, size)).round().astype(int))


def percent(share: float | None, count: int = 3) -> str:
    return "n/a" if share is None else f"{digits(100 * share, count)} %"


def label(name: str) -> str:
    """A key in plain words, for a sentence or an axis."""
    if name in keys.BOUNDS:
        inner, _, end = name.removeprefix(keys.VARIABLES).removeprefix(keys.LIMITS).rpartition(".")
        return f"{'lowest' if end == 'min' else 'highest'} allowed {label(inner)}"
    if name not in keys.QUANTITIES and name not in COLUMNS:
        return name
    section, _, rest = name.rpartition(".")
    if section in ("tether", "rotors") or rest in ("count", "span") or "." in section:
        rest = f"{section.rpartition('.')[2].removesuffix('s')} {rest}"
    return rest.replace("_", " ")
