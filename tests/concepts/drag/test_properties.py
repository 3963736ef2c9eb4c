"""Laws that hold for every design."""

import math
import pickle
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import integrate, stats

import dragkite as dk
from dragkite.core.batch import BLOCK
from dragkite.plant import keys

UTILITY = dk.load("utility_biplane")
BOUNDS = {
    "wing.aspect_ratio": (10, 40),
    "wing.lift_coefficient": (1, 6),
    "tether.length": (50, 2000),
    "tether.voltage": (500, 20_000),
    "tether.resistance": (0.01, 10),
    "flight.elevation": (0, 90),
    "flight.nominal_airspeed": (20, 80),
    "flight.power_ratio": (1, 4),
}
LIKELY = {
    "wing.lift_coefficient": (2.5, 6),
    "tether.length": (150, 500),
    "tether.voltage": (4000, 10_000),
    "flight.elevation": (10, 45),
    "flight.nominal_airspeed": (45, 80),
    "flight.power_ratio": (1, 3),
    "site.weibull_shape": (0.6, 5),
    "site.mean_wind_speed": (3, 12),
}


def designs(bounds):
    return st.fixed_dictionaries({key: st.floats(*ends) for key, ends in bounds.items()})


def feasible(design):
    plant = UTILITY.replace(design)
    result = dk.evaluate(plant)
    assume(result.feasible)
    return plant, result


@given(st.lists(designs(BOUNDS), min_size=1, max_size=4))
@pytest.mark.slow
def test_batch_equals_its_designs_one_by_one(several):
    batch = dk.evaluate(UTILITY.replace({key: np.array([design[key] for design in several]) for key in BOUNDS}))
    for at, design in enumerate(several):
        single = dk.evaluate(UTILITY.replace(design))
        assert {name: batch[name][at] for name in batch} == pytest.approx(dict(single), rel=1e-9, abs=1e-9)
        assert {name: margin[at] for name, margin in batch.margins.items()} == pytest.approx(
            dict(single.margins), rel=1e-9, abs=1e-12
        )


@pytest.mark.parametrize("key", [key for key, value in UTILITY.parameters.items() if type(value) is float])
def test_any_number_can_be_an_array(key):
    values = UTILITY[key] * np.array([1, 0.99])
    batch = dk.evaluate(UTILITY.replace({key: values}))
    single = dk.evaluate(UTILITY.replace({key: values[1]}))
    assert {name: batch[name][1] for name in batch} == pytest.approx(dict(single), rel=1e-12)
    assert dk.power_curve(UTILITY.replace({key: values}), np.array([[5.0], [20.0], [30.0]])).power.shape == (3, 2)


