"""A plant as a complete, commented file that reads back as the same plant."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from dragkite.model.quantity import Compound
from dragkite.plant import keys, wind_source
from dragkite.plant.plant import Plant
from dragkite.text.formulas import Formula


def plant_text(plant: Plant, heading: str) -> str:
    """The file, which extends nothing. Numbers keep every digit."""
    values = plant._settings.values
    lines = [f"# {line}" for line in heading.splitlines()]
    lines += [f"{key}: {scalar(values[key])}" for key in ("description",) if key in values]
    section = ""
    for key, line in _parameters(plant):
        if key.partition(".")[0] != section:
            section = key.partition(".")[0]
            lines += ["", f"{section}:"]
        lines.append(line)
    for section in ("optimize", "sweep", "plot", "uncertainty"):
        if plant._has(section):
            lines += ["", f"{section}:", *_study(plant, section)]
    if plant._settings.cases:
        lines += ["", "cases:"]
    for label, case in plant._settings.cases.items():
        lines.append(f"  {_quoted(label)}:{'' if case else ' {}'}")
        lines += [f"    {change.key}: {scalar(change.value, change.key)}" for change in case]
    return "\n".join(lines) + "\n"


def scalar(value: Any, key: str = "") -> str:
    """A value as YAML, with the unit of its key."""
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, Compound):
        return _flow(value.entry().items(), key)
    if isinstance(value, tuple):
        return f"[{', '.join(scalar(item, key) for item in value)}]"
    if isinstance(value, dict):
        return _flow(value.items(), key)
    if isinstance(value, int | float):
        unit = keys.QUANTITIES[key].unit if key in keys.QUANTITIES else ""
        return f"{repr(float(value)).removesuffix('.0')} {unit.replace('1/', '/')}".strip()
    return _quoted(
        value.text if isinstance(value, Formula) and value.names == (value.text,) and not key else str(value)
    )


def _quoted(text: str) -> str:
    if re.fullmatch(r"[a-z][a-z0-9_.]*", text) and text != "null":
        return text
    return '"' + "".join(c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08x}" for c in text) + '"'


def _flow(items: Iterable[tuple[str, Any]], key: str) -> str:
    plain = ("points", "factor")
    return (
        "{"
        + ", ".join(f"{_quoted(name)}: {scalar(value, '-' if name in plain else key)}" for name, value in items)
        + "}"
    )


def _parameters(plant: Plant) -> Iterator[tuple[str, str]]:
    values = wind_source.written(plant._settings)
    for key, quantity in keys.PARAMETERS.items():
        part = key.rpartition(".")[0]
        if key in keys.MATERIALS and plant[key] == "custom":
            own = ", ".join(
                f"{name}: {scalar(values[f'{key}.{name}'], f'{key}.{name}')}" for name in keys.MATERIALS[key]
            )
            written = f"{{{own}}}"
        elif key in values and part not in keys.MATERIALS:
            written = scalar(values[key], key)
        else:
            continue
        symbol = f" ({quantity.symbol})" if quantity.symbol else ""
        rival = f"; or {keys.RIVAL[key].partition('.')[2]}" if key in keys.RIVAL else ""
        yield key, f"  {key.partition('.')[2]}: {written}".ljust(50) + f"  # {quantity.meaning}{symbol}{rival}"


def _study(plant: Plant, section: str) -> Iterator[str]:
    settings = plant._settings
    if section == "sweep":
        yield from (f"  {key}: {scalar(axis, key)}" for key, axis in settings.axes.items())
        return
    yield from (f"  {key}: {scalar(value)}" for key, value in settings.under(f"{section}.").items() if "." not in key)
    if section == "uncertainty":
        yield from (f"  {key}: {scalar(given, key)}" for key, given in settings.grouped("uncertainty.").items() if key)
    for part in ("variables", "limits") if section == "optimize" else ():
        if groups := settings.grouped(f"optimize.{part}."):
            yield f"  {part}:"
            yield from (f"    {key}: {scalar(ends, key)}" for key, ends in groups.items())
