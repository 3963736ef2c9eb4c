"""The two methods. `cma` is CMA-ES, the polish, and restarts to confirm; `quick` is gradients from many starts."""

from functools import partial
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize import evolution, restarts
from dragkite.optimize.counts import made_whole
from dragkite.optimize.evolution import POPULATION
from dragkite.optimize.polish import descend
from dragkite.optimize.problem import Candidate, Problem
from dragkite.optimize.restarts import Runs

EVOLUTION, POLISH, RESTARTS, DESCENTS = "CMA-ES", "polish", "restarts", "descents"
"""The stages."""

_FIRST_GENERATIONS = 200
_LONG_GENERATIONS = 1000
_GROWTH = (1, 1, 2, 2, 4, 4)  # of the population, from one long run to the next
_AGREED = 2e-4  # of the cost: two runs of CMA-ES that end this close confirm each other


class Found(NamedTuple):
    best: Candidate
    confirmed: bool | None  # by a second, independent run; None where none was tried


def search(problem: Problem, start: Array, method: str, polish: bool, random: np.random.Generator) -> Found:
    """`start` is the user's own design."""
    problem.begin(EVOLUTION if method == "cma" else DESCENTS)
    if problem.searched.any() and not problem.rough:
        take_scales(problem, random)
    hint = problem.measure(start[None]).best()
    if not problem.searched.any():
        return Found(hint, None)
    if problem.rough:
        return Found(_in_rough_noise(problem, hint, random), None)
    if not polish:
        return _by_long_runs(problem, [], hint, random, polish=False)
    found = _by_cma(problem, hint, random) if method == "cma" else _by_descents(Runs(problem), [], hint, random)
    seen = problem.trace and problem.trace.best
    return Found(seen, False) if seen and problem.gains(seen, found.best, max(_AGREED, problem.noise)) else found


def resumed(problem: Problem, start: Array, polish: bool, random: np.random.Generator) -> Candidate:
    """The optimum near that of a problem which differed a little."""
    problem.begin(POLISH if polish else EVOLUTION)
    best = problem.measure(start[None]).best()
    best = _polished(problem, best) if polish else best
    if polish and best.feasible and not problem.hidden_kinks:
        return best
    generations = 200 if polish and problem.expensive else _LONG_GENERATIONS
    best = evolution.evolve(problem, best, random, generations=generations, spread=0.03, tolerance=1e-3, stall=20)
    return _polished(problem, best) if polish else best


def take_scales(problem: Problem, random: np.random.Generator) -> None:
    """Learn from random designs how large the cost usually is, and how far apart the options of each kink are."""
    measured = problem.measure(evolution.random_designs(problem, random, 64))
    problem.floor = 1e-2 * float(np.median(np.abs(measured.cost[measured.order()[:8]])))


def _by_cma(problem: Problem, hint: Candidate, random: np.random.Generator) -> Found:
    """CMA-ES need only find the basin, so it stops once it gains less than a percent."""
    start = evolution.random_start(problem, random, 64)
    generations = _FIRST_GENERATIONS // 2 if problem.expensive else _FIRST_GENERATIONS
    evolved = evolution.evolve(problem, start, random, generations=generations, tolerance=1e-2, stall=15)
    problem.begin(POLISH)
    relaxed = descend(problem, evolved.x)
    polished = min(evolved, made_whole(problem, relaxed) if relaxed.feasible else evolved, key=Candidate.rank)
    problem.begin(RESTARTS)
    if problem.hidden_kinks or problem.met_undefined:
        return _with_descents(problem, _by_long_runs(problem, [polished], hint, random, polish=True), random)
    runs = Runs(problem)
    runs.add(relaxed)
    return _by_descents(runs, [(relaxed, polished)], hint, random)


