"""Flight as part of an evaluation, and the flights that `fly` reports."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.drag.concept import CONCEPT
from dragkite.concepts.drag.flight import compiled, energy, kite, loops, paths
from dragkite.concepts.drag.flight.settings import CONDITIONS, RESULTS, SETTINGS, Simulation
from dragkite.concepts.drag.power_curve import power_curve
from dragkite.errors import InputError
from dragkite.model.quantity import Array, Quantity, Values
from dragkite.plant import keys
from dragkite.plant.plant import Plant
from dragkite.saved.tables import Table
from dragkite.text import values

MAX_WIND_SPEEDS = 10_000
_CURVE_POINTS = 101
_AT_ONCE = 32  # designs


def flown_batch(given: Mapping[str, Any], shape: tuple[int, ...], wanted: Array = True) -> tuple[Values, Values]:
    """Results and margins of flight for a batch. Designs that are not `wanted` count as failing."""
    results = {name: np.full(shape, np.nan) for name in RESULTS}
    margins = {name: np.full(shape, -1.0) for name in CONDITIONS}
    arrays = {key: np.broadcast_to(value, shape) for key, value in given.items() if type(value) is np.ndarray}
    indices = [tuple(index) for index in np.argwhere(np.broadcast_to(wanted, shape))]
    for start in range(0, len(indices), _AT_ONCE):
        some = indices[start : start + _AT_ONCE]
        singles = [{**given, **{key: array[index] for key, array in arrays.items()}} for index in some]
        found = energy.flown([(CONCEPT.design(single), Simulation.of(single)) for single in singles])
        for index, both in zip(some, found, strict=True):
            for whole, part in zip((results, margins), both, strict=True):
                for name, value in part.items():
                    whole[name][index] = value
    return {name: a[()] for name, a in results.items()}, {name: a[()] for name, a in margins.items()}


def starting_values(plant: Plant) -> dict[str, Any]:
    """The plant's values, with those that a flight would use where it gives none."""
    usual: dict[str, Any] = {
        key: np.float64(quantity.default)
        for key, quantity in SETTINGS.items()
        if type(quantity.default) in (int, float)
    }
    shape = paths.SHAPES.get(plant._values.get("simulation.path", SETTINGS["simulation.path"].default), ())
    usual |= {
        f"simulation.path_{name}": value
        for name, value in zip(("width", "height", "offset", "switch"), shape, strict=False)
    }
    return usual | {key: value for key, value in plant._values.items() if not isinstance(value, str)}


def read_speeds(wind: Any) -> Array:
    """Wind speeds from the command line or from Python; None for a whole curve."""
    try:
        speeds = (
            None
            if wind is None
            else values.several(wind, lambda raw: values.amount(raw, Quantity("", "m/s", "", 0, 100)))
        )
    except InputError as error:
        raise InputError(f"wind: {error}") from None
    if speeds and len(speeds) > MAX_WIND_SPEEDS:
        raise InputError(f"wind: {len(speeds):,} wind speeds are over the limit of {MAX_WIND_SPEEDS:,}")
    return speeds and np.array(speeds)


def flights(plant: Plant, speeds: Array) -> tuple[dict[str, Any], dict[str, Table], list[str]]:
    """What `fly` adds to a design's saved results: entries of the document, tables and warnings."""
    design, settings = CONCEPT.design(plant._values), Simulation.of(plant._values)
    setup = kite.set_up(design, settings)
    whole = speeds is None
    if whole:
        speeds = np.round(np.linspace(0, 1, _CURVE_POINTS) * plant["flight.cut_out_wind_speed"], 10)
    (curve,) = energy.fly_at([setup], [speeds])
    table = _table(curve) | {"steady_power": power_curve(design, speeds).power}
    shown = int(np.argmin(abs(speeds - design.results["rated_wind_speed"] * 0.95) + 1e3 * ~curve.ok))
    series = compiled.trace(setup, speeds[shown])
    notes = _warnings(curve, settings, plant["flight.cut_out_wind_speed"])
    if not isinstance(settings.path, str):
        own = [key for key, place in plant._settings.places.items() if ".path_" in key and not place.shipped]
        notes += [f"{key} has no effect on a list of target points" for key in own if key in plant._values]
    used = {key: plant._values.get(key, quantity.default) for key, quantity in SETTINGS.items()}
    used = {key: value for key, value in used.items() if value is not None and keys.RIVAL.get(key) not in plant._values}
    flight: dict[str, Any] = {
        "airborne_mass": setup.kite.mass,
        "time_step": setup.method.time_step,
        "settings": used,
        "defaults": [key for key in used if key not in plant._values],
        "targets": paths.targets(settings, plant["flight.elevation"]),
        "loop": {"wind_speed": speeds[shown], "status": table["status"][shown]},
    }
    if whole:
        ((flight["results"], flight["margins"]),) = energy.flown([(design, settings)])
        notes += [
            f"it does not hold that {CONDITIONS[name]}" for name, margin in flight["margins"].items() if margin < 0
        ]
    points = [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    for point in points:
        point["loops"] = int(point["loops"])
    loop = {name: column for name, column in series.items() if name not in ("absolute_azimuth", "work_rate")}
    return {"flight": flight, "points": points}, {"flown_power_curve": table, "loop": loop}, notes


def _table(curve: energy.Curve) -> Table:
    return {
        "wind_speed": curve.wind_speed,
        "status": np.array(loops.STATUSES, object)[curve.fact(loops.STATUS).astype(int)],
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
        "loops": curve.fact(loops.LOOPS),
        "energy_error": np.where(curve.ok, curve.fact(loops.ENERGY_ERROR), np.nan),
    }


def _warnings(curve: energy.Curve, settings: Simulation, cut_out: float) -> list[str]:
    notes = []
    for status in np.unique(curve.fact(loops.STATUS)[~curve.ok]).astype(int):
        failed = curve.wind_speed[curve.fact(loops.STATUS) == status]
        where = (
            f"{failed[0]:g}"
            if len(failed) == 1
            else f"{len(failed)} wind speeds from {failed.min():g} to {failed.max():g}"
        )
        notes.append(f"{loops.STATUSES[status]} at {where} m/s")
    if unsettled := np.count_nonzero(curve.ok & (curve.fact(loops.SETTLED) == 0)):
        notes.append(f"{unsettled} of the flights had not settled with simulation.loops at {settings.loops:g}")
    if settings.integrator == "euler":
        notes.append("forward Euler adds energy on every turn, so these powers are too high")
    if curve.wind_speed.max() > cut_out:
        notes.append(f"above the cut-out wind speed of {cut_out:g} m/s the kite would have landed")
    return notes
