"""The disciplines chained: the best cycles over all winds, and from them the energy, the wear and the cost."""

from dataclasses import dataclass

import numpy as np

from dragkite.concepts.pumping import costs, search
from dragkite.concepts.pumping.cycle import STROKE, Cycle, System
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.state import Kite
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.costs import economics
from dragkite.physics import atmosphere, sampled

NOISE = 1e-3  # that the search and the wind speeds leave in the energy, as a share of it
BLOCK = 64  # designs at a time
_TRIALS = 9  # of a rough curve, which places the wind speeds of the fine one
_SEGMENTS = (6, 4, 2)  # up to the knee, past the peak, and to cut-out
_KNEE = 0.85  # of the peak
_WORTHWHILE = 0.01  # of the peak: the power at cut-in, below which cycles take very long
_SECONDS = 8760 * 3600  # in a year
_JOULES = 3.6e6  # in a kWh


@dataclass(frozen=True, eq=False)
class Design(sampled.Design):
    inputs: Inputs
    system: System

    def cycle(self, wind_speed: Array) -> Cycle:
        return search.best_cycle(self.system, wind_speed + np.zeros(np.shape(self.results["rated_power"])))

    def runs(self, wind_speed: Array) -> Array:
        return (wind_speed >= self.breakpoints[0]) & (wind_speed <= self.breakpoints[-1])

    def power(self, wind_speed: Array) -> Array:
        """For many wind speeds of one design, it is read off a fine curve."""
        if np.size(wind_speed) > 500 and not np.ndim(self.results["rated_power"]):
            speeds = np.linspace(0, self.breakpoints[-1], 250)
            return np.interp(wind_speed, speeds, self.power(speeds), right=0)
        return np.where(self.runs(wind_speed), np.maximum(self.cycle(wind_speed).power, 0), 0)


def solve(inputs: Inputs, results: Results) -> Design:
    system = _size(inputs, results)
    speeds = _wind_speeds(system)
    cycles = search.best_cycle(system, speeds)
    power = np.maximum(cycles.power, 0)
    _rate(system, speeds, cycles, results)
    wind = atmosphere.distribution(inputs.site, results["altitude"])
    running = inputs.economics.availability * np.minimum(power / (2 * _WORTHWHILE * results["rated_power"] + TINY), 1)

    def yearly(values: Array) -> Array:
        """The mean over the year, with nothing while the plant stands."""
        return sampled.mean_power(wind, speeds, running * values)

    energy = economics.annual_energy(sampled.mean_power(wind, speeds, power), inputs.economics.availability)
    results["cycles_per_year"] = yearly(_SECONDS / cycles.time)
    surplus = np.maximum(inputs.winch.efficiency_generating * cycles.energy_out - power * cycles.time_out, 0) / _JOULES
    capacity = results.override("storage_capacity", (surplus * (running > 0)).max(axis=0))
    stress = cycles.setting.force / results["tether_fibre_area"]
    bending = yearly(_SECONDS / cycles.time * costs.bending_wear(stress))
    wear = {
        "wing": yearly(cycles.setting.force) / cycles.setting.force.max(axis=0) / inputs.costs.wing_life,
        "tether": np.maximum(bending, yearly(costs.creep_wear(stress))),
        "storage": yearly(_SECONDS / cycles.time * surplus) / (capacity * inputs.costs.storage_cycles + TINY),
    }
    _appraise(inputs, energy, wear, results)
    return Design(inputs, results, _margins(system, results), system)


def _size(inputs: Inputs, results: Results) -> System:
    wing, tether, site = inputs.wing, inputs.tether, inputs.site
    section = np.pi / 4 * tether.diameter**2
    mass = results.override("tether_mass", tether.density * section * tether.length)
    drag = results.override("tether_drag", tether.drag_coefficient * tether.diameter * tether.length / (4 * wing.area))
    results["tether_fibre_area"] = tether.fill_factor * section
    results["tether_stress"] = tether.max_force / results["tether_fibre_area"]
    results["airborne_mass"] = wing.mass + mass
    results["wing_loading"] = tether.max_force / (wing.area * site.gravity)
    shared = wing.mass * site.gravity, drag / tether.length, mass / tether.length * site.gravity
    unit_drag = wing.control_unit_drag_area / wing.area
    powered = Kite(wing.area, wing.lift_out, wing.drag_out + unit_drag, *shared)
    depowered = Kite(wing.area, wing.lift_in, wing.drag_in + unit_drag, *shared)
    ceiling = inputs.operation.max_altitude
    return System(inputs, powered, depowered, np.minimum(ceiling, site.wind_ceiling) if site.climate else ceiling)


def _wind_speeds(system: System) -> Array:
    """From cut-in to cut-out, closer together around the peak. They have the shape of the whole batch."""
    inputs, floor = system.inputs, system.inputs.operation.min_altitude
    least_force = inputs.tether.min_force + system.powered.weight
    calm = np.sqrt(least_force / search.crosswind_force(system, floor)) / (system.air(1.0, system.ceiling)[1] + TINY)
    sections = (inputs.site, inputs.tether, inputs.winch, inputs.operation)
    values = [getattr(section, name) for section in sections for name in section.__slots__]
    shape = np.broadcast_shapes(
        *{np.shape(value) for value in (*values, *system.powered, *system.depowered) if type(value) is np.ndarray}
    )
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


def _appraise(inputs: Inputs, energy: Array, wear: Values, results: Results) -> None:
    """`wear` is how many of each part a year uses up."""
    wing, tether, winch, rated = inputs.wing, inputs.tether, inputs.winch, results["rated_power"]
    sizes = wing.area * wing.flat_area_ratio, tether.length, tether.diameter, results["tether_fibre_area"]
    parts = costs.parts(inputs.costs, *sizes, winch.max_power, results)
    investment = sum(results.override(f"{part}_investment", cost) for part, cost in parts.items())
    upkeep = inputs.costs.upkeep * rated
    for part, rate in wear.items():
        spared = 1 / inputs.economics.lifetime if part == "tether" else 0  # one that outlasts the plant costs nothing
        replaced = np.maximum(results.override(f"{part}_wear", rate) - spared, 0)
        results[f"{part}_replacement_cost"] = replaced * results[f"{part}_investment"]
        upkeep = upkeep + results[f"{part}_replacement_cost"]
    results.update(economics.budget(inputs.economics, energy, rated + TINY, winch.max_power, upkeep))
    economics.appraise(inputs.economics, investment, results, upkeep)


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
