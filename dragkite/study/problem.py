"""A plant's `optimize` section as a problem on the unit cube, measured a batch at a time."""

import re
from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from dragkite.concepts.drag import mass, tether
from dragkite.concepts.drag.concept import CONCEPT
from dragkite.concepts.drag.flight.settings import RESULTS as FLOWN
from dragkite.concepts.drag.parameters import Inputs
from dragkite.concepts.drag.results import MASS_CASES
from dragkite.errors import InputError
from dragkite.model import sections
from dragkite.model.quantity import TINY, Array, Values
from dragkite.plant import keys
from dragkite.plant.changes import Change, Place
from dragkite.plant.checks import numbers
from dragkite.plant.plant import Plant
from dragkite.plant.resolution import resolve
from dragkite.study.evaluation import Result
from dragkite.study.flying import flown_batch
from dragkite.text.formulas import Formula

Objective = Callable[[Plant, Result], Any]

DEFAULT_OBJECTIVE = Formula("budget_per_area")
NEXT_CABLES = "cable_count_is_highest"
_FROM_ALLOWED_MASS = re.compile(r"max_\w+_mass(_per_area)?|specific_power")
_WIDE = 8  # a range whose ends differ by this factor is searched on a logarithmic scale
_HOPELESS = -0.2  # a design with a steady margin below this is not worth flying
_CLEARANCE = 0.004  # kept from limits on flown results, so that they also hold on a finer grid and step
EQUAL = 1e-7  # how closely a limit with equal ends must be met


