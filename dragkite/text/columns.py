"""A small table of numbers, as people, programs and spreadsheets save it."""

import csv
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.text.encoding import plain, shorten

Meaning = Callable[[str], str | None]  # what a column with this header holds, if the reader has a use for it

_LONGEST = 10_000  # characters in a line
_COMMENT = re.compile(r'"?(?:#(?!N/A|NV\b|[A-Z/0]+[!?])|%|!|//)+\s*')  # but not a spreadsheet's error
_EMPTY = re.compile(r'[-_=+|:,;"\s]*')  # or a rule under the header
_NUMERIC = re.compile(r"[-+]?[.,]?\d[\d.,'’ ]*(?:[eE][-+]?\d+)?|\*+")
_MISSING = re.compile(r"|-+|–|—|nan|n/?a|#n/a|#nv|null|none", re.IGNORECASE)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # its mark may be decimal, or part the thousands
_DECIMAL = {
    mark: re.compile(rf"[-+]?(?:\d*|[1-9]\d{{0,2}}(?:[{group}'’ ]\d{{3}})+)(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?")
    for mark, group in (".,", ",.")
}


class Column(NamedTuple):
    header: str  # with the unit of a second header row in brackets
    meaning: str
    cells: tuple[str, ...]


class Table(NamedTuple):
    line: int  # of the header
    lines: list[int]  # of the rows
    columns: list[Column]  # those with a meaning
    mark: str | None  # the decimal one, if the table shows it
    notes: list[str]  # all other lines
    names: list[str]  # of all columns

    def account(self, used: Mapping[Column, str]) -> dict[str, Any]:
        """Which columns were used, each with the evidence for it, and what was not."""
        return {
            "header_line": self.line,
            "columns": [
                {"name": one.header, "use": one.meaning, "height": None, "why": why} for one, why in used.items()
            ],
            "ignored_columns": [
                {"name": name, "why": "it is not needed"}
                for name in self.names
                if name and name not in {one.header for one in used}
            ],
            "unused": {"lines of text": len(self.notes)} if self.notes else {},
        }

    def having(self, meaning: str) -> list[Column]:
        return [column for column in self.columns if column.meaning == meaning]

    def only(self, columns: Sequence[Column]) -> Column:
        """The one column among some of the same meaning."""
        if len(columns) > 1:
            headers = " and ".join(shorten(column.header) for column in columns)
            raise InputError(f"line {self.line}: {headers} could each be the {columns[0].meaning}; keep one of them")
        return columns[0]

    def numbers(self, column: Column) -> Array:
        """The values of a column, with NaN at each gap."""
        values = []
        for line, cell in zip(self.lines, column.cells, strict=True):
            try:
                values.append(_number(cell, self.mark))
            except InputError as error:
                raise InputError(f"line {line}: {shorten(cell)} under {shorten(column.header)} {error}") from None
        return np.array(values)


class _Header(NamedTuple):
    line: int
    last_line: int  # that of the units, if they have their own
    separator: str
    names: list[str]


def read(text: str, meaning: Meaning, needed: Sequence[str], example: str) -> Table:
    """The table whose header has columns of all the needed meanings. `example` is such a header."""
    lines, comments = {}, {}
    for number, line in enumerate(plain(text).split("\n"), 1):
        if len(line) > _LONGEST:
            raise InputError(f"line {number}: is too long for a row of a table")
        if comment := _COMMENT.match(line.lstrip()):
            comments[number] = line.lstrip()[comment.end() :]
        elif not _EMPTY.fullmatch(line):
            lines[number] = re.split(r"\s#\s", line)[0].rstrip("\r")
    declared = re.match(r'\s*"?sep=(.)', plain(text), re.IGNORECASE)
    separators = (declared[1] if declared else "") + "\t;,| "
    headers = list(_headers(lines, lines, separators, meaning, needed))
    if not headers:  # of several comments above the same rows, the last is their header
        commented = _headers(comments, lines, separators, meaning, needed)
        headers = [*{min(number for number in lines if number > one.line): one for one in commented}.values()]
    if not headers:
        raise InputError(
            f"has no header that names the {' and the '.join(needed)} above rows of numbers with the same separator; "
            f"write one such as '{example}'"
        )
    if len(headers) > 1:
        raise InputError(
            f"line {headers[1].line}: a second table starts here; keep one table, such as one polar, to a file"
        )
    (header,) = headers
    rows = _rows(header, lines)
    columns = [
        Column(name, found, tuple(row[place] if place < len(row) else "" for row in rows.values()))
        for place, name in enumerate(header.names)
        if (found := meaning(name))
    ]
    taken = {*rows, header.line, header.last_line}
    notes = [line for number, line in (lines | comments).items() if number not in taken]
    return Table(header.line, list(rows), columns, _decimal_mark(columns, header.separator), notes, header.names)


