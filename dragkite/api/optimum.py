"""The optimizer as users call it."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from dragkite.api import notebook
from dragkite.api.plant import Plant, spec_of
from dragkite.api.problem import Function, posed
from dragkite.api.result import Result, evaluation_of
from dragkite.plant.spec import Spec
from dragkite.study.optimization import solve
from dragkite.study.points import plain
from dragkite.study.problem import PlantProblem
from dragkite.study.uncertain.band import band


@dataclass(frozen=True)
class Optimum:
    """The best design that was found. If `result.feasible` is false, it is the one that violates least."""

    plant: Plant
    result: Result
    objective: float
    active: tuple[str, ...]  # the bounds, limits and conditions that hold it
    _goal: str = field(default="", compare=False)  # the objective's name or formula
    _variables: tuple[str, ...] = field(default=(), compare=False)
    method: str = field(default="cma", compare=False)  # the one that ran
    _study: Spec | None = field(default=None, compare=False, repr=False)

    @cached_property
    def band(self) -> dict[str, Any]:
        """The chance that it works, the conditions that fail, and the percentiles of its cost of energy if it works."""
        design = spec_of(self.plant)
        return dict(plain(band(self._study or design, design)))

    def __repr__(self) -> str:
        return f"<Optimum {self.objective:.7g} by {self.method}, {self.result!r}>"

    def _repr_html_(self) -> str:
        found, known = evaluation_of(self.result), spec_of(self.plant).keys.quantities
        objective = notebook.shown(found.quantities().get(self._goal, notebook.PLAIN), self.objective)
        state = "the best design" if found.feasible else "no feasible design was found, and this one comes closest"
        return notebook.whole(
            f"{self.plant.name}: {state}",
            notebook.paragraph(f"The objective, {self._goal}, is {objective}, by the method {self.method}."),
            notebook.of_band(self.band),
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
    method: str | None = None,
    vectorized: bool = False,
    confidence: float | str | None = None,
    statistic: float | str | None = None,
) -> Optimum:
    """The best design. Each argument that is given replaces that part of the plant's own `optimize` section.

    Variables and limits map names to (min, max), where a limit's end may be None. The objective is a result's name,
    a formula, or a function of (plant, result) that returns a number; by default it is the concept's own. If
    `vectorized`, the function gets a whole population as arrays, and returns an array. `method` is cma or quick.
    `confidence` is the least chance that all conditions hold, and `statistic` is nominal, mean or a percentile.

    A function with steps has many optima, and a search may end on a lower one without a warning: try several seeds.
    """
    given: dict[str, Any] = {"variables": variables, "limits": limits, "maximize": maximize, "minimize": minimize}
    given |= {"confidence": confidence, "statistic": statistic}
    study, function = posed(spec_of(plant), given | {"seed": seed, "polish": polish, "method": method}, vectorized)
    best = solve(study, function)
    for warning in best.warnings:
        warnings.warn(warning, stacklevel=2)
    asked = PlantProblem(study).settings()
    goal = "a Python function" if function else asked["objective"]
    found = Plant(best.plant), Result(best.result), best.objective, best.active
    return Optimum(*found, goal, tuple(asked["variables"]), asked["method"], study)
