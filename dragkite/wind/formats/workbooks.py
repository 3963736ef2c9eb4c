"""The table inside an Excel workbook."""

import io
import zipfile
from itertools import takewhile
from typing import Any

import pandas as pd

from dragkite.core.errors import InputError
from dragkite.wind.columns import layout, sheets
from dragkite.wind.columns.naming import Named
from dragkite.wind.columns.sheets import Sheet

MAX_MEGABYTES = 300  # unpacked


def read(data: bytes, named: Named) -> Sheet:
    """The one worksheet that holds wind speeds."""
    pages = _worksheets(data)
    heads = {title: _head(rows) for title, rows in pages.items()}
    layouts = {title: found for title, head in heads.items() if (found := layout.find(head, named))}
    windy = [title for title, found in layouts.items() if found.speeds]
    if len(windy) > 1:
        raise InputError(f"has wind speeds on the sheets {', '.join(windy)}; keep one")
    title = next(iter(windy or layouts), "")
    found = sheets.check_names(layouts.get(title), heads.get(title, []), named)
    rows = [row for row in pages[title][found.start :] if any(cell is not None for cell in row)]
    table = list(takewhile(lambda row: not _is_header(row), rows))
    cells = pd.DataFrame(table).reindex(columns=range(len(found.names)))
    return Sheet(found, cells.infer_objects(), named, {"of another table": len(rows) - len(table)})


def _head(rows: list[tuple[Any, ...]]) -> list[list[str]]:
    head = [_texts(row) for row in rows[: layout.HEAD]]
    width = max(map(len, head), default=0)
    return [row + [""] * (width - len(row)) for row in head]


def _worksheets(data: bytes) -> dict[str, list[tuple[Any, ...]]]:
    import openpyxl

    try:
        entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if not any(entry.filename.startswith("xl/") for entry in entries):
            raise InputError("is a zip archive, not an Excel workbook; unpack it, or save it as .xlsx or CSV")
        if sum(entry.file_size for entry in entries) > MAX_MEGABYTES * 10**6:
            raise InputError(f"unpacks to over the limit of {MAX_MEGABYTES} MB; save it as CSV")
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
