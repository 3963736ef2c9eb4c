"""Any wind file, told by its content, as a series and as the model's climate."""

import hashlib
from dataclasses import replace
from pathlib import Path

import numpy as np

from dragkite.core.errors import InputError, needs_extra
from dragkite.core.quantity import Array
from dragkite.physics.climate import MARGIN, Climate, Layer, roughness_weights
from dragkite.text import workbook
from dragkite.text.encoding import decode, read_bytes
from dragkite.wind.columns.naming import Named
from dragkite.wind.formats import awesio, histograms, wasp
from dragkite.wind.series import MAX_HEIGHTS, Series, interpolate

MAX_MEGABYTES = 200
_ROWS = 48  # of the climate's table
_CHUNK = 2**15  # records that stay in the processor's cache
_HEAD = 2**17  # bytes
_NETCDF = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "is in Excel's old format; save it as .xlsx or CSV",
    b"GRIB": "is a GRIB file; download it as NetCDF or CSV",
}


def read(path: Path, unit: str | None = None, columns: Named | None = None) -> list[Series]:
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


def _parse(data: bytes, path: Path, unit: str | None, columns: Named) -> list[Series]:
    if refusal := _REFUSED.get(data[:4]):
        raise InputError(refusal)
    is_netcdf, is_excel = data.startswith(_NETCDF), data.startswith(workbook.MAGIC)
    if not (is_netcdf or is_excel):
        data = plain(data)
        if statistics := _statistics(data, path):
            return statistics
    with needs_extra("wind", "reading a NetCDF file" if is_netcdf else "reading a time series"):
        from dragkite.wind import timeseries
        from dragkite.wind.formats import delimited, netcdf, workbooks

        sheet = (netcdf.read if is_netcdf else workbooks.read if is_excel else delimited.read)(data, columns)
    return [timeseries.series(sheet, unit)]


def plain(data: bytes) -> bytes:
    """Any text as UTF-8. The long part of most files is ASCII, and needs no decoding."""
    cut = data.find(b"\n", _HEAD) + 1
    has_controls = b"\0" in data or b"\x1a" in data or (b"\r" in data and data.count(b"\r") != data.count(b"\r\n"))
    if data.isascii() and not has_controls:
        return data
    if cut and not has_controls and np.frombuffer(data, np.uint8)[cut:].max(initial=0) < 128:
        return b"".join([decode(data[:cut]).encode(), memoryview(data)[cut:]])
    text = decode(data).rstrip("\0")  # a logger that loses power leaves zeros
    if 0 < text.count("\0") < len(text) / 1000:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line} holds a NUL character, as a damaged file does; mend or delete that line")
    if "\0" in text:
        raise InputError("is not a text file, an Excel workbook or NetCDF; unpack it, or export it as CSV")
    return text.encode(errors="replace")


def _statistics(data: bytes, path: Path) -> list[Series] | None:
    """The wind of a file that is no time series."""
    head, suffix = decode(data[:20_000]), path.suffix.lower()
    if suffix in (".yml", ".yaml") or any(
        key in b"\n" + data[: 10**6] for key in (b"\naltitudes:", b"\nprobability_matrix:")
    ):
        return [awesio.read(decode(data), str(path))]
    if suffix != ".lib" and histograms.is_tab(head):
        return [histograms.read(decode(data))]
    return wasp.read(decode(data)) if suffix == ".lib" or wasp.is_lib(head) else None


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
    facts = {"kind": first.kind, "heights": first.heights.tolist(), **first.facts, "warnings": list(first.warnings)}
    roughness = tuple(series.roughness or 0 for series in found)
    return Climate(first.heights, tuple(map(_layer, found)), roughness, first.air_density, facts, first.shapes)


def _layer(series: Series) -> Layer:
    """Every record is interpolated to each row's height, and shared between the two nearest columns."""
    speed, weight = np.asfortranarray(series.speed), series.weight
    means = np.array([(weight * column).sum() for column in speed.T])  # the last digits of series.means depend on BLAS
    spacing = max(0.01, float((speed.max(axis=0) / means).max()) / 2000)
    columns = int((speed.max(axis=0) / means).max() / spacing) + 2 * MARGIN + 2
    heights = np.geomspace(series.heights[0], series.heights[-1], _ROWS if len(series.heights) > 1 else 1)
    blends = np.array([interpolate(series.heights, np.eye(len(means)), height) for height in heights])
    blends /= spacing * (blends * means).sum(axis=1, keepdims=True)
    chance, moment = np.zeros((2, len(heights), columns))
    for start in range(0, len(weight), _CHUNK):
        part, shares = speed[start : start + _CHUNK], weight[start : start + _CHUNK]
        for row, blend in enumerate(blends):
            chances, moments = _binned(part, shares, blend, columns - MARGIN)
            chance[row, MARGIN:] += chances
            moment[row, MARGIN:] += moments
    upper = moment - chance * (np.arange(columns) - MARGIN)  # the part that goes to the next column
    chance += np.roll(upper, 1, axis=1) - upper
    beyond = np.cumsum(chance[:, ::-1], axis=1)[:, ::-1] - chance
    return Layer(means, spacing * np.cumsum(beyond[:, ::-1], axis=1)[:, ::-1].copy(), spacing)


def _binned(speed: Array, weight: Array, blend: Array, columns: int) -> tuple[Array, Array]:
    """For a blend of heights in units of a column: the weight in each column, and its first moment."""
    first, *others = np.flatnonzero(blend)
    place = blend[first] * speed[:, first]
    for other in others:
        place += blend[other] * speed[:, other]
    below = place.astype(np.intp)
    place *= weight
    return np.bincount(below, weight, columns), np.bincount(below, place, columns)
