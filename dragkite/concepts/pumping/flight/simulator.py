"""The simulator, as the rest of the program knows it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.pumping.flight import energy, flights, models
from dragkite.concepts.pumping.flight.contract import PHASES
from dragkite.concepts.pumping.flight.models import CHOICE, MODELS, SETTINGS
from dragkite.concepts.pumping.flight.results import COLUMNS, CONDITIONS, RESULTS
from dragkite.core.concept import Simulator
from dragkite.core.flight_layout import Beside, FlightLayout, Saved, Small
from dragkite.core.presentation import Panel
from dragkite.simulation import flown_tether
from dragkite.simulation.flights import TABLES

_CLEARANCE = 0.005  # so that a limit also holds on a finer step
_PANELS: list[Panel] = [
    ("Power", {"power": "at the grid", "mechanical_power": "mechanical"}),
    ("", {"force": ""}),
    ("", {"reel_speed": ""}),
    ("", {"tether_length": ""}),
    ("", {"altitude": ""}),
    ("Angles", {"elevation": "elevation", "azimuth": "azimuth"}),
]


def _usual(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: np.float64(value) for key, value in models.in_use(values).items() if type(value) in (int, float)}


def _layout(saved: Saved) -> FlightLayout:
    flight = saved["flight"]
    model, default = MODELS[flight["settings"][CHOICE]], (" (default)" if CHOICE in flight["defaults"] else "")
    forces = {"peak_tether_force": "flown"}
    return FlightLayout(
        period="cycle",
        lines=[f"Flown with {model.title}{default}.", *flight["lines"]],
        columns=("power", "steady_power", "traction_power", "cycle_time", "lowest_altitude", "peak_tether_force"),
        small=[
            Small("Altitude", {"highest_altitude": "highest", "lowest_altitude": "lowest"}),
            Small("Peak tether force", forces, saved["parameters"]["tether.max_force"], "allowed"),
            Small("Duration", {f"{phase}_time": phase for phase in PHASES}),
        ],
        panels=[*_PANELS, *model.panels],
        beside=Beside("quasi-steady cycle", "the quasi-steady one", "the quasi-steady cycles' energy"),
        figures=flight["tables"],
    )


SIMULATOR = Simulator(
    settings=SETTINGS,
    results=RESULTS,
    conditions=CONDITIONS,
    columns=COLUMNS
    | flown_tether.COLUMNS
    | {name: column for model in MODELS.values() for name, column in model.columns.items()},
    objective="flown_annual_energy",
    clearances=dict.fromkeys(RESULTS, _CLEARANCE),
    prepare=lambda: [model.prepare() for model in MODELS.values()],
    evaluate=energy.flown,
    fly=flights.fly,
    usual=_usual,
    caveats=models.idle,
    layout=_layout,
    tables=(*TABLES, *(name for model in MODELS.values() for name in model.tables)),
)
