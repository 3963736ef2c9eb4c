"""One plant, or a batch of them, through the model."""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property, reduce
from types import MappingProxyType
from typing import Any

import numpy as np

from dragkite.concepts.drag import power_curve as curves
from dragkite.concepts.drag.concept import CONCEPT
from dragkite.errors import InputError, suggestion
from dragkite.model.batch import solve_batch
from dragkite.model.quantity import Array, Quantity, Values
from dragkite.plant import keys
from dragkite.plant.plant import Plant
from dragkite.study.flying import flown_batch
from dragkite.text import values

MAX_DESIGNS = 20_000_000
WIND_SPEED = Quantity("", "m/s", "", 0, 500)


class Result(Mapping[str, Array]):
    """What the model says of a plant. Each result is an attribute and an item: a number, or an array for a batch.

    A result that does not apply to the plant is NaN.
    """

    def __init__(self, results: Values, margins: Values, shape: tuple[int, ...]) -> None:
        vars(self).update(_results=results, _margins=margins, _shape=shape)

    @cached_property
    def margins(self) -> Mapping[str, Array]:
        """How well each condition holds: dimensionless, and negative where it is violated."""
        return MappingProxyType({name: self._shaped(margin) for name, margin in self._margins.items()})

    @property
    def feasible(self) -> Array:
        """Whether no margin is negative."""
        holds = reduce(np.logical_and, [margin >= 0 for margin in self._margins.values()])
        return np.broadcast_to(holds, self._shape) if self._shape else bool(holds)

    def _shaped(self, value: Array) -> Array:
        return np.broadcast_to(value, self._shape) if self._shape else float(value)

    def __getitem__(self, name: str) -> Array:
        if name in keys.RESULTS and name not in self._results:
            raise KeyError(
                f"{name} takes a flight, which is flown only if a study names it or simulation.evaluate is true"
            )
        if name not in self._results:
            raise KeyError(f"{name} is not among the results{suggestion(str(name), self._results)}")
        value = self._shaped(self._results[name])
        return int(value) if keys.RESULTS[name].whole and not self._shape and value % 1 == 0 else value

    def __getattr__(self, name: str) -> Array:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a result cannot be changed")

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._results, self._margins, self._shape)

    def __iter__(self) -> Iterator[str]:
        return (name for name in keys.RESULTS if name in self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __dir__(self) -> list[str]:
        return [*self, "feasible", "margins"]

    def __repr__(self) -> str:
        if self._shape:
            return f"<Result of shape {self._shape}, {np.count_nonzero(self.feasible)} feasible>"
        verdict = "feasible" if self.feasible else "infeasible"
        return f"<Result {verdict}, {self.rated_power:.4g} W, {self.budget_per_area:.6g} EUR/m²>"


def need_plant(plant: object) -> None:
    if not isinstance(plant, Plant):
        raise InputError(f"a plant is needed, not {type(plant).__name__}; dragkite.load gives one")


def evaluate(plant: Plant) -> Result:
    """Size the plant and work out what it yields. Parameters that are arrays broadcast."""
    need_plant(plant)
    if math.prod(plant._shape) > MAX_DESIGNS:
        raise InputError(f"a batch of shape {plant._shape} is over the limit of {MAX_DESIGNS:,} designs")
    if plant._shape:
        results, margins = solve_batch(CONCEPT, plant._values, plant._shape)
    else:
        design = CONCEPT.design(plant._values)
        results, margins = design.results, design.margins
    if plant._flown:
        flown, conditions = flown_batch(plant._values, plant._shape)
        results, margins = results | flown, margins | conditions
    margins.update({name: margin for name, margin in plant._ranges.items() if np.any(margin < 0)})
    return Result(results, margins, plant._shape)


def power_curve(plant: Plant, wind_speed: Any) -> curves.PowerCurve:
    """The plant's state at wind speeds in m/s at the reference height, which broadcast with its parameters."""
    need_plant(plant)
    try:
        speeds = values.amount(wind_speed, WIND_SPEED, arrays=True)
        shape = np.broadcast_shapes(np.shape(speeds), plant._shape)
    except InputError as error:
        raise InputError(f"wind_speed: {error}") from None
    except ValueError:
        shapes = f"its shape {np.shape(speeds)} does not broadcast with the plant's {plant._shape}"
        raise InputError(f"wind_speed: {shapes}; wind_speed[:, None] gives a curve for each design") from None
    return curves.power_curve(CONCEPT.design(plant._values), np.broadcast_to(speeds, shape)[()])
