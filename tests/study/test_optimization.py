import warnings
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.optimize import evolution, restarts
from dragkite.study import optimization
from tests.published import FIGURES


@pytest.mark.parametrize("name", FIGURES["optima"])
@pytest.mark.slow
def test_optimum_is_the_best_known_and_its_saved_design_gives_it_again(name):
    for seed, method in enumerate(["cma", "cma", "quick", "quick"]):
        found = dk.run(name, {"optimize.seed": seed, "optimize.method": method}, out="out", plots=False).result
        assert found.budget_per_area == pytest.approx(FIGURES["optima"][name]["best_known"], rel=1e-5)
        again = dk.evaluate(dk.load("out/design.yaml"))
        assert found.feasible
        assert again.feasible
        assert dict(again) == dict(found)


@pytest.mark.parametrize(
    "changes",
    [
        {"wing.span": 7, "flight.min_airspeed": 20, "flight.tower_height": 5},
        {"wing.span": 90, "tether.core_material": "steel", "site.mean_wind_speed": 9},
        {"site.shear_exponent": 0.3, "tether.wire_material": "copper", "tether.insulation_material": "polyethylene"},
    ],
)
@pytest.mark.slow
def test_other_plants_reach_the_best_of_all_cable_counts_from_any_seed(study, changes):
    found = [dk.optimize(study.replace(changes), seed=seed) for seed in (1, 2)]
    assert found[0].objective == pytest.approx(found[1].objective, rel=1e-7)
    for count in found[0].result.cable_count + np.array([-4, -2, 2, 4]):
        fixed = dk.optimize(study.replace(changes | {"tether.cable_count": count})).plant
        rival = dk.evaluate(fixed.replace({"tether.cable_count": "auto"}))
        assert not rival.feasible or rival.budget_per_area < found[0].objective


def test_answer_does_not_depend_on_the_plants_own_values(study, write):
    other = dk.load(write("extends: optimize_utility_biplane\ntether: {length: 5 km, voltage: 10 V}\n"))
    assert dk.optimize(other).objective == dk.optimize(study).objective


def test_same_seed_gives_the_same_answer_and_leaves_numpy_alone(study):
    state = np.random.get_state()[1].copy()  # noqa: NPY002
    assert dk.optimize(study, seed=0).plant == dk.optimize(study, seed=0).plant
    assert (np.random.get_state()[1] == state).all()  # noqa: NPY002


def test_one_variable_finds_the_closed_form_elevation(utility):
    """With a power law and no tower, sin^α · cos is largest where tan² = α."""
    plant = utility.replace({"site.shear_exponent": 0.2, "flight.tower_height": 0})
    best = dk.optimize(plant, variables={"flight.elevation": (0, 90)}, minimize="rated_wind_speed")
    assert best.plant["flight.elevation"] == pytest.approx(np.degrees(np.arctan(np.sqrt(0.2))), abs=1e-3)


def test_equal_bounds_fix_a_variable(utility):
    best = dk.optimize(utility, variables={"tether.length": (300, 300)})
    assert best.objective == dk.evaluate(utility.replace({"tether.length": 300})).budget_per_area


@pytest.mark.slow
def test_formula_function_and_negative_objective_agree(study):
    named = dk.optimize(study).objective
    assert dk.optimize(study, maximize="= budget / wing_area - 1e5").objective == pytest.approx(named - 1e5, rel=1e-7)
    function = dk.optimize(study, minimize=lambda plant, result: -result.budget * plant["wing.aspect_ratio"] / 3200)
    assert function.objective == pytest.approx(-named, rel=1e-7)


def test_objective_on_a_kink_is_reached(utility):
    """The allowed mass is the least of three. One rises with the airspeed's lower limit, and the penalty falls."""
    objective = "max_airborne_mass - 10 * flight.min_airspeed"
    best = dk.optimize(
        utility, variables={"flight.min_airspeed": (20, 60), "flight.roll_angle": (5, 20)}, maximize=objective
    )
    scan = minimize_scalar(
        lambda speed: 10 * speed - dk.evaluate(utility.replace({"flight.min_airspeed": speed})).max_airborne_mass,
        bounds=(20, 60),
        options={"xatol": 1e-9},
    )
    assert best.objective == pytest.approx(-scan.fun, rel=1e-6)


