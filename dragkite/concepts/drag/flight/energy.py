"""A flown power curve, and the results and conditions that follow from it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag.flight import compiled, kite, loops
from dragkite.concepts.drag.flight.settings import MAX_LIFT, Simulation
from dragkite.concepts.drag.flight.stepping import CHANNELS
from dragkite.concepts.drag.performance import Design
from dragkite.core.quantity import Array, Values
from dragkite.costs import economics
from dragkite.physics.curve import annual_energy
from dragkite.simulation import statuses
from dragkite.simulation.flights import wind_bins


class Curve(NamedTuple):
    """Flights at several wind speeds."""

    wind_speed: Array
    summaries: Array

    def fact(self, which: int) -> Array:
        return self.summaries[:, loops.FACTS, which]

    @property
    def ok(self) -> Array:
        return self.fact(loops.STATUS) == statuses.OK

    def of(self, row: int, channel: str) -> Array:
        """A channel's mean, lowest or highest value over the last loop; NaN where the flight failed."""
        return np.where(self.ok, self.summaries[:, row, CHANNELS.index(channel)], np.nan)

    def joined(self, other: "Curve") -> "Curve":
        speeds, first = np.unique(np.append(self.wind_speed, other.wind_speed), return_index=True)
        return Curve(speeds, np.concatenate([self.summaries, other.summaries])[first])


def fly_at(setups: Sequence[kite.Setup], wind_speeds: Sequence[Array]) -> list[Curve]:
    found = compiled.summaries(list(zip(setups, wind_speeds, strict=True)))
    return [Curve(*pair) for pair in zip(wind_speeds, found, strict=True)]


def flown(designs: Sequence[tuple[Design, Simulation]]) -> list[tuple[Values, Values]]:
    """The results and margins of flight, for single designs that are flown side by side."""
    setups = [kite.set_up(*pair) for pair in designs]
    first = fly_at(setups, [_wind_speeds(*pair) for pair in designs])
    closer = fly_at(setups, [_around_extremes(curve) for curve in first])
    return [_results(*pair, one.joined(other)) for pair, one, other in zip(designs, first, closer, strict=True)]


def _wind_speeds(design: Design, settings: Simulation) -> Array:
    """From calm to cut-out, and dense where the curve bends. The grid follows the design, which cannot exploit it."""
    cut_out, count = design.inputs.flight.cut_out_wind_speed, int(settings.wind_speeds)
    flat = min(1.4 * design.results["rated_wind_speed"], 0.9 * cut_out)
    rising = min(0.85 * design.results["cut_in_wind_speed"], flat / 2)
    return np.interp(np.arange(count), [0, 2, count - 1 - count // 5, count - 1], [0, rising, flat, cut_out])


def _around_extremes(curve: Curve) -> Array:
    """More wind speeds beside the lowest altitude and the highest lift, which may lie between two of the grid."""
    places = []
    for values, shifts in ((-curve.of(loops.LOW, "altitude"), (1 / 3, 2 / 3)), (curve.of(loops.HIGH, "lift"), (0.5,))):
        worst = np.argmax(np.nan_to_num(values, nan=-np.inf))
        places += [worst + side * shift for side in (-1, 1) for shift in shifts]
    return np.interp(places, np.arange(len(curve.wind_speed)), curve.wind_speed)


def _results(design: Design, settings: Simulation, curve: Curve) -> tuple[Values, Values]:
    """A wind speed at which the flight fails yields nothing, and makes the design infeasible."""
    from scipy.interpolate import PchipInterpolator

    inputs, steady = design.inputs, design.results
    middles, chance = wind_bins(design, 0, curve.wind_speed[-1])
    power = PchipInterpolator(curve.wind_speed, np.nan_to_num(curve.of(loops.MEAN, "power")))(middles).clip(0)
    energy = annual_energy(chance @ power, inputs)
    budget = economics.budget(inputs.economics, energy, steady["rated_power"], steady["installed_power"])
    azimuth = np.interp(middles, curve.wind_speed, np.nan_to_num(curve.of(loops.MEAN, "absolute_azimuth")))
    struck = np.any(curve.fact(loops.STATUS) == statuses.GROUND_STRIKE)
    mass = np.float64(kite.airborne_mass(design, settings))
    peaks = {"lift": "lift", "tether_force": "force", "airspeed": "airspeed", "acceleration": "acceleration"}
    with np.errstate(invalid="ignore", divide="ignore"):
        results = {
            "flown_budget_per_area": budget["budget"] / steady["wing_area"],
            "flown_lcoe": economics.cost_of_energy(steady, energy),
            "flown_annual_energy": energy,
            "flown_energy_ratio": energy / steady["annual_energy"],
            "flown_mass": mass,
            "lowest_altitude": np.float64(0) if struck else np.fmin.reduce(curve.of(loops.LOW, "altitude")),
            **{f"peak_{name}": np.fmax.reduce(curve.of(loops.HIGH, channel)) for name, channel in peaks.items()},
            "flown_azimuth": (chance * power) @ azimuth / (chance @ power),
        }
    needed = curve.wind_speed >= min(steady["cut_in_wind_speed"], curve.wind_speed[-1])
    failing = np.mean(~(curve.ok & (curve.fact(loops.SETTLED) > 0))[needed])
    parts = steady["max_airborne_mass"] - steady["max_airframe_mass"]
    margins = {
        "flight_completes": -failing or 1.0,
        "flight_lift": np.nan_to_num(MAX_LIFT - results["peak_lift"] / steady["tether_force"], nan=-1.0),
        "flight_mass_covers_parts": (mass - parts) / (mass + parts + 1e-9),
        "flight_mass_allowed": (steady["max_airborne_mass"] - mass) / (steady["max_airborne_mass"] + mass + 1e-9),
    }
    return results, margins
