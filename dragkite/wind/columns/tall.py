"""Tables with a row to each time and height, turned into ones with a row to each time."""

import re

import numpy as np
import pandas as pd

from dragkite.core.quantity import Array
from dragkite.text.encoding import shorten
from dragkite.wind.columns import headers
from dragkite.wind.columns.sheets import Sheet
from dragkite.wind.series import MAX_HEIGHTS


def widened(sheet: Sheet, times: Array | None) -> tuple[Sheet, Array | None]:
    """Any other table comes back as it is."""
    levels = sheet.of_kind("height")
    if len(levels) != 1 or any(column.height and column.name not in sheet.named for column in sheet.layout.speeds):
        return sheet, times
    unit = next(iter(re.findall(r"\b(ft|feet|km)\b", levels[0].text)), "m")
    level, heights = pd.factorize(sheet.numbers(levels[0]) * headers.metres("1", unit), sort=True)
    if len(heights) < 2:  # which may as well be the site's height above the sea
        return sheet, times
    placed = level >= 0
    table = pd.DataFrame({"time": 0.0 if times is None else np.nan_to_num(times, nan=np.inf), "level": level})[placed]
    table["turn"] = table.groupby(["time", "level"]).cumcount()  # a time may come twice
    row = table.groupby(["time", "turn"]).ngroup().to_numpy()
    if len(heights) > MAX_HEIGHTS or row.max() > 1.5 * np.bincount(level[placed]).max():
        raise sheet.refusal(f"{shorten(levels[0].name)} holds heights, but not the same few at each time")

    columns = []
    cells: dict[int, Array] = {}
    for column in sheet.layout.columns:
        if column.kind == "height":
            continue
        spread = np.full((len(heights), row.max() + 1), np.nan)
        spread[level[placed], row] = sheet.numbers(column)[placed]
        if column.height and column.kind != "speed":  # a sensor of its own, which each row repeats
            parts = {column.height: np.fmax.reduce(spread)}
        else:
            parts = dict(zip(heights, spread, strict=True))
        for height, values in parts.items():
            columns.append(column._replace(at=len(cells), height=float(height)))
            cells[len(cells)] = values
    form = sheet.layout.format._replace(name=f"{sheet.layout.format.name} with a row to each time and height")
    dropped = sheet.dropped | {"without a height": int((~placed).sum())}
    wide = Sheet(
        sheet.layout._replace(columns=columns, format=form), pd.DataFrame(cells), sheet.named, dropped, sheet.unreadable
    )
    if times is None:
        return wide, None
    moments = np.empty(row.max() + 1)
    moments[row] = times[placed]
    return wide, moments
