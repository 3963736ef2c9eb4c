"""Which figures each kind of result has, and their files."""

import io
from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from dragkite.parallel import forks
from dragkite.report.document import Document
from dragkite.report.figures import (
    comparison,
    confidence,
    design,
    explanation,
    flight,
    hanging,
    identification,
    site,
    style,
    sweep,
)
from dragkite.report.figures.style import Drawing

_TIMELESS: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}

Drawn = tuple[str, str, dict[str, bytes]]
"""A figure's name, its caption and its file in each format."""


def draw_all(saved: Document, formats: Sequence[str], jobs: int | None = 1) -> list[Drawn]:
    with style.applied():
        return forks.side_by_side(partial(_drawn, formats), drawings(saved), jobs)


def _drawn(formats: Sequence[str], drawing: Drawing) -> Drawn:
    _lay_out(drawing.figure)
    files = {}
    for suffix in formats:
        buffer = io.BytesIO()
        drawing.figure.savefig(buffer, format=suffix, metadata=_TIMELESS.get(suffix))
        files[suffix] = buffer.getvalue()
    return drawing.name, drawing.caption, files


def _lay_out(figure: Figure) -> None:
    """Place the panels once. Left to itself, matplotlib does so for each file, and draws each file twice."""
    FigureCanvasAgg(figure)
    for axes in figure.axes:
        axes.yaxis.get_offset_text().set(ha="right")  # a factor such as 1e9 stands clear of the title
        for axis in (axes.xaxis, axes.yaxis):
            if not axis.get_label_text():  # or all ticks are measured again, to place an empty label
                axis.set_label_coords(0.5, 0.5)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine(None)


def drawings(saved: Document) -> Iterator[Drawing]:
    if saved.points:
        yield from sweep.drawings(saved, saved.points)
        return
    if saved.members:
        yield from comparison.drawings(saved)
        return
    if saved["kind"] == "site":
        yield from site.drawings(saved)
        return
    if saved["kind"] == "identify":
        yield from identification.drawings(saved)
        return
    if saved["kind"] == "break-even":
        yield confidence.break_even(saved)
        return
    if saved.get("worth_of_learning"):
        yield confidence.learning(saved)
    if saved["kind"] == "fly":
        yield from flight.drawings(saved)
    if "tether_shapes" in saved.tables:
        yield hanging.drawing(saved)
    yield from explanation.drawings(saved)
    yield from design.drawings(saved)
