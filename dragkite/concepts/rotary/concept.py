"""The rotary kite, as the rest of the program knows it. Only a solve imports CasADi."""

from dragkite.concepts.rotary import curve, plant
from dragkite.concepts.rotary.parameters import Inputs
from dragkite.concepts.rotary.presentation import PRESENTATION
from dragkite.concepts.rotary.results import CONDITIONS, GROUPS
from dragkite.core.concept import Concept, Slow

_SLOW = Slow(
    reason="each design solves an optimal cycle at every wind speed, which takes from ten seconds to minutes",
    most=40,
    free=("economics.", "costs.", "site.mean_wind_speed", "site.weibull_", "site.wind_scale"),
)

CONCEPT = Concept(
    name="rotary",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    solve=plant.solve,
    objective="annual_energy",
    presentation=PRESENTATION,
    curve=curve.RotaryCurve,
    power_curve=curve.power_curve,
    details=curve.DETAILS,
    warnings=curve.warnings,
    slow=_SLOW,
)
