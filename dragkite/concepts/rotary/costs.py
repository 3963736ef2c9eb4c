"""The paper has no costs. These are assumed: those of a fixed wing and a winch in Joshi and Trevisi 2024."""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import Array, Spread
from dragkite.costs import ledger, station
from dragkite.costs.ledger import Bill
from dragkite.costs.lines import SITE_WORKS, Lines
from dragkite.costs.prices import SOURCE, declare_price

LINES = Lines(
    {"rotor": "rotor", "avionics": "avionics", **station.PARTS, **station.WORKS},
    wearing=("tether",),
    lost={"rotor": 1, "avionics": 1, "tether": 1},
    lump_sums=SITE_WORKS,
    left_out=("storage", "crew"),
    caveat="assumed prices",
)
_ASSUMED = f"assumed, as for a fixed wing in {SOURCE}"


@dataclass(slots=True)
class Costs(station.StationCosts):
    airframe: Array = declare_price("EUR/kg", "Wings, beams and rod, by their mass", 250, _ASSUMED, spread=Spread(1.4))
    wing: Array = declare_price("EUR/m²", "The wings' surface, by their area", 200, _ASSUMED)
    avionics: Array = declare_price("EUR", "Avionics", 150_000, _ASSUMED, spread=Spread(1.5))


def price(hardware: Any, design: Any) -> Bill:
    inputs, found, winch_power = design.inputs, design.results, hardware.limits.winch_power
    prices, tether, rated = inputs.costs, inputs.tether, found["rated_power"]
    parts = station.parts(prices, found["tether_mass"], tether.length, tether.diameter, winch_power, rated) | {
        "rotor": prices.airframe * found["kite_mass"] + prices.wing * found["wing_area"],
        "avionics": prices.avionics,
    }
    tip = inputs.structure.beam_length + inputs.wing.span
    kite = ledger.Kite(found["kite_mass"], found["wing_area"], station.USUAL_ELEVATION, tip, rated, winch_power)
    return ledger.of_kite(LINES, design, kite, parts, {}, upkeep=prices.upkeep * rated)