def test_batch_of_several_blocks_keeps_its_shape_and_order():
    length, speed = np.linspace(200, 400, BLOCK // 10)[:, None], np.linspace(60, 80, 25)
    batch = dk.evaluate(UTILITY.replace({"tether.length": length, "flight.nominal_airspeed": speed}))
    for row, column in ((0, 0), (400, 7), (-1, -1)):
        single = dk.evaluate(
            UTILITY.replace({"tether.length": length[row, 0], "flight.nominal_airspeed": speed[column]})
        )
        assert {name: batch[name][row, column] for name in batch} == pytest.approx(dict(single), rel=1e-12)


@given(designs(LIKELY))
@pytest.mark.slow
def test_power_is_continuous_up_to_cut_out_and_flat_above_rated_wind(design):
    plant, result = feasible(design)
    wind = np.linspace(0, 25, 5001)
    power = dk.power_curve(plant, wind).power
    assert np.abs(np.diff(power)).max() < 0.005 * result.rated_power
    assert power[wind >= result.rated_wind_speed] == pytest.approx(result.rated_power, rel=1e-9)
    assert dk.power_curve(plant, result.cut_in_wind_speed).power == pytest.approx(0, abs=1e-3)
    assert dk.power_curve(plant, 25.001).power == 0


@given(designs(LIKELY))
def test_airspeed_and_force_stay_within_their_limits(design):
    plant, result = feasible(design)
    curve = dk.power_curve(plant, np.linspace(0, 25, 501))
    assert 40 <= curve.airspeed.min() <= curve.airspeed.max() <= design["flight.nominal_airspeed"]
    assert curve.force.max() <= result.tether_force * (1 + 1e-12)
    assert curve.lift_coefficient.min() >= 2.5
    assert 0 <= curve.brake_drag.min() <= curve.brake_drag.max() <= 0.1


@given(designs(LIKELY))
def test_actuations_balance_the_forces_in_every_region(design):
    """Airspeed is the wind along the tether times lift over drag (Eq. 2.175)."""
    plant, result = feasible(design)
    curve = dk.power_curve(plant, np.linspace(0.1, 25, 250))
    lift = curve.lift_coefficient / (1 + 2 / 40)
    drag = 0.02 + 0.005 * curve.lift_coefficient**2 + lift**2 / (np.pi * 0.7 * 40)
    drag += result.tether_drag + curve.rotor_drag + curve.brake_drag
    wind = curve.wind_speed * np.log(curve.altitude / 0.1) / np.log(300)
    radial = wind * np.cos(np.radians(15)) * np.cos(np.radians(curve.elevation))
    assert radial * lift / drag == pytest.approx(curve.airspeed, rel=1e-8)


@given(designs(LIKELY))
@pytest.mark.slow
def test_annual_energy_equals_a_fine_integral_of_the_power_curve(design):
    plant, result = feasible(design)
    shape = design["site.weibull_shape"]
    weibull = stats.weibull_min(shape, scale=design["site.mean_wind_speed"] / math.gamma(1 + 1 / shape))
    mean = 0
    for start, end in pairwise([result.cut_in_wind_speed, result.force_limit_wind_speed, result.rated_wind_speed, 25]):
        wind = np.linspace(start, end, 8001)
        mean += integrate.simpson(dk.power_curve(plant, wind).power * weibull.pdf(wind), x=wind) if end > start else 0
    assert result.annual_energy == pytest.approx(mean * 8.76 * 0.98, rel=1e-6)


@given(designs(BOUNDS), st.sampled_from(["utility_biplane", "small_biplane", "tiny_biplane", "makani_wing7"]))
def test_no_design_within_the_bounds_gives_a_nan_margin_or_a_warning(design, name):
    plant = dk.load(name).replace(design)
    assert np.isfinite(list(dk.evaluate(plant).margins.values())).all()
    assert np.isfinite(dk.power_curve(plant, np.linspace(0, 30, 31)).power).all()


@pytest.mark.parametrize("end", ["low", "high"])
@pytest.mark.slow
def test_ends_of_every_valid_range_give_finite_margins(end):
    for key, quantity in keys.of("drag").numeric.items():
        plant = UTILITY.replace({key: getattr(quantity, end)})
        assert np.isfinite(list(dk.evaluate(plant).margins.values())).all(), key
        assert np.isfinite(dk.power_curve(plant, [0, 8, 24]).power).all(), key


def test_reference_plant_passes_through_every_region_in_order():
    regions = dk.power_curve(UTILITY, np.linspace(0, 26, 261)).region
    assert list(dict.fromkeys(regions)) == ["I(a)", "I(b)", "II", "III(a)", "III(b)-1", "III(b)-2", "III(b)-3", "IV"]


@given(designs(BOUNDS))
def test_auto_takes_the_last_even_count_that_fits(design):
    count = dk.evaluate(UTILITY.replace(design)).cable_count
    counts = np.arange(2, count + 3, 2)
    fits = dk.evaluate(UTILITY.replace(design | {"tether.cable_count": counts})).margins["cables_fit"] >= 0
    assert fits[:-1].all()
    assert not fits[-1]


def test_too_little_installed_power_is_a_violated_condition():
    result = dk.evaluate(UTILITY.replace({"powertrain.installed_power": "3 MW"}))
    assert result.margins["installed_power"] == pytest.approx(1 - result.rated_power / 3e6)
    assert not result.feasible


def test_without_interest_the_plant_pays_back_over_its_lifetime():
    assert dk.evaluate(UTILITY.replace({"economics.interest_rate": 0})).payback_time == pytest.approx(20)


def test_plants_and_results_are_immutable_and_can_be_pickled():
    lengths = np.array([200.0, 300.0])
    plant = UTILITY.replace({"tether.length": lengths})
    lengths[0] = 1
    assert plant["tether.length"][0] == 200
    assert UTILITY["tether.length"] == 221.62
    with pytest.raises(ValueError, match="read-only"):
        plant["tether.length"][0] = 1
    with pytest.raises(AttributeError):
        plant.wing = 1
    assert pickle.loads(pickle.dumps(plant)) == plant
    assert pickle.loads(pickle.dumps(dk.evaluate(UTILITY))).rated_power == dk.evaluate(UTILITY).rated_power
