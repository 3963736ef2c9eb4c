"""The closed loop of model and controllers, and one step in time."""

import math
from typing import NamedTuple

from dragkite.concepts.drag import dynamics, powertrain
from dragkite.concepts.drag.flight import controllers, physics
from dragkite.concepts.drag.flight.kite import (
    AIRFOIL_LIFT,
    BRAKE_DRAG,
    ROLL,
    ROTOR_DRAG,
    TEMPERATURE,
    VX,
    VY,
    VZ,
    Kite,
    X,
    Y,
    Z,
)
from dragkite.core.quantity import Array
from dragkite.simulation.profile import shear_at
from dragkite.simulation.vectors import Vector, dot, norm, times


class Aim(NamedTuple):
    """What stays the same during a step."""

    wind_speed: float  # at the reference height
    target: Vector
    turn: float


class Instant(NamedTuple):
    """What the states imply at one moment."""

    aerodynamic_power: float
    airspeed: float
    airspeed_set: float
    lift: float
    force: float
    course: float
    net_force: Vector


CHANNELS = (
    *("time", "power", "aerodynamic_power", "downwind", "sideways", "altitude", "azimuth", "elevation", "course"),
    *("airspeed", "airspeed_set", "lift", "force", "acceleration", "lift_coefficient", "rotor_drag", "brake_drag"),
    *("roll_angle", "temperature", "absolute_azimuth", "work_rate"),
)
AERODYNAMIC_POWER, ALTITUDE, AZIMUTH, ELEVATION, COURSE, FORCE, HEAT, WORK_RATE = map(
    CHANNELS.index,
    ("aerodynamic_power", "altitude", "azimuth", "elevation", "course", "force", "temperature", "work_rate"),
)


def rates(kite: Kite, profile: Array, aim: Aim, state: Array, out: Array) -> Instant:
    """Write the rate of each state into `out` (Bauer 2021, Fig. C.1)."""
    now = physics.situation(kite, state, aim.wind_speed * shear_at(profile, state[Z]))
    lift, drag = physics.lift_and_drag(kite, now.airspeed, state[ROTOR_DRAG], state[AIRFOIL_LIFT], state[BRAKE_DRAG])
    tension = physics.tether_force(kite, now)
    force = physics.total_force(kite, now, lift, drag, tension)
    power = dynamics.aerodynamic_power(kite.air_density, kite.wing_area, now.airspeed, state[ROTOR_DRAG])

    limits = controllers.limitation_controller(kite, now.airspeed, state[TEMPERATURE])
    airspeed_set = controllers.airspeed_set_value(kite, now)
    pushing = controllers.speed_controller(kite, now, airspeed_set)
    rotor_drag, airfoil_lift, brake_drag = controllers.tangential_allocation(kite, now, limits, pushing)
    course = controllers.course_of(now, now.tangential)
    course_set = controllers.path_controller(now, course, aim.target, aim.turn)
    turning = controllers.course_controller(kite, now, course, course_set)
    roll = controllers.centripetal_allocation(kite, now, lift, turning)

    out[X], out[Y], out[Z] = now.velocity
    out[VX], out[VY], out[VZ] = times(1 / kite.mass, force)
    out[ROTOR_DRAG] = physics.lag(state[ROTOR_DRAG], rotor_drag, kite.rotor_lag)
    out[AIRFOIL_LIFT] = physics.lag(state[AIRFOIL_LIFT], airfoil_lift, kite.lift_lag)
    out[BRAKE_DRAG] = physics.lag(state[BRAKE_DRAG], brake_drag, kite.brake_lag)
    out[ROLL] = physics.lag(state[ROLL], roll, kite.roll_lag)
    out[TEMPERATURE] = physics.heating(kite, state[TEMPERATURE], power)
    return Instant(power, now.airspeed, airspeed_set, lift, tension, course, force)


def advance(
    kite: Kite, profile: Array, aim: Aim, euler: bool, step: float, state: Array, slopes: Array, out: Array
) -> None:
    """Write the states one step on into `out`. Of the four rows of `slopes`, the first holds the present rates."""
    for stage in range(0 if euler else 3):  # the classical Runge-Kutta method
        for at in range(len(state)):
            out[at] = state[at] + (step if stage == 2 else step / 2) * slopes[stage, at]
        rates(kite, profile, aim, out, slopes[stage + 1])
    for at in range(len(state)):
        mean = (slopes[0, at] + 2 * (slopes[1, at] + slopes[2, at]) + slopes[3, at]) / 6
        out[at] = state[at] + step * (slopes[0, at] if euler else mean)


def observe(kite: Kite, time: float, state: Array, instant: Instant, out: Array) -> None:
    """Write the channels into `out`, with angles in degrees."""
    azimuth = math.degrees(math.atan2(state[Y], state[X]))  # Eqs. C.140 and C.141
    elevation = math.degrees(math.atan2(state[Z] - kite.tower_height, math.sqrt(state[X] ** 2 + state[Y] ** 2)))
    channels = (
        time,
        powertrain.grid_power(kite.drive, instant.aerodynamic_power, state[ROTOR_DRAG]),
        instant.aerodynamic_power,
        state[X],
        state[Y],
        state[Z],
        azimuth,
        elevation,
        math.degrees(instant.course),
        instant.airspeed,
        instant.airspeed_set,
        instant.lift,
        instant.force,
        norm(instant.net_force) / kite.mass,
        state[AIRFOIL_LIFT],
        state[ROTOR_DRAG],
        state[BRAKE_DRAG],
        math.degrees(state[ROLL]),
        state[TEMPERATURE],
        abs(azimuth),
        dot(instant.net_force, (state[VX], state[VY], state[VZ])),
    )
    for at in range(len(channels)):
        out[at] = channels[at]
