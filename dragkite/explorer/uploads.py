"""Wind files that were dropped on the page. The browser knows each by a token, and never by a path."""

import base64
import hashlib
import re
import threading
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from dragkite.core.errors import InputError
from dragkite.text.encoding import file_name

MAX_MEGABYTES = 50
MAX_FILES = 40


class Upload(NamedTuple):
    name: str  # as the user knows it
    path: Path


class Uploads:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._files: dict[str, Upload] = {}
        self._lock = threading.Lock()  # the NetCDF library takes one thread at a time

    def add(self, name: Any, encoded: Any, check: Callable[[Upload], object]) -> str:
        """Keep a file that comes in base 64, unless `check` raises, and return its token."""
        name = re.split(r"[/\\]", str(name))[-1][-200:] or "wind"
        data = _decoded(name, encoded)
        token = hashlib.sha256(ascii(name).encode() + data).hexdigest()
        with self._lock:
            if token not in self._files:
                self._files[token] = self._checked(name, data, token, check)
        return token

    def named(self, token: Any) -> Upload:
        if not isinstance(token, str) or token not in self._files:
            raise InputError("the explorer does not have this wind file any more; drop it on the page again")
        return self._files[token]

    def _checked(self, name: str, data: bytes, token: str, check: Callable[[Upload], object]) -> Upload:
        if len(self._files) >= MAX_FILES:
            raise InputError(f"{name}: the explorer holds its limit of {MAX_FILES} wind files; start it again")
        suffix = file_name(PurePosixPath(name).suffix)[:10]  # some formats are told by it
        upload = Upload(name, self.folder.resolve() / f"{token}.{suffix}")
        upload.path.write_bytes(data)
        try:
            check(upload)
        except InputError as error:
            upload.path.unlink()
            raise InputError(*(as_known(problem, upload) for problem in error.problems)) from None
        return upload


def as_known(message: str, upload: Upload) -> str:
    """With the user's name for the file, in place of ours."""
    return message.replace(str(upload.path), upload.name).replace(upload.path.name, upload.name)


def _decoded(name: str, encoded: Any) -> bytes:
    try:
        data = base64.b64decode(encoded, validate=True)
    except (ValueError, TypeError):
        raise InputError(f"{name}: did not arrive whole; drop it on the page again") from None
    if len(data) > MAX_MEGABYTES * 10**6:
        raise InputError(f"{name}: is over the limit of {MAX_MEGABYTES} MB")
    return data
