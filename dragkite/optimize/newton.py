"""Newton's method under constraints (Nocedal and Wright 2006, Sect. 18.1), with all curvatures from one batch.

A batch of a smooth model costs little more than one design, and its curvatures save two in three of SLSQP's steps.
The only safeguard is a longest step, so it may fail, and then says so.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize.problem import EQUAL, Candidate
from dragkite.optimize.subproblem import INSIDE, Subproblem

_DIFFERENCE = 3e-5
_LONGEST = 0.2  # of a step along any coordinate
_MOST_STEPS = 24
_SETTLED = 1e-11  # the share of the cost that one more step would change
_BALANCED = 1e-5  # a slope, over the cost
_FLATTEST = 1e-4  # a curvature, over the cost
_STIFFNESS = 30.0  # across an active constraint, where the curvature has no say and may well be negative
_ON_BOUND = 1e-9


class _Quadratic(NamedTuple):
    """The cost, scaled to about one, and then the constraints, to second order."""

    values: Array
    slopes: Array
    bends: Array  # for each pair of coordinates, in the order of `_stencil`


class _Step(NamedTuple):
    move: Array
    weights: Array  # the multiplier of each constraint, and then of each bound
    settled: bool


def descend(subproblem: Subproblem) -> Candidate | None:
    """A feasible optimum, or None if the steps do not settle on one."""
    y, weights, settled = subproblem.start, None, False
    for _ in range(_MOST_STEPS // 2 if subproblem.problem.hidden_kinks else _MOST_STEPS):
        model = _quadratic(subproblem, y)
        normals, needs = _walls(model, y, np.where(subproblem.unequal, INSIDE, EQUAL - INSIDE))
        if weights is None and (first := _step(model, normals, needs, np.zeros_like(needs))):
            weights = first.weights
        if weights is None or not (step := _step(model, normals, needs, weights)):
            return None
        if step.settled and (found := subproblem.candidate()).feasible:
            return found
        if step.settled and settled:
            return None
        settled = step.settled
        y, weights = y + step.move / max(1, np.abs(step.move).max() / _LONGEST), step.weights
        y = np.where(y < _ON_BOUND, 0.0, np.where(y > 1 - _ON_BOUND, 1.0, y))
    return None


@cache
def _stencil(size: int) -> tuple[Array, Array, Array]:
    """The first and the second coordinate of each pair, and the moves: none, along each one, and along each pair."""
    (one, other), unit = np.triu_indices(size), np.eye(size)
    return one, other, np.vstack([np.zeros(size), unit, unit[one] + unit[other]])


def _quadratic(subproblem: Subproblem, y: Array) -> _Quadratic:
    """From differences towards the middle of the box, which never leave it."""
    size, widths = len(y), np.where(y < 0.5, _DIFFERENCE, -_DIFFERENCE)
    one, other, moves = _stencil(size)
    table = subproblem.table(y + moves * widths)
    table[0] /= max(abs(table[0, 0]), 0.1 * np.abs(table[0, 1 : size + 1] - table[0, 0]).max() / _DIFFERENCE) or 1.0
    rises = table[:, 1:] - table[:, :1]
    bends = rises[:, size:] - rises[:, one] - rises[:, other]
    slopes = (rises[:, :size] - bends[:, one == other] / 2) / widths
    return _Quadratic(table[:, 0], slopes, bends / (widths[one] * widths[other]))


def _walls(model: _Quadratic, y: Array, wanted: Array) -> tuple[Array, Array]:
    """The constraints and the bounds as `normals @ move >= needs`. None asks for more than the box has room for."""
    slopes, unit = model.slopes[1:], np.eye(len(y))
    room = np.maximum(slopes * (1 - y), -slopes * y).sum(axis=1) - _SETTLED
    return np.vstack([slopes, unit, -unit]), np.concatenate([np.minimum(wanted - model.values[1:], room), -y, y - 1])


def _step(model: _Quadratic, normals: Array, needs: Array, weights: Array) -> _Step | None:
    """To the optimum of the quadratic Lagrangian, with the last step's multipliers. None if no move meets the needs."""
    size, lengths = normals.shape[1], np.sqrt((normals**2).sum(axis=1))
    lengths[lengths < 1e-9] = np.inf  # no variable moves it
    normals, needs, active = normals / lengths[:, None], needs / lengths, weights > 0
    one, other, _ = _stencil(size)
    hessian = np.empty((size, size))
    hessian[one, other] = hessian[other, one] = model.bends[0] - weights[: -2 * size] @ model.bends[1:]
    hessian += _STIFFNESS * normals[active].T @ normals[active]
    slope = model.slopes[0] - _STIFFNESS * needs[active] @ normals[active]
    if not (found := _lowest(hessian, slope, normals, needs)):
        return None
    move, pushes = found
    left = slope - pushes @ normals  # which the walls do not balance
    settled = abs(left @ move) < _SETTLED and np.abs(left).max() < _BALANCED and pushes @ np.abs(needs) < 5 * INSIDE
    return _Step(move, pushes / lengths, settled)


def _lowest(hessian: Array, slope: Array, normals: Array, needs: Array) -> tuple[Array, Array] | None:
    """The lowest point of a bowl within walls, and how hard each wall pushes (Lawson and Hanson 1974, Sect. 23.4).

    A curvature that is negative counts as positive, so that the move leads away from a saddle.
    """
    from scipy.optimize import nnls

    curvatures, axes = np.linalg.eigh(hessian)
    basis = axes / np.sqrt(np.maximum(np.abs(curvatures), _FLATTEST))  # in which the bowl is round
    bottom = -basis @ (slope @ basis)
    system = np.vstack([(normals @ basis).T, needs - normals @ bottom])
    try:
        shares, distance = nnls(system, np.eye(len(system))[-1], maxiter=1000)
    except RuntimeError:  # it went round in circles, between walls that all but coincide
        return None
    if distance < 1e-6:
        return None
    pushes = shares / distance**2
    return bottom + basis @ (system[:-1] @ pushes), pushes
