"""Where in a file's first rows the header and the data are."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, takewhile, zip_longest
from typing import NamedTuple

from dragkite.wind.columns import headers, naming, statements, vendors
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.naming import Named
from dragkite.wind.columns.vendors import Format

HEAD = 2000  # rows in which the header must lie
LAST = 60  # rows at the end in which a legend may stand
GAP = re.compile(r"|[-–—?*./]+|#?n[/.]?[av][.!]?|nan|null|none|nil|missing|[-+]?inf|nd|err(or)?|#.*", re.IGNORECASE)
NUMBER = re.compile(r"\s*[-+]?(\d+(?:[.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?\s*")
_PLAIN_NUMBERS = re.compile(r"-?\d++\.?+\d*+(\n-?\d++\.?+\d*+)*+")  # on lines; one match is far quicker than many
_DATE = re.compile(r"\d{1,4}[-/. ]\w+[-/. ]\d")
_HEIGHT = re.compile(r"\d+([.,]\d+)? ?(m|ft)")
_HEIGHT_ROW = re.compile(r"(height|höhe|level|altitude|z)\W*m?\W*", re.IGNORECASE)
_SRW_FIELD = re.compile(r"temp\w*|pres\w*|speed|dir\w*|", re.IGNORECASE)
_HEADER_ROWS = 6
_SPELLINGS = {
    "year": ("yr", "yy", "yyyy", "jahr"),
    "month": ("mo", "mon", "monat"),
    "day": ("dy", "tag"),
    "doy": ("day of year", "julian day"),
    "hour": ("hr", "hh", "stunde", "hhmm", "hrmn", "hour minute"),
    "minute": ("min", "mi", "mn"),
    "second": ("sec", "ss"),
}
_TIME_PARTS = {spelling: part for part, spellings in _SPELLINGS.items() for spelling in spellings}

Rows = Sequence[Sequence[str]]


class Layout(NamedTuple):
    names: list[str]  # no two alike
    columns: list[Column]  # those that are understood
    start: int  # the first row of data
    format: Format
    elevation: float | None  # m, of the site
    notes: str = ""  # the lines of text around the table
    line: int = 0  # of the header, from 1

    @property
    def speeds(self) -> list[Column]:
        return [column for column in self.columns if column.kind == "speed"]


class _Header(NamedTuple):
    names: list[str]
    below: list[str]  # what further rows say of each column
    start: int
    format: Format | None = None  # if the header itself shows it
    line: int = 0


def find(rows: Rows, named: Named, last: Rows = ()) -> Layout | None:
    """Of the rows that could be the header, the one above a real table that names the most speeds, if any.

    `rows` are the file's first, and `last` its last, where a legend may stand.
    """
    rows = [[cell.strip() for cell in row] for row in rows]
    numeric = [is_data(row) and not _names_sectors(row) for row in rows]
    preamble, ending = _preamble(rows, numeric), _text([row for row in last if not is_data(row)])
    announced = vendors.announced(preamble)
    candidates = list(_headerless(rows, numeric, announced) if announced.fields else _headers(rows, numeric))
    best = None
    for form in dict.fromkeys((announced.name, vendors.PLAIN.name)):  # a format's headers may have been rewritten
        usual = announced if form == announced.name else vendors.PLAIN
        layouts = [
            described(
                *one[:3], one.format or usual, preamble, named, f"{_text(rows[: max(one.line - 1, 0)])}\n{ending}"
            )._replace(line=one.line)
            for one in candidates
        ]
        best = max(layouts, key=lambda layout: _merit(layout, numeric), default=None)
        if best and best.speeds:
            break
    return best


def described(
    names: Sequence[str], below: Sequence[str], start: int, form: Format, preamble: str, named: Named, notes: str
) -> Layout:
    """A header with the meaning of each column, by what the user named, the format, the notes and its name."""
    sensors, distinct = form.sensors(preamble), _distinct(names)
    legend, parts = statements.legend(notes, names), time_parts(names)
    found = (form.column(at, name, below[at], sensors, legend[at]) for at, name in enumerate(names))
    columns = [one._replace(name=distinct[one.at]) for one in found if one and parts[one.at] != "day"]
    said = [f"{one} | {other}" for one, other in zip(below, legend, strict=True)]
    columns = naming.applied(named, distinct, said, statements.with_heights(notes, columns))
    return Layout(distinct, columns, start, form, form.elevation_in(preamble), notes)


def time_parts(names: Sequence[str]) -> list[str]:
    """The names as words, with one spelling for each part of a time. MM and DD mean what their neighbours show."""
    spelled = [headers.words(name[: headers.LONGEST]).lstrip("# ") for name in names]
    parts = [_TIME_PARTS.get(name, name) for name in spelled]
    for at, name in enumerate(parts):
        if name == "mm" and {"year", "hour"} & set(parts):
            parts[at] = "minute" if "month" in parts or parts[at - 1] == "hour" else "month"
    if "dd" in parts and "month" in parts and "day" not in parts:
        parts[parts.index("dd")] = "day"
    return parts


def _names_sectors(row: Sequence[str]) -> bool:
    """Whether it is a header such as `speed, 0, 30, 60`, of a table of frequencies."""
    if is_data(row[:1]):
        return False
    sectors = [float(cell.replace(",", ".")) for cell in row[1:] if NUMBER.fullmatch(cell)]
    return len(sectors) >= 4 and all(abs(b - a - 360 / len(sectors)) < 0.6 for a, b in pairwise(sectors))


def is_data(row: Sequence[str]) -> bool:
    filled = [*filter(None, map(str.strip, row[:100]))]
    if filled and (_DATE.match(filled[0]) or _PLAIN_NUMBERS.fullmatch("\n".join(filled[: len(filled) // 2 + 1]))):
        return True
    numbers = sum(bool(NUMBER.fullmatch(cell)) for cell in filled)
    return numbers > 0 and 2 * (numbers + sum(bool(GAP.fullmatch(cell)) for cell in filled)) >= len(filled)


def _merit(layout: Layout, numeric: list[bool]) -> tuple[int, ...]:
    is_table = all(numeric[layout.start : layout.start + 2]) and layout.start + 1 < len(numeric)
    placed = sum(bool(column.height) for column in layout.speeds)
    is_timed = any(re.search(r"(?i)\b(time|date)", name) for name in layout.names)
    counts = len(layout.speeds), len(layout.columns), is_timed, sum(map(bool, layout.names))
    return bool(layout.speeds), is_table, placed, *counts


def _preamble(rows: Rows, numeric: list[bool]) -> str:
    """The lines above the first long run of data, with single spaces between their cells."""
    end = next((at for at in range(len(rows)) if all(numeric[at : at + 20])), len(rows))
    return _text(rows[:end])


def _text(rows: Rows) -> str:
    lines = (" ".join(" ".join(row).split())[:3000] for row in rows)
    return "\n".join(filter(None, lines))


def _distinct(names: Sequence[str]) -> list[str]:
    seen: Counter[str] = Counter()
    found = []
    for name in names:
        seen[name] += 1
        found.append(f"{name} #{seen[name]}" if name and seen[name] > 1 else name)
    return found


def _headerless(rows: Rows, numeric: list[bool], form: Format) -> Iterator[_Header]:
    fields: Mapping[int, str] = form.fields or {}
    for at, row in enumerate(rows):
        if numeric[at] and len(row) > max(fields) and all(NUMBER.fullmatch(cell) for cell in row[:4]):
            yield _Header([fields.get(place, "") for place in range(len(row))], [""] * len(row), at, form)
            return


def _headers(rows: Rows, numeric: list[bool]) -> Iterator[_Header]:
    for at in range(len(rows) - 1):
        if not numeric[at] and any(rows[at]) and (header := _srw(rows, at) or _plain(rows, numeric, at)):
            yield header._replace(line=at + 1)


def _srw(rows: Rows, at: int) -> _Header | None:
    """SAM's header: a row of fields, one of units and one of heights."""
    if at + 3 >= len(rows) or not all(map(_SRW_FIELD.fullmatch, rows[at])):
        return None
    fields, units, heights = rows[at : at + 3]
    if not any(map(headers.speed_unit, units)) or not all(NUMBER.fullmatch(cell) for cell in heights if cell):
        return None
    names = [
        f"{field} {height} m ({unit})" for field, unit, height in zip(fields, units, heights, strict=False) if field
    ]
    return _Header(names, [""] * len(names), at + 3, vendors.SRW)


