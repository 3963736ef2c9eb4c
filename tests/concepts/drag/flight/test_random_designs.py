"""A few of the closed designs that benchmarks/closed_flight.py flies by the hundred."""

import pytest

import dragkite as dk
from dragkite.concepts.drag.flight.settings import MAX_LIFT
from tests.bench.closed_designs import OTHER_OPTIMA, PLANTS, draw, fly

pytestmark = pytest.mark.slow

# The cheapest offshore plant where only the other margins hold, with a slightly lower cut-out wind.
OVERSHOOTING = {
    "wing": {"span": 31.7, "aspect_ratio": 24.5, "lift_coefficient": 2.76},
    "tether": {"length": 294, "voltage": 6380, "resistance": 0.52},
    "flight": {"min_airspeed": 32, "nominal_airspeed": 49.9, "power_ratio": 2.85, "cut_out_wind_speed": 24.5},
    "flight.loop_radius": 95.2,
    "flight.elevation": 25,
}


@pytest.mark.parametrize("name", ["utility_biplane", "offshore_biplane", "small_biplane", "makani_m600"])
def test_random_design_flies_within_five_percent_of_its_circle(name):
    flight = fly(draw(PLANTS.index(name)))
    assert flight.completes
    assert abs(flight.error) < min(0.05, flight.massless_error)


def test_margin_tells_when_the_lift_overshoots_at_cut_out():
    plant = dk.load("utility_biplane").replace({"simulation": None} | OTHER_OPTIMA["offshore"] | OVERSHOOTING)
    for cut_out, holds in ((24.5, False), (18, True)):
        variant = plant.replace({"flight.cut_out_wind_speed": cut_out})
        margins = dk.evaluate(variant).margins
        assert margins["storm"] > 0
        assert (margins["storm_lift"] > 0, fly(variant).lift < MAX_LIFT) == (holds, holds)


def test_margin_tells_when_the_kite_cannot_fly_into_the_wind():
    loop = {"flight.loop_radius": 37, "flight.elevation": 34, "tether.length": 130, "override.kite_mass": 2}
    for cut_out, holds in ((26, False), (16, True)):
        plant = dk.load("tiny_biplane").replace(loop | {"flight.cut_out_wind_speed": cut_out})
        assert (dk.evaluate(plant).margins["headway"] > 0, fly(plant).completes) == (holds, holds)
