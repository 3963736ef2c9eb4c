"""A maker's power curve: electrical power against the wind at the hub, in standard air."""

from collections.abc import Container, Mapping
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.wind.formats import curves

KEY = "rotor.power_curve"
STANDARD_AIR = 1.225  # kg/m³
MAX_ROWS = 2000
_STEP = 1e-6  # m/s, over which the curve steps
_PEAKS = 0.85, 1.15  # over the rating; measured curves pass theirs by 5 %
_COEFFICIENTS = 0.15, 16 / 27  # between which the best of any turbine lies


class Table(NamedTuple):
    """Straight lines between its points, and no power outside them."""

    wind_speed: Array
    power: Array  # W, and never negative
    account: Mapping[str, Any] = {}  # of its file

    def at(self, wind_speed: Array) -> Array:
        return np.interp(wind_speed, self.wind_speed, self.power, left=0, right=0)

    def reaches(self, power: Array) -> Array:
        """The least wind that gives more than a power below the peak."""
        record = np.maximum.accumulate(self.power)
        after = np.clip(np.searchsorted(record, power, side="right"), 1, len(record) - 1)
        share = (power - self.power[after - 1]) / np.maximum(self.power[after] - self.power[after - 1], 1e-9)
        return self.wind_speed[after - 1] + np.clip(share, 0, 1) * np.diff(self.wind_speed)[after - 1]


def read(text: str) -> Table:
    speed, power, _, account = curves.read(text, maker=True)
    if len(speed) > MAX_ROWS:
        raise InputError(f"has {len(speed):,} wind speeds, but the limit is {MAX_ROWS:,}; give the mean of each bin")
    if not power.max() > 0:
        raise InputError("has no power above zero")
    speed = speed + _STEP * (np.diff(speed, prepend=-1) < _STEP)
    at = np.flatnonzero(power[:-1] * power[1:] < 0)
    crossings = speed[at] - power[at] * (speed[at + 1] - speed[at]) / (power[at + 1] - power[at])
    points = np.union1d(speed, crossings)
    return Table(points, np.maximum(np.interp(points, speed, power), 0), account)


def mistakes(values: Mapping[str, Any], varying: Container[str]) -> dict[str, str]:
    """A table is that of one rotor and one rating, which set the prices."""
    if KEY not in values:
        return {}
    (speed, power, _), rating, diameter = (
        values[KEY].content,
        values["powertrain.rated_power"],
        values["rotor.diameter"],
    )
    if moving := [key for key in ("powertrain.rated_power", "rotor.diameter") if key in varying]:
        return {KEY: f"is that of one turbine, so {' and '.join(moving)} cannot be optimized; give them its values"}
    if np.size(odd := _outside(power.max() / rating, _PEAKS)):
        found = (
            f"peaks at {power.max() / 1e3:,.6g} kW, but powertrain.rated_power is {power.max() / odd[0] / 1e3:,.6g} kW"
        )
        unit = "name its unit in the header, as in 'power [W]' or 'power [MW]'"
        return {KEY: f"{found}; {unit if abs(np.log10(odd[0])) > 2.5 else 'give the rating of this turbine'}"}
    best = (power[speed >= 3] / speed[speed >= 3] ** 3).max(initial=0) / (STANDARD_AIR / 2)
    if np.size(odd := _outside(best / (np.pi / 4 * diameter**2), _COEFFICIENTS)):
        found = f"means a best power coefficient of {odd[0]:.2g}, which no turbine has"
        return {KEY: f"{found}; check rotor.diameter, and name the wind's unit in the header unless it is m/s"}
    return {}


def _outside(values: Array, ends: tuple[float, float]) -> Array:
    return np.extract((values < ends[0]) | (values > ends[1]), values)
