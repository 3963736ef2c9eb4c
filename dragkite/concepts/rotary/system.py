"""All that a cycle depends on, as plain numbers. Two plants with equal systems have the same cycles."""

from typing import Any, NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.physics.fitted_air import Air

WINGS = 3


class Body(NamedTuple):
    """The rigid rotor. Distances along the axis are from its centre of mass."""

    mass: Array
    wing_mass: Array  # of one wing
    spin_inertia: Array
    tilt_inertia: Array
    hub_offset: Array  # up the axis
    tether_offset: Array  # down the axis
    pressure_radius: Array  # of a wing's centre of pressure
    wing_radius: Array  # of its centre of mass
    annulus_area: Array


class Blade(NamedTuple):
    """One wing. Angles are in radians."""

    area: Array
    lift_slope: Array
    parasitic_drag: Array  # with that of its beam and its cable
    induced_drag: Array  # over the square of the lift coefficient
    max_attack: Array
    max_sideslip: Array
    pitch_time: Array
    pitch_damping: Array


class Line(NamedTuple):
    """The main tether."""

    length: Array
    mass_per_length: Array
    drag_width: Array  # its diameter times its drag coefficient


class Limits(NamedTuple):
    tether_force: Array
    cable_load: Array
    bending_load: Array
    reel_speed: Array
    reel_acceleration: Array
    winch_power: Array
    rated_power: Array


class Course(NamedTuple):
    """How the plant is run, and how finely that is solved."""

    cycle_time: Array
    generating: Array  # efficiency
    motoring: Array
    cut_out: Array
    wind_step: Array
    intervals: Array
    max_iterations: Array
    moving_wake: Array  # 1 or 0
    whole_turns: Array


class System(NamedTuple):
    body: Body
    blade: Blade
    line: Line
    limits: Limits
    course: Course
    air: Air


def distinct(batch: System) -> tuple[list[System], Array]:
    """The systems of single numbers in one of arrays, and each design's place among them."""
    shape = _shape(batch)
    places: dict[System, int] = {}
    which = [places.setdefault(_single(batch, shape, index), len(places)) for index in np.ndindex(shape)]
    return list(places), np.reshape(which, shape)


def _shape(part: Any) -> tuple[int, ...]:
    return np.broadcast_shapes(*map(_shape, part)) if isinstance(part, tuple) else np.shape(part)


def _single(part: Any, shape: tuple[int, ...], index: tuple[int, ...]) -> Any:
    if not isinstance(part, tuple):
        return float(f"{np.broadcast_to(part, shape)[index]:.12g}")  # arrays and numbers round differently
    members = [_single(member, shape, index) for member in part]
    return tuple(members) if type(part) is tuple else type(part)(*members)
