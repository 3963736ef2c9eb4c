"""A plant: its parameters, and any study that its file describes."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from dragkite.concepts.drag.flight.settings import RESULTS as FLOWN
from dragkite.concepts.drag.parameters import NEEDED, Inputs
from dragkite.errors import InputError
from dragkite.model import sections
from dragkite.model.materials import MATERIALS
from dragkite.plant import changes, checks, keys, resolution, wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.settings import Settings
from dragkite.text.values import normal


class Plant:
    """An immutable plant. Get one from `dragkite.load`, and variants of it from `replace`."""

    def __init__(self, settings: Settings, checked: bool = True) -> None:
        self._given = wind_source.with_climate(settings)  # the values, with formulas not yet worked out
        if checked and (problems := list(checks.missing(settings, self._given))):
            raise InputError(*problems)
        self._settings = settings
        self._formulas = resolution.formula_order(settings)
        arrays = {key: value.shape for key, value in settings.values.items() if type(value) is np.ndarray}
        try:
            self._shape = np.broadcast_shapes(*arrays.values()) if arrays else ()
        except ValueError:
            shapes = ", ".join(f"{key} has shape {shape}" for key, shape in arrays.items())
            raise InputError(f"the arrays do not broadcast together: {shapes}") from None
        self._values, self._ranges = resolution.resolve(self._given, self._formulas)
        if checked and (problems := list(checks.inconsistent(settings, self._formulas, self._values))):
            raise InputError(*problems)

    @property
    def name(self) -> str:
        """The file's `name`, or else the file's own name."""
        return str(self._values.get("name", "plant"))

    @property
    def parameters(self) -> Mapping[str, Any]:
        """Every parameter by its dotted key, with formulas worked out."""
        used = (self._values.keys() | NEEDED.keys()) - set(wind_source.replaced(self._values))
        return MappingProxyType({key: self[key] for key in keys.PARAMETERS if key in used})

    def __getitem__(self, key: str) -> Any:
        """A parameter or a study setting, by its dotted key."""
        key = key if key in keys.READERS else normal(key)
        if key in NEEDED:
            return self._material(key)
        if key not in self._values:
            raise KeyError(f"{key} {'is not set' if key in keys.READERS else keys.why_unknown(key)}")
        value = self._values[key]
        if isinstance(value, np.float64):
            return (
                int(value) if key in keys.SWEEPABLE and keys.SWEEPABLE[key].whole and value % 1 == 0 else float(value)
            )
        return value

    def replace(self, changed: Mapping[str, Any], /) -> "Plant":
        """A copy with other values. Keys are dotted or nested, and arrays broadcast.

        A parameter that is named here is no longer a variable or a swept key.
        """
        if not isinstance(changed, Mapping):
            raise InputError("replace takes a mapping of keys to values, such as {'wing.span': 30}")
        problems: list[str] = []
        layer = changes.read(changed, Place(), problems)
        if problems:
            raise InputError(*problems)
        return self._with(layer)

    def _with(self, layer: Sequence[Change], checked: bool = True) -> "Plant":
        return Plant(self._settings.merged(layer, fixing=True), checked)

    def _without(self, *sections: str) -> "Plant":
        return self._with([Change(section, None, Place()) for section in sections], checked=False)

    def _has(self, section: str) -> bool:
        return any(key.startswith(section + ".") for key in self._values)

    def _trial(self, values: dict[str, Any]) -> "Plant":
        """The plant with resolved values that need no check: one of an optimizer's candidates."""
        trial = object.__new__(Plant)
        settings = Settings(values, self._settings.places, {}, self._settings.climates)
        vars(trial).update(_settings=settings, _given=values, _formulas={}, _shape=(), _values=values, _ranges={})
        return trial

    def _material(self, part: str) -> str:
        name = self._values.get(part)
        same = name and all(np.all(self._values[f"{part}.{key}"] == MATERIALS[name][key]) for key in NEEDED[part])
        return str(name) if same else "custom"

    @cached_property
    def _flown(self) -> bool:
        """Whether the study names a result of flight."""
        for key in self._values.keys() - keys.PARAMETERS.keys():
            value = self._values[key]
            names = value if key.startswith("plot.") else (*key.split("."), *getattr(value, "names", ()))
            if not FLOWN.keys().isdisjoint(names):
                return True
        return bool(self._values.get("simulation.evaluate"))

    @cached_property
    def _inputs(self) -> Inputs:
        return sections.filled(Inputs, self._values)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError("a plant cannot be changed; replace gives a copy with other values")
        super().__setattr__(name, value)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Plant):
            return NotImplemented
        mine, theirs = self._settings.values, other._settings.values
        cases = [{label: [c[:2] for c in case] for label, case in p._settings.cases.items()} for p in (self, other)]
        same = mine.keys() == theirs.keys() and cases[0] == cases[1]
        return same and all(np.array_equal(value, theirs[key]) for key, value in mine.items())

    def __hash__(self) -> int:
        return hash(frozenset(self._values))

    def __repr__(self) -> str:
        return f"<Plant {self.name}{f', shape {self._shape}' if self._shape else ''}>"
