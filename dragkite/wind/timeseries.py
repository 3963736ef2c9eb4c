"""From a table of measurements to a series: units, gaps, coverage and air density."""

from typing import Any

import numpy as np
import pandas as pd

from dragkite.errors import InputError
from dragkite.model.quantity import Array
from dragkite.wind import air, clock, speeds
from dragkite.wind.series import Series, usual_height
from dragkite.wind.sheets import Sheet

_YEAR = 8760


def series(sheet: Sheet, unit: str | None) -> Series:
    """`unit` is that of the speeds whose headers give none."""
    notes = [f"lines that are cut short or are not rows of the table, and are left out: {sheet.skipped:,}"] * bool(
        sheet.skipped
    )
    heights, speed = speeds.read(sheet, unit, notes)
    times = clock.seconds(sheet)
    keep = np.isfinite(speed).any(axis=1)
    if times is None or np.isnan(times).mean() > 0.5:
        # A whole number of years of hours, as in every .srw file, needs no remark.
        notes += ["the file has no times that can be read, so each row counts as an hour"] * (len(speed) % _YEAR > 0)
        times = 3600.0 * np.arange(len(speed))
    else:
        keep &= ~_repeated(times, speed, notes)
        if 0 < (untimed := np.isnan(times) & keep).mean() < 0.05:  # such as totals below the table
            notes.append(f"rows without a time, which are left out: {untimed.sum():,}")
            keep &= ~untimed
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
    density = air.density(sheet, usual_height(heights), notes)
    return Series(
        "time series", heights, speed, direction, lasting / lasting.sum(), density, facts=facts, notes=tuple(notes)
    )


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


def _directions(sheet: Sheet, heights: Array) -> Array:
    directions = np.full((len(sheet.cells), len(heights)), np.nan)
    for at, height in enumerate(heights):
        for column in sheet.nearest("direction", height)[:1]:
            values = sheet.numbers(column)
            directions[:, at] = (
                np.where((values >= -180) & (values <= 360) & (np.trunc(values) != -99), values, np.nan) % 360
            )
    return directions
