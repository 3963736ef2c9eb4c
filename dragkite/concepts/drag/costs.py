"""What the plant costs, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930). It is a lower estimate.

Replacements and storage are left out, and what that source does not price costs nothing by default.
"""

from dataclasses import dataclass
from typing import Any

from dragkite.model.quantity import TINY, Array, Values, declare

_HIGHEST = {"EUR": 1e10, "EUR/W": 20}


def _price(unit: str, meaning: str, default: float = 0, source: str = "Joshi and Trevisi 2024") -> Any:
    meaning = f"{meaning}; {source if default else 'not priced by default'}"
    return declare("", unit, meaning, 0, _HIGHEST.get(unit, 1e6), default=default, shown="EUR/kW" * (unit == "EUR/W"))


@dataclass(slots=True)
class Costs:
    airframe_per_mass: Array = _price("EUR/kg", "Airframe, by its mass", 250)
    airframe_per_area: Array = _price("EUR/m²", "Airframe, by its wing area", 200)
    avionics: Array = _price("EUR", "Avionics", 150_000)
    machines: Array = _price("EUR/W", "Electrical machines, by installed power", 0.12)
    converters: Array = _price("EUR/W", "Converters on the kite and the ground, by installed power", 0.2)
    site: Array = _price("EUR/W", "Site, foundation, installation and removal, by installed power", 0.155)
    drum: Array = _price("EUR/kg", "Steel of the drum", 7)
    drum_mass: Array = declare(
        "",
        "kg/m³",
        "Mass of the drum over the tether's d² L; Joshi and Trevisi 2024",
        0,
        1e6,
        default=7850 * 1.21 * 0.99,
    )
    tether_core: Array = _price("EUR/kg", "The tether's core", 80)
    tether_wire: Array = _price("EUR/kg", "The tether's conductors", 10, "assumed")
    tether_rest: Array = _price("EUR/kg", "The tether's insulation, shields and jackets", 30, "assumed")
    tether_factor: Array = declare(
        "", "", "Price of the tether over that of its materials; Joshi and Trevisi 2024", 0, 100, default=2.5
    )
    tower: Array = _price("EUR/m", "Tower, by its height")
    launch_gear: Array = _price("EUR", "Perch and other gear for launching and landing")
    rotors: Array = _price("EUR/m²", "Rotors, by their disk area")
    grid_connection: Array = _price("EUR/W", "Grid connection, by installed power")
    development: Array = _price("EUR", "Development that one plant must pay for")


def parts(
    prices: Costs, found: Values, length: Array, tower_height: Array, disk_area: Array, sized_mass: Array
) -> Values:
    """EUR, from the results so far. A tether of a given mass has the make-up of the one that was sized."""
    core, wire, power = found["tether_core_mass"], found["tether_wire_mass"], found["installed_power"]
    materials = prices.tether_core * core + prices.tether_wire * wire + prices.tether_rest * (sized_mass - core - wire)
    return {
        "airframe": prices.airframe_per_mass * found["airframe_mass"] + prices.airframe_per_area * found["wing_area"],
        "avionics": prices.avionics,
        "machine": prices.machines * power,
        "converter": prices.converters * power,
        "site": prices.site * power,
        "drum": prices.drum * prices.drum_mass * length * found["tether_diameter"] ** 2,
        "tether": prices.tether_factor * materials * found["tether_mass"] / (sized_mass + TINY**2),
        "tower": prices.tower * tower_height,
        "launch_gear": prices.launch_gear,
        "rotor": prices.rotors * disk_area,
        "grid_connection": prices.grid_connection * power,
        "development": prices.development,
    }
