"""The rigid pumping wing, as the rest of the program knows it."""

from dragkite.concepts.rigid_pumping import costs, plant
from dragkite.concepts.rigid_pumping.parameters import Inputs
from dragkite.concepts.rigid_pumping.presentation import PRESENTATION
from dragkite.core.concept import Concept, Hints
from dragkite.core.quantity import Quantity as Q
from dragkite.costs import farm
from dragkite.costs.results import ECONOMICS
from dragkite.physics import airframe
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER
from dragkite.physics.pumping import station, year

GROUPS = {
    "Economics": ECONOMICS,
    "Power": POWER | year.OF_CYCLES,
    "Wing": {
        "wing_span": Q("b", "m", "Span of the wing"),
        "wing_lift": Q("C_L", "", "Lift coefficient of the wing while reeling out", 0.001, 20, overridable=True),
        "wing_drag": Q("C_D", "", "Drag coefficient of the kite while reeling out", 1e-4, 20, overridable=True),
        "kite_mass": airframe.estimated_mass("m_k", "the kite", overridable=True),
        "airborne_mass": airframe.estimated_mass("m_a", "the kite and the whole tether"),
        **{
            f"airframe_{part}_mass": airframe.estimated_mass("", f"the {words}")
            for part, words in airframe.PARTS.items()
        },
    },
    "Circle and tether": {
        **year.ALTITUDES,
        "mean_elevation": Q("ϑ", "deg", "Elevation of the cone's axis, weighted by the energy"),
        "mean_cone_angle": Q("ν", "deg", "Half angle of the cone, weighted by the energy"),
        **station.RESULTS,
    },
    "Farm": farm.OF_KITES,
    **costs.LINES.groups,
}

CONDITIONS = {
    **height_conditions("kite"),
    **station.CONDITIONS,
    **year.CONDITIONS,
    "reaches_rated_power": "some cycle yields the rated power",
}

CONCEPT = Concept(
    name="rigid_pumping",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    size=station.size,
    perform=plant.perform,
    price=costs.price,
    objective="annual_energy",
    presentation=PRESENTATION,
    curve=plant.Curve,
    power_curve=plant.power_curve,
    hints=Hints(single_peaked=("lcoe",), noise=lambda _: year.NOISE, block=lambda _: year.BLOCK),
)
