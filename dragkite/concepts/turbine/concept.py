"""The turbine, as the rest of the program knows it."""

from dataclasses import replace

from dragkite.concepts.turbine.disk import perform, price, size
from dragkite.concepts.turbine.parameters import Inputs
from dragkite.core import outlines
from dragkite.core.concept import Concept, Hints
from dragkite.core.presentation import Presentation
from dragkite.core.quantity import Quantity as Q
from dragkite.core.quantity import unreserved
from dragkite.costs.results import COSTS, ECONOMICS, cost_parts
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER, Curve, plain_curve

_ROTOR = {
    "swept_area": Q("A", "m²", "Area of the rotor's disk", 0.001, 1e6, overridable=True),
    "power_density": Q("P_el,n/A", "W/m²", "Rated power per swept area"),
    "rated_hub_wind_speed": Q("", "m/s", "Wind at the hub that brings the rated power"),
}
_COSTS = {
    name: replace(quantity, caveat="from a typical price per kW")
    for name, quantity in (COSTS | unreserved(cost_parts({"turbine": "turbine"}))).items()
}
_MAIN = ("annual_energy", "capacity_factor", "max_investment", "lcoe", "rated_wind_speed")

CONCEPT = Concept(
    name="turbine",
    inputs=Inputs,
    groups={"Economics": ECONOMICS, "Power": POWER, "Rotor": _ROTOR, "Costs": _COSTS},
    conditions={
        **height_conditions("hub"),
        "tip_above_ground": "the blades clear the ground",
        "cut_in_before_rated": "the turbine starts before the wind brings its rated power",
        "rated_before_cut_out": "rated power is reached before the cut-out wind speed",
    },
    size=size,
    perform=perform,
    price=price,
    curve=Curve,
    power_curve=plain_curve,
    objective="annual_energy",
    hints=Hints(altitude_keys=("rotor.hub_height",)),
    presentation=Presentation(
        part="hub",
        source="The turbine is an ideal disk with one power coefficient, in steady wind and without wakes.",
        verdict="a capacity factor of {capacity_factor}",
        headlines=("rated_power", *_MAIN, *_ROTOR),
        explained=_MAIN,
        swept=_MAIN,
        outlines=lambda found, _: outlines.turbine("solid", found["rotor.diameter"], found["rotor.hub_height"]),
        validation="Not compared with measurement. It is an ideal disk without wakes, which meets the rated wind of "
        "the NREL 5 MW design. Its cost is a price per kW, by default that of a large onshore turbine.",
        altitude="rotor.hub_height",
    ),
)
