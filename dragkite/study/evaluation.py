"""One plant, or a batch of them, through the model."""

import math
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from dragkite.core import batch
from dragkite.core.concept import Built
from dragkite.core.errors import InputError
from dragkite.core.overrides import with_own
from dragkite.core.quantity import Array, Quantity, Values
from dragkite.costs.results import void
from dragkite.plant.keys import Keys
from dragkite.plant.spec import Spec
from dragkite.study import work_limits
from dragkite.study.flying import flown_batch

MAX_DESIGNS = 20_000_000


class Evaluation(NamedTuple):
    """Each result and margin broadcasts to `shape`."""

    keys: Keys
    results: Values
    margins: Values
    shape: tuple[int, ...] = ()
    given: tuple[str, ...] = ()  # the plant's keys

    @property
    def feasible(self) -> Array:
        holds = reduce(np.logical_and, [margin >= 0 for margin in self.margins.values()])
        return np.broadcast_to(holds, self.shape) if self.shape else bool(holds)

    def quantities(self) -> dict[str, Quantity]:
        """The results' declarations, with this plant's caveats."""
        return self.keys.with_caveats(
            self.keys.caveats(self.given) | ({} if np.all(self.feasible) else void(self.results))
        )

    def plain(self, name: str) -> Array:
        """A result as users get it: an array for a batch, and else a float or, for a count, an int."""
        value = self._shaped(self.results[name])
        return int(value) if self.keys.results[name].whole and not self.shape and value % 1 == 0 else value

    def plain_margins(self) -> Values:
        return {name: self._shaped(margin) for name, margin in self.margins.items()}

    def names(self) -> list[str]:
        """Those of the results, in the order of their declarations."""
        return [name for name in self.keys.results if name in self.results]

    def _shaped(self, value: Array) -> Array:
        return np.broadcast_to(value, self.shape) if self.shape else float(value)


def evaluate(plant: Spec, built: Built | None = None) -> Evaluation:
    """With the hardware of one design that is `built`, or else with its own."""
    if math.prod(plant.shape) > MAX_DESIGNS:
        raise InputError(f"a batch of shape {plant.shape} is over the limit of {MAX_DESIGNS:,} designs")
    work_limits.check_batch(plant)
    if math.prod(plant.shape) > plant.keys.concept.hints.block(plant.values):
        return completed(plant, *_in_blocks(plant, built))
    design = plant.design(built)
    return completed(plant, design.results, design.margins)


def completed(plant: Spec, results: Values, margins: Values) -> Evaluation:
    """What its concept gives, with its flights, its ranges and its own definitions."""
    if plant.flown:
        flown, conditions = flown_batch(plant.keys.concept, plant.values, plant.shape)
        results, margins = results | flown, margins | conditions
    margins.update({name: margin for name, margin in plant.ranges.items() if np.any(margin < 0)})
    return Evaluation(
        plant.keys, with_own(plant.keys.defined, plant.values, results), margins, plant.shape, (*plant.values,)
    )


def _in_blocks(plant: Spec, built: Built | None) -> tuple[Values, Values]:
    """Results and margins. One that no array affects stays a number."""
    concept, values = plant.keys.concept, plant.values
    arrays = {key: value for key, value in values.items() if type(value) is np.ndarray}
    results: Values = {}
    margins: Values = {}
    for block in batch.blocks(plant.shape, batch.curve_shape(values), concept.hints.block(values)):
        design = concept.design(values | {key: batch.part(array, block) for key, array in arrays.items()}, built)
        for whole, part in ((results, design.results), (margins, design.margins)):
            for name, value in part.items():
                if name not in whole:
                    whole[name] = np.empty(plant.shape) if np.ndim(value) else value
                if np.ndim(value):
                    whole[name][block] = value
    return results, margins


def described(plant: Spec, found: Evaluation) -> dict[str, Any]:
    """A design as plain data."""
    return {
        "feasible": found.feasible,
        "parameters": plant.parameters,
        "results": {name: found.plain(name) for name in found.names()},
        "margins": found.plain_margins(),
    }
