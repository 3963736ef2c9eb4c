"""Draw from saved results, computing nothing."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from dragkite.core.errors import InputError, suggestion
from dragkite.report.document import Document
from dragkite.report.output import report_files
from dragkite.saved import folder as folders
from dragkite.saved import record as records
from dragkite.saved.reopening import refusing_damage
from dragkite.study.points import Points
from dragkite.text import encoding, values


def report(path: Path, formats: Sequence[str], tell: Callable[[str], None]) -> None:
    """The usual figures and the report of a result.json."""
    with refusing_damage(path.parent):
        files = list(report_files(records.read(path.parent, path.name), formats, jobs=None))
    with folders.opened(path.parent, tell) as folder:
        folder.write(files, keep_others=True)


def quantities(path: Path, typed: str, formats: Sequence[str], tell: Callable[[str], None]) -> dict[Path, str]:
    """Further figures, of the names between the commas, beside the usual ones. Gives their paths and captions."""
    from dragkite.report.figures.drawing import draw_all

    names = list(dict.fromkeys(values.normal(name) for name in typed.split(",") if name.strip()))
    with refusing_damage(path.parent):
        saved = Document(records.read(path.parent, path.name))
        _choose(saved, names)
        drawn = [one for one in draw_all(saved, formats, jobs=None) if saved.points or one[0] == "power_curve"]
    files: dict[str, bytes] = {}
    captions = {}
    for name, caption, contents in drawn:
        stem = f"figures/{name}-{encoding.file_name('-'.join(names))}"
        files |= {f"{stem}.{suffix}": content for suffix, content in contents.items()}
        captions[path.parent / f"{stem}.png"] = caption
    with folders.opened(path.parent, tell) as folder:
        folder.write(files.items(), keep_others=True)
    return captions


def _choose(saved: Document, names: list[str]) -> None:
    """Make the document draw these: of a sweep's points, or of one design's power curve."""
    if saved.points:
        _check(names, _numeric(saved.points), "this sweep")
        saved["plot"] = {"quantities": names, "changes": []}
    elif curve := saved.tables.get("power_curve"):
        columns = [name for name, column in curve.items() if column.dtype == float]
        _check(names, columns, "this one design's power curve")
        saved.presentation = replace(
            saved.presentation, panels=[saved.presentation.panels[0], *(("", {name: ""}) for name in names)]
        )
    else:
        raise InputError(f"--quantities: draws from a sweep or a power curve, and {saved['name']} has neither")


def _numeric(points: Points) -> list[str]:
    """The columns that hold a number at some point."""
    names = ["objective", *points.in_order("results"), *points.in_order("parameters"), *points.groups["swept"]]
    return [name for name in dict.fromkeys(names) if np.isfinite(points.column(name)).any()]


def _check(names: list[str], known: Collection[str], where: str) -> None:
    problems = [
        f"--quantities: {encoding.shorten(name)} has no numbers in {where}{suggestion(name, known)}"
        for name in names
        if name not in known
    ]
    if not names:
        problems.append("--quantities: takes names with commas between them")
    if problems:
        raise InputError(*problems, f"these were saved: {', '.join(known)}")
