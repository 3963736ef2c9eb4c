"""The turbine, as the rest of the program knows it."""

from dragkite.concepts.turbine import table
from dragkite.concepts.turbine.costs import LINES, price
from dragkite.concepts.turbine.disk import perform, size
from dragkite.concepts.turbine.parameters import Inputs
from dragkite.core import outlines
from dragkite.core.batch import BLOCK
from dragkite.core.concept import Concept, Hints
from dragkite.core.presentation import Numbers, Presentation
from dragkite.core.quantity import Quantity as Q
from dragkite.core.quantity import Spread
from dragkite.costs import farm
from dragkite.costs.results import ECONOMICS
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER, Curve, plain_curve

_ROTOR = {
    "swept_area": Q("A", "m²", "Area of the rotor's disk", 0.001, 1e6, overridable=True),
    "power_density": Q("P_el,n/A", "W/m²", "Rated power per swept area"),
    "rated_hub_wind_speed": Q("", "m/s", "Wind at the hub that brings the rated power"),
    "turbine_mass": Q(
        "", "kg", "Mass of rotor, nacelle and tower", 0, 1e8, caveat="scaled", overridable=True, reserved=False
    ),
}
_MAIN = ("annual_energy", "capacity_factor", "max_investment", "lcoe", "rated_wind_speed")


def _remarks(found: Numbers) -> dict[str, list[str]]:
    lines = []
    if found.get("costs.per_power"):
        lines.append("Its price of {costs.per_power} is the same for any rotor; the default one is in euros of 2015.")
    if found.get("costs.scaling_price_level") and found["rated_power"] < 0.75e6:
        lines.append("NREL's cost and scaling model is extrapolated to so small a turbine.")
    if table.KEY in found:
        lines.append(
            "The power is that of its table, so the efficiency, the no-load loss and the tip speed play no part."
        )
    return {"Design": lines}


CONCEPT = Concept(
    name="turbine",
    inputs=Inputs,
    groups={"Economics": ECONOMICS, "Power": POWER, "Rotor": _ROTOR, "Farm": farm.RESULTS, **LINES.groups},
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
    hints=Hints(
        single_peaked=("lcoe",),
        altitude_keys=("rotor.hub_height",),
        block=lambda values: 512 if table.KEY in values else BLOCK,
    ),
    alternatives=[("rotor.power_coefficient", table.KEY)],
    mistakes=table.mistakes,
    spreads={  # of a mature product
        "costs.scaling_price_level": Spread(1.15),
        "economics.availability": Spread(low=0.98, high=1.01),
        "economics.operating_cost_rate": Spread(low=0.8, high=1.2),
    },
    presentation=Presentation(
        part="hub",
        source="The turbine has one power coefficient or a maker's table, in steady wind and without wakes.",
        verdict="a cost of energy of {lcoe}",
        headlines=("rated_power", *_MAIN, *_ROTOR),
        explained=_MAIN,
        swept=_MAIN,
        cost_lines=LINES,
        remarks=_remarks,
        parts=lambda found: [LINES.bar(found)] if found.get("costs.scaling_price_level") else [],
        outlines=lambda found, _: outlines.turbine("solid", found["rotor.diameter"], found["rotor.hub_height"]),
        validation="With the losses of turbine_3mw, its energy is within 4 % of six published power curves, to which "
        "its power coefficient was fitted. Turbine prices rest on built farms.",
        altitude="rotor.hub_height",
    ),
)
