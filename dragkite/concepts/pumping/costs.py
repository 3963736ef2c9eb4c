"""What the plant's own parts cost, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930)."""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import Array, declare
from dragkite.costs import ledger, station
from dragkite.costs.ledger import Bill
from dragkite.costs.lines import SITE_WORKS, Lines
from dragkite.costs.prices import SOURCE, declare_price

LINES = Lines(
    {"wing": "wing", "avionics": "avionics", **station.PARTS, "storage": "storage", **station.WORKS},
    wearing=("wing", "tether", "storage"),
    lost={"wing": 1, "avionics": 1, "tether": 1},
    lump_sums=SITE_WORKS,
    left_out=("crew",),
)
_REACH = 5  # of its pattern, over the root of the flat area; assumed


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


def price(hardware: Any, design: Any) -> Bill:
    prices, wing, tether, found = design.inputs.costs, design.inputs.wing, design.inputs.tether, design.results
    flat_area, rated = wing.area * wing.flat_area_ratio, found["rated_power"]
    fibre_mass = prices.fibre_density * hardware.fibre_area * tether.length
    parts = station.parts(prices, fibre_mass, tether.length, tether.diameter, hardware.winch_power, rated) | {
        "wing": prices.wing * flat_area,
        "avionics": prices.avionics,
        "storage": prices.storage * found["storage_capacity"],
    }
    kite = ledger.Kite(
        wing.mass, flat_area, station.USUAL_ELEVATION, _REACH * flat_area**0.5, rated, hardware.winch_power
    )
    return ledger.of_kite(LINES, design, kite, parts, design.wear, upkeep=prices.upkeep * rated)
