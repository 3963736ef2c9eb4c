"""The times of a series. They give its step, its coverage and its seasons; nothing else depends on their order."""

import re
from itertools import repeat
from operator import contains

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from dragkite.core.errors import ignoring_warnings
from dragkite.core.quantity import Array
from dragkite.wind.columns.headers import LONGEST, words
from dragkite.wind.columns.layout import NUMBER, Layout
from dragkite.wind.columns.sheets import Sheet
from dragkite.wind.series import run_lengths

HOUR, DAY = 3600.0, 86_400.0
_WITHIN_A_DAY = {"hour": HOUR, "minute": 60.0, "second": 1.0}
_PARTS = ("year", "month", "day", "doy", *_WITHIN_A_DAY)
_ALIASES = {"yr": "year", "mo": "month", "dy": "day", "hr": "hour", "min": "minute", "sec": "second"}
_ALIASES |= {"jahr": "year", "monat": "month", "tag": "day", "stunde": "hour", "day of year": "doy"}
_TIME = re.compile(r"time|date|datum|zeit|stamp|fecha|\butc\b|^$")
_SHORT_YEARS = [f"%{a}{mark}%{b}{mark}%y %H:%M{end}" for a, b in ("dm", "md") for mark in "./-" for end in ("", ":%S")]
_CHUNK = 50_000  # rows
_PADDED = re.compile(r"(\d{4}[-/.]\d\d[-/.]\d\d|\d\d[-/.]\d\d[-/.]\d{4})[ T]\d\d:\d\d(:\d\d)?")
_BYTES = "S32"
_NO_DATE = np.datetime64("1900-01-01", "s").astype(float)  # the day that pandas gives a bare time


def places(found: Layout) -> list[int]:
    """The columns that may hold the time, or a part of it."""
    measured = {column.at for column in found.columns}
    names = _names(found)
    unnamed = [at for at, name in enumerate(names[:2]) if not name]
    named = [at for at, name in enumerate(names) if name and (_TIME.search(name) or name in _PARTS)]
    return sorted({0, *unnamed, *named} - measured)


def as_bytes(found: Layout, row: list[str]) -> dict[int, str]:
    """The type for a sole column of times in a fixed width, which spares making a string of each."""
    columns = places(found)
    is_padded = len(columns) == 1 and columns[0] < len(row) and _PADDED.fullmatch(row[columns[0]])
    return {columns[0]: _BYTES} if is_padded and _names(found)[columns[0]] not in _PARTS else {}


def _names(found: Layout) -> list[str]:
    spelled = [words(name[:LONGEST]).lstrip("# ") for name in found.names]
    return [_ALIASES.get(name, name) for name in spelled]


def seconds(sheet: Sheet) -> Array | None:
    """The time of each row, NaN where it is unreadable; None if the table has no times."""
    names, columns = _names(sheet.layout), places(sheet.layout)
    if len(columns) == 1 and len(sheet.cells) and isinstance(sheet.cells[columns[0]].iloc[0], bytes):
        return _parse_bytes(np.asarray(sheet.cells[columns[0]], _BYTES), sheet.layout.format.day_first)
    parts = {
        names[at]: pd.to_numeric(sheet.cells[at], errors="coerce").to_numpy(float)
        for at in reversed(columns)
        if names[at] in _PARTS
    }
    clock = sum(length * parts[name] for name, length in _WITHIN_A_DAY.items() if name in parts)
    stamps = [at for at in columns if names[at] not in parts or np.isnan(parts[names[at]]).all()]
    if "year" in parts and parts.keys() & {"day", "doy"} and parts.keys() & {"month", "doy"}:
        return _dates(parts) + clock
    times = _stamps(sheet, names, stamps)
    if times is None and parts.keys() >= {"year", "month"}:
        return _dates(parts)
    if times is not None and "hour" in parts and np.isfinite(clock).any() and not np.nansum(times[:_CHUNK] % DAY):
        return times + clock  # a date, with the hour beside it
    return times


def _dates(parts: dict[str, Array]) -> Array:
    year = np.where(parts["year"] > 99, parts["year"], parts["year"] + 2000)
    by_month = "month" in parts and ("day" in parts or "doy" not in parts)
    month, day = (parts["month"], parts.get("day", 1)) if by_month else (1, parts["doy"])
    valid = (year < 3000) & (year > 1000) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 366)
    months = np.where(valid, 12 * (year - 1970) + month - 1, 0).astype(int).astype("datetime64[M]")
    return np.where(valid, months.astype("datetime64[s]").astype(float) + DAY * (day - 1), np.nan)


