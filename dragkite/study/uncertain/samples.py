"""A design under samples of its uncertain inputs."""

import math
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.batch import BLOCK, Shape
from dragkite.core.overrides import DEFINE, OVERRIDE
from dragkite.core.quantity import Array, Values
from dragkite.plant import wind_source
from dragkite.plant.resolution import followers
from dragkite.plant.spec import Spec
from dragkite.study import work_limits
from dragkite.study.evaluation import evaluate
from dragkite.study.goal import Limits
from dragkite.study.uncertain import sobol
from dragkite.study.uncertain.inputs import Uncertain

SAMPLES = 4096  # unless the study says otherwise, and so many at a time
HOLDS = -1e-6  # a margin above this
_WORLD = ("site.", "economics.", "costs.", "farm.")  # what is no part of the hardware


class Outputs(NamedTuple):
    """Each broadcasts to `shape`. The margins include the study's limits, but for its equalities."""

    values: dict[str, Any]
    results: Values
    margins: Values
    shape: Shape

    def flat(self, value: Array) -> Array:
        return np.broadcast_to(value, self.shape).ravel()

    @property
    def least(self) -> Array:
        """The least margin of each sample."""
        return self.flat(np.nan_to_num(reduce(np.minimum, self.margins.values()), nan=-1.0))

    @property
    def works(self) -> Array:
        return self.least > HOLDS


class Sampler:
    """Most inputs, such as prices, leave the power curve as it is. So many samples can share few `flights`."""

    def __init__(self, study: Spec) -> None:
        self.study = study = steady(study)
        self.inputs, self.limits, hints = Uncertain(study), Limits(study), study.keys.concept.hints
        flying = [key for key in self.inputs.keys if work_limits.changes_curve(study, key)]
        self.left_out = flying if hints.slow else []
        self.flying = [key for key in flying if key not in self.left_out]
        self.keys = [key for key in self.inputs.keys if key not in self.left_out]
        self.count = int(study.values.get("uncertainty.samples", SAMPLES))
        self.flights = min(2 ** int(math.log2(hints.block(study.values))), SAMPLES)  # in so many samples
        if any(callable(value) and key.startswith(OVERRIDE) for key, value in study.values.items()):
            self.flying = self.keys  # such an override may read any key
            self.count = int(study.values.get("uncertainty.samples", self.flights))

    def points(self, stream: int, flights: int = 0) -> Iterator[Values]:
        """Uniform numbers by key, a block at a time. An input that is certain keeps its dimension from the others."""
        order = [*self.study.keys.numeric]
        columns = sorted({*self.keys, *self.inputs.certain}, key=order.index)
        columns.sort(
            key=lambda key: not work_limits.changes_curve(self.study, key)
        )  # the first dimensions are the best
        length = min(2 ** math.ceil(math.log2(self.count)), SAMPLES)
        flights = length if self.flying == self.keys else min(flights or self.flights, length)
        seeds = [np.random.default_rng([self.inputs.seed, stream, part]) for part in range(2)]
        sequences = (
            sobol.points(len(columns), size, seed) for size, seed in zip((flights, length), seeds, strict=True)
        )
        for few, many in islice(zip(*sequences, strict=False), math.ceil(self.count / length)):
            rows = dict(
                zip(columns, zip(few[:, None], many.reshape(-1, length // flights, flights), strict=True), strict=True)
            )
            yield {key: rows[key][key not in self.flying] for key in self.keys}

    def outputs(self, design: Spec, uniform: Values, own: Mapping[str, Any] | None = None) -> Outputs:
        """Of a design, or of a batch with its formulas whose values are `own`. Those must fit into one block."""
        design = steady(design)
        own = own or design.values
        drawn = {key: self.inputs.value(key, own, numbers) for key, numbers in uniform.items()}
        values, ranges = self._with_followers(design, own, drawn)
        shape = np.broadcast_shapes((1,), *{value.shape for value in values.values() if type(value) is np.ndarray})
        built = design.keys.concept.build(own) if self.inputs.hardware == "fixed" else None
        found = evaluate(design.trial(values, shape), built)
        limits = self.limits.margins(self.limits.given | values, found.results)
        margins = (
            found.margins | ranges | {key: one for key, one in limits.items() if key not in self.limits.equalities}
        )
        return Outputs(values, found.results, margins, shape)

    def _with_followers(self, design: Spec, own: Mapping[str, Any], drawn: Values) -> tuple[dict[str, Any], Values]:
        """Formulas follow their inputs. But hardware that is fixed follows neither the site nor the prices."""
        values = wind_source.with_air(design.settings, own, {**own, **drawn})
        ranges, following = {}, followers(design.formulas, drawn)
        planned = {**own, **{key: value for key, value in drawn.items() if not key.startswith(_WORLD)}}
        for key, formula in design.formulas.items():
            if key in following and key not in drawn:
                confined = design.keys.numeric[key].confined
                if not key.startswith(_WORLD):
                    planned[key] = confined(formula(planned))[0]
                free = self.inputs.hardware == "resized" or key.startswith((*_WORLD, DEFINE))
                values[key], ranges[f"range.{key}"] = confined(formula(values if free else planned))
        return values, ranges

    @property
    def is_costly(self) -> bool:
        """Whether a design takes milliseconds even in a batch."""
        return self.flights < BLOCK // 16


def steady(study: Spec) -> Spec:
    """Without all that takes a flight in the simulator, as one for each sample would take hours."""
    if not study.flown:
        return study
    flying = [key for key, value in study.values.items() if study.keys.flown.keys() & getattr(value, "names", ())]
    return study.without("optimize", "plot", "simulation", *flying)
