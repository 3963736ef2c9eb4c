"""A measured or foreign power curve, from a table of power against wind speed."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.text import columns, units
from dragkite.text.encoding import shorten

_SPEED, _POWER = "wind speed", "power"
_FASTEST = 100.0  # m/s
_SURELY_WATTS = 30_000  # a curve that peaks lower may be a turbine's, in kW

_HEIGHT = re.compile(r"(?<![\d.,])(\d+(?:[.,]\d+)?) ?(m|ft)\b(?! ?/ ?s| s\b)", re.IGNORECASE)
_UNITS = {
    _SPEED: re.compile(r"\b(?:k?m ?[/ p]? ?(?:s|sec|h|hr)(?:\^?-1|⁻¹)?|ft/s|kph|kn|kts?|knots?)(?![\w/])", re.I),
    _POWER: re.compile(r"(?<![\d³] )\b(?:(?:[kmg]|kilo|mega)[ -]?)?(?:w|watts?)(?:el?)?(?![\w/]| per\b)", re.I),
}
_NAMES = {
    _SPEED: {"wind", "speed", "windspeed", "velocity", "v", "u", "ws", "vw", "vwind", "wspd"},
    _POWER: {"power", "p", "pel", "pe", "output"},
}
_FILLERS = {"at", "in", "mean", "average", "avg", "measured", "bin", "hub", "height", "ref", "reference", "w", "agl"}
_FILLERS |= {"electrical", "electric", "elec", "el", "net", "grid", "active", "generated", "curve"}
_OTHERS = {"min", "max", "minimum", "maximum", "std", "sd", "stdev", "deviation", "error", "uncertainty", "rated"}
_OTHERS |= {"aerodynamic", "steady", "reactive", "coefficient", "density", "direction", "rotor", "tip", "airspeed"}


class Reference(NamedTuple):
    wind_speed: Array  # m/s, rising; the two sides of a step are neighbouring floats
    power: Array  # W
    height: float | None = None  # m, of the wind speed
    account: Mapping[str, Any] = {}  # of its file


class _Header(NamedTuple):
    meaning: str | None
    unit: str
    doubt: int  # 0 for the usual words, 1 with others among them, 2 if only the unit tells, and 3 without one


def read(text: str, maker: bool = False) -> Reference:
    """The curve in a table with a column of wind speed and one of power. Rows with a gap are left out.

    A `maker` gives kW unless the header says otherwise, and no scatter, so a row that is out of order is a mistake.
    """
    table = columns.read(text, lambda header: _parse(header).meaning, [_SPEED, _POWER], "wind_speed [m/s],power [kW]")
    speeds, powers = _likeliest(table, _SPEED), _likeliest(table, _POWER)
    speed, power = table.numbers(speeds), table.numbers(powers)
    given = np.isfinite(speed) & np.isfinite(power)
    lines, speed, power = np.array(table.lines)[given], speed[given], power[given]
    if len(set(speed)) < 2:
        raise InputError("has too few points: a curve needs a power at two wind speeds or more")
    usual = "kW" if maker else "W" if power.max() >= _SURELY_WATTS else ""
    (per_speed, of_speed), (per_power, of_power) = (
        _factor(table, speeds, "m/s", "m/s"),
        _factor(table, powers, "W", usual),
    )
    speed, power = speed * per_speed, power * per_power
    if maker:
        _check_order(lines, speed)
    if (odd := (speed < 0) | (speed > _FASTEST)).any():
        raise InputError(f"line {lines[odd][0]}: a wind speed of {speed[odd][0]:g} m/s is implausible")
    stated = _HEIGHT.search(speeds.header.replace("_", " "))
    height = units.number(stated[0], "m") if stated else None
    return Reference(*_merged(speed, power), height, table.account({speeds: of_speed, powers: of_power}))


def _check_order(lines: Array, speed: Array) -> None:
    steps = np.diff(speed)
    if (against := np.flatnonzero(steps * (1 if np.median(np.sign(steps)) >= 0 else -1) < 0)).size:
        at = against[0] + 1
        raise InputError(
            f"line {lines[at]}: {speed[at]:g} m/s follows {speed[at - 1]:g} m/s; sort the rows by wind speed"
        )


def _parse(header: str) -> _Header:
    """The likeliest reading of a header."""
    text = _HEIGHT.sub(" ", header.replace("_", " "))
    readings = []
    for meaning, pattern in _UNITS.items():
        unit = (pattern.findall(text) or [""])[-1]
        spaced = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", pattern.sub(" ", text))
        words = set(re.findall(r"[^\W\d]+|\d+|%", spaced.lower()))
        named = words & _NAMES[meaning]
        if not words or words & _OTHERS:
            continue
        if named and words <= _NAMES[meaning] | _FILLERS:
            readings.append(_Header(meaning, unit, 0))
        elif unit:
            readings.append(_Header(meaning, unit, 1 if named else 2))
        elif named:
            readings.append(_Header(meaning, unit, 3))
    return min(readings, key=lambda reading: reading.doubt, default=_Header(None, "", 0))


def _likeliest(table: columns.Table, meaning: str) -> columns.Column:
    candidates = table.having(meaning)
    least = min(_parse(column.header).doubt for column in candidates)
    return table.only([column for column in candidates if _parse(column.header).doubt == least])


def _factor(table: columns.Table, column: columns.Column, unit: str, usual: str) -> tuple[float, str]:
    """How many of `unit` make one of the column's, and the evidence. A plain header may go with the `usual` unit."""
    header, titled = _parse(column.header), _in_title(table, column.meaning)
    where = f"line {table.line}: the header {shorten(column.header)}"
    given = header.unit or titled or ("" if header.doubt else usual)
    if not given:
        examples = "'power [W]' or 'power [kW]'" if column.meaning == _POWER else "'wind_speed [m/s]'"
        raise InputError(f"{where} gives no known unit; write it as {examples}")
    metric = re.fullmatch(r"(k?m) ?[/ p]? ?(s|h)\D*1?", given.lower())
    is_plain = given.lower() == "mph" or not metric
    written = f"{metric[1]}/{metric[2]}" if metric and not is_plain else re.sub("[ -]|(?<=[wW])el?$", "", given)
    try:
        factor = units.factor(written, unit)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return (
        factor,
        "its name" if header.unit else f"its name, in {written} {'by the title' if titled else 'as is usual'}",
    )


