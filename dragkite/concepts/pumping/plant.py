"""The tether and the winch, and then the best cycles over all winds, with their energy and their wear."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping.cycle import STROKE, Cycle, System
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.search import Search
from dragkite.concepts.pumping.state import Kite
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.physics import atmosphere, fatigue, sampled
from dragkite.physics.curve import annual_energy

NOISE = 1e-3  # that the search and the wind speeds leave in the energy, as a share of it
BLOCK = 160  # designs at a time
_SEGMENTS = (12, 8, 6)  # up to the knee, past the peak, and to cut-out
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
    search: Search
    wear: Values  # how many of each part a year uses up

    @property
    def system(self) -> System:
        return self.search.system

    def air(self, wind_speed: Array, height: Array) -> tuple[Array, Array]:
        """The density and the wind at some height."""
        shear, density = self.search.air(height)
        return density, wind_speed * shear

    def cycle(self, wind_speed: Array) -> Cycle:
        wind = np.broadcast_to(wind_speed, np.broadcast_shapes(np.shape(wind_speed), self.results.curve_shape))
        return self.search.flown(wind, self.search.best(wind))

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
    search = Search(system, inputs.site, results.curve_shape)
    least_force = system.min_force + system.powered.weight
    calm = np.sqrt(least_force / search.crosswind_force(system.floor)) / (search.air(system.ceiling)[0] + TINY)
    speeds, best = search.curve(
        calm, np.broadcast_to(inputs.operation.cut_out_wind_speed, results.curve_shape), _SEGMENTS
    )
    cycles = search.flown(speeds, best, strict=False)
    power = np.maximum(cycles.power, 0)
    _rate(inputs, speeds, cycles, results)
    wind = atmosphere.distribution(inputs.site, results["altitude"])
    running = inputs.economics.availability * np.minimum(power / (2 * _WORTHWHILE * results["rated_power"] + TINY), 1)

    def yearly(values: Array) -> Array:
        """The mean over the year, with nothing while the plant stands."""
        return sampled.mean_power(wind, speeds, running * values)

    cut_in = results["cut_in_wind_speed"]
    too_little = np.where(speeds < cut_in, power, _WORTHWHILE * results["rated_power"])
    mean = sampled.mean_power(wind, speeds, power) - sampled.mean_power(wind, np.minimum(speeds, cut_in), too_little)
    results["annual_energy"] = annual_energy(np.maximum(mean, 0), inputs)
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
    results.margins.update(_margins(inputs, system, results))
    return Design(inputs, results, search, wear)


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
    winch, operation = inputs.winch, inputs.operation
    return System(
        powered,
        depowered,
        min_force=tether.min_force,
        max_force=tether.max_force,
        max_speed=winch.max_speed,
        max_power=hardware.winch_power,
        generating=winch.efficiency_generating,
        motoring=winch.efficiency_motoring,
        length=tether.length,
        floor=operation.min_altitude,
        ceiling=np.minimum(operation.max_altitude, site.wind_ceiling) if site.climate else operation.max_altitude,
        min_elevation=np.radians(operation.min_elevation),
        max_elevation=np.radians(operation.max_elevation),
        azimuth=np.radians(operation.azimuth),
        course=np.radians(operation.course),
        crosswind_path=operation.min_crosswind_path,
        dead_time=operation.dead_time,
    )


def _rate(inputs: Inputs, speeds: Array, cycles: Cycle, results: Results) -> None:
    """The breakpoints of the curve, and the heights that the kite flies at."""
    power = np.maximum(cycles.power, 0)
    results["rated_wind_speed"], results["rated_power"] = sampled.peak(speeds, power)
    results["cut_in_wind_speed"] = sampled.first_rise(speeds, power - _WORTHWHILE * results["rated_power"])
    middle = (cycles.shortest + cycles.setting.longest) / 2 * np.sin(cycles.setting.elevation)
    wind = atmosphere.distribution(inputs.site, 2 * inputs.operation.min_altitude)
    weight = sampled.mean_power(wind, speeds, power + TINY) + TINY**2
    results["altitude"] = np.maximum(
        sampled.mean_power(wind, speeds, (power + TINY) * middle) / weight, middle.min(axis=0)
    )
    results["highest_altitude"] = np.where(power > 0, cycles.retraction.highest, 0).max(axis=0)


def _margins(inputs: Inputs, system: System, results: Values) -> Values:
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
