"""The controllers and the two control allocations (Bauer 2021, Sect. C.2)."""

import math
from typing import NamedTuple

from dragkite.concepts.drag import dynamics
from dragkite.concepts.drag.flight import physics
from dragkite.concepts.drag.flight.kite import Kite
from dragkite.concepts.drag.flight.physics import Situation
from dragkite.simulation.vectors import Vector, dot, limit, minus, times


class Limits(NamedTuple):
    min_rotor_drag: float
    max_rotor_drag: float
    min_airfoil_lift: float
    max_airfoil_lift: float


def temperature_controller(kite: Kite, temperature: float, rated: float, peak: float) -> float:
    """The aerodynamic power that the powertrain may take now (Eq. C.53, with the gains of Eqs. C.68 and C.71)."""
    rotor, thermal = kite.rotor_lag, kite.thermal_lag
    gain = rated * ((rotor + thermal) ** 2 / (4 * kite.temperature_damping**2 * rotor * thermal) - 1)
    return limit(0.0, gain * (1 - temperature) + rated * (1 - kite.ambient_temperature), peak)


def limitation_controller(kite: Kite, airspeed: float, temperature: float) -> Limits:
    """The actuations that keep power, temperature and lift within their limits (Eqs. C.58, C.63, C.72 to C.77)."""
    unit_power = dynamics.aerodynamic_power(kite.air_density, kite.wing_area, airspeed, 1.0)
    generating = temperature_controller(kite, temperature, kite.rated_generating, kite.peak_generating)
    motoring = temperature_controller(kite, temperature, kite.rated_motoring, kite.peak_motoring)
    bearable = kite.max_lift_force / physics.lift_and_drag(kite, airspeed, 0.0, 1.0, 0.0)[0]
    return Limits(
        -motoring / unit_power,
        min(generating / unit_power, kite.max_rotor_drag),
        kite.min_airfoil_lift,
        limit(kite.min_airfoil_lift, bearable, kite.max_airfoil_lift),
    )


def airspeed_set_value(kite: Kite, now: Situation) -> float:
    """The steady model's best airspeed at the present azimuth and elevation (Eq. C.101)."""
    best = dynamics.best_airspeed(dot(now.wind, now.radial), kite.nominal_lift, kite.nominal_drag)
    return limit(kite.min_airspeed, best, kite.max_airspeed)


def speed_controller(kite: Kite, now: Situation, airspeed_set: float) -> float:
    """The tangential force to ask for (Eqs. C.93, C.94, C.99 and C.103 to C.105)."""
    velocity_set = minus(now.wind, times(airspeed_set, now.drag_direction))
    gain = kite.mass / (4 * kite.speed_damping**2 * max(kite.rotor_lag, kite.lift_lag, kite.brake_lag))
    return gain * dot(minus(velocity_set, now.velocity), now.tangential)


def tangential_force(kite: Kite, now: Situation, rotor_drag: float, airfoil_lift: float, brake_drag: float) -> float:
    """What these actuations would give (Eq. C.107). The tether has no part in it."""
    lift, drag = physics.lift_and_drag(kite, now.airspeed, rotor_drag, airfoil_lift, brake_drag)
    return dot(physics.total_force(kite, now, lift, drag, 0.0), now.tangential)


def tangential_allocation(kite: Kite, now: Situation, limits: Limits, force: float) -> tuple[float, float, float]:
    """Rotor drag, airfoil lift and brake drag for a force: first the rotors, then less lift, then the brakes.

    This is Sect. C.2.4.4. Its step 9 misprints the force that it tests, which is that at full brakes.
    """
    least_drag, most_drag, least_lift, most_lift = limits
    motoring = tangential_force(kite, now, least_drag, most_lift, 0.0)
    if force >= motoring:
        return least_drag, most_lift, 0.0
    generating = tangential_force(kite, now, most_drag, most_lift, 0.0)
    if force > generating:
        return least_drag + (most_drag - least_drag) * (force - motoring) / (generating - motoring), most_lift, 0.0
    unloaded = tangential_force(kite, now, most_drag, least_lift, 0.0)
    if force > unloaded:
        halfway = tangential_force(kite, now, most_drag, (least_lift + most_lift) / 2, 0.0)
        share = _parabola_root(unloaded - force, halfway - force, generating - force)
        return most_drag, least_lift + share * (most_lift - least_lift), 0.0
    braking = tangential_force(kite, now, most_drag, least_lift, kite.max_brake_drag)
    share = (force - unloaded) / (braking - unloaded) if force > braking else 1.0
    return most_drag, least_lift, share * kite.max_brake_drag


def _parabola_root(start: float, middle: float, end: float) -> float:
    """Where in [0, 1] a parabola through three evenly spaced values rises through zero (Eq. C.116)."""
    curvature = 2 * (start - 2 * middle + end)
    slope = end - start - curvature
    return limit(0.0, -2 * start / (slope + math.sqrt(max(slope**2 - 4 * curvature * start, 0.0))), 1.0)


def course_of(now: Situation, heading: Vector) -> float:
    """The course angle of a direction: 0 is up and π/2 to the right (Eqs. C.136 and C.145)."""
    x, y, z = now.radial
    return -math.atan2(dot((-y, x, 0.0), heading), dot((-x * z, -y * z, x * x + y * y), heading))


def path_controller(now: Situation, course: float, target: Vector, turn: float) -> float:
    """The course towards a target point, a full turn on if the turn's direction needs it (Eq. C.147)."""
    wanted = course_of(now, minus(target, now.position))
    if wanted - course < (0.0 if turn > 0 else -math.pi) and turn >= 0:
        return wanted + 2 * math.pi
    if wanted - course > (0.0 if turn < 0 else math.pi) and turn <= 0:
        return wanted - 2 * math.pi
    return wanted


def course_controller(kite: Kite, now: Situation, course: float, course_set: float) -> float:
    """The centripetal force to ask for (Eqs. C.169, C.170 and C.174)."""
    gain = kite.mass * dot(now.velocity, now.tangential) / (4 * kite.course_damping**2 * kite.roll_lag)
    return gain * (course_set - course)


def centripetal_allocation(kite: Kite, now: Situation, lift: float, force: float) -> float:
    """The roll angle for a centripetal force (Eq. C.181)."""
    share = (force - dot(physics.weight(kite), now.centripetal)) / lift
    most = kite.max_roll
    if kite.bridle_height > 0:  # the inward limit, which stands for both sides
        coefficient = lift / dynamics.force(kite.air_density, kite.wing_area, now.airspeed, 1.0)
        bridle = dynamics.bridle_roll(
            coefficient, kite.span_per_radius, kite.bridle_height, kite.bridle_rest, kite.roll_moment
        )
        most = limit(0.0, bridle, most)
    return limit(-most, math.asin(limit(-1.0, share, 1.0)), most)
