"""The parameters that the page offers: their words, their units and the ends of their sliders."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from dragkite.core.quantity import Quantity
from dragkite.plant import wind_source
from dragkite.plant.spec import Spec
from dragkite.report.document import Document

_OWN_SLIDERS = 7  # and those of the wind
_WIND = ("site.mean_wind_speed", "site.weibull_scale", "site.wind_scale")
_HEIGHT = "site.reference_height"
_SHARED = ("site.", "economics.", "built_for.")
_STEPS = 100  # that a slider has at least


class Span(NamedTuple):
    """A slider, in the parameter's own unit."""

    low: float
    high: float
    step: float


class Control(NamedTuple):
    key: str
    label: str
    meaning: str
    divisor: float  # of the value, to give it in `unit`
    unit: str
    span: Span | None  # None unless the plant gives it a number
    locked: str  # why the page cannot change it, if so

    def matches(self, query: str) -> bool:
        text = f"{self.key} {self.key.replace('_', ' ')} {self.label} {self.meaning}".lower()
        return all(word in text for word in query.lower().split())

    def rank(self, query: str) -> tuple[bool, bool, bool]:
        """To sort matches by: those by name first, and then those that can be changed."""
        return not self._replace(meaning="").matches(query), bool(self.locked), not self.span


def of(plant: Spec, shown: Document, bounds: Mapping[str, Mapping[str, float]]) -> dict[str, Control]:
    """All parameters but the simulator's. A variable's slider spans its bounds."""
    found = {}
    for key, quantity in plant.keys.parameters.items():
        if key in plant.keys.settings:
            continue
        value = plant.values.get(key)
        size = abs(value) if isinstance(value, float) else 0
        divisor, unit = shown.scale(key, size)
        span = (
            _span(quantity, float(value), bounds.get(key), divisor)
            if _is_number(plant, key) and value is not None
            else None
        )
        label = shown.label(key)
        found[key] = Control(
            key, label[0].upper() + label[1:], quantity.meaning, divisor, unit, span, _lock(plant, key)
        )
    return found


def leading(plant: Spec, controls: Mapping[str, Control], wanted: tuple[str, ...], variables: list[str]) -> list[str]:
    """The few that always have a slider: the variables and those that the concept wants, then the wind's."""
    sliding = [key for key in usable(plant, controls) if controls[key].span]
    ranked = [*(key for key in wanted if key in variables), *variables, *(wanted or own(sliding))]
    first = [key for key in dict.fromkeys(ranked) if key in sliding and key not in _WIND]
    wind = [key for key in _WIND if key in sliding][:1]
    height = [_HEIGHT] if _HEIGHT in sliding and wind_source.KEY not in plant.values else []
    return [key for key in first if key != _HEIGHT][:_OWN_SLIDERS] + wind + height


def usable(plant: Spec, controls: Mapping[str, Control]) -> list[str]:
    """Those that can be changed, and whose place no wind file has taken."""
    replaced = wind_source.replaced(plant.values)
    return [key for key, control in controls.items() if not control.locked and key not in replaced]


def own(keys: list[str]) -> list[str]:
    """Those of the plant itself, without its site and its economics."""
    return [key for key in keys if not key.startswith(_SHARED)]


def _is_number(plant: Spec, key: str) -> bool:
    return key in plant.keys.numeric and isinstance(plant.settings.values.get(key), float)


def _lock(plant: Spec, key: str) -> str:
    if key not in plant.keys.numeric:
        return "Only a file can change it."
    rivals = [rival for rival in plant.keys.rivals.get(key, ()) if rival in plant.values]
    return f"This plant gives {rivals[0]} in its place." if rivals else ""


def _span(quantity: Quantity, value: float, bounds: Mapping[str, float] | None, divisor: float) -> Span:
    """From half the value to twice it, in round steps, unless there are bounds."""
    if bounds:
        low, high = float(bounds["min"]), float(bounds["max"])
        return Span(low, high, quantity.step or _round_step((high - low) / _STEPS, divisor))
    low, high = sorted((value / 2, value * 2)) if value else (0, min(quantity.high / 10, 10 * divisor) or divisor)
    step = quantity.step or _round_step((high - low) / _STEPS, divisor)
    coarse = quantity.step or 10 * step
    low, high = math.floor(low / coarse) * coarse, math.ceil(high / coarse) * coarse
    return Span(max(tidy(low), quantity.low), min(tidy(high), quantity.high), step)


def _round_step(most: float, divisor: float) -> float:
    """1, 2 or 5 times a power of ten, in the unit that is shown."""
    power = 10.0 ** math.floor(math.log10(most / divisor)) * divisor
    return tidy(max(factor * power for factor in (1, 2, 5) if factor * power <= most * (1 + 1e-9)))


def tidy(value: float) -> float:
    """Without the noise that a change of unit leaves in the last digits."""
    return float(f"{value:.12g}")
