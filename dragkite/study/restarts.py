"""Descents from many starts, for as long as they may still turn up a better optimum."""

from itertools import cycle

import numpy as np

from dragkite.model.quantity import Array
from dragkite.study import search
from dragkite.study.counts import made_whole
from dragkite.study.polish import descend
from dragkite.study.problem import Candidate, Problem

SAME = 1e-6  # two optima whose costs are this close count as one
_CLOSE = 3e-5  # and these confirm each other
_DRAWS = (256, 64, 4, 256, 16, 1)  # each start is the best of so many random designs: good ones, and diverse ones
_MOST_RUNS = 60
_HOPELESS_RUNS = 16
_POPULATION = 20


class Runs:
    """The descents so far, with counts as fractions."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.count = problem, 0
        self.same, self.close = max(SAME, problem.ripple), max(_CLOSE, problem.ripple)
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

    def are_enough(self, least: int) -> bool:
        """The more optima have turned up, the more descents it takes to believe that none is left."""
        feasible = [hits for found, hits in zip(self.optima, self.hits, strict=True) if found.feasible]
        if not feasible:
            return self.count >= (_HOPELESS_RUNS // 2 if self.problem.ripple else _HOPELESS_RUNS)
        per_optimum, more = (4, least) if self.problem.ripple else (8, 12)  # a model with a ripple is a slow one
        needed = least if len(feasible) == 1 else per_optimum * len(feasible) + more
        return (self.confirmed and sum(feasible) >= needed) or self.count >= _MOST_RUNS


def best_of_restarts(problem: Problem, hint: Candidate, random: np.random.Generator) -> tuple[Candidate, bool]:
    """The best design, and whether it is confirmed. The plant's own values, `hint`, are the last resort."""
    runs, draws = Runs(problem), cycle(min(count, 64) if problem.ripple else count for count in _DRAWS)
    usual, unusual = (4, 8) if problem.ripple else (2, 20)
    least = usual if problem.objective.is_usual else unusual
    while not runs.are_enough(least):
        runs.descend_from(search.random_start(problem, random, next(draws)).x)
    if not runs.optima[0].feasible:  # a feasible region may be so thin that only the user knows it
        runs.descend_from(hint.x)
    if runs.optima[0].feasible:
        _hop(runs)
    best = made_whole(problem, runs.optima[0])
    for other in runs.optima[1:]:
        if other.feasible and problem.gains(other, best, runs.same):
            best = min(best, made_whole(problem, other), key=Candidate.rank)
    if runs.confirmed and best.feasible:
        return best, True
    return _refined(problem, min(best, hint, key=Candidate.rank), random)


def _hop(runs: Runs) -> None:
    """Descend from higher up and lower down too, as the corners of a measured profile make local optima."""
    problem, box = runs.problem, runs.problem.box
    key = next((key for key in problem.concept.raising if key in box.keys), None)
    for factor in (0.78, 1.28) if key and "site.climate" in problem.plant.values else ():
        for _ in range(5):
            best = runs.optima[0]
            runs.descend_from(box.coordinates(box.values(best.x) * np.where(np.array(box.keys) == key, factor, 1)))
            if not problem.gains(runs.optima[0], best, runs.same):
                break
            runs.hits[0] += 1


def _refined(problem: Problem, start: Candidate, random: np.random.Generator) -> tuple[Candidate, bool]:
    """Where gradients fail, or nothing is feasible yet, CMA-ES goes on."""
    best, generations, tolerance = start, 80 if problem.ripple else 200, max(1e-7, problem.ripple / 10)
    for spread in (0.15, 0.02):
        best = search.evolve(
            problem, best, random, population=_POPULATION, generations=generations, spread=spread, tolerance=tolerance
        )
        polished = descend(problem, best.x)
        best = min(best, made_whole(problem, polished) if polished.feasible else best, key=Candidate.rank)
    return best, False
