"""Bands and designs for a confidence, beside closed forms and a separate implementation."""

import pickle

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.study.uncertain import sobol
from dragkite.study.uncertain.inputs import Uncertain, deviations
from dragkite.study.uncertain.samples import Sampler
from tests.bench.problems import WIND_FILE

# A turbine's energy grows with its availability, so a limit on the energy has a closed form.
AVAILABLE = {"uncertainty.economics.availability": {"distribution": "uniform", "min": 0.5, "max": 1}}
TURBINE = {"optimize": {"minimize": "rotor.diameter", "variables.rotor.diameter": [60, 170]}, "rotor.hub_height": 120}


@pytest.fixture(scope="module")
def cheapest():
    return dk.optimize(dk.load("cheapest_utility_plant"), method="quick")


def least_rotor(energy, **more):
    return dk.load("turbine_5mw").replace(TURBINE | {"optimize.limits.annual_energy.min": energy} | more)


def test_unscrambled_points_are_scipys():
    blocks = sobol.points(256, 512, None)
    ours, theirs = np.hstack([next(blocks), next(blocks)]).T, stats.qmc.Sobol(256, scramble=False).random(1024)
    assert np.unique(ours, axis=0) == approx(np.unique(theirs, axis=0), abs=1e-9)


def test_scrambled_points_keep_one_in_each_cell():
    points = next(sobol.points(30, 1024, np.random.default_rng(1)))
    assert (np.sort((1024 * points).astype(int)) == np.arange(1024)).all()
    assert len({*zip(*(32 * points[:2]).astype(int), strict=True)}) == 1024


@pytest.mark.parametrize(
    ("given", "theirs"),
    [
        ({"distribution": "uniform", "min": 1, "max": 3}, stats.uniform(1, 2)),
        ({"distribution": "triangular", "min": 1, "mode": 1.5, "max": 3}, stats.triang(0.25, 1, 2)),
        ({"distribution": "triangular", "min": 1, "mode": 3, "max": 3}, stats.triang(1, 1, 2)),
        ({"distribution": "normal", "std": 0.05}, stats.norm(1, 0.05)),
        ({"distribution": "normal", "std": 0.5, "min": 0.5}, stats.truncnorm(-1, np.inf, 1, 0.5)),
        ({"distribution": "lognormal", "factor": 1.3}, stats.lognorm(np.log(1.3))),
    ],
)
def test_distributions_are_scipys(utility, given, theirs):
    plant, key, shares = (
        spec_of(utility.replace({"uncertainty.structure.mass_factor": given})),
        "structure.mass_factor",
        np.linspace(0.01, 0.99),
    )
    assert Uncertain(plant).value(key, plant.values, shares) == approx(theirs.ppf(shares))
    if "max" in given:
        assert deviations(given, theirs.mean() + 2 * theirs.std()) == approx(2)


@pytest.mark.slow
def test_cheapest_plant_works_in_under_half_of_its_samples(cheapest):
    band = cheapest.band
    assert band["chance"] == approx(0.46, abs=0.015)
    assert [1e3 * cost for cost in band["lcoe"].values()] == approx([52, 67, 91], 0.025)
    assert (next(iter(band["failing"])), len(band["inputs"])) == ("mass_hover_fault", 12)
    assert "It works in 46 %" in cheapest._repr_html_()


def test_defaults_follow_the_plants_own_values_and_null_makes_one_certain(utility):
    plant = utility.replace({"costs.avionics": 9e4, "uncertainty": {"defaults": True, "costs.converters": None}})
    for one in (plant, dk.load(plant.save("saved.yaml"))):
        inputs = dk.run(one, {"uncertainty.samples": 64}).band["inputs"]
        assert inputs["costs.avionics"] == {"distribution": "lognormal", "median": 9e4, "factor": 1.5}
        assert not {"costs.converters", "costs.kite_loss_rate"} & inputs.keys()


@pytest.mark.parametrize("name", ["uncertainty_utility_biplane", "uncertainty_cheapest_plant"])
@pytest.mark.parametrize("wind", [{"site.mean_wind_speed": 8}, {"site.wind_data": WIND_FILE}])
def test_shipped_uncertainty_studies_sample_around_the_users_wind(name, wind):
    found = dk.run(name, wind | {"optimize": None, "uncertainty.samples": 128})
    assert found.uncertainty["results"]["annual_energy"]["percentile_50"] == approx(found.result.annual_energy, 0.15)


