"""A nested mapping, from a file or from Python, as a flat list of checked changes."""

from collections.abc import Callable, Mapping
from pathlib import Path, PurePath
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.overrides import DEFINE
from dragkite.plant import attachments, definitions
from dragkite.plant.keys import LIMITS, Keys
from dragkite.plant.place import Place as Place
from dragkite.plant.unknown import owners, why_unknown
from dragkite.text import values
from dragkite.text.encoding import shorten
from dragkite.text.tree import MAX_KEY


class Change(NamedTuple):
    """A new value for a key; None removes the key and all below it. With `case`, the change is to that case."""

    key: str
    value: Any
    place: Place
    case: str | None = None
    typed: Any = None  # what the value was read from


Sizing = Callable[[str | PurePath, Place], Any]
"""Gives the air density that the plant in another file was sized for."""


def read(
    keys: Keys, mapping: Mapping[str, Any], place: Place, problems: list[str], sizing: Sizing
) -> tuple[Keys, list[Change]]:
    """The keys with any that a mapping defines, and the changes that it asks for. Mistakes are added to `problems`."""
    defined = definitions.entries(mapping, place, problems)
    walk = _Walk(definitions.extended(keys, defined, problems) if defined else keys, problems, sizing)
    for name, entry in defined.items():
        try:
            if entry.parts.keys() != {"unit"}:
                walk.entry(DEFINE + name, entry.given, entry.place, None)
        except InputError as error:
            problems.append(entry.place.says(DEFINE + name, error))
    walk.section("", mapping, place, None)
    return walk.keys, walk.changes


def _is_pair(raw: Any) -> bool:
    return isinstance(raw, list | tuple | np.ndarray) and np.iterable(raw) and len(raw) == 2


def _is_foreign(keys: Keys, key: str) -> bool:
    return not (keys.reader(key) or keys.below(key)) and bool(owners(key))


def _is_section(key: str) -> bool:
    return any(owner.below(key) for owner in owners(key))


def _anchored(value: Any, place: Place) -> Any:
    """Paths made absolute, so that they hold from any folder, and tables read."""
    if isinstance(value, attachments.Wanted):
        return attachments.attached(Path(_anchored(value.path, place)), value.read)
    if type(value) is tuple:
        return tuple(_anchored(item, place) for item in value)
    return str((place.folder / values.expanded(value)).resolve()) if isinstance(value, PurePath) else value


