"""The prices of a rigid kite's airframe and avionics, after Joshi and Trevisi 2024."""

from typing import Any

from dragkite.core.quantity import Array, Spread, Values
from dragkite.costs.prices import price

PER_MASS = price("EUR/kg", "Airframe, by its mass", 250, spread=Spread(1.4))
PER_AREA = price("EUR/m²", "Airframe, by its wing area", 200)
AVIONICS = price("EUR", "Avionics", 150_000, spread=Spread(1.5))


def parts(prices: Any, mass: Array, area: Array) -> Values:
    """EUR, for a `costs` section with those three prices."""
    return {"airframe": prices.airframe_per_mass * mass + prices.airframe_per_area * area, "avionics": prices.avionics}
