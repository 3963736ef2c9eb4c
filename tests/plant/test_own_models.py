"""The `override` and `define` sections, whatever the concept."""

import math
from pathlib import Path

import numpy as np
import pytest

import dragkite as dk

CRANE = """
extends: utility_biplane
define:
  crane_day: 4 kEUR
  crane_cost: {formula: = define.crane_day * tether_mass / 500, unit: EUR}
  net: {formula: = budget - crane_cost, unit: EUR}
"""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("override.annual_energy: 5", "cannot be overridden: it must agree .* These results can: .*tether_mass"),
        ("override.wing.span: 5", "is a parameter"),
        ("override.tether_dreg: 0.1", "did you mean tether_drag"),
        ("override.tether_drag: = rated_power / 1e8", ":2: override.tether_drag: rated_power is worked out after"),
        ("override.tether_drag: = x\ndefine.x: = budget / 1e8", "budget is worked out after tether_drag"),
        ("override.tether_diameter: 29.4", "did you mean 29.4 mm"),
        ("override.tether_mass: 3 m", "wrong kind of unit"),
        ("define: {a: = b, b: = 2 * a}", "a -> b -> a"),
        ("define.budget: = 2", "is already a result"),
        ("define.pi: 3", "is taken"),
        ("define.a: 3 bananas", "not a known unit"),
        ("define.a: {formula: = rated_power, unit: kW}", "are in W"),
        ("define.a: {formla: = rated_power}", "takes a value such as"),
        ("define.a: = 2 * define.b", "not a name to use here"),
        ("cases.a.define.new: 3", "is not defined"),
        ("wing: {area: 80, aspect_ratio: 40}", "is an alternative"),
    ],
)
def test_mistake_is_refused_with_its_reason(write, text, message):
    with pytest.raises(dk.InputError, match=message):
        dk.load(write(f"extends: utility_biplane\n{text}"))


def test_function_that_asks_for_a_later_result_is_refused(utility):
    with pytest.raises(dk.InputError, match="annual_energy is worked out after tether_mass"):
        utility.replace({"override.tether_mass": lambda plant, result: result.annual_energy})


def test_function_works_on_a_batch_of_any_size(utility):
    lengths = np.linspace(200, 400, 10_000)
    own = {"override.tether_mass": lambda plant, result: 100 * plant["tether.length"] * result.tether_diameter}
    found = dk.evaluate(utility.replace(own | {"tether.length": lengths}))
    assert found.tether_mass == pytest.approx(100 * lengths * found.tether_diameter)


def test_override_that_leaves_its_range_is_a_margin(utility):
    found = dk.evaluate(utility.replace({"override.tether_mass": "= sqrt(wing.span - 30)", "wing.span": [40, 20]}))
    assert found.feasible.tolist() == [True, False]
    assert found.margins["range.override.tether_mass"][1] < 0


def test_turbines_result_is_overridden_by_the_same_means():
    turbine = dk.load("turbine_5mw")
    halved = dk.evaluate(turbine.replace({"override.swept_area": "= pi * rotor.diameter ** 2 / 8"}))
    assert halved.annual_energy == pytest.approx(
        dk.evaluate(turbine.replace({"rotor.diameter": 126 / 2**0.5})).annual_energy
    )


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("2 t", 2000),
        ("150 EUR/kW", 0.15),
        ("5 %", 0.05),
        ("36 km/h", 10),
        ("50 EUR/MWh", 0.05),
        ("3 %/yr", 0.03),
        (7, 7),
    ],
)
def test_own_parameter_is_held_in_our_units(utility, typed, value):
    plant = utility.replace({"define": {"mine": typed, "twice": "= 2 * define.mine"}})
    assert dk.evaluate(plant).twice == pytest.approx(2 * value)


