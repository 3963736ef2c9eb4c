"""A bounded, constrained problem on the unit cube, which is measured a batch at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Set
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array, Values
from dragkite.optimize.box import Box
from dragkite.optimize.kinks import Branches, Chooser

EQUAL = 1e-7  # how closely an equality must be met


def penalty(constraints: Array) -> Array:
    """That of Bauer 2021, Eq. 4.9, from dimensionless margins, with its offset as a steep ramp.

    The offset makes the least violating design fail few conditions, and those the ones that matter.
    """
    shortfall = -np.minimum(constraints, 0)
    return (shortfall**2 + 0.02 * shortfall / (shortfall + 0.01)).sum(axis=0)


class Measured(NamedTuple):
    """A batch of candidates. The optimizer minimizes `cost`, and keeps each row of `constraints` at or above zero."""

    x: Array
    cost: Array
    constraints: Array
    names: list[str]
    results: Values
    kinks: Chooser

    @property
    def violation(self) -> Array:
        return penalty(self.constraints)

    def order(self) -> Array:
        """Candidates from best to worst. Unlike Eq. 4.10, feasible beats infeasible whatever the cost's sign."""
        return np.lexsort((self.cost, self.violation))

    def best(self) -> "Candidate":
        first = self.order()[0]
        return Candidate(float(self.violation[first]), float(self.cost[first]), self.x[first])


class Candidate(NamedTuple):
    """A design, as coordinates, with how good it is."""

    violation: float
    cost: float
    x: Array

    @property
    def feasible(self) -> bool:
        return self.violation == 0

    def rank(self) -> tuple[float, float]:
        """A key to sort by: feasible first, then cheapest."""
        return self.violation, self.cost

    def beats(self, other: "Candidate") -> bool:
        return self.rank() < other.rank()


class Trace:
    """The course of a search: its stages, and the best candidate so far. `on_step` hears of every batch."""

    def __init__(self, on_step: Callable[["Trace"], None] | None) -> None:
        self.on_step = on_step
        self.stages: list[tuple[str, int]] = []  # each with the evaluations before it
        self.best: Candidate | None = None
        self.relaxed: Candidate | None = None  # the best end of a descent, whose counts may be fractions
        self.gains: list[tuple[str, int, float]] = []  # the stage, evaluations and cost of each better feasible one

    @property
    def stage(self) -> str:
        return self.stages[-1][0]

    def see(self, candidate: Candidate | None, evaluations: int) -> None:
        if candidate and (self.best is None or candidate.beats(self.best)):
            self.best = candidate
            if candidate.feasible:
                self.gains.append((self.stage, evaluations, candidate.cost))
        if self.on_step:
            self.on_step(self)


class Problem(ABC):
    """A subclass sets the attributes below, and measures candidates. The rest is what a search learns of it."""

    box: Box
    searched: Array  # which coordinates a search must choose; the function itself chooses the others
    sign: int  # the objective times this is the cost
    equalities: Set[str]  # the constraints that are an end of an equality
    noise: float  # relative; optima that differ by less are one
    rough: bool  # whether it is too noisy for any gradient
    expensive: bool  # whether a batch costs much more than one candidate
    single_peaked: bool  # whether it seldom has several optima
    hidden_kinks: bool  # whether it may have kinks or steps that `Measured.kinks` does not show
    hop_axis: int | None  # a coordinate along which local optima lie side by side

    def __init__(self) -> None:
        self.evaluations = 0
        self.met_undefined = False  # whether a descent came to where the cost has no value
        self.trace: Trace | None = None  # while a search runs
        self.floor = 0.0  # costs nearer to zero than this are compared as if they were this large
        self.kink_scales: dict[str, float] = {}  # of each kink that has been seen to vary

    def measure(self, x: Array) -> Measured:
        """Candidates, one to a row of `x`, with whole counts."""
        measured = self.with_whole_counts(x)
        if self.trace:
            self.trace.see(measured.best(), self.evaluations)
        return measured

    @abstractmethod
    def with_whole_counts(self, x: Array) -> Measured:
        """What `measure` gives."""

    @abstractmethod
    def smooth(self, x: Array, branches: Branches, shifts: Mapping[str, Array] | None = None) -> Measured:
        """Candidates whose counts may be fractions, on some branches. `shifts` are added to inputs and limits."""

    def agree(self, one: Candidate, other: Candidate, tolerance: float) -> bool:
        """Whether both are feasible at nearly one cost, or infeasible by nearly one amount."""
        if one.feasible and other.feasible:
            return abs(one.cost - other.cost) <= tolerance * max(abs(one.cost), abs(other.cost), self.floor)
        return abs(one.violation - other.violation) <= tolerance * max(one.violation, other.violation)

    def gains(self, one: Candidate, other: Candidate, tolerance: float) -> bool:
        """Whether the one beats the other by more than the tolerance."""
        return one.beats(other) and not self.agree(one, other, tolerance)

    def begin(self, stage: str) -> None:
        """Name what the search does from here on."""
        if self.trace and not (self.trace.stages and self.trace.stage == stage):
            self.trace.stages.append((stage, self.evaluations))


def tabulate(cost: Array, margins: Values, size: int) -> tuple[Array, Array, list[str]]:
    """Margins are compressed far from zero, and one without a value counts as far below it."""
    defined = np.isfinite(cost) & np.ones(size, bool)
    table = np.empty((len(margins) + 1, size))
    table[0] = np.where(defined, 1.0, -10.0)
    for row, margin in enumerate(margins.values(), start=1):
        table[row] = margin
    table[np.isnan(table)] = -10.0
    constraints = np.arcsinh(np.minimum(np.maximum(table, -1e100), 1e100))
    return np.where(defined, cost, 0.0), constraints, ["objective_defined", *margins]
