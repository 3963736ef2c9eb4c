"""The tether and the winch, and then the best cycles over all winds, with their energy and their wear."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping import search
from dragkite.concepts.pumping.cycle import STROKE, Cycle, System
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.state import Kite
from dragkite.core.batch import Shape
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.physics import atmosphere, fatigue, sampled
from dragkite.physics.curve import annual_energy

NOISE = 1e-3  # that the search and the wind speeds leave in the energy, as a share of it
BLOCK = 64  # designs at a time
_TRIALS = 9  # of a rough curve, which places the wind speeds of the fine one
_SEGMENTS = (6, 4, 2)  # up to the knee, past the peak, and to cut-out
_KNEE = 0.85  # of the peak
_WORTHWHILE = 0.01  # of the peak: the power at cut-in, below which cycles take very long
_SECONDS = 8760 * 3600  # in a year
_JOULES = 3.6e6  # in a kWh


class Hardware(NamedTuple):
    """The plant gives its other dimensions itself."""

    fibre_area: Array  # of the tether's section
    winch_power: Array


@dataclass(eq=False)
class Design(sampled.Design):
    inputs: Inputs
    system: System
    wear: Values  # how many of each part a year uses up

    def cycle(self, wind_speed: Array) -> Cycle:
        return search.best_cycle(
            self.system,
            np.broadcast_to(wind_speed, np.broadcast_shapes(np.shape(wind_speed), self.results.curve_shape)),
        )

    def runs(self, wind_speed: Array) -> Array:
        return (wind_speed >= self.breakpoints[0]) & (wind_speed <= self.breakpoints[-1])

    def power(self, wind_speed: Array) -> Array:
        """For many wind speeds of one design, it is read off a fine curve."""
        if np.size(wind_speed) > 500 and not self.results.curve_shape:
            speeds = np.linspace(0, self.breakpoints[-1], 250)
            return np.interp(wind_speed, speeds, self.power(speeds), right=0)
        return np.where(self.runs(wind_speed), np.maximum(self.cycle(wind_speed).power, 0), 0)


def size(inputs: Inputs, _: Results) -> Hardware:
    return Hardware(inputs.tether.fill_factor * _section(inputs), inputs.winch.max_power)


def _section(inputs: Inputs) -> Array:
    return np.pi / 4 * inputs.tether.diameter**2


def perform(hardware: Hardware, inputs: Inputs, results: Results) -> Design:
    system = _system(hardware, inputs, results)
    speeds = _wind_speeds(system, results.curve_shape)
    cycles = search.best_cycle(system, speeds)
    power = np.maximum(cycles.power, 0)
    _rate(system, speeds, cycles, results)
    wind = atmosphere.distribution(inputs.site, results["altitude"])
    running = inputs.economics.availability * np.minimum(power / (2 * _WORTHWHILE * results["rated_power"] + TINY), 1)

    def yearly(values: Array) -> Array:
        """The mean over the year, with nothing while the plant stands."""
        return sampled.mean_power(wind, speeds, running * values)

    results["annual_energy"] = annual_energy(sampled.mean_power(wind, speeds, power), inputs)
    results["cycles_per_year"] = yearly(_SECONDS / cycles.time)
    surplus = np.maximum(inputs.winch.efficiency_generating * cycles.energy_out - power * cycles.time_out, 0) / _JOULES
    capacity = results.override("storage_capacity", (surplus * (running > 0)).max(axis=0))
    stress = cycles.setting.force / results["tether_fibre_area"]
    bending = yearly(_SECONDS / cycles.time * fatigue.bending_wear(stress))
    wear = {
        "wing": yearly(cycles.setting.force) / cycles.setting.force.max(axis=0) / inputs.costs.wing_life,
        "tether": np.maximum(bending, yearly(fatigue.creep_wear(stress))),
        "storage": yearly(_SECONDS / cycles.time * surplus) / (capacity * inputs.costs.storage_cycles + TINY),
    }
    results.margins.update(_margins(system, results))
    return Design(inputs, results, system, wear)


def _system(hardware: Hardware, inputs: Inputs, results: Results) -> System:
    wing, tether, site = inputs.wing, inputs.tether, inputs.site
    mass = results.override("tether_mass", tether.density * _section(inputs) * tether.length)
    drag = results.override("tether_drag", tether.drag_coefficient * tether.diameter * tether.length / (4 * wing.area))
    results["tether_fibre_area"] = hardware.fibre_area
    results["tether_stress"] = tether.max_force / results["tether_fibre_area"]
    results["airborne_mass"] = wing.mass + mass
    results["wing_loading"] = tether.max_force / (wing.area * site.gravity)
    shared = wing.mass * site.gravity, drag / tether.length, mass / tether.length * site.gravity
    unit_drag = wing.control_unit_drag_area / wing.area
    powered = Kite(wing.area, wing.lift_out, wing.drag_out + unit_drag, *shared)
    depowered = Kite(wing.area, wing.lift_in, wing.drag_in + unit_drag, *shared)
    ceiling = inputs.operation.max_altitude
    return System(inputs, powered, depowered, np.minimum(ceiling, site.wind_ceiling) if site.climate else ceiling)


def _wind_speeds(system: System, shape: Shape) -> Array:
    """From cut-in to cut-out, closer together around the peak. Their axis is in front of `shape`."""
    inputs, floor = system.inputs, system.inputs.operation.min_altitude
    least_force = inputs.tether.min_force + system.powered.weight
    calm = np.sqrt(least_force / search.crosswind_force(system, floor)) / (system.air(1.0, system.ceiling)[1] + TINY)
    cut_out = np.broadcast_to(inputs.operation.cut_out_wind_speed, shape)
    trials = sampled.spaced([np.minimum(calm, cut_out), cut_out], [_TRIALS - 1])
    power = search.rough_power(system, trials)
    cut_in = sampled.first_rise(trials, power)
    knee = np.maximum(sampled.first_rise(trials, power - _KNEE * power.max(axis=0)), cut_in)
    start = 0.85 * cut_in
    return sampled.spaced([start, knee, np.minimum(1.3 * knee, (knee + 2 * cut_out) / 3), cut_out], _SEGMENTS)


def _rate(system: System, speeds: Array, cycles: Cycle, results: Results) -> None:
    """The breakpoints of the curve, and the heights that the kite flies at."""
    power = np.maximum(cycles.power, 0)
    results["rated_wind_speed"], results["rated_power"] = sampled.peak(speeds, power)
    results["cut_in_wind_speed"] = sampled.first_rise(speeds, power - _WORTHWHILE * results["rated_power"])
    middle = (cycles.shortest + cycles.setting.longest) / 2 * np.sin(cycles.setting.elevation)
    wind = atmosphere.distribution(system.inputs.site, 2 * system.inputs.operation.min_altitude)
    weight = sampled.mean_power(wind, speeds, power + TINY) + TINY**2
    results["altitude"] = np.maximum(
        sampled.mean_power(wind, speeds, (power + TINY) * middle) / weight, middle.min(axis=0)
    )
    results["highest_altitude"] = np.where(
        power > 0, np.max(np.broadcast_arrays(*cycles.retraction.altitudes), axis=0), 0
    ).max(axis=0)


def _margins(system: System, results: Values) -> Values:
    inputs = system.inputs
    tether, winch, operation = inputs.tether, inputs.winch, inputs.operation
    reach = tether.length * np.sin(np.radians(operation.max_elevation))
    return atmosphere.height_margins(inputs.site, operation.min_altitude) | {
        "force_range": 1 - tether.min_force / tether.max_force,
        "tether_strength": 1 - results["tether_stress"] / tether.max_stress,
        "winch_power": 1 - winch.least_full_speed * tether.max_force / winch.max_power,
        "winch_speed": 1 - winch.least_full_speed / winch.max_speed,
        "elevation_range": 1 - operation.min_elevation / operation.max_elevation,
        "altitude_range": 1 - STROKE * operation.min_altitude / system.ceiling,
        "tether_reach": 1 - STROKE * operation.min_altitude / reach,
        "generates": 0.99 - results["cut_in_wind_speed"] / operation.cut_out_wind_speed,
    }
