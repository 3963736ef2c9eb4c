"""The prices of a tether and of a ground station with a winch, after Joshi and Trevisi 2024."""

from dataclasses import dataclass

import numpy as np

from dragkite.core.quantity import Array, Values, declare
from dragkite.costs.prices import SOURCE, price

_WALL = np.pi / 4 * 1500 / 500  # of a drum of 100 tether diameters, in those diameters
_DRUM = 7850 * 1.21 * _WALL * (1 - _WALL / 100)

PARTS = {
    "tether": "tether",
    "drum": "drum",
    "gearbox": "gearbox",
    "generator": "generator",
    "converter": "converters",
    "site": "site works",
    "launch_gear": "launch gear",
    "grid_connection": "grid connection",
    "development": "development",
}


@dataclass(slots=True)
class StationCosts:
    """A concept's `costs` section adds its kite's prices to these."""

    tether: Array = price("EUR/kg", "The tether's fibres, with a tenth more for their coating", 80 * 1.1)
    drum: Array = price("EUR/kg", "Steel of the drum", 7)
    drum_mass: Array = declare("", "kg/m³", f"Mass of the drum over the tether's d² L; {SOURCE}", 0, 1e6, default=_DRUM)
    gearbox: Array = price("EUR/W", "Gearbox, by the winch's power", 0.07)
    generator: Array = price("EUR/W", "Generator, by the winch's power", 0.12)
    converters: Array = price("EUR/W", "Converters, by the winch's power and the rated power together", 0.1)
    site: Array = price("EUR/W", "Site, foundation, installation and removal, by the rated power", 0.155)
    launch_gear: Array = price("EUR", "Gear for launching, landing and yawing")
    grid_connection: Array = price("EUR/W", "Grid connection, by the rated power")
    development: Array = price("EUR", "Development that one plant must pay for")
    upkeep: Array = declare(
        "",
        "EUR/W/yr",
        f"Upkeep by the rated power, beside economics.operating_cost_rate; 0.06 in {SOURCE}",
        0,
        5,
        default=0,
    )


def parts(
    prices: StationCosts, fibre_mass: Array, length: Array, diameter: Array, winch_power: Array, rated_power: Array
) -> Values:
    """EUR, for a tether of this mass, length and diameter."""
    return {
        "tether": prices.tether * fibre_mass,
        "drum": prices.drum * prices.drum_mass * length * diameter**2,
        "gearbox": prices.gearbox * winch_power,
        "generator": prices.generator * winch_power,
        "converter": prices.converters * (winch_power + rated_power),
        "site": prices.site * rated_power,
        "launch_gear": prices.launch_gear,
        "grid_connection": prices.grid_connection * rated_power,
        "development": prices.development,
    }
