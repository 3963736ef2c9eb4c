"""What every simulator reports of its flights."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.concept import Design, Flights
from dragkite.core.quantity import Array, Values
from dragkite.physics import atmosphere

TABLES = ("flown_power_curve", "loop", "tether", "tether_shapes")
_BINS = 1000


def wind_bins(design: Design, lowest: float, highest: float) -> tuple[Array, Array]:
    """Wind speeds between two, and the chance of each, for the energy of a flown power curve."""
    edges = np.linspace(lowest, highest, _BINS + 1)
    chance = -np.diff(atmosphere.distribution(design.inputs.site, design.height).exceedance(edges))
    return (edges[1:] + edges[:-1]) / 2, chance


def reported(
    curve: Values, shown: int, loop: Values, used: Mapping[str, Any], values: Mapping[str, Any], **own: Any
) -> Flights:
    """From the flown power curve, and the time series of its row `shown`. `used` are the settings in force."""
    points = [
        dict(zip(curve, row, strict=True)) for row in zip(*(column.tolist() for column in curve.values()), strict=True)
    ]
    flight = {"settings": used, "defaults": [key for key in used if key not in values], **own}
    flight["loop"] = {name: curve[name][shown] for name in ("wind_speed", "status")}
    return Flights({}, {"flight": flight, "points": points}, {"flown_power_curve": curve, "loop": loop}, [])


def with_results(found: Flights, results: Values, margins: Values, conditions: Mapping[str, str]) -> Flights:
    """For a whole power curve."""
    found.entries["flight"]["margins"] = margins
    failing = [f"it does not hold that {conditions[name]}" for name, margin in margins.items() if margin < 0]
    return found._replace(results=results, warnings=[*found.warnings, *failing])
