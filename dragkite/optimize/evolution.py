"""CMA-ES under infeasibility penalties (Bauer 2021, Chap. 4), a population to a batch."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from dragkite.core.errors import ignoring_warnings
from dragkite.core.quantity import Array
from dragkite.optimize.problem import Candidate, Measured, Problem

POPULATION = 20
_kept_from_cma: list[str] = []


def import_cma_quickly() -> None:
    """For a process that is ours. The cma package takes a second to import pyplot and scipy.stats, if it finds them.

    They serve only its plots and its surrogate models. A Python caller may want those, and so pays the second.
    """
    _kept_from_cma[:] = "matplotlib.pyplot", "scipy.stats"


def random_start(problem: Problem, random: np.random.Generator, count: int = 256) -> Candidate:
    """The best of some random designs."""
    return problem.measure(random_designs(problem, random, count)).best()


def random_designs(problem: Problem, random: np.random.Generator, count: int) -> Array:
    x = np.zeros((count, len(problem.box)))
    x[:, problem.searched] = random.random((count, problem.searched.sum()))
    return x


def evolve(
    problem: Problem,
    start: Candidate,
    random: np.random.Generator,
    *,
    generations: int,
    population: int = POPULATION,
    spread: float = 0.2,
    tolerance: float = 1e-10,
    stall: int | None = None,
) -> Candidate:
    """The best design of one run. It ends early after `stall` generations that gain less than the tolerance."""
    size, x = int(problem.searched.sum()), np.tile(start.x, (population, 1))
    strategy = _strategy(np.arccos(1 - 2 * start.x[problem.searched]) / np.pi, spread, population, random)
    best, last_gain, stalled = start, None, 0
    for _ in range(generations):
        genes = strategy.ask()
        # Folding by a cosine keeps every candidate inside the bounds, and makes an optimum on a bound a smooth one.
        x[:, problem.searched] = (1 - np.cos(np.pi * np.array(genes)[:, :size])) / 2
        measured = problem.measure(x.copy())
        order = _softly(measured) if problem.rough else measured.order()
        strategy.tell(genes, np.argsort(order).astype(float).tolist())  # CMA-ES uses only the ranks
        leader = measured.best()
        best, stalled = min(best, leader, key=Candidate.rank), stalled + 1
        if last_gain is None or problem.gains(leader, last_gain, tolerance):
            last_gain, stalled = leader, 0
        if stalled > (stall or 60 + 10 * size) or not 1e-9 < np.max(strategy.stds[:size]) < 1e3:
            break
    return best


def _softly(measured: Measured) -> Array:
    """An order in which a gain can outweigh a small violation, so that the search moves faster along limits."""
    shortfall = -np.minimum(measured.constraints, 0).sum(axis=0)
    return np.argsort(measured.cost / (np.abs(measured.cost).max() or 1) + 1.5 * shortfall, kind="stable")


def _strategy(mean: Array, spread: float, population: int, random: np.random.Generator) -> Any:
    with _hidden(_kept_from_cma), ignoring_warnings("Could not import matplotlib"):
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


@contextmanager
def _hidden(modules: list[str]) -> Iterator[None]:
    """Importing these fails within the block, unless they are loaded already."""
    loaded: dict[str, Any] = sys.modules
    absent = [] if "cma" in loaded else [name for name in modules if name not in loaded]
    loaded.update(dict.fromkeys(absent))
    try:
        yield
    finally:
        for name in absent:
            del loaded[name]
