"""A tether of lumped masses that swings with its control unit, below a wing on a given path.

It is Eq. 6.22 of Schelbergen 2024, with drag from the whole apparent wind. Vectors are on the last axis: downwind, to
the left and up, from the anchor.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.physics import hanging
from dragkite.physics.hanging import ELEMENTS, Line, Unit

Path = Callable[[Array, int], Array]
"""The wing's position at some times, or a derivative of it."""

SLACK = 0.28  # m by which the tether and the link are longer than the wing is far
_KNOTS = 0.4  # s between those of a smoothed path
_REEL_WEIGHT = 25  # s², Eq. B.2
_MOST_STEPS = 1500  # for each second of flight


class Swing(NamedTuple):
    link: Array  # from the unit to the wing, at each time
    force: Array  # at the ground


def smoothed(time: Array, position: Array, reel_speed: Array) -> Path:
    """Near the positions, and with a radial speed near the reel speed (Eq. B.2). It is a spline of the fifth degree."""
    from scipy.interpolate import BSpline

    inner = np.linspace(time[0], time[-1], max(int(np.ptp(time) / max(_KNOTS, 3 * np.diff(time).max())), 1) + 1)
    knots = np.pad(inner, 5, "edge")
    basis = BSpline(knots, np.eye(len(knots) - 6), 5)
    radial = position / np.linalg.norm(position, axis=1, keepdims=True)
    speeds = (basis(time, 1)[:, :, None] * radial[:, None]).reshape(len(time), -1)
    rows = np.vstack([np.kron(basis(time), np.eye(3)), _REEL_WEIGHT**0.5 * speeds])
    wanted = np.append(position, _REEL_WEIGHT**0.5 * reel_speed)
    path: Path = BSpline(knots, np.linalg.lstsq(rows, wanted)[0].reshape(-1, 3), 5)
    return path


def steady(line: Line, path: Path, times: Array, force: Array) -> Array:
    """The link of a tether in steady rotation, with these forces at the ground."""
    motion = [path(times, order) for order in range(3)]
    nodes = hanging.shape(line, motion[0], hanging.rotation(*motion), force).nodes
    return nodes[-1] - nodes[-2]


def angles(link: Array, path: Path, times: Array, wind: Array) -> tuple[Array, Array]:
    """Its pitch and roll in degrees, against the plane across the wing's position. The nose points into the airflow."""
    radial = _unit(path(times, 0))
    left = _unit(np.cross(radial, path(times, 1) - wind))
    back, right, up = ((_unit(link) * axis).sum(axis=-1) for axis in (np.cross(radial, left), -left, radial))
    return np.degrees(np.arctan2(back, up)), np.degrees(np.arcsin(right))


def swing(line: Line, path: Path, times: Array) -> Swing | None:
    """From the steady rotation at the first time. None if the tether goes so slack that its motion is lost."""
    from scipy.integrate import DOP853

    if not (chain := _Chain.hung(line, path, times[0])):
        return None
    solver = DOP853(chain.rates, times[0], chain.start, times[-1], rtol=1e-9, atol=1e-7)
    states, steps = [chain.start], 0
    for time in times[1:]:
        while solver.t < time:
            if solver.step() or (steps := steps + 1) > _MOST_STEPS * (1 + solver.t - times[0]):
                return None
        states.append(solver.dense_output()(time))
    forces = [chain.accelerations(time, state)[1] for time, state in zip(times, states, strict=True)]
    return Swing(path(times, 0) - np.reshape(states, (len(times), 2, ELEMENTS, 3))[:, 0, -1], np.array(forces))


