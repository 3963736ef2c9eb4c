"""A smooth part of a problem: some coordinates are held, and each kink keeps to one branch."""

from functools import cached_property

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize.kinks import BRANCH, Branches
from dragkite.optimize.problem import Candidate, Problem

INSIDE = 2e-9  # the margin that an optimum keeps where it can, so that rounding never makes it infeasible
_OFF_BOUND = 0.01  # of a start, as a bound may be a saddle that has no slope to leave by, like an angle of zero


class Undefined(Exception):
    """The cost has no value at some point of a table, so no slope can be taken there."""


class Subproblem:
    """Its points have only the free coordinates. What it says of the constraints needs one `table` first."""

    def __init__(self, problem: Problem, start: Array, free: Array, branches: Branches) -> None:
        self.problem, self.start = problem, np.clip(start[free], _OFF_BOUND, 1 - _OFF_BOUND)
        self._x, self._free, self._branches = start, free, branches

    def table(self, points: Array) -> Array:
        """The cost and then each constraint in a row, and each point in a column."""
        x = np.repeat(self._x[None], len(points), axis=0)
        x[:, self._free] = points
        self._measured = measured = self.problem.smooth(x, self._branches)
        if self.problem.trace:
            self.problem.trace.see(None, self.problem.evaluations)
        if measured.constraints[0].min() < 0:
            raise Undefined
        return np.vstack([measured.cost, measured.constraints])

    def at_start(self) -> Candidate:
        return self.problem.smooth(self._x[None], self._branches).best()

    def candidate(self) -> Candidate:
        """The first point of the last table."""
        measured = self._measured
        margins = measured.constraints[:, :1] + self.leeway[:, None]
        return measured._replace(cost=measured.cost[:1], constraints=margins).best()

    @cached_property
    def unequal(self) -> Array:
        """Which constraints are no end of an equality."""
        return np.array([name not in self.problem.equalities for name in self._measured.names])

    @cached_property
    def equal(self) -> Array:
        """One end of each equality."""
        return ~self.unequal & [name.endswith(".min") for name in self._measured.names]

    @cached_property
    def leeway(self) -> Array:
        """By how much each constraint may be missed, as a branch's edge is no condition."""
        return 1e-12 * np.array([name.startswith(BRANCH) for name in self._measured.names])
