"""The plant that users hold: a thin facade over a `Spec`."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from dragkite.api import notebook
from dragkite.core.errors import InputError
from dragkite.plant import loading, saving, wind_source
from dragkite.plant.spec import Spec
from dragkite.plant.unknown import why_unknown
from dragkite.text.values import normal


class Plant:
    """An immutable plant. Get one from `dragkite.load`, and variants of it from `replace`."""

    _spec: Spec

    def __init__(self, spec: Spec) -> None:
        vars(self)["_spec"] = spec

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
        if key in spec.values or key in keys.materials:
            return spec.plain(key)
        if key and keys.below(key):
            held = [f"{key}.{name}" for name in spec.settings.under(f"{key}.")]
            raise KeyError(f"{key} is a section; {'its keys are ' + ', '.join(held) if held else 'it is empty'}")
        raise KeyError(f"{key} {'is not set' if keys.reader(key) else why_unknown(keys, key)}")

    def replace(self, changed: Mapping[str, Any], /) -> "Plant":
        """A copy with other values. Keys are dotted or nested, and arrays broadcast.

        A parameter that is named here is no longer a variable or a swept key.
        """
        if not isinstance(changed, Mapping):
            raise InputError("replace takes a mapping of keys to values, such as {'wing.span': 30}")
        spec = loading.replaced(self._spec, changed)
        _warn(spec, known=_warnings(self._spec))
        return Plant(spec)

    def save(self, path: loading.Source) -> Path:
        """Write a complete YAML file that loads to the same numbers from any folder, and return its path.

        It replaces only a file that `save` wrote. A Python function is saved as its value at this design.
        """
        written = saving.save(self._spec, path)
        for warning in saving.losses(self._spec):
            warnings.warn(warning, stacklevel=2)
        return written

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a plant cannot be changed; replace gives a copy with other values")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Plant):
            return NotImplemented
        mine, theirs = self._spec.settings, spec_of(other).settings
        cases = [{label: [c[:2] for c in case] for label, case in one.cases.items()} for one in (mine, theirs)]
        kinds = [(one.keys.concept, set(one.keys.definitions)) for one in (mine, theirs)]
        same = kinds[0] == kinds[1] and mine.values.keys() == theirs.values.keys() and cases[0] == cases[1]
        return same and all(np.array_equal(value, theirs.values[key]) for key, value in mine.values.items())

    def __hash__(self) -> int:
        return hash(frozenset(self._spec.values))

    def __repr__(self) -> str:
        return f"<Plant {self.name}{f', shape {self._spec.shape}' if self._spec.shape else ''}>"

    def _repr_html_(self) -> str:
        return notebook.of_plant(self._spec)


def spec_of(plant: object) -> Spec:
    """What lies behind a plant that a user passed."""
    if not isinstance(plant, Plant):
        raise InputError(f"a plant is needed, not {type(plant).__name__}; dragkite.load gives one")
    return plant._spec


def loaded(source: loading.Source | Mapping[str, Any] | Plant, overrides: Mapping[str, Any] | None) -> Spec:
    return loading.load(spec_of(source) if isinstance(source, Plant) else source, overrides or {})


def load(source: loading.Source | Mapping[str, Any]) -> Plant:
    """The plant or study of a shipped name, a path, or a mapping that holds what a file would."""
    spec = loaded(source, None)
    _warn(spec)
    return Plant(spec)


def _warnings(spec: Spec) -> list[str]:
    return spec.settings.warnings + wind_source.other_air(spec.settings, spec.values)


def _warn(spec: Spec, known: Sequence[str] = ()) -> None:
    """Tasks put these among their results instead."""
    for warning in _warnings(spec):
        if warning not in known:
            warnings.warn(warning, stacklevel=3)
