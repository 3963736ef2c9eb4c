"""The result that users hold, a thin facade over an `Evaluation`, and the public functions of one plant."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from dragkite.api import notebook
from dragkite.api.notebook import whole
from dragkite.api.plant import Plant, spec_of
from dragkite.core.concept import FLY
from dragkite.core.errors import InputError, suggestion
from dragkite.core.quantity import Array, Quantity
from dragkite.study import evaluation, work_limits
from dragkite.study.evaluation import Evaluation
from dragkite.text import values

WIND_SPEED = Quantity("", "m/s", "", 0, 500)


class Result(Mapping[str, Array]):
    """What the model says of a plant. Each result is an attribute and an item: a number, or an array for a batch.

    A result that does not apply to the plant is NaN.
    """

    _found: Evaluation

    def __init__(self, found: Evaluation) -> None:
        vars(self)["_found"] = found

    @cached_property
    def margins(self) -> Mapping[str, Array]:
        """How well each condition holds: dimensionless, and negative where it is violated."""
        return MappingProxyType(self._found.plain_margins())

    @property
    def feasible(self) -> Array:
        """Whether no margin is negative."""
        return self._found.feasible

    def __getitem__(self, name: str) -> Array:
        if name in self._found.results:
            return self._found.plain(name)
        if name in self._found.keys.flown:
            raise KeyError(f"{name} takes a flight, which is flown only if a study names it or {FLY} is true")
        raise KeyError(f"{name} is not among the results{suggestion(str(name), self._found.results)}")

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
        return Result, (self._found._replace(results=dict(self._found.results)),)

    def __iter__(self) -> Iterator[str]:
        return iter(self._found.names())

    def __len__(self) -> int:
        return len(self._found.results)

    def __dir__(self) -> list[str]:
        return [*self, "feasible", "margins"]

    def __repr__(self) -> str:
        keys, shape = self._found.keys, self._found.shape
        if shape:
            return f"<Result of shape {shape}, {np.count_nonzero(self.feasible)} feasible>"
        verdict, merit = "feasible" if self.feasible else "infeasible", keys.concept.objective
        return f"<Result {verdict}, {self.rated_power:.4g} W, {self[merit]:.6g} {keys.results[merit].unit}>"

    def _repr_html_(self) -> str:
        return whole(notebook.verdict(self._found), notebook.of_evaluation(self._found))


def evaluation_of(result: Result) -> Evaluation:
    """What lies behind a result."""
    return result._found


def evaluate(plant: Plant) -> Result:
    """Size the plant and work out what it yields. Parameters that are arrays broadcast."""
    return Result(evaluation.evaluate(spec_of(plant)))


def power_curve(plant: Plant, wind_speed: Any) -> Any:
    """The plant's state at wind speeds in m/s at the reference height, which broadcast with its parameters.

    It has the concept's own columns, among them `wind_speed` and `power`. The default concept gives a `PowerCurve`.
    """
    spec = spec_of(plant)
    try:
        speeds = values.amount(wind_speed, WIND_SPEED, arrays=True)
        shape = np.broadcast_shapes(np.shape(speeds), spec.shape)
    except InputError as error:
        raise InputError(f"wind_speed: {error}") from None
    except ValueError:
        shapes = f"its shape {np.shape(speeds)} does not broadcast with the plant's {spec.shape}"
        raise InputError(f"wind_speed: {shapes}; wind_speed[:, None] gives a curve for each design") from None
    work_limits.check_batch(spec)
    return spec.keys.concept.power_curve(spec.design(), np.broadcast_to(speeds, shape)[()])
