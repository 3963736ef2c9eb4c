"""What a flight model takes and gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from dragkite.concepts.pumping.plant import Design
from dragkite.core.presentation import Panel
from dragkite.core.quantity import Array, Quantity, Values, declare

PHASES = ("traction", "retraction", "transition")
TRACTION, RETRACTION, TRANSITION = range(3)

GIVEN = ("time", "phase", "azimuth", "elevation", "tether_length", "force", "reel_speed")
"""Angles are in degrees, with the azimuth positive to the left. The force is that at the ground."""


def auto(symbol: str, unit: str, meaning: str, low: float, high: float, **details: Any) -> Any:
    """A setting that the model chooses unless it is given."""
    return declare(symbol, unit, meaning, low, high, auto=True, default="auto", **details)


@dataclass(slots=True)
class Settings:
    """Those of every model."""

    wind_speed: Any = auto(
        "v_w", "m/s", "Wind of the cycle that is shown and rated; auto is 80 % of the rated wind speed", 0.1, 100
    )
    whole_curve: Any = declare(
        "", "", "Whether a study flies all winds, or only simulation.wind_speed", kind="switch", default=True
    )
    wind_speeds: Any = declare(
        "", "", "Wind speeds flown from cut-in to cut-out", 5, 1000, kind="integer", default=25, numerical=True
    )
    time_step: Any = auto("", "s", "Time step; auto is the model's own", 1e-3, 1, numerical=True)
    max_cycle_time: Any = declare(
        "", "s", "Time after which a cycle counts as never closing", 10, 10_000, default=1500, numerical=True
    )
    evaluate: Any = declare("", "", "Whether every evaluation gives the flown results", kind="switch", default=False)


class Flight(NamedTuple):
    """At one wind speed."""

    status: int
    cycles: int  # flown in all
    series: Values
    starts: Sequence[int] = (0,)  # the rows at which its cycles begin, if it takes several to give the mean
    targets: Sequence[tuple[float, float]] = ()  # azimuth and elevation of the points that it steers for
    point: Mapping[str, float] = {}  # the model's own columns of the flown power curve, the same at every wind
    kept: Any = None  # for the model's `extras`


class Extras(NamedTuple):
    lines: Sequence[str] = ()  # of the summary
    tables: Mapping[str, Values] = {}
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class Model:
    title: str  # to follow "Flown with"
    settings: type[Settings]
    prepare: Callable[[], object]  # raises if it cannot run here
    flights: Callable[[Design, Any, Array], list[Callable[[], Flight]]]
    panels: tuple[Panel, Panel, Panel]  # of its own columns of the time series
    columns: Mapping[str, Quantity]
    extras: Callable[[Design, Any, float, Flight], Extras]  # for `fly`, from the wind speed and flight that it shows
    tables: tuple[str, ...] = ()  # a table is drawn by the figure of its name, if report/figures/flight.py has one
