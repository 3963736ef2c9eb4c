"""The table inside a CSV or Excel file, below whatever title lines it has."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
import pandas as pd

from dragkite.errors import InputError
from dragkite.files.text import shorten
from dragkite.model.quantity import Array
from dragkite.wind import headers
from dragkite.wind.headers import Column

MAX_EXCEL_MEGABYTES = 300  # unpacked
_HEAD = 300  # lines in which the header must lie
_NUMBER = re.compile(r"\s*[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\s*")
_GAPS = re.compile(r"|[-?*./]+|#?n/?[av]!?|nan|null|none|nil|missing|[-+]?inf|nd|err(or)?|#.*", re.IGNORECASE)
_NO_SPEED = (
    "no column of wind speeds was found; name them, as in site.wind_columns: {Anemometer A: 80 m}, "
    "or give them headers such as 'wind speed at 80 m (m/s)'"
)

Rows = Sequence[Sequence[str]]


class Sheet(NamedTuple):
    names: list[str]
    columns: list[Column]
    cells: pd.DataFrame  # columns by position
    broken: int = 0  # lines that were left out, for having too few fields

    def numbers(self, column: Column) -> Array:
        """A column's values, NaN at each gap."""
        cells = self.cells[column.at]
        if pd.api.types.is_numeric_dtype(cells):
            return cells.to_numpy(float, na_value=np.nan)
        codes, distinct = pd.factorize(cells)
        texts = pd.Series(distinct, dtype=object).astype(str).str.strip().str.lstrip("'")
        values = pd.to_numeric(texts.str.replace(",", ".", regex=False), errors="coerce").to_numpy(float)
        odd = [text for text in texts[np.isnan(values)] if not _GAPS.fullmatch(text)]
        if odd and column.kind == "speed":
            raise InputError(
                f"the column {shorten(column.name)} holds {shorten(odd[0])}, which is not a number or a gap"
            )
        return np.append(values, np.nan)[codes]


def from_text(text: str, named: Mapping[str, float]) -> Sheet:
    lines = text.split("\n")
    for delimiter in (";", "\t", ",", " ", "\x1f"):
        head = list(_split([line[:20_000] for line in lines[:_HEAD]], delimiter))
        found = _header(head, named)
        if found and (delimiter == "\x1f" or len(head[found[2]]) > 1):
            break
    if not found:
        raise InputError(_NO_SPEED)
    names, columns, start = found
    body, broken = _body(lines, start, delimiter, names)
    comma = delimiter != "," and any(re.search(r"\d,\d", line) for line in body[:100])
    layout = {"sep": r"\s+" if delimiter == " " else delimiter, "decimal": "," if comma else "."}
    try:
        data = io.BytesIO("\n".join(body).encode())
        cells = pd.read_csv(
            data, header=None, usecols=range(len(names)), skipinitialspace=True, low_memory=False, **layout
        )
    except ValueError as error:
        raise InputError(f"is not a regular table: {error}") from None
    return Sheet(names, columns, cells, broken)


def from_excel(data: bytes, named: Mapping[str, float]) -> Sheet:
    """The one worksheet that holds wind speeds."""
    import openpyxl

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_EXCEL_MEGABYTES * 10**6:
            raise InputError(f"unpacks to over the limit of {MAX_EXCEL_MEGABYTES} MB; save it as CSV")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    except (zipfile.BadZipFile, KeyError, OSError):
        raise InputError("is not an Excel workbook that can be read; save it as .xlsx or CSV") from None
    sheets = {}
    for page in book.worksheets:
        page.reset_dimensions()  # some programs write wrong ones
        head = [["" if cell is None else str(cell) for cell in row] for row in islice(page.values, _HEAD)]
        if found := _header([row + [""] * (max(map(len, head)) - len(row)) for row in head], named):
            sheets[page.title] = (page, *found)
    if len(sheets) != 1:
        raise InputError(f"has wind speeds on the sheets {', '.join(sheets)}; keep one" if sheets else _NO_SPEED)
    ((page, names, columns, start),) = sheets.values()
    cells = pd.DataFrame(islice(page.values, start, None)).reindex(columns=range(len(names))).dropna(how="all")
    return Sheet(names, columns, cells.infer_objects())


