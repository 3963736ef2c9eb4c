"""The flight models, and the `simulation` section that chooses one and sets it."""

from collections.abc import Mapping
from typing import Any

from dragkite.concepts.pumping.flight.contract import Model
from dragkite.concepts.pumping.flight.four_state.model import MODEL as FOUR_STATE
from dragkite.concepts.pumping.flight.point_mass.model import MODEL as POINT_MASS
from dragkite.core.quantity import Quantity, declared

MODELS: dict[str, Model] = {"point_mass": POINT_MASS, "four_state": FOUR_STATE}
"""The first is the default."""

CHOICE, _SECTION = "simulation.model", "simulation."

SETTINGS = {
    CHOICE: Quantity("", "", "Flight model", kind="word", choices=tuple(MODELS), default=next(iter(MODELS))),
    **{key: quantity for model in MODELS.values() for key, quantity in declared(model.settings, _SECTION).items()},
}


def in_use(values: Mapping[str, Any]) -> dict[str, Any]:
    """The settings of the chosen model, given or by default."""
    name = values.get(CHOICE, SETTINGS[CHOICE].default)
    own = declared(MODELS[name].settings, _SECTION)
    return {CHOICE: name} | {key: values.get(key, quantity.default) for key, quantity in own.items()}


def chosen(values: Mapping[str, Any]) -> tuple[Model, Any]:
    """The model, and its settings."""
    used = in_use(values)
    model = MODELS[used.pop(CHOICE)]
    return model, model.settings(*[None if isinstance(one, str) and one == "auto" else one for one in used.values()])


def idle(values: Mapping[str, Any]) -> list[str]:
    """A warning of the settings that belong to another model."""
    used = in_use(values)
    keys = [key for key in SETTINGS if key in values and key not in used]
    return [f"{CHOICE} is {used[CHOICE]}, so these have no effect: {', '.join(keys)}"] if keys else []
