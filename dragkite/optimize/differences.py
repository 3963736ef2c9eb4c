"""Differences where a model has a kink or a jump. A central one would mix both sides, and be true of neither."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize.stencil import Stencil

_ROUNDING = 1e-10
_STRAIGHT = 0.2  # the share by which two steps may differ from twice one step


class Surroundings(NamedTuple):
    rows: Array  # with a column for each move of the stencil
    jumps: Array  # for each input: the largest within two steps, as a share


def surroundings(
    stencil: Stencil, measure: Callable[[Array], Array], centre: Array, scales: Array, ways: Array, noise: float
) -> Surroundings:
    """An input that does over twice as much to one side as to the other is stepped to one side alone.

    That is its own of the `ways`, which are ±1, unless the rows jump there and not on the other side.
    """

    def changes(rows: Array) -> Array:
        """Upward and downward, from the columns of those moves."""
        with np.errstate(all="ignore"):
            shares = np.abs((rows - centre) / scales)
        return shares.max(axis=0, where=np.isfinite(shares), initial=0).reshape(2, -1)

    rows, jumps, noise = measure(stencil.moves), np.zeros(len(ways)), max(noise, _ROUNDING)
    once = changes(rows[:, : 2 * stencil.total])[:, stencil.size :]
    uneven = np.flatnonzero(once.max(axis=0) > 2 * once.min(axis=0) + noise)
    if not len(uneven):
        return Surroundings(rows, jumps)
    steps = np.eye(stencil.total)[stencil.size + uneven]
    twice = changes(measure(2 * np.vstack([steps, -steps])))
    bends = np.abs(twice - 2 * once[:, uneven])
    up, down = straight = bends < _STRAIGHT * twice + noise
    jumps[uneven] = np.where(straight, 0, bends).max(axis=0)
    sides = np.where(up & down, ways[uneven], 1 * up - down) @ steps
    moves = stencil.moves + sides * np.abs(stencil.moves)  # two steps or none, so that a difference keeps its width
    moved = (moves != stencil.moves).any(axis=1)
    if moved.any():
        rows[:, moved] = measure(moves[moved])
    return Surroundings(rows, jumps)
