"""From a table of measurements to a series: rows that count, gaps, and what was read."""

from typing import Any

import numpy as np
import pandas as pd

from dragkite.core.quantity import Array
from dragkite.text.encoding import shorten
from dragkite.wind import frequencies, seasons
from dragkite.wind.columns import account, air, clock, directions, speeds, tall
from dragkite.wind.columns.clock import HOUR
from dragkite.wind.columns.sheets import Sheet
from dragkite.wind.series import Series, usual_height

_NO_SPEED = "without any speed"


def series(sheet: Sheet, unit: str | None) -> Series:
    """`unit` is that of the speeds whose headers give none."""
    warnings: list[str] = []
    stamps, whole = clock.seconds(sheet), sheet
    is_dated = stamps is not None and np.isnan(stamps).mean() <= 0.5
    if not is_dated and (distribution := frequencies.series(sheet, unit)):
        return distribution
    sheet, stamps = tall.widened(sheet, stamps)
    times: Array = stamps if is_dated else _assumed_times(sheet, _unread_times(whole), warnings)
    lasting = clock.durations(times)
    step = float(np.median(lasting))
    found = speeds.read(sheet, unit, step, warnings)
    keep, dropped = _rows(sheet, times, found.values)
    warnings += [f"rows {why}, which are left out: {count:,}" for why, count in dropped.items() if why != _NO_SPEED]
    rose = directions.read(sheet, found, step, warnings)

    span = lasting.sum() if sheet.layout.format.one_year else np.nanmax(times) - np.nanmin(times) + lasting[-1]
    rows = slice(None) if keep.all() else keep  # which spares copies
    speed, lasting = found.values[rows], lasting[rows]
    _fill(speed, found.heights, warnings)
    if (calm := np.mean(~speed.any(axis=1))) > 0.05:
        warnings.append(f"{100 * calm:.0f} % of the rows are exactly zero and count as calms; mark any gaps with -999")
    weight = np.zeros(len(keep))
    dates = times[rows] if is_dated or sheet.layout.format.one_year else None
    weight[rows], months = seasons.weights(dates, lasting, speed[:, -1], warnings)
    density, sensors = air.read(sheet, usual_height(found.heights), weight, warnings)

    facts: dict[str, Any] = {
        "format": sheet.layout.format.name,
        **account.of(whole, [*found.used, *rose.used, *sensors], clock.named_columns(whole) if is_dated else []),
        "records": len(speed),
        "missing_records": int((~keep).sum()),
        "dropped_rows": dropped,
        "hours": float(lasting.sum() / HOUR),
        "step_minutes": step / 60,
        "coverage": min(float(lasting.sum() / span), 1.0),
        **months,
    }
    warnings += sheet.unreadable.values()
    records = (found.heights, speed, rose.values[rows], weight[rows])
    centres = np.arange(rose.sectors) * 360 / rose.sectors
    return Series("time series", *records, density, sectors=centres, facts=facts, warnings=tuple(warnings))


def _unread_times(sheet: Sheet) -> str:
    """The column that should have held them, with one of its cells."""
    for at in clock.named_columns(sheet):
        if len(cells := sheet.cells[at].dropna()):
            cell = cells.iloc[0].decode(errors="replace") if isinstance(cells.iloc[0], bytes) else str(cells.iloc[0])
            return f" ({shorten(sheet.layout.names[at])} holds {shorten(cell)})"
    return ""


def _assumed_times(sheet: Sheet, unread: str, warnings: list[str]) -> Array:
    """Hours from the start of a year, or shorter steps in a format that holds just one year."""
    count = len(sheet.cells)
    per_hour = [count // hours for hours in (seasons.YEAR, seasons.YEAR + 24) if count % hours == 0]
    if sheet.layout.format.one_year and per_hour:
        return HOUR / per_hour[0] * np.arange(count)
    if count != seasons.YEAR:
        warnings.append(f"the file has no times that can be read{unread}, so each row counts as an hour")
    return HOUR * np.arange(count)


def _rows(sheet: Sheet, times: Array, speed: Array) -> tuple[Array, dict[str, int]]:
    """Which rows count, and how many do not, by the reason."""
    keep, dropped = np.ones(len(times), bool), dict(sheet.dropped)
    untimed = np.isnan(times)  # a few are such as totals below the table
    reasons = {
        _NO_SPEED: ~np.isfinite(speed).any(axis=1),
        "that repeat another": _repeated(sheet, times, speed),
        "without a time": untimed & (untimed.mean() < 0.05),
    }
    for why, rows in reasons.items():
        dropped[why] = int((rows & keep).sum())
        keep &= ~rows
    if not keep.any():
        raise sheet.refusal("has no row with both a time and a wind speed")
    return keep, {why: count for why, count in dropped.items() if count}


def _repeated(sheet: Sheet, times: Array, speed: Array) -> Array:
    """Rows that appear twice, as where two exports overlap."""
    known = np.isfinite(times)
    if (np.diff(times) > 0).all() or not (shared := pd.Series(times).duplicated(keep=False).to_numpy() & known).any():
        return np.zeros(len(times), bool)
    table, same = pd.DataFrame(np.column_stack([times[shared], speed[shared]])), np.zeros(len(times), bool)
    same[shared] = table.duplicated().to_numpy()
    if table.duplicated(0).sum() - same.sum() > 0.02 * len(times):  # a few clash, when summer time ends
        raise sheet.refusal("many rows share their time with another; a file holds one site, with one row to each time")
    return same


def _fill(speed: Array, heights: Array, warnings: list[str]) -> None:
    """Fill each gap from the nearest height that has a value, by the ratio of the two where both have one."""
    known = np.isfinite(speed)
    if known.all():
        return
    share = 100 * (1 - known.mean())
    warnings.append(f"{share:.2g} % of the speeds were missing at some heights, and are scaled from the nearest height")
    for at in np.flatnonzero(~known.all(axis=0)):
        gaps = np.flatnonzero(~known[:, at])
        for other in np.argsort(abs(np.log(heights / heights[at])), kind="stable")[1:]:
            if (filled := gaps[known[gaps, other]]).size:
                both = known[:, at] & known[:, other]
                total = speed[:, other].sum(where=both)
                speed[filled, at] = speed[filled, other] * (speed[:, at].sum(where=both) / total if total else 1.0)
                gaps = gaps[~known[gaps, other]]