def _stamps(sheet: Sheet, names: list[str], columns: list[int]) -> Array | None:
    examples = {at: example for at in columns if (example := _first(sheet.cells[at])) is not None}
    pattern = r"\s*\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AaPp][Mm])?\s*"
    clock = next((at for at, example in examples.items() if re.fullmatch(pattern, example)), None)
    for at in sorted(examples, key=lambda at: not _TIME.search(names[at])):
        cells = sheet.cells[at]
        if at == clock:
            continue
        if pd.api.types.is_datetime64_any_dtype(cells) and clock is None:
            return _as_seconds(cells)
        if is_grouped := bool(re.fullmatch(r"\d{1,3}([,. ]\d{3}){2,}", examples[at])):
            cells = cells.astype(str).str.replace(r"[,. ]", "", regex=True)
        if is_grouped or NUMBER.fullmatch(examples[at]):
            is_time = names[at] and _TIME.search(names[at])
            if is_time and (found := _numeric(pd.to_numeric(cells, errors="coerce"))) is not None:
                return found
            continue
        text = cells if isinstance(cells.dtype, pd.StringDtype) else cells.astype(str)
        if clock is not None:
            hours = sheet.cells[clock].astype(str).str.strip()
            text = text.str.strip().str.removesuffix(" 00:00:00") + " " + hours
        if (found := _parse(text, sheet.layout.format.day_first)) is not None:
            return found
    return None


def _first(cells: pd.Series) -> str | None:
    known = cells.iloc[:_CHUNK].dropna()
    return str(known.iloc[0]) if len(known) else None


def _numeric(cells: pd.Series) -> Array | None:
    """Digits such as 2021010100, Unix time in seconds down to nanoseconds, or Excel's days."""
    typical = cells.median()
    digits = {6: "%Y%m", 8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}
    if form := digits.get(len(f"{typical:.0f}")):
        times = pd.to_datetime(cells.map("{:.0f}".format), format=form, errors="coerce")
        if times.notna().mean() > 0.9 and 1900 < times.median().year < 2200:
            return _as_seconds(times)
    if 2e4 < cells.min() < cells.max() < 8e4:
        return np.round((cells.to_numpy(float) - 25_569) * DAY)  # Excel's number for 1970-01-01
    per_second = next((unit for unit in (1, 1e3, 1e6, 1e9) if 1e8 < typical / unit < 1e10), None)
    return np.round(cells.to_numpy(float) / per_second, 3) if per_second else None


def _as_seconds(times: pd.Series | pd.Index) -> Array:
    naive = pd.DatetimeIndex(pd.to_datetime(times, utc=True)).tz_localize(None).to_numpy("datetime64[ms]")
    return np.where(np.isnat(naive), np.nan, naive.astype(float) / 1000)


def _read(text: pd.Series | pd.Index, form: str) -> Array:
    return _as_seconds(pd.to_datetime(text, format=form, errors="coerce", utc=True))


def _tolerantly(text: pd.Series, form: str) -> Array:
    """Also with spaces around it, with a 24:00 that ends a day, and with a midnight that is left out."""
    text = text.astype(str).str.strip()
    late = text.str.contains(" 24:00", regex=False, na=False).to_numpy(bool)
    times = _read(text.str.replace(" 24:00", " 00:00") if late.any() else text, form) + DAY * late
    if " %" in form and (unread := np.isnan(times)).any():
        times[unread] = _read(text[unread], form.partition(" ")[0])
    return times


def _parse(text: pd.Series, day_first: bool) -> Array | None:
    with ignoring_warnings():
        if (form := _best_form(text, day_first)) is None:
            return None
        is_split = re.fullmatch(r"\S+ %[HI].*", form)
        times = _by_halves(text, form) if is_split else _read(text, form)
        if (unread := np.isnan(times)).any():
            times[unread] = _tolerantly(text[unread], form)
    return times


def _decoded(cells: Array) -> pd.Series:
    return pd.Series([cell.decode(errors="replace") or None for cell in cells.tolist()], dtype=object)


