"""The rotary kite, as the rest of the program knows it. Only a solve imports CasADi."""

from dragkite.concepts.rotary import costs, curve, plant
from dragkite.concepts.rotary.parameters import Inputs
from dragkite.concepts.rotary.presentation import PRESENTATION
from dragkite.concepts.rotary.results import CONDITIONS, GROUPS
from dragkite.core.concept import Concept, Hints, Slow

_SLOW = Slow(
    reason="each design solves an optimal cycle at every wind speed, which takes from ten seconds to minutes",
    most=40,
)

CONCEPT = Concept(
    name="rotary",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    size=plant.size,
    perform=plant.perform,
    price=costs.price,
    objective="annual_energy",
    presentation=PRESENTATION,
    curve=curve.RotaryCurve,
    power_curve=curve.power_curve,
    hints=Hints(slow=_SLOW),
)
