"""The table inside a NetCDF file of one place, such as ERA5's time series."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from dragkite.core.errors import InputError, ignoring_warnings
from dragkite.core.quantity import Array
from dragkite.wind.columns import headers, layout, sheets, vendors
from dragkite.wind.columns.naming import Named
from dragkite.wind.columns.sheets import Sheet
from dragkite.wind.series import MAX_HEIGHTS

MAX_VALUES = 10**8  # unpacked
_TIMES = ("valid_time", "time")
_RELEASES = "expver"  # ERA5's final and preliminary data, of which each hour has one


def read(data: bytes, named: Named) -> Sheet:
    with ignoring_warnings("numpy.ndarray size changed"):
        import netCDF4

    try:
        with netCDF4.Dataset("wind.nc", memory=data) as file:
            found = list(_columns(file))
            preamble = " ".join(file.variables)
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, OverflowError) as error:
        raise InputError(f"is not a NetCDF file that can be read ({error}); export it as CSV") from None
    names, units, meanings, values = zip(*found, strict=True)
    notes = "\n".join(f"{name}: {meaning}" for name, meaning in zip(names, meanings, strict=True) if meaning)
    form = vendors.announced(preamble)
    described = layout.described(names, units, 0, form, preamble, named, notes)
    title = "NetCDF" if form is vendors.PLAIN else f"{form.name} (NetCDF)"
    checked = sheets.check_names(described._replace(format=form._replace(name=title)), [], named)
    return Sheet(checked, pd.DataFrame(dict(enumerate(values))), named, {}, {})


def _columns(file: Any) -> Iterator[tuple[str, str, str, Array]]:
    """Names, units, stated meanings and values: the time, and then each variable along it, at each height."""
    clock = next((file[name] for name in _TIMES if name in file.variables and file[name].ndim == 1), None)
    if clock is None or not hasattr(clock, "units"):
        raise InputError("is a NetCDF file without a time axis; export one place's time series as CSV")
    (time,) = clock.dimensions
    series = {name: one for name, one in file.variables.items() if time in one.dimensions and one.name != clock.name}
    if clock.size + sum(one.size for one in series.values()) > MAX_VALUES:
        raise InputError(f"is a NetCDF file with over {MAX_VALUES:,} values; cut out one place")
    yield "time", "", "", _times(clock)
    for name, variable in series.items():
        if np.dtype(variable.dtype).kind in "fiu" and not name.endswith(("_bnds", "_bounds")):
            for level, values in _levels(file, variable, time):
                meaning = str(getattr(variable, "standard_name", getattr(variable, "long_name", ""))).replace("_", " ")
                yield name + level, str(getattr(variable, "units", "")), meaning and level + " " + meaning, values


def _times(clock: Any) -> Array:
    import netCDF4

    first: Any = netCDF4.num2date([0, 1], clock.units, "proleptic_gregorian", only_use_cftime_datetimes=False)
    origin, later = first
    elapsed = np.ma.filled(clock[:].astype(float), np.nan) * (later - origin).total_seconds()
    return np.datetime64(origin, "s") + elapsed.round().astype("timedelta64[s]")


def _said(axis: Any) -> str:
    return " ".join(str(getattr(axis, name, "")) for name in ("standard_name", "long_name")).replace("_", " ").lower()


def _is_vertical(file: Any, name: str, size: int) -> bool:
    """A single level counts only if it is said to be a height above the ground."""
    if name not in file.variables:
        return False
    axis, is_height = file[name], name.lower() in ("height", "z")
    is_upward = re.search(r"height|level|altitude|^(p?lev|alt|hgt)\b", f"{name.lower()} {_said(axis)}")
    counts = size > 1 or "above ground" in _said(axis)
    return is_height or (bool(is_upward or getattr(axis, "axis", "") == "Z") and counts)


def _metres(axis: Any) -> list[float]:
    unit = str(getattr(axis, "units", "m" if axis.name.lower() in ("height", "z") else "")).strip()
    length = re.match(r"(?i)(m|met(er|re)s?|km|kilomet\w+|ft|feet|foot)\b", unit)
    if not length or re.search(r"sea|msl|geoid|ellips|geopot", f"{_said(axis)} {unit.lower()}"):
        what = "is above the sea" if length else f"is in {unit}" if unit else "has no unit"
        raise InputError(f"its axis {axis.name} {what}; give the heights above the ground, with the unit m")
    return [headers.metres(repr(float(value)), unit) for value in axis[:]]


def _levels(file: Any, variable: Any, time: str) -> Iterator[tuple[str, Array]]:
    sizes = dict(zip(variable.dimensions, variable.shape, strict=True))
    across = [name for name, size in sizes.items() if name != time and size > 1]
    heights = next((name for name in sizes if name != time and _is_vertical(file, name, sizes[name])), None)
    if set(across) - {heights, _RELEASES} or len(across) > 1 or sizes.get(heights, 1) > MAX_HEIGHTS:
        grid = " × ".join(f"{sizes[name]} {name}" for name in across)
        raise InputError(f"is a NetCDF file with {grid}; download the time series of one point, as NetCDF or CSV")
    values = np.ma.filled(variable[:].astype(float), np.nan)
    rows = np.moveaxis(values, variable.dimensions.index(time), 0).reshape(sizes[time], -1).T
    if heights:
        yield from ((f" {height:g} m", row) for height, row in zip(_metres(file[heights]), rows, strict=False))
    else:
        yield "", np.fmax.reduce(rows)
