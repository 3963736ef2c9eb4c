"""The points of a study: each case at each swept value."""

import math
from typing import Any

import numpy as np

from dragkite.errors import InputError
from dragkite.plant import keys
from dragkite.plant.changes import Change, Place
from dragkite.plant.checks import numbers
from dragkite.plant.plant import Plant


class Grid:
    """Points are numbered by case, then by the first swept key, then by the second."""

    def __init__(self, study: Plant) -> None:
        if study._shape:
            raise InputError("a plant that holds arrays cannot be swept; put the values into its sweep section")
        settings = study._settings
        self.axes = {key: _values(key, axis, study) for key, axis in settings.axes.items()}
        self.cases: dict[str | None, Plant] = {}
        base = study._without("sweep", "cases", "uncertainty")
        problems: list[str] = []
        for label, changes in (settings.cases or {None: ()}).items():  # type: ignore[dict-item]
            try:
                self.cases[label] = base._with(changes)
            except InputError as error:
                problems += [f"{problem} (in the case '{label}')" for problem in error.problems]
        if problems:
            raise InputError(*problems)
        self.optimized = any(plant._has("optimize") for plant in self.cases.values())
        self.optimized |= any(key.startswith("optimize.") for key in self.axes)
        self.flown = study._flown or any(plant._flown for plant in self.cases.values())
        if self.flown:
            self.cases = {label: plant.replace({"simulation.evaluate": True}) for label, plant in self.cases.items()}
        self.shape = (len(self.cases), *map(len, self.axes.values()))
        self.size = math.prod(self.shape)
        for path in self.axes.get("site.wind_data", ()):  # read here, as a worker may not have the file
            for plant in self.cases.values():
                plant.replace({"site.wind_data": path})
        for key in self.axes:
            variable = key.rpartition(".")[0]
            if key.startswith(keys.VARIABLES) and not all(plant._has(variable) for plant in self.cases.values()):
                raise InputError(settings.says(f"sweep.{key}", f"is a bound of {variable}, which is not a variable"))

    def label(self, index: int) -> dict[str, Any]:
        """The case and the swept values of a point. The points after the last are the cases' references."""
        if index >= self.size:
            return {"case": list(self.cases)[index - self.size], "swept": {}}
        case, *positions = np.unravel_index(index, self.shape)
        swept = {key: values[at] for (key, values), at in zip(self.axes.items(), positions, strict=True)}
        return {"case": list(self.cases)[case], "swept": swept}

    def plant(self, index: int) -> Plant:
        label = self.label(index)
        return self.cases[label["case"]]._with([Change(key, value, Place()) for key, value in label["swept"].items()])


def _values(key: str, axis: Any, study: Plant) -> tuple[Any, ...]:
    if isinstance(axis, tuple):
        return axis
    axis, quantity = numbers(axis, study._values), keys.SWEEPABLE[key]
    spaced = np.geomspace if axis.get("spacing") == "log" else np.linspace
    values = np.array([float(f"{value:.12g}") for value in spaced(axis["from"], axis["to"], int(axis["points"]))])
    if not np.all(valid := quantity.admits(values)):
        problem = f"this range holds {values[~valid][0]:g}, but it takes {quantity.valid_range}; list the values"
        raise InputError(study._settings.says(f"sweep.{key}", problem))
    return tuple(values)
