"""The columns of speed in a table, as one column to each height in m/s, with NaN at each gap."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.physics.site import SPEED_UNITS
from dragkite.text.encoding import shorten
from dragkite.wind.columns import faults, statements
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.naming import ANY
from dragkite.wind.columns.sheets import Sheet

_FASTEST = 90.0  # m/s; anything faster, or negative, marks a missing value
_NO_CLIMATE = 35.0  # m/s, as a mean
_NINES = (99, 99.9, 99.99)  # marks that pass for speeds in a smaller unit
_SAME_HEIGHT = 0.5  # m
_POOR = 80  # %, of an instrument's own figure for availability or quality
_NAME_THEM = "name the mean speeds in site.wind_columns"

Sensors = dict[Column, Array]


class Speeds(NamedTuple):
    heights: Array
    values: Array  # by row and height
    used: list[Column]
    pairs: list[tuple[Column, Column]]  # of components, towards the east and the north


def read(sheet: Sheet, unit: str | None, step: float, warnings: list[str]) -> Speeds:
    """`unit` is that of the columns whose headers give none, and `step` the seconds between rows."""
    unit = usual_unit(sheet, unit)
    placed = with_heights(sheet, unit, warnings)
    pairs = _pairs(placed)
    sensors = _magnitudes(sheet, {column: _in_metres_per_second(sheet, column, unit) for column in placed}, pairs)
    _mark_faults(sensors, step, warnings)
    levels = _levels(sensors)
    merged = {height: _one_height(sheet, levels, height, warnings) for height in levels}
    heights = _sound_heights(merged, warnings)
    means = np.array([np.mean(merged[height], where=np.isfinite(merged[height])) for height in heights])
    if means.min() > _NO_CLIMATE:
        problem = f"a mean wind speed of {means.min():.1f} m/s cannot be"
        raise InputError(f"{problem}; write the true unit into the header, such as (km/h) or (0.1 m/s)")
    if means.max() > 20:
        warnings.append(f"a mean wind speed of {means.max():.1f} m/s is implausible; check the unit")
    if means.max() > 6 * means.min():
        warnings.append(
            f"the mean of {means.min():.2g} m/s at {heights[means.argmin()]:g} m is implausible; {_NAME_THEM}"
        )
    used = [column for height in heights for column in levels[height]]
    used += [north for east, north in pairs if east in used]
    warnings += _poor_quality(sheet, {height: merged[height] for height in heights})
    used = [column._replace(unit=column.unit or unit) for column in sorted(used, key=lambda one: one.height or 0)]
    return Speeds(np.array(heights, float), np.array([merged[height] for height in heights]).T, used, pairs)


def usual_unit(sheet: Sheet, given: str | None) -> str | None:
    """Of the speeds whose headers give none: the user's, or else the title's."""
    if given or any(column.unit for column in sheet.layout.speeds):
        return given
    return statements.speed_unit(sheet.layout.notes)


def with_heights(sheet: Sheet, unit: str | None, warnings: list[str]) -> list[Column]:
    """The speeds that have a height. All of them must have a unit."""
    columns = sheet.layout.speeds
    placed = [column for column in columns if column.height and 0.5 <= column.height <= 20_000]
    if not placed:
        pairs = _pairs(columns)
        chosen = [column._replace(height=None) for column in (pairs[0] if pairs else columns[:1])]
        problem = f"the header {shorten(chosen[0].name)} gives no height; name it in site.wind_columns"
        problem += ", with its height above the ground, and any others beside it"
        raise sheet.refusal(problem, chosen, not (chosen[0].unit or unit))
    for column in placed:
        if not (column.unit or unit):
            problem = f"the header {shorten(column.name)} gives no unit; set site.wind_unit to {', '.join(SPEED_UNITS)}"
            raise sheet.refusal(problem, asks_unit=True)
        if column.unit and unit and column.unit != unit:
            raise InputError(f"the header {shorten(column.name)} gives {column.unit}, but site.wind_unit is {unit}")
    warnings += [f"the column {shorten(c.name)} gives no height, and is left out" for c in columns if c not in placed]
    assumed = {rule.height for rule in sheet.layout.format.rules if rule.kind == "speed"}
    if placed[0].height in assumed and placed[0].name not in sheet.named:
        warnings.append(f"this format states no height, so the {placed[0].height:g} m of weather stations is assumed")
    return placed


def _in_metres_per_second(sheet: Sheet, column: Column, unit: str | None) -> Array:
    raw = sheet.numbers(column)
    values = raw * SPEED_UNITS[column.unit or unit or ""]
    large = np.flatnonzero(abs(raw) > 89)
    nines = np.isin(abs(raw[large]), _NINES)
    are_marks = nines.sum() > (abs(raw[large] - 99) < 10).sum() / 2
    values[large[(abs(values[large]) >= _FASTEST) | (nines & are_marks)]] = np.nan
    return values


def _pairs(columns: list[Column]) -> list[tuple[Column, Column]]:
    """At most one to a height."""
    east, north = ({c.height: c for c in reversed(columns) if c.component == axis} for axis in ("east", "north"))
    return [(east[height], north[height]) for height in east if height in north]


def _magnitudes(sheet: Sheet, sensors: Sensors, pairs: list[tuple[Column, Column]]) -> Sensors:
    """Speeds alone: a pair of components becomes one, unless that height has a speed of its own."""
    for east, north in pairs:
        magnitude = np.hypot(sensors.pop(east), sensors.pop(north))
        if all(column.height != east.height for column in sensors):
            sensors[east] = magnitude
    for column, values in sensors.items():
        negative = values < 0
        if negative.mean() > 0.05 and len(np.unique(values[negative])) > 5:  # more than a mark for gaps
            others = [other for other in sensors if not (sensors[other] < 0).mean() > 0.05 and not other.component]
            problem = f"the column {shorten(column.name)} is often negative, so it is one component and no speed"
            raise sheet.refusal(f"{problem}; {_NAME_THEM}", others)
        values[negative] = np.nan
    return sensors


def _mark_faults(sensors: Sensors, step: float, warnings: list[str]) -> None:
    strongest = reduce(np.fmax, sensors.values())
    for column, values in sensors.items():
        where = f"{shorten(column.name)} at {column.height:g} m"
        if count := (stopped := faults.stopped(values, strongest)).sum():
            values[stopped] = np.nan
            warnings.append(f"{where} is zero or stands still beside wind in {count:,} records, which count as gaps")
        if count := (stuck := faults.stuck(values, step, values < faults.STILL)).sum():
            values[stuck] = np.nan
            warnings.append(f"{where} is stuck at one value in {count:,} records, which count as gaps")


def _levels(sensors: Sensors) -> dict[float, Sensors]:
    """The sensors by height. The slope between two that are a hand apart would be noise, so they count as one."""
    groups: list[list[Column]] = []
    for column in sorted(sensors, key=lambda column: column.height or 0):
        if not groups or (column.height or 0) - (groups[-1][0].height or 0) >= _SAME_HEIGHT:
            groups.append([])
        groups[-1].append(column)
    return {group[-1].height or 0: {column: sensors[column] for column in group} for group in groups}


def _one_height(sheet: Sheet, levels: dict[float, Sensors], height: float, warnings: list[str]) -> Array:
    """The mean of the sensors at one height. Two that disagree are not both mean speeds."""
    if len(levels[height]) == 1:
        return next(iter(levels[height].values()))
    (first, reference), *others = sorted(levels[height].items(), key=lambda sensor: -np.isfinite(sensor[1]).sum())
    for column, values in others:
        both = np.isfinite(reference + values)
        names = f"the columns {shorten(first.name)} and {shorten(column.name)}"
        if abs(values[both].sum() - reference[both].sum()) > 0.1 * reference[both].sum():
            problem = f"{names} both seem to be speeds at {height:g} m, but disagree; {_NAME_THEM}"
            sure = [next(iter(level)) for level in levels.values() if len(level) == 1]
            raise sheet.refusal(problem, [*sure, first._replace(name=ANY)])
        warnings.append(f"{names} are averaged")
    stacked = np.array(list(levels[height].values()))
    with np.errstate(invalid="ignore"):
        return np.nansum(stacked, axis=0) / np.isfinite(stacked).sum(axis=0)


def _sound_heights(merged: dict[float, Array], warnings: list[str]) -> list[float]:
    tops = {height: np.fmax.reduce(values) for height, values in merged.items()}
    counts = {height: np.isfinite(values).sum() if tops[height] > 0 else 0 for height, values in merged.items()}
    if not max(counts.values()):
        raise InputError("holds no wind speeds: every value is missing or zero")
    heights = [height for height, count in counts.items() if count > max(counts.values()) / 2]
    warnings += [f"the speeds at {h:g} m are left out, as most of them are missing" for h in merged if h not in heights]
    steady = [height for height in heights if counts[height] > 24 and np.fmin.reduce(merged[height]) == tops[height]]
    if len(steady) == len(heights):
        if max(tops[height] for height in steady) < faults.STILL:
            raise InputError("holds no wind speeds: every anemometer stands still throughout")
        return heights
    warnings += [f"the speeds at {height:g} m are left out, as they are stuck at one value" for height in steady]
    return [height for height in heights if height not in steady]


def _poor_quality(sheet: Sheet, speeds: dict[float, Array]) -> list[str]:
    poor = {
        column.height: np.mean(sheet.numbers(column) < _POOR, where=np.isfinite(speeds[column.height]))
        for column in sheet.of_kind("quality")
        if column.height is not None and column.height in speeds
    }
    listed = ", ".join(f"{100 * share:.0f} % at {height:g} m" for height, share in poor.items() if share > 0.1)
    return [f"speeds that the instrument rates under {_POOR} % are used as they are: {listed}"] if listed else []
