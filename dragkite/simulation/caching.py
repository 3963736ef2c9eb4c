"""numba's cache on disk, made safe against damage and full disks."""

import hashlib
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any


class Kept:
    """A function that is compiled on first use. Trouble with its cache costs no more than compiling it again."""

    def __init__(self, function: Callable[..., None], **options: Any) -> None:
        import numba

        self.name, self.lock = function.__name__, threading.Lock()
        self.unkept: Any = numba.njit(**options)(function)
        self.kept: Any = None
        with suppress(RuntimeError):  # no folder to keep it in
            self.kept = numba.njit(cache=True, **options)(function)
        self.typeof: Any = numba.typeof
        self.ready: Any = None

    def __call__(self, *arguments: Any) -> None:
        with self.lock:
            if self.ready is None:
                types = tuple(map(self.typeof, arguments))
                self.ready = self.kept if self.kept and self._prepare(types) else self.unkept
        self.ready(*arguments)

    def _prepare(self, types: tuple[Any, ...]) -> bool:
        """Whether the function could be loaded or compiled. Unpickling a damaged file may raise anything."""
        with suppress(Exception):
            self._remove_damaged()
            self.kept.compile(types)
        if not self.kept.signatures:  # if only saving failed, it has one
            with suppress(Exception):
                self.kept.recompile()  # empties the cache
                self.kept.compile(types)
        if self.kept.stats.cache_misses:
            with suppress(OSError):
                for code, checksum in self._files():
                    checksum.write_bytes(_checksum(code))
        return bool(self.kept.signatures)

    def _remove_damaged(self) -> None:
        """numba has no checksums, and damaged machine code would end the whole process."""
        for code, checksum in self._files():
            if checksum.exists() and checksum.read_bytes() != _checksum(code):
                code.unlink(missing_ok=True)

    def _files(self) -> list[tuple[Path, Path]]:
        """Each file of machine code, and that of its checksum."""
        found = Path(self.kept.stats.cache_path).glob(f"*.{self.name}-*.nbc")
        return [(path, path.with_suffix(".sha256")) for path in found]


def _checksum(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes()).digest()
