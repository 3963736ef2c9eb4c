"""A plant in a file of the user's choice, which gives the same numbers from any folder."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path, PurePath

from dragkite.core.errors import InputError
from dragkite.plant import attachments, wind_source
from dragkite.plant.attachments import Attachment
from dragkite.plant.functions import Function
from dragkite.plant.spec import Spec
from dragkite.plant.writing import plant_text
from dragkite.text import encoding, values

_HEADING = "Written by Plant.save, which replaces this file when it is given the same path again."


def save(plant: Spec, target: str | os.PathLike[str]) -> Path:
    """Write the file, whole or not at all. It names other files by their absolute paths."""
    if plant.shape:
        raise InputError("a plant that holds arrays cannot be saved; put the values into a sweep section")
    path = _checked(target)
    kept = {table: _lasting_path(table, path) for table in plant.settings.attachments}
    text = plant_text(plant, _HEADING, plant.name, kept)
    for table, copy in kept.items():
        if copy != table:
            _write(Path(copy), table.text)
    _write(path, text)
    return path


def losses(plant: Spec) -> Iterator[str]:
    """Why the saved file would not give this plant's numbers."""
    settings = plant.settings
    varies = settings.cases or any(map(plant.has, ("optimize", "sweep", "uncertainty")))
    if varies and any(isinstance(value, Function) for value in settings.all_values):
        yield "a Python function is saved as its value at this design, so the saved study holds that value fixed"
    if climate := plant.values.get("site.climate"):
        wind = Path(plant.values[wind_source.KEY])
        if not wind.is_file() or hashlib.sha256(wind.read_bytes()).hexdigest() != climate.facts["sha256"]:
            yield f"the saved plant names {wind}, which has changed or gone since it was read"


def _checked(target: str | os.PathLike[str]) -> Path:
    if not isinstance(target, str | os.PathLike):
        raise InputError(f"save takes the path of a file, not {encoding.shorten(target)}")
    path = values.expanded(values.file(os.fspath(target)))
    if not os.fspath(target).strip() or path.is_dir():
        raise InputError(f"{path}: is a folder; name a file, such as mine.yaml")
    path = path if path.suffix else path.with_suffix(".yaml")
    if path.exists() and not _is_replaceable(path):
        raise InputError(f"{path}: was not written by save, and is left as it is; choose another name, or delete it")
    return path.resolve()


def _is_replaceable(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(200)
    return not start or _HEADING.encode() in start


def _lasting_path(table: Attachment, plant_file: Path) -> str:
    """The table's own path if that still holds it, and else a place for a copy beside the plant."""
    try:
        if attachments.attached(Path(table), str).text == table.text:
            return str(table)
    except InputError:  # it is gone
        pass
    digest = hashlib.sha256(table.text.encode(errors="replace")).hexdigest()[:8]
    return str(plant_file.with_name(f"{plant_file.stem}_tables") / digest / encoding.file_name(PurePath(table).name))


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        unfinished.write_bytes(text.encode(errors="replace"))
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
