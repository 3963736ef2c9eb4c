"""A plant: its parameters, and any study that its file describes."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

import numpy as np

from dragkite.errors import InputError
from dragkite.plant import loading
from dragkite.plant.changes import Change, Place
from dragkite.plant.settings import Settings
from dragkite.plant.spec import Spec
from dragkite.plant.unknown import why_unknown
from dragkite.text.values import normal


class Plant:
    """An immutable plant. Get one from `dragkite.load`, and variants of it from `replace`."""

    def __init__(self, settings: Settings, checked: bool = True) -> None:
        self._spec = spec = Spec(settings) if not checked else loading.build(settings)
        self._settings, self._given, self._formulas = spec.settings, spec.given, spec.formulas
        self._shape, self._values, self._ranges = spec.shape, spec.values, spec.ranges

    @property
    def name(self) -> str:
        """The file's `name`, or else the file's own name."""
        return self._spec.name

    @property
    def parameters(self) -> Mapping[str, Any]:
        """Every parameter by its dotted key, with formulas worked out."""
        return MappingProxyType(self._spec.parameters)

    def __getitem__(self, key: str) -> Any:
        """A parameter or a study setting, by its dotted key."""
        spec, keys = self._spec, self._spec.keys
        key = key if key in spec.values else normal(key)
        if key == "concept":
            return keys.concept.name
        if key not in spec.values and key not in keys.materials:
            raise KeyError(f"{key} {'is not set' if keys.reader(key) else why_unknown(keys, key)}")
        return spec.plain(key)

    def replace(self, changed: Mapping[str, Any], /) -> "Plant":
        """A copy with other values. Keys are dotted or nested, and arrays broadcast.

        A parameter that is named here is no longer a variable or a swept key.
        """
        if not isinstance(changed, Mapping):
            raise InputError("replace takes a mapping of keys to values, such as {'wing.span': 30}")
        return Plant(loading.replaced(self._spec, changed).settings, checked=False)

    def _with(self, layer: Sequence[Change], checked: bool = True) -> "Plant":
        return Plant(self._settings.merged(layer, fixing=True), checked)

    def _without(self, *sections: str) -> "Plant":
        return self._with([Change(section, None, Place()) for section in sections], checked=False)

    def _has(self, section: str) -> bool:
        return any(key.startswith(section + ".") for key in self._values)

    def _trial(self, values: dict[str, Any]) -> "Plant":
        """The plant with resolved values that need no check: one of an optimizer's candidates."""
        return Plant(self._spec.trial(values).settings, checked=False)

    @property
    def _flown(self) -> bool:
        return self._spec.flown

    @property
    def _inputs(self) -> Any:
        return self._spec.design().inputs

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


def load(source: loading.Source) -> Plant:
    """The plant or study of a shipped name or a path."""
    return load_with(source, {})


def load_with(source: loading.Source | Plant, overrides: Mapping[str, Any], origin: str = "") -> Plant:
    return Plant(loading.load(source._spec if isinstance(source, Plant) else source, overrides, origin).settings, False)
