"""A record as summaries and figures read it."""

import math
from collections.abc import Mapping
from string import Formatter
from typing import Any

from dragkite.core.quantity import Quantity
from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.report.numbers import digits
from dragkite.saved.record import Record
from dragkite.text import units

Entry = Mapping[str, Any]
"""A part of a document."""

_LADDERS = [
    ("W", "kW", "MW", "GW"),
    ("N", "kN", "MN"),
    ("V", "kV"),
    ("Pa", "kPa", "MPa", "GPa"),
    ("W/m²", "kW/m²"),
    ("EUR", "kEUR", "MEUR"),
    ("EUR/yr", "kEUR/yr", "MEUR/yr"),
    ("kWh/yr", "MWh/yr", "GWh/yr"),
    ("kWh/yr per m/s", "MWh/yr per m/s", "GWh/yr per m/s"),
]
_UNKNOWN = Quantity("", "", "")


def scale_of(quantity: Quantity, magnitude: float) -> tuple[float, str]:
    """What to divide a quantity by, and the unit that it then has."""
    if quantity.shown:
        return units.factor(quantity.shown, quantity.unit), quantity.shown
    ladder = next((ladder for ladder in _LADDERS if ladder[0] == quantity.unit), (quantity.unit,))
    step = min(int(math.log10(magnitude) // 3), len(ladder) - 1) if 1 <= magnitude < math.inf else 0
    return 1000.0**step, ladder[step]


class Document(dict[str, Any]):
    """The content of result.json, and how to show the quantities of its concept."""

    def __init__(self, record: Record) -> None:
        super().__init__(record.document)
        self.tables, self.points = record.tables, record.points
        self.known, self.columns = record.keys, record.columns
        self.presentation = record.presentation
        self.members = [Document(member) for member in record.members]  # of a comparison

    @property
    def numbers(self) -> dict[str, Any]:
        """The design's parameters and results."""
        return {**self["parameters"], **self["results"]}

    def filled(self, text: str) -> str:
        """A text with each name in braces replaced by its value and unit."""
        numbers = self.numbers
        return "".join(
            words + (self.stated(name, numbers[name]) if name else "") for words, name, _, _ in Formatter().parse(text)
        )

    def quantity_of(self, name: str) -> Quantity:
        return self.known.quantities.get(name) or self.columns.get(name, _UNKNOWN)

    def scale(self, name: str, magnitude: float) -> tuple[float, str]:
        return scale_of(self.quantity_of(name), magnitude)

    def show(self, name: str, value: Any, count: int = 4) -> str:
        """A value of a parameter or a result, with its unit: 3.974 MW."""
        if value is None or (isinstance(value, float) and not math.isfinite(value)):
            return "n/a"
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, list | tuple):
            return f"{len(value)} entries"
        if not isinstance(value, int | float):
            return str(value)
        divisor, unit = self.scale(name, abs(value))
        return f"{digits(value / divisor, count)} {unit}".strip()

    def caveat(self, name: str) -> str:
        """What must be said wherever an estimate is shown."""
        return str(self.get("caveats", {}).get(name, ""))

    def noted(self, name: str, text: str) -> str:
        return f"{text} ({self.caveat(name)})" if self.caveat(name) else text

    def stated(self, name: str, value: Any, count: int = 4) -> str:
        """A result as `show` gives it, with any caveat."""
        return self.noted(name, self.show(name, value, count))

    def label(self, name: str) -> str:
        """A key in plain words, for a sentence or an axis."""
        if name in self.known.bounds:
            inner, _, end = name.removeprefix(VARIABLES).removeprefix(LIMITS).rpartition(".")
            return f"{'lowest' if end == 'min' else 'highest'} allowed {self.label(inner)}"
        if self.quantity_of(name) is _UNKNOWN:
            return name
        if self.quantity_of(name).label:
            return self.quantity_of(name).label
        section, _, rest = name.rpartition(".")
        if (
            section in ("tether", "rotors", "rotor", "winch")
            or rest in ("count", "span", "area", "mass")
            or "." in section
        ):
            rest = f"{section.rpartition('.')[2].removesuffix('s')} {rest}"
        return rest.replace("cut_", "cut-").replace("weibull", "Weibull").replace("_", " ")

    def input_label(self, key: str) -> str:
        """The same for a list of inputs, where each also says what it belongs to."""
        section, label = key.partition(".")[0], self.label(key)
        is_clear = key in self.known.bounds or "." not in key or section.removesuffix("s") in label
        return label if is_clear else f"{section.replace('_', ' ')}: {label}"
