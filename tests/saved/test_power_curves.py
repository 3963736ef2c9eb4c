"""awesIO power curves: one for each profile shape, in the order of the wind file."""

from pathlib import Path

import numpy as np
import pytest
import yaml

import dragkite as dk
from dragkite.physics import atmosphere
from dragkite.plant.loading import shipped

HEIGHTS = [0, 10, 50, 90, 100, 200, 350, 500]
EXPONENTS = (0.25, 0.1, 0.0)  # the second shape never occurs
EDGES = np.arange(0, 40.1, 0.5)
CENTRES = (EDGES[1:] + EDGES[:-1]) / 2


@pytest.fixture
def wind(write):
    rayleigh = -np.diff(np.exp(-((EDGES / 9) ** 2)))
    shapes = [(np.array(HEIGHTS) / 100) ** exponent for exponent in EXPONENTS]
    resource = {
        "metadata": {"reference_height": 100},
        "altitudes": HEIGHTS,
        "wind_speed_bins": {"bin_edges": EDGES.tolist()},
        "profiles": [{"u_normalized": (0.8 * u).tolist(), "v_normalized": (0.6 * u).tolist()} for u in shapes],
        "probability_matrix": {"data": np.outer([60, 0, 40], rayleigh).tolist()},
    }
    return write(yaml.safe_dump(resource), "wind.yml")


def loaded(path):
    return yaml.safe_load(Path(path).read_text("utf-8"))


def powers(curves, kind="electrical_power"):
    rows = [curve["wind_speed_data"] for curve in curves["power_curves"]]
    return np.array([[point["performance"][kind]["average_cycle_power"] for point in row] for row in rows])


def energy(curves, resource, availability):
    chance = np.array(resource["probability_matrix"]["data"]).reshape(*powers(curves).shape, -1).sum(axis=2) / 100
    return 8.76 * availability * (chance * powers(curves)).sum()


def test_turbine_follows_the_cube_of_each_shapes_wind_at_its_hub(wind):
    dk.run("turbine_5mw", {"site.wind_data": wind, "rotor.hub_height": 200}, out="out", plots=False)
    curves = loaded("out/power_curves.yml")
    hub = np.outer(2 ** np.array(EXPONENTS), CENTRES)
    disk = np.minimum(0.944 * 0.482 * 1.255 / 2 * np.pi / 4 * 126**2 * hub**3, 5e6)
    assert powers(curves) == pytest.approx(disk * ((hub >= 3) & (hub <= 25)), rel=2e-3)
    assert (curves["altitudes"], curves["reference_wind_speeds"]) == (HEIGHTS, list(CENTRES))
    assert [curve["profile_id"] for curve in curves["power_curves"]] == [1, 2, 3]
    assert [curve["probability_weight"] for curve in curves["power_curves"]] == pytest.approx([0.6, 0, 0.4])
    assert [curve["wind_profile"] for curve in curves["power_curves"]] == loaded(wind)["profiles"]
    texts = ("name", "description", "note", "awesIO_version", "time_created")
    assert all(type(curves["metadata"][key]) is str for key in texts)
    assert curves["metadata"]["schema"] == "power_curves_schema.yml"


@pytest.mark.parametrize("name", ["utility_biplane", "makani_m600_built"])
def test_curves_give_the_plants_annual_energy(wind, name):
    outcome = dk.run(name, {"site.wind_data": wind}, out="out", plots=False)
    curves = loaded("out/power_curves.yml")
    found = energy(curves, loaded(wind), outcome.parameters["economics.availability"])
    assert found == pytest.approx(outcome.result.annual_energy, rel=0.02)
    assert not powers(curves)[:, [0, -1]].any() and powers(curves).min() == 0


def test_site_writes_curves_for_the_shapes_that_it_finds():
    series = shipped()["site_synthetic"].parent / "data" / "synthetic_wind.csv"
    outcome = dk.site(series, plant="turbine_5mw", shapes=2, out="out", plots=False)
    curves, resource = loaded("out/power_curves.yml"), loaded("out/wind_resource.yml")
    assert curves["reference_wind_speeds"] == resource["wind_speed_bins"]["bin_centers"]
    assert energy(curves, resource, 0.98) == pytest.approx(outcome.energy["annual_energy"]["shapes"], rel=0.005)


def test_curves_of_another_site_do_not_stay_behind(wind):
    dk.run("turbine_5mw", {"site.wind_data": wind}, out="out", plots=False)
    dk.run("turbine_5mw", out="out", plots=False)
    assert not Path("out/power_curves.yml").exists()


def test_condition_that_fails_in_one_shape_alone_is_told(wind, monkeypatch):
    margins = atmosphere.height_margins

    def with_shear_limit(site, height):
        return margins(site, height) | {"mild_shear": 1.15 - atmosphere.shear(site, 200) / atmosphere.shear(site, 100)}

    monkeypatch.setattr(atmosphere, "height_margins", with_shear_limit)
    outcome = dk.run("turbine_5mw", {"site.wind_data": wind}, out="out", plots=False)
    failing = [curve["failing_conditions"] for curve in loaded("out/power_curves.yml")["power_curves"]]
    assert failing == [{"mild_shear": pytest.approx(1.15 - 2**0.25, abs=1e-3)}, {}, {}]
    assert "fails in 1 of the 3 profile shapes" in outcome.warnings[-1]


@pytest.mark.slow
def test_pumping_cycle_is_chosen_anew_in_each_shape(wind):
    """Each shape is a power law, which a plant can also be given as its site."""
    dk.run("kitepower_v3", {"site.wind_data": wind}, out="out", plots=False)
    curves, within = loaded("out/power_curves.yml"), (CENTRES > 8) & (CENTRES < 18)
    for exponent, power in zip(EXPONENTS, powers(curves, "power"), strict=True):
        plant = dk.load("kitepower_v3").replace({"site.shear_exponent": exponent, "site.reference_height": 100})
        assert power[within] == pytest.approx(dk.power_curve(plant, CENTRES[within]).mechanical_power, rel=0.02)
