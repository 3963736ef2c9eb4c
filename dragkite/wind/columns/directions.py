"""Where the wind of a table comes from, in degrees clockwise from north."""

import re
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.text.encoding import shorten
from dragkite.wind.columns import faults, naming
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.sheets import Sheet
from dragkite.wind.columns.speeds import Speeds
from dragkite.wind.series import SECTORS

_AGREE = 30.0  # deg
_TO = re.compile(
    r"(?<!\d )\bto dir|\bdir(ection)?\W{1,3}to\b(?! (the )?(north|true|magn|grid))|\btowards?\b|oceanogr"
    r"|\b(blow|go|head)(s|es|ing)? to\b|\(to\)|\bwd to\b"
)


class Directions(NamedTuple):
    values: Array  # by row and height; NaN where unknown
    used: list[Column]
    sectors: int


def read(sheet: Sheet, speeds: Speeds, step: float, warnings: list[str]) -> Directions:
    """From the nearest vane that works, or else from the components."""
    vanes = {column: _of_vane(sheet, column, step, warnings) for column in sheet.of_kind("direction")}
    counts = {column: np.isfinite(values).sum() for column, values in vanes.items()}
    vanes = {column: vanes[column] for column in vanes if counts[column] > max(counts.values()) / 2}
    partners = {} if vanes else dict(speeds.pairs)
    vanes = vanes or {east: _of_components(sheet, east, north) for east, north in speeds.pairs}
    if not vanes:
        return Directions(np.full(speeds.values.shape, np.nan), [], SECTORS)
    nearest = [min(vanes, key=lambda column: abs((column.height or 0) - height)) for height in speeds.heights]
    values = np.array([vanes[column] for column in nearest]).T
    values[speeds.values == 0] = np.nan  # stations write a calm as north
    used = list(dict.fromkeys(nearest))
    warnings += [doubt for column in used if (doubt := _rival(column, vanes))]
    used += [partners[column] for column in used if column in partners]
    turned = {column: f"{column.why}, which says where the wind blows to" for column in used if blows_to(column)}
    used = [column._replace(kind="direction", why=turned.get(column, column.why)) for column in used]
    return Directions(values, used, _sectors(vanes[nearest[0]]))


def blows_to(column: Column) -> bool:
    return bool(_TO.search(column.text))


def _of_vane(sheet: Sheet, column: Column, step: float, warnings: list[str]) -> Array:
    values = np.require(sheet.numbers(column), requirements=["W", "O"])  # a copy, unless it is one already
    if "rad" in column.text.replace("(", " ").replace(")", " ").replace("radians", "rad").split():
        values = np.where(abs(values) < 7, np.degrees(values), np.nan)
    known = values[:5000][np.isfinite(values[:5000])]
    if len(known) > 12 and 0 < known.max() <= 36 and not np.any(known % 1) and column.why != "site.wind_columns":
        warnings.append(f"{shorten(column.name)} only counts up to {known.max():g}, so it is no direction in degrees")
        return np.full(len(values), np.nan)
    odd = np.flatnonzero((values < 0) | (values >= 360))
    is_angle = (values[odd] >= -180) & (values[odd] <= 360) & (np.trunc(values[odd]) != -99)
    values[odd] = np.where(is_angle, values[odd], np.nan) % 360
    if blows_to(column):
        values = (values + 180) % 360
    if count := (stuck := faults.stuck(values, step, np.ones(len(values), bool))).sum():
        values[stuck] = np.nan
        warnings.append(f"{shorten(column.name)} is stuck at one direction in {count:,} records, which count as gaps")
    return values


def _of_components(sheet: Sheet, east: Column, north: Column) -> Array:
    u, v = sheet.numbers(east), sheet.numbers(north)
    return np.where(np.maximum(abs(u), abs(v)) < 99, np.degrees(np.arctan2(-u, -v)) % 360, np.nan)


def _rival(chosen: Column, vanes: dict[Column, Array]) -> str | None:
    """No energy depends on a direction, so this asks without refusing."""
    for other in vanes:
        if other != chosen and other.height == chosen.height:
            apart = abs((vanes[other] - vanes[chosen] + 180) % 360 - 180)
            if np.sum(apart > _AGREE) > np.sum(apart <= _AGREE):
                setting = naming.setting({other.name: ("direction", other.height)})
                names = f"{shorten(chosen.name)} and {shorten(other.name)}"
                return f"the directions {names} disagree, and the first is used; for the other, set {setting}"
    return None


def _sectors(values: Array) -> int:
    """Points of the compass would fall unevenly into the usual sectors, and keep their own."""
    distinct = np.unique(values[:5000][np.isfinite(values[:5000])])
    for count in (8, 16) if len(distinct) > 4 else ():
        if np.all(abs((distinct + 1) % (360 / count) - 1) <= 0.5):
            return count
    return SECTORS
