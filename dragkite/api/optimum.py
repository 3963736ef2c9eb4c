"""The optimizer as users call it."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from dragkite.api import notebook
from dragkite.api.plant import Plant, spec_of
from dragkite.api.result import Result, evaluation_of
from dragkite.core.errors import InputError
from dragkite.plant import loading
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import Evaluation
from dragkite.study.optimization import solve
from dragkite.study.problem import PlantProblem

Function = Callable[[Plant, Result], Any]


@dataclass(frozen=True)
class Optimum:
    """The best design that was found. If `result.feasible` is false, it is the one that violates least."""

    plant: Plant
    result: Result
    objective: float
    active: tuple[str, ...]  # the bounds, limits and conditions that hold it
    _goal: str = field(default="", compare=False)  # the objective's name or formula
    _variables: tuple[str, ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        return f"<Optimum {self.objective:.7g}, {self.result!r}>"

    def _repr_html_(self) -> str:
        found, known = evaluation_of(self.result), spec_of(self.plant).keys.quantities
        objective = notebook.shown(found.quantities().get(self._goal, notebook.PLAIN), self.objective)
        state = "the best design" if found.feasible else "no feasible design was found, and this one comes closest"
        return notebook.whole(
            f"{self.plant.name}: {state}",
            notebook.paragraph(f"The objective, {self._goal}, is {objective}."),
            notebook.paragraph(f"Held by: {', '.join(self.active) or 'no bound, limit or condition'}."),
            notebook.listing("Variable", {key: self.plant[key] for key in self._variables}, known),
            notebook.of_evaluation(found),
        )


def optimize(
    plant: Plant,
    *,
    variables: Mapping[str, Any] | None = None,
    limits: Mapping[str, Any] | None = None,
    maximize: str | Function | None = None,
    minimize: str | Function | None = None,
    seed: int | None = None,
    polish: bool | None = None,
) -> Optimum:
    """The best design. Each argument that is given replaces that part of the plant's own `optimize` section.

    Variables and limits map names to (min, max), where a limit's end may be None. The objective is a result's name,
    a formula, or a function of (plant, result) that returns a number; by default it is the concept's own.
    """
    study = spec_of(plant)
    if maximize is not None and minimize is not None:
        raise InputError("give maximize or minimize, not both")
    given: dict[str, Any] = {"variables": variables, "limits": limits, "maximize": maximize, "minimize": minimize}
    given |= {"seed": seed, "polish": polish}
    section = {f"optimize.{name}": value for name, value in given.items() if value is not None}
    function = next((value for value in (maximize, minimize) if callable(value)), None)
    named = {key: study.keys.concept.objective if value is function else value for key, value in section.items()}
    posed = loading.replaced(study.without(*section), named)
    best = solve(posed, function and partial(_with_facades, function))
    for warning in best.warnings:
        warnings.warn(warning, stacklevel=2)
    asked = PlantProblem(posed).settings()
    goal = "a Python function" if function else asked["objective"]
    return Optimum(Plant(best.plant), Result(best.result), best.objective, best.active, goal, tuple(asked["variables"]))


def _with_facades(function: Function, plant: Spec, found: Evaluation) -> Any:
    return function(Plant(plant), Result(found))
