"""WAsP `.tab` files: how often each speed was seen in each sector, at one height.

The layout is that of `read_tab` in WindKit: a title; the place and the height; the number of sectors, a factor on
the speeds and an offset of the directions; each sector's percentage; and rows of a bin's upper edge with its per mille
within each sector.
"""

import re

import numpy as np

from dragkite.core.errors import InputError
from dragkite.wind.series import WITHIN_A_BIN, Series

MAX_LINES = 5000


def is_tab(text: str) -> bool:
    return _start(_rows(text[:20_000])) is not None


def _rows(text: str) -> list[list[float] | None]:
    """The numbers of each line that is not empty; None for a line of words."""
    has_points = bool(re.search(r"(?m)^[\s\d.,;\"]*\d\.\d[\s\d.,;\"]*$", text[:2000].partition("\n")[2]))
    separators = r"[\s;,\"]+" if has_points else r"[\s;\"]+"
    rows: list[list[float] | None] = []
    for line in text.split("\n", MAX_LINES)[:MAX_LINES]:
        try:
            rows.append([float(cell.replace(",", ".")) for cell in re.split(separators, line) if cell])
        except ValueError:
            rows.append(None)
    return [row for row in rows if row != []]


def _start(rows: list[list[float] | None]) -> int | None:
    """The row of the place and the height."""
    for at in range(min(len(rows) - 3, 20)):
        place, sizes, shares, first = (row or [] for row in rows[at : at + 4])
        if len(place) == 3 and len(sizes) in (3, 4) and sizes[0] == len(shares) == len(first) - 1:
            return at
    return None


def read(text: str) -> Series:
    rows = _rows(text)
    place, sizes, shares, *bins = rows[_start(rows) :]
    assert place and sizes and shares
    while bins and bins[-1] is None:  # remarks below the table
        bins.pop()
    if any(row is None or len(row) != len(shares) + 1 for row in bins):
        raise InputError(f"is a WAsP .tab file of {len(shares)} sectors, so each row needs {len(shares) + 1} numbers")
    if sizes[3:] not in ([], [0]):
        raise InputError(f"is a WAsP .tab file of type {sizes[3]:g}; only type 0, of frequencies, is read")
    table, sectors = np.array(bins), np.array(shares)
    edges, within = sizes[1] * np.append(0, table[:, 0]), table[:, 1:]
    is_sound = np.isfinite([*place, *sizes, *shares, *table.ravel()]).all() and min(table.min(), sectors.min()) >= 0
    if not (is_sound and place[2] > 0 and (np.diff(edges)[1:] > 0).all() and 0 < edges[-1] < 200):
        raise InputError("is a WAsP .tab file, whose height must be positive, speeds rise and shares not be negative")
    totals = within.sum(axis=0)
    if not (sectors * totals).any():
        raise InputError("is a WAsP .tab file that holds no wind")
    if 500 < (typical := np.average(totals, weights=sectors)) < 980:
        raise InputError(
            f"is a WAsP .tab file whose sectors sum to {typical:.0f} per mille, not 1000; is it cut short?"
        )
    chance = sectors * within / np.where(totals > 0, totals, 1)
    speed_bin, sector = (index.repeat(len(WITHIN_A_BIN)) for index in np.nonzero(chance))
    speed = edges[speed_bin] + np.diff(edges)[speed_bin] * (0.5 + np.resize(WITHIN_A_BIN, len(speed_bin)))
    centres = (sizes[2] + np.arange(len(sectors)) * 360 / len(sectors)) % 360
    weight = chance[speed_bin, sector]
    records = (np.array(place[2:]), speed[:, None], centres[sector, None], weight / weight.sum())
    return Series(
        "speed histograms", *records, sectors=centres, facts={"format": "WAsP (.tab)", "sectors": len(shares)}
    )
