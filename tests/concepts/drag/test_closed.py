"""The closed design: mass, power on the circle, and cost."""

import numpy as np
import pytest
from pytest import approx

import dragkite as dk
from tests import closed
from tests.bench.problems import WIND_FILE


@pytest.fixture(scope="module")
def biplane():
    return dk.load(closed.PLANTS["biplane"])


@pytest.mark.parametrize(("at", "name"), list(enumerate(closed.PLANTS)))
def test_reference_plants_agree_with_a_separate_implementation(at, name):
    plant = dk.load(closed.PLANTS[name])
    result = dk.evaluate(plant)
    assert {key: result[key] for key in closed.FIGURES} == approx({k: v[at] for k, v in closed.FIGURES.items()}, 2e-3)
    assert dk.power_curve(plant, [6, 8, 10]).power == approx(closed.POWER[at], 2e-3)
    assert result.feasible == (name == "biplane")


@pytest.mark.parametrize("kite", closed.KITES, ids=lambda kite: kite.name.partition(",")[0])
def test_five_kites_weigh_what_the_fit_gave(kite):
    assert 100 * (kite.modelled() / kite.mass - 1) == approx(kite.error, abs=0.5)


def test_cost_example_of_joshi_and_trevisi():
    assert closed.fly_gen_example().investment == approx(237_792.5, abs=1)


def test_published_biplane_does_not_close_but_stays_feasible_without_a_loop():
    plant = dk.load("utility_biplane")
    result = dk.evaluate(plant)
    assert (result.airframe_mass, result.max_airframe_mass, result.investment) == approx((8317, 4614, 4.39e6), 1e-3)
    assert result.feasible
    assert dk.evaluate(plant.replace({"flight.loop_radius": 120})).margins["mass_hover_fault"] < 0


@pytest.mark.parametrize("name", ["utility_biplane", "turbine_5mw"])
def test_selling_at_the_cost_of_energy_just_pays(name):
    plant = dk.load(name)
    result = dk.evaluate(plant.replace({"economics.energy_price": dk.evaluate(plant).lcoe}))
    assert result.net_present_value == approx(0, abs=1e-3)
    assert result.max_investment == approx(result.investment)


def test_mass_factor_scales_the_airframe_alone(biplane):
    usual, heavy = dk.evaluate(biplane), dk.evaluate(biplane.replace({"structure.mass_factor": 1.5}))
    assert heavy.airborne_mass - usual.airborne_mass == approx(usual.airframe_mass / 2)
    assert heavy.annual_energy < usual.annual_energy < usual.massless_annual_energy


def test_unpriced_parts_add_their_prices(biplane):
    prices = {"tower": 1000, "launch_gear": 5e4, "rotors": 100, "grid_connection": 0.05, "development": 2e5}
    usual, dearer = dk.evaluate(biplane), dk.evaluate(biplane.replace({"costs": prices}))
    disks = 8 * np.pi * usual.rotor_radius**2
    more = 1000 * biplane["flight.tower_height"] + 5e4 + 100 * disks + 0.05 * usual.installed_power + 2e5
    assert dearer.investment - usual.investment == approx(more)


def test_known_mass_of_the_kite_replaces_the_estimate(biplane):
    usual = dk.evaluate(biplane)
    lighter = dk.evaluate(biplane.replace({"structure.mass_factor": 0.8}))
    known = dk.evaluate(biplane.replace({"override.kite_mass": lighter.kite_mass}))
    assert (known.annual_energy, known.lcoe) == approx((lighter.annual_energy, lighter.lcoe))
    assert not dk.evaluate(biplane.replace({"override.kite_mass": usual.powertrain_mass / 2})).feasible