def _by_descents(
    runs: Runs, known: list[tuple[Candidate, Candidate]], hint: Candidate, random: np.random.Generator
) -> Found:
    """`known` are optima whose counts have been made whole already, each before and after that."""
    problem = runs.problem

    def whole(relaxed: Candidate) -> Candidate:
        done = [after for before, after in known if before.feasible and problem.agree(before, relaxed, runs.same)]
        return done[0] if done else made_whole(problem, relaxed)

    restarts.restart(runs, hint, random)
    if problem.met_undefined:
        return _by_long_runs(problem, [], hint, random, polish=True)
    best = whole(runs.optima[0])
    for other in runs.optima[1:]:
        if other.feasible and problem.gains(other, best, runs.same):
            best = min(best, whole(other), key=Candidate.rank)
    if problem.hidden_kinks:  # descents agree on a lower step of a staircase just as well as on the top one
        return _by_long_runs(problem, [best], hint, random, polish=True)
    if runs.confirmed and best.feasible:
        return Found(best, True)
    return Found(_refined(problem, min(best, hint, key=Candidate.rank), random), False)


def _refined(problem: Problem, best: Candidate, random: np.random.Generator) -> Candidate:
    """Where descents disagree, or nothing is feasible yet, CMA-ES goes on from the best of them."""
    problem.begin(EVOLUTION)
    generations, tolerance = 80 if problem.expensive else 200, max(1e-7, problem.noise / 10)
    for spread in (0.15, 0.02):
        best = evolution.evolve(problem, best, random, generations=generations, spread=spread, tolerance=tolerance)
        best = _polished(problem, best)
    return best


def _polished(problem: Problem, start: Candidate) -> Candidate:
    relaxed = descend(problem, start.x)
    return min(start, made_whole(problem, relaxed), key=Candidate.rank) if relaxed.feasible else start


def _by_long_runs(
    problem: Problem, ends: list[Candidate], hint: Candidate, random: np.random.Generator, polish: bool
) -> Found:
    """Where gradients cannot be trusted: whole runs of CMA-ES, until two end at the best (Bauer 2021, Sect. 4.2).

    On an objective with steps, two runs often end on the same lower one, so there the search waits for a third.
    """
    tolerance, enough = max(_AGREED, problem.noise), 3 if problem.hidden_kinks and polish else 2
    for growth in _GROWTH:
        problem.begin(RESTARTS if ends else EVOLUTION)
        start = evolution.random_start(problem, random, 64)
        end = evolution.evolve(
            problem,
            start,
            random,
            population=growth * POPULATION,
            generations=_LONG_GENERATIONS,
            tolerance=tolerance / 10,
        )
        ends = sorted([*ends, _polished(problem, end) if polish else end], key=Candidate.rank)
        if len(ends) >= enough and problem.agree(ends[0], ends[enough - 1], tolerance if ends[0].feasible else 0.01):
            break
    confirmed = ends[0].feasible and problem.agree(ends[0], ends[1], tolerance)
    return Found(ends[0], confirmed) if ends[0].feasible else Found(min(ends[0], hint, key=Candidate.rank), False)


def _with_descents(problem: Problem, found: Found, random: np.random.Generator) -> Found:
    """Runs of CMA-ES all tend to the widest basin, so some descents look for a narrow one that is better."""
    runs, tolerance = Runs(problem), max(_AGREED, problem.noise)
    for draws in runs.budget.draws * 2:
        restarts.descend_once(runs, draws, found.best, random)
    if not problem.gains(runs.optima[0], found.best, tolerance):
        return found
    rival = made_whole(problem, runs.optima[0])
    if not problem.gains(rival, found.best, tolerance):
        return found
    best = _refined(problem, rival, random)
    return Found(best, runs.confirmed and problem.agree(best, rival, tolerance))


def _in_rough_noise(problem: Problem, start: Candidate, random: np.random.Generator) -> Candidate:
    """No gradient serves, and most random designs fail, so the user's own design is one of two starts."""
    size = int(problem.searched.sum())
    run = partial(
        evolution.evolve, problem, random=random, population=8 + size // 2 * 2, tolerance=2e-4, stall=10 + 3 * size
    )
    starts = (start, evolution.random_start(problem, random, 16 * size))
    scouts = [run(one, spread=0.08, generations=4 + 2 * size) for one in starts]
    return run(min(scouts, key=Candidate.rank), spread=0.04, generations=12 + 12 * size)
