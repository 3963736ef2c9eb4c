"""Summaries on standard output; progress and warnings on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TextIO

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from dragkite.core.quantity import Quantity
from dragkite.parallel.progress import Listener
from dragkite.report import characters
from dragkite.report.document import Document
from dragkite.report.summary import contents
from dragkite.report.summary.design import search_state

if TYPE_CHECKING:
    from rich.progress import Progress

_LOG_SECONDS = 10  # between lines of progress, where there is no terminal to draw a bar on


def _readable(text: str, stream: TextIO) -> str:
    return characters.encodable(characters.printable(text), getattr(stream, "encoding", None) or "utf-8")


def _text(text: str, style: str = "") -> Text:
    """Users' text as text: neither markup nor the terminal's own control codes."""
    return Text(_readable(text, sys.stdout), style)


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else 120)


def say(message: str) -> None:
    print(_readable(message, sys.stdout), flush=True)


def warn(message: str) -> None:
    print(_readable(message, sys.stderr), file=sys.stderr)


def summary(saved: Document, brief: bool = False) -> None:
    console = _console()
    console.print(_text(saved["name"], "bold"))
    console.print(_text(contents.verdict(saved), "green" if contents.is_good(saved) else "bold red"))
    for section in () if brief and contents.is_good(saved) else contents.all_sections(saved):
        if section.detail:
            continue
        console.print(_text(f"\n{section.title}", "bold"))
        for line in section.lines:
            console.print(Padding(_text(line), (0, 0, 0, 2), expand=False))
        if section.rows:
            table = Table(box=None, show_header=bool(section.header), header_style="dim", padding=(0, 0, 0, 2))
            for name in section.header or [""] * len(section.rows[0]):
                table.add_column(_text(name), overflow="fold")
            for row in section.rows:
                table.add_row(*map(_text, row))
            console.print(table)
    if not brief:
        console.print()
    sys.stdout.flush()


def warnings(saved: Document) -> None:
    for warning in saved["warnings"]:
        warn(f"warning: {warning}")


def saved_in(folder: Path) -> None:
    say(f"Saved in {folder}; open {folder / 'report.html'}\n")


@contextmanager
def stoppable() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        warn("stopped; saved results are unchanged, and the same command carries on from any finished points")
        raise


def _bar(name: str) -> "Progress":
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(12),
        TextColumn("{task.fields[count]}", markup=False),
    )
    bar = Progress(*columns, TimeElapsedColumn(), console=Console(stderr=True), transient=True, redirect_stdout=False)
    bar.add_task(name, total=None, count="")
    return bar


class Display(Listener):
    """A progress bar, or a line now and then in a log."""

    def __init__(self, name: str) -> None:
        self.name, self.logged = _readable(name, sys.stderr), time.monotonic()
        self.bar = _bar(self.name) if Console(stderr=True).is_terminal else None

    def __enter__(self) -> Self:
        if self.bar:
            self.bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self.bar:
            self.bar.stop()

    def progress(self, done: int, total: int) -> None:
        self._show(f"{done:,} of {total:,}", completed=done, total=total)

    def searching(self, stage: str, objective: Quantity, best: float, feasible: bool) -> None:
        self._show(_readable(search_state(stage, objective, best, feasible), sys.stderr))

    def _show(self, words: str, **bar: Any) -> None:
        if self.bar:
            self.bar.update(self.bar.task_ids[0], count=words, **bar)
        elif time.monotonic() - self.logged > _LOG_SECONDS:
            self.logged = time.monotonic()
            warn(f"{self.name}: {words}")

    def tell(self, message: str) -> None:
        warn(message)

    def warn(self, message: str) -> None:
        warn(f"warning: {message}")
