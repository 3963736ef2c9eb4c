"""What a concept wants shown. A name in braces, as in `{budget}`, stands for a value with its unit."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Panel = tuple[str, dict[str, str]]
"""A title, and the columns to draw with their labels. An empty title is that of the first column."""

Numbers = Mapping[str, Any]
"""A saved design's parameters and results. A result that does not apply is None."""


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
    allowed: float | None = None


@dataclass(frozen=True)
class Presentation:
    part: str  # what is up in the wind
    source: str  # of the model, and its chief limit
    verdict: str  # the figure of merit, to end the first line
    headlines: tuple[str, ...]  # the results in a summary
    explained: tuple[str, ...]  # those that get elasticities and percentiles
    swept: tuple[str, ...]  # those that a sweep draws
    curve_caption: str = "The power curve and its regions."
    panels: Sequence[Panel] = _USUAL_PANELS  # of the power curve; the first is the large one
    remarks: Callable[[Numbers], dict[str, list[str]]] = lambda _: {}  # lines of a summary, by section
    bars: Callable[[Numbers], list[Bar]] = lambda _: []
    figures: Callable[[Numbers], list[str]] = (
        lambda _: []
    )  # that only this concept has, by their names in report/figures/
    short: Mapping[str, str] = field(default_factory=dict)  # headers for narrow columns
    variants: Mapping[str, "Presentation"] = field(default_factory=dict)  # for plants that give some optional key
    caveats: Mapping[str, str] = field(default_factory=dict)  # a few words that go wherever these results are shown
    void: tuple[str, ...] = ()  # results that mean nothing where a condition fails

    def of(self, keys: Container[str]) -> "Presentation":
        """For a plant with these keys."""
        return next((variant for key, variant in self.variants.items() if key in keys), self)
