"""What the plant costs and wears out, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930): a lower estimate."""

from dataclasses import dataclass

import numpy as np

from dragkite.concepts.pumping.results import COST_PARTS
from dragkite.core.quantity import Array, Values, declare
from dragkite.costs import station
from dragkite.costs.prices import SOURCE, declare_price


@dataclass(slots=True)
class Costs(station.StationCosts):
    wing: Array = declare_price("EUR/m²", "Wing and bridle, by the flat area", 53)
    avionics: Array = declare_price("EUR", "Avionics", 30_000)
    fibre_density: Array = declare("", "kg/m³", f"Density of those fibres; {SOURCE}", 0, 30_000, default=970)
    storage: Array = declare_price(
        "EUR/kWh", "Storage that levels a cycle: 60,000 for ultracapacitors, 200 for batteries"
    )
    storage_cycles: Array = declare(
        "", "", f"Cycles that it lasts: 1e6 for ultracapacitors, 1e4 for batteries; {SOURCE}", 1, 1e12, default=1e6
    )
    wing_life: Array = declare("", "yr", f"Life of a wing at its highest force; {SOURCE}", 0.001, 1e4, default=0.57)


def parts(
    prices: Costs,
    flat_area: Array,
    length: Array,
    diameter: Array,
    fibre_area: Array,
    winch_power: Array,
    found: Values,
) -> Values:
    """EUR. `fibre_area` is that of the tether's section."""
    fibre_mass = prices.fibre_density * fibre_area * length
    costs = station.parts(prices, fibre_mass, length, diameter, winch_power, found["rated_power"]) | {
        "wing": prices.wing * flat_area,
        "avionics": prices.avionics,
        "storage": prices.storage * found["storage_capacity"],
    }
    return {part: costs[part] for part in COST_PARTS}


def bending_wear(stress: Array) -> Array:
    """The share of the tether's life that a cycle takes, in two bends. The source does not explain its third."""
    return 2 / 3 * 10 ** (2.6 * _gigapascals(stress) - 6.5)


def creep_wear(stress: Array) -> Array:
    """The share of the tether's life that a year takes."""
    return 10 ** -np.polyval([-2.4, 8.3, -11.2, 5.2], _gigapascals(stress))


def _gigapascals(stress: Array) -> Array:
    return np.minimum(stress / 1e9, 1.5)  # where the source's fits end
