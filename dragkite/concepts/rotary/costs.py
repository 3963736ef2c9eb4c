"""The paper has no costs. These are assumed: those of a fixed wing and a winch in Joshi and Trevisi 2024."""

from dataclasses import dataclass

from dragkite.core.quantity import Array, Values
from dragkite.costs import station
from dragkite.costs.prices import SOURCE, declare_price

PARTS = {"rotor": "rotor", "avionics": "avionics", **station.PARTS}
_ASSUMED = f"assumed, as for a fixed wing in {SOURCE}"


@dataclass(slots=True)
class Costs(station.StationCosts):
    airframe: Array = declare_price("EUR/kg", "Wings, beams and rod, by their mass", 250, _ASSUMED)
    wing: Array = declare_price("EUR/m²", "The wings' surface, by their area", 200, _ASSUMED)
    avionics: Array = declare_price("EUR", "Avionics", 150_000, _ASSUMED)


def parts(prices: Costs, length: Array, diameter: Array, winch_power: Array, found: Values) -> Values:
    """EUR, for a tether of this length and diameter."""
    return {
        "rotor": prices.airframe * found["kite_mass"] + prices.wing * found["wing_area"],
        "avionics": prices.avionics,
        **station.parts(prices, found["tether_mass"], length, diameter, winch_power, found["rated_power"]),
    }
