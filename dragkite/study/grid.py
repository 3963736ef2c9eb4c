"""The points of a study: each case at each swept value."""

import math
from typing import Any

import numpy as np

from dragkite.core.concept import FLY
from dragkite.core.errors import InputError
from dragkite.plant import loading
from dragkite.plant.changes import Change
from dragkite.plant.checks import numbers
from dragkite.plant.keys import CONFIDENCE, VARIABLES
from dragkite.plant.place import Place
from dragkite.plant.spec import Spec
from dragkite.study import work_limits
from dragkite.study.uncertain.inputs import shapes_design

MOST_BANDS = 1000  # points of a sweep that is not optimized


class Grid:
    """Points are numbered by case, then by the first swept key, then by the second."""

    def __init__(self, study: Spec, banded: bool = True) -> None:
        if study.shape:
            raise InputError("a plant that holds arrays cannot be swept; put the values into its sweep section")
        settings = study.settings
        self.axes = {key: _values(key, axis, study) for key, axis in settings.axes.items()}
        self.cases: dict[str | None, Spec] = {}
        base = study.without("sweep", "cases")
        problems: list[str] = []
        for label, changes in (settings.cases or {None: ()}).items():  # type: ignore[dict-item]
            try:
                self.cases[label] = loading.merged(base, changes)
            except InputError as error:
                problems += [f"{problem} (in the case '{label}')" for problem in error.problems]
        if problems:
            raise InputError(*problems)
        self.optimized = any(plant.has("optimize") for plant in self.cases.values())
        self.optimized |= any(key.startswith("optimize.") for key in self.axes)
        self.flown = study.flown or any(plant.flown for plant in self.cases.values())
        if self.flown:
            self.cases = {label: plant.fixed({FLY: True}) for label, plant in self.cases.items()}
        self.shape = (len(self.cases), *map(len, self.axes.values()))
        self.size = math.prod(self.shape)
        self.asks_band = study.has("uncertainty") or CONFIDENCE in self.axes
        self.asks_band = banded and (self.asks_band or any(map(shapes_design, self.cases.values())))
        self.banded = self.asks_band and (self.optimized or self.size <= MOST_BANDS)
        if self.optimized:
            work_limits.refuse_if_slow(study, "optimizing")
        self.slow_solves = work_limits.of_sweep(study, self.axes)
        for path in self.axes.get("site.wind_data", ()):  # read here, as a worker may not have the file
            for plant in self.cases.values():
                loading.replaced(plant, {"site.wind_data": path})
        for key in self.axes:
            variable = key.rpartition(".")[0]
            if key.startswith(VARIABLES) and not all(plant.has(variable) for plant in self.cases.values()):
                raise InputError(settings.says(f"sweep.{key}", f"is a bound of {variable}, which is not a variable"))

    def label(self, index: int) -> dict[str, Any]:
        """The case and the swept values of a point. The points after the last are the cases' references."""
        if index >= self.size:
            return {"case": list(self.cases)[index - self.size], "swept": {}}
        case, *positions = np.unravel_index(index, self.shape)
        swept = {key: values[at] for (key, values), at in zip(self.axes.items(), positions, strict=True)}
        return {"case": list(self.cases)[case], "swept": swept}

    def plant(self, index: int) -> Spec:
        label = self.label(index)
        return loading.merged(
            self.cases[label["case"]], [Change(key, value, Place()) for key, value in label["swept"].items()]
        )


def _values(key: str, axis: Any, study: Spec) -> tuple[Any, ...]:
    if isinstance(axis, tuple):
        return axis
    axis, quantity = numbers(axis, study.values), study.keys.sweepable[key]
    spaced = np.geomspace if axis.get("spacing") == "log" else np.linspace
    values = np.array([float(f"{value:.12g}") for value in spaced(axis["from"], axis["to"], int(axis["points"]))])
    if not np.all(valid := quantity.admits(values)):
        problem = f"this range holds {values[~valid][0]:g}, but it takes {quantity.valid_range}; list the values"
        raise InputError(study.settings.says(f"sweep.{key}", problem))
    return tuple(values)
