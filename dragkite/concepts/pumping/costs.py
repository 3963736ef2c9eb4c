"""What the plant's own parts cost, after Joshi and Trevisi 2024 (doi:10.5281/zenodo.10959930)."""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import Array, Spread, declare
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
class Costs(station.PumpingCosts):
    wing: Array = declare_price("EUR/m²", "Wing and bridle, by the flat area", 53, spread=Spread(1.4))
    avionics: Array = declare_price("EUR", "Avionics", 30_000, spread=Spread(1.5))
    wing_life: Array = declare(
        "", "yr", f"Life of a wing at its highest force; {SOURCE}", 0.001, 1e4, default=0.57, spread=Spread(1.5)
    )


def price(hardware: Any, design: Any) -> Bill:
    prices, wing, found = design.inputs.costs, design.inputs.wing, design.results
    flat_area, rated = wing.area * wing.flat_area_ratio, found["rated_power"]
    parts = station.pumping_parts(hardware, design) | {
        "wing": prices.wing * flat_area,
        "avionics": prices.avionics,
    }
    kite = ledger.Kite(
        wing.mass, flat_area, station.USUAL_ELEVATION, _REACH * flat_area**0.5, rated, hardware.winch_power
    )
    return ledger.of_kite(LINES, design, kite, parts, design.wear, upkeep=prices.upkeep * rated)
