"""The global stage: CMA-ES under infeasibility penalties (Bauer 2021, Chap. 4), a population to a batch."""

from typing import Any

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize.problem import Candidate, Measured, Problem


def random_start(problem: Problem, random: np.random.Generator, count: int = 256) -> Candidate:
    """The best of some random designs."""
    measured = problem.measure(random_designs(problem, random, count))
    best = measured.best()
    problem.record("search", best.cost, best.feasible)
    return best


def random_designs(problem: Problem, random: np.random.Generator, count: int) -> Array:
    x = np.zeros((count, len(problem.box)))
    x[:, problem.searched] = random.random((count, problem.searched.sum()))
    return x


def evolve(
    problem: Problem,
    start: Candidate,
    random: np.random.Generator,
    *,
    population: int,
    generations: int,
    spread: float = 0.2,
    tolerance: float = 1e-10,
) -> Candidate:
    """The best design of one CMA-ES run, which ends early when it stops improving."""
    size, x = int(problem.searched.sum()), np.tile(start.x, (population, 1))
    strategy = _strategy(np.arccos(1 - 2 * start.x[problem.searched]) / np.pi, spread, population, random)
    best, stalled = start, 0
    for _ in range(generations):
        genes = strategy.ask()
        # Folding by a cosine keeps every candidate inside the bounds, and makes an optimum on a bound a smooth one.
        x[:, problem.searched] = (1 - np.cos(np.pi * np.array(genes)[:, :size])) / 2
        measured = problem.measure(x.copy())
        order = _softly(measured) if problem.rough else measured.order()
        strategy.tell(genes, np.argsort(order).astype(float).tolist())  # CMA-ES uses only the ranks
        leader = measured.best()
        stalled = 0 if problem.gains(leader, best, tolerance) else stalled + 1
        best = leader if leader.beats(best) else best
        problem.record("search", leader.cost, leader.feasible)
        if (
            stalled > (10 + 3 * size if problem.rough else 60 + 10 * size)
            or not 1e-9 < np.max(strategy.stds[:size]) < 1e3
        ):
            break
    return best


def _softly(measured: Measured) -> Array:
    """An order in which a gain can outweigh a small violation, so that the search moves faster along limits."""
    shortfall = -np.minimum(measured.constraints, 0).sum(axis=0)
    return np.argsort(measured.cost / (np.abs(measured.cost).max() or 1) + 1.5 * shortfall, kind="stable")


def _strategy(mean: Array, spread: float, population: int, random: np.random.Generator) -> Any:
    import cma

    options = {
        "popsize": population,
        "randn": lambda *shape: random.standard_normal(shape),
        "seed": np.nan,  # any number would reseed NumPy's global generator
        "verbose": -9,
        "verb_log": 0,
        "signals_filename": "",
        "CMA_mirrors": 0,
    }
    return cma.CMAEvolutionStrategy(np.resize(mean, max(len(mean), 2)), spread, options)  # it needs two dimensions
