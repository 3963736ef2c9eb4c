"""A flight path as a file gives it: the name of a shape, or a list of target points."""

from collections.abc import Mapping
from typing import Any

from dragkite.concepts.drag.flight.paths import NAMES, THRESHOLDS, TURNS, Target
from dragkite.core.errors import InputError
from dragkite.core.quantity import Quantity
from dragkite.text import values

MAX_TARGETS = 100
_ANGLE = Quantity("", "deg", "", -180, 180)
_FORM = f"takes azimuth, elevation, one of {', '.join(THRESHOLDS)}, and perhaps turn"


def path(raw: Any) -> str | tuple[Target, ...]:
    if not isinstance(raw, list | tuple):
        return values.word(raw, NAMES)
    if not 2 <= len(raw) <= MAX_TARGETS:
        raise InputError(f"takes a shape's name, or 2 to {MAX_TARGETS} target points")
    targets, problems = [], []
    for number, given in enumerate(raw, start=1):
        try:
            targets.append(_target(given))
        except InputError as error:
            problems.append(f"point {number}: {error}")
    if problems:
        raise InputError("; ".join(problems))
    return tuple(targets)


def _target(given: Any) -> Target:
    if not isinstance(given, Mapping):
        raise InputError(_FORM)
    named = {values.word(key, ("azimuth", "elevation", "turn", *THRESHOLDS)): raw for key, raw in given.items()}
    until = [key for key in named if key in THRESHOLDS]
    if len(until) != 1 or not named.keys() >= {"azimuth", "elevation"}:
        raise InputError(_FORM)
    azimuth, elevation, threshold = (
        float(values.amount(named[key], _ANGLE)) for key in ("azimuth", "elevation", *until)
    )
    return Target(azimuth, elevation, until[0], threshold, values.word(named.get("turn", "shortest"), TURNS))
