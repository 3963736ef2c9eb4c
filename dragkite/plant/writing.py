"""A plant as a complete, commented file that reads back as the same plant."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from dragkite import concepts
from dragkite.core.overrides import DEFINE, OVERRIDE
from dragkite.core.quantity import Compound
from dragkite.plant import wind_source
from dragkite.plant.attachments import Attachment
from dragkite.plant.functions import Function
from dragkite.plant.keys import CERTAIN, Keys
from dragkite.plant.spec import Spec
from dragkite.text.formulas import Formula


def plant_text(plant: Spec, heading: str, name: str | None = None, kept: Mapping[Any, str] | None = None) -> str:
    """The file, which extends nothing. Numbers keep every digit. Without a `name`, it is named after its path.

    `kept` gives other paths for the plant's tables.
    """
    if kept:
        plant = _with_paths(plant, kept)
    keys, values = plant.keys, plant.settings.values
    lines = [f"# {line}" for line in heading.splitlines()]
    texts = {"name": name, "description": values.get("description")}
    lines += [f"{key}: {scalar(keys, text)}" for key, text in texts.items() if text is not None]
    if keys.concept.name != concepts.DEFAULT:
        lines.append(f"concept: {keys.concept.name}")
    section = ""
    for key, line in _parameters(plant):
        if key.partition(".")[0] != section:
            section = key.partition(".")[0]
            lines += ["", f"{section}:"]
        lines.append(line)
    if plant.has("define"):
        lines += ["", "define:", *_definitions(plant)]
    for section in ("optimize", "sweep", "plot", "uncertainty", "log"):
        if plant.has(section) or (section == "uncertainty" and plant.settings.under(CERTAIN)):
            lines += ["", f"{section}:", *_study(plant, section)]
    if plant.settings.cases:
        lines += ["", "cases:"]
    for label, case in plant.settings.cases.items():
        lines.append(f"  {_quoted(label)}:{'' if case else ' {}'}")
        for change in (*case, *wind_source.air_of_case(plant.settings, case)):
            if isinstance(change.value, Function):
                lines.append(f"    {change.key}: {_valued(Spec(plant.settings.merged(case, fixing=True)), change.key)}")
            else:
                lines.append(f"    {change.key}: {scalar(keys, change.value, change.key)}")
    return "\n".join(lines) + "\n"


def extending_text(plant: Spec, base: Spec, reference: str, heading: str) -> str | None:
    """A file that extends the base, by this reference to it. None unless it could say all that differs."""
    keys, before, after = plant.keys, base.settings.values, plant.settings.values
    changed = {key: value for key, value in after.items() if key != "name" and before.get(key) != value}
    if (
        keys is not base.keys
        or before.keys() - after.keys()
        or any(isinstance(one, Function) for one in changed.values())
    ):
        return None
    lines = [*(f"# {line}" for line in heading.splitlines()), f"extends: {_quoted(reference)}"]
    for section in dict.fromkeys(key.partition(".")[0] for key in changed):
        own = {key: value for key, value in changed.items() if key.startswith(f"{section}.")}
        entries = [f"  {key.partition('.')[2]}: {scalar(keys, value, key)}" for key, value in own.items()]
        entries = [*_study(plant, section)] if section == "uncertainty" else entries
        lines += ["", f"{section}:", *entries] if own else [f"{section}: {scalar(keys, changed[section])}"]
    return "\n".join(lines) + "\n"


def scalar(keys: Keys, value: Any, key: str = "") -> str:
    """A value as YAML, with the unit of its key."""
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, Compound):
        return _flow(keys, value.entry().items(), key)
    if isinstance(value, tuple):
        return f"[{', '.join(scalar(keys, item, key) for item in value)}]"
    if isinstance(value, dict):
        return _flow(keys, value.items(), key)
    if isinstance(value, int | float):
        unit = keys.quantities[key].unit if key in keys.quantities else ""
        return f"{repr(float(value)).removesuffix('.0')} {re.sub('^1/', '/', unit)}".strip()
    return _quoted(
        value.text if isinstance(value, Formula) and value.names == (value.text,) and not key else str(value)
    )


def _quoted(text: str) -> str:
    if re.fullmatch(r"[a-z][a-z0-9_.]*", text) and text != "null":
        return text
    return '"' + "".join(c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08x}" for c in text) + '"'


def _flow(keys: Keys, items: Iterable[tuple[str, Any]], key: str) -> str:
    plain = ("points", "factor")
    return (
        "{"
        + ", ".join(f"{_quoted(name)}: {scalar(keys, value, '-' if name in plain else key)}" for name, value in items)
        + "}"
    )


def _parameters(plant: Spec) -> Iterator[tuple[str, str]]:
    keys, values = plant.keys, wind_source.written(plant.settings)
    for key, quantity in keys.parameters.items():
        part = key.rpartition(".")[0]
        if key in keys.materials and plant.plain(key) == "custom":
            own = ", ".join(
                f"{name}: {scalar(keys, values[f'{key}.{name}'], f'{key}.{name}')}" for name in keys.materials[key]
            )
            written = f"{{{own}}}"
        elif isinstance(values.get(key), Function):
            yield key, f"  {key.partition('.')[2]}: {_valued(plant, key)}"
            continue
        elif key in values and part not in keys.materials and not key.startswith(DEFINE):
            written = scalar(keys, values[key], key)
        else:
            continue
        symbol = f" ({quantity.symbol})" if quantity.symbol else ""
        rival = "".join(f"; or {other.removeprefix(part + '.')}" for other in keys.rivals.get(key, ()))
        yield key, f"  {key.partition('.')[2]}: {written}".ljust(50) + f"  # {quantity.meaning}{symbol}{rival}"


def _valued(plant: Spec, key: str) -> str:
    value = float(plant.design().results[key.removeprefix(OVERRIDE)])
    return f"{scalar(plant.keys, value, key)}  # a Python function cannot be saved; this is its value at this design"


def _definitions(plant: Spec) -> Iterator[str]:
    for name, unit, is_result, shown in plant.keys.definitions:
        if (value := plant.settings.values.get(DEFINE + name)) is not None:
            written = scalar(plant.keys, value, DEFINE + name)
            if callable(value) or shown:
                written = f"{{{'formula' if is_result else 'value'}: {written}, unit: {_quoted(shown or unit)}}}"
            yield f"  {_quoted(name)}: {written}"


def _with_paths(plant: Spec, kept: Mapping[Any, str]) -> Spec:
    def moved(value: Any) -> Any:
        if type(value) is tuple:
            return tuple(map(moved, value))
        if not isinstance(value, Attachment):
            return value
        copy = Attachment(kept[value])
        vars(copy).update(vars(value))
        return copy

    settings = plant.settings
    cases = {
        label: tuple(one._replace(value=moved(one.value)) for one in case) for label, case in settings.cases.items()
    }
    return Spec(replace(settings, values={key: moved(value) for key, value in settings.values.items()}, cases=cases))


def _study(plant: Spec, section: str) -> Iterator[str]:
    keys, settings = plant.keys, plant.settings
    if section == "sweep":
        yield from (f"  {key}: {scalar(keys, axis, key)}" for key, axis in settings.axes.items())
        return
    own = {key: value for key, value in settings.under(f"{section}.").items() if "." not in key or section == "log"}
    yield from (f"  {key}: {scalar(keys, value)}" for key, value in own.items())
    if section == "uncertainty":
        listed = dict.fromkeys(settings.under(CERTAIN)) | settings.grouped("uncertainty.")
        yield from (f"  {key}: {scalar(keys, given, key)}" for key, given in listed.items() if key)
    for part in ("variables", "limits") if section == "optimize" else ():
        if groups := settings.grouped(f"optimize.{part}."):
            yield f"  {part}:"
            yield from (f"    {key}: {scalar(keys, ends, key)}" for key, ends in groups.items())
