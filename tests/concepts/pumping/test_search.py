"""The fast search beside the dissertation's own formulation. benchmarks/pumping.py has more cases."""

import pytest
from pytest import approx

import dragkite as dk
from tests.concepts.pumping import reference


@pytest.mark.parametrize(("wind", "power"), [(8, 2140), (14, 13692), (20, 16532), (24, 9186)])
@pytest.mark.slow
def test_reference_agrees_with_a_separate_implementation(wind, power):
    assert reference.best_power(dk.load("kitepower_v3").replace({"tether.length": 1500}), wind) == approx(power, 0.01)


@pytest.mark.parametrize("number", range(6))
@pytest.mark.slow
def test_other_designs_are_within_two_percent_of_it_unless_the_kite_trims(number):
    plant, wind, at_a_limit = reference.random_case(number)
    ratio = dk.power_curve(plant, wind).power / reference.best_power(plant, wind)
    assert 0.98 < ratio < (1.6 if at_a_limit else 1.02)


@pytest.mark.parametrize(("plant", "warned"), [("kitepower_v3", False), ("skysails_prototype", True)])
def test_kite_that_hardly_depowers_is_warned_of(plant, warned):
    assert any("may be far too low" in note for note in dk.run(plant).warnings) == warned


@pytest.mark.parametrize("optimize", [None, {"variables": {"tether.length": {"min": 400, "max": 400}}}])
def test_sweep_counts_the_points_that_hardly_depower(optimize):
    swept = dk.run("kitepower_v3", {"sweep": {"wing.lift_in": [0.2, 0.45, 0.5]}, "optimize": optimize}, jobs=1)
    assert any(note.endswith("may be far too low (at 2 of 3 points)") for note in swept.warnings)
