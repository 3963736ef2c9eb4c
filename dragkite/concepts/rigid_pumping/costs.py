"""What the plant's own parts cost: a drag kite's airframe on a pumping kite's ground station."""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import Array, same_as
from dragkite.costs import airframe, ledger, station
from dragkite.costs.ledger import Bill
from dragkite.costs.lines import SITE_WORKS, Lines

LINES = Lines(
    {"airframe": "airframe", "avionics": "avionics", **station.PARTS, "storage": "storage", **station.WORKS},
    wearing=("tether", "storage"),
    lost={"airframe": 1, "avionics": 1, "tether": 1},
    lump_sums=SITE_WORKS,
    left_out=("crew",),
)


@dataclass(slots=True)
class Costs(station.PumpingCosts):
    airframe_per_mass: Array = same_as(airframe.PER_MASS)
    airframe_per_area: Array = same_as(airframe.PER_AREA)
    avionics: Array = same_as(airframe.AVIONICS)


def price(hardware: Any, design: Any) -> Bill:
    prices, area, found = design.inputs.costs, design.inputs.wing.area, design.results
    mass, rated = found["kite_mass"], found["rated_power"]
    parts = station.pumping_parts(hardware, design) | airframe.parts(prices, mass, area)
    kite = ledger.Kite(mass, area, found["mean_elevation"], design.reach, rated, hardware.winch_power)
    return ledger.of_kite(LINES, design, kite, parts, design.wear, upkeep=prices.upkeep * rated)
