"""A results folder: written whole or not at all, and never at the cost of a file that is not ours.

A manifest lists our files with their hashes. New files are first written to a hidden folder, and only renamed into
place once all of them are on the disk.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from dragkite.errors import InputError
from dragkite.study.interrupts import uninterrupted

_MANIFEST = ".dragkite-files.json"
_STAGE = ".dragkite-unfinished"

Content = Iterable[str] | bytes


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.ours: dict[str, list[str]] = {}
        try:
            listed = json.loads((path / _MANIFEST).read_text("utf-8"))
            inside = [name for name in listed if (path / name).resolve().is_relative_to(path.resolve())]
            self.ours = {name: list(listed[name]) for name in inside}
        except (OSError, ValueError, TypeError):
            pass

    def refuse_foreign(self, names: Iterable[str]) -> None:
        """Raise if writing these files would overwrite someone else's."""
        taken = [name for name in names if name not in self.ours and os.path.lexists(self.path / name)]
        if taken and not self._holds_results():
            listed = ", ".join(taken)
            raise InputError(f"{self.path}: holds {listed}, which dragkite did not write; choose another folder")

    def _holds_results(self) -> bool:
        """Whether these are our results, copied without the hidden manifest."""
        try:
            with (self.path / "result.json").open("rb") as file:
                return not self.ours and b'"generator": "dragkite"' in file.read(200)
        except OSError:
            return False

    def write(self, files: Iterable[tuple[str, Content]], keep_others: bool = False) -> None:
        """Save the files, and remove those of an earlier run. One that the user has edited is kept beside them."""
        stage = self.path / _STAGE
        shutil.rmtree(stage, ignore_errors=True)
        try:
            new = {name: [_store(stage / name, content)] for name, content in files}
            self.refuse_foreign(new)
            both = {name: self.ours.get(name, []) + new.get(name, []) for name in self.ours | new}
            after = self.ours | new if keep_others else new
            _store(stage / "both", [json.dumps(both)])
            _store(stage / "after", [json.dumps(after)])
            for name in new:
                (self.path / name).parent.mkdir(exist_ok=True)
            edited = [name for name in both if (name in new or name not in after) and self._edited(name, both[name])]
            with uninterrupted():
                (stage / "both").replace(self.path / _MANIFEST)  # so that a crash from here on disowns no file
                for name in both:
                    if name in edited and name in new:
                        _set_aside(self.path / name)
                    if (
                        name not in after and name not in edited and not name.endswith(".yml")
                    ):  # a wind file is an input
                        (self.path / name).unlink(missing_ok=True)
                for name in new:
                    (stage / name).replace(self.path / name)
                (stage / "after").replace(self.path / _MANIFEST)
                self.ours = after
        finally:
            shutil.rmtree(stage, ignore_errors=True)

    def _edited(self, name: str, hashes: list[str]) -> bool:
        path = self.path / name
        return path.exists() and (path.is_dir() or digest(path) not in hashes)


@contextmanager
def opened(path: Path, tell: Callable[[str], None]) -> Iterator[Folder]:
    """The folder, made if need be and locked against other runs."""
    from filelock import FileLock, Timeout

    try:
        path.mkdir(parents=True, exist_ok=True)
        lock = FileLock(path / ".dragkite.lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            tell(f"waiting for another run that writes to {path}")
            lock.acquire()
    except OSError as error:
        raise InputError(f"{path}: cannot be used as a results folder: {error.strerror}") from None
    try:
        yield Folder(path)
    finally:
        lock.release()


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_new(path: Path, text: str) -> None:
    """Write one file that must not exist yet."""
    if os.path.lexists(path):
        raise InputError(f"{path}: already exists, and is left as it is; choose another name")
    unfinished = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        _store(unfinished, [text])
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)


def _store(path: Path, content: Content) -> str:
    """Write a file through to the disk, and return its hash."""
    path.parent.mkdir(parents=True, exist_ok=True)
    hashed = hashlib.sha256()
    with path.open("wb") as file:
        for piece in [content] if isinstance(content, bytes) else (text.encode(errors="replace") for text in content):
            file.write(piece)
            hashed.update(piece)
        file.flush()
        os.fsync(file.fileno())
    return hashed.hexdigest()


def _set_aside(path: Path) -> None:
    names = (path.with_name(f"{path.stem}.edited-{number}{path.suffix}") for number in count(1))
    path.rename(next(name for name in names if not os.path.lexists(name)))
