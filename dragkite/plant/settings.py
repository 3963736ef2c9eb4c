"""A plant's flat settings, and how one layer of changes merges into them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dragkite.core.errors import InputError, suggestion
from dragkite.physics.materials import MATERIALS
from dragkite.plant.attachments import Attachment, among
from dragkite.plant.changes import Change
from dragkite.plant.keys import CERTAIN, RANGE, VARIABLES, Keys
from dragkite.plant.place import Place


@dataclass(frozen=True)
class Settings:
    """Values by dotted key, where each was set, and the changes that make up each case. Never changed in place."""

    keys: Keys
    values: dict[str, Any]
    places: dict[str, Place] = field(default_factory=dict)
    cases: dict[str, tuple[Change, ...]] = field(default_factory=dict)

    climates: dict[str, Any] = field(default_factory=dict)  # wind files as read, shared by all variants of a plant
    files: tuple[str, ...] = ()  # the absolute path of each file that went into it

    def under(self, prefix: str) -> dict[str, Any]:
        """The values below a prefix that ends in a dot, by the rest of their keys."""
        return {key[len(prefix) :]: value for key, value in self.values.items() if key.startswith(prefix)}

    def grouped(self, prefix: str) -> dict[str, dict[str, Any]]:
        """The same, with the last part of each key split off: {"tether.length": {"min": 50, "max": 2000}}."""
        groups: dict[str, dict[str, Any]] = {}
        for key, value in self.under(prefix).items():
            name, _, last = key.rpartition(".")
            groups.setdefault(name, {})[last] = value
        return groups

    @property
    def axes(self) -> dict[str, Any]:
        """What the sweep says of each of its keys: a tuple of values, or the settings of a range."""
        axes: dict[str, Any] = {}
        for key, value in self.under("sweep.").items():
            if isinstance(value, tuple):
                axes[key] = value
            else:
                name, _, last = key.rpartition(".")
                axes.setdefault(name, {})[last] = value
        return axes

    @property
    def warnings(self) -> list[str]:
        """About values that are valid, but may not be what was meant."""
        places = [*self.places.values(), *(change.place for case in self.cases.values() for change in case)]
        return list(dict.fromkeys(place.warning for place in places if place.warning))

    @property
    def all_values(self) -> list[Any]:
        """Those of the cases too."""
        return [*self.values.values(), *(change.value for case in self.cases.values() for change in case)]

    @property
    def attachments(self) -> list[Attachment]:
        return list(among(self.all_values))

    def is_own(self, key: str) -> bool:
        """Whether the key has a value that does not come from a shipped file."""
        return key in self.values and not (key in self.places and self.places[key].shipped)

    def says(self, key: str, problem: str) -> str:
        """A message about a key, with the place where it, or anything below it, was last set."""
        places = [place for name, place in self.places.items() if _covers(key, name)]
        return (places[-1] if places else self.places.get("", Place())).says(key, problem)

    def merged(self, changes: Sequence[Change], fixing: bool) -> "Settings":
        """With `fixing`, a parameter that is named stops being a variable or a swept key."""
        new = Settings(self.keys, dict(self.values), dict(self.places), dict(self.cases), self.climates, self.files)
        new.take(changes, fixing)
        return new

    def take(self, changes: Sequence[Change], fixing: bool) -> None:
        """Merge in place, which only a copy that is not yet handed out may do."""
        own = [change for change in changes if change.case is None]
        bounded = {change.key.removeprefix(VARIABLES)[:-4] for change in own if change.key.startswith(VARIABLES)}
        for change in own:  # first what each change displaces, so that changes of one layer never displace each other
            self._displace(change, fixing and change.key not in bounded)
        for change in sorted(own, key=lambda change: change.key not in self.keys.materials):
            self._set(change)
        for change in changes:
            if change.case is not None:
                self._change_case(change.case, change)

    def _remove(self, section: str) -> None:
        for key in [key for key in self.values if key.startswith(section) and _covers(section, key)]:
            del self.values[key]

    def _displace(self, change: Change, fixing: bool) -> None:
        key, value = change.key, change.value
        if key == "cases":
            self.cases.clear()
        elif value is None:
            self._remove(key)
            self._make_certain(key)
            self.values.update({name: default for name, default in self.keys.defaults.items() if _covers(key, name)})
        elif key.startswith("sweep."):
            self._remove(key) if isinstance(value, tuple) else self.values.pop(key.rpartition(".")[0], None)
        elif key.endswith(".distribution") and value != self.values.get(key):
            self._remove(key.rpartition(".")[0])
        else:
            self._displace_value(key, value, fixing)

    def _make_certain(self, removed: str) -> None:
        section, _, inputs = removed.partition(".")
        if removed == "uncertainty":
            self._remove(CERTAIN.rstrip("."))
        elif section == "uncertainty":
            self.values.update({CERTAIN + key: True for key in self.keys.numeric if _covers(inputs, key)})

    def _displace_value(self, key: str, value: Any, fixing: bool) -> None:
        rivals = self.keys.rivals.get(key, [])
        for rival in rivals:
            self.values.pop(rival, None)
        for name in (key, *rivals):
            if fixing or callable(value) or name != key:
                self.values.pop(f"{VARIABLES}{name}.min", None)
                self.values.pop(f"{VARIABLES}{name}.max", None)
            if fixing:
                for swept in (f"sweep.{name}", *(f"sweep.{name}.{part}" for part in RANGE)):
                    self.values.pop(swept, None)
        if key in self.keys.refining and value != self.values.get(key):  # shipped numbers suit their own choice
            for name in self.keys.refining[key]:
                if not self.is_own(name):
                    self.values.pop(name, None)

    def _set(self, change: Change) -> None:
        self.places.pop(change.key, None)  # so that the latest comes last
        self.places[change.key] = change.place
        if change.value is None:
            return
        self.values[change.key] = change.value
        for name in self.keys.materials.get(change.key, ()):
            self.values[f"{change.key}.{name}"] = np.float64(MATERIALS[change.value][name])

    def _change_case(self, label: str, change: Change) -> None:
        if not change.key and change.value is None:
            if self.cases.pop(label, None) is None:
                hint = suggestion(label, self.cases, "{} makes a case that changes nothing")
                raise InputError(
                    change.place.says(f"cases.{label}", f"is null, but there is no such case to remove{hint}")
                )
            return
        before = self.cases.get(label, ())
        displaced = (change.key, *self.keys.rivals.get(change.key, ()))
        kept = tuple(old for old in before if not any(_covers(key, old.key) for key in displaced if key))
        undoes = change.value is None and len(kept) < len(before)
        self.cases[label] = kept if undoes or not change.key else (*kept, change._replace(case=None))


def _covers(section: str, key: str) -> bool:
    return key == section or key.startswith(section + ".")
