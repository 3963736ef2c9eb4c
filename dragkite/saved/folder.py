"""A results folder: written whole or not at all, and never at the cost of an input or of a file that is not ours.

New files are first written to a hidden folder, and only renamed into place once all of them are on the disk.
"""

import hashlib
import os
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from pathlib import Path, PurePath, PurePosixPath

from dragkite.core.errors import InputError
from dragkite.parallel.interrupts import uninterrupted
from dragkite.plant.place import Place
from dragkite.plant.spec import Spec
from dragkite.saved import manifest
from dragkite.saved.manifest import Manifest

_STAGE = ".dragkite-unfinished"

Content = Iterable[str] | bytes


class Folder:
    """`inputs` are the files that this run reads. The first is the one whose results it saves."""

    def __init__(self, path: Path, known: Manifest, inputs: Sequence[Path]) -> None:
        self.path, self.known, self.inputs = path, known, inputs

    def other_source(self) -> Path | None:
        """The other file whose results are here, if it still exists."""
        earlier = Path(self.known.source)
        exists = os.path.isfile(earlier)  # noqa: PTH113 (Path.is_file raises where it may not look)
        return earlier if exists and not _same(earlier, Path(self._source())) else None

    def _source(self) -> str:
        """A file of these very results stands for the study that they came from."""
        if not self.inputs or any(_same(self.path / name, self.inputs[0]) for name in self.known.files):
            return self.known.source
        return str(self.inputs[0].resolve())

    def refuse_foreign(self, names: Iterable[str]) -> None:
        """Raise if writing these files would overwrite someone else's."""
        taken = [name for name in names if name not in self.known.files and os.path.lexists(self.path / name)]
        if taken and not self._holds_results():
            listed = ", ".join(taken)
            raise InputError(f"{self.path}: holds {listed}, which dragkite did not write; choose another folder")

    def _holds_results(self) -> bool:
        """Whether these are our results, copied without the hidden manifest."""
        try:
            with (self.path / "result.json").open("rb") as file:
                return not self.known.files and b'"generator": "dragkite"' in file.read(200)
        except OSError:
            return False

    def write(
        self, files: Iterable[tuple[str, Content]], reusable: Collection[str] = (), keep_others: bool = False
    ) -> dict[str, str]:
        """Save the files, and remove those of an earlier run that nobody can miss.

        Studies may read the `reusable` ones, so later runs do not remove them. A file that would replace an input is
        saved beside it, and the answer gives its new name.
        """
        stage = self.path / _STAGE
        shutil.rmtree(stage, ignore_errors=True)
        try:
            hashes = {name: _store(stage / name, content) for name, content in files}
            targets = {name: self._target(name, hashes[name]) for name in hashes}
            self.refuse_foreign(targets.values())
            new = {targets[name]: hashes[name] for name in hashes}
            aside = {name: why for name in new if (why := self._precious(name)) and not self._holds(name, [new[name]])}
            stale = [] if keep_others else [name for name in self.known.files if name not in new and self._spent(name)]
            after = self._after(new, [*aside, *stale], [*hashes], reusable)
            both = {name: self.known.files.get(name, []) + after.files.get(name, []) for name in [*after.files, *stale]}
            _store(stage / "both", [replace(self.known, files=both).text()])
            _store(stage / "after", [after.text()])
            for name in new:
                (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            with uninterrupted():
                (stage / "both").replace(self.path / manifest.NAME)  # so that a crash from here on disowns no file
                for name, why in aside.items():
                    _set_aside(self.path / name, why)
                for name in stale:
                    (self.path / name).unlink(missing_ok=True)
                for name, target in targets.items():
                    (stage / name).replace(self.path / target)
                (stage / "after").replace(self.path / manifest.NAME)
                self.known = after
        finally:
            shutil.rmtree(stage, ignore_errors=True)
        return {name: target for name, target in targets.items() if target != name}

    def _after(self, new: dict[str, str], gone: list[str], asked: list[str], reusable: Collection[str]) -> Manifest:
        """Each file that stays is still listed, or the next run would take it for someone else's."""
        files = {name: self.known.files.get(name, []) for name in [*self.known.files, *asked] if name not in gone}
        files |= {name: [hashed] for name, hashed in new.items()}
        lasting = [name for name in files if name in reusable or name in self.known.reusable]
        used = [name for name in files if self._is_input(name) or (name in self.known.used and name not in gone)]
        return Manifest(files, lasting, used, self._source())

    def _target(self, name: str, hashed: str) -> str:
        while self._is_input(name) and not self._holds(name, [hashed]):
            name = _beside(PurePosixPath(name)).as_posix()
        return name

    def _is_input(self, name: str) -> bool:
        return any(_same(self.path / name, path) for path in self.inputs)

    def _holds(self, name: str, hashes: list[str]) -> bool:
        return (self.path / name).is_file() and digest(self.path / name) in hashes

    def _precious(self, name: str) -> str | None:
        """Why one of our files must not be lost, if it must not."""
        if name not in self.known.files or not (self.path / name).exists():
            return None
        if name in self.known.used or self._is_input(name):
            return "input"
        return None if self._holds(name, self.known.files[name]) else "edited"

    def _spent(self, name: str) -> bool:
        return name not in self.known.reusable and not self._precious(name)


@contextmanager
def opened(path: Path, tell: Callable[[str], None], inputs: Sequence[Path] = ()) -> Iterator[Folder]:
    """The folder, made if need be and locked against other runs."""
    from filelock import FileLock, Timeout

    try:
        path.mkdir(parents=True, exist_ok=True)
        lock = FileLock(path / ".dragkite.lock", thread_local=False)  # another thread may save
        try:
            lock.acquire(timeout=0)
        except Timeout:
            tell(f"waiting for another run that writes to {path}")
            lock.acquire()
    except OSError as error:
        raise InputError(f"{path}: cannot be used as a results folder: {error.strerror}") from None
    try:
        yield Folder(path, manifest.read(path), inputs)
    finally:
        lock.release()


def _beside(path: PurePath) -> PurePath:
    return path.with_suffix(f".new{path.suffix}")


def newest(path: Path) -> Path:
    """What the last run wrote in place of this file, which is another one if it also read this one."""
    while os.path.exists(_beside(path)):  # noqa: PTH110 (Path.exists raises on an overlong name)
        path = Path(_beside(path))
    return path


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


def _same(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def _set_aside(path: Path, why: str) -> None:
    names = (path.with_name(f"{path.stem}.{why}-{number}{path.suffix}") for number in count(1))
    path.rename(next(name for name in names if not os.path.lexists(name)))


def inputs_of(study: Spec) -> list[Path]:
    """The files that saving a study's results must not harm: its own, then all that the loader met."""
    own = study.settings.places.get("", Place()).source
    return [Path(name) for name in (own, *study.settings.files)]
