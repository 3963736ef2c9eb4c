"""Descents from many starts, for as long as they may still turn up a better optimum."""

from itertools import cycle, pairwise
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize import evolution
from dragkite.optimize.counts import made_whole
from dragkite.optimize.polish import beyond_kinks, descend
from dragkite.optimize.problem import Candidate, Problem

SAME = 1e-6  # two optima whose costs are this close count as one
_CLOSE = 3e-5  # and these confirm each other
_MOST_RUNS = 60
_POPULATION = 20
_PERTURBATION = 0.5  # the spread of each coordinate, which puts many of them on a bound


class _RestartBudget(NamedTuple):
    """How many descents a problem is given."""

    usual: int  # at least, for an objective that seldom has several optima
    unusual: int
    per_optimum: int  # once there are several
    several: int  # more, then
    hopeless: int  # while none is feasible
    draws: tuple[int, ...]  # each start is the best of so many random designs, or for 0 a perturbed best optimum
    generations: int  # of each CMA-ES run that follows, if one does

    @staticmethod
    def of(problem: Problem) -> "_RestartBudget":
        return _SLOW if problem.expensive else _QUICK


_QUICK = _RestartBudget(
    2, 32, per_optimum=8, several=16, hopeless=16, draws=(256, 64, 0, 4, 0, 256, 16, 0, 1, 0), generations=200
)
_SLOW = _RestartBudget(4, 8, per_optimum=4, several=4, hopeless=8, draws=(64, 64, 4, 64, 16, 1), generations=80)


class Runs:
    """The descents so far, with counts as fractions."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.budget, self.count = problem, _RestartBudget.of(problem), 0
        self.same, self.close = max(SAME, problem.noise), max(_CLOSE, problem.noise)
        self.optima: list[Candidate] = []  # the distinct ones, from the best down
        self.hits: list[int] = []  # how often each was reached

    def descend_from(self, x: Array) -> None:
        found = descend(self.problem, x)
        self.count += 1
        same = next((at for at, known in enumerate(self.optima) if self.problem.agree(found, known, self.same)), None)
        hits = 1
        if same is not None:
            found, hits = min(found, self.optima.pop(same), key=Candidate.rank), self.hits.pop(same) + 1
        place = sum(known.beats(found) for known in self.optima)
        self.optima.insert(place, found)
        self.hits.insert(place, hits)

    @property
    def confirmed(self) -> bool:
        """Whether a second descent came to the best optimum, and none to a better one that is all but feasible."""
        best, *others = self.optima
        if not best.feasible:
            return False
        nearly = [other._replace(violation=0) for other in others if other.violation < SAME]
        if any(self.problem.gains(other, best, self.close) for other in nearly):
            return False
        return self.hits[0] > 1 or any(self.problem.agree(best, other, self.close) for other in nearly)

    @property
    def are_enough(self) -> bool:
        """The more optima have turned up, the more descents it takes to believe that none is left."""
        feasible = [(found, hits) for found, hits in zip(self.optima, self.hits, strict=True) if found.feasible]
        budget = self.budget
        if not feasible:
            return self.count >= budget.hopeless
        needed = budget.usual if self.problem.single_peaked else budget.unusual
        gaps = sum(not self.problem.agree(one, other, self.close) for (one, _), (other, _) in pairwise(feasible))
        if gaps:
            needed = max(needed, budget.per_optimum * (gaps + 1) + budget.several)
        return (self.confirmed and sum(hits for _, hits in feasible) >= needed) or self.count >= _MOST_RUNS


def best_of_restarts(problem: Problem, hint: Candidate, random: np.random.Generator) -> tuple[Candidate, bool]:
    """The best design, and whether it is confirmed. The user's own start, `hint`, is the last resort."""
    runs = Runs(problem)
    for draws in cycle(runs.budget.draws):
        if draws:
            runs.descend_from(evolution.random_start(problem, random, draws).x)
        elif runs.optima[0].feasible:  # it reaches optima near the bounds, to which few random designs lead
            runs.descend_from(runs.optima[0].x + _PERTURBATION * random.standard_normal(len(problem.box)))
        if runs.are_enough:
            break
    if not runs.optima[0].feasible:  # a feasible region may be so thin that only the user knows it
        runs.descend_from(hint.x)
    if runs.optima[0].feasible:
        _cross_kinks(runs)
        _hop_basins(runs)
    best = made_whole(problem, runs.optima[0])
    for other in runs.optima[1:]:
        if other.feasible and problem.gains(other, best, runs.same):
            best = min(best, made_whole(problem, other), key=Candidate.rank)
    if runs.confirmed and best.feasible:
        return best, True
    return _refined(problem, min(best, hint, key=Candidate.rank), random)


def _cross_kinks(runs: Runs) -> None:
    """Each branch of a kink may have an optimum of its own, to which few random starts lead."""
    problem = runs.problem
    for _ in range(len(problem.kink_scales)):
        best = runs.optima[0]
        for other in beyond_kinks(problem, best.x):
            if other.feasible and not problem.agree(other, best, runs.same):
                runs.descend_from(other.x)
        if not problem.gains(runs.optima[0], best, runs.same):
            break
        runs.hits[0] += 1


def _hop_basins(runs: Runs) -> None:
    """Basin hopping: descend from both sides of the best optimum, along the problem's `hop_axis`."""
    problem, box = runs.problem, runs.problem.box
    for factor in () if problem.hop_axis is None else (0.78, 1.28):
        for _ in range(5):
            best = runs.optima[0]
            runs.descend_from(
                box.coordinates(box.values(best.x) * np.where(np.arange(len(box)) == problem.hop_axis, factor, 1))
            )
            if not problem.gains(runs.optima[0], best, runs.same):
                break
            runs.hits[0] += 1


def _refined(problem: Problem, start: Candidate, random: np.random.Generator) -> tuple[Candidate, bool]:
    """Where gradients fail, or nothing is feasible yet, CMA-ES goes on."""
    best, generations, tolerance = start, _RestartBudget.of(problem).generations, max(1e-7, problem.noise / 10)
    for spread in (0.15, 0.02):
        best = evolution.evolve(
            problem, best, random, population=_POPULATION, generations=generations, spread=spread, tolerance=tolerance
        )
        polished = descend(problem, best.x)
        best = min(best, made_whole(problem, polished) if polished.feasible else best, key=Candidate.rank)
    return best, False
