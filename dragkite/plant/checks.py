"""Mistakes that show only once all layers are merged."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from dragkite.core.overrides import DEFINE, OVERRIDE, TooEarly
from dragkite.core.quantity import Quantity
from dragkite.plant import wind_source
from dragkite.plant.keys import DISTRIBUTIONS, LIMITS, MAX_POINTS, VARIABLES, Keys
from dragkite.plant.resolution import followers, in_order
from dragkite.plant.settings import Settings
from dragkite.plant.spec import Spec
from dragkite.text.formulas import Formula


def missing(settings: Settings, values: Mapping[str, Any]) -> Iterator[str]:
    """Parameters without a value, and formulas that need one."""
    keys = settings.keys
    absent = keys.required - values.keys() - set(wind_source.replaced(values))
    for key in filter(absent.__contains__, keys.parameters):
        rivals = keys.rivals.get(key, ())
        if values.keys().isdisjoint(rivals):
            other = "".join(f", or give {rival}" for rival in rivals)
            yield settings.says(key, f"is missing; give it{other}, or start from a plant with extends: NAME")
    for key, value in values.items():
        for name in value.names if type(value) is Formula else ():
            if name.startswith(OVERRIDE) and callable(values.get(name)):
                yield settings.says(key, f"{name} is no number; name the result, {name.removeprefix(OVERRIDE)}")
            elif name in keys.numeric and isinstance(values.get(name, ""), str):
                yield settings.says(key, f"its formula needs {name}, which has no number in this plant")
    for name in keys.defined:
        users = [
            key for key, value in values.items() if name in getattr(value, "names", ()) or f"{LIMITS}{name}." in key
        ]
        if DEFINE + name not in values:
            yield from (settings.says(key, f"needs {name}, whose definition was removed") for key in users)


def overrides(plant: Spec) -> Iterator[str]:
    """Definitions that refer to each other, and overrides that need a later result. One design is solved to see."""
    settings, defined = plant.settings, plant.settings.under(DEFINE) if plant.keys.defined else {}
    in_order(settings, {name: defined[name] for name in plant.keys.defined if name in defined}, DEFINE)
    late = [key for key, value in plant.values.items() if callable(value) and key.startswith(OVERRIDE)]
    if not late:
        return
    first = {
        key: value.flat[0] if type(value) is np.ndarray and value.size else value for key, value in plant.values.items()
    }
    try:
        results = plant.keys.concept.design(first).results
    except TooEarly as error:
        overridden, name = error.args
        reason = (
            f"is worked out after {overridden}, and may depend on it" if name in plant.keys.results else "is not known"
        )
        yield settings.says(OVERRIDE + overridden, f"{name} {reason}; an override takes parameters and earlier results")
        return
    if 0 not in plant.shape:
        arrays = [key for key in late if np.ndim(results[key.removeprefix(OVERRIDE)])]
        yield from (settings.says(key, "its function must return one number for one design") for key in arrays[:1])


def inconsistent(settings: Settings, formulas: Mapping[str, Formula], resolved: Mapping[str, Any]) -> Iterator[str]:
    """Values that do not go together."""
    keys = settings.keys
    yield from wind_source.misuse(settings, resolved)
    variables = settings.grouped(VARIABLES)
    varying = followers(formulas, variables)
    yield from (settings.says(key, problem) for key, problem in keys.concept.mistakes(resolved, varying).items())
    if not formulas and settings.values.keys() <= keys.parameters.keys() | {"name", "description"}:
        return
    changing = followers(formulas, [*variables, *settings.axes])
    for key, formula in formulas.items():
        value, quantity = formula(resolved), keys.numeric[key]
        if key not in changing and not np.ndim(value) and not quantity.admits(value):
            yield settings.says(key, f"its formula gives {value:g}, but it takes {quantity.valid_range}")
    for key, ends in variables.items():
        bound = settings.places.get(f"{VARIABLES}{key}.max")
        if key in formulas and bound and bound.line and bound.source == settings.places[key].source:
            yield settings.places[key].says(key, f"is a formula, but line {bound.line} makes it a variable; keep one")
        for problem in _variable(keys, key, ends, variables, varying, resolved):
            yield settings.says(VARIABLES + key, problem)
    for name, ends in settings.grouped(LIMITS).items():
        if all(isinstance(ends.get(end), float) for end in ("min", "max")) and ends["min"] > ends["max"]:
            yield settings.says(LIMITS + name, f"min {ends['min']:g} is above max {ends['max']:g}")
    if resolved.get("optimize.method") == "quick" and resolved.get("optimize.polish") is False:
        yield settings.says("optimize.method", "quick searches by gradients, which polish: false forbids; keep one")
    yield from _sweep(settings, resolved)
    for key in (*variables, *settings.axes):
        choice = keys.sweepable[key].suits if key in keys.parameters else ""
        if isinstance(resolved.get(choice), tuple):
            yield settings.says(choice, f"is a list of target points, so {key} has no effect")
    for key, given in settings.grouped("uncertainty.").items():
        for problem in _distribution(given, resolved) if key else ():
            yield settings.says(f"uncertainty.{key}", problem)


def numbers(given: Mapping[str, Any], resolved: Mapping[str, Any]) -> dict[str, Any]:
    """Study settings with their formulas worked out."""
    return {name: value(resolved) if isinstance(value, Formula) else value for name, value in given.items()}


def _variable(
    keys: Keys,
    key: str,
    ends: dict[str, Any],
    variables: Mapping[str, Any],
    varying: set[str],
    resolved: Mapping[str, Any],
) -> Iterator[str]:
    if len(ends) < 2:
        yield "needs both min and max"
    elif rivals := [rival for rival in keys.rivals.get(key, ()) if rival in variables]:
        yield f"is an alternative to {rivals[0]}; only one of them can vary"
    elif moving := [name for end in ends.values() for name in getattr(end, "names", ()) if name in varying]:
        yield f"a bound cannot follow {moving[0]}, which varies; set a limit on a result instead"
    else:
        ends, quantity = numbers(ends, resolved), keys.numeric[key]
        if not all(np.all(quantity.admits(end)) for end in ends.values()):
            yield f"a bound's formula leaves the valid range, {quantity.valid_range}"
        elif np.any(ends["min"] > ends["max"]):
            yield f"min {np.max(ends['min']):g} is above max {np.min(ends['max']):g}"


def _sweep(settings: Settings, resolved: Mapping[str, Any]) -> Iterator[str]:
    keys, axes = settings.keys, settings.axes
    if len(axes) > 2:
        yield settings.says("sweep", f"has the keys {', '.join(axes)}, but the limit is two; null removes one")
    for key, axis in axes.items():
        problem = _range(numbers(axis, resolved), keys.sweepable[key]) if isinstance(axis, dict) else ""
        if rivals := [rival for rival in keys.rivals.get(key, ()) if rival in axes]:
            problem = f"is an alternative to {rivals[0]}; sweep one of them"
        if problem:
            yield settings.says(f"sweep.{key}", problem)
        for label, changes in settings.cases.items():
            for change in changes:
                if change.key in (key, *keys.rivals.get(key, ())) or change.key.rpartition(".")[0] == key:
                    yield change.place.says(
                        f"cases.{label}.{change.key}", f"cannot be set by a case, as {key} is swept"
                    )
    sizes = [len(axis) if isinstance(axis, tuple) else int(axis.get("points", 1)) for axis in axes.values()]
    if (points := math.prod(sizes) * max(len(settings.cases), 1)) > MAX_POINTS:
        yield settings.says("sweep", f"has {points:,} points, but the limit is {MAX_POINTS:,} (a million)")


def _range(axis: dict[str, Any], quantity: Quantity) -> str:
    if not axis.keys() >= {"from", "to", "points"}:
        return "needs from, to and points, or a list of values"
    if not all(np.all(quantity.admits(axis[end])) for end in ("from", "to")):
        return f"a formula leaves the valid range, {quantity.valid_range}"
    if axis.get("spacing") == "log" and np.any(np.minimum(axis["from"], axis["to"]) <= 0):
        return "log spacing needs both ends above zero"
    return ""


def _distribution(given: dict[str, Any], resolved: Mapping[str, Any]) -> Iterator[str]:
    if "distribution" not in given:
        yield f"needs a distribution: {', '.join(DISTRIBUTIONS)}"
        return
    needed = DISTRIBUTIONS[given["distribution"]]
    given = numbers(given, resolved)
    order = [given[name] for name in ("min", "mode", "max") if name in given]
    centre = {"mean", "median"}  # left out, it is the plant's own value
    if set(needed) - centre - given.keys() or given.keys() - {*needed, "distribution", "min", "max"}:
        yield f"a {given['distribution']} distribution takes {', '.join(needed)}"
    elif np.ndim(sum(order)) or order != sorted(order) or given.get("min", -math.inf) >= given.get("max", math.inf):
        yield "min must be below max, with any mode between them"
