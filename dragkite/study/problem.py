"""A plant's `optimize` section as a problem on the unit cube, measured a batch at a time."""

from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from dragkite.errors import InputError
from dragkite.model.concept import OVERRIDE
from dragkite.model.quantity import TINY, Array, Values
from dragkite.plant.checks import numbers
from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.plant.resolution import resolve
from dragkite.plant.spec import Spec
from dragkite.study.box import Box
from dragkite.study.flying import flown_batch, simulator_of
from dragkite.study.goal import Function, Limits, Objective, limited
from dragkite.text.formulas import Formula

_HOPELESS = -0.2  # a design with a steady margin below this is not worth flying


class Measured(NamedTuple):
    """A batch of candidates. The optimizer minimizes `cost`, and keeps each row of `constraints` at or above zero."""

    cost: Array
    constraints: Array
    names: list[str]
    results: Values
    counts: Array = 0  # the automatic one, if the concept has one

    @property
    def violation(self) -> Array:
        """The penalty of Bauer 2021, Eq. 4.9, from dimensionless margins, with its offset as a steep ramp.

        The offset makes the least violating design fail few conditions, and those the ones that matter.
        """
        shortfall = -np.minimum(self.constraints, 0)
        return (shortfall**2 + 0.02 * shortfall / (shortfall + 0.01)).sum(axis=0)

    def order(self) -> Array:
        """Candidates from best to worst. Unlike Eq. 4.10, feasible beats infeasible whatever the cost's sign."""
        return np.lexsort((self.cost, self.violation))


class Problem:
    """`study` is as it was given. In `plant` the variables are fixed, at their lower bounds."""

    def __init__(
        self, study: Spec, function: Function | None = None, on_step: Callable[[], None] | None = None
    ) -> None:
        if study.shape:
            raise InputError("a plant that holds arrays cannot be optimized; use a sweep, or optimize each design")
        self.study, self.concept, self.flown = study, study.keys.concept, study.flown
        self.objective, self.limits = Objective(study, function), Limits(study)
        self.bounds = {key: numbers(ends, study.values) for key, ends in study.settings.grouped(VARIABLES).items()}
        self.box = Box(self.bounds)
        self.plant = study.fixed({key: ends["min"] for key, ends in self.bounds.items()})
        count = self.concept.count
        self.count = count if count and isinstance(study.values[count.parameter], str) else None  # if it is `auto`
        self.seed = int(study.values.get("optimize.seed", 0))
        self.polish = study.values.get("optimize.polish", True)
        self.evaluations = 0
        self.on_step = on_step
        self.history: dict[str, list[tuple[int, float]]] = {}

    def measure(
        self, x: Array, count: Array = None, shifts: Mapping[str, Array] | None = None, case: str | None = None
    ) -> Measured:
        """Candidates, one to a row of `x`.

        `count` stands for the automatic one, and need not be whole. `shifts` are added to parameters and limits.
        A `case` is taken to be the least of its kind, and is constrained to be so, which leaves no kink.
        """
        self.evaluations += len(x)
        values, ranges = self._values(x, count, shifts or {}, case)
        design = self.concept.design(values)
        results, margins = design.results, design.margins | ranges
        if self.count and count is not None:
            margins["count_is_highest"] = -self.count.room(design, count + self.count_step)
        if case is not None:
            margins |= self._least_margins(results, case)
        if self.flown:
            results, margins = self._fly(values, results, margins, len(x))
        else:
            margins |= self.limits.margins(values, results)
        cost = self.objective.sign * self.objective(values, results, design.margins, len(x))
        return _tabulate(cost, margins, results, len(x))._replace(
            counts=results[self.count.result] if self.count else 0
        )

    @property
    def count_step(self) -> int:
        return 2 if self.count and self.study.keys.parameters[self.count.parameter].kind == "even" else 1

    def _values(
        self, x: Array, count: Array, shifts: Mapping[str, Array], case: str | None
    ) -> tuple[dict[str, Any], Values]:
        """The candidates' parameters, and the margins of their formulas."""
        given = self.plant.given | self.box.variables(x)
        if self.count and count is not None:
            given[self.count.parameter] = count
        if self.concept.least and case is not None:
            given[OVERRIDE + self.concept.least.result] = Formula(case)
        for key, shift in shifts.items():
            given[key] = partial(_shifted, given[key], shift) if callable(given[key]) else given[key] + shift
        return resolve(self.plant.keys, given, {key: given[key] for key in self.plant.formulas})

    def _least_margins(self, results: Values, case: str) -> Values:
        cases = self.concept.least.cases if self.concept.least else ()
        others = [other for other in cases if other != case and not np.isnan(results[other]).all()]
        return {f"below_{other}": np.log(results[other] + TINY) - np.log(results[case] + TINY) for other in others}

    def _fly(self, values: dict[str, Any], results: Values, margins: Values, size: int) -> tuple[Values, Values]:
        """The results and the margins with those of flight and of the limits, less the simulator's clearances."""
        hopeful = np.ones(size, bool) & reduce(np.logical_and, [margin > _HOPELESS for margin in margins.values()])
        flown, conditions = flown_batch(self.concept, values, (size,), hopeful)
        clearances = simulator_of(self.concept).clearances
        for name, margin in (conditions | self.limits.margins(values, results | flown)).items():
            margins[name] = margin - clearances.get(limited(name) if name.startswith(LIMITS) else name, 0)
        return results | flown, margins

    def note(self, stage: str, cost: float, feasible: bool) -> None:
        """Record one step of a search, for the convergence plot."""
        if feasible:
            self.history.setdefault(stage, []).append((self.evaluations, self.objective.sign * cost))
        if self.on_step:
            self.on_step()

    def settings(self) -> dict[str, Any]:
        """The `optimize` section as plain data. A limit that is a formula stays text."""
        limits = self.study.settings.grouped(LIMITS)
        return {
            "sense": "minimize" if self.objective.sign > 0 else "maximize",
            "objective": self.objective.formula.text,
            "seed": self.seed,
            "polish": self.polish,
            "variables": self.bounds,
            "limits": {name: {end: str(v) if callable(v) else v for end, v in limits[name].items()} for name in limits},
        }

    def binding_cases(self, measured: Measured) -> list[str | None]:
        """The cases that are the least of one design, or [None] if that least is no part of the problem."""
        least, named = self.concept.least, self.limits.names() | set(self.objective.formula.names)
        if not least or (named.isdisjoint((least.result, *least.followers)) and not self.objective.function):
            return [None]
        lowest = measured.results[least.result] * (1 + 1e-6)
        binding: list[str | None] = [case for case in least.cases if measured.results[case] <= lowest]
        return binding or [None]


def _tabulate(cost: Array, margins: Values, results: Values, size: int) -> Measured:
    """Margins are compressed far from zero, and one without a value counts as far below it."""
    defined = np.broadcast_to(np.isfinite(cost), size)
    table = np.empty((len(margins) + 1, size))
    table[0] = np.where(defined, 1.0, -10.0)
    for row, margin in enumerate(margins.values(), start=1):
        table[row] = margin
    constraints = np.arcsinh(np.where(np.isnan(table), -10.0, np.clip(table, -1e100, 1e100)))
    return Measured(np.where(defined, cost, 0.0), constraints, ["objective_defined", *margins], results)


def _shifted(formula: Formula, shift: Array, values: Mapping[str, Array]) -> Array:
    return formula(values) + shift
