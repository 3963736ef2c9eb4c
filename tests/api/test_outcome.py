"""Saved results open as outcomes, with figures and frames."""

import json
import pickle
import shutil
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pytest

import dragkite as dk

ROOT = Path(__file__).parents[2]
SAMPLES = sorted(ROOT.glob("tests/samples/*/*"))
SAVE = {"out": "out", "plots": False}


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: f"{path.parent.name}-{path.name}")
@pytest.mark.filterwarnings("ignore:.*the model has been corrected")
def test_results_of_any_release_open_whole(sample):
    saved, outcome = json.loads((sample / "result.json").read_text("utf-8")), dk.read(sample)
    assert outcome.document == {"concept": "drag"} | saved
    assert outcome.tables.keys() == {path.stem for path in sample.glob("*.csv")}
    for name in outcome.tables:
        header, *rows = (sample / f"{name}.csv").read_text("utf-8").splitlines()
        assert len(outcome.frame(name)) == len(rows)
        assert set(outcome.frame(name)) >= {column.partition(" [")[0] for column in header.split(",")}
    assert outcome.plant is None if saved["kind"] == "site" else outcome.plant.name == saved["name"]
    if "results" in saved:
        assert {name: None if np.isnan(value) else value for name, value in outcome.result.items()} == saved["results"]
        assert (outcome.result.feasible, outcome.result.margins) == (saved["feasible"], saved["margins"])
        assert "Result" in repr(outcome.result)
    assert "<table>" in outcome._repr_html_()


def test_pumping_plant_of_a_release_comes_with_a_warning_that_its_model_was_corrected():
    with pytest.warns(UserWarning, match="the model has been corrected since"):
        assert dk.read(ROOT / "tests/samples/format_1/pumping").plant["wing.area"] == 19.75


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("turbine_5mw", {}),
        ("utility_biplane", {"tether.length": 5000, "define.twice": {"formula": "= 2 * rated_power", "unit": "W"}}),
        ("utility_biplane", {"override.tether_drag": lambda plant, result: 0.1, "tether.length": "= 9 * wing.span"}),
        ("utility_biplane", {"sweep.wing.span": [30, 40], "cases": {"=a": {}, "b": {"tether.length": 5000}}}),
    ],
)
def test_what_is_read_is_what_was_run(name, changes):
    ran = dk.run(name, changes, **SAVE)
    read = pickle.loads(pickle.dumps(dk.read("out/result.json")))
    assert read.document == ran.document
    for table in ran.tables:
        assert read.frame(table).equals(ran.frame(table))
    np.testing.assert_equal(dict(read.result or {}), dict(ran.result or {}))
    assert dk.evaluate(read.plant).annual_energy == dk.evaluate(ran.plant).annual_energy


@pytest.mark.slow
def test_moved_folder_opens_without_its_wind_file_and_only_the_plant_needs_it(monkeypatch):
    wind = Path(shutil.copy(ROOT / "studies/data/synthetic_wind.csv", "wind.csv")).resolve()
    ran = dk.run("utility_biplane", {"site.wind_data": wind}, **SAVE)
    shutil.move("out", "moved")
    text = wind.read_text("utf-8")
    wind.unlink()
    read = dk.read("moved")
    monkeypatch.chdir("moved")
    assert read.result.annual_energy == ran.result.annual_energy
    assert "power_curve" in read.figures
    with pytest.raises(dk.InputError, match=r"wind\.csv"):
        _ = read.plant
    wind.write_text(text.rstrip().rpartition("\n")[0], "utf-8")
    with pytest.raises(dk.InputError, match="wind file has changed"):
        _ = read.plant
    shutil.copy(ROOT / "studies/data/synthetic_wind.csv", wind)
    assert dk.evaluate(read.plant).annual_energy == ran.result.annual_energy


def test_plant_of_a_later_run_is_not_taken_for_that_of_the_results():
    dk.run("utility_biplane", **SAVE)
    earlier = dk.read("out")
    dk.run("utility_biplane", {"wing.span": 30}, **SAVE)
    with pytest.raises(dk.InputError, match=r"wing\.span differs"):
        _ = earlier.plant


def test_files_that_were_saved_beside_an_input_are_the_ones_that_are_read():
    dk.run("utility_biplane", **SAVE)
    with pytest.warns(UserWarning, match="is an input"):
        ran = dk.run("out/design.yaml", {"wing.span": 30, "plot.reference": "out/power_curve.csv"}, **SAVE)
    assert dk.read("out").plant["wing.span"] == 30
    assert dk.read("out").frame("power_curve").equals(ran.frame("power_curve"))


@pytest.mark.parametrize(("source", "words"), [("nowhere", "name a folder"), (3, "is needed"), ("a.json", "damaged")])
def test_what_is_no_result_is_refused(write, source, words):
    write('{"format": 1, "generator": "dragkite"}', "a.json")
    with pytest.raises(dk.InputError, match=words):
        dk.read(source)


@pytest.mark.slow
def test_figure_holds_the_results_keeps_changes_and_leaves_matplotlib_as_it_was(utility):
    before, outcome = dict(matplotlib.rcParams), dk.run(utility)
    figure = outcome.figures["power_curve"]
    megawatts = [line.get_ydata() for line in figure.axes[0].lines]
    assert any(np.allclose(1e6 * line, outcome.tables["power_curve"]["power"]) for line in megawatts)
    assert figure is outcome.figures["power_curve"]
    assert dict(matplotlib.rcParams) == before
    with pytest.raises(KeyError, match="did you mean power_curve"):
        outcome.figures["powercurve"]


def test_frame_names_its_units_the_other_tables_and_a_missing_extra(utility, monkeypatch):
    outcome = dk.run(utility)
    assert outcome.frame("power_curve").attrs["units"]["power"] == "W"
    with pytest.raises(dk.InputError, match="which has: power_curve"):
        outcome.frame("sweep")
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(dk.InputError, match=r'pip install "\.\[tables\]"'):
        outcome.frame("power_curve")
