"""The pumping cycles of a log, which needs no labels."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dragkite.core.flight_log import Log
from dragkite.core.quantity import Array

_SMOOTHING = 3.0  # s
_LEAST_STROKE = _LEAST_HEIGHT = 30.0  # m
_MOST_UNEVEN = 1.5  # between what is paid out and what is taken in
_MOST_FORCE = 0.75  # while reeling in, over that of the rest


class Cycle(NamedTuple):
    """Its samples. It runs from the end of one reeling in to the end of the next."""

    whole: slice
    out: slice
    back: slice


def durations(log: Log) -> Array:
    """The seconds that each sample stands for."""
    steps = np.diff(log.time, prepend=log.time[0])
    usual = np.median(steps[steps > 0]) if steps.any() else 1.0
    return np.where(log.after_gap | (steps <= 0), usual, steps)


def elevation(log: Log) -> Array:
    return np.arctan2(log.position[:, 2], np.hypot(*log.position[:, :2].T))


def found(log: Log) -> tuple[list[Cycle], dict[str, int]]:
    """Those that count, and how many others there are, by the reason."""
    from scipy.ndimage import uniform_filter1d

    lasting, angle = durations(log), elevation(log)
    smooth = uniform_filter1d(log.reel_speed, max(round(_SMOOTHING / np.median(lasting)), 1), mode="nearest")
    paid = np.append(0, np.cumsum(log.reel_speed * lasting))
    edges = np.flatnonzero(np.diff(smooth < 0, prepend=False, append=False)).reshape(-1, 2)
    inward = [(start, end) for start, end in edges if paid[start] - paid[end] > _LEAST_STROKE]
    cycles, dropped = [], Counter[str]()
    for (_, start), (turn, end) in pairwise(inward):
        ratio = (paid[turn] - paid[start]) / (paid[turn] - paid[end])
        faults = {
            "with a gap": log.after_gap[start + 1 : end].any(),
            f"below {_LEAST_HEIGHT:g} m": log.position[start:end, 2].min() <= _LEAST_HEIGHT,
            "that pay out much more or less than they take in": not 1 / _MOST_UNEVEN <= ratio <= _MOST_UNEVEN,
            "that reel in at nearly the full force": log.force[turn:end].mean()
            >= _MOST_FORCE * log.force[start:turn].mean(),
        }
        if fault := next(filter(faults.__getitem__, faults), None):
            dropped[fault] += 1
            continue
        low = np.flatnonzero(angle[start:turn] <= np.median(angle[start:turn])) + start
        fast = np.flatnonzero(smooth[turn:end] < smooth[turn:end].min() / 2) + turn
        cycles.append(Cycle(slice(start, end), slice(low[0], low[-1] + 1), slice(fast[0], fast[-1] + 1)))
    return cycles, dict(dropped)
