"""Elasticities and shadow prices, without optimizing again.

At an optimum the gradient of the Lagrangian is zero and the active constraints are zero. Differentiating those
equations gives how the optimum moves with every input at once (Fiacco 1976), from one batch of differences. A
variable on a bound moves with that bound, and so counts as an input. Whole numbers are held throughout.
"""

from typing import Any, NamedTuple

import numpy as np

from dragkite.model.quantity import Array
from dragkite.plant import wind_source
from dragkite.plant.keys import VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study import polish
from dragkite.study.evaluation import evaluate
from dragkite.study.flying import simulator_of
from dragkite.study.goal import limit_at
from dragkite.study.optimization import Answer
from dragkite.study.problem import Measured, Problem
from dragkite.text.formulas import Formula

_STEP = 1e-4  # of an input, or of a variable's range
_FLOWN_STEP = 1e-2  # large beside the noise of a flight
_ACTIVE = 1e-6
_STATIONARY = 2e-3


def of_fixed_design(plant: Spec) -> dict[str, Any]:
    """How the results change with each input while all others stay."""
    held = plant.without("optimize")
    if plant.flown:
        held = held.fixed({"optimize.maximize": Formula(simulator_of(plant.keys.concept).objective)})
    problem = Problem(held)
    count = np.float64(evaluate(held).results[problem.count.result]) if problem.count else None
    slopes = _differentiate(problem, np.zeros(0), count, {})
    assert slopes is not None
    return _elasticities(slopes, "fixed") | {"shadow_prices": {}}


def of_optimum(best: Answer) -> dict[str, Any] | None:
    """How the results of the re-optimized plant change. None where the optimum is not a smooth one."""
    problem, x = best.problem, np.clip(best.found.x, 0, 1)
    if problem.flown:
        return None
    count = np.float64(best.result.results[problem.count.result]) if problem.count else None
    if problem.box and not problem.polish:
        x = polish.with_count(problem, x, count).x
    on_bound = {key: at for key, at in zip(problem.box.keys, x, strict=True) if min(at, 1 - at) < _ACTIVE}
    bounds = {key: f"{VARIABLES}{key}.{'min' if at < 0.5 else 'max'}" for key, at in on_bound.items()}
    pinned = problem.study.fixed({key: problem.study.values[bound] for key, bound in bounds.items()})
    free = x[[key not in bounds for key in problem.box.keys]]
    slopes = _differentiate(Problem(pinned, problem.objective.function), free, count, bounds)
    return slopes and _elasticities(slopes, "re-optimized") | {"shadow_prices": _prices(problem, slopes)}


class _Slopes(NamedTuple):
    inputs: list[str]  # a variable on a bound goes by the key of that bound
    values: Array  # of the inputs
    table: dict[str, tuple[float, Array]]  # each result's value and its slopes, starting with the objective


def _prices(problem: Problem, slopes: _Slopes) -> dict[str, float]:
    study = problem.study
    slope = dict(zip(slopes.inputs, next(iter(slopes.table.values()))[1], strict=True))
    prices = {key: slope.get(key, 0.0) for key in study.values if key in study.keys.bounds}
    if "site.climate" in study.values:
        prices["site.wind_ceiling"] = slope.get("site.wind_ceiling", 0.0)
    for key in (
        problem.bounds.keys() - problem.box.keys
    ):  # equal bounds: only the one that is pushed against has a price
        pushed = "max" if problem.objective.sign * slope[key] < 0 else "min"
        prices[f"{VARIABLES}{key}.{pushed}"] = slope[key]
    return prices


def _elasticities(slopes: _Slopes, design_is: str) -> dict[str, Any]:
    """Inputs from the weightiest down. One that is zero has plain derivatives."""
    objective, values = next(iter(slopes.table)), slopes.values
    found: dict[str, Any] = {"design_is": design_is, "explained": objective, "elasticities": {}, "derivatives": {}}
    with np.errstate(all="ignore"):
        for at in np.argsort(-abs(slopes.table[objective][1] * values), kind="stable"):
            row = {
                name: slope[at] * (values[at] / centre if values[at] else 1)
                for name, (centre, slope) in slopes.table.items()
            }
            found["elasticities" if values[at] else "derivatives"][slopes.inputs[at]] = row
    return found


