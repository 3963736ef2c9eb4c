"""The nine optima from 20 seeds each, and the optimizer beside the dissertation's own method."""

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
SEEDS, PLAIN_SEEDS = 20, 5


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


dk.optimize(dk.load("optimize_utility_biplane"))
for name, known in OPTIMA.items():
    study, line, times = dk.load(name), f"{name:36}", []
    for method, count in ((lambda plant, seed: dk.optimize(plant, seed=seed).objective, SEEDS), (plain, PLAIN_SEEDS)):
        found: list[float] = []
        times.append(seconds(lambda: found.extend(method(study, seed) for seed in range(count))) / count)  # noqa: B023
        # The scalar model's coarser integral moves its optimum a little, so it is held to its own value at ours.
        best = budget_and_margins(numbers(dk.optimize(study).plant))[0] if method is plain else known["best_known"]
        error = np.maximum(1 - np.array(found) / best, 0)
        line += f" {'plain' if method is plain else 'ours'}: {np.sum(error <= 1e-5)}/{count} in {times[-1]:.2f} s,"
        line += f" {np.isnan(error).sum()} infeasible;" if method is plain else f" worst {100 * error.max():.5f} %;"
    print(f"{line} {times[1] / times[0]:.0f} times as fast", flush=True)