def _plain(rows: Rows, numeric: list[bool], at: int) -> _Header | None:
    """A row of names, and perhaps a few more of heights, units or sensors."""
    row, first = list(rows[at]), at + 1
    if joined := _with_heights(row, rows[first]):
        row, first = joined, first + 1
    start = next((later for later in range(first, min(first + _HEADER_ROWS, len(rows))) if numeric[later]), None)
    if start is None:
        return None
    names = row[: max(index for index, cell in enumerate(row) if cell) + 1]
    data = list(takewhile(is_data, rows[start : start + 3]))
    filled = max(sum(map(bool, later)) for later in data)
    if any(any(later[len(row) :]) for later in data) or 2 * sum(map(bool, names)) <= filled:
        return None
    if 2 * max(map(len, data)) < len(names) and max(map(len, data)) < 3:
        return None
    more = rows[first:start]
    below = [" ".join(line[place] for line in more if place < len(line)) for place in range(len(names))]
    return _Header(names, [text[: headers.LONGEST] for text in below], start)


def _with_heights(upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
    """Two rows as one, where one holds only heights and neither tells the columns apart by itself."""
    filled = [cell for cell in upper if cell]
    spans = any(bottom and not top for top, bottom in zip_longest(upper[1:], lower[1:]))
    repeats = spans or len(set(filled)) < len(filled)
    is_labelled = bool(lower and _HEIGHT_ROW.fullmatch(lower[0]))
    if (is_labelled or (repeats and lower and not lower[0] and any(upper[1:]))) and _only(NUMBER, lower):
        lower = ["", *(f"{cell} m" if cell else "" for cell in lower[1:])]
    elif not (repeats and (_only(_HEIGHT, upper) or _only(_HEIGHT, lower)) and not is_data(lower)):
        return None
    joined, spanning = [], ""
    for place, (top, bottom) in enumerate(zip_longest(upper, lower, fillvalue="")):
        spanning = top or (spanning if bottom and place > 1 else "")  # a merged cell fills only its first column
        joined.append(f"{spanning} {bottom}".strip())
    return joined


def _only(pattern: re.Pattern[str], row: Sequence[str]) -> bool:
    """Whether all that a row holds after its first cell is of this kind."""
    return any(row[1:]) and all(pattern.fullmatch(cell) for cell in row[1:] if cell)
