"""CSV files that pandas and spreadsheets both read rightly."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array, Quantity
from dragkite.text.encoding import decode

Table = dict[str, Array]

CHUNK = 5000  # rows that are turned into text at a time
_ASCII = str.maketrans({"²": "2", "³": "3", "Ω": "ohm"})


def csv_text(table: Table, quantities: Mapping[str, Quantity]) -> Iterator[str]:
    """The table, with headers such as `rated_power [W]`."""
    words = {word for column in table.values() if column.dtype == object for word in column if isinstance(word, str)}
    if not all(map(str.isascii, words)):
        yield "\ufeff"  # without it Excel assumes a local code page
    units = {name: quantity.unit for name, quantity in quantities.items()}
    yield ",".join(f"{name} [{units[name].translate(_ASCII)}]" if units.get(name) else name for name in table) + "\n"
    for start in range(0, len(next(iter(table.values()))), CHUNK):
        cells = [
            as_text(quantities.get(name), column[start : start + CHUNK], _cell, "") for name, column in table.items()
        ]
        yield "\n".join(map(",".join, zip(*cells, strict=True))) + "\n"


def _cell(value: Any) -> str:
    text = json.dumps(value) if isinstance(value, list | dict) else str(value)
    if isinstance(value, str) and re.match(r"\s*[=+\-@]|[\t\r]", text):
        text = "'" + text  # or a spreadsheet would run it as a formula
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\r\n]', text) else text


def read_csv(path: Path) -> Table:
    """A table that `csv_text` wrote, perhaps saved again by a spreadsheet."""
    lines = decode(path.read_bytes()).strip().split("\n")
    delimiter = max(",;\t", key=lines[0].count)
    header, *rows = (row for row in csv.reader(lines, delimiter=delimiter) if any(row))
    if not rows or any(len(row) != len(header) for row in rows):
        raise InputError(f"{path}: is not a whole table; run the study again")
    table = {}
    for name, cells in zip(header, zip(*rows, strict=True), strict=True):
        try:
            column = np.array([float(cell.replace(",", ".") or "nan") for cell in cells])
        except ValueError:
            column = np.array(cells, object)
        table[name.partition(" [")[0].strip()] = column
    return table


def as_text(quantity: Quantity | None, column: Array, other: Callable[[Any], str], gap: str) -> list[str]:
    """A column's cells. Numbers keep every digit, and `other` writes whatever is not a number."""
    whole = quantity is not None and quantity.whole
    if column.dtype.kind == "f":
        distinct, where = np.unique(column, return_inverse=True)
        texts = np.array([text.removesuffix(".0") if whole else text for text in map(repr, distinct.tolist())], object)
        texts[~np.isfinite(distinct)] = gap
        return list(texts[where])
    known: dict[tuple[type, Any], str] = {}

    def cell(value: Any) -> str:
        if value is None or isinstance(value, float):
            return gap if value is None else as_text(quantity, np.array([value]), other, gap)[0]
        if isinstance(value, list | dict):
            return other(value)
        if (type(value), value) not in known:
            known[type(value), value] = other(value)
        return known[type(value), value]

    return [cell(value) for value in column.tolist()]
