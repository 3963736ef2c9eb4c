"""The table inside a CSV or Excel file."""

import csv
import io
import re
import zipfile
from collections.abc import Mapping
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from dragkite.errors import InputError
from dragkite.model.quantity import Array
from dragkite.text.encoding import shorten
from dragkite.wind import layout
from dragkite.wind.headers import Column

MAX_EXCEL_MEGABYTES = 300  # unpacked
_NO_DELIMITER = "\x1f"
_NO_SPEED = (
    "no column of wind speeds was found; name them, as in site.wind_columns: {Anemometer A: 80 m}, "
    "or give them headers such as 'wind speed at 80 m (m/s)'"
)


class Sheet(NamedTuple):
    names: list[str]
    columns: list[Column]
    cells: pd.DataFrame  # columns by position
    skipped: int  # lines below the header that are not rows of this table

    def nearest(self, kind: str, height: float) -> list[Column]:
        """The columns of a kind, the nearest to a height first."""
        return sorted((c for c in self.columns if c.kind == kind), key=lambda c: abs((c.height or 0) - height))

    def numbers(self, column: Column) -> Array:
        """A column's values, NaN at each gap."""
        cells = self.cells[column.at]
        if pd.api.types.is_numeric_dtype(cells):
            return cells.to_numpy(float, na_value=np.nan)
        codes, distinct = pd.factorize(cells)
        texts = pd.Series(distinct, dtype=object).astype(str).str.strip().str.lstrip("'")
        ungrouped = texts.str.replace(r"[.,' ](?=\d{3}[.,]\d)|[' ](?=\d{3}$)", "", regex=True)
        values = pd.to_numeric(ungrouped.str.replace(",", ".", regex=False), errors="coerce").to_numpy(float)
        odd = [text for text in texts[np.isnan(values)] if not layout.GAP.fullmatch(text)]
        if odd and column.kind == "speed":
            raise InputError(
                f"the column {shorten(column.name)} holds {shorten(odd[0])}, which is not a number or a gap"
            )
        return np.append(values, np.nan)[codes]


def from_text(text: str, named: Mapping[str, float]) -> Sheet:
    lines = text.split("\n")
    for delimiter in (";", "\t", "|", ",", " ", _NO_DELIMITER):
        if delimiter != _NO_DELIMITER and not any(delimiter in line for line in lines[: layout.HEAD]):
            continue
        head = [_split(line[:20_000], delimiter) for line in lines[: layout.HEAD]]
        found = layout.find(head, named)
        if found and (delimiter == _NO_DELIMITER or len(head[found.start]) > 1):
            break
    if not found:
        raise InputError(_NO_SPEED)
    body, skipped = _body(lines, delimiter, found)
    comma = delimiter != "," and any(re.search(r"\d,\d", line) for line in body[:100])
    options = {"sep": r"\s+" if delimiter == " " else delimiter, "decimal": "," if comma else "."}
    try:
        data = io.BytesIO("\n".join(body).encode())
        cells = pd.read_csv(
            data, header=None, usecols=range(len(found.names)), skipinitialspace=True, low_memory=False, **options
        )
    except ValueError as error:
        raise InputError(f"is not a regular table: {error}") from None
    return Sheet(found.names, found.columns, cells, skipped)


def _split(line: str, delimiter: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line.strip(" ")[:100_000]], delimiter=delimiter, skipinitialspace=True))
    return line.split(None if delimiter == " " else delimiter)


def _body(lines: list[str], delimiter: str, found: layout.Layout) -> tuple[list[str], int]:
    """The table's lines, and how many others there are. Rows under another header belong to another table."""
    width, needed = len(found.names), max(column.at for column in found.columns) + 1
    headings = set(lines[max(found.start - 6, 0) : found.start])
    kept, skipped, ours = [], 0, True
    for number in range(found.start, len(lines)):
        line = lines[number]
        if not line.strip(f' \t{delimiter}"') or line.startswith("#"):
            continue
        if ours and line[0].isdigit() and delimiter != " " and '"' not in line and line.count(delimiter) == width - 1:
            kept.append(line)  # the usual row, taken without splitting it
            continue
        fields = _split(line, delimiter)
        if not (layout.is_data(fields) or line[0].isdigit() or _has_only_gaps(fields, found)):
            ours = line in headings or (ours and sum(map(bool, fields)) < max(min(width, 3), 2))
            skipped += line not in headings
        elif ours and any(cell.strip() for cell in fields[width:]):
            raise InputError(f"line {number + 1} has {len(fields)} fields, but the header has {width}")
        elif ours and len(fields) >= (width if delimiter == " " else needed):
            kept.append(line + delimiter * (width - len(fields)))
        else:
            skipped += 1
    return kept, skipped


def _has_only_gaps(fields: list[str], found: layout.Layout) -> bool:
    speeds = [column.at for column in found.columns if column.kind == "speed"]
    return len(fields) > max(speeds) and all(layout.GAP.fullmatch(fields[at].strip()) for at in speeds)


def from_excel(data: bytes, named: Mapping[str, float]) -> Sheet:
    """The one worksheet that holds wind speeds."""
    sheets = {}
    for title, rows in _worksheets(data).items():
        head = [_texts(row) for row in rows[: layout.HEAD]]
        if found := layout.find([row + [""] * (max(map(len, head)) - len(row)) for row in head], named):
            sheets[title] = (found, rows[found.start :])
    if len(sheets) != 1:
        raise InputError(f"has wind speeds on the sheets {', '.join(sheets)}; keep one" if sheets else _NO_SPEED)
    ((found, rows),) = sheets.values()
    rows = [row for row in rows if any(cell is not None for cell in row)]
    table = list(takewhile(lambda row: not _is_header(row), rows))
    cells = pd.DataFrame(table).reindex(columns=range(len(found.names)))
    return Sheet(found.names, found.columns, cells.infer_objects(), len(rows) - len(table))


def _worksheets(data: bytes) -> dict[str, list[tuple[Any, ...]]]:
    import openpyxl

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_EXCEL_MEGABYTES * 10**6:
            raise InputError(f"unpacks to over the limit of {MAX_EXCEL_MEGABYTES} MB; save it as CSV")
        pages = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
        for page in pages:
            page.reset_dimensions()  # some programs write wrong ones
        return {page.title: list(page.values) for page in pages}
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in whichever of zip, XML and openpyxl meets the damage first
        raise InputError("is not an Excel workbook that can be read; save it as .xlsx or CSV") from None


def _texts(row: tuple[Any, ...]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in row]


def _is_header(row: tuple[Any, ...]) -> bool:
    words = [cell for cell in row if isinstance(cell, str) and not layout.GAP.fullmatch(cell)]
    return len(words) > 1 and not layout.is_data(_texts(row))
