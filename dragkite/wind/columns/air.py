"""The air density of a time series, checked against the standard atmosphere (ISO 2533)."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array
from dragkite.text.encoding import shorten
from dragkite.wind.columns.headers import Column
from dragkite.wind.columns.naming import ANY
from dragkite.wind.columns.sheets import Sheet, is_fahrenheit

_GAS_CONSTANT, _GRAVITY, _LAPSE_RATE = 287.05, 9.80665, 0.0065  # of dry air, in SI units
_SEA_PRESSURE, _SEA_TEMPERATURE = 101_325.0, 288.15
_EXPONENT = _GRAVITY / (_GAS_CONSTANT * _LAPSE_RATE)
_PASCALS = {
    r"\b(h ?pa|m ?bars?|mb|millibars?|hectopascals?)\b": 100.0,
    r"\b(k ?pa|kilopascals?)\b": 1000.0,
    r"\b(pa|pascals?)\b": 1.0,
    r"mm ?hg|torr": 133.322,
    r"in ?hg": 3386.39,
    r"\bpsi": 6894.76,
    r"\bbar\b": 1e5,
    r"\batm\b": _SEA_PRESSURE,
}
_WEATHER = 0.05  # by which a mean pressure may differ from the standard one
_HIGH = 2500.0  # m; few sites are higher
_SAME = 0.01  # relative difference between two sensors that is not worth a question
_OF_THE_AIR = re.compile(r"\b(air|amb(ient)?|ext(ernal)?|out(side|door)?|met|station)\b|luft|dry.?bulb")


class Air(NamedTuple):
    density: float | None = None
    used: tuple[Column, ...] = ()


class _Reading(NamedTuple):
    column: Column
    values: Array  # in SI units, NaN at each gap
    doubt: str = ""


def read(sheet: Sheet, height: float, weight: Array, warnings: list[str]) -> Air:
    """The mean density of dry air at a height: from the nearest pressure and temperature, or from its own column.

    `weight` is that of each row of the sheet.
    """
    pressure = temperature = None
    if has_both := bool(sheet.of_kind("pressure") and sheet.of_kind("temperature")):
        pressure = _nearest(sheet, "pressure", height, _pascal, weight)
        temperature = _nearest(sheet, "temperature", height, _kelvin, weight)
    if pressure and temperature:
        pressure = _fitting(pressure, sheet.layout.elevation, weight)
        kelvin = temperature.values - _LAPSE_RATE * (height - (temperature.column.height or 0))
        rise = height - (pressure.column.height or 0)
        values = pressure.values * np.exp(-_GRAVITY * rise / (_GAS_CONSTANT * kelvin)) / (_GAS_CONSTANT * kelvin)
        if _share(values, weight) > 0.5:
            warnings += filter(None, (pressure.doubt, temperature.doubt))
            return Air(_mean(values, weight), (temperature.column, pressure.column))
    if own := _nearest(sheet, "density", height, _density, weight):
        density, level = _mean(own.values, weight), (sheet.layout.elevation or 0) + (own.column.height or 0)
        usual = _standard_pressure(level) / (_GAS_CONSTANT * (_SEA_TEMPERATURE - _LAPSE_RATE * level))
        if abs(density / usual - 1) > (0.15 if sheet.layout.elevation else 0.25):
            warnings.append(
                f"{shorten(own.column.name)} gives {density:.3f} kg/m³, far from the usual {usual:.3f} kg/m³"
            )
        return Air(density, (own.column,))
    if has_both:
        warnings.append(
            "the file's pressures or temperatures are mostly missing or implausible, and give no air density"
        )
    return Air()


def _share(values: Array, weight: Array) -> float:
    return float(weight[np.isfinite(values)].sum())


def _mean(values: Array, weight: Array) -> float:
    known = np.isfinite(values)
    return float(np.average(values[known], weights=weight[known]))


def _nearest(
    sheet: Sheet, kind: str, height: float, in_si: Callable[[Column, Array], _Reading], weight: Array
) -> _Reading | None:
    """The nearest sensor that works. Of several there, one that is said to be of the air comes first."""
    found: list[_Reading] = []
    for column in sheet.nearest(kind, height):
        if found and column.height != found[0].column.height:
            break
        if _share((reading := in_si(column, sheet.numbers(column))).values, weight) > 0.5:
            found.append(reading)
    if not found:
        return None
    first, *others = [one for one in found if _OF_THE_AIR.search(one.column.text)] or found
    for other in others:
        if abs(_mean(other.values, weight) / _mean(first.values, weight) - 1) > _SAME:
            names = f"{shorten(first.column.name)} and {shorten(other.column.name)}"
            problem = f"the columns {names} could each be the air's {kind}, but disagree"
            raise sheet.refusal(
                f"{problem}; name the right one in site.wind_columns", [first.column._replace(name=ANY)]
            )
    return first


def _kelvin(column: Column, values: Array) -> _Reading:
    values = np.where((values > -90) & (values < 340) & (values != 99.9), values, np.nan)
    if is_fahrenheit(column):
        values = (values - 32) / 1.8
    kelvin = np.where(values > 150, values, values + 273.15)
    kelvin = np.where(kelvin < 335, kelvin, np.nan)
    known = kelvin[np.isfinite(kelvin)]
    celsius = known.mean() - 273.15 if len(known) else 0
    doubt = f"{shorten(column.name)} has a mean of {celsius:.0f} °C, which is hardly the air's; check it and its unit"
    return _Reading(column, kelvin, "" if -35 < celsius < 35 else doubt)


def _pascal(column: Column, values: Array) -> _Reading:
    """In the stated unit if that can be. Else the size tells it, as air pressure varies far less than its units do."""
    stated = next((factor for pattern, factor in _PASCALS.items() if re.search(pattern, column.text)), None)
    if stated:  # a label that is wrong is so by a power of ten
        factors = [stated, 1.0, 100.0, 1000.0, *(stated * 10.0**power for power in (-3, -2, -1, 1, 2, 3))]
    else:
        factors = [1.0, 100.0, 1000.0, 3386.39, _SEA_PRESSURE]
    sample = values[:: max(len(values) // 10_000, 1)]
    factor = max(factors, key=lambda factor: np.sum(abs(sample * factor - 82_000) < 27_000))
    pascal = np.where(abs(values * factor - 82_000) < 27_000, values * factor, np.nan)
    if stated in (None, factor):
        return _Reading(column, pascal)
    problem = f"{shorten(column.name)} cannot be the air's pressure in the unit that it states"
    return _Reading(column, pascal, f"{problem}, and is taken {factor / (stated or 1):.4g} times as large")


def _density(column: Column, values: Array) -> _Reading:
    return _Reading(column, np.where(abs(values - 1.1) < 0.6, values, np.nan))


def _standard_pressure(level: float) -> float:
    return float(_SEA_PRESSURE * (1 - _LAPSE_RATE * min(level, 30_000) / _SEA_TEMPERATURE) ** _EXPONENT)


def _fitting(pressure: _Reading, elevation: float | None, weight: Array) -> _Reading:
    """The pressure, or the standard one if it does not fit the site's height, as when it is reduced to sea level."""
    mean, above = _mean(pressure.values, weight), pressure.column.height or 0
    said = f"{shorten(pressure.column.name)} gives a mean pressure of {mean / 100:.0f} hPa"
    if elevation is None:
        level = _SEA_TEMPERATURE / _LAPSE_RATE * (1 - (mean / _SEA_PRESSURE) ** (1 / _EXPONENT)) - above
        if -500 < level < _HIGH:
            return pressure
        doubt = f"{said}, as at {level:.0f} m above sea level; if the site is not there, set site.air_density"
        return pressure._replace(doubt="; ".join(filter(None, (pressure.doubt, doubt))))
    usual = _standard_pressure(elevation + above)
    if abs(mean / usual - 1) <= _WEATHER:
        return pressure
    doubt = f"{said}, which cannot be at the file's elevation of {elevation:g} m; the air density assumes the usual"
    return _Reading(pressure.column, np.full(len(weight), usual), f"{doubt} {usual / 100:.0f} hPa instead")
