"""Every key that a file may hold, and what it takes. All of it derives from the model's declarations."""

from dataclasses import replace
from functools import partial
from typing import Any

from dragkite.concepts.drag import parameters, results
from dragkite.concepts.drag.flight import settings as flight
from dragkite.errors import suggestion
from dragkite.model import site
from dragkite.model.quantity import Quantity
from dragkite.text import values
from dragkite.text.values import Reader

MAX_POINTS = 1_000_000
MAX_SAMPLES = 2**22

PARAMETERS: dict[str, Quantity] = parameters.PARAMETERS | flight.SETTINGS
RESULTS: dict[str, Quantity] = results.RESULTS | flight.RESULTS
PLANT_SECTIONS = tuple(dict.fromkeys(key.partition(".")[0] for key in PARAMETERS))
NUMERIC = {key: quantity for key, quantity in PARAMETERS.items() if quantity.numeric}
ALTERNATIVES = [*site.ALTERNATIVES, *flight.ALTERNATIVES, ("optimize.maximize", "optimize.minimize")]
RIVAL = {one: other for pair in ALTERNATIVES for one, other in (pair, pair[::-1])}

VARIABLES, LIMITS = "optimize.variables.", "optimize.limits."
RANGE = ("from", "to", "points", "spacing")
DISTRIBUTIONS = {
    "uniform": ("min", "max"),
    "normal": ("mean", "std"),
    "triangular": ("min", "mode", "max"),
    "lognormal": ("median", "factor"),
}

_ALL_NAMES = NUMERIC | RESULTS
_SEED = Quantity("", "", "Seed of the random numbers", 0, 2**53, kind="integer")

BOUNDS: dict[str, Quantity] = {}
for _end, _word in (("min", "Lower"), ("max", "Upper")):
    for _key, _quantity in NUMERIC.items():
        if _quantity.kind == "real" and not _quantity.numerical:
            BOUNDS[f"{VARIABLES}{_key}.{_end}"] = replace(_quantity, meaning=f"{_word} bound of {_key}", auto=False)
    for _key, _quantity in RESULTS.items():
        _range: dict[str, Any] = {"low": 0, "high": 1.5} if _quantity.shown == "%" else {}  # catches 40 for 40 %
        BOUNDS[f"{LIMITS}{_key}.{_end}"] = replace(_quantity, meaning=f"{_word} limit of {_key}", kind="real", **_range)

SWEEPABLE: dict[str, Quantity] = PARAMETERS | BOUNDS | {"optimize.seed": _SEED}
QUANTITIES: dict[str, Quantity] = SWEEPABLE | RESULTS


def _reader(key: str, quantity: Quantity, single: bool = False) -> Reader:
    """The reader of a parameter or a bound. A `single` value is neither a formula nor an array."""
    if quantity.kind == "switch":
        return values.switch
    if quantity.kind == "material":
        return partial(values.material, needs=quantity.needs)
    if quantity.kind == "word":
        return partial(values.word, choices=quantity.choices)
    if quantity.read:
        return quantity.read
    if quantity.kind in ("file", "columns"):
        return values.file if quantity.kind == "file" else values.columns
    if single or key == "optimize.seed":
        return partial(values.amount, quantity=quantity)
    names = _ALL_NAMES if key.startswith(LIMITS) else NUMERIC
    return partial(values.amount, quantity=quantity, names=names, arrays=key in PARAMETERS)


def _count(low: int, high: int) -> Reader:
    return partial(values.amount, quantity=Quantity("", "", "", low, high, kind="integer"))


def _sweep_keys(key: str, quantity: Quantity) -> dict[str, Reader]:
    if quantity.kind == "columns":
        return {}
    one = partial(values.word, choices=quantity.choices) if quantity.choices else _reader(key, quantity, single=True)
    found: dict[str, Reader] = {f"sweep.{key}": partial(values.several, read=one)}
    if quantity.numeric:
        end = partial(values.amount, quantity=replace(quantity, auto=False), names=NUMERIC)
        readers: list[Reader] = [end, end, _count(1, MAX_POINTS), partial(values.word, choices=("linear", "log"))]
        found |= {f"sweep.{key}.{name}": read for name, read in zip(RANGE, readers, strict=True)}
    return found


