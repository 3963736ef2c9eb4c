"""From a concept's dataclass of sections to its dotted keys, and back."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cache
from typing import Any, NamedTuple

from dragkite.core.quantity import Quantity, declared


def parameters(inputs: type) -> dict[str, Quantity]:
    """Every parameter of the sections, and then the properties of their materials."""
    found: dict[str, Quantity] = {}
    for section in fields(inputs):
        found |= declared(section.type, f"{section.name}.")
    for part, material in _materials(inputs).items():
        owner = part.partition(".")[2].replace("_", " ")
        for name, quantity in declared(material).items():
            optional = name not in found[part].needs
            found[f"{part}.{name}"] = replace(quantity, meaning=f"{quantity.meaning} of the {owner}", optional=optional)
    return found


def _materials(inputs: type) -> dict[str, Any]:
    """The keys of the materials, each with the dataclass that declares its properties."""
    sections: list[tuple[str, Any]] = [(section.name, section.type) for section in fields(inputs)]
    entries = {f"{name}.{entry.name}": entry for name, section in sections for entry in fields(section)}
    return {key: entry.type for key, entry in entries.items() if entry.metadata and entry.metadata["quantity"].needs}


def filled(inputs: type, values: Mapping[str, Any]) -> Any:
    """The sections with their values. The word `auto` becomes None, and a table's path its content."""
    sections, materials, wordy = _layout(inputs)
    given = dict(values)
    for key in wordy:
        if isinstance(given.get(key), str):
            given[key] = getattr(given[key], "content", None)
    for part, material, properties in materials:
        given[part] = material(*map(given.get, properties))
    return inputs(*[section(*map(given.get, keys)) for section, keys in sections])


class _Layout(NamedTuple):
    sections: list[tuple[Any, list[str]]]  # each with its keys
    materials: list[tuple[str, Any, list[str]]]  # each with its class and the keys of its properties
    wordy: list[str]  # the keys whose values may be text


@cache
def _layout(inputs: type) -> _Layout:
    known = parameters(inputs)
    sections: list[tuple[str, Any]] = [(section.name, section.type) for section in fields(inputs)]
    return _Layout(
        [(section, [f"{name}.{entry.name}" for entry in fields(section)]) for name, section in sections],
        [(key, kind, [*declared(kind, f"{key}.")]) for key, kind in _materials(inputs).items()],
        [key for key, quantity in known.items() if quantity.auto or quantity.kind in ("file", "table")],
    )
