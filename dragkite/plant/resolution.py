"""From settings with formulas to plain numbers."""

import graphlib
from collections.abc import Collection, Mapping
from typing import Any

from dragkite.core.errors import InputError
from dragkite.core.overrides import OVERRIDE
from dragkite.core.quantity import Array
from dragkite.plant.keys import Keys
from dragkite.plant.settings import Settings
from dragkite.text.formulas import Formula


def formula_order(settings: Settings) -> dict[str, Formula]:
    """The parameters' formulas, each after those that it needs. Those of overrides wait for the model."""
    numeric = settings.keys.numeric
    formulas = {key: value for key, value in settings.values.items() if type(value) is Formula and key in numeric}
    formulas = {key: formula for key, formula in formulas.items() if not key.startswith(OVERRIDE)}
    return in_order(settings, formulas) if formulas else {}


def in_order(settings: Settings, formulas: Mapping[str, Formula], prefix: str = "") -> dict[str, Formula]:
    """`prefix` makes a formula's name its key."""
    try:
        order = graphlib.TopologicalSorter({key: formula.names for key, formula in formulas.items()}).static_order()
        return {key: formulas[key] for key in order if key in formulas}
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        raise InputError(
            settings.says(prefix + cycle[0], f"formulas refer to each other: {' -> '.join(cycle)}")
        ) from None


def followers(formulas: Mapping[str, Formula], changing: Collection[str]) -> set[str]:
    """The changing parameters, and those whose formulas follow them."""
    found = set(changing)
    for key, formula in formulas.items():
        if found.intersection(formula.names):
            found.add(key)
    return found


def resolve(
    keys: Keys, values: Mapping[str, Any], formulas: Mapping[str, Formula]
) -> tuple[dict[str, Any], dict[str, Array]]:
    """All values with the formulas worked out, and a margin for how far inside its valid range each formula stays."""
    resolved, margins = dict(values), {}
    for key, formula in formulas.items():
        resolved[key], margins[f"range.{key}"] = keys.numeric[key].confined(formula(resolved))
    return resolved, margins
