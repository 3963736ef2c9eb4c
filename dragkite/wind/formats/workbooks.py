"""The table inside an Excel workbook."""

from itertools import takewhile
from typing import Any

import pandas as pd

from dragkite.core.errors import InputError
from dragkite.text import workbook
from dragkite.text.workbook import texts
from dragkite.wind.columns import layout, sheets
from dragkite.wind.columns.naming import Named
from dragkite.wind.columns.sheets import Sheet


def read(data: bytes, named: Named, check: sheets.Check = sheets.check_names) -> Sheet:
    """The one worksheet that holds wind speeds."""
    pages = workbook.pages(data)
    heads = {title: [*map(texts, page.rows[: layout.HEAD])] for title, page in pages.items()}
    lasts = {title: [*map(texts, page.rows[-layout.LAST :])] for title, page in pages.items()}
    layouts = {title: found for title, head in heads.items() if (found := layout.find(head, named, lasts[title]))}
    windy = [title for title, found in layouts.items() if found.speeds]
    if len(windy) > 1:
        raise InputError(f"has wind speeds on the sheets {', '.join(windy)}; keep one")
    title = next(iter(windy or layouts), "")
    found = check(layouts.get(title), heads.get(title, []), named)
    page, width = pages[title], len(found.names)
    rows = [row for row in page.rows[found.start :] if any(cell is not None for cell in row[:width])]
    table = [row[:width] for row in takewhile(lambda row: not _is_header(row[:width]), rows)]
    beside = {
        "rows above the header": max(found.line - 1, 0),
        "cells beside the table": page.strays + sum(cell is not None for row in rows for cell in row[width:]),
        "other sheets": sum(bool(one.rows) for one in pages.values()) - 1,
    }
    found = found._replace(line=found.line and page.numbers[found.line - 1])
    cells = pd.DataFrame(table, columns=range(width)).infer_objects()
    return Sheet(found, cells, named, {"of another table": len(rows) - len(table)}, {}, beside)


def _is_header(row: list[Any]) -> bool:
    words = [cell for cell in row if isinstance(cell, str) and not layout.GAP.fullmatch(cell)]
    return len(words) > 1 and not layout.is_data(texts(row))
