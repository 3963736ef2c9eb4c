"""Tables of how often each wind speed occurs: by speed, or by speed and sector, in shares, percent or hours."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.physics.site import SPEED_UNITS
from dragkite.text.encoding import shorten
from dragkite.wind.columns import account, directions, headers, speeds
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.sheets import COMPASS, MOST_BINS, Sheet
from dragkite.wind.series import WITHIN_A_BIN, Series

_NUMBER = r"(\d+(?:[.,]\d+)?|[.,]\d+)"
_RANGE = re.compile(rf"[\[(]? ?{_NUMBER} ?(?:-|–|—|to|bis|\.\.+|…|;|, ) ?<? ?{_NUMBER} ?[\])]?")
_OPEN = re.compile(rf"(?:(<=?|≤|under|below)|>=?|≥|over|above)? ?{_NUMBER} ?\+?")
_TOTAL = re.compile(r"(?i)\W*(total|sum|all|mean|average|gesamt)")
_SHARES = r"freq|häufig|probab|occurr|share|percent|fraction|\bpdf\b|\bweight|%|‰|\btime\b"
_COUNTS = r"\bhours?\b|\bhrs?\b|stunden|\bh\b|\bcounts?\b|\bn\b|number|samples|records|anzahl|\bdays\b"
_NO_WEIGHT = r"cumul|\bcdf\b|exceed|energy|power|yield|wh\b|\bk?w\b|turb|\bti\b|\bstd|\bfit"
_WHOLES = (1, 100, 1000, 8760)
_EDGES = {r"\b(upper|up to|to|top|end)\b|[<≤]": -0.5, r"\b(lower|from|start)\b|[>≥]": 0.5}


class _Weights(NamedTuple):
    columns: list[Column]
    values: Array  # by column and row
    sectors: Array  # of the columns; NaN for a single one


def series(sheet: Sheet, unit: str | None) -> Series | None:
    """None unless the speeds step through bins, as no measured ones do, beside other numbers."""
    columns = sheet.layout.speeds
    if len(sheet.cells) > MOST_BINS or len(columns) > 2 or sheet.of_kind("height"):
        return None
    if not columns or len({column.height for column in columns} - {None}) > 1:
        return None
    centre = np.mean([_centres(sheet, column) for column in columns], axis=0)
    rows, vanes = np.isfinite(centre), [one for one in sheet.of_kind("direction") if _sector(one.name) is None]
    bearing = sheet.numbers(vanes[0])[rows] if vanes else np.full(rows.sum(), np.nan)
    others = [at for at in sheet.cells if at not in {column.at for column in (*columns, *vanes)}]
    if not _are_bins(centre[rows], bearing) or not (weights := _weights(sheet, others, rows)):
        return None
    _check_rows(sheet, columns[0], weights, ~rows)
    if not any(column.height for column in columns):  # it may stand over the frequencies
        height = headers.stated_height(weights.columns[0].name) if len(weights.columns) == 1 else None
        sheet = sheet._replace(layout=sheet.layout._replace(columns=[one._replace(height=height) for one in columns]))
    unit = speeds.usual_unit(sheet, unit)
    first = speeds.with_heights(sheet, unit, [])[0]
    centre, bins = centre[rows], np.unique(centre[rows])
    width = np.gradient(bins)[np.searchsorted(bins, centre)]
    if len(columns) == 1:
        centre = centre + width * next((shift for edge, shift in _EDGES.items() if re.search(edge, first.text)), 0)
    _check_sum(weights, width)
    if vanes and directions.blows_to(vanes[0]):
        bearing = bearing + 180
    bearings = np.broadcast_to(np.fmax(bearing, weights.sectors[:, None]), weights.values.shape) % 360
    column, row = (index.repeat(len(WITHIN_A_BIN)) for index in np.nonzero(weights.values))
    speed = abs(centre[row] + width[row] * np.resize(WITHIN_A_BIN, len(row))) * SPEED_UNITS[first.unit or unit or ""]
    weight, sectors = weights.values[column, row], np.unique(bearings[np.isfinite(bearings)])
    used = [*(one._replace(unit=one.unit or unit) for one in sheet.layout.speeds), *vanes[:1], *weights.columns]
    facts = {"format": "table of frequencies", **account.of(sheet, used)}
    records = np.array([first.height]), speed[:, None], bearings[column, row, None], weight / weight.sum()
    is_round = len(sectors) > 3 and np.ptp(np.diff(sectors, append=sectors[0] + 360)) < 1.1
    found = Series("speed histograms", *records, facts=facts)
    return replace(found, sectors=sectors) if is_round else found


def _centres(sheet: Sheet, column: Column) -> Array:
    """Of bins such as 4, 4-5 or >25; NaN for any other cell, as in a row of totals."""
    found, beyond = [], []
    for cell in sheet.cells[column.at].tolist():
        text = str(cell).strip().lower()
        ends = _RANGE.fullmatch(text) or _OPEN.fullmatch(text)
        numbers = [float(end.replace(",", ".")) for end in ends.groups() if end and end[-1].isdigit()] if ends else []
        is_open = len(numbers) == 1 and not text.replace(",", "").replace(".", "").isdigit()
        beyond.append(0 if not (ends and is_open) else -1 if ends[1] else 1)
        found.append(sum(numbers) / len(numbers) if numbers else 0.0 if text.startswith("calm") else np.nan)
    steps = np.diff(np.unique(np.array(found)[np.isfinite(found)]))
    return (np.array(found) + np.array(beyond) * (np.median(steps) if len(steps) else 0) / 2) * column.scale


def _are_bins(speed: Array, bearing: Array) -> bool:
    """Each speed comes once, in order, or once in each of a few sectors."""
    bins, sectors = np.unique(speed), np.unique(bearing[np.isfinite(bearing)])
    if len(bins) < 4:
        return False
    if len(bins) == len(speed):
        steps = np.diff(speed)
        return bool((steps > 0).all() or (steps < 0).all() or np.ptp(np.diff(bins)) < 1e-6)
    is_once = len({*zip(speed, bearing, strict=True)}) == len(speed)
    return is_once and 2 <= len(sectors) <= 72 and len(speed) > 0.5 * len(bins) * len(sectors)


def _sector(name: str) -> float | None:
    """Of a header such as NNE, 30, 30° or 15-45."""
    text = re.sub(r"(?i)[(\[].*?[)\]]|sector|direction|\bdir\b|deg(rees)?|[°º]", "", name.replace("_", " ")).strip()
    if ends := _RANGE.fullmatch(text):
        start, end = (float(end.replace(",", ".")) for end in ends.groups())
        return (start + (end - start) % 360 / 2) % 360
    return float(text.replace(",", ".")) if re.fullmatch(_NUMBER, text) else COMPASS.get(text.upper())


def _weights(sheet: Sheet, places: list[int], rows: Array) -> _Weights | None:
    """A column to each sector, or the one column that its name or its sum shows to hold the frequencies."""
    names, trial = sheet.layout.names, sheet._replace(unreadable={})
    columns = [Column(at, names[at], "frequency", None, None, headers.words(names[at])) for at in places]
    values = {column: trial.numbers(column)[rows] for column in columns}
    values = {column: np.nan_to_num(one) for column, one in values.items() if np.isfinite(one).any()}
    sectors = {column: sector for column in values if (sector := _sector(column.name)) is not None}
    chosen = [*sectors] if len(sectors) >= 4 else _by_name_or_sum(sheet, columns, values)
    if not chosen:
        return None
    for column in chosen:
        if column.name in trial.unreadable or values[column].min() < 0:
            raise InputError(f"the frequencies in {shorten(column.name)} must all be numbers, and none negative")
    if len(sectors) >= 4 and max(sectors.values()) <= len(sectors):
        raise InputError("its sectors are numbered; head each with its direction in degrees, such as 0, 30 and 60")
    bearings = np.array([sectors[column] if len(chosen) > 1 else np.nan for column in chosen])
    return _Weights(chosen, np.array([values[column] for column in chosen]), bearings)


def _by_name_or_sum(sheet: Sheet, columns: list[Column], values: dict[Column, Array]) -> list[Column]:
    unsorted = {column: one for column, one in values.items() if one.any() and np.diff(one).min() < 0}
    likely = {column: one for column, one in unsorted.items() if not re.search(_NO_WEIGHT, column.text)}
    named = [column for column in likely if re.search(f"{_SHARES}|{_COUNTS}", column.text)]
    chosen = named or [column for column in likely if _is_whole(likely[column].sum())]
    if not chosen and any(re.search(f"{_SHARES}|{_NO_WEIGHT}", column.text) for column in columns):
        problem = (
            "its speeds rise in steps, as in a power curve or a table of frequencies, but no column holds the share"
        )
        raise sheet.refusal(f"{problem} of each; give it one such as 'frequency (%)', which is not cumulative")
    shares = [likely[column] / likely[column].sum() for column in chosen]
    for other, share in zip(chosen[1:], shares[1:], strict=True):
        if abs(share - shares[0]).sum() > 0.02:
            raise InputError(
                f"{shorten(chosen[0].name)} and {shorten(other.name)} could each be the frequency; keep one"
            )
    return chosen[:1]


def _is_whole(total: float) -> bool:
    return any(abs(total / whole - 1) < 0.02 for whole in _WHOLES)


def _check_rows(sheet: Sheet, speed: Column, weights: _Weights, left_out: Array) -> None:
    """A row without a speed may hold totals, but no frequency that would be lost."""
    trial = sheet._replace(unreadable={})
    sums = np.nansum([trial.numbers(column)[left_out] for column in weights.columns], axis=0)
    for cell, total in zip(map(str, sheet.cells[speed.at][left_out]), sums, strict=True):
        if 0 < total < 0.98 * weights.values.sum() and not _TOTAL.match(cell):
            what = "a gap" if cell == "nan" else shorten(cell)
            raise InputError(f"a row has a frequency, but {what} in place of its speed; mend or remove it")


def _check_sum(weights: _Weights, width: Array) -> None:
    """Hours and counts may come to anything. Shares must come to a whole, or a density integrate to one."""
    total, first, each = weights.values.sum(), weights.columns[0], weights.values.sum(axis=1)
    if len(each) > 1 and all(map(_is_whole, each)):
        raise InputError("each sector sums to a whole by itself; multiply each by its own share of the time")
    is_count = re.search(_COUNTS, first.text) if len(each) == 1 else not np.any(weights.values % 1) or total > 2000
    is_count = is_count or (not np.any(weights.values % 1) and total > 110 and "%" not in first.text)
    if not (is_count or _is_whole(total) or _is_whole((weights.values * width).sum())):
        raise InputError(f"its frequencies sum to {total:.4g}, not to 1 or 100 %; is the table cut short?")
