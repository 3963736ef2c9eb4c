"""The flights that `fly` reports."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from dragkite.concepts.drag.flight import compiled, departures, energy, kite, loops, paths
from dragkite.concepts.drag.flight.round_path import Round
from dragkite.concepts.drag.flight.settings import CONDITIONS, Simulation, in_use
from dragkite.concepts.drag.loop.curve import power_curve
from dragkite.concepts.drag.performance import Design
from dragkite.core.concept import Flights
from dragkite.core.quantity import Array, Values
from dragkite.simulation import flights, flown_tether, statuses

_CURVE_POINTS = 101


def fly(design: Design, values: Mapping[str, Any], speeds: Array) -> Flights:
    settings, cut_out = Simulation.of(values), design.inputs.flight.cut_out_wind_speed
    setup = kite.set_up(design, settings)
    whole = speeds is None
    if whole:
        speeds = np.minimum(np.round(np.linspace(0, 1, _CURVE_POINTS) * cut_out, 10), cut_out)
    (curve,) = energy.fly_at([setup], [speeds])
    table = _table(curve) | {"steady_power": power_curve(design, speeds).power}
    shown = int(np.argmin(abs(speeds - design.results["rated_wind_speed"] * 0.95) + 1e3 * ~curve.ok))
    loop = compiled.trace(setup, speeds[shown])
    del loop["absolute_azimuth"], loop["work_rate"]
    own = {"airborne_mass": setup.kite.mass, "time_step": setup.method.time_step}
    found = flights.reported(
        table, shown, loop, in_use(values), values, targets=kite.target_points(design, settings), **own
    )
    found.warnings.extend(
        departures.warnings(values) + _path_warnings(design, settings) + _warnings(curve, settings, cut_out)
    )
    if whole:
        found = flights.with_results(found, *energy.flown([(design, settings)])[0], CONDITIONS)
    area, tower = design.results["wing_area"], design.inputs.flight.tower_height
    return flown_tether.added(found, partial(compiled.trace, setup), design, area, tower)


def _table(curve: energy.Curve) -> Values:
    return {
        "wind_speed": curve.wind_speed,
        "status": statuses.words(curve.fact(loops.STATUS)),
        "power": curve.of(loops.MEAN, "power"),
        "min_power": curve.of(loops.LOW, "power"),
        "max_power": curve.of(loops.HIGH, "power"),
        "aerodynamic_power": curve.of(loops.MEAN, "aerodynamic_power"),
        "loop_time": np.where(curve.ok, curve.fact(loops.LOOP_TIME), np.nan),
        "mean_azimuth": curve.of(loops.MEAN, "absolute_azimuth"),
        "lowest_altitude": curve.of(loops.LOW, "altitude"),
        "peak_lift": curve.of(loops.HIGH, "lift"),
        "peak_tether_force": curve.of(loops.HIGH, "force"),
        "peak_airspeed": curve.of(loops.HIGH, "airspeed"),
        "peak_acceleration": curve.of(loops.HIGH, "acceleration"),
        "loops": curve.fact(loops.LOOPS).astype(int),
        "energy_error": np.where(curve.ok, curve.fact(loops.ENERGY_ERROR), np.nan),
    }


def _path_warnings(design: Design, settings: Simulation) -> list[str]:
    if settings.path != paths.ROUND:
        return []
    idle = [name for name in ("path_width", "path_height", "path_switch") if getattr(settings, name) is not None]
    return [
        *Round.of(design, settings).warnings(),
        *(f"simulation.{name} has no effect on the round path" for name in idle),
    ]


def _warnings(curve: energy.Curve, settings: Simulation, cut_out: float) -> list[str]:
    warnings = statuses.warnings(curve.wind_speed, curve.fact(loops.STATUS), cut_out)
    if unsettled := np.count_nonzero(curve.ok & (curve.fact(loops.SETTLED) == 0)):
        warnings.append(f"{unsettled} of the flights had not settled with simulation.loops at {settings.loops:g}")
    if settings.integrator == "euler":
        warnings.append("forward Euler adds energy on every turn, so these powers are too high")
    return warnings
