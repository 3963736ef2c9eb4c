"""The local stage: SLSQP, with each gradient from one batch.

With a count that is `auto` the objective is a staircase, and each step has its own optimum on its edge. So
the count first becomes a continuous variable, which makes the problem smooth, and then each whole count beside that
optimum is solved with "so many fit, and no more do" as constraints.
"""

import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from dragkite.model.quantity import Array
from dragkite.study.goal import EQUAL
from dragkite.study.problem import Measured, Problem
from dragkite.study.search import Candidate

INSIDE = 2e-9  # the margin that an optimum keeps, so that rounding never makes it infeasible
_STEP = 1e-6


class _Stalled(Exception):
    pass


def relaxed(problem: Problem, start: Candidate) -> Candidate:
    """The nearest optimum if the automatic count could be a fraction."""
    if not problem.count:
        return with_count(problem, start.x, None)

    quantity = problem.study.keys.parameters[problem.count.parameter]
    octaves = math.log2(quantity.high / quantity.low)

    def measure(y: Array, case: str | None) -> Measured:
        return problem.measure(y[:, :-1], quantity.low * 2 ** (octaves * y[:, -1]), case=case)

    found = _across_cases(
        problem, "relaxed", measure, np.append(start.x, math.log2(start.counted / quantity.low) / octaves)
    )
    return found._replace(x=found.x[:-1])


def whole(problem: Problem, start: Candidate) -> Candidate:
    """The best optimum among the whole counts next to a relaxed one."""
    if not problem.count:
        return start
    quantity, step = problem.study.keys.parameters[problem.count.parameter], problem.count_step
    below = step * (start.counted // step)
    best = None
    for counts in ((below, below + step), (below - step, below + 2 * step)):
        for count in counts:
            if quantity.low <= count <= quantity.high:
                x = with_count(problem, start.x, np.float64(count)).x[None]
                found = Candidate.best(x, problem.measure(x))
                best = found if best is None or found.beats(best) else best
        if best is not None and best.violation == 0:
            break
    assert best is not None
    return best


def with_count(problem: Problem, x: Array, count: Array) -> Candidate:
    return _across_cases(problem, "polish", lambda y, case: problem.measure(y, count, case=case), x)


def _across_cases(
    problem: Problem, stage: str, measure: Callable[[Array, str | None], Measured], start: Array
) -> Candidate:
    """Descend with one case as the least of its kind, and go on with any other that comes to be as low."""
    there = measure(start[None], None)
    best = Candidate.best(start[None], there)
    tried: list[str | None] = []
    while untried := [case for case in problem.binding_cases(there) if case not in tried]:
        tried.append(untried[0])
        x = _descend(problem, stage, lambda y: measure(y, tried[-1]), best.x).x[None]
        if (found := Candidate.best(x, measured := measure(x, None))).beats(best):
            best, there = found, measured
    return best


def _descend(problem: Problem, stage: str, measure: Callable[[Array], Measured], start: Array) -> Candidate:
    """Run SLSQP until a fresh start from its answer gains nothing, as it can stop early on a poor Hessian."""
    x = np.clip(start, 0, 1)
    best = Candidate.best(x[None], measure(x[None]))
    previous = None
    for _ in range(3):
        x = _slsqp(problem, stage, measure, x)
        found = Candidate.best(x[None], measure(x[None]))
        best = found if found.beats(best) else best
        if previous is not None and found.agrees_with(previous, 1e-9 if found.violation == 0 else 0.1):
            break
        previous = found
    return best


def _slsqp(problem: Problem, stage: str, measure: Callable[[Array], Measured], start: Array) -> Array:
    from scipy.optimize import minimize

    size = len(start)
    steps = _STEP * np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])
    names: list[str] = []
    cache: dict[bytes, tuple[Array, Array]] = {}

    def linearized(x: Array) -> tuple[Array, Array]:
        """The cost and the constraints in one column, and their gradients."""
        if x.tobytes() not in cache:
            cache.clear()
            points = np.clip(x + steps, 0, 1)
            measured = measure(points)
            table = np.vstack([measured.cost, measured.constraints])
            names[:] = measured.names
            problem.note(stage, table[0, 0], table[1:, 0].min() > -1e-3)
            widths = np.diagonal(points[1 : size + 1] - points[size + 1 :])
            cache[x.tobytes()] = table[:, 0], (table[:, 1 : size + 1] - table[:, size + 1 :]) / widths
        return cache[x.tobytes()]

    values, slopes = linearized(start)
    scale = max(abs(values[0]), 0.1 * np.abs(slopes[0]).max()) or 1.0
    # A constraint that no variable moves can hold at exactly zero, and must not be asked for more.
    moved = slopes[1:].any(axis=1)
    offset = np.where(moved, INSIDE, np.minimum(values[1:] - 1, 0))
    equal = [
        row
        for row, name in enumerate(names)
        if name.endswith(".min") and name in problem.limits.equalities and moved[row]
    ]
    unequal = [row for row, name in enumerate(names) if name not in problem.limits.equalities]
    offset[equal] = EQUAL

    def constraint(kind: str, rows: list[int]) -> dict[str, Any]:
        return {
            "type": kind,
            "fun": lambda x: (linearized(x)[0][1:] - offset)[rows],
            "jac": lambda x: linearized(x)[1][1:][rows],
        }

    steps_taken: list[tuple[Array, float]] = [(start, np.inf)]

    def watch(x: Array) -> None:
        """At the optimum, rounding can keep SLSQP from meeting its own test for dozens of steps."""
        values = linearized(x)[0]
        steps_taken.append((x.copy(), values[0] / scale))
        recent = [cost for _, cost in steps_taken[-3:]]
        if max(recent) - min(recent) < 1e-11 and (values[1:] - offset).min() > -INSIDE / 10:
            raise _Stalled

    # SciPy warns of steps that end a rounding error past a bound.
    with warnings.catch_warnings(action="ignore"), suppress(_Stalled):
        answer = minimize(
            lambda x: linearized(x)[0][0] / scale,
            start,
            jac=lambda x: linearized(x)[1][0] / scale,
            method="SLSQP",
            bounds=[(0, 1)] * size,
            constraints=[constraint(kind, rows) for kind, rows in (("eq", equal), ("ineq", unequal)) if rows],
            options={"ftol": 1e-12, "maxiter": 80},
            callback=watch,
        )
        steps_taken.append((answer.x, answer.fun))
    x: Array = np.where(np.isfinite(steps_taken[-1][0]), steps_taken[-1][0], start)
    x = np.where(x < 1e-11, 0.0, np.where(x > 1 - 1e-11, 1.0, x))
    values, slopes = linearized(x)
    rows = equal + unequal
    return _restored(x, (values[1:] - offset)[rows], slopes[1:][rows])


def _restored(x: Array, margins: Array, slopes: Array) -> Array:
    """SLSQP can end a hair outside its constraints. One Newton step brings it back."""
    if not -1e-4 < margins.min() < -INSIDE / 2:
        return x
    active, free = margins < 1e-7, (x > 0) & (x < 1)
    return np.clip(x - np.linalg.lstsq(slopes[active] * free, margins[active], rcond=1e-9)[0] * free, 0, 1)
