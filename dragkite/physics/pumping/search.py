"""The best cycle of a pumping kite at each wind speed, for whole batches at once.

The best cycle has rival forms, such as a slow retraction at the least force and a fast one. So a scan gives a start for
each form, and each start goes to its own optimum. A concept says what its cycle is, in a subclass of `CycleSearch`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from dragkite.core.batch import Shape
from dragkite.core.maximize import Measures, maximize
from dragkite.core.quantity import TINY, Array
from dragkite.physics import atmosphere, fitted_air, sampled
from dragkite.physics.site import Site

RADIAN = 0.4  # of elevation, to one coordinate; the others are logarithms
_TOLERATED = 0.01  # of a margin, which the search's coarse model may miss
_PRICE = 0.15  # of a margin, in usual powers
_TRIALS = 8  # wind speeds of a rough curve, which places those of the fine one
_DIPS = 2  # of a curve, that get more rounds
_KNEE = 0.85  # of the peak

Air = Callable[[Array], tuple[Array, Array]]
"""The wind over that at the reference height, and the density, at some height."""


class CycleSearch(ABC):
    """Wind speeds have the batch's axes last. `x` has the coordinates first, then any trials, and then those axes.

    The search works in single precision, in which NumPy is several times as fast, and in an air that is fitted between
    two heights. The cycle that wins is then flown in full precision and in the site's own air.
    """

    def __init__(self, system: Any, site: Site, heights: tuple[Array, Array], shape: Shape) -> None:
        self.system, self.site = system, site
        self.coarse_system = _single(system)
        self.coarse_air = _single(fitted_air.fitted(site, *heights, shape, degrees=(5, 3))).within

    def air(self, height: Array) -> tuple[Array, Array]:
        """The wind over that at the reference height, and the density."""
        return atmosphere.shear(self.site, height), atmosphere.density(self.site, height)

    @abstractmethod
    def bounds(self, wind: Array) -> tuple[Array, Array]:
        """Of the coordinates, of which a step of one must be a large one."""

    @abstractmethod
    def scan(self, wind: Array) -> Array:
        """Guesses, on two axes: those for one form of the cycle, and then the forms."""

    @abstractmethod
    def roughly(self, wind: Array, x: Array, closer: bool) -> tuple[list[Array], list[Array]]:
        """Smooth branches whose least is the power, and margins, with the ceiling's first. `closer` may cost more."""

    @abstractmethod
    def crosswind_force(self, length: Array) -> Array:
        """In N per (m/s)² of apparent wind along the tether, for a massless kite (Loyd 1980)."""

    def usual_power(self, wind: Array) -> Array:
        """The scale of a cycle's power: Loyd's, within the plant's limits."""
        system = self.system
        aloft = wind * self.air(2 * system.floor)[0] + 0.1
        force = np.minimum(self.crosswind_force(2 * system.floor) * (0.6 * aloft) ** 2, system.max_force)
        return np.minimum(force * np.minimum(0.3 * aloft, system.max_speed), system.max_power)

    @staticmethod
    def coordinates(setting: tuple[Array, ...], shape: Shape) -> Array:
        """Of an elevation, and of other settings that are above zero."""
        elevation, *others = setting
        return np.array([np.broadcast_to(value, shape) for value in (elevation / RADIAN, *map(np.log, others))])

    def for_storm(self, x: Array) -> Array:
        """A rival of this cycle that may bear a stronger wind."""
        return x

    def best(self, wind: Array, speeds: Array, known: Array) -> Array:
        """The coordinates of the best cycle, by a thorough search. Those `known` from the `curve` are rivals too."""
        found = self._improved(wind, self._best_of(wind, self.scan(wind)), (0.1,) * 5)
        found = np.concatenate([found, _beside(speeds, known, wind)], axis=1)
        found = self._improved(wind, found, (0.04,) * 2, closer=True)
        return self._improved(wind, self._best_of(wind, found, closer=True), (0.02,) * 3, closer=True)

    def near(self, wind: Array, speeds: Array, known: Array) -> Array:
        """The same, as exact as the `curve`, from the cycles of that alone."""
        return self._improved(wind, self._best_of(wind, _beside(speeds, known, wind)), (0.04, 0.03))

    def curve(
        self, calm: Array, cut_out: Array, segments: tuple[int, int, int], most: Array = np.inf
    ) -> tuple[Array, Array]:
        """Wind speeds from below cut-in to the last that has a cycle, and the coordinates at each, by a quicker search.

        The `segments` lie up to the knee, past the peak, and up to that end. `most` is any rating.
        """
        trials = sampled.spaced([np.minimum(calm, cut_out), cut_out], [_TRIALS - 1])
        rivals = self._improved(trials, self._best_of(trials, _halves(self.scan(trials))), (0.1,) * 4)
        scores = self._score(trials, rivals)
        end, last = self._last_cycle(trials, rivals, scores)
        power = np.clip(scores.max(axis=0) * self.usual_power(trials), 0, most) * (trials <= end)
        cut_in = np.minimum(sampled.first_rise(trials, power - 0.02 * power.max(axis=0)), end)
        knee = sampled.first_rise(trials, power - _KNEE * power.max(axis=0))
        knee = np.clip(knee, cut_in, cut_in**0.3 * end**0.7)  # a curve that rises to its end needs its speeds early
        past = np.minimum(1.3 * knee, (knee + 2 * end) / 3)
        left = np.linspace(1, 0, segments[2] + 1)[1:].reshape((-1,) + (1,) * np.ndim(end))
        speeds = np.concatenate(
            [sampled.spaced([0.8 * cut_in, knee, past], segments[:2]), end - (end - past) * left**1.5]
        )
        starts = _between(trials, rivals, speeds)
        starts = np.concatenate([starts, np.broadcast_to(last[:, None, None], starts[:, :1].shape)], axis=1)
        found = self._improved(speeds, self._best_of(speeds, starts), (0.08, 0.05))
        found = self._out_of_dips(speeds, self._with_neighbours(speeds, found))
        if np.any(ends_early := end < trials[-1]):  # few of the trials had a cycle then, so the starts were poor
            fresh = self._best_of(speeds, self._best_of(speeds, self.scan(speeds)))
            both = self._improved(speeds, np.stack([found, fresh], axis=1), (0.1, 0.1, 0.05))
            again = self._with_neighbours(speeds, self._with_neighbours(speeds, self._best_of(speeds, both)))
            found = np.where(ends_early, self._improved(speeds, again, (0.02,) * 2, closer=True), found)
        return speeds, found

    def _with_neighbours(self, speeds: Array, x: Array) -> Array:
        """From each wind's own cycle, or from those beside it if they are better there."""
        padded = np.concatenate([x[:, :1], x, x[:, -1:]], axis=1)
        below, above = padded[:, :-2], padded[:, 2:]
        starts = np.stack([x, below, above, (below + above) / 2], axis=1)
        return self._improved(speeds, self._best_of(speeds, starts), (0.04, 0.03))

    def _out_of_dips(self, speeds: Array, x: Array) -> Array:
        """Where the curve sags most, one form gives way to another, so each neighbour's goes to its optimum there."""
        power = self._score(speeds, x) * self.usual_power(speeds)
        height, place = np.log(np.maximum(power, 0.05 * power.max(axis=0).clip(TINY))), np.log(speeds)
        along = (place[1:-1] - place[:-2]) / (place[2:] - place[:-2] + TINY)
        sag = (height[:-2] + along * (height[2:] - height[:-2]) - height[1:-1]) * power[:-2]
        at = 1 + np.argsort(-sag, axis=0, kind="stable")[:_DIPS]
        wind = np.take_along_axis(speeds, at, 0)
        own, *others = (np.take_along_axis(x, at[None] + side, 1) for side in (0, -1, 1))
        rivals = self._improved(wind, np.stack(others, axis=1), (0.08, 0.05, 0.03))
        x = x.copy()
        np.put_along_axis(x, at[None], self._best_of(wind, np.concatenate([own[:, None], rivals], axis=1)), 1)
        return x

    def _last_cycle(self, trials: Array, rivals: Array, scores: Array) -> tuple[Array, Array]:
        """The strongest wind up to cut-out in which a cycle yields power, and that cycle.

        Past it the power may drop to nothing at once, as when the winch can no longer start to reel in. The wind is
        one more coordinate here, and what is maximized.
        """
        margins = self._measure(trials, self.usual_power(trials), True, rivals).margins
        works = ((margins[1:].min(axis=0) > -_TOLERATED) & (scores > 0)).any(axis=0)
        ends_early = works.any(axis=0) & ~works[-1]
        best = np.take_along_axis(rivals, scores.argmax(axis=0)[None, None], 1)[:, 0]
        if not ends_early.any():
            return trials[-1], best[:, -1]
        at = np.where(works, trials, 0).argmax(axis=0)[None]
        x = np.take_along_axis(best, at[None], 1)
        beyond = np.take_along_axis(rivals, np.minimum(at + 1, len(trials) - 1)[None, None], 2)[:, :, 0]
        starts = np.concatenate([x, self.for_storm(x), beyond], axis=1)
        wind, cut_out = (
            np.broadcast_to(one, starts.shape[1:]) for one in (np.take_along_axis(trials, at, 0), trials[-1])
        )
        x, low, high = self._within_bounds(cut_out, starts)
        scale = self.usual_power(wind[0])

        def measure(y: Array) -> Measures:
            branches, margins = self._measure(np.exp(y[0]), scale, True, y[1:])
            windier = y[0] + 0.01 * branches  # of equals, the better cycle
            return Measures(windier, np.concatenate([margins, branches]))

        ends = (wind, x), (wind / 1.2, low), (cut_out, high)
        start, low, high = (np.concatenate([np.log(speed)[None], one]) for speed, one in ends)
        found = maximize(measure, start, low, high, (0.05,) * 4 + (0.02,) * 3)
        missed = np.minimum(measure(found).margins + _TOLERATED / 2, 0).sum(axis=0)
        found = np.take_along_axis(found, (found[0] + 10 * missed).argmax(axis=0)[None, None], 1)[:, 0]
        end = np.minimum(np.exp(found[0]), trials[-1])
        return np.where(ends_early, end, trials[-1]), np.where(ends_early, found[1:], best[:, -1])

    def less_shortfalls(self, wind: Array, power: Array, margins: list[Array], strict: bool) -> Array:
        """The power less what it would cost to meet a margin that is just missed.

        If `strict`, one that is missed by more leaves no power. A quick search's own misses must leave no holes.
        """
        shortfall = sum(np.maximum(-margin, 0) for margin in margins)
        return power - self.usual_power(wind) * (
            _PRICE * shortfall + (100 if strict else 2) * np.maximum(shortfall - _TOLERATED, 0)
        )

    def _measure(self, wind: Array, scale: Array, closer: bool, x: Array) -> Measures:
        with np.errstate(all="ignore"):  # a hopeless design may pass the range of single precision
            branches, margins = self.roughly(np.float32(wind), np.float32(x), closer)
            rows = np.array(branches) / np.float32(scale), np.array(margins)
        return Measures(*(np.fmin(np.fmax(one, -100), 100) for one in rows))

    def _score(self, wind: Array, x: Array, closer: bool = False) -> Array:
        """What a point promises once it is moved inside its margins. A cycle that is too high can be shortened."""
        branches, margins = self._measure(wind, self.usual_power(wind), closer, x)
        power, too_high = branches.min(axis=0), np.minimum(margins[0], 0)
        return (
            power
            + 0.7 * abs(power) * too_high
            + 3 * (np.minimum(margins[1:], 0).sum(axis=0) + np.minimum(too_high + 0.3, 0))
        )

    def _best_of(self, wind: Array, x: Array, closer: bool = False) -> Array:
        """Along the first axis of trials."""
        x = self._within_bounds(wind, x)[0]
        return np.take_along_axis(x, self._score(wind, x, closer).argmax(axis=0)[None, None], axis=1)[:, 0]

    def _improved(self, wind: Array, x: Array, widths: tuple[float, ...], closer: bool = False) -> Array:
        return maximize(
            partial(self._measure, wind, self.usual_power(wind), closer), *self._within_bounds(wind, x), widths
        )

    def _within_bounds(self, wind: Array, x: Array) -> tuple[Array, Array, Array]:
        """And the bounds, which cross in a design that is infeasible."""
        low, high = (np.expand_dims(end, tuple(range(1, x.ndim - np.ndim(wind)))) for end in self.bounds(wind))
        return np.minimum(np.maximum(x, low), high), np.minimum(low, high), high


