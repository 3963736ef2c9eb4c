"""A saved plant gives the same numbers from any folder."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import dragkite as dk
from dragkite.plant.loading import shipped

WIND = Path(__file__).parents[2] / "studies/data/synthetic_wind.csv"
POLAR = "CL,CD\n" + "".join(f"{lift},{0.01 + 0.005 * lift**2}\n" for lift in np.arange(0, 6.5, 0.5))
CURVE = "wind_speed [m/s],power [kW]\n3,0\n12,3000\n25,3000\n"


def assert_same_numbers(one, other):
    np.testing.assert_equal(dict(dk.evaluate(one)), dict(dk.evaluate(other)))


@pytest.fixture
def with_files(write):
    shutil.copy(WIND, "wind.csv")
    files = {"wing.polar": write(POLAR, "polar.csv"), "plot.reference": write(CURVE, "curve.csv")}
    return dk.load({"extends": "utility_biplane", "site.wind_data": "wind.csv", **files})


@pytest.mark.parametrize("name", [name for name in shipped() if not name.startswith(("sweep_", "prices_"))])
def test_shipped_plant_comes_back_with_the_same_numbers(name):
    plant = dk.load(name)
    again = dk.load(plant.save("mine"))
    assert (again.name, again.parameters) == (plant.name, plant.parameters)


def test_files_are_found_from_another_folder_even_if_the_saved_one_moves(with_files, monkeypatch):
    with_files.save("a/b/mine.yaml")
    shutil.move("a/b", "c")
    monkeypatch.chdir("c")
    assert_same_numbers(dk.load("mine.yaml"), with_files)
    assert dk.run("mine.yaml").reference_curves == dk.run(with_files).reference_curves


def test_tables_that_changed_or_went_are_saved_as_they_were_read(with_files, write):
    write(POLAR.replace("0.01", "0.02"), "polar.csv")
    Path("curve.csv").unlink()
    again = dk.load(with_files.save("mine.yaml"))
    assert_same_numbers(again, with_files)
    assert dk.run(again).reference_curves == dk.run(with_files).reference_curves


def test_wind_file_that_changed_is_warned_of(with_files, write):
    write("other", "wind.csv")
    with pytest.warns(UserWarning, match="wind.csv, which has changed or gone"):
        with_files.save("mine.yaml")


def test_each_case_keeps_the_air_of_its_own_wind_file(utility):
    study = utility.replace({"cases": {"plain": {}, "measured": {"site.wind_data": WIND}}})
    reverse = utility.replace({"site.wind_data": WIND, "cases": {"measured": {}, "plain": {"site.wind_data": None}}})
    for one in (study, reverse):
        for again, first in zip(dk.run(one.save("mine.yaml")).points, dk.run(one).points, strict=True):
            assert (again["results"], again["margins"]) == (first["results"], first["margins"])


def test_function_is_saved_as_its_value_with_a_comment(utility, study):
    halved = {"override.tether_drag": lambda plant, result: result.tether_drag / 2}
    path = utility.replace(halved).save("mine.yaml")
    assert "a Python function cannot be saved" in path.read_text("utf-8")
    assert dk.load(path)["override.tether_drag"] == dk.evaluate(utility).tether_drag / 2
    with pytest.warns(UserWarning, match="holds that value fixed"):
        study.replace(halved).save("mine.yaml")


def test_only_a_file_that_save_wrote_is_replaced(utility, write):
    utility.save("mine.yaml")
    assert dk.load(utility.replace({"wing.span": 30}).save("mine.yaml"))["wing.span"] == 30
    own = write("extends: utility_biplane")
    with pytest.raises(dk.InputError, match="left as it is"):
        utility.save(own)
    assert own.read_text() == "extends: utility_biplane"


@pytest.mark.parametrize(("span", "path", "words"), [([30, 40], "a", "arrays"), (30, ".", "folder"), (30, 3, "path")])
def test_what_cannot_be_saved_is_refused_and_leaves_no_file(utility, span, path, words):
    with pytest.raises(dk.InputError, match=words):
        utility.replace({"wing.span": np.array(span)}).save(path)
    assert not list(Path().iterdir())
