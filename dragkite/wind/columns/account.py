"""What each column of a table was taken for and why, and what was not used."""

from collections.abc import Sequence
from typing import Any

from dragkite.wind.columns import headers
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.sheets import Sheet

_PASSED_OVER = {
    "speed": "it has no height, has too many gaps, or another column gives that speed",
    "direction": "it does not hold degrees, or another vane is nearer",
    "height": "the speeds have heights of their own",
    "quality": "it only warns of poor speeds",
}
_NO_DENSITY = "the air density does not come from it"


def of(sheet: Sheet, used: Sequence[Column], times: Sequence[int] = ()) -> dict[str, Any]:
    """The entries of a wind file's facts."""
    found = sheet.layout
    known, names = {column.at: column for column in found.columns}, {column.name for column in used}
    is_tall = len(names) < len({(column.name, column.height) for column in used})
    axes = [*times, *(column.at for column in sheet.of_kind("height") if is_tall)]
    ignored = [
        {"name": name, "why": _PASSED_OVER.get(known[at].kind, _NO_DENSITY) if at in known else headers.why_not(name)}
        for at, name in enumerate(found.names)
        if name and name not in names and at not in axes
    ]
    return {
        "columns": [_described(column) for column in used],
        "index_columns": [found.names[at] or f"column {at + 1}" for at in axes],
        "ignored_columns": ignored,
        "header_line": found.line or None,
        "unused": {why: count for why, count in sheet.beside.items() if count},
    }


def _described(column: Column) -> dict[str, Any]:
    unit = {"unit": column.unit} if column.kind == "speed" else {}
    scale = {"scale": column.scale} if column.scale != 1 else {}
    return {"name": column.name, "use": column.kind, "height": column.height, **unit, **scale, "why": column.why}
