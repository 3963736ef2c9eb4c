"""What would have to be true: the value of one input at which a study, optimized again, meets a target."""

import math
from collections.abc import Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from dragkite.core.errors import InputError, suggestion
from dragkite.parallel import workers
from dragkite.parallel.progress import Listener
from dragkite.plant import wind_source
from dragkite.plant.spec import Spec
from dragkite.study import optimization
from dragkite.study.evaluation import evaluate
from dragkite.study.goal import Objective
from dragkite.study.uncertain.band import SHARED
from dragkite.study.uncertain.inputs import Uncertain, deviations, with_value
from dragkite.text.formulas import Formula
from dragkite.text.values import normal

_REACH = 5  # the search goes from a fifth of an input to five times it
_MET, _JUMP = 5e-4, 0.01  # of the target: a miss that ends the search, and one that is no root


def objective_of(study: Spec) -> tuple[Formula, int]:
    """With the sign that makes it a cost. A plant that is not optimized goes by its cost of energy."""
    goal = Objective(study)
    return (goal.formula, goal.sign) if study.has("optimize") else (Formula("lcoe"), 1)


def reached(study: Spec, formula: Formula, own: bool = True) -> float:
    """At the study's optimum; NaN if that is infeasible. For a formula that is not its `own`, the nominal value."""
    if not study.has("optimize"):
        plant, found = study, evaluate(study)
    else:
        best = optimization.solve(study, usual_method="quick")
        if own:
            return best.objective if best.result.feasible else math.nan
        plant, found = best.plant, best.result
    return float(formula(plant.values | found.results)) if found.feasible else math.nan


def varied(study: Spec, wanted: Sequence[str] | None) -> list[str]:
    """The keys to vary, checked. By default they are the uncertain inputs."""
    if not wanted:
        inputs = Uncertain(study)
        inputs.require_some()
        return [key for key in inputs.keys if isinstance(study.values.get(key), float) and study.values[key]]
    keys, numeric = [key if key in study.keys.numeric else normal(key) for key in wanted], study.keys.numeric
    for key in keys:
        if key not in numeric:
            raise InputError(f"vary: {key} is no numeric parameter of this plant{suggestion(key, numeric)}")
        if numeric[key].whole:
            raise InputError(f"vary: {key} is a whole number; sweep it instead")
        if not isinstance(study.values.get(key), float) or key in wind_source.replaced(study.values):
            raise InputError(f"vary: this plant gives {key} no number; set one to start from")
        if not study.values[key]:
            raise InputError(f"vary: {key} is zero, and the search goes by factors; set a value to start from")
    return list(dict.fromkeys(keys))


def search(
    study: Spec,
    design: Spec,
    keys: Sequence[str],
    target: float,
    rival: Spec | None,
    run: workers.Runner,
    listener: Listener,
) -> dict[str, dict[str, Any]]:
    """For each key: its `value`, or else the `reason` that there is none. A rival meets any other site too."""
    found: dict[int, dict[str, Any]] = {}
    start = reached(study, objective_of(study)[0])
    for at, row in run(partial(_search, study, design, keys, (start, target), rival), [*range(len(keys))]):
        if "error" in row:
            raise InputError(f"varying {keys[at]}: {row['error']}")
        found[at] = row
        listener.progress(len(found), len(keys))
    return {key: found[at] for at, key in enumerate(keys)}


def _search(
    study: Spec, design: Spec, keys: Sequence[str], first: tuple[float, float], rival: Spec | None, at: int
) -> dict[str, Any]:
    from scipy.optimize import brentq

    key, (formula, sign) = keys[at], objective_of(study)
    own, valid, tried = float(design.values[key]), study.keys.numeric[key], {0.0: first}

    def value_at(step: float) -> float:
        return float(np.clip(own * math.exp(step), valid.low, valid.high))

    @cache
    def excess(step: float) -> float:
        """Over the target, as a share of it, for the logarithm of a factor on the input. Infeasible counts as high."""
        if step not in tried:
            value, target = value_at(step), first[1]
            if rival and key.startswith(SHARED):
                target = reached(with_value(rival, design, key, value), formula, own=False)
            tried[step] = reached(with_value(study, design, key, value), formula), target
        ours, target = tried[step]
        share = sign * (ours - target) / (abs(target) or abs(first[0]) or 1)
        return 10.0 if math.isnan(ours) else -10.0 if math.isnan(share) else math.asinh(share) * (abs(share) > _MET)

    ends = [math.log(value_at(way * math.log(_REACH)) / own) for way in (-1, 1)]
    if sign * _slope(design, formula, key) * excess(0.0) < 0:
        ends.reverse()
    row: dict[str, Any] = {"own": own, "range": sorted(map(value_at, ends)), "value": None, "reason": "out of reach"}
    for end in ends:
        if excess(end) * excess(0.0) <= 0:
            root = brentq(excess, 0.0, end, xtol=2e-4)
            row |= {"value": value_at(root), "reason": ""} if abs(excess(root)) < _JUMP else {"reason": "jump"}
            break
        if abs(excess(end)) < abs(excess(0.0)) - _JUMP:  # so the other end leads away
            break
    nearest, inputs = min(tried, key=lambda step: abs(excess(step))), Uncertain(study)
    row["nearest"] = {"value": value_at(nearest), "objective": tried[nearest][0]}
    if row["value"] is not None and key in inputs.keys:
        row["deviations"] = deviations(inputs.distribution(key, design.values), row["value"])
    return row


def _slope(design: Spec, formula: Formula, key: str) -> float:
    """Of the objective of the design as it is, against the input's size."""
    both = design.fixed({key: design.values[key] * np.array([0.99, 1.0])})
    return float(np.diff(np.broadcast_to(formula(both.values | evaluate(both).results), 2))[0])