def test_limits_hold_and_are_named_when_active(study):
    limits = {"altitude": (150, 150), "max_airframe_mass": (6000, None), "tether_mass": (None, "= 0.2 * max_kite_mass")}
    best = dk.optimize(study, limits=limits)
    assert best.result.feasible
    assert best.result.altitude == pytest.approx(150, rel=1e-6)
    assert best.result.max_airframe_mass >= 6000
    assert best.objective == pytest.approx(
        dk.optimize(study, limits=limits | {"altitude": (150, None)}).objective, rel=1e-6
    )
    assert "optimize.limits.max_airframe_mass.min" in best.active


def test_formula_holds_for_every_candidate(study):
    best = dk.optimize(study.replace({"flight.min_airspeed": "= flight.nominal_airspeed / 2"}))
    assert best.plant["flight.min_airspeed"] == best.plant["flight.nominal_airspeed"] / 2


def test_variable_that_changes_nothing_is_named(utility):
    with pytest.warns(UserWarning, match="wing.max_brake_drag changes nothing") as caught:
        dk.optimize(utility, variables={"wing.max_brake_drag": (0, 1), "flight.elevation": (5, 60)})
    assert len(caught) == 1


@pytest.mark.slow
def test_impossible_study_exits_3_and_names_the_condition(cli):
    sets = ["--set", "optimize.variables.tether.length.max=50", "--set", "optimize.limits.altitude.min=100"]
    sets += ["--set", "wing.aspect_ratio=40", "--set", "tether.cable_count=20"]
    finished = cli("run", "optimize_utility_biplane", *sets, "--no-plots", "--out", "out")
    assert finished.status == 3
    assert "altitude is at least 100 m" in finished.out
    assert dk.load("out/design.yaml")["tether.length"] == 50


@pytest.mark.slow
def test_altitude_below_the_roughness_length_is_infeasible_with_its_reason(cli):
    finished = cli("run", "utility_biplane", "--set", "flight={tower_height: 0, elevation: 0}", "--json")
    assert finished.status == 3
    assert finished.document["margins"]["altitude_above_roughness"] < 0
    assert None not in finished.document["margins"].values()


def test_variable_that_is_feasible_only_on_its_bound_is_put_there(study):
    squeezed = dk.run(study, {"optimize.variables.wing.lift_coefficient.max": study["wing.min_lift_coefficient"]})
    fixed = dk.optimize(study.replace({"wing.lift_coefficient": 2.5}))
    assert squeezed.result.budget_per_area == pytest.approx(fixed.objective, rel=2e-11)  # each settles within 1e-11
    assert squeezed.plant["wing.lift_coefficient"] == 2.5


@pytest.mark.parametrize(
    ("limit", "same_as", "known"),
    [
        ({"wing_area.min": 320}, {"optimize.limits.wing_area.min": 320.00001}, 19_580.8),
        ({"wing_area.max": 32}, {"optimize.limits.wing_area.max": 32.000001}, 22_188.7),
    ],
)
def test_limit_that_a_bound_happens_to_meet_freezes_nothing(study, limit, same_as, known):
    spanned = study.replace({"optimize.variables.wing.span": (20, 60)})
    found = dk.optimize(spanned.replace({"optimize.limits": limit})).objective
    assert found == pytest.approx(known, rel=1e-5)
    assert found == pytest.approx(dk.optimize(spanned.replace(same_as)).objective, rel=1e-6)


def test_limit_that_only_a_corner_of_the_bounds_meets_is_feasible(study):
    best = dk.optimize(study.replace({"optimize": {"variables.wing.span": (20, 60), "limits.wing_area.min": 720}}))
    assert best.result.feasible
    assert (best.plant["wing.span"], best.plant["wing.aspect_ratio"]) == (60, 10)


@pytest.mark.parametrize(("most", "count", "known"), [(16, 16, 26_643.85), (17, 16, 26_643.85), (8, 8, 26_418.29)])
@pytest.mark.slow
def test_limit_on_the_cable_count_means_use_at_most_so_many(study, most, count, known):
    for seed in range(3):
        found = dk.run(study, {"optimize.limits.cable_count.max": most, "optimize.seed": seed}, out="out", plots=False)
        assert found.result.budget_per_area == pytest.approx(known, rel=1e-6)
        assert dk.evaluate(dk.load("out/design.yaml")).cable_count == count


@pytest.mark.slow
def test_whole_numbers_as_variables_give_the_best_of_all_their_values(study):
    heavy = study.replace({"optimize.limits.max_airframe_mass.min": 5000})
    choices = {"rotors.count": [4, 5, 6, 7], "wing.count": [1, 2, 3]}
    every = dk.run(heavy, {"sweep": choices}, jobs=1).tables["sweep"]
    at = np.argmax(np.where(every["feasible"], every["objective"], -np.inf))
    best = dk.optimize(heavy.replace({"optimize.variables": {key: (v[0], v[-1]) for key, v in choices.items()}}))
    assert best.objective == pytest.approx(every["objective"][at], rel=1e-7)
    assert best.plant["wing.count"] == every["wing.count"][at]
    assert type(best.plant["rotors.count"]) is int