@pytest.mark.slow
def test_own_parameters_and_overrides_are_like_any_other(write):
    plant = dk.load(write(CRANE)).replace({"override.tether_mass": 1000})
    assert dk.evaluate(plant.replace({"define.crane_day": "5 kEUR"})).crane_cost == 10_000
    swept = dk.run(plant, {"sweep": {"define.crane_day": [1000, 2000], "override.tether_mass": ["1 t", "2 t"]}})
    assert list(swept.tables["sweep"]["crane_cost"]) == [2000, 4000, 4000, 8000]
    best = dk.optimize(
        plant, variables={"override.tether_mass": (100, 900)}, maximize="crane_cost", limits={"crane_cost": "4 kEUR"}
    )
    assert best.plant["override.tether_mass"] == pytest.approx(500)
    unsure = {"uncertainty.define.crane_day": {"distribution": "uniform", "min": 0, "max": "8 kEUR"}}
    found = dk.explain(plant, unsure)
    assert found.elasticities["define.crane_day"]["crane_cost"] == pytest.approx(1)
    assert found.elasticities["override.tether_mass"]["crane_cost"] == pytest.approx(1)
    assert found.uncertainty["results"]["crane_cost"]["mean"] == pytest.approx(8000, rel=1e-3)


def test_optimizer_and_elasticities_follow_a_formula(study):
    own = dk.explain(study, {"override.tether_drag": "= 0.7 * tether_diameter * tether.length / (4 * wing_area)"})
    same = dk.explain(study, {"tether.drag_coefficient": 0.7})
    assert own.result.budget_per_area == pytest.approx(same.result.budget_per_area, rel=1e-8)
    assert own.elasticities["wing.span"] == pytest.approx(same.elasticities["wing.span"], rel=1e-3)


def test_bare_limit_is_an_equality(write):
    found = dk.run(write("extends: optimize_utility_biplane\noptimize.limits.capacity_factor: 45 %"))
    assert found.result.capacity_factor == pytest.approx(0.45, rel=1e-6)


@pytest.mark.slow
def test_summary_marks_them_and_the_saved_design_gives_the_same(cli, write):
    path = write(CRANE + "override: {tether_mass: = 2 * pi * tether.length, tether_diameter: 5 cm}")
    text = " ".join(cli("run", path, "--no-plots", "--out", "out").out.split())
    assert "tether diameter 50 mm (overridden)" in text
    assert "crane_cost 11.14 kEUR = define.crane_day * tether_mass / 500" in text
    assert dict(dk.evaluate(dk.load("out/design.yaml"))) == dict(dk.evaluate(dk.load(path)))
    assert cli("plot", "out").status == 0
    assert "11.14 kEUR" in Path("out/report.html").read_text("utf-8")


def test_function_is_saved_as_its_value_with_a_comment(utility):
    found = dk.run(utility, {"override.tether_mass": lambda plant, result: math.pi * 400}, out="out", plots=False)
    assert "a Python function cannot be saved" in Path("out/design.yaml").read_text("utf-8")
    assert dict(dk.evaluate(dk.load("out/design.yaml"))) == dict(found.result)


@pytest.mark.slow
def test_sweep_with_a_function_runs_on_workers_and_never_resumes_from_another(write):
    study = dk.load(write(CRANE + "sweep.wing.span: [30, 40]\noptimize.variables.flight.elevation: [10, 40]"))
    for factor in (1, 2):  # both functions give one value at the study's own span, which is all that its file holds
        own = {"override.tether_mass": lambda plant, result, factor=factor: 1000 + factor * (40 - plant["wing.span"])}
        table = dk.run(study, own, jobs=2, out="out", plots=False).tables["sweep"]
        assert list(table["crane_cost"]) == [8 * (1000 + 10 * factor), 8000]


def test_mapping_is_read_like_a_file(write):
    mapping = {"extends": "optimize_utility_biplane", "wing": {"span": "30 m", "aspect_ratio": 30}}
    assert dk.load(mapping) == dk.load(write("extends: optimize_utility_biplane\nwing: {span: 30, aspect_ratio: 30}"))


def test_own_result_keeps_a_name_that_the_model_took_later():
    own = {"turbine_investment": "= 2 * rated_power", "twice": "= 2 * turbine_investment"}
    outcome = dk.run("turbine_5mw", {"define": own})
    assert (outcome.result.turbine_investment, outcome.result.twice) == (10e6, 20e6)
    assert outcome.result.investment == dk.evaluate(dk.load("turbine_5mw")).investment
    assert "turbine_investment is your own result here" in outcome.warnings[0]
