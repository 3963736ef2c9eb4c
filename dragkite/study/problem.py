"""A plant's `optimize` section as a problem on the unit cube, measured a batch at a time."""

from collections.abc import Mapping
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np

from dragkite.core.batch import BLOCK
from dragkite.core.concept import Count, Design
from dragkite.core.errors import InputError
from dragkite.core.overrides import DEFINE, OVERRIDE, with_own
from dragkite.core.quantity import Array, Values
from dragkite.optimize.box import Box
from dragkite.optimize.kinks import Branches, Chooser
from dragkite.optimize.problem import Measured, Problem, tabulate
from dragkite.optimize.search import Found, search
from dragkite.plant import wind_source
from dragkite.plant.checks import numbers
from dragkite.plant.keys import CONFIDENCE, LIMITS, STATISTIC, VARIABLES
from dragkite.plant.resolution import resolve
from dragkite.plant.spec import Spec
from dragkite.study.flying import flown_batch, simulator_of
from dragkite.study.goal import Function, Limits, Objective, limited
from dragkite.text.formulas import CHOOSER, Formula

_HOPELESS = -0.2  # a design with a steady margin below this is not worth flying


class PlantProblem(Problem):
    """`study` is as it was given. In `plant` the variables are fixed, at their lower bounds.

    A count that is `auto` is a coordinate too. Without an upper limit, it is constrained to be the highest that fits.
    """

    def __init__(self, study: Spec, function: Function | None = None, usual_method: str = "cma") -> None:
        if study.shape:
            raise InputError("a plant that holds arrays cannot be optimized; use a sweep, or optimize each design")
        super().__init__()
        self.study, self.concept, self.flown = study, study.keys.concept, study.flown
        self.objective, self.limits = Objective(study, function), Limits(study)
        self.bounds = {key: numbers(ends, study.values) for key, ends in study.settings.grouped(VARIABLES).items()}
        self.count = self._automatic_count()
        ranges = self.bounds | self._count_range()
        self.box = Box(ranges, {key: study.keys.parameters[key].step for key in ranges})
        self.plant = study.fixed({key: ends["min"] for key, ends in ranges.items()})
        self.seed = int(study.values.get("optimize.seed", 0))
        self.polish = study.values.get("optimize.polish", True)
        by_gradients = self.polish and not self.flown
        self.method = study.values.get("optimize.method", usual_method) if by_gradients else "cma"
        self.hidden_kinks = function is not None
        hints, keys = self.concept.hints, self.box.keys
        self.searched = np.array([not (self.count and key == self.count.parameter) for key in keys], bool)
        self.sign, self.equalities = self.objective.sign, self.limits.equalities
        self.noise, self.rough = hints.noise(self.plant.values), self.flown
        self.expensive, self.single_peaked = hints.block(self.plant.values) < BLOCK, self.objective.is_usual
        altitudes = [keys.index(key) for key in hints.altitude_keys if key in keys]
        has_levels = "site.climate" in self.plant.values  # each level of measured wind can make a local optimum
        self.hop_axis = altitudes[0] if altitudes and has_levels else None

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.study, self.objective.function, self.method), {"floor": self.floor}

    def like(self, study: Spec) -> "PlantProblem":
        """The same problem for a study that differs a little."""
        return PlantProblem(study, self.objective.function)

    def solve(self, start: Array, random: np.random.Generator) -> Found:
        return search(self, start, self.method, self.polish, random)

    def design_at(self, x: Array) -> Spec:
        """With its study's sections."""
        return self.plant.fixed(self.box.design(x) | self.automatic)

    def checked(self, x: Array, objective: float) -> tuple[float, Values]:
        """Of an answer whose nominal objective this is: its objective, and any margins that only the problem knows."""
        return objective, {}

    @property
    def binding(self) -> tuple[str, ...]:
        """Those of these margins that hold the answer."""
        return ()

    @property
    def automatic(self) -> dict[str, str]:
        """What leaves a count to the model."""
        return {self.count.parameter: "auto"} if self.count else {}

    def _automatic_count(self) -> Count | None:
        """The count that the model chooses. Under a limit of "at most so many" the optimizer chooses instead."""
        count = self.concept.hints.count
        return (
            count if self._count_range() and count and f"{LIMITS}{count.result}.max" not in self.limits.given else None
        )

    def _count_range(self) -> dict[str, dict[str, Any]]:
        count, values = self.concept.hints.count, self.study.values
        if not count or count.parameter in self.bounds or not isinstance(values[count.parameter], str):
            return {}
        quantity, cap = self.study.keys.parameters[count.parameter], values.get(f"{LIMITS}{count.result}.max")
        most = cap // quantity.step * quantity.step if isinstance(cap, float) else quantity.high
        return {count.parameter: {"min": np.float64(quantity.low), "max": np.clip(most, quantity.low, quantity.high)}}

    def with_whole_counts(self, x: Array) -> Measured:
        """Candidates, one to a row of `x`, as a user would evaluate them: each count is whole, or is `auto`."""
        variables = self.box.variables(x, rounded=True)
        measured = self._measure(x, variables | self.automatic, {}, {})
        if not self.box.whole.any():
            return measured
        if self.count:
            variables[self.count.parameter] = np.broadcast_to(measured.results[self.count.result], len(x))
        whole = self.box.coordinates(np.column_stack([*variables.values()]))
        return measured._replace(x=np.where(self.box.whole, whole, x))

    def smooth(self, x: Array, branches: Branches, shifts: Mapping[str, Array] | None = None) -> Measured:
        return self._measure(x, self.box.variables(x), branches, shifts or {}, fractions=True)

    def _measure(
        self, x: Array, variables: Values, branches: Branches, shifts: Mapping[str, Array], fractions: bool = False
    ) -> Measured:
        self.evaluations += len(x)
        kinks = Chooser(branches, self.kink_scales)
        objective, results, margins = self.evaluate(variables, len(x), kinks, shifts, fractions)
        return Measured(x, *tabulate(self.sign * objective, margins | kinks.margins, len(x)), results, kinks)

    def evaluate(
        self, variables: Values, size: int, kinks: Chooser, shifts: Mapping[str, Array], fractions: bool = False
    ) -> tuple[Array, Values, Values]:
        """The objective, the results and all margins of some designs."""
        values, ranges = self.resolved(variables | self._least | {CHOOSER: kinks}, shifts)
        design = self.concept.design(values)
        results: Values = design.results
        margins = design.margins | ranges
        if fractions:
            margins = self._for_fractions(design, margins, values)
        if self.flown:
            results, margins = self._fly(values, results, margins, size)
        else:
            results = with_own(self.plant.keys.defined, values, results)
            margins |= self.limits.margins(values, results)
        return self.objective(values, results, design.margins, size), results, margins

    def resolved(self, variables: Values, shifts: Mapping[str, Array]) -> tuple[dict[str, Any], Values]:
        """The values of some designs, and the margins of their formulas."""
        given: dict[str, Any] = self.plant.given | variables
        for key, shift in shifts.items():
            given[key] = partial(_shifted, given[key], shift) if callable(given[key]) else given[key] + shift
        given = wind_source.with_air(self.plant.settings, self.plant.given, given)
        return resolve(self.plant.keys, given, {key: given[key] for key in self.plant.formulas})

    @cached_property
    def _least(self) -> dict[str, Any]:
        """An override that shows the concept's own kink to the chooser, if the study depends on it."""
        least, named = self.concept.hints.least, self.limits.names() | set(self.objective.formula.names)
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

    def settings(self) -> dict[str, Any]:
        """The `optimize` section as plain data. A limit that is a formula stays text."""
        limits = self.study.settings.grouped(LIMITS)
        return {
            "sense": "minimize" if self.objective.sign > 0 else "maximize",
            "objective": self.objective.formula.text,
            "method": self.method,
            "seed": self.seed,
            "polish": self.polish and not self.flown,
            "confidence": self.study.values.get(CONFIDENCE),
            "statistic": self.study.values.get(STATISTIC, "nominal"),
            "variables": self.bounds,
            "limits": {name: {end: str(v) if callable(v) else v for end, v in limits[name].items()} for name in limits},
        }


def _shifted(formula: Formula, shift: Array, values: Mapping[str, Array]) -> Array:
    return formula(values) + shift
