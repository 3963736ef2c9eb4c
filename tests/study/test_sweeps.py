import numpy as np
import pandas as pd
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.plant.loading import shipped
from dragkite.study import sweep
from dragkite.study.grid import Grid
from tests import published

SWEEPS = [name for name in shipped() if name.startswith("sweep_")]


@pytest.mark.parametrize("row", published.FIGURES["sensitivities"], ids=lambda row: f"{row['study']}-{row['value']}")
def test_shipped_sweep_gives_the_known_value(row):
    allowed = max(0.002 * float(row["value"]), published.last_digit(row["value"]) / 2)
    assert published.sensitivity(row) == pytest.approx(float(row["value"]), abs=allowed)


def test_every_study_of_chapter_5_is_shipped():
    sections = {
        shipped()[name].read_text("utf-8").partition("Sect. ")[2].split()[0].rstrip(".,")
        for name in SWEEPS
        if "# Bauer 2021, Sect." in shipped()[name].read_text("utf-8")
    }
    counts = {3: 4, 4: 4, 5: 6, 6: 3, 7: 8, 8: 2, 9: 2, 10: 4, 11: 4}
    assert sections == {f"5.{section}.{n + 1}" for section, count in counts.items() for n in range(count)}


@pytest.mark.slow
def test_cheapest_plant_with_a_lighter_airframe_costs_what_a_separate_implementation_found():
    point = dk.Plant(Grid(spec_of(dk.load("sweep_cheapest_mass_factor"))).plant(2))
    assert point["structure.mass_factor"] == pytest.approx(0.7)
    assert dk.optimize(point).objective == pytest.approx(0.053, abs=1e-3)


@pytest.mark.parametrize("name", [name for name in SWEEPS if "cheapest" not in name and "confidence" not in name])
@pytest.mark.slow
def test_end_of_a_shipped_sweep_does_not_depend_on_the_seed(name):
    """benchmarks/sweeps.py tries all their points."""
    grid = Grid(spec_of(dk.load(name)))
    one, other = (dk.optimize(dk.Plant(grid.plant(grid.size - 1)), seed=seed) for seed in (0, 1))
    assert one.objective == pytest.approx(other.objective, rel=1e-5)
    assert one.result.feasible == other.result.feasible


def test_loosening_a_bound_or_a_limit_never_makes_the_optimum_worse(study):
    axes = {
        "optimize.variables.wing.aspect_ratio.max": [20, 30, 45],
        "optimize.limits.angular_speed.max": [10, 20, 40, 80],
    }
    best = dk.run(study, {"sweep": axes}, jobs=1).tables["sweep"]["objective"].reshape(3, 4)
    assert (np.diff(best, axis=0) > 0).all()
    assert (np.diff(best, axis=1) > -1e-7 * best[:, 1:]).all()


def test_swept_variable_is_fixed_and_each_case_runs_the_whole_sweep(study):
    changes = {"sweep.tether.voltage": ["2 kV", "9 kV"], "cases": {"a": {}, "b": {"wing.aspect_ratio": 25}}}
    points = dk.run(study, changes, jobs=1).points
    found = [
        (
            p["case"],
            p["swept"]["tether.voltage"],
            p["parameters"]["tether.voltage"],
            p["parameters"]["wing.aspect_ratio"],
        )
        for p in points
    ]
    assert found == [("a", 2000, 2000, 40), ("a", 9000, 9000, 40), ("b", 2000, 2000, 25), ("b", 9000, 9000, 25)]


def test_evaluated_map_of_any_kinds_of_key_equals_single_evaluations(utility):
    axes = {"tether.core_material": ["steel", "kevlar"], "tether.cable_count": [6, "auto", 90]}
    points = dk.run(utility, {"sweep": axes}).points
    assert len(points) == 6
    for point in points:
        single = dk.evaluate(utility.replace(point["swept"]))
        assert (point["feasible"], point["results"]) == (single.feasible, pytest.approx(dict(single)))


def test_log_spacing_has_equal_ratios(utility):
    axis = {"from": "4 m", "to": "64 m", "points": 5, "spacing": "log"}
    assert dk.run(utility, {"sweep.wing.span": axis}).tables["sweep"]["wing.span"].tolist() == [4, 8, 16, 32, 64]


def test_range_that_is_not_whole_is_refused_for_a_count(utility):
    with pytest.raises(dk.InputError, match=r"holds 6\.5"):
        dk.run(utility, {"sweep.rotors.count": {"from": 4, "to": 9, "points": 3}})


@pytest.mark.slow
def test_hopeless_and_failing_points_are_marked_and_the_rest_kept(cli):
    finished = cli(
        "run",
        "optimize_small_biplane",
        "--set",
        "sweep.optimize.limits.altitude.min=[50, 999, 2000]",
        "--set",
        "optimize.variables.tether.length.max=300",
        "--json",
        "--jobs",
        1,
    )
    good, hopeless, failed = finished.document["points"]
    assert finished.status == 0
    assert (good["feasible"], hopeless["feasible"], failed["feasible"]) == (True, False, False)
    assert hopeless["margins"]["optimize.limits.altitude.min"] < 0
    assert "min 2000 is above max 1000" in failed["error"]


def test_csv_is_tidy_has_units_and_keeps_labels_as_text(utility):
    labels = ["=1+1", 'a, "b"', "Küste"]
    outcome = dk.run(
        utility, {"sweep.wing.span": [30, 40], "cases": {label: {} for label in labels}}, out="out", plots=False
    )
    table = pd.read_csv("out/sweep.csv")
    assert table["case"].unique().tolist() == ["'=1+1", *labels[1:]]
    assert table["rated_power [W]"].tolist() == pytest.approx(
        [p["results"]["rated_power"] for p in outcome.points], rel=1e-15
    )
    assert table["wing.span [m]"].tolist() == [30, 40] * 3
    assert table["feasible"].dtype == bool


def test_large_map_keeps_the_plotted_quantities_and_says_so(utility, monkeypatch):
    monkeypatch.setattr(sweep, "FULL_POINTS", 3)
    outcome = dk.run(
        utility, {"sweep": {"wing.span": [30, 40], "tether.length": [221.62, 300]}, "plot.quantities": ["rated_power"]}
    )
    assert outcome.points[2]["results"] == {"rated_power": pytest.approx(dk.evaluate(utility).rated_power)}
    assert "only the plotted quantities" in outcome.warnings[0]
