"""A plant as the program sees it: its settings, and the numbers that follow from them. It reads no files."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from dragkite.core import sections
from dragkite.core.concept import FLY, Built, Design
from dragkite.core.errors import InputError
from dragkite.physics.materials import MATERIALS
from dragkite.plant import resolution, wind_source
from dragkite.plant.attachments import Attachment
from dragkite.plant.changes import Change
from dragkite.plant.place import Place
from dragkite.plant.settings import Settings


class Spec:
    """Never changed in place. `loading` makes one that is checked; the variants made here are not checked again."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.keys = settings, settings.keys
        self.given = wind_source.with_climate(settings)  # the values, with formulas not yet worked out
        self.formulas = resolution.formula_order(settings)
        self.shape = _shape(settings.values)
        self.values, self.ranges = resolution.resolve(self.keys, self.given, self.formulas)

    @property
    def name(self) -> str:
        return str(self.values.get("name", "plant"))

    @property
    def parameters(self) -> dict[str, Any]:
        used = (self.values.keys() | self.keys.materials.keys()) - set(wind_source.replaced(self.values))
        return {key: self.plain(key) for key in self.keys.parameters if key in used}

    def plain(self, key: str) -> Any:
        """A value as users get it: a count as an int, and a material by its name."""
        if key in self.keys.materials:
            return self._material(key)
        value = self.values[key]
        if isinstance(value, Attachment) or (callable(value) and key in self.keys.parameters):
            return str(value)
        if not isinstance(value, np.float64):
            return value
        quantity = self.keys.parameters.get(key) or self.keys.sweepable.get(key)
        return int(value) if quantity and quantity.whole and value % 1 == 0 else float(value)

    def has(self, section: str) -> bool:
        return any(key.startswith(section + ".") for key in self.values)

    @cached_property
    def flown(self) -> bool:
        """Whether the study names a result of the simulator."""
        for key in self.values.keys() - self.keys.parameters.keys():
            value = self.values[key]
            names = (
                value
                if isinstance(value, tuple) and key.startswith("plot.")
                else (*key.split("."), *getattr(value, "names", ()))
            )
            if not self.keys.flown.keys().isdisjoint(names):
                return True
        return bool(self.values.get(FLY))

    def build(self) -> Built:
        return self.keys.concept.build(self.values)

    def design(self, built: Built | None = None) -> Design:
        return self.keys.concept.design(self.values, built, self.inputs)

    @cached_property
    def inputs(self) -> Any:
        """The concept's sections, which need no solve."""
        return sections.filled(self.keys.concept.inputs, self.values)

    def fixed(self, values: Mapping[str, Any]) -> "Spec":
        """With these values, which are then neither variables nor swept."""
        return Spec(self.settings.merged([Change(key, value, Place()) for key, value in values.items()], fixing=True))

    def without(self, *sections: str) -> "Spec":
        return self.fixed(dict.fromkeys(sections))

    def trial(self, values: dict[str, Any], shape: tuple[int, ...] = ()) -> "Spec":
        """With values that are all worked out, as quickly as can be: some of an optimizer's candidates."""
        trial = object.__new__(Spec)
        trial.settings = Settings(self.keys, values, self.settings.places, {}, self.settings.climates)
        trial.keys, trial.given, trial.values = self.keys, values, values
        trial.formulas, trial.shape, trial.ranges = {}, shape, {}
        return trial

    def _material(self, part: str) -> str:
        name, needs = self.values.get(part), self.keys.materials[part]
        same = name and all(np.all(self.values[f"{part}.{key}"] == MATERIALS[name][key]) for key in needs)
        return str(name) if same else "custom"


def _shape(values: Mapping[str, Any]) -> tuple[int, ...]:
    arrays = {key: value.shape for key, value in values.items() if type(value) is np.ndarray}
    try:
        return np.broadcast_shapes(*arrays.values()) if arrays else ()
    except ValueError:
        shapes = ", ".join(f"{key} has shape {shape}" for key, shape in arrays.items())
        raise InputError(f"the arrays do not broadcast together: {shapes}") from None
