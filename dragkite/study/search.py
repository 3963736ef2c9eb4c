"""The global stage: CMA-ES under infeasibility penalties (Bauer 2021, Chap. 4), a population to a batch."""

import warnings
from typing import Any, NamedTuple

import numpy as np

from dragkite.model.quantity import Array
from dragkite.study.problem import Measured, Problem


class Candidate(NamedTuple):
    """A design, as coordinates, with how good it is."""

    violation: float
    cost: float
    x: Array
    counted: float

    @classmethod
    def best(cls, x: Array, measured: Measured) -> "Candidate":
        first = measured.order()[0]
        counted = np.broadcast_to(measured.counts, len(x))[first]
        return cls(float(measured.violation[first]), float(measured.cost[first]), x[first], float(counted))

    def rank(self) -> tuple[float, float]:
        """A key to sort by: feasible first, then cheapest."""
        return self.violation, self.cost

    def beats(self, other: "Candidate") -> bool:
        return self.rank() < other.rank()

    def agrees_with(self, other: "Candidate", tolerance: float) -> bool:
        """Whether both are feasible at nearly one cost, or infeasible by nearly one amount."""
        mine, theirs = (self.cost, other.cost) if self.violation == other.violation == 0 else (self[0], other[0])
        return abs(mine - theirs) <= tolerance * max(abs(mine), abs(theirs))


def random_start(problem: Problem, random: np.random.Generator, count: int = 256) -> Candidate:
    """The best of some random designs."""
    x = random.random((count, len(problem.box)))
    return Candidate.best(x, problem.measure(x))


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
    size = len(start.x)
    strategy = _strategy(np.arccos(1 - 2 * start.x) / np.pi, spread, population, random)
    best, stalled = start, 0
    for _ in range(generations):
        genes = strategy.ask()
        # Folding by a cosine keeps every candidate inside the bounds, and makes an optimum on a bound a smooth one.
        x = (1 - np.cos(np.pi * np.array(genes)[:, :size])) / 2
        measured = problem.measure(x)
        order = _softly(measured) if problem.flown else measured.order()
        strategy.tell(genes, np.argsort(order).astype(float).tolist())  # CMA-ES uses only the ranks
        leader = Candidate.best(x, measured)
        stalled = 0 if leader.beats(best) and not leader.agrees_with(best, tolerance) else stalled + 1
        best = leader if leader.beats(best) else best
        problem.note("search", leader.cost, leader.violation == 0)
        if (
            stalled > (10 + 3 * size if problem.flown else 60 + 10 * size)
            or not 1e-9 < np.max(strategy.stds[:size]) < 1e3
        ):
            break
    return best


def _softly(measured: Measured) -> Array:
    """An order in which a gain can outweigh a small violation, so that the search moves faster along limits."""
    shortfall = -np.minimum(measured.constraints, 0).sum(axis=0)
    return np.argsort(measured.cost / (np.abs(measured.cost).max() or 1) + 1.5 * shortfall, kind="stable")


def _strategy(mean: Array, spread: float, population: int, random: np.random.Generator) -> Any:
    with warnings.catch_warnings(action="ignore"):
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
