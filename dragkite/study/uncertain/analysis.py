"""What uncertain inputs do to one design: percentiles, the chance of being feasible, and Sobol' indices.

The samples come in independently scrambled Sobol' sequences. Each gives its own estimate of the indices, so their
scatter gives the confidence intervals, and only one of them is in memory at a time.
"""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.parallel.progress import Listener
from dragkite.plant import caveats
from dragkite.plant.checks import numbers
from dragkite.plant.keys import DISTRIBUTIONS
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import Evaluation, evaluate
from dragkite.study.goal import Limits, Objective, limited

DEFAULT_SAMPLES = 16_384
_SEQUENCES = 16  # at least
_LONGEST = 4096


def analyse(study: Spec, design: Spec, listener: Listener) -> dict[str, Any]:
    """Sample the study's `uncertainty` section around a design."""
    from scipy import stats

    given = {
        key: _complete(study, design, key, spec) for key, spec in study.settings.grouped("uncertainty.").items() if key
    }
    if not given:
        raise InputError(study.settings.says("uncertainty", "names no input; give one a distribution"))
    inverses = [_inverse(study, key, spec) for key, spec in given.items()]
    wanted, seed = (
        int(study.values.get(f"uncertainty.{k}", v)) for k, v in (("samples", DEFAULT_SAMPLES), ("seed", 0))
    )
    length = min(2 ** int(math.log2(wanted / _SEQUENCES)), _LONGEST)
    sequences, size = math.ceil(wanted / length), len(given)
    if study.flown:  # a flight for each sample would take hours
        flying = [key for key, value in study.values.items() if study.keys.flown.keys() & getattr(value, "names", ())]
        study, design = (plant.without("optimize", "plot", "simulation", *flying) for plant in (study, design))
    formula, limits = Objective(study).formula, Limits(study)
    names = list(
        dict.fromkeys([formula.text, *filter(evaluate(design).results.__contains__, caveats.explained(study))])
    )

    def outputs(inputs: Array) -> tuple[Array, Evaluation]:
        plant = design.fixed(dict(zip(given, inputs, strict=True)))
        found = evaluate(plant)
        margins = limits.margins(plant.values | limits.given, found.results)
        found.margins.update({key: margin for key, margin in margins.items() if key not in limits.equalities})
        columns = {formula.text: formula(plant.values | found.results)} | found.results
        return np.array([np.broadcast_to(columns[name], length) for name in names]), found

    random = np.random.default_rng(seed)
    samples = np.empty((len(names), sequences, length))
    indices = np.empty((sequences, 2, len(names), size))
    failing: Counter[str] = Counter()
    feasible = 0
    for at in range(sequences):
        uniform = stats.qmc.Sobol(2 * size, bits=64, rng=random).random(length).T
        first, second = (np.array([f(u) for f, u in zip(inverses, half, strict=True)]) for half in np.split(uniform, 2))
        samples[:, at], result = outputs(first)
        feasible += int(result.feasible.sum())
        failing.update({name: np.count_nonzero(margin < 0) for name, margin in result.plain_margins().items()})
        mixed = [outputs(np.where(np.arange(size)[:, None] == one, second, first))[0] for one in range(size)]
        indices[at] = _indices(samples[:, at], outputs(second)[0], np.array(mixed))
        listener.progress(at + 1, sequences)

    count = sequences * length
    mean = indices.mean(axis=0)
    half = stats.t.ppf(0.975, sequences - 1) * indices.std(axis=0, ddof=1) / math.sqrt(sequences)
    results = {name: _statistics(samples[row].ravel()) for row, name in enumerate(names)}
    return {
        "samples": count,
        "seed": seed,
        "inputs": given,
        "probability_feasible": feasible / count,
        "infeasible_samples": count - feasible,
        "failing": {name: times / count for name, times in failing.most_common() if times},
        "equalities": sorted({limited(key) for key in limits.equalities}),
        "annual_energy_p90": results["annual_energy"]["percentile_10"],
        "results": results,
        "sobol": {
            name: {
                key: {
                    f"{order}{part}": value
                    for order, centre, width in zip(
                        ("first_order", "total"), mean[:, row, one], half[:, row, one], strict=True
                    )
                    for part, value in (("", centre), ("_interval", [centre - width, centre + width]))
                }
                for one, key in enumerate(given)
            }
            for row, name in enumerate(names)
        },
    }


