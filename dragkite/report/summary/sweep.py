"""What a summary says of a sweep."""

from collections.abc import Iterator

import numpy as np

from dragkite.report.document import Document
from dragkite.report.numbers import evenly
from dragkite.report.summary.design import Section, method
from dragkite.study.points import Points

_TERMINAL_ROWS = 40
_REPORT_ROWS = 500


def named(saved: Document, column: str) -> str:
    """The quantity that a column holds: the objective goes by its own name."""
    return str(saved["optimization"]["objective"]) if column == "objective" else column


def shown(saved: Document) -> list[str]:
    """The plotted columns, without a second copy of the objective."""
    columns = saved["plot"]["quantities"]
    return [column for at, column in enumerate(columns) if not at or column != named(saved, columns[0])]


def verdict(saved: Document, points: Points) -> str:
    feasible = points.fields["feasible"]
    failed = sum(map(bool, points.fields.get("error", ())))
    counts = [f"{feasible.sum():,} feasible"]
    counts += [
        f"{count:,} {word}" for word, count in (("infeasible", (~feasible).sum() - failed), ("failed", failed)) if count
    ]
    how = "optimized" if "optimization" in saved else "evaluated"
    text = f"{points.size:,} point{'s' if points.size > 1 else ''} {how}: {', '.join(counts)}."
    first = shown(saved)[0]
    values, name = points.column(first)[feasible], named(saved, first)
    if np.isfinite(values).any():
        low, high = saved.show(name, np.nanmin(values)), saved.stated(name, np.nanmax(values))
        text += f" {name} runs from {low} to {high}."
    return text


def sweep_sections(saved: Document, points: Points) -> Iterator[Section]:
    columns = shown(saved)
    main = [columns[0], *[column for column in columns[1:] if "." not in column][:2]]
    main = [*dict.fromkeys([*main[:2], *points.in_order("band")])] if points.groups["band"] else main
    yield _table("Points", saved, points, main, _TERMINAL_ROWS, detail=False)
    if points.size > _TERMINAL_ROWS or len(columns) > len(main):
        yield _table("Points, with all plotted quantities", saved, points, columns, _REPORT_ROWS, detail=True)


def _table(title: str, saved: Document, points: Points, columns: list[str], most: int, detail: bool) -> Section:
    picked = evenly(points.size, most)
    labels = {"case": points.fields["case"]} if points.fields["case"][0] is not None else {}
    labels |= points.groups["swept"]
    values = {named(saved, column): points.column(column) for column in columns}
    reasons = points.failing()[picked] if not points.fields["feasible"][picked].all() else None
    rows = []
    for row, index in enumerate(picked):
        feasible = points.fields["feasible"][index]
        cells = [saved.show(key, column[index]) for key, column in labels.items()]
        cells += [saved.show(name, column[index]) if feasible else "" for name, column in values.items()]
        rows.append(cells if reasons is None else [*cells, reasons[row]])
    header = [saved.noted(name, saved.label(name)) for name in (*labels, *values)] + (
        [] if reasons is None else ["infeasible because of"]
    )
    lines = [f"{len(picked)} of the {points.size:,} points; sweep.csv has all."] if len(picked) < points.size else []
    if "optimization" in saved and not detail:
        lines.append(f"Method {method(saved['optimization'])}.")
    return Section(title, lines, header, rows, detail)
