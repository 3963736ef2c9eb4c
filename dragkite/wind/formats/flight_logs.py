"""Flight logs, by the reader of wind tables: Kitepower's as they are, and any other through a `log` section."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.flight_log import QUANTITIES, Log
from dragkite.core.quantity import Array
from dragkite.text import units, workbook
from dragkite.text.encoding import read_bytes, shorten
from dragkite.wind import reading
from dragkite.wind.columns import clock, naming
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.layout import Layout
from dragkite.wind.formats import delimited, workbooks
from dragkite.wind.series import run_lengths

_HOLE, _GAP = 1.0, 1.5  # s: the longest hole that is filled, and the longest step that is no gap
_MISS = 0.5  # of the positions' change, by which the velocities may miss it
_LIDAR = re.compile(r"(\d+(?:\.\d+)?) ?m Wind Speed \(m/s\)")


class Source(NamedTuple):
    name: str
    unit: str
    sign: float = 1


_KITEPOWER = {  # its velocities point north, east and down
    "time": Source("time", "s"),
    "east": Source("kite_pos_east", "m"),
    "north": Source("kite_pos_north", "m"),
    "height": Source("kite_height", "m"),
    "velocity_east": Source("kite_0_vy", "m/s"),
    "velocity_north": Source("kite_0_vx", "m/s"),
    "velocity_up": Source("kite_0_vz", "m/s", -1),
    "force": Source("ground_tether_force", "kgf"),
    "reel_speed": Source("ground_tether_reelout_speed", "m/s"),
    "airspeed": Source("airspeed_apparent_windspeed", "m/s"),
}

Key = str | tuple[str, float]
"""A quantity, or a lidar's speed or direction with its height."""


def read(
    paths: Sequence[Path], columns: Mapping[str, Mapping[str, Any]], lidar: Sequence[Any]
) -> tuple[Log, dict[str, Any]]:
    """The files as one flight, and the account of their columns. What `columns` leaves out is Kitepower's."""
    sources: dict[Key, Source] = {
        key: Source(**(one._asdict() | dict(columns.get(key, {})))) for key, one in _KITEPOWER.items()
    }
    sources |= {(part, level["height"]): Source(**level[part]) for level in lidar for part in ("speed", "direction")}
    for key, given in columns.items():
        if "name" in given:  # another logger's column has neither Kitepower's sign nor its unit
            sources[key] = Source(given["name"], given.get("unit", ""), given.get("sign", 1))
    tables: list[dict[Key, Array]] = []
    for path in paths:
        try:
            table, account = _file(path, sources, bool(columns))
        except InputError as error:
            raise InputError(*(p if p.startswith(str(path)) else f"{path}: {p}" for p in error.problems)) from None
        repeats = tables and all(
            np.array_equal(table[key][:1], tables[-1][key][-1:], equal_nan=True) for key in QUANTITIES
        )
        tables.append(
            {key: values[1:] for key, values in table.items()} if repeats and len(table["time"]) > 1 else table
        )
    keys = dict.fromkeys(key for table in tables for key in table)
    log = _joined({key: np.hstack([one.get(key, np.nan * one["time"]) for one in tables]) for key in keys})
    if (miss := _miss(log)) > _MISS:
        names = ", ".join(shorten(sources[key].name) for key in QUANTITIES if key.startswith("velocity"))
        raise InputError(
            f"{paths[0]}: the velocities {names} miss the change of the positions by {100 * miss:.0f} %; "
            "check their order, signs and units, and that of the time, in log.columns"
        )
    return log, account


def _file(path: Path, sources: Mapping[Key, Source], is_mapped: bool) -> tuple[dict[Key, Array], dict[str, Any]]:
    data, sources = read_bytes(path, reading.MAX_MEGABYTES), dict(sources)
    if not data.strip():
        raise InputError("is empty; name a log with a header and rows of numbers")
    is_workbook, named = data.startswith(workbook.MAGIC), {source.name: 1.0 for source in sources.values()}
    check = partial(_checked, sources, is_mapped)
    sheet = workbooks.read(data, named, check) if is_workbook else delimited.read(reading.plain(data), named, check)
    table: dict[Key, Array] = {}
    for (key, source), column in zip(sources.items(), sheet.layout.columns, strict=True):
        if key == "time" and (stamps := clock.of_column(sheet.cells[column.at])) is not None:
            table[key] = stamps
            continue
        unit = QUANTITIES[key] if isinstance(key, str) else {"speed": "m/s", "direction": "deg"}[key[0]]
        if not source.unit:
            raise InputError(f"the column {shorten(source.name)} needs a unit like {unit}, in log.columns.{key}.unit")
        table[key] = sheet.numbers(column) * units.factor(source.unit, unit) * source.sign
        if isinstance(key, str) and np.isnan(table[key]).all():
            raise InputError(f"the column {shorten(source.name)} holds no numbers; name another in log.columns.{key}")
    used = [
        {
            "name": source.name,
            "use": key if isinstance(key, str) else f"lidar {key[0]}",
            "why": f"{'the log section' if is_mapped else 'its name'}, in {source.unit or 'dates'}",
        }
        | {"height": None if isinstance(key, str) else key[1]}
        for key, source in sources.items()
    ]
    taken = {column.at for column in sheet.layout.columns}
    ignored = [
        {"name": name, "why": "it is not needed"}
        for at, name in enumerate(sheet.layout.names)
        if name and at not in taken
    ]
    unused = {f"rows {why}": count for why, count in sheet.dropped.items() if count}
    return table, {"columns": used, "ignored_columns": ignored, "header_line": sheet.layout.line, "unused": unused}


