"""What uncertain inputs do to one design: percentiles, the chance of being feasible, and Sobol' indices.

The samples come in independently scrambled Sobol' sequences. Each gives its own estimate of the indices, so their
scatter gives the confidence intervals, and only one of them is in memory at a time.
"""

import math
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, Values
from dragkite.parallel.progress import Listener
from dragkite.plant import caveats
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import evaluate
from dragkite.study.goal import Objective, limited
from dragkite.study.uncertain.band import Tally
from dragkite.study.uncertain.samples import SAMPLES, Outputs, Sampler, steady

DEFAULT_SAMPLES = 16_384  # or with the default spreads, of which there are many, four times the usual flights
_SEQUENCES = 16  # at least


def analyse(study: Spec, design: Spec, listener: Listener) -> tuple[dict[str, Any], dict[str, Any]]:
    """Sample the study's `uncertainty` section around a design. The band of those samples comes first."""
    from scipy import stats

    sampler, design = Sampler(study), steady(design)
    sampler.inputs.require_some()
    study, keys, seed = sampler.study, sampler.keys, sampler.inputs.seed
    usual = 4 * sampler.flights if sampler.inputs.defaults else DEFAULT_SAMPLES
    wanted = int(study.values.get("uncertainty.samples", usual))
    length = min(2 ** int(math.log2(wanted / _SEQUENCES)), SAMPLES)
    sequences, formula = math.ceil(wanted / length), Objective(study).formula
    explained = filter(evaluate(design).results.__contains__, caveats.explained(study))
    names = list(dict.fromkeys([formula.text, *explained]))

    def columns(found: Outputs) -> Array:
        named = {formula.text: formula(found.values | found.results)} | found.results
        return np.array([np.broadcast_to(named[name], found.shape) for name in names])

    def mixed(first: Values, second: Values, some: list[str]) -> dict[str, Array]:
        """Each of some inputs in turn takes the second points. Those that keep the power curve share its flights."""
        changed = {key: np.array([second[key] if one == key else first[key] for one in some]) for key in some}
        found = columns(sampler.outputs(design, first | changed)).swapaxes(0, 1) if some else ()
        return dict(zip(some, found, strict=True))

    random, tally = np.random.default_rng(seed), Tally(sampler, design)
    samples = np.empty((len(names), sequences, length))
    indices = np.empty((sequences, 2, len(names), len(keys)))
    for at in range(sequences):
        uniform = stats.qmc.Sobol(2 * len(keys), bits=64, rng=random).random(length).T
        first, second = (dict(zip(keys, half, strict=True)) for half in np.split(uniform, 2))
        found = sampler.outputs(design, first)
        tally.add(first, found)
        samples[:, at] = columns(found)
        rows = mixed(first, second, sampler.flying) | mixed(first, second, [k for k in keys if k not in sampler.flying])
        indices[at] = _indices(
            samples[:, at], columns(sampler.outputs(design, second)), np.array([*map(rows.get, keys)])
        )
        listener.progress(at + 1, sequences)

    band = tally.band()
    mean = indices.mean(axis=0)
    half = stats.t.ppf(0.975, sequences - 1) * indices.std(axis=0, ddof=1) / math.sqrt(sequences)
    results = {name: _statistics(samples[row].ravel()) for row, name in enumerate(names)}
    return band, {
        "samples": band["samples"],
        "seed": seed,
        "hardware": band["hardware"],
        "inputs": band["inputs"],
        "probability_feasible": band["chance"],
        "infeasible_samples": round(band["samples"] * (1 - band["chance"])),
        "failing": band["failing"],
        "equalities": sorted({limited(key) for key in sampler.limits.equalities}),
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
                for one, key in enumerate(keys)
            }
            for row, name in enumerate(names)
        },
    }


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
