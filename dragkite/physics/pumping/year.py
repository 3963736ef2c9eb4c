"""A year of a pumping kite's best cycles: its energy, its cycles and their wear, all by one rule of integration."""

from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Quantity, Values
from dragkite.physics import atmosphere, fatigue, sampled
from dragkite.physics.curve import annual_energy

NOISE = 1e-3  # that the search and the wind speeds leave in the energy, as a share of it
BLOCK = 160  # designs at a time
SEGMENTS = (12, 8, 6)  # of the curve: up to the knee, past the peak, and to cut-out
STROKE = 1.05  # the least ratio of the longest tether to the shortest
GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)  # the points along a stroke
_WORTHWHILE = 0.01  # of the highest power: that at cut-in, below which cycles take very long
_SECONDS = 8760 * 3600  # in a year
_JOULES = 3.6e6  # in a kWh

OF_CYCLES = {
    "cycles_per_year": Quantity("n", "1/yr", "Pumping cycles"),
    "storage_capacity": Quantity("", "kWh", "Storage that would level every cycle's power", 0, 1e9, overridable=True),
}
ALTITUDES = {
    "altitude": Quantity("z", "m", "Altitude halfway through reeling out, weighted by the energy"),
    "highest_altitude": Quantity("", "m", "Highest altitude at any wind speed"),
}
CONDITIONS = {
    "altitude_range": "a cycle fits between the lowest altitude and the highest, or the ceiling of the wind data",
    "tether_reach": "the tether is long enough for a cycle above the lowest altitude",
    "generates": "some cycle yields power below the cut-out wind speed",
}


class Phases(NamedTuple):
    """What any cycle comes to. Its energies are mechanical ones."""

    power: Array  # at the grid
    force: Array  # while reeling out
    elevation: Array  # radians
    shortest: Array
    longest: Array
    highest: Array
    time_out: Array
    time_in: Array
    time: Array
    energy_out: Array
    energy_in: Array


@dataclass(eq=False)
class Design(sampled.Design):
    search: Any  # a `CycleSearch` whose `flown` gives a cycle with `power`, `phases` and `return_path`
    known: tuple[Array, Array]  # what its `curve` gave
    wear: Values  # how many of each part a year uses up
    thorough: bool = field(default=True, kw_only=True)

    def for_drawing(self) -> "Design":
        return replace(self, thorough=False)

    def cycle(self, wind_speed: Array) -> Any:
        wind = np.broadcast_to(wind_speed, np.broadcast_shapes(np.shape(wind_speed), self.results.curve_shape))
        best = (self.search.best if self.thorough else self.search.near)(wind, *self.known)
        return self.search.flown(wind, best, strict=self.thorough)

    def runs(self, wind_speed: Array) -> Array:
        return (wind_speed >= self.breakpoints[0]) & (wind_speed <= self.breakpoints[-1])

    def power(self, wind_speed: Array) -> Array:
        """For many wind speeds of one design, it is read off a fine curve."""
        if np.size(wind_speed) > 500 and not self.results.curve_shape:
            speeds = np.linspace(0, self.breakpoints[-1], 250)
            return np.interp(wind_speed, speeds, self.power(speeds), right=0)
        return np.where(self.runs(wind_speed), np.maximum(self.cycle(wind_speed).power, 0), 0)


class Year:
    """It enters the cut-in wind, the altitudes and the annual energy."""

    def __init__(self, inputs: Any, results: Results, speeds: Array, cycles: Phases) -> None:
        self.inputs, self.results, self.speeds, self.cycles = inputs, results, speeds, cycles
        power = np.maximum(cycles.power, 0)
        least = _WORTHWHILE * power.max(axis=0)
        cut_in = results["cut_in_wind_speed"] = sampled.first_rise(speeds, power - least)
        results.margins["generates"] = 0.99 - cut_in / inputs.operation.cut_out_wind_speed
        self.wind = atmosphere.distribution(inputs.site, 2 * inputs.operation.min_altitude)  # to find the altitude
        results["altitude"] = self.by_energy((cycles.shortest + cycles.longest) / 2 * np.sin(cycles.elevation))
        results["highest_altitude"] = np.where(power > 0, cycles.highest, 0).max(axis=0)
        self.wind = atmosphere.distribution(inputs.site, results["altitude"])
        self.running = np.minimum(power / (2 * least + TINY), 1)
        unused = sampled.mean_power(self.wind, np.minimum(speeds, cut_in), np.where(speeds < cut_in, power, least))
        mean = np.maximum(sampled.mean_power(self.wind, speeds, power) - unused, 0)
        results["annual_energy"] = annual_energy(mean, inputs)

    def mean(self, values: Array) -> Array:
        """Over the year, with nothing while the plant stands."""
        return self.inputs.economics.availability * sampled.mean_power(self.wind, self.speeds, self.running * values)

    def by_energy(self, values: Array) -> Array:
        """The mean in which each wind counts by what it yields."""
        power = np.maximum(self.cycles.power, 0) + TINY
        whole = sampled.mean_power(self.wind, self.speeds, power) + TINY**2
        return np.maximum(sampled.mean_power(self.wind, self.speeds, power * values) / whole, values.min(axis=0))

    def wear(self) -> Values:
        """Of the tether and the storage. Enters the cycles and the storage's capacity."""
        cycles, results = self.cycles, self.results
        rate, stress = _SECONDS / cycles.time, cycles.force / results["tether_fibre_area"]
        results["cycles_per_year"] = self.mean(rate)
        drawn = cycles.energy_in / self.inputs.winch.efficiency_motoring
        stored = (np.maximum(cycles.power, 0) * (cycles.time - cycles.time_out) + drawn) / _JOULES
        capacity = results.override("storage_capacity", (stored * (self.running > 0)).max(axis=0))
        return {
            "tether": np.maximum(self.mean(rate * fatigue.bending_wear(stress)), self.mean(fatigue.creep_wear(stress))),
            "storage": self.mean(rate * stored) / (capacity * self.inputs.costs.storage_cycles + TINY),
        }
