"""What a simulator wants shown of its flights."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from dragkite.core.presentation import Panel


class Saved(Protocol):
    """The saved document of a flight."""

    def __getitem__(self, key: str, /) -> Any: ...

    def show(self, name: str, value: Any, count: int = 4) -> str:
        """A quantity's value with its unit."""

    def filled(self, text: str) -> str:
        """A text with each name in braces replaced by its value and unit."""


class Beside(NamedTuple):
    """The model that a flight is compared with, as a legend, a caption and a sentence call it."""

    legend: str = "steady model"
    curve: str = "the steady one"
    energy: str = "the steady model's energy"


class Small(NamedTuple):
    """A panel below the flown power curve, with any level to mark."""

    title: str
    lines: dict[str, str]
    level: float | None = None
    level_label: str = ""


class FlightLayout(NamedTuple):
    period: str  # the word for what repeats
    lines: Sequence[str]  # of the summary: how it was flown
    columns: Sequence[str]  # of the summary's table
    small: Sequence[Small]
    panels: Sequence[Panel]  # of the time series, three to a row
    beside: Beside = Beside()
    labels: Mapping[str, str] = {}  # of columns, where their own would not do
    anchor_height: float = 0
    figures: Sequence[str] = ()  # further ones, by their names in report/figures/flight.py