def _in_title(table: columns.Table, meaning: str) -> str:
    """The one unit that a line such as `Power in kW` gives. A rating, as in `rated power 15 MW`, gives none."""
    names = "speeds?|wind" if meaning == _SPEED else "power|output"
    said = re.findall(
        rf"(?i)(?<!rated )\b(?:{names})\s*(?:values |is |are |given )*(?:in\b|[:=(\[])([^,;\n\d]{{1,12}})",
        "\n".join(table.notes),
    )
    found = {unit for text in said for unit in _UNITS[meaning].findall(text)[:1]}
    return found.pop() if len(found) == 1 else ""


def _merged(speed: Array, power: Array) -> tuple[Array, Array]:
    """The points by rising speed: the mean power at each, or both sides of a step."""
    order = np.lexsort((power, speed))
    speeds, starts = np.unique(speed[order], return_index=True)
    groups = np.split(power[order], starts[1:])
    padded = [np.zeros(1), *groups, np.zeros(1)]  # the plant is off beyond the table
    peak = abs(power).max()
    points = []
    for place, (one, group) in enumerate(zip(speeds, groups, strict=True)):
        mean = group.mean()
        before, after = (side[abs(side - mean).argmin()] for side in (padded[place], padded[place + 2]))
        if step := _step(np.unique(group), before, after, peak):
            points += [(one, step[0]), (np.nextafter(one, np.inf), step[1])]
        else:
            points.append((one, mean))
    speed, power = np.array(points).T
    return speed, power


def _step(values: Array, before: float, after: float, peak: float) -> tuple[float, float] | None:
    """The powers at one speed in the order of a step between its neighbours; None if they only scatter."""
    if len(values) != 2:
        return None
    left, right = values if before < after else values[::-1]
    switched = left == before == 0 or right == after == 0
    jump = abs(right - left)
    level = max(abs(left - before), abs(right - after)) < jump / 4
    return (left, right) if switched or (level and jump > peak / 10) else None