@pytest.mark.parametrize(("hardware", "held"), [("fixed", True), ("resized", False)])
def test_fixed_hardware_keeps_its_generator_and_follows_no_formula_of_the_wind(utility, hardware, held):
    section = {"hardware": hardware, "site.mean_wind_speed": {"distribution": "normal", "std": 0.5}}
    section["wing.other_drag"] = {"distribution": "lognormal", "factor": 2}
    plant = spec_of(utility.replace({"uncertainty": section, "tether.length": "= 65 * site.mean_wind_speed"}))
    sampler = Sampler(plant)
    found = sampler.outputs(plant, next(sampler.points(0)))
    assert (np.ptp(found.results["installed_power"]) == 0, np.ptp(found.values["tether.length"]) == 0) == (held, held)


def test_no_band_leaves_it_out(cli):
    assert "band" in cli("run", "turbine_5mw", "--json", "--no-plots").document
    assert "band" not in cli("run", "turbine_5mw", "--json", "--no-plots", "--no-band").document


def test_override_that_takes_no_arrays_still_runs(utility):
    found = dk.run(utility, {"override.tether_drag": lambda _, result: max(result.tether_drag, 0.01)})
    assert "band" not in found.document
    assert "has no band" in found.warnings[0]


@pytest.mark.slow
@pytest.mark.parametrize("method", ["cma", "quick"])
def test_confidence_of_one_input_is_the_design_for_its_quantile(method):
    best = dk.optimize(least_rotor(9e6, **AVAILABLE), confidence="80 %", method=method)
    assert best.objective == approx(dk.optimize(least_rotor(9e6, **{"economics.availability": 0.6})).objective, 0.003)
    assert best.band["chance"] == approx(0.8, abs=0.005)
    assert "optimize.confidence" in best.active


@pytest.mark.slow
def test_price_of_the_confidence_is_the_slope_of_its_sweep():
    study = least_rotor(9e6, **AVAILABLE).replace({"optimize.confidence": 0.8})
    points = dk.run(study, {"sweep.optimize.confidence": [0.75, 0.85]}, jobs=1).points
    assert [point["band"]["chance"] for point in points] == approx([0.75, 0.85], abs=0.006)
    slope = (points[1]["objective"] - points[0]["objective"]) / 0.1
    assert dk.run(study).shadow_prices["optimize.confidence"] == approx(slope, 0.05)


@pytest.mark.slow
@pytest.mark.parametrize(("statistic", "availability"), [("mean", 0.5 / np.log(2)), ("90 %", 0.55)])
def test_statistic_of_one_input_is_the_objective_at_a_known_value(statistic, availability):
    study = dk.load("turbine_project").replace({"optimize.confidence": None})
    expected = dk.optimize(study.replace({"economics.availability": availability})).objective
    function = {"minimize": lambda _, result: result.lcoe, "vectorized": True} if statistic == "mean" else {}
    assert dk.optimize(study.replace(AVAILABLE), statistic=statistic, **function).objective == approx(expected, 0.003)


@pytest.mark.slow
def test_cheapest_plant_at_ninety_percent_costs_what_a_separate_implementation_found():
    best = dk.optimize(dk.load("cheapest_utility_plant"), confidence=0.9)
    assert 0.088 < best.objective < 1.015 * 0.0922
    assert best.band["chance"] == approx(0.9, abs=0.015)


@pytest.mark.slow
def test_confidence_out_of_reach_says_what_is_reached(cli):
    largest = dk.evaluate(least_rotor(1).replace({"rotor.diameter": 170, "economics.availability": 0.7}))
    least_rotor(largest.annual_energy, **AVAILABLE).replace({"optimize.confidence": 0.9}).save("far.yaml")
    done = cli("run", "far.yaml", "--no-plots")
    assert done.status == 3
    assert "with a confidence of 90 %; the best reaches 60 %" in done.out
    assert "annual energy is at least" in done.out


def test_problem_of_a_confident_study_gives_the_margin_of_its_chance():
    problem = pickle.loads(pickle.dumps(dk.problem(least_rotor(9e6, **AVAILABLE), confidence=0.8)))
    edge = dk.optimize(least_rotor(9e6, **{"economics.availability": 0.6}), method="quick").objective
    assert np.sign(problem.margins([[0.99 * edge], [1.01 * edge]])["optimize.confidence"]).tolist() == [-1, 1]


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("drag_project", {"optimize.confidence": 90}, "did you mean 90 %"),
        ("drag_project", {"optimize.confidence": "99.9 %"}, "out of range"),
        ("drag_project", {"optimize.confidence": "99 %", "uncertainty.samples": 256}, "too high for 256 samples"),
        ("drag_project", {"optimize.statistic": "median"}, "nominal"),
        ("turbine_project", {"uncertainty.defaults": False}, "names no input"),
        (
            "drag_project",
            {"uncertainty.wing.span": {"distribution": "uniform", "min": 20, "max": 30}},
            "also a variable",
        ),
        ("tune_utility_path", {"optimize.confidence": 0.9}, "is flown"),
        ("rotary_kite", {"optimize.confidence": 0.9}, "could take hours"),
    ],
)
def test_bad_confidence_is_refused_at_once(name, change, words):
    with pytest.raises(dk.InputError, match=words):
        dk.run(name, change)


