import math

import numpy as np
import pytest
from scipy import stats

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.study import optimization, sensitivity
from dragkite.study.goal import Function
from tests.closed import CLOSED_BIPLANE


@pytest.fixture(scope="module")
def explained():
    return dk.explain("optimize_utility_biplane")


def reoptimized(plant, key, name):
    """The slope of a result, from optima at 0.2 % to each side."""
    low, high = (dk.optimize(plant.replace({key: plant[key] * factor})).result[name] for factor in (0.998, 1.002))
    return (high - low) / (0.004 * plant[key])


@pytest.mark.parametrize(
    ("key", "known"),
    [
        ("site.mean_wind_speed", 2.737),
        ("economics.energy_price", 1.276),
        ("wing.span_efficiency", 0.875),
        ("tether.drag_coefficient", -0.342),
    ],
)
def test_elasticity_of_the_optimum_is_the_known_one(explained, key, known):
    assert explained.design_is == "re-optimized"
    assert explained.elasticities[key]["budget_per_area"] == pytest.approx(known, rel=0.01)


@pytest.mark.parametrize("name", ["rated_power", "max_airborne_mass_flight", "tether_mass"])
@pytest.mark.parametrize("key", ["site.mean_wind_speed", "optimize.variables.wing.aspect_ratio.max"])
@pytest.mark.slow
def test_elasticities_of_other_results_follow_the_moving_optimum(explained, study, key, name):
    slope = reoptimized(study.replace({"tether.cable_count": 38}), key, name)
    assert explained.elasticities[key][name] == pytest.approx(slope * study[key] / explained.result[name], rel=0.01)


@pytest.mark.parametrize("name", ["optimize_utility_biplane", "optimize_offshore_biplane", "optimize_small_biplane"])
@pytest.mark.slow
def test_shadow_prices_match_moving_the_bound_and_are_zero_where_inactive(name):
    outcome = dk.run(name)
    held = dk.load(name).replace({"tether.cable_count": outcome.result.cable_count})
    assert len(outcome.shadow_prices) == 19
    for key, price in outcome.shadow_prices.items():
        expected = reoptimized(held, key, "budget_per_area") if key in outcome.optimization["active"] else 0
        assert price == pytest.approx(expected, rel=0.01, abs=0), key


def test_limit_that_is_a_formula_has_a_price_and_carries_its_inputs(study):
    plain = dk.explain(study, {"optimize.limits.altitude.min": 120})
    linked = dk.explain(study, {"optimize.limits.altitude.min": "= 3 * wing.span"})
    key = "optimize.limits.altitude.min"
    assert linked.shadow_prices[key] == pytest.approx(plain.shadow_prices[key], rel=1e-4)
    both = plain.elasticities["wing.span"]["budget_per_area"] + plain.elasticities[key]["budget_per_area"]
    assert linked.elasticities["wing.span"]["budget_per_area"] == pytest.approx(both, rel=1e-4)


def test_plain_plant_holds_the_design_and_gives_the_closed_forms(utility):
    found = dk.explain(utility, {"flight.tower_height": 0})
    assert found.design_is == "fixed"
    assert found.elasticities["flight.min_airspeed"]["max_airborne_mass_flight"] == pytest.approx(2)
    assert found.elasticities["economics.availability"]["annual_energy"] == pytest.approx(1)
    assert found.elasticities["economics.energy_price"]["rated_power"] == 0
    raised = dk.evaluate(utility.replace({"flight.tower_height": 0.01})).annual_energy
    assert found.derivatives["flight.tower_height"]["annual_energy"] == pytest.approx(
        (raised - found.result.annual_energy) / 0.01, rel=1e-3
    )
    numeric = {
        key
        for key, value in found.parameters.items()
        if not isinstance(value, str | bool) and not key.startswith("simulation.")
    }
    assert found.elasticities.keys() | found.derivatives.keys() == numeric


def uncertain(plant, inputs, **more):
    return dk.explain(plant, {"uncertainty": inputs} | more).uncertainty


@pytest.mark.slow
def test_sobol_indices_match_the_closed_form_of_a_product(utility):
    """Without a powertrain cost the budget is price × availability × a constant."""
    inputs = {
        "economics.energy_price": {"distribution": "uniform", "min": "10 EUR/MWh", "max": "90 EUR/MWh"},
        "economics.availability": {"distribution": "triangular", "min": 0.1, "mode": 0.7, "max": 1},
        "wing.max_brake_drag": {"distribution": "normal", "std": 0.01},
    }
    found = uncertain(utility, inputs, economics={"powertrain_cost": 0})
    price, share = (law.var() / law.mean() ** 2 for law in (stats.uniform(10, 80), stats.triang(2 / 3, 0.1, 0.9)))
    total = price + share + price * share
    for key, alone in zip(inputs, (price, share, 0), strict=True):
        row = found["sobol"]["budget_per_area"][key]
        for order, exact in (("first_order", alone / total), ("total", (alone + price * share * bool(alone)) / total)):
            low, high = row[f"{order}_interval"]
            assert row[order] == pytest.approx(exact, abs=0.005)
            assert low - (high - low) <= exact <= high + (high - low)
    assert found["sobol"]["rated_power"]["economics.energy_price"]["total"] is None
    assert found == uncertain(utility, inputs, economics={"powertrain_cost": 0})