def _parse_bytes(cells: Array, day_first: bool) -> Array | None:
    """As `_by_halves`, for ten bytes of date, a separator and up to eight of time. Other rows are read as text."""
    with ignoring_warnings():
        form = _best_form(_decoded(cells[:: max(len(cells) // 400, 1)]), day_first)
        if form is None or not (form == "ISO8601" or " %H" in form):
            return _parse(_decoded(cells), day_first)
        halves = np.ascontiguousarray(cells).view([("date", "S10"), ("gap", "u1"), ("clock", "u8"), ("rest", "S13")])
        lengths = run_lengths(halves["date"])
        dates = _read(_decoded(halves["date"][np.cumsum(lengths) - 1]), form.partition(" ")[0])
        clock, distinct = pd.factorize(np.ascontiguousarray(halves["clock"]))
        clocks = _decoded(distinct.view("S8"))
        within = np.fmax(_read(clocks, "%H:%M"), _read(clocks, "%H:%M:%S")) - _NO_DATE
        times = np.repeat(dates, lengths) + within[clock]
        if (unread := np.isnan(times) | (halves["rest"] != b"")).any():
            times[unread] = _tolerantly(_decoded(cells[unread]), form)
    return times


def _by_halves(text: pd.Series, form: str) -> Array:
    """Dates and times of day both repeat, so each spelling is parsed only once."""
    date_form, _, clock_form = form.partition(" ")
    cells, times = np.asarray(text.fillna(""), object), np.empty(len(text))
    for start in range(0, len(cells), _CHUNK):
        chunk = cells[start : start + _CHUNK].tolist()
        halves = " ".join(chunk).split(" ")
        if len(halves) != 2 * len(chunk) or not all(map(contains, chunk, repeat(" "))):
            halves = [half for cell in chunk for half in cell.partition(" ")[::2]]
        both = np.fromiter(halves, object, len(halves))
        (date, dates), (clock, clocks) = pd.factorize(both[::2]), pd.factorize(both[1::2])
        times[start : start + _CHUNK] = _read(dates, date_form)[date] + (_read(clocks, clock_form) - _NO_DATE)[clock]
    return times


def _best_form(text: pd.Series, day_first: bool) -> str | None:
    """Of day first and month first, the right reading is the one that all rows fit and that runs most evenly."""
    sample = text.iloc[:: max(len(text) // 400, 1)].dropna().astype(str).str.strip()
    if not len(sample):
        return None
    examples = [one.replace(" 24:00", " 00:00")[:LONGEST] for one in sample.iloc[[0, len(sample) // 3, -1]]]
    orders = (True, False) if day_first or "/" not in examples[0] else (False, True)
    guesses = [guess_datetime_format(one, dayfirst=first) for first in orders for one in examples]
    forms = [form for form in guesses if form and not re.match(r"%Y.?%d", form)]
    zoned = [form for form in forms if form.endswith("%z") and " " in form]  # which pandas reads slowly row by row
    ranked: list[tuple[float, bool, float, int, str]] = []
    for form in dict.fromkeys([*zoned, "ISO8601", *forms, *_SHORT_YEARS, "mixed"]):
        if (form in _SHORT_YEARS or form == "mixed") and min(ranked)[0] <= 0.1 and "%y" not in min(ranked)[-1]:
            continue
        times = _tolerantly(sample, form)
        ranked.append(
            (np.isnan(times).mean(), not _is_monthly(times), np.nansum(abs(np.diff(times))), len(ranked), form)
        )
    unread, *_, form = min(ranked)
    return form if unread < 0.5 else None


def _is_monthly(times: Array) -> bool:
    gaps = abs(np.diff(times))
    return len(gaps) > 1 and bool(np.all((gaps >= 28 * DAY) & (gaps <= 31 * DAY)))


def durations(times: Array) -> Array:
    """The seconds that each row stands for. The step may change within a file, and a gap is not a longer step."""
    gaps = np.diff(times)
    if len(gaps) and gaps[0] and (gaps == gaps[0]).all():
        return np.full(len(times), abs(gaps[0]))
    distinct = times if (gaps > 0).all() else np.unique(times[np.isfinite(times)])
    if len(distinct) < 2:
        return np.full(len(times), HOUR)
    gaps = np.diff(distinct)
    usual = pd.Series(gaps).mode()[0]
    if 28 * DAY <= usual <= 31 * DAY:
        return pd.to_datetime(times, unit="s").days_in_month.to_numpy(float, na_value=30) * DAY
    lengths = run_lengths(gaps)
    steady = pd.Series(gaps).where(np.repeat(lengths >= 24, lengths))  # a step that holds for 24 rows is no gap
    nearby = steady.ffill().bfill().fillna(usual).to_numpy()
    if distinct is times:
        return np.append(nearby, nearby[-1])
    return np.where(np.isfinite(times), nearby[np.minimum(np.searchsorted(distinct, times), len(gaps) - 1)], usual)
