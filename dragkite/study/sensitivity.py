"""Elasticities and shadow prices, without optimizing again.

A variable on a bound moves with that bound, and so counts as an input. Whole numbers are held throughout.
"""

from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.quantity import Array, Values
from dragkite.optimize import polish
from dragkite.optimize.differences import surroundings
from dragkite.optimize.problem import Measured
from dragkite.optimize.stencil import Stencil
from dragkite.plant import caveats, wind_source
from dragkite.plant.keys import CONFIDENCE, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.study.flying import simulator_of
from dragkite.study.goal import limit_at
from dragkite.study.optimization import Answer
from dragkite.study.problem import PlantProblem
from dragkite.text.formulas import Formula

_STEP = 1e-4  # of an input, or of a variable's range
_FLOWN_STEP = 1e-2  # large beside the noise of a flight
_OVER_NOISE = 20  # a step spans the small kinks of a model with noise
_ACTIVE = 1e-6


def of_fixed_design(plant: Spec) -> dict[str, Any]:
    """How the results change with each input while all others stay."""
    held = plant.without("optimize")
    if plant.flown:
        held = held.fixed({"optimize.maximize": Formula(simulator_of(plant.keys.concept).objective)})
    slopes = _differentiate(PlantProblem(held), evaluate(held), {}, {})
    assert slopes is not None
    return _elasticities(slopes, "fixed") | {"shadow_prices": {}}


def of_optimum(best: Answer) -> dict[str, Any] | None:
    """How the results of the re-optimized plant change. None where the optimum is not a smooth one."""
    problem, box, x = best.problem, best.problem.box, np.clip(best.found.x, 0, 1)
    if problem.flown:
        return None
    if not problem.polish:
        x = polish.descend(problem, x, box.whole).x
    design = box.design(x)
    ends = {key: "min" if at < 0.5 else "max" for key, at in zip(box.keys, x, strict=True) if min(at, 1 - at) < _ACTIVE}
    counts = {key: design[key] for key in compress(box.keys, box.whole) if key in problem.bounds}
    bounds = {
        key: f"{VARIABLES}{key}.{end}" for key, end in ends.items() if key in problem.bounds and key not in counts
    }
    pinned = problem.study.fixed(counts | {key: problem.study.values[bound] for key, bound in bounds.items()})
    slopes = _differentiate(problem.like(pinned), best.result, design, bounds)
    return slopes and _elasticities(slopes, "re-optimized") | {"shadow_prices": _prices(problem, slopes)}


class _Slopes(NamedTuple):
    inputs: list[str]  # a variable on a bound goes by the key of that bound
    values: Array  # of the inputs
    table: dict[str, tuple[float, Array]]  # each result's value and its slopes, starting with the objective
    loosened: dict[str, float]  # the objective's slope as a bound or a limit is loosened
    warnings: list[str]


def _prices(problem: PlantProblem, slopes: _Slopes) -> dict[str, float]:
    study = problem.study
    slope = dict(zip(slopes.inputs, next(iter(slopes.table.values()))[1], strict=True))
    prices = {key: slopes.loosened.get(key, 0.0) for key in study.values if key in study.keys.bounds}
    if CONFIDENCE in slope:
        prices[CONFIDENCE] = slope[CONFIDENCE]
    if "site.climate" in study.values:
        prices["site.wind_ceiling"] = slope.get("site.wind_ceiling", 0.0)
    for key in problem.bounds.keys() - problem.box.keys:  # of equal bounds, the one that is pushed against
        if not study.keys.parameters[key].whole:
            prices[f"{VARIABLES}{key}.{'max' if problem.objective.sign * slope[key] < 0 else 'min'}"] = slope[key]
    return prices


def _elasticities(slopes: _Slopes, design_is: str) -> dict[str, Any]:
    """Inputs from the weightiest down. One that is zero has plain derivatives."""
    objective, values = next(iter(slopes.table)), slopes.values
    found: dict[str, Any] = {"design_is": design_is, "explained": objective, "elasticities": {}, "derivatives": {}}
    found["warnings"] = slopes.warnings
    with np.errstate(all="ignore"):
        for at in np.argsort(-abs(slopes.table[objective][1] * values), kind="stable"):
            row = {
                name: slope[at] * (values[at] / centre if values[at] else 1)
                for name, (centre, slope) in slopes.table.items()
            }
            found["elasticities" if values[at] else "derivatives"][slopes.inputs[at]] = row
    return found


