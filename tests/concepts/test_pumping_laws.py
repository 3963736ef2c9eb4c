"""What must hold of any pumping plant, on seeded random ones. benchmarks/pumping.py takes many more."""

import numpy as np
import pytest

import dragkite as dk
from tests.concepts import global_search

pytestmark = pytest.mark.slow
COUNT = 12
LOOSER = {
    "winch.max_speed": 1.3,
    "winch.max_power": 1.3,
    "tether.max_force": 1.3,
    "operation.max_altitude": 1.3,
    "operation.min_altitude": 0.8,
}


@pytest.fixture(scope="module", params=["soft_wings", "rigid_wings"])
def plants(request):
    return getattr(global_search, request.param)(21, COUNT)


def winds(plants, points):
    return np.linspace(2, plants["operation.cut_out_wind_speed"], points)


@pytest.mark.parametrize("key", LOOSER)
def test_loosening_a_limit_never_lowers_the_power(plants, key):
    mass = dk.evaluate(plants).get("kite_mass")  # the highest force sizes a rigid wing
    held = plants if mass is None else plants.replace({"override.kite_mass": mass})
    before = dk.power_curve(held, winds(plants, 9)).power
    after = dk.power_curve(held.replace({key: LOOSER[key] * plants[key]}), winds(plants, 9)).power
    assert (after >= before - 0.005 * before.max(axis=0)).all()


def test_curve_has_no_hole_between_two_winds_at_which_the_plant_generates(plants):
    generates = dk.power_curve(plants, winds(plants, 60)).power > 0
    assert (np.diff(generates.astype(int), axis=0, prepend=0) == 1).sum(axis=0).max() == 1


def test_annual_energy_is_the_integral_of_a_fine_curve(plants):
    assert abs(global_search.energy_errors(plants, 151)).max() < 0.005


def test_kite_stays_below_its_ceiling(plants):
    assert (dk.evaluate(plants).highest_altitude <= plants["operation.max_altitude"]).all()


def test_power_is_that_of_a_global_search(plants):
    errors, _, missed = global_search.power_errors(plants, 21)
    assert errors.min() > -0.005
    assert not missed.any()


def test_batch_gives_what_its_designs_give_one_by_one(plants):
    many = dk.evaluate(plants)
    for at in (0, 5, COUNT - 1):
        one = plants.replace({key: value[at] for key, value in plants.parameters.items() if np.ndim(value)})
        assert dict(dk.evaluate(one)) == pytest.approx({name: value[at] for name, value in many.items()}, 1e-6)
