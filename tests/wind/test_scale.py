"""`site.wind_scale`, and the air of swept wind files."""

import numpy as np
import pandas as pd
import pytest

import dragkite as dk
from dragkite.wind import reading

PLANTS = ["utility_biplane", "makani_m600_built", "turbine_5mw", "kitepower_v3"]


def mast(write, name="mast.csv", factor=1.0, **more):
    speed = factor * 8 * np.random.default_rng(1).weibull(2, 600)
    table = {"time": pd.date_range("2021", periods=600, freq="h"), "speed 50 m (m/s)": 0.8 * speed}
    return write(pd.DataFrame(table | {"speed 400 m (m/s)": speed} | more).to_csv(index=False), name).resolve()


def energy(plant, changes):
    return dk.evaluate(plant.replace(changes)).annual_energy


@pytest.mark.parametrize("name", PLANTS)
def test_scale_is_a_factor_on_the_mean_of_a_weibull_site(name):
    plant, scales = dk.load(name).replace({"site.mean_wind_speed": 7}), np.array([0.8, 1, 1.3])
    expected = [energy(plant, {"site.mean_wind_speed": 7 * scale}) for scale in scales]
    assert energy(plant, {"site.wind_scale": scales}) == pytest.approx(expected)


@pytest.mark.parametrize("name", PLANTS)
def test_scale_is_a_factor_on_every_speed_of_a_file(write, name):
    plant = dk.load(name).replace({"site.wind_data": mast(write)})
    expected = [energy(plant, {"site.wind_data": mast(write, f"{scale}.csv", scale)}) for scale in (0.8, 1.3)]
    assert energy(plant, {"site.wind_scale": np.array([0.8, 1.3])}) == pytest.approx(expected)


def test_file_site_is_swept_and_uncertain_without_being_read_again(write, utility, monkeypatch):
    plant = utility.replace({"site.wind_data": mast(write)})
    monkeypatch.setattr(reading, "read", pytest.fail)
    low, high = (energy(plant, {"site.wind_scale": scale}) for scale in (0.9999, 1.0001))
    points = dk.run(plant.replace({"sweep.site.wind_scale": [0.9999, 1.0001]})).points
    assert [point["results"]["annual_energy"] for point in points] == pytest.approx([low, high])
    explained = dk.explain(
        plant.replace({"uncertainty.site.wind_scale": {"distribution": "uniform", "min": 0.9, "max": 1.1}})
    )
    slope = explained.elasticities["site.wind_scale"]["annual_energy"]
    assert slope == pytest.approx(np.log(high / low) / np.log(1.0001 / 0.9999), rel=0.02)
    p90 = explained.uncertainty["annual_energy_p90"]
    assert p90 == pytest.approx(energy(plant, {"site.wind_scale": 0.92}), rel=0.005)


def test_description_of_a_scaled_site_is_that_of_the_scaled_file(write):
    scaled = dk.site(mast(write), {"site.wind_scale": 1.2}, shapes=1)
    stronger = dk.site(mast(write, "stronger.csv", 1.2), shapes=1)
    assert scaled.mean_speeds == pytest.approx(stronger.mean_speeds)
    assert scaled.energy["annual_energy"] == pytest.approx(stronger.energy["annual_energy"])


def test_written_sweep_leaves_each_wind_file_its_own_air(write, utility):
    files = [mast(write, "thin.csv", **{"air density": 1.0}), mast(write, "airless.csv")]
    expected = [energy(utility, {"site.wind_data": file}) for file in files]
    for start in ({}, {"site.wind_data": files[0]}):
        study = utility.replace(start).replace({"sweep.site.wind_data": files})
        dk.run(study, out="out", plots=False)
        for written in ("out/design.yaml", study.save("mine.yaml")):
            assert [point["results"]["annual_energy"] for point in dk.run(written).points] == expected
        assert dk.read("out").points[0]["results"]["annual_energy"] == expected[0]
