"""Crosswind flight after Loyd, for lift much larger than drag (Bauer 2021, Sects. 2.1 and 2.7).

All follow from one law: airspeed = radial wind × lift / drag (Eq. 2.175), where the radial wind is the part of
the wind that blows along the tether.
"""

import numpy as np

from dragkite.core.quantity import Array


def alignment(azimuth: Array, elevation: Array) -> Array:
    """The share of the wind that blows along the tether (Eq. 2.8)."""
    return np.cos(np.radians(azimuth)) * np.cos(np.radians(elevation))


def force(air_density: Array, wing_area: Array, airspeed: Array, coefficient: Array) -> Array:
    """Aerodynamic force in N for a lift or drag coefficient (Eqs. 2.6, 2.7 and 2.178)."""
    return 0.5 * air_density * wing_area * coefficient * airspeed**2


def aerodynamic_power(air_density: Array, wing_area: Array, airspeed: Array, rotor_drag: Array) -> Array:
    """Power in W that the rotors take from the airflow (Eq. 2.18)."""
    return force(air_density, wing_area, airspeed, rotor_drag) * airspeed


def best_rotor_drag(equivalent_drag: Array) -> Array:
    """The rotor drag coefficient that yields the most power (Eq. 2.190)."""
    return equivalent_drag / 2


def best_airspeed(radial_wind: Array, lift: Array, equivalent_drag: Array) -> Array:
    """The airspeed at the best rotor drag (Eq. 2.192)."""
    return radial_wind * (lift / (equivalent_drag + best_rotor_drag(equivalent_drag)))


def drag_to_hold(airspeed: Array, radial_wind: Array, lift: Array) -> Array:
    """The total drag coefficient that holds an airspeed (Eq. 2.175, as in 2.207, 2.216 and B.20)."""
    return radial_wind * lift / airspeed


def radial_wind_for(airspeed: Array, lift: Array, drag: Array) -> Array:
    """The radial wind that gives an airspeed (Eq. 2.175, as in 2.209, 2.210, 2.220 and 2.311)."""
    return airspeed * drag / lift


def harvesting_factor(aligned: Array, lift: Array, equivalent_drag: Array) -> Array:
    """Aerodynamic power in Region II over the wind's power through the wing area (Eq. 2.194)."""
    return best_airspeed(aligned, lift, equivalent_drag) ** 3 * best_rotor_drag(equivalent_drag)


def bridle_roll(lift: Array, span_per_radius: Array, height_per_span: Array, rest: Array, roll_moment: Array) -> Array:
    """The largest inward roll in radians that a bridle allows on a circle, at a lift coefficient of the wings.

    The tether pulls at a knot below the wing, and so turns the wing back to its roll at `rest`. The ailerons work
    against that, and so does the faster outer wing, whose lift is taken as elliptic.
    """
    return rest + np.arcsin(np.minimum((roll_moment / lift + span_per_radius / 8) / height_per_span, 1.0))
