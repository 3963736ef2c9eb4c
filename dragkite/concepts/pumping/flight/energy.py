"""A flown power curve, and the results and conditions that follow from it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from dragkite.concepts.pumping.flight import models, summary
from dragkite.concepts.pumping.flight.contract import Flight, Settings
from dragkite.concepts.pumping.flight.results import WORTHWHILE
from dragkite.concepts.pumping.plant import Design
from dragkite.core.quantity import TINY, Array, Values
from dragkite.costs import economics
from dragkite.physics.curve import annual_energy
from dragkite.simulation import compiling, statuses
from dragkite.simulation.flights import wind_bins

_RATED_AT = 0.8  # of the rated wind speed

Plant = tuple[Design, Mapping[str, Any]]


def chosen_wind(design: Design, settings: Settings) -> float:
    return float(settings.wind_speed or max(round(_RATED_AT * float(design.results["rated_wind_speed"]), 1), 0.1))


def whole_curve(design: Design, settings: Settings) -> Array:
    """From cut-in to cut-out, closer together in light wind, and with the chosen wind speed."""
    cut_in, _, cut_out = design.breakpoints
    speeds = np.round(np.geomspace(max(cut_in, 0.1), cut_out, int(settings.wind_speeds)), 2)
    return np.unique([*np.minimum(speeds, cut_out), chosen_wind(design, settings)])


def curves(plants: Sequence[Plant], wind_speeds: Sequence[Array]) -> list[Values]:
    """For each plant, the table of its flights at its wind speeds. The statuses are numbers."""
    jobs = []
    for (design, values), speeds in zip(plants, wind_speeds, strict=True):
        model, settings = models.chosen(values)
        jobs += [partial(_point, job, design) for job in model.flights(design, settings, speeds)]
    points = iter(compiling.on_all_cores(jobs))
    return [_table(speeds, [next(points) for _ in speeds]) for speeds in wind_speeds]


def _point(job: Callable[[], Flight], design: Design) -> dict[str, float]:
    return summary.point(job(), design.inputs.winch)


def _table(speeds: Array, points: list[dict[str, float]]) -> Values:
    return {"wind_speed": speeds} | {name: np.array([point[name] for point in points], float) for name in points[0]}


def flown(plants: Sequence[Plant]) -> list[tuple[Values, Values]]:
    """The results and margins of flight, for single designs that are flown side by side."""
    pairs = [(design, models.chosen(values)[1]) for design, values in plants]
    speeds = [whole_curve(*pair) if pair[1].whole_curve else np.array([chosen_wind(*pair)]) for pair in pairs]
    return [results(*pair, curve) for pair, curve in zip(pairs, curves(plants, speeds), strict=True)]


def results(design: Design, settings: Settings, curve: Values) -> tuple[Values, Values]:
    """From a whole curve, or from the chosen wind speed alone."""
    speeds, status = curve["wind_speed"], curve["status"]
    needed = speeds == chosen_wind(design, settings)
    at = needed.argmax()
    struck = np.any(status == statuses.GROUND_STRIKE)
    found = {
        "lowest_altitude": np.float64(0) if struck else np.fmin.reduce(curve["lowest_altitude"]),
        "peak_tether_force": np.fmax.reduce(curve["peak_tether_force"]),
        "flown_wind_speed": speeds[at],
        "flown_cycle_power": curve["power"][at],
        "flown_traction_power": curve["traction_power"][at],
    }
    if len(speeds) > 1:
        found = _yearly(design, curve) | found
        needed |= design.power(speeds) >= WORTHWHILE * design.results["rated_power"]
    return found, {"flight_completes": -np.mean(status[needed] != statuses.OK) or 1.0}


def _yearly(design: Design, curve: Values) -> Values:
    """A wind speed yields nothing where the flight fails or takes more than it gives."""
    inputs, steady = design.inputs, design.results
    middles, chance = wind_bins(design, curve["wind_speed"][0], design.breakpoints[-1])
    power = np.interp(middles, curve["wind_speed"], np.nan_to_num(curve["power"])).clip(0)
    energy = annual_energy(chance @ power, inputs)
    return {
        "flown_annual_energy": energy,
        "flown_energy_ratio": energy / (steady["annual_energy"] + TINY),
        "flown_lcoe": economics.cost_of_energy(steady, energy),
    }
