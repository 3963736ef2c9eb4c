"""The force on one wing, and the flow through the rotor. Vectors are CasADi's, in any one frame."""

from typing import Any, NamedTuple

import casadi as ca

from dragkite.concepts.rotary.system import Blade, Line


class WingLoad(NamedTuple):
    force: Any
    attack: Any  # rad
    sideslip_sine: Any


def pitch_at(coefficients: Any, azimuth: float) -> Any:
    """The collective and the first harmonic (Eq. 23)."""
    return coefficients[0] + (coefficients[1] * ca.sin(azimuth) + coefficients[2] * ca.cos(azimuth)) / 2


def wing_load(blade: Blade, density: Any, apparent: Any, span: Any, axis: Any, pitch: Any) -> WingLoad:
    """A thin airfoil in the apparent wind at its centre of pressure (Eqs. 21, 22, 25 to 27, 30 and 31)."""
    forward = ca.cross(axis, span)
    chord = ca.cos(pitch) * forward + ca.sin(pitch) * axis
    normal = ca.cos(pitch) * axis - ca.sin(pitch) * forward
    attack = -ca.dot(apparent, normal) / ca.dot(apparent, chord)
    lift = blade.lift_slope * attack
    drag = blade.parasitic_drag + blade.induced_drag * lift**2
    airspeed = ca.norm_2(apparent)
    force = density / 2 * blade.area * airspeed * (lift * ca.cross(apparent, span) + drag * apparent)
    return WingLoad(force, attack, ca.dot(apparent, span) / airspeed)


def momentum_thrust(density: Any, wind: Any, induction: Any, annulus_area: float) -> Any:
    """The thrust of an actuator annulus (Eq. 17)."""
    return 2 * density * wind**2 * induction * (1 - induction) * annulus_area


def tether_drag(line: Line, density: Any, apparent: Any, direction: Any, length: Any) -> Any:
    """A quarter of the frontal drag acts at the kite, in the wind across the tether there. The paper has none."""
    across = apparent - ca.dot(apparent, direction) * direction
    return density / 8 * line.drag_width * length * ca.sqrt(ca.sumsqr(across) + 1e-2) * across
