"""Which figures each kind of result has, and their files."""

import io
import warnings
from collections.abc import Iterator, Sequence

import matplotlib.style

from dragkite.report.figures import design, explanation, flight, site, style, sweep
from dragkite.report.figures.style import Drawing
from dragkite.saved.record import Record

_TIMELESS: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def draw_all(record: Record, formats: Sequence[str]) -> list[tuple[str, str, dict[str, bytes]]]:
    """Each figure's name, its caption and its file in each format."""
    found = []
    with matplotlib.style.context(["default", style.SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a label in a script that the font lacks
        for name, caption, figure in drawings(record):
            files = {}
            for suffix in formats:
                buffer = io.BytesIO()
                figure.savefig(buffer, format=suffix, metadata=_TIMELESS.get(suffix))
                files[suffix] = buffer.getvalue()
            found.append((name, caption, files))
    return found


def drawings(record: Record) -> Iterator[Drawing]:
    if record.points:
        yield from sweep.drawings(record.document, record.points)
        return
    if record.document["kind"] == "site":
        yield from site.drawings(record.document)
        return
    if record.document["kind"] == "fly":
        yield from flight.drawings(record)
    yield from explanation.drawings(record.document)
    yield from design.drawings(record)
