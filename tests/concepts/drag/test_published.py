import pytest

import dragkite as dk
from tests.published import FIGURES, tolerance


@pytest.mark.parametrize(
    ("group", "name"), [(group, name) for group in ("plants", "rounded_plants") for name in FIGURES[group]]
)
def test_plant_gives_the_printed_results(group, name):
    result = dk.evaluate(dk.load(name))
    assert result.feasible
    for key, printed in FIGURES[group][name].items():
        assert result[key] == pytest.approx(printed, rel=0, abs=tolerance(group, key, printed)), key


def test_onshore_plant_placed_offshore_gives_the_budget_of_section_5_2_2(utility):
    site = {"reference_height": 103, "roughness_length": 0.0002, "mean_wind_speed": 9.9}
    assert dk.evaluate(utility.replace({"site": site})).budget_per_area == pytest.approx(58_460, rel=0.003)


def test_wing7_fails_by_28_percent_to_survive_a_rotor_failure():
    result = dk.evaluate(dk.load("makani_wing7").replace({"rotors.fault_tolerant": True}))
    assert not result.feasible
    assert result.margins["motoring_fault"] == pytest.approx(-0.28, abs=0.01)
