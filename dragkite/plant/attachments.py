"""Small tables that a plant names by their paths, such as a polar. They travel with it, to workers and to results."""

from collections.abc import Callable, Iterator
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from dragkite.core.errors import InputError
from dragkite.text import encoding, workbook

MAX_MEGABYTES = 10


class Wanted(NamedTuple):
    """A table's path as it was written, and what reads its text."""

    path: PurePath
    read: Callable[[str], Any]


class Attachment(str):
    """A table's path, which also holds what the file held."""

    text: str
    content: Any


def attached(path: Path, read: Callable[[str], Any]) -> Attachment:
    found = Attachment(path)
    data = encoding.read_bytes(path, MAX_MEGABYTES)
    try:
        found.text = workbook.as_text(data) if data.startswith(workbook.MAGIC) else encoding.decode(data)
        found.content = read(found.text)
    except InputError as error:
        raise InputError(f"{path}: {'; '.join(error.problems)}") from None
    return found


def among(values: Any) -> Iterator[Attachment]:
    """Those in some values, or in tuples among them."""
    for value in values:
        yield from among(value) if type(value) is tuple else ([value] if isinstance(value, Attachment) else [])


def kept_as(tables: list[Attachment]) -> dict[Attachment, str]:
    """Where a results folder keeps each table."""
    names: dict[Attachment, str] = {}
    for table in dict.fromkeys(tables):
        name = encoding.file_name(PurePath(table).name)
        name += ".txt" if name.lower().endswith((".xlsx", ".xlsm")) else ""  # a workbook is kept as its text
        while f"tables/{name}".lower() in map(str.lower, names.values()):
            name = f"other_{name}"
        names[table] = f"tables/{name}"
    return names
