"""The `define` section: parameters and results of the user's own. They are found first, as they add to the keys."""

import keyword
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from dragkite.core.errors import InputError
from dragkite.core.overrides import DEFINE
from dragkite.plant.keys import Definition, Keys, of
from dragkite.plant.place import Place
from dragkite.text import formulas, units, values

MAX_DEFINITIONS = 100
_PARTS = ("value", "formula", "unit")
_TAKEN = ("feasible", "margins", "objective", "case", "error", "reason", "keys", "items", "values", "get", "parameters")
_LATER = {"farm"}  # sections that came after `define` was released, whose names a study may have taken
_FORM = "takes a value such as 4000 EUR, or a formula and its unit: {formula: = 2 * annual_revenue, unit: EUR/yr}"


class Entry(NamedTuple):
    parts: dict[str, Any]
    place: Place

    @property
    def given(self) -> Any:
        return self.parts.get("formula", self.parts.get("value"))


def entries(mapping: Mapping[str, Any], place: Place, problems: list[str]) -> dict[str, Entry]:
    """What a file or a mapping says of each name, nested or dotted."""
    found: dict[str, Entry] = {}
    for path, raw, here in _leaves(mapping, (), place):
        if len(path) > 1:
            part = ".".join(path[2:]) or "value"
            parts = found.setdefault(path[1], Entry({}, here)).parts
            if part not in _PARTS or part in parts or {part, *parts} >= {"value", "formula"}:
                problems.append(here.says(DEFINE + path[1], _FORM))
            parts[part] = raw
    return found


def _leaves(
    mapping: Mapping[str, Any], above: tuple[str, ...], place: Place
) -> Iterator[tuple[tuple[str, ...], Any, Place]]:
    for name, raw in mapping.items():
        if above or "define" in str(name)[:20].lower():
            path, here = (*above, *values.normal(str(name)[:200]).split(".")), place.of(mapping, name)
            if path[0] == "define":
                yield from (
                    _leaves(raw, path, here) if isinstance(raw, Mapping) and len(path) < 3 else [(path, raw, here)]
                )


def extended(keys: Keys, found: dict[str, Entry], problems: list[str]) -> Keys:
    """The keys with these definitions. An entry that is mistaken is taken out of `found`."""
    known = {definition.name: definition for definition in keys.definitions}
    for name, entry in list(found.items()):
        try:
            if entry.given is not None or "unit" in entry.parts:
                known[name] = _definition(keys, name, entry, known.get(name))
            if len(known) > MAX_DEFINITIONS:
                raise InputError(f"is past the limit of {MAX_DEFINITIONS} definitions")
        except InputError as error:
            problems.append(entry.place.says(DEFINE + name, error))
            del found[name]
            if len(known) > MAX_DEFINITIONS:
                raise InputError(*problems) from None
    return of(keys.concept.name, tuple(known.values()))


def _definition(keys: Keys, name: str, entry: Entry, before: Definition | None) -> Definition:
    given, unit = entry.given, entry.parts.get("unit")
    if before and unit is None:
        return before
    if not before:
        _check_name(keys, name)
    if given is None and not before:
        raise InputError(_FORM)
    is_formula = isinstance(given, str) and values.bare(given).startswith("=")
    is_result = before.is_result if before else "formula" in entry.parts or (is_formula and unit is None)
    if unit is None:
        written = units.unit_of(values.bare(given)) if isinstance(given, str) and not is_result else ""
        return Definition(name, units.own_unit(written), is_result, ("%" if written == "%" else ""))
    written = values.bare(values.text(unit))
    own = units.own_unit(written)
    if written != "%" and units.factor(written, own) != 1:
        raise InputError(f"formulas and bare numbers are in {own or 'plain numbers'}, so give that as its unit")
    if before and not before.is_result and own != before.unit:
        raise InputError(f"is already defined in {before.unit or 'plain numbers'}")
    return Definition(name, own, is_result, ("%" if written == "%" else ""))


def _check_name(keys: Keys, name: str) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", name):
        raise InputError("a name takes up to 60 letters, digits and _, and starts with a letter")
    if name in keys.results and keys.results[name].reserved:
        raise InputError("is already a result; choose another name, or replace it under override")
    if name in (*_TAKEN, *formulas.WORDS, *(set(keys.top_level) - _LATER)) or keyword.iskeyword(name):
        raise InputError("this name is taken; choose another")
