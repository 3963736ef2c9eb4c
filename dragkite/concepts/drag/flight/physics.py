"""The forces on the point mass, and the lags of its actuators and its temperature (Bauer 2021, Sect. C.1)."""

import math
from typing import NamedTuple

from dragkite.concepts.drag import dynamics
from dragkite.concepts.drag.flight.kite import ROLL, VX, VY, VZ, Kite, X, Y, Z
from dragkite.core.quantity import Array
from dragkite.simulation.vectors import Vector, cross, direction, dot, minus, norm, plus, times


class Situation(NamedTuple):
    """Where the kite is and how the air meets it. The controllers know all of it exactly (Assumption C.9)."""

    position: Vector  # from the anchor
    velocity: Vector
    wind: Vector
    airspeed: float
    radial: Vector
    tangential: Vector
    centripetal: Vector
    drag_direction: Vector
    lift_direction: Vector


def situation(kite: Kite, state: Array, wind_speed: float) -> Situation:
    """From the states and the wind speed at the kite."""
    position = (state[X], state[Y], state[Z] - kite.tower_height)
    velocity = (state[VX], state[VY], state[VZ])
    wind = (wind_speed, 0.0, 0.0)
    airflow = minus(wind, velocity)  # Eq. C.17
    radial = direction(position)  # Eq. C.9
    centripetal = direction(cross(radial, velocity))  # Eq. C.79
    backward = direction(airflow)  # Eqs. C.23 to C.25
    spanwise = direction(cross(radial, airflow))
    upward = cross(backward, spanwise)
    lifting = minus(times(math.cos(state[ROLL]), upward), times(math.sin(state[ROLL]), spanwise))  # Eqs. C.13, C.30
    tangential = cross(centripetal, radial)  # Eq. C.78
    return Situation(position, velocity, wind, norm(airflow), radial, tangential, centripetal, backward, lifting)


def lift_and_drag(
    kite: Kite, airspeed: float, rotor_drag: float, airfoil_lift: float, brake_drag: float
) -> tuple[float, float]:
    """In N, by the steady model's aerodynamics."""
    lift, drag = kite.lift_slope * airfoil_lift, 0.0
    for term in kite.drag_terms:
        drag = drag * (airfoil_lift - kite.max_airfoil_lift) + term
    drag += rotor_drag + brake_drag
    unit = dynamics.force(kite.air_density, kite.wing_area, airspeed, 1.0)
    return unit * lift, unit * drag


def weight(kite: Kite) -> Vector:
    """Eq. C.5."""
    return (0.0, 0.0, -kite.mass * kite.gravity)


def tether_force(kite: Kite, now: Situation) -> float:
    """The pull of a spring and a damper that cannot push (Eqs. C.6 to C.11)."""
    stretch = norm(now.position) - kite.tether_length
    return max(kite.stiffness * stretch + kite.damping * dot(now.radial, now.velocity), 0.0) if stretch > 0 else 0.0


def total_force(kite: Kite, now: Situation, lift: float, drag: float, tension: float) -> Vector:
    """Eq. C.4."""
    aerodynamic = plus(times(lift, now.lift_direction), times(drag, now.drag_direction))
    return minus(plus(weight(kite), aerodynamic), times(tension, now.radial))


def lag(value: float, set_value: float, time_constant: float) -> float:
    """The rate of a first-order lag (Eq. C.32)."""
    return (set_value - value) / time_constant


def heating(kite: Kite, temperature: float, aerodynamic_power: float) -> float:
    """The rate of the powertrain's temperature, which settles at 1 under rated power (Eqs. C.34 and C.37)."""
    rated = kite.rated_generating if aerodynamic_power >= 0 else -kite.rated_motoring
    return lag(temperature, aerodynamic_power / rated + kite.ambient_temperature, kite.thermal_lag)
