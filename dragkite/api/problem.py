"""A study as a fitness function, for other optimizers."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from dragkite.api.plant import Plant, loaded
from dragkite.api.result import Result
from dragkite.core.errors import InputError
from dragkite.core.quantity import Array, Values
from dragkite.optimize.kinks import Chooser
from dragkite.optimize.problem import penalty, tabulate
from dragkite.optimize.search import take_scales
from dragkite.plant import loading
from dragkite.plant.spec import Spec
from dragkite.study import flying, goal, work_limits
from dragkite.study.evaluation import Evaluation
from dragkite.study.problem import PlantProblem
from dragkite.study.uncertain.confidence import ConfidentProblem, problem_of

Function = Callable[[Plant, Result], Any]


class Problem:
    """Get one from `dragkite.problem`. Each `x` is one design of shape (n,), or m of them in (m, n), in SI units.

    A whole number is rounded to its nearest valid value. A variable with equal bounds is not among the n.
    """

    def __init__(self, inner: PlantProblem) -> None:
        box, free = inner.box, inner.searched
        self._inner, self._steps = inner, box.steps[free]
        self.keys: tuple[str, ...] = tuple(compress(box.keys, free))
        self.bounds: Array = np.column_stack([box.low[free], box.high[free]])
        own = flying.starting_values(inner.study)
        start = [
            own[key] if isinstance(own.get(key), float) else low
            for key, low in zip(self.keys, box.low[free], strict=True)
        ]
        self.start: Array = np.clip(start, *self.bounds.T)
        if not inner.flown:  # a flight is too slow to try at random
            take_scales(inner, np.random.default_rng(inner.seed))
        if isinstance(inner, ConfidentProblem):
            inner.exact = True

    def fitness(self, x: Any) -> Array:
        """Higher is better: positive for a feasible design within the bounds, and negative for any other.

        It is nearly proportional to an objective that is maximized, and to the inverse of one that is minimized. So an
        optimizer's relative tolerance means what it says.
        """
        rows = self._rows(x)
        objective, margins = self._evaluate(rows)
        low, high = self.bounds.T
        margins["within_bounds"] = (np.minimum(rows - low, high - rows) / (high - low)).min(axis=1)
        cost, constraints, _ = tabulate(self._inner.sign * objective, margins, len(rows))
        gain = np.exp(np.arcsinh(-cost / (self._inner.floor / 10 or 1)))
        return self._shaped(np.where((constraints < 0).any(axis=0), -penalty(constraints), gain), x)

    def objective(self, x: Any) -> Array:
        """As the study states it, feasible or not. It is NaN where a value is outside its valid range."""
        return self._shaped(self._evaluate(self._rows(x))[0], x)

    def margins(self, x: Any) -> dict[str, Array]:
        """Of the model's conditions and the study's limits, by name. A design is feasible if none is negative."""
        return {name: self._shaped(margin, x) for name, margin in self._evaluate(self._rows(x))[1].items()}

    def plant(self, x: Any) -> Plant:
        """The design without its study; for several, a batch."""
        columns = self._rounded(self._rows(x)).T
        variables = {key: self._shaped(column, x) for key, column in zip(self.keys, columns, strict=True)}
        plain = self._inner.plant.without("optimize", "sweep", "cases")
        return Plant(loading.replaced(plain, variables | self._inner.automatic))

    def __repr__(self) -> str:
        return f"<Problem of {self._inner.study.name}: {', '.join(self.keys)}>"

    def _rows(self, x: Any) -> Array:
        size = len(self.keys)
        try:
            values = np.asarray(x, float)
        except (TypeError, ValueError):
            raise InputError(f"x takes {size} numbers, or rows of them: {', '.join(self.keys)}") from None
        if values.ndim not in (1, 2) or values.shape[-1] != size:
            hint = "; for SciPy's vectorized=True, pass x.T" if values.shape[:1] == (size,) else ""
            raise InputError(f"x takes the shape ({size},) or (m, {size}), not {values.shape}{hint}")
        return values.reshape(-1, size)

    def _rounded(self, rows: Array) -> Array:
        return np.where(self._steps > 0, np.round(rows / np.maximum(self._steps, 1)) * self._steps, rows)

    def _evaluate(self, rows: Array) -> tuple[Array, Values]:
        """A design with an invalid value is worked out at the start in its place, and gets no numbers."""
        inner, rows = self._inner, self._rounded(rows)
        valid = np.all([inner.study.keys.numeric[key].admits(rows[:, at]) for at, key in enumerate(self.keys)], axis=0)
        columns = np.ascontiguousarray(np.transpose(np.where(valid[:, None], rows, self.start)))
        variables = dict(zip(self.keys, columns, strict=True)) | inner.automatic
        objective, _, margins = inner.evaluate(variables, len(rows), Chooser({}, {}), {})
        return np.where(valid, objective, np.nan), {name: np.where(valid, one, -1.0) for name, one in margins.items()}

    @staticmethod
    def _shaped(column: Array, x: Any) -> Array:
        return float(column[0]) if np.ndim(x) == 1 else column


def problem(
    source: loading.Source | Mapping[str, Any] | Plant,
    *,
    variables: Mapping[str, Any] | None = None,
    limits: Mapping[str, Any] | None = None,
    maximize: str | Function | None = None,
    minimize: str | Function | None = None,
    seed: int | None = None,
    polish: bool | None = None,
    method: str | None = None,
    vectorized: bool = False,
    confidence: float | str | None = None,
    statistic: float | str | None = None,
) -> Problem:
    """What `optimize` would solve, for an optimizer of your own. `polish` and `method` have no effect on it.

    With a confidence or a statistic, every design gets all its samples, which takes a thousand times as long.
    """
    given: dict[str, Any] = {"variables": variables, "limits": limits, "maximize": maximize, "minimize": minimize}
    given |= {"confidence": confidence, "statistic": statistic}
    study, function = posed(
        loaded(source, None), given | {"seed": seed, "polish": polish, "method": method}, vectorized
    )
    work_limits.refuse_if_slow(study, "optimizing")
    inner = problem_of(study, function)
    if not inner.searched.any():
        raise InputError(f"{study.name}: has no variable; give some, as in variables={{'tether.length': (50, 2000)}}")
    return Problem(inner)


def posed(study: Spec, given: Mapping[str, Any], vectorized: bool) -> tuple[Spec, goal.Function | None]:
    """The study with these parts of its `optimize` section replaced, and its objective if that is a function."""
    if given["maximize"] is not None and given["minimize"] is not None:
        raise InputError("give maximize or minimize, not both")
    section = {f"optimize.{name}": value for name, value in given.items() if value is not None}
    function = next((given[sense] for sense in ("maximize", "minimize") if callable(given[sense])), None)
    named = {key: study.keys.concept.objective if value is function else value for key, value in section.items()}
    study = loading.replaced(study.without(*section), named)
    return study, function and goal.Function(partial(_with_facades, function), vectorized)


def _with_facades(function: Function, plant: Spec, found: Evaluation) -> Any:
    return function(Plant(plant), Result(found))
