"""From an optimum with fractional counts to the best with whole ones, by branch and bound.

With a count that is `auto` the objective is a staircase, and each step has its own optimum on its edge. As a fraction
the count makes the problem smooth, and the steps to try are those beside that optimum.
"""

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize.polish import descend
from dragkite.optimize.problem import Candidate, Problem

_CLOSE = 1e-8  # a gain that is not worth another branch


def made_whole(problem: Problem, relaxed: Candidate) -> Candidate:
    """The best design with whole counts near a relaxed optimum, as a user would evaluate it."""
    if not problem.box.whole.any():
        return relaxed
    return _branch(problem, relaxed, np.zeros(len(relaxed.x), bool), problem.measure(relaxed.x[None]).best())


def _branch(problem: Problem, node: Candidate, held: Array, best: Candidate) -> Candidate:
    """Hold one more count, at each whole value outward from its fraction, for as long as that can beat `best`."""
    box = problem.box
    loose = np.flatnonzero(box.whole & ~held)
    if not len(loose):
        return min(best, problem.measure(node.x[None]).best(), key=Candidate.rank)
    at, values = loose[0], box.values(node.x)
    step, held = box.steps[at], held | (np.arange(len(held)) == at)
    nearest = np.round(values[at] / step) * step
    towards = step if values[at] >= nearest else -step
    for count, onward in ((nearest, -towards), (nearest + towards, towards)):
        misses = 0
        while box.low[at] <= count <= box.high[at] and (not best.feasible or problem.gains(node, best, _CLOSE)):
            values[at] = count
            child = descend(problem, np.where(np.arange(len(held)) == at, box.coordinates(values), node.x), held)
            if problem.gains(child, best, _CLOSE):
                best = _branch(problem, child, held, best)
            misses += not child.feasible or not best.feasible
            if (best.feasible and not problem.gains(child, best, _CLOSE)) or misses > 2:
                break
            count += onward
    return best
