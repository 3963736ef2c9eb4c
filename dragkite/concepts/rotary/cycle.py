"""A solved cycle, and the figures that sum it up."""

from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array, Values


class Cycle(NamedTuple):
    wind_speed: float  # at the reference height
    power: float  # at the grid
    series: Values  # at each point in time
    weights: Array  # of the points, in a mean over the cycle
    out: Array  # whether each point reels out
    points: Array  # the unknowns of `dynamics.Point`, a row to a point

    def mean(self, values: Array, phase: Array = True) -> float:
        """Over the cycle, or over the points of one phase."""
        weights = self.weights * phase
        return float(weights @ values / weights.sum())

    @property
    def turns(self) -> float:
        return self.mean(self.series["spin_rate"]) * float(self.series["time"][-1]) / (2 * np.pi)

    def summary(self) -> dict[str, float]:
        series, out = self.series, self.out
        return {
            "mechanical_power": self.mean(series["winch_power"]),
            "harvesting_factor": self.mean(series["winch_power"] / series["wind_power"]),  # Eq. 42
            "reel_out_force": self.mean(series["tether_force"], out),
            "reel_in_force": self.mean(series["tether_force"], ~out),
            "reel_out_speed": self.mean(series["reel_speed"], out),
            "reel_in_speed": -self.mean(series["reel_speed"], ~out),
            "reel_out_time": float(series["time"][out][-1]),
            "altitude": self.mean(series["altitude"]),
            "least_tilt": float(series["tilt"].min()),
            "greatest_tilt": float(series["tilt"].max()),
        }

    def table(self) -> Values:
        """Its series, closed: the last point is also the first."""
        closed = {name: np.append(values[-1], values) for name, values in self.series.items()}
        closed["time"][0] = 0
        return {"wind_speed": np.full(len(closed["time"]), self.wind_speed), **closed}
