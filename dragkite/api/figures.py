"""The figures that users hold. matplotlib is loaded only when one is asked for."""

import io
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from functools import cached_property, partial
from typing import TYPE_CHECKING

from dragkite.core.errors import suggestion
from dragkite.report.document import Document
from dragkite.saved.record import Record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SCREEN_DPI = 100


class Figures(Mapping[str, "Figure"]):
    """By the names of their files. Each is the same object every time, so that changes to it last."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._finished: set[str] = set()

    @cached_property
    def _figures(self) -> dict[str, "Figure"]:
        from dragkite.report.figures.drawing import drawings

        with _styled():
            return {drawing.name: drawing.figure for drawing in drawings(Document(self._record))}

    def __getitem__(self, name: str) -> "Figure":
        if name not in self._figures:
            hint = suggestion(str(name), self, f"they are {', '.join(self)}")
            raise KeyError(f"{name} is not among the figures{hint}")
        figure = self._figures[name]
        if name not in self._finished:
            with _styled():
                figure.draw_without_rendering()  # ticks are made only now, and take the style that then holds
            vars(figure)["_repr_png_"] = partial(_png, figure)  # a notebook shows a bare Figure only after pyplot's use
            self._finished.add(name)
        return figure

    def __iter__(self) -> Iterator[str]:
        return iter(self._figures)

    def __len__(self) -> int:
        return len(self._figures)

    def __repr__(self) -> str:
        return f"<Figures {', '.join(self)}>"


def _styled() -> AbstractContextManager[None]:
    from dragkite.report.figures import style

    return style.applied()


def _png(figure: "Figure") -> bytes:
    buffer = io.BytesIO()
    with _styled():
        figure.savefig(buffer, format="png", dpi=_SCREEN_DPI)
    return buffer.getvalue()
