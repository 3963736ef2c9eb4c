"""From settings with formulas to plain numbers."""

import graphlib
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from dragkite.errors import InputError
from dragkite.model.quantity import Array
from dragkite.plant.keys import Keys
from dragkite.plant.settings import Settings
from dragkite.text.formulas import Formula


def formula_order(settings: Settings) -> dict[str, Formula]:
    """The parameters' formulas, each after those that it needs."""
    numeric = settings.keys.numeric
    formulas = {key: value for key, value in settings.values.items() if type(value) is Formula and key in numeric}
    if not formulas:
        return {}
    try:
        order = graphlib.TopologicalSorter({key: formula.names for key, formula in formulas.items()}).static_order()
        return {key: formulas[key] for key in order if key in formulas}
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        raise InputError(settings.says(cycle[0], f"formulas refer to each other: {' -> '.join(cycle)}")) from None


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
    """All values with the formulas worked out, and a margin for how far inside its valid range each formula stays.

    A value outside the range is moved to its edge, so that the rest of a batch can go on.
    """
    resolved, margins = dict(values), {}
    for key, formula in formulas.items():
        quantity = keys.numeric[key]
        value = np.nan_to_num(formula(resolved), nan=quantity.low - 1, posinf=1e100, neginf=-1e100)[()]
        resolved[key] = np.minimum(np.maximum(value, quantity.low), quantity.high)
        margin = np.minimum(value - quantity.low, quantity.high - value) / (abs(value) + 1e-3 * quantity.high)
        if quantity.kind != "real":
            margin = np.where(quantity.admits(value), 1.0, -1.0)[()]
        margins[f"range.{key}"] = margin
    return resolved, margins
