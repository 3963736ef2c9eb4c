"""From flight logs to the record of an identified plant."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from dragkite.api.designs import Found
from dragkite.core.errors import InputError, needs_extra
from dragkite.plant import loading, writing
from dragkite.plant.place import Place
from dragkite.plant.spec import Spec
from dragkite.saved import documents
from dragkite.study.evaluation import evaluate
from dragkite.text.encoding import shorten
from dragkite.text.values import expanded

_HEADING = "The coefficients of a flight, with their scatter and their assumed bias. They are not validated."


def log_files(logs: Any) -> list[Path]:
    named = [logs] if isinstance(logs, str | os.PathLike) else logs
    if not isinstance(named, Sequence) or not named or not all(isinstance(one, str | os.PathLike) for one in named):
        raise InputError(f"logs: takes a file, or a list of them in their order, not {shorten(logs)}")
    return [expanded(Path(one)) for one in named]


def identified(paths: Sequence[Path], given: Spec, swing: bool, folder: Path | None) -> Found:
    """`folder` is where identified.yaml will lie."""
    concept = given.keys.concept
    if not concept.identifier or given.shape:
        what = "a batch" if given.shape else f"a {concept.name} plant"
        raise InputError(f"{given.name}: is {what}, but identify takes one soft pumping kite, such as kitepower_v3")
    with needs_extra("wind", "reading a flight log"):
        from dragkite.wind.formats import flight_logs

    log, account = flight_logs.read(paths, given.settings.grouped("log.columns."), given.values.get("log.lidar", ()))
    files = paths[0].name if len(paths) == 1 else f"{paths[0].name} to {paths[-1].name}"
    try:
        found = concept.identifier.identify(log, given.inputs, given.values, swing)
    except InputError as error:
        raise InputError(*(f"{files}: {problem}" for problem in error.problems)) from None
    plant = loading.replaced(given, found.changes)
    result, more = evaluate(plant), {"warnings": found.warnings, "logs": {"file": files, **account}}
    record = documents.design_record("identify", plant, result, found.entries | more)
    record.tables |= found.tables
    record.texts |= {
        "design.yaml": writing.plant_text(plant, _HEADING, plant.name),
        "identified.yaml": _text(plant, folder),
    }
    return record, plant, result


def _text(plant: Spec, folder: Path | None) -> str:
    """It extends the plant's own file, or else is complete."""
    source, text = Path(plant.settings.places.get("", Place()).source), None
    names = {path: name for name, path in loading.shipped().items()}
    with suppress(InputError, ValueError):  # there may be no file, or no relative path to it
        reference = (
            names.get(source) or Path(os.path.relpath(source.resolve(), (folder or Path()).resolve())).as_posix()
        )
        if source.is_file() and reference != "identified.yaml":
            text = writing.extending_text(plant, loading.load(source, {}), reference, _HEADING)
    return text or writing.plant_text(plant, _HEADING)
