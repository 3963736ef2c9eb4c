"""What a drag plant's own parts cost, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.core.quantity import TINY, Array, Spread, declare, same_as
from dragkite.costs import airframe, ledger, station, turbine_scaling
from dragkite.costs.ledger import Bill, priced
from dragkite.costs.lines import SITE_WORKS, Lines
from dragkite.costs.prices import KiteCosts, declare_price
from dragkite.physics import fatigue

LINES = Lines(
    {
        "airframe": "airframe",
        "avionics": "avionics",
        "machine": "machines",
        "converter": "converters",
        "site": "site works",
        "drum": "drum",
        "tether": "tether",
        "tower": "tower",
        "launch_gear": "launch gear",
        "rotor": "rotor area",
        "grid_connection": "grid connection",
        "development": "development",
    },
    wearing=("tether",),
    lost={"airframe": 1, "avionics": 1, "machine": 1, "converter": 0.5, "tether": 1, "rotor": 1},
    lump_sums=SITE_WORKS,
    left_out=("storage", "crew"),
)
_USUAL_RADIUS = 3  # spans, for the spacing of a kite without a loop; assumed


@dataclass(slots=True)
class Costs(KiteCosts):
    airframe_per_mass: Array = same_as(airframe.PER_MASS)
    airframe_per_area: Array = same_as(airframe.PER_AREA)
    avionics: Array = same_as(airframe.AVIONICS)
    machines: Array = declare_price("EUR/W", "Electrical machines, by installed power", 0.12)
    converters: Array = declare_price(
        "EUR/W", "Converters on the kite and the ground, by installed power", 0.2, spread=Spread(1.3)
    )
    drum: Array = declare_price("EUR/kg", "Steel of the drum", 7)
    drum_mass: Array = station.drum_mass(wall=1)
    tether_core: Array = declare_price("EUR/kg", "The tether's core", 80)
    tether_wire: Array = declare_price("EUR/kg", "The tether's conductors", 10, "assumed")
    tether_rest: Array = declare_price("EUR/kg", "The tether's insulation, shields and jackets", 30, "assumed")
    tether_factor: Array = declare(
        "", "", "Price of the tether over that of its materials; Joshi and Trevisi 2024", 0, 100, default=2.5
    )
    tower: Array = declare_price("EUR/m", "Tower, by its height, beside any price from scaling_price_level")
    scaling_price_level: Array = turbine_scaling.price_level()
    rotors: Array = declare_price("EUR/m²", "Rotors, by their disk area")


def price(hardware: Any, design: Any) -> Bill:
    """A tether of a given mass has the make-up of the one that was sized."""
    inputs, found, power, sized_mass = design.inputs, design.results, hardware.installed_power, design.tether_mass
    prices, core, wire = inputs.costs, found["tether_core_mass"], found["tether_wire_mass"]
    materials = prices.tether_core * core + prices.tether_wire * wire + prices.tether_rest * (sized_mass - core - wire)
    flight, span = inputs.flight, inputs.wing.span
    tower = turbine_scaling.dollars(turbine_scaling.tower(flight.tower_height))
    parts = {
        **airframe.parts(prices, found["airframe_mass"], found["wing_area"]),
        "machine": prices.machines * power,
        "converter": prices.converters * power,
        "drum": prices.drum * prices.drum_mass * inputs.tether.length * found["tether_diameter"] ** 2,
        "tether": prices.tether_factor * materials * found["tether_mass"] / (sized_mass + TINY**2),
        "tower": prices.tower * flight.tower_height + priced(prices.scaling_price_level, tower),
        "rotor": priced(prices.rotors, inputs.rotors.area_ratio * found["wing_area"]),
    }
    wear = {}
    if prices.tether_flight_life is not None:
        stress = hardware.tether_force / (np.pi / 4 * hardware.section.core**2)
        wear["tether"] = ledger.flying_share(design) * fatigue.creep_wear(stress)
    radius = _USUAL_RADIUS * span if flight.loop_radius is None else flight.loop_radius
    kite = ledger.Kite(found["kite_mass"], found["wing_area"], flight.elevation, radius + span / 2, power, power)
    return ledger.of_kite(LINES, design, kite, parts, wear, wing_area=found["wing_area"])
