"""What the plant costs, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930). It is a lower estimate.

Replacements and storage are left out, and what that source does not price costs nothing by default.
"""

from dataclasses import dataclass

from dragkite.core.quantity import TINY, Array, Values, declare
from dragkite.costs.prices import price


@dataclass(slots=True)
class Costs:
    airframe_per_mass: Array = price("EUR/kg", "Airframe, by its mass", 250)
    airframe_per_area: Array = price("EUR/m²", "Airframe, by its wing area", 200)
    avionics: Array = price("EUR", "Avionics", 150_000)
    machines: Array = price("EUR/W", "Electrical machines, by installed power", 0.12)
    converters: Array = price("EUR/W", "Converters on the kite and the ground, by installed power", 0.2)
    site: Array = price("EUR/W", "Site, foundation, installation and removal, by installed power", 0.155)
    drum: Array = price("EUR/kg", "Steel of the drum", 7)
    drum_mass: Array = declare(
        "",
        "kg/m³",
        "Mass of the drum over the tether's d² L; Joshi and Trevisi 2024",
        0,
        1e6,
        default=7850 * 1.21 * 0.99,
    )
    tether_core: Array = price("EUR/kg", "The tether's core", 80)
    tether_wire: Array = price("EUR/kg", "The tether's conductors", 10, "assumed")
    tether_rest: Array = price("EUR/kg", "The tether's insulation, shields and jackets", 30, "assumed")
    tether_factor: Array = declare(
        "", "", "Price of the tether over that of its materials; Joshi and Trevisi 2024", 0, 100, default=2.5
    )
    tower: Array = price("EUR/m", "Tower, by its height")
    launch_gear: Array = price("EUR", "Perch and other gear for launching and landing")
    rotors: Array = price("EUR/m²", "Rotors, by their disk area")
    grid_connection: Array = price("EUR/W", "Grid connection, by installed power")
    development: Array = price("EUR", "Development that one plant must pay for")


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
