"""The best operation at each wind speed, for whole batches at once. It stands in for Schelbergen 2024, Eq. 8.1.

Each round tries a step to both sides in each of five coordinates, and moves all to the peak of a quadratic model.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.pumping import cycle, state
from dragkite.concepts.pumping.cycle import Cycle, Setting, System
from dragkite.core.quantity import TINY, Array
from dragkite.physics import sampled

ROUNDS, _ROUGH_ROUNDS = 6, 2
_FIRST_STEPS = np.array([0.06, 0.15, 0.2, 0.2, 0.15])  # of the elevation, and of the others' logarithms
_STENCIL = np.hstack([np.zeros((5, 1)), np.eye(5), -np.eye(5)])
_LOST = 0.02  # a move that loses this share of the power is taken back
POOR_DEPOWER = 0.6  # of the lift, kept while reeling in: above it, the search often stops short
_BLENDS = np.linspace(0, 1, 7)
_REEL_IN_SPEEDS = np.log(np.linspace(1, 20, 8)) / np.log(20)
_REEL_IN, _LONGEST = map(Setting._fields.index, ("reel_in_speed", "longest"))


def _coordinates(setting: Setting, shape: tuple[int, ...]) -> Array:
    return np.array([np.broadcast_to(value, shape) for value in (setting.elevation, *map(np.log, setting[1:]))])


def _setting(x: Array) -> Setting:
    return Setting(np.maximum(x[0], 0.01), *np.exp(x[1:]))


def bounds(system: System) -> tuple[Setting, Setting]:
    tether, winch, operation = system.inputs.tether, system.inputs.winch, system.inputs.operation
    floor, angles = operation.min_altitude, np.radians(operation.min_elevation)
    low = Setting(angles, tether.min_force, winch.max_speed / 10, floor, floor)
    return low, Setting(
        np.radians(operation.max_elevation), tether.max_force, 2 * winch.max_speed, tether.length, system.ceiling
    )


def crosswind_force(system: System, length: Array) -> Array:
    """In N per (m/s)² of apparent wind along the tether, for a massless kite (Loyd 1980)."""
    kite = system.powered
    on = state.loads(kite, system.inputs.site.air_density, length, 0, 1)
    return on.pressure * on.resultant**3 / on.drag**2


def _guess(system: System, wind_speed: Array) -> Setting:
    """Nearly Loyd's optimum, and an elevation that sheds the wind which the winch could not take."""
    tether, floor = system.inputs.tether, system.inputs.operation.min_altitude
    longest = np.minimum(tether.length, 2 * system.ceiling)
    wind, per_square = system.air(wind_speed, 2 * floor)[1] + TINY, crosswind_force(system, 0.7 * longest)
    force = np.minimum(np.maximum(per_square * (0.72 * wind) ** 2, tether.min_force), tether.max_force)
    cosine = np.minimum((np.sqrt(force / per_square) + system.speed_limit(force)) / wind, 0.94)
    elevation = np.maximum(np.arccos(cosine), np.arcsin(np.minimum(2 * floor / tether.length, 1)))
    return Setting(elevation, force, np.minimum(0.45 * wind, 1.2 * system.inputs.winch.max_speed), longest, floor)


def best_cycle(system: System, wind_speed: Array) -> Cycle:
    """For wind speeds that have the shape of the whole batch, or more dimensions before it."""
    untried, best, _ = _search(system, wind_speed, ROUNDS)
    both = cycle.fly(system, wind_speed, _setting(np.stack([untried, best], axis=1)))
    chosen: Cycle = _chosen(both, both.power[0] > both.power[1])
    return chosen


def rough_power(system: System, wind_speed: Array) -> Array:
    """Some percent too low, at a third of the cost."""
    return _search(system, wind_speed, _ROUGH_ROUNDS)[2]


def input_warnings(values: Mapping[str, Any]) -> dict[str, Array]:
    warning = (
        f"wing.lift_in is over {POOR_DEPOWER:g} of wing.lift_out; for a kite that depowers so little, the search for "
        "the best quasi-steady cycle often stops short, so its power and energy may be far too low"
    )
    return {warning: values["wing.lift_in"] > POOR_DEPOWER * values["wing.lift_out"]}


