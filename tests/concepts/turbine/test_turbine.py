"""The turbine, and with it the seam: all that a concept gets without further code."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy.special import gamma, gammainc

import dragkite as dk
from dragkite.plant.loading import shipped

WIND = shipped()["site_synthetic"].parent / "data" / "synthetic_wind.csv"


@pytest.fixture(scope="module")
def turbine():
    return dk.load("turbine_5mw")


@pytest.mark.parametrize("density", [1.225, 1.255])
def test_rated_wind_is_the_published_one(turbine, density):
    result = dk.evaluate(turbine.replace({"site.air_density": density}))
    assert result.rated_hub_wind_speed == pytest.approx(11.4, rel=0.02)
    assert result.rated_wind_speed == pytest.approx(result.rated_hub_wind_speed * np.log(300) / np.log(900))


def test_power_is_that_of_a_disk_between_cut_in_and_cut_out(turbine):
    curve = dk.power_curve(turbine.replace({"site.reference_height": 90}), [2.9, 8, 12, 25, 25.1])
    disk = 0.944 * 0.482 * 1.255 / 2 * np.pi * 63**2 * 8**3
    assert curve.power == pytest.approx([0, disk, 5e6, 5e6, 0])
    assert list(curve.region) == ["I", "II", "III", "III", "IV"]


def test_energy_is_the_closed_form_for_a_weibull_site(turbine):
    shape = np.array([1.5, 2, 3])
    site = {"reference_height": 90, "weibull_scale": 8, "weibull_shape": shape}
    result = dk.evaluate(turbine.replace({"site": site}))
    start, rated, stop = ((speed / 8) ** shape for speed in (3, result.rated_wind_speed, 25))
    order = 1 + 3 / shape
    rising = rated ** (-3 / shape) * gamma(order) * (gammainc(order, rated) - gammainc(order, start))
    assert result.capacity_factor == pytest.approx(0.98 * (rising + np.exp(-rated) - np.exp(-stop)), rel=1e-8)


@pytest.mark.parametrize("cut_in", [3, 8])
@pytest.mark.slow
def test_energy_on_a_wind_file_is_the_sum_over_its_records(turbine, cut_in):
    """A step in power is spread over 2 % of the wind to each side, which moves a few records."""
    found = dk.site(WIND, {"operation.cut_in_wind_speed": cut_in}, plant=turbine)
    assert found.result.annual_energy == pytest.approx(found.energy["annual_energy"]["all_records"], rel=5e-3)


def test_optimum_is_the_largest_rotor_that_clears_the_ground(turbine):
    best = dk.optimize(turbine, variables={"rotor.diameter": (50, 300), "rotor.hub_height": (40, 100)})
    assert best.plant["rotor.diameter"] == pytest.approx(200)
    assert set(best.active) == {"tip_above_ground", "optimize.variables.rotor.hub_height.max"}


def test_bigger_rotor_and_rating_together_scale_the_energy(turbine):
    found = {key: row["annual_energy"] for key, row in dk.explain(turbine).elasticities.items()}
    assert found["rotor.diameter"] / 2 + found["powertrain.rated_power"] == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize(
    "command",
    [
        ["run", "turbine_5mw"],
        ["run", "turbine_5mw", "--set", "sweep.rotor.diameter=[100, 120, 140]"],
        ["explain", "turbine_5mw", "--set", "uncertainty.site.mean_wind_speed={distribution: normal, std: 0.3}"],
        ["site", WIND, "--plant", "turbine_5mw"],
    ],
)
@pytest.mark.slow
def test_command_saves_a_report_that_can_be_drawn_again(cli, command):
    assert cli(*command, "--out", "out", "--no-plots", "--json").document["concept"] == "turbine"
    assert cli("plot", "out").status == 0
    assert "<img" in Path("out/report.html").read_text("utf-8")


@pytest.mark.slow
def test_new_file_and_workers_keep_the_concept(cli, turbine):
    assert "turbine_5mw" in cli("list").out
    cli("new", "mine.yaml", "--from", "turbine_5mw")
    mine = pickle.loads(pickle.dumps(dk.load("mine.yaml")))
    assert (mine["concept"], mine.parameters) == ("turbine", turbine.parameters)
    study = {"optimize.variables.rotor.diameter": (50, 300), "sweep.rotor.hub_height": [60, 80]}
    assert dk.run(mine, study, jobs=2).tables["sweep"]["rotor.diameter"] == pytest.approx([120, 160])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("extends: turbine_5mw\nwing.span: 30", "wing.span: belongs to the concept drag"),
        ("extends: turbine_5mw\noptimize.maximize: tether_mass", "not a name to use here"),
        ("extends: utility_biplane\nsweep.rotor.diameter: [90]", "belongs to the concept turbine"),
        ("extends: utility_biplane\nconcept: turbine", r":2: concept: .* utility_biplane.yaml, .* is a drag plant"),
        ("concept: turbin", "did you mean turbine"),
        ("extends: turbine_5mw\ncases: {a: {concept: drag}}", "cannot be changed here"),
    ],
)
def test_key_of_another_concept_is_refused_saying_whose_it_is(write, text, message):
    with pytest.raises(dk.InputError, match=message):
        dk.load(write(text))


def test_file_that_holds_only_a_site_suits_any_concept(write, turbine):
    lines = [f"{key}: {value}" for key, value in turbine.parameters.items()]
    write("\n".join(lines[:12]), "site.yaml")
    assert (
        dk.load(write("\n".join(["extends: site", "concept: turbine", *lines[12:]]))).parameters == turbine.parameters
    )


def test_turbine_cannot_be_flown(turbine):
    with pytest.raises(dk.InputError, match="has no simulator"):
        dk.fly(turbine)
