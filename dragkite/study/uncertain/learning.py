"""What to measure first: how much better a confident design is, on average, if an input is known beforehand."""

from functools import partial
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.parallel import workers
from dragkite.parallel.progress import Listener
from dragkite.plant import loading
from dragkite.plant.keys import CONFIDENCE, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study import optimization
from dragkite.study.goal import Objective
from dragkite.study.uncertain import band
from dragkite.study.uncertain.confidence import ConfidentProblem, Sampled
from dragkite.study.uncertain.inputs import Uncertain, with_value

USUAL_CONFIDENCE = 0.9
_INPUTS = 4
_NODES, _WEIGHTS = (0.041632, 0.5, 0.958368), np.array([1, 4, 1]) / 6  # Gauss-Hermite's, at 0 and ±√3, as quantiles


def confident(study: Spec) -> Spec:
    """The study, checked, and with a confidence if it has none."""
    if not study.settings.under(VARIABLES):
        raise InputError(f"{study.name}: has no variables, so learning an input could change no design; name a study")
    study = study if CONFIDENCE in study.values else loading.replaced(study, {CONFIDENCE: USUAL_CONFIDENCE})
    if len(ConfidentProblem(study).sampler.keys) < 2:
        raise InputError(
            f"{study.name}: the worth of learning takes two uncertain inputs or more; sweep the one it has"
        )
    return study


def worth(study: Spec, design: Spec, run: workers.Runner, listener: Listener) -> dict[str, Any]:
    """For the inputs that matter most to the cost and to the failures of a study's confident design."""
    shares, variables = band.band(study, design)["shares"], study.settings.grouped(VARIABLES)
    ranked = sorted(shares, key=lambda key: -sum(shares[key].values()))
    keys = [key for key in ranked if key not in variables and design.values.get(key)][:_INPUTS]
    pairs = np.full((len(keys) * len(_NODES), 2), np.nan)
    for done, (at, point) in enumerate(run(partial(_knowing, study, design, keys), [*range(len(pairs))]), start=1):
        if "error" in point:
            raise InputError(f"learning {keys[at // len(_NODES)]}: {point['error']}")
        pairs[at] = point["means"]
        listener.progress(done, len(pairs))
    before, after = (pairs.T.reshape(2, len(keys), -1) @ _WEIGHTS) * Objective(study).sign
    return dict(zip(keys, before - after, strict=True))


def _knowing(study: Spec, design: Spec, keys: list[str], at: int) -> dict[str, Any]:
    """At one value of one input: the mean objective of the design, and of that which is made for this value."""
    key, node = keys[at // len(_NODES)], _NODES[at % len(_NODES)]
    inputs = Uncertain(study)
    value = float(inputs.value(key, design.values, node))
    section = {"uncertainty.defaults": inputs.defaults, f"uncertainty.{key}": None}
    known = with_value(loading.replaced(study, section), design, key, value)
    problem, best = ConfidentProblem(known), optimization.solve(known, usual_method="quick")
    # The design keeps the hardware that it was given, so for it the input is a sample that always has this value.
    held = Sampled(ConfidentProblem(study), design, objective=True, known={key: node})
    learnt = Sampled(problem, best.plant, objective=True).objectives.mean() if best.result.feasible else np.nan
    return {"means": (held.objectives.mean(), learnt)}
