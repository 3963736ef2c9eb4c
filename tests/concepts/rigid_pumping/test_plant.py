"""The rigid wing beside a separate implementation of its equations, AWE-Power, and Loyd's limit."""

import numpy as np
import pytest
import yaml
from pytest import approx

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.rigid_pumping import cycle
from dragkite.physics import circle
from tests.bench.problems import WIND_FILE


@pytest.fixture(scope="module")
def ap3():
    return dk.load("ampyx_ap3")


def test_states_of_the_ap3_are_those_of_a_separate_implementation(ap3):
    search, cone = spec_of(ap3).design().search, np.radians(8)
    at = circle.directions(np.radians(25), cone, np.radians([45, 135, 225, 315]))
    lap = cycle.lap(search.system, search.air, 10, 30e3, 500, at, cone)
    speeds = lap.mean(np.minimum(lap.reel_speed, 12.5)), lap.mean(np.maximum(-lap.reel_speed, 0)), lap.kite_speed
    assert speeds == approx((3.4579, 0.6633, 46.464), 2e-4)
    assert cycle.glide_force(search.system, search.air, 15, 20, 700, np.radians(25)) == approx(1067.8, 2e-4)


def test_curve_and_energy_of_the_ap3_are_those_of_a_separate_implementation(ap3):
    assert dk.power_curve(ap3, [8, 10, 12, 14, 16]).power / 1e3 == approx([22.4, 69.1, 107.7, 130.2, 144.5], 0.01)
    energy = dk.evaluate(ap3.replace({"site.mean_wind_speed": np.array([7, 8.5, 10])})).annual_energy / 1e3
    assert energy == approx([263, 407, 517], 0.01)
    assert energy == approx([280, 423, 532], 0.07)  # AWE-Power


def test_fixed_plant_weighs_yields_and_costs_what_a_separate_implementation_found():
    plant = dk.load("rigid_pumping_project").replace({"wing.other_drag": 0.01, "costs.kite_loss_rate": 0})
    sizes = {"powertrain.rated_power": 640e3, "tether": {"max_force": 175e3, "diameter": 0.024}}
    found = dk.evaluate(plant.replace(sizes | {"winch.max_power": 1150e3}))
    assert found.feasible
    assert found.kite_mass == approx(1660.6, abs=0.1)
    assert (found.annual_energy, found.investment, found.lcoe) == approx((2520e3, 1.931e6, 0.1156), 0.015)
    assert (found.spacing, found.tether_wear) == approx((798, 0.77), 0.1)


def test_fixed_soft_wing_yields_and_costs_what_a_separate_implementation_found():
    sizes = {"tether": {"max_force": 200e3, "diameter": 0.019}, "winch.max_power": 320e3, "costs.kite_loss_rate": 0}
    found = dk.evaluate(dk.load("soft_pumping_project").replace(sizes))
    expected = 165.2e3, 340.6e3, 559_492, 0.2732
    assert (found.rated_power, found.annual_energy, found.investment, found.lcoe) == approx(expected, 0.015)


def test_kite_without_mass_on_a_small_circle_reels_out_at_loyds_power(ap3):
    free = {
        "site.shear_exponent": 0,
        "override": {"kite_mass": 0, "wing_drag": 0.05},
        "wing.glide_drag": 0,
        "tether": {"density": 0, "drag_coefficient": 0, "max_force": 1e8, "length": 5000},
        "winch": {"max_speed": 1000, "max_power": 1e10},
        "powertrain.rated_power": 1e10,
        "operation": {"dead_time": 0, "min_radius_per_span": 0.1},
    }
    loyd = 2 / 27 * 1.225 * 12 * (10 * np.cos(np.radians(8))) ** 3 * 2**3 / 0.05**2
    assert dk.power_curve(ap3.replace(free), 10).reel_out_power == approx(loyd, 0.005)


def test_operation_keeps_its_limits_and_above_the_rated_wind_its_cycle(ap3):
    curve, slack = dk.power_curve(ap3, np.arange(8, 21.0)), 1.005
    assert curve.power.max() == 150e3
    assert np.max([curve.reel_out_speed, curve.reel_in_speed]) <= slack * 20
    assert np.max([curve.reel_out_power, -curve.reel_in_power]) <= slack * 375e3
    assert curve.reel_out_force.max() <= slack * 37.8e3
    assert (slack * curve.loop_radius.min() >= 60) and (curve.roll_angle.max() <= slack * 40)
    assert np.ptp(curve.cycle_time[curve.region == "III"]) == 0


@pytest.mark.parametrize(
    ("change", "margin"),
    [
        ({"tether.diameter": "4 mm"}, "tether_strength"),
        ({"powertrain.rated_power": 300e3}, "reaches_rated_power"),
        ({"operation.max_altitude": 150}, "altitude_range"),
        ({"tether.length": 150}, "tether_reach"),
        ({"override.kite_mass": 20_000}, "generates"),
    ],
)
def test_each_margin_fails_past_its_threshold(ap3, change, margin):
    assert dk.evaluate(ap3).margins[margin] > 0 > dk.evaluate(ap3.replace(change)).margins[margin]


def test_hopeless_designs_get_finite_numbers(ap3):
    random = np.random.default_rng(0)
    ranges = {"wing.area": (0.1, 1e4), "override.kite_mass": (0.1, 1e5), "tether.length": (1, 1e4)}
    ranges |= {"tether.max_force": (1, 1e7), "winch.max_power": (1, 1e8), "operation.cut_out_wind_speed": (0.1, 100)}
    result = dk.evaluate(ap3.replace({key: np.exp(random.uniform(*np.log(r), 64)) for key, r in ranges.items()}))
    assert all(np.isfinite(value).all() for value in (*result.values(), *result.margins.values()))


def test_summary_says_how_far_it_is_checked_and_fly_says_why_not(cli):
    said = " ".join(cli("run", "ampyx_ap3", "--no-plots").out.split())
    assert all(words in said for words in ("against other models", "20 to 39 % more", "under half of AWE-SE"))
    with pytest.raises(dk.InputError, match="controllers are not modelled"):
        dk.fly("ampyx_ap3")


@pytest.mark.slow
def test_site_saves_its_awesio_curves_with_both_phases(ap3, tmp_path):
    dk.site(WIND_FILE, plant=ap3, shapes=2, out=tmp_path / "out", plots=False)
    curves = yaml.safe_load((tmp_path / "out/power_curves.yml").read_text("utf-8"))["power_curves"]
    powers = [point["performance"]["power"] for curve in curves for point in curve["wind_speed_data"]]
    assert 150e3 < max(one["average_reel_out_power"] for one in powers) <= 375e3
