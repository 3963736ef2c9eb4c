"""The pumping plant as users meet it."""

import numpy as np
import pytest
from pytest import approx

import dragkite as dk
from dragkite import concepts
from tests.bench.problems import WIND_FILE

CONVERGED = [420, 2140, 5003, 8802, 13692, 17272, 17164, 16532]  # W from 6 to 20 m/s; Eq. 8.1 by another implementation


@pytest.fixture(scope="module")
def v3():
    return dk.load("kitepower_v3")


def test_v3_follows_the_converged_curve(v3):
    assert dk.power_curve(v3, np.arange(6, 21, 2)).mechanical_power == approx(CONVERGED, 0.02)
    energy = dk.evaluate(v3.replace({"site.mean_wind_speed": np.array([7, 9, 11])})).annual_energy
    assert energy == approx([24.3e3, 44.6e3, 60.7e3], 0.02)


def test_v3_peaks_as_published(v3):
    """Schelbergen 2024, Sect. 8.3. Its 16.7 kW lie 4 % below its own Eq. 8.1, once that has converged."""
    result, curve = dk.evaluate(v3), dk.power_curve(v3, np.arange(6, 24, 0.1))
    assert (result.rated_power, curve.power.max()) == approx((CONVERGED[5], CONVERGED[5]), 0.02)
    assert (result.rated_wind_speed, curve.wind_speed[curve.power.argmax()]) == approx((16.6, 16.6), abs=0.5)
    assert curve.wind_speed[(curve.reel_out_force > 8159).argmax()] == approx(13, abs=0.7)


def test_storage_holds_what_the_reel_out_yields_above_the_cycles_mean(v3):
    result, curve = dk.evaluate(v3.replace({"costs.storage": 60_000})), dk.power_curve(v3, np.arange(6, 24.5, 0.5))
    time_out = (curve.longest_tether - curve.shortest_tether) / curve.reel_out_speed
    assert result.storage_capacity == approx(((curve.reel_out_power - curve.power) * time_out).max() / 3.6e6, 0.05)
    assert result.storage_investment == approx(60_000 * result.storage_capacity)


def test_selling_at_the_cost_of_energy_pays_for_the_plant_and_its_wear(v3):
    result = dk.evaluate(v3.replace({"economics.energy_price": dk.evaluate(v3).lcoe}))
    assert result.net_present_value == approx(0, abs=1e-6)
    assert (result.max_investment, result.max_operating_cost) == approx((result.investment, result.operating_cost))


def test_kite_without_mass_or_limits_reels_out_at_loyds_power(v3):
    free = {
        "site": {"scale_height": None, "shear_exponent": 0},
        "wing": {"mass": 0, "control_unit_drag_area": 0, "drag_out": 0.02, "lift_in": 0.001, "drag_in": 0.001},
        "tether": {"density": 0, "drag_coefficient": 0, "max_force": 1e7, "min_force": 0.01, "length": 2000},
        "winch": {"max_speed": 1000, "max_power": 1e9},
        "operation": {"dead_time": 0, "azimuth": 0, "min_elevation": 1, "min_altitude": 1, "min_crosswind_path": 0},
    }
    loyd = 2 / 27 * 1.225 * 19.75 * 10**3 * 0.7**3 / 0.02**2
    curve = dk.power_curve(v3.replace(free), 10)
    assert curve.reel_out_power == approx(loyd, 0.01)
    assert 0.97 * loyd < curve.power < loyd


@pytest.mark.parametrize("change", [{}, {"tether.length": 475, "winch.max_power": 15e3, "winch.max_speed": 6}])
def test_operation_keeps_its_limits(v3, change):
    plant = v3.replace(change)
    curve, slack = dk.power_curve(plant, np.arange(6, 24.5)), 1 + 1e-9
    assert np.max([curve.reel_out_speed, curve.reel_in_speed]) <= slack * plant["winch.max_speed"]
    assert np.max([curve.reel_out_power, -curve.reel_in_power]) <= slack * plant["winch.max_power"]
    assert slack * curve.reel_in_force.min() >= 750
    assert curve.reel_out_force.max() <= slack * 8160
    assert curve.longest_tether.max() <= slack * plant["tether.length"]
    assert slack * (curve.shortest_tether * np.sin(np.radians(curve.elevation))).min() >= 100
    assert dk.evaluate(plant).highest_altitude <= 500


