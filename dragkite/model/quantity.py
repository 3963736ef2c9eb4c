"""What is declared about each parameter and result."""

import math
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

Array: TypeAlias = Any
"""A number, or a NumPy array of numbers that broadcasts with the others."""

TINY = 1e-9
"""Stands in for zero where a hopeless design would otherwise divide by it."""


@dataclass(frozen=True)
class Quantity:
    """One parameter or result. Validation, references, table headers and axis labels all derive from this."""

    symbol: str
    unit: str
    meaning: str
    low: float = -math.inf
    high: float = math.inf
    kind: Literal["real", "integer", "even", "switch", "material", "word", "path", "file", "columns"] = "real"
    auto: bool = False  # whether the word `auto` may stand for a value
    shown: str = ""  # the unit that people read and type, where it is not `unit`
    default: Any = None
    optional: bool = False  # whether a plant may go without it
    choices: tuple[str, ...] = ()  # of a word

    @property
    def whole(self) -> bool:
        return self.kind in ("integer", "even")

    @property
    def numeric(self) -> bool:
        return self.kind == "real" or self.whole

    def admits(self, value: Array) -> Array:
        """Whether a value lies in the valid range and, for a count, is whole."""
        inside = (value >= self.low) & (value <= self.high) & np.isfinite(value)
        if self.kind == "real":
            return inside
        return inside & (np.where(inside, value, 0) % (2 if self.kind == "even" else 1) == 0)

    @property
    def valid_range(self) -> str:
        """The valid values, in words."""
        if not self.numeric:
            words = {"switch": "true or false", "material": "a name or properties", "file": "a path"}
            words |= {"columns": "headers, each with a height", "path": f"{', '.join(self.choices)}, or target points"}
            return words.get(self.kind, ", ".join(self.choices))
        if math.isinf(self.low):
            return "a finite number"
        number = {"integer": "a whole number, ", "even": "an even number, "}.get(self.kind, "")
        return f"{number}{self.low:g} to {self.high:.10g} {self.unit}".strip() + (", or auto" if self.auto else "")
