"""What a turbine costs: as one price per power, or part by part after NREL's cost and scaling model."""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import Array, Spread, declare
from dragkite.costs import turbine_scaling as scaling
from dragkite.costs.ledger import Bill, priced
from dragkite.costs.lines import PROJECT, Lines
from dragkite.costs.prices import ProjectCosts, declare_price

_PARTS = ("rotor", "nacelle", "tower")
LINES = Lines(
    {"turbine": "turbine as a whole", **{part: part for part in _PARTS}},
    lump_sums={"turbine": (*_PARTS, *PROJECT)},
    caveat="from typical prices",
)
_HUB, _ROTOR = 100, 148  # m, of the turbine whose foundation and installation are given
_SPACINGS = 4, 10  # diameters, in a row and between rows; assumed


@dataclass(slots=True)
class Costs(ProjectCosts):
    per_power: Array = declare(
        "",
        "EUR/W",
        "All in one, by the rated power; onshore in 2020, in euros of 2015, by the Danish Energy Agency's catalogue",
        0,
        20,
        default=1.11877,
        label="price per power",
        shown="EUR/kW",
        spread=Spread(1.15),
    )
    scaling_price_level: Array = scaling.price_level()
    turbine_foundation: Array = declare_price("EUR", f"Foundation, for a hub at {_HUB} m and a rotor of {_ROTOR} m")
    turbine_installation: Array = declare_price("EUR", "Installation, for the same")
    turbine_transport: Array = declare_price("EUR/kg", "Transport, by the turbine's mass")


def price(hardware: Any, design: Any) -> Bill:
    prices, rotor, rating = design.inputs.costs, design.inputs.rotor, hardware.rated_power
    height, diameter = rotor.hub_height / _HUB, rotor.diameter / _ROTOR
    dollars = {name: scaling.dollars(parts) for name, parts in hardware.parts.items()}
    dollars["nacelle"] = dollars["nacelle"] + scaling.ELECTRICAL * rating
    parts = {name: priced(prices.scaling_price_level, cost) for name, cost in dollars.items()} | {
        "turbine": priced(prices.per_power, rating),
        # Both exponents are those of NREL's cost and scaling model of 2006, as its code in WISDEM has them.
        "foundation": priced(prices.turbine_foundation, (height * diameter**2) ** 0.4037),
        "installation": priced(prices.turbine_installation, (height * diameter) ** 1.1736),
        "transport": priced(prices.turbine_transport, design.results["turbine_mass"]),
    }
    return Bill(LINES, parts, rating, rating, (_SPACINGS[0] * rotor.diameter, _SPACINGS[1] * rotor.diameter))
