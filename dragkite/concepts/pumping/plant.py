"""A soft wing on its tether and winch: the best cycles over all winds, with their energy and their wear."""

import numpy as np

from dragkite.concepts.pumping.cycle import System
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.search import Search
from dragkite.concepts.pumping.state import Kite
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.physics import atmosphere, sampled
from dragkite.physics.pumping import station, year


class Design(year.Design):
    inputs: Inputs
    search: Search

    @property
    def system(self) -> System:
        return self.search.system

    def air(self, wind_speed: Array, height: Array) -> tuple[Array, Array]:
        """The density and the wind at some height."""
        shear, density = self.search.air(height)
        return density, wind_speed * shear


def perform(hardware: station.Hardware, inputs: Inputs, results: Results) -> Design:
    system = _system(hardware, inputs, results)
    search = Search(system, inputs.site, results.curve_shape)
    least_force = system.min_force + system.powered.weight
    calm = np.sqrt(least_force / search.crosswind_force(system.floor)) / (search.air(system.ceiling)[0] + TINY)
    cut_out = np.broadcast_to(inputs.operation.cut_out_wind_speed, results.curve_shape)
    speeds, best = search.curve(calm, cut_out, year.SEGMENTS)
    cycles = search.flown(speeds, best, strict=False).phases
    results["rated_wind_speed"], results["rated_power"] = sampled.peak(speeds, np.maximum(cycles.power, 0))
    yearly = year.Year(inputs, results, speeds, cycles)
    wing_wear = yearly.mean(cycles.force) / cycles.force.max(axis=0) / inputs.costs.wing_life
    results.margins.update(_margins(inputs, system))
    return Design(inputs, results, search, (speeds, best), {"wing": wing_wear, **yearly.wear()})


def _system(hardware: station.Hardware, inputs: Inputs, results: Results) -> System:
    wing, tether, site = inputs.wing, inputs.tether, inputs.site
    mass, drag = station.enter_tether(hardware, inputs, results)
    results["airborne_mass"] = wing.mass + results["tether_mass"]
    shared = wing.mass * site.gravity, drag, mass * site.gravity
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
        ceiling=station.ceiling(site, operation.max_altitude),
        min_elevation=np.radians(operation.min_elevation),
        max_elevation=np.radians(operation.max_elevation),
        azimuth=np.radians(operation.azimuth),
        course=np.radians(operation.course),
        crosswind_path=operation.min_crosswind_path,
        dead_time=operation.dead_time,
    )


def _margins(inputs: Inputs, system: System) -> Values:
    tether, winch, operation = inputs.tether, inputs.winch, inputs.operation
    reach = tether.length * np.sin(np.radians(operation.max_elevation))
    return atmosphere.height_margins(inputs.site, operation.min_altitude) | {
        "force_range": 1 - tether.min_force / tether.max_force,
        "winch_power": 1 - winch.least_full_speed * tether.max_force / winch.max_power,
        "winch_speed": 1 - winch.least_full_speed / winch.max_speed,
        "elevation_range": 1 - operation.min_elevation / operation.max_elevation,
        "altitude_range": 1 - year.STROKE * operation.min_altitude / system.ceiling,
        "tether_reach": 1 - year.STROKE * operation.min_altitude / reach,
    }
