"""The shape of a tether of lumped masses in steady rotation (Schelbergen 2024, Eqs. 6.1 to 6.12). It does not stretch.

Vectors are on the last axis: downwind, to the left and up, from the anchor.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import TINY, Array

ELEMENTS = 30
_UP, _DOWNWIND = np.array([0, 0, 1.0]), np.array([1.0, 0, 0])
_ITERATIONS, _MISS = 25, 1e-7  # of Newton's method, and the share of the distance by which it may miss the kite


class Unit(NamedTuple):
    """A control unit at the tether's end, which hangs below the wing on a rigid link (Eqs. 6.4 and 6.6)."""

    mass: float
    drag_area: float  # m², times its drag coefficient
    link: float  # m


class Line(NamedTuple):
    """A tether, and the air around it."""

    mass: float  # kg/m
    drag_width: float  # m: the diameter times the drag coefficient
    gravity: float
    air: Callable[[Array], tuple[Array, Array]]  # the density and the wind speed at a height above the anchor
    unit: Unit | None = None


class Shape(NamedTuple):
    nodes: Array  # from the anchor to the kite, on the first axis
    pull: Array  # N with which the kite holds the tether's end
    drag: Array  # N at the kite that has the moment of all drag about the anchor


def rotation(position: Array, velocity: Array, acceleration: Array) -> Array:
    """The angular velocity that carries the tether along, and turns it with the kite's course (Eqs. 6.10 to 6.12)."""
    radial = position / _size(position)
    tangential = _across(velocity, radial)
    turning = _dot(np.cross(tangential, acceleration), radial) / (_dot(tangential, tangential) + TINY)
    return np.cross(radial, velocity) / _size(position) + turning * radial


def shape(line: Line, position: Array, spin: Array, force: Array) -> Shape:
    """For a kite at each position, with each force at the ground. It is NaN where no shape is found."""
    aim, distance = position.copy(), _size(position)  # the lowest element's direction, times the tether's length
    nudges = 1e-6 * np.vstack([np.zeros(3), np.eye(3)])[:, None] * distance
    for _ in range(_ITERATIONS):
        ends = _march(line, aim + nudges, spin, force).nodes[-1]
        miss = position - ends[0]
        if (_size(miss) < _MISS * distance).all():
            break
        slopes = np.moveaxis((ends[1:] - ends[0]) / (1e-6 * distance), 0, -1)
        step = (np.linalg.pinv(np.nan_to_num(slopes)) @ miss[..., None])[..., 0]
        aim = aim + step * np.minimum(0.3 * distance / (_size(step) + TINY), 1)
    found = _march(line, aim, spin, force)
    reached = _size(position - found.nodes[-1]) < 100 * _MISS * distance
    return Shape(*(np.where(reached, part, np.nan) for part in found))


def straight_drag(line: Line, position: Array, spin: Array) -> Array:
    """N at the kite for a straight tether: a quarter of its drag at the kite's airspeed (Eq. 6.7)."""
    return _drag(line, position, np.cross(spin, position), position / _size(position)) * _size(position) / 4


def sag(nodes: Array) -> Array:
    """The greatest distance from the straight line between the ends."""
    return _size(_across(nodes, nodes[-1] / _size(nodes[-1])))[..., 0].max(axis=0)


def _march(line: Line, aim: Array, spin: Array, force: Array) -> Shape:
    """Up from the anchor. Each node bears an element's load, and the last one half of that."""
    element = _size(aim) / ELEMENTS
    tension, nodes, moment = aim / _size(aim) * force[..., None], [np.zeros_like(aim)], np.zeros_like(aim)
    for share in [*[1.0] * (ELEMENTS - 1), 0.5]:
        along = tension / (_size(tension) + TINY)
        nodes.append(nodes[-1] + element * along)
        velocity = np.cross(spin, nodes[-1])
        drag = share * element * _drag(line, nodes[-1], velocity, along)
        tension = tension + share * element * line.mass * (np.cross(spin, velocity) + line.gravity * _UP) - drag
        moment = moment + np.cross(nodes[-1], drag)
    if unit := line.unit:
        density, wind = line.air(nodes[-1][..., 2:])
        flow = _across(wind * _DOWNWIND - velocity, along)
        inertia = unit.mass * (np.cross(spin, velocity) + line.gravity * _UP)
        tension = tension + inertia - density / 2 * unit.drag_area * _size(flow) * flow
        nodes.append(nodes[-1] + unit.link * tension / (_size(tension) + TINY))
    return Shape(np.array(nodes), tension, np.cross(moment, nodes[-1]) / _dot(nodes[-1], nodes[-1]))


def _drag(line: Line, position: Array, velocity: Array, along: Array) -> Array:
    """N/m, from the airflow across the tether (Eq. 6.5)."""
    density, wind = line.air(position[..., 2:])
    flow = _across(wind * _DOWNWIND - velocity, along)
    return density / 2 * line.drag_width * _size(flow) * flow


def _dot(one: Array, other: Array) -> Array:
    return (one * other).sum(axis=-1, keepdims=True)


def _size(vector: Array) -> Array:
    return np.sqrt(_dot(vector, vector))


def _across(vector: Array, direction: Array) -> Array:
    return vector - _dot(vector, direction) * direction