class _Walk:
    def __init__(self, keys: Keys, problems: list[str], sizing: Sizing) -> None:
        self.keys, self.problems, self.sizing = keys, problems, sizing
        self.changes: list[Change] = []
        self.seen: dict[tuple[str | None, str], Change] = {}

    def section(self, prefix: str, mapping: Mapping[str, Any], place: Place, case: str | None) -> None:
        lines = getattr(mapping, "lines", {})
        spellings: dict[str, str] = {}
        for name, raw in mapping.items():
            here = place.of(mapping, name)
            if len(str(name)) > MAX_KEY:
                self.problems.append(here.says(prefix, f"a key is longer than the limit of {MAX_KEY:,} characters"))
                continue
            key = f"{prefix}.{name}" if prefix else name
            if not self.keys.reader(key):
                key = f"{prefix}.{values.normal(name)}".removeprefix(".")
            if case is None and (key.startswith(DEFINE) or (key == "define" and isinstance(raw, Mapping))):
                continue  # `read` has taken these
            try:
                if name in lines and not key.startswith("cases.") and spellings.setdefault(key, name) != name:
                    raise InputError(f"is also on line {lines[spellings[key]]}; join the two")
                if place.fragment and _is_foreign(self.keys, key):
                    self.section(key, raw if isinstance(raw, Mapping) and _is_section(key) else {}, here, case)
                elif key.partition(".")[0] == "cases" and case is None:
                    self.cases(str(name).partition(".")[2], raw, here)
                else:
                    self.entry(key, raw, here, case)
            except InputError as error:
                self.problems.append(here.says(key if case is None else f"cases.{case}.{key}", error))

    def entry(self, key: str, raw: Any, place: Place, case: str | None) -> None:
        keys = self.keys
        if key.removesuffix(".name") in keys.materials:
            key = key.removesuffix(".name")
        if key == "concept" and values.normal(raw) == keys.concept.name:
            return
        self.check(key, case)
        if raw is None:
            self.add(Change(key, None, place, case))
        elif isinstance(raw, str) and not raw.strip():
            if key not in (*keys.plant_sections, "description"):  # a section may have all its lines commented out
                raise InputError("is empty; give it a value, or write null to remove what is inherited")
        elif key == "built_for" and isinstance(raw, str | PurePath):
            self.add(Change("built_for.air_density", self.sizing(raw, place), place, case))
        elif isinstance(raw, Mapping) and keys.below(key):
            if not raw and key == "optimize":
                raw = {"maximize": keys.concept.objective}
            self.section(key, raw, place, case)
        elif reader := keys.reader(key):
            self.add(Change(key, _anchored(reader(raw), place), place, case, raw))
        elif f"{key}.min" in keys.bounds and _is_pair(raw):
            low, high = (None if isinstance(end, float) and np.isinf(end) else end for end in raw)
            self.section(key, {"min": low, "max": high}, place, case)
        elif f"{key}.min" in keys.bounds and key.startswith(LIMITS) and not isinstance(raw, list | tuple):
            self.entry(f"{key}.min", raw, place, case)  # a bare value is an equality
            self.entry(f"{key}.max", raw, place, case)
        else:
            some = ", ".join(keys.below(key)[:4])
            if key == "optimize.variables":
                some = "wing.span: {min: 20, max: 60}"
            spaced = "; a colon needs a space after it" if isinstance(raw, str) and ":" in raw else ""
            raise InputError(f"takes keys such as {some}, not {shorten(raw)}{spaced}")

    def check(self, key: str, case: str | None) -> None:
        """Raise unless the key may stand here."""
        keys, section = self.keys, key.partition(".")[0]
        if key == "concept":
            raise InputError(
                f"cannot be changed here: this is a {keys.concept.name} plant; start from one of the other"
            )
        if case is not None and section in keys.top_level and section not in (*keys.plant_sections, "optimize"):
            raise InputError("cannot differ between cases; a case takes parameters and optimize settings")
        if key in ("extends", "fragment"):
            raise InputError("belongs at the top of a file")
        if not key or not (keys.reader(key) or keys.below(key) or key == "define"):
            raise InputError(why_unknown(keys, key))

    def add(self, change: Change) -> None:
        first = self.seen.get((change.case, change.key))
        if first is not None:
            raise InputError(
                f"is also set on line {first.place.line}; keep one" if first.place.line else "is set twice"
            )
        for other in self.keys.rivals.get(change.key, ()):
            rival = self.seen.get((change.case, other))
            if rival is not None and rival.value is not None and change.value is not None:
                line = f" on line {rival.place.line}" if rival.place.line else ""
                raise InputError(f"is an alternative to {rival.key}{line}; keep one")
        self.seen[change.case, change.key] = change
        self.changes.append(change)

    def cases(self, dotted: str, raw: Any, place: Place) -> None:
        """The `cases` section, or a dotted key within it. A label is the user's own text, and may hold dots."""
        if dotted:
            parts = dotted.split(".")
            end = next(
                (at for at in range(1, len(parts)) if values.normal(parts[at]) in self.keys.top_level), len(parts)
            )
            self.case(".".join(parts[:end]), {".".join(parts[end:]): raw} if parts[end:] else raw, place)
        elif raw is None:
            self.add(Change("cases", None, place))
        elif isinstance(raw, Mapping):
            for label, content in raw.items():
                self.case(str(label), content, place.of(raw, label))
        else:
            raise InputError("takes labels, each with its changes, such as offshore: {site.mean_wind_speed: 9.9}")

    def case(self, label: str, raw: Any, place: Place) -> None:
        if not label.strip() or len(label) > 200:
            self.problems.append(place.says("cases", "a label takes 1 to 200 characters"))
        elif raw is None or raw == "" or isinstance(raw, Mapping):
            self.changes.append(Change("", None if raw is None else True, place, label))
            self.section("", raw or {}, place, label)
        else:
            self.problems.append(place.says(f"cases.{label}", f"takes keys and values, not {shorten(raw)}"))