def test_losses_follow_each_direction_of_the_power(v3):
    curve = dk.power_curve(v3.replace({"winch": {"efficiency_generating": 0.9, "efficiency_motoring": 0.7}}), 12)
    stroke = curve.longest_tether - curve.shortest_tether
    assert curve.power == approx(stroke * (0.9 * curve.reel_out_force - curve.reel_in_force / 0.7) / curve.cycle_time)
    assert curve.mechanical_power == approx(stroke * (curve.reel_out_force - curve.reel_in_force) / curve.cycle_time)


@pytest.mark.slow
def test_energy_on_a_wind_file_is_the_sum_over_its_records(v3):
    found = dk.site(WIND_FILE, plant=v3, shapes=2)
    assert found.result.annual_energy == approx(found.energy["annual_energy"]["all_records"], 0.005)


def test_cycles_stay_below_the_ceiling_of_wind_data(v3):
    result = dk.evaluate(v3.replace({"site.wind_data": WIND_FILE, "site.wind_ceiling": 250}))
    assert result.feasible
    assert result.highest_altitude == approx(249, abs=1)


@pytest.mark.parametrize(
    ("change", "margin"),
    [
        ({"tether.diameter": "2 mm"}, "tether_strength"),
        ({"tether.min_force": 9000}, "force_range"),
        ({"winch.max_power": 10e3}, "winch_power"),
        ({"winch.max_speed": 1}, "winch_speed"),
        ({"operation.min_elevation": 60}, "elevation_range"),
        ({"operation.max_altitude": 100}, "altitude_range"),
        ({"tether.length": 120}, "tether_reach"),
        ({"operation.cut_out_wind_speed": 3}, "generates"),
        ({"wing.mass": 5000}, "generates"),
    ],
)
def test_each_margin_fails_past_its_threshold(v3, change, margin):
    assert dk.evaluate(v3.replace(change)).margins[margin] < 0


def test_plant_that_never_generates_is_saved_and_drawn(v3):
    assert list(dk.run(v3, {"wing.mass": 5000}).figures) == ["power_curve", "parts"]


@pytest.mark.parametrize("key", ["wing.area", "site.mean_wind_speed", "operation.dead_time", "costs.wing"])
def test_batch_gives_what_single_designs_give(v3, key):
    values = v3[key] * np.linspace(0.9, 1.1, 66 if key == "wing.area" else 2)
    batch, single = dk.evaluate(v3.replace({key: values})), dk.evaluate(v3.replace({key: values[-1]}))
    assert [batch[name][-1] for name in single] == approx(list(single.values()), 1e-6)


def test_hopeless_designs_get_finite_numbers(v3):
    random = np.random.default_rng(0)
    ranges = {
        "wing.area": (0.1, 1e4),
        "wing.mass": (0.1, 1e4),
        "tether.length": (1, 1e4),
        "tether.diameter": (1e-4, 0.2),
    }
    ranges |= {"tether.max_force": (1, 1e7), "winch.max_power": (1, 1e8), "operation.cut_out_wind_speed": (0.1, 100)}
    result = dk.evaluate(v3.replace({key: np.exp(random.uniform(*np.log(r), 64)) for key, r in ranges.items()}))
    assert all(np.isfinite(value).all() for value in (*result.values(), *result.margins.values()))


@pytest.mark.parametrize(("name", "height"), [("turbine_5mw", "rotor.hub_height"), ("utility_biplane", None)])
def test_scale_height_makes_the_density_that_at_the_ground(name, height):
    plant = dk.load(name)
    altitude = plant[height] if height else dk.evaluate(plant).altitude
    thinner = plant.replace({"site.air_density": plant["site.air_density"] * np.exp(-altitude / 8550)})
    assert dict(dk.evaluate(plant.replace({"site.scale_height": 8550}))) == approx(dict(dk.evaluate(thinner)))


def test_overrides_with_the_models_own_values_change_nothing(v3):
    own = dk.evaluate(v3)
    names = [name for name, quantity in concepts.named("pumping").results.items() if quantity.overridable]
    assert dict(dk.evaluate(v3.replace({f"override.{name}": own[name] for name in names}))) == approx(dict(own))
    doubled = v3.replace({"override": {"tether_drag": "= 2 * tether_drag", "tether_mass": "= 2 * tether_mass"}})
    changed = v3.replace({"tether": {"drag_coefficient": 2.2, "density": 1448}})
    assert dict(dk.evaluate(doubled)) == approx(dict(dk.evaluate(changed)))