@pytest.mark.parametrize(
    ("given", "law"),
    [
        ({"distribution": "normal", "mean": "90 %", "std": "10 %"}, stats.truncnorm(-9, 1, 0.9, 0.1)),
        ({"distribution": "log-normal", "median": 0.3, "factor": 1.2}, stats.lognorm(math.log(1.2), scale=0.3)),
    ],
)
def test_percentiles_match_the_distribution_cut_off_at_the_valid_range(utility, given, law):
    found = uncertain(utility, {"economics.availability": given})
    full = dk.evaluate(utility).annual_energy / 0.98
    energy = found["results"]["annual_energy"]
    assert [energy[f"percentile_{rank}"] for rank in (10, 50, 90)] == pytest.approx(
        full * law.ppf([0.1, 0.5, 0.9]), rel=1e-3
    )
    assert energy["mean"] == pytest.approx(full * law.mean(), rel=1e-3)
    assert found["annual_energy_p90"] == energy["percentile_10"]


def test_infeasible_samples_are_counted_with_their_condition(utility):
    found = uncertain(utility, {"wing.min_lift_coefficient": {"distribution": "uniform", "min": 0.4, "max": 4.4}})
    assert found["probability_feasible"] == pytest.approx(0.75, abs=0.002)
    assert found["failing"] == {"lift_range": pytest.approx(0.25, abs=0.002)}


def test_undefined_samples_are_counted_and_give_no_false_zeros(utility):
    inputs = {"wing.span": {"distribution": "uniform", "min": 30, "max": 50}}
    found = uncertain(utility, inputs, optimize={"maximize": "sqrt(wing.span - 35)"})
    name = "sqrt(wing.span - 35)"
    assert found["results"][name]["undefined_samples"] / found["samples"] == pytest.approx(0.25, abs=0.002)
    assert found["results"][name]["percentile_50"] == pytest.approx(np.sqrt(7.5), rel=1e-3)
    assert found["sobol"][name]["wing.span"]["total"] is None
    assert found["sobol"]["rated_power"]["wing.span"]["total"] == pytest.approx(1, abs=0.02)


@pytest.mark.slow
def test_summary_says_prices_in_words_and_what_a_sample_is(cli):
    text = " ".join(cli("explain", "uncertainty_utility_biplane", "--no-plots").out.split())
    assert "Aspect ratio is at most 40: one unit more is worth" in text
    assert "Each sample sizes its own hardware" in text
    assert "P90" in text


@pytest.mark.parametrize(("power", "pushed", "other"), [(3e6, "max", "min"), (6e6, "min", "max")])
def test_equality_has_one_price_which_is_the_slope_of_optimizing_again(study, power, pushed, other):
    plant, key = study.replace({"tether.cable_count": 16}), "optimize.limits.rated_power"
    low, high = (dk.optimize(plant.replace({key: (at, at)})).objective for at in (0.999 * power, 1.001 * power))
    prices = dk.run(plant, {key: (power, power)}).shadow_prices
    assert prices[f"{key}.{pushed}"] == pytest.approx((high - low) / (0.002 * power), rel=1e-3)
    assert prices[f"{key}.{other}"] == 0


@pytest.mark.slow
def test_equality_is_named_once_and_is_not_asked_of_the_samples(cli):
    sets = ["--set", "optimize.limits.rated_power=[3 MW, 3 MW]", "--set", "uncertainty.samples=64"]
    text = " ".join(cli("explain", "uncertainty_utility_biplane", *sets, "--no-plots").out.split())
    assert "Rated power is 3 MW: 100 kW more is worth" in text
    assert "rated power is at" not in text.lower()
    assert "It works in 100 % of" in text


@pytest.mark.slow
def test_bound_that_a_condition_backs_up_is_worth_nothing(study):
    """The power ratio must be at least 1, whatever its bound."""
    found = dk.run(
        study, {"optimize.maximize": "capacity_factor", "flight.min_airspeed": 20, "flight.nominal_airspeed": 70}
    )
    assert "optimize.variables.flight.power_ratio.min" in found.optimization["active"]
    assert found.shadow_prices["optimize.variables.flight.power_ratio.min"] == 0


@pytest.mark.parametrize(("end", "bounds", "price"), [("max", (5, 10), 1.0), ("min", (10, 15), -1.0)])
def test_bound_on_a_corner_has_the_price_of_the_side_that_loosens_it(utility, end, bounds, price):
    """The objective rises by 3 a degree up to the bound, and by 1 beyond it. A function hides that corner."""

    def gain(plant, result):
        beyond = price * (plant.values["flight.azimuth"] - 10)
        return 100 + np.minimum(3 * beyond, beyond)

    best = optimization.solve(spec_of(utility.replace({"optimize.variables.flight.azimuth": bounds})), Function(gain))
    prices = sensitivity.of_optimum(best)["shadow_prices"]
    assert prices[f"optimize.variables.flight.azimuth.{end}"] == pytest.approx(price, rel=1e-6)


def test_input_at_its_cap_gains_nothing_from_more(utility):
    closed, cap = utility.replace(CLOSED_BIPLANE), utility["structure.max_brace_position"]
    found, below = (dk.explain(closed.replace({"structure.brace_position": at})) for at in (cap, cap - 0.01))
    assert found.elasticities["structure.brace_position"]["lcoe"] == 0
    assert below.elasticities["structure.brace_position"]["lcoe"] < -0.01


def test_jump_in_the_results_is_warned_of_and_left_out_of_the_slope(utility):
    def stepped(plant, result):
        return plant.values["wing.span"] ** 2 * np.where(plant.values["wing.span"] > 40.001, 1.03, 1)

    found = sensitivity.of_optimum(
        optimization.solve(spec_of(utility.replace({"optimize.seed": 0})), Function(stepped))
    )
    assert found["elasticities"]["wing.span"]["objective"] == pytest.approx(2, rel=1e-3)
    assert "jump by up to 3 % for a slight change in wing.span" in found["warnings"][0]
