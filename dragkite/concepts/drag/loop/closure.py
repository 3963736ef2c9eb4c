"""A design that closes: its yield on the circle, and the conditions under which that yield means something."""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import dynamics
from dragkite.concepts.drag.aerodynamics import Aerodynamics
from dragkite.concepts.drag.loop.circle import STATIONS, Circle, Stations, cone_angle
from dragkite.concepts.drag.operation import Operation
from dragkite.concepts.drag.parameters import Inputs
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.physics import atmosphere, sampled

NEARLY = 0.95  # of the rated power: on a circle the power only approaches it, so this marks the rated wind
_TRIALS = 10  # wind speeds that find the breakpoints of the power curve
_SEGMENTS = (12, 10, 4)  # of the energy integral, between those breakpoints
NOISE = 3e-4  # that the stations and these wind speeds leave in the energy, as a share of it
BLOCK = 1024  # designs at a time


class Loop(NamedTuple):
    circle: Circle
    cut_in: Array
    thermal_wind: Array  # from which the thermal limit holds the power down
    rated_wind: Array  # both are the cut-out wind if they are never reached
    mean_power: Array  # W at the grid over the year


def fly(inputs: Inputs, operation: Operation, results: Results) -> Loop:
    flight, rated, mass = inputs.flight, results["rated_aerodynamic_power"], results["airborne_mass"]
    radius, peak = flight.loop_radius, flight.power_overload * rated
    wind = atmosphere.distribution(inputs.site, results["altitude"])
    shape = results.curve_shape
    curvature = np.cos(cone_angle(radius, inputs.tether.length)) / radius
    circle = Circle(operation, Stations.of(inputs, len(shape)), mass, radius, curvature, rated, peak)

    nearly_rated = NEARLY * results["rated_power"]
    breakpoints = _breakpoints(circle, np.broadcast_to(flight.cut_out_wind_speed, shape), nearly_rated)
    speeds = sampled.spaced(
        [0.96 * breakpoints[0], *breakpoints], (1, *_SEGMENTS)
    )  # one more, to pin down the cut-in wind
    power = np.concatenate([circle.mean_power(some) for some in _in_blocks(speeds)])
    cut_in, rated_wind = (sampled.first_rise(speeds, power - level) for level in (0, nearly_rated))
    return Loop(
        circle, cut_in, breakpoints[1], rated_wind, sampled.mean_power(wind, speeds[1:], np.maximum(power[1:], 0))
    )


