"""Plants, optimizations and saved results side by side."""

import csv
import json
import math
import shutil
from pathlib import Path

import numpy as np
import pytest

import dragkite as dk

SAMPLES = Path(__file__).parents[1] / "samples" / "format_1"
SHAPES = SAMPLES / "site" / "wind_resource.yml"
PAIR = ["utility_biplane", "turbine_5mw"]
LIFT = math.log(200 / 0.1) / math.log(30 / 0.1)  # the wind at 200 m over that at 30 m
HIGH = {"extends": "turbine_5mw", "name": "high", "site": {"reference_height": 200, "mean_wind_speed": 5.5 * LIFT}}


def curve_of(outcome, place):
    table = outcome.tables["power_curves"]
    return {name: column[table["plant"] == place] for name, column in table.items()}


def texts_of(figure):
    return " ".join(" ".join(text.get_text().split()) for axes in figure.axes for text in axes.texts)


def test_each_plant_has_the_numbers_that_it_has_alone(cli):
    finished = cli("compare", *PAIR, "--json", "--no-plots")
    assert (finished.status, finished.err) == (0, "")
    for plant, name, concept in zip(finished.document["plants"], PAIR, ("drag", "turbine"), strict=True):
        alone = dk.run(name).document
        assert (plant["name"], plant["concept"]) == (name, concept)
        assert all(plant[key] == alone[key] for key in ("feasible", "parameters", "results", "margins", "caveats"))
    assert finished.out == Path("results/utility_biplane_vs_turbine_5mw/result.json").read_text()


def test_summary_gives_caveats_validation_and_what_holds_an_optimum(cli, write):
    write("extends: turbine_5mw\noptimize: {minimize: lcoe, variables: {rotor.hub_height: [70, 120]}}", "tall.yaml")
    said = " ".join(cli("compare", "utility_biplane", "tall.yaml", "--no-plots").out.split())
    for words in ("for a massless kite", "±50 %", "rotor.hub_height at most 120 m", "utility_biplane: Not validated"):
        assert words in said


@pytest.mark.slow
def test_saved_comparison_reopens_and_is_drawn_again(cli):
    made = dk.compare(PAIR, out="both", plots=False)
    saved = dk.read("both")
    assert saved.document == made.document and (saved.plant, saved.result) == (None, None)
    assert list(saved.tables["comparison"]["altitude"]) == [dk.evaluate(dk.load(PAIR[0])).altitude, 90]
    assert np.array_equal(saved.tables["power_curves"]["power"], made.tables["power_curves"]["power"])
    assert "lower estimate" in saved._repr_html_()
    assert cli("plot", "both").status == 0
    assert sorted(path.name for path in Path("both/figures").iterdir()) == [
        "bands.png",
        "costs.png",
        "plants.png",
        "power_curves.png",
    ]
    assert dk.run("both/plants/2_turbine_5mw/design.yaml").results == made.plants[1]["results"]


def test_stacked_costs_add_up_and_carry_their_caveats():
    outcome = dk.compare(PAIR)
    figure = outcome.figures["costs"]
    for row, plant in enumerate(outcome.plants):
        found = plant["results"]
        ends = [sum(bar.get_width() for bar in axes.containers[row]) for axes in figure.axes]
        assert ends == pytest.approx([1000 * found["lcoe"], 1000 * found["investment"] / found["rated_power"]])
        assert plant["caveats"]["lcoe"] in texts_of(figure)


def test_infeasible_plant_is_not_ranked_and_its_cost_is_meaningless(cli, write):
    write("extends: turbine_5mw\nrotor.diameter: 300 m", "huge.yaml")
    finished = cli("compare", *PAIR, "huge.yaml", "--out", "three", "--no-plots")
    said = " ".join(finished.out.split())
    assert finished.status == 3
    assert "Infeasible: huge." in said and "tip_above_ground" in said
    assert "meaningless" in said and "meaningless" in Path("three/comparison.csv").read_text("utf-8-sig")
    assert "meaningless" in texts_of(dk.read("three").figures["costs"])


def test_one_site_quoted_at_two_heights_gives_one_curve():
    outcome = dk.compare(["turbine_5mw", HIGH])
    low, high = curve_of(outcome, 1), curve_of(outcome, 2)
    assert [plant["curve_height"] for plant in outcome.plants] == [200, 200]
    for name in ("power", "probability", "energy_distribution"):
        at = [np.interp([6, 9, 12, 20], curve["wind_speed"], curve[name]) for curve in (low, high)]
        assert at[0] == pytest.approx(at[1], rel=2e-3)


def test_saved_curve_without_its_profile_gets_its_own_axis():
    dk.run("turbine_5mw", out="low", plots=False)
    assert dk.compare(["low", HIGH]).plants[0]["curve_height"] == 200
    Path("low/design.yaml").unlink()
    labels = {axes.get_xlabel() for axes in dk.compare(["low", HIGH]).figures["power_curves"].axes}
    assert {"Wind speed at 30 m (m/s)", "Wind speed at 200 m (m/s)"} <= labels