class Measured(NamedTuple):
    """A batch of candidates. The optimizer minimizes `cost`, and keeps each row of `constraints` at or above zero."""

    cost: Array
    constraints: Array
    names: list[str]
    results: Values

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
    """Variables with equal bounds are fixed in `plant`; the others are the coordinates."""

    def __init__(
        self, plant: Plant, function: Objective | None = None, on_step: Callable[[], None] | None = None
    ) -> None:
        if plant._shape:
            raise InputError("a plant that holds arrays cannot be optimized; use a sweep, or optimize each design")
        self.sign = 1 if "optimize.minimize" in plant._values else -1
        self.formula = plant._values.get("optimize.minimize", plant._values.get("optimize.maximize", DEFAULT_OBJECTIVE))
        self.study, self.function = plant, function
        self.bounds = {
            key: numbers(ends, plant._values) for key, ends in plant._settings.grouped(keys.VARIABLES).items()
        }
        self.plant = plant._with(
            [Change(key, ends["min"], Place()) for key, ends in self.bounds.items()], checked=False
        )
        self.limits = {keys.LIMITS + key: value for key, value in plant._settings.under(keys.LIMITS).items()}
        ends = [(key, key.removesuffix("min") + "max") for key in self.limits if key.endswith(".min")]
        self.equalities = {key for pair in ends if self.limits[pair[0]] == self.limits.get(pair[1]) for key in pair}
        self.keys = [key for key, ends in self.bounds.items() if ends["min"] < ends["max"]]
        self.low, self.high = (np.array([self.bounds[key][end] for key in self.keys], float) for end in ("min", "max"))
        self.logarithmic = (self.low > 0) & (self.high >= _WIDE * self.low)
        self.auto_cables = isinstance(plant._values["tether.cable_count"], str)
        self.flown = plant._flown
        named = {name for formula in (self.formula, *self.limits.values()) for name in getattr(formula, "names", ())}
        named |= {key.split(".")[2] for key in self.limits}
        self.weighs = function is not None or any(_FROM_ALLOWED_MASS.fullmatch(name) for name in named)
        self.seed = int(plant._values.get("optimize.seed", 0))
        self.polish = plant._values.get("optimize.polish", True)
        self.evaluations = 0
        self.on_step = on_step
        self.history: dict[str, list[tuple[int, float]]] = {}
        self._ends = [np.log(end, out=end.copy(), where=self.logarithmic) for end in (self.low, self.high)]

    def position(self, given: Mapping[str, Any]) -> Array:
        """The coordinates of a design, moved inside the bounds."""
        values = [given.get(key) if isinstance(given.get(key), float) else 0.0 for key in self.keys]
        inside = np.clip(np.array(values, float), self.low, self.high)
        start, end = self._ends
        return (np.log(inside, out=inside, where=self.logarithmic) - start) / (end - start)

    def variables(self, x: Array) -> dict[str, Array]:
        """The variables at coordinates whose last axis runs over them. The bounds are hit exactly."""
        start, end = self._ends
        scaled = start + x * (end - start)
        values = np.exp(scaled, out=scaled, where=self.logarithmic)
        values = np.where(x == 0, self.low, np.where(x == 1, self.high, values))
        return dict(zip(self.keys, np.ascontiguousarray(values.T), strict=True))

    def measure(
        self, x: Array, cables: Array = None, shifts: Mapping[str, Array] | None = None, case: str | None = None
    ) -> Measured:
        """Candidates, one to a row of `x`.

        `cables` stands for the automatic count, and need not be whole. `shifts` are added to parameters and limits.
        A load `case` is taken to limit the mass, and is constrained to do so: the least of several has kinks.
        """
        size = len(x)
        self.evaluations += size
        given = self.plant._given | self.variables(x)
        if cables is not None:
            given["tether.cable_count"] = cables
        for key, shift in (shifts or {}).items():
            given[key] = partial(_shifted, given[key], shift) if callable(given[key]) else given[key] + shift
        values, ranges = resolve(self.plant._settings.keys, given, {key: given[key] for key in self.plant._formulas})
        inputs = sections.filled(Inputs, values)
        design = CONCEPT.design(values)
        results, margins = design.results, design.margins | ranges
        if cables is not None:
            margins[NEXT_CABLES] = -tether.margin_with(inputs.tether, results["tether_core_diameter"], cables + 2)
        if case is not None:
            airborne = results[f"max_airborne_mass_{case}"]
            results = results | mass.remainders(inputs, results, airborne) | {"max_airborne_mass": airborne}
            for other in MASS_CASES:
                if other != case and f"airframe_mass_{other}" in margins:
                    margins[f"heavier_in_{other}"] = np.log(results[f"max_airborne_mass_{other}"] + TINY) - np.log(
                        airborne + TINY
                    )
        if self.flown:
            hopeful = np.ones(size, bool) & reduce(np.logical_and, [margin > _HOPELESS for margin in margins.values()])
            flown, conditions = flown_batch(values, (size,), hopeful)
            results = results | flown
            margins |= conditions | {"flight_lift": conditions["flight_lift"] - _CLEARANCE / 2}
        margins |= self.limit_margins(values, results, _CLEARANCE)
        table = np.empty((len(margins) + 2, size))
        table[0] = self.sign * self.objective(values, results, design.margins, size)
        for row, margin in enumerate(margins.values(), start=2):
            table[row] = margin
        table[1] = np.where(np.isfinite(table[0]), 1.0, -10.0)
        constraints = np.arcsinh(np.where(np.isnan(table[1:]), -10.0, np.clip(table[1:], -1e100, 1e100)))
        return Measured(np.where(table[1] > 0, table[0], 0.0), constraints, ["objective_defined", *margins], results)

    def note(self, stage: str, cost: float, feasible: bool) -> None:
        """Record one step of a search, for the convergence plot."""
        if feasible:
            self.history.setdefault(stage, []).append((self.evaluations, self.sign * cost))
        if self.on_step:
            self.on_step()

    def objective(self, values: dict[str, Any], results: Values, margins: Values, size: int) -> Array:
        """The objective of a batch. A Python function gets one design at a time, as it may not take arrays."""
        if self.function is None:
            return self.formula(values | results)

        def pick(batch: dict[str, Any], index: int) -> dict[str, Any]:
            return {key: value[index] if type(value) is np.ndarray else value for key, value in batch.items()}

        found = np.empty(size)
        for index in range(size):
            result = Result(pick(results, index), pick(margins, index), ())
            answer = self.function(self.plant._trial(pick(values, index)), result)
            if not isinstance(answer, int | float | np.number | np.ndarray) or np.size(answer) != 1:
                raise InputError(f"the objective function must return one number, not {type(answer).__name__}")
            found[index] = np.asarray(answer).item()
        return found

    @staticmethod
    def limit(key: str, values: dict[str, Any], results: Values) -> Array:
        return values[key](values | results) if callable(values[key]) else values[key]

    def limit_margins(self, values: dict[str, Any], results: Values, clearance: float = 0) -> Values:
        """Each limit's margin. `clearance` is taken off those on results of flight."""
        margins = {}
        for key, given in self.limits.items():
            name, end = key.removeprefix(keys.LIMITS).split(".")
            value, limit = results[name], self.limit(key, values, results)
            with np.errstate(all="ignore"):
                # A formula may pass through zero, and so cannot be its own scale.
                scale = (
                    np.hypot(value, limit) / np.sqrt(2)
                    if callable(given)
                    else abs(limit)
                    if given
                    else np.hypot(value, 1)
                )
                margin = (value - limit if end == "min" else limit - value) / (scale + TINY**2)
            margin = margin + EQUAL * (key in self.equalities) - clearance * (name in FLOWN and name != "flown_mass")
            margins[key] = np.where(np.isnan(margin), -1.0, margin)[()]
        return margins

    def binding_cases(self, measured: Measured) -> list[str | None]:
        """The load cases that limit one design's mass, or [None] if that mass is no part of the problem."""
        least = measured.results["max_airborne_mass"] * (1 + 1e-6)
        binding = [case for case in MASS_CASES if measured.results[f"max_airborne_mass_{case}"] <= least]
        return [*binding] if self.weighs and binding else [None]


def _shifted(formula: Formula, shift: Array, values: Mapping[str, Array]) -> Array:
    return formula(values) + shift