def _headers(
    candidates: dict[int, str], lines: dict[int, str], separators: str, meaning: Meaning, needed: Sequence[str]
) -> Iterator[_Header]:
    """The candidates that name what is needed and have numbers below them, which a title has not."""

    def complete(names: list[str]) -> bool:
        return set(needed) <= set(map(meaning, names))

    numbers = np.array(list(lines))
    for number, line in candidates.items():
        below = numbers[np.searchsorted(numbers, number, "right") :][:2].tolist()
        for separator in separators:
            rows = [_cells(lines[other], separator) for other in below]
            units = rows.pop(0) if rows and not _has_number(rows[0]) else []
            if not rows or len(rows[0]) < len(needed) or not _has_number(rows[0]):
                continue
            names = _spaced(line, len(rows[0]), meaning) if separator == " " else _cells(line, separator)
            if _has_number(names) or complete(units) or (separator == " " and 0 < len(units) != len(rows[0])):
                continue
            for place, unit in enumerate(units[: len(names)]):
                names[place] += f" [{unit.strip('[]()')}]" if unit else ""
            if complete(names):
                yield _Header(number, below[0] if units else number, separator, names)
                break


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":  # the asterisks of a Fortran overflow fill their field, and so touch its neighbours
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\*+|[^\s*]+', line)]
    cells = next(csv.reader([line.replace("\r", " ")], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip().strip("'") for cell in cells]


def _spaced(line: str, width: int, meaning: Meaning) -> list[str]:
    """The names in a header without separators, where a space may also lie within a name."""
    words = [word.strip('"') for word in re.findall(r'"[^"]*"|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])*', line)]
    for names in (re.split(r"\s{2,}", line.strip()), words, re.split(r"(?<=[)\]])\s+", line.strip())):
        if len(names) == width:
            return names
    sure = next((place for place, word in enumerate(words) if not meaning(word)), len(words))
    return words[:sure] if sure <= width else []  # after an unknown word, no name's place is certain


def _has_number(cells: list[str]) -> bool:
    return any(map(_NUMERIC.fullmatch, cells))


def _rows(header: _Header, lines: dict[int, str]) -> dict[int, list[str]]:
    """The cells of each line below the header, short of any notes at the end."""
    rows = {number: _cells(line, header.separator) for number, line in lines.items() if number > header.last_line}
    last = max(number for number, row in rows.items() if _has_number(row[: len(header.names)] or row))
    rows = {number: row for number, row in rows.items() if number <= last}
    first = next(iter(rows.values()))
    for number, row in rows.items():
        if header.separator == " ":
            width = len(first)
            fits = len(row) == width or "*" in lines[number] + "".join(first)
        else:  # numbers may lack a name, unless they could be the pieces of one that a comma has split
            width = len(header.names)
            fits = not any(row[width:]) or header.separator != "," or all("." in cell for cell in row if cell)
        if not fits:
            raise InputError(
                f"line {number}: has {len(row)} cells in place of {width}; "
                "fill each column, and write numbers with a decimal point and no thousands separator"
            )
    return rows


def _decimal_mark(columns: list[Column], separator: str) -> str | None:
    """The mark of the numbers that can be read in only one way."""
    cells = [cell for column in columns for cell in column.cells if not _EITHER.fullmatch(cell)]
    fitting = [[mark for mark, pattern in _DECIMAL.items() if pattern.fullmatch(cell)] for cell in cells]
    marks = {fits[0] for fits in fitting if len(fits) == 1}
    if not marks and separator in ", " and not any("," in cell for column in columns for cell in column.cells):
        return "."
    return marks.pop() if len(marks) == 1 else None


def _number(cell: str, mark: str | None) -> float:
    if _MISSING.fullmatch(cell):
        return math.nan
    if set(cell) == {"*"}:
        raise InputError("marks a number that overflowed its field; delete that row")
    readings = {
        one: float(re.sub(rf"[^-+\deE{one}]", "", cell).replace(",", "."))
        for one, pattern in _DECIMAL.items()
        if _NUMERIC.fullmatch(cell) and pattern.fullmatch(cell)
    }
    values = [readings[mark]] if mark in readings else sorted(set(readings.values()))
    if len(values) > 1:
        raise InputError(f"could be {values[0]:g} or {values[1]:g}; write it with another count of decimals, or none")
    if not values or not math.isfinite(values[0]):
        raise InputError("is not a number")
    return values[0]