def _inputs(problem: PlantProblem, x: Array, base: Measured, bounds: dict[str, str]) -> dict[str, float]:
    """The parameters and limits that have a say, with their values."""
    plant, keys = problem.plant, problem.plant.keys
    unused = {*wind_source.replaced(plant.values), *problem.box.keys, *(() if problem.flown else keys.settings)}
    unused |= plant.formulas.keys() - bounds.keys()
    inputs = {
        key: value
        for key, value in plant.values.items()
        if key in keys.numeric and isinstance(value, float) and key not in unused and not keys.numeric[key].numerical
    }
    inputs |= {CONFIDENCE: plant.values[CONFIDENCE]} if CONFIDENCE in plant.values else {}
    there = plant.values | problem.box.variables(x)
    return inputs | {key: np.ravel(limit_at(key, there, base.results))[0] for key in problem.limits.given}


def _differentiate(problem: PlantProblem, result: Evaluation, design: Values, bounds: dict[str, str]) -> _Slopes | None:
    count, real = problem.concept.hints.count, ~problem.box.whole
    x = problem.box.position(design | ({count.parameter: np.float64(result.results[count.result])} if count else {}))
    branches = problem.smooth(x[None], {}).kinks.taken()
    base = problem.smooth(x[None], branches)
    inputs = _inputs(problem, x, base, bounds)
    names, values = [bounds.get(key, key) for key in inputs], np.array(list(inputs.values()))
    typical = [min(problem.plant.keys.quantities[key].high, 1e3) / 100 for key in inputs]
    step = min(max(_STEP, _OVER_NOISE * problem.noise), _FLOWN_STEP)
    input_step = _FLOWN_STEP if problem.flown else step
    steps = input_step * np.where(values != 0, abs(values), typical)

    # How a confident optimum moves rests on curvatures that the estimate of its samples lacks. Its objective does not.
    explained = [] if problem.binding else list(filter(base.results.__contains__, caveats.explained(problem.plant)))
    active = list(compress(base.names, base.constraints[:, 0] < max(_ACTIVE, problem.noise)))
    stencil, shown = Stencil(int(real.sum()), len(inputs)), 1 + len(explained)

    def rows_of(measured: Measured) -> Array:
        """The cost, the explained results, and the active constraints."""
        margins = [measured.constraints[measured.names.index(name)] for name in active]
        return np.array(np.broadcast_arrays(measured.cost, *(measured.results[name] for name in explained), *margins))

    def measure(moves: Array) -> Array:
        points = np.tile(x, (len(moves), 1))
        points[:, real] += step * moves[:, : stencil.size]
        shifts = dict(zip(inputs, np.ascontiguousarray((moves[:, stencil.size :] * steps).T), strict=True))
        with np.errstate(all="ignore"):
            return rows_of(problem.smooth(points, branches, shifts))

    centre, ways = rows_of(base), np.array([-1 if name.endswith(".min") else 1 for name in names])
    scales = np.vstack([centre[:shown], np.ones_like(centre[shown:])])  # a margin is a share already
    rows, jumps = surroundings(stencil, measure, centre, scales, ways, problem.noise)
    cost, near = rows[0], rows[shown:]
    scale = max(abs(base.cost[0]), np.abs(stencil.gradient(cost)).max() / step) or 1.0
    motion = stencil.motion(cost / scale, near, step, problem.noise)
    if motion is None:
        return None

    def slopes(value: Array, row: Array) -> tuple[float, Array]:
        partial = stencil.gradient(row)
        whole = partial[stencil.size :] + partial[: stencil.size] @ motion
        return value[0], np.where(abs(whole) < 1e-12 * np.abs(row).max(), 0.0, whole) / steps

    goal = problem.objective
    table = {"objective" if goal.function else goal.formula.text: slopes(goal.sign * base.cost, goal.sign * cost)}
    for at, name in enumerate(explained, 1):
        table.setdefault(name, slopes(centre[at], rows[at]))
    loosening = {
        at: 1 if name.endswith(".max") else -1 for at, name in enumerate(names) if name in problem.plant.keys.bounds
    }
    pinned = {at: way for at, way in loosening.items() if names[at].startswith(VARIABLES)}
    prices = stencil.prices(cost / scale, near, loosening, pinned)
    loosened = {names[at]: goal.sign * scale * price / steps[at] for at, price in prices.items()}
    return _Slopes(names, values, table, loosened, _of_jumps(names, jumps, input_step))


def _of_jumps(inputs: list[str], jumps: Array, step: float) -> list[str]:
    """A warning, if a jump is as large as what a step does at an elasticity of one."""
    if jumps.max(initial=0) < step:
        return []
    return [
        f"the results jump by up to {100 * jumps.max():.2g} % for a slight change in {inputs[jumps.argmax()]}, "
        "so the elasticities and any shadow prices may be far off; a sweep shows more"
    ]