def _inputs(problem: Problem, x: Array, base: Measured, bounds: dict[str, str]) -> dict[str, float]:
    """The parameters and limits that have a say, with their values."""
    plant, keys = problem.plant, problem.plant.keys
    unused = {*wind_source.replaced(plant.values), *problem.box.keys, *(() if problem.flown else keys.settings)}
    unused |= plant.formulas.keys() - bounds.keys()
    inputs = {
        key: value
        for key, value in plant.values.items()
        if key in keys.numeric and isinstance(value, float) and key not in unused and not keys.numeric[key].numerical
    }
    there = plant.values | problem.box.variables(x)
    return inputs | {key: np.ravel(limit_at(key, there, base.results))[0] for key in problem.limits.given}


def _differentiate(problem: Problem, x: Array, count: Array, bounds: dict[str, str]) -> _Slopes | None:
    base = problem.measure(x[None], count)
    if case := problem.binding_cases(base)[0]:
        base = problem.measure(x[None], count, case=case)
    inputs = _inputs(problem, x, base, bounds)
    values = np.array(list(inputs.values()))
    typical = [min(problem.plant.keys.quantities[key].high, 1e3) / 100 for key in inputs]
    steps = (_FLOWN_STEP if problem.flown else _STEP) * np.where(values != 0, abs(values), typical)

    # Every coordinate is stepped both ways, and each variable also together with every coordinate.
    size, total = len(x), len(x) + len(inputs)
    unit = np.eye(total)
    pairs = [one * unit[:size, None] + other * unit[None] for one in (1, -1) for other in (1, -1)]
    moves = np.vstack([unit, -unit, np.reshape(pairs, (-1, total))])
    with np.errstate(all="ignore"):
        shifts = dict(zip(inputs, np.ascontiguousarray((moves[:, size:] * steps).T), strict=True))
        measured = problem.measure(x + _STEP * moves[:, :size], count, shifts, case)
    motion = _motion(base, measured, size, total)
    if motion is None:
        return None

    def slopes(centre: Array, rows: Array) -> tuple[float, Array]:
        partial = _gradient(np.broadcast_to(rows, len(moves)), total)
        whole = partial[size:] + partial[:size] @ motion
        return np.ravel(centre)[0], np.where(abs(whole) < 1e-12 * np.abs(rows).max(), 0.0, whole) / steps

    goal = problem.objective
    table = {
        "objective" if goal.function else goal.formula.text: slopes(goal.sign * base.cost, goal.sign * measured.cost)
    }
    for name in problem.concept.presentation.explained:
        table.setdefault(name, slopes(base.results[name], measured.results[name]))
    return _Slopes([bounds.get(key, key) for key in inputs], values, table)


def _gradient(rows: Array, total: int) -> Array:
    """Per step, from the designs that are stepped up and then those that are stepped down."""
    return (rows[..., :total] - rows[..., total : 2 * total]) / 2


def _motion(base: Measured, measured: Measured, size: int, total: int) -> Array:
    """How many steps each variable moves for a step of each input; None if the design is not stationary."""
    if not size:
        return np.zeros((0, total))
    near = measured.constraints[base.constraints[:, 0] < _ACTIVE]
    active = near[np.abs(_gradient(near, total)[:, :size]).max(axis=1, initial=0) > 1e-12]
    scale = max(abs(base.cost[0]), np.abs(_gradient(measured.cost, total)).max() / _STEP) or 1.0
    cost, normals = measured.cost / scale, _gradient(active, total)
    multipliers = np.linalg.lstsq(normals[:, :size].T, _gradient(cost, total)[:size], rcond=1e-8)[0]
    lagrangian = cost - multipliers @ active
    if np.abs(_gradient(lagrangian, total)[:size]).max() > _STATIONARY * _STEP:
        return None
    up_up, up_down, down_up, down_down = lagrangian[2 * total :].reshape(4, size, total)
    top = (up_up - up_down - down_up + down_down) / (4 * _STEP)  # scaled like the gradients below it
    system = np.block([[top[:, :size], normals[:, :size].T], [normals[:, :size], np.zeros((len(active),) * 2)]])
    return -np.linalg.lstsq(system, np.vstack([top[:, size:], normals[:, size:]]), rcond=1e-8)[0][:size]
