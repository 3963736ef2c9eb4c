"""The fast search beside the dissertation's own formulation. benchmarks/pumping.py has more cases."""

import numpy as np
import pytest
from pytest import approx

import dragkite as dk
from dragkite.api.plant import spec_of
from tests.concepts import global_search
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


@pytest.mark.parametrize(
    ("plant", "change", "wind", "least"),
    [
        (
            "kitepower_v3",
            {"wing.lift_in": 0.41, "winch": {"max_speed": 16, "max_power": 8e4}, "operation.max_altitude": 300},
            19,
            10_000,
        ),
        ("skysails_prototype", {}, 12, 6100),
    ],
)
def test_wing_that_depowers_poorly_gets_the_power_that_a_global_search_found(plant, change, wind, least):
    assert dk.power_curve(dk.load(plant).replace(change), wind).power > least


@pytest.mark.slow
def test_retraction_has_converged():
    design, wind = spec_of(global_search.soft_wings(11, 20)).design(), np.linspace(8, 16, 20)
    search, best = design.search, design.search.best(wind, *design.known)
    ours, finer = (np.maximum(search.flown(wind, best, *steps).power, 0) for steps in ((), (500,)))
    assert (abs(ours - finer) < 0.003 * np.maximum(finer, 0.05 * search.usual_power(wind))).all()


def test_measured_coefficients_give_no_jump_with_the_winchs_power():
    wing = {"lift_out": 0.674, "lift_in": 0.367, "drag_out": 0.127, "drag_in": 0.057}
    powers = 4e4 * 1.01 ** np.arange(-10, 10)
    plant = dk.load("kitepower_v3").replace({"wing": wing, "tether.diameter": 0.01, "winch.max_power": powers})
    assert np.diff(np.log(dk.evaluate(plant).annual_energy)) == approx(0.002, abs=0.005)


def test_low_ceiling_gives_no_jump_with_the_force():
    plant = dk.load("cheapest_pumping_plant").replace({"operation.max_altitude": 200, "wing.area": 126})
    plant = plant.replace({"tether.length": 450, "winch.max_power": 110e3, "define.stress": 0.45e9})
    energy = dk.evaluate(plant.replace({"tether.max_force": 7e4 * 1.01 ** np.arange(20)})).annual_energy
    assert np.diff(np.log(energy)) == approx(0, abs=0.003)


def test_corners_in_a_wind_files_profile_leave_no_holes_in_the_curve(write):
    profile = {100: 1, 140: 1.1, 160: 1.17, 200: 1.21}
    rows = [",".join(f"{(3 + hour % 13) * shear:.2f}" for shear in profile.values()) for hour in range(260)]
    file = write("\n".join([",".join(f"wind speed {height} m (m/s)" for height in profile), *rows]), "mast.csv")
    large = {"tether.length": 400, "define.stress": 5.6e8, "define.flat_area": 190, "define.full_force_speed": 6.6}
    plant = dk.load("soft_pumping_project").replace({"site.wind_data": file, "site.reference_height": 160} | large)
    result = dk.evaluate(plant)
    power = dk.power_curve(plant, np.linspace(12, 0.99 * result.rated_wind_speed, 30)).power
    assert np.all(np.diff(power) > 0)
    assert power[-1] == approx(result.rated_power, rel=0.02)
