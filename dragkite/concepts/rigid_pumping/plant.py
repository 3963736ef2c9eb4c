"""The wing's mass and coefficients, and then the best cycles over all winds, up to the rating."""

from dataclasses import dataclass

import numpy as np

from dragkite.concepts.rigid_pumping.cycle import Setting, System
from dragkite.concepts.rigid_pumping.parameters import Inputs
from dragkite.concepts.rigid_pumping.search import ELEVATIONS, Search
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values, declare
from dragkite.physics import airframe, atmosphere, sampled, wing
from dragkite.physics.pumping import curve, station, year


@dataclass(eq=False)
class Design(year.Design):
    reach: Array  # m from the cone's axis to a wing tip, on the whole tether

    def power(self, wind_speed: Array) -> Array:
        return np.minimum(super().power(wind_speed), self.results["rated_power"])


def perform(hardware: station.Hardware, inputs: Inputs, results: Results) -> Design:
    system, rating = _system(hardware, inputs, results), inputs.powertrain.rated_power
    search = Search(system, inputs.site, results.curve_shape)
    cut_out = np.broadcast_to(inputs.operation.cut_out_wind_speed, results.curve_shape)
    carrying = np.sqrt(system.mass * system.gravity / search.crosswind_force(system.floor))
    calm = np.maximum(1.5 * carrying / (search.air(system.ceiling)[0] + TINY), cut_out / 15)
    speeds, best = search.curve(calm, cut_out, year.SEGMENTS, rating)
    flown = search.flown(speeds, best, strict=False)
    spare = flown.power - rating

    def held(values: Array) -> Array:
        """Where more than the rating is to be had, the kite keeps the cycle of the rated wind."""
        return np.where(spare > 0, sampled.first_rise(np.broadcast_to(values, spare.shape), spare), values)

    cycles = year.Phases(*map(held, flown.phases))._replace(power=np.minimum(flown.power, rating))
    results["rated_power"] = rating
    results["rated_wind_speed"] = sampled.first_rise(np.broadcast_to(speeds, spare.shape), spare)
    yearly = year.Year(inputs, results, speeds, cycles)
    results["mean_elevation"] = np.degrees(yearly.by_energy(cycles.elevation))
    cone = yearly.by_energy(held(flown.setting.cone))
    results["mean_cone_angle"] = np.degrees(cone)
    results.margins.update(_margins(inputs, system), reaches_rated_power=np.arcsinh(spare.max(axis=0) / rating))
    reach = system.length * np.sin(cone) + inputs.wing.span / 2
    return Design(inputs, results, search, (speeds, best), yearly.wear(), reach)


def _enter_wing(inputs: Inputs, results: Results) -> None:
    """That of a drag monoplane without rotors, at the highest force."""
    given = inputs.wing
    results["wing_span"] = given.span
    lift = results.override("wing_lift", wing.lift_coefficient(given.lift_coefficient, given.aspect_ratio))
    airfoil = wing.airfoil_drag(given.lift_coefficient, given.airfoil_drag, given.airfoil_drag_slope)
    induced = wing.induced_drag(lift, given.aspect_ratio, given.span_efficiency)
    results.override("wing_drag", airfoil + induced + given.other_drag)
    parts = airframe.parts(inputs.structure, given.span, given.aspect_ratio, given.area, inputs.tether.max_force)
    results.update(parts)
    results.override("kite_mass", sum(parts.values()))


def _system(hardware: station.Hardware, inputs: Inputs, results: Results) -> System:
    _enter_wing(inputs, results)
    tether_mass, tether_drag = station.enter_tether(hardware, inputs, results)
    results["airborne_mass"] = results["kite_mass"] + results["tether_mass"]
    winch, operation = inputs.winch, inputs.operation
    return System(
        area=inputs.wing.area,
        lift=results["wing_lift"],
        drag=results["wing_drag"],
        glide_drag=inputs.wing.glide_drag,
        mass=results["kite_mass"],
        gravity=inputs.site.gravity,
        tether_mass=tether_mass,
        tether_drag=tether_drag,
        length=inputs.tether.length,
        max_force=inputs.tether.max_force,
        max_speed=winch.max_speed,
        max_power=hardware.winch_power,
        generating=winch.efficiency_generating,
        motoring=winch.efficiency_motoring,
        floor=operation.min_altitude,
        ceiling=station.ceiling(inputs.site, operation.max_altitude),
        least_radius=operation.min_radius_per_span * inputs.wing.span,
        max_roll_sine=np.sin(np.radians(operation.max_roll_angle)),
        dead_time=operation.dead_time,
    )


def _margins(inputs: Inputs, system: System) -> Values:
    steepest = Setting(ELEVATIONS[1], 0, system.least_radius, 0, system.floor, 0)  # has the shortest and lowest circle
    return atmosphere.height_margins(inputs.site, system.floor) | {
        "altitude_range": 1 - year.STROKE * steepest.shortest * np.sin(steepest.top) / system.ceiling,
        "tether_reach": 1 - year.STROKE * steepest.shortest / system.length,
    }


@dataclass(frozen=True)
class Curve(curve.PumpingCurve):
    """Where the best cycle would pass the rating, the cycle is that of the rated wind."""

    loop_radius: Array = declare("R", "m", "Radius of the first loop")
    kite_speed: Array = declare("v_k", "m/s", "Mean speed of the kite on its circle")
    roll_angle: Array = declare("ψ", "deg", "Largest roll angle on the circle")


def power_curve(design: Design, wind_speed: Array) -> Curve:
    own, rated = design.cycle(wind_speed), design.cycle(design.results["rated_wind_speed"])
    rating = design.results["rated_power"]

    def shown(of_own: Array, of_rated: Array) -> Array:
        return np.where(own.power > rating, of_rated, of_own)

    phases = year.Phases(*map(shown, own.phases, rated.phases))._replace(power=np.minimum(own.power, rating))
    more = {
        "loop_radius": shown(own.setting.radius, rated.setting.radius),
        "kite_speed": shown(own.kite_speed, rated.kite_speed),
        "roll_angle": np.degrees(np.arcsin(np.minimum(shown(own.roll_sine, rated.roll_sine), 1))),
    }
    return Curve(**curve.cycle_columns(design, wind_speed, phases, **more))
