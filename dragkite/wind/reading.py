"""Any wind file, told by its content, as a series and as the model's climate."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from dragkite.errors import InputError, needs_extra
from dragkite.model.climate import MARGIN, Climate, Layer, roughness_weights
from dragkite.text.encoding import decode, read_bytes, shorten
from dragkite.wind import awesio, headers, wasp
from dragkite.wind.series import MAX_HEIGHTS, Series

MAX_MEGABYTES = 200
_ROWS = 48  # of the climate's table


def read(path: Path, unit: str | None = None, columns: Mapping[str, float] | None = None) -> list[Series]:
    """The file's wind: one series, or one for each roughness length."""
    small = path.suffix.lower() in (".yml", ".yaml", ".lib")
    data = read_bytes(path, awesio.MAX_MEGABYTES if small else MAX_MEGABYTES)
    try:
        found = _parse(data, path, unit, columns or {})
        if not 0 < len(found[0].heights) <= MAX_HEIGHTS:
            raise InputError(f"has {len(found[0].heights)} heights, but takes 1 to the limit of {MAX_HEIGHTS}")
        if not all(np.all(series.means > 0) for series in found):
            raise InputError("has no wind at all at one of its heights")
    except InputError as error:
        raise InputError(*(p if p.startswith(str(path)) else f"{path}: {p}" for p in error.problems)) from None
    digest = {"sha256": hashlib.sha256(data).hexdigest()}
    return [replace(series, facts=series.facts | digest) for series in found]


def _parse(data: bytes, path: Path, unit: str | None, columns: Mapping[str, float]) -> list[Series]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is in Excel's old format; save it as .xlsx or CSV")
    excel = data.startswith(b"PK\x03\x04")
    text = "" if excel else decode(data).rstrip("\0")  # a logger that loses power leaves zeros
    if "\0" in text:
        raise InputError("is not a text file or an Excel workbook; unpack it, or export it as CSV")
    if path.suffix.lower() in (".yml", ".yaml") or re.search(r"(?m)^(probability_matrix|altitudes):", text[: 10**6]):
        return [awesio.read(text, str(path))]
    if path.suffix.lower() == ".lib" or wasp.is_lib(text):
        return wasp.read(text)
    named = {headers.words(name): height for name, height in columns.items()}
    with needs_extra("wind", "reading a time series"):
        from dragkite.wind import sheets, timeseries

        sheet = sheets.from_excel(data, named) if excel else sheets.from_text(text, named)
    if absent := [name for name in columns if headers.words(name) not in map(headers.words, sheet.names)]:
        raise InputError(f"has no column {shorten(absent[0])}; its columns are {', '.join(sheet.names[:30])}")
    return [timeseries.series(sheet, unit)]


def at_roughness(found: list[Series], roughness: float) -> Series:
    """The one series, or the blend of those for the nearest roughness lengths."""
    if len(found) == 1:
        return found[0]
    shares = roughness_weights(tuple(series.roughness or 0 for series in found), roughness)
    speed, weight = (
        sum(share * getattr(one, name) for share, one in zip(shares, found, strict=True))
        for name in ("speed", "weight")
    )
    return replace(found[0], speed=speed, weight=weight, roughness=roughness)


def climate(found: list[Series]) -> Climate:
    first = found[0]
    facts = {"kind": first.kind, "heights": first.heights.tolist(), **first.facts, "notes": list(first.notes)}
    roughness = tuple(series.roughness or 0 for series in found)
    return Climate(first.heights, tuple(map(_layer, found)), roughness, first.air_density, facts, first.shapes)


def _layer(series: Series) -> Layer:
    """Every record is interpolated to each row's height, and shared between the two nearest columns."""
    highest = float((series.speed / series.means).max())
    spacing = max(0.01, highest / 2000)
    columns = int(highest / spacing) + 2 * MARGIN + 2
    by_column = replace(series, speed=np.asfortranarray(series.speed))
    rows = []
    for height in np.geomspace(series.heights[0], series.heights[-1], _ROWS if len(series.heights) > 1 else 1):
        speed = by_column.at(height)
        place = speed / ((series.weight * speed).sum() * spacing) + MARGIN
        below = place.astype(int)
        upper = series.weight * (place - below)
        chance = np.bincount(below, series.weight - upper, columns) + np.bincount(below + 1, upper, columns)
        beyond = np.cumsum(chance[::-1])[::-1] - chance
        rows.append(spacing * np.cumsum(beyond[::-1])[::-1])
    means = (series.weight[:, None] * series.speed).sum(axis=0)  # not series.means, whose last digits depend on BLAS
    return Layer(means, np.array(rows), spacing)