def _uncertainty_keys(key: str, quantity: Quantity) -> dict[str, Reader]:
    value = partial(values.amount, quantity=replace(quantity, auto=False), names=NUMERIC)
    readers: dict[str, Reader] = dict.fromkeys(("min", "max", "mode", "mean", "median"), value)
    readers["std"] = partial(value, quantity=replace(quantity, auto=False, low=1e-18))
    readers["factor"] = partial(value, quantity=Quantity("", "", "", 1.000001, 100))
    readers["distribution"] = lambda raw: values.word(values.normal(raw).replace("_", ""), DISTRIBUTIONS)
    return {f"uncertainty.{key}.{name}": read for name, read in readers.items()}


READERS: dict[str, Reader] = {
    "name": values.text,
    "description": values.text,
    **{key: _reader(key, quantity) for key, quantity in SWEEPABLE.items()},
    "optimize.maximize": partial(values.formula, known=_ALL_NAMES),
    "optimize.minimize": partial(values.formula, known=_ALL_NAMES),
    "optimize.polish": values.switch,
    "plot.quantities": partial(values.several, read=partial(values.word, choices=_ALL_NAMES)),
    "plot.changes": partial(values.several, read=partial(values.word, choices=_ALL_NAMES)),
    "uncertainty.samples": _count(64, MAX_SAMPLES),
    "uncertainty.seed": partial(values.amount, quantity=_SEED),
}
for _key, _quantity in SWEEPABLE.items():
    READERS |= _sweep_keys(_key, _quantity)
    if _key in NUMERIC and _quantity.kind == "real" and _key not in flight.SETTINGS:
        READERS |= _uncertainty_keys(_key, _quantity)

SECTIONS: dict[str, dict[str, None]] = {"": {"extends": None, "cases": None}}
"""The names that may follow each prefix of a key."""
for _key in READERS:
    while _key:
        _key, _, _name = _key.rpartition(".")
        SECTIONS.setdefault(_key, {})[_name] = None


def why_unknown(key: str) -> str:
    """What is wrong with a key that is neither a setting nor a section."""
    prefix, parts = "", key.split(".")
    while (longer := f"{prefix}.{parts[0]}".lstrip(".")) in SECTIONS and len(parts) > 1:
        prefix, parts = longer, parts[1:]
    if longer in READERS:
        return f"is not known; {longer} takes a value and has no keys of its own"
    inner = key.removeprefix(VARIABLES).removeprefix("uncertainty.")
    named = [name for name in PARAMETERS if f"{inner}.".startswith(f"{name}.")]
    if inner != key and named and PARAMETERS[named[-1]].kind != "real":
        return "is not a real number, so it cannot vary freely; sweep it, or make cases of it"
    if (
        inner != key
        and named
        and named[-1] in flight.SETTINGS
        and longer not in SECTIONS
        and prefix.endswith("simulation")
    ):
        return "is a setting of the simulator, from which an optimizer could only gain an artefact"
    if key.startswith("uncertainty.simulation"):
        return "cannot be uncertain: the uncertainty analysis covers the steady model alone"
    if (limited := key.removeprefix(LIMITS).removesuffix(".min").removesuffix(".max")) != key and limited in NUMERIC:
        return f"is a parameter, not a result; bound it as {VARIABLES}{limited}"
    if ":" in parts[0]:
        return "is not known; a colon needs a space after it"
    start = next((head for head in (VARIABLES, "sweep.", "uncertainty.") if key.startswith(head)), "")
    if elsewhere := [name for name in PARAMETERS if name.endswith("." + parts[0])]:
        return f"is not known; did you mean {' or '.join(start + name for name in elsewhere)}?"
    choices = SECTIONS[prefix]
    listed = f"known here: {', '.join(choices)}" if len(choices) < 25 else "docs/reference.md lists the names"
    return f"is not known{suggestion(parts[0], choices, listed)}"
