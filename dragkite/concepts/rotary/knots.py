"""The power curve as straight lines between solved cycles. Next to a wind speed that failed it has no power."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from dragkite.concepts.rotary.cycle import Cycle
from dragkite.concepts.rotary.march import AT_RATING, Marched
from dragkite.core.quantity import Array
from dragkite.physics import sampled

_EDGE = 1e-4  # m/s, over which the curve steps

Row = dict[str, float]


class Knots(NamedTuple):
    marched: Marched
    rows: list[Row]  # by rising wind speed. One that has no cycle holds only that, and zero power

    def column(self, name: str) -> Array:
        return np.array([row.get(name, np.nan) for row in self.rows])

    def at(self, name: str, wind_speed: Array) -> Array:
        """NaN where no cycle is known."""
        return np.interp(wind_speed, self.column("wind_speed"), self.column(name), left=np.nan, right=np.nan)

    def failed(self, wind_speed: Array) -> Array:
        """Whether each speed lies between a failure and its neighbours."""
        return np.isnan(self.at("altitude", wind_speed)) & np.isfinite(self.at("power", wind_speed))

    def mean_power(self, wind: Any) -> Array:
        """Over a distribution of the wind, or a batch of them."""
        shape = np.shape(wind.exceedance(1.0))
        if len(self.rows) == 1:
            return np.zeros(shape)
        halves = np.arange(2 * len(self.rows) - 1) / 2  # so that every other speed is a corner
        speed, power = (np.interp(halves, halves[::2], self.column(name)) for name in ("wind_speed", "power"))
        spread = np.ones(shape)
        return sampled.mean_power(wind, np.multiply.outer(speed, spread), np.multiply.outer(power.clip(0), spread))

    def figures(self) -> Row:
        """Of the whole curve. Where nothing yields power, it starts at cut-out."""
        speed, power = self.column("wind_speed"), self.column("power").clip(0)
        best = max(self.rows, key=lambda row: row.get("harvesting_factor", -np.inf))
        generates = power.max() > 0
        return {
            "rated_power": power.max(),
            "cut_in_wind_speed": speed[max(np.argmax(power > 0) - 1, 0) if generates else -1],
            "rated_wind_speed": speed[np.argmax(power >= AT_RATING * power.max()) if generates else -1],
            "harvesting_factor": best.get("harvesting_factor", 0.0),
            "altitude": best.get("altitude", 0.0),
            "unsolved_wind_speeds": len(self.marched.failures),
            "gaps": self.marched.gaps,
        }


def knots(marched: Marched) -> Knots:
    tried = [*map(_row, marched.cycles), *map(_without_cycle, marched.failures)]
    tried.sort(key=lambda row: row["wind_speed"])
    rows = tried[:1]
    for below, above in pairwise(tried):
        rows += [*_between(below, above, marched.rated_wind_speed), above]
    return Knots(marched, rows)


def _row(cycle: Cycle) -> Row:
    return {"wind_speed": cycle.wind_speed, "power": cycle.power, **cycle.summary()}


def _without_cycle(wind_speed: float) -> Row:
    return {"wind_speed": wind_speed, "power": 0.0}


def _between(below: Row, above: Row, rated_wind_speed: float | None) -> list[Row]:
    """The breakpoints between two wind speeds that were tried: a step beside a failure, cut-in, and rated power."""
    low, high = below["wind_speed"], above["wind_speed"]
    if below.keys() != above.keys():
        return [_without_cycle(low + _EDGE if "altitude" in below else high - _EDGE)]
    breakpoints = []
    if rated_wind_speed and low < rated_wind_speed < high:
        powers = {name: above[name] for name in ("power", "mechanical_power")}
        above = _blend(below, above, (rated_wind_speed - low) / (high - low)) | powers
        breakpoints.append(above)
    if below["power"] * above["power"] < 0:
        share = below["power"] / (below["power"] - above["power"])
        breakpoints.insert(0, _blend(below, above, share) | {"power": 0.0})
    return breakpoints


def _blend(below: Row, above: Row, share: float) -> Row:
    return {name: below[name] + share * (above[name] - below[name]) for name in below}
