"""Tables for a notebook, with the numbers in the units in which Python gives them. All text is escaped."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np

from dragkite.core.quantity import Quantity
from dragkite.plant.keys import BAND
from dragkite.plant.spec import Spec
from dragkite.saved import reopening
from dragkite.saved.record import Record
from dragkite.saved.tables import Table
from dragkite.study.evaluation import Evaluation
from dragkite.study.points import Points

PLAIN = Quantity("", "", "")
"""Of a value that has no declaration, such as a margin."""


def shown(quantity: Quantity, value: Any) -> str:
    """A value with its unit, as plain text; an array as its range. Every value in a notebook passes through here."""
    numbers = np.asarray(math.nan if value is None else value)
    if numbers.dtype.kind not in "iuf":
        return str(value)
    known = numbers[~np.isnan(numbers)]
    if not known.size:
        return "n/a"
    ends = dict.fromkeys(_digits(end) for end in (known.min(), known.max()))
    gaps = ", or n/a" if known.size < numbers.size else ""
    return f"{' to '.join(ends)} {quantity.unit}".strip() + gaps + (f" ({quantity.caveat})" if quantity.caveat else "")


def _digits(number: float) -> str:
    return f"{number:,.0f}" if 1e4 <= abs(number) < 1e12 else f"{number:,.5g}"


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    body = "".join(_row("td", row) for row in rows)
    return f"<table><thead>{_row('th', header)}</thead><tbody>{body}</tbody></table>" if body else ""


def _row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f'<{tag} style="text-align: left">{escape(cell)}</{tag}>' for cell in cells) + "</tr>"


def listing(kind: str, values: Mapping[str, Any], quantities: Mapping[str, Quantity]) -> str:
    """A row to each name, with its value and its meaning."""
    declared = {name: quantities.get(name, PLAIN) for name in values}
    rows = [(name, shown(quantity, values[name]), quantity.meaning) for name, quantity in declared.items()]
    return _table((kind, "Value", "Meaning"), rows)


def _folded(title: str, html: str) -> str:
    return f"<details><summary>{escape(title)}</summary>{html}</details>" if html else ""


def whole(title: str, *parts: str) -> str:
    """The classes keep Jupyter from reading the text between two dollar signs as a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>{"".join(parts)}</div>'


def of_plant(plant: Spec) -> str:
    batch = f", a batch of shape {plant.shape}" if plant.shape else ""
    description = plant.values.get("description")
    return whole(
        f"{plant.name}: a {plant.keys.concept.name} plant{batch}",
        paragraph(description) if description else "",
        listing("Parameter", plant.parameters, plant.keys.parameters),
    )


def verdict(found: Evaluation) -> str:
    if found.shape:
        feasible = found.feasible
        return f"A batch of shape {found.shape}: {np.count_nonzero(feasible):,} of {feasible.size:,} are feasible"
    return "Feasible" if found.feasible else "Infeasible"


def of_evaluation(found: Evaluation) -> str:
    """The conditions that fail and the chief results, and all the others folded away."""
    keys, margins = found.keys, found.plain_margins()
    results = {name: found.plain(name) for name in found.names()}
    known, presentation = found.quantities(), keys.concept.presentation.of(found.given)
    chief = {name: results[name] for name in (*presentation.headlines, *keys.defined) if name in results}
    rows = {name: (name, shown(PLAIN, margin), keys.conditions.get(name, "")) for name, margin in margins.items()}
    failing = [rows[name] for name, margin in margins.items() if not np.all(margin >= 0)]
    parts = [
        paragraph("Each range is over all designs, feasible or not.") if found.shape else "",
        _table(("Condition that fails", "Margin", "It needs that"), failing),
        listing("Result", chief, known),
        _folded("All results", listing("Result", results, known)),
        _folded("All margins", _table(("Condition", "Margin", "It needs that"), rows.values())),
    ]
    return "".join(parts)


def of_band(band: Mapping[str, Any]) -> str:
    words = f"It works in {100 * band['chance']:.0f} % of {band['samples']:,} samples of its uncertain inputs"
    if band["chance"]:
        ends = np.array([band["lcoe"]["percentile_10"], band["lcoe"]["percentile_90"]])
        words += f", and eight in ten of those cost {shown(BAND['lcoe_percentile_10'], ends)}"
    return paragraph(f"{words}. The chance is only as good as their spreads, which are mostly assumed.")


_MOST_ROWS = 30


def of_record(record: Record) -> str:
    saved = record.document
    description = [saved["description"]] if saved.get("description") else []
    lines = [*description, *(f"Warning: {warning}." for warning in saved["warnings"])]
    return whole(f"{saved['name']}: {saved['kind']}", *map(paragraph, lines), *_parts(record))


def _parts(record: Record) -> Iterator[str]:
    from dragkite.report.document import Document
    from dragkite.report.summary import contents

    saved, known = record.document, record.quantities
    if saved["kind"] in ("compare", "break-even", "identify"):  # whose answer is in no table
        yield paragraph(contents.verdict(Document(record)))
    if found := reopening.result(record):
        variables = saved.get("optimization", {}).get("variables", ())
        yield paragraph(verdict(found))
        yield of_band(saved["band"]) if "band" in saved else ""
        yield listing("Variable", {key: saved["parameters"][key] for key in variables}, known)
        yield of_evaluation(found)
    if record.points:
        yield _points(record, record.points)
    if "elasticities" in saved:
        yield _folded("Elasticities", _elasticities(saved["elasticities"]))
    if record.members:
        yield _rows("comparison", record.all_tables()["comparison"], known)
        yield from (paragraph(f"{plant['name']}: {plant['validation']}") for plant in saved["plants"])
    for name, table in record.tables.items():
        rows = _rows(name, table, known)
        yield _folded(f"Table {name}", rows) if found or record.members else rows


def _points(record: Record, points: Points) -> str:
    """What was swept and what is plotted. The numbers of an infeasible point would mislead, so they are left out."""
    feasible = points.fields["feasible"]
    table = {"case": points.fields["case"]} if points.fields["case"][0] is not None else {}
    table |= points.groups["swept"]
    for name in record.document["plot"]["quantities"]:
        table.setdefault(name, np.where(feasible, points.column(name), np.nan))
    if not feasible.all():
        table["infeasible because of"] = points.failing()
    count = paragraph(f"{feasible.sum():,} of {points.size:,} points are feasible")
    return count + _rows("sweep", table, record.quantities)


def _rows(name: str, table: Table, known: Mapping[str, Quantity]) -> str:
    size = len(next(iter(table.values())))
    picked = np.linspace(0, size - 1, min(size, _MOST_ROWS)).round().astype(int)
    rows = [[shown(known.get(key, PLAIN), column[index]) for key, column in table.items()] for index in picked]
    rest = paragraph(f'{len(picked)} of {size:,} rows; frame("{name}") has all.')
    return _table(list(table), rows) + (rest if len(picked) < size else "")


def _elasticities(by_parameter: Mapping[str, Mapping[str, Any]]) -> str:
    names = list(dict.fromkeys(name for row in by_parameter.values() for name in row))
    rows = [(key, *(shown(PLAIN, row.get(name)) for name in names)) for key, row in by_parameter.items()]
    return _table(("Parameter", *names), rows)
