"""What the plant costs, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930). It is a lower estimate.

Replacements and storage are left out, and what that source does not price costs nothing by default.
"""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import TINY, Array, declare
from dragkite.costs import station
from dragkite.costs.ledger import Bill
from dragkite.costs.prices import declare_price


@dataclass(slots=True)
class Costs:
    airframe_per_mass: Array = declare_price("EUR/kg", "Airframe, by its mass", 250)
    airframe_per_area: Array = declare_price("EUR/m²", "Airframe, by its wing area", 200)
    avionics: Array = declare_price("EUR", "Avionics", 150_000)
    machines: Array = declare_price("EUR/W", "Electrical machines, by installed power", 0.12)
    converters: Array = declare_price("EUR/W", "Converters on the kite and the ground, by installed power", 0.2)
    site: Array = declare_price("EUR/W", "Site, foundation, installation and removal, by installed power", 0.155)
    drum: Array = declare_price("EUR/kg", "Steel of the drum", 7)
    drum_mass: Array = station.drum_mass(wall=1)
    tether_core: Array = declare_price("EUR/kg", "The tether's core", 80)
    tether_wire: Array = declare_price("EUR/kg", "The tether's conductors", 10, "assumed")
    tether_rest: Array = declare_price("EUR/kg", "The tether's insulation, shields and jackets", 30, "assumed")
    tether_factor: Array = declare(
        "", "", "Price of the tether over that of its materials; Joshi and Trevisi 2024", 0, 100, default=2.5
    )
    tower: Array = declare_price("EUR/m", "Tower, by its height")
    launch_gear: Array = declare_price("EUR", "Perch and other gear for launching and landing")
    rotors: Array = declare_price("EUR/m²", "Rotors, by their disk area")
    grid_connection: Array = declare_price("EUR/W", "Grid connection, by installed power")
    development: Array = declare_price("EUR", "Development that one plant must pay for")


def price(hardware: Any, design: Any) -> Bill:
    """A tether of a given mass has the make-up of the one that was sized."""
    inputs, found, power, sized_mass = design.inputs, design.results, hardware.installed_power, design.tether_mass
    prices, core, wire = inputs.costs, found["tether_core_mass"], found["tether_wire_mass"]
    materials = prices.tether_core * core + prices.tether_wire * wire + prices.tether_rest * (sized_mass - core - wire)
    parts = {
        "airframe": prices.airframe_per_mass * found["airframe_mass"] + prices.airframe_per_area * found["wing_area"],
        "avionics": prices.avionics,
        "machine": prices.machines * power,
        "converter": prices.converters * power,
        "site": prices.site * power,
        "drum": prices.drum * prices.drum_mass * inputs.tether.length * found["tether_diameter"] ** 2,
        "tether": prices.tether_factor * materials * found["tether_mass"] / (sized_mass + TINY**2),
        "tower": prices.tower * inputs.flight.tower_height,
        "launch_gear": prices.launch_gear,
        "rotor": prices.rotors * inputs.rotors.area_ratio * found["wing_area"],
        "grid_connection": prices.grid_connection * power,
        "development": prices.development,
    }
    return Bill(parts, power, wing_area=found["wing_area"])