def test_differences_are_named(utility):
    other = utility.replace({"wing.span": 35, "site.mean_wind_speed": 7, "economics.lifetime": 25})
    outcome = dk.compare([utility, other, "turbine_5mw"])
    assert outcome.warnings == [
        "the sites differ, in site.mean_wind_speed",
        "the economics differ, in economics.lifetime",
    ]
    assert outcome.differences["variants"] == {"drag": ["wing.span"]}
    assert [plant["name"] for plant in outcome.plants] == ["utility_biplane (1)", "utility_biplane (2)", "turbine_5mw"]


def test_setting_goes_to_the_plants_that_have_it():
    outcome = dk.compare(PAIR, {"site.mean_wind_speed": 7, "powertrain": {"efficiency": 0.9}})
    kite, turbine = (plant["parameters"] for plant in outcome.plants)
    assert (kite["site.mean_wind_speed"], turbine["site.mean_wind_speed"]) == (7, 7)
    assert turbine["powertrain.efficiency"] == 0.9
    assert outcome.warnings == ["utility_biplane: it has no powertrain.efficiency, so that setting is left out"]


def test_site_of_a_plant_replaces_the_whole_site():
    sheared = {"extends": "turbine_5mw", "site": {"shear_exponent": 0.2, "weibull_scale": 9, "air_density": 1}}
    outcome = dk.compare([sheared, "utility_biplane"], {"site.weibull_shape": 3}, site=HIGH)
    host = dk.run(HIGH, {"site.weibull_shape": 3})
    assert outcome.plants[0]["results"] == host.results and outcome.differences["site"] == []
    assert "from 30 to 200 m" in outcome.warnings[0]


def test_wind_file_is_one_site_for_all():
    scaled = {"extends": "turbine_5mw", "site": {"air_density": 1.0, "wind_data": SHAPES, "wind_ceiling": 50}}
    outcome = dk.compare(["utility_biplane", scaled], site=SHAPES)
    assert outcome.differences["site"] == []
    for plant, name in zip(outcome.plants, PAIR, strict=True):
        assert plant["results"] == dk.run(name, {"site.wind_data": SHAPES}).results


def test_first_release_is_compared_without_costs(cli):
    finished = cli("compare", SAMPLES / "design", SAMPLES / "fly", "turbine_5mw", "--out", "old", "--no-plots")
    assert finished.status == 0 and "without costs" in finished.err and "not the flown ones" in finished.err
    saved = dk.read("old")
    assert saved.plants[0]["results"] == json.loads((SAMPLES / "design" / "result.json").read_text())["results"]
    assert "saved without costs" in texts_of(saved.figures["costs"])


def test_saved_design_is_moved_as_it_is_or_refused(cli):
    shutil.copytree(SAMPLES / "design", "old")
    outcome = dk.compare([dk.read("old"), "turbine_5mw"], {"site.mean_wind_speed": 8})
    moved = outcome.plants[0]["parameters"]
    assert (moved["site.mean_wind_speed"], moved["tether.length"]) == (8, dk.read("old").parameters["tether.length"])
    assert any("not optimized again" in note for note in outcome.warnings)
    Path("old/design.yaml").unlink()
    finished = cli("compare", "old", "turbine_5mw", "--site", "turbine_5mw")
    assert finished.status == 2 and "not changed or moved" in finished.err


def test_study_with_a_sweep_stands_for_its_reference_design():
    outcome = dk.compare([{"extends": "turbine_5mw", "sweep": {"rotor.diameter": [100, 110]}}, "turbine_5mw"])
    assert outcome.plants[0]["results"] == outcome.plants[1]["results"] and "reference design" in outcome.warnings[0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["turbine_5mw"], "takes 2 to"),
        (["turbine_5m", "utility_biplan"], "did you mean utility_biplane"),
        ([*PAIR, "--set", "wing.spam=3"], "did you mean span"),
        ([*PAIR, "--site", "nowhere.csv"], "nowhere.csv"),
        ([SAMPLES / "sweep", "turbine_5mw"], "holds a sweep"),
        ([SAMPLES / "site", "turbine_5mw"], "holds a site"),
    ],
)
def test_bad_input_is_named_before_anything_is_written(cli, arguments, words):
    finished = cli("compare", *arguments)
    assert finished.status == 2 and words in finished.err and not Path("results").exists()


def test_compared_results_are_neither_replaced_nor_trusted(cli):
    saved = dk.run("turbine_5mw", out="mine", plots=False).document
    assert "would be lost" in cli("compare", "mine", "utility_biplane", "--out", "mine").err
    del saved["margins"]
    Path("mine/result.json").write_text(json.dumps(saved))
    assert "damaged" in cli("compare", "mine", "utility_biplane").err


def test_names_stay_text():
    dk.compare([{"extends": "turbine_5mw", "name": name} for name in ("=1+1", "../<b>")], out="named", plots=False)
    with Path("named/comparison.csv").open(encoding="utf-8-sig") as file:
        assert [row["name"] for row in csv.DictReader(file)] == ["'=1+1", "../<b>"]
    assert "<b>" not in Path("named/report.html").read_text("utf-8")
    assert sorted(path.name for path in Path("named/plants").iterdir()) == ["1_1+1", "2_b"]
