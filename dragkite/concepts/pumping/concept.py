"""The pumping kite, as the rest of the program knows it."""

from dragkite.concepts.pumping import costs, plant
from dragkite.concepts.pumping.flight.simulator import SIMULATOR
from dragkite.concepts.pumping.logs.identification import IDENTIFIER
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.concepts.pumping.presentation import PRESENTATION
from dragkite.concepts.pumping.results import CONDITIONS, GROUPS
from dragkite.core.concept import Concept, Hints
from dragkite.physics.pumping import station, year
from dragkite.physics.pumping.curve import PumpingCurve, power_curve

CONCEPT = Concept(
    name="pumping",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    size=station.size,
    perform=plant.perform,
    price=costs.price,
    objective="annual_energy",
    presentation=PRESENTATION,
    curve=PumpingCurve,
    power_curve=power_curve,
    simulator=SIMULATOR,
    identifier=IDENTIFIER,
    corrections=(((0, 2, 0), "the search for the best cycle, the retraction and the annual energy"),),
    hints=Hints(single_peaked=("lcoe",), noise=lambda _: year.NOISE, block=lambda _: year.BLOCK),
)
