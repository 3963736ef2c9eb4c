"""The nine optima from 20 seeds each, and the optimizer beside the dissertation's own method."""

from pathlib import Path

import cma
import numpy as np
import yaml
from timing import seconds

import dragkite as dk
from dragkite.plant.plant import spec_of
from dragkite.study.problem import Problem

OPTIMA = yaml.safe_load((Path(__file__).parents[1] / "tests" / "published.yaml").read_text("utf-8"))["optima"]
SEEDS, PLAIN_SEEDS = 20, 5


def plain(study: dk.Plant, seed: int) -> float:
    """Bauer 2021, Sect. 4.2: CMA-ES from mid-range, one design a call, to its default stop. NaN if infeasible."""
    problem = Problem(spec_of(study))

    def cost(x: np.ndarray) -> float:
        plant = study.replace(
            dict(zip(problem.box.keys, problem.box.low + x * (problem.box.high - problem.box.low), strict=True))
        )
        result = dk.evaluate(plant)
        margins = np.array(
            [*result.margins.values(), *problem.limits.margins(spec_of(plant).values, dict(result)).values()]
        )
        return -result.budget_per_area if margins.min() >= 0 else 1 + float((np.minimum(margins, 0) ** 2).sum())

    options = {"bounds": [0, 1], "seed": seed + 1, "verbose": -9, "verb_log": 0}
    best = cma.CMAEvolutionStrategy([0.5] * len(problem.box.keys), 0.25, options).optimize(cost).result.fbest
    return -best if best < 0 else np.nan


dk.optimize(dk.load("optimize_utility_biplane"))
for name, known in OPTIMA.items():
    study, line, times = dk.load(name), f"{name:36}", []
    for method, count in ((lambda plant, seed: dk.optimize(plant, seed=seed).objective, SEEDS), (plain, PLAIN_SEEDS)):
        found: list[float] = []
        times.append(seconds(lambda: found.extend(method(study, seed) for seed in range(count))) / count)  # noqa: B023
        error = abs(np.array(found) / known["best_known"] - 1)
        line += f" {'plain' if method is plain else 'ours'}: {np.sum(error <= 1e-5)}/{count} in {times[-1]:.2f} s,"
        line += f" {np.isnan(error).sum()} infeasible;" if method is plain else f" worst {100 * error.max():.5f} %;"
    print(f"{line} {times[1] / times[0]:.0f} times as fast", flush=True)
