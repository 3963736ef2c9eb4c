"""The flights that `fly` reports."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from dragkite.concepts.pumping.flight import energy, models, summary
from dragkite.concepts.pumping.flight.results import CONDITIONS
from dragkite.concepts.pumping.plant import Design
from dragkite.core.concept import Flights
from dragkite.core.quantity import Array, Values
from dragkite.simulation import flights, flown_tether, statuses

_SLACK = 1.02  # of a limit, before a flight is said to pass it


def fly(design: Design, values: Mapping[str, Any], speeds: Array) -> Flights:
    (model, settings), whole = models.chosen(values), speeds is None
    speeds = energy.whole_curve(design, settings) if whole else speeds
    (curve,) = energy.curves([(design, values)], [speeds])
    failed = curve["status"] != statuses.OK
    at = np.argmin(abs(speeds - energy.chosen_wind(design, settings)) + 1e3 * failed)
    shown = model.flights(design, settings, speeds[[at]])[0]()
    extras, used = model.extras(design, settings, float(speeds[at]), shown), models.in_use(values)
    table = curve | {"status": statuses.words(curve["status"]), "steady_power": design.power(speeds)}
    table["cycles"] = table["cycles"].astype(int)
    targets = [{"azimuth": azimuth, "elevation": elevation} for azimuth, elevation in shown.targets]
    own = {"targets": targets, "lines": list(extras.lines), "tables": list(extras.tables)}
    found = flights.reported(table, int(at), summary.last_cycle(shown, design.inputs.winch), used, values, **own)
    found.tables.update(extras.tables)
    found.warnings.extend([*models.idle(values), *statuses.warnings(speeds, curve["status"], design.breakpoints[-1])])
    found.warnings.extend([*_beyond_limits(design, curve), *extras.warnings])
    if whole:
        found = flights.with_results(found, *energy.results(design, settings, curve), CONDITIONS)

    def trace(speed: float) -> Values:
        return summary.last_cycle(model.flights(design, settings, np.array([speed]))[0](), design.inputs.winch)

    return flown_tether.added(found, trace, design, design.inputs.wing.area)


def _beyond_limits(design: Design, curve: Values) -> Iterator[str]:
    tether = design.inputs.tether
    limits = {
        "peak_tether_force": ("the force passes tether.max_force", tether.max_force),
        "longest_tether": ("the winch pays out more than tether.length", tether.length),
        "highest_altitude": ("the kite rises above operation.max_altitude or the wind data", design.system.ceiling),
    }
    for column, (words, limit) in limits.items():
        if (over := curve[column] > _SLACK * limit).any():
            most = 100 * (curve[column][over].max() / limit - 1)
            yield f"{words} at {statuses.where(curve['wind_speed'][over])}, by up to {most:.0f} %"
