"""From a concept's dataclass of sections to its dotted keys, and back."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cache
from typing import Any, NamedTuple

from dragkite.core.quantity import Quantity, declared
from dragkite.physics.materials import PROPERTIES, Material


def parameters(inputs: type) -> dict[str, Quantity]:
    """Every parameter of the sections, and then the properties of their materials."""
    found: dict[str, Quantity] = {}
    for section in fields(inputs):
        found |= declared(section.type, f"{section.name}.")
    for part in [key for key, quantity in found.items() if quantity.needs]:
        owner = part.partition(".")[2].replace("_", " ")
        for name, quantity in PROPERTIES.items():
            optional = name not in found[part].needs
            found[f"{part}.{name}"] = replace(quantity, meaning=f"{quantity.meaning} of the {owner}", optional=optional)
    return found


def filled(inputs: type, values: Mapping[str, Any]) -> Any:
    """The sections with their values. A word, such as `auto`, becomes None, and a table's path its content."""
    sections, materials, wordy = _layout(inputs)
    given = dict(values)
    for key in wordy:
        if isinstance(given.get(key), str):
            given[key] = getattr(given[key], "content", None)
    for part, needs in materials:
        given[part] = Material(**{name: given[key] for name, key in needs.items()})
    return inputs(*[section(*map(given.get, keys)) for section, keys in sections])


class _Layout(NamedTuple):
    sections: list[tuple[Any, list[str]]]  # each with its keys
    materials: list[tuple[str, dict[str, str]]]  # each with the keys of the properties that it needs
    wordy: list[str]  # the keys whose values may be text


@cache
def _layout(inputs: type) -> _Layout:
    known = parameters(inputs)
    sections: list[tuple[str, Any]] = [(section.name, section.type) for section in fields(inputs)]
    return _Layout(
        [(section, [f"{name}.{entry.name}" for entry in fields(section)]) for name, section in sections],
        [
            (key, {name: f"{key}.{name}" for name in quantity.needs})
            for key, quantity in known.items()
            if quantity.needs
        ],
        [key for key, quantity in known.items() if quantity.auto or not (quantity.numeric or quantity.needs)],
    )