def _complete(study: Spec, design: Spec, key: str, spec: Mapping[str, Any]) -> dict[str, Any]:
    """A distribution's settings as numbers. A mean or median that is left out is the design's own value."""
    found = numbers(spec, design.values)
    for centre in {"mean", "median"}.intersection(DISTRIBUTIONS[found["distribution"]]) - found.keys():
        if not isinstance(design.values.get(key), float):
            raise InputError(study.settings.says(f"uncertainty.{key}", f"needs a {centre}, as the plant has no value"))
        found[centre] = design.values[key]
    if found.get("median", 1) <= 0:
        raise InputError(
            study.settings.says(f"uncertainty.{key}", "a lognormal distribution needs a median above zero")
        )
    return found


def _inverse(study: Spec, key: str, spec: Mapping[str, Any]) -> Callable[[Array], Array]:
    """The map from uniform numbers to the input, cut off at its valid range and at any min and max."""
    from scipy import stats

    low, high = spec.get("min", -np.inf), spec.get("max", np.inf)
    match spec["distribution"]:
        case "uniform":
            distribution = stats.uniform(low, high - low)
        case "triangular":
            distribution = stats.triang((spec["mode"] - low) / (high - low), low, high - low)
        case "normal":
            distribution = stats.norm(spec["mean"], spec["std"])
        case _:
            distribution = stats.lognorm(np.log(spec["factor"]), scale=spec["median"])
    low, high = max(low, study.keys.numeric[key].low), min(high, study.keys.numeric[key].high)
    start, end = distribution.cdf([low, high])
    if not end - start > 1e-9:
        problem = f"this distribution has no weight between {low:g} and {high:g}"
        raise InputError(study.settings.says(f"uncertainty.{key}", problem))
    return lambda uniform: np.clip(distribution.ppf(start + uniform * (end - start)), low, high)


def _indices(first: Array, second: Array, mixed: Array) -> Array:
    """First-order and total indices of each result. SciPy gives zeros where there are none; these get NaN."""
    from scipy import stats

    everything = np.concatenate([first[None], second[None], mixed])
    defined = np.isfinite(everything).all(axis=(0, 2))
    everything = np.where(defined[:, None], everything, 0.0)
    defined &= np.ptp(everything, axis=(0, 2)) > 1e-12 * np.abs(everything).max(axis=(0, 2))
    with np.errstate(all="ignore"):
        padded = np.concatenate([everything, everything[-1:]])  # SciPy 1.17 fails on a single input
        found = stats.sobol_indices(func={"f_A": padded[0], "f_B": padded[1], "f_AB": padded[2:]}, n=first.shape[1])
    return np.where(defined[:, None], np.array([found.first_order, found.total_order])[..., :-1], np.nan)


def _statistics(samples: Array) -> dict[str, Any]:
    defined = samples[np.isfinite(samples)]
    found: dict[str, Any] = {"undefined_samples": len(samples) - len(defined)}
    if not len(defined):
        defined = np.array([np.nan])
    low, middle, high = np.percentile(defined, [10, 50, 90])
    found |= {"mean": defined.mean(), "percentile_10": low, "percentile_50": middle, "percentile_90": high}
    if np.ptp(defined) > 1e-9 * np.abs(defined).max():
        counts, edges = np.histogram(defined, 40, tuple(np.percentile(defined, [0.05, 99.95])))
        found["histogram"] = {"from": edges[0], "to": edges[-1], "counts": counts}
    return found