def _chosen(pairs: Any, first: Array) -> Any:
    """One of each pair of values, in tuples and lists of them."""
    if isinstance(pairs, np.ndarray):
        return np.where(first, *pairs)
    parts = [_chosen(part, first) for part in pairs]
    return parts if isinstance(pairs, list) else type(pairs)(*parts)


def _search(system: System, wind_speed: Array, rounds: int) -> tuple[Array, Array, Array]:
    """The coordinates that it would try next, the best that it has tried, and their power."""
    shape, column = np.shape(wind_speed), (...,) + (None,) * np.ndim(wind_speed)
    low, high = (_coordinates(end, shape) for end in bounds(system))
    low = np.minimum(low, high)  # in a design that is infeasible
    guess = np.minimum(np.maximum(_coordinates(_guess(system, wind_speed), shape), low), high)
    best = centre = _scanned(system, wind_speed, guess, low, high)
    steps, record = _FIRST_STEPS[column], np.full(shape, -1e300)
    for _ in range(rounds):
        trials = centre[:, None] + steps[:, None] * _STENCIL[column]  # also past the bounds, to see the slope there
        flown = cycle.fly(system, wind_speed, _setting(trials))
        centre = centre.copy()
        centre[_LONGEST] = np.minimum(np.log(flown.setting.longest[0]), high[_LONGEST])
        inside = ((trials >= low[:, None]) & (trials <= high[:, None])).all(axis=0)
        lost = flown.power[0] < record - _LOST * abs(record)
        best, record = _better(trials, np.where(inside, flown.power, -np.inf), best, record)

        move = steps * _move(np.array(flown.branches), (low - centre) / steps, (high - centre) / steps)
        centre = np.where(lost, best, np.minimum(np.maximum(centre + move, low), high))
        steps = np.where(lost, steps / 2, np.minimum(np.maximum(abs(move), steps / 2), steps))
    return centre, best, record


def _scanned(system: System, wind_speed: Array, centre: Array, low: Array, high: Array) -> Array:
    """With the best of some reel-in speeds, as a slow retraction at the least force rivals a fast one."""
    trials = np.repeat(centre[:, None], len(_REEL_IN_SPEEDS) + 1, axis=1)
    trials[_REEL_IN, 1:] = low[_REEL_IN] + np.multiply.outer(_REEL_IN_SPEEDS, high[_REEL_IN] - low[_REEL_IN])
    return _better(trials, cycle.fly(system, wind_speed, _setting(trials)).power, centre, -np.inf)[0]


def _better(trials: Array, power: Array, best: Array, record: Array) -> tuple[Array, Array]:
    top = power.argmax(axis=0)[None]
    highest = power.max(axis=0)
    return np.where(highest > record, np.take_along_axis(trials, top[None], 1)[:, 0], best), np.maximum(highest, record)


def _move(branches: Array, least: Array, most: Array) -> Array:
    """In steps: the one that maximizes the least of the branches, each taken as a parabola in every coordinate.

    The best cycle often lies on the ridge where two branches meet, along which no single coordinate leads. So the move
    maximizes a blend of neighbouring branches, at the weight that makes them equal.
    """
    centre, up, down = branches[:, 0], branches[:, 1:6], branches[:, 6:]
    slope, bend = (up - down) / 2, 2 * centre[:, None] - up - down
    weight = _BLENDS.reshape((-1,) + (1,) * least.ndim)
    moves, gaps = [], []
    for one, other in ((0, 1), (1, 2)):
        blended_slope, blended_bend = (part[one] + weight * (part[other] - part[one]) for part in (slope, bend))
        move = blended_slope / np.maximum(blended_bend, abs(blended_slope) / 2 + TINY)  # uphill, if it is convex
        move = np.minimum(np.maximum(move, least), most)
        gain = move * (slope[other] - slope[one] - move * (bend[other] - bend[one]) / 2)
        moves.append(move)
        gaps.append(centre[other] - centre[one] + gain.sum(axis=1, keepdims=True))
    return sampled.first_rise(np.concatenate(moves), np.concatenate(gaps))
