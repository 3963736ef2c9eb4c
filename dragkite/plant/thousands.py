"""Numbers such as `1.100 m`, which is 1.1 m here, but 1100 m in much of Europe."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.plant.changes import Change
from dragkite.plant.keys import LIMITS, VARIABLES, Keys
from dragkite.plant.spec import Spec
from dragkite.text import values
from dragkite.text.encoding import shorten

_POINTED = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,]|[eE][-+\d])")
_STUDY_START = re.compile("|".join(f"^{re.escape(start)}" for start in (VARIABLES, LIMITS, "sweep.", "uncertainty.")))
_STUDY_END = re.compile(r"\.(min|max|from|to|mode|mean|median)$")

Examples = Callable[[], Iterable[list[Spec]]]
"""Gives groups of plants that show what is usual, the most telling group first."""


def marked(keys: Keys, change: Change, examples: Examples) -> Change:
    """The change, with a warning if a thousands point would give a value that is nearer to the usual one."""
    for typed in change.typed if isinstance(change.typed, list | tuple) else [change.typed]:
        other = _with_thousands(keys, change.key, typed)
        usual = other and next(filter(None, (_usual(change.key, plants) for plants in examples())), None)
        if other and usual and abs(other / usual) < 1000**0.5:  # halfway between the two readings
            problem = (
                f"{shorten(typed)} is read with a decimal point; if you mean {shorten(_unpointed(typed))}, write that"
            )
            key = change.key if change.case is None else f"cases.{change.case}.{change.key}"
            return change._replace(place=change.place._replace(warning=change.place.says(key, problem)))
    return change


def _unpointed(typed: str) -> str:
    return typed.replace(".", "", 1)


def _with_thousands(keys: Keys, key: str, typed: Any) -> float | None:
    """The other reading, if there is one and the key takes it."""
    if isinstance(typed, str) and _POINTED.match(values.bare(typed)) and (reader := keys.reader(key)):
        with suppress(InputError):
            other = reader(_unpointed(typed))
            other = other[0] if type(other) is tuple else other
            return other if isinstance(other, float) else None
    return None


def _usual(key: str, plants: list[Spec]) -> float | None:
    """The median of the key in these plants, or else of the parameter or result that it is about."""
    about = _STUDY_END.sub("", _STUDY_START.sub("", key))
    found = []
    for plant in plants:
        results = {} if plant.keys.concept.hints.slow else plant.design().results
        given = [plant.values.get(key), plant.values.get(about), results.get(about.split(".")[-1])]
        found += [np.median(value) for value in given if isinstance(value, float | np.ndarray)][:1]
    return float(np.median(found)) if found else None
