"""Bytes to text, however an editor or a spreadsheet saved them."""

import codecs
import re
from pathlib import Path

from dragkite.core.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_LOOKALIKES = {"\u00a0": " ", "\u2007": " ", "\u2009": " ", "\u202f": " ", "\u2212": "-"}
_INVISIBLE = dict.fromkeys("\ufeff\u200b\x1a", "")


def read_bytes(path: Path, megabytes: int) -> bytes:
    """The content of a file, which is refused unread if it is over the limit."""
    limit = megabytes * 10**6
    try:
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                data = file.read(limit + 1)  # a pipe or a device has no size to check beforehand
            if len(data) <= limit:
                return data
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    raise InputError(f"{path}: is over the limit of {megabytes} MB")


def decode(data: bytes) -> str:
    """Text with plain spaces, minus signs and line ends."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    head = data[:200]
    if encoding == "utf-8" and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:  # Windows-1252, or UTF-8 with a few such bytes pasted in
        text = data.decode(errors="surrogateescape")
        text = re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
    return plain(re.sub(r"(?<!\r)\r++\n|\r", "\n", text) if "\r" in text else text)


def plain(text: str) -> str:
    """Text without the characters that only look like spaces and minus signs."""
    for odd, usual in (_LOOKALIKES | _INVISIBLE).items():
        text = text.replace(odd, usual)
    return text


def shorten(value: object) -> str:
    """A user's value, short enough to quote in a message."""
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def file_name(name: str) -> str:
    """A user's text as one harmless part of a path."""
    safe = re.sub(r"[^\w.+-]+", "_", name)[:60].strip("._-") or "study"
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", safe, re.IGNORECASE)  # on Windows
    return f"_{safe}" if reserved else safe
