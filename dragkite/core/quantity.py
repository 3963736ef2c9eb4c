"""What is declared about each parameter and result."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias, runtime_checkable

import numpy as np

Array: TypeAlias = Any
"""A number, or a NumPy array of numbers that broadcasts with the others."""

Values: TypeAlias = dict[str, Array]

TINY = 1e-9
"""Stands in for zero where a hopeless design would otherwise divide by it."""


@runtime_checkable
class Compound(Protocol):
    """A value of several parts, which a parameter's own `read` gives."""

    def entry(self) -> dict[str, Any]:
        """As a file gives it."""


class Spread(NamedTuple):
    """How uncertain a parameter usually is, in shares of the plant's own value: log-normal, or else triangular."""

    factor: float = 0  # of one standard deviation
    low: float = 0
    high: float = 0
    assumed: bool = True


@dataclass(frozen=True)
class Quantity:
    """One parameter or result. Validation, references, table headers and axis labels all derive from this."""

    symbol: str
    unit: str
    meaning: str
    low: float = -math.inf
    high: float = math.inf
    kind: Literal["real", "integer", "even", "switch", "material", "word", "file", "columns", "table", "own"] = "real"
    auto: bool = False  # whether the word `auto` may stand for a value
    caveat: str = ""  # of an estimate: a few words that go wherever it is shown
    label: str = ""  # what to call it in a sentence or on an axis, where its name would not do
    shown: str = ""  # the unit that people read and type, where it is not `unit`
    default: Any = None
    optional: bool = False  # whether a plant may go without it
    choices: tuple[str, ...] = ()  # of a word
    needs: tuple[str, ...] = ()  # of a material: the properties that the model reads
    read: Callable[[Any], Any] | None = None  # of its own kind, from what was typed; of a table, from its text
    takes: str = ""  # and what that is, in words
    suits: str = ""  # the key of a word that this number refines, and without which it means nothing
    overridable: bool = False  # of a result, which the concept must then enter by `Results.override`
    reserved: bool = True  # of a result: whether `define` is refused its name; see `unreserved`
    spread: Spread | None = None
    numerical: bool = False  # whether it belongs to the method, so that an optimizer could only gain an artefact

    @property
    def assumed(self) -> bool:
        """Whether its meaning says that no source gives its value."""
        return "; assumed" in self.meaning

    @property
    def whole(self) -> bool:
        return self.kind in ("integer", "even")

    @property
    def step(self) -> int:
        """Between the values of a whole number; 0 for any other."""
        return {"integer": 1, "even": 2}.get(self.kind, 0)

    @property
    def numeric(self) -> bool:
        return self.kind == "real" or self.whole

    def admits(self, value: Array) -> Array:
        """Whether a value lies in the valid range and, for a count, is whole."""
        inside = (value >= self.low) & (value <= self.high) & np.isfinite(value)
        if self.kind == "real":
            return inside
        return inside & (np.where(inside, value, 0) % self.step == 0)

    def confined(self, value: Array) -> tuple[Array, Array]:
        """A formula's value, and a margin for how far inside the valid range it is.

        A value outside is moved to the range's edge, so that the rest of a batch can go on.
        """
        low, high = max(self.low, -1e100), min(self.high, 1e100)
        value = np.clip(np.where(np.isnan(value), low - 1 - 1e-9 * abs(low), value), -2e100, 2e100)[()]
        margin = np.minimum(value - low, high - value) / (abs(value) + 1e-3 * high)
        if self.kind != "real":
            margin = np.where(self.admits(value), 1.0, -1.0)[()]
        return np.minimum(np.maximum(value, low), high), margin

    @property
    def valid_range(self) -> str:
        """The valid values, in words."""
        if not self.numeric:
            words = {"switch": "true or false", "material": "a name or properties", "file": "a path"}
            words |= {"columns": "headers, each with a height", "table": "a path"}
            return self.takes or words.get(self.kind, ", ".join(self.choices))
        if math.isinf(self.low):
            return "a finite number"
        number = {"integer": "a whole number, ", "even": "an even number, "}.get(self.kind, "")
        return f"{number}{self.low:g} to {self.high:.10g} {self.unit}".strip() + (", or auto" if self.auto else "")


def declare(symbol: str, unit: str, meaning: str, *limits: Any, **details: Any) -> Any:
    """A field of a section, with all that is known about it."""
    return same_as(Quantity(symbol, unit, meaning, *limits, **details))


def same_as(quantity: Quantity) -> Any:
    """A field for a quantity that is declared elsewhere."""
    return field(metadata={"quantity": quantity})


def unreserved(results: Mapping[str, Quantity]) -> dict[str, Quantity]:
    """For results that came after `define` was released. A study that defines such a name itself keeps its own."""
    return {name: replace(quantity, reserved=False) for name, quantity in results.items()}


def declared(section: Any, prefix: str = "") -> dict[str, Quantity]:
    """The quantities of a dataclass, by their names after a prefix."""
    return {prefix + entry.name: entry.metadata["quantity"] for entry in fields(section) if entry.metadata}