def test_variants_share_their_draws_so_a_slightly_cheaper_one_always_wins():
    turbine = dk.load("turbine_3mw")
    found = dk.compare([turbine, turbine.replace({"name": "cheaper", "costs.grid_connection": "35 EUR/kW"})])
    assert (found.chance_to_beat, found.winner) == ([[None, 0], [1, None]], "cheaper")


def test_plants_of_one_cost_are_too_close_to_call_also_when_saved(cli, utility):
    cost = dk.evaluate(utility).lcoe / dk.evaluate(dk.load("turbine_5mw")).lcoe
    dk.run("turbine_5mw", {"costs.per_power": 1.1 * 1.11877 * cost}, out="turbine", plots=False)
    done = cli("compare", "utility_biplane", "turbine", "--no-plots", "--out", "both")
    chances = dk.read("both").chance_to_beat
    assert "Too close to call" in done.out
    assert (chances[0][1] + chances[1][0], dk.read("both").winner) == (approx(1), None)


def test_break_even_of_a_price_has_its_closed_form_and_says_what_is_out_of_reach(cli):
    cost = dk.evaluate(dk.load("turbine_5mw")).lcoe
    found = dk.break_even(
        "turbine_5mw", cost / 2, vary=["costs.per_power", "economics.availability"], jobs=1, out="out"
    )
    assert found.break_even == {"costs.per_power": approx(1.11877 / 2, 2e-3), "economics.availability": None}
    assert found.searches["costs.per_power"]["deviations"] == approx(np.log(0.5) / np.log(1.15), 0.01)
    assert (found.kind, [*found.figures], cli("plot", "out").status) == ("break-even", ["break_even"], 0)


def test_break_even_against_a_plant_moves_both_to_any_other_wind():
    dearer = dk.load("turbine_5mw").replace({"costs.per_power": 2, "site.mean_wind_speed": 7})
    found = dk.break_even(dearer, "turbine_5mw", vary="costs.per_power,site.wind_scale", jobs=1)
    assert found.break_even == {"costs.per_power": approx(1.11877, 2e-3), "site.wind_scale": None}


def test_break_even_takes_no_jump_for_a_root():
    plant = dk.load("turbine_5mw")  # whose blades touch the ground below a hub of 63 m
    found = dk.break_even(plant, 2 * dk.evaluate(plant).lcoe, vary="rotor.hub_height", jobs=1)
    assert (found.break_even["rotor.hub_height"], found.searches["rotor.hub_height"]["reason"]) == (None, "jump")


@pytest.mark.parametrize(
    ("target", "vary", "words"),
    [
        (50, None, "did you mean 50 EUR/MWh"),
        ("turbin", None, "turbin"),
        ("5 kg", None, "target"),
        (0.04, "wing.count", "whole number"),
        (0.04, "costs.tower", "is zero"),
    ],
)
def test_bad_break_even_is_refused_at_once(target, vary, words):
    with pytest.raises(dk.InputError, match=words):
        dk.break_even("cheapest_utility_plant", target, vary=vary)


@pytest.mark.slow
def test_learning_is_worth_the_margin_that_it_frees_and_nothing_for_a_price():
    price = {"uncertainty.costs.per_power": {"distribution": "lognormal", "factor": 1.5}, "optimize.confidence": 0.9}
    found = dk.explain(least_rotor(9e6, **AVAILABLE).replace(price), learn=True, jobs=1)
    known = [dk.optimize(least_rotor(9e6, **{"economics.availability": a})).objective for a in (0.5208, 0.75, 0.9792)]
    expected = found.optimization["value"] - np.average(known, weights=[1, 4, 1])
    assert found.worth_of_learning == approx({"economics.availability": expected, "costs.per_power": 0}, abs=0.5)
    assert "learning" in found.figures


@pytest.mark.slow
def test_confident_optimum_has_elasticities_of_its_objective_alone():
    """Where the mass is all that is uncertain, the design is the ordinary one for the mass at that percentile."""
    mass = {"uncertainty.structure.mass_factor": {"distribution": "lognormal", "factor": 1.2}}
    quick = {"optimize.method": "quick", "optimize.statistic": 0.9, "optimize.confidence": 0.9}
    found = dk.run("cheapest_utility_plant", mass | quick, band=False).elasticities["structure.mass_factor"]
    heavy = dk.run("cheapest_utility_plant", {"structure.mass_factor": 1.2**1.2816}, band=False)
    assert found == {"lcoe": approx(heavy.elasticities["structure.mass_factor"]["lcoe"], rel=0.2)}