def _checked(sources: dict[Key, Source], is_mapped: bool, found: Layout | None, *_: Any) -> Layout:
    """With a column for each source, in their order. It adds any lidar of Kitepower's to the sources."""
    if found is None:
        raise InputError("has no header above rows of numbers")
    places = {key: naming.place(source.name, found.names) for key, source in sources.items()}
    if absent := [key for key, at in places.items() if at is None]:
        listed = f"Its columns are {', '.join(shorten(name) for name in found.names[:100] if name)}"
        if is_mapped or len(absent) <= len(QUANTITIES) / 2:
            where = f"log.columns.{absent[0]}" if isinstance(absent[0], str) else "log.lidar"
            raise InputError(f"has no column {shorten(sources[absent[0]].name)}; name another in {where}\n  {listed}")
        section = "".join(
            f"\n        {key}: {{name: COLUMN, unit: UNIT}}  # a unit like {unit}" for key, unit in QUANTITIES.items()
        )
        advice = f"name them in the plant file:\n    log:\n      columns:{section}"
        raise InputError(f"its columns are not Kitepower's; {advice}\n  {listed}")
    for match in filter(None, map(_LIDAR.fullmatch, found.names)) if len(sources) == len(QUANTITIES) else ():
        if vane := next(
            (name for name in found.names if name.startswith(match[0].partition("Speed")[0] + "Direction (")), None
        ):
            sources |= {
                ("speed", float(match[1])): Source(match[0], "m/s"),
                ("direction", float(match[1])): Source(vane, "deg"),
            }
    columns = [
        Column(naming.place(one.name, found.names) or 0, one.name, "speed", None, None, "") for one in sources.values()
    ]
    return found._replace(columns=columns)


def _joined(table: dict[Key, Array]) -> Log:
    timed = np.isfinite(table["time"])
    table = {key: values[timed] for key, values in table.items()}
    time = _spread(table["time"])
    steps = np.diff(time, prepend=time[0])
    after_gap = (steps > _GAP) | (steps < 0)
    elapsed, whole = np.cumsum(np.where(after_gap, 2 * _GAP, steps)), np.ones(len(time), bool)
    for key in [*QUANTITIES][1:]:
        if not (known := np.isfinite(table[key])).all():
            ends = np.concatenate([[-np.inf], elapsed[known], [np.inf]])
            following = np.cumsum(known)[~known] + 1
            whole[~known] &= ends[following] - ends[following - 1] <= _HOLE + 1.5 * np.median(steps)
            table[key] = np.interp(elapsed, elapsed[known], table[key][known])
    after_gap[1:] |= ~whole[:-1]
    heights = sorted(key[1] for key in table if not isinstance(key, str) and key[0] == "speed")
    lidar = np.zeros((len(time), len(heights), 2))
    for at, height in enumerate(heights):
        speed, bearing = table["speed", height], np.radians(table["direction", height])
        lidar[:, at] = -np.where((speed >= 0) & (speed < 90), speed, np.nan)[:, None] * np.column_stack(
            [np.sin(bearing), np.cos(bearing)]
        )
    vectors = [
        np.column_stack([table[key] for key in keys])[whole] for keys in ([*QUANTITIES][1:4], [*QUANTITIES][4:7])
    ]
    force, reel_speed, airspeed = (table[key][whole] for key in ("force", "reel_speed", "airspeed"))
    return Log(
        time[whole],
        after_gap[whole],
        vectors[0],
        vectors[1],
        force,
        reel_speed,
        airspeed,
        np.array(heights),
        lidar[whole],
    )


def _spread(time: Array) -> Array:
    """Samples whose time is cut to whole seconds lie evenly within each."""
    lengths = run_lengths(time)
    if np.median(lengths) < 2:
        return time
    within = np.arange(len(time)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    rates = np.repeat(lengths, lengths).astype(float)
    rates[: lengths[0]] = rates[-lengths[-1] :] = max(np.median(lengths), lengths[0], lengths[-1])
    within[: lengths[0]] += int(rates[0]) - lengths[0]
    return time + within / rates * np.median(np.diff(np.unique(time)) if len(lengths) > 1 else 1)


def _miss(log: Log) -> float:
    """Of the change of position over a second, as the root of the mean square."""
    steps = np.diff(log.time) * ~log.after_gap[1:]
    if not steps.any():
        return 0.0
    lag = max(round(1 / np.median(steps[steps > 0])), 1)
    flown = np.cumsum((log.velocity[1:] + log.velocity[:-1]) / 2 * steps[:, None], axis=0)
    part = np.cumsum(log.after_gap[1:])
    unbroken = part[lag:] == part[:-lag]
    change, covered = ((rows[lag:] - rows[:-lag])[unbroken] for rows in (log.position[1:], flown))
    return float(np.sqrt(((change - covered) ** 2).sum() / ((change**2).sum() or 1)))
