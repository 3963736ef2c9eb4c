"""Where the `simulation` section, which is often inherited, flies something else than the plant describes."""

from collections.abc import Iterator, Mapping
from typing import Any

from dragkite.concepts.drag.flight.paths import ROUND
from dragkite.concepts.drag.flight.settings import as_designed, has_loop, known_mass


def warnings(values: Mapping[str, Any]) -> list[str]:
    warnings = []
    if other := [*_other_loop(values), *_other_mass(values)]:
        warnings.append(
            f"the flight is not the one that was designed: {'; '.join(other)}. "
            "Set these to null, or drop an inherited section with `simulation: null`"
        )
    if (known := known_mass(values)) and "simulation.mass_fraction" in values:
        warnings.append(f"simulation.mass_fraction has no effect, since {known} gives the mass; set it to null")
    return warnings


def _other_mass(values: Mapping[str, Any]) -> Iterator[str]:
    known = known_mass(values)
    if "simulation.kite_mass" in values:
        if (known or has_loop(values)) and values["simulation.kite_mass"] != values.get("override.kite_mass"):
            yield f"simulation.kite_mass replaces {f'the mass from {known}' if known else 'the estimated mass'}"
    elif "simulation.mass_fraction" in values and has_loop(values) and not known:
        yield "simulation.mass_fraction replaces the estimated mass"


def _other_loop(values: Mapping[str, Any]) -> Iterator[str]:
    if not has_loop(values):
        return
    designed = as_designed(values)
    used = {key: values.get(key, value) for key, value in designed.items()}
    if used["simulation.path"] != ROUND:
        yield "simulation.path is not round"
    elif values.get("simulation.path_offset", "auto") not in ("auto", 0):
        yield "simulation.path_offset moves the circle"
    if used["simulation.max_roll_angle"] < designed["simulation.max_roll_angle"]:
        yield f"simulation.max_roll_angle is under the {designed['simulation.max_roll_angle']:g} deg that it may need"
    for key in ("simulation.power_overload", "simulation.max_brake_drag"):
        if used[key] != designed[key]:
            yield f"{key} is not the design's {designed[key]:g}"
