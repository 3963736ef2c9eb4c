"""Which search a problem gets."""

from functools import partial

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize import evolution
from dragkite.optimize.problem import Candidate, Problem
from dragkite.optimize.restarts import best_of_restarts

_POPULATION = 20
_SHORT = 5e-5  # of the objective: a search that ends further from the optimum is warned of


def search(problem: Problem, start: Array, polish: bool, random: np.random.Generator) -> tuple[Candidate, list[str]]:
    """The best candidate, and any reason to doubt that it is the optimum."""
    if problem.searched.any() and not problem.rough:
        _take_scales(problem, random)
    hint = problem.measure(start[None]).best()
    if not problem.searched.any():
        return hint, []
    if problem.rough:
        return _search_rough(problem, hint, random), []
    best, confirmed = best_of_restarts(problem, hint, random)
    warnings = (
        [] if confirmed else ["no two restarts reached the same optimum, so a better design may exist; try other seeds"]
    )
    if polish:
        return best, warnings
    found = _search_alone(problem, best, random)
    if problem.gains(best, found, max(_SHORT, problem.noise)):
        sign = problem.sign
        warnings.append(
            f"without the polish the search stopped at {sign * found.cost:.6g}, short of {sign * best.cost:.6g}"
        )
    return (found if found.feasible else best), warnings * (found.feasible or not confirmed)


def _take_scales(problem: Problem, random: np.random.Generator) -> None:
    """Learn from random designs how large the cost usually is, and how far apart the options of each kink are."""
    measured = problem.measure(evolution.random_designs(problem, random, 64))
    problem.floor = 1e-2 * float(np.median(np.abs(measured.cost[measured.order()[:8]])))


def _search_alone(problem: Problem, goal: Candidate, random: np.random.Generator) -> Candidate:
    """CMA-ES with no gradients, as in Bauer 2021, Sect. 4.2. The polished optimum only tells it when to stop."""
    found: list[Candidate] = []
    for population in (_POPULATION, 2 * _POPULATION, 4 * _POPULATION):
        start = evolution.random_start(problem, random)
        found.append(evolution.evolve(problem, start, random, population=population, generations=600))
        if not problem.gains(goal, found[-1], max(_SHORT, problem.noise)):
            break
    return min(found, key=Candidate.rank)


def _search_rough(problem: Problem, start: Candidate, random: np.random.Generator) -> Candidate:
    """Flight is too rough for gradients, and most random designs crash, so the plant's own values are one start."""
    size = int(problem.searched.sum())
    run = partial(evolution.evolve, problem, random=random, population=8 + size // 2 * 2, tolerance=2e-4)
    starts = (start, evolution.random_start(problem, random, 16 * size))
    scouts = [run(one, spread=0.08, generations=4 + 2 * size) for one in starts]
    return run(min(scouts, key=Candidate.rank), spread=0.04, generations=12 + 12 * size)
