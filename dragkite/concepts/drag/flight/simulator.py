"""The simulator, as the rest of the program knows it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dragkite.concepts.drag.flight import compiled, departures, energy, flights, layout, paths
from dragkite.concepts.drag.flight.settings import COLUMNS, CONDITIONS, RESULTS, SETTINGS, Simulation, defaults
from dragkite.concepts.drag.performance import Design
from dragkite.core.concept import Simulator
from dragkite.core.quantity import Values
from dragkite.simulation import flown_tether
from dragkite.simulation.flights import TABLES

_CLEARANCE = 0.004  # so that a limit also holds on a finer grid and step


def _evaluate(designs: Sequence[tuple[Design, Mapping[str, Any]]]) -> list[tuple[Values, Values]]:
    return energy.flown([(design, Simulation.of(values)) for design, values in designs])


def _usual(values: Mapping[str, Any]) -> dict[str, Any]:
    usual = defaults(values)
    shape = paths.SHAPES.get(values.get("simulation.path", usual["simulation.path"]), ())
    usual |= zip((key for key, quantity in SETTINGS.items() if quantity.suits), shape, strict=False)
    return {key: np.float64(value) for key, value in usual.items() if type(value) in (int, float, np.float64)}


def _caveats(values: Mapping[str, Any]) -> list[str]:
    warnings = departures.warnings(values)
    if values.get("simulation.integrator") == "euler":
        warnings.append("forward Euler adds energy on every turn, and the optimizer gains from that; take rk4")
    return warnings


SIMULATOR = Simulator(
    settings=SETTINGS,
    results=RESULTS,
    conditions=CONDITIONS,
    columns=COLUMNS | flown_tether.COLUMNS,
    objective="flown_budget_per_area",
    clearances={name: _CLEARANCE for name in RESULTS if name != "flown_mass"} | {"flight_lift": _CLEARANCE / 2},
    prepare=compiled.kernel,
    evaluate=_evaluate,
    fly=flights.fly,
    usual=_usual,
    caveats=_caveats,
    layout=layout.layout,
    tables=TABLES,
)
