"""The times of a series. They give its step and its coverage, and nothing else depends on their order."""

import re
import warnings

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from dragkite.model.quantity import Array
from dragkite.wind.headers import words
from dragkite.wind.sheets import Sheet

_PARTS = ("year", "month", "day", "hour", "minute")
_ALIASES = {"yr": "year", "mo": "month", "dy": "day", "hr": "hour", "min": "minute"}
_TIME = re.compile(r"time|date|datum|zeit|stamp|fecha|\butc\b|^$")
_SHORT_YEARS = [f"%{a}{mark}%{b}{mark}%y %H:%M{end}" for a, b in ("dm", "md") for mark in "./-" for end in ("", ":%S")]


def seconds(sheet: Sheet) -> Array | None:
    """The time of each row, NaN where it is unreadable; None if the table has no times."""
    names = [_ALIASES.get(words(name), words(name)) for name in sheet.names]
    parts = {part: pd.to_numeric(sheet.cells[names.index(part)], errors="coerce") for part in _PARTS if part in names}
    if parts.keys() >= set(_PARTS[:3]):
        parts["year"] = parts["year"].where(parts["year"] > 99, parts["year"] + 2000)
        return _as_seconds(pd.to_datetime(pd.DataFrame(parts), errors="coerce"))
    times = _stamps(sheet, names)
    if times is not None and "hour" in parts and not np.nansum(times % 86_400):  # a date, with the hour beside it
        times = times + (3600 * parts["hour"] + 60 * parts.get("minute", 0)).to_numpy(float)
    return times


def _stamps(sheet: Sheet, names: list[str]) -> Array | None:
    measured = {column.at for column in sheet.columns}
    places = [at for at, name in enumerate(names) if at not in measured and (_TIME.search(name) or at == 0)]
    places = [at for at in places if sheet.cells[at].notna().any()]
    for at in places:
        cells = sheet.cells[at]
        if pd.api.types.is_datetime64_any_dtype(cells) and not _time_of_day(sheet, places):
            return _as_seconds(cells)
        if pd.api.types.is_numeric_dtype(cells):
            if names[at] and _TIME.search(names[at]) and (found := _numeric(cells)) is not None:
                return found
            continue
        text = cells.astype(str).str.strip()
        if (clock := _time_of_day(sheet, places)) and at != clock[0]:
            text = text.str.removesuffix(" 00:00:00") + " " + sheet.cells[clock[0]].astype(str).str.strip()
        midnight = text.str.contains(" 24:00", regex=False, na=False).to_numpy(bool)  # which ends a day
        if not (clock and at == clock[0]) and (found := _parse(text.str.replace(" 24:00", " 00:00"))) is not None:
            return found + 86_400 * midnight
    return None


def _numeric(cells: pd.Series) -> Array | None:
    """Digits such as 2021010100, Unix time in seconds or milliseconds, or Excel's days."""
    typical = cells.median()
    if form := {10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}.get(len(f"{typical:.0f}")):
        times = pd.to_datetime(cells.map("{:.0f}".format), format=form, errors="coerce")
        if times.notna().mean() > 0.9 and 1900 < times.median().year < 2200:
            return _as_seconds(times)
    per_unit = (
        1e-3 if typical > 1e11 else 1 if typical > 3e8 else 86_400 if 2e4 < cells.min() < cells.max() < 8e4 else 0
    )
    return np.round(cells.to_numpy(float) * per_unit) if per_unit else None


def _time_of_day(sheet: Sheet, places: list[int]) -> list[int]:
    pattern = r"\s*\d\d?:\d\d(:\d\d)?( ?[AaPp][Mm])?\s*"
    return [at for at in places if re.fullmatch(pattern, str(sheet.cells[at].dropna().iloc[0]))]


def _as_seconds(times: pd.Series) -> Array:
    naive = pd.to_datetime(times, utc=True).dt.tz_localize(None).to_numpy("datetime64[s]")
    return np.where(np.isnat(naive), np.nan, naive.astype(float))


def _parse(text: pd.Series) -> Array | None:
    """Of day first and month first, the right reading is the one that all rows fit and that runs most evenly."""
    sample = text.iloc[:: max(len(text) // 2000, 1)].dropna()
    with warnings.catch_warnings(action="ignore"):
        examples = sample.iloc[[0, len(sample) // 3, -1]]
        guesses = [guess_datetime_format(one, dayfirst=first) for one in examples for first in (False, True)]
        ranked: list[tuple[float, float, int, str]] = []
        for form in dict.fromkeys(["ISO8601", *filter(None, guesses), *_SHORT_YEARS, "mixed"]):
            if form != "mixed" or min(ranked)[0] > 0.1:
                times = _as_seconds(pd.to_datetime(sample, format=form, errors="coerce", utc=True))
                ranked.append((np.isnan(times).mean(), np.nansum(abs(np.diff(times))), len(ranked), form))
        unread, _, _, form = min(ranked)
        return _as_seconds(pd.to_datetime(text, format=form, errors="coerce", utc=True)) if unread < 0.5 else None


def durations(times: Array) -> Array:
    """The seconds that each row stands for. The step may change within a file, and a gap is not a longer step."""
    distinct = np.unique(times[np.isfinite(times)])
    if len(distinct) < 2:
        return np.full(len(times), 3600.0)
    gaps = np.diff(distinct)
    steps, counts = np.unique(gaps, return_counts=True)
    usual = steps[np.argmax(counts)]
    repeated = pd.Series(gaps).rolling(24)
    steady = pd.Series(gaps).where(repeated.max() == repeated.min())  # a step that holds for 24 rows is no gap
    nearby = steady.shift(-23).ffill().bfill().fillna(usual).to_numpy()
    return np.where(np.isfinite(times), nearby[np.minimum(np.searchsorted(distinct, times), len(gaps) - 1)], usual)
