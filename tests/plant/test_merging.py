"""Layers of settings: extends, cases, --set and replace."""

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.plant.loading import shipped
from dragkite.plant.writing import plant_text


def test_extends_is_relative_to_the_file_and_merges_key_by_key(write):
    write("extends: utility_biplane\nwing: {span: 30, count: 1}\n", "a/kite.yaml")
    plant = dk.load(write("extends: ../kite.yaml\nwing: {count: 3}\n", "a/b/study.yaml"))
    assert (plant["wing.span"], plant["wing.count"], plant["wing.aspect_ratio"]) == (30, 3, 40)


def test_files_that_extend_each_other_show_the_cycle(write):
    write("extends: b.yaml\n", "a.yaml")
    write("extends: a.yaml\n", "b.yaml")
    with pytest.raises(dk.InputError, match=r"b.yaml:1: extends: .*a.yaml -> b.yaml -> a.yaml"):
        dk.load("a.yaml")


def test_formulas_that_refer_to_each_other_show_the_cycle(utility):
    with pytest.raises(dk.InputError, match=r"wing.span -> tether.length -> wing.span"):
        utility.replace({"wing.span": "= tether.length / 5", "tether.length": "= 5 * wing.span"})


def test_formula_follows_what_it_names(utility):
    plant = utility.replace(
        {"tether.length": "= 10 * flight.tower_height", "flight.tower_height": "= wing.span / 4 + 5"}
    )
    assert plant.replace({"wing.span": np.array([20, 60])})["tether.length"].tolist() == [100, 200]


def test_formula_that_leaves_its_range_in_a_batch_is_a_margin(utility):
    result = dk.evaluate(utility.replace({"flight.tower_height": "= wing.span - 30", "wing.span": [40, 25]}))
    assert result.feasible.tolist() == [True, False]
    assert result.margins["range.flight.tower_height"][1] < 0


def test_later_alternative_replaces_the_inherited_one(utility):
    plant = utility.replace({"site.shear_exponent": 0.2, "site.weibull_scale": 5.5 * 2 / np.sqrt(np.pi)})
    assert "site.roughness_length" not in plant.parameters
    assert dk.evaluate(plant.replace({"site.roughness_length": 0.1})).annual_energy == pytest.approx(
        dk.evaluate(utility).annual_energy
    )


def test_null_removes_an_inherited_entry_or_section(write):
    text = "extends: sweep_span\nsweep: null\ncases: {onshore: null}\noptimize.limits.altitude: null\n"
    outcome = dk.run(write(text), jobs=1)
    assert [point["case"] for point in outcome.points] == ["offshore"]
    assert list(outcome.optimization["limits"]) == ["angular_speed"]


def test_naming_a_variable_fixes_it_in_an_override_but_not_in_a_file(write):
    assert dk.run("optimize_utility_biplane", {"wing.aspect_ratio": 30}).plant["wing.aspect_ratio"] == 30
    assert dk.run(write("extends: optimize_utility_biplane\nwing.aspect_ratio: 99\n")).plant["wing.aspect_ratio"] == 40


def test_own_material_gives_the_result_of_the_named_one_with_those_properties(utility):
    own = utility.replace({"tether.core_material": {"density": "0.98 g/cm3", "strength": "3.1 GPa"}})
    assert own["tether.core_material"] == "custom"
    assert dict(dk.evaluate(own)) == dict(dk.evaluate(utility.replace({"tether.core_material": "dyneema"})))


def test_aliases_and_merge_keys_work(write):
    cases = "cases:\n  a: &a {wing.span: 30, wing.count: 1}\n  b: {<<: *a, wing.count: 2}\n"
    points = dk.run(write("extends: utility_biplane\n" + cases)).points
    assert [(p["parameters"]["wing.span"], p["parameters"]["wing.count"]) for p in points] == [(30, 1), (30, 2)]


@pytest.mark.parametrize("name", [name for name in shipped() if name != "prices_2023"])
def test_complete_file_reads_back_as_the_same_plant(write, name):
    plant = dk.load(name)
    again = dk.load(write(plant_text(spec_of(plant), "A copy"), f"{name}.yaml"))
    assert again.parameters == plant.parameters
    assert plant_text(spec_of(again), "") == plant_text(spec_of(plant), "")


def test_target_points_and_odd_labels_read_back(write, utility):
    path = [
        {"azimuth": -10, "elevation": 50, "azimuth_below": 0},
        {"azimuth": 10, "elevation": 30, "course_above": 5, "turn": "positive"},
    ]
    plant = utility.replace({"simulation.path": path, "cases": {'a: "1.5" \\ #é': {"wing.span": 3}, "null": {}}})
    assert dk.load(write(plant_text(spec_of(plant), ""), "utility_biplane.yaml")) == plant


def test_another_shape_resets_the_shipped_numbers_but_not_the_users(utility):
    circling = utility.replace({"simulation.path_width": 30}).replace({"simulation.path": "circle"})
    assert [key for key in circling.parameters if ".path_" in key] == ["simulation.path_width"]