@pytest.mark.slow
def test_objective_with_several_optima_gives_the_same_from_every_seed(study):
    found = [dk.optimize(study, maximize="specific_power", seed=seed).objective for seed in range(2)]
    assert found == pytest.approx([found[0]] * 2, rel=1e-6)


@pytest.mark.slow
def test_steep_penalty_with_abs_gives_the_optimum_of_the_equality_in_few_evaluations(study):
    study = study.replace({"optimize.method": "quick"})
    penalized = dk.run(study, {"optimize.maximize": "budget_per_area - abs(rated_power - 3e6) / 10"}).optimization
    equal = dk.run(study, {"optimize.limits.rated_power": (3e6, 3e6)}).optimization
    assert penalized["value"] == pytest.approx(equal["value"], rel=1e-5)
    descents = restarts._QUICK
    assert penalized["evaluations"] / descents.unusual < 3 * equal["evaluations"] / descents.usual


@pytest.mark.slow
def test_candidate_on_which_a_function_fails_is_merely_bad(study):
    study = study.replace(
        {
            "wing.aspect_ratio": 40,
            "tether.voltage": 7e3,
            "tether.resistance": 0.25,
            "tether.cable_count": 20,
            "flight.power_ratio": 2,
        }
    )
    function = dk.optimize(study, minimize=lambda plant, result: (result.tether_mass + 3000) / result.annual_energy)
    formula = dk.optimize(study, minimize="(tether_mass + 3000) / annual_energy")
    assert function.objective == pytest.approx(formula.objective, rel=1e-6)


@pytest.mark.slow
def test_function_that_fails_on_every_candidate_raises_its_own_error(utility):
    with pytest.raises(ZeroDivisionError):
        dk.optimize(utility, variables={"tether.length": (100, 300)}, minimize=lambda plant, result: 1 / 0)


def test_two_threads_leave_the_warnings_as_they_were(study):
    alone, before = dk.optimize(study).objective, list(warnings.filters)
    with ThreadPoolExecutor(2) as pool:
        assert [best.objective for best in pool.map(dk.optimize, [study] * 6)] == pytest.approx([alone] * 6)
    assert warnings.filters == before


def test_better_optimum_on_another_branch_of_a_kink_is_found_from_a_start_that_leads_away(utility, monkeypatch):
    """Two hills of 1 and 2, at 8 and 24 degrees. Every start is on the lower."""
    monkeypatch.setattr(evolution, "random_designs", lambda problem, random, count: 0.3 * random.random((count, 2)))
    hills = "max(1 - (flight.azimuth - 8) ** 2 / 100, 2 - (flight.azimuth - 24) ** 2)"
    best = dk.optimize(utility, variables={"flight.azimuth": (5, 25)}, maximize=hills, method="quick")
    assert (best.objective, best.plant["flight.azimuth"]) == pytest.approx((2, 24), rel=1e-5)


@pytest.mark.slow
def test_study_with_an_equality_that_nothing_meets_is_given_up_in_few_batches(study):
    limits = {"rated_wind_speed": (7.8, 7.8), "annual_energy": (2e7, None)}
    listener = Mock()
    answer = optimization.solve(spec_of(study.replace({"optimize.limits": limits})), listener=listener)
    assert not answer.result.feasible
    assert listener.searching.call_count < 3000


def test_only_what_holds_the_design_is_active(utility):
    """The override is near the end of its range, and one variable has no effect; neither holds anything."""
    plant = utility.replace(
        {"override.investment": "= 10 * wing_area + 0 * tether_mass", "override.powertrain_mass": "= 0"}
    )
    variables = {"flight.elevation": (40, 60), "costs.avionics": (0, 1)}
    with pytest.warns(UserWarning, match="costs.avionics changes nothing"):
        assert dk.optimize(plant, variables=variables).active == ("optimize.variables.flight.elevation.min",)


@pytest.mark.parametrize("name", ["utility_biplane", "turbine_5mw"])
def test_plant_that_yields_no_energy_says_so(cli, name):
    finished = cli("run", name, "--set", "site.mean_wind_speed=0.2", "--no-plots")
    assert (finished.status, finished.out.splitlines()[1]) == (3, "Infeasible. It yields no energy.")