def _in_blocks(speeds: Array) -> list[Array]:
    """So many wind speeds at a time as keep the arrays in the processor's cache."""
    count = max(BLOCK // speeds[0].size, 1)
    return [speeds[start : start + count] for start in range(0, len(speeds), count)]


def _breakpoints(circle: Circle, cut_out: Array, nearly_rated: Array) -> list[Array]:
    """Where the curve starts, meets the thermal limit, levels off, and ends."""
    operation = circle.operation
    needed = dynamics.radial_wind_for(operation.min_airspeed, operation.lift, operation.equivalent_drag)
    calm = np.minimum(0.9 * needed / np.maximum(circle.stations.radial_wind.max(axis=0), TINY), cut_out)
    trials = sampled.spaced([calm, cut_out], [_TRIALS - 1])  # from where not even the best station generates
    laps = map(circle.lap, _in_blocks(trials))
    power, load = np.hstack([[lap.mean(circle.grid_power(lap)), circle.load(lap)] for lap in laps])
    cut_in = sampled.first_rise(trials, power)
    thermal = np.maximum(sampled.first_rise(trials, load - 1), cut_in)
    level = np.maximum(sampled.first_rise(trials, power - nearly_rated), 1.25 * thermal)
    return [cut_in, thermal, np.minimum(level, cut_out), cut_out]


def keep_clear(inputs: Inputs, results: Values) -> Values:
    """Enter the circle's heights, and return the margins of its geometry."""
    flight, span, length = inputs.flight, inputs.wing.span, inputs.tether.length
    cone = np.degrees(cone_angle(flight.loop_radius, length))
    bottom = atmosphere.altitude(flight.tower_height, length, flight.elevation - cone)
    top = atmosphere.altitude(flight.tower_height, length, np.minimum(flight.elevation + cone, 90))
    results.update(loop_bottom=bottom, loop_top=top)
    return atmosphere.height_margins(inputs.site, top) | {
        "clearance": (bottom - span / 2 - flight.min_clearance) / (flight.min_clearance + span / 2),
        "loop_radius_span": 1 - flight.min_radius_per_span * span / flight.loop_radius,
        "loop_radius_tether": 1 - flight.loop_radius / (flight.max_radius_per_length * length),
    }


def keep_control(inputs: Inputs, circle: Circle, kite: Aerodynamics, least_lift: Array, results: Values) -> Values:
    """Enter the roll angle, and return the margins without which a kite would not fly as the circle assumes."""
    flight, wings, operation = inputs.flight, inputs.wing, circle.operation
    share = least_lift / wings.lift_coefficient
    calm = abs(circle.roll_sine(circle.lap(operation.region_edges()[0]))).max(axis=0)
    storm = abs(circle.roll_sine(circle.lap(flight.cut_out_wind_speed), share)).max(axis=0)
    results["loop_roll_angle"] = np.degrees(np.arcsin(np.minimum(np.maximum(calm, storm), 1)))
    allowed_calm, allowed_storm = (_allowed_roll(inputs, lift) for lift in (operation.lift, share * operation.lift))
    results["allowed_roll_angle"] = np.degrees(allowed_calm)
    drag = kite.drag(least_lift) + results["tether_drag"]
    return {
        "roll_cut_in": 1 - calm / np.sin(allowed_calm),
        "roll_cut_out": 1 - storm / np.sin(allowed_storm),
        "storm": _storm_margin(inputs, circle, share * operation.lift, drag),
        "lift_reserve": 1 - flight.lift_reserve * wings.min_lift_coefficient / wings.lift_coefficient,
        **_cut_out_margins(inputs, circle, share),
    }


def _allowed_roll(inputs: Inputs, lift: Array) -> Array:
    """In radians. A bridle that allows no inward roll at all leaves a sliver, so that the margins stay finite."""
    wings, limit = inputs.wing, np.radians(inputs.flight.max_roll_angle)
    height, rest = wings.bridle_height_per_span, np.radians(wings.bridle_roll_angle)
    bridle = dynamics.bridle_roll(
        lift, wings.span / inputs.flight.loop_radius, height + TINY, rest, wings.max_roll_moment
    )
    return np.minimum(limit, np.where(height > 0, np.maximum(bridle, 1e-3), np.inf))


def _cut_out_margins(inputs: Inputs, circle: Circle, lift_share: Array) -> Values:
    """What the circle hides at cut-out, by taking the airspeed as held and the kite's speed as at least 1 m/s.

    Through the bottom the kite turns into the wind w, so it must slow down at about v_k w sin ϑ / R. Its controller
    lags, so the airspeed overshoots, and a wing that is at its least lift cannot make up for that.
    """
    flight, at = inputs.flight, circle.stations
    wind = flight.cut_out_wind_speed * np.sqrt(at.forward_wind**2 + at.cross_wind_squared)
    overshoot = flight.speed_lag * wind[STATIONS // 2] * np.sin(np.radians(flight.elevation)) / circle.radius
    return {
        "storm_lift": 1 - lift_share * (1 + overshoot) ** 2 / flight.max_lift_overshoot,
        "headway": 1 - wind.max(axis=0) / (flight.max_wind_per_airspeed * circle.operation.nominal_airspeed),
    }


def _storm_margin(inputs: Inputs, circle: Circle, lift: Array, drag: Array) -> Array:
    """Whether a diving kite at its least lift, with rotors and brakes, stays below the nominal airspeed at cut-out."""
    flight, operation, airspeed = inputs.flight, circle.operation, circle.operation.nominal_airspeed
    pressure = dynamics.force(operation.air_density, operation.wing_area, airspeed, 1.0)
    weight = circle.mass * inputs.site.gravity * np.cos(np.radians(flight.elevation))
    braking = drag + flight.storm_brake_drag + (circle.rated_power / airspeed - weight) / pressure
    bearable = airspeed * braking / np.hypot(braking, lift)
    return bearable / np.maximum(flight.cut_out_wind_speed * circle.stations.radial_wind.max(axis=0), TINY) - 1
