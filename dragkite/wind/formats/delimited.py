"""The table inside a text file. pandas parses it, and only lines that stand out are looked at one by one."""

import csv
import io
import re
from collections import Counter
from itertools import pairwise

import numpy as np
import pandas as pd

from dragkite.core.errors import InputError, ignoring_warnings
from dragkite.core.quantity import Array
from dragkite.wind.columns import clock, layout, sheets
from dragkite.wind.columns.layout import Layout
from dragkite.wind.columns.naming import Named
from dragkite.wind.columns.sheets import Sheet

_NO_DELIMITER = "\x1f"
_WRAPPED = 10  # the most line breaks in one cell
_OPENS, _CLOSES = re.compile(rb'(^|[,;\t|])"[^"]*$'), re.compile(rb'[^"]*"(\r?$|[,;\t|])')
_CHUNK = 2**22  # bytes


def read(data: bytes, named: Named, check: sheets.Check = sheets.check_names) -> Sheet:
    """`data` is UTF-8, with lines that end in LF or CR LF."""
    data = _unwrapped(data)
    ends = _line_ends(data)
    lines = data[: ends[min(layout.HEAD, len(ends)) - 1]].decode().replace("\r", "").split("\n")
    delimiter, found = _dialect(lines, named, data[ends[max(len(ends) - layout.LAST, 0)] :].decode().splitlines())
    head = [_split(line, delimiter) for line in lines[: found.start + 200]] if found else []
    found = check(found, head, named)
    body, dropped = _body(data, ends, delimiter, found, set(lines[max(found.start - 6, 0) : found.start]))
    comma = delimiter != "," and any(re.search(r"\d,\d", line) for line in lines[found.start : found.start + 100])
    needed = sorted({column.at for column in found.columns} | set(clock.places(found)))
    if len(ends) <= sheets.MOST_BINS and len(found.speeds) <= 2:  # it may be a table of frequencies
        needed = [*range(len(found.names))]
    try:
        with ignoring_warnings(category=pd.errors.DtypeWarning):  # words among numbers are sorted out later
            cells = pd.read_csv(
                body,
                sep=r"\s+" if delimiter == " " else delimiter,
                decimal="," if comma else ".",
                header=None,
                usecols=needed,
                dtype=clock.as_bytes(found, head[found.start]),
                skipinitialspace=True,
                na_values=["NAN"],
            )
    except pd.errors.EmptyDataError:
        raise InputError(
            f"has no whole row below line {found.line}, which seems its header; delete any title"
        ) from None
    except ValueError as error:
        raise InputError(f"is not a regular table: {error}") from None
    return Sheet(found, cells, named, dropped, {}, {"lines above the header": max(found.line - 1, 0)})


def _unwrapped(data: bytes) -> bytes:
    """With a space for each line break inside a quoted cell, so that a line is a row."""
    if b'"' not in data:
        return data
    skeleton = data.translate(None, bytes(set(range(256)) - set(b'"\n')))
    unpaired = np.flatnonzero(np.diff(_line_ends(skeleton + b"\n"), prepend=-1) % 2 == 0)
    if len(unpaired) < 2:
        return data
    lines = data.split(b"\n")
    for first, last in reversed(list(pairwise(unpaired.tolist()))):
        if last - first <= _WRAPPED and _OPENS.search(lines[first]) and _CLOSES.match(lines[last]):
            lines[first : last + 1] = [b" ".join(line.rstrip(b"\r") for line in lines[first : last + 1])]
    return b"\n".join(lines)


def _line_ends(data: bytes) -> Array:
    """Where each line's LF is. The last line may have none, and ends with the file."""
    codes = np.frombuffer(data, np.uint8)
    ends = [at + np.flatnonzero(codes[at : at + _CHUNK] == ord("\n")) for at in range(0, len(data), _CHUNK)]
    return np.concatenate([*ends, np.full(int(not data.endswith(b"\n")), len(data))])


def _dialect(lines: list[str], named: Named, last: list[str]) -> tuple[str, Layout | None]:
    """The first delimiter that gives a table with speeds, or else the one that gives the most columns."""
    others: list[tuple[str, Layout]] = []
    for delimiter in (";", "\t", "|", ",", " ", _NO_DELIMITER):
        if delimiter != _NO_DELIMITER and not any(delimiter in line for line in lines):
            continue
        head = _head(lines, delimiter)
        found = layout.find(head, named, [_split(line, delimiter) for line in last])
        if found and (delimiter == _NO_DELIMITER or len(head[found.start]) > 1):
            if found.speeds and not (others and delimiter in (" ", _NO_DELIMITER)):
                return delimiter, found
            others.append((delimiter, found._replace(columns=[c for c in found.columns if c.kind != "speed"])))
    return others[0] if others else (",", None)


