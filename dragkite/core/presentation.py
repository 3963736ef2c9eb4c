"""What a concept wants shown. A name in braces, as in `{budget}`, stands for a value with its unit."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from dragkite.core.quantity import Array, Quantity, Values

Panel = tuple[str, dict[str, str]]
"""A title, and the columns to draw with their labels. An empty title is that of the first column."""

Numbers = Mapping[str, Any]
"""A saved design's parameters and results. A result that does not apply is None."""


_COMPARED = ("rated_power", "annual_energy", "capacity_factor", "lcoe", "investment", "operating_cost")
_USUAL_PANELS = (
    ("", {"power": "at the grid"}),
    ("", {"energy_distribution": ""}),
    ("Wind speed probability", {"probability": ""}),
)


class Bar(NamedTuple):
    """A whole and its parts."""

    title: str
    like: str  # a result of the same unit
    parts: dict[str, float]
    allowed: float | None = None  # the most that the whole may be
    error: float = 0  # of the whole, to each side


class Outline(NamedTuple):
    """A line of a plant's drawing, in m: downwind, to the left and up."""

    role: Literal["solid", "tether", "path", "return", "turbine"]
    x: Array
    y: Array
    z: Array
    label: str = ""


class Details(NamedTuple):
    """Tables that are saved with one design, beside its power curve."""

    names: tuple[str, ...]
    columns: Mapping[str, Quantity]
    tables: Callable[[Any], dict[str, Values]]  # those that a design has


@dataclass(frozen=True)
class Presentation:
    part: str  # what is up in the wind
    source: str  # of the model, and its chief limit
    verdict: str  # the figure of merit, to end the first line
    headlines: tuple[str, ...]  # the results in a summary
    explained: tuple[str, ...]  # those that get elasticities and percentiles
    swept: tuple[str, ...]  # those that a sweep draws
    cost_lines: Any  # the `Lines` of its bill
    validation: str = "Not compared with measurement."  # how far the model is validated, for a comparison
    altitude: str = "altitude"  # the result or parameter that a comparison gives as the altitude
    airborne_mass: str = "airborne_mass"  # and as the airborne mass; a plant may lack either
    merit: str = ""  # what a sweep draws first, if not the concept's objective
    curve_caption: str = "The power curve and its regions."
    panels: Sequence[Panel] = _USUAL_PANELS  # of the power curve; the first is the large one
    remarks: Callable[[Numbers], dict[str, list[str]]] = lambda _: {}  # lines of a summary, by section
    bars: Callable[[Numbers], list[Bar]] = lambda _: []
    figures: Callable[[Numbers], list[str]] = lambda _: []  # its own, by their names in report/figures/
    parts: Callable[[Numbers], list[Bar]] = lambda _: []  # wholes of too many parts for one bar
    outlines: Callable[[Numbers, Mapping[str, Any]], list[Outline]] = (
        lambda *_: []
    )  # its drawing; also given the tables
    sliders: tuple[str, ...] = ()  # the parameters that the explorer leads with, if not the first declared ones
    details: Details | None = None
    warnings: Callable[[Any, Mapping[str, Any]], list[str]] = lambda *_: []  # about one design and its plant's values
    short: Mapping[str, str] = field(default_factory=dict)  # headers for narrow columns
    variants: Mapping[str, "Presentation"] = field(default_factory=dict)  # for plants that give some optional key
    caveats: Callable[[Container[str]], dict[str, str]] = lambda _: {}  # other than declared, by a plant's keys

    @property
    def compared(self) -> dict[str, str]:
        """The figures of a comparison, each with the result or the parameter that gives it."""
        return {name: name for name in _COMPARED} | {"airborne_mass": self.airborne_mass, "altitude": self.altitude}

    def of(self, keys: Container[str]) -> "Presentation":
        """For a plant with these keys."""
        return next((variant for key, variant in self.variants.items() if key in keys), self)