class _Chain:
    """Its state is the places of the masses, of which the last is the unit, and then their velocities."""

    def __init__(self, line: Line, unit: Unit, path: Path, time: float, nodes: Array, spin: Array) -> None:
        self.line, self.unit, self.path = line, unit, path
        self.extra = ELEMENTS * np.linalg.norm(nodes[1]) - np.linalg.norm(nodes[-1])  # of the tether, over the distance
        length, rate, _ = self._length(time)
        velocities = np.vstack([np.cross(spin, nodes[:-1]), path(time, 1)])
        elements = np.diff(nodes, axis=0)  # an impulse along each makes the velocities fit (Eqs. 6.19 to 6.21)
        velocities = self._held(elements, velocities, self._each(length * rate), self._masses(length))[0]
        self.start = np.append(nodes[1:-1], velocities)

    @staticmethod
    def hung(line: Line, path: Path, time: float) -> "_Chain | None":
        """With the force at the ground that leaves the usual slack."""
        assert line.unit is not None
        position, *others = (path(time, order) for order in range(3))
        spin, forces = hanging.rotation(position, *others), np.geomspace(1, 1e7, 57)
        for _ in range(3):
            with np.errstate(all="ignore"):
                nodes = hanging.shape(line, np.tile(position, (len(forces), 1)), spin, forces).nodes
            slack = np.linalg.norm(np.diff(nodes, axis=0), axis=-1).sum(axis=0) - np.linalg.norm(position)
            at = int(np.flatnonzero(~(slack < SLACK)).max(initial=0))
            above = min(at + 1, len(forces) - 1)
            found, forces = nodes[:, above], np.geomspace(forces[at], forces[above], 12)
        return _Chain(line, line.unit, path, time, found, spin) if np.isfinite(found).all() else None

    def rates(self, time: float, state: Array) -> Array:
        return np.append(state[3 * ELEMENTS :], self.accelerations(time, state)[0])

    def accelerations(self, time: float, state: Array) -> tuple[Array, float]:
        """Of the masses, and the force at the ground."""
        (places, velocities), (length, rate, change) = state.reshape(2, ELEMENTS, 3), self._length(time)
        masses, (density, wind) = self._masses(length), self.line.air(places[:, 2:])
        flow = wind * np.array([1.0, 0, 0]) - velocities
        areas = np.append(np.ones(ELEMENTS - 1), 0.5) * self.line.drag_width * length / ELEMENTS
        areas[-1] += self.unit.drag_area
        free = density / 2 * (areas * np.linalg.norm(flow, axis=1) / masses)[:, None] * flow
        free[:, 2] -= self.line.gravity
        elements, moving, free = (
            np.vstack([np.zeros(3), own, self.path(time, order)])
            for order, own in enumerate((places, velocities, free))
        )
        elements, moving = elements[1:] - elements[:-1], moving[1:] - moving[:-1]
        wanted = self._each(rate**2 + length * change) - (moving**2).sum(axis=1)
        held, pulls = self._held(elements, free, wanted, masses)
        return held, float(pulls[0] * length / ELEMENTS)

    def _length(self, time: float) -> tuple[float, float, float]:
        """Of the tether, with its two derivatives."""
        position, velocity, acceleration = (self.path(time, order) for order in range(3))
        distance = float(position @ position) ** 0.5
        rate = position @ velocity / distance
        return distance + self.extra, rate, (velocity @ velocity + position @ acceleration - rate**2) / distance

    def _masses(self, length: float) -> Array:
        each = max(self.line.mass, 1e-6) * length / ELEMENTS
        return np.append(np.full(ELEMENTS - 1, each), self.unit.mass + each / 2)

    @staticmethod
    def _each(of_whole: float) -> Array:
        """A derivative of half the square of each element's length, from that of the tether. The link's is zero."""
        return np.append(np.full(ELEMENTS, of_whole / ELEMENTS**2), 0)

    @staticmethod
    def _held(elements: Array, free: Array, wanted: Array, masses: Array) -> tuple[Array, Array]:
        """The masses' motion once each element pulls so that its own product with its ends' difference is as wanted.

        `free` has the anchor and the wing too. Also gives each pull, over the element's length.
        """
        from scipy.linalg import solveh_banded

        lightness = np.concatenate([[0], 1 / masses, [0]])
        own = (elements**2).sum(axis=1) * (lightness[1:] + lightness[:-1])
        shared = np.append(0, -(elements[:-1] * elements[1:]).sum(axis=1) / masses)
        excess = (elements * (free[1:] - free[:-1])).sum(axis=1) - wanted
        pulls = solveh_banded(np.array([shared, own]), excess, check_finite=False)
        forces = pulls[:, None] * elements
        return free[1:-1] + (forces[1:] - forces[:-1]) / masses[:, None], pulls


def _unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector, axis=-1, keepdims=True)
