"""The pumping kite, as the rest of the program knows it."""

from dragkite.concepts.pumping import plant, search
from dragkite.concepts.pumping.curve import DETAILS, PumpingCurve, power_curve
from dragkite.concepts.pumping.flight.simulator import SIMULATOR
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.presentation import PRESENTATION
from dragkite.concepts.pumping.results import CONDITIONS, GROUPS
from dragkite.core.concept import Concept

CONCEPT = Concept(
    name="pumping",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    solve=plant.solve,
    objective="annual_energy",
    presentation=PRESENTATION,
    curve=PumpingCurve,
    power_curve=power_curve,
    details=DETAILS,
    input_warnings=search.input_warnings,
    simulator=SIMULATOR,
    block=lambda _: plant.BLOCK,
    noise=lambda _: plant.NOISE,
    single_peaked=("lcoe",),
)
