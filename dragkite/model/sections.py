"""From a concept's dataclass of sections to its dotted keys, and back."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cache
from typing import Any

from dragkite.model.materials import PROPERTIES, Material
from dragkite.model.quantity import Quantity, declared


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
    sections, materials = _layout(inputs)
    given = {key: getattr(value, "content", None) if isinstance(value, str) else value for key, value in values.items()}
    for part, needs in materials:
        given[part] = Material(**{name: given[f"{part}.{name}"] for name in needs})
    return inputs(*[section(*map(given.get, keys)) for section, keys in sections])


@cache
def _layout(inputs: type) -> tuple[list[tuple[Any, list[str]]], list[tuple[str, tuple[str, ...]]]]:
    """Each section with its keys, and each material with the properties that it needs."""
    sections: list[tuple[str, Any]] = [(section.name, section.type) for section in fields(inputs)]
    keys = [(section, [f"{name}.{entry.name}" for entry in fields(section)]) for name, section in sections]
    return keys, [(key, quantity.needs) for key, quantity in parameters(inputs).items() if quantity.needs]
