"""The variables of a study as the coordinates of a unit cube."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.model.quantity import Array, Values

_WIDE = 8  # a range whose ends differ by this factor is searched on a logarithmic scale


class Box:
    """A variable with equal bounds is no coordinate."""

    def __init__(self, bounds: Mapping[str, Mapping[str, float]]) -> None:
        self.keys = [key for key, ends in bounds.items() if ends["min"] < ends["max"]]
        self.low = np.array([bounds[key]["min"] for key in self.keys], float)
        self.high = np.array([bounds[key]["max"] for key in self.keys], float)
        self._logarithmic = (self.low > 0) & (self.high >= _WIDE * self.low)
        self._start = self._scaled(self.low)
        self._length = self._scaled(self.high) - self._start

    def __len__(self) -> int:
        return len(self.keys)

    def position(self, given: Mapping[str, Any]) -> Array:
        """The coordinates of a design, moved inside the bounds."""
        values = [given[key] if isinstance(given.get(key), float) else 0.0 for key in self.keys]
        return (self._scaled(np.clip(np.array(values, float), self.low, self.high)) - self._start) / self._length

    def variables(self, x: Array) -> Values:
        """The variables at coordinates whose last axis runs over them. The bounds are hit exactly."""
        scaled = self._start + x * self._length
        values = np.exp(scaled, out=scaled, where=self._logarithmic)
        values = np.where(x == 0, self.low, np.where(x == 1, self.high, values))
        return dict(zip(self.keys, np.ascontiguousarray(values.T), strict=True))

    def design(self, x: Array) -> Values:
        """The variables of a single design."""
        return {key: values[0] for key, values in self.variables(np.clip(x, 0, 1)[None]).items()}

    def _scaled(self, values: Array) -> Array:
        return np.log(values, out=values.copy(), where=self._logarithmic)
