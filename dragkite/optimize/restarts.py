"""Descents from many starts, for as long as they may still turn up a better optimum."""

from collections.abc import Iterable
from itertools import cycle, pairwise
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize import evolution
from dragkite.optimize.polish import beyond_kinks, descend
from dragkite.optimize.problem import Candidate, Problem

SAME = 1e-6  # two optima whose costs are this close count as one
CLOSE = 3e-5  # and these confirm each other
_PERTURBATION = 0.5  # the spread of each coordinate, which puts many of them on a bound


class _RestartBudget(NamedTuple):
    """How many descents a problem is given."""

    usual: int  # at least, for an objective that seldom has several optima
    unusual: int
    per_optimum: int  # once there are several
    several: int  # more, then
    hopeless: int  # while none is feasible
    most: int
    draws: tuple[int, ...]  # each start is the best of so many random designs, or for 0 a perturbed best optimum

    @staticmethod
    def of(problem: Problem) -> "_RestartBudget":
        return _SLOW if problem.expensive else _QUICK


_QUICK = _RestartBudget(
    2, 32, per_optimum=8, several=16, hopeless=16, most=60, draws=(256, 64, 0, 4, 0, 256, 16, 0, 1, 0)
)
_SLOW = _RestartBudget(3, 6, per_optimum=2, several=2, hopeless=6, most=6, draws=(64, 64, 4, 64, 16, 1))


class Runs:
    """The runs so far, with counts as fractions."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.budget = problem, _RestartBudget.of(problem)
        self.same, self.close = max(SAME, problem.noise), max(CLOSE, problem.noise)
        self.count = self.feasible_count = 0
        self.optima: list[Candidate] = []  # the distinct ones, from the best down
        self.hits: list[int] = []  # how many independent runs ended at each

    def add(self, found: Candidate, independent: bool = True) -> None:
        """A run is independent if its start owes nothing to another's end."""
        self.count += 1
        self.feasible_count += int(found.feasible)
        same = next((at for at, known in enumerate(self.optima) if self.problem.agree(found, known, self.same)), None)
        hits = int(independent)
        if same is not None:
            found, hits = min(found, self.optima.pop(same), key=Candidate.rank), self.hits.pop(same) + hits
        place = sum(known.beats(found) for known in self.optima)
        self.optima.insert(place, found)
        self.hits.insert(place, hits)

    @property
    def confirmed(self) -> bool:
        """Whether two independent runs came to the best optimum, and none to a better one that is all but feasible."""
        best = self.optima[0]
        runs = zip(self.optima, self.hits, strict=True)
        nearly = [(found._replace(violation=0), hits) for found, hits in runs if found.violation < SAME]
        if not best.feasible or any(self.problem.gains(other, best, self.close) for other, _ in nearly):
            return False
        return sum(hits for other, hits in nearly if self.problem.agree(best, other, self.close)) > 1

    @property
    def are_enough(self) -> bool:
        """The more optima have turned up, the more descents it takes to believe that none is left."""
        feasible, budget = [found for found in self.optima if found.feasible], self.budget
        if not feasible:
            return self.count >= budget.hopeless
        needed = budget.usual if self.problem.single_peaked else budget.unusual
        if gaps := sum(not self.problem.agree(one, other, self.close) for one, other in pairwise(feasible)):
            needed = max(needed, budget.per_optimum * (gaps + 1) + budget.several)
        most = budget.most // 3 if self.problem.hidden_kinks else budget.most
        return (self.confirmed and self.feasible_count >= needed) or self.count >= most


def descend_once(runs: Runs, draws: int, best: Candidate, random: np.random.Generator) -> None:
    """From the best of some random designs. With none it starts from `best`, perturbed, and often at bounds."""
    problem = runs.problem
    if draws:
        runs.add(descend(problem, evolution.random_start(problem, random, draws).x))
    elif best.feasible:
        start = best.x + _PERTURBATION * random.standard_normal(len(problem.box))
        runs.add(descend(problem, start), independent=False)


def restart(runs: Runs, hint: Candidate, random: np.random.Generator) -> None:
    """Add descents until they are enough. The user's own start, `hint`, is the last resort."""
    problem = runs.problem
    for draws in cycle(runs.budget.draws):
        descend_once(runs, draws, runs.optima[0] if runs.optima else hint, random)
        if runs.are_enough or problem.met_undefined:
            break
    if not runs.optima[0].feasible:  # a feasible region may be so thin that only the user knows it
        runs.add(descend(problem, hint.x))
    if runs.optima[0].feasible and not problem.met_undefined:
        _go_on_from_best(runs, random)


def _go_on_from_best(runs: Runs, random: np.random.Generator) -> None:
    """If a neighbouring optimum is better, the best run ends there, and new runs must find their own way to it."""
    problem, best, independent = runs.problem, runs.optima[0], runs.hits[0] > 0
    if not problem.gains(better := _best_neighbour(runs, best), best, runs.close):
        return
    runs.add(better, independent)
    for draws in filter(None, runs.budget.draws):
        if runs.confirmed:
            break
        found = descend(problem, evolution.random_start(problem, random, draws).x)
        runs.add(_best_neighbour(runs, found) if found.feasible else found)


def _best_neighbour(runs: Runs, best: Candidate) -> Candidate:
    """Basin hopping: to the other branches of each kink, and then both ways along the problem's `hop_axis`."""
    problem, box = runs.problem, runs.problem.box

    def best_from(starts: Iterable[Array]) -> Candidate:
        found = [descend(problem, start) for start in starts]
        for one in found:
            runs.add(one, independent=False)
        return min([best, *found], key=Candidate.rank)

    for _ in problem.kink_scales:
        others = beyond_kinks(problem, best.x)
        before, best = (
            best,
            best_from(one.x for one in others if one.feasible and not problem.agree(one, best, runs.same)),
        )
        if not problem.gains(best, before, runs.same):
            break
    for factor in () if problem.hop_axis is None else (0.78, 1.28):
        for _ in range(5):
            values = box.values(best.x) * np.where(np.arange(len(box)) == problem.hop_axis, factor, 1)
            before, best = best, best_from([box.coordinates(values)])
            if not problem.gains(best, before, runs.same):
                break
    return best
