"""The columns of speed in a table, as one column to each height in m/s, with NaN at each gap."""

import re

import numpy as np
import pandas as pd

from dragkite.errors import InputError
from dragkite.model.quantity import Array
from dragkite.model.site import SPEED_UNITS
from dragkite.text.encoding import shorten
from dragkite.wind.headers import Column, words
from dragkite.wind.sheets import Sheet

_FASTEST = 90.0  # m/s; anything faster, or negative, marks a missing value
_NINES = (99, 99.9, 99.99)  # marks that pass for speeds in a smaller unit
_STUCK = 6  # records for which a sensor may stand still while another sees wind
_NAME_THEM = "name the mean speeds in site.wind_columns"


def read(sheet: Sheet, unit: str | None, notes: list[str]) -> tuple[Array, Array]:
    """The heights, and the speeds. `unit` is that of the columns whose headers give none."""
    columns = [column for column in sheet.columns if column.kind == "speed"]
    placed = [column for column in columns if column.height and 0.5 <= column.height <= 20_000]
    if not placed:
        example = f"site.wind_columns: {{{columns[0].name}: 80 m}}"
        raise InputError(
            f"the header {shorten(columns[0].name)} gives no height; name it, with a column to each height: {example}"
        )
    notes += [f"the column {shorten(c.name)} gives no height, and is left out" for c in columns if c not in placed]
    sensors = _magnitudes({column: _in_metres_per_second(sheet, column, unit) for column in placed})
    _mark_stuck(sensors, notes)
    merged = {
        height: _one_height({column: values for column, values in sensors.items() if column.height == height}, notes)
        for height in sorted({column.height or 0 for column in sensors})
    }
    counts = {height: np.isfinite(values).sum() if np.any(values > 0) else 0 for height, values in merged.items()}
    if not max(counts.values()):
        raise InputError("holds no wind speeds: every value is missing or zero")
    heights = [height for height, count in counts.items() if count > max(counts.values()) / 2]
    notes += [f"the speeds at {h:g} m are left out, as most of them are missing" for h in merged if h not in heights]
    speed = np.column_stack([merged[height] for height in heights])
    means = np.nanmean(speed, axis=0)
    if means.max() > 20:
        notes.append(f"a mean wind speed of {means.max():.1f} m/s is implausible; check the unit")
    if means.max() > 6 * means.min():
        notes.append(f"the mean of {means.min():.2g} m/s at {heights[means.argmin()]:g} m is implausible; {_NAME_THEM}")
    return np.array(heights), speed


def _in_metres_per_second(sheet: Sheet, column: Column, unit: str | None) -> Array:
    if not (column.unit or unit):
        raise InputError(
            f"the header {shorten(column.name)} gives no unit; set site.wind_unit to {', '.join(SPEED_UNITS)}"
        )
    if column.unit and unit and column.unit != unit:
        raise InputError(f"the header {shorten(column.name)} gives {column.unit}, but site.wind_unit is {unit}")
    raw = sheet.numbers(column)
    nines = np.isin(abs(raw), _NINES)
    marked = nines if nines.sum() > (abs(raw - 99) < 10).sum() / 2 else False
    values = raw * SPEED_UNITS[column.unit or unit or ""]
    return np.where((abs(values) < _FASTEST) & ~np.asarray(marked), values, np.nan)


def _magnitudes(sensors: dict[Column, Array]) -> dict[Column, Array]:
    """Speeds alone: a pair of u and v becomes one, unless that height has a speed of its own."""
    found = dict(sensors)
    for height in {column.height for column in sensors}:
        here = [column for column in sensors if column.height == height]
        pair = [next((c for c in here if re.search(rf"\b{axis}\b", words(c.name))), None) for axis in "uv"]
        if pair[0] and pair[1] and pair[0] != pair[1]:
            magnitude = np.hypot(found.pop(pair[0]), found.pop(pair[1]))
            found |= {pair[0]: magnitude} if len(here) == 2 else {}
    return {column: np.where(values >= 0, values, np.nan) for column, values in found.items()}


def _mark_stuck(sensors: dict[Column, Array], notes: list[str]) -> None:
    """An iced or broken anemometer reports a calm."""
    windy = np.fmax.reduce(list(sensors.values())) > 3
    for column, values in sensors.items():
        still = windy & (values < 0.5)
        if still.sum() < _STUCK:
            continue
        run = np.cumsum(np.append(True, (values[1:] != values[:-1])))
        if (stuck := np.bincount(run, still)[run] >= _STUCK).any():
            sensors[column] = np.where(stuck, np.nan, values)
            notes.append(f"{shorten(column.name)} stands still in {stuck.sum():,} records of wind, which count as gaps")


def _one_height(sensors: dict[Column, Array], notes: list[str]) -> Array:
    """The mean of the sensors at one height. Two that disagree are not both mean speeds."""
    (first, reference), *others = sorted(sensors.items(), key=lambda sensor: -np.isfinite(sensor[1]).sum())
    for column, values in others:
        both = np.isfinite(reference + values)
        names = f"the columns {shorten(first.name)} and {shorten(column.name)}"
        if abs(values[both].sum() - reference[both].sum()) > 0.1 * reference[both].sum():
            raise InputError(f"{names} both seem to be speeds at {column.height:g} m, but disagree; {_NAME_THEM}")
        notes.append(f"{names} are averaged")
    return pd.DataFrame(np.transpose(list(sensors.values()))).mean(axis=1).to_numpy() if others else reference
