"""An estimate says how sure it is, wherever it is shown."""

import json

import pytest

import dragkite as dk
from tests import closed

BIPLANE = closed.PLANTS["biplane"]


def report(source, folder):
    dk.run(dk.load(source), out=folder, plots=False)
    return (folder / "report.html").read_text("utf-8")


def test_closed_design_marks_mass_and_cost_and_lists_what_is_unpriced(tmp_path):
    page = report(BIPLANE | {"costs.tower": 1000}, tmp_path)
    assert "2,262 kg (±50 %)" in page
    assert "EUR/MWh (lower estimate)" in page
    assert "Not priced: launch gear, rotor area, grid connection, development" in page
    assert json.loads((tmp_path / "result.json").read_text())["caveats"]["lcoe"] == "lower estimate"


def test_plant_without_a_loop_sets_the_airframe_beside_the_allowed_one(tmp_path):
    page = report({"extends": "utility_biplane"}, tmp_path)
    assert "weighs 8,317 kg (±50 %). That is too much: it may weigh 4,614 kg" in page
    assert "(lower estimate, for a massless kite)" in page


def test_cost_of_an_infeasible_design_is_called_meaningless(tmp_path):
    source = closed.PLANTS["M600"]
    for page in (report(source, tmp_path), dk.evaluate(dk.load(source))._repr_html_()):
        assert "Wh (meaningless where a condition fails)" in page
        assert "Wh (lower estimate)" not in page


def test_known_mass_is_no_estimate():
    html = dk.evaluate(dk.load(BIPLANE | {"override.kite_mass": 2000}))._repr_html_()
    assert "2,000 kg<" in html


def test_own_result_inherits_the_doubt(tmp_path):
    own = {"define.per_kilogram": {"formula": "= rated_power / kite_mass", "unit": "W/kg"}}
    assert "W/kg (rests on estimates)" in report(BIPLANE | own, tmp_path)


@pytest.mark.parametrize(
    ("more", "figure", "words"),
    [
        ({}, "parts", "±50 %"),
        ({"sweep.flight.loop_radius": [100, 105]}, "sweep", "lower estimate"),
        ({"cases": {"closed": {}, "open": {"flight.loop_radius": None}}}, "sweep", "massless"),
    ],
)
@pytest.mark.slow
def test_figures_carry_the_caveat(more, figure, words):
    drawn = dk.run(dk.load(BIPLANE | more)).figures[figure]
    assert words in " ".join(axes.get_title("left") + axes.get_xlabel() for axes in drawn.axes).replace("\n", " ")
