"""SLSQP, with each gradient from one batch."""

from contextlib import suppress
from typing import Any

import numpy as np

from dragkite.core.quantity import Array
from dragkite.optimize.problem import EQUAL, Candidate
from dragkite.optimize.stencil import pushes
from dragkite.optimize.subproblem import INSIDE, Subproblem

_SLACK = 1e-9  # that SLSQP is given, so that constraints which leave no room at all are still consistent
_STEP = 1e-6
_STALL = 10  # gradients without a gain, after which a run ends
_ON_KINK = 1e-4  # of the cost: where kinks are hidden, steps that gain less are zigzagging along one
_NEARLY = 1e-3  # a shortfall that Newton steps can make up


class _Stalled(Exception):
    pass


def descend(subproblem: Subproblem) -> Candidate:
    """Run SLSQP afresh until its answer is stationary or gains nothing, as it can stop early on a poor Hessian."""
    problem, local, y = subproblem.problem, _Linearized(subproblem), subproblem.start
    found = [local.candidate(y)]
    for attempt in range(4):
        y = _restored(local, _slsqp(local, y, banded=attempt % 2 == 1))
        found.append(local.candidate(y))
        if found[-1].feasible and _is_stationary(local, y):
            break
        gain = max(1e-9, local.least_gain / 3) if found[-1].feasible else 0.1
        if problem.agree(found[-1], found[-2], gain) and (attempt or not subproblem.equal.any()):
            break
    return min(found, key=Candidate.rank)


def _is_stationary(local: "_Linearized", y: Array) -> bool:
    """Whether the active constraints and bounds balance the cost's gradient."""
    values, slopes = local(y)
    walls = np.diag(1.0 * (y == 0) - (y == 1))
    normals = np.vstack([slopes[1:][values[1:] < 3 * np.where(local.subproblem.unequal, INSIDE, EQUAL)], walls]).T
    return bool(np.abs(normals @ pushes(normals, slopes[0]) - slopes[0]).max() <= 1e-5 * abs(values[0]))


class _Linearized:
    """The cost and the constraints in one column, and their gradients."""

    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem, self.noise = subproblem, subproblem.problem.noise
        self.least_gain = self.noise or (_ON_KINK if subproblem.problem.hidden_kinks else 0.0)
        unit = np.eye(len(subproblem.start))
        self._steps = max(_STEP, 3 * self.noise) * np.vstack([np.zeros(len(unit)), unit, -unit])
        self._at, self.calls = b"", 0

    def __call__(self, y: Array) -> tuple[Array, Array]:
        if y.tobytes() != self._at:
            self.calls += 1
            points, size = np.minimum(np.maximum(y + self._steps, 0), 1), len(y)
            table = self.subproblem.table(points)
            widths = (points[1 : size + 1] - points[size + 1 :]).sum(axis=1)
            self._at, self._found = y.tobytes(), (table[:, 0], (table[:, 1 : size + 1] - table[:, size + 1 :]) / widths)
        return self._found

    def candidate(self, y: Array) -> Candidate:
        self(y)
        return self.subproblem.candidate()


class _Progress:
    """The best steps so far. Where nothing is feasible, or in noise, SLSQP goes on for long without gaining."""

    def __init__(self, local: _Linearized) -> None:
        self.local, self.noise, self.last = local, local.noise, local.calls
        self.best: tuple[Array, float] = (None, np.inf)  # of the steps that are all but feasible, with its cost
        self.nearest: tuple[Array, float] = (None, -np.inf)  # to being feasible, with its least margin

    def stalls(self, y: Array, cost: float, least_margin: float) -> bool:
        """Whether to stop."""
        counts = least_margin > -(self.noise / 10 or _NEARLY)
        if counts or self.best[0] is not None:
            least = self.local.least_gain
            gains = not least or cost < self.best[1] - least * (0.03 if counts and self.noise else 1)
        else:
            gains = least_margin > 0.9 * self.nearest[1]
        self.last = self.local.calls if gains else self.last
        self.nearest = max(self.nearest, (y.copy(), least_margin), key=lambda step: step[1])
        if counts and cost < self.best[1]:
            self.best = (y.copy(), cost)
        return self.local.calls - self.last > _STALL * (2 if self.best[0] is None else 1)


def _slsqp(local: _Linearized, start: Array, banded: bool) -> Array:
    """If `banded`, each equality is its two ends, as SLSQP can fail on one that is met just at a bound."""
    from scipy.optimize import minimize

    values, slopes = local(start)
    scale = max(abs(values[0]), 0.1 * np.abs(slopes[0]).max()) or 1.0
    moved = slopes[1:].any(axis=1)  # SLSQP gives up on a violated constraint that no variable moves
    equal, unequal = local.subproblem.equal & (not banded), local.subproblem.unequal | banded
    offset = np.where(equal, EQUAL, np.where(moved, -_SLACK, np.minimum(values[1:] - 1, -_SLACK)))
    rows = {"eq": np.flatnonzero(equal & moved), "ineq": np.flatnonzero(unequal)}
    steps_taken: list[tuple[Array, float]] = [(start, np.inf)]
    progress = _Progress(local)
    progress.stalls(start, values[0] / scale, values[1:].min())

    def constraint(kind: str) -> dict[str, Any]:
        some, less = rows[kind] + 1, offset[rows[kind]]
        return {"type": kind, "fun": lambda y: local(y)[0][some] - less, "jac": lambda y: local(y)[1][some]}

    def watch(y: Array) -> None:
        """At the optimum, rounding can keep SLSQP from meeting its own test for dozens of steps."""
        values = local(y)[0]
        steps_taken.append((y.copy(), values[0] / scale))
        recent = [cost for _, cost in steps_taken[-3:]]
        if max(recent) - min(recent) < 1e-11 and values[1:].min() > -100 * _SLACK:
            raise _Stalled
        if progress.stalls(y, values[0] / scale, values[1:].min()):
            steps_taken.append(progress.nearest if progress.best[0] is None else progress.best)
            raise _Stalled

    with suppress(_Stalled):
        answer = minimize(
            lambda y: np.arcsinh(local(y)[0][0] / scale),
            start,
            jac=lambda y: local(y)[1][0] / np.hypot(scale, local(y)[0][0]),
            method="SLSQP",
            bounds=[(0, 1)] * len(start),
            constraints=[constraint(kind) for kind in rows if len(rows[kind])],
            options={"ftol": max(1e-12, local.noise / 1000), "maxiter": 80},
            callback=watch,
        )
        steps_taken.append((answer.x, answer.fun))
    y: Array = np.where(np.isfinite(steps_taken[-1][0]), steps_taken[-1][0], start)
    near = max(1e-11, 3 * local.noise)
    return np.where(y < near, 0.0, np.where(y > 1 - near, 1.0, y))


def _restored(local: _Linearized, y: Array) -> Array:
    """SLSQP ends a hair outside its constraints. Newton steps bring it inside, or to a bound that leaves no room."""
    wanted = np.where(local.subproblem.equal, EQUAL, INSIDE)
    for attempt in range(5):
        values, slopes = local(y)
        margins, slopes = values[1:], slopes[1:]
        least = (margins + local.subproblem.leeway).min()
        if least < -_NEARLY or least >= (INSIDE / 2 if attempt == 0 else 0):
            break
        active = local.subproblem.equal | (local.subproblem.unequal & (margins < 10 * INSIDE))
        movable = ((y > 0) & (y < 1)) | (attempt == 3)
        step = np.linalg.lstsq(slopes[active] * movable, (wanted - margins)[active], rcond=1e-9)[0]
        y = np.clip(y + step * movable, 0, 1)
    return y
