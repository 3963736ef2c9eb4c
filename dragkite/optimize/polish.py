"""The local stage: from a start to the nearest optimum, one smooth subproblem at a time."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize import newton, slsqp
from dragkite.optimize.kinks import TIED, Branches
from dragkite.optimize.problem import Candidate, Problem
from dragkite.optimize.subproblem import Subproblem, Undefined


def descend(problem: Problem, start: Array, held: Array = False) -> Candidate:
    """The nearest optimum, with counts as fractions. The coordinates that are `held` stay."""
    found = _across_kinks(problem, np.clip(start, 0, 1), ~np.broadcast_to(held, len(start)))
    if trace := problem.trace:
        trace.relaxed = min(trace.relaxed or found, found, key=Candidate.rank)
        trace.see(None if problem.box.whole.any() else found, problem.evaluations)
    return found


def _across_kinks(problem: Problem, start: Array, free: Array) -> Candidate:
    if free.any() and not problem.kink_scales:
        return _descended(Subproblem(problem, start, free, {}))
    there = problem.smooth(start[None], {})
    best, waiting = there.best(), [there.kinks.taken()]
    tried: list[Branches] = []
    while waiting and free.any():
        tried.append(waiting.pop())
        x = _descended(Subproblem(problem, best.x, free, tried[-1])).x
        there = problem.smooth(x[None], {})
        if there.best().beats(best) or len(tried) == 1:
            best = min(best, there.best(), key=Candidate.rank)
            waiting = [dict(branches) for branches in there.kinks.others(tried[-1], TIED) if branches not in tried]
    return best


def beyond_kinks(problem: Problem, start: Array) -> Iterator[Candidate]:
    """The nearest optimum on each branch that a design is not on, a kink at a time."""
    kinks, free = problem.smooth(start[None], {}).kinks, np.ones(len(start), bool)
    for branches in kinks.others(kinks.taken()):
        yield _descended(Subproblem(problem, start, free, branches))


def _descended(subproblem: Subproblem) -> Candidate:
    """Newton's method is the quicker, but SLSQP bears noise, kinks and starts that are far from feasible."""
    problem = subproblem.problem
    with suppress(Undefined):  # its long steps may leave the range that has values, where SLSQP's would not
        if not problem.noise and (found := newton.descend(subproblem)):
            return found
    try:
        return slsqp.descend(subproblem)
    except Undefined:
        problem.met_undefined = True
        return subproblem.at_start()
