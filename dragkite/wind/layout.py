"""Where in a file's first rows the header and the data are."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from dragkite.wind import headers
from dragkite.wind.headers import Column

HEAD = 1000  # rows in which the header must lie
GAP = re.compile(r"|[-–—?*./]+|#?n[/.]?[av][.!]?|nan|null|none|nil|missing|[-+]?inf|nd|err(or)?|#.*", re.IGNORECASE)
_NUMBER = re.compile(r"\s*[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\s*")
_SRW_FIELD = re.compile(r"temp\w*|pres\w*|speed|dir\w*|", re.IGNORECASE)

Rows = Sequence[Sequence[str]]


class Layout(NamedTuple):
    names: list[str]
    columns: list[Column]  # those that are understood
    start: int  # the first row of data


def find(rows: Rows, named: Mapping[str, float]) -> Layout | None:
    """Of the rows that could be the header, the one above a real table that names the most speeds."""
    rows = [[cell.strip() for cell in row] for row in rows]
    found = []
    for at in range(len(rows) - 1):
        if not is_data(rows[at]) and (layout := _srw(rows, at) or _plain(rows, at, named)):
            length = len(list(takewhile(is_data, rows[layout.start : layout.start + 3])))
            speeds = sum(column.kind == "speed" for column in layout.columns)
            placed = sum(column.kind == "speed" and bool(column.height) for column in layout.columns)
            found.append(((length > 1, placed, speeds, sum(map(bool, layout.names)), -at), layout))
    return max(found)[1] if found else None


def is_data(row: Sequence[str]) -> bool:
    filled = [cell.strip() for cell in row if cell.strip()]
    if filled and re.match(r"\d{1,4}[-/. ]\w+[-/. ]\d", filled[0]):
        return True
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in filled)
    return numbers > 0 and 2 * (numbers + sum(bool(GAP.fullmatch(cell)) for cell in filled)) >= len(filled)


def _srw(rows: Rows, at: int) -> Layout | None:
    """SAM's header: a row of fields, one of units and one of heights."""
    if at + 3 >= len(rows) or not any(rows[at]) or not all(map(_SRW_FIELD.fullmatch, rows[at])):
        return None
    fields, units, heights = rows[at : at + 3]
    if not any(map(headers.speed_unit, units)) or not all(_NUMBER.fullmatch(cell) for cell in heights if cell):
        return None
    names = [
        f"{field} {height} m ({unit})" for field, unit, height in zip(fields, units, heights, strict=False) if field
    ]
    return Layout(names, _columns(names, [], {}), at + 3)


def _plain(rows: Rows, at: int, named: Mapping[str, float]) -> Layout | None:
    """A row of names, and perhaps a few more of units or sensors."""
    row = rows[at]
    start = next((later for later in range(at + 1, min(at + 7, len(rows))) if is_data(rows[later])), None)
    if start is None or not any(row):
        return None
    names = list(row[: max(index for index, cell in enumerate(row) if cell) + 1])
    hinted = _columns(names, [], named) or any(re.fullmatch(r"\d+([.,]\d+)? ?m", cell) for cell in names)
    columns = _columns(names, rows[at + 1 : start], named) if hinted else []
    data = list(takewhile(is_data, rows[start : start + 3]))
    speeds = [column.at for column in columns if column.kind == "speed"]
    fits = speeds and max(map(len, data)) > max(speeds) and not any(any(later[len(row) :]) for later in data)
    return Layout(names, columns, start) if fits and 2 * sum(map(bool, names)) > sum(map(bool, data[0])) else None


def _columns(names: Sequence[str], below: Rows, named: Mapping[str, float]) -> list[Column]:
    found = (
        headers.recognise(at, name, " ".join(row[at] for row in below if at < len(row)), named)
        for at, name in enumerate(names)
    )
    return [column for column in found if column]
