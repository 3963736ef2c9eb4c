"""The prices of a tether and of a ground station with a winch, after Joshi and Trevisi 2024."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.core.quantity import Array, Spread, Values, declare
from dragkite.costs.prices import SOURCE, KiteCosts, declare_price

PARTS = {"tether": "tether", "drum": "drum", "gearbox": "gearbox", "generator": "generator", "converter": "converters"}
WORKS = {
    "site": "site works",
    "launch_gear": "launch gear",
    "grid_connection": "grid connection",
    "development": "development",
}
USUAL_ELEVATION = 25.0  # degrees, for the spacing of a kite whose elevation varies; assumed


def drum_mass(wall: float) -> Any:
    """The field for a steel drum of 100 tether diameters, whose `wall` is given in those diameters too.

    A winch winds its tether under full load, so its wall must be as strong as the tether. A drag kite's drum only
    stores the tether, and its wall is thinner. That is why the default differs between concepts.
    """
    meaning = f"Mass of the drum over the tether's d² L, for a wall of {wall:.3g} d; {SOURCE}"
    return declare("", "kg/m³", meaning, 0, 1e6, default=7850 * 1.21 * wall * (1 - wall / 100))


@dataclass(slots=True)
class StationCosts(KiteCosts):
    """A concept's `costs` section adds its kite's prices to these."""

    tether: Array = declare_price(
        "EUR/kg", "The tether's fibres, with a tenth more for their coating", 80 * 1.1, spread=Spread(1.3)
    )
    drum: Array = declare_price("EUR/kg", "Steel of the drum", 7, spread=Spread(1.3))
    drum_mass: Array = drum_mass(wall=np.pi / 4 * 1500 / 500)  # steel of 500 MPa under fibres of 1500 MPa
    gearbox: Array = declare_price("EUR/W", "Gearbox, by the winch's power", 0.07, spread=Spread(1.3))
    generator: Array = declare_price("EUR/W", "Generator, by the winch's power", 0.12, spread=Spread(1.3))
    converters: Array = declare_price(
        "EUR/W", "Converters, by the winch's power and the rated power together", 0.1, spread=Spread(1.3)
    )
    upkeep: Array = declare(
        "",
        "EUR/W/yr",
        f"Upkeep by the rated power, beside economics.operating_cost_rate; 0.06 in {SOURCE}",
        0,
        5,
        default=0,
        spread=Spread(low=0.5, high=1.5),
    )


@dataclass(slots=True)
class PumpingCosts(StationCosts):
    fibre_density: Array = declare("", "kg/m³", f"Density of those fibres; {SOURCE}", 0, 30_000, default=970)
    storage: Array = declare_price(
        "EUR/kWh", "Storage that levels a cycle: 60,000 for ultracapacitors, 200 for batteries", spread=Spread(1.4)
    )
    storage_cycles: Array = declare(
        "", "", f"Cycles that it lasts: 1e6 for ultracapacitors, 1e4 for batteries; {SOURCE}", 1, 1e12, default=1e6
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
    }


def pumping_parts(hardware: Any, design: Any) -> Values:
    """The same with the storage, for a `costs` section that extends `PumpingCosts`."""
    prices, tether, found = design.inputs.costs, design.inputs.tether, design.results
    fibre_mass = prices.fibre_density * hardware.fibre_area * tether.length
    shared = parts(prices, fibre_mass, tether.length, tether.diameter, hardware.winch_power, found["rated_power"])
    return shared | {"storage": prices.storage * found["storage_capacity"]}