def test_massless_kite_on_a_point_yields_a_little_more_than_the_steady_model(biplane):
    """Bauer 2021, Assumption 2.33 leaves the drag out of the radial force."""
    massless = {"structure.mass_factor": 0, "tether.airborne_mass_fraction": 0, "flight.azimuth": 0}
    massless |= {"override.powertrain_mass": 0, "flight.loop_radius": 0.1}
    result = dk.evaluate(biplane.replace(massless))
    assert 1 < result.annual_energy / result.massless_annual_energy < 1.08


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"site.weibull_shape": 8},
        {"site.mean_wind_speed": 3},
        {"site.wind_data": WIND_FILE},
        {"powertrain.rated_power": 2e5},
        {"built_for.air_density": 1.0},
    ],
)
def test_annual_energy_is_the_integral_of_the_drawn_curve(biplane, change):
    plant = biplane.replace(change)
    wind = np.linspace(0, plant["flight.cut_out_wind_speed"], 4001)
    drawn = np.trapezoid(dk.power_curve(plant, wind).energy_distribution, wind)
    assert dk.evaluate(plant).annual_energy == approx(drawn, 2e-3)


def test_curve_starts_at_cut_in_and_is_near_its_rating_at_the_rated_wind(biplane):
    result = dk.evaluate(biplane)
    power = dk.power_curve(biplane, [result.cut_in_wind_speed, result.rated_wind_speed, 16.2, 16.3]).power
    assert power / result.rated_power == approx([0, 0.95, 1, 0], abs=3e-3)


def test_azimuth_plays_no_part_on_the_circle(biplane):
    result = dk.evaluate(biplane.replace({"flight.azimuth": np.array([0, 40])}))
    assert result.annual_energy[0] == approx(result.annual_energy[1], 1e-12)


@pytest.mark.parametrize(
    ("change", "margin"),
    [
        ({"structure.mass_factor": 1.1}, "mass_hover_fault"),
        ({"flight.max_roll_angle": 20}, "roll_cut_in"),
        ({"flight.max_roll_angle": 15}, "roll_cut_out"),
        ({"flight.min_clearance": 35}, "clearance"),
        ({"flight.loop_radius": 95}, "loop_radius_span"),
        ({"flight.max_radius_per_length": 0.25}, "loop_radius_tether"),
        ({"flight.cut_out_wind_speed": 17}, "storm"),
        ({"flight.lift_reserve": 1.2}, "lift_reserve"),
        ({"flight.speed_lag": 2}, "storm_lift"),
        ({"flight.max_wind_per_airspeed": 0.5}, "headway"),
        ({"site.wind_data": WIND_FILE, "site.wind_ceiling": 200}, "wind_ceiling"),
    ],
)
def test_each_margin_fails_past_its_threshold(biplane, change, margin):
    assert dk.evaluate(biplane.replace(change)).margins[margin] < 0


@pytest.mark.parametrize(
    "key", ["flight.loop_radius", "site.mean_wind_speed", "site.gravity", "rotors.area_ratio", "costs.avionics"]
)
def test_batch_gives_what_single_designs_give(biplane, key):
    values = biplane[key] * np.linspace(0.9, 1.1, 1100)
    batch, single = dk.evaluate(biplane.replace({key: values})), dk.evaluate(biplane.replace({key: values[-1]}))
    assert [batch[name][-1] for name in single] == approx(list(single.values()), 1e-9)
    curve = dk.power_curve(biplane.replace({key: values[-2:]}), np.array([6.0, 9.0])[:, None])
    assert curve.power[:, 1] == approx(dk.power_curve(biplane.replace({key: values[-1]}), [6, 9]).power)


def test_hopeless_designs_get_finite_numbers(biplane):
    random = np.random.default_rng(0)
    ranges = {"wing.span": (0.5, 200), "flight.loop_radius": (0.1, 5000), "tether.length": (5, 5000)}
    ranges |= {"flight.elevation": (0.01, 90), "flight.cut_out_wind_speed": (0.1, 100), "flight.min_airspeed": (1, 200)}
    result = dk.evaluate(biplane.replace({key: np.exp(random.uniform(*np.log(r), 500)) for key, r in ranges.items()}))
    assert all(np.isfinite(value).all() for value in (*result.values(), *result.margins.values()))


@pytest.mark.slow
def test_cheapest_plant_costs_what_a_separate_implementation_found_at_no_bound():
    best, other = (dk.optimize(dk.load("cheapest_utility_plant"), seed=seed) for seed in (0, 1))
    assert best.objective == approx(0.0703, 2e-3)
    assert other.objective == approx(best.objective, 5e-4)
    assert {"mass_hover_fault", "loop_radius_span", "storm", "lift_reserve"} <= set(best.active)
    assert not [name for name in best.active if name.startswith("optimize.")]
