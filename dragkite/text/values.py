"""One value from a file, `--set` or Python, checked against what its key takes."""

import os
import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from dragkite.core.errors import InputError, suggestion
from dragkite.core.quantity import Quantity
from dragkite.physics.materials import MATERIALS
from dragkite.text import units
from dragkite.text.encoding import plain, shorten
from dragkite.text.formulas import Formula

MAX_PATH = 4096

Reader = Callable[[Any], Any]
"""Turns what was typed into a value, or raises InputError."""

_SWITCH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_RESPELLED = {"aluminium": "aluminum", "fibre": "fiber", "polythene": "polyethylene", "ptfe": "teflon"}


def text(raw: Any) -> str:
    if not isinstance(raw, str):
        raise InputError("takes text")
    return raw


def bare(raw: str) -> str:
    """Text without the spaces and typographic quotes around it."""
    return plain(raw).strip().strip("“”„‘’").strip()


def normal(raw: Any) -> str:
    """A key or a name in the spelling that we use: `Carbon Fibre` is `carbon_fiber`."""
    dotted = ".".join(part.strip() for part in bare(str(raw)).lower().split("."))
    words = re.sub(r"[\s-]+", "_", dotted)
    return "_".join(_RESPELLED.get(word, word) for word in words.split("_"))


def word(raw: Any, choices: Collection[str]) -> str:
    if (name := normal(raw)) in choices:
        return name
    listed = f"it takes one of {', '.join(choices)}" if len(choices) < 15 else "docs/reference.md lists the names"
    raise InputError(f"{shorten(raw)} is not known{suggestion(name, choices, listed)}")


def file(raw: Any) -> PurePath:
    """A path, still relative to wherever it was written."""
    if not isinstance(raw, str | PurePath) or "\0" in str(raw):
        raise InputError("takes the path of a file")
    if len(str(raw)) > MAX_PATH:
        raise InputError(f"the path is longer than the limit of {MAX_PATH:,} characters")
    return PurePath(bare(str(raw)).replace("\\", "/"))


def expanded(path: str | PurePath) -> Path:
    """With a leading ~ as the home folder. A name such as `~$study.yaml`, which is nobody's home, stays as it is."""
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path.expanduser raises on such a name)


def columns(raw: Any) -> dict[str, float | str]:
    if not isinstance(raw, Mapping) or not raw:
        raise InputError("takes headers with their heights, such as {Anemometer A: 80 m, Vane: direction 78 m}")
    return {str(name): _column(meaning) for name, meaning in raw.items()}


def _column(raw: Any) -> float | str:
    """A speed's height, or another kind of column with any height, such as `direction 78 m`."""
    height = Quantity("", "m", "", 0.5, 20_000)
    if not (named := re.fullmatch(r"\s*([A-Za-z]+)[\s,]*(?:at )?(.*)", str(raw))):
        return float(amount(raw, height))
    if named[1] == "HEIGHT":
        raise InputError("write the sensor's height above the ground in place of HEIGHT, such as 80 m")
    kind = word(named[1], ("speed", "direction", "temperature", "pressure", "density"))
    if kind == "speed":
        return float(amount(named[2], height))
    return f"{kind} {float(amount(named[2], Quantity('', 'm', '', 0, 20_000))):g} m" if named[2] else kind


def switch(raw: Any) -> bool:
    if normal(raw) not in _SWITCH:
        raise InputError(f"takes true or false, not {shorten(raw)}")
    return _SWITCH[normal(raw)]


def material(raw: Any, needs: Collection[str]) -> str:
    if isinstance(raw, Mapping):
        raise InputError("takes names here; sweep a property, or make cases of your own materials")
    name = word(raw, MATERIALS)
    if lacking := [needed for needed in needs if needed not in MATERIALS[name]]:
        fitting = ", ".join(other for other, properties in MATERIALS.items() if lacking[0] in properties)
        raise InputError(f"{name} has no {lacking[0].replace('_', ' ')}; take one of {fitting}, or give properties")
    return name


def formula(raw: Any, known: Collection[str]) -> Formula:
    """A formula in the known names, with or without its `=`."""
    parsed = Formula(" ".join(bare(text(raw)).removeprefix("=").split()))
    for name in parsed.names:
        if name not in known:
            if not known:
                raise InputError("takes values, not formulas; sweep one parameter, and make the other a formula of it")
            hint = "a parameter's formula takes numeric parameters; objectives and limits also take results"
            raise InputError(f"{shorten(name)} is not a name to use here{suggestion(name, known, hint)}")
    if not parsed.names and not np.isfinite(parsed({})):
        raise InputError(f"{shorten(parsed.text)} has no finite value")
    return parsed


def amount(raw: Any, quantity: Quantity, names: Collection[str] = (), arrays: bool = False) -> Any:
    """A number in the quantity's unit. Where allowed: `auto`, a formula in `names`, or an array from Python."""
    if isinstance(raw, str):
        raw = bare(raw)
        if quantity.auto and raw.lower() == "auto":
            return "auto"
        if raw.startswith("="):
            parsed = formula(raw, names)
            return parsed if parsed.names else _within(parsed({}), quantity, raw)
        try:
            return _within(np.float64(units.number(raw, quantity.unit)), quantity, raw)
        except InputError as error:
            if str(error).endswith("not a number"):
                raise InputError(f"{error}; it takes {quantity.valid_range}") from None
            raise
    if type(raw) in (float, np.float64):
        return _within(np.float64(raw), quantity, raw)
    try:
        array = np.array(None if isinstance(raw, Mapping) or hasattr(raw, "units") else raw)
    except ValueError:  # a ragged list
        array = np.array(None)
    if array.dtype.kind not in "iuf" or (array.ndim and not arrays):
        several = "; a sweep section takes several values" if isinstance(raw, list | tuple) else ""
        raise InputError(f"takes a number, not {shorten(raw)}{several}")
    array = array.astype(float)
    array.flags.writeable = False
    return _within(array[()], quantity, raw)


def _within(value: Any, quantity: Quantity, raw: Any) -> Any:
    admitted = quantity.admits(value)
    if admitted.all():
        return value
    if np.ndim(value):
        raise InputError(f"holds {value[~admitted][0]:g}, but takes {quantity.valid_range}")
    problem = f"{shorten(raw)} is out of range: it takes {quantity.valid_range}"
    unitless = not isinstance(raw, str) or re.fullmatch(r"[-+\d.,eE ]+", raw)
    if quantity.shown and unitless and value and quantity.admits(value * units.factor(quantity.shown, quantity.unit)):
        problem += f"; did you mean {value:g} {quantity.shown}?"
    raise InputError(problem)


def several(raw: Any, read: Reader) -> tuple[Any, ...]:
    """A list of values; a single one counts as a list of one."""
    if isinstance(raw, str) and "," in raw:
        raise InputError(f"takes a list in brackets, as in [{raw[:40].replace(',', ', ')}]")
    items = list(raw) if isinstance(raw, list | tuple | range | np.ndarray) else [raw]
    if not items or any(item is None for item in items):
        raise InputError("takes a list of one or more values, none of them null")
    return tuple(read(item) for item in items)
