"""What a study asks for: its objective, and its limits on results."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import TINY, Array, Values
from dragkite.optimize.problem import EQUAL
from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import Evaluation
from dragkite.text.formulas import Formula

_ROUNDING = 1e-13  # by which a limit may be missed, so that one at the very value that the bounds give holds


class Function(NamedTuple):
    """An objective in Python."""

    call: Callable[[Spec, Evaluation], Any]
    vectorized: bool = False  # whether it takes a whole batch


class Objective:
    """A formula, unless a Python function takes its place. Times `sign` it is a cost."""

    def __init__(self, study: Spec, function: Function | None = None) -> None:
        self.study, self.function = study, function
        usual = Formula(study.keys.concept.objective)
        self.sign = 1 if "optimize.minimize" in study.values else -1
        self.formula: Formula = study.values.get("optimize.minimize", study.values.get("optimize.maximize", usual))
        self.is_usual = function is None and self.formula.text in (usual.text, *study.keys.concept.hints.single_peaked)
        self.error: Exception | None = None  # the last that the function raised
        self.has_worked = False
        self._variables = [*study.settings.grouped(VARIABLES)]

    def __call__(self, values: dict[str, Any], results: Values, margins: Values, size: int) -> Array:
        """The objective of a batch. A function that is not vectorized gets one design at a time."""
        if self.function is None:
            return self.formula(values | results)
        if self.function.vectorized:
            return self._ask_at_once(self.function, values, results, margins, size)
        found = np.empty(size)
        for index in range(size):
            result = Evaluation(self.study.keys, _pick(results, index), _pick(margins, index))
            found[index] = self._ask(self.function, self.study.trial(_pick(values, index)), result)
        return found

    def _ask_at_once(self, function: Function, values: Values, results: Values, margins: Values, size: int) -> Array:
        variables = {key: np.broadcast_to(values[key], size) for key in self._variables}
        plant = self.study.trial(values | variables, (size,))
        with np.errstate(all="ignore"):
            answer = np.asarray(function.call(plant, Evaluation(self.study.keys, results, margins, (size,))))
        if answer.shape != (size,) or answer.dtype.kind not in "iuf":
            got = f"{answer.dtype} of shape {answer.shape}"
            raise InputError(f"a vectorized objective must return a number for each of its {size} designs, not {got}")
        return answer.astype(float)

    def _ask(self, function: Function, plant: Spec, result: Evaluation) -> float:
        """A design on which the function's arithmetic fails is merely bad."""
        try:
            with np.errstate(all="ignore"):
                answer = function.call(plant, result)
        except (ArithmeticError, ValueError) as error:
            self.error = error
            return math.nan
        if not isinstance(answer, int | float | complex | np.number | np.ndarray) or np.size(answer) != 1:
            raise InputError(f"the objective function must return one number, not {type(answer).__name__}")
        self.has_worked = True
        number = np.asarray(answer).item()
        return math.nan if isinstance(number, complex) else float(number)


def _pick(batch: Mapping[str, Any], index: int) -> dict[str, Any]:
    """One design. An array of one value is that of every design."""
    return {key: value[index % len(value)] if type(value) is np.ndarray else value for key, value in batch.items()}


class Limits:
    """Each end of each limit, by its key, such as `optimize.limits.annual_energy.min`."""

    def __init__(self, study: Spec) -> None:
        self.given = {key: value for key, value in study.values.items() if key.startswith(LIMITS)}
        self.equalities: set[str] = set()
        for name, ends in study.settings.grouped(LIMITS).items():
            if ends.get("min") == ends.get("max"):
                self.equalities |= {f"{LIMITS}{name}.min", f"{LIMITS}{name}.max"}

    def names(self) -> set[str]:
        """The parameters and results that the limits depend on."""
        in_formulas = {name for limit in self.given.values() for name in getattr(limit, "names", ())}
        return in_formulas | set(map(limited, self.given))

    def margins(self, values: dict[str, Any], results: Values) -> Values:
        """`values` holds the limits too, since they may be shifted."""
        margins = {}
        for key in self.given:
            value, limit = results[limited(key)], limit_at(key, values, results)
            with np.errstate(all="ignore"):
                excess = value - limit if key.endswith(".min") else limit - value
                margin = excess / (self._scale(key, value, limit) + TINY**2) + (
                    EQUAL if key in self.equalities else _ROUNDING
                )
            margins[key] = np.where(np.isnan(margin), -1.0, margin)[()]
        return margins

    def _scale(self, key: str, value: Array, limit: Array) -> Array:
        if callable(self.given[key]):  # a formula may pass through zero, and so cannot be its own scale
            return np.hypot(value, limit) / np.sqrt(2)
        return abs(limit) if self.given[key] else np.hypot(value, 1)


def limited(key: str) -> str:
    """The result that a limit's key is about."""
    return key.removeprefix(LIMITS).rpartition(".")[0]


def limit_at(key: str, values: dict[str, Any], results: Values) -> Array:
    return values[key](values | results) if callable(values[key]) else values[key]
