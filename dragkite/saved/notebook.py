"""A record as tables for a notebook."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from dragkite.core.quantity import Quantity
from dragkite.plant import notebook
from dragkite.plant.notebook import PLAIN, shown
from dragkite.saved import reopening
from dragkite.saved.record import Record
from dragkite.saved.tables import Table
from dragkite.study import notebook as results
from dragkite.study.points import Points

_MOST_ROWS = 30


def of_record(record: Record) -> str:
    saved = record.document
    description = [saved["description"]] if saved.get("description") else []
    lines = [*description, *(f"Warning: {warning}." for warning in saved["warnings"])]
    return notebook.whole(f"{saved['name']}: {saved['kind']}", *map(notebook.paragraph, lines), *_parts(record))


def _parts(record: Record) -> Iterator[str]:
    saved, known = record.document, record.quantities
    if found := reopening.result(record):
        variables = saved.get("optimization", {}).get("variables", ())
        yield notebook.paragraph(results.verdict(found))
        yield notebook.listing("Variable", {key: saved["parameters"][key] for key in variables}, known)
        yield results.tables(found)
    if record.points:
        yield _points(record, record.points)
    if "elasticities" in saved:
        yield notebook.folded("Elasticities", _elasticities(saved["elasticities"]))
    if record.members:
        yield _rows("comparison", record.all_tables()["comparison"], known)
        yield from (notebook.paragraph(f"{plant['name']}: {plant['validation']}") for plant in saved["plants"])
    for name, table in record.tables.items():
        rows = _rows(name, table, known)
        yield notebook.folded(f"Table {name}", rows) if found or record.members else rows


def _points(record: Record, points: Points) -> str:
    """What was swept and what is plotted. The numbers of an infeasible point would mislead, so they are left out."""
    feasible = points.fields["feasible"]
    table = {"case": points.fields["case"]} if points.fields["case"][0] is not None else {}
    table |= points.groups["swept"]
    for name in record.document["plot"]["quantities"]:
        table.setdefault(name, np.where(feasible, points.column(name), np.nan))
    if not feasible.all():
        table["infeasible because of"] = points.failing()
    count = notebook.paragraph(f"{feasible.sum():,} of {points.size:,} points are feasible")
    return count + _rows("sweep", table, record.quantities)


def _rows(name: str, table: Table, known: Mapping[str, Quantity]) -> str:
    size = len(next(iter(table.values())))
    picked = np.linspace(0, size - 1, min(size, _MOST_ROWS)).round().astype(int)
    rows = [[shown(known.get(key, PLAIN), column[index]) for key, column in table.items()] for index in picked]
    rest = notebook.paragraph(f'{len(picked)} of {size:,} rows; frame("{name}") has all.')
    return notebook.table(list(table), rows) + (rest if len(picked) < size else "")


def _elasticities(by_parameter: Mapping[str, Mapping[str, Any]]) -> str:
    names = list(dict.fromkeys(name for row in by_parameter.values() for name in row))
    rows = [(key, *(shown(PLAIN, row.get(name)) for name in names)) for key, row in by_parameter.items()]
    return notebook.table(("Parameter", *names), rows)
