"""The times of a series. They give its step, its coverage and its seasons; nothing else depends on their order."""

import re
from itertools import repeat
from operator import contains

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from dragkite.core.errors import ignoring_warnings
from dragkite.core.quantity import Array
from dragkite.wind.columns.headers import LONGEST
from dragkite.wind.columns.layout import NUMBER, Layout, time_parts
from dragkite.wind.columns.sheets import Sheet
from dragkite.wind.series import run_lengths

HOUR, DAY = 3600.0, 86_400.0
_WITHIN_A_DAY = {"hour": HOUR, "minute": 60.0, "second": 1.0}
_PARTS = ("year", "month", "day", "doy", *_WITHIN_A_DAY)
_TIME = re.compile(r"time|date|datum|zeit|stamp|fecha|\butc\b|yyyy|^valid$|^$")
_SHORT_YEARS = [f"%{a}{mark}%{b}{mark}%y %H:%M{end}" for a, b in ("dm", "md") for mark in "./-" for end in ("", ":%S")]
_CLOCK = re.compile(r"\s*\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AaPp][Mm])?\s*")
_FARTHEST = 150 * 365 * DAY  # from the middle of a record
_MONTHS = {  # as they start in German, Dutch, French and Spanish, where that is not as in English
    "Jan": "jän|ene|janv|januar",
    "Feb": "fév|fev|febr",
    "Mar": "mär|mrz|maa|mrt|mars|marz",
    "Apr": "avr|abr",
    "May": "mai|mei|mayo",
    "Jun": "juin|juni",
    "Jul": "juil|juli",
    "Aug": "aoû|aou|ago|augustus",
    "Sep": "sept",
    "Oct": "okt|octo?u?bre",
    "Nov": "novi?embre",
    "Dec": "dez|déc|dic",
}
_RESPELLED = {  # a zone's name shifts no month and no step, so it is dropped
    r" ?\(?\b(?![AP]M\b)(?:[A-Z]{2,4}T|ME[SZ]Z?|Uhr|uur|hrs?)\b\)?\s*$|(?<=\d) ?h$": "",
    r"^(\d{4})(\d\d)(\d\d)[:_ ](\d\d):?(\d\d)$": r"\1-\2-\3 \4:\5",
    **{rf"(?i)\.? ?(?:de )?\b(?:{starts})[^\W\d]*\.?(?: de)?(?= \d)": f" {month}" for month, starts in _MONTHS.items()},
    r"^(\d\d?)\. ?(?=[A-Za-z])": r"\1 ",
}
_CHUNK = 50_000  # rows
_PADDED = re.compile(r"(\d{4}[-/.]\d\d[-/.]\d\d|\d\d[-/.]\d\d[-/.]\d{4})[ T]\d\d:\d\d(:\d\d)?")
_BYTES = "S32"
_NO_DATE = np.datetime64("1900-01-01", "s").astype(float)  # the day that pandas gives a bare time


def places(found: Layout) -> list[int]:
    """The columns that may hold the time, or a part of it."""
    measured = {column.at for column in found.columns}
    names = time_parts(found.names)
    unnamed = [at for at, name in enumerate(names[:2]) if not name]
    named = [at for at, name in enumerate(names) if name and (_TIME.search(name) or name in _PARTS)]
    return sorted({0, *unnamed, *named} - measured)


def as_bytes(found: Layout, row: list[str]) -> dict[int, str]:
    """The type for a sole column of times in a fixed width, which spares making a string of each."""
    columns = places(found)
    is_padded = len(columns) == 1 and columns[0] < len(row) and _PADDED.fullmatch(row[columns[0]])
    return {columns[0]: _BYTES} if is_padded and time_parts(found.names)[columns[0]] not in _PARTS else {}


