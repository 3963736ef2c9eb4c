"""From a table of measurements to a series: units, gaps, coverage and air density."""

import re
from typing import Any

import numpy as np
import pandas as pd

from dragkite.errors import InputError
from dragkite.files.text import shorten
from dragkite.model.quantity import Array
from dragkite.wind import clock
from dragkite.wind.headers import SPEED_UNITS, Column
from dragkite.wind.series import USUAL_HEIGHT, Series
from dragkite.wind.sheets import Sheet

_FASTEST = 90.0  # m/s; anything faster, or negative, marks a missing value
_GAS_CONSTANT, _GRAVITY, _LAPSE_RATE = 287.05, 9.80665, 0.0065  # of dry air, in SI units
_YEAR = 8760


def series(sheet: Sheet, unit: str | None) -> Series:
    """`unit` is that of the speeds whose headers give none."""
    notes = [f"{sheet.broken:,} lines that are cut short or hold no data were left out"] if sheet.broken else []
    heights, speed = _speeds(sheet, unit, notes)
    times = clock.seconds(sheet)
    keep = np.isfinite(speed).any(axis=1)
    if times is None:
        # A whole number of years of hours, as in every .srw file, needs no remark.
        notes += ["the file has no times that can be read, so each row counts as an hour"] * (len(speed) % _YEAR > 0)
        times = 3600.0 * np.arange(len(speed))
    else:
        keep &= ~_repeated(times, speed, notes)
    lasting = clock.durations(times)
    span = np.nanmax(times) - np.nanmin(times) + lasting[-1]
    speed, lasting = speed[keep], lasting[keep]
    filled = float(np.isnan(speed).mean())
    _fill(speed, heights)
    hours = float(lasting.sum() / 3600)
    if hours < 0.9 * _YEAR:
        notes.append(
            f"the data cover only {hours:,.0f} hours, {100 * hours / _YEAR:.0f} % of a year, "
            "so seasons may bias the energy"
        )
    if filled:
        notes.append(
            f"{100 * filled:.2g} % of the speeds were missing at some heights, and are scaled from the nearest height"
        )
    if (calm := np.mean(~speed.any(axis=1))) > 0.05:
        notes.append(f"{100 * calm:.0f} % of the rows are exactly zero and count as calms; mark any gaps with -999")
    facts: dict[str, Any] = {"records": len(speed), "missing_records": int((~keep).sum()), "hours": hours}
    facts |= {"step_minutes": float(np.median(lasting) / 60), "coverage": min(hours * 3600 / float(span), 1.0)}
    direction = _directions(sheet, heights)[keep]
    density = _air_density(sheet, float(np.clip(USUAL_HEIGHT, heights[0], heights[-1])), notes)
    return Series(
        "time series", heights, speed, direction, lasting / lasting.sum(), density, facts=facts, notes=tuple(notes)
    )


def _speeds(sheet: Sheet, unit: str | None, notes: list[str]) -> tuple[Array, Array]:
    columns = [column for column in sheet.columns if column.kind == "speed"]
    placed = [column for column in columns if column.height and 0.5 <= column.height <= 20_000]
    if not placed:
        example = f"site.wind_columns: {{{columns[0].name}: 80 m}}"
        raise InputError(
            f"the header {shorten(columns[0].name)} gives no height; name it, with a column to each height: {example}"
        )
    notes += [
        f"the column {shorten(column.name)} gives no height, and is left out"
        for column in columns
        if column not in placed
    ]
    by_height: dict[float, list[Array]] = {}
    for column in placed:
        if not (column.unit or unit):
            raise InputError(
                f"the header {shorten(column.name)} gives no unit; set site.wind_unit to {', '.join(SPEED_UNITS)}"
            )
        if column.unit and unit and column.unit != unit:
            raise InputError(f"the header {shorten(column.name)} gives {column.unit}, but site.wind_unit is {unit}")
        values = sheet.numbers(column) * SPEED_UNITS[column.unit or unit or ""]
        by_height.setdefault(column.height or 0, []).append(
            np.where((values >= 0) & (values < _FASTEST), values, np.nan)
        )
    notes += [
        f"the {len(found)} speeds at {height:g} m are averaged" for height, found in by_height.items() if len(found) > 1
    ]
    merged = {
        height: pd.DataFrame(np.transpose(by_height[height])).mean(axis=1).to_numpy() for height in sorted(by_height)
    }
    counts = {height: np.isfinite(values).sum() if np.any(values > 0) else 0 for height, values in merged.items()}
    if not max(counts.values()):
        raise InputError("holds no wind speeds: every value is missing or zero")
    heights = [height for height, count in counts.items() if count > max(counts.values()) / 2]
    notes += [
        f"the speeds at {height:g} m are left out, as most of them are missing"
        for height in merged
        if height not in heights
    ]
    speed = np.column_stack([merged[height] for height in heights])
    if (mean := np.nanmean(speed, axis=0).max()) > 20:
        notes.append(f"a mean wind speed of {mean:.1f} m/s is implausible; check the unit")
    return np.array(heights), speed


