"""The best design among those that work with some chance, or the best by a statistic of its samples.

All samples of every trial design would take too long. So they are evaluated at one design, the anchor. A trial design
is evaluated at its nominal inputs and at a few probes, each the mean of the samples that are worst for one margin. The
anchor's samples of that margin are then stretched to fit those two values. The anchor moves to each answer in turn, so
at the end the answer is that of all samples. This is close to Du and Chen 2004, J. Mech. Des. 126(2).
"""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import TINY, Array, Values
from dragkite.optimize import search
from dragkite.optimize.kinks import Chooser
from dragkite.optimize.search import Found
from dragkite.plant.keys import CONFIDENCE, STATISTIC, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import evaluate
from dragkite.study.goal import Function
from dragkite.study.problem import PlantProblem
from dragkite.study.uncertain.inputs import shapes_design
from dragkite.study.uncertain.samples import HOLDS, Outputs, Sampler

_STREAM = 0
_FAILING = 16  # samples that must be free to fail, for a chance to be known well enough
_SPARE = 0.015  # of the chance to fail: what a round aims above the confidence, so that its answer meets it
_WIDTH = 0.1  # in normal scores, of the samples whose mean stands for a quantile
_LEAST_SPREAD = 0.01  # of a margin
_NOISE = 1e-3  # of the objective, that the samples' grain leaves
_JUMP = 0.03  # of the objective: a round that loses more to mend a near miss has strayed, and searches anew
_ROUNDS = 10
_AT_ONCE = 2**17  # samples of all trial designs together


def problem_of(study: Spec, function: Function | None = None, usual_method: str = "cma") -> PlantProblem:
    return (ConfidentProblem if shapes_design(study) else PlantProblem)(study, function, usual_method)


class Sampled:
    """All samples of one design: the inputs as uniform numbers, the margins, and the objective if it is needed."""

    def __init__(
        self, problem: "ConfidentProblem", design: Spec, objective: bool = False, known: Mapping[str, float] = {}
    ) -> None:
        self.design, self.statistic = design, problem.statistic
        blocks = []
        for uniform in problem.sampler.points(_STREAM, problem.flights):
            found = problem.sampler.outputs(design, uniform | {key: np.full((1, 1), at) for key, at in known.items()})
            moving = {name: found.flat(margin) for name, margin in found.margins.items() if np.ndim(margin)}
            goal = found.flat(problem.objective_of(found) if objective or self.statistic != "nominal" else 0.0)
            blocks.append(({key: found.flat(row) for key, row in uniform.items()}, moving, found.least, goal))
        drawn, margins, least, objectives = zip(*blocks, strict=True)
        self.uniform, self.margins = (
            {key: np.hstack([one[key] for one in part]) for key in part[0]} for part in (drawn, margins)
        )
        self.least, self.objectives = np.hstack(least), np.hstack(objectives)
        self.chance = float(np.mean(self.least > HOLDS))

    @property
    def value(self) -> float:
        """The objective's statistic, over all samples."""
        return float(
            self.objectives.mean() if self.statistic == "mean" else np.quantile(self.objectives, self.statistic)
        )

    def margin(self, confidence: float) -> float:
        """Not negative if the chance is at least that."""
        return float(np.arcsinh(_allowed(np.sort(self.least), confidence) - HOLDS))

    def mean_inputs(self, values: Array, start: float, end: float) -> Array:
        """Of the samples whose values lie between two quantiles."""
        from scipy.special import ndtr, ndtri

        chosen = np.argsort(values, kind="stable")[int(start * len(values)) : math.ceil(end * len(values))]
        return np.array([ndtr(ndtri(row[chosen]).mean()) for row in self.uniform.values()])


def _allowed(ordered: Array, confidence: float) -> Array:
    """Of sorted margins, the lowest that must still hold."""
    return ordered[..., int((1 - confidence) * ordered.shape[-1] + 1e-9)]


