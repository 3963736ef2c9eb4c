"""The quasi-steady state of a kite on a straight tether (Schelbergen 2024, Chap. 5), in closed form.

Aerodynamic force, weight and tether force balance. Half the tether's weight across it, and a quarter of its drag, act
at the kite. Angles are in radians.
"""

from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import TINY, Array


class Kite(NamedTuple):
    """In one phase of the cycle, with its tether."""

    area: Array
    lift: Array
    drag: Array  # with the control unit
    weight: Array  # N
    tether_drag: Array  # that each metre adds to the drag coefficient
    tether_weight: Array  # N/m


class Loads(NamedTuple):
    """On a kite at some place."""

    drag: Array  # coefficient, with the tether
    resultant: Array  # coefficient
    pressure: Array  # N for a coefficient of 1 at 1 m/s
    radial_weight: Array  # N towards the ground station
    polar_weight: Array  # N towards the horizon


class Motion(NamedTuple):
    reel_speed: Array
    tangential_speed: Array
    existence: Array  # negative where no state has this force
    airspeed: Array


def loads(kite: Kite, density: Array, length: Array, sine: Array, cosine: Array) -> Loads:
    """At the sine and the cosine of an elevation."""
    drag, tether = kite.drag + kite.tether_drag * length, kite.tether_weight * length
    radial, polar = (kite.weight + tether) * sine, (kite.weight + tether / 2) * cosine
    return Loads(drag, np.sqrt(kite.lift**2 + drag**2), density * (kite.area / 2), radial, polar)


def radial_force(kite: Kite, on: Loads, force: Array, length: Array, cosine: Array) -> Array:
    """That the air must give along the tether, for a force at the ground (Eqs. 5.11 and 5.12)."""
    return np.sqrt(np.maximum(force**2 - (kite.tether_weight * length * cosine / 2) ** 2, 0)) + on.radial_weight


def motion(
    kite: Kite,
    density: Array,
    wind: Array,
    force: Array,
    length: Array,
    elevation: Array,
    azimuth: Array,
    course: Array,
) -> Motion:
    """How the kite moves at a force at the ground. A course of 0 dives.

    The apparent wind has the size that gives the force, and the share of it that drag takes. Its part across the course
    is the wind's own, which leaves a quadratic for the other two.
    """
    sine, cosine = np.sin(elevation), np.cos(elevation)
    on = loads(kite, density, length, sine, cosine)
    radial = radial_force(kite, on, force, length, cosine)
    aerodynamic = np.sqrt(radial**2 + on.polar_weight**2) + TINY
    airspeed_squared = aerodynamic / (on.pressure * on.resultant)
    airspeed = np.sqrt(airspeed_squared)
    downward, sideways = wind * sine * np.cos(azimuth), wind * np.sin(azimuth)
    along = downward * np.cos(course) - sideways * np.sin(course)
    across = -(downward * np.sin(course) + sideways * np.cos(course))

    forward = -on.polar_weight * np.cos(course)
    work = aerodynamic * airspeed * on.drag / on.resultant - on.polar_weight * across * np.sin(course)
    in_plane = radial**2 + forward**2 + TINY
    existence = 1 - (across**2 + work**2 / in_plane) / airspeed_squared
    rest = np.sqrt(airspeed_squared * in_plane * np.maximum(existence, 0))
    reel_speed = wind * cosine * np.cos(azimuth) - (work * radial + forward * rest) / in_plane
    return Motion(reel_speed, along + (radial * rest - work * forward) / in_plane, existence, airspeed)


def climbing_airflow(kite: Kite, on: Loads, force: Array) -> tuple[Array, Array]:
    """The apparent wind along the tether and against the course, for a kite that climbs straight up from downwind.

    It is `motion` for that course, where the tether's sag is small, at a fifth of the cost.
    """
    radial = force + on.radial_weight
    scale = on.resultant * np.sqrt(on.pressure * on.resultant * np.sqrt(radial**2 + on.polar_weight**2))
    along, against = on.drag * radial + kite.lift * on.polar_weight, kite.lift * radial - on.drag * on.polar_weight
    return along / scale, against / scale


def climbing_force(kite: Kite, on: Loads, radial_flow: Array) -> Array:
    """Nearly the inverse of `climbing_airflow`: the force at the ground, for an apparent wind along the tether."""
    head = kite.lift / on.drag * radial_flow - on.polar_weight / (on.pressure * on.resultant * radial_flow)
    head = np.maximum(head, 0)
    return (
        on.pressure * np.sqrt(radial_flow**2 + head**2) * (on.drag * radial_flow + kite.lift * head) - on.radial_weight
    )
