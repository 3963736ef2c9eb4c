"""Which figures each kind of result has, and their files."""

import io
import warnings
from collections.abc import Iterator, Sequence

import matplotlib.style

from dragkite.report.document import Document
from dragkite.report.figures import design, explanation, flight, site, style, sweep
from dragkite.report.figures.style import Drawing

_TIMELESS: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def draw_all(saved: Document, formats: Sequence[str]) -> list[tuple[str, str, dict[str, bytes]]]:
    """Each figure's name, its caption and its file in each format."""
    found = []
    with matplotlib.style.context(["default", style.SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a label in a script that the font lacks
        for name, caption, figure in drawings(saved):
            files = {}
            for suffix in formats:
                buffer = io.BytesIO()
                figure.savefig(buffer, format=suffix, metadata=_TIMELESS.get(suffix))
                files[suffix] = buffer.getvalue()
            found.append((name, caption, files))
    return found


def drawings(saved: Document) -> Iterator[Drawing]:
    if saved.points:
        yield from sweep.drawings(saved, saved.points)
        return
    if saved["kind"] == "site":
        yield from site.drawings(saved)
        return
    if saved["kind"] == "fly":
        yield from flight.drawings(saved)
    yield from explanation.drawings(saved)
    yield from design.drawings(saved)