def _split(lines: Sequence[str], delimiter: str) -> Iterator[list[str]]:
    for line in lines:
        if '"' in line:
            yield next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True))
        else:
            yield line.split(None if delimiter == " " else delimiter)


def _header(rows: Rows, named: Mapping[str, float]) -> tuple[list[str], list[Column], int] | None:
    """The names, the columns that are understood, and the first row of data."""
    rows = [[cell.strip() for cell in row] for row in rows]
    for at, row in enumerate(rows):
        if (
            [cell.lower() for cell in row if cell]
            and {cell.lower() for cell in row if cell} <= _SRW_FIELDS
            and at + 3 < len(rows)
        ):
            units, heights = rows[at + 1 : at + 3]
            if any(map(headers.speed_unit, units)) and all(_NUMBER.fullmatch(cell) for cell in heights if cell):
                names = [
                    f"{field} {height} m ({unit})"
                    for field, unit, height in zip(row, units, heights, strict=False)
                    if field
                ]
                return names, _columns(names, [], {}), at + 3
    best = None
    for at, row in enumerate(rows):
        speeds = [column.at for column in _columns(row, [], named) if column.kind == "speed"]
        speeds = speeds or [index for index, cell in enumerate(row) if re.fullmatch(r"\d+([.,]\d+)? ?m", cell)]
        start = (
            next((later for later in range(at + 1, min(at + 7, len(rows))) if _is_data(rows[later])), None)
            if speeds
            else None
        )
        if start is None:
            continue
        names = list(row[: max(index for index, cell in enumerate(row) if cell) + 1])
        data = [later for later in rows[start : start + 20] if any(later)]
        width = Counter(map(len, data)).most_common(1)[0][0]
        columns = _columns(names, rows[at + 1 : start], named)
        found = sum(column.kind == "speed" for column in columns)
        fits = width >= len(names) and not any(any(later[len(row) :]) for later in data[:3])
        score = (found, sum(map(bool, names)), -at)
        if (
            found
            and fits
            and len([cell for cell in names if cell]) * 2 > sum(map(bool, data[0]))
            and (not best or score > best[0])
        ):
            best = (score, (names, columns, start))
    return best[1] if best else None


_SRW_FIELDS = {"temperature", "pressure", "speed", "direction"}


def _is_data(row: Sequence[str]) -> bool:
    filled = [cell for cell in row if cell]
    dated = filled and re.match(r"\d{1,4}[-/. ]\w+[-/. ]\d", filled[0])
    return bool(dated) or (
        0 < len(filled) <= 2 * sum(bool(_NUMBER.fullmatch(cell) or _GAPS.fullmatch(cell)) for cell in filled)
        and any(map(_NUMBER.fullmatch, filled))
    )


def _columns(names: Sequence[str], below: Rows, named: Mapping[str, float]) -> list[Column]:
    found = (
        headers.recognise(at, name, " ".join(row[at] for row in below if at < len(row)), named)
        for at, name in enumerate(names)
    )
    return [column for column in found if column]


def _body(lines: list[str], start: int, delimiter: str, names: list[str]) -> tuple[list[str], int]:
    """The lines of data, and how many were cut short. The table ends where another one begins."""
    kept, broken = [], 0
    headings = set(lines[:start])
    for number in range(start, len(lines)):
        line = lines[number]
        if line in headings or not line.strip(f' \t{delimiter}"') or line.startswith("#"):
            continue
        regular = delimiter != " " and '"' not in line and line.count(delimiter) == len(names) - 1
        fields = [] if regular else next(_split([line], delimiter))
        if number > start and not line[0].isdigit() and not _is_data(next(_split([line], delimiter))):
            if not lines[number - 1].strip(f" {delimiter}"):
                break
            broken += 1
        elif any(cell.strip() for cell in fields[len(names) :]):
            raise InputError(f"line {number + 1} has {len(fields)} fields, but the header has {len(names)}")
        elif regular or len(fields) >= len(names):
            kept.append(line)
        else:
            broken += 1
    return kept, broken