def _repeated(times: Array, speed: Array, notes: list[str]) -> Array:
    """Rows that appear twice, as where two exports overlap."""
    known = np.isfinite(times)
    clashing = pd.Series(times).duplicated().to_numpy() & known
    if not clashing.any():
        return clashing
    same = pd.DataFrame(np.column_stack([times, speed])).duplicated().to_numpy() & known
    if (clashing & ~same).mean() > 0.02:  # a few do, when summer time ends
        raise InputError("many rows share their time with another; a file holds one site, with one row to each time")
    if same.any():
        notes.append(f"{same.sum():,} rows appear twice, and count once")
    return same


def _fill(speed: Array, heights: Array) -> None:
    """Fill each gap from the nearest height that has a value, by the ratio of the two where both have one."""
    known = np.isfinite(speed)
    for at in np.flatnonzero(~known.all(axis=0)):
        for other in np.argsort(abs(np.log(heights / heights[at])), kind="stable")[1:]:
            both, gaps = known[:, at] & known[:, other], np.isnan(speed[:, at]) & known[:, other]
            ratio = speed[both, at].sum() / speed[both, other].sum() if speed[both, other].any() else 1.0
            speed[gaps, at] = ratio * speed[gaps, other]


def _nearest(sheet: Sheet, kind: str, height: float) -> list[Column]:
    return sorted(
        (column for column in sheet.columns if column.kind == kind), key=lambda c: abs((c.height or 0) - height)
    )


def _directions(sheet: Sheet, heights: Array) -> Array:
    directions = np.full((len(sheet.cells), len(heights)), np.nan)
    for at, height in enumerate(heights):
        for column in _nearest(sheet, "direction", height)[:1]:
            values = sheet.numbers(column)
            directions[:, at] = (
                np.where((values >= -180) & (values <= 360) & (np.trunc(values) != -99), values, np.nan) % 360
            )
    return directions


def _air_density(sheet: Sheet, height: float, notes: list[str]) -> float | None:
    """The mean density of dry air at a height: from the nearest pressure and temperature, or from its own column."""
    for pressures in _nearest(sheet, "pressure", height)[:3]:
        for temperatures in _nearest(sheet, "temperature", height)[:3]:
            kelvin = _kelvin(temperatures, sheet.numbers(temperatures)) - _LAPSE_RATE * (
                height - (temperatures.height or 0)
            )
            rise = height - (pressures.height or 0)
            pascal = _pascal(pressures, sheet.numbers(pressures)) * np.exp(-_GRAVITY * rise / (_GAS_CONSTANT * kelvin))
            if np.isfinite(density := pascal / (_GAS_CONSTANT * kelvin)).mean() > 0.5:
                return float(np.nanmean(density))
    for column in _nearest(sheet, "density", height):
        if (valid := abs((values := sheet.numbers(column)) - 1.1) < 0.6).mean() > 0.5:
            return float(values[valid].mean())
    if _nearest(sheet, "pressure", height) and _nearest(sheet, "temperature", height):
        notes.append("the file's pressures and temperatures are mostly missing or implausible, and give no air density")
    return None


def _kelvin(column: Column, values: Array) -> Array:
    values = np.where((values > -90) & (values < 340) & (values != 99.9), values, np.nan)
    if re.search(r"(?<![A-Za-z])(F|deg ?_?F)\b|(?i:fahrenheit)", column.name):
        values = (values - 32) / 1.8
    kelvin = np.where(values > 150, values, values + 273.15)
    return np.where(kelvin < 335, kelvin, np.nan)


def _pascal(column: Column, values: Array) -> Array:
    """The unit follows from the size of the values, as air pressure varies by far less than its units do."""
    name = column.name.lower()
    whole = 1e5 if re.search(r"\bbar\b", name) else 101_325
    factors = (133.322,) if re.search(r"mm ?hg|torr", name) else (1, 100, 1000, 3386.39, 6894.76, whole)
    readings = [np.where(abs(values * factor - 82_000) < 27_000, values * factor, np.nan) for factor in factors]
    return max(readings, key=lambda reading: np.isfinite(reading).sum())
