"""The nine optima from 20 seeds each, by each method, beside plain CMA-ES on a scalar model."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import cma
import numpy as np
import yaml
from scalar_model import budget_and_margins
from timing import seconds

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.study.problem import PlantProblem

OPTIMA = yaml.safe_load((Path(__file__).parents[1] / "tests" / "published.yaml").read_text("utf-8"))["optima"]
SEEDS, FEW_SEEDS = 20, 5
METHODS = {"cma": ({}, SEEDS), "quick": ({"method": "quick"}, SEEDS), "no polish": ({"polish": False}, FEW_SEEDS)}


def numbers(plant: dk.Plant) -> dict[str, float]:
    return {key: float(value) for key, value in plant.parameters.items() if not isinstance(value, str)}


def plain(study: dk.Plant, seed: int) -> float:
    """Bauer 2021, Sect. 4.2: CMA-ES from mid-range, on a scalar model. NaN if infeasible.

    It stops once its values agree to 1e-6, as its default stop spends most of the time on digits that nobody reads.
    """
    problem = PlantProblem(spec_of(study))

    given = numbers(study)
    low, high = np.array([[ends["min"], ends["max"]] for ends in problem.bounds.values()]).T

    def cost(x: np.ndarray) -> float:
        design = dict(zip(problem.bounds, (low + x * (high - low)).tolist(), strict=True))
        budget, margins, limited = budget_and_margins(given | design)
        for key, limit in problem.limits.given.items():
            name, end = key.split(".")[2:]
            margins.append((limited[name] / limit - 1) * (1 if end == "min" else -1))
        penalty = sum(np.arcsinh(margin) ** 2 for margin in margins if margin < 0)
        return 1e3 + penalty if penalty else -np.arcsinh(budget)  # on this scale, a difference is a relative one

    options = {"bounds": [0, 1], "seed": seed + 1, "tolfun": 1e-6, "verbose": -9, "verb_log": 0}
    best = cma.CMAEvolutionStrategy([0.5] * len(low), 0.25, options).optimize(cost).result.fbest
    return -np.sinh(best) if best < 0 else np.nan


def undefined_below_400_m(plant: dk.Plant, result: dk.Result) -> float:
    return result.budget_per_area if plant["tether.length"] >= 400 else np.nan


def timed(
    method: Callable[[dk.Plant, int], float], study: dk.Plant, seeds: int, best: float
) -> tuple[float, np.ndarray]:
    """The seconds of one run, and by which share each falls short."""
    found: list[float] = []
    taken = seconds(lambda: found.extend(method(study, seed) for seed in range(seeds)))
    return taken / seeds, np.maximum(1 - np.array(found) / best, 0)


def ours(study: dk.Plant, seed: int, **options: object) -> float:
    return dk.optimize(study, seed=seed, **options).objective


dk.optimize(dk.load("optimize_utility_biplane"))
for name, known in OPTIMA.items():
    study = dk.load(name)
    # The scalar model's coarser integral moves its optimum a little, so it is held to its own value at ours.
    unit, error = timed(plain, study, FEW_SEEDS, budget_and_margins(numbers(dk.optimize(study).plant))[0])
    line = f"{name:36} plain: {np.sum(error <= 1e-5)}/{FEW_SEEDS} in {unit:.2f} s"
    for words, (options, count) in METHODS.items():
        taken, error = timed(partial(ours, **options), study, count, known["best_known"])
        line += (
            f"; {words}: {np.sum(error <= 1e-5)}/{count}, worst {100 * error.max():.4f} %, {unit / taken:.1f} x as fast"
        )
    print(line, flush=True)

study = dk.load("optimize_utility_biplane")
bounded = study.replace({"optimize.variables.tether.length.min": 400})
for method in ("cma", "quick"):
    with_gap, without = (
        seconds(partial(dk.optimize, one, method=method, maximize=undefined_below_400_m), 2) for one in (study, bounded)
    )
    print(
        f"{method}, NaN below 400 m: {with_gap / without:.1f} times a bound there ({with_gap:.1f} s, {without:.1f} s)"
    )
