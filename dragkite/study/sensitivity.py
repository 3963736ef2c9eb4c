"""Elasticities and shadow prices, without optimizing again.

At an optimum the gradient of the Lagrangian is zero and the active constraints are zero. Differentiating those
equations gives how the optimum moves with every input at once (Fiacco 1976), from one batch of differences. A
variable on a bound moves with that bound, and so counts as an input. The cable count is held throughout.
"""

from typing import Any

import numpy as np

from dragkite.model.quantity import Array
from dragkite.plant import keys, wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.plant import Plant
from dragkite.study import polish
from dragkite.study.evaluation import evaluate
from dragkite.study.optimization import Optimum
from dragkite.study.problem import Problem

MAIN_RESULTS = (
    "budget_per_area",
    "rated_power",
    "max_airborne_mass_flight",
    "max_airborne_mass_hover_fault",
    "annual_energy",
    "max_airborne_mass",
    "tether_mass",
)
_STEP = 1e-4  # of an input, or of a variable's range
_FLOWN_STEP = 1e-2  # large beside the noise of a flight
_ACTIVE = 1e-6
_STATIONARY = 2e-3


def of_fixed_design(plant: Plant) -> dict[str, Any]:
    """How the results change with each input while all others stay."""
    held = plant._without("optimize")
    if plant._flown:
        held = held.replace({"optimize.maximize": "flown_budget_per_area"})
    found = _differentiate(Problem(held), np.zeros(0), evaluate(held).cable_count, {})
    assert found is not None
    del found["objective_slopes"]
    return found | {"shadow_prices": {}}


def of_optimum(best: Optimum) -> dict[str, Any] | None:
    """How the results of the re-optimized plant change. None where the optimum is not a smooth one."""
    problem, x = best._problem, np.clip(best._found.x, 0, 1)
    study = problem.study
    if problem.flown:
        return None
    cables = np.float64(best.result.cable_count) if problem.auto_cables else None
    if problem.keys and not problem.polish:
        x = polish.with_cables(problem, x, cables).x
    ends = {
        key: "min" if at < 0.5 else "max" for key, at in zip(problem.keys, x, strict=True) if min(at, 1 - at) < _ACTIVE
    }
    bounds = {key: f"{keys.VARIABLES}{key}.{end}" for key, end in ends.items()}
    pinned = study._with([Change(key, study._values[bound], Place()) for key, bound in bounds.items()], checked=False)
    free = x[[key not in bounds for key in problem.keys]]
    found = _differentiate(Problem(pinned, problem.function), free, best.result.cable_count, bounds)
    if found is None:
        return None
    slopes = found.pop("objective_slopes")
    prices = {key: slopes.get(key, 0.0) for key in study._values if key in keys.BOUNDS}
    if "site.climate" in study._values:
        prices["site.wind_ceiling"] = slopes.get("site.wind_ceiling", 0.0)
    for key in problem.bounds.keys() - problem.keys:  # equal bounds: only the one that is pushed against has a price
        pushed = "max" if problem.sign * slopes[key] < 0 else "min"
        prices[f"{keys.VARIABLES}{key}.{pushed}"] = slopes[key]
    return found | {"design_is": "re-optimized", "shadow_prices": prices}


def _differentiate(problem: Problem, x: Array, cables: int, bounds: dict[str, str]) -> dict[str, Any] | None:
    plant = problem.plant
    held = np.float64(cables) if problem.auto_cables else None
    base = problem.measure(x[None], held)
    if case := problem.binding_cases(base)[0]:
        base = problem.measure(x[None], held, case=case)
    unused = (*wind_source.replaced(plant._values), *(key for key in keys.NUMERIC if keys.NUMERIC[key].numerical))
    inputs = {
        key: value
        for key, value in plant._values.items()
        if key in keys.NUMERIC and key not in problem.keys and isinstance(value, float)
        if key in bounds or key not in plant._formulas
        if key not in unused and (problem.flown or not key.startswith("simulation."))
    }
    inputs |= {key: problem.limit(key, plant._values | problem.variables(x), base.results) for key in problem.limits}
    values = np.array([np.ravel(value)[0] for value in inputs.values()])
    steps = (_FLOWN_STEP if problem.flown else _STEP) * np.where(
        values != 0, abs(values), [min(keys.QUANTITIES[key].high, 1e3) / 100 for key in inputs]
    )

    # Every coordinate is stepped both ways, and each variable also together with every coordinate.
    size, total = len(x), len(x) + len(inputs)
    unit = np.eye(total)
    pairs = [one * unit[:size, None] + other * unit[None] for one in (1, -1) for other in (1, -1)]
    moves = np.vstack([unit, -unit, np.reshape(pairs, (-1, total))])
    with np.errstate(all="ignore"):
        shifts = dict(zip(inputs, np.ascontiguousarray((moves[:, size:] * steps).T), strict=True))
        measured = problem.measure(x + _STEP * moves[:, :size], held, shifts, case)

    def gradient(rows: Array) -> Array:
        return (rows[..., :total] - rows[..., total : 2 * total]) / 2

    near = measured.constraints[base.constraints[:, 0] < _ACTIVE]
    active = near[np.abs(gradient(near)[:, :size]).max(axis=1, initial=0) > 1e-12]
    scale = max(abs(base.cost[0]), np.abs(gradient(measured.cost)).max() / _STEP) or 1.0
    cost, normals = measured.cost / scale, gradient(active)
    motion = np.zeros((size, len(inputs)))
    if size:
        multipliers = np.linalg.lstsq(normals[:, :size].T, gradient(cost)[:size], rcond=1e-8)[0]
        lagrangian = cost - multipliers @ active
        if np.abs(gradient(lagrangian)[:size]).max() > _STATIONARY * _STEP:
            return None
        up_up, up_down, down_up, down_down = lagrangian[2 * total :].reshape(4, size, total)
        top = (up_up - up_down - down_up + down_down) / (4 * _STEP)  # scaled like the gradients below it
        system = np.block([[top[:, :size], normals[:, :size].T], [normals[:, :size], np.zeros((len(active),) * 2)]])
        motion = -np.linalg.lstsq(system, np.vstack([top[:, size:], normals[:, size:]]), rcond=1e-8)[0][:size]

    def slopes(rows: Array) -> Array:
        partial = gradient(np.broadcast_to(rows, len(moves)))
        whole = partial[size:] + partial[:size] @ motion
        return np.where(abs(whole) < 1e-12 * np.abs(rows).max(), 0.0, whole) / steps

    objective = "objective" if problem.function else problem.formula.text
    columns = {objective: (problem.sign * base.cost, problem.sign * measured.cost)}
    columns |= {name: (base.results[name], measured.results[name]) for name in MAIN_RESULTS if name != objective}
    table = {name: (np.ravel(centre)[0], slopes(rows)) for name, (centre, rows) in columns.items()}
    found: dict[str, Any] = {"design_is": "fixed", "explained": objective, "elasticities": {}, "derivatives": {}}
    with np.errstate(all="ignore"):
        for at in np.argsort(-abs(table[objective][1] * values), kind="stable"):
            row = {
                name: slope[at] * (values[at] / centre if values[at] else 1) for name, (centre, slope) in table.items()
            }
            key = list(inputs)[at]
            found["elasticities" if values[at] else "derivatives"][bounds.get(key, key)] = row
    found["objective_slopes"] = {bounds.get(key, key): table[objective][1][at] for at, key in enumerate(inputs)}
    return found
