"""The balance of forces with the angle of attack that it implies (Sect. 3.4.3), and the winch that sets the force."""

import math
from typing import NamedTuple

from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.flight.point_mass.constants import DRAG_ANGLES, DRAGS, LIFT_ANGLES, LIFTS, Plant
from dragkite.concepts.pumping.state import Kite
from dragkite.core.quantity import Array
from dragkite.simulation.vectors import limit

_ANGLE_ERROR, _SPEED_ERROR = 1e-5, 1e-4  # rad, m/s
_ROUNDS = 40


class Place(NamedTuple):
    density: float
    wind: float
    length: float
    elevation: float
    azimuth: float
    course: float


class Balance(NamedTuple):
    force: float  # at the ground
    depower: float
    angle_of_attack: float
    lift: float  # coefficient
    airspeed: float
    reel_speed: float
    tangential_speed: float
    exists: bool  # if not, this is the nearest that the kite comes to a balance on its course


def interpolated(x: float, xs: Array, ys: Array) -> float:
    """`np.interp` for one number, which compiles far faster."""
    at = 1
    while at < len(xs) - 1 and xs[at] < x:
        at += 1
    return float(ys[at - 1] + (ys[at] - ys[at - 1]) * limit(0.0, (x - xs[at - 1]) / (xs[at] - xs[at - 1]), 1.0))


def _kite(plant: Plant, depower: float, angle: float) -> Kite:
    kite, flat = plant.powered, plant.depowered
    if plant.has_polar:
        lift, drag = interpolated(angle, LIFT_ANGLES, LIFTS), interpolated(angle, DRAG_ANGLES, DRAGS) + plant.unit_drag
    else:
        share = (depower - plant.traction_depower) / (1 - plant.traction_depower)
        lift, drag = kite.lift + share * (flat.lift - kite.lift), kite.drag + share * (flat.drag - kite.drag)
    return Kite(kite.area, lift, drag, kite.weight, kite.tether_drag, kite.tether_weight)


def at_force(plant: Plant, place: Place, force: float, depower: float, angle: float) -> Balance:
    """`angle` is a guess of the angle of attack. The secant method finds the one that Eq. 3.66 gives back."""
    density, wind, length, elevation, azimuth, course = place
    radial_wind = wind * math.cos(elevation) * math.cos(azimuth)
    slope, step, error = -2.0, 0.0, 0.0
    for _ in range(_ROUNDS):
        kite = _kite(plant, depower, angle)
        moves = state.motion(kite, density, wind, force, length, elevation, azimuth, course)
        if not plant.has_polar:
            break
        inflow = math.asin(limit(-1.0, (radial_wind - moves.reel_speed) / moves.airspeed, 1.0))  # Eq. 3.68
        sag = math.atan2(kite.tether_drag * length * math.cos(inflow), kite.lift) if plant.has_sag else 0.0  # Eq. 3.69
        before, error = error, plant.powered_angle - depower * plant.depower_angle + inflow - sag - angle
        if abs(error) < _ANGLE_ERROR:
            break
        slope = min((error - before) / step, -0.3) if step else slope
        step = limit(-0.1, -error / slope, 0.1)
        angle += step
    exists = moves.existence >= 0 and abs(error) < _ANGLE_ERROR
    return Balance(force, depower, angle, kite.lift, moves.airspeed, moves.reel_speed, moves.tangential_speed, exists)


def speed_limit(plant: Plant, force: float) -> float:
    return min(plant.max_speed, plant.max_power / force)


def winched(plant: Plant, place: Place, force: float, most: float, depower: float, angle: float) -> Balance:
    """The winch hauls in at `force`, pays out at `most`, and between them holds the length (Sect. 5.2.2).

    Where it cannot pay out fast enough the kite depowers, as in the quasi-steady cycle, and after that the force rises.
    Where it cannot haul in fast enough the force falls. It is zero if the tether goes slack.
    """
    found = at_force(plant, place, force, depower, angle)
    if most > force and found.reel_speed > 0:
        found = _towards(plant, place, found, most, depower, 0.0)
    if found.reel_speed > speed_limit(plant, found.force):
        found = _towards(plant, place, found, found.force, 1.0, 1.0)
    if found.reel_speed > speed_limit(plant, found.force) + _SPEED_ERROR:
        found = _towards(plant, place, found, 100 * found.force, 1.0, 1.0)
    if found.reel_speed < -speed_limit(plant, found.force):
        found = _towards(plant, place, found, 0.0, depower, -1.0)
    return found


def _towards(plant: Plant, place: Place, start: Balance, force: float, depower: float, direction: float) -> Balance:
    """Change the force and the depower towards these, until the reel speed is the winch's limit times `direction`.

    It is the Illinois method, in the root of the force, with which the reel speed falls almost evenly.
    """
    near, near_error = 0.0, start.reel_speed - direction * speed_limit(plant, start.force)
    share, far, far_error, found = 1.0, 1.0, 0.0, start
    for attempt in range(_ROUNDS):
        root = (1 - share) * math.sqrt(start.force) + share * math.sqrt(force)
        trim = start.depower + share * (depower - start.depower)
        found = at_force(plant, place, root**2, trim, found.angle_of_attack)
        error = found.reel_speed - direction * speed_limit(plant, max(found.force, 1e-9))
        if abs(error) < _SPEED_ERROR or (attempt == 0 and error * near_error > 0):
            break
        if error * far_error < 0:
            near, near_error = far, far_error
        elif attempt:
            near_error /= 2
        far, far_error = share, error
        share = far - far_error * (far - near) / (far_error - near_error)
    return found
