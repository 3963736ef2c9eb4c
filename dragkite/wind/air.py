"""The air density of a time series."""

import re

import numpy as np

from dragkite.model.quantity import Array
from dragkite.wind.headers import Column
from dragkite.wind.sheets import Sheet

_GAS_CONSTANT, _GRAVITY, _LAPSE_RATE = 287.05, 9.80665, 0.0065  # of dry air, in SI units


def density(sheet: Sheet, height: float, notes: list[str]) -> float | None:
    """The mean density of dry air at a height: from the nearest pressure and temperature, or from its own column."""
    for pressures in sheet.nearest("pressure", height)[:3]:
        for temperatures in sheet.nearest("temperature", height)[:3]:
            kelvin = _kelvin(temperatures, sheet.numbers(temperatures)) - _LAPSE_RATE * (
                height - (temperatures.height or 0)
            )
            rise = height - (pressures.height or 0)
            pascal = _pascal(pressures, sheet.numbers(pressures)) * np.exp(-_GRAVITY * rise / (_GAS_CONSTANT * kelvin))
            if np.isfinite(values := pascal / (_GAS_CONSTANT * kelvin)).mean() > 0.5:
                return float(np.nanmean(values))
    for column in sheet.nearest("density", height):
        if (valid := abs((values := sheet.numbers(column)) - 1.1) < 0.6).mean() > 0.5:
            return float(values[valid].mean())
    if sheet.nearest("pressure", height) and sheet.nearest("temperature", height):
        notes.append("the file's pressures and temperatures are mostly missing or implausible, and give no air density")
    return None


def _kelvin(column: Column, values: Array) -> Array:
    values = np.where((values > -90) & (values < 340) & (values != 99.9), values, np.nan)
    if re.search(r"\b(deg ?)?f\b|fahrenheit", column.text):
        values = (values - 32) / 1.8
    kelvin = np.where(values > 150, values, values + 273.15)
    return np.where(kelvin < 335, kelvin, np.nan)


def _pascal(column: Column, values: Array) -> Array:
    """The unit follows from the size of the values, as air pressure varies by far less than its units do."""
    name = column.text
    whole = 1e5 if re.search(r"\bbar\b", name) else 101_325
    factors = (133.322,) if re.search(r"mm ?hg|torr", name) else (1, 100, 1000, 3386.39, 6894.76, whole)
    readings = [np.where(abs(values * factor - 82_000) < 27_000, values * factor, np.nan) for factor in factors]
    return max(readings, key=lambda reading: np.isfinite(reading).sum())