def seconds(sheet: Sheet) -> Array | None:
    """The time of each row, NaN where it is unreadable or impossible; None if the table has no times."""
    times = _seconds(sheet)
    if times is None or np.isnan(times).all():
        return times
    far = abs(times - np.nanmedian(times[:: max(len(times) // 1001, 1)])) > _FARTHEST
    return np.where(far, np.nan, times) if far.any() else times


def of_column(cells: pd.Series) -> Array | None:
    """The seconds of a column of dates or of times of day; None for one of numbers."""
    first = _first(cells) or "0"
    if NUMBER.fullmatch(first) or not re.search(r"\d:\d", first):
        return None
    if cells.dtype.kind == "M":
        return _as_seconds(cells)
    text = _respelled(cells.astype(str)).str.replace(r"(?<=:\d\d),(?=\d)", ".", regex=True)
    return _within_day(text) if _CLOCK.fullmatch(first.replace(",", ".")) else _parse(text, day_first=False)


def named_columns(sheet: Sheet) -> list[int]:
    """Those whose names say that they hold a time, or else the first if it holds text."""
    names, columns = time_parts(sheet.layout.names), places(sheet.layout)
    named = [at for at in columns if names[at] and (_TIME.search(names[at]) or names[at] in _PARTS)]
    return named or [at for at in columns[:1] if not pd.api.types.is_numeric_dtype(sheet.cells[at])]


def _seconds(sheet: Sheet) -> Array | None:
    names, columns = time_parts(sheet.layout.names), places(sheet.layout)
    if len(columns) == 1 and len(sheet.cells) and isinstance(sheet.cells[columns[0]].iloc[0], bytes):
        return _parse_bytes(np.asarray(sheet.cells[columns[0]], _BYTES), sheet.layout.format.day_first)
    parts = {
        names[at]: pd.to_numeric(sheet.cells[at], errors="coerce").to_numpy(float)
        for at in reversed(columns)
        if names[at] in _PARTS
    }
    if "hour" in parts and "minute" not in parts and _is_hours_and_minutes(parts["hour"]):
        parts["hour"], parts["minute"] = np.divmod(parts["hour"], 100)
    clock = sum(length * parts[name] for name, length in _WITHIN_A_DAY.items() if name in parts)
    stamps = [at for at in columns if names[at] not in parts or np.isnan(parts[names[at]]).all()]
    if "year" in parts and parts.keys() & {"day", "doy"} and parts.keys() & {"month", "doy"}:
        return _dates(parts) + (clock if "hour" in parts else _time_of_day(sheet, names, stamps))
    times = _stamps(sheet, names, stamps)
    if times is None and parts.keys() >= {"year", "month"}:
        return _dates(parts)
    if times is not None and "hour" in parts and np.isfinite(clock).any() and not np.nansum(times[:_CHUNK] % DAY):
        return times + clock  # a date, with the hour beside it
    return times


def _is_hours_and_minutes(values: Array) -> bool:
    """Whether numbers are such as 10 and 2350, for 00:10 and 23:50."""
    with np.errstate(invalid="ignore"):
        fits = (values <= 2400) & (values % 100 < 60) & (values % 1 == 0)
    return bool(fits.mean() > 0.95 and (values[fits] >= 100).mean() > 0.1)


def _respelled(cells: pd.Series) -> pd.Series:
    """Text in a form that pandas reads, if its first or last cells show that it needs to be."""
    ends = [str(cell).strip() for cell in cells.dropna().iloc[:: max(len(cells) // 24, 1)]]
    for pattern, plain in _RESPELLED.items():
        if any(re.search(pattern, cell) for cell in ends):
            cells = cells.astype(str).str.strip().str.replace(re.compile(pattern), plain, regex=True)
    return cells


def _as_clock(cells: pd.Series) -> pd.Series:
    """Numbers such as 2350 as text."""
    numbers = (
        cells.to_numpy(float) if pd.api.types.is_numeric_dtype(cells) else pd.to_numeric(cells[:50], errors="coerce")
    )
    if (
        not _is_hours_and_minutes(np.asarray(numbers, float))
        and not cells[:9].astype(str).str.fullmatch(r"0\d{3}").all()
    ):
        return cells
    return pd.to_numeric(cells, errors="coerce").map(lambda number: f"{number // 100:02.0f}:{number % 100:02.0f}")


def _time_of_day(sheet: Sheet, names: list[str], columns: list[int]) -> Array:
    """From a column that holds it alone, or with the date."""
    for at in columns:
        cells = _as_clock(sheet.cells[at]) if names[at] and _TIME.search(names[at]) else None
        if cells is not None and _CLOCK.fullmatch(_first(cells) or ""):
            return _within_day(cells)
    times = _stamps(sheet, names, columns)
    return 0.0 if times is None or np.isnan(times).all() else times % DAY


def _dates(parts: dict[str, Array]) -> Array:
    year = np.where(parts["year"] > 99, parts["year"], parts["year"] + 2000)
    by_month = "month" in parts and ("day" in parts or "doy" not in parts)
    month, day = (parts["month"], parts.get("day", 1)) if by_month else (1, parts["doy"])
    valid = (year < 3000) & (year > 1000) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 366)
    months = np.where(valid, 12 * (year - 1970) + month - 1, 0).astype(int).astype("datetime64[M]")
    return np.where(valid, months.astype("datetime64[s]").astype(float) + DAY * (day - 1), np.nan)


def _stamps(sheet: Sheet, names: list[str], columns: list[int]) -> Array | None:
    table = {at: sheet.cells[at] for at in columns}
    table = {at: cells if cells.dtype.kind in "Mfiu" else _respelled(cells) for at, cells in table.items()}
    if len(table) > 1:  # a date, and perhaps the time of day
        table = {
            at: _as_clock(one) if one.dtype.kind != "M" and _TIME.search(names[at]) else one
            for at, one in table.items()
        }
    examples = {at: example for at in columns if (example := _first(table[at])) is not None}
    clock = next((at for at, example in examples.items() if _CLOCK.fullmatch(example)), None)
    for at in sorted(examples, key=lambda at: not _TIME.search(names[at])):
        cells = table[at]
        if at == clock:
            continue
        if pd.api.types.is_datetime64_any_dtype(cells) and clock is None:
            return _as_seconds(cells)
        if is_grouped := bool(re.fullmatch(r"\d{1,3}([,. ]\d{3}){2,}", examples[at])):
            cells = cells.astype(str).str.replace(r"[,. ]", "", regex=True)
        if is_grouped or NUMBER.fullmatch(examples[at]):
            is_time = names[at] and _TIME.search(names[at])
            if is_time and (found := _numeric(pd.to_numeric(cells, errors="coerce"))) is not None:
                return found if clock is None or np.nansum(found % DAY) else found + _within_day(table[clock])
            continue
        text = cells if isinstance(cells.dtype, pd.StringDtype) else cells.astype(str)
        if clock is not None and not text.iloc[:_CHUNK:7].str.contains(r"(?<!:)\b(?!00:00)\d\d?:\d\d").any():
            hours = table[clock].astype(str).str.strip()
            text = text.str.strip().str.removesuffix(" 00:00:00") + " " + hours
        if (found := _parse(text, sheet.layout.format.day_first)) is not None:
            return found
    return None


def _within_day(clocks: pd.Series) -> Array:
    return _tolerantly("1970-01-01 " + clocks.astype(str).str.strip(), "mixed")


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
    if 2e4 < cells.quantile(0.02) < cells.quantile(0.98) < 8e4:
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
        times[unread] = _read(text[unread], re.split(" %[HI]", form)[0])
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
