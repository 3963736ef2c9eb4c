"""Bounded variables as the coordinates of a unit cube."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, Values

_WIDE = 8  # a range whose ends differ by this factor is searched on a logarithmic scale


class Box:
    """A variable with equal bounds is no coordinate. Between its values, a whole number is a fraction."""

    def __init__(self, bounds: Mapping[str, Mapping[str, float]], steps: Mapping[str, int]) -> None:
        self.keys = [key for key, ends in bounds.items() if ends["min"] < ends["max"]]
        self.low = np.array([bounds[key]["min"] for key in self.keys], float)
        self.high = np.array([bounds[key]["max"] for key in self.keys], float)
        self.steps = np.array([steps[key] for key in self.keys], float)  # 0 for a real number
        self.whole = self.steps > 0
        self._logarithmic = (self.low > 0) & (self.high >= _WIDE * self.low)
        self._start = self._scaled(self.low)
        self._length = self._scaled(self.high) - self._start

    def __len__(self) -> int:
        return len(self.keys)

    def position(self, given: Mapping[str, Any]) -> Array:
        """The coordinates of a design, moved inside the bounds."""
        values = [given[key] if isinstance(given.get(key), float) else 0.0 for key in self.keys]
        return self.coordinates(np.array(values, float))

    def coordinates(self, values: Array) -> Array:
        return (self._scaled(np.clip(values, self.low, self.high)) - self._start) / self._length

    def values(self, x: Array, rounded: bool = False) -> Array:
        """At coordinates whose last axis runs over the variables. Bounds and whole numbers are hit exactly."""
        scaled = self._start + x * self._length
        values = np.exp(scaled, out=scaled, where=self._logarithmic)
        if self.whole.any():
            nearest = np.round(values / np.maximum(self.steps, 1)) * self.steps
            values = np.where(self.whole & (rounded | (abs(values - nearest) < 1e-10)), nearest, values)
        return np.where(x == 0, self.low, np.where(x == 1, self.high, values))

    def variables(self, x: Array, rounded: bool = False) -> Values:
        return dict(zip(self.keys, np.ascontiguousarray(self.values(x, rounded).T), strict=True))

    def design(self, x: Array) -> Values:
        """The variables of a single design."""
        return dict(zip(self.keys, self.values(np.clip(x, 0, 1), rounded=True), strict=True))

    def _scaled(self, values: Array) -> Array:
        return np.log(values, out=values.copy(), where=self._logarithmic)