def _head(lines: list[str], delimiter: str) -> list[list[str]]:
    """The first rows, up to where a long table has begun."""
    rows: list[list[str]] = []
    run = 0
    for line in lines:
        rows.append(_split(line, delimiter))
        run = run + 1 if layout.is_data(rows[-1]) else 0
        if run > 100:
            break
    return rows


def _split(line: str, delimiter: str) -> list[str]:
    line = line[:100_000]
    if '"' in line:
        return next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    return line.split(None if delimiter == " " else delimiter)


def _body(
    data: bytes, ends: Array, delimiter: str, found: Layout, headings: set[str]
) -> tuple[io.BytesIO, dict[str, int]]:
    """The table's lines, and how many others there are. Rows under another header belong to another table."""
    starts = np.append(0, ends + 1)
    width = len(found.names)
    pieces: list[bytes | memoryview] = []
    dropped: Counter[str] = Counter()
    odd = _odd_lines(data, starts, delimiter, found)
    if not len(odd):
        whole = io.BytesIO(data)  # which shares the bytes
        whole.seek(starts[found.start])
        return whole, {}
    ours, done = True, found.start
    for number in [*odd.tolist(), len(ends)]:
        if ours:
            pieces.append(memoryview(data)[starts[done] : starts[number]])
        else:
            dropped["of another table"] += number - done
        done = number + 1
        line = data[starts[number] : starts[min(done, len(ends))]].decode().rstrip("\r\n")
        if not line.strip(f' \t{delimiter}"') or line.startswith("#"):
            continue
        fields = _split(line, delimiter)
        if line in headings:
            ours = True
        elif not (layout.is_data(fields) or line[0].isdigit() or _has_only_gaps(fields, found)):
            ours = ours and sum(map(bool, fields)) < max(min(width, 3), 2)
            dropped["of text"] += 1
        elif not ours:
            dropped["of another table"] += 1
        elif any(cell.strip() for cell in fields[width:]):
            raise InputError(f"line {number + 1} has {len(fields)} fields, but the header has {width}")
        elif len(fields) < width and _is_cut(fields, delimiter, found, ends[number] == len(data)):
            dropped["cut short"] += 1
        else:
            pieces.append(f"{line}{delimiter * (width - len(fields))}\n".encode())
    return io.BytesIO(b"".join(pieces)), dict(+dropped)


def _odd_lines(data: bytes, starts: Array, delimiter: str, found: Layout) -> Array:
    """The numbers of the lines that do not start with a digit, or have other than the usual count of fields."""
    codes, first = np.frombuffer(data, np.uint8), starts[found.start : -1]
    leading = codes[first]
    for step in range(1, 12):  # past quotes and indentation
        if not (skipped := np.flatnonzero(np.isin(leading, tuple(b'" ')))).size:
            break
        leading[skipped] = codes[np.minimum(first[skipped] + step, len(codes) - 1)]
    counts = _field_counts(data, delimiter)[found.start : len(starts) - 1]
    usual = max(np.bincount(counts[:3]).argmax(), len(found.names))
    is_numeric = ((leading >= ord("0")) & (leading <= ord("9"))) | ((leading == ord("-")) & (counts > 1))
    return found.start + np.flatnonzero((counts != usual) | ~is_numeric)


def _field_counts(data: bytes, delimiter: str) -> Array:
    if delimiter == " ":
        return np.array([0 if b'"' in line else len(line.split()) for line in io.BytesIO(data)])
    skeleton = data.translate(None, bytes(set(range(256)) - set(f'{delimiter}"\n'.encode())))
    if b'"' in skeleton:
        skeleton = re.sub(rb'"[^"\n]*"', b"", skeleton.replace(b'""', b""))
    return np.diff(_line_ends(skeleton + b"\n"), prepend=-1)


def _has_only_gaps(fields: list[str], found: Layout) -> bool:
    speeds = [column.at for column in found.speeds]
    return len(fields) > max(speeds) and all(layout.GAP.fullmatch(fields[at].strip()) for at in speeds)


def _is_cut(fields: list[str], delimiter: str, found: Layout, ends_the_file: bool) -> bool:
    """Whether a short row is damaged. Many programs just leave out the empty cells at a row's end."""
    if delimiter == " ":  # any of its cells may be the missing one
        return True
    last = len(fields) - 1  # may be half a number, if the writer stopped there
    return last < min(found.speeds).at or (ends_the_file and last <= max(found.speeds).at)