class Anchor:
    """Estimates the samples of trial designs from those of one design."""

    def __init__(self, problem: "ConfidentProblem", sampled: Sampled) -> None:
        self.problem, design, confidence = problem, sampled.design, problem.confidence
        rows = {name: _compressed(row) for name, row in sampled.margins.items() if confidence}
        rows = {name: row for name, row in rows.items() if np.ptp(row) > TINY}
        self.scales = {name: max(row.std(), _LEAST_SPREAD) for name, row in rows.items()}
        threat = {name: np.quantile(row, 1 - confidence) / self.scales[name] for name, row in rows.items()}
        self.names = sorted(rows, key=threat.__getitem__)
        self.probed = [name for name in self.names[: 2 if problem.sampler.is_costly else 6] if threat[name] < 1.5]
        probes = [sampled.mean_inputs(rows[name], 0, 1 - confidence) for name in self.probed]
        windows = _windows(problem.statistic)
        probes += [sampled.mean_inputs(sampled.objectives, *window) for window in windows]
        self.weights = np.array([end - start for start, end in windows])
        self.probes = dict(zip(sampled.uniform, np.transpose(probes)[..., None], strict=True)) if probes else {}

        nominal = evaluate(design)
        margins = design.ranges | nominal.margins | problem.limits.margins(design.values, nominal.results)
        self.nominal = {name: _compressed(margins.get(name, 1.0)) for name in self.names}
        at_probes, objective = self._at_probes(design.values, 1)
        self.reach = {name: at_probes[name] - self.nominal[name] for name in self.probed}
        self.offset = sampled.value - objective if windows else 0.0
        self.rows = {name: (rows[name] - self.nominal[name]).astype(np.float32) for name in self.names}
        self.ordered = {name: np.sort(row) for name, row in self.rows.items()}
        if self.names:
            joint = np.sort(np.min([rows[name] / self.scales[name] for name in self.names], axis=0))
            self.shift = _allowed(joint, _aim(confidence)) - _near_quantile(len(joint), confidence) @ joint

    def estimate(self, values: dict[str, Any], objective: Array, margins: Values, size: int) -> tuple[Array, Values]:
        """For trial designs with this nominal objective and these margins: the objective, and more margins."""
        at_probes, statistic = self._at_probes(values, size)
        objective = statistic + self.offset if len(self.weights) else objective
        if not self.names:
            return objective, {}
        weights, fits, more = _near_quantile(len(self.rows[self.names[0]]), values[CONFIDENCE]), {}, {}
        for name in self.names:
            scale, stretch = self.scales[name], np.ones(size)
            nominal = np.broadcast_to(_compressed(margins.get(name, 1.0)), size)
            if name in self.probed and abs(self.reach[name]) > 0.2 * scale:
                stretch = np.clip((at_probes[name] - nominal) / self.reach[name], 0.1, 10)
            if (nominal + stretch * self.ordered[name][0]).min() < 4 * scale:
                fits[name] = (np.array([nominal, stretch]) / scale).astype(np.float32)[..., None]
            # Each margin alone needs the confidence too. That shows the search a limit before it takes over.
            alone = nominal + stretch * (weights @ self.ordered[name])
            more[f"{CONFIDENCE}.{name}"] = alone + 0.03 * scale
        joint = self._joint(fits, np.broadcast_to(weights, (size, weights.shape[-1])))
        return objective, more | {CONFIDENCE: 0.1 * (joint + self.shift)}

    def _joint(self, fits: Values, weights: Array) -> Array:
        """Of each design, the weighted mean of its samples' least margins. A fit is a nominal margin and a stretch."""
        step, means = max(_AT_ONCE // weights.shape[1], 1), []
        for start in range(0, len(weights), step):
            some = slice(start, start + step)
            least = np.full(weights[some].shape, 4, np.float32)
            for name, (nominal, stretch) in fits.items():
                np.minimum(least, stretch[some] * self.rows[name] + nominal[some], out=least)
            means.append((np.sort(least, axis=1) * weights[some]).sum(axis=1))
        return np.concatenate(means)

    def _at_probes(self, values: dict[str, Any], size: int) -> tuple[Values, Array]:
        """Each probed margin at its own probe, and the weighted objective at the others."""
        if not self.probes:
            return {}, 0.0
        problem, count = self.problem, len(self.probed) + len(self.weights)
        step = max(problem.concept.hints.block(problem.plant.values) // count, 1)
        columns = []
        for start in range(0, size, step):
            own = {
                key: value[start : start + step] if type(value) is np.ndarray and value.size > 1 else value
                for key, value in values.items()
            }
            found, shape = problem.sampler.outputs(problem.plant, self.probes, own), (count, min(step, size - start))
            rows = [np.broadcast_to(found.margins[name], shape)[at] for at, name in enumerate(self.probed)]
            goal = np.broadcast_to(problem.objective_of(found) if len(self.weights) else 0.0, shape)
            columns.append([*rows, self.weights @ goal[len(self.probed) :] / (self.weights.sum() or 1)])
        *margins, objective = np.hstack(columns)
        return dict(zip(self.probed, map(_compressed, margins), strict=True)), objective


def _compressed(margin: Array) -> Array:
    return np.arcsinh(np.clip(np.nan_to_num(margin, nan=-10.0), -10, 10))


def _aim(confidence: float) -> float:
    return confidence + _SPARE * (1 - confidence)


def _near_quantile(count: int, confidence: Array) -> Array:
    """Weights for sorted samples. Unlike one of them, their mean is smooth in the design and in the confidence."""
    from scipy.special import ndtri

    scores, centre = ndtri((np.arange(count) + 0.5) / count), ndtri(np.clip(1 - confidence, 1e-4, 1))
    weights = np.exp(-0.5 * ((scores - np.expand_dims(centre, -1)) / _WIDTH) ** 2) + TINY**2
    return weights / weights.sum(axis=-1, keepdims=True)


def _windows(statistic: Any) -> list[tuple[float, float]]:
    """The ranges of quantiles whose samples stand for a statistic."""
    if statistic == "nominal":
        return []
    if statistic == "mean":
        return [(0, 0.3), (0.3, 0.85), (0.85, 1)]
    half = min(statistic, 1 - statistic) / 2
    return [(statistic - half, statistic + half)]


class ConfidentProblem(PlantProblem):
    """Without an anchor it is the ordinary problem. If it is `exact`, each trial design gets all samples."""

    def __init__(self, study: Spec, function: Function | None = None, usual_method: str = "cma") -> None:
        super().__init__(study, function, usual_method)
        self.confidence, self.statistic = study.values.get(CONFIDENCE, 0.0), study.values.get(STATISTIC, "nominal")
        asked = CONFIDENCE if self.confidence else STATISTIC
        if study.flown:
            reason = "is refused for a plant that is flown, as a flight for each sample would take days"
            raise InputError(study.settings.says(asked, f"{reason}; optimize the steady plant, and then fly that"))
        self.sampler = sampler = Sampler(study)
        sampler.inputs.require_some()
        needed = math.ceil(_FAILING / (1 - self.confidence) - 1e-6)
        if "uncertainty.samples" not in study.values:
            sampler.count = max(sampler.count, needed)
        elif sampler.count < needed:
            problem = f"is too high for {sampler.count:,} samples; it takes uncertainty.samples of {needed:,} or more"
            raise InputError(study.settings.says(asked, problem))
        for key in filter(self.bounds.__contains__, sampler.keys):
            if not sampler.inputs.follows_own_value(key):
                problem = f"is also a variable, in {VARIABLES}{key}; for scatter around the chosen value, give it a "
                problem += "normal distribution without a mean, or a lognormal one without a median"
                raise InputError(study.settings.says(f"uncertainty.{key}", problem))
        self.flights = max(4 * sampler.flights, 2 ** math.ceil(math.log2(needed)))
        self.anchor: Anchor | None = None
        self.exact = False
        self._known: tuple[bytes, Sampled] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        kind, arguments, state = super().__reduce__()
        return kind, arguments, state | {"exact": self.exact}

    def like(self, study: Spec) -> PlantProblem:
        other = ConfidentProblem(study, self.objective.function)
        other.anchor, other.noise = self.anchor, self.noise
        return other

    def evaluate(
        self, variables: Values, size: int, kinks: Chooser, shifts: Mapping[str, Array], fractions: bool = False
    ) -> tuple[Array, Values, Values]:
        objective, results, margins = super().evaluate(variables, size, kinks, shifts, fractions)
        if self.exact:
            rows = [{key: np.broadcast_to(value, size)[at] for key, value in variables.items()} for at in range(size)]
            each = [Sampled(self, self.plant.fixed(row | self.automatic)) for row in rows]
            objective = objective if self.statistic == "nominal" else np.array([one.value for one in each])
            margins |= {CONFIDENCE: np.array([one.margin(self.confidence) for one in each])} if self.confidence else {}
        elif self.anchor:
            objective, more = self.anchor.estimate(self.resolved(variables, shifts)[0], objective, margins, size)
            margins |= more
        return objective, results, margins

    def objective_of(self, found: Outputs) -> Array:
        if not self.objective.function:
            return self.objective(found.values, found.results, found.margins, 0)
        flat = [
            {key: found.flat(one) if type(one) is np.ndarray else one for key, one in part.items()}
            for part in found[:3]
        ]
        return self.objective(flat[0], flat[1], flat[2], math.prod(found.shape)).reshape(found.shape)

    def sampled(self, x: Array) -> Sampled:
        if not self._known or self._known[0] != x.tobytes():
            self._known = x.tobytes(), Sampled(self, self.design_at(x))
        return self._known[1]

    def solve(self, start: Array, random: np.random.Generator) -> Found:
        """From the ordinary optimum, which is the answer if it has the chance already."""
        found = super().solve(start, random)
        if not found.best.feasible or not self.searched.any():
            return found
        if self.statistic == "nominal" and self.sampled(found.best.x).chance >= self.confidence:
            return found
        self.noise = max(self.noise, _NOISE)
        tried: list[tuple[tuple[float, float], Found, Anchor]] = []
        for round_number in range(_ROUNDS):
            self.anchor, x = Anchor(self, self.sampled(found.best.x)), found.best.x
            self._begin_anew(keep_history=round_number > 0)
            if round_number or self.sampler.is_costly:
                found = found._replace(best=search.resumed(self, x, self.polish, random))
            earlier_miss, earlier_cost = tried[-1][0] if tried else (math.inf, math.inf)
            if not round_number and not (self.sampler.is_costly and found.best.feasible):
                found = super().solve(x, random)
            elif earlier_miss < (1 - self.confidence) / 4 and found.best.cost > earlier_cost + _JUMP * abs(
                earlier_cost
            ):
                found = min(found, super().solve(x, random), key=lambda one: (not one.best.feasible, one.best.cost))
            miss, cost = self._rank(found)
            tried.append(((miss, cost), found, self.anchor))
            settled = abs(cost - earlier_cost) <= 2 * self.noise * max(abs(cost), self.floor)
            close = self.sampled(found.best.x).chance < self.confidence + 3 * _SPARE * (1 - self.confidence)
            if (settled and not min(miss, earlier_miss)) or (round_number and close and not miss):
                break
            if not found.best.feasible and miss > 0.9 * earlier_miss:  # the confidence is out of reach
                break
        _, found, self.anchor = min(tried, key=lambda one: one[0])
        return found

    def _rank(self, found: Found) -> tuple[float, float]:
        """By how much a design misses its conditions and its chance, and its cost by all samples."""
        sampled, nominal = self.sampled(found.best.x), self.measure(found.best.x[None])
        own = [row for name, row in zip(nominal.names, nominal.constraints, strict=True) if CONFIDENCE not in name]
        miss = max(self.confidence - sampled.chance, 0) + (np.min(own) < 0)
        return miss, found.best.cost if self.statistic == "nominal" else self.sign * sampled.value

    def _begin_anew(self, keep_history: bool) -> None:
        """What was best for another anchor says nothing now."""
        if trace := self.trace:
            trace.best = trace.relaxed = None
            trace.gains = trace.gains if keep_history else []

    def checked(self, x: Array, objective: float) -> tuple[float, Values]:
        sampled = self.sampled(x)
        margins = {CONFIDENCE: sampled.chance - self.confidence} if self.confidence else {}
        return (objective if self.statistic == "nominal" else sampled.value), margins

    @property
    def binding(self) -> tuple[str, ...]:
        return (CONFIDENCE,) if self.anchor and self.anchor.names else ()