def _halves(guesses: Array) -> Array:
    """With only two forms: the first half of them, and the second."""
    parts = np.array_split(guesses, min(guesses.shape[2], 2), axis=2)
    return np.stack([part.reshape(len(part), -1, *part.shape[3:]) for part in parts], axis=2)


def _between(trials: Array, x: Array, speeds: Array) -> Array:
    """Starts at some speeds: each form's coordinates at the trial below, at that above, and in a line between."""
    place = np.log(speeds / trials[0]) / np.maximum(np.log(trials[1] / trials[0]), 1e-9)
    below = np.clip(place, 0, len(trials) - 2).astype(int)
    low, high = (np.take_along_axis(x, (below + step)[None, None], axis=2) for step in (0, 1))
    return np.concatenate([low + np.clip(place - below, -0.5, 1) * (high - low), low, high], axis=1)


def _beside(speeds: Array, x: Array, wind: Array) -> Array:
    """Starts at some winds: the coordinates at the speed below, and at that above."""
    shape = (len(speeds), *[1] * (np.ndim(wind) + 1 - speeds.ndim), *speeds.shape[1:])
    above = np.clip((speeds.reshape(shape) < wind).sum(axis=0), 1, len(speeds) - 1)
    return np.take_along_axis(x.reshape(len(x), *shape), np.stack([above - 1, above])[None], 1)


def _single(values: Any) -> Any:
    if not isinstance(values, tuple):
        return np.float32(values)
    parts = [_single(value) for value in values]
    return tuple(parts) if type(values) is tuple else type(values)(*parts)
