"""The cells of an Excel workbook, at the cost of those that are filled."""

import io
import zipfile
from collections import Counter
from typing import Any, NamedTuple

from dragkite.core.errors import InputError, needs_extra

MAGIC = b"PK\x03\x04"
MAX_MEGABYTES = 300  # unpacked


class Page(NamedTuple):
    rows: list[list[Any]]  # of one length, and without the empty ones
    numbers: list[int]  # of those rows
    strays: int  # cells to the right of the table


def pages(data: bytes) -> dict[str, Page]:
    """By their titles."""
    with needs_extra("wind", "reading a workbook"):
        import openpyxl

    try:
        entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if not any(entry.filename.startswith("xl/") for entry in entries):
            raise InputError("is a zip archive, not an Excel workbook; unpack it, or save it as .xlsx or CSV")
        if sum(entry.file_size for entry in entries) > MAX_MEGABYTES * 10**6:
            raise InputError(f"unpacks to over the limit of {MAX_MEGABYTES} MB; save it as CSV")
        sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
        return {sheet.title: _page(sheet) for sheet in sheets}
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in whichever of zip, XML and openpyxl meets the damage first
        raise InputError("is not an Excel workbook that can be read; save it as .xlsx or CSV") from None


def _page(sheet: Any) -> Page:
    sheet.reset_dimensions()  # some programs write wrong ones
    cells = ({at: cell for at, cell in enumerate(row) if cell is not None} for row in sheet.values)
    filled = {number: row for number, row in enumerate(cells, start=1) if row}
    counts = Counter(at for row in filled.values() for at in row)
    last = max((at for at, count in counts.items() if count >= max(counts.values()) / 4), default=0)
    while last + 1 in counts:
        last += 1
    kept = sorted(at for at in counts if at <= last)
    rows = {number: [*map(row.get, kept)] for number, row in filled.items() if min(row) <= last}
    return Page([*rows.values()], [*rows], sum(count for at, count in counts.items() if at > last))


def texts(row: list[Any]) -> list[str]:
    return ["" if cell is None else " ".join(str(cell).splitlines()) for cell in row]


def as_text(data: bytes) -> str:
    """All pages, with tabs between the cells. Rows of the first page keep their numbers as lines."""
    lines: list[str] = []
    for page in pages(data).values():
        start = len(lines)
        for number, row in zip(page.numbers, page.rows, strict=True):
            lines += [""] * min(start + number - 1 - len(lines), 100)
            lines.append("\t".join(cell.replace("\t", " ") for cell in texts(row)))
    return "\n".join(lines) + "\n"
