"""What the plant costs and wears out, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930): a lower estimate."""

from dataclasses import dataclass

import numpy as np

from dragkite.model.prices import SOURCE, price
from dragkite.model.quantity import Array, Values, declare

_WALL = np.pi / 4 * 1500 / 500  # of a drum of 100 tether diameters, in those diameters
_DRUM = 7850 * 1.21 * _WALL * (1 - _WALL / 100)


@dataclass(slots=True)
class Costs:
    wing: Array = price("EUR/m²", "Wing and bridle, by the flat area", 53)
    avionics: Array = price("EUR", "Avionics", 30_000)
    tether: Array = price("EUR/kg", "The tether's fibres, with a tenth more for their coating", 80 * 1.1)
    fibre_density: Array = declare("", "kg/m³", f"Density of those fibres; {SOURCE}", 0, 30_000, default=970)
    drum: Array = price("EUR/kg", "Steel of the drum", 7)
    drum_mass: Array = declare("", "kg/m³", f"Mass of the drum over the tether's d² L; {SOURCE}", 0, 1e6, default=_DRUM)
    gearbox: Array = price("EUR/W", "Gearbox, by the winch's power", 0.07)
    generator: Array = price("EUR/W", "Generator, by the winch's power", 0.12)
    converters: Array = price("EUR/W", "Converters, by the winch's power and the rated power together", 0.1)
    site: Array = price("EUR/W", "Site, foundation, installation and removal, by the rated power", 0.155)
    storage: Array = price("EUR/kWh", "Storage that levels a cycle: 60,000 for ultracapacitors, 200 for batteries")
    storage_cycles: Array = declare(
        "", "", f"Cycles that it lasts: 1e6 for ultracapacitors, 1e4 for batteries; {SOURCE}", 1, 1e12, default=1e6
    )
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
    rated = found["rated_power"]
    return {
        "wing": prices.wing * flat_area,
        "avionics": prices.avionics,
        "tether": prices.tether * prices.fibre_density * fibre_area * length,
        "drum": prices.drum * prices.drum_mass * length * diameter**2,
        "gearbox": prices.gearbox * winch_power,
        "generator": prices.generator * winch_power,
        "converter": prices.converters * (winch_power + rated),
        "storage": prices.storage * found["storage_capacity"],
        "site": prices.site * rated,
        "launch_gear": prices.launch_gear,
        "grid_connection": prices.grid_connection * rated,
        "development": prices.development,
    }


def bending_wear(stress: Array) -> Array:
    """The share of the tether's life that a cycle takes, in two bends. The source does not explain its third."""
    return 2 / 3 * 10 ** (2.6 * _gigapascals(stress) - 6.5)


def creep_wear(stress: Array) -> Array:
    """The share of the tether's life that a year takes."""
    return 10 ** -np.polyval([-2.4, 8.3, -11.2, 5.2], _gigapascals(stress))


def _gigapascals(stress: Array) -> Array:
    return np.minimum(stress / 1e9, 1.5)  # where the source's fits end
