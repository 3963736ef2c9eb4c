"""The lift and the drag of each cycle, and the quasi-steady model on the means of its phases."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.logs.cycles import Cycle, durations, elevation
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.state import Kite
from dragkite.core.flight_log import Log
from dragkite.core.quantity import TINY, Array, Values
from dragkite.physics import atmosphere, wing

MOST_DRAG = 0.6
_STEPS = 20  # of a retraction
_UP = np.array([0, 0, 1.0])


class Phase(NamedTuple):
    """Of each cycle. Values are means over time, and angles those of the mean cosine (Eqs. 7.2 and 7.3), in radians."""

    time: Array
    force: Array
    reel_speed: Array
    power: Array
    length: Array
    first_length: Array
    last_length: Array
    first_elevation: Array
    elevation: Array
    azimuth: Array
    course: Array
    wind: Array
    density: Array
    lift: Array
    measured_drag: Array

    def some(self, cycles: slice) -> "Phase":
        return Phase(*(values[cycles] for values in self))


def phases(log: Log, inputs: Inputs, cycles: Sequence[Cycle], winds: Array, offset: float) -> tuple[Phase, Phase]:
    """Reeling out, and reeling in."""
    common = durations(log), elevation(log)

    def of(parts: Sequence[slice]) -> Phase:
        means = [_means(log, inputs, common, part, wind, offset) for part, wind in zip(parts, winds, strict=True)]
        return Phase(*np.transpose(means))

    return of([cycle.out for cycle in cycles]), of([cycle.back for cycle in cycles])


def _means(log: Log, inputs: Inputs, common: tuple[Array, Array], samples: slice, wind: Array, offset: float) -> Phase:
    lasting, angle, position, velocity = (one[samples] for one in (*common, log.position, log.velocity))
    force, reel_speed, length = log.force[samples], log.reel_speed[samples], np.linalg.norm(position, axis=1)
    radial, density = position / length[:, None], atmosphere.density(inputs.site, position[:, 2])
    downward = (np.sin(angle)[:, None] * radial - _UP) / (np.cos(angle)[:, None] + TINY)

    kite = _kite(inputs, 1, 0)  # the aerodynamic force bears the weights and the tether (Eqs. 5.10 to 5.14)
    on = state.loads(kite, density, length, np.sin(angle), np.cos(angle))
    aerodynamic = (
        state.radial_force(kite, on, force, length, np.cos(angle))[:, None] * radial
        - on.polar_weight[:, None] * downward
    )
    apparent = wind - velocity
    along = (aerodynamic * apparent).sum(axis=1) / (np.linalg.norm(apparent, axis=1) + TINY)
    across = np.sqrt(np.maximum((aerodynamic**2).sum(axis=1) - along**2, 0))
    pressure = on.pressure * (log.airspeed[samples] + offset) ** 2

    def mean(values: Array) -> Array:
        return (values * lasting).sum() / lasting.sum()

    def of_cosine(cosines: Array) -> Array:
        return np.arccos(np.clip(mean(cosines), -1, 1))

    tangential = np.sqrt(np.maximum((velocity**2).sum(axis=1) - (velocity * radial).sum(axis=1) ** 2, TINY))
    speed = np.linalg.norm(wind)
    return Phase(
        time=lasting.sum(),
        force=mean(force),
        reel_speed=mean(reel_speed),
        power=mean(force * reel_speed),
        length=mean(length),
        first_length=length[0],
        last_length=length[-1],
        first_elevation=angle[0],
        elevation=of_cosine(np.cos(angle)),
        azimuth=of_cosine(radial @ wind / (speed * np.cos(angle) + TINY)),
        course=of_cosine((velocity * downward).sum(axis=1) / tangential),
        wind=speed,
        density=mean(density),
        lift=mean(across) / (mean(pressure) + TINY),
        measured_drag=mean(along - on.drag * pressure) / (mean(pressure) + TINY),
    )


def _kite(inputs: Inputs, lift: Array, drag: Array) -> Kite:
    given, tether, gravity = inputs.wing, inputs.tether, inputs.site.gravity
    tether_drag = wing.tether_drag(tether.diameter, 1, given.area, tether.drag_coefficient)
    drag = drag + given.control_unit_drag_area / given.area
    return Kite(given.area, lift, drag, given.mass * gravity, tether_drag, tether.density * tether.section * gravity)


def reel_out_speed(inputs: Inputs, phase: Phase, lift: Array, drag: Array, force: Array) -> Array:
    """Of one state; NaN where none has this force."""
    place = phase.length, phase.elevation, phase.azimuth, phase.course
    moves = state.motion(_kite(inputs, lift, drag), phase.density, phase.wind, force, *place)
    return np.where(moves.existence >= 0, moves.reel_speed, np.nan)


def reel_in_speed(inputs: Inputs, phase: Phase, lift: Array, drag: Array, force: Array, time: Array) -> Array:
    """The mean, which is negative, of a kite that climbs straight up from the phase's first elevation."""
    kite, angle, total = _kite(inputs, lift, drag), phase.first_elevation, np.zeros_like(time)
    climb = total
    for step in range(_STEPS):
        length = phase.first_length + (step + 0.5) / _STEPS * (phase.last_length - phase.first_length)
        moves = state.motion(kite, phase.density, phase.wind, force, length, angle + climb / 2, 0, np.pi)
        climb = moves.tangential_speed / length * time / _STEPS
        angle, total = angle + climb, total + np.where(moves.existence >= 0, moves.reel_speed, np.nan)
    return total / _STEPS


def first_root(miss: Callable[[Array], Array], start: Array, end: Array) -> Array:
    """For each cycle, the root that is nearest to the start; NaN if there is none up to the end."""
    for points in (121, 9):
        trials = np.linspace(start, end, points)
        misses = miss(trials)
        crosses = misses[:-1] * misses[1:] <= 0
        at = crosses.argmax(axis=0)[None]
        (start, end), (before, after) = (
            [np.take_along_axis(one, at + k, 0)[0] for k in (0, 1)] for one in (trials, misses)
        )
    with np.errstate(all="ignore"):
        return np.where(crosses.any(axis=0), start + (end - start) * before / (before - after), np.nan)


def of_cycles(inputs: Inputs, out: Phase, back: Phase) -> tuple[Values, dict[str, int]]:
    """The drags are those with which the model meets each mean reel speed (after Eq. 5.19), or else the measured ones.

    Also gives how often each drag is a measured one.
    """
    misses = {
        "drag_out": lambda drag: reel_out_speed(inputs, out, out.lift, drag, out.force) - out.reel_speed,
        "drag_in": lambda drag: reel_in_speed(inputs, back, back.lift, drag, back.force, back.time) - back.reel_speed,
    }
    drag_out, drag_in = (first_root(miss, np.zeros_like(out.time), MOST_DRAG) for miss in misses.values())
    found = {
        "lift_out": out.lift,
        "drag_out": np.where(np.isnan(drag_out), out.measured_drag, drag_out),
        "lift_in": back.lift,
        "drag_in": np.where(np.isnan(drag_in), back.measured_drag, drag_in),
    }
    return found, {"drag_out": int(np.isnan(drag_out).sum()), "drag_in": int(np.isnan(drag_in).sum())}
