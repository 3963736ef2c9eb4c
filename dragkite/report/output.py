"""The figures and the report of a record, as files to save."""

from collections.abc import Iterator, Sequence

from dragkite.report import page
from dragkite.report.document import Document
from dragkite.saved.folder import Content
from dragkite.saved.record import Record


def report_files(record: Record, formats: Sequence[str], jobs: int | None = 1) -> Iterator[tuple[str, Content]]:
    """With no formats there are no figures, and matplotlib is never loaded."""
    saved, pictures = Document(record), []
    if formats:
        from dragkite.report.figures.drawing import draw_all

        for name, caption, files in draw_all(saved, formats, jobs):
            pictures.append(page.Picture(name, caption, files["png"]))
            yield from ((f"figures/{name}.{suffix}", content) for suffix, content in files.items())
    yield "report.html", [page.report(saved, pictures)]
