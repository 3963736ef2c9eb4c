"""The rotor's motion, with its loads averaged over a turn (Eqs. 2 to 14, 16, 20, 32 and 36).

The ground's frame has x downwind and z up. The rotor's frame tilts with it but does not spin, and its z is the axis.
The tether's force is a control here, and its length follows. That is the paper's motion without its constraint (3).
"""

from typing import Any, NamedTuple

import casadi as ca
import numpy as np

from dragkite.concepts.rotary import aerodynamics
from dragkite.concepts.rotary.aerodynamics import WingLoad
from dragkite.concepts.rotary.system import WINGS, Body, System

AZIMUTHS = 2 * np.pi * np.arange(2 * WINGS) / (2 * WINGS)  # over which a wing's loads are averaged
_X, _Z = ca.DM([1, 0, 0]), ca.DM([0, 0, 1])


class Point(NamedTuple):
    """The unknowns at one moment: the states, and from `tension` on the others."""

    position: Any  # of the centre of mass
    velocity: Any
    attitude: Any  # the axis's angle up from the wind, and then to its side
    rates: Any  # the angular velocity, in the rotor's frame; the last is the spin
    pitch: Any  # the coefficients of Eq. 23
    pitch_rate: Any
    tension: Any
    induction: Any
    pitch_demand: Any


SIZES = Point(3, 3, 2, 3, 3, 3, 1, 1, 3)
STATES = sum(SIZES[:6])


class Motion(NamedTuple):
    """What follows from a point."""

    derivative: Any  # of its states
    axis: Any
    wind: Any  # at the rotor, undisturbed
    density: Any
    excess_thrust: Any  # over that which its induction stands for; must be zero
    length: Any
    reel_speed: Any
    reel_acceleration: Any
    attack: Any  # this and the next three at each azimuth
    sideslip_sine: Any
    cable_load: Any
    bending_load: Any


def split(unknowns: Any) -> Point:
    return Point(*ca.vertsplit(unknowns, [0, *np.cumsum(SIZES).tolist()]))


def frame(attitude: Any) -> Any:
    """The rotor's unit vectors, as columns."""
    up, side = attitude[0], attitude[1]
    first = ca.vertcat(ca.sin(up), 0, -ca.cos(up))
    axis = ca.vertcat(ca.cos(up) * ca.cos(side), ca.sin(side), ca.sin(up) * ca.cos(side))
    return ca.horzcat(first, ca.cross(axis, first), axis)


def motion(system: System, point: Point, reference_wind: Any) -> Motion:
    body, line, gravity = system.body, system.line, system.air.gravity
    to_ground = frame(point.attitude)
    shear, density = system.air.at(ca.log(point.position[2]))
    wind = shear * reference_wind

    arm = -body.tether_offset * _Z
    end, end_velocity = point.position + to_ground @ arm, point.velocity + to_ground @ ca.cross(point.rates, arm)
    length = ca.norm_2(end)
    direction = end / length
    pull = -point.tension * direction
    if line.drag_width:
        pull += aerodynamics.tether_drag(line, density, wind * _X, end_velocity, direction, length)

    inflow = to_ground.T @ ((1 - point.induction) * wind * _X - point.velocity)
    loads, force, moment = _rotor_loads(system, point, density, inflow)
    tether_mass = line.mass_per_length * length
    weight = (body.mass + tether_mass / 2) * gravity * _Z
    acceleration = (to_ground @ force + pull - weight) / (body.mass + tether_mass / 3)
    attitude_rate, rates_rate, turning = _rotation(body, point, moment + ca.cross(arm, to_ground.T @ pull))

    def relative_acceleration(place: Any) -> Any:
        return ca.cross(turning, place) + ca.cross(point.rates, ca.cross(point.rates, place))

    reel_speed = ca.dot(direction, end_velocity)
    swinging = (ca.sumsqr(end_velocity) - reel_speed**2) / length
    felt = to_ground.T @ (acceleration + gravity * _Z)
    bending = []
    for load, span in zip(loads, _SPANS, strict=True):
        inertial = body.wing_mass * (felt + relative_acceleration(body.wing_radius * span + body.hub_offset * _Z))
        bending.append(ca.dot(load.force - inertial, ca.cross(_Z, span)))
    drift = point.velocity[0] if system.course.moving_wake else 0
    actuator = _pitch_acceleration(system, point)
    return Motion(
        derivative=ca.vertcat(point.velocity, acceleration, attitude_rate, rates_rate, point.pitch_rate, actuator),
        axis=to_ground[:, 2],
        wind=wind,
        density=density,
        excess_thrust=force[2] - aerodynamics.momentum_thrust(density, wind, point.induction, body.annulus_area, drift),
        length=length,
        reel_speed=reel_speed,
        reel_acceleration=ca.dot(direction, acceleration + to_ground @ relative_acceleration(arm)) + swinging,
        attack=ca.vertcat(*(load.attack for load in loads)),
        sideslip_sine=ca.vertcat(*(load.sideslip_sine for load in loads)),
        cable_load=ca.vertcat(*(load.force[2] for load in loads)),
        bending_load=ca.vertcat(*bending),
    )


_SPANS = [ca.DM([np.cos(azimuth), np.sin(azimuth), 0]) for azimuth in AZIMUTHS]


def _rotor_loads(system: System, point: Point, density: Any, inflow: Any) -> tuple[list[WingLoad], Any, Any]:
    """A wing's load at each azimuth, and the mean force and moment of all wings, in the rotor's frame."""
    loads, force, moment = [], 0, 0
    for azimuth, span in zip(AZIMUTHS, _SPANS, strict=True):
        place = system.body.pressure_radius * span + system.body.hub_offset * _Z
        pitch = aerodynamics.pitch_at(point.pitch, azimuth)
        load = aerodynamics.wing_load(system.blade, density, inflow - ca.cross(point.rates, place), span, _Z, pitch)
        loads.append(load)
        force, moment = force + load.force, moment + ca.cross(place, load.force)
    return loads, force * WINGS / len(AZIMUTHS), moment * WINGS / len(AZIMUTHS)


def _rotation(body: Body, point: Point, moment: Any) -> tuple[Any, Any, Any]:
    """Euler's equation (Eq. 9): how the attitude and the rates change, and the angular acceleration.

    The last two differ because the frame turns.
    """
    rates, side = point.rates, point.attitude[1]
    inertia = ca.DM([body.tilt_inertia, body.tilt_inertia, body.spin_inertia])
    attitude_rate = ca.vertcat(-rates[1] / ca.cos(side), -rates[0])
    frame_rates = ca.vertcat(rates[0], rates[1], rates[1] * ca.tan(side))
    rates_rate = (moment - ca.cross(frame_rates, inertia * rates)) / inertia
    return attitude_rate, rates_rate, rates_rate + ca.cross(frame_rates, rates)


def _pitch_acceleration(system: System, point: Point) -> Any:
    """Eq. 2."""
    time, damping = system.blade.pitch_time, system.blade.pitch_damping
    return (point.pitch_demand - point.pitch) / time**2 - 2 * damping * point.pitch_rate / time
