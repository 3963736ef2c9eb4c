"""The force on one wing, and the flow through the rotor. Vectors are CasADi's, in any one frame."""

from typing import Any, NamedTuple

import casadi as ca

from dragkite.concepts.rotary.system import Blade, Line

_ALONG_TETHER = (0.5 - 12**-0.5, 0.5 + 12**-0.5)  # Gauss's two points
_CALM = 0.1  # m/s, which keeps the drag smooth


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


def momentum_thrust(density: Any, wind: Any, induction: Any, annulus_area: float, drift: Any) -> Any:
    """The thrust of an actuator annulus (Eq. 17). Less air passes through one that `drift`s downwind, in m/s."""
    return 2 * density * wind**2 * induction * (1 - induction - drift / wind) * annulus_area


def tether_drag(line: Line, density: Any, wind: Any, velocity: Any, direction: Any, length: Any) -> Any:
    """The kite's share of the drag of a straight tether, whose end has this velocity. The paper has none.

    It is a quarter of the frontal drag in still air, and a half at rest. The wind is taken to be the kite's all along.
    """
    share = 0
    for place in _ALONG_TETHER:
        apparent = wind - place * velocity
        across = apparent - ca.dot(apparent, direction) * direction
        share += place / 2 * ca.sqrt(ca.sumsqr(across) + _CALM**2) * across
    return density / 2 * line.drag_width * length * share
