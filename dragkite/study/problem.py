"""A plant's `optimize` section as a problem on the unit cube, measured a batch at a time."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial, reduce
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.concept import Count, Design
from dragkite.core.errors import InputError
from dragkite.core.overrides import DEFINE, OVERRIDE, with_own
from dragkite.core.quantity import Array, Values
from dragkite.optimize.box import Box
from dragkite.optimize.kinks import Branches, Chooser
from dragkite.plant.checks import numbers
from dragkite.plant.keys import LIMITS, VARIABLES
from dragkite.plant.resolution import resolve
from dragkite.plant.spec import Spec
from dragkite.study.flying import flown_batch, simulator_of
from dragkite.study.goal import Function, Limits, Objective, limited
from dragkite.text.formulas import CHOOSER, Formula

_HOPELESS = -0.2  # a design with a steady margin below this is not worth flying


class Measured(NamedTuple):
    """A batch of candidates. The optimizer minimizes `cost`, and keeps each row of `constraints` at or above zero."""

    x: Array
    cost: Array
    constraints: Array
    names: list[str]
    results: Values
    kinks: Chooser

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

    def best(self) -> "Candidate":
        first = self.order()[0]
        return Candidate(float(self.violation[first]), float(self.cost[first]), self.x[first])


class Candidate(NamedTuple):
    """A design, as coordinates, with how good it is."""

    violation: float
    cost: float
    x: Array

    @property
    def feasible(self) -> bool:
        return self.violation == 0

    def rank(self) -> tuple[float, float]:
        """A key to sort by: feasible first, then cheapest."""
        return self.violation, self.cost

    def beats(self, other: "Candidate") -> bool:
        return self.rank() < other.rank()


class Problem:
    """`study` is as it was given. In `plant` the variables are fixed, at their lower bounds.

    A count that is `auto` is a coordinate too. Without an upper limit, it is constrained to be the highest that fits.
    """

    def __init__(
        self, study: Spec, function: Function | None = None, on_step: Callable[[], None] | None = None
    ) -> None:
        if study.shape:
            raise InputError("a plant that holds arrays cannot be optimized; use a sweep, or optimize each design")
        self.study, self.concept, self.flown = study, study.keys.concept, study.flown
        self.objective, self.limits = Objective(study, function), Limits(study)
        self.bounds = {key: numbers(ends, study.values) for key, ends in study.settings.grouped(VARIABLES).items()}
        self.count = self._automatic_count()
        ranges = self.bounds | self._count_range()
        self.box = Box(ranges, study.keys.parameters)
        self.plant = study.fixed({key: ends["min"] for key, ends in ranges.items()})
        self.seed = int(study.values.get("optimize.seed", 0))
        self.polish = study.values.get("optimize.polish", True)
        self.noise = self.concept.noise(self.plant.values)  # optima that differ by less are one
        self.evaluations = 0
        self.on_step = on_step
        self.history: dict[str, list[tuple[int, float]]] = {}
        self.floor = 0.0  # costs nearer to zero than this are compared as if they were this large
        self.kink_scales: dict[str, float] = {}  # of each kink that has been seen to vary

    def _automatic_count(self) -> Count | None:
        """The count that the model chooses. Under a limit of "at most so many" the optimizer chooses instead."""
        count = self.concept.count
        return (
            count if self._count_range() and count and f"{LIMITS}{count.result}.max" not in self.limits.given else None
        )

    def _count_range(self) -> dict[str, dict[str, Any]]:
        count, values = self.concept.count, self.study.values
        if not count or count.parameter in self.bounds or not isinstance(values[count.parameter], str):
            return {}
        quantity, cap = self.study.keys.parameters[count.parameter], values.get(f"{LIMITS}{count.result}.max")
        most = cap // quantity.step * quantity.step if isinstance(cap, float) else quantity.high
        return {count.parameter: {"min": np.float64(quantity.low), "max": np.clip(most, quantity.low, quantity.high)}}

    def measure(self, x: Array) -> Measured:
        """Candidates, one to a row of `x`, as a user would evaluate them: each count is whole, or is `auto`."""
        variables = self.box.variables(x, rounded=True)
        measured = self._measure(x, variables | ({self.count.parameter: "auto"} if self.count else {}), {}, {})
        if not self.box.whole.any():
            return measured
        if self.count:
            variables[self.count.parameter] = np.broadcast_to(measured.results[self.count.result], len(x))
        whole = self.box.coordinates(np.column_stack([*variables.values()]))
        return measured._replace(x=np.where(self.box.whole, whole, x))

    def smooth(self, x: Array, branches: Branches, shifts: Mapping[str, Array] | None = None) -> Measured:
        """Candidates whose counts may be fractions, on some branches. `shifts` are added to parameters and limits."""
        return self._measure(x, self.box.variables(x), branches, shifts or {}, fractions=True)

    def _measure(
        self, x: Array, variables: Values, branches: Branches, shifts: Mapping[str, Array], fractions: bool = False
    ) -> Measured:
        self.evaluations += len(x)
        kinks = Chooser(branches, self.kink_scales)
        given: dict[str, Any] = self.plant.given | variables | self._least | {CHOOSER: kinks}
        for key, shift in shifts.items():
            given[key] = partial(_shifted, given[key], shift) if callable(given[key]) else given[key] + shift
        values, ranges = resolve(self.plant.keys, given, {key: given[key] for key in self.plant.formulas})
        design = self.concept.design(values)
        results, margins = design.results, design.margins | ranges
        if fractions:
            margins = self._for_fractions(design, margins, values)
        if self.flown:
            results, margins = self._fly(values, results, margins, len(x))
        else:
            results = with_own(self.plant.keys.defined, values, results)
            margins |= self.limits.margins(values, results)
        cost = self.objective.sign * self.objective(values, results, design.margins, len(x))
        return Measured(x, *_tabulate(cost, margins | kinks.margins, len(x)), results, kinks)

    @cached_property
    def _least(self) -> dict[str, Any]:
        """An override that shows the concept's own kink to the chooser, if the study depends on it."""
        least, named = self.concept.least, self.limits.names() | set(self.objective.formula.names)
        named |= {name for value in self.study.settings.under(DEFINE).values() for name in getattr(value, "names", ())}
        if not least or (named.isdisjoint((least.result, *least.followers)) and not self.objective.function):
            return {}

        def choose(known: Mapping[str, Any]) -> Array:
            cases = [known[case] for case in least.cases if not np.isnan(known[case]).all()]
            return known[CHOOSER](least.result, cases, False)

        return {OVERRIDE + least.result: choose}

    def _for_fractions(self, design: Design, margins: Values, values: dict[str, Any]) -> Values:
        for key in self.plant.formulas:
            if self.plant.keys.parameters[key].whole:
                del margins[f"range.{key}"]
        if self.count:
            step = self.plant.keys.parameters[self.count.parameter].step
            margins["count_is_highest"] = -self.count.room(design, values[self.count.parameter] + step)
        return margins

    def _fly(self, values: dict[str, Any], results: Values, margins: Values, size: int) -> tuple[Values, Values]:
        """The results and the margins with those of flight and of the limits, less the simulator's clearances."""
        hopeful = np.ones(size, bool) & reduce(np.logical_and, [margin > _HOPELESS for margin in margins.values()])
        singly = {key: value for key, value in values.items() if key != CHOOSER and key not in self._least}
        flown, conditions = flown_batch(self.concept, singly, (size,), hopeful)
        clearances = simulator_of(self.concept).clearances
        results = with_own(self.plant.keys.defined, values, results | flown)
        for name, margin in (conditions | self.limits.margins(values, results)).items():
            margins[name] = margin - clearances.get(limited(name) if name.startswith(LIMITS) else name, 0)
        return results, margins

    @cached_property
    def searched(self) -> Array:
        """Which coordinates a search must choose: all but a count that the model chooses."""
        return np.array([not (self.count and key == self.count.parameter) for key in self.box.keys], bool)

    def agree(self, one: Candidate, other: Candidate, tolerance: float) -> bool:
        """Whether both are feasible at nearly one cost, or infeasible by nearly one amount."""
        if one.feasible and other.feasible:
            return abs(one.cost - other.cost) <= tolerance * max(abs(one.cost), abs(other.cost), self.floor)
        return abs(one.violation - other.violation) <= tolerance * max(one.violation, other.violation)

    def gains(self, one: Candidate, other: Candidate, tolerance: float) -> bool:
        """Whether the one beats the other by more than the tolerance."""
        return one.beats(other) and not self.agree(one, other, tolerance)

    def record(self, stage: str, cost: float, feasible: bool) -> None:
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


def _tabulate(cost: Array, margins: Values, size: int) -> tuple[Array, Array, list[str]]:
    """Margins are compressed far from zero, and one without a value counts as far below it."""
    defined = np.isfinite(cost) & np.ones(size, bool)
    table = np.empty((len(margins) + 1, size))
    table[0] = np.where(defined, 1.0, -10.0)
    for row, margin in enumerate(margins.values(), start=1):
        table[row] = margin
    table[np.isnan(table)] = -10.0
    constraints = np.arcsinh(np.minimum(np.maximum(table, -1e100), 1e100))
    return np.where(defined, cost, 0.0), constraints, ["objective_defined", *margins]


def _shifted(formula: Formula, shift: Array, values: Mapping[str, Array]) -> Array:
    return formula(values) + shift
