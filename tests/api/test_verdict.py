"""The verdict. The pumping projects take a minute each, so benchmarks/verdict.py runs those."""

from pathlib import Path

import pytest

import dragkite as dk

WIND = Path(__file__).parents[2] / "studies" / "data" / "synthetic_wind.csv"


@pytest.mark.slow
def test_verdict_leads_with_the_winner_and_the_best_kite_and_its_report_stands_alone(cli):
    finished = cli("verdict", "--only", "drag,turbine", "--set", "optimize.confidence=null", "--out", "here")
    saved, text = dk.read("here"), " ".join(finished.out.split())
    kite, turbine = saved.plants
    assert (finished.status, saved.winner) == (0, "turbine_project")
    assert turbine["band"]["lcoe"]["percentile_90"] < kite["band"]["lcoe"]["percentile_10"]
    assert text.index("turbine_project wins") < text.index("The best kite is drag_project. Its largest cost is")
    assert "Its mean wind is 5.5 m/s at 30 m, 6.7 m/s at 100 m" in text  # by the logarithmic law, for 0.1 m
    assert {"bands", "costs", "plants"} <= set(saved.figures)
    assert 'src="figures' not in Path("here/report.html").read_text("utf-8")


def test_rating_and_wind_file_give_what_the_study_gives_alone():
    (plant,) = dk.verdict(WIND, power="250 kW", only="turbine").plants
    alone = dk.run("turbine_project", {"site.wind_data": WIND, "powertrain.rated_power": 250e3}).result
    assert (plant["results"]["rated_power"], plant["results"]["lcoe"]) == pytest.approx((250e3, alone.lcoe))


@pytest.mark.slow
def test_concept_without_a_feasible_design_does_not_stop_the_other():
    heavy = {"structure.mass_factor": 20, "optimize.method": "quick"}
    kite, turbine = dk.verdict(None, heavy, only=["drag", "turbine"], jobs=1).plants
    assert (kite["feasible"], turbine["feasible"]) == (False, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["--power", "1kW"], "power: "), (["--only", "glider"], "only: "), (["nowhere.csv"], "nowhere.csv")],
)
def test_bad_input_is_named_before_anything_runs(cli, arguments, words):
    finished = cli("verdict", *arguments)
    assert (finished.status, words in finished.err) == (2, True)
    assert not Path("results").exists()
