"""A min, a max or an abs is a kink, at which gradients fail. On each of its branches the problem is smooth.

So the polish holds each kink to one branch, with "this option is the highest" as a constraint, and crosses to another
branch where that constraint stops it.
"""

from collections.abc import Iterator, Mapping
from functools import reduce

import numpy as np

from dragkite.core.quantity import Array, Values

BRANCH = "branch."
"""How the names of those constraints start."""

Branches = Mapping[str, int]
"""The option that each kink is held to."""

TIED = 1e-6
"""A design touches the branches whose options are this near the best."""


class Chooser:
    """Decides the kinks of one batch. `scales` outlives it, and gives each kink's usual gap between its options."""

    def __init__(self, held: Branches, scales: dict[str, float]) -> None:
        self.held, self.scales = held, scales
        self.margins: Values = {}
        self.options: dict[str, list[Array]] = {}  # of each kink that varies; scaled, and the best the highest

    def __call__(self, name: str, options: list[Array], highest: bool) -> Array:
        if any(map(np.ndim, options)):
            if name not in self.scales:
                self.scales[name] = _usual_gap(options)
            self.options[name] = [option / (self.scales[name] if highest else -self.scales[name]) for option in options]
        if name not in self.held or name not in self.options:
            return reduce(np.maximum if highest else np.minimum, options)
        index, scaled = self.held[name], self.options[name]
        self.margins |= {
            f"{BRANCH}{name}.{at}": scaled[index] - other for at, other in enumerate(scaled) if at != index
        }
        return options[index]

    def taken(self) -> dict[str, int]:
        """The branches on which the first design lies."""
        return {name: int(np.argmax(self._first(name))) for name in self.options}

    def others(self, held: Branches, within: float = np.inf) -> Iterator[Branches]:
        """The other branches that are within some gap of the first design, a kink at a time."""
        for name in self.options:
            options = self._first(name)
            for index in np.flatnonzero(options >= options.max() - within):
                if index != held.get(name):
                    yield {**held, name: int(index)}

    def _first(self, name: str) -> Array:
        return np.nan_to_num([np.ravel(option)[0] for option in self.options[name]], nan=-np.inf)


def _usual_gap(options: list[Array]) -> float:
    gaps = np.ptp(np.broadcast_arrays(*options), axis=0)
    gaps = gaps[np.isfinite(gaps) & (gaps > 0)]
    return float(np.median(gaps)) if gaps.size else 1.0
