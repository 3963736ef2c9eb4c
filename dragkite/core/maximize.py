"""Many small constrained problems at once, such as the best cycle at every wind speed of every design.

It is sequential quadratic programming (Nocedal and Wright 2006, Chap. 18) in a fixed number of rounds, so that no
problem's answer depends on another's. Arrays have the problems on their last axes.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array

_FLATTEST = 0.05  # curvature
_LONGEST = 0.4  # step along any coordinate
_SHARES = np.array([1, 0.4, 0.1])  # of a step, that are tried
_BARRIERS = np.geomspace(1e-2, 1e-6, 5)
_SHRINK = 0.1  # the most that a slack or a multiplier falls to in one iteration
_GIVE = 1e-4  # of a row, for a multiplier of one
_LEEWAY = 1e-3  # past a bound, so that a step can end on it


class Measures(NamedTuple):
    """Of some trial points. Each row has an axis of trials, and then those of the problems."""

    branches: Array  # smooth functions of about one, whose least is maximized
    margins: Array  # that must not be negative


Measure = Callable[[Array], Measures]
"""It takes the coordinates, each as one such row. It must give finite numbers a little beyond the bounds too."""


def maximize(measure: Measure, x: Array, low: Array, high: Array, widths: tuple[float, ...]) -> Array:
    """The nearest optimum. Each round takes its differences over one of the `widths`.

    The coordinates should be scaled so that a step of one is a large one.
    """
    size, shape = len(x), x.shape[1:]
    x, low, high = (np.broadcast_to(one, x.shape).reshape(size, -1) for one in (x, low, high))

    def measured(points: Array) -> tuple[Array, int]:
        found = measure(points.reshape(*points.shape[:2], *shape))
        return np.concatenate(found).reshape(-1, points.shape[1], x.shape[1]), len(found.branches)

    weights = None
    for width in widths:
        rows, branches = measured(x[:, None] + width * _stencil(size)[..., None])
        if weights is None:
            weights = np.zeros((len(rows), x.shape[1]))
            weights[:branches] = rows[:branches, 0] == rows[:branches, 0].min(axis=0)
            weights[:branches] /= weights[:branches].sum(axis=0)
            weights[branches:] = rows[branches:, 0] < 0
        step, weights = _step(
            rows, branches, width, weights, np.maximum(low - x, -_LONGEST), np.minimum(high - x, _LONGEST)
        )
        trials = x[:, None] + step[:, None] * _SHARES[:, None]
        tried = np.concatenate([rows[:, :1], measured(trials)[0]], axis=1)
        shortfall = (np.minimum(tried[branches:], 0) * (1.5 * weights[branches:, None] + 0.5)).sum(axis=0)
        x = x + step * np.append(0, _SHARES)[(tried[:branches].min(axis=0) + shortfall).argmax(axis=0)]
    return x.reshape(size, *shape)


@cache
def _stencil(size: int) -> Array:
    """The centre, a step up and down each coordinate, and one up each pair; a column to a point."""
    unit, (one, other) = np.eye(size), np.triu_indices(size, 1)
    return np.hstack([np.zeros((size, 1)), unit, -unit, unit[:, one] + unit[:, other]])


def _step(rows: Array, branches: int, width: float, weights: Array, least: Array, most: Array) -> tuple[Array, Array]:
    """To the optimum of the quadratic model, and each row's multiplier there.

    It takes an interior-point method, with the least of the branches as one more unknown. Each row gives way a little,
    so that there is a step even where no step meets them all.
    """
    size, count = least.shape
    centre, up, down = rows[:, 0].astype(float), rows[:, 1 : size + 1], rows[:, size + 1 : 2 * size + 1]
    centre[:branches] -= centre[:branches].min(axis=0)
    normals = np.zeros((len(rows), size + 1, count))
    normals[:, :size], normals[:branches, size] = (up - down) / (2 * width), -1
    bends = _bends(np.einsum("rn,rkn->kn", np.minimum(weights, 10), rows - rows[:, :1]) / width**2, size)
    values = np.concatenate([centre, _LEEWAY - least, _LEEWAY + most])  # of the rows, and then of the bounds
    lower, upper, own, diagonal = slice(-2 * size, -size), slice(-size, None), slice(len(rows)), np.arange(size)
    slack = np.maximum(values, 0.1)
    push = 0.03 / slack
    push[own] += weights
    for barrier in _BARRIERS:
        aim = barrier / push + slack - values
        stiffness = 1 / (slack / push + _GIVE)
        system = np.einsum("rin,rjn->ijn", normals * stiffness[own, None], normals)
        system[:size, :size] += bends
        system[diagonal, diagonal] += stiffness[lower] + stiffness[upper]
        force = stiffness * aim
        pull = np.einsum("rin,rn->in", normals, force[own])
        pull[:size] += force[lower] - force[upper]
        pull[size] += 1
        step = _solved(system, pull)
        moved = np.concatenate([np.einsum("rin,in->rn", normals, step), step[:size], -step[:size]])
        pushed = force - stiffness * moved
        slack, push = np.maximum(values + moved + _GIVE * pushed, _SHRINK * slack), np.maximum(pushed, _SHRINK * push)
    push[:branches] /= push[:branches].sum(axis=0)
    return np.minimum(np.maximum(step[:size], least), most), push[own]


def _bends(rises: Array, size: int) -> Array:
    """Minus the second derivatives, from the rises over the stencil's centre."""
    (one, other), diagonal = np.triu_indices(size, 1), np.arange(size)
    up, down, both = rises[1 : size + 1], rises[size + 1 : 2 * size + 1], rises[2 * size + 1 :]
    bends = np.empty((size, size, rises.shape[1]))
    bends[diagonal, diagonal] = -up - down
    bends[one, other] = bends[other, one] = up[one] + up[other] - both
    return bends


def _solved(system: Array, right: Array) -> Array:
    """By elimination, last unknown first. A curvature that is negative counts as positive, which leads off a saddle."""
    table = np.concatenate([right[:, None], system], axis=1)
    for at in range(len(right) - 1, -1, -1):
        table[at, : at + 1] /= np.maximum(abs(table[at, at + 1]), _FLATTEST)
        table[:at, : at + 1] -= table[:at, at + 1, None] * table[at, : at + 1]
    unknowns = table[:, 0].copy()
    for at in range(len(right) - 1):
        unknowns[at + 1 :] -= table[at + 1 :, at + 1] * unknowns[at]
    return unknowns
