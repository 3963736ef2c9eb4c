"""Closed designs that are drawn at random, and how they fly. benchmarks/closed_flight.py draws hundreds."""

from typing import NamedTuple

import numpy as np

import dragkite as dk

PLANTS = (
    *("utility_biplane", "offshore_biplane", "small_biplane", "tiny_biplane"),
    *("makani_m600", "makani_m5", "makani_wing7"),
)
_TRIALS = 1000


class Flight(NamedTuple):
    """The errors are those of an annual energy against the flown one."""

    error: float
    massless_error: float
    lift: float  # the peak, over the nominal force
    sag: float  # m by which the kite flew lower than its circle
    completes: bool


def draw(number: int) -> dk.Plant:
    """A shipped plant with another mass, circle, tether length, lift and cut-out wind, within all its margins."""
    plant = dk.load(PLANTS[number % len(PLANTS)]).replace({"simulation": None})
    random = np.random.default_rng([2021, number])
    for _ in range(50):
        trials = _trials(plant, random)
        result = dk.evaluate(plant.replace(trials))
        if len(closing := np.flatnonzero(result.feasible & (result.annual_energy > 0))):
            return plant.replace({key: float(values[closing[0]]) for key, values in trials.items()})
    raise LookupError(f"no variant of {plant.name} closes")


def _trials(plant: dk.Plant, random: np.random.Generator) -> dict[str, np.ndarray]:
    def between(low, high):
        return random.uniform(low, high, _TRIALS)

    length = plant["tether.length"] * between(0.7, 3)
    return {
        "override.airframe_mass": dk.evaluate(plant).max_airframe_mass * between(0.1, 1),
        "tether.length": length,
        "wing.lift_coefficient": plant["wing.lift_coefficient"] * between(0.85, 1.15),
        "flight.loop_radius": length * between(0.05, 0.45),
        "flight.elevation": between(15, 45),
        "flight.cut_out_wind_speed": between(10, 25),
    }


def fly(plant: dk.Plant) -> Flight:
    result = dk.evaluate(plant.replace({"simulation.evaluate": True}))
    return Flight(
        result.annual_energy / result.flown_annual_energy - 1,
        result.massless_annual_energy / result.flown_annual_energy - 1,
        result.peak_lift / result.tether_force,
        result.loop_bottom - result.lowest_altitude,
        result.margins["flight_completes"] >= 0,
    )


def _rated(power: float) -> dict[str, float]:
    return {"optimize.limits.rated_power": power}


OTHER_OPTIMA = {
    "offshore": {"site": {"reference_height": 103, "roughness_length": 2e-4, "mean_wind_speed": 9.9}},
    "calm inland": {"site.mean_wind_speed": 4.5},
    "windy highland": {"site": {"mean_wind_speed": 7.5, "air_density": 1.05}},
    "100 kW": _rated(100e3),
    "2 MW": _rated(2e6),
}
"""Changes to cheapest_utility_plant."""
