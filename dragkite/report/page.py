"""The HTML report, which holds its figures and needs no network, and the index of several reports."""

import base64
from collections.abc import Sequence
from typing import Any, NamedTuple

from dragkite.report.document import Document
from dragkite.report.summary import contents


class Picture(NamedTuple):
    name: str
    caption: str
    png: bytes

    @property
    def address(self) -> str:
        return "data:image/png;base64," + base64.b64encode(self.png).decode()


def _render(template: str, **content: Any) -> str:
    import jinja2

    loader = jinja2.PackageLoader("dragkite.report")
    environment = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.get_template(template).render(content)


def report(saved: Document, pictures: Sequence[Picture]) -> str:
    return _render(
        "report.html",
        title=saved["name"],
        saved=saved,
        verdict=contents.verdict(saved),
        good=contents.is_good(saved),
        sections=list(contents.all_sections(saved)),
        leading=[picture for picture in pictures if _leads(saved, picture)],
        pictures=[picture for picture in pictures if not _leads(saved, picture)],
        source=" ".join(dict.fromkeys(plant.presentation.source for plant in saved.members or [saved])),
    )


def _leads(saved: Document, picture: Picture) -> bool:
    """Whether the report opens with it. The power curve of a flight is the flown one."""
    curve = "flown_power_curve" if saved["kind"] == "fly" else "power_curve"
    usual = ("uncertainty",) if "uncertainty" in saved else ("plant", curve)
    return saved["kind"] == "sweep" or picture.name in (*usual, "bands", "break_even", "learning")


def index_entry(saved: Document, folder: str) -> dict[str, Any]:
    found = {"verdict": contents.verdict(saved), "good": contents.is_good(saved)}
    return {"name": saved["name"], "description": saved["description"], "folder": folder} | found


def index(entries: Sequence[dict[str, Any]]) -> str:
    return _render("index.html", title=f"{len(entries)} studies", entries=entries)
